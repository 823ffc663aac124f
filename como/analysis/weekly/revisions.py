"""What a newer file adds to the reports that a project has, and what it revises."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from como.project import Project
from como.project.reports import Report, reports_of
from como.project.series import OBSERVED_SERIES

Reports = Mapping[str, Sequence[Report]]
_LARGE, _FEW = 0.4, 30  # A share of the figures that both have; and a number that is no sign.


class Revision(NamedTuple):
    series: str
    added: int  # Reports after the last one that was known.
    last: date
    revised: int  # Earlier figures that changed, came late or were withdrawn.
    before: float  # The total of the earlier figures that the file covers again.
    after: float
    moved: float  # The changes, without their signs.

    @property
    def is_suspect(self) -> bool:
        """It is more like another place or indicator than like late reports."""
        return self.moved > max(_LARGE * max(self.before, self.after), _FEW)


def reports_in(project: Project) -> dict[str, Sequence[Report]]:
    return {name: each for name in OBSERVED_SERIES if (each := reports_of(project.observed, name))}


def _is_within(report: Report, newer: Sequence[Report]) -> bool:
    return bool(newer) and newer[0].first <= report.last and report.first <= newer[-1].last


def revisions(known: Reports, newer: Reports) -> list[Revision]:
    return [_revision(name, known.get(name, ()), each) for name, each in newer.items() if each]


def _revision(series: str, known: Sequence[Report], newer: Sequence[Report]) -> Revision:
    first, last = (known[0].last, known[-1].last) if known else (date.min, date.min)
    old = {each.last: each.value for each in known if _is_within(each, newer)}
    new = {each.last: each.value for each in newer if first <= each.last <= last}
    changes = [new.get(day, 0) - old.get(day, 0) for day in old.keys() | new.keys()]
    return Revision(
        series,
        sum(each.last > last for each in newer),
        newer[-1].last,
        sum(abs(each) > 1e-9 for each in changes),
        sum(old.values()),
        sum(new.values()),
        sum(map(abs, changes)),
    )


def superseded(known: Reports, newer: Reports) -> dict[str, list[Report]]:
    """The newer reports, with the known ones that are outside their dates."""
    return {
        name: sorted([*(r for r in known.get(name, ()) if not _is_within(r, own)), *own])
        for name in {**known, **newer}
        for own in [newer.get(name, ())]
    }


def last_day_of(reports: Reports) -> date:
    return max((each[-1].last for each in reports.values() if each), default=date.min)
