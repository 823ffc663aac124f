"""Doubts about the newest reports: days that are not all in, a backlog, or reporting that stopped.

Each is judged against the series' own habits, so that weekends and real falls pass.
"""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.observations import spread
from como.i18n import N_, _, format_date, format_period
from como.project import Project
from como.project.left_out import LeftOut, Reason
from como.project.reports import reports_of
from como.project.series import FORECAST, SERIES

_WEEK = 7
_HABIT_DAYS = 119
_ENOUGH = 20  # Expected, for a shortfall to be more than chance.
_LOW, _VERY_LOW, _FALLING = 0.4, 0.25, 0.85  # Shares of what was expected.
_SPIKE = 3  # Times every other recent day.

_SENTENCES: dict[Reason, str] = {
    "incomplete": N_("{series}: the reports of {days} seem not to be all in yet."),
    "backlog": N_("{series}: the report of {days} looks like a backlog."),
    "stopped": N_("{series}: reporting seems to have stopped, because {days} has only zeros."),
}


def with_doubts(project: Project, until: date) -> Project:
    """The doubts of an earlier calibration give way to new ones. The user's rulings stay."""
    ruled = [each for each in project.left_out if each.reason == "chosen" or each.is_overruled]
    found = [
        doubt
        for name in FORECAST
        for doubt in doubts_about(project, name, until)
        if not any(each.is_overruled and each.overlaps(doubt) for each in ruled)
    ]
    return project.replace(left_out=[*ruled, *found])


def doubts_about(project: Project, series: str, until: date) -> Iterator[LeftOut]:
    given = [each for each in reports_of(project.observed, series) if each.last <= until]
    if not given:
        return
    days, last = 3 * _HABIT_DAYS, given[-1].last
    start = last - timedelta(days=days - 1)
    daily = spread(given[-days:], start, days)

    def doubt(reason: Reason, count: int, before_last: int = 0) -> LeftOut:
        end = last - timedelta(days=before_last)
        return LeftOut(series=series, first=end - timedelta(count - 1), last=end, reason=reason)

    if zeros := _stopped(daily):
        yield doubt("stopped", zeros)
    elif given[-1].days >= _WEEK:
        if _is_short_period([each.value for each in given[-3:]]):
            yield doubt("incomplete", given[-1].days)
    else:
        if (ago := _backlog(daily)) is not None:
            yield doubt("backlog", 1, ago)
        elif (count := _incomplete(daily)) and not _is_holiday(last):
            yield doubt("incomplete", count)


def _stopped(daily: Array) -> int:
    """The days of zeros at the end, if a week or more of them follow many reports."""
    reported = np.flatnonzero(daily > 0)
    if not len(reported):
        return 0
    zeros, recent = len(daily) - 1 - int(reported[-1]), reported[reported > reported[-1] - 56]
    longest_pause = int(np.diff(recent).max(initial=1)) - 1
    was_busy = np.nansum(daily[: reported[-1] + 1][-_WEEK:]) >= _ENOUGH and len(recent) >= 4
    is_zero = not np.nansum(np.abs(daily[reported[-1] + 1 :]))
    return zeros if was_busy and is_zero and zeros >= max(_WEEK, 2 * longest_pause) else 0


def _is_short_period(values: list[float]) -> bool:
    """Of weekly or monthly reports, which seldom fall so far at once."""
    if len(values) < 3 or min(values[:2]) < 2 * _ENOUGH:
        return False
    return values[2] < _LOW * values[1] * min(1, values[1] / values[0]) * _FALLING


def _backlog(daily: Array) -> int | None:
    """How many days before the last it came. Catching up after a pause is no backlog."""
    ago = int(np.nanargmax(daily[::-1][: 2 * _WEEK]))
    at = len(daily) - 1 - ago
    others, week_before = np.delete(daily, at)[at - 4 * _WEEK :], daily[at - _WEEK : at]
    if np.count_nonzero(others > 0) < 2 * _WEEK:
        return None
    is_spike = daily[at] > _SPIKE * max(np.nanmax(others), _ENOUGH / 2)
    return ago if is_spike and daily[at] > 1.5 * np.nansum(week_before) else None


def _incomplete(daily: Array) -> int:
    """The days at the end that fall far below the same weekdays of the two weeks before."""
    before, after = (np.nansum(daily[-weeks * _WEEK :][:_WEEK]) for weeks in (3, 2))
    growth = after / before if min(before, after) > 0 else 1
    trend = min(1, growth)  # Growth may have ended, so only a fall is expected to go on.
    lower = np.fmin(daily[_WEEK:-_WEEK], daily[: -2 * _WEEK])  # Either may have been a spike.
    expected = np.where(lower > 0, lower, np.nan)
    shares = daily[2 * _WEEK :] / expected
    latest = shares[::-1][: _WEEK - 1] / trend
    if not (0 <= latest[0] < _LOW and expected[-1] * trend >= _ENOUGH):
        return 0
    count = int(np.argmin([*(latest < _FALLING * max(1, min(1.5, growth)) ** 2), False]))
    earlier = shares[-count - _HABIT_DAYS : -count][
        expected[-count - _HABIT_DAYS : -count] >= _ENOUGH
    ]
    fades = count >= 3 and (np.diff(latest[:3]) > 0).all() and latest[2] > 2 * latest[0]
    is_unusual = len(earlier) >= _WEEK and np.count_nonzero(earlier < _LOW) <= 3 * fades
    return count if is_unusual and (fades or latest[0] < _VERY_LOW) else 0


def _is_holiday(day: date) -> bool:
    """On these days many countries count little. Reports run a day or two behind."""
    around_new_year = (day.month, day.day) >= (12, 24) or (day.month, day.day) <= (1, 4)
    easter = (pd.Timestamp(day.year, 1, 1) + pd.offsets.Easter()).date()
    return around_new_year or -2 <= (day - easter).days <= 3


def doubt_sentence(doubt: LeftOut) -> str:
    days = format_period(doubt.first, doubt.last)
    told = _(_SENTENCES[doubt.reason]).format(
        series=_(SERIES[doubt.series].label),
        days=format_date(doubt.last) if doubt.first == doubt.last else days,
    )
    if doubt.is_overruled:
        return f"{told} {_('You have chosen to use these figures.')}"
    return f"{told} {_('The calibration leaves these figures out.')}"
