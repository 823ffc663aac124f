"""The latest season in reports of several, and how many cases a usual season has."""

import math
from datetime import date, timedelta

import numpy as np

from como.aliases import Array
from como.analysis.observations import spread
from como.analysis.outcome import Outcome
from como.i18n import _
from como.project import Project
from como.project.reports import reports_of
from como.project.series import BY_WEEK

_WEEK, _YEAR = 7, 364
_WINDOW_WEEKS = 4  # Reports are judged by their totals over so many weeks.
_FALL, _RISE = 3, 2  # Times the low point: the season before it, and the one after it.
_NEARLY_A_RISE = 1.5
_BEYOND_CHANCE = 2.5  # Between the square roots of two counts: 3.5 standard deviations.
_FEWEST = 30  # In a window, for a season to have begun.
_SHORTEST_WEEKS, _LONGEST_WEEKS = 26, 78
_SAME_LOW_POINT = timedelta(weeks=13)
_USUAL_YEARS = 3
_SLOWING = 0.06  # Of the weekly growth, each week: a bell with a standard deviation of four weeks.
_FASTEST_GROWTH = 0.5


def season_start(project: Project, until: date | None) -> date | None:
    """The low point from which the latest season rose. None if the reports show only one."""
    first, totals = _window_totals(project, until or date.max)
    clear, nearly = (
        first + timedelta(weeks=week) if (week := _last_low_point(totals, rise)) else None
        for rise in (_RISE, _NEARLY_A_RISE)
    )
    # Revised reports may move the low point, or put the rise in doubt again.
    is_update = project.calibrated_until and project.calibrated_until <= (until or date.max)
    is_same = any(each and abs(each - project.start) <= _SAME_LOW_POINT for each in (clear, nearly))
    return project.start if is_update and is_same else clear


def has_earlier_seasons(project: Project) -> bool:
    """Whether a calibration has left reports out, by a start that the user did not choose."""
    return (
        project.is_seasonal
        and not project.reports_since
        and any(
            each.last < project.start and each.value > 0
            for name in BY_WEEK
            for each in reports_of(project.observed, name)
        )
    )


def next_season_sentences(project: Project, baseline: Outcome) -> list[str]:
    """A caveat or none, for a projection that rises again after a season that has ended."""
    if not (project.is_seasonal and 0 < project.calibrated_days < project.last_day):
        return []
    infections = baseline.series["predicted_reported_and_unreported"]
    past, ahead = np.split(infections, [project.calibrated_days])
    is_high = ahead > np.maximum(_RISE * np.minimum.accumulate(ahead), past.max() / 10)
    if _FALL * past[-1] > past.max() or not is_high.any():
        return []
    return [
        _(
            "This season seems to be over. The later rise is the next season, and the reports "
            "cannot yet show its time or size."
        )
    ]


def _window_totals(project: Project, until: date) -> tuple[date, Array]:
    """Of the largest series that is still reported, for the window that begins in each week."""
    known = ([e for e in reports_of(project.observed, name) if e.last <= until] for name in BY_WEEK)
    if not (series := [each for each in known if each]):
        return until, np.zeros(0)
    last = max(each[-1].last for each in series)
    current = (each for each in series if last - each[-1].last <= _SAME_LOW_POINT)
    reports = max(current, key=lambda each: sum(report.value for report in each))
    first = reports[0].first
    weeks = ((reports[-1].last - first).days + 1) // _WEEK
    if weeks < _WINDOW_WEEKS:
        return first, np.zeros(0)
    daily = spread(reports, first, (reports[-1].last - first).days + 1)
    weekly = _without_gaps(daily)[: weeks * _WEEK].reshape(weeks, _WEEK).sum(axis=1)
    return first, np.convolve(np.maximum(weekly, 0), np.ones(_WINDOW_WEEKS), "valid")


def _without_gaps(daily: Array) -> Array:
    """A gap gets the lower of its two ends, since many systems pause between seasons."""
    known, days = np.flatnonzero(~np.isnan(daily)), np.arange(len(daily))
    before = known[np.maximum(0, np.searchsorted(known, days, "right") - 1)]
    after = known[np.minimum(len(known) - 1, np.searchsorted(known, days))]
    return np.minimum(daily[before], daily[after])


def _last_low_point(totals: Array, rise: float) -> int:
    """Each week is judged by the weeks up to it, so newer reports never undo a decision."""

    def is_above(high: float, low: float, times: float) -> bool:
        is_clear = math.sqrt(high) - math.sqrt(low) >= _BEYOND_CHANCE
        return is_clear and high >= max(times * low, _FEWEST)

    start = 0
    for now in range(len(totals)):
        # The reports may begin in the middle of their first season.
        earliest = start + (_SHORTEST_WEEKS if start else _SHORTEST_WEEKS // 2)
        if now <= earliest:
            continue
        low = _lowest(totals, earliest, now)
        has_ended = is_above(totals[start:low].max(), totals[low], _FALL)
        if has_ended and is_above(totals[now], totals[low], rise):
            start = low
        elif now - start > _LONGEST_WEEKS:  # Without clear seasons, a fit still must not grow.
            low = _lowest(totals, earliest, now - _SHORTEST_WEEKS)
            start = low if totals[low:now].sum() >= _WINDOW_WEEKS * _FEWEST else start
    return start


def _lowest(totals: Array, first: int, stop: int) -> int:
    """The last of equals, which ends a run of zeros."""
    return stop - 1 - int(totals[first:stop][::-1].argmin())


def cases_in_earlier_years(project: Project) -> float | None:
    """The mean of up to three years before the run, of those with reports for half their days."""
    days = _USUAL_YEARS * _YEAR
    first = project.start - timedelta(days=days)
    years = spread(reports_of(project.observed, "cases"), first, days).reshape(-1, _YEAR)
    totals = [np.nansum(each) for each in years if np.isfinite(each).mean() >= 0.5]
    totals = [each for each in totals if each >= _FEWEST]
    return float(np.mean(totals)) if totals else None


def cases_in_a_usual_season(project: Project, cases: Array) -> float:
    """Without earlier years, this season stands in: `cases` so far, and the rest of a bell."""
    if earlier := cases_in_earlier_years(project):
        return earlier
    daily = np.maximum(0, _without_gaps(cases))
    latest, before = daily[-2 * _WEEK :].sum() / 2, daily[-4 * _WEEK : -2 * _WEEK].sum() / 2
    growth = min(_FASTEST_GROWTH, math.log((latest + 1) / (before + 1)) / 2)
    weeks = np.arange(_SHORTEST_WEEKS) + 1.5
    to_come = latest * np.exp(growth * weeks - _SLOWING * weeks**2 / 2).sum()
    return float(np.nansum(cases) + to_come)
