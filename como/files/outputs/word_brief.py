"""The brief in Word. It is a download of its own, and the first page of the document.

Every line has an exact height, so that the page does not depend on the reader's fonts. The lines
are counted for a wide font, and the chart gets the room that is left. If that is too little, the
options with the most deaths are left to the annexes."""

import textwrap
from datetime import date
from typing import Any, NamedTuple

from docx.shared import Inches, Pt

from como.figures.brief import Brief, brief_of
from como.figures.sections import TextTable
from como.figures.study import Study
from como.files.writing.word import GREY, WordDocument
from como.i18n import _, format_date, speaking_of

_MARGINS_CM = 1.6, 1.4
_WIDTH, _HEIGHT = 504, 735  # Points, as all the sizes here.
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


def _write(
    document: WordDocument, kind: _Type, text: str, name: str = "", after: float = 0
) -> None:
    paragraph = document.paragraph(name or text, kind.style)
    if name:
        paragraph.runs[0].bold = True
        document.write(paragraph, text)
    _set(paragraph, kind, after)


def _widths(table: TextTable) -> list[float]:
    has_long_names = max(len(row[0]) for row in table.rows) > _SHORT_NAME
    shares = (_COLUMNS_FOR_LONG_NAMES if has_long_names else _COLUMNS)[: len(table.header)]
    return [_WIDTH * each / sum(shares) for each in shares]


def _table_height(table: TextTable) -> float:
    def of_cell(kind: _Type, text: str, width: float) -> float:
        lines = zip((kind, _RANGE), text.split("\n"), strict=False)
        return 3 + sum(each.height(line, width - _CELL_MARGINS) for each, line in lines)

    widths = _widths(table)
    return sum(
        max(of_cell(kind, *cell) for cell in zip(row, widths, strict=True))
        for kind, row in ((_HEADER, table.header), *((_FIGURE, each) for each in table.rows))
    )


def _write_table(document: WordDocument, table: TextTable) -> None:
    """A cell's second line is its range."""
    figures = table._replace(rows=[[text.split("\n")[0] for text in row] for row in table.rows])
    grid = document.grid(figures, [Inches(each / 72) for each in _widths(table)])
    for number, (row, texts) in enumerate(zip(grid.rows, (table.header, *table.rows), strict=True)):
        for cell, text in zip(row.cells, texts, strict=True):
            first, below = cell.paragraphs[0], text.partition("\n")[2]
            _set(first, _FIGURE if number else _HEADER, 0 if below else 2)
            if below:
                second = cell.add_paragraph()
                document.write(second, below).bold = False
                second.alignment = first.alignment
                _set(second, _RANGE, 2)


def _above(title: str, brief: Brief) -> list[tuple[_Type, str]]:
    made = _("COVID-19 scenarios from the CoMo model. Made on {day}.")
    return [
        (_TITLE, textwrap.shorten(title, 100, placeholder="…")),
        (_ASIDE, made.format(day=format_date(date.today()))),
        (_LEAD, brief.verdict),
    ]


def _below(brief: Brief) -> list[tuple[_Type, str, str]]:
    """Each text, and the name that leads it."""
    label = _("{name}: {value}")
    return [
        (_HEADING, _("The situation now"), ""),
        (_BODY, brief.situation, ""),
        (_HEADING, _("The options"), ""),
        *((_BODY, words, label.format(name=name, value="")) for name, words in brief.options),
        (_HEADING, _("How far to trust this"), ""),
        *((_BULLET, line, "") for line in brief.trust),
    ]


def _room_for_the_chart(title: str, brief: Brief) -> float:
    below = ((kind, name + text) for kind, text, name in _below(brief))
    lines = (*_above(title, brief), (_ASIDE, brief.scope), *below)
    used = sum(kind.height(text) for kind, text in lines)
    return _HEIGHT - used - _table_height(brief.table)


def document_with_brief(study: Study) -> WordDocument:
    title = study.project.name or _("Untitled project")
    for most in _OPTIONS_TRIED:
        brief = brief_of(study, most)
        if (room := _room_for_the_chart(title, brief)) >= _LOWEST_CHART:
            break
    document = WordDocument(title)
    document.narrow_margins(*_MARGINS_CM)
    for kind, text in _above(title, brief):
        _write(document, kind, text, after=5 * (kind is _LEAD))
    _write_table(document, brief.table)
    _write(document, _ASIDE, brief.scope, after=4)
    document.figure(brief.chart, (_WIDTH / 72, min(_TALLEST_CHART, max(_LOWEST_CHART, room)) / 72))
    for kind, text, name in _below(brief):
        _write(document, kind, text, name)
    return document


def brief_bytes(study: Study) -> bytes:
    with speaking_of(study.project.disease):
        return document_with_brief(study).to_bytes()
