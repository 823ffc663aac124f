"""Reports that could be taken for something else: each is read right, asked about or refused."""

from datetime import date
from itertools import accumulate

import numpy as np
import openpyxl
import pytest

import como
from tests.files.books import saved
from tests.files.report_files import CASES, across, asked, read, sheet
from tests.files.report_tables import ALL, DAYS, GAP, TOTALS, C, D, stacked, table
from tests.support import day, refusal

MONDAYS, SUNDAYS = ([day(first + 7 * n) for n in range(4)] for first in (1, 7))
WEEKS, BY_DAY = [70, 140, 35, 210], np.repeat([10, 20, 5, 30], 7)
AGES = [34, 81, 50, 22, 7, 63]
SEEN, SEEN_BY_DAY = [day(n) for n in (1, 1, 2, 4, 4, 4)], [2, 1, 0, 3]


def changed(values, at, value):
    return [value if n == at else each for n, each in enumerate(values)]


def people(header, *columns):
    return table(f"id,age,{header}", range(1, 7), AGES, *columns)


CORRECTED = changed(changed(CASES, 5, -60), 10, -90)
GROWING = [3, 5, 8, 7, 12, 15, 21, 26, 33, 31, 48, 60, 77, 95]
# The file, the answers that it needs, and its cases by day or each of its series.
FILES = {
    "four totals": (table("date,cases", DAYS[:4], C.cumsum()), TOTALS, C[:4]),
    "a short total of deaths": (
        table("date,cases,deaths", DAYS[:5], C, [340, 342, 342, 345, 349]),
        TOTALS,
        {"cases": C[:5], "deaths": [GAP, 2, 0, 3, 4]},
    ),
    "deaths that stand still": (
        table("date,cases,deaths", DAYS, C, "27"),
        {"counts": {"deaths": "cumulative"}},
        {"cases": C, "deaths": [GAP] + [0] * 13},
    ),
    "two corrections": (table("date,total cases", DAYS, accumulate(CORRECTED)), TOTALS, CORRECTED),
    "a daily total": (table("date,total cases", DAYS, GROWING), {"counts": "new"}, GROWING),
    "a total under new": (
        table("date,new cases", map(day, range(1, 43)), accumulate(CASES * 3)),
        TOTALS,
        CASES * 3,
    ),
    "a reset": (table("date,cum cases", DAYS, [*C[:7].cumsum(), *C[7:].cumsum()]), {}, C),
    "a slip": (
        table("date,cum cases", DAYS, changed(C.cumsum(), 3, 1080)),
        {},
        [*C[:3], 39.5, 39.5, *C[5:]],
    ),
    "zeros to come": (table("date,cum cases", DAYS, [*C[:12].cumsum(), 0, 0]), {}, C[:12]),
    "new counts that start late": (
        table("date,new cases,total cases", DAYS, [""] * 5 + CASES[5:], C.cumsum()),
        {},
        C,
    ),
    "to date": (table("date,cases to date", DAYS, C.cumsum()), {}, C),
    "monthly beside daily": (table("date,cases,monthly cases", DAYS, C, 30 * C), {}, C),
    "from and to": (table("du,au,cas", MONDAYS, SUNDAYS, WEEKS), {}, BY_DAY),
    "w/c": (table("w/c,cases", MONDAYS, WEEKS), {}, BY_DAY),
    "a week and the day of its report": (
        table("date,year_week,cases", map(day, range(8, 36, 7)), range(202010, 202014), WEEKS),
        {},
        BY_DAY,
    ),
    "a week's number and its date": (
        table("week,date,cases", range(10, 14), MONDAYS, WEEKS),
        {"dated": "first"},
        BY_DAY,
    ),
    **{
        f"weeks as {form}": (
            table("week;cases", map(form.format, MONDAYS, SUNDAYS), WEEKS).replace(",", ";"),
            {},
            BY_DAY,
        )
        for form in ("{:%d.%m.%Y}-{:%d.%m.%Y}", "{:%b %d} - {:%b %d %Y}", "{:%m/%d} - {:%m/%d/%Y}")
    },
    "a week as a decimal": (
        sheet(("week", "cases"), *zip((2020.1, 2020.11, 2020.12, 2020.13), WEEKS, strict=True)),
        {},
        BY_DAY,
    ),
    "a late week and a missing one": (
        table("date,cases", map(day, (7, 14, 23, 28, 42, 49)), [70, 70, 90, 50, 70, 70]),
        {},
        [10] * 28 + [GAP] * 7 + [10] * 14,
    ),
    "one gap is made up for": (
        table("date,cases", map(day, (1, 2, 4, 5, 6, 9, 10, 11, 12)), changed([50] * 9, 5, 150)),
        {},
        [50, 50, GAP] + [50] * 9,
    ),
    "the day of the export": (table("date updated,date,cases", "2020-04-01", DAYS, C), {}, C),
    "the day of the outbreak": (
        table("date,year,month,day,cases", DAYS, "2020", "3", range(1, 15), C),
        {},
        C,
    ),
    **{
        f"a last row {row}": (table("date,cases", DAYS, C) + f"\n{row}", {}, C)
        for row in (",539", "Toplam,539", "Average,38.5", "March 2020,539", "1. Not yet final")
    },
    "numbered columns": (table("date,cases,x\n1,2,3", DAYS, C, "0"), {}, C),
    "a title in the middle": (table(",Report of deaths and cases\ndate,cases", DAYS, C), {}, C),
    "a period above": (table(f"Period,{day(1)},{day(14)}\n\ndate,cases", DAYS, C), {}, C),
    "merged provinces": (
        stacked(
            "date,province,district,cases",
            ("N", "a", C),
            ("", "Total", C),
            ("S", "b", C),
            ("", "Total", C),
        ),
        ALL,
        2 * C,
    ),
    "totals at every level": (
        stacked(
            "date,state,city,cases", ("", "", 3 * C), ("N", "", C), ("S", "", 2 * C), ("S", "a", C)
        ),
        {},
        3 * C,
    ),
    "a large unknown region": (
        stacked("date,region,cases", ("", C[::-1]), ("N", C)),
        ALL,
        C + C[::-1],
    ),
    "of which": (stacked("date,region,cas", ("N", C), ("dont prisons", D), ("S", C)), ALL, 2 * C),
    "a total with some unassigned": (
        stacked("date,region,cases", ("N", C), ("S", C), ("Kingdom", 2 * C + 1)),
        {"region": "Kingdom"},
        2 * C + 1,
    ),
    "bands of ages": (stacked("date,age,cases", ("0-19", C), ("20+", D)), ALL, C + D),
    "countries of origin": (
        stacked("date,country of origin,cases", ("Jordan", C), ("Egypt", D)),
        ALL,
        C + D,
    ),
    "statuses": (
        stacked("date,status,cases", ("Confirmed", C), ("Deceased", D), ("Recovered", C)),
        {},
        {"cases": C, "deaths": D},
    ),
    "counts and rates": (stacked("date,unit,cases", ("count", C), ("per 100k", D)), {}, C),
    "what is no region": (
        table("No,date,Free State,B,C,E,7-day average", range(1, 15), DAYS, C, C, C, C, C),
        ALL | {"series": "cases"},
        4 * C,
    ),
    "an unknown sex": (table("date,cases M,cases F,cases unknown", DAYS, C, C, D), {}, 2 * C + D),
    "two kinds of test": (
        table("date,PCR positive,antigen positive", DAYS, C, D),
        {"columns": {"B": "cases", "C": "cases"}},
        C + D,
    ),
    "a hospital that closes": (
        table("date,facility,in hospital", DAYS, "Main", C)
        + "\n"
        + across(*((d, "Field", 5) for d in DAYS[:3])),
        ALL,
        {"in_hospital": [*C[:3] + 5, *C[3:]]},
    ),
    "a total of admissions": (
        table("date,total hospitalised", DAYS, C.cumsum()),
        {"columns": {"B": "admissions"}},
        {"admissions": C},
    ),
    "counts by sex": (
        stacked("date,sex,vaka", ("M", C), ("F", D)),
        ALL | {"series": "cases"},
        C + D,
    ),
    "people, few with a district": (
        people("date,district", SEEN, ["A"] + [""] * 5),
        {},
        SEEN_BY_DAY,
    ),
    "people who travelled": (
        people("date,country of travel", SEEN, ["Jordan", "Italy"] * 3),
        {},
        SEEN_BY_DAY,
    ),
    "people who left hospital": (
        people("date of discharge,date confirmed", DAYS[8:], SEEN),
        {},
        SEEN_BY_DAY,
    ),
    "people who were tested": (
        people("date,PCR", SEEN, ["Positive"] * 5 + ["Negative"]),
        {"region": "Positive"},
        [2, 1, 0, 2],
    ),
    "people by week": (
        people("week", ["2020-W10"] * 5 + ["2020-W12"]),
        {},
        np.repeat([5, 0, 1], 7) / 7,
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_figures(name):
    content, answers, expected = FILES[name]
    if answers:
        assert {each.partition(".")[0] for each in asked(read, content)} <= {*answers, "columns"}
    reports = read(content, **answers)[0].dropna(axis="columns", how="all")
    expected = expected if isinstance(expected, dict) else {"cases": expected}
    assert (reports.index[0].date(), set(reports)) == (day(1), set(expected))
    for series, values in expected.items():
        np.testing.assert_allclose(reports[series], values)


@pytest.mark.parametrize(
    ("heading", "series"),
    [
        *((each, "cases") for each in ("Nombre de cas", "Cas du jour", "Cases (last 24 h)")),
        *((each, "deaths") for each in ("Fatal cases", "Deaths within 28 days", "Скончались")),
        *((each, "in_hospital") for each in ("Currently admitted", "Hospitalised incl. ICU")),
        *((each, "in_icu") for each in ("ICU beds occupied", "Critical care")),
        ("Non-ICU patients", "on_wards"),
        *((each, None) for each in ("Severe cases", "Current cases", "Cases MA7", "Смертность")),
        *((each, None) for each in ("Case fatality", "Seropositive", "biweekly_cases")),
        *((each, "asks") for each in ("Closed cases", "Deaths in care homes", "Cases last week")),
        *(
            (each, "asks")
            for each in ("Hospitalizations", "ICU free", "Internados", "Hospitalisés")
        ),
    ],
)
def test_headings(heading, series):
    content = table(f"date,{heading},new tests", DAYS, C, D)
    if series == "asks":
        assert asked(read, content) == [f"columns.{heading}"]
    else:
        reports = read(content)[0]
        assert [name for name in reports if reports[name].sum() == 539] == [series] * bool(series)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table("date,total cases", DAYS[:1], "50000"), "One running total alone"),
        (table("date,cases", DAYS, [-999, *C[:6], -999]), "code for a missing report"),
        (sheet(("date", "cases"), *zip(DAYS, (950, 1.25, 990), strict=False)), "of thousands"),
        (table("date,cases", changed(DAYS, 6, date(2019, 3, 8)), C), "row 8: 8 Mar 2019 is about"),
        (
            table("date,cases", DAYS[:7], C) + "\n" + table("date,deaths", DAYS[7:], D),
            "row 9: Another",
        ),
        (table("date,cases,date,deaths", DAYS, C, DAYS[3:], D), "“deaths” has dates of its own"),
        (
            across(("", *changed(DAYS, 6, "2020-03-88")), ("cases", *C)),
            "“2020-03-88” is not a date",
        ),
        (table("date,monthly cases", DAYS, C), "The heading says monthly"),
        (table("date,cases", DAYS, "see annex"), "no figures"),
        (table("date,sex,frecuencia", SEEN, "F", AGES), "“frecuencia” may hold counts"),
        (
            table("date,A,B,Total,deaths", DAYS, C, C, 2 * C, D).replace("A,B", "Sud,Est"),
            "“Total” does not say",
        ),
    ],
    ids=lambda each: each[:24] if isinstance(each, str) else "workbook",
)
def test_refusals(content, words):
    assert words in refusal(read, content)


@pytest.mark.parametrize("names", [("Jan-21", "Feb-21"), ("январь 2021 г.", "февраль 2021 г.")])
def test_months(names):
    assert read(table("month,cases", names, (31, 56)))[0].cases.tolist() == [1] * 31 + [2] * 28


def test_a_city_that_is_named_as_its_country_is_not_the_whole():
    content = stacked("date,region,cases", ("Djibouti", 8 * C), ("Obock", C))
    reports = read(content, project=como.new_project("Djibouti"), region="all")[0]
    assert reports.cases.sum() == 9 * 539


def test_a_register_of_deaths():
    content = people("date", SEEN)
    assert asked(read, content, "deaths.csv") == ["columns.date"]
    assert read(content, "deaths.csv", columns={"date": "deaths"})[0].deaths.tolist() == SEEN_BY_DAY


def test_sheets_with_the_same_headings():
    book = openpyxl.Workbook()
    for each, count in ((book.active, 1), (book.create_sheet("National"), 9)):
        each.append(("date", "cases"))
        each.append((day(1), count))
    assert asked(read, saved(book)) == ["sheet"]
    assert read(saved(book), sheet="National")[0].cases.tolist() == [9]
