"""Versions 13 to 16. Their own equations are not offered, so they are converted to v17."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.earliest import for_each_scenario, with_lockdowns_as_rows
from como.files.workbook.read_parameters import Entries
from como.files.workbook.read_rows import AGE_LIMITS, AGE_LIMITS_OF, SheetRow, tests_in_unit
from como.files.workbook.scenarios import role_of
from como.i18n import _, format_period, format_value
from como.problems import name_places, use_one_of
from como.project.ages import AGE_GROUPS, ALL_AGES, describe_ages
from como.project.parameters import PARAMETERS
from como.project.units import Unit

_DAY = timedelta(days=1)
_DROPPED = ("school_eff", "travelban_eff")
_EVERYONE = (0.0, 100.0)


def has_dropped_keys(entries: Entries) -> bool:
    return any(key in entries.cells for key in (*_DROPPED, *AGE_LIMITS))


def handled_keys(entries: Entries) -> set[str]:
    # reporth became the share treated in v16.2, which also brought reporth_g.
    return {"init", *_DROPPED, *AGE_LIMITS} | (
        set() if "reporth_g" in entries.cells else {"reporth"}
    )


def convert_parameters(entries: Entries, reading: Reading) -> dict[str, float]:
    reading.notice(
        _("Workbook"),
        _("The workbook is older than v17. The equations of its version are not available here."),
        _("It runs in the v17 edition, so figures will differ from the app that it was made for."),
    )
    init = entries.cells.get("init")
    cause = _("Before v17, init was absent or meant something else.")
    reading.notice(
        init.place if init else _("Workbook"), cause, _("One person is infected at the start.")
    )
    if "reporth" in handled_keys(entries) and (cell := entries.cells.get("reporth")):
        cause = _("Before v16.2, reporth was the share reported. It is now the share treated.")
        default = Unit.PERCENT.show(PARAMETERS["reaches_ward"].default)
        reading.notice(
            cell.place, cause, _("The default is used: {default}.").format(default=default)
        )
    for key in _DROPPED:
        if cell := entries.cells.get(key):
            cause = _("{key} is dropped.").format(key=key)
            reading.notice(cell.place, cause, _("The value of each row is now its whole effect."))
    return {"first_exposed": 1}


def convert_rows(rows: list[SheetRow], entries: Entries, reading: Reading) -> Iterator[SheetRow]:
    rows = with_lockdowns_as_rows(list(for_each_scenario(rows)), reading)
    limits: dict[str, float] = {}
    for keys in AGE_LIMITS_OF.values():
        for key, default in zip(keys, _EVERYONE, strict=True):
            cell = entries.cells.get(key)
            given = (
                reading.take(cell, entries.numbers.read, Unit.YEARS) if cell and cell.text else None
            )
            limits[key] = default if given is None else given
    age_rows = [entry for entry in rows if entry.row.intervention in AGE_LIMITS]
    for entry in rows:
        name = entry.row.intervention
        if name == "mass_testing":
            entry = _in_thousands(entry, reading)
        if name in AGE_LIMITS:
            _report_age_row(entry, reading)
        elif entry.row.ages or entry.row.end < entry.row.start:  # The project's checks refuse that.
            yield entry
        elif name in AGE_LIMITS_OF:
            yield from _split_by_age_rows(entry, age_rows, limits, reading)
        elif name == "school_closure":
            yield _with_ages(entry, ALL_AGES, reading)
        else:
            yield entry


def _in_thousands(entry: SheetRow, reading: Reading) -> SheetRow:
    tests = tests_in_unit(entry)
    if tests == 1:
        entry = replace(entry, row=entry.row.replace(value=entry.row.value / 1000))
        remedy = _("It becomes {value} thousand.").format(value=format_value(entry.row.value))
        reading.notice(entry.place, _("Mass testing is given in single tests."), remedy)
    elif tests is None and entry.row.value:
        reading.error(
            entry.cells["unit"].place if "unit" in entry.cells else entry.place,
            _("Before v17, mass testing could be in tests or in thousands. The row does not say."),
            _("Write “tests” or “thousand tests” in a column headed Unit."),
        )
    return entry


def _report_age_row(entry: SheetRow, reading: Reading) -> None:
    if role_of(entry.apply_to) is None:
        cause = _("This age limit belongs to no scenario.")
        reading.error(entry.apply_to.place, cause, use_one_of(layout.APPLY_TO))
    elif entry.row.end < entry.row.start:
        reading.error(entry.place, _("This age limit ends before it starts."), _("Swap the dates."))
    else:
        remedy = (
            _("It sets the age groups of vaccination on its dates.")
            if AGE_LIMITS[entry.row.intervention] == "vaccination"
            else _("It sets the age groups of mass testing on its dates.")
        )
        reading.notice(entry.place, _("A row can no longer hold an age limit."), remedy)


def _split_by_age_rows(
    entry: SheetRow, age_rows: list[SheetRow], limits: dict[str, float], reading: Reading
) -> list[SheetRow]:
    """A row for each period with other age groups. Where no age row acts, the parameter does."""
    row, keys = entry.row, AGE_LIMITS_OF[entry.row.intervention]
    own = [
        each
        for each in age_rows
        if each.row.intervention in keys and role_of(each.apply_to) == role_of(entry.apply_to)
    ]
    edges = {day for each in (entry, *own) for day in (each.row.start, each.row.end + _DAY)}
    parts: list[tuple[date, date, tuple[int, ...]]] = []
    for start, after in pairwise(sorted(e for e in edges if row.start <= e <= row.end + _DAY)):
        end = after - _DAY
        youngest, oldest = (_limit(key, own, (start, end), limits[key], reading) for key in keys)
        if youngest > oldest:
            cause = _("Its minimum age ({youngest}) is above its maximum ({oldest}).").format(
                youngest=format_value(youngest), oldest=format_value(oldest)
            )
            reading.error(entry.place, cause, _("Correct the age limits."))
            return []
        ages = _groups_holding(youngest, oldest)
        if parts and parts[-1][2] == ages:
            start = parts.pop()[0]
        parts.append((start, end, ages))
    return [
        _with_ages(replace(entry, row=row.replace(start=start, end=end)), ages, reading)
        for start, end, ages in parts
    ]


def _limit(
    key: str,
    age_rows: list[SheetRow],
    period: tuple[date, date],
    otherwise: float,
    reading: Reading,
) -> float:
    acting = [
        each
        for each in age_rows
        if each.row.intervention == key and each.row.start <= period[0] <= each.row.end
    ]
    if len({each.row.value for each in acting}) > 1:
        reading.error(
            name_places([each.place for each in acting]),
            _("Different age limits cover {period}.").format(period=format_period(*period)),
            _("End one before the other starts."),
        )
    return acting[0].row.value if acting else otherwise


def _groups_holding(youngest: float, oldest: float) -> tuple[int, ...]:
    first, last = (min(max(age, 0) // 5 + 1, AGE_GROUPS) for age in (youngest, oldest))
    return tuple(group for group in ALL_AGES if first <= group <= last)


def _with_ages(entry: SheetRow, ages: tuple[int, ...], reading: Reading) -> SheetRow:
    remedy = _("It covers ages {ages}.").format(ages=describe_ages(ages))
    reading.notice(entry.place, _("Rows had no age groups before v17."), remedy)
    return replace(entry, row=entry.row.replace(ages=ages))
