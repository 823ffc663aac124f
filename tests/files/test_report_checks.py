"""The finished reading is tested against the figures and the place. A failure is a question."""

import random
from itertools import accumulate
from threading import Event

import numpy as np
import openpyxl
import pytest

import como
from como.callbacks.slow_readings import SlowReadings
from como.cli import main
from como.files.reports.by_region import regions_preview, reports_by_region
from como.files.reports.choices import Choices
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import Preview, preview_of
from tests.files.books import saved
from tests.files.dhis2_exports import HEADINGS, ROWS, SIERRA_LEONE, load, previewed, text, total
from tests.files.report_files import CASES, TUNISIA, across, asked, read
from tests.files.report_tables import (
    ADMITTED,
    ALL,
    DAYS,
    PATIENTS,
    C,
    D,
    sizes,
    stacked,
    table,
    taking,
)
from tests.number_forms import GAP_WORDS
from tests.support import FIXTURES, day, refusal

# By file: its country, what is given at first, each round of questions with its answers, and the
# totals or peaks that it must give.
MISREAD = {
    "01_two_death_totals.csv": (
        "Peru",
        {},
        [(["counts.deaths"], {"counts": "cumulative"})],
        {"cases": 5240, "deaths": 173},
    ),
    "02_counts_taken_as_people.tsv": (
        "Austria",
        ALL,
        [(["shape"], {"shape": "series"}), (["columns.Anzahl"], taking("Anzahl", "cases"))],
        {"cases": 2605},
    ),
    "03_glued_admissions.csv": (
        "Latvia",
        {},
        [],
        {"admissions": 2534, "deaths": 167, "in_icu": 40},
    ),
    "04_hospitalized_count.csv": (
        "Ireland",
        {},
        [(["columns.HOSPITALIZED_COUNT"], taking("HOSPITALIZED_COUNT", "admissions"))],
        {"admissions": 912},
    ),
    "05_new_column_stops.csv": ("Brazil", {}, [], {"cases": 26_562}),
    "06_region_respelt.csv": (
        "Sudan",
        ALL,
        [(["same_as.Wadi Sahar"], {"same_as": {"Wadi Sahar": "Wadi Sahr"}})],
        {"cases": 2208},
    ),
    "07_lab_table_as_places.csv": (
        "Mexico",
        {},
        [
            (["columns.TOTAL A", "columns.TOTAL B"], taking("TOTAL A", "cases")),
            (["columns.TOTAL B"], taking("TOTAL A", "cases", "TOTAL B", "cases")),
        ],
        {"cases": 2316, "tests": 52_728},
    ),
    "08_iso_interval.csv": ("Honduras", {}, [], {"cases": 1087}),
    "09_agegroup_sparse.csv": ("Netherlands", ALL, [], {"deaths": 210}),
    "10_week_53_sunday.csv": ("Canada", {}, [], {"cases": 4140}),
    "11_year_month_date.csv": ("Philippines", {}, [], {"cases": 1305}),
    "12_country_in_heading.csv": ("Uganda", {}, [], {"cases": 586, "deaths": 224}),
    "13_asks_about_code_column.csv": (
        "USA",
        {},
        [
            (["columns.value"], taking("value", "admissions")),
            (["counts.admissions"], {"counts": "new"}),
        ],
        {"admissions": 13_087},
    ),
    "14_detections_dropped.csv": (
        "Croatia",
        {},
        [(["columns.detections: value"], taking("detections", "cases"))],
        {"cases": 659, "tests": 6261},
    ),
    "15_as_of_versions.csv": ("Kenya", {}, [], {"admissions": 1682}),
    "16_age_columns_as_regions.csv": ("Canada", {}, [], {"cases": 20_028}),
    "17_hospitalised_running_total.csv": (
        "Ecuador",
        {},
        [(["columns.Hospitalizados"], taking("Hospitalizados", "admissions"))],
        {"admissions": 2437},
    ),
    "18_repeat_in_another_region.csv": ("Kenya", {"region": "Harbour"}, [], {"cases": 526}),
    "dhis2_districts.csv": (
        "Sierra Leone",
        {"region": "Bo", "population": 750_000},
        [(["absent"], {"absent": "zero"})],
        {"cases": 698, "deaths": 25},
    ),
    "region_not_applied.csv": (
        "USA",
        {"region": "Northland"},
        [(["counts.admissions"], {"counts": "new"})],
        {"admissions": 805},
    ),
}


@pytest.mark.parametrize("name", MISREAD)
def test_files_that_were_misread(name):
    country, choices, rounds, expected = MISREAD[name]
    arguments = (FIXTURES / "reports" / name).read_bytes(), "data.csv", como.new_project(country)
    for questions, answers in rounds:
        assert asked(read, *arguments, **choices) == questions
        choices = choices | answers
    assert sizes(read(*arguments, **choices)[0], expected) == pytest.approx(expected)


def test_doses_are_not_offered_as_cases():
    preview = previewed(TUNISIA, (FIXTURES / "reports" / "doses.csv").read_bytes())
    totals = {name: sum(each.value for each in own) for name, own in preview.reports.items()}
    assert preview.project and not preview.observed
    assert (totals["first_doses"], totals["second_doses"]) == (1_020_000, 480_000)


MANY_DAYS = [day(n) for n in range(60)]
DOUBTS = {
    "deaths above cases": (table("date,cases,deaths", DAYS, D, C), "columns.deaths"),
    "more cases than people": (table("date,new cases", DAYS, 10**5 * C), "columns.new cases"),
    "a total beyond the people": (
        table("date,new cases", DAYS, 10**4 * C.cumsum()),
        "counts.cases",
    ),
    "a corrected total under new": (
        table("date,new deaths", MANY_DAYS, accumulate([*ADMITTED[:30], -2, *ADMITTED[31:]])),
        "counts.deaths",
    ),
    "the ICU above the hospital": (
        table("date,in hospital,ICU", DAYS, D, C),
        "columns.in hospital",
    ),
    "admissions as patients": (table("date,inpatients", MANY_DAYS, ADMITTED), "columns.inpatients"),
    "patients as admissions": (table("date,admitted", MANY_DAYS, PATIENTS), "columns.admitted"),
    "an ICU that only fills": (table("date,ICU", DAYS, C.cumsum()), "columns.ICU"),
    "a column that stops": (
        table("date,new cases,cases", MANY_DAYS, [*CASES, *[""] * 46], ADMITTED),
        "columns.cases",
    ),
    "deaths in another language": (table("date,cases,Ölüm", DAYS, C, D), "columns.Ölüm"),
    "another country's column": (table("date,cases Kenya,cases Peru", DAYS, C, D), "country"),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_doubts(name):
    content, question = DOUBTS[name]
    assert asked(read, content) == [question]


def test_a_sound_hospital_raises_no_doubt():
    assert len(read(table("date,admitted,inpatients", MANY_DAYS, ADMITTED, PATIENTS))[0]) == 60


def test_a_smooth_curve_that_is_rounded_raises_no_doubt():
    curve = [round(5 * 1.1**n) for n in range(40)]
    assert read(table("date,new cases", MANY_DAYS, curve))[0].cases.tolist() == curve


def test_an_answer_stands_and_the_doubt_remains_a_notice():
    reports, account = read(DOUBTS["deaths above cases"][0], columns={"deaths": "deaths"})
    assert reports.deaths.sum() == 539 and "more deaths (539) than cases (48)" in account


@pytest.mark.parametrize(("other", "asks"), [("South", False), ("Unassigned", True)])
def test_a_region_that_falls_shows_that_the_column_is_new_counts(other, asks):
    content = stacked("date,region,cases", ("North", C.cumsum() // 5), (other, C))
    if asks:
        assert asked(read, content, region="North") == ["counts.cases"]
    else:
        assert read(content, region="North")[0].cases.tolist() == list(C.cumsum() // 5)


@pytest.mark.parametrize(
    "slip", ["SARI caess", "SRAI cases", "SARI casess", "SARI cases (revised)"]
)
def test_a_misspelt_indicator_is_not_a_zero(slip, tmp_path):
    rows = [[slip, *row[1:]] if row[:3] == ["SARI cases", "2026W4", "Bo"] else row for row in ROWS]
    content = text(HEADINGS, *rows)
    assert f"same_as.{slip}" in asked(load, content, region="Bo", absent="zero")
    (path := tmp_path / "export.csv").write_bytes(content)
    flags = ["--region", "Bo", "--absent", "zero", "--same-as", f"{slip}=SARI cases"]
    out = tmp_path / "out.json"
    assert not main(["new", "--country", "SLE", "--observed", str(path), *flags, "--out", str(out)])
    assert total(como.load(out), "cases") == 698


def test_provinces_beside_their_districts_are_not_counted_twice():
    districts = {"Bo": C, "Bonthe": D, "Kono": C[::-1], "Kenema": 2 * D[::-1], "Freetown": C % 17}
    provinces = {"Southern": C + D, "Eastern": C[::-1] + 2 * D[::-1], "Western": C % 17}
    content = stacked("date,region,new cases", *(districts | provinces).items()).encode()
    assert asked(load, content, region="all") == ["region.region"]
    assert total(load(content, region="parts"), "cases") == sum(map(sum, districts.values()))
    assert previewed(SIERRA_LEONE, content, regions_preview).project is None
    assert list(previewed(SIERRA_LEONE, content, reports_by_region, region="parts")) == [*districts]
    two_days = b"\n".join(content.splitlines()[:17])
    assert asked(load, two_days, region="parts") == ["region.region"]


@pytest.mark.parametrize(
    "choice",
    [
        {"country": "Kenya"},
        {"counts": {"deaths": "new"}},
        {"series": "deaths"},
        {"same_as": {"a": "b"}},
    ],
)
def test_a_choice_that_names_what_the_file_lacks_is_refused(choice):
    assert "A choice names" in refusal(read, table("date,cases,tests", DAYS, C, 9 * C), **choice)


def test_a_choice_that_changes_nothing_is_told():
    assert "“weeks=sunday” changes nothing" in read(table("date,cases", DAYS, C), weeks="sunday")[1]


def test_words_for_a_missing_report_are_gaps():
    content = table("date,cases,deaths", DAYS, C, [*D[:2], *GAP_WORDS, *D[-2:]])
    assert read(content)[0].deaths.dropna().tolist() == [*D[:2], *D[-2:]]


def test_a_state_is_no_gap():
    rows = ((each, *[n] * 6) for each, n in zip(DAYS, C, strict=True))
    content = "date,NC,ND,NE,NH,NJ,NM\n" + across(*rows)
    assert read(content, series="cases", region="ND")[0].cases.sum() == 539


def test_a_changed_choice_does_not_read_the_file_again():
    content = stacked("date,region,cases", ("North", C), ("South", D)).encode()
    (source,) = sources_of(content, "a.csv")
    shares = []
    assert preview_of(
        SIERRA_LEONE, [source], "a.csv", Choices(**ALL), progress=shares.append
    ).project
    assert len(shares) > 2 and shares == sorted(shares)
    kept = source.kept("lines", (1, (), frozenset()), list)
    south = preview_of(SIERRA_LEONE, [source], "a.csv", Choices(region="South"))
    assert sum(each.value for each in south.reports["cases"]) == 48
    assert kept and source.kept("lines", (1, (), frozenset()), list) is kept


def test_a_slow_reading_is_started_only_once():
    readings, go_on, calls = SlowReadings(), Event(), []

    def slow(progress):
        calls.append(progress(0.5))
        go_on.wait(30)
        return Preview("a.csv")

    assert readings.task("key", "choices", slow).result(0) is None
    go_on.set()
    task = readings.task("key", "choices", slow)
    assert (task.result(None).name, task.share, len(calls)) == ("a.csv", 0.5, 1)
    assert readings.task("key", "other choices", slow).result(None) and len(calls) == 2


@pytest.mark.parametrize("version", ["", ",2021-01-05"])
def test_rows_of_groups_of_cases_are_added_up_only_when_told(version):
    draw, cases, deaths = random.Random(1), [0] * 40, 0
    rows = [
        "IdLandkreis,Altersgruppe,Meldedatum,NeuerTodesfall,AnzahlFall,AnzahlTodesfall"
        + ",as_of" * bool(version)
    ]
    for number in range(40):
        for ages in ("A15-A34", "A80+"):
            for _group in range(draw.randint(1, 3)):
                count, died = draw.randint(1, 9), int(draw.random() < 0.1)
                cases[number], deaths = cases[number] + count, deaths + died
                rows.append(
                    f"1001,{ages},{day(number)},{0 if died else -9},{count},{died}{version}"
                )
    content = "\n".join(rows)
    assert "“AnzahlFall” may hold counts" in refusal(read, content)
    told = taking("AnzahlFall", "cases", "AnzahlTodesfall", "deaths") | ALL
    assert "adds up groups" in refusal(read, content, **told)
    reports = read(content, shape="groups", **told)[0]
    assert (list(reports.cases), reports.deaths.sum()) == (cases, deaths)


@pytest.mark.parametrize(
    ("header", "name"), [("date,Positive,Positive %", "Positive"), ("date,c,other", "c")]
)
def test_a_choice_for_one_column_does_not_add_a_like_one(header, name):
    assert read(table(header, DAYS, C, D), columns={name: "cases"})[0].cases.tolist() == CASES


def test_a_sheet_whose_name_has_no_letter_is_not_preferred():
    book = openpyxl.Workbook()
    book.create_sheet("-").sheet_state = "hidden"
    for sheet, counts in zip(book, (C, D), strict=True):
        for row in (("date", "cases"), *zip(DAYS, counts.tolist(), strict=True)):
            sheet.append(row)
    assert read(saved(book))[0].cases.tolist() == CASES


def test_a_date_that_heads_two_columns_is_named_by_its_cells():
    content = across(["region", *MANY_DAYS, MANY_DAYS[-1]], ["North", *ADMITTED, 7])
    assert "(cell BI2) and data.csv, row 2 (cell BJ2)" in refusal(read, content, series="cases")


def test_a_blank_column_that_is_called_a_total_has_no_figures():
    content = table("date,cases,new deaths,total deaths", DAYS, C, "", D.cumsum())
    reports, account = read(content, counts={"deaths": "cumulative"})
    assert reports.cases.sum() == 539 and "“Deaths” has no figures" in account


@pytest.mark.parametrize("seed", range(4))
def test_sums_of_seven_days_are_seen_in_a_short_and_noisy_series(seed):
    daily = np.random.default_rng(seed).negative_binomial(4, 0.02, 66)
    assert read(table("date,cases", MANY_DAYS, daily[6:]))[0].cases.sum() == daily[6:].sum()
    sums = np.convolve(daily, np.ones(7, int), "valid")
    assert asked(read, table("date,cases", MANY_DAYS, sums)) == ["counts.cases"]


def test_dates_across_that_are_all_in_doubt_give_only_that_question():
    content = "region,01/02/2021,02/03/2021,03/04/2021\nNorth,40,20,30"
    assert asked(read, content, series="cases") == ["date_order"]


def test_a_bad_cell_is_not_asked_about_as_a_missing_row():
    (fault,) = asked(read, table("date,cases,deaths", DAYS, C, [1, "#DIV/0!", *D[2:]]))
    assert "(cell C3): “#DIV/0!” is not a number" in fault
