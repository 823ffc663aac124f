"""The brief in Word. It is a download of its own, and the first page of the document.

Every line has an exact height, so that the page does not depend on the reader's fonts. The lines
are counted for a wide font, and the chart gets the room that is left. If that is too little, the
outlook is left to the annexes, and then the options with the most deaths."""

import textwrap
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from docx.shared import Inches, Pt

from como.figures.brief import Brief, brief_of, with_given_outlook
from como.figures.chart import Chart
from como.figures.sections import TextTable
from como.figures.study import Study
from como.files.writing.word import GREY, WordDocument
from como.i18n import _, format_date, speaking_of

_MARGINS_CM = 1.6, 1.4
_WIDTH, _HEIGHT = 504, 744  # Points, as all the sizes here.
_LOWEST_CHART, _TALLEST_CHART = 150, 230
_COLUMNS = (66, 76, 86, 98, 54, 62, 62)
_COLUMNS_FOR_LONG_NAMES = (116, 66, 72, 80, 54, 58, 58)
_SHORT_NAME = 18
_OPTIONS_TRIED = (5, 4, 3, 2)
_CELL_MARGINS = 11
_LETTER = 0.54  # Its mean width, as a share of its size.


class _Type(NamedTuple):
    size: float
    before: float = 0
    style: str | None = None
    is_bold: bool = False
    is_grey: bool = False

    @property
    def line(self) -> float:
        return 1.25 * self.size

    def height(self, text: str, width: float = _WIDTH) -> float:
        letters = width / (_LETTER * self.size * (1.1 if self.is_bold else 1))
        return self.before + self.line * max(1, len(textwrap.wrap(text, int(letters))))


_TITLE, _LEAD = _Type(18, style="Title"), _Type(11.5, 4, is_bold=True)
_HEADING, _BODY = _Type(10.5, 7, "Heading 2", is_bold=True), _Type(9, 2)
_BULLET, _ASIDE = _Type(9, 2, "List Bullet"), _Type(8, 3, is_grey=True)
_HEADER, _FIGURE, _RANGE = _Type(7, 2, is_bold=True), _Type(8, 2), _Type(7, is_grey=True)


def _set(paragraph: Any, kind: _Type, after: float = 0) -> None:
    shape = paragraph.paragraph_format
    shape.space_before, shape.space_after = Pt(kind.before), Pt(after)
    shape.line_spacing = Pt(kind.line)
    for run in paragraph.runs:
        run.font.size, run.bold = Pt(kind.size), run.bold or kind.is_bold
        if kind.is_grey:
            run.font.color.rgb = GREY


class _Text(NamedTuple):
    kind: _Type
    text: str
    name: str = ""  # It leads the text, in bold.
    after: float = 0


class _Table(NamedTuple):
    table: TextTable
    widths: list[float]


_Part = _Text | _Table | Chart


def _write(document: WordDocument, part: _Text) -> None:
    paragraph = document.paragraph(part.name or part.text, part.kind.style)
    if part.name:
        paragraph.runs[0].bold = True
        document.write(paragraph, part.text)
    _set(paragraph, part.kind, part.after)


def _widths(table: TextTable) -> list[float]:
    has_long_names = max(len(row[0]) for row in table.rows) > _SHORT_NAME
    shares = (_COLUMNS_FOR_LONG_NAMES if has_long_names else _COLUMNS)[: len(table.header)]
    return [_WIDTH * each / sum(shares) for each in shares]


def _table_height(table: TextTable, widths: list[float]) -> float:
    def of_cell(kind: _Type, text: str, width: float) -> float:
        lines = zip((kind, _RANGE), text.split("\n"), strict=False)
        return 3 + sum(each.height(line, width - _CELL_MARGINS) for each, line in lines)

    return sum(
        max(of_cell(kind, *cell) for cell in zip(row, widths, strict=True))
        for kind, row in ((_HEADER, table.header), *((_FIGURE, each) for each in table.rows))
    )


def _write_table(document: WordDocument, table: TextTable, widths: list[float]) -> None:
    """A cell's second line is its range."""
    figures = table._replace(rows=[[text.split("\n")[0] for text in row] for row in table.rows])
    grid = document.grid(figures, [Inches(each / 72) for each in widths])
    for number, (row, texts) in enumerate(zip(grid.rows, (table.header, *table.rows), strict=True)):
        for cell, text in zip(row.cells, texts, strict=True):
            first, below = cell.paragraphs[0], text.partition("\n")[2]
            _set(first, _FIGURE if number else _HEADER, 0 if below else 2)
            if below:
                second = cell.add_paragraph()
                document.write(second, below).bold = False
                second.alignment = first.alignment
                _set(second, _RANGE, 2)


def _answer(brief: Brief, kind: _Type) -> Iterator[_Part]:
    yield _Text(kind, brief.verdict, after=5)
    if brief.options:  # The baseline's row alone would only repeat the sentence.
        yield _Table(brief.table, _widths(brief.table))
    yield _Text(_ASIDE, brief.scope, after=4)
    yield brief.chart


def _next_weeks(brief: Brief) -> Iterator[_Part]:
    if not brief.weeks:
        return
    table, care = brief.weeks
    yield _Text(_HEADING, _("The next four weeks, with 90% ranges"), after=3)
    if table.rows:
        yield _Table(table, [_WIDTH / len(table.header)] * len(table.header))
    if care:
        yield _Text(_BODY, care)


def _parts(title: str, brief: Brief) -> Iterator[_Part]:
    made = _("COVID-19 scenarios from the CoMo model. Made on {day}.")
    yield _Text(_TITLE, textwrap.shorten(title, 100, placeholder="…"))
    yield _Text(_ASIDE, made.format(day=format_date(date.today())))
    if brief.weeks and not brief.options:  # There is nothing to choose, so the news comes first.
        yield _Text(_LEAD, brief.situation)
        yield from _next_weeks(brief)
        yield _Text(_HEADING, _("The coming months"))
        yield from _answer(brief, _BODY)
    else:
        yield from _answer(brief, _LEAD)
        yield _Text(_HEADING, _("The situation now"))
        yield _Text(_BODY, brief.situation)
        yield from _next_weeks(brief)
    if brief.options:
        yield _Text(_HEADING, _("The options"))
    for name, words in brief.options:
        yield _Text(_BODY, words, _("{name}: {value}").format(name=name, value=""))
    yield _Text(_HEADING, _("How far to trust this"))
    yield from (_Text(_BULLET, line) for line in brief.trust)


def _room_for_the_chart(parts: list[_Part]) -> float:
    texts = (each for each in parts if isinstance(each, _Text))
    used = sum(each.kind.height(each.name + each.text) + each.after for each in texts)
    return _HEIGHT - used - sum(_table_height(*each) for each in parts if isinstance(each, _Table))


def _ever_shorter(study: Study) -> Iterator[Brief]:
    for most in _OPTIONS_TRIED:
        yield (brief := brief_of(study, most))
        yield brief._replace(weeks=None)


def document_with_brief(study: Study) -> WordDocument:
    title = study.project.name or _("Untitled project")
    for brief in _ever_shorter(with_given_outlook(study)):
        parts = list(_parts(title, brief))
        if (room := _room_for_the_chart(parts)) >= _LOWEST_CHART:
            break
    document = WordDocument(title)
    document.narrow_margins(*_MARGINS_CM)
    for part in parts:
        if isinstance(part, _Text):
            _write(document, part)
        elif isinstance(part, _Table):
            _write_table(document, *part)
        else:
            document.figure(part, (_WIDTH / 72, min(_TALLEST_CHART, max(_LOWEST_CHART, room)) / 72))
    return document


def brief_bytes(study: Study) -> bytes:
    with speaking_of(study.project.disease):
        return document_with_brief(study).to_bytes()
