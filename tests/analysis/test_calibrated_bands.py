"""Uncertainty that keeps to a calibration, and the backtest."""

import io
from functools import cache

import numpy as np
import pandas as pd
import pytest

import como
from como import Scenario
from como.analysis import batches
from como.analysis.backtest import Backtest, backtest, cut_offs_for, score_of
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.sensitivity import explore
from como.analysis.summary import entry
from como.analysis.uncertainty import uncertain_outcomes
from como.cli import main
from como.figures.analyses.backtest import trust_sentence
from como.figures.study import plain_study
from tests.outbreaks import PLENTY_OF_BEDS, TWO_WAVES, outbreak, reports_of
from tests.support import day, refusal, row

LAST = 150


@cache
def calibrated():
    reports = reports_of(outbreak(TWO_WAVES), LAST)
    made = como.new_project("Tunisia").with_parameters(**PLENTY_OF_BEDS)
    made = como.calibrate(made.replace(observed=reports, assumed_death_reporting=100)).project
    made = made.replace(end=day(LAST + 60), future="unchanged")
    policies = {"Masks": row("masks", LAST + 1, value=60), "Same": row("masks", LAST + 1, value=0)}
    return made.replace(
        scenarios=[made.scenarios[0], *(Scenario(name=n, rows=[r]) for n, r in policies.items())]
    )


def width(bands, number):
    high, low = (bands[edge].predicted_reported[str(day(number))] for edge in ("high", "low"))
    return high / low


@pytest.mark.parametrize("has_reports", [True, False])
def test_the_band_is_narrow_over_the_past_and_widens_after_it(has_reports):
    made = calibrated() if has_reports else calibrated().replace(observed=())
    bands, fitted = como.bands(made, runs=60), como.simulate(made).daily.predicted_reported
    past = slice(str(day(30)), str(day(LAST)))
    assert (bands["median"].predicted_reported / fitted)[past].between(0.88, 1.12).all()
    assert 1.05 < width(bands, 100) < 1.6
    assert width(bands, 100) < width(bands, LAST + 7) < width(bands, LAST + 30) / 2


def test_the_true_infections_are_in_the_band_and_their_range_is_the_users():
    def infected(made):
        totals = uncertain_outcomes(made.replace(end=day(LAST)), 60, scenarios=["baseline"])
        return np.percentile(totals[0].totals["infections"], [5, 95])

    truth = como.simulate(outbreak(TWO_WAVES)).daily.predicted_reported_and_unreported
    low, high = infected(calibrated())
    assert low < truth[: LAST + 1].sum() < high
    assert high / low == pytest.approx(1.27 / 0.73, rel=0.15)
    least, most = infected(calibrated().with_parameters(infected_range=0))
    assert np.log(most / least) < 0.6 * np.log(high / low)


def test_the_draws_are_around_a_change_by_eye():
    *earlier, last = calibrated().stretches
    made = calibrated().replace(stretches=[*earlier, last.replace(transmission=0.1)])
    bands, single = como.bands(made, runs=30), como.simulate(made).daily
    low, high = (bands[edge].predicted_reported.iloc[-30] for edge in ("low", "high"))
    assert low < single.predicted_reported.iloc[-30] < high < single.predicted_reported.max() / 10


def test_scenarios_share_their_draws_and_the_chance_of_beating_the_reference_is_told():
    made = calibrated()
    found = explore(made, 40, index=1)
    baseline, masks, same = found.outcomes
    np.testing.assert_allclose(same.totals["covid_deaths"], baseline.totals["covid_deaths"], 1e-5)
    chances = [entry(made, each, baseline, "covid_deaths").chance_lower for each in (masks, same)]
    assert chances == [1, 0]
    assert found.swings[0].parameter == "future_transmission"
    effect = next(each for each in found.swings if each.parameter == "effect_masks")
    assert effect.when_higher < 0 < effect.when_lower
    beats, _capacity, ranges = (
        plain_study(made, {"uncertainty": found}).section("uncertainty").tables
    )
    assert [line[:2] for line in beats.rows] == [["Masks", "100%"], ["Same", "0%"]]
    assert ["Price: A day in a ward bed", "US$ 100.8 to 187.2"] in ranges.rows  # 144 ± 30%


def test_a_strength_acts_only_on_the_change_from_what_was_fitted():
    """Masks of 20% efficacy on half leave 0.9; at twice the strength, 0.81."""
    worn = row("masks", 0, LAST + 20, 50)
    made = calibrated().with_parameters(mask_eff=20)
    scenarios = [Scenario(name="Ending", rows=[worn]), Scenario(name="Never")]
    source = CalibratedDraws(made.replace(scenarios=scenarios))

    def ratio(name, number):
        plain, strong = (
            source.run(
                name, source.plain()._replace(strengths={"masks": each})
            ).readout.reproduction
            for each in (1, 2)
        )
        return (strong / plain)[(day(number) - made.start).days]

    assert ratio("Ending", LAST + 20) == 1
    assert ratio("Ending", LAST + 21) == pytest.approx(1 / 0.9)
    assert ratio("Never", 0) == pytest.approx(1 / 0.9)


def test_a_strength_acts_on_a_vaccines_protection():
    made = calibrated().with_parameters(vaccine_eff=50, sigmaEV=20, second_dose_days=0)
    made = made.with_parameters(one_dose_against_infection=100, one_dose_against_severe=100)
    scenario = Scenario(name="Vaccine", rows=[row("doses", LAST + 1, value=1e5)])
    made = made.replace(scenarios=[made.scenarios[0], scenario])
    source = CalibratedDraws(made)
    strong = source.run("Vaccine", source.plain()._replace(strengths={"vaccination": 2})).columns
    same = como.simulate(made.with_parameters(vaccine_eff=75, sigmaEV=4), "Vaccine").daily
    np.testing.assert_allclose(
        strong["death_deaths_from_covid"], same.death_deaths_from_covid, 1e-4, 1e-4
    )


@pytest.mark.parametrize("percent", [0, 50])
def test_prices_stay_within_the_users_range(percent):
    made = calibrated().with_parameters(price_range=percent, daily_cost_masks=1000)
    (masks,) = uncertain_outcomes(made, 40, scenarios=["Masks"])
    factors = masks.totals["cost_measures"] / (59 * 600)
    assert 0.85 * percent <= 100 * np.abs(factors - 1).max() <= percent + 1e-9


def test_the_same_seed_gives_the_same_bands_with_any_workers():
    def with_workers(count):
        token = batches.workers.set(count)
        try:
            return como.bands(calibrated(), runs=25, seed=3)
        finally:
            batches.workers.reset(token)

    pd.testing.assert_frame_equal(with_workers(1), with_workers(3), check_exact=True)


def test_a_backtest_knows_nothing_of_later_reports():
    made = calibrated()
    later = [o.replace(cases=9 * o.cases) if o.day > day(100) else o for o in made.observed]
    true, wrong = (
        backtest(each, [day(100)], runs=40).table.set_index(["series", "week"])
        for each in (made, made.replace(observed=later, stretches=()))
    )
    pd.testing.assert_frame_equal(
        *(each.drop(columns=["reported", "wis", "wis_if_repeated"]) for each in (true, wrong))
    )
    cases = [each.cases for each in made.observed]
    assert true.reported["cases", 2] == sum(cases[108:115])
    assert true.last_week_repeated["cases", 2] == pytest.approx(sum(cases[94:101]))
    assert true.reported.between(true.low_95, true.high_95).all()
    assert not wrong.reported.between(wrong.low_95, wrong.high_95)["cases", 1]


def test_the_backtests_dates_and_its_command(tmp_path, capsys):
    made = calibrated()
    days = cut_offs_for(made, 4)
    assert len(days) == 6 and days[-1] == day(LAST - 28) and len(set(np.diff(days))) == 1
    assert "needs 11 weeks" in refusal(backtest, made.replace(observed=made.observed[:60]))
    assert "Choose earlier dates" in refusal(backtest, made, [day(LAST)], runs=20)
    como.save(made, tmp_path / "book.json")
    options = ["--at", str(day(90)), str(day(104)), "--runs", "20", "--weeks-ahead", "2"]
    assert main(["backtest", str(tmp_path / "book.json"), *options]) == 0
    out, err = capsys.readouterr()
    assert len(pd.read_csv(io.StringIO(out))) == 2 * 2 * 2
    assert "you can trust the projection" in err and "repeating the last week" in err


@pytest.mark.parametrize(
    ("medians", "reported", "words"),
    [
        ([110, 75, 150], 100, "about 2 weeks. In week 3, the typical error is 50%"),
        ([110, 140, 100], 100, "about 1 week. In week 2, the typical error is 40%"),
        ([60, 100, 100], 100, "Even in week 1, the typical error is 40%"),
        ([100, 120, 71], 100, "the 3 weeks that were tested"),
        ([4, 4, 4], 4, "too few were reported"),
    ],
)
def test_how_far_ahead_a_project_can_be_trusted(medians, reported, words):
    edges = {"low_95": 50, "low_50": [90, 101, 90], "high_50": 110, "high_95": [200, 200, 99]}
    table = pd.DataFrame(
        {"series": "cases", "week": [1, 2, 3], "median": medians, "reported": reported}
        | {"last_week_repeated": 80}
        | edges
    )
    assert words in trust_sentence(Backtest(table, 100), "cases")
    if reported == 100:
        score = score_of(table)
        assert (score.miss_if_repeated, score.within_50, score.within_95) == (0.2, 2, 2)
