"""The period of each row, or of each column where the dates run across."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from como.files.reading.cells import Cell, is_total
from como.files.reading.dates import DateReader
from como.files.reports.choices import Guesses
from como.files.reports.extracting import rows
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.dhis2 import roles_in_export
from como.files.reports.opening.sources import Line, once_each
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import HALF_YEAR, Period, PeriodReader, dates_in, is_period
from como.i18n import _
from como.problems import Place, Problem
from como.project.limits import EARLIEST_DATE, LATEST_DATE

When = Mapping[str, Cell]  # The cells of a period, by the part of a date that each holds.


class Dated(NamedTuple):
    periods: list[Period | None]
    unread: dict[int, Problem]  # By position.


def periods_of_rows(layout: Layout, lines: Sequence[Line], guesses: Guesses) -> Dated:
    frame, source = layout.frame, layout.frame.source

    def when_of(line: Line) -> dict[str, Cell]:
        return {part: source.cell(line, at) for part, at in layout.when.items()}

    # Nearly all rows have a plain date, and need no closer look.
    whens: list[When | None] = once_each(
        lines,
        [*layout.when.values()],
        lambda line: own if _is_plain(own := when_of(line)) else None,
    )
    above: When = {}
    for n, line in enumerate(lines):
        if plain := whens[n]:
            above = plain
        elif rows.is_remark(layout, line, own := when_of(line)) or rows.is_unnamed_sum(
            layout, line, lines
        ):
            if tuple(line[1]) != tuple(frame.header[1]):
                rows.refuse_other_headings(layout, line, guesses)
                _leave_out(Place(source.name, line[0]), guesses)
        else:  # A date or a year is often merged over the rows that share it.
            has_label = any(layout.labels(line, layout.having("region", "indicator")))
            shared = own if has_label else ["year", "month"] if "day" in own else ["year"]
            above = whens[n] = own | {
                part: cell for part, cell in above.items() if part in shared and not own[part].text
            }
    heading = " ".join(frame.headings[at] for at in layout.when.values())
    has_half_years = bool(roles_in_export(frame.headings)) and all(
        HALF_YEAR.fullmatch(cell.text) for own in whens if own for cell in own.values()
    )
    periods, unread = read_periods(whens, heading, guesses, has_half_years)
    for n in rows.longer_periods(layout, lines, periods):
        _leave_out(Place(source.name, lines[n][0]), guesses)
        periods[n] = None
    rows.refuse_wrong_years(source.name, lines, periods, guesses)
    return Dated(periods, unread)


def _is_plain(when: When) -> bool:
    cells = when.values()
    return all(cell.text and not is_total(cell) for cell in cells) and any(
        re.fullmatch(r"\d{4}[-/.\d]*", cell.text) or is_period(cell) for cell in cells
    )


def _leave_out(place: Place, guesses: Guesses) -> None:
    guesses.notice(place, _("The row has no date of a report."), _("It is left out."))


def read_periods(
    whens: Sequence[When | None], heading: str, guesses: Guesses, has_half_years: bool = False
) -> Dated:
    """A fault is placed at the first cell with its text."""
    shared = {id(own): own for own in whens if own}
    keys = {n: tuple(cell.value for cell in own.values()) for n, own in shared.items()}
    distinct = {key: shared[n] for n, key in reversed(keys.items())}
    in_order = {key: distinct[key] for key in keys.values()}
    whole = [cell for own in in_order.values() if "year" not in own for cell in own.values()]
    if guesses.date_order is None and heading == "dateRep":  # The ECDC's.
        guesses.date_order = "day-first"
    dates = guesses.dates(dates_in(whole))
    systems = ["sunday", "iso"] if meaning_of(heading).has("epi") else ["iso", "sunday"]
    weeks, *others = [guesses.choices.weeks] if guesses.choices.weeks else systems
    read, has_weeks = _read_all(in_order.values(), dates, weeks, has_half_years)
    if has_weeks and others and not _are_periods(read):  # Only one of them may have a week 53.
        otherwise, _has = _read_all(in_order.values(), dates, others[0], has_half_years)
        weeks, read = (others[0], otherwise) if _are_periods(otherwise) else (weeks, read)
    if dates.order is not None and dates.order != "year-first":
        guesses.settle_option("date_order", _("Dates"), dates.order)
    if has_weeks:
        guesses.settle_option("weeks", _("Weeks"), weeks)
    guesses.adopt(each for each in read if isinstance(each, Problem) and each.fix)
    by_key = dict(zip(in_order, read, strict=True))
    periods = {n: each for n, key in keys.items() if isinstance(each := by_key[key], Period)}
    faults = {
        n: replace(each, place=str(next(iter(shared[n].values())).place))
        for n, key in keys.items()
        if isinstance(each := by_key[key], Problem) and not each.fix
    }
    unread = {n: faults[id(own)] for n, own in enumerate(whens) if faults and id(own) in faults}
    return Dated(list(map(periods.get, map(id, whens))), unread)


def _are_periods(read: Iterable[Period | Problem]) -> bool:
    return all(isinstance(each, Period) for each in read)


def _read_all(
    whens: Iterable[When], dates: DateReader, weeks: str, has_half_years: bool
) -> tuple[list[Period | Problem], bool]:
    """And whether some are numbered weeks."""
    reader, read = PeriodReader(dates, weeks, has_half_years), list[Period | Problem]()
    for own in whens:
        first, of_row = next(iter(own.values())), Guesses()
        period = of_row.take(first, lambda _cell, own=own: reader.read(own))
        if period and not EARLIEST_DATE <= period.last <= LATEST_DATE:
            cause = _("{day} is not a likely date.").format(day=period.last.isoformat())
            of_row.error(first.place, cause, _("Check its year."))
        read.append(period if period and not of_row.problems else of_row.problems[0])
    return read, reader.has_numbered_weeks


def refuse_unread(dated: Dated, guesses: Guesses) -> None:
    first = {each.cause: each for each in reversed(dated.unread.values())}
    guesses.adopt(reversed(first.values()))


def periods_in_column(layout: Layout, lines: Sequence[Line], at: int, guesses: Guesses) -> Dated:
    """Of a column that stands alone. A cell without a digit has no period, and is no fault."""
    heading = layout.frame.headings[at]
    part = "week" if meaning_of(heading).when == "week" else "date"

    def when_of(line: Line) -> When | None:
        cell = layout.frame.source.cell(line, at)
        return {part: cell} if any(map(str.isdigit, cell.text)) else None

    dated = read_periods(once_each(lines, (at,), when_of), heading, guesses)
    refuse_unread(dated, guesses)
    return dated
