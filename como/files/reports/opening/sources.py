"""A file's tables as rows of texts, whether it is CSV, a spreadsheet or DHIS2's JSON.

A world's file has half a million rows, so only those of one country are held. A text that
repeats is held, and worked on, only once.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from como.files.reading import limits, recognise
from como.files.reading.cells import Cell, Sheet
from como.files.reading.plain_sheets import is_long_table, read_plain_sheets
from como.files.reading.text_tables import TextTable
from como.files.reading.xlsx import read_sheets
from como.files.reports.opening.analytics import analytics_rows, is_json
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import is_period
from como.files.workbook.layout import RESULTS_LEGEND, Book

Line = tuple[int, Sequence[str]]  # Its number, and the text of each column.
Value = TypeVar("Value")
_MOST_SHARED = 100_000  # Texts. Beyond that they are identifiers, which never repeat.


class Lines:
    """Many lines. Their numbers are held apart, since a pair for each would double the memory."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self.numbers, self.texts, shared = array("I"), list[Sequence[str]](), dict[str, str]()
        for number, texts in lines:
            self.numbers.append(number)
            self.texts.append(tuple(map(shared.setdefault, texts, texts)))
            if len(shared) > _MOST_SHARED:
                shared.clear()

    def __iter__(self) -> Iterator[Line]:
        return zip(self.numbers, self.texts, strict=True)


@dataclass
class Source:
    name: str
    lines: Callable[[], Iterator[Line]]
    cells: dict[int, dict[int, Cell]] | None = None  # A spreadsheet's, by row and column.
    hidden: bool = False
    has_formats: bool = True  # Otherwise 28% may have come as 0.28.
    text: TextTable | None = None  # Of a CSV file.
    _kept: dict[object, tuple[object, Any]] = field(default_factory=dict)

    def cell(self, line: Line, at: int) -> Cell:
        number, texts = line
        if self.cells is not None:
            return self.cells[number].get(at) or Cell(self.name, number, at)
        return Cell(self.name, number, at, "".join(texts[at : at + 1]).strip() or None)

    def filled(self, after: int = 0) -> Iterator[Line]:
        return (line for line in self.lines() if line[0] > after and any(map(str.strip, line[1])))

    def kept(self, what: object, inputs: object, make: Callable[[], Value]) -> Value:
        """The last one of its kind, so that a changed choice repeats only what it changes."""
        last = self._kept.pop(what, None)
        if last is None or last[0] != inputs:
            del last  # Both would not fit in memory.
            last = inputs, make()
        self._kept[what] = last
        return last[1]


def sources_of(content: bytes, name: str) -> list[Source]:
    recognise.refuse_unreadable(content, name, any_spreadsheet=True)
    if is_json(content):
        lines: list[Line] = list(enumerate(analytics_rows(content, name), 1))
        return [Source(name, lambda: iter(lines))]
    is_other = recognise.is_xls_or_ods(content)
    if not (is_other or recognise.is_zip(content)):
        text = TextTable(content, name, _sense)
        return [Source(name, text.rows, text=text)]
    if is_plain := is_other or is_long_table(content, name):
        book = Book(read_plain_sheets(content, name))
    else:
        sizes = limits.LARGEST_REPORTS, limits.MOST_REPORT_COLUMNS
        book = Book(read_sheets(content, name, lambda _title: True, *sizes))
    if recognise.RESULTS_MARK in book.first_cells or (RESULTS_LEGEND in book and "Summary" in book):
        raise recognise.results_not_input(name)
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
    dated = any(is_period(cell) for row in rows for cell in row[:8])
    return 100 * dated + 10 * max(map(known_words, rows[:12]), default=0) + len(rows) // 4


def known_words(row: Iterable[Cell]) -> int:
    return sum(bool(meaning_of(cell.text).topics - {"filler"}) for cell in row)
