"""The ranges that come by themselves: what they are, and what an edit solves again."""

import numpy as np
import pytest

from como.analysis.draws import running
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.ranges import Ranges, range_inputs
from como.analysis.uncertainty import uncertain_outcomes
from como.callbacks.jobs.processes import resident_folder
from como.callbacks.ranges import asking, store, worker
from como.model import solvers
from tests.answer.projects import TODAY, three_policies

RUNS = 6


@pytest.fixture
def solved(monkeypatch):
    """The number of days in each run that is solved."""
    days, usual = [], running.quick_solver

    def counting(name):
        def solve(state, prepared, periods, first):
            days.append(len(periods))
            return usual(name)(state, prepared, periods, first)

        return solve

    monkeypatch.setattr(running, "quick_solver", counting)
    return days


def spreads(ranges, made):
    return [ranges.spread(range_inputs(made, at), RUNS) for at in range(len(made.scenarios))]


def assert_as_if_fresh(found, made):
    for spread, fresh in zip(found, uncertain_outcomes(made, RUNS), strict=True):
        for name, runs in fresh.totals_ahead.items():
            np.testing.assert_allclose(spread.totals_ahead[name], runs, rtol=1e-9, err_msg=name)
        np.testing.assert_allclose(spread.bands["cost_total"], fresh.bands["cost_total"], rtol=1e-6)


def test_an_edit_of_one_policy_solves_only_its_future(solved):
    made, ranges = three_policies(), Ranges()
    spreads(ranges, made)
    baseline, tighten, *others = made.scenarios
    milder = tighten.replace(rows=[each.replace(value=40) for each in tighten.rows])
    edited = made.replace(scenarios=[baseline, milder, *others])
    solved.clear()
    found = spreads(ranges, edited)
    assert len(solved) == RUNS and max(solved) <= made.last_day - TODAY + 28
    assert_as_if_fresh(found, edited)


def test_a_change_of_price_or_name_solves_nothing(solved):
    made, ranges = three_policies(), Ranges()
    before = spreads(ranges, made)
    renamed = [each.replace(name=f"{each.name} 2") for each in made.scenarios]
    edited = made.with_parameters(dose_cost=90, daily_cost_masks=1e6).replace(scenarios=renamed)
    solved.clear()
    found = spreads(ranges, edited)
    assert solved == []
    assert all(found[-1].totals["cost_health"] > before[-1].totals["cost_health"])
    assert_as_if_fresh(found, edited)


def test_a_change_of_beds_is_not_answered_from_memory():
    made, ranges = three_policies(), Ranges()
    spreads(ranges, made)
    assert_as_if_fresh(spreads(ranges, fewer := made.with_parameters(icu_beds=5)), fewer)


def test_the_work_pauses_for_a_drag_but_not_for_ever(monkeypatch):
    folder, paused = resident_folder(asking.WORKER), []
    folder.path.mkdir(exist_ok=True)
    monkeypatch.setattr(worker, "RUNS", 2)
    monkeypatch.setattr(worker, "FIRST_RUNS", 2)

    def answer(made):
        request = {"project": made.model_dump(mode="json")}
        worker._answer(Ranges(), folder, "wanted-test", request)
        return store.load(store.key_of(made, 0, 2))

    def sleep_while_dragging(seconds):
        paused.append(seconds)
        asking.give_way()

    monkeypatch.setattr(worker.time, "sleep", sleep_while_dragging)
    (folder.path / asking.DRAGGED).unlink(missing_ok=True)
    assert answer(three_policies().with_parameters(icu_beds=6)) and not paused
    monkeypatch.setattr(worker, "_AFTER_A_DRAG", 3600)
    asking.give_way()
    assert answer(three_policies().with_parameters(icu_beds=7))
    assert sum(paused) == pytest.approx(10)


def test_a_draw_on_which_the_adaptive_solver_stalls_is_solved_with_fixed_steps(monkeypatch):
    made = three_policies().replace(solver="scipy", future="responding")
    source = CalibratedDraws(made)
    usual = source.run("baseline", source.plain()).columns["death_deaths_from_covid"]

    def stall(*_given):
        raise solvers._stuck(7)

    monkeypatch.setattr(solvers, "solve_adaptive", stall)
    stalled = source.run("baseline", source.plain()).columns["death_deaths_from_covid"]
    assert stalled[-1] == pytest.approx(usual[-1], rel=0.03)
    assert not np.array_equal(stalled, usual)
