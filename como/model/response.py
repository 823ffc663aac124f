"""The future in which people keep responding: they take more care as infections rise, and less as
they fall. docs/projection.md gives the rule, and how well it has done.

The rule cancels any change that it is allowed to see. So it is followed once, with the baseline's
rows held as they are at the last report, and every scenario then gets that same path.
"""

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.model.carrying import Past, carry_on, reproduction_on
from como.model.coefficients import Coefficients, coefficients, starting_state
from como.model.compiled import Indices
from como.model.reproduction import basic_reproduction_number
from como.model.schedule import scheduled
from como.model.solvers import quick_solver
from como.model.spans import Span, spans_of
from como.model.states import ALL_INCUBATING
from como.model.stretches import normal_transmission, stretch_among, stretch_on, wave_on
from como.project import Project, Stretch
from como.project.editions import Quirks, Solver, quirks_of
from como.project.frozen import unchecked
from como.project.interventions import DOSING
from como.project.remembering import remembered, remembering

STEP_DAYS = 14
_USUAL_OVER_DAYS = 365
_DAYS_TO_NOTICE = 21  # That a next wave spreads faster.
_LOWEST_R = 0.7


class Response(NamedTuple):
    """At each step, log transmission changes by
    −speed × (log Rt + pull × log(infections ÷ the level that people tolerate))."""

    speed: float = 0.6
    pull: float = 0.1
    tolerated: float = 2  # Times the mean of the last calibrated year.


def responds(project: Project) -> bool:
    return project.future == "responding" and len(step_days(project)) > 0


def step_days(project: Project) -> NDArray[np.intp]:
    """The days of the run on which the coming transmission may change."""
    if not project.calibrated_days:
        return np.arange(0)
    return np.arange(project.calibrated_days, project.last_day, STEP_DAYS)


def held_spans(project: Project) -> Iterator[Span]:
    """The baseline's rows, as if those of the last calibrated day went on to the end. A campaign
    ends when its rows do."""
    last = min(project.calibrated_days, project.last_day) - 1
    for span in spans_of(project, project.scenarios[0], quirks_of(project.edition)):
        if span.first <= last and not span.is_armed:
            is_held = span.last >= last and span.intervention not in DOSING
            yield span._replace(last=project.last_day) if is_held else span


def as_fitted(project: Project) -> Project:
    """Only what people respond to. Later stretches are the user's own changes to the coming curve,
    which a response would undo."""
    last, baseline = project.calibrated_until or date.min, project.scenarios[0]
    return unchecked(
        project,
        name="",
        notes="",
        observed=(),
        left_out=(),
        report_choices=(),
        scenarios=(unchecked(baseline, rows=tuple(r for r in baseline.rows if r.start <= last)),),
        stretches=_begun_by(project.stretches, last),
    )


@remembered
def _begun_by(stretches: Sequence[Stretch], last: date) -> tuple[Stretch, ...]:
    return remembering(each for each in stretches if each.start <= last)


def with_response(project: Project, quirks: Quirks, solver: Solver) -> Project:
    """The same project, with its future written out as stretches."""
    if not responds(project):
        return project
    path = _usual_path(as_fitted(project), quirks, solver)
    return following(project, path)


def following(project: Project, path: Array) -> Project:
    """`path` has a factor on transmission for each of `step_days`."""
    starts = [project.start + timedelta(days=day) for day in step_days(project).tolist()]
    stretches = _with_factors(project.stretches, tuple(zip(starts, path.tolist(), strict=True)))
    return unchecked(project, stretches=stretches, future="unchanged")


@remembered
def _with_factors(
    given: Sequence[Stretch], steps: tuple[tuple[date, float], ...]
) -> tuple[Stretch, ...]:
    stretches, factors, factor = [], dict(steps), 1.0
    for start in sorted({*factors, *(each.start for each in given)}):
        own, factor = stretch_among(given, start), factors.get(start, factor)
        stretches.append(unchecked(own, start=start, transmission=own.transmission * factor))
    return remembering(stretches)


@lru_cache(maxsize=64)  # Every scenario asks, and so does each run of a sweep over policies.
def _usual_path(fitted: Project, quirks: Quirks, solver: Solver) -> Array:
    values = fitted.parameters.as_fractions()
    schedule = scheduled(fitted, list(held_spans(fitted)), step_days(fitted).tolist())
    prepared = coefficients(fitted, values, schedule, quirks)
    past = Past(starting_state(fitted, values))
    return path_from(fitted, solver, Response(), prepared, past, schedule.period_of_day)


def path_from(
    seen: Project,
    solver: Solver,
    response: Response,
    prepared: Coefficients,
    past: Past,
    periods: Indices,
) -> Array:
    """A factor on transmission for each of `step_days`. People respond to all that is in
    `prepared`, which is used up, and to the project's next wave. `periods` begins on the past's
    day, which is no later than the first step."""
    steps, first, carry = step_days(seen), past.day, quick_solver(solver)
    transmission, to_first_step = prepared.periods["transmission"], periods[: steps[0] - first + 1]
    history, readout = carry_on(past, carry, prepared, to_first_step, with_rt=False)
    incubating = readout.incubating[:-1]
    tolerated = response.tolerated * incubating[-_USUAL_OVER_DAYS:].mean()
    known = wave_on(seen, "transmission", steps - _DAYS_TO_NOTICE)
    lowest, highest = _limits(seen)
    path, factor = [], 1.0
    for day, share in zip(steps, known / wave_on(seen, "transmission", steps), strict=True):
        ahead = periods[day - first :]
        reproduction = reproduction_on(day, history[-1], prepared, ahead[0])
        level = (history[-1, ALL_INCUBATING].sum() + 1e-9) / (tolerated + 1e-9)
        alarm = math.log(reproduction * share + 1e-9) + response.pull * math.log(level)
        before = factor
        factor = min(max(factor * math.exp(-response.speed * alarm), lowest), highest)
        transmission[ahead[0] :] *= factor / before
        path.append(factor)
        if day != steps[-1]:
            history = carry(history[-1], prepared, ahead[: STEP_DAYS + 1], day)
    return np.array(path)


def _limits(project: Project) -> tuple[float, float]:
    """Of the factor. People are never more careless than they have been."""
    last = project.calibrated_until or date.min
    now = stretch_on(project, last).transmission + 1e-9
    least = _LOWEST_R / (basic_reproduction_number(project) + 1e-9)
    return min(1, least / now), max(1, normal_transmission(project) / now)
