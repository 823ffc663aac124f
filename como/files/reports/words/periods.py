"""Days, weeks and months as people and DHIS2 write them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from como.files.reading.cells import BadCell, Cell
from como.files.reading.dates import DateReader, is_written_date, month_number
from como.i18n import _
from como.project.limits import EARLIEST_DATE, LATEST_DATE

_WEEK_WORD = (
    r"(?:epi\.? ?)?(?:weeks?|wk|semaine|semana|sem|settimana|неделя|нед|الأسبوع|أسبوع|ew|se|w|s)"
)
_START, _OF = r"(?P<start>sun|wed|thu|sat)?", r"(?:[-_/.,( ]+|\s+(?:of|de)\s+)"
_YEAR, _NUMBER, _GAP = r"(?P<year>(?:19|20|21)\d\d)", r"(?P<number>\d\d?)", r"[-_/.,: ]*"
_WEEKS = [
    re.compile(rf"(?i){_YEAR}{_GAP}{_START}{_WEEK_WORD}{_GAP}{_NUMBER}"),
    re.compile(rf"(?i){_START} ?{_WEEK_WORD}{_GAP}{_NUMBER}{_OF}{_YEAR}\)?"),
]
# Only the heading can say whether 2021-05 is a week or a month.
_NUMBERED = [re.compile(rf"{_YEAR}[-_/. ]?{_NUMBER}"), re.compile(rf"{_NUMBER}[-_/ ]{_YEAR}")]
_NAMED_MONTHS = [
    re.compile(r"(?P<month>[^\W\d_]+)\.?[-/ ]*(?:de )?(?P<year>\d{4})(?: ?г\.?)?"),
    re.compile(r"(?P<year>\d{4})[-/ ]*(?P<month>[^\W\d_]+)\.?"),
]
_SHORT_MONTH = re.compile(r"([^\W\d_]+)\.?[-/ ']*(2\d)")  # Elsewhere Jan-21 may be a day.
_BETWEEN = re.compile(
    r" (?:-|to|au|al|a) |\s*[–—]\s*|(?<=^\d)-(?=\d\d? )|(?<=^\d\d)-(?=\d\d? [^\W\d])"
    r"|(?<=[./]\d\d)-(?=\d\d?[./])|(?<=[./]\d{4})-(?=\d\d?[./])"
    r"|(?<=^\d{4}-\d\d-\d\d)(?:/|--|_)(?=\d{4}-)"
)
_AROUND_RANGE = re.compile(
    rf"(?i)^(?:du |del |from |(?:bi-?)?{_WEEK_WORD} ?\d\d?[:,]? (?:- |\()?)|\)$"
)
_BI_WEEK = re.compile(rf"{_YEAR}BiW{_NUMBER}", re.IGNORECASE)
# With the months that each covers.
_SEVERAL_MONTHS = [
    (re.compile(rf"(?i){_YEAR}(?P<number>0[1-6])B"), 2),
    (re.compile(rf"(?i){_YEAR}[- ]?Q(?P<number>\d)"), 3),
    (re.compile(rf"(?i)Q(?P<number>\d)[- ]{_YEAR}"), 3),
]
HALF_YEAR = re.compile(rf"{_YEAR}(?P<april>April)?S(?P<number>[12])")  # Or a French week.
_FROM_MONTH_TO_MONTH = re.compile(rf"([^\W\d_]+)\.? (?:-|–|to|à) ([^\W\d_]+)\.? {_YEAR}")
_WHOLE_YEAR = re.compile(rf"{_YEAR}(?:April|July|Oct|Nov)?")
_WEEKDAYS = {"iso": 0, "wed": 2, "thu": 3, "sat": 5, "sun": 6, "sunday": 6}


class Period(NamedTuple):
    last: date
    days: int | None = None  # None where only a date is given.


def _match(patterns: Sequence[re.Pattern[str]], *texts: str) -> re.Match[str] | None:
    return next(filter(None, (each.fullmatch(text) for text in texts for each in patterns)), None)


def _in_months(text: str) -> tuple[int, int, int] | None:
    """The year and the number of the last month, and how many months there are."""
    for pattern, count in _SEVERAL_MONTHS:
        if match := pattern.fullmatch(text):
            return int(match["year"]), int(match["number"]) * count, count
    if match := _FROM_MONTH_TO_MONTH.fullmatch(text):
        first, last = month_number(match[1]), month_number(match[2])
        if first and last and first < last:
            return int(match["year"]), last, last - first + 1
    if (match := _match(_NAMED_MONTHS, text)) and (month := month_number(match["month"])):
        return int(match["year"]), month, 1
    return None


def _ends(cell: Cell) -> tuple[Cell, Cell] | None:
    """Of a range such as "1–7 Feb 2021", or DHIS2's "Week 5 2021-02-01 - 2021-02-07"."""
    text = _AROUND_RANGE.sub("", cell.text)
    if not isinstance(cell.value, str) or len(parts := _BETWEEN.split(text[:80])) != 2:
        return None
    first, last = (replace(cell, value=each) for each in parts)
    return (first, last) if is_written_date(last) and first.text[:1].isalnum() else None


def is_period(cell: Cell) -> bool:
    """Beyond doubt. A bare number is not, since a count can look like Excel's number for a day."""
    if not any(map(str.isdigit, text := cell.text)):
        return False
    is_week = _match([_BI_WEEK, *_WEEKS], text)
    return bool(is_written_date(cell) or is_week or _in_months(text) or _ends(cell))


def _week(year: int, number: int, first_weekday: int) -> Period:
    """The first week is the one that holds 4 January, on whichever day weeks start."""
    fourth = date(year, 1, 4)
    first = fourth + timedelta(days=7 * (number - 1) - (fourth.weekday() - first_weekday) % 7)
    if (first + timedelta(days=3)).year != year:
        cause = _("{year} has no week {number}.").format(year=year, number=number)
        raise BadCell(cause, _("Check it, and whether weeks start on Monday or on Sunday."))
    return Period(first + timedelta(days=6), 7)


def _month(year: int, month: int, cell: Cell) -> Period:
    if not 1 <= month <= 12:
        cause = _("“{text}” is not a month.").format(text=cell.shown)
        raise BadCell(cause, _("If these are weeks, say that the column holds weeks."))
    return months(year, month, 1)


def months(year: int, last_month: int, count: int) -> Period:
    """Months after the twelfth are in the next year."""
    first, after = (date(year + n // 12, n % 12 + 1, 1) for n in (last_month - count, last_month))
    return Period(after - timedelta(days=1), (after - first).days)


def _whole(cell: Cell, low: int, high: int) -> int:
    digits = re.fullmatch(rf"(?:{_WEEK_WORD}{_GAP})?(\d{{1,4}})(?:\.0)?", cell.text, re.IGNORECASE)
    number = int(digits[1]) if digits else month_number(cell.text) if high == 12 else None
    if number is None or not low <= number <= high:
        cause = _("“{text}” is not valid here.").format(text=cell.shown)
        remedy = _("Use a whole number from {low} to {high}.")
        raise BadCell(cause, remedy.format(low=low, high=high))
    return number


def dates_in(cells: Sequence[Cell]) -> list[Cell]:
    return [each for cell in cells for each in _ends(cell) or [cell]]


class PeriodReader:
    def __init__(self, dates: DateReader, weeks: str, has_half_years: bool = False) -> None:
        self._dates, self._weeks, self._has_half_years = dates, weeks, has_half_years
        self.has_numbered_weeks = False

    def read(self, cells: Mapping[str, Cell]) -> Period:
        """`cells` are those of one row, by the part of a date that they hold."""
        if not EARLIEST_DATE <= (period := self._period(cells)).last <= LATEST_DATE:
            cause = _("{day} is not a likely date.").format(day=period.last.isoformat())
            raise BadCell(cause, _("Check its year."))
        return period

    def _period(self, cells: Mapping[str, Cell]) -> Period:
        if "year" in cells:
            year = _whole(cells["year"], 1900, 2200)
            if "week" in cells:
                return self._week(year, _whole(cells["week"], 0, 99))
            month = _month(year, _whole(cells["month"], 1, 12), cells["month"])
            if "day" not in cells:
                return month
            return Period(month.last.replace(day=_whole(cells["day"], 1, month.last.day)))
        if "first" in cells:
            return self._range(cells["first"], cells["date"])
        ((role, cell),) = cells.items()
        if longer := self._longer_period(cell):
            return longer
        if match := _match(_WEEKS, cell.text):
            return self._week(int(match["year"]), int(match["number"]), match["start"])
        # A spreadsheet holds 2021.10 as 2021.1.
        text = f"{cell.value:.2f}" if isinstance(cell.value, float) else cell.text
        if match := _match(_NUMBERED, text, cell.text):
            year, number = int(match["year"]), int(match["number"])
            return self._week(year, number) if role == "week" else _month(year, number, cell)
        short = _SHORT_MONTH.fullmatch(cell.text)
        if role == "month" and short and (month_named := month_number(short[1])):
            return _month(2000 + int(short[2]), month_named, cell)
        if ends := _ends(cell):
            return self._range(*ends)
        if role == "week" and re.fullmatch(r"\D*\d\d?", cell.text):
            cause = _("Week “{text}” has no year.").format(text=cell.shown)
            raise BadCell(cause, _("Add a column for the year, or write it as 2021-W05."))
        day = self._dates.read(cell)
        return _month(day.year, day.month, cell) if role == "month" else Period(day)

    def _longer_period(self, cell: Cell) -> Period | None:
        if match := _BI_WEEK.fullmatch(cell.text):
            first = _week(int(match["year"]), 2 * int(match["number"]) - 1, _WEEKDAYS["iso"])
            # Week 53 stands alone, since the next year's first two are a pair.
            return first if match["number"] == "27" else Period(first.last + timedelta(days=7), 14)
        if _WHOLE_YEAR.fullmatch(cell.text):
            cause = _("“{text}” is a whole year, which is too long to show an epidemic's course.")
            raise BadCell(cause.format(text=cell.shown), _("Use days, weeks or months."))
        if several := _in_months(cell.text):
            if not 1 <= several[1] <= 12:
                cause = _("“{text}” is not valid here.").format(text=cell.shown)
                raise BadCell(cause, _("A year has four quarters."))
            return months(*several)
        if (match := HALF_YEAR.fullmatch(cell.text)) and (self._has_half_years or match["april"]):
            last = 6 * int(match["number"]) + (3 if match["april"] else 0)
            return months(int(match["year"]), last, 6)
        return None

    def _week(self, year: int, number: int, start: str | None = None) -> Period:
        self.has_numbered_weeks |= not start
        return _week(year, number, _WEEKDAYS[(start or self._weeks).lower()])

    def _range(self, first: Cell, last: Cell) -> Period:
        end = self._dates.read(last)
        numbers = sorted(map(int, re.findall(r"\d+", first.text)))
        if is_written_date(first) or len(numbers) not in (1, 2) or numbers[-1] > 31:
            days = (end - self._dates.read(first)).days + 1
        else:  # Its month or its year is left to the end, as in "28 Dec – 3 Jan 2021".
            before = (end - timedelta(days=back) for back in range(32))
            starts = (d for d in before if numbers in ([d.day], sorted([d.day, d.month])))
            days = next(((end - start).days + 1 for start in starts), 0)
        if days < 1:
            cause = _("The period “{text}” ends before it starts.").format(text=first.shown)
            raise BadCell(cause, _("Check its dates."))
        return Period(end, days)
