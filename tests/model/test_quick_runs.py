"""Runs take short cuts, and must still equal SciPy's whole run."""

import numpy as np
import pytest

import como
from como.analysis.runs import cached_outcome, passing_outcome
from como.model.simulation import dated_run, solve
from como.model.solvers import solve_scipy
from como.model.states import QS
from tests.support import day, project, row

WAVES = [{"start": day(14 * n), "transmission": 1 - 0.2 * (n % 3)} for n in range(10)]


def by_scipy(made):
    return dated_run(made, made.scenarios[0], frozenset(), "scipy", method=solve_scipy)


@pytest.mark.parametrize("solver", ["fixed", "scipy"])
@pytest.mark.parametrize(
    ("edit", "resumed_on"),
    [
        ({"scenarios": [{"name": "Baseline", "rows": [row("masks", 50, 90, 80)]}]}, 50),
        ({"scenarios": [{"name": "Baseline", "rows": [row("masks", 50, 75, 40)]}]}, 70),
        ({"stretches": [*WAVES[:5], {"start": day(70), "severity": 2}]}, 70),
        ({"end": day(200)}, 126),
        ({"end": day(100)}, 98),
        ({"name": "Another"}, 150),
        ({"parameters": {"first_exposed": 7}}, 0),
    ],
)
def test_a_resumed_run_is_the_run_from_the_start(solver, edit, resumed_on):
    before = project(row("masks", 50, 90, 40), days=150, amp=20).replace(stretches=WAVES)
    settings = "baseline", frozenset(), solver
    earlier = [solve(before, *settings, quick=True).compact()]
    resumed = solve(before.replace(**edit), *settings, quick=True, earlier=earlier)
    whole = solve(before.replace(**edit), *settings, quick=True)
    assert resumed.resumed_on == resumed_on
    assert np.array_equal(resumed.history, whole.history[resumed_on:])
    np.testing.assert_equal((resumed.columns, resumed.by_age), (whole.columns, whole.by_age))
    np.testing.assert_equal(resumed.compact().earlier_states, whole.compact().earlier_states)


@pytest.mark.parametrize("seed", range(8))
def test_files_and_screen_equal_scipy_even_where_beds_are_very_few(seed):
    random = np.random.default_rng(seed)
    beds = {name: random.choice([1, 20, 500]) for name in ("ward_beds", "icu_beds", "ventilators")}
    rows = (
        row("mass_testing", 40, 200, 100),
        row("household_isolation", 20, 200, random.uniform(0, 90)),
    )
    made = project(*rows, days=250, p=random.uniform(0.02, 0.06), **beds).replace(solver=None)
    daily, screen, drag = (
        como.simulate(made).daily,
        cached_outcome(made, 0),
        passing_outcome(made, 0),
    )
    for name, exact in by_scipy(made).columns.items():
        for series, share in ((daily, 1e-7), (screen.series, 1e-7), (drag.series, 1e-4)):
            assert name == "rt" or np.abs(series[name] - exact).max() <= share * exact.max()


def test_the_solvers_own_error_has_no_growth_ratio():
    daily = como.simulate(project(days=1500, p=0.05, mean_imports=0).replace(solver=None)).daily
    assert (
        daily.rt.iloc[-300:].isna().all()
        and daily.rt.min() > 0
        and daily.rt.iloc[50:100].notna().all()
    )


def test_states_that_fill_and_empty_within_a_run_are_never_skipped():
    """Each measure comes twice, so states are left empty in one period and used in a later one."""
    rows = [
        row(name, first, first + 30, value)
        for name, value in (("household_isolation", 80), ("vaccination", 30), ("mass_testing", 50))
        for first in (20, 900)
    ]
    made = project(*rows, days=1000, quarantine_days=1, isolation_days=1)
    quick, exact = solve(made, solver="scipy", quick=True).history, by_scipy(made).history
    assert not quick[:20, QS].any() and quick[40, QS].any()
    assert (np.abs(quick - exact) <= 1e-4 * exact.max(axis=(0, 2), keepdims=True) + 1e-9).all()
