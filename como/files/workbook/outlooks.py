"""The sheet of earlier outlooks, with a row for each week that was projected."""

from collections import defaultdict
from datetime import date
from typing import Any

from openpyxl import Workbook

from como.files.reading.cells import Sheet
from como.files.reading.numbers import NumberReader
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.read_tables import own_table
from como.files.writing.sheets import add_sheet
from como.i18n import _
from como.problems import Place
from como.project import Project
from como.project.units import Unit

_EDGES = ("low", "median", "high")


def add_outlook_sheet(book: Workbook, project: Project) -> None:
    rows = [
        [each.last_report, each.series, number, *week]
        for each in project.outlooks
        for number, week in enumerate(each.weeks, 1)
    ]
    header = layout.first_spellings(layout.OUTLOOK_HEADINGS)
    add_sheet(book, layout.OUTLOOKS, header, rows, [16] * len(header))


def read_outlooks(sheet: Sheet, reading: Reading) -> list[dict[str, Any]]:
    if (table := own_table(sheet, layout.OUTLOOK_HEADINGS, reading)) is None:
        return []
    dates, numbers = reading.dates(table.cells("last_report")), NumberReader(table.cells(*_EDGES))
    reading.origins["outlooks",] = Place(sheet.name)
    found: dict[tuple[date, str], list[list[Any]]] = defaultdict(list)
    for record in table.records():
        day = reading.take(record["last_report"], dates.read)
        number, *edges = (
            reading.take(record[role], numbers.read, Unit.NONE) for role in ("week", *_EDGES)
        )
        if day and None not in (number, *edges):
            found[day, record["series"].text.casefold()].append([number, edges, record["week"]])
    outlooks: list[dict[str, Any]] = []
    for (day, series), weeks in found.items():
        weeks.sort(key=lambda each: each[0])
        if wrong := next((each for at, each in enumerate(weeks, 1) if each[0] != at), None):
            cause = _("The weeks of this outlook do not count from 1 without a gap.")
            reading.error(wrong[2].place, cause, _("Restore them, or delete the whole outlook."))
        reading.origins["outlooks", len(outlooks)] = weeks[0][2].place
        outlooks.append({"last_report": day, "series": series, "weeks": [w[1] for w in weeks]})
    return outlooks
