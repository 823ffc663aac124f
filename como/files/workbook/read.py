"""From a workbook to the data of a project."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any

from como.countries import all_countries
from como.files.reading.cells import Cell, Sheet, headings
from como.files.reading.numbers import NumberReader
from como.files.reading.recognise import RESULTS_MARK, results_not_input
from como.files.reading.record import Reading
from como.files.reading.xlsx import read_sheets
from como.files.workbook import layout, older
from como.files.workbook.contacts import read_contact_sheets
from como.files.workbook.left_out import read_left_out
from como.files.workbook.outlooks import read_outlooks
from como.files.workbook.read_parameters import (
    Entries,
    find_entries,
    read_parameters,
    read_period_and_country,
)
from como.files.workbook.read_rows import SheetRow, has_age_groups, read_rows, tests_in_unit
from como.files.workbook.read_tables import read_by_age, read_observed
from como.files.workbook.scenarios import gather_scenarios
from como.files.workbook.stretches import read_stretches
from como.i18n import _, format_list
from como.problems import NotAProjectError, bad_input, error
from como.project.ages import AGE_GROUPS
from como.project.future import WAVE_VALUES, Wave
from como.project.limits import EARLIEST_DATE, LARGEST_NUMBER
from como.project.units import Unit

_OLDER = 16  # Stands for versions 13 to 16, which are read alike.
# After an error these stand in for what could not be read, so that the rest is still checked.
_ANY_POPULATION = {
    "people": [LARGEST_NUMBER] * AGE_GROUPS,
    "births": [0] * AGE_GROUPS,
    "deaths": [0] * AGE_GROUPS,
}


def read_workbook(content: bytes, name: str, reading: Reading) -> dict[str, Any]:
    book = layout.Book(read_sheets(content, name, layout.is_input))
    _refuse_other_books(book, name, reading)
    entries = find_entries(book, reading)
    version = _version(book, entries, reading)
    old = version == _OLDER
    parameters = older.convert_parameters(entries, reading) if old else {}
    parameters |= read_parameters(entries, reading, older.handled_keys(entries) if old else ())

    sheets = (book.get(each) for each in (layout.MEASURES, layout.VARIANTS, layout.MORE_ROWS))
    rows = [entry for sheet in sheets for entry in read_rows(sheet, reading, old)]
    rows = list(older.convert_rows(rows, entries, reading) if old else _in_thousands(rows, reading))

    data = {
        "name": PurePath(name).stem,
        "edition": f"v{max(version, 17)}",
        **read_period_and_country(entries, reading),
        **_by_age(book, reading),
        "parameters": parameters,
        "scenarios": gather_scenarios(book, rows, reading),
        "observed": read_observed(book, reading),
    }
    data["start"] = data["start"] or data["end"] or EARLIEST_DATE
    data["end"] = data["end"] or data["start"]
    data["contact_country"] = data["contact_country"] or "GBR"
    if settings := book.get(layout.SETTINGS):
        data |= _own_settings(settings, data["contact_country"], reading)
    if stretches := book.get(layout.STRETCHES):
        data["stretches"] = read_stretches(stretches, reading)
    if left_out := book.get(layout.LEFT_OUT):
        data["left_out"] = read_left_out(left_out, reading)
    if outlooks := book.get(layout.OUTLOOKS):
        data["outlooks"] = read_outlooks(outlooks, reading)
    if contacts := book.get(layout.CONTACTS):
        data["contacts"] = read_contact_sheets([contacts], reading)
    return data


def _refuse_other_books(book: layout.Book, name: str, reading: Reading) -> None:
    if (
        layout.RESULTS_LEGEND in book and layout.GENERAL not in book
    ) or RESULTS_MARK in book.first_cells:
        raise results_not_input(name)
    if "Value_Logical" in book.first_cells:
        cause = _(
            "This is a version 12 workbook, which has switches in place of dated interventions."
        )
        remedy = _("Download the blank template (or run “como new”) and copy your values into it.")
        raise bad_input(name, cause, remedy)
    needed = (layout.GENERAL, layout.POPULATION, layout.SEVERITY, layout.MEASURES)
    missing = [each for each in needed if each not in book]
    if len(missing) == len(needed):
        cause = _("This is not a CoMo workbook: it has none of the sheets {names}.")
        remedy = _("Start from the blank template. Reported cases are loaded as observed data.")
        raise NotAProjectError(error(name, cause.format(names=format_list(missing)), remedy))
    for each in missing:
        reading.error(each, _("The sheet is missing."), _("Restore it, under this name."))


def _version(book: layout.Book, entries: Entries, reading: Reading) -> int:
    """The sheets decide: the label in the first cell is sometimes missing or stale."""
    signs = (
        (19, layout.VARIANTS),
        (18, layout.VACCINATION),
        (17, layout.EPIDEMIOLOGY),
        (_OLDER, layout.OLD_CASES),
    )
    version = next((number for number, sheet in signs if sheet in book), 17)
    label = (
        re.search(r"template v(\d\d)", book.first_cells[0], re.IGNORECASE)
        if book.first_cells
        else None
    )
    if version == _OLDER and has_age_groups(book.get(layout.MEASURES), reading):
        # The first v17 templates still had a Cases sheet. Keys that v17 dropped show an older
        # workbook that was given the column; its age groups count all the same.
        is_labelled_17 = label is not None and int(label[1]) > _OLDER
        if is_labelled_17 or not older.has_dropped_keys(entries):
            version = 17
    if label and max(int(label[1]), _OLDER) != version:
        cause = _("It is labelled v{label}, but has the sheets of v{version}.")
        remedy = _("The version is taken from the sheets. Choose another edition if that is wrong.")
        reading.notice(book.sheets[0].name, cause.format(label=label[1], version=version), remedy)
    return version


def _in_thousands(rows: list[SheetRow], reading: Reading) -> Iterator[SheetRow]:
    for entry in rows:
        if tests_in_unit(entry) == 1:
            cause = _("The unit says tests, but since v17 the value is read as thousands of tests.")
            reading.notice(entry.place, cause, _("Divide it by 1,000 if single tests are meant."))
        yield entry


def _by_age(book: layout.Book, reading: Reading) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for field, name, columns, units in (
        (
            "population",
            layout.POPULATION,
            layout.POPULATION_HEADINGS,
            (Unit.PEOPLE, Unit.NONE, Unit.NONE),
        ),
        ("severity", layout.SEVERITY, layout.SEVERITY_HEADINGS, (Unit.PERCENT, Unit.PERCENT)),
        ("vaccine_efficacy_by_age", layout.EFFICACY, layout.EFFICACY_HEADINGS, (Unit.PERCENT,)),
    ):
        if (sheet := book.get(name)) and (
            table := read_by_age(sheet, columns, units, (field,), reading)
        ):
            found[field] = table.get("efficacy", table)
    return {"population": _ANY_POPULATION} | found


def _figures(cells: Mapping[str, Cell], reading: Reading) -> dict[str, Any]:
    """The numbers and dates among the settings that are filled in."""
    units = {"assumed_death_reporting": Unit.PERCENT, "excess_deaths": Unit.PEOPLE}
    units |= {f"wave_{name}": each.unit for name, each in WAVE_VALUES.items()}
    found: dict[str, Any] = {
        key: reading.take(cells[key], NumberReader().read, unit)
        for key, unit in units.items()
        if key in cells
    }
    for key in ("calibrated_until", "reports_since", "excess_deaths_until", "wave_start"):
        if key in cells:
            found[key] = reading.take(cells[key], reading.dates([cells[key]]).read)
    given = {name: found.pop(key) for name in Wave.model_fields if (key := f"wave_{name}") in found}
    reading.origins |= {("next_wave", name): cells[f"wave_{name}"].place for name in given}
    if given and "start" not in given:
        cause = _("The next wave has no first day, so it is left out.")
        reading.notice(cells[f"wave_{next(iter(given))}"].place, cause, _("Fill in wave_start."))
    elif given and None not in given.values():
        found["next_wave"] = given
    return found


def _own_settings(sheet: Sheet, country: str, reading: Reading) -> dict[str, Any]:
    table = reading.table(sheet, headings(key=["Setting"], value=["Value"]), ["key", "value"])
    if table is None:  # Someone's own sheet of that name.
        return {}
    cells = {record["key"].text.casefold(): record["value"] for record in table.records()}
    reading.origins |= {
        (key,): cell.place for key, cell in cells.items() if key != "contact_country"
    }
    settings: dict[str, Any] = {
        key: str(cells[key].value or "")
        for key in ("name", "notes", "currency", "disease")
        if key in cells
    }
    settings |= {
        key: str(cells[key].value)
        for key in ("place", "unmatched_region")
        if key in cells and cells[key].text
    }
    words = {key: cell.text.casefold() for key, cell in cells.items()}
    if version := words.get("format_version"):
        settings["format_version"] = int(version) if version.isdecimal() else version
    if edition := words.get("edition"):
        label, is_mix, quirks = edition.partition(":")
        settings["edition"] = re.findall(r"\w+", quirks) if is_mix else label
    settings["counts_cover_gaps"] = words.get("counts_cover_gaps") or False
    if words.get("report_choices"):
        settings["report_choices"] = str(cells["report_choices"].value).splitlines()
    settings["confirmed"] = re.findall(r"\w+", words.get("confirmed", ""))
    settings |= {key: words.get(key) or None for key in ("solver", "anchor", "future", "in_force")}
    settings |= _figures({key: cell for key, cell in cells.items() if cell.text}, reading)
    # The CoMo app must be given the lender's name; that cell wins if someone has changed it.
    borrower = all_countries().get(words.get("contact_country", "").upper())
    if borrower and borrower.contacts_from == country:
        settings["contact_country"] = borrower.code
    return settings
