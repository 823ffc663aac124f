"""Which days each count covers, where the file gives only its date."""

import calendar
import math
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise
from statistics import median_low

from como.files.reports.extracting.amounts import ByDay
from como.files.reports.words.periods import Period
from como.project.reports import Report

_WEEK = 7
_LATE = 1.5  # Times the usual spacing. A longer gap may hide a report that is missing.
_FEWEST_WEEKS = 3
_TELLING = 30  # A smaller count can double by chance.


def gaps_in(days: Sequence[date]) -> list[int]:
    return [(later - earlier).days for earlier, later in pairwise(days)]


def _days_in_month(day: date) -> int:
    return calendar.monthrange(day.year, day.month)[1]


def is_monthly(days: Sequence[date]) -> bool:
    ends = (day.day in (1, _days_in_month(day)) for day in days)
    return len(days) > 1 and all(ends) and min(gaps_in(days)) >= 28


def by_rhythm(counts: ByDay, totals: ByDay) -> list[Report]:
    """A count covers the days since the report before it, unless the gap is out of rhythm.

    Then the running total decides, if the file has one. Otherwise the size of the counts after
    such gaps shows whether they make up for them, as a Monday does for the weekend.
    """
    days, gaps = list(counts), gaps_in(list(counts))
    if is_monthly(days) and days[0].day > 1:
        return [Report(day, value, _days_in_month(day)) for day, value in counts.items()]
    middle = median_low(gaps or [1])
    usual = [_usual_gap(gaps, at, middle) for at in range(len(gaps))]
    covered = [gap if gap <= _LATE * each else each for gap, each in zip(gaps, usual, strict=True)]
    reports = list(map(Report, days, counts.values(), [usual[0] if usual else 1, *covered]))
    if reports and reports[0].days >= 28 and days[0].day == _days_in_month(days[0]):
        reports[0] = reports[0]._replace(days=days[0].day)
    late = [at for at, gap in enumerate(gaps, 1) if gap > reports[at].days]
    shown = {
        at: totals[days[at]] - totals[days[at - 1]] == counts[days[at]]
        for at in late
        if days[at] in totals and days[at - 1] in totals
    }
    expected = {at: _expected(reports, at, late) for at in late if at not in shown}
    for at, (if_missing, if_made_up) in expected.items():
        fits = [abs(reports[at].value - each) < 0.15 * each for each in (if_missing, if_made_up)]
        if if_missing >= _TELLING and any(fits):
            shown[at] = fits[1]
    rest = [at for at in late if at not in shown]
    if_missing, if_made_up = (sum(expected[at][n] for at in rest) for n in (0, 1))
    between = math.sqrt(max(0, if_missing * if_made_up))
    made_up_for = 0 < between < sum(reports[at].value for at in rest)
    for at in late:
        if shown.get(at, made_up_for):
            reports[at] = reports[at]._replace(days=gaps[at - 1])
    if 1 in late and reports[1].days == _WEEK and reports[0].value > reports[1].value / 3:
        reports[0] = reports[0]._replace(days=_WEEK)
    return reports


def by_step(counts: ByDay, step: int) -> list[Report]:
    """Each count covers one period of the rhythm, and never a gap before it."""
    days = list(counts)
    if step >= 28 and all(day.day == _days_in_month(day) for day in days):
        return [Report(day, value, day.day) for day, value in counts.items()]
    covered = [gap if gap <= _LATE * step else step for gap in gaps_in(days)]
    return list(map(Report, days, counts.values(), [step, *covered]))


def _usual_gap(gaps: Sequence[int], at: int, middle: int) -> int:
    """From the three gaps up to it or from it, since the rhythm may change midway."""
    if len(gaps) == 1:
        return gaps[0] if gaps[0] in (_WEEK, 2 * _WEEK) else 1
    if gaps[at] == 1 and at:  # It is never late.
        return 1
    windows = (gaps[max(0, at - 2) : at + 1], gaps[at : at + 3])
    usual = max(median_low(each) for each in windows if len(each) > 1)
    if middle == _WEEK < usual <= _LATE * _WEEK:  # A late report sets no new rhythm.
        return _WEEK
    runs = (gaps[max(0, at - _WEEK + 1) : at + 1], gaps[at : at + _WEEK])
    is_daily = middle == 1 and not any(len(run) == _WEEK and min(run) > 1 for run in runs)
    return 1 if usual < _WEEK - 1 and is_daily else usual


def _expected(reports: Sequence[Report], at: int, late: Sequence[int]) -> tuple[float, float]:
    """The count after a gap: if reports are missing, and if it makes up for them."""
    around = range(max(0, at - 4), min(len(reports), at + 5))
    near = [reports[n] for n in around if n not in late and (n or 1 not in late)]
    rate = sum(each.value for each in near) / max(1, sum(each.days for each in near))
    return rate * reports[at].days, rate * (reports[at].last - reports[at - 1].last).days


def from_first_days(days: Sequence[date]) -> dict[date, Period]:
    """For weeks or months that are dated by their first day."""
    usual = median_low(gaps_in(days) or [_WEEK])
    lengths = [gap if gap <= _LATE * usual else usual for gap in [*gaps_in(days), usual]]
    if is_monthly(days):
        lengths = [_days_in_month(day) for day in days]
    return {day: Period(day + timedelta(n - 1), n) for day, n in zip(days, lengths, strict=False)}


def without_weekly_zeros(reports: Sequence[Report]) -> list[Report]:
    """Six zeros and then a count, week after week, are one weekly report."""
    ends = [at for at, each in enumerate(reports) if each.value]
    weekdays, weeks = {reports[at].last.weekday() for at in ends}, []
    if is_all_weekly := len(ends) > _FEWEST_WEEKS and len(weekdays) == 1:
        weeks = [at for at, each in enumerate(reports) if each.last.weekday() in weekdays]
    else:
        # A few cases can fall on one weekday by chance.
        steps = [(b, b - a == _WEEK and reports[b].value >= _WEEK) for a, b in pairwise(ends)]
        for is_week, run in groupby(steps, lambda step: step[1]):
            if len(found := [at for at, _is_week in run]) >= _FEWEST_WEEKS and is_week:
                weeks += found
    merged = dict(enumerate(reports))
    for at in weeks:
        first = reports[at].last - timedelta(days=_WEEK - 1)
        zeros = [n for n in range(max(0, at - _WEEK + 1), at) if reports[n].first >= first]
        if len(zeros) == min(at, _WEEK - 1) > 0 or (zeros and is_all_weekly):
            merged[at] = reports[at]._replace(days=_WEEK)
            for n in zeros:
                merged.pop(n, None)
    # The week under way has not been reported.
    return [each for at, each in merged.items() if not is_all_weekly or at <= weeks[-1]]


def every_seventh(counts: ByDay) -> list[Report]:
    """For sums of the last seven days, given on every day."""
    last = max(counts)
    return [Report(day, counts[day], _WEEK) for day in counts if (last - day).days % _WEEK == 0]
