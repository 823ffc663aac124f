"""Keeping each outlook, and judging it by the reports that came later."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np

from como.analysis.forecast import NEAR_WEEKS, Outlook
from como.analysis.observations import spread
from como.project import Project
from como.project.left_out import LeftOut
from como.project.limits import MOST_OUTLOOKS
from como.project.outlooks import KeptOutlook
from como.project.reports import reports_of
from como.project.series import FORECAST

EDGES = (0.05, 0.5, 0.95)
_WEEK = 7


def with_outlook_kept(project: Project, outlook: Outlook) -> Project:
    """In place of any from the same last report. Only what is reported can be judged."""
    kept: list[Any] = [each for each in project.outlooks if each.last_report != outlook.last_report]
    for series in (name for name in FORECAST if name in outlook.reported):
        weeks = np.transpose([outlook.quantile(series, each) for each in EDGES])[:NEAR_WEEKS]
        kept.append(
            KeptOutlook.model_validate(
                {
                    "last_report": outlook.last_report,
                    "series": series,
                    "weeks": weeks.round().tolist(),
                }
            )
        )
    kept.sort(key=lambda each: each.last_report)
    return project.replace(outlooks=kept[-MOST_OUTLOOKS:])


class Projected(NamedTuple):
    """One week of one outlook."""

    last_report: date
    series: str
    week: int  # From 1.
    low: float
    median: float
    high: float
    reported: float | None  # None until the whole week is in.

    @property
    def end(self) -> date:
        return self.last_report + timedelta(weeks=self.week)

    @property
    def is_inside(self) -> bool:
        return self.reported is not None and self.low <= round(self.reported) <= self.high


def record_of(project: Project) -> Iterator[Projected]:
    """The oldest first. The reports are the latest, with their revisions."""
    for each in project.outlooks:
        for number, edges in enumerate(each.weeks, 1):
            end = each.last_report + timedelta(weeks=number)
            reported = reported_in_week(project, each.series, end)
            yield Projected(each.last_report, each.series, number, *edges, reported)


def reported_in_week(project: Project, series: str, end: date) -> float | None:
    """None if a day has no report, or one that is left out, such as an incomplete one."""
    week = LeftOut(series=series, first=end - timedelta(days=_WEEK - 1), last=end)
    if any(week.overlaps(each) and not each.is_overruled for each in project.left_out):
        return None
    near = (r for r in reports_of(project.observed, series) if r.last >= week.first)
    total = float(spread(near, week.first, _WEEK).sum())
    return None if np.isnan(total) else total
