"""DHIS2's exports, and periods that have no row."""

import csv
from datetime import date, timedelta

import pytest

import como
from como.files.reports.choices import Choices
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import preview_of
from como.project.reports import Report, reports_of
from tests.files.dhis2_exports import (
    COUNT,
    FORMS,
    HEADINGS,
    IDS,
    ROWS,
    SIERRA_LEONE,
    WEEKS,
    analytics,
    load,
    sunday,
    text,
)
from tests.files.report_files import asked
from tests.support import FIXTURES


def stored(content, series="cases", **choices):
    return list(reports_of(load(content, **choices).observed, series))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_reports(form):
    assert asked(load, FORMS[form], region="Bo") == ["absent"]
    observed = load(FORMS[form], region="Bo", absent="zero").observed
    for series, total in (("cases", 698), ("deaths", 25)):
        expected = [Report(sunday(w), COUNT.get((f"SARI {series}", "Bo", w), 0), 7) for w in WEEKS]
        assert list(reports_of(observed, series)) == expected
        assert sum(each.value for each in expected) == total


@pytest.mark.parametrize("form", ["csv", "json", "extra columns", "excel"])
def test_next_week_is_read_alike_in_any_format_and_under_any_name(form):
    first = load(FORMS["csv"], name="monday.csv", region="Bo", absent="zero", population=750_000)
    preview = preview_of(first, sources_of(FORMS[form], "x"), "x", Choices(keep="all"))
    assert (preview.is_familiar, preview.region) == (True, "Bo")
    assert preview.project == first


def test_a_file_that_needs_no_choice_is_familiar_too():
    content = text(["date", "cases"], ["2026-01-05", 50], ["2026-01-06", 40])
    first = preview_of(SIERRA_LEONE, sources_of(content, "a"), "a", Choices())
    second = preview_of(first.project, sources_of(content, "b"), "b", Choices())
    assert (first.is_familiar, second.is_familiar, second.problems) == (False, True, [])


def one(period, data="SARI cases"):
    return text(HEADINGS, [data, period, "Sierra Leone", 70])


@pytest.mark.parametrize(
    ("period", "first", "last"),
    [
        ("20260315", "2026-03-15", "2026-03-15"),
        ("2026W10", "2026-03-02", "2026-03-08"),
        ("2026SunW8", "2026-02-22", "2026-02-28"),
        # These five are as in the tests of DHIS2's own calendar library.
        ("2023WedW1", "2023-01-04", "2023-01-10"),
        ("2023ThuW1", "2022-12-29", "2023-01-04"),
        ("2023SatW1", "2022-12-31", "2023-01-06"),
        ("2015SunW1", "2015-01-04", "2015-01-10"),
        ("2019BiW1", "2018-12-31", "2019-01-13"),
        ("2026BiW2", "2026-01-12", "2026-01-25"),
        ("2026BiW27", "2026-12-28", "2027-01-03"),
        ("Bi-Week 1 - 2023-01-02 - 2023-01-15", "2023-01-02", "2023-01-15"),
        ("202603", "2026-03-01", "2026-03-31"),
        ("202602B", "2026-03-01", "2026-04-30"),
        ("2026Q4", "2026-10-01", "2026-12-31"),
        ("January - March 2026", "2026-01-01", "2026-03-31"),
        ("2026S1", "2026-01-01", "2026-06-30"),
        ("2025AprilS2", "2025-10-01", "2026-03-31"),
    ],
)
def test_periods(period, first, last):
    (report,) = stored(one(period))
    assert (str(report.first), str(report.last), report.value) == (first, last, 70)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (one("2026"), "whole year"),
        (one("2026Q5"), "four quarters"),
        (analytics()[:200], "row 1: The JSON is broken"),
        (analytics(metaData={}), "no name for “fbfJHSPpUQD”"),
        (analytics(rows=[]), "no rows"),
        (analytics(rows=[["a"]]), "one value for each header"),
        (b'{"httpStatus": "Conflict", "message": "Too many"}', "Too many"),
        (b"[{}]", "not an analytics export"),
        (SIERRA_LEONE.model_dump_json().encode(), "This is a project"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_refusals(content, words):
    with pytest.raises(como.InputError, match=words):
        load(content)


def test_the_unit_of_a_filter_is_the_region():
    content = analytics(
        headers=[{"name": name} for name in ("dx", "pe", "value")],
        rows=[[IDS["SARI cases"], "2026W3", "40"]],
        metaData={"ou": [IDS["Bo"]], "names": {key: name for name, key in IDS.items()}},
    )
    assert load(content).unmatched_region == "Bo"


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("ILI cases", "cases"),
        ("Influenza positive", "cases"),
        ("Cas de SG", "cases"),
        ("Cas de grippe", "cases"),
        ("SARI admissions", "admissions"),
        ("Influenza admissions", "admissions"),
        ("Severe acute respiratory infection deaths", "deaths"),
        ("SARI", None),
        ("ILI consultations", None),
        ("Influenza A positive", None),
        ("SARI hospitalizations", None),
    ],
)
def test_names_of_indicators(name, series):
    if series is None:
        assert asked(load, one("2026W3", name)) == [f"columns.{name}: Value"]
    choices = {} if series else {"columns": {name: "admissions"}}
    assert stored(one("2026W3", name), series or "admissions", **choices)[0].value == 70


def test_two_kinds_of_cases_are_a_question():
    content = one("2026W3") + b"\nILI cases,2026W3,Sierra Leone,300"
    assert asked(load, content) == ["columns.SARI cases: Value", "columns.ILI cases: Value"]


def test_the_series_of_one_indicator_is_not_remembered_for_another():
    first = load(one("2026W3"), series="admissions")
    assert stored(one("2026W3", "SARI deaths"), "deaths", project=first)[0].value == 70


def weekly(heading, counts, date_of=sunday):
    return text(["date", heading], *([date_of(week), n] for week, n in counts.items()))


def test_absent_days():
    content = (FIXTURES / "reports" / "zero_days_absent.csv").read_bytes()
    given = {date.fromisoformat(d): int(n) for d, n in csv.reader(content.decode().split()[1:])}
    days = [min(given) + timedelta(n) for n in range((max(given) - min(given)).days + 1)]
    assert asked(load, content) == ["absent"]
    assert stored(content, absent="zero") == [Report(d, given.get(d, 0)) for d in days]
    assert stored(content, absent="gap") == [Report(d, n) for d, n in given.items()]


@pytest.mark.parametrize("dated", ["first", "last"])
def test_sparse_weeks_are_not_stretched(dated):
    counts = {2: 3, 5: 1, 8: 2, 11: 1, 12: 2}
    content = weekly("new cases", counts, lambda w: sunday(w) - timedelta(6 * (dated == "first")))
    every = [Report(sunday(w), counts.get(w, 0), 7) for w in range(2, 13)]
    assert stored(content, absent="zero", dated=dated) == every
    assert stored(content, absent="gap", dated=dated) == [each for each in every if each.value]


def test_absent_months():
    content = one("202601") + b"\nSARI cases,202604,Sierra Leone,2"
    found = stored(content, absent="zero")
    assert [(each.value, each.days) for each in found] == [(70, 31), (0, 28), (0, 31), (2, 30)]


@pytest.mark.parametrize("counts", [{2: 300, 3: 280, 5: 310, 6: 250}, {2: 3, 3: 0, 5: 1, 6: 2}])
def test_no_question_where_zeros_are_implausible(counts):
    assert len(stored(weekly("cases", counts))) == 4


def test_what_does_not_become_zero():
    rows = [("SARI cases", w, 50 - w) for w in range(2, 9)]
    rows += [("SARI admissions", w, n) for w, n in ((4, 90), (5, 70), (7, 80))]
    rows += [("Cumulative deaths", w, n) for w, n in ((2, 1), (3, 2), (6, 5))]
    rows += [("ICU patients", w, n) for w, n in ((3, 2), (6, 1))]
    rows += [("Tests", w, n) for w, n in ((2, 2), (3, "NA"), (8, 1))]
    content = text(HEADINGS, *([d, f"2026W{w}", "Sierra Leone", n] for d, w, n in rows))
    observed = load(content, absent="zero").observed
    values = {
        series: [each.value for each in reports_of(observed, series)]
        for series in ("admissions", "deaths", "in_icu", "tests")
    }
    assert values == {
        "admissions": [90, 70, 0, 80],
        "deaths": [1, 1, 3],
        "in_icu": [2, 1],
        "tests": [2, 0, 0, 0, 0, 1],
    }


def test_a_district_without_a_row_of_deaths_has_none():
    content = text(HEADINGS, *(r for r in ROWS if (r[0], r[2]) != ("SARI deaths", "Kono")))
    assert [each.value for each in stored(content, "deaths", region="Kono", absent="zero")] == [
        0
    ] * len(WEEKS)
    assert stored(content, "deaths", region="Kono", absent="gap") == []
