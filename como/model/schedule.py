"""From a scenario's rows to the days on which each really acts."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.model.stretches import first_days
from como.project import Project, Row, Scenario
from como.project.ages import AGE_GROUPS, ALL_AGES
from como.project.editions import Quirk, Quirks
from como.project.interventions import INTERVENTIONS, Origin


class Span(NamedTuple):
    """A row in force from day `first` to day `last`, both included."""

    intervention: str
    first: int
    last: int
    value: float
    ages: tuple[int, ...]  # Empty means nobody.
    row: int | None  # Its place in the scenario; None where it is the baseline's.
    is_armed: bool = False  # It has a trigger, so it only may act on these days.


def spans_of(project: Project, scenario: Scenario, quirks: Quirks) -> list[Span]:
    until = scenario.follows_baseline_until
    followed = project.scenarios[0].rows if until else ()
    return list(_spans(project.start, project.last_day, scenario.rows, followed, until, quirks))


@lru_cache(maxsize=64)  # A redraw asks several times for each scenario.
def _spans(
    start: date,
    last_day: int,
    rows: tuple[Row, ...],
    followed: tuple[Row, ...],
    until: date | None,
    quirks: Quirks,
) -> tuple[Span, ...]:
    spans = list(_each_span(start, last_day, rows, quirks))
    if until is not None:
        parting = (until - start).days
        shared = _spans(start, last_day, followed, (), None, quirks)
        spans = [
            *(span._replace(last=min(span.last, parting), row=None) for span in shared),
            *(span._replace(first=max(span.first, parting + 1)) for span in spans),
        ]
    return tuple(span for span in spans if span.first <= span.last)


def _each_span(start: date, last_day: int, rows: Sequence[Row], quirks: Quirks) -> Iterator[Span]:
    by_kind: dict[str, list[Span]] = defaultdict(list)
    for index, row in sorted(enumerate(rows), key=lambda pair: pair[1].start):
        first, last = (row.start - start).days, (row.end - start).days
        first, last = max(first, 0), min(last, last_day)
        if Quirk.LAST_DAY_DROPPED in quirks:  # Rows outside the run are kept, at its edge.
            first, last = min(first, last_day), max(last, 0)
        span = Span(
            row.intervention,
            first,
            last,
            row.value,
            _ages_of(row, quirks),
            index,
            bool(row.trigger),
        )
        by_kind[row.intervention].append(span)

    if Quirk.PARTIAL_CLOSURE_START in quirks:
        partial = by_kind["partial_school_closure"]
        for n, (span, full) in enumerate(zip(partial, by_kind["school_closure"], strict=False)):
            if span.first > 0 and full.first <= span.last:
                partial[n] = span._replace(first=full.first)

    for spans in by_kind.values():
        if Quirk.LAST_DAY_DROPPED in quirks:
            ends = {span.last for span in spans}
            spans = [
                span._replace(first=span.first - (span.first - 1 in ends), last=span.last - 1)
                for span in spans
            ]
        yield from spans


def _ages_of(row: Row, quirks: Quirks) -> tuple[int, ...]:
    kind = INTERVENTIONS[row.intervention]
    if kind.by_age and row.ages:
        return row.ages
    in_the_app = kind.by_age and kind.origin is not Origin.ADDED
    return () if in_the_app and Quirk.BLANK_AGES_MEAN_NOBODY in quirks else ALL_AGES


class Schedule:
    """The run cut into periods in which no intervention changes. Arrays have a row a period.

    A period also begins on each day of `breaks`.
    """

    def __init__(self, spans: Sequence[Span], last_day: int, breaks: Sequence[int] = ()) -> None:
        final = max(last_day - 1, 0)  # Day T uses the interventions of day T − 1.
        changes = {0, *breaks, *(span.first for span in spans), *(span.last + 1 for span in spans)}
        self.first_days = sorted(day for day in changes if 0 <= day <= final)
        self.spans = spans
        self.periods = len(self.first_days)
        self.period_of_day = np.searchsorted(self.first_days, np.arange(last_day + 1), "right") - 1

        self.on = {name: np.zeros(self.periods) for name in INTERVENTIONS}
        self.value = {name: np.zeros(self.periods) for name in INTERVENTIONS}
        with_ages = [name for name, kind in INTERVENTIONS.items() if kind.by_age]
        self.mask = {name: np.zeros((self.periods, AGE_GROUPS)) for name in with_ages}
        self.value_by_age = {name: np.zeros((self.periods, AGE_GROUPS)) for name in with_ages}
        for span in spans:
            if span.first <= final and not span.is_armed:
                self._enter(span)

    def _enter(self, span: Span) -> None:
        name = span.intervention
        days = self.first_days
        periods = slice(bisect_right(days, span.first) - 1, bisect_right(days, span.last))
        value = self.value[name][periods]
        shares_days = INTERVENTIONS[name].overlaps_by_age
        # Rows that share days have no single value; the results file shows the largest.
        value[:] = np.maximum(value, span.value) if shares_days else span.value
        self.on[name][periods] = 1
        if name in self.mask:
            if not shares_days:
                self.mask[name][periods] = self.value_by_age[name][periods] = 0
            groups = slice(None) if span.ages == ALL_AGES else np.array(span.ages, dtype=int) - 1
            self.mask[name][periods, groups] = 1
            self.value_by_age[name][periods, groups] = span.value

    def coverage(self, name: str) -> Array:
        return self.value[name] / 100

    def value_or(self, name: str, otherwise: float) -> Array:
        return np.where(self.on[name], self.value[name], otherwise)

    def share_by_age_or(self, name: str, otherwise: Array | float) -> Array:
        return np.where(self.mask[name], self.value_by_age[name] / 100, otherwise)

    def daily_value(self, name: str) -> Array:
        return self.value[name][self.period_of_day]


def schedule_of(project: Project, scenario: Scenario, quirks: Quirks) -> Schedule:
    return Schedule(spans_of(project, scenario, quirks), project.last_day, first_days(project))
