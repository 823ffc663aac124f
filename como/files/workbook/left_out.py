"""The sheet of reports that no fit uses."""

from typing import Any

from openpyxl import Workbook

from como.files.reading.cells import Sheet
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.read_tables import own_table
from como.files.writing.sheets import add_sheet
from como.problems import Place
from como.project import Project


def add_left_out_sheet(book: Workbook, project: Project) -> None:
    rows = [
        [each.series, each.first, each.last, each.reason, "yes" if each.is_overruled else "no"]
        for each in project.left_out
    ]
    header = layout.first_spellings(layout.LEFT_OUT_HEADINGS)
    add_sheet(book, layout.LEFT_OUT, header, rows, [16] * len(header))


def read_left_out(sheet: Sheet, reading: Reading) -> list[dict[str, Any]]:
    if (table := own_table(sheet, layout.LEFT_OUT_HEADINGS, reading)) is None:
        return []
    dates, found = reading.dates(table.cells("first", "last")), list[dict[str, Any]]()
    reading.origins["left_out",] = Place(sheet.name)
    for record in table.records():
        words = {role: cell.text.casefold() for role, cell in record.items()}
        days = {role: reading.take(record[role], dates.read) for role in ("first", "last")}
        if None not in days.values():
            path = ("left_out", len(found))
            reading.origins |= {(*path, role): cell.place for role, cell in record.items()}
            found.append({role: word for role, word in words.items() if word} | days)
    return found
