"""A table with a row for each region, from CSV or Excel."""

import codecs
from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

from como.countries import find_country
from como.files.reading.cells import Table, headings, is_total, sheet_of_texts
from como.files.reading.numbers import NumberReader, is_gap, looks_like_number
from como.files.reading.recognise import is_zip, refuse_unreadable
from como.files.reading.record import Reading
from como.files.reading.retyping import CellByCell
from como.files.reading.text_tables import TextTable, roles_in
from como.files.reading.xlsx import read_sheets
from como.i18n import _, format_list, quoted
from como.problems import InputError, Place, Problem, bad_input, log_notices
from como.project.arguments import checked
from como.project.names import composed
from como.project.units import Unit
from como.stochastic.rollout.regions import MOST_REGIONS, Region

Row = TypeVar("Row")

NAMES_AND_PEOPLE = {
    "name": ("region", "name", "nom", "district", "province", "المنطقة", "المحافظة"),
    "population": ("population", "people", "habitants", "السكان", "عدد السكان"),
}
_FOR_ROLLOUT = {
    **NAMES_AND_PEOPLE,
    "over_60s": (
        "over 60s",
        "over 60",
        "people over 60",
        "60+",
        "aged 60+",
        "plus de 60 ans",
        "60 ans et plus",
        "فوق 60",
        "من تجاوزوا 60",
    ),
    "health_workers": (
        "health workers",
        "healthcare workers",
        "staff",
        "agents de santé",
        "soignants",
        "العاملون الصحيون",
    ),
    "cases": ("cases", "reported cases", "cas", "الحالات"),
    "deaths": ("deaths", "reported deaths", "décès", "الوفيات"),
}
_ROUNDING = 0.001  # A published total is often rounded apart from its rows.


def read_regions(
    content: bytes, name: str, tell: Callable[[list[Problem]], None] = log_notices
) -> list[Region]:
    """For the vaccine rollout model."""
    return read_table(
        content, name, _FOR_ROLLOUT, list(_FOR_ROLLOUT), MOST_REGIONS, _as_regions, tell
    )


def read_table(
    content: bytes,
    name: str,
    columns: Mapping[str, Sequence[str]],
    required: Sequence[str],
    most: int,
    check: Callable[..., list[Row]],
    tell: Callable[[list[Problem]], None],
) -> list[Row]:
    """`check` takes the rows as `regions`. `tell` is given the notices, which name each row that
    is left out."""
    refuse_unreadable(content, name)
    reading, role_of = CellByCell(), headings(**columns)
    if is_zip(content):
        sheets = read_sheets(content, name, lambda _title: True)
    else:
        text = TextTable(content, name, roles_in(role_of))
        lines = dict(islice(text.rows(), 10 * most))
        sheets = [sheet_of_texts(name, lines.items())]
        if top := reading.table(sheets[0], role_of, required):
            for line in (each for each in lines if each > top.header_row):
                text.check_width(line, lines[line], len(lines[top.header_row]), reading)
    table = next(filter(None, (reading.table(sheet, role_of, required) for sheet in sheets)), None)
    if table is None:
        names = format_list([quoted(columns[role][0]) for role in required])
        raise bad_input(
            name,
            _("No row has all the headings {names}.").format(names=names),
            _("Check the columns."),
        )
    rows = _read_rows(table, required, reading)
    foreign = next((row["name"] for row in rows if not row["name"].isascii()), None)
    if foreign and not is_zip(content) and not _is_unicode(content):
        cause = _("The file is not in UTF-8, so names such as “{name}” may have wrong letters.")
        reading.notice(name, cause.format(name=foreign), _("Save it as UTF-8."))
    if not 1 <= len(rows) <= most:
        cause = _("The number of regions is {count}.").format(count=len(rows))
        raise bad_input(name, cause, _("Choose 1 to {most}.").format(most=most))
    try:
        regions = check(regions=rows)
    except InputError as failure:
        reading.adopt(failure.problems)
        raise InputError(*reading.problems) from None
    tell(reading.problems)
    return regions


def _is_unicode(content: bytes) -> bool:
    """Otherwise the code page was a guess, which only the headings could confirm."""
    is_wide = b"\0" in content[:200] or content.startswith((codecs.BOM_LE, codecs.BOM_BE))
    return is_wide or "\ufffd" not in content.decode(errors="replace")


def _read_rows(table: Table, required: Sequence[str], reading: Reading) -> list[dict[str, Any]]:
    roles = [role for role in table.columns if role != "name"]
    numbers = NumberReader(table.cells(*roles))
    rows: list[dict[str, Any]] = []
    places = []
    for record in table.records():
        place = Place(table.sheet.name, record["name"].row)
        if is_total(record["name"]):
            _leave_total_out(place, reading)
        elif not any(looks_like_number(record[role]) for role in roles):
            reading.notice(place, _("The row has no figures."), _("It is left out."))
        else:
            figures = {
                role: reading.take(record[role], numbers.read, Unit.PEOPLE)
                for role in roles
                if role in required or not is_gap(record[role])
            }
            rows.append({"name": composed(record["name"].text), **figures})
            places.append(place)
    reading.stop_on_errors()
    kept = without_sum(rows, places, reading)
    for at in (each for each in kept if not rows[each]["name"]):
        reading.error(places[at], _("The region has no name."), _("Fill it in."))
    reading.stop_on_errors()
    reading.origins |= {("regions", number): places[at] for number, at in enumerate(kept)}
    return [rows[at] for at in kept]


def _leave_total_out(place: Place, reading: Reading) -> None:
    reading.notice(place, _("The row is a total, not a region."), _("It is left out."))


def without_sum(
    rows: Sequence[Mapping[str, Any]], places: Sequence[Place], reading: Reading
) -> list[int]:
    """Which rows to keep, where a total may be known only by its figures."""
    everyone = list(range(len(rows)))
    if len(rows) < 3 or not all(row.get("population") for row in rows):
        return everyone
    largest = max(everyone, key=lambda at: rows[at]["population"])
    for role in rows[largest].keys() - {"name"}:
        own = rows[largest][role] or 0
        if own and abs(sum(row.get(role) or 0 for row in rows) - 2 * own) > _ROUNDING * abs(own):
            return everyone
    if (name := rows[largest]["name"]) and not find_country(name):
        cause = _("The figures of “{name}” are the sums of the other rows.").format(name=name)
        reading.error(places[largest], cause, _("Delete the row, or name it Total."))
    else:
        _leave_total_out(places[largest], reading)
    return [at for at in everyone if at != largest]


@checked
def _as_regions(*, regions: list[Region]) -> list[Region]:
    return regions
