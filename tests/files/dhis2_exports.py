"""One export of DHIS2 in each of its forms, and ways to read it."""

import csv
import json
from datetime import date, timedelta

import como
from como.files.reports.choices import Choices
from como.files.reports.loading import with_observed
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import preview_of
from como.project.reports import reports_of
from tests.files.report_files import sheet
from tests.support import FIXTURES

SIERRA_LEONE = como.new_project("SLE", disease="influenza_2009", start=date(2026, 1, 1))


DISTRICTS = FIXTURES / "reports" / "dhis2_districts.csv"


HEADINGS, *ROWS = csv.reader(DISTRICTS.read_text().splitlines())


IDS = {
    "SARI cases": "fbfJHSPpUQD",
    "SARI deaths": "cYeuwXTCPkU",
    "Bo": "O6uvpzGd5pu",
    "Kono": "Vth0fbpFcsO",
}


WEEKS = range(2, 21)


COUNT = {(data, unit, int(week[5:])): int(value) for data, week, unit, value in ROWS}


def text(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def analytics(**changes):
    export = {
        "headers": [{"name": name} for name in ("dx", "ou", "pe", "value")],
        "rows": [[IDS[d], IDS[unit], week, f"{value}.0"] for d, week, unit, value in ROWS],
        "metaData": {"items": {key: {"name": name} for name, key in IDS.items()}},
    }
    return json.dumps(export | changes).encode()


def load(content, project=SIERRA_LEONE, name="export", **choices):
    return with_observed(project, content, name, **choices)[0]


def sunday(week):
    return date.fromisocalendar(2026, week, 7)


def week_name(week):
    return f"Week {week} {sunday(week) - timedelta(days=6)} - {sunday(week)}"


def columns_of(name):
    return [name + each for each in ("id", "name", "code", "description")]


def unit_cells(unit):
    return [IDS[unit], unit, f"OU_{len(unit)}", ""]


def period_cells(week):
    return [f"2026W{week}", week_name(week), f"2026W{week}", ""]


SERIES, UNITS = ("SARI cases", "SARI deaths"), ("Bo", "Kono")


EXTRA = ["Numerator", "Denominator", "Factor", "Multiplier", "Divisor"]


FORMS = {
    "csv": DISTRICTS.read_bytes(),
    "json": analytics(),
    "older json": analytics(metaData={"names": {key: name for name, key in IDS.items()}}),
    "extra columns": text([*HEADINGS, *EXTRA], *([*row, 7, 1, 1, 1, 1] for row in ROWS)),
    "excel": sheet(["Weekly surveillance"], [], HEADINGS, *([*r[:3], int(r[3])] for r in ROWS)),
    "french": text(
        ["Données", "Période", "Unité d'organisation", "Valeur"],
        *(["Cas d'IRAS" if "cases" in d else "Décès IRAS", *rest] for d, *rest in ROWS),
    ),
    "ids and codes": text(
        [*columns_of("data"), *columns_of("period"), *columns_of("organisationunit"), "Total"],
        *(
            [IDS[d], d, "DE_1", "", *period_cells(week), *unit_cells(unit), value]
            for (d, unit, week), value in COUNT.items()
        ),
    ),
    "data across": text(
        [
            "orgunitlevel1",
            "orgunitlevel2",
            *columns_of("organisationunit"),
            *columns_of("period"),
            *SERIES,
        ],
        *(
            ["Sierra Leone", unit, *unit_cells(unit), *period_cells(week)]
            + [COUNT.get((d, unit, week), "") for d in SERIES]
            for unit in UNITS
            for week in WEEKS
        ),
    ),
    "periods across": text(
        [*columns_of("organisationunit"), *columns_of("data"), *map(week_name, WEEKS)],
        *(
            [*unit_cells(unit), IDS[d], d, "", "", *(COUNT.get((d, unit, w), "") for w in WEEKS)]
            for unit in UNITS
            for d in SERIES
        ),
    ),
    "units across": text(
        [*columns_of("period"), *columns_of("data"), *UNITS],
        *(
            [*period_cells(w), IDS[d], d, "", "", *(COUNT.get((d, unit, w), "") for unit in UNITS)]
            for w in WEEKS
            for d in SERIES
        ),
    ),
}


def total(project, series="admissions"):
    return sum(each.value for each in reports_of(project.observed, series))


def previewed(project, content, read=preview_of, **choices):
    return read(project, sources_of(content, "export"), "export", Choices(**choices))
