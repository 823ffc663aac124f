"""The sheet of what changes over time."""

from typing import Any

from openpyxl import Workbook

from como.files.reading.cells import Sheet, column_letters
from como.files.reading.dates import looks_like_date
from como.files.reading.numbers import NumberReader, looks_like_number
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.cell_rules import dates_only, numbers_only
from como.files.workbook.read_tables import own_table
from como.files.writing.sheets import add_sheet
from como.i18n import _
from como.problems import Place
from como.project import Project, Stretch
from como.project.stretches import CURVES


def add_stretch_sheet(book: Workbook, project: Project) -> None:
    rows = [[getattr(each, role) for role in layout.STRETCH_HEADINGS] for each in project.stretches]
    header = layout.first_spellings(layout.STRETCH_HEADINGS)
    sheet = add_sheet(book, layout.STRETCHES, header, rows, [14, *[22] * len(CURVES)])
    last = len(rows) + layout.SPARE_ROWS
    dates_only(sheet, f"A2:A{last}")
    for at, curve in enumerate(CURVES.values(), 1):
        column = column_letters(at)
        numbers_only(sheet, f"{column}2:{column}{last}", curve.allowed, _(curve.help))


def read_stretches(sheet: Sheet, reading: Reading) -> list[Stretch]:
    if (table := own_table(sheet, layout.STRETCH_HEADINGS, reading)) is None:
        return []
    dates, numbers = reading.dates(table.cells("start")), NumberReader(table.cells(*CURVES))
    reading.origins["stretches",] = Place(sheet.name)
    stretches: list[Stretch] = []
    for record in table.records():
        if not any(looks_like_date(cell) or looks_like_number(cell) for cell in record.values()):
            remark = next(cell for cell in record.values() if cell.text)
            cause = _("“{text}” has no dates or value.").format(text=remark.shown)
            reading.notice(remark.place, cause, _("The row is treated as a note, and is ignored."))
            continue
        values: dict[str, Any] = {"start": reading.take(record["start"], dates.read)}
        for name, curve in CURVES.items():
            if record[name].text or name != "death_reporting":
                values[name] = reading.take(record[name], numbers.read, curve.unit)
        if None not in values.values():
            path = ("stretches", len(stretches))
            reading.origins |= {(*path, role): cell.place for role, cell in record.items()}
            stretches.append(Stretch(**values))
    return stretches
