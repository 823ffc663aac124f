"""The figures that reach the report, against ones worked out by hand or from the daily results."""

from functools import cache

import numpy as np
import pytest

import como
from como import Observation
from como.analysis.outcome import Outcome, outcome_of, totals_since
from como.analysis.summary import MEASURES, entry
from como.figures.charts import CHARTS
from como.figures.sentences import fit_sentences
from como.figures.study import plain_study
from como.i18n import format_rounded, format_share
from como.model.simulation import solve
from tests.support import day, project, row

MU = 0.02  # Deaths a year, at every age.


@cache
def made(discount=0):
    added = row("added_ward_beds", 55, 57, 1e6), row("added_ward_beds", 70, 400, 1000)
    rows = row("distancing", 20, 59, 40), *added
    plain = project(*rows, days=200, ward_beds=3000, reportc=40, discount_rate=discount)
    return plain.replace(population=plain.population.replace(deaths=[MU / 365.25] * 21))


@cache
def run(discount=0):
    return como.simulate(made(discount))


@pytest.mark.parametrize("discount", [0, 6])
def test_years_of_life_lost(discount):
    rate, years_to_110 = MU + np.log(1 + discount / 100), 107.5 - 5 * np.arange(21)
    expectancy = (1 - np.exp(-rate * years_to_110)) / rate
    so_far = run(discount).by_age("death_deaths_from_covid").to_numpy()
    by_day = np.diff(so_far, axis=0, prepend=0) @ expectancy
    by_hand = (by_day / (1 + discount / 100) ** (np.arange(201) / 365.25)).sum()
    assert outcome_of(solve(made(discount))).total("life_years_lost") == pytest.approx(by_hand)
    assert by_hand > 100_000


@pytest.mark.parametrize("first", [0, 50])
def test_totals_peaks_and_their_dates(first):
    daily, outcome = run().daily.iloc[first:], outcome_of(solve(made())).ahead(first)
    found = {total: entry(made(), outcome, outcome, total) for total in MEASURES}
    infections = daily.predicted_reported_and_unreported
    for total, column in {
        "peak_infections": infections,
        "peak_ward_beds": daily.normal_bed_requirement,
        "peak_icu_beds": daily.icu_bed_requirement,
        "peak_ventilators": daily.icu_ventilator_requirement,
    }.items():
        assert (found[total].level.value, found[total].on) == (column.max(), column.idxmax().date())
    beds = np.where(daily.index >= str(day(70)), 4000, 3000)
    beds[55 - first : 58 - first] += 1_000_000
    assert found["days_over_ward_beds"].level.value == (daily.normal_bed_requirement > beds).sum()
    assert (daily.normal_bed_requirement > beds).sum() < (daily.normal_bed_requirement > 3000).sum()
    assert found["infections"].level.value == pytest.approx(infections.sum())
    for total, column in (("covid_deaths", "from"), ("death_deaths_with_covid", "with")):
        so_far = run().daily[f"death_deaths_{column}_covid"]
        by_day = so_far.diff().fillna(so_far)
        assert found[total].level.value == pytest.approx(by_day.iloc[first:].sum())


def test_the_charts_by_age():
    study = plain_study(made().replace(scenarios=made().scenarios[:1]), {})
    cases, deaths = run().by_age("predicted_reported").sum(), run().by_age("death_cum_mortality")
    drawn = {each.panel: each.y[-1] for each in CHARTS["fatality_by_age"](study).series}
    for panel, groups in (("Ages 0–29", slice(0, 6)), ("Ages 60–79", slice(12, 16))):
        by_hand = 100 * deaths.iloc[-1, groups].sum() / cases.iloc[groups].sum()
        assert drawn[panel] == pytest.approx(by_hand)
    (bars,) = CHARTS["deaths_by_age"](study).series
    assert bars.y == pytest.approx(run().by_age("death_deaths_from_covid").iloc[-1].to_numpy())
    (curve,) = CHARTS["total_deaths"](study).series
    (places,) = CHARTS["deaths_by_place"](study).series
    assert curve.y[-1] == pytest.approx(bars.y.sum()) == places.y.sum()


def invented(name, deaths, cost, **others):
    """With a value for each of 101 runs."""
    real = outcome_of(solve(made()))
    totals = dict.fromkeys(totals_since(0, real.series, real.capacity), 0)
    totals |= {"covid_deaths": deaths, "cost_health": cost, "cost_total": cost, **others}
    over_runs = {total: np.broadcast_to(each, 101) * 1.0 for total, each in totals.items()}
    return Outcome(name, real.series, over_runs, real.capacity)


def test_the_summary_of_many_runs():
    runs = np.arange(101)
    reference = invented("A", 10 * runs, 0, days_over_icu_beds=runs >= 81)
    other = invented("B", 10 * runs[::-1] - 300, 0)
    deaths = entry(made(), other, reference, "covid_deaths")
    assert deaths.level == (200, pytest.approx((-250, 650)))
    assert deaths.difference == (-300, pytest.approx((-1200, 600)))
    assert deaths.chance_lower == 65 / 101
    assert deaths.show(MEASURES["covid_deaths"])[2] == "−300\n−1,200 to +600\nlower in 64% of runs"
    assert entry(made(), reference, reference, "days_over_icu_beds").chance == 20 / 101


def test_the_match_to_the_reports():
    modelled = run().daily.predicted_reported.iloc[50:64].to_numpy()
    counts = np.round(modelled * np.repeat([2, 0.5], 7))
    observed = [Observation(day=day(50 + at), cases=count) for at, count in enumerate(counts)]
    missed = sum(abs((modelled - counts)[week].sum()) for week in (slice(0, 7), slice(7, 14)))
    assert list(fit_sentences(plain_study(made().replace(observed=observed), {}))) == [
        f"From 20 Apr 2020 to 3 May 2020, the baseline gives {modelled.sum():,.0f} reported cases. "
        f"The data have {counts.sum():,.0f}. Its weekly error is "
        f"{100 * missed / counts.sum():.0f}%. That is a poor match."
    ]


def test_rounding():
    figures = [format_rounded(each) for each in (0.4, 7, 994, 996, 995_001, 1.249e9)]
    assert figures == ["0", "7", "990", "1,000", "1 million", "1.2 billion"]
    assert [format_share(each) for each in (0, 0.001, 0.5, 0.999, 1)] == [
        "0",
        "1",
        "50",
        "99",
        "100",
    ]
