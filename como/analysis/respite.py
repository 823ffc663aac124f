"""What a measure that ends does: it mostly moves a wave, and seldom removes it."""

from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from como.analysis.observations import day_of
from como.analysis.outcome import Outcome
from como.model.schedule import Schedule
from como.model.spans import Span, spans_of
from como.model.triggers import with_fired_rows
from como.project import Project
from como.project.editions import quirks_of
from como.project.interventions import DOSING, INTERVENTIONS, Origin

_A_WEEK = 7


class Respite(NamedTuple):
    last_day: date  # Of the measure.
    days: int  # Until the infections that the reference has by then are reached.
    outlasts_run: bool  # They are never reached, so `days` is a lower bound.

    @property
    def weeks(self) -> int:
        return round(self.days / _A_WEEK)


def respite_of(
    project: Project, index: int, own: Outcome, reference: Outcome, against: int = 0
) -> Respite | None:
    """None unless all that the scenario changes ends within the run, and holds infections back."""
    differing = differing_days(project, index, own, reference, against)
    if any(name in DOSING or INTERVENTIONS[name].origin is Origin.VARIANT for name in differing):
        return None  # Its effect lasts.
    days = np.unique(np.concatenate([np.arange(0), *differing.values()]))
    if not len(days) or days[-1] > project.last_day - _A_WEEK:
        return None
    first, last = int(days[0]), int(days[-1])
    ours, theirs = (
        each.series["predicted_reported_and_unreported"][first:].cumsum()
        for each in (own, reference)
    )
    reached = first + int(np.searchsorted(ours, theirs[last - first]))
    if reached - last < _A_WEEK / 2:
        return None
    outlasts_run = reached > project.last_day
    return Respite(day_of(project, last), min(reached, project.last_day) - last, outlasts_run)


def _spans(project: Project, index: int, outcome: Outcome) -> list[Span]:
    dated = with_fired_rows(project, project.scenarios[index], outcome.fired)
    return spans_of(dated, dated.scenarios[-1], quirks_of(project.edition))


def differing_days(
    project: Project, index: int, own: Outcome, reference: Outcome, against: int = 0
) -> Mapping[str, np.ndarray]:
    """By intervention, for those that differ between the two scenarios."""
    spans = _spans(project, index, own), _spans(project, against, reference)
    return _differing(project.last_day, *map(tuple, spans))


@lru_cache(maxsize=32)  # A page asks for each sentence and each mark.
def _differing(last_day: int, *spans: tuple[Span, ...]) -> Mapping[str, np.ndarray]:
    schedules, found = [Schedule(each, last_day) for each in spans], {}
    for name in dict.fromkeys(span.intervention for each in spans for span in each):
        ours, theirs = (_by_period(each, name)[each.period_of_day] for each in schedules)
        if len(days := np.flatnonzero((ours != theirs).any(axis=1))):
            found[name] = days
    return found


def _by_period(schedule: Schedule, name: str) -> np.ndarray:
    """A row at 0 is like no row, unless it replaces a value or only switches something on."""
    kind, values = INTERVENTIONS[name], schedule.value_by_age.get(name, schedule.value[name])
    return np.column_stack((values, schedule.on[name] * (not (kind.is_policy and kind.has_value))))
