"""Periods that have no row. They are gaps, or zeros that the source does not store."""

import calendar
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise
from statistics import median_low
from typing import NamedTuple

from como.files.reports.choices import Guesses
from como.files.reports.counting.coverage import is_monthly
from como.files.reports.extracting.amounts import Amounts, ByDay
from como.files.reports.words.periods import Period
from como.i18n import _, format_date, format_value, ngettext

SMALL = 10  # Beside a smaller count, a zero is plausible.
_LARGE = 30  # Beside a larger one, a report is more likely to be missing.
_WEEK, _MONTH = 7, 30
_FEWEST_FOR_A_RHYTHM = 4


class Absent(NamedTuple):
    """The periods of the file's rhythm in which one series has no figure."""

    zeros: list[Period]  # Those that can be taken as zeros.
    outside: list[Period]  # Before the series began, or after it was last reported.
    doubtful: list[Period]  # The zeros that stand between large counts.
    is_plausible: bool  # Some of the zeros stand beside small counts.
    step: int  # The days of the rhythm.


def absent_in(amounts: Amounts, periods: Collection[Period]) -> Absent:
    """`periods` are those of the whole file."""
    values = amounts.summed(carried=False)
    own = [Period(day, amounts.days_covered[day]) for day in values or amounts.days_covered]
    step, every = _rhythm(own, periods)
    blank = set[date]().union(*amounts.blanks.values())
    runs = [list(run) for _has, run in groupby(every, lambda each: each.last in values)]
    zeros, outside, doubtful, is_plausible = [], [], [], False
    for at, run in enumerate(runs):
        if run[0].last in values:
            continue
        ends = [each[-1] for each in runs[:at][-1:]] + [each[0] for each in runs[at + 1 : at + 2]]
        beside = [values[each.last] for each in ends]
        missing = [each for each in run if each.last not in blank]
        if len(beside) == 1 and beside[0] > _LARGE:
            outside += missing
            continue
        zeros += missing
        doubtful += missing if min(beside, default=0) > _LARGE else []
        is_plausible |= bool(missing) and sum(beside) < SMALL * max(1, len(beside))
    return Absent(zeros, outside, doubtful, is_plausible, step)


def _rhythm(own: Sequence[Period], periods: Collection[Period]) -> tuple[int, list[Period]]:
    """Its days, and all its periods. A weekly series keeps its weeks in a daily file."""
    if lengths := [each.days for each in own if each.days]:
        step = median_low(lengths)
        alike = {each for each in periods if each.days and abs(each.days - step) <= step // 8}
    else:
        alike = {each for each in periods if not each.days}
        step = _step(sorted(each.last for each in alike))
        own_step = _step([each.last for each in own]) if len(own) >= _FEWEST_FOR_A_RHYTHM else 1
        if step == 1 < own_step:
            step, alike = own_step, set()
    known = sorted({each.last: each for each in (*alike, *own)}.values())
    between = [each for pair in pairwise(known) for each in _between(*pair, step)]
    return step, sorted([*known, *between])


def _step(days: Sequence[date]) -> int:
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    if not gaps:
        return 1
    if is_monthly(days):
        return _MONTH
    if len(gaps) >= _FEWEST_FOR_A_RHYTHM and not any(gap % (2 * _WEEK) for gap in gaps):
        return 2 * _WEEK
    # A few weekly reports may be a day or two late.
    on_one_weekday = max(Counter(day.weekday() for day in days).values())
    is_about_weekly = min(gaps) >= _WEEK - 2 and median_low(gaps) <= _WEEK
    return _WEEK if on_one_weekday >= 0.75 * len(days) or is_about_weekly else 1


def _between(earlier: Period, later: Period, step: int) -> Iterator[Period]:
    day = earlier.last
    room = later.days or (step + 1) // 2
    while (later.last - (following := _after(day, step))).days >= room:
        yield Period(following, earlier.days and (following - day).days)
        day = following


def _after(day: date, step: int) -> date:
    is_last = (day + timedelta(days=1)).day == 1
    if step < 28 or not (is_last or day.day == 1):
        return day + timedelta(days=step)
    year, month = divmod(12 * day.year + day.month - 1 + round(step / _MONTH), 12)
    return date(year, month + 1, calendar.monthrange(year, month + 1)[1] if is_last else 1)


def with_zeros(amounts: Amounts, absent: Absent) -> tuple[ByDay, dict[date, int | None]]:
    """The counts, and the days that each covers."""
    values = amounts.summed(carried=False) | {each.last: 0.0 for each in absent.zeros}
    covered = amounts.days_covered | dict(absent.zeros)
    return dict(sorted(values.items())), dict(sorted(covered.items()))


def tell_of_zeros(absent: Absent, values: ByDay, place: str, guesses: Guesses) -> None:
    if count := len(absent.zeros):
        cause = ngettext(
            "{count} period has no row, and is taken as zero.",
            "{count} periods have no row, and are taken as zeros.",
            count,
        )
        ends_in_zero = absent.zeros[-1].last == max(values)
        remedy = _("This includes the last period. Check that its report is not just late.")
        guesses.notice(place, cause.format(count=format_value(count)), remedy * ends_in_zero)
    if absent.doubtful:
        cause = _("The zero of {day} stands between large counts.")
        remedy = _("If that report is missing, leave it out of the calibration.")
        guesses.notice(place, cause.format(day=format_date(absent.doubtful[0].last)), remedy)
    if absent.outside:
        cause = _("This series starts later or ends earlier than the file, with a large count.")
        guesses.notice(place, cause, _("The periods outside it stay gaps."))
