"""Finding one country's days in a table of reports: a plain one, or the WHO's, OWID's or ECDC's."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from como.countries import find_country, simplify
from como.files.cells import Cell, Sheet, Table, headings, sheet_of_texts
from como.files.limits import MOST_SHEET_ROWS
from como.files.reading import Reading
from como.files.recognise import RESULTS_MARK, is_zip, results_not_input
from como.files.text_tables import TextTable, roles_in
from como.files.workbook.layout import GENERAL, RESULTS_LEGEND, Book
from como.files.xlsx import read_sheets
from como.i18n import _, format_list
from como.problems import InputError, Problem, bad_input

# New, daily and weekly; then plain, "number of", confirmed and reported.
_ARABIC_NEW = (
    *("{} الجديدة", "{} جديدة", "عدد {} الجديدة", "{} اليومية", "{} يومية", "{} الأسبوعية"),
    *("{}", "عدد {}", "{} المؤكدة", "{} مؤكدة", "{} المبلغ عنها"),
)
_ARABIC_TOTAL = ("إجمالي {}", "مجموع {}", "{} التراكمية", "{} تراكمية")


def _spellings(text: str) -> list[str]:
    return [each.strip() for each in text.split(",")]


def _arabic(nouns: str, *forms: str) -> list[str]:
    """Each noun with and without its article. `{}` stands for the noun."""
    return [
        form.format(article + noun)
        for form in forms
        for noun in _spellings(nouns)
        for article in ("ال", "")
    ]


def _counted(english: str, french: str, new: str, arabic: str) -> dict[str, list[str]]:
    return {
        english: _spellings(
            f"new {english}, daily {english}, daily new {english}, new confirmed {english}, "
            f"number of reported {english} per day, number of "
            f"{english} per day, {english} per day, "
            f"{english} weekly, weekly {english}, new weekly {english}, {new}, {new} confirmés, "
            f"{french} quotidiens, {french} par jour, {french} hebdomadaires, {english}, "
            f"reported {english}, confirmed {english}, number of {english}, {french}, "
            f"{french} confirmés, {french} déclarés, {french} signalés, nombre de {french}"
        )
        + _arabic(arabic, *_ARABIC_NEW),
        f"total_{english}": _spellings(
            f"cumulative {english}, total {english}, {english} cumulative, {english} total, "
            f"cum {english}, cumulative confirmed {english}, total confirmed {english}, "
            f"{french} cumulés, cumul {french}, cumul des {french}, total {french}, "
            f"total des {french}, {french} totaux, {french} confirmés cumulés"
        )
        + _arabic(arabic, *_ARABIC_TOTAL),
    }


HEADINGS = headings(
    day=_spellings(
        "date, date reported, dateRep, report date, date of report, "
        "reporting date, date de déclaration, date de notification, week "
        "ending, week end, fin de semaine, jour, day"
    )
    + _arabic("تاريخ, يوم", "{}"),
    week_start=_spellings(
        "week starting, week start, week beginning, début de semaine, semaine du"
    ),
    week=_spellings("year week, iso week, week, semaine"),
    country=_spellings("country, location, countriesAndTerritories, entity, country name, pays")
    + _arabic("بلد, دولة", "{}"),
    code=_spellings("iso code, countryterritoryCode, country code, geoId, iso3, code, code pays"),
    **_counted("cases", "cas", "nouveaux cas", "حالات, إصابات"),
    **_counted("deaths", "décès", "nouveaux décès", "وفيات"),
    **_counted("tests", "tests réalisés", "nouveaux tests", "فحوصات, فحوص, اختبارات"),
    seroprevalence=["seroprevalence*", "الانتشار المصلي*"],
    indicator=["indicator"],
    count=["weekly count"],
)
_WHEN = ("day", "week_start", "week")
_WHAT = (
    "cases",
    "deaths",
    "tests",
    "total_cases",
    "total_deaths",
    "total_tests",
    "seroprevalence",
    "count",
)


def _reports_in(sheet: Sheet, reading: Reading) -> Table | None:
    table = reading.table(sheet, HEADINGS, [])
    usable = (
        table
        and not table.columns.keys().isdisjoint(_WHEN)
        and not table.columns.keys().isdisjoint(_WHAT)
    )
    return table if usable else None


def header_of(table: Table) -> dict[str, Cell]:
    row = table.sheet.rows[table.first_row - 1]
    return {role: row[at] for role, at in table.columns.items() if at in row}


def find_reports(
    content: bytes, name: str, country: str | None, reading: Reading
) -> tuple[Table, str | None]:
    """One country's table, and the decimal mark that the file's separator implies."""
    if not is_zip(content):
        text = TextTable(content, name, roles_in(HEADINGS))
        table = _reports_in(text.top, reading) or _no_reports(name)
        return _from_text(text, table, country, reading), text.decimal_mark
    book = Book(read_sheets(content, name, lambda _title: True))
    if RESULTS_MARK in book.first_cells or (RESULTS_LEGEND in book and "Summary" in book):
        raise results_not_input(name)
    tables = [found for sheet in book.sheets if (found := _reports_in(sheet, reading))]
    table = tables[0] if tables else _no_reports(name)
    if len(tables) > 1 and GENERAL not in book:
        reading.notice(
            table.sheet.name, _("Several sheets hold reports."), _("Only this one is read.")
        )
    head, body = table.sheet.rows[: table.first_row], table.sheet.rows[table.first_row :]
    places = [
        tuple(row[at].text if at in row else "" for at in _place_columns(table)) for row in body
    ]
    wanted = _choose(dict.fromkeys(places), country, name)
    rows = [row for row, place in zip(body, places, strict=True) if place in wanted]
    return replace(table, sheet=Sheet(table.sheet.name, head + rows)), None


def _no_reports(name: str) -> Table:
    cause = _("No row has headings for a date and for cases, deaths, tests or seroprevalence.")
    raise bad_input(
        name, cause, _("Put headings such as date, cases and deaths above the figures.")
    )


def _place_columns(table: Table) -> list[int]:
    return [table.columns[role] for role in ("country", "code") if role in table.columns]


def _from_text(text: TextTable, top: Table, country: str | None, reading: Reading) -> Table:
    """Two passes, so that only the chosen country's rows become cells."""
    name, header = top.sheet.name, top.sheet.rows[top.first_row - 1]
    header_line, columns = top.header_row, _place_columns(top)

    def place(fields: list[str]) -> tuple[str, ...]:
        return tuple(fields[at].strip() if at < len(fields) else "" for at in columns)

    wanted = _choose(
        dict.fromkeys(place(fields) for line, fields in text.rows() if line > header_line),
        country,
        name,
    )
    rows, width = [], 0
    for line, fields in text.rows():
        if line == header_line:
            width = len(fields)
        elif line > header_line and place(fields) in wanted:
            text.check_width(line, fields, width, reading)
            rows.append((line, fields[: max(top.columns.values()) + 1]))
            if len(rows) > MOST_SHEET_ROWS:
                raise bad_input(
                    name, _("There are too many rows for one country."), _("Keep one row a day.")
                )
    return Table(Sheet(name, [header, *sheet_of_texts(name, rows).rows]), top.columns, 1)


def _choose(
    places: Iterable[tuple[str, ...]], country: str | None, name: str
) -> set[tuple[str, ...]]:
    """Each place is a country's name and code, as far as the table has them."""
    named = [place for place in places if any(place)]
    choices = tuple(sorted({next(filter(None, place)) for place in named}))
    if not named or (len(choices) == 1 and country is None):
        return {*places}
    if country is not None:
        known = find_country(country)
        exact = {place for place in named if simplify(country) in map(simplify, place)}
        if matches := exact or {
            place for place in named if known and known in map(find_country, place)
        }:
            return matches
    examples = format_list([*choices[:3], "…"] if len(choices) > 3 else list(choices))
    cause = _("The file holds {count} countries: {names}").format(
        count=len(choices), names=examples
    )
    if country is not None:
        cause = _("“{name}” is not among the file's countries: {names}").format(
            name=country, names=examples
        )
    raise InputError(
        Problem("error", name, cause, _("Choose one."), fix="country", choices=choices)
    )


def by_day(table: Table, reading: Reading) -> Table:
    """With a column "day" for tables by week, and a column a series for ECDC's row a series."""
    if "day" not in table.columns:
        role = "week_start" if "week_start" in table.columns else "week"
        at, dates = table.columns[role], reading.dates(table.cells(role))

        def last_day(cell: Cell) -> date:
            if week := re.fullmatch(r"(\d{4})[-_ ]?[WwSs]?(\d\d?)", cell.text):
                with suppress(ValueError):
                    return date.fromisocalendar(int(week[1]), int(week[2]), 7)
            return dates.read(cell) + timedelta(days=6 if role == "week_start" else 0)

        for row in table.sheet.rows[table.first_row :]:
            if at in row and (day := reading.take(row[at], last_day)):
                row[at] = replace(row[at], value=day)
        reading.stop_on_errors()
        table = replace(table, columns={**table.columns, "day": at})
    if "indicator" not in table.columns or "count" not in table.columns:
        return table
    columns = {"day": 0, "cases": 1, "deaths": 2}
    weeks: dict[str, dict[int, Cell]] = {}
    for record in table.records():
        row = weeks.setdefault(record["day"].text, {0: record["day"]})
        if at := columns.get(simplify(record["indicator"].text), 0):
            if at in row:
                cause = _("{day} appears twice.").format(day=record["day"].text)
                reading.error(record["count"].place, cause, _("Keep one row a day."))
            row[at] = record["count"]
    return Table(Sheet(table.sheet.name, [{}, *weeks.values()]), columns, 1)
