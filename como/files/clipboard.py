"""Cells pasted from a spreadsheet into one of the dashboard's tables."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from como.files.age_groups import read_age_groups
from como.files.cells import Cell, sheet_of_texts
from como.files.dates import DateOrder, looks_like_date
from como.files.limits import MOST_SHEET_ROWS
from como.files.numbers import NumberReader, is_gap, looks_like_number
from como.files.observed_table import SERIES_UNITS
from como.files.reading import Reading
from como.files.workbook.read_rows import read_kind
from como.i18n import _
from como.problems import bad_input
from como.project.units import Unit

_DATES = ("day", "start", "end")
_UNITS = (
    SERIES_UNITS
    | dict.fromkeys(("people", "population", "over_60s", "health_workers"), Unit.PEOPLE)
    | dict.fromkeys(
        ("relative_fatality", "hospitalisation", "efficacy", "value", "reduction"), Unit.PERCENT
    )
)
_SHOWN_ONLY = ("age", "unit")


def read_pasted(
    text: str, fields: Sequence[str], gaps: bool, date_order: DateOrder | None = None
) -> list[dict[str, Any]]:
    """A record for each pasted row, as JSON. `fields` are the table's columns from the cursor
    on."""
    name = _("Pasted cells")
    lines = list(
        csv.reader(
            io.StringIO(text.rstrip("\r\n"), newline=""), delimiter="\t", quoting=csv.QUOTE_NONE
        )
    )
    if len(lines) > MOST_SHEET_ROWS:
        raise bad_input(name, _("There are too many rows."), _("Paste fewer."))
    filled = {
        next(iter(row.values())).row: row for row in sheet_of_texts(name, enumerate(lines, 1)).rows
    }
    if any(at >= len(fields) for row in filled.values() for at in row):
        cause = _("There are more columns than the table has to the right of the selected cell.")
        raise bad_input(name, cause, _("Select a cell further left, or copy fewer columns."))
    # A blank line is a blank cell: leaving it out would move every later value up a row.
    rows = [
        {
            field: filled.get(line, {}).get(at, Cell(name, line, at))
            for at, field in enumerate(fields[: max(1, len(texts))])
        }
        for line, texts in enumerate(lines, 1)
    ]
    if len(rows) > 1 and _is_header(rows[0]):
        rows = rows[1:]
    reading = Reading(date_order)
    dates = reading.dates(cell for row in rows for field, cell in row.items() if field in _DATES)
    numbers = NumberReader(
        cell for row in rows for field, cell in row.items() if field not in (*_DATES, "ages")
    )

    def read(cell: Cell, field: str) -> Any:
        if field in _DATES:
            return dates.read(cell).isoformat()
        if field == "intervention":
            return read_kind(cell).name
        if field == "name":
            return cell.text
        if field == "ages":
            return list(read_age_groups(cell))
        return None if gaps and is_gap(cell) else numbers.read(cell, _UNITS.get(field, Unit.NONE))

    records = [
        {
            field: reading.take(cell, read, field)
            for field, cell in row.items()
            if field not in _SHOWN_ONLY
        }
        for row in rows
    ]
    reading.stop_on_errors()
    return records


def _is_header(row: dict[str, Cell]) -> bool:
    figures = [
        cell
        for field, cell in row.items()
        if field not in ("intervention", "name", "ages", *_SHOWN_ONLY)
    ]
    return bool(figures) and not any(
        is_gap(cell) or looks_like_number(cell) or looks_like_date(cell) or cell.text[0].isdigit()
        for cell in figures
    )
