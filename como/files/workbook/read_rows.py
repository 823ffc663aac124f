"""The sheets of dated rows: Interventions, VOC and More Interventions."""

import difflib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, get_args

from como.countries import simplify
from como.files.reading.age_groups import read_age_groups, write_age_groups
from como.files.reading.cells import BadCell, Cell, Sheet, headings
from como.files.reading.dates import DateReader, looks_like_date
from como.files.reading.numbers import NumberReader, looks_like_number
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.i18n import _, format_list, language, quoted
from como.problems import Place, use_one_of
from como.project import Row, Trigger
from como.project.ages import describe_ages
from como.project.interventions import INTERVENTIONS, Intervention
from como.project.parts import Policy
from como.project.shortcuts import LOCKDOWNS, Level
from como.project.triggers import SIGNALS
from como.project.units import Unit

# Before v17 these held ages in years, as rows or as parameters: the youngest, then the oldest.
AGE_LIMITS_OF = {
    "vaccination": ("age_vaccine_min", "age_vaccine_max"),
    "mass_testing": ("age_testing_min", "age_testing_max"),
}
AGE_LIMITS = {key: kind for kind, keys in AGE_LIMITS_OF.items() for key in keys}
_OLD_AGE_ROWS = {
    simplify(name): Intervention(key, name, "", name, "", unit=Unit.YEARS)
    for key, name in (
        ("age_vaccine_min", "Age Vaccine Minimum"),
        ("age_vaccine_max", "Age Vaccine Maximum"),
        ("age_testing_min", "Age Testing Minimum"),
        ("age_testing_max", "Age Testing Maximum"),
    )
}
LOCKDOWN_ROWS: dict[str, Level] = {f"lockdown{level}": level for level in LOCKDOWNS}
_PREFIX = re.compile(r"^\( ?\*[^)]*\)")  # Names the intervention that a row depends on.
_OLD_NAMES = {
    "Screening (when S.I.)": "screening",
    "Household Isolation (when S.I.)": "household_isolation",
    "Masking": "masks",
}


@dataclass(frozen=True)
class SheetRow:
    row: Row
    apply_to: Cell
    cells: Mapping[str, Cell]

    @property
    def place(self) -> Place:
        return Place(self.apply_to.sheet, self.apply_to.row)


@cache
def _kinds_in(_language: str) -> dict[str, Intervention]:
    kinds = {
        simplify(spelling): kind
        for kind in INTERVENTIONS.values()
        for spelling in (kind.name, kind.label, _(kind.label), kind.workbook_name)
    }
    return kinds | {simplify(old): INTERVENTIONS[name] for old, name in _OLD_NAMES.items()}


def _kinds() -> dict[str, Intervention]:
    return _kinds_in(language.get())


def read_kind(cell: Cell, old: bool = False) -> Intervention:
    cell.require_computed()
    if not cell.text:
        raise BadCell(_("The intervention is blank."), _("Name it, or clear the row."))
    spelling, bare = simplify(cell.text), simplify(_PREFIX.sub("", cell.text))
    if kind := _kinds().get(spelling) or _kinds().get(bare):
        return kind
    if bare in _OLD_AGE_ROWS or bare in LOCKDOWN_ROWS:
        if old:
            return _OLD_AGE_ROWS.get(bare) or Intervention(bare, cell.text, "", cell.text, "")
        cause = _("“{name}” is a row of the versions before 17.").format(name=cell.shown)
        if bare in LOCKDOWN_ROWS:
            raise BadCell(cause, _("Delete it, and add the lockdown on the Scenarios page."))
        raise BadCell(cause, _("Delete it, and give the ages in the Age Groups column."))
    nearest = _kinds()[difflib.get_close_matches(spelling[:60], _kinds(), n=1, cutoff=0)[0]]
    cause = _("“{name}” is not an intervention.").format(name=cell.shown)
    raise BadCell(cause, _("Did you mean “{name}”?").format(name=nearest.workbook_name))


def read_rows(sheet: Sheet | None, reading: Reading, old: bool) -> Iterator[SheetRow]:
    if sheet is None or not sheet.rows:
        return
    required = [
        role for role in layout.ROW_HEADINGS if role != "unit" and not (old and role == "ages")
    ]
    is_ours = layout.sheet_key(sheet.name) == layout.sheet_key(layout.MORE_ROWS)
    more = layout.TRIGGER_HEADINGS | layout.POLICY_HEADINGS if is_ours else {}
    table = reading.table(sheet, headings(**layout.ROW_HEADINGS, **more), [])
    if missing := [role for role in required if table is None or role not in table.columns]:
        if any(looks_like_date(cell) for row in sheet.rows for cell in row.values()):
            names = format_list([quoted(layout.ROW_HEADINGS[role][0]) for role in missing])
            cause = _("These headings were not found: {names}.").format(names=names)
            reading.error(sheet.name, cause, _("Restore the header row from a blank template."))
        return
    assert table is not None
    dates = reading.dates(table.cells("start", "end"))
    numbers = NumberReader(table.cells("value"), mixed_units=True)
    for record in table.records():
        name, *figures = (record[role] for role in ("intervention", "start", "end", "value"))
        if any(looks_like_date(cell) or looks_like_number(cell) for cell in figures) or (
            simplify(name.text) in _kinds()
        ):
            if row := _read_row(record, dates, numbers, reading, old):
                yield SheetRow(row, record["scenario"], record)
        elif remark := next((cell for cell in (name, *figures) if cell.text), None):
            cause = _("“{text}” has no dates or value.").format(text=remark.shown)
            reading.notice(remark.place, cause, _("The row is treated as a note, and is ignored."))


def _read_row(
    record: Mapping[str, Cell],
    dates: DateReader,
    numbers: NumberReader,
    reading: Reading,
    old: bool,
) -> Row | None:
    kind = reading.take(record["intervention"], read_kind, old)
    start, end = reading.take(record["start"], dates.read), reading.take(record["end"], dates.read)
    value = reading.take(record["value"], read_value, kind, numbers)
    ages = _read_ages(record["ages"], reading) if "ages" in record else ()
    if kind is None or start is None or end is None or value is None or ages is None:
        return None
    return Row(
        intervention=kind.name,
        start=start,
        end=end,
        value=value,
        ages=ages,
        trigger=_read_trigger(record, reading),
        policy=reading.take(record["policy"], _read_policy) if "policy" in record else None,
    )


def _read_policy(cell: Cell) -> Policy | None:
    known: tuple[Policy, ...] = get_args(Policy)
    if cell.text and cell.text.casefold() not in known:
        raise BadCell(_("“{text}” is not valid here.").format(text=cell.shown), use_one_of(known))
    return next((each for each in known if each == cell.text.casefold()), None)


def _read_trigger(record: Mapping[str, Cell], reading: Reading) -> Trigger | None:
    cells = {role: record[role] for role in layout.TRIGGER_HEADINGS if role in record}
    if not any(cell.text for cell in cells.values()):
        return None
    if len(cells) < len(layout.TRIGGER_HEADINGS):
        names = ", ".join(
            each[0] for role, each in layout.TRIGGER_HEADINGS.items() if role not in cells
        )
        cause = _("These headings were not found: {names}.").format(names=names)
        reading.error(layout.MORE_ROWS, cause, _("Restore the header row from a blank template."))
        return None
    values: dict[str, Any] = {"signal": reading.take(cells.pop("signal"), _read_signal)}
    for role, cell in cells.items():
        values[role] = reading.take(
            cell, _read_days if role.endswith("days") else _read_level, values["signal"]
        )
    return None if None in values.values() else Trigger(**values)


def _read_signal(cell: Cell) -> str:
    if (signal := cell.text.casefold()) not in SIGNALS:
        raise BadCell(_("“{text}” is not valid here.").format(text=cell.shown), use_one_of(SIGNALS))
    return signal


def _read_level(cell: Cell, signal: str | None) -> float:
    return NumberReader().read(cell, Unit.PERCENT if signal in ("ward", "icu") else Unit.NONE)


def _read_days(cell: Cell, _signal: str | None) -> int:
    if (days := NumberReader().read(cell, Unit.DAYS)) % 1:
        raise BadCell(
            _("“{text}” is not valid here.").format(text=cell.shown), _("Type a whole number.")
        )
    return int(days)


def read_value(cell: Cell, kind: Intervention | None, numbers: NumberReader) -> float:
    if kind and not kind.has_value and not cell.text:
        return kind.default
    return numbers.read(cell, kind.unit if kind else Unit.PERCENT)


def _read_ages(cell: Cell, reading: Reading) -> tuple[int, ...] | None:
    ages = reading.take(cell, read_age_groups)
    if ages and isinstance(cell.value, date):
        remedy = _("They are read as groups {groups}, which is ages {ages}.").format(
            groups=write_age_groups(ages), ages=describe_ages(ages)
        )
        reading.notice(cell.place, _("Excel turned these age groups into a date."), remedy)
    return ages


def has_age_groups(sheet: Sheet | None, reading: Reading) -> bool:
    table = reading.table(sheet, headings(**layout.ROW_HEADINGS), []) if sheet else None
    return table is not None and "ages" in table.columns


def tests_in_unit(entry: SheetRow) -> int | None:
    """Of a row of mass testing: 1 or 1000, if its unit cell says so."""
    cell = entry.cells.get("unit")
    if entry.row.intervention != "mass_testing" or not (cell and isinstance(cell.value, str)):
        return None
    unit = simplify(cell.text)
    if re.fullmatch(r"tests?(a|per)?(day)?", unit):
        return 1
    return 1000 if re.search(r"thousand|000", unit) else None
