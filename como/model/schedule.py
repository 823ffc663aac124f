"""The run cut into periods in which no intervention changes."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence

import numpy as np

from como.aliases import Array
from como.model.dosing import dosing_of
from como.model.spans import Span, spans_of
from como.model.stretches import first_days
from como.project import Project, Scenario
from como.project.ages import AGE_GROUPS, ALL_AGES
from como.project.editions import Quirks
from como.project.interventions import INTERVENTIONS

_WITH_AGES = [name for name, kind in INTERVENTIONS.items() if kind.by_age]


class Schedule:
    """Arrays have a row a period. A period also begins on each day of `breaks`."""

    def __init__(self, spans: Sequence[Span], last_day: int, breaks: Sequence[int] = ()) -> None:
        final = max(last_day - 1, 0)  # Day T uses the interventions of day T − 1.
        changes = {0, *breaks, *(span.first for span in spans), *(span.last + 1 for span in spans)}
        self.first_days = sorted(day for day in changes if 0 <= day <= final)
        self.spans = spans
        self.periods = len(self.first_days)
        self.period_of_day = np.searchsorted(self.first_days, np.arange(last_day + 1), "right") - 1

        entered = [
            span for span in spans if span.first <= final and span.last >= 0 and not span.is_armed
        ]
        self.acting = {span.intervention for span in entered}
        self.on, self.value = (self._zeros(INTERVENTIONS) for _each in range(2))
        self.mask, self.value_by_age = (self._zeros(_WITH_AGES, AGE_GROUPS) for _each in range(2))
        for span in entered:
            self._enter(span)

    def _zeros(self, names: Iterable[str], *columns: int) -> dict[str, Array]:
        """Most interventions never act, and share one array."""
        never = np.zeros((self.periods, *columns))
        never.flags.writeable = False
        return {name: never.copy() if name in self.acting else never for name in names}

    def _enter(self, span: Span) -> None:
        name = span.intervention
        days = self.first_days
        periods = slice(bisect_right(days, span.first) - 1, bisect_right(days, span.last))
        value = self.value[name][periods]
        shares_days = INTERVENTIONS[name].overlaps_by_age
        # Rows that share days have no single value; the results file shows the sum or the largest.
        combine = np.add if name == "doses" else np.maximum
        value[:] = combine(value, span.value) if shares_days else span.value
        self.on[name][periods] = 1
        if name in self.mask:
            if not shares_days:
                self.mask[name][periods] = self.value_by_age[name][periods] = 0
            groups = slice(None) if span.ages == ALL_AGES else np.array(span.ages, dtype=int) - 1
            self.mask[name][periods, groups] = 1
            self.value_by_age[name][periods, groups] = span.value

    def coverage(self, name: str) -> Array:
        return self.value[name] / 100 if name in self.acting else self.value[name]

    def value_or(self, name: str, otherwise: float) -> Array:
        return np.where(self.on[name], self.value[name], otherwise)

    def share_by_age_or(self, name: str, otherwise: Array | float) -> Array:
        return np.where(self.mask[name], self.value_by_age[name] / 100, otherwise)

    def daily_value(self, name: str) -> Array:
        return self.value[name][self.period_of_day]


def schedule_of(
    project: Project, scenario: Scenario, quirks: Quirks, earlier: Sequence[Span] = ()
) -> Schedule:
    return scheduled(project, [*earlier, *spans_of(project, scenario, quirks)])


def scheduled(project: Project, spans: Sequence[Span], breaks: Sequence[int] = ()) -> Schedule:
    """For a run: a period begins wherever any coefficient changes."""
    changes = [*breaks, *first_days(project), *dosing_of(project, spans).changes]
    if any(span.intervention == "back_to_normal" for span in spans):
        changes.append(project.calibrated_days)
    return Schedule(spans, project.last_day, changes)
