"""What people take away."""

import base64
import csv
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import como
from como import Observation, Scenario
from como.analysis.uncertainty import uncertain_outcomes
from como.figures.chart import Chart, Series
from como.figures.charts import CHARTS
from como.figures.plotly_figures import to_plotly
from como.figures.sections import TextTable
from como.figures.study import Study
from como.figures.view import View
from como.files.examples import example
from como.files.outputs.chart_data import figure_rows
from como.files.outputs.results_workbook import results_workbook
from como.files.outputs.word_document import document_bytes
from como.files.projects import PROJECT_SUFFIXES, open_project, project_bytes
from como.files.workbook import layout
from como.files.writing.csv_files import csv_bytes
from como.files.writing.disk import file_stem
from como.files.writing.word import WordDocument
from como.i18n import language
from como.project.editions import EDITIONS, Quirk
from como.templates import template_bytes
from scripts import build_templates
from tests.files.books import CLEAN, read, results
from tests.strategies import projects
from tests.support import (
    FIXTURES,
    REFERENCE,
    assert_agrees,
    day,
    document_text,
    needs_reference,
    read_figures,
    refusal,
)

AWKWARD = ["=1+1", "<b>x</b>", "$a$ & %{y}", "Hypothetical Scenario", "إغلاق", "1-4", "0.5", "a  b"]


@st.composite
def full_projects(draw):
    made = draw(projects())
    names = draw(st.lists(st.sampled_from(AWKWARD), max_size=3, unique=True))
    until = st.none() | st.integers(0, 80).map(day)
    others = [
        Scenario(
            name=name, rows=draw(projects()).scenarios[0].rows, follows_baseline_until=draw(until)
        )
        for name in names
    ]
    count, percent = st.none() | st.floats(-50, 1e7), st.floats(0, 100)
    reports = st.builds(
        Observation,
        day=st.integers(-9, 99).map(day),
        cases=count,
        deaths=count,
        tests=count,
        seroprevalence=st.none() | percent,
    )
    matrix = st.sampled_from([16, 21]).map(
        lambda size: np.random.default_rng(size).random((size, size)).tolist()
    )
    return made.replace(
        name=draw(st.text(max_size=20)),
        notes=draw(st.text(max_size=40)),
        currency=draw(st.sampled_from(["US$", "F CFA", "€"])),
        edition=draw(st.sampled_from(list(EDITIONS)) | st.lists(st.sampled_from(Quirk))),
        solver=draw(st.sampled_from([None, "fixed", "scipy"])),
        scenarios=[made.scenarios[0], *others],
        observed=draw(st.lists(reports, max_size=5, unique_by=lambda each: each.day)),
        counts_cover_gaps=draw(st.booleans()),
        vaccine_efficacy_by_age=draw(st.none() | st.lists(percent, min_size=21, max_size=21)),
        contacts=draw(
            st.none()
            | st.fixed_dictionaries(dict.fromkeys(("home", "work", "school", "other"), matrix))
        ),
    )


@settings(max_examples=40)
@given(full_projects())
def test_saving_and_loading_gives_an_equal_project(project):
    for suffix in PROJECT_SUFFIXES:
        assert open_project(project_bytes(project, suffix), "saved" + suffix).project == project


def test_save_refuses_clearly(tmp_path):
    assert ".xlsx, .json" in refusal(como.save, CLEAN, tmp_path / "book.txt")
    assert "cannot be written" in refusal(como.save, CLEAN, tmp_path / "absent" / "book.xlsx")


def test_a_following_scenario_is_written_out_for_the_app_and_edits_to_the_copy_are_not_ignored():
    book = openpyxl.load_workbook(io.BytesIO(template_bytes("training")))
    copies = [
        cells for cells in book[layout.MEASURES].iter_rows() if cells[6].value == layout.APPLY_TO[1]
    ]
    assert (
        min(cells[1].value for cells in copies).date()
        == example("training").scenarios[0].rows[-1].start
    )
    copies[0][3].value = 1
    assert "no longer match" in refusal(read, book)


@needs_reference
@pytest.mark.filterwarnings("ignore:Data Validation extension")
def test_the_workbook_has_the_layout_that_the_app_reads():
    ours = openpyxl.load_workbook(io.BytesIO(template_bytes("blank")))
    theirs = openpyxl.load_workbook(REFERENCE / "public" / "uk_v19.xlsx", data_only=True)
    assert ours.sheetnames[: len(theirs.sheetnames)] == theirs.sheetnames
    assert ours.worksheets[0]["A1"].value == "Template v19"
    for sheet in theirs.worksheets[1:-1]:
        (their_header, *their_rows), (our_header, *our_rows) = (
            list(book[sheet.title].values) for book in (theirs, ours)
        )
        assert our_header == their_header
        if "Parameter" in our_header:
            assert {each[-2:] for each in our_rows} == {
                each[-2:] for each in their_rows if each[-1]
            }


@needs_reference
def test_defaults_are_the_templates():
    defaults = como.load(REFERENCE / "public" / "uk_v19.xlsx")
    assert dict(defaults.parameters) == pytest.approx(dict(como.project.Parameters()))
    assert defaults.severity == como.project.Severity()


@pytest.mark.parametrize("build", build_templates.BUILDERS)
def test_templates_are_what_their_script_writes(build):
    assert read(template_bytes(build.__name__)).project == build()


@pytest.mark.parametrize("scenario", ["baseline", "hypothetical"])
def test_the_jordan_example_before_its_calibration_gives_the_apps_figures(scenario):
    published = build_templates.jordan_as_published().with_parameters(dist_eff=100)
    assert_agrees(
        como.simulate(published, scenario, edition="v17").daily,
        read_figures(FIXTURES / f"jordan_v17.{scenario}.csv"),
        rounded=True,
    )


@needs_reference
def test_the_results_file_equals_a_download_from_the_app():
    theirs = read_figures(REFERENCE / "public" / "app_download_v17.csv")
    ours = results(como.load(REFERENCE / "public" / "app_download_v17.xlsx")).iloc[
        :, : theirs.shape[1]
    ]
    assert list(ours.columns) == list(theirs.columns)
    assert ours.isna().equals(theirs.isna())
    assert_agrees(ours, theirs, rounded=True)
    assert ours.iloc[:, 114:].astype(float).equals(theirs.iloc[:, 114:].astype(float))


def test_new_columns_and_further_scenarios_come_after_the_apps():
    names = list(results(example("jordan")).columns)
    assert names[0] == "baseline_predicted_reported_min"
    assert names[114:118] == [
        "input_cases",
        "input_deaths",
        "seroprevalence",
        "input_cumulative_death",
    ]
    assert names[141:143] == ["interventions_hypothetical_vc_vector", "baseline_doses_min"]
    assert {"all_week_predicted_reported_med", "interventions_baseline_scp_vector"} <= set(
        names[142:]
    )
    assert len(set(names)) == len(names)


def test_the_results_workbook_explains_every_column_and_agrees_with_the_run():
    project = example("training")
    sheets = pd.read_excel(
        io.BytesIO(results_workbook(project, uncertain_outcomes(project))), sheet_name=None
    )
    daily = como.simulate(project, "Six-week lockdown").daily
    own = sheets["Daily"].query("scenario == 'Six-week lockdown'")
    np.testing.assert_allclose(own[daily.columns], daily, atol=1e-4)
    assert set(own.columns) - {"scenario", "date"} <= set(sheets["Legend"].Column)
    by_age = sheets["By age"].groupby("scenario").deaths_by_age.sum()
    summary = sheets["Summary"].set_index(["scenario", "measure"]).value["Six-week lockdown"]
    assert by_age["Six-week lockdown"] == pytest.approx(
        summary["All deaths from COVID"] + summary["Deaths with COVID"]
    )
    survey = sheets["Seroprevalence"]
    assert (survey.q05 < survey.expected).all() and (survey.expected < survey.q95).all()


def test_an_arabic_report_gives_its_letters_the_sizes_and_weights_of_an_english_one():
    before = language.set("ar")
    try:
        word = WordDocument("عنوان")
        word.aside("ملاحظة")
        word.table(TextTable("", ["أ", "ب"], [["ج", "د"]]))
        _text, document = document_text(word.to_bytes())
    finally:
        language.reset(before)
    sizes = {
        name: document.styles[name].element.xpath(".//w:szCs/@w:val")
        for name in ("Normal", "Title", "Table text")
    }
    assert sizes == {"Normal": ["21"], "Title": ["44"], "Table text": ["17"]}
    assert document.paragraphs[0]._p.xpath(".//w:szCs/@w:val") == ["18"]
    cells = document.tables[0].columns[0].cells
    assert [each.paragraphs[0].runs[0].font.cs_bold for each in cells] == [True, False]


def study_of(project, runs=1, seed=0, **findings):
    return Study(project, uncertain_outcomes(project, runs, seed).__getitem__, View(), findings)


def test_the_report_states_findings_that_are_computed_from_the_results():
    project = example("training")
    text, document = document_text(document_bytes(study_of(project)))
    baseline, lockdown = (
        como.simulate(project, name).daily for name in ("baseline", "hypothetical")
    )
    deaths = [each.death_deaths_from_covid.iloc[-1] for each in (baseline, lockdown)]
    assert document.tables[0].cell(1, 1).text == f"{round(deaths[0], -3):,.0f}"
    assert f"lockdown” saves the most lives: about {round(deaths[0] - deaths[1], -2):,.0f}" in text
    (over,) = (each for each in document.tables if each.cell(0, 1).text.startswith("Days over"))
    assert over.cell(1, 1).text == str((baseline.normal_bed_requirement > 4000).sum())
    headings = [each.text for each in document.paragraphs if each.style.name == "Heading 1"]
    assert headings == [
        "The fit",
        "Scenarios",
        "Cases",
        "Deaths",
        "Hospital demand",
        "Burden of restrictions",
        "Costs",
        "Cost-effectiveness",
        "This project in the CoMo app",
        "Caveats",
        "Inputs",
        "How these figures were made",
    ]
    for words in (
        "Corrected",
        "Fixed step",
        "Seed",
        como.__version__,
        "pdeath_icu_hco",
        "simulated",
    ):
        assert words in text


def test_a_users_text_stays_text():
    project = CLEAN.replace(
        name="../=1+1", scenarios=[CLEAN.scenarios[0].replace(name=name) for name in AWKWARD[:3]]
    )
    study = study_of(project)
    for content in (project_bytes(project, ".xlsx"), results_workbook(project, study.outcomes)):
        cells = [
            cell
            for sheet in openpyxl.load_workbook(io.BytesIO(content))
            for line in sheet.iter_rows()
            for cell in line
        ]
        assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    chart = CHARTS["infections"](study)
    assert next(csv.reader(io.StringIO(csv_bytes(figure_rows(chart)).decode("utf-8-sig"))))[
        1:3
    ] == ["'=1+1", "<b>x</b>"]
    assert to_plotly(chart)["data"][1]["name"] == "&lt;b&gt;x&lt;/b&gt;"
    assert "a_y_predicted_reported_med" in results(project)
    assert file_stem(project.name) == "1-1"
    text, _document = document_text(document_bytes(study))
    assert all(f"“{name}”" in text for name in AWKWARD[:3])


def test_a_band_is_not_filled_across_a_gap():
    low = np.array([1, 2, np.nan, 3, 4])
    series = Series("Rt", CLEAN.start, low + 1, "#000000", band=(low, low + 2))
    filled = [
        np.frombuffer(base64.b64decode(trace["y"]["bdata"]), "<f4")
        for trace in to_plotly(Chart("", "", [series]))["data"]
        if "fill" in trace
    ]
    np.testing.assert_array_equal(filled, [[3, 4, *3 * [np.nan]], [*3 * [np.nan], 5, 6]])


def test_format_1_keeps_opening():
    book, text = (como.load(FIXTURES / f"stored_1{suffix}") for suffix in PROJECT_SUFFIXES)
    assert book == text
    assert [len(each.rows) for each in book.scenarios] == [3, 1, 1]
    assert (book.currency, book.parameters.dose_cost, book.observed[2].tests) == ("JOD", 7, 20)


def test_format_3_keeps_opening():
    book, text = (como.load(FIXTURES / f"stored_3{suffix}") for suffix in PROJECT_SUFFIXES)
    assert book == text
    assert (book.future, book.excess_deaths, book.reports_since) == ("responding", 40, day(3))
    assert book.next_wave == como.Wave(start=day(40), transmission=1.3, reinfection=25)
    assert [(each.reason, each.is_overruled) for each in book.left_out] == [
        ("chosen", False),
        ("backlog", True),
    ]
    assert book.parameters.severity_range == 2


def test_format_2_keeps_opening():
    book, text = (como.load(FIXTURES / f"stored_2{suffix}") for suffix in PROJECT_SUFFIXES)
    assert book == text
    assert (book.disease, book.calibrated_until) == ("influenza", day(27))
    assert book.stretches[1] == como.Stretch(start=day(14), transmission=0.8, death_reporting=60)
    assert book.scenarios[1].rows[0].trigger == como.Trigger(signal="cases", above=5, below=2)
    assert (book.observed[1].cases_days, book.observed[1].in_icu) == (7, 3)
