"""Rows that start and stop on a condition."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import como
from como import Scenario, Trigger
from como.analysis.notices import result_notices
from como.analysis.runs import cached_outcome
from como.analysis.uncertainty import uncertain_outcomes
from como.files.outputs.results_file import results_csv
from como.model.simulation import with_dated_rows
from tests.support import day, project, refusal, row

WARD = Trigger(signal="ward", above=80, below=40, delay_days=3, least_days=14)


def closing(trigger=WARD, first=0, *more):
    rows = (
        row(name, first, value=90).replace(trigger=trigger)
        for name in ("distancing", "school_closure")
    )
    return project(
        *rows,
        row("home_working", first, value=60).replace(trigger=trigger),
        *more,
        days=300,
        p=0.02,
        ward_beds=500,
    )


def episodes_by_hand(signal, trigger, first=0):
    """A day at a time, from the finished run."""
    found, is_on, changes_on = [], False, -1
    for today, level in enumerate(signal):
        if today == changes_on:
            is_on = not is_on
            found.append([today, len(signal) - 1]) if is_on else found[-1].__setitem__(1, today - 1)
        if today < max(first, changes_on):
            continue
        acts_on = today + trigger.delay_days
        may_stop = is_on and acts_on - found[-1][0] >= trigger.least_days
        if (may_stop and level < trigger.below) or (not is_on and level > trigger.above):
            changes_on = acts_on
    return found


@pytest.mark.parametrize(
    ("trigger", "signal"),
    [
        (WARD, lambda daily, _made: daily.normal_bed_requirement / 5),
        (
            WARD.replace(delay_days=1, least_days=60),
            lambda daily, _made: daily.normal_bed_requirement / 5,
        ),
        (
            Trigger(signal="icu", above=20, below=15),
            lambda daily, made: (
                100
                * daily.filter(regex="icu.*requirement").sum(axis=1)
                / (made.parameters.icu_beds + made.parameters.ventilators)
            ),
        ),
        (
            Trigger(signal="cases", above=10, below=5, delay_days=7, least_days=7),
            lambda daily, made: (
                1e5 * daily.predicted_reported.rolling(7, 1).sum() / sum(made.population.people)
            ),
        ),
        (Trigger(signal="admissions", above=50, below=50), lambda daily, _made: daily.admissions),
    ],
)
def test_it_fires_when_its_own_run_meets_the_condition(trigger, signal):
    made = closing(trigger, 10)
    result = como.simulate(made)
    fired = [
        [(each.start - day(0)).days, (each.end - day(0)).days]
        for each in result.fired_rows
        if each.intervention == "distancing"
    ]
    assert (
        fired == episodes_by_hand(signal(result.daily, made).tolist(), trigger, 10)
        and len(fired) >= 2
    )


@pytest.mark.parametrize(
    ("edition", "solver"), [("corrected", "scipy"), ("corrected", "fixed"), ("v19", "fixed")]
)
def test_its_run_equals_the_run_of_its_dated_rows(edition, solver):
    made = closing(WARD, 0, row("distancing", 0, 400, 10)).replace(edition=edition, solver=solver)
    dated = with_dated_rows(made).replace()
    assert not any(each.trigger for each in dated.scenarios[0].rows)
    assert {
        each.value for each in dated.scenarios[0].rows if each.intervention == "distancing"
    } == {10, 90}
    assert como.simulate(made).daily.equals(como.simulate(dated).daily)
    one, other = (results_csv(each, [cached_outcome(each, 0)]) for each in (made, dated))
    assert one == other and set(pd.read_csv(io.BytesIO(one)).interventions_baseline_sd_vector) >= {
        10,
        90,
    }


def test_a_threshold_that_is_never_reached_changes_nothing():
    made = closing(WARD.replace(above=1e6))
    assert como.simulate(made).daily.equals(
        como.simulate(made.replace(scenarios=project().scenarios)).daily
    )
    assert cached_outcome(made, 0).total("burden") == 0


def test_a_scenario_that_follows_the_baseline_has_its_triggers_until_then():
    made = closing()
    made = made.replace(
        scenarios=[*made.scenarios, Scenario(name="Open", follows_baseline_until=day(120))]
    )
    one, other = (como.simulate(made, name).states for name in ("baseline", "Open"))
    assert (
        one[: str(day(121))].equals(other[: str(day(121))])
        and other.R.iloc[-1] > one.R.iloc[-1] + 1e6
    )


@pytest.mark.parametrize("calibrated", [False, True])
def test_each_draw_fires_by_itself(calibrated):
    made = closing(WARD, 61)
    if calibrated:
        made = made.replace(
            stretches=[{"start": day(0), "death_reporting": 100}], calibrated_until=day(60)
        )
    (outcome,) = uncertain_outcomes(made, 8)
    assert len(np.unique(outcome.totals["burden"])) > 2


def test_a_sweep_varies_the_threshold():
    made = closing()
    table = como.sweep(made, {"trigger:ward": [20, 80, 1e6]}).table
    lower = como.simulate(
        closing(WARD.replace(above=20, below=10))
    ).daily.death_deaths_from_covid.iloc[-1]
    assert (
        table.covid_deaths[0] == pytest.approx(lower) and table.covid_deaths.is_monotonic_increasing
    )
    assert "no such trigger" in refusal(como.sweep, made, {"trigger:icu": [1, 2]})


def test_a_workbook_has_the_dated_rows_for_the_app_and_the_rule_on_our_sheet(tmp_path):
    made, path = closing(WARD, 0, row("masks")), tmp_path / "book.xlsx"
    made = made.replace(
        scenarios=[
            *made.scenarios,
            Scenario(name="Later", follows_baseline_until=day(120), rows=[row("masks", 121)]),
        ]
    )
    como.save(made, path)
    assert como.load(path) == made
    book = openpyxl.load_workbook(path)
    for_the_app = [
        each[1].date()
        for each in book["Interventions"].values
        if each[0] == "Social Distancing" and each[6].startswith("Baseline")
    ]
    assert for_the_app == [
        each.start for each in como.simulate(made).fired_rows if each.intervention == "distancing"
    ]
    book["More Interventions"]["I2"] = "70%"
    book.save(path)
    assert como.load(path).scenarios[0].rows[0].trigger.above == 70
    book["Interventions"]["D2"], book["More Interventions"]["K3"] = 5, 1.5
    book.save(path)
    told = refusal(como.load, path)
    assert "were only a copy" in told and "K3" in told and "whole number" in told


def test_bad_triggers_are_refused():
    assert "Swap the two levels" in refusal(closing, WARD.replace(below=90))
    assert "Use 1 day or more" in refusal(closing, WARD.replace(delay_days=0))
    assert "Two rows of Social distancing" in refusal(
        closing, WARD, 0, row("distancing").replace(trigger=WARD)
    )
    reported = closing().replace(observed=[{"day": day(n), "cases": n} for n in range(60)])
    assert "can start a measure before the last report" in refusal(como.calibrate, reported)


def test_unused_doses_are_counted_on_the_days_that_a_trigger_delivers_them():
    doses = row("doses", value=100_000, ages=(17, 18)).replace(trigger=WARD)
    made = closing(WARD, 0, doses)
    following = Scenario(name="Later", rows=[doses], follows_baseline_until=day(100))
    made = made.replace(scenarios=[*made.scenarios, following])
    triggered, dated = (
        [each.cause for each in result_notices(one) if "are not used" in each.cause]
        for one in (made, with_dated_rows(made).replace())
    )
    assert triggered == dated != []
