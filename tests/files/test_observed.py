"""Observed data, contact matrices and pasted cells."""

import io

import numpy as np
import openpyxl
import pytest

import como
from como.analysis.observations import on_run_days, running_total
from como.files.reports.loading import with_observed
from como.files.tables.clipboard import read_pasted
from como.files.workbook.contacts import contacts_workbook, with_contacts
from tests.files.books import saved
from tests.files.world_files import CASES, EXPECTED, LAYOUTS, table, world
from tests.support import REFERENCE, day, needs_reference, project, refusal

BASE = project()


def load(content, **options):
    loaded, notices = with_observed(
        BASE, content if isinstance(content, bytes) else content.encode(), "data.csv", **options
    )
    return loaded, "\n".join(map(str, notices))


def counts(loaded):
    return [(each.day, each.cases, each.deaths) for each in loaded.observed]


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
@pytest.mark.parametrize("separator", ",;\t|")
def test_encodings_and_separators_with_french_headers(encoding, separator):
    text = "Ministère de la Santé\r\n\r\n" + table(
        "Date;Nouveaux cas;Décès", "{day:%d/%m/%Y};{cases};{deaths}"
    ).replace(";", separator)
    assert counts(load(text.encode(encoding))[0]) == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1256"])
@pytest.mark.parametrize(
    "header",
    ["التاريخ,الحالات,الوفيات", "اليوم,الاصابات الجديدة,عدد الوفيات", "تاريخ,إصابات يومية,وفيات"],
)
def test_arabic_headers_and_a_row_of_totals(encoding, header):
    text = table(header, "{day},{cases},{deaths}") + "\r\nالمجموع,1333,13"
    assert counts(load(text.encode(encoding))[0]) == EXPECTED


def test_an_arabic_running_total_is_known_by_its_heading():
    lines = (f"{day(n)},{total}" for n, total in enumerate(np.cumsum(CASES)))
    loaded, _notices = load("\n".join(["التاريخ,إجمالي الإصابات", *lines]))
    assert [each.cases for each in loaded.observed] == CASES


def test_excel():
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    sheet = book.create_sheet()
    for each in [("Deaths", "Date", "Cases"), *((x, d, c) for d, c, x in EXPECTED)]:
        sheet.append(each)
    assert counts(load(saved(book))[0]) == EXPECTED


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("country", ["Namibia", "NA", "nam", "Namibie"])
def test_global_files(layout, country):
    assert counts(load(world(layout), country=country)[0]) == EXPECTED


@pytest.mark.parametrize("country", [None, "Nigeria"])
def test_a_global_file_asks_for_the_country(country):
    with pytest.raises(como.InputError) as raised:
        load(world("WHO"), country=country)
    assert raised.value.problems[0].choices == ("Korea, Republic of", "Namibia")


def test_ecdc_weekly_layout():
    lines = [
        f"Senegal,SEN,{series},{count},2020-{week}"
        for series, count in (("cases", 70), ("deaths", 7))
        for week in (10, 11, 12)
    ]
    loaded, _notices = load(
        "\n".join(["country,country_code,indicator,weekly_count,year_week", *lines])
    )
    assert counts(loaded) == [(day(7), 70, 7), (day(14), 70, 7), (day(21), 70, 7)]
    np.testing.assert_array_equal(on_run_days(loaded, "cases")[:23], [np.nan, *[10] * 21, np.nan])


@pytest.mark.parametrize("filler", [None, "", "0"])
def test_weekly_totals_are_spread_over_their_weeks(filler):
    lines = [
        f"{day(n)},{14 * (n // 7) + 7 if n % 7 == 6 else filler}"
        for n in range(28)
        if n % 7 == 6 or filler is not None
    ]
    loaded, _notices = load("\n".join(["date,cases", *lines]))
    np.testing.assert_array_equal(on_run_days(loaded, "cases")[:28], np.repeat([1, 3, 5, 7], 7))


def test_cumulative_counts_keep_their_corrections_and_gaps():
    loaded, notices = load(
        f"date,cas cumulés\n{day(0)},2\n{day(1)},10\n{day(2)},9\n{day(3)},\n{day(4)},15"
    )
    assert [(each.day, each.cases) for each in loaded.observed] == [
        (day(0), 2),
        (day(1), 8),
        (day(2), -1),
        (day(4), 6),
    ]
    np.testing.assert_array_equal(running_total(loaded, "cases")[:5], [2, 10, 9, np.nan, 15])
    assert "1 count is negative, on 3 Mar 2020" in notices
    assert "1 day has no report" in notices


def test_a_gap_is_not_a_zero():
    loaded, notices = load(f"date,cases,deaths\n{day(0)},2,NA\n{day(1)},,0\n{day(3)},-4,1")
    np.testing.assert_array_equal(on_run_days(loaded, "cases")[:4], [2, np.nan, np.nan, -4])
    assert "not counted as zero" in notices


def test_a_column_that_only_rises_is_asked_about():
    text = "date,cases\n" + "\n".join(f"{day(n)},{n * n}" for n in range(15))
    assert "may be a running total" in refusal(load, text)
    assert load(text, counts="daily")[0].observed[-1].cases == 196
    assert load(text, counts="cumulative")[0].observed[-1].cases == 27


def test_series_that_the_file_lacks_are_kept():
    surveyed = BASE.replace(observed=[{"day": day(40), "seroprevalence": 3, "cases": 99}])
    loaded, _notices = with_observed(surveyed, b"date,cases\n2020-03-01,4", "data.csv")
    assert [(each.cases, each.seroprevalence) for each in loaded.observed] == [(4, None), (None, 3)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "date,cases\n01/03/2020,1\n02/03/2020,2",
            "data.csv, row 2 (cell A2): “01/03/2020” could be",
        ),
        (
            "date,cases\n2020-03-01,1\n2020-03-01,2",
            "data.csv, rows 2 and 3: 1 Mar 2020 appears twice",
        ),
        ("date,cases\n2020-03-01,1,250", "row 2: The row has more values"),
        ("date,cases\n2020-02-30,1\n2020-03-01,few", "row 3 (cell B3): “few” is not a number"),
        ("date,cases,Cases\n2020-03-01,1,2", "mean the same"),
        ("a,b\n1,2", "No row has headings"),
        ("date,cases\n", "no figures"),
    ],
)
def test_refusals(text, words):
    assert words in refusal(load, text)


@needs_reference
def test_real_ecdc_figures():
    loaded, _notices = load(
        (REFERENCE / "public" / "ecdc_jordan_senegal.csv").read_bytes(), country="SEN"
    )
    assert counts(loaded)[-1][1:] == (78, 0)


def test_own_contact_matrices_in_each_form():
    senegal = como.new_project("Senegal")
    own = with_contacts(BASE, contacts_workbook(senegal), "contacts.xlsx")
    assert como.simulate(own).states.equals(
        como.simulate(BASE.replace(contact_country="SEN")).states
    )

    text = "\n".join(
        name
        + "\n"
        + "\n".join(";".join(repr(x).replace(".", ",") for x in line) for line in matrix)
        for name, matrix in own.contacts
    )
    assert with_contacts(BASE, text.encode(), "contacts.csv") == own
    assert "work matrix needs 16 or 21 rows of figures, but it has 15" in refusal(
        with_contacts,
        BASE,
        "\n".join(text.splitlines()[:18] + text.splitlines()[19:]).encode(),
        "contacts.csv",
    )

    book = openpyxl.load_workbook(io.BytesIO(contacts_workbook(senegal)))
    del book[book.sheetnames[0]]
    for name, matrix in own.contacts:
        sheet = book.create_sheet(name.title())
        for line in matrix:
            sheet.append(line)
    np.testing.assert_allclose(
        with_contacts(BASE, saved(book), "contacts.xlsx").contacts.school, own.contacts.school
    )


def test_pasted_cells():
    pasted = read_pasted(
        "Day\tCases\r\n13/03/2020\t1 200\r\n01/04/2020\t\r\n", ["day", "cases", "deaths"], gaps=True
    )
    assert pasted == [{"day": "2020-03-13", "cases": 1200}, {"day": "2020-04-01", "cases": None}]
    assert read_pasted("4\n\n6", ["cases"], gaps=True) == [
        {"cases": 4},
        {"cases": None},
        {"cases": 6},
    ]
    assert "row 2 (cell A2): “x” is not a number" in refusal(
        read_pasted, "4\nx", ["people"], gaps=False
    )
    assert "more columns" in refusal(read_pasted, "4\t5", ["people"], gaps=False)
