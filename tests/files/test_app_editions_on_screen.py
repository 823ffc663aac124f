"""What someone who brings a CoMo workbook is shown, on screen and in the downloads."""

import io
import math

import openpyxl
import pytest

import como
from como import Observation, Scenario
from como.figures.calibration import fit_cases, fit_tests
from como.figures.study import plain_study
from como.files.outputs.results_workbook import results_workbook
from como.files.outputs.word_document import document_bytes
from como.files.projects import project_bytes
from como.layouts.calibrate import calibration_figures
from como.layouts.export import workbook_in_the_app
from como.layouts.full_table import summary
from tests.support import about, day, document_text, project, row

CORRECTED = project(p=0.05, days=90)
V19 = CORRECTED.replace(edition="v19")
REPORTED = V19.replace(observed=[Observation(day=day(each), cases=5) for each in range(60)])
UNPRICED = V19.replace(
    scenarios=[
        *V19.scenarios,
        Scenario(name="Other", rows=[row("travel_ban"), row("transmissibility", value=1.5)]),
    ]
)
REINFECTIONS = "leaves out reinfections"


def texts(component):
    if isinstance(component, str):
        return [component]
    if isinstance(component, list | tuple):
        return [text for each in component for text in texts(each)]
    return texts(getattr(component, "children", None) or [])


def full_table(made):
    return texts(summary(plain_study(made, {})))


def results_book(made):
    return openpyxl.load_workbook(
        io.BytesIO(results_workbook(made, plain_study(made, {}).outcomes))
    )


def test_the_full_table_has_the_apps_own_total_of_deaths():
    label, last = "All deaths from and with COVID", como.simulate(V19).daily.iloc[-1]
    shown = full_table(V19)
    total = last.death_deaths_from_covid + last.death_deaths_with_covid
    assert shown[shown.index(label) + 1] == about(total)
    assert label not in full_table(CORRECTED)


@pytest.mark.parametrize(("made", "is_told"), [(V19, True), (CORRECTED, False)])
def test_tables_say_when_infections_leave_out_reinfections(made, is_told):
    assert (REINFECTIONS in " ".join(full_table(made))) is is_told
    assert (REINFECTIONS in str(list(results_book(made)["Legend"].values))) is is_told


def test_no_table_compares_costs_that_the_answer_does_not():
    shown = full_table(UNPRICED)
    assert shown[shown.index("Health spending (US$)") + 3] == "No price"
    assert shown.count("No price") == 3

    text, document = document_text(document_bytes(plain_study(UNPRICED, {})))
    costs = next(each for each in document.tables if each.rows[0].cells[-1].text == "Cost (US$)")
    assert [cell.text for cell in costs.rows[-1].cells[1:]] == ["No price"] * 3
    assert REINFECTIONS in text and "Its variant rows differ" not in text
    assert "The scenarios assume different virus variants" in text.partition("\nCaveats\n")[2]


def test_the_whole_run_shows_a_curve_that_is_far_above_the_reports():
    study = plain_study(REPORTED, {})
    assert fit_cases(study.with_view(period="observed")).y_most < 10
    assert fit_cases(study.with_view(period="whole")).y_most == math.inf


def test_the_doubling_time_names_its_day():
    line = calibration_figures(plain_study(REPORTED, {})).children[0]
    assert texts(line)[-1] == f" on {day(59).day} {day(59):%b %Y}"


def test_rows_of_mass_testing_are_not_titled_as_reports():
    assert fit_tests(plain_study(project(row("mass_testing")), {})).title == "Mass testing rows"
    assert fit_tests(plain_study(CORRECTED, {})).title == "Tests"


@pytest.mark.parametrize(("made", "words"), [(V19, "day before"), (CORRECTED, "both included")])
def test_the_workbook_says_when_a_row_ends_in_its_edition(made, words):
    book = openpyxl.load_workbook(io.BytesIO(project_bytes(made, ".xlsx")))
    assert words in str(list(book["Instructions"].values))


def test_the_results_workbook_shows_whole_names_and_whole_people():
    book = results_book(V19)
    for sheet in (book["Summary"], book["Daily"], book["By age"]):
        for cell in sheet[1]:
            assert sheet.column_dimensions[cell.column_letter].width > len(cell.value)
    infections = book["Summary"]["C2"]
    assert infections.number_format == "#,##0" and infections.value % 1


@pytest.mark.parametrize(("made", "is_listed"), [(V19, True), (CORRECTED, False)])
def test_export_lists_what_the_app_changes_only_in_the_apps_editions(made, is_listed):
    shown = texts(workbook_in_the_app(plain_study(made.with_parameters(mask_eff=50), {})))
    assert ("35%" in shown, "See what differs" in shown) == (is_listed, not is_listed)
