"""Runs of the baseline, and the same runs from a later day with other coefficients."""

from datetime import timedelta

import numpy as np

from como.aliases import Array
from como.model.age_vectors import aligned_copy
from como.model.carrying import Readout, carry_on
from como.model.coefficients import Coefficients
from como.model.run import Run
from como.model.simulation import dated_run, solver_for
from como.model.solvers import quick_solver
from como.project import Project
from como.project.editions import Quirk
from como.project.frozen import unchecked


def baseline_run(project: Project, days: range, state: Array | None = None) -> Run:
    """Of these days alone, from the `state` on the first. They are then counted from 0."""
    start, end = (project.start + timedelta(days=day) for day in (days[0], days[-1]))
    project = unchecked(project, start=start, end=end, calibrated_until=None)
    no_quirks = frozenset[Quirk]()
    solver = solver_for(project, no_quirks)
    return dated_run(project, project.scenarios[0], no_quirks, solver, state=state, with_rt=False)


def scaled(run: Run, field: str, by_period: Array) -> Coefficients:
    periods = aligned_copy(run.coefficients.periods)
    values = periods[field]
    changed = (values.T * by_period).T
    # A chance that is held at 100% stays there.
    periods[field] = changed if field == "transmission" else np.where(values < 1, changed, 1)
    return Coefficients(run.coefficients.run, periods)


def rerun(run: Run, prepared: Coefficients, first: int) -> Readout:
    method, periods = quick_solver(run.solver), run.schedule.period_of_day[first:]
    return carry_on(run.up_to(first), method, prepared, periods, with_rt=False)[1]
