"""Policies as rows, and rows as cards."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import como
from como import Scenario, Stretch, Trigger
from como.figures.policies import consequences
from como.figures.study import plain_study
from como.files.projects import open_project, project_bytes
from como.model.notices import find_notices
from como.model.place import BEDS
from como.model.simulation import with_dated_rows
from como.policies.campaigns import campaign_rows, tally
from como.policies.cards import (
    POLICIES,
    Edit,
    campaign_of,
    edited,
    levels_of,
    with_policy,
    without_policy,
)
from como.project.campaign import ORDERS, YOUNGEST, Campaign
from como.project.vaccine import USUAL_VACCINE
from tests.answer.projects import three_policies
from tests.support import day, project, refusal, row, totals

IN_FORCE = row("distancing", 10, 400, 30), row("school_closure", 10, 400, 100)


def with_card(made, policy, first=40, **controls):
    scenario = with_policy(made, Scenario(name="Own", keeps_baseline_rows=True), policy, day(first))
    for control, value in controls.items():
        scenario = edited(made, scenario, Edit(policy=policy, control=control, value=value))
    return made.replace(scenarios=[made.scenarios[0], scenario])


def levels(made):
    return {each.intervention: each.value for each in made.scenarios[1].rows}


def same_run(made, *rows):
    by_hand = made.replace(scenarios=[Scenario(name="By hand", rows=rows)])
    np.testing.assert_allclose(como.simulate(made, "Own").states, como.simulate(by_hand).states)


def test_tightening_moves_from_todays_levels_and_returns_to_them():
    made = with_card(project(*IN_FORCE), "tighten", together=50)
    same_run(
        made,
        *(row("distancing", 10, 39, 30), row("distancing", 40, 81, 50)),
        *(row("distancing", 82, 400, 30), IN_FORCE[1]),
        *(row("home_working", 40, 81, 30), row("masks", 40, 81, 35)),
    )
    same_run(with_card(made, "tighten", together=0), *IN_FORCE)


def test_lifting_ends_what_is_in_force_and_is_a_policy_like_any_other():
    made = with_card(project(*IN_FORCE), "lift", together=50, school_closure=0)
    assert levels(made) == {"school_closure": 0, "distancing": 15, "back_to_normal": 0}
    same_run(
        made,
        *(row("distancing", 10, 39, 30), row("distancing", 40, 400, 15)),
        row("school_closure", 10, 39, 100),
    )
    assert find_notices(made) == []


@pytest.mark.parametrize(("percent", "transmission"), [(100, 1.1), (50, 0.8), (0, 0.5)])
def test_normal_is_the_highest_transmission_that_was_fitted(percent, transmission):
    curve = [Stretch(start=day(at), transmission=each) for at, each in ((0, 1.1), (20, 0.5))]
    fitted = project().replace(stretches=curve, calibrated_until=day(39), future="unchanged")
    made = with_card(fitted, "lift", first=30, back_to_normal=percent)  # It cannot alter the past.
    by_hand = fitted.replace(stretches=[*curve, Stretch(start=day(40), transmission=transmission)])
    np.testing.assert_allclose(como.simulate(made, "Own").states, como.simulate(by_hand).states)
    assert find_notices(made) == []


def test_beds_testing_and_the_response_to_full_hospitals():
    base = project(ward_beds=2000, icu_beds=100, ventilators=60, days=150)
    capacity = totals(with_card(base, "beds"), "Own").capacity
    assert [capacity[name][[39, 40]].tolist() for name in BEDS] == [
        [2000, 3000],
        [100, 150],
        [60, 90],
    ]
    assert levels(with_card(base, "test", together=50, screening=5)) == {
        "self_isolation": 40,
        "household_isolation": 30,
        "screening": 5,
    }
    made = with_card(base, "respond", first=0, signal="ward", above=50)
    demand = como.simulate(base).daily.normal_bed_requirement.to_numpy()
    fired = como.simulate(made, "Own").fired_rows
    assert min(each.start for each in fired) == day(int((demand > 1000).argmax()) + 3)
    assert {each.trigger.below for each in made.scenarios[1].rows} == {25}


def test_a_card_shows_what_the_table_says_and_keeps_it():
    made = with_card(project(*IN_FORCE), "tighten")
    school, work, *others = made.scenarios[1].rows
    own = made.scenarios[1].replace(rows=[school, work.replace(value=20, end=day(60)), *others])
    card = levels_of(made, own, "tighten")
    assert (card.level("home_working"), card.together) == (20, round(100 * 130 / 170))
    later = edited(made, own, Edit(policy="tighten", control="start", value="2020-04-17"))
    assert later.rows[1] == work.replace(value=20, start=day(47), end=day(67))
    assert without_policy(later, "tighten").rows == ()


def test_a_campaign_card_follows_its_rows():
    made = with_card(project(days=400, **USUAL_VACCINE), "vaccinate", youngest=70, doses_a_day=4000)
    first, second = made.scenarios[1].rows
    rows = [first.replace(value=500, end=day(49)), second]
    campaign = campaign_of(made, made.scenarios[1].replace(rows=rows))
    assert (campaign.doses_a_day, campaign.supply, campaign.doses) == (1000, 10_000, 2)


def test_two_policies_in_one_scenario_do_not_overlap():
    made = with_card(project(*IN_FORCE), "tighten")
    both = with_policy(made, made.scenarios[1], "lift", day(40))
    assert levels_of(made, both, "lift").start == day(82)
    longer = edited(made, both, Edit(policy="tighten", control="end", value=day(100)))
    assert levels_of(made, longer, "lift").rows[0].start == day(101)
    assert made.replace(scenarios=[made.scenarios[0], longer]).scenarios[1] == longer


@pytest.mark.parametrize(
    ("policy", "control", "value", "told"),
    [
        ("tighten", "masks", 140, "140% is too high"),
        ("tighten", "masks", "many", "Tighten: “many” is not a number"),
        ("tighten", "nothing", 1, "is not valid here"),
        ("vaccinate", "coverage", 120, "Vaccinate: 120 is too high. Use 95 or less"),
        ("vaccinate", "doses_a_day", 0, "Use 1 or more"),
        ("vaccinate", "start", "soon", "is not a date"),
    ],
)
def test_bad_values_are_refused(policy, control, value, told):
    assert told in refusal(with_card, project(), policy, **{control: value})


def test_a_campaign_in_figures():
    made = project(days=300, p=0.015, **USUAL_VACCINE)
    made = with_card(made, "vaccinate", doses_a_day=20_000, stop="supply", supply=400_000)
    rows = made.scenarios[1].rows
    told, run = tally(made, rows), totals(made, "Own")
    oldest = sum(made.population.people[14:])
    assert run.totals["doses_by_age"][0, 14:].sum() == pytest.approx(0.8 * oldest, rel=1e-3)
    assert told.doses == pytest.approx(400_000, rel=1e-3) and told.doses <= 400_000
    assert run.total("doses") + run.total("second_doses") == pytest.approx(told.doses)
    assert run.total("cost_vaccination") == pytest.approx(told.doses * made.parameters.dose_cost)
    daily = np.diff(run.series["doses"] + run.series["second_doses"])
    assert day(int(np.flatnonzero(daily > 1)[-1])) == told.last_day <= day(40 + 28 + 56)


campaigns = st.builds(
    Campaign,
    first=st.sampled_from(list(ORDERS)),
    youngest=st.sampled_from(YOUNGEST),
    doses_a_day=st.floats(3, 7).map(lambda power: 10**power),
    doses=st.sampled_from([1, 2]),
    coverage=st.floats(1, 95),
    supply=st.none() | st.floats(2, 3e7),
)


@settings(max_examples=40)
@given(campaigns, st.booleans())
def test_no_campaign_exceeds_its_supply_its_pace_or_its_people(campaign, is_second):
    earlier = [row("doses", 0, 19, 10_000, ages=range(13, 22))] * is_second
    made = project(*earlier, days=250, p=0.015, **USUAL_VACCINE)
    rows = list(campaign_rows(made, campaign, day(20)))
    own = Scenario(name="Own", rows=rows, keeps_baseline_rows=True)
    series = totals(made.replace(scenarios=[made.scenarios[0], own]), "Own").series
    first = series["doses"] - 200_000 * is_second
    served = sum(made.population.people[campaign.youngest // 5 :])
    assert first[-1] <= campaign.coverage / 100 * served + 1e-3
    assert tally(made, rows).doses <= (campaign.supply or np.inf) * (1 + 1e-12)
    assert np.diff(first + series["second_doses"])[20:].max() <= campaign.doses_a_day * 1.000001
    assert first[-1] == pytest.approx(tally(made, rows, day(249)).people, rel=0.01, abs=1e-3)


@pytest.mark.parametrize("suffix", [".xlsx", ".json"])
@pytest.mark.parametrize("policy", POLICIES)
def test_every_policy_survives_a_file(policy, suffix):
    made = with_card(project(*IN_FORCE, days=90), policy).replace(in_force="given")
    assert open_project(project_bytes(made, suffix), f"own{suffix}").project == made


def test_a_scenario_keeps_the_baselines_triggers_with_dates_of_its_own():
    closing = row("distancing", value=80).replace(trigger=Trigger(above=20, below=10))
    made = with_card(project(closing, days=150), "test", first=0)
    starts = [como.simulate(made, name).fired_rows[0].start for name in ("Baseline", "Own")]
    assert starts[0] < starts[1]
    np.testing.assert_allclose(
        como.simulate(with_dated_rows(made), "Own").states, como.simulate(made, "Own").states
    )


def test_a_card_says_why_rt_differs_from_that_of_the_last_report():
    made = three_policies()
    stretches = [*made.stretches[:-1], made.stretches[-1].replace(transmission=1.2)]
    growing = made.replace(stretches=stretches, future="responding")
    now = como.simulate(growing).daily.r_effective[str(made.calibrated_until)]
    told = f"Rt was {now:.2f} at the last report, but people are assumed to keep responding."
    assert told in consequences(plain_study(growing, {}), 1, "tighten")
    steady = growing.replace(future="unchanged")
    assert len(list(consequences(plain_study(steady, {}), 1, "tighten"))) == 1
