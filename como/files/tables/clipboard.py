"""Cells pasted from a spreadsheet into one of the dashboard's tables."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from como.files.reading.age_groups import read_age_groups
from como.files.reading.cells import Cell, is_total, sheet_of_texts
from como.files.reading.dates import DateOrder, looks_like_date
from como.files.reading.limits import MOST_SHEET_ROWS
from como.files.reading.numbers import NumberReader, is_gap, looks_like_number
from como.files.reading.retyping import CellByCell
from como.files.tables.regions import without_sum
from como.files.workbook.read_observed import SERIES_UNITS
from como.files.workbook.read_rows import read_kind, read_value
from como.i18n import _
from como.model.place import BEDS
from como.problems import Place, bad_input
from como.project.interventions import INTERVENTIONS
from como.project.names import composed
from como.project.units import Unit

_DATES = ("day", "start", "end")
_UNITS = (
    SERIES_UNITS
    | dict.fromkeys(("people", "population", "over_60s", "health_workers"), Unit.PEOPLE)
    | dict.fromkeys(BEDS, Unit.BEDS)
    | dict.fromkeys(("relative_fatality", "hospitalisation", "efficacy", "reduction"), Unit.PERCENT)
)
_SHOWN_ONLY = ("age", "unit")


def column_unit(field: str, fields: Sequence[str]) -> Unit:
    """For typed and pasted cells alike. `fields` has at least the columns to its right."""
    is_death_rate = field == "deaths" and "relative_fatality" in fields  # In the table by age.
    return Unit.NONE if is_death_rate else _UNITS.get(field, Unit.NONE)


def read_pasted(
    text: str,
    fields: Sequence[str],
    gaps: bool,
    date_order: DateOrder | None = None,
    interventions: Sequence[str] = (),
) -> list[dict[str, Any]]:
    """A record for each pasted row, as JSON. `fields` are the table's columns from the cursor on,
    and `interventions` those of its rows, which give a value its unit."""
    rows, reading = _pasted_rows(text, fields), CellByCell(date_order)
    rows = [row for row in rows if not ("name" in row and is_total(row["name"]))]
    dates = reading.dates(cell for row in rows for field, cell in row.items() if field in _DATES)
    figures = [(field, cell) for row in rows for field, cell in row.items() if _is_figure(field)]
    units = {column_unit(field, fields) for field, _cell in figures}
    numbers = NumberReader(
        (cell for _field, cell in figures), mixed_units=len(units) > 1 or "value" in fields
    )

    def read(cell: Cell, field: str, intervention: str) -> Any:
        if field in _DATES:
            return dates.read(cell).isoformat()
        if field == "intervention":
            return read_kind(cell).name
        if field == "name":
            return composed(cell.text)
        if field == "ages":
            return list(read_age_groups(cell))
        if field == "value":
            return read_value(cell, INTERVENTIONS.get(intervention), numbers)
        is_blank = (gaps or field in BEDS) and is_gap(cell)
        return None if is_blank else numbers.read(cell, column_unit(field, fields))

    records = []
    for at, row in enumerate(rows):
        record: dict[str, Any] = {}
        present = interventions[at] if at < len(interventions) else ""
        for field, cell in row.items():
            if field not in _SHOWN_ONLY:
                record[field] = reading.take(cell, read, field, record.get("intervention", present))
        records.append(record)
    reading.stop_on_errors()
    if "name" in fields:
        places = [Place(row["name"].sheet, row["name"].row) for row in rows]
        records = [records[at] for at in without_sum(records, places, reading)]
        reading.stop_on_errors()
    return records


def _is_figure(field: str) -> bool:
    return field not in (*_DATES, "intervention", "name", "ages", *_SHOWN_ONLY)


def _pasted_rows(text: str, fields: Sequence[str]) -> list[dict[str, Cell]]:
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
    return rows[1:] if len(rows) > 1 and _is_header(rows[0]) else rows


def _is_header(row: dict[str, Cell]) -> bool:
    figures = [cell for field, cell in row.items() if field in _DATES or _is_figure(field)]
    return bool(figures) and not any(
        is_gap(cell) or looks_like_number(cell) or looks_like_date(cell) or cell.text[0].isdigit()
        for cell in figures
    )
