"""Rows of the earliest workbooks: those for both scenarios at once, and whole lockdowns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from como.countries import simplify
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.read_rows import LOCKDOWN_ROWS, SheetRow
from como.files.workbook.scenarios import role_of
from como.i18n import _, format_list
from como.project import Row
from como.project.interventions import INTERVENTIONS
from como.project.shortcuts import lockdown, not_replaced
from como.project.units import Unit

_SCENARIOS = {"futurescenario": layout.APPLY_TO[1:], "baselinefuturescenario": layout.APPLY_TO}


def for_each_scenario(entries: Iterable[SheetRow]) -> Iterator[SheetRow]:
    for entry in entries:
        if names := _SCENARIOS.get(simplify(entry.apply_to.text)):
            yield from (replace(entry, apply_to=replace(entry.apply_to, value=n)) for n in names)
        else:
            yield entry


def with_lockdowns_as_rows(entries: Sequence[SheetRow], reading: Reading) -> list[SheetRow]:
    """Where a lockdown meets another row of the same measure, the higher value acts."""
    written = [each for each in entries if each.row.intervention not in LOCKDOWN_ROWS]
    told = set()
    for entry in (each for each in entries if each.row.intervention in LOCKDOWN_ROWS):
        package = _package(entry, reading)
        if package and entry.place not in told:
            told.add(entry.place)
            _tell(entry, package, reading)
        for row in package:
            written = _with_row(written, replace(entry, row=row))
    return written


def _package(entry: SheetRow, reading: Reading) -> list[Row]:
    row = entry.row
    if row.end < row.start:
        reading.error(entry.place, _("This lockdown ends before it starts."), _("Swap the dates."))
    elif not 0 <= row.value <= 100:
        cause = _("“{text}” is not valid here.").format(text=entry.cells["value"].shown)
        reading.error(entry.cells["value"].place, cause, _("Give a coverage from 0 to 100%."))
    elif row.value:
        full = lockdown(LOCKDOWN_ROWS[row.intervention], row.start, row.end)
        return [each.replace(value=each.value * row.value / 100) for each in full]
    return []


def _with_row(entries: list[SheetRow], added: SheetRow) -> list[SheetRow]:
    def is_alike(entry: SheetRow) -> bool:
        is_own = role_of(entry.apply_to) == role_of(added.apply_to)
        return is_own and entry.row.intervention == added.row.intervention

    higher = [each.row for each in entries if is_alike(each) and each.row.value >= added.row.value]
    parts = not_replaced([added.row], higher)
    kept = [
        replace(entry, row=row)
        for entry in entries
        for row in (not_replaced([entry.row], parts) if is_alike(entry) else [entry.row])
    ]
    return [*kept, *(replace(added, row=each) for each in parts)]


def _tell(entry: SheetRow, package: Sequence[Row], reading: Reading) -> None:
    measures = [
        f"{_(INTERVENTIONS[each.intervention].label)} {Unit.PERCENT.show(each.value)}"
        for each in package
    ]
    cause = _("“{name}” becomes this dashboard's lockdown, scaled by its coverage: {rows}.")
    reading.notice(
        entry.place,
        cause.format(name=entry.cells["intervention"].shown, rows=format_list(measures)),
        _("Where another row of the same measure is higher, that one acts."),
    )
