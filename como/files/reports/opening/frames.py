"""A table's columns, and where its headings end and its figures begin."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse, islice

from como.countries import simplify
from como.files.reading.cells import Cell, column_letters
from como.files.reading.numbers import is_gap, looks_like_number
from como.files.reports.opening.dhis2 import roles_in_export
from como.files.reports.opening.sources import Line, Source, Value, known_words
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import is_period
from como.project.series import DOSES

_NO_HEADING = re.compile(r"^#[a-z]|^\d{4}")  # The tags of humanitarian files, and dates.
_LIKE_A_DATE = re.compile(r"\d+[-/.]\w+[-/.]+\d")
_TITLE_WORDS = 4
_TOP_ROWS, _HEADER_WITHIN_ROWS, _TITLE_ROWS, _SAMPLE_ROWS = 240, 40, 6, 60

Row = list[Cell]  # Its filled cells.
Texts = tuple[str, ...]


class Column:
    """What a column's heading and its first rows show."""

    role = "ignore"  # Until the layout is known.
    chosen: str | None = None  # A role that needs no guess.

    def __init__(self, frame: "Frame", at: int, name: str) -> None:
        self._source, self.at, self.name = frame.source, at, name
        self.heading, self.meaning = frame.headings[at], meaning_of(frame.headings[at])
        top = self.cell(frame.header) if frame.header[0] else Cell("", 0, at)
        # A mistyped date is one too, so that it is refused and not passed over.
        self.is_date = is_period(top) or bool(_LIKE_A_DATE.match(top.text))
        # Nothing is guessed about a column of one date, and a file can have thousands.
        sample = () if self.is_date and frame.has_dates_across else map(self.cell, frame.sample)
        self.cells = list(islice(filterfalse(is_gap, sample), _SAMPLE_ROWS))
        self.texts = texts = [cell.text for cell in self.cells]
        first = self.cells[:12]
        self.holds_periods = 2 * sum(map(is_period, first)) > len(first)
        self.holds_numbers = 2 * sum(map(looks_like_number, first)) >= len(first)
        self.holds_words = bool(texts) and not any(t[0].isdigit() or t[0] in "-=#" for t in texts)
        numbers = [int(text) - n for n, text in enumerate(texts) if re.fullmatch(r"\d{1,19}", text)]
        self.numbers_the_rows = len(numbers) == len(texts) >= 4 and len(set(numbers)) == 1
        # With 1 and 2, or "1st" and "2nd", it says which dose and not how many.
        are_digits = all(sum(map(str.isdigit, text)) < 2 for text in texts)
        self.numbers_doses = self.meaning.series in DOSES and are_digits

    def text(self, line: Line) -> str:
        return line[1][self.at].strip() if self.at < len(line[1]) else ""

    def cell(self, line: Line) -> Cell:
        return self._source.cell(line, self.at)

    def cells_in(self, lines: Iterable[Line]) -> Iterator[Cell]:
        """Equal texts of a CSV file share the first of their cells, and so its row."""
        return map(self.cell, lines) if self._source.cells else once_each(lines, [self], self.cell)


def texts_in(line: Line, columns: Sequence[Column]) -> Texts:
    return tuple([each.text(line) for each in columns])


def once_each(
    lines: Iterable[Line], columns: Sequence[Column], make: Callable[[Line], Value]
) -> Iterator[Value]:
    """A value for each line. It is made once for all lines with the same texts in `columns`."""
    made: dict[object, Value] = {}
    key = columns[0].text if len(columns) == 1 else lambda line: texts_in(line, columns)
    for line in lines:
        yield made[texts] if (texts := key(line)) in made else made.setdefault(texts, make(line))


@dataclass
class Frame:
    source: Source
    header: Line  # The last row of headings. Its number is 0 where there is none.
    headings: list[str]
    sample: list[Line]  # The first rows below them.
    titles: list[str] = field(default_factory=list)  # What stands above them.
    has_dates_across: bool = False
    # The layout gives these, and the columns' roles.
    shape: str = "series"
    when: dict[str, Column] = field(default_factory=dict)  # By the part of a date that each holds.
    version: Column | None = None  # It tells each issue of the table from the earlier ones.

    @cached_property
    def columns(self) -> list[Column]:
        """Each has a different name."""
        seen, every = Counter(self.headings), enumerate(self.headings)
        names = (t if t and seen[t] == 1 else f"{t} ({column_letters(at)})" for at, t in every)
        return [Column(self, at, name.strip()) for at, name in enumerate(names)]

    def having(self, *roles: str) -> list[Column]:
        return [each for each in self.columns if each.role in roles]

    @cached_property
    def dhis2_roles(self) -> dict[int, str]:
        return roles_in_export(self.headings)

    @cached_property
    def is_johns_hopkins(self) -> bool:
        """Their tables have running totals, and provinces that do not overlap."""
        return {"provincestate", "countryregion"} <= set(map(simplify, self.headings))

    def sampled(self, *columns: Column) -> list[Texts]:
        return [texts_in(line, columns) for line in self.sample]

    def distinct(self, *columns: Column) -> list[Texts]:
        """In the whole table."""
        texts = (texts_in(line, columns) for line in self.source.filled(self.header[0]))
        what = tuple(each.at for each in columns)
        return self.source.kept(what, self.header[0], lambda: [*dict.fromkeys(texts)])

    def signatures(self, file_name: str) -> tuple[str, str]:
        """The first is the same for next week's file, and for each of DHIS2's formats of one table.

        The second has the file's name if no heading names a series. Older projects know only that.
        """
        roles, own = self.dhis2_roles, [each for each in self.columns if not each.is_date]
        words = [simplify(each.heading) for each in own if roles.get(each.at) != "ignore"]
        named = [simplify(each.heading) for each in own]
        if not any(each.meaning.series for each in self.columns):
            named.append("".join(filter(str.isalpha, file_name + self.source.name)))
        has_indicators = "indicator" in roles.values() or any(
            each.meaning.key == "indicator" or any(meaning_of(text).series for text in each.texts)
            for each in own
            if each.holds_words and each.cells[1:]
        )
        first = (sorted(words) if roles else words) if has_indicators else named
        return _digest(first), _digest(named)


def _digest(words: Iterable[str]) -> str:
    return hashlib.sha256("|".join(words).encode()).hexdigest()[:16]


def frame_of(source: Source) -> Frame | None:
    """By known headings or, in any language, by where the dates begin."""
    lines = list(islice(source.filled(), _TOP_ROWS))
    top = lines[:_HEADER_WITHIN_ROWS]
    rows = [[source.cell(line, at) for at, t in enumerate(line[1]) if t.strip()] for line in top]
    across = next((at for at, row in enumerate(rows) if _has_dates_across(row)), None)
    may_be_title = across is not None and len(rows[across]) == 3  # With the first and the last day.
    if may_be_title and any(map(_has_known_headings, rows[across:])):
        across = None
    if (first := _header_row(rows) if across is None else across) is None:
        return None
    if first < 0:
        return Frame(source, (0, []), [""] * max(len(texts) for _n, texts in top), lines)
    last = first
    if across is None:
        while last < min(first + 2, len(rows) - 1) and _is_lower_header(rows[last + 1]):
            last += 1
        while first > max(0, last - 2) and _is_upper_header(rows[first - 1], rows[first]):
            first -= 1
    headings = _joined(rows[first : last + 1], len(top[last][1]))
    titles = [cell.text for row in rows[:first] for cell in row]
    return Frame(source, top[last], headings, lines[last + 1 :], titles, across is not None)


def _header_row(rows: list[Row]) -> int | None:
    """-1 where the figures begin at once."""
    dated = [at for at, row in enumerate(rows) if any(map(is_period, row))]
    known = [at for at, row in enumerate(rows) if _has_known_headings(row)]
    # A title can name a day or a week too, so the fullest of these rows counts.
    before_figures = [at for at in known if not dated or at <= dated[0] + _TITLE_ROWS]
    if before_figures:
        return max(before_figures, key=lambda at: known_words(rows[at]))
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
    are_words = all(cell.text[:1].isalpha() and not is_period(cell) for cell in upper)
    if upper[0].row + 1 != lower[0].row or not are_words:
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
