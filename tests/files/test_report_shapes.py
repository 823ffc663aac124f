"""Files of reports in the shapes in which people send them."""

import subprocess
from datetime import date, timedelta

import numpy as np
import openpyxl
import pytest

import como
from como.files.reading import plain_sheets
from como.files.reports.loading import with_observed
from tests.files.books import saved
from tests.files.report_files import (
    CASES,
    DAYS,
    DEATHS,
    JORDAN,
    LAYOUTS,
    ROWS,
    across,
    asked,
    lines,
    read,
    sheet,
)
from tests.support import FIXTURES, day, needs_calc, needs_reference, refusal


def assert_holds(reports, times=1, deaths=True):
    assert list(reports.index.date) == DAYS
    assert reports.cases.tolist() == [times * each for each in CASES]
    assert not deaths or reports.deaths.tolist() == [times * each for each in DEATHS]


def fixture(name, project=JORDAN, **choices):
    return como.load_observed(project, FIXTURES / "reports" / name, **choices)


@pytest.mark.parametrize(
    ("name", "question", "choices", "totals"),
    [
        (
            "daily_cases_cumulative_deaths.csv",
            "counts.deaths",
            {"counts": "cumulative"},
            (1500, 60),
        ),
        ("short_cumulative.csv", "counts.cases", {"counts": {"cases": "cumulative"}}, (900, 0)),
        ("total_is_sum.csv", None, {}, (539, 48)),
        ("confirmed_dropped.csv", None, {}, (1400, 28)),
        ("fr_morts.csv", None, {}, (539, 48)),
        ("unknown_deaths.csv", None, {}, (539, 48)),
        ("es.csv", None, {}, (539, 48)),
        ("grand_total.csv", None, {}, (539, 48)),
        ("wk_iso_in_date.csv", None, {}, (1407, 15)),
        ("year_and_week.csv", None, {}, (245, 0)),
        ("dhis2_period.csv", None, {}, (245, 5)),
        ("by_region.csv", "region.region", {"region": "all"}, (600, 0)),
        ("by_region.csv", "region.region", {"region": "north"}, (300, 0)),
        ("thousands_dot_comma_csv.csv", "decimal_mark", {"decimal_mark": ","}, (6470, 0)),
    ],
)
def test_totals(name, question, choices, totals):
    if question:
        assert asked(fixture, name) == [question]
    reports = como.reports(fixture(name, **choices))
    assert (reports.cases.sum(), reports.deaths.sum()) == pytest.approx(totals)


@pytest.mark.parametrize(
    ("name", "choices", "first", "cases"),
    [
        ("merged_sex.xlsx", {}, "2021-02-01", [25, 61]),
        ("hidden_sheet.xlsx", {}, "2021-02-01", [12, 30]),
        ("hidden_sheet.xlsx", {"sheet": "old"}, "2021-02-01", [999, 999]),
        (
            "weekly_one_late.csv",
            {},
            "2020-06-01",
            [100] * 28 + [87.5] * 8 + [700 / 6] * 6 + [100] * 28,
        ),
        ("daily_then_weekly.csv", {}, "2020-06-01", [100] * 84),
        ("month_end.csv", {}, "2021-01-01", [900 / 31] * 31 + [750 / 28] * 28),
        ("wk_missing.csv", {}, "2021-02-01", [100] * 14 + [np.nan] * 7 + [100] * 14),
        ("who_blank_is_zero.csv", {}, "2020-06-01", [1] * 14 + [0] * 63 + [100] * 14),
        ("wk_monday.csv", {"dated": "first"}, "2021-02-01", [12] * 7 + [30] * 7),
        ("wk_monday.csv", {"dated": "last"}, "2021-01-26", [12] * 7 + [30] * 7),
        ("ecdc_resaved_month_first.csv", {"date_order": "month-first"}, "2020-06-01", [3, 8, 5]),
    ],
)
def test_days(name, choices, first, cases):
    reports = como.reports(fixture(name, **choices))
    assert str(reports.index[0].date()) == first
    np.testing.assert_allclose(reports.cases[: len(cases)], cases)


def test_mondays_are_asked_about_and_the_argument_is_named():
    assert refusal(fixture, "wk_monday.csv").endswith(
        'Choose which is right. (dated="first" | "last")'
    )


def test_each_series_keeps_its_own_days(tmp_path):
    both = fixture("daily_deaths.csv", fixture("weekly_cases.csv"))
    reports = como.reports(both)
    assert set(reports.cases) == {100} and reports.deaths[:2].tolist() == [1, 2]
    como.save(both, tmp_path / "both.xlsx")
    assert como.load(tmp_path / "both.xlsx") == both


def test_hospital_series():
    assert asked(fixture, "admissions.csv") == ["columns.hospitalised"]
    reports = como.reports(fixture("admissions.csv", columns={"hospitalised": "in_hospital"}))
    assert (reports.in_hospital.tolist(), reports.in_icu.tolist()) == ([10, 12], [2, 3])


@pytest.mark.parametrize(
    ("heading", "series"),
    [
        *((each, "admissions") for each in ("New hospitalisations", "Admitted", "hospitalizedNew")),
        *((each, "admissions") for each in ("Nuevos ingresos", "Daily new hospital admissions")),
        *(
            (each, "in_hospital")
            for each in ("hosp_patients", "Pacientes internados", "Patients hospitalisés")
        ),
        *(
            (each, "in_hospital")
            for each in ("Daily hospital occupancy", "COVID cases in hospital")
        ),
        *(
            (each, "in_icu")
            for each in ("icu_patients", "En réanimation", "UCI", "في العناية المركزة")
        ),
        *((each, "admissions") for each in ("Admitted in hospital", "Admissions incl. ICU")),
        ("Nuevos pacientes hospitalizados", "admissions"),
        ("General ward", "on_wards"),
        *((each, "deaths") for each in ("Confirmed deaths", "Умерло за сутки", "Óbitos novos")),
        *((each, "cases") for each in ("NEWCASES", "Cases per day", "Новые случаи", "Casos novos")),
        *((each, "tests") for each in ("PCR tests done", "Pruebas realizadas")),
        *((each, None) for each in ("Cases per 100k", "cases_7d", "Deaths (7-day average)")),
        *((each, None) for each in ("Active cases", "New ICU admissions", "Test positivity %")),
        *((each, None) for each in ("Suspected cases", "Hospital beds", "Deaths per case")),
    ],
)
def test_headings(heading, series):
    other = "tests" if series in ("cases", "deaths") else "cases"
    reports, account = read(lines(f"date,{heading},new {other}", "{day},{c},{d}"))
    assert [name for name in reports if reports[name].sum() == 539] == [series] * bool(series)
    assert series or f"Ignored: “{heading}”" in account


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("Дата;Случаи;Смерти", "cp1251"),
        ("Дата;Выявлено за сутки;Умерло за сутки", "utf-8"),
        ("Data;Casos confirmados;Óbitos", "cp1252"),
        ("Fecha de reporte;Nuevos contagios;Defunciones", "cp1252"),
    ],
)
def test_languages(header, encoding):
    assert_holds(read(lines(header, "{day:%d.%m.%Y};{c};{d}").encode(encoding))[0])


def test_a_language_that_is_not_known_is_asked_about_once():
    text = "Sağlık Bakanlığı\n" + lines("Tarih;Vaka;Ölüm", "{day:%d.%m.%Y};{c};{d}")
    assert asked(read, text) == ["columns.Vaka"]
    loaded, _ = with_observed(
        JORDAN, text.encode(), "1.csv", columns={"vaka": "cases", "C": "deaths"}
    )
    assert_holds(como.reports(loaded))
    next_week, account = read(text + "\n15.03.2020;7;0", "2.csv", loaded)
    assert next_week.cases.sum() == 546 and "are used again" in account
    assert "no column named “Vak”" in refusal(read, text, columns={"Vak": "cases"})
    assert "is not valid" in refusal(read, text, columns={"Vaka": "case"})


def test_a_remembered_running_total_is_doubted_when_it_falls():
    loaded = fixture("short_cumulative.csv", counts="cumulative")
    assert asked(read, lines("date,cases", "{day},{c}"), "next.csv", loaded) == ["counts.cases"]


SHAPES = {
    "a title and a date above": "Daily report\nUpdated,20 March 2020\n\n"
    + lines("date,cases,deaths", "{day},{c},{d}"),
    "tags under the headings": lines("date,cases,deaths\n#date,#infected,#killed", "{day},{c},{d}"),
    "headings again in the middle": lines("date,cases,deaths", "{day},{c},{d}").replace(
        "\n2020-03-08", "\ndate,cases,deaths\n2020-03-08"
    ),
    "a total in another column": lines("no,date,cases,deaths", "{n},{day},{c},{d}")
    + "\nTotal,,539,48",
    "numbers for dates": sheet(
        ("Date", "Cases", "Deaths"), *((43891 + n, c, x) for n, (_d, c, x) in enumerate(ROWS))
    ),
    "day, month and year": lines("Year,Month,Day,Cases,Deaths", "{day:%Y,%B,%d},{c},{d}"),
    "two header rows": lines(
        ",Cases,,Deaths,\nDate,New,Cumulative,New,Cumulative", "{day},{c},1,{d},1"
    ),
    "two header rows, the date above": sheet(
        ("Date", "New", None, "Total"), (None, "Cases", "Deaths", "Cases"), *((*r, 1) for r in ROWS)
    ),
    "three header rows": lines("Date,Cases,,Deaths\n,(n),(n),(n)\n,Male,Total,", "{day},1,{c},{d}"),
    "a row for each indicator": lines("date,variable,value", "{day},cases,{c}", "{day},deaths,{d}"),
    "indicators under an unknown heading": lines(
        "date,tür,n", "{day},Cases,{c}", "{day},Deaths,{d}"
    ),
    "indicators down and days across": across(
        ("", *DAYS), ("New cases", *CASES), ("Recovered", *CASES), ("New deaths", *DEATHS)
    ),
    "the same with real dates and a total": sheet(
        ("Indicator", *DAYS, "Total"), ("Cases", *CASES, 539), ("Deaths", *DEATHS, 48)
    ),
    "the country among its regions": lines(
        "date,region,cases,deaths", "{day},Jordan,{c},{d}", "{day},Amman,{d},1"
    ),
    "a national row with no region": lines(
        "date,region,cases,deaths", "{day},,{c},{d}", "{day},Amman,{d},1", "{day},Irbid,1,0"
    ),
    "both sexes among the sexes": lines(
        "date,sex,cases,deaths", "{day},F,{d},0", "{day},M,1,1", "{day},Both,{c},{d}"
    ),
    "a world total among the countries": lines(
        "location,date,new_cases,new_deaths", "World,{day},900,90", "Jordan,{day},{c},{d}"
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_shapes_that_need_no_question(name):
    assert_holds(read(SHAPES[name])[0])


SUMS = {
    "an unknown heading": lines("date,il,cases,deaths", "{day},A,{c},{d}", "{day},B,{c},{d}"),
    "merged dates": lines("date,district,cases,deaths", "{day},A,{c},{d}", ",B,{c},{d}"),
    "numbered districts": lines("date,district,cases,deaths", "{day},1,{c},{d}", "{day},2,{c},{d}"),
    "subtotals": lines(
        "date,province,district,cases,deaths",
        *(f"{{day}},{place},{{c}},{{d}}" for place in ("N,a", "N,Total", "S,b", "S,Sous-total")),
    ),
    "one row spelt another way": lines(
        "date,region,cases,deaths", "{day},North,{c},{d}", "{day},South,{c},{d}"
    ).replace("North", "NORTH.", 1),
}


@pytest.mark.parametrize("name", SUMS)
def test_regions_are_summed_when_asked_and_no_total_counts_twice(name):
    assert {each.partition(".")[0] for each in asked(read, SUMS[name])} == {"region"}
    assert_holds(read(SUMS[name], region="all")[0], times=2)


def test_a_region_that_equals_the_others_together_is_asked_about():
    shares = ("A", 1), ("B", 1), ("Toplam", 2)
    text = "date,il,cases\n" + across(*((d, n, k * c) for d, c, _x in ROWS for n, k in shares))
    assert "“Toplam” equals all the others together" in refusal(read, text, region="all")
    assert_holds(read(text, region="Toplam")[0], times=2, deaths=False)
    assert_holds(read(text, region="sum")[0], times=4, deaths=False)


def test_a_heading_that_may_be_merged_is_asked_about():
    assert asked(read, lines("date,cases,,deaths", "{day},{c},{c},{d}")) == ["columns.cases"]


def test_a_region_without_a_row_keeps_its_running_total():
    text = "date,region,cumulative cases\n" + across(
        *((day(0), "A", 5), (day(0), "B", 1), (day(1), "A", 9), (day(2), "A", 15), (day(2), "B", 4))
    )
    assert read(text, region="all")[0].cases.tolist() == [6, 4, 9]
    assert "“C” is not among" in refusal(read, text, region="C")


def test_sexes_without_a_total_are_added_and_a_lone_part_is_asked_about():
    text = lines(",Cases,\nDate,Male,Female", "{day},{c},{c}")
    assert_holds(read(text)[0], times=2, deaths=False)
    assert asked(read, lines("date,imported cases", "{day},{c}")) == ["columns.imported cases"]


def test_a_total_of_local_and_imported_that_only_rises_is_asked_about():
    text = "date,local cases,imported cases,total cases\n"
    text += across(*((day(n), 3 * n, 2, 3 * n + 2) for n in range(12)))
    assert asked(read, text) == ["counts.cases"]


def test_a_column_for_each_place():
    countries = lines("date,World,Kenya,Jordan", "{day},900,1,{c}")
    assert_holds(read(countries, "new_cases.csv")[0], deaths=False)
    assert read(countries, "new_deaths.csv", country="KEN")[0].deaths.sum() == 14
    regions = lines("date,A,B,C,D", "{day},{c},{c},{c},0")
    assert asked(read, regions) == ["series", "region."]
    assert_holds(read(regions, series="cases", region="all")[0], times=3, deaths=False)
    assert_holds(read(regions, "cas.csv", region="B")[0], deaths=False)
    assert_holds(read(lines("date,A,B,Total", "{day},1,{d},{c}"), "cas.csv")[0], deaths=False)


def test_a_column_for_each_day_past_the_two_hundredth():
    header = (
        "Province/State",
        "Country/Region",
        "Lat",
        *(f"{day(n):%m/%d/%y}" for n in range(300)),
    )
    rising = range(1, 301)
    book = sheet(
        header, ("A", "China", 1, *rising), ("B", "China", 2, *rising), (None, "Peru", 3, 1)
    )
    assert read(book, "deaths_global.xlsx", country="China")[0].deaths.tolist() == [2] * 300
    loaded, _ = with_observed(JORDAN, book, "one.xlsx", country="China", series="cases")
    assert asked(read, book, "other.xlsx", loaded, country="China") == ["series"]


def test_a_row_for_each_case():
    text = (
        "id,age,sex,date of onset,date reported,date of death,district,classification\n"
        + across(
            (1, 34, "F", day(0), day(2), "", "A", "confirmed"),
            (2, 81, "M", day(0), day(2), day(4), "B", "confirmed"),
            (3, 50, "M", day(1), day(5), "", "A", "confirmed"),
            (4, 22, "F", day(1), day(5), "", "A", "discarded"),
            (5, 22, "F", day(1), "", "", "A", "confirmed"),
        )
    )
    assert asked(read, text) == ["region.classification"]
    reports, account = read(text, region="confirmed")
    assert reports.index[0].date() == day(2) and "1 row has no date" in account
    assert (reports.cases.tolist(), reports.deaths.tolist()) == ([2, 0, 0, 1], [0, 0, 1, 0])
    by_onset = read(text, region="all", columns={"date of onset": "cases"})[0]
    assert by_onset.cases.dropna().tolist()[:2] == [2, 3] and by_onset.cases.sum() == 5


@pytest.mark.parametrize(
    ("heading", "form", "first"),
    [
        *(("week", each, "2021-02-01") for each in ("2021-W0{}", "2021W{}", "2021-0{}", "20210{}")),
        *(("date", each, "2021-02-01") for each in ("W{} 2021", '"Week {}, 2021"', "S0{}-2021")),
        ("period", "2021SunW{}", "2021-01-31"),
        ("Epi week", "2021-0{}", "2021-01-31"),
        ("Semana epidemiológica", "SE {}/2021", "2021-01-31"),
        ("année,semaine", "2021,S{}", "2021-02-01"),
    ],
)
def test_numbered_weeks(heading, form, first):
    text = f"{heading},cases\n{form.format(5)},70\n{form.format(6)},14"
    reports = read(text)[0]
    assert (str(reports.index[0].date()), reports.cases.tolist()) == (first, [10] * 7 + [2] * 7)


@pytest.mark.parametrize(
    "text",
    [
        "period,cases\nWeek 53 2020-12-28 - 2021-01-03,70\nWeek 1 2021-01-04 - 2021-01-10,14",
        "week,cases\n28 Dec – 3 Jan 2021,70\n4–10 Jan 2021,14",
        "semaine,cas\ndu 28/12/2020 au 03/01/2021,70\ndu 04/01/2021 au 10/01/2021,14",
        "start date,end date,cases\n2020-12-28,2021-01-03,70\n2021-01-04,2021-01-10,14",
        "week starting,cases\n2020-12-28,70\n2021-01-04,14",
        "week ending,cases\n2021-01-03,70\n2021-01-10,14",
        "week,cases\n2020-W53,70\n2021-W01,14",
        "indicator,2020W53,2021W1\ncases,70,14",
    ],
)
def test_weeks_across_new_year(text):
    reports = read(text)[0]
    assert (reports.index[0].date(), reports.cases.tolist()) == (
        date(2020, 12, 28),
        [10] * 7 + [2] * 7,
    )


def test_weeks_that_cannot_be_placed():
    assert "2021 has no week 53" in refusal(read, "week,cases\n2021-W52,1\n2021-W53,1")
    assert "has no year" in refusal(read, "week,cases\n5,1\n6,1")
    assert read("week,cases\n2021-W05,7", weeks="sunday")[0].index[0].date() == date(2021, 1, 31)


@pytest.mark.parametrize(
    ("rows", "choices"),
    [
        ("2021-01,31\n2021-02,56", {}),
        ("202101,31\n202102,56", {}),
        ("January 2021,31\nfévrier 2021,56", {}),
        ("2021-01-01,31\n2021-02-01,56", {"dated": "first"}),
    ],
)
def test_months(rows, choices):
    if choices:
        assert asked(read, "period,cases\n" + rows) == ["dated"]
    assert read("period,cases\n" + rows, **choices)[0].cases.tolist() == [1] * 31 + [2] * 28


def dated(counts):
    return "date,new cases\n" + across(*((day(n), count) for n, count in counts.items()))


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        # A week is missing, or the next report holds it.
        ({6: 70, 13: 70, 20: 70, 34: 70, 41: 70}, [10] * 21 + [np.nan] * 7 + [10] * 14),
        ({6: 70, 13: 70, 20: 70, 34: 140, 41: 70}, [10] * 42),
        # Weekends are missing, or Monday holds them.
        (
            {n: 10 for n in range(1, 20) if n % 7 not in (6, 0)},
            ([10] * 5 + [np.nan] * 2) * 2 + [10] * 5,
        ),
        ({n: 30 if n in (8, 15) else 10 for n in range(1, 20) if n % 7 not in (6, 0)}, [10] * 19),
        ({2: 30, 5: 30, 7: 20, 11: 40, 14: 30, 19: 50, 21: 20}, [10] * 22),
        ({n: 10 if n < 14 else 70 * (n % 7 == 6) for n in range(42)}, [10] * 42),
        ({6: 70, 13: 70, 20: 70} | dict.fromkeys(range(21, 30), 10), [10] * 30),
    ],
)
def test_rhythms(counts, expected):
    np.testing.assert_allclose(read(dated(counts))[0].cases, expected)


def test_sums_of_seven_days_on_every_day_are_not_counted_seven_times():
    text = "date,weekly cases\n" + across(*((day(n), 70 + n % 2) for n in range(28)))
    assert read(text)[0].cases.sum() == pytest.approx(282)


def test_a_running_total_that_starts_late_is_not_put_on_one_day():
    reports, account = read(
        "date,cumulative cases\n" + across(*((day(n), 5000 + 10 * n) for n in range(9)))
    )
    assert reports.cases.tolist() == [10] * 8 and "It starts at 5,000" in account


def test_what_becomes_of_the_projects_own_reports():
    own, _ = with_observed(JORDAN, lines("date,cases,deaths", "{day},{c},{d}").encode(), "a.csv")
    later = f"date,cases\n{day(14)},5\n{day(15)},4"
    reports, account = read(later, project=own)
    assert (reports.cases.sum(), reports.deaths.sum()) == (9, 48)
    assert "are kept: Deaths (1 Mar 2020 to" in account and "are removed: Cases (1 Mar" in account
    assert read(later, project=own, keep="all")[0].cases.sum() == 548
    assert read(later, project=own, keep="none")[0].deaths.isna().all()


@pytest.mark.parametrize("keep", [None, "all"])
def test_simulated_reports_never_mix_with_real_ones(keep):
    reports, account = read(dated({400: 5, 401: 4}), project=como.example("training"), keep=keep)
    assert reports.sum().sum() == 9 and "simulated" in account


def test_another_countrys_file_gets_a_notice():
    account = read(lines("country,date,cases", "Kenya,{day},{c}"))[1]
    assert "The file is about Kenya, and the project is about Jordan." in account


@needs_calc
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_xls_and_ods(kind, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["date", "cases"])
    book.active.append([day(0), 999])
    book.active.sheet_state = "hidden"
    book.active = book.create_sheet("now")
    for each in [(None,), ("Date", "Cases", "Deaths", "Seroprevalence"), *ROWS]:
        book.active.append(each)
    book.active["D5"] = 0.28
    book.active["D5"].number_format = "0%"
    book.save(tmp_path / "reports.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "reports.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    content = (tmp_path / f"reports.{kind}").read_bytes()
    assert asked(read, content) == ["counts.seroprevalence"]
    reports = read(content, counts={"seroprevalence": "fraction"})[0]
    assert_holds(reports)
    assert reports.seroprevalence.max() == 28
    assert "damaged" in refusal(read, content[: len(content) // 2])


@needs_reference
def test_details_of_published_files():
    def published(name, **choices):
        return como.load_observed(JORDAN, LAYOUTS / name, **choices)

    assert como.reports(published("jhu_wide.csv", series="cases")).cases.sum() == 389
    mainland = como.reports(published("jhu_wide.csv", series="cases", country="France"))
    assert mainland.cases.sum() == 120_633
    week_15 = published("ecdc_testing_weekly.csv", country="Austria").observed[0]
    assert (week_15.day, week_15.cases, week_15.tests) == (date(2020, 4, 12), 2041, 12_339)
    weeks = published("who_weekly.csv", country="Namibia").observed
    assert {each.cases_days for each in weeks} == {7}
    assert weeks[-1].day - weeks[0].day == timedelta(weeks=len(weeks) - 1)


@pytest.mark.parametrize("stray", [None, "XFD90000"])
def test_a_large_workbook_takes_the_quick_way_unless_a_cell_is_far_off(stray, monkeypatch):
    monkeypatch.setattr(plain_sheets, "_QUICK", 0)
    book = openpyxl.Workbook()
    for each in [("dateRep", "cases", "deaths"), *ROWS]:
        book.active.append(each)
    if stray:
        book.active[stray] = "note"
    assert plain_sheets.is_long_table(saved(book), "ecdc.xlsx") == (stray is None)
    assert_holds(read(saved(book))[0])
