"""What follows the last report: the two futures, the coming curve and a next wave."""

import math

import numpy as np
import pytest

import como
from como import Scenario, Stretch, Wave
from como.analysis.runs import cached_outcome
from como.model.reproduction import with_r0
from como.model.simulation import with_future
from como.model.stretches import curve_with_wave
from tests.outbreaks import outbreak
from tests.support import day, refusal, row

LAST = 150
FIRST_STEP = LAST + 1
INFECTIONS = "predicted_reported_and_unreported"


def responding(last_r=1.55, **changes):
    made = outbreak({0: 2.6, 45: 0.85, 120: last_r}, days=LAST + 182)
    return made.replace(calibrated_until=day(LAST), future="responding").replace(**changes)


def transmission(made):
    return curve_with_wave(with_future(made), "transmission", np.arange(made.last_day + 1))


@pytest.mark.parametrize("r0", [2.6, 2.8])
def test_the_first_step_follows_the_rule_also_after_an_edit_of_the_past(r0):
    made = with_r0(responding(), r0).with_parameters(seasonal_swing=20)
    held = como.simulate(made.replace(future="unchanged"))
    level = held.states.E.iloc[FIRST_STEP] / (2 * held.states.E.iloc[: LAST + 1].mean())
    alarm = math.log(held.daily.r_effective.iloc[FIRST_STEP]) + 0.1 * math.log(level)
    path = transmission(made)
    assert path[FIRST_STEP] / path[LAST] == pytest.approx(math.exp(-0.6 * alarm), rel=1e-3)
    assert (np.flatnonzero(np.diff(path[LAST:])) + LAST + 1 - FIRST_STEP).tolist() == list(
        range(0, 181, 14)
    )


@pytest.mark.parametrize(("last_r", "least", "most"), [(1.8, 0, 0.6), (0.7, 20, math.inf)])
def test_a_rise_is_damped_and_a_lull_ends_but_the_past_stays(last_r, least, most):
    own, other = (
        como.simulate(responding(last_r, future=each)).daily[INFECTIONS]
        for each in ("responding", "unchanged")
    )
    np.testing.assert_allclose(own[:FIRST_STEP], other[:FIRST_STEP], rtol=1e-4)
    assert least < own[FIRST_STEP:].sum() / other[FIRST_STEP:].sum() < most
    assert 2.6 * transmission(responding(last_r)).min() >= 0.7 - 1e-9
    assert transmission(responding(last_r)).max() <= 1 + 1e-9


def test_no_policy_is_cancelled_whether_it_is_in_the_baseline_or_another_scenario():
    worn, more = row("masks", 100, 400, 30), row("distancing", LAST + 1, 400, 40)
    made = responding(
        scenarios=[Scenario(name="B", rows=[worn]), Scenario(name="P", rows=[worn, more])]
    )
    as_baseline = made.replace(scenarios=made.scenarios[::-1])
    written_out = with_future(made)
    assert (
        written_out.future == "unchanged"
        and with_future(as_baseline).stretches == written_out.stretches
    )
    policy = como.simulate(made, "P")
    assert policy.project == made and policy.daily.equals(como.simulate(written_out, "P").daily)
    np.testing.assert_allclose(cached_outcome(made, 1).series[INFECTIONS], policy.daily[INFECTIONS])


def test_a_row_that_ends_after_the_last_report_is_a_real_change():
    def with_masks_until(last):
        return responding(scenarios=[Scenario(name="B", rows=[row("masks", 100, last, 90)])])

    ending, going_on = with_masks_until(LAST + 20), with_masks_until(400)
    np.testing.assert_array_equal(transmission(ending), transmission(going_on))
    lifted, kept = (como.simulate(each).daily[INFECTIONS].sum() for each in (ending, going_on))
    assert lifted > 1.5 * kept


def test_a_triggered_scenario_gets_the_same_path():
    trigger = como.Trigger(signal="cases", above=1, below=0.5)
    rows = [row("distancing", LAST + 1, 400, 30).replace(trigger=trigger)]
    made = responding(scenarios=[Scenario(name="B"), Scenario(name="T", rows=rows)])
    result = como.simulate(made, "T")
    assert result.fired_rows and result.daily.equals(como.simulate(with_future(made), "T").daily)


def test_the_coming_curve_stays_where_it_is_put():
    made = responding()
    last = made.stretches[-1]
    raised = last.replace(start=day(FIRST_STEP + 28), transmission=1.2 * last.transmission)
    ratio = transmission(made.replace(stretches=[*made.stretches, raised])) / transmission(made)
    np.testing.assert_allclose(ratio, np.where(np.arange(len(ratio)) < FIRST_STEP + 28, 1, 1.2))


def test_the_response_does_not_depend_on_the_end_of_the_run():
    made = responding()
    longer = made.replace(end=day(600))
    np.testing.assert_allclose(transmission(longer)[: made.last_day], transmission(made)[:-1])


def test_a_wave_is_a_variant_in_every_scenario():
    wave = Wave(start=day(200), transmission=1.4, severity=2, reinfection=30)
    made = responding(future="unchanged")
    last = made.stretches[-1]
    by_hand = made.replace(
        stretches=[
            *made.stretches,
            last.replace(start=day(200), transmission=1.4 * last.transmission, severity=4.4),
        ],
        scenarios=[Scenario(name="B", rows=[row("breakthrough", 200, 400, 30)])],
    )
    for name in ("baseline", "hypothetical"):
        waved = como.simulate(made.replace(next_wave=wave), name).daily
        np.testing.assert_allclose(waved, como.simulate(by_hand).daily, rtol=1e-9)


def test_people_respond_to_a_wave_without_cancelling_it():
    def peak(**changes):
        return como.simulate(responding(1.1, **changes)).daily[INFECTIONS][200:].max()

    wave = Wave(start=day(200))
    assert 2 * peak() < peak(next_wave=wave) < peak(next_wave=wave, future="unchanged") / 2


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"next_wave": {"start": day(LAST)}}, "already covers the days to 29 Jul 2020"),
        ({"next_wave": {"start": day(200), "transmission": 50}}, "Transmission of the wave"),
        ({"next_wave": {"start": day(200), "reinfection": 120}}, "Use 100% or less"),
        ({"future": "better"}, "After the last report: “better” is not valid"),
        ({"excess_deaths": 500, "assumed_death_reporting": 50}, "Keep only one"),
        ({"excess_deaths": 0}, "Excess deaths: 0 is too low"),
    ],
)
def test_bad_values_are_refused(changes, words):
    assert words in refusal(responding, **changes)


@pytest.mark.parametrize("suffix", [".xlsx", ".json"])
def test_it_is_saved_whole(tmp_path, suffix):
    wave = Wave(start=day(200), transmission=1.25, severity=0.5, reinfection=40)
    made = responding(next_wave=wave, excess_deaths=12_500, excess_deaths_until=day(120))
    como.save(made, tmp_path / f"saved{suffix}")
    assert como.load(tmp_path / f"saved{suffix}") == made


def test_a_project_of_format_2_keeps_its_last_stretch():
    stored = responding().model_dump(exclude={"future", "next_wave"}) | {"format_version": 2}
    made = como.Project.model_validate(stored)
    assert made.future is None and len(set(transmission(made)[120:])) == 1


def test_without_a_calibration_there_is_no_response():
    made = como.new_project("Kenya").replace(stretches=[Stretch(start=day(0))], future="responding")
    assert with_future(made) == made
