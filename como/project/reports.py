"""The reports of one series, and the days that each covers."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

from como.project.parts import Observation
from como.project.remembering import remembered
from como.project.series import COUNTED

_WEEK = 7


class Report(NamedTuple):
    last: date
    value: float
    days: int = 1

    @property
    def first(self) -> date:
        return self.last - timedelta(days=self.days - 1)


@remembered
def reports_of(observed: Iterable[Observation], series: str) -> Sequence[Report]:
    """One series without its gaps, in order of day."""
    covered = f"{series}_days" if series in COUNTED else None
    given = (
        Report(each.day, value, (covered and getattr(each, covered)) or 1)
        for each in observed
        if (value := getattr(each, series)) is not None
    )
    return tuple(sorted(given))


def by_date(observed: Iterable[Observation], series: str) -> dict[date, float]:
    """As given: each value on the last day that it covers."""
    return {each.last: each.value for each in reports_of(observed, series)}


def as_observations(series: Mapping[str, Iterable[Report]]) -> list[Observation]:
    days: dict[date, dict[str, Any]] = {}
    for name, reports in series.items():
        for last, value, covered in reports:
            values = days.setdefault(last, {})
            values |= {name: value, f"{name}_days": covered} if name in COUNTED else {name: value}
    return [Observation(day=day, **days[day]) for day in sorted(days)]


def since_previous(days: Sequence[date]) -> list[int]:
    """The days that each report covers, if it holds all that came since the one before it."""
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    return [min(_WEEK, gaps[0]), *gaps] if gaps else [1] * len(days)


def covering_gaps(observed: Sequence[Observation]) -> tuple[Observation, ...]:
    """With each count as the total since the previous one."""
    covered: dict[date, dict[str, int]] = {each.day: {} for each in observed}
    for series in COUNTED:
        days = list(by_date(observed, series))
        for day, count in zip(days, since_previous(days), strict=True):
            covered[day][f"{series}_days"] = count
    return tuple(each.replace(**covered[each.day]) for each in observed)
