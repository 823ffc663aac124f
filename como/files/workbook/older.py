"""Versions 13 to 16. Their own equations are not offered, so they are converted to v17."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

from como.countries import simplify
from como.files.reading import Reading
from como.files.workbook.read_parameters import Entries
from como.files.workbook.read_rows import (
    OLDEST_VACCINATED,
    YOUNGEST_VACCINATED,
    Entry,
    counts_single_tests,
)
from como.i18n import _, format_value
from como.project.ages import AGE_GROUPS, ALL_AGES, describe_ages
from como.project.parameters import PARAMETERS
from como.project.units import Unit

_DAY = timedelta(days=1)
_DROPPED = ("school_eff", "travelban_eff")
_AGE_LIMITS = {
    YOUNGEST_VACCINATED: 0,
    OLDEST_VACCINATED: 100,
    "age_testing_min": 0,
    "age_testing_max": 100,
}


def handled_keys(entries: Entries) -> set[str]:
    # reporth became the share treated in v16.2, which also brought reporth_g.
    return {"init", *_DROPPED, *_AGE_LIMITS} | (
        set() if "reporth_g" in entries.cells else {"reporth"}
    )


def convert_parameters(entries: Entries, reading: Reading) -> dict[str, float]:
    reading.notice(
        _("Workbook"),
        _("It is older than v17, and the equations of its day are not offered."),
        _("It runs in the v17 edition, so figures will differ from the app that it was made for."),
    )
    init = entries.cells.get("init")
    cause = _("Before v17, init was absent or meant something else.")
    reading.notice(
        init.place if init else _("Workbook"), cause, _("One person is infected at the start.")
    )
    if "reporth" in handled_keys(entries) and (cell := entries.cells.get("reporth")):
        cause = _("Before v16.2, reporth was a share reported; it is now the share treated.")
        default = Unit.PERCENT.show(PARAMETERS["reaches_ward"].default)
        reading.notice(
            cell.place, cause, _("The default is used: {default}.").format(default=default)
        )
    for key in _DROPPED:
        if cell := entries.cells.get(key):
            cause = _("{key} is dropped.").format(key=key)
            reading.notice(cell.place, cause, _("The value of each row is now its whole effect."))
    return {"first_exposed": 1}


def convert_rows(rows: list[Entry], entries: Entries, reading: Reading) -> Iterator[Entry]:
    limits = {key: float(default) for key, default in _AGE_LIMITS.items()}
    for key in limits:
        if (cell := entries.cells.get(key)) and cell.text:
            limits[key] = reading.take(cell, entries.numbers.read, Unit.YEARS) or 0
    for entry in rows:
        name = entry.row.intervention
        if name in _AGE_LIMITS:
            cause = _("A row can no longer hold an age limit.")
            reading.notice(
                entry.place, cause, _("It sets the age groups of vaccination on its dates.")
            )
        elif name == "vaccination":
            for part, youngest, oldest in _split_by_age_rows(entry, rows, limits):
                yield from _with_ages(part, youngest, oldest, reading)
        elif name == "mass_testing":
            if counts_single_tests(entry):
                entry = replace(entry, row=entry.row.replace(value=entry.row.value / 1000))
                remedy = _("It becomes {value} thousand.").format(
                    value=format_value(entry.row.value)
                )
                reading.notice(entry.place, _("Mass testing is given in single tests."), remedy)
            yield from _with_ages(
                entry, limits["age_testing_min"], limits["age_testing_max"], reading
            )
        elif name == "school_closure":
            yield from _with_ages(entry, 0, 100, reading)
        else:
            yield entry


def _split_by_age_rows(
    entry: Entry, rows: list[Entry], limits: dict[str, float]
) -> Iterator[tuple[Entry, float, float]]:
    row = entry.row
    if row.end < row.start:  # Left whole, for the project's checks to refuse.
        yield entry, 0, 100
        return
    age_rows = [
        each.row
        for each in rows
        if each.row.intervention in _AGE_LIMITS
        and simplify(each.apply_to.text) == simplify(entry.apply_to.text)
    ]
    edges = {day for each in (row, *age_rows) for day in (each.start, each.end + _DAY)}
    for start, after in pairwise(
        sorted(day for day in edges if row.start <= day <= row.end + _DAY)
    ):
        ages = limits | {e.intervention: e.value for e in age_rows if e.start <= start <= e.end}
        part = replace(entry, row=row.replace(start=start, end=after - _DAY))
        yield part, ages[YOUNGEST_VACCINATED], ages[OLDEST_VACCINATED]


def _with_ages(entry: Entry, youngest: float, oldest: float, reading: Reading) -> Iterator[Entry]:
    """With the groups that hold the two ages, and those between."""
    first, last = (min(age // 5 + 1, AGE_GROUPS) for age in (youngest, oldest))
    if ages := tuple(group for group in ALL_AGES if first <= group <= last):
        remedy = _("It covers ages {ages}.").format(ages=describe_ages(ages))
        reading.notice(entry.place, _("Rows had no age groups before v17."), remedy)
        yield replace(entry, row=entry.row.replace(ages=ages))
    else:
        cause = _("Its minimum age ({youngest}) is above its maximum ({oldest}).").format(
            youngest=format_value(youngest), oldest=format_value(oldest)
        )
        reading.error(entry.place, cause, _("Correct the age limits."))
