"""Periods that have no row. They are gaps, or zeros that the source does not store."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise
from statistics import median_low

from como.files.reports.choices import OPTIONS, Guesses
from como.files.reports.counting.coverage import gaps_in, is_monthly
from como.files.reports.counting.table import SMALL, Counted, Table
from como.files.reports.extracting.amounts import ByDay
from como.files.reports.words.periods import Period, months
from como.i18n import _, ngettext
from como.project.series import DOSES

_LARGE = 30  # Beside a larger count, a report is more likely to be missing.
_WEEK, _MONTH = 7, 30
_FEWEST_FOR_A_RHYTHM = 4


class Absent:
    """The periods of the file's rhythm in which one series has no figure."""

    def __init__(self, series: Counted, of_file: Collection[Period], taken_as: str | None) -> None:
        values, covered = series.amounts.summed(), series.amounts.days_covered
        own = [Period(day, covered[day]) for day in values or covered]
        self.step, every = _rhythm(own, of_file)
        self.taken_as = taken_as
        self.zeros: list[Period] = []  # Those that can be taken as zeros.
        self.is_plausible = False  # Some of the zeros stand beside small counts.
        self._doubtful: list[Period] = []  # The zeros that stand between large counts.
        self._has_outside = False  # Some are before the series began, or after it ended.
        runs = [list(run) for _has, run in groupby(every, lambda each: each.last in values)]
        for before, run, after in zip([[], *runs], runs, [*runs[1:], []], strict=False):
            missing = [p for p in run if p.last not in values and p.last not in series.blank_days]
            beside = [values[each.last] for each in before[-1:] + after[:1] if missing]
            if len(beside) == 1 and beside[0] > _LARGE:
                self._has_outside = True
            elif missing:
                self.zeros += missing
                self._doubtful += missing if min(beside, default=0) > _LARGE else []
                self.is_plausible |= sum(beside) < SMALL * max(1, len(beside))

    def tell_of_zeros(self, values: ByDay, guesses: Guesses) -> None:
        if count := len(self.zeros):
            cause = ngettext(
                "{count} period has no row, and is taken as zero.",
                "{count} periods have no row, and are taken as zeros.",
                count,
            )
            remedy = _("This includes the last period. Check that its report is not just late.")
            guesses.tell(cause, remedy if self.zeros[-1].last == max(values) else "", count=count)
        if self._doubtful:
            cause = _("The zero of {day} stands between large counts.")
            remedy = _("If that report is missing, leave it out of the calibration.")
            guesses.tell(cause, remedy, day=self._doubtful[0].last)
        if self._has_outside:
            cause = _("This series starts later or ends earlier than the file, with a large count.")
            guesses.tell(cause, _("The periods outside it stay gaps."))


def settle_absent(every: dict[str, Counted], table: Table, guesses: Guesses) -> dict[str, Absent]:
    chosen = guesses.choices.absent or ("zero" if table.omits_zeros else None)
    absent = {
        name: Absent(each, table.figures.periods, chosen)
        for name, each in every.items()
        if each.kind in ("new", "daily") and not each.totals and table.figures.periods
    }
    plausible = [every[name] for name, each in absent.items() if each.is_plausible]
    doubtful = [each.label for each in plausible if each.kind == "new" and each.name not in DOSES]
    if doubtful and not chosen and not table.has_zeros:
        cause = _("Some periods have no row of “{series}”, and the file has no zeros.")
        remedy = _("Some systems, such as DHIS2, do not store zeros. Say what a missing row means.")
        guesses.ask(("absent",), OPTIONS["absent"], cause, remedy, series=doubtful[0])
    if any(each.zeros for each in absent.values()):
        # With no choice, the rhythm decides for each gap, which is neither of the answers.
        guesses.settle(("absent",), _("Missing rows"), chosen or "")
    return absent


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
    if not (gaps := gaps_in(days)):
        return 1
    if is_monthly(days):
        return _MONTH
    if len(gaps) >= _FEWEST_FOR_A_RHYTHM and not any(gap % (2 * _WEEK) for gap in gaps):
        return 2 * _WEEK
    # A few weekly reports may be a day or two late.
    on_one_weekday = max(Counter(map(date.weekday, days)).values())
    is_about_weekly = min(gaps) >= _WEEK - 2 and median_low(gaps) <= _WEEK
    return _WEEK if on_one_weekday >= 0.75 * len(days) or is_about_weekly else 1


def _between(earlier: Period, later: Period, step: int) -> Iterator[Period]:
    day, room = earlier.last, later.days or (step + 1) // 2
    while (later.last - (following := _after(day, step))).days >= room:
        yield Period(following, earlier.days and (following - day).days)
        day = following


def _after(day: date, step: int) -> date:
    if step < 28 or 1 not in (day.day, (day + timedelta(days=1)).day):
        return day + timedelta(days=step)
    last = months(day.year, day.month + round(step / _MONTH), 1).last
    return last.replace(day=1) if day.day == 1 else last
