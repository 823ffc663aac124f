"""Where a table's headings end and its figures begin."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from como.countries import simplify
from como.files.reading.cells import Cell, column_letters
from como.files.reading.numbers import is_gap, looks_like_number
from como.files.reports.opening.dhis2 import roles_in_export
from como.files.reports.opening.sources import Line, Source, text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import is_period

_NO_HEADING = re.compile(r"^#[a-z]|^\d{4}")  # The tags of humanitarian files, and dates.
_LIKE_A_DATE = re.compile(r"\d+[-/.]\w+[-/.]+\d")
_TITLE_WORDS = 4
_HEADER_WITHIN_ROWS = 40
_TITLE_ROWS = 6
_SAMPLE_ROWS = 60

Row = list[Cell]  # Its filled cells.


@dataclass(frozen=True)
class Frame:
    source: Source
    header: Line  # The last row of headings. Its number is 0 where there is none.
    headings: list[str]
    titles: list[str]  # What stands above the headings.
    has_dates_across: bool

    @cached_property
    def sample(self) -> list[Line]:
        return [line for line in self.source.top if line[0] > self.header[0]]

    def cells(self, at: int) -> list[Cell]:
        """The filled ones among a column's first rows."""
        cells = (self.source.cell(line, at) for line in self.sample if text_at(line[1], at))
        return [cell for cell in cells if not is_gap(cell)][:_SAMPLE_ROWS]

    def holds_periods(self, at: int) -> bool:
        cells = self.cells(at)[:12]
        return 2 * sum(map(is_period, cells)) > len(cells)

    def holds_numbers(self, at: int) -> bool:
        cells = self.cells(at)[:12]
        return 2 * sum(map(looks_like_number, cells)) >= len(cells)

    def holds_words(self, at: int) -> bool:
        cells = self.cells(at)
        return bool(cells) and not any(c.text[0].isdigit() or c.text[0] in "-=#" for c in cells)

    def numbers_the_rows(self, at: int) -> bool:
        texts = [cell.text for cell in self.cells(at)]
        if len(texts) < 4 or not all(text.isdecimal() and len(text) < 20 for text in texts):
            return False
        return all(int(text) == int(texts[0]) + n for n, text in enumerate(texts))

    @cached_property
    def dates_across(self) -> list[int]:
        if not self.header[0]:
            return []
        cells = (self.source.cell(self.header, at) for at in range(len(self.headings)))
        # A mistyped date is one of them, so that it is refused and not passed over.
        return [cell.column for cell in cells if is_period(cell) or _LIKE_A_DATE.match(cell.text)]

    @cached_property
    def names(self) -> list[str]:
        """A different one for each column."""
        seen = Counter(self.headings)
        return [
            text if text and seen[text] == 1 else f"{text} ({column_letters(at)})".strip()
            for at, text in enumerate(self.headings)
        ]

    def signature(self, file_name: str) -> str:
        """The same for next week's file, and for each of DHIS2's formats of one table."""
        roles = roles_in_export(self.headings)
        words = {at: word for at, word in self._words.items() if roles.get(at) != "ignore"}
        if self._has_indicators or "indicator" in roles.values():
            return _digest(sorted(words.values()) if roles else words.values())
        return self.signature_by_name(file_name)

    def signature_by_name(self, file_name: str) -> str:
        """Where no heading names a series, only the file's name tells cases from deaths."""
        words = list(self._words.values())
        if not any(meaning_of(text).series for text in self.headings):
            words.append("".join(filter(str.isalpha, file_name + self.source.name)))
        return _digest(words)

    @property
    def _words(self) -> dict[int, str]:
        dates = set(self.dates_across)
        return {at: simplify(text) for at, text in enumerate(self.headings) if at not in dates}

    @property
    def _has_indicators(self) -> bool:
        return any(
            meaning_of(self.headings[at]).key == "indicator"
            or any(meaning_of(cell.text).series for cell in self.cells(at))
            for at in self._words
            if self.holds_words(at) and self.cells(at)[1:]
        )


def _digest(words: Iterable[str]) -> str:
    return hashlib.sha256("|".join(words).encode()).hexdigest()[:16]


def frame_of(source: Source) -> Frame | None:
    """By known headings or, in any language, by where the dates begin."""
    top = source.top[:_HEADER_WITHIN_ROWS]
    rows = [
        [source.cell(line, at) for at, text in enumerate(line[1]) if text.strip()] for line in top
    ]
    across = next((at for at, row in enumerate(rows) if _has_dates_across(row)), None)
    if (
        across is not None
        and len(rows[across]) == 3
        and any(map(_has_known_headings, rows[across + 1 :]))
    ):
        across = None  # A title that gives the first and the last day.
    first = _header_row(rows) if across is None else across
    if first is None:
        return None
    if first < 0:
        return Frame(source, (0, []), [""] * max(len(texts) for _n, texts in top), [], False)
    last = first
    if across is None:
        while last < min(first + 2, len(rows) - 1) and _is_lower_header(rows[last + 1]):
            last += 1
        while first > max(0, last - 2) and _is_upper_header(rows[first - 1], rows[first]):
            first -= 1
    headings = _joined(rows[first : last + 1], len(top[last][1]))
    titles = [cell.text for row in rows[:first] for cell in row]
    return Frame(source, top[last], headings, titles, across is not None)


def _header_row(rows: list[Row]) -> int | None:
    """-1 where the figures begin at once."""
    dated = [at for at, row in enumerate(rows) if any(map(is_period, row))]
    known = [at for at, row in enumerate(rows) if _has_known_headings(row)]
    # A title can name a day or a week too, so the fullest of these rows counts.
    before_figures = [at for at in known if not dated or at <= dated[0] + _TITLE_ROWS]
    if before_figures:
        return max(before_figures, key=lambda at: _known_words(rows[at]))
    # A date above the headings, as in "Updated: 3 May 2021", stands alone.
    begins = [at for at in dated if at + 1 in dated] or dated
    return begins[0] - 1 if begins else None


def _has_dates_across(row: Row) -> bool:
    """Labels, and then different dates. A case's row can hold several dates too, among figures."""
    dates = [cell for cell in row[:40] if is_period(cell)]
    others = [cell for cell in row[:40] if cell not in dates and not _LIKE_A_DATE.match(cell.text)]
    if len(dates) < 2 or len({cell.text for cell in dates}) < len(dates) or not dates[0].column:
        return False
    labels_first = all(cell.column < dates[0].column for cell in others[:-1])
    is_title = len(dates) == 2 and len(others) > 1
    return labels_first and not is_title and not any(map(looks_like_number, others))


def _known_words(row: Row) -> int:
    return sum(bool(meaning_of(cell.text).topics - {"filler"}) for cell in row)


def _has_known_headings(row: Row) -> bool:
    names_a_date = any(meaning_of(cell.text).when for cell in row)
    return len(row) > 1 and names_a_date and _is_words(row) and not any(map(is_period, row))


def _is_words(row: Row) -> bool:
    """ND is a gap, but among many names it is North Dakota."""
    has_gaps = 5 * sum(map(is_gap, row)) >= len(row)
    return len(row) > 1 and 2 * sum(map(looks_like_number, row)) < len(row) and not has_gaps


def _is_lower_header(row: Row) -> bool:
    holds_more = any(looks_like_number(cell) or _NO_HEADING.search(cell.text) for cell in row)
    return _is_words(row) and not holds_more and not any(map(is_period, row))


def _is_upper_header(upper: Row, lower: Row) -> bool:
    """A title begins at the left and has one cell. A heading stands over some of the columns."""
    if (
        upper[0].row + 1 != lower[0].row
        or any(map(is_period, upper))
        or not all(cell.text[0].isalpha() for cell in upper)
    ):
        return False
    is_sentence = len(upper) == 1 and len(upper[0].text.split()) >= _TITLE_WORDS
    is_title = is_sentence and any(meaning_of(cell.text).series for cell in lower)
    is_indented = upper[0].column > lower[0].column and not is_title
    has_the_date = _has_known_headings(upper) and not _has_known_headings(lower)
    has_gaps_below = not {cell.column for cell in upper} <= {cell.column for cell in lower}
    return is_indented or (len(upper) > 1 and (has_the_date or has_gaps_below))


def _joined(header: list[Row], width: int) -> list[str]:
    """An upper heading goes on over the next columns, as a merged cell does."""
    above, *lower = ({cell.column: cell.text for cell in row} for row in header)
    headings, spanning = [], ""
    for at in range(max([width - 1, *above]) + 1):
        below = " ".join(row[at] for row in lower if at in row)
        spanning = above.get(at, spanning if below else "")
        headings.append(f"{spanning} {below}".strip())
    return headings
