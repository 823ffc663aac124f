"""The sheets that hold a row for each age group or each day."""

import re
from collections.abc import Mapping, Sequence

from como.files.reading.cells import Cell, Sheet, Table, headings
from como.files.reading.dates import looks_like_date
from como.files.reading.numbers import NumberReader, looks_like_number
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.read_observed import read_observations
from como.i18n import _, format_list, quoted
from como.problems import Path, Place
from como.project import Observation
from como.project.ages import AGE_GROUPS
from como.project.units import Unit

Headings = Mapping[str, Sequence[str]]
_YOUNGEST_AGES = list(range(0, 5 * AGE_GROUPS, 5))


def read_by_age(
    sheet: Sheet, columns: Headings, units: Sequence[Unit], path: Path, reading: Reading
) -> dict[str, list[float]] | None:
    """The 21 values of each column, or None if any is unreadable."""
    table = _find(sheet, {"age": layout.AGE_HEADINGS, **columns}, list(columns), reading)
    if table is None:
        return None
    records = [record for record in table.records() if not _is_remark(record)]
    if len(records) != AGE_GROUPS:
        cause = _("The table needs 21 rows of figures, but it has {count}.").format(
            count=len(records)
        )
        reading.error(sheet.name, cause, _("Give one row for each five years, from 0–4 to 100+."))
        return None
    records = _in_order_of_age(records, reading)
    reading.origins[path] = Place(sheet.name)
    numbers = NumberReader(table.cells(*columns), mixed_units=True)
    found: dict[str, list[float]] = {name: [] for name in columns}
    for age, record in enumerate(records):
        for name, unit in zip(columns, units, strict=True):
            reading.origins[*path, name, age] = record[name].place
            if (value := reading.take(record[name], numbers.read, unit)) is not None:
                found[name].append(value)
    return found if all(len(values) == AGE_GROUPS for values in found.values()) else None


def _is_remark(record: Mapping[str, Cell]) -> bool:
    label = record["age"].text.casefold() if "age" in record else ""
    if label.startswith(("total", "all", "sum")):
        return True
    figures = (cell for role, cell in record.items() if role != "age")
    return not label[:1].isdigit() and not any(map(looks_like_number, figures))


def _in_order_of_age(records: list[dict[str, Cell]], reading: Reading) -> list[dict[str, Cell]]:
    """Labels vary, so position counts, unless the labels show that the sheet was sorted."""
    labels = [record["age"].value if "age" in record else None for record in records]
    starts = [re.match(r"\s*(\d{1,3})\s*[-–+]", x) if isinstance(x, str) else None for x in labels]
    ages = [int(start[1]) for start in starts if start]
    if ages == sorted(set(ages)):
        return records
    sheet = records[0]["age"].sheet
    if sorted(ages) == _YOUNGEST_AGES:
        reading.notice(
            sheet,
            _("The rows are not in order of age."),
            _("Each row is used for the age in its label."),
        )
        return [records[ages.index(age)] for age in _YOUNGEST_AGES]
    cause = _("The age labels repeat or are out of order.")
    reading.error(sheet, cause, _("Give one row for each five years, from 0–4 to 100+."))
    return records


def _find(sheet: Sheet, columns: Headings, required: list[str], reading: Reading) -> Table | None:
    """By headings or, as the CoMo app does, by position, if no heading contradicts that."""
    role_of = headings(**columns)
    in_order = {role: at for at, role in enumerate(columns) if role != "tests"}
    table = reading.table(sheet, role_of, required)
    partial = table or reading.table(sheet, role_of, [])
    known = dict(partial.columns) if partial else {}
    if sheet.rows and known.items() <= in_order.items():
        first_row = partial.first_row if partial and known else int(not _has_figures(sheet.rows[0]))
        by_position = Table(sheet, in_order, first_row)
        guessed = [role for role in in_order if role not in known and by_position.cells(role)]
        if guessed and (table is None or len(known) == 1 or guessed != ["seroprevalence"]):
            names = format_list([quoted(columns[role][0]) for role in guessed])
            cause = _("These headings were not found: {names}.").format(names=names)
            reading.notice(sheet.name, cause, _("The columns are read in the template's order."))
            return by_position
    if table is None:
        names = format_list([quoted(columns[role][0]) for role in required if role not in known])
        cause = _("These headings were not found: {names}.").format(names=names)
        reading.error(sheet.name, cause, _("Restore the header row from a blank template."))
    return table


def _has_figures(cells: Mapping[int, Cell]) -> bool:
    return any(looks_like_number(cell) or looks_like_date(cell) for cell in cells.values())


def read_observed(book: layout.Book, reading: Reading) -> list[Observation]:
    reports = _read_days(book.get(layout.EPIDEMIOLOGY) or book.get(layout.OLD_CASES), reading)
    if layout.SETTINGS in book:
        row_of_day = {each.day: index for index, (each, _place) in enumerate(reports)}
        for each, place in _read_more_days(book, reading):
            if (index := row_of_day.pop(each.day, None)) is None:
                reports.append((each, place))
            else:
                more = each.model_dump(exclude_none=True)
                reports[index] = reports[index][0].replace(**more), reports[index][1]
    for index, (_each, place) in enumerate(reports):
        reading.origins["observed", index] = place
    return [each for each, _place in reports]


def _read_days(sheet: Sheet | None, reading: Reading) -> list[tuple[Observation, Place]]:
    if sheet is None or not any(map(_has_figures, sheet.rows)):
        return []
    table = _find(sheet, layout.OBSERVED_HEADINGS, ["day"], reading)
    return read_observations(table, reading) if table else []


def _read_more_days(book: layout.Book, reading: Reading) -> list[tuple[Observation, Place]]:
    if (sheet := book.get(layout.MORE_REPORTS)) is None:
        return _read_days(book.get(layout.TESTS), reading)
    if not any(map(_has_figures, sheet.rows)):
        return []
    table = _find(sheet, layout.MORE_REPORT_HEADINGS, list(layout.MORE_REPORT_HEADINGS), reading)
    return read_observations(table, reading) if table else []


def own_table(sheet: Sheet, columns: Mapping[str, Sequence[str]], reading: Reading) -> Table | None:
    """On one of this product's own sheets. It may be empty, but must not lose a heading."""
    table = reading.table(sheet, headings(**columns), columns)
    if table is None and sheet.rows:
        names = ", ".join(layout.first_spellings(columns))
        cause = _("These headings were not found: {names}.").format(names=names)
        reading.error(sheet.name, cause, _("Restore the headings, or delete the sheet."))
    return table
