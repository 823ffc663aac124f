"""A file's tables as rows of texts, whether it is CSV, a spreadsheet or DHIS2's JSON.

A world's file has half a million rows, so only those of one country are held. A text that
repeats is held, and worked on, only once.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from operator import itemgetter
from typing import Any, TypeVar

from como.files.reading import limits
from como.files.reading.cells import Cell, Sheet
from como.files.reading.plain_sheets import is_long_table, read_plain_sheets
from como.files.reading.recognise import (
    RESULTS_MARK,
    is_xls_or_ods,
    is_zip,
    refuse_unreadable,
    results_not_input,
)
from como.files.reading.text_tables import TextTable
from como.files.reading.xlsx import read_sheets
from como.files.reports.opening.analytics import analytics_rows, is_json
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import is_period
from como.files.workbook.layout import RESULTS_LEGEND, Book

Line = tuple[int, Sequence[str]]  # Its number, and the text of each column.
Texts = tuple[str, ...]
Value = TypeVar("Value")
_TOP_ROWS = 240
_MOST_SHARED = 100_000  # Texts. Beyond that they are identifiers, which never repeat.


@dataclass
class Source:
    name: str
    lines: Callable[[], Iterator[Line]]
    cells: dict[int, dict[int, Cell]] | None = None  # A spreadsheet's, by row and column.
    hidden: bool = False
    has_formats: bool = True  # Otherwise 28% may have come as 0.28.
    _distinct: dict[object, list[tuple[str, ...]]] = field(default_factory=dict)
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def cell(self, line: Line, at: int) -> Cell:
        number, texts = line
        if self.cells is not None:
            return self.cells[number].get(at) or Cell(self.name, number, at)
        return Cell(self.name, number, at, text_at(texts, at) or None)

    @cached_property
    def top(self) -> list[Line]:
        return list(islice(self._filled(0), _TOP_ROWS))

    def cells_in(self, lines: Sequence[Line], at: int) -> Sequence[Cell]:
        """Equal texts of a CSV file share the first of their cells, and so its row."""
        if self.cells is not None:
            return [self.cell(line, at) for line in lines]
        return once_each(lines, (at,), lambda line: self.cell(line, at))

    def kept(self, what: str, inputs: object, make: Callable[[], Value]) -> Value:
        """The last one of its kind, so that a changed choice repeats only what it changes."""
        last = self._kept.pop(what, None)
        if last is None or last[0] != inputs:
            del last  # Both would not fit in memory.
            last = inputs, make()
        self._kept[what] = last
        value: Value = last[1]
        return value

    def _filled(self, after: int) -> Iterator[Line]:
        return (line for line in self.lines() if line[0] > after and any(map(str.strip, line[1])))

    def distinct(self, after: int, columns: tuple[int, ...]) -> list[Texts]:
        if (key := (after, columns)) not in self._distinct:
            found = dict.fromkeys(map(_texts_in(columns), self._filled(after)))
            self._distinct[key] = list(dict.fromkeys(tuple(map(str.strip, own)) for own in found))
        return self._distinct[key]

    def where(self, after: int, columns: tuple[int, ...], wanted: frozenset[Texts]) -> list[Line]:
        """The rows below line `after` that have one of `wanted` in `columns`."""

        def chosen() -> Iterator[Line]:
            shared: dict[str, str] = {}
            texts_of = _texts_in(columns)
            for line in self._filled(after):
                if not columns or tuple(map(str.strip, texts_of(line))) in wanted:
                    yield line[0], tuple(map(shared.setdefault, line[1], line[1]))
                    if len(shared) > _MOST_SHARED:
                        shared.clear()

        return self.kept("lines", (after, columns, wanted), lambda: list(chosen()))


def text_at(texts: Sequence[str], at: int) -> str:
    return texts[at].strip() if at < len(texts) else ""


def _texts_in(columns: Sequence[int]) -> Callable[[Line], Texts]:
    if not columns:
        return lambda _line: ()
    pick, is_one, last = itemgetter(*columns), len(columns) == 1, max(columns)

    def texts_of(line: Line) -> Texts:
        if len(line[1]) <= last:
            return tuple(text_at(line[1], at) for at in columns)
        return (pick(line[1]),) if is_one else pick(line[1])

    return texts_of


def once_each(
    lines: Sequence[Line], columns: Sequence[int], make: Callable[[Line], Value]
) -> list[Value]:
    """A value for each line. It is made once for all lines with the same texts in `columns`."""
    made: dict[Texts, Value] = {}
    return [
        made[texts] if texts in made else made.setdefault(texts, make(line))
        for line, texts in zip(lines, map(_texts_in(columns), lines), strict=True)
    ]


def sources_of(content: bytes, name: str) -> list[Source]:
    refuse_unreadable(content, name, any_spreadsheet=True)
    if is_json(content):
        lines: list[Line] = list(enumerate(analytics_rows(content, name), 1))
        return [Source(name, lambda: iter(lines))]
    if not (is_zip(content) or is_xls_or_ods(content)):
        return [Source(name, TextTable(content, name, _sense).rows)]
    if is_plain := is_xls_or_ods(content) or is_long_table(content, name):
        book = Book(read_plain_sheets(content, name))
    else:
        sizes = limits.LARGEST_REPORTS, limits.MOST_REPORT_COLUMNS
        book = Book(read_sheets(content, name, lambda _title: True, *sizes))
    if RESULTS_MARK in book.first_cells or (RESULTS_LEGEND in book and "Summary" in book):
        raise results_not_input(name)
    return [_of_sheet(each, has_formats=not is_plain) for each in book.sheets]


def _of_sheet(sheet: Sheet, has_formats: bool) -> Source:
    cells = {next(iter(row.values())).row: row for row in sheet.rows}
    lines = [
        (number, [row[at].text if at in row else "" for at in range(max(row) + 1)])
        for number, row in cells.items()
    ]
    return Source(sheet.name, lambda: iter(lines), cells, sheet.hidden, has_formats)


def _sense(top: Sheet) -> int:
    """The separator that gives cells of dates, then the encoding that gives known words."""
    rows = [list(row.values())[:40] for row in top.rows if len(row) > 1]
    dated = sum(any(map(is_period, row[:8])) for row in rows)
    known = (
        sum(bool(meaning_of(cell.text).topics - {"filler"}) for cell in row) for row in rows[:12]
    )
    return 100 * (dated > 0) + 10 * max(known, default=0) + len(rows) // 4
