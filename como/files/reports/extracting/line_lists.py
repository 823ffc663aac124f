"""Tables with a row for each case, whose rows are counted."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import timedelta
from functools import cache, partial

from como.files.reading.cells import Cell
from como.files.reports.choices import Guesses
from como.files.reports.extracting.amounts import Figure, Measure, Part
from como.files.reports.extracting.row_periods import periods_in_column
from como.files.reports.extracting.rows import Rows
from como.files.reports.opening.frames import Column, Frame
from como.files.reports.opening.sources import Lines
from como.files.reports.words.periods import Period
from como.i18n import _, ngettext
from como.problems import Place
from como.project.limits import MOST_REPORT_DAYS
from como.project.series import READ_AS_COUNTS


def counted_rows(frame: Frame, rows: Rows, guesses: Guesses) -> list[Measure]:
    """Every period between the first and the last has a figure, though not in every part."""
    counts = {each: _counts(each, rows, guesses) for each in frame.having(*READ_AS_COUNTS)}
    days = [period.last for counted in counts.values() for period in counted]
    if any(each.meaning.has("person") for each in frame.columns):  # Or two people can be alike.
        _tell_of_copies(rows.lines, guesses)
    if days and (max(days) - min(days)).days > MOST_REPORT_DAYS:
        guesses.refuse(_("The dates span more than 10 years."), _("Check their years."))
        return []

    def figures(column: Column) -> Iterator[Figure]:
        # A death after the last case does not show that no more cases came.
        last = max(p.last for each in (column, *frame.having("cases")) for p in counts[each])
        every = set(own := counts[column])
        if (step := max(each.days or 1 for each in every)) <= 7:  # Days or weeks; not months.
            first = min(days) if step == 1 else min(every).last
            ends = range(0, (last - first).days + 1, step)
            every |= {Period(first + timedelta(days=n), step) for n in ends}
        cell_of, nobody = cache(partial(Cell, "", 0, 0)), dict.fromkeys(own[min(own)], 0)
        for period in sorted(every):
            for part, count in own.get(period, nobody).items():
                yield period, part, cell_of(count), 0

    return [Measure(each.name, each.at, partial(figures, each)) for each in counts if counts[each]]


def _counts(column: Column, rows: Rows, guesses: Guesses) -> dict[Period, Counter[Part]]:
    periods, missing = periods_in_column(column, rows.lines, guesses), 0
    counts: dict[Period, Counter[Part]] = defaultdict(Counter)
    whole = {each: Period(each.last, each.days or 1) for each in set(periods) if each}
    for line, part, period in zip(rows.lines, rows.parts, periods, strict=True):
        if period:
            counts[whole[period]][part] += 1
        elif column.role in ("cases", "all_doses"):
            missing += not any(map(str.isdigit, column.text(line)))
    if missing:
        cause = ngettext("{count} row has no date.", "{count} rows have no date.", missing)
        guesses.at(column.name).tell(cause, _("They are left out."), count=missing)
    return counts


def _tell_of_copies(lines: Lines, guesses: Guesses) -> None:
    first: dict[object, None] = {}
    copies = [n for n, texts in lines if texts in first or first.setdefault(texts)]
    if count := len(copies):
        cause = ngettext(
            "{count} row is a copy of an earlier one.",
            "{count} rows are copies of earlier ones.",
            count,
        )
        remedy = _("Every row is counted. Delete any that repeats a person.")
        guesses.at(Place(guesses.place, copies[0])).tell(cause, remedy, count=count)
