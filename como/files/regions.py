"""A table of regions for the vaccine rollout model, from CSV or Excel."""

from itertools import islice

from como.files.cells import headings, is_total, sheet_of_texts
from como.files.numbers import NumberReader, looks_like_number
from como.files.reading import Reading
from como.files.recognise import is_zip, refuse_unreadable
from como.files.text_tables import TextTable, roles_in
from como.files.xlsx import read_sheets
from como.i18n import _, format_list
from como.other_models.rollout_regions import MOST_REGIONS, Region
from como.problems import InputError, Place, bad_input
from como.project.arguments import checked
from como.project.units import Unit

_COLUMNS = {
    "name": ("region", "name", "nom", "district", "province", "المنطقة", "المحافظة"),
    "population": ("population", "people", "habitants", "السكان", "عدد السكان"),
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
_HEADINGS = headings(**_COLUMNS)


def read_regions(content: bytes, name: str) -> list[Region]:
    refuse_unreadable(content, name)
    reading, mark = Reading(), None
    if is_zip(content):
        sheets = read_sheets(content, name, lambda _title: True)
    else:
        text = TextTable(content, name, roles_in(_HEADINGS))
        lines = dict(islice(text.rows(), 10 * MOST_REGIONS))
        sheets, mark = [sheet_of_texts(name, lines.items())], text.decimal_mark
        if top := reading.table(sheets[0], _HEADINGS, _COLUMNS):
            for line in (each for each in lines if each > top.header_row):
                text.check_width(line, lines[line], len(lines[top.header_row]), reading)
    table = next(
        filter(None, (reading.table(sheet, _HEADINGS, _COLUMNS) for sheet in sheets)), None
    )
    if table is None:
        names = format_list([f"“{spellings[0]}”" for spellings in _COLUMNS.values()])
        raise bad_input(
            name,
            _("No row has all the headings {names}.").format(names=names),
            _("Check the columns."),
        )
    figures = [role for role in _COLUMNS if role != "name"]
    numbers = NumberReader(table.cells(*figures), mark)
    rows: list[dict[str, object]] = []
    for record in table.records():
        if is_total(record["name"]) or not any(looks_like_number(record[role]) for role in figures):
            continue
        reading.origins["regions", len(rows)] = Place(table.sheet.name, record["name"].row)
        rows.append(
            {"name": record["name"].text}
            | {role: reading.take(record[role], numbers.read, Unit.PEOPLE) for role in figures}
        )
    reading.stop_on_errors()
    if not 1 <= len(rows) <= MOST_REGIONS:
        cause = _("There are {count} regions.").format(count=len(rows))
        raise bad_input(name, cause, _("Choose 1 to {most}.").format(most=MOST_REGIONS))
    try:
        return _as_regions(regions=rows)  # type: ignore[arg-type]
    except InputError as failure:
        reading.adopt(failure.problems)
        raise InputError(*reading.problems) from None


@checked
def _as_regions(*, regions: list[Region]) -> list[Region]:
    return regions
