"""Incremental cost-effectiveness, against figures worked by hand."""

from dataclasses import replace
from datetime import date
from itertools import permutations

import numpy as np
import pytest

import como
from como import Scenario
from como.analysis.cost_effectiveness import CostEffectiveness, verdict
from como.analysis.frontier import Option, Standing, standings
from como.analysis.outcome import Outcome, is_still_going
from como.figures.frontier import incremental_table
from como.figures.sentences import trust_sentences
from como.figures.study import Study, plain_study
from como.figures.verdict import Verdict
from como.figures.view import View
from como.files.examples import example
from como.project.shortcuts import lockdown
from tests.support import day, project, refusal, totals

OPTIONS = [
    Option("Nothing", 0, 100),
    Option("Weak", 900, 90),  # 90 for each death, where Strong takes 50.
    Option("Strong", 1000, 80),
    Option("Wasteful", 2000, 85),
    Option("Utmost", 5000, 70),
]
STANDINGS = {
    "Nothing": Standing("cheapest"),
    "Weak": Standing("extendedly dominated", "Strong"),
    "Strong": Standing("frontier", "Nothing", 50),
    "Wasteful": Standing("dominated", "Strong"),
    "Utmost": Standing("frontier", "Strong", 400),
}


def test_icers_and_both_kinds_of_dominance_in_any_order():
    for options in permutations(OPTIONS):
        assert list(standings(options).items()) == list(STANDINGS.items())


def test_ties_and_options_on_one_line():
    more = [Option("Copy", 1000, 80), Option("Halfway", 3000, 75), Option("Free", 0, 99)]
    found = standings([*OPTIONS, *more])
    assert found["Copy"] == Standing("same", "Strong")
    assert found["Nothing"] == Standing("dominated", "Free")
    assert found["Utmost"] == Standing("frontier", "Halfway", 400)


def test_the_table_on_screen():
    made = project(threshold_per_death=100)
    assert incremental_table(made, "covid_deaths", OPTIONS, OPTIONS[1]).rows == [
        ["Nothing", "−900", "−10", "The cheapest", "−100"],
        ["Weak", "0", "0", "Extendedly dominated\nby “Strong”", "0"],
        ["Strong", "+100", "10", "US$ 50\nagainst “Nothing”", "+900"],
        ["Wasteful", "+1,100", "5", "Dominated\nby “Strong”", "−600"],
        ["Utmost", "+4,100", "20", "US$ 400\nagainst “Strong”", "−2,100"],
    ]


def skewed():
    """Medians would make the lockdown cost 1,000 for each death; means make it 100."""

    def outcome(name, deaths, costs):
        harms = dict.fromkeys(("covid_deaths", "infections", "life_years_lost"), np.array(deaths))
        money = dict.fromkeys(("cost_total", "cost_lost_income"), np.array(costs))
        return Outcome(name, {}, harms | money | {"cost_health": np.zeros(3)}, {})

    return [
        outcome("Open", [11, 11, 38], [0, 0, 0]),
        outcome("Lockdown", [10, 10, 10], [1000, 1000, 1000]),
        outcome("Curfew", [11, 11, 35], [400, 400, 1000]),
    ]


@pytest.mark.parametrize("reference", [0, 1, 2])
def test_means_are_used_and_the_frontier_ignores_the_reference(reference):
    found = CostEffectiveness(skewed(), reference, "cost_total", {"covid_deaths": 300})
    assert found.frontier("covid_deaths") == [0, 1]
    assert found.chances_of_best("covid_deaths", 300) == pytest.approx([2 / 3, 1 / 3, 0])
    prices, shares = found.acceptability("covid_deaths")
    assert prices[-1] == 375 and list(shares[:, 0]) == [1, 0, 0]
    if reference != 1:
        shut = found.table.set_index(["scenario", "effect"]).loc["Lockdown", "covid_deaths"]
        assert (shut.icer, shut.against) == (100, "Open")
        by_hand = {0: (10, 1000, 100, 2000), 2: (9, 400, 400 / 9, 2300)}[reference]
        figures = shut[["averted", "extra_cost", "ratio", "net_benefit"]]
        assert tuple(figures) == pytest.approx(by_hand)


@pytest.mark.parametrize(
    ("cost", "averted", "expected"),
    [
        (900, 3, ("costs more", 300)),
        (-900, 3, ("saves both", None)),
        (900, -3, ("dominated", None)),
        (900, 0, ("dominated", None)),
        (0, -3, ("dominated", None)),
        (-900, -3, ("cheaper but worse", 300)),
        (-900, 1e-9, ("cheaper", None)),
        (0, 3, ("better", None)),
        (0, 0, ("same", None)),
    ],
)
def test_a_ratio_is_never_negative_or_infinite(cost, averted, expected):
    assert verdict(cost, averted) == expected


def test_every_comparison_counts_deaths_from_the_disease():
    made = example("training")
    ends = [como.simulate(made, name).daily.iloc[-1] for name in ("baseline", "hypothetical")]
    baseline, shut = (each.death_deaths_from_covid for each in ends)
    table = como.cost_effectiveness(made, "hypothetical").table.set_index(["scenario", "effect"])
    assert table.averted["Baseline", "covid_deaths"] == pytest.approx(shut - baseline)
    for outcome, expected in (
        ("covid_deaths", baseline),
        ("deaths_from_and_with", baseline + ends[0].death_deaths_with_covid),
    ):
        swept = como.sweep(made, {"p": [0.023]}, outcome=outcome).table
        assert swept[outcome].item() == pytest.approx(expected)
    doses = como.allocate_vaccine(made, 1e6, day(150), 5e4, search=False).table
    assert (doses.covid_deaths + doses.deaths_averted).to_numpy() == pytest.approx(baseline)


def test_the_sentences_name_the_next_best_and_the_best_at_the_threshold():
    made = example("training").with_parameters(daily_cost_masks=3e7, threshold_per_life_year=1e7)
    told = [
        plain_study(made, {}, View(reference=each)).section("value").sentences for each in (0, 2)
    ]
    assert told[0] == told[1]
    found = como.cost_effectiveness(made).table.query("effect == 'covid_deaths'").iloc[0]
    step = f"Against “Baseline”, “Six-week lockdown” costs about US$ {round(found.icer, -4):,.0f} "
    assert step in told[0][1] and "“Masks and shielding” is dominated" in told[0][2]
    assert "a year of life saved, “Six-week lockdown” has the highest net" in " ".join(told[0])


@pytest.mark.parametrize(
    ("infections", "r", "expected"),
    [
        ([1000] * 100 + [500] * 7, 0.9, True),  # 31,500 to come, against 103,500.
        ([1000] * 100 + [50] * 7, 0.9, False),
        ([1000] * 100 + [1] * 7, 1.2, True),
        ([1000] * 100 + [1e-6] * 7, 1.2, False),
        ([0.5] * 7, 0.5, False),
    ],
)
def test_when_an_epidemic_is_still_going(infections, r, expected):
    assert is_still_going(np.array(infections), r) is expected


def test_a_delayed_wave_is_pointed_out():
    made = project(days=200)
    delayed = Scenario(name="Delay", rows=[*lockdown("high", day(0), day(170))])
    made = made.replace(scenarios=[*made.scenarios, delayed])
    study, words = plain_study(made, {}), "On 17 Sep 2020, a wave is still under way in “Delay”."
    assert "delays the wave by 4 weeks or more" in " ".join(Verdict(study).sentences)
    assert words in " ".join(trust_sentences(study))
    assert words in " ".join(study.section("value").sentences)
    assert not como.sweep(made, {"coverage:masks": [0, 10]}).is_unfinished
    assert como.sweep(made, {"coverage:masks": [0, 10]}, window=(None, day(40))).is_unfinished


def allocations(**options):
    made = project(days=240, p=0.02, sigmaEV=3, threshold_per_death=1e4)
    options = {"protection": (30.7, 67)} | options
    return como.allocate_vaccine(made, 2e6, day(0), 2e5, search=False, **options)


def test_a_vaccine_without_efficacy_averts_nearly_nothing():
    useless, usual = (allocations(**each).table for each in ({"protection": (0, 0)}, {}))
    assert useless.deaths_averted.abs().max() < 0.01 * usual.deaths_averted.max()


def test_a_dose_without_efficacy_does_not_cure_the_infected():
    """Over Senegal's months of slow growth, that alone would avert a seventh of the deaths."""
    # Those who have recovered stay as immune with a dose as without.
    made = example("senegal").with_parameters(vaccine_eff_r=100)
    found = como.allocate_vaccine(
        made, 6e6, date(2021, 2, 23), 5e4, protection=(0, 0), search=False
    )
    assert found.table.deaths_averted.abs().max() < 1


def test_each_dose_has_its_own_protection_against_severe_illness():
    def severity(found, name):
        rows = found.scenario(name).rows
        return next(each.value for each in rows if each.intervention == "vaccinated_severity")

    found = allocations()
    assert severity(found, "mixture_3") == round(100 * 0.29 / 0.693, 2)
    assert severity(found, "mixture_6") == round(100 * 0.08 / 0.33, 2)
    found = allocations(protection=(0, 0), severe_protection=(0, 100))
    assert (severity(found, "mixture_3"), severity(found, "mixture_6")) == (100, 0)
    table = found.table
    assert table.deaths_averted["over_60s"] > 100 * abs(table.deaths_averted["mixture_3"])
    assert "Use 67% to 100%" in refusal(allocations, severe_protection=(50, 50))


def test_allocations_have_icers_against_the_next_best():
    found = allocations()
    table = found.table
    best = table.iloc[0]
    before = table.loc[best.against]
    assert best.dominance == "frontier"
    assert best.icer == pytest.approx(
        (best.cost_total - before.cost_total) / (before.covid_deaths - best.covid_deaths)
    )
    extra = best.cost_total - found.without.totals["cost_total"]
    assert best.net_benefit == pytest.approx(1e4 * best.deaths_averted - extra)


@pytest.mark.parametrize(("worst", "is_told"), [(12, False), (5000, True)])
def test_means_that_one_run_decides_are_pointed_out(worst, is_told):
    made = project().replace(scenarios=[Scenario(name="Open"), Scenario(name="Shut")])
    single = totals(made, "Open")

    def outcome(name, deaths):
        many = {key: np.repeat(each, 100, axis=0) for key, each in single.totals.items()}
        return replace(single, name=name, totals=many | {"covid_deaths": np.array(deaths, float)})

    outcomes = [outcome("Open", [10] * 99 + [worst]), outcome("Shut", [8] * 100)]
    sentences = Study(made, outcomes.__getitem__, View()).section("value").sentences
    assert any("they decide these means" in each for each in sentences) == is_told


@pytest.mark.parametrize(("runs_of_shut", "is_told"), [((50, 70), False), ((50, 250), True)])
def test_means_that_reverse_the_order_of_compare_are_pointed_out(runs_of_shut, is_told):
    made = project().replace(scenarios=[Scenario(name="Open"), Scenario(name="Shut")])
    single = totals(made, "Open")

    def outcome(name, own, runs):
        many = {key: np.repeat(each, 2, axis=0) for key, each in single.totals.items()}
        alone = replace(single, name=name, totals=single.totals | {"covid_deaths": np.array([own])})
        return replace(alone, single=alone, totals=many | {"covid_deaths": np.array(runs, float)})

    outcomes = [outcome("Open", 100, (90, 110)), outcome("Shut", 60, runs_of_shut)]
    told = " ".join(Study(made, outcomes.__getitem__, View()).section("value").sentences)
    assert ("“Open” does better than “Shut”. Compare shows the opposite" in told) == is_told
