"""Reports are shown before they are used."""

import pytest

import como
from como.project.series import COUNTED
from tests.archive_server import Archive
from tests.browser.dashboard import JOB, Server
from tests.files.dhis2_exports import DISTRICTS, SIERRA_LEONE
from tests.files.report_files import CASES, DOSES_FILE, JORDAN, LAYOUTS, PUBLISHED, TUNISIA, lines
from tests.support import needs_reference


def test_a_file_in_another_language_is_loaded_and_remembered(app, tmp_path):
    path = tmp_path / "rapor.csv"
    path.write_text(lines("Tarih;Vaka;Ölüm;Not", "{day:%d.%m.%Y};{c};{n};x"), encoding="utf-8")
    app.open(JORDAN)
    app.go("data/observed")
    app.upload(path, "Load a file…")
    assert "01.03.2020" in app.text("[data-panel=preview_rows]")
    assert app.page.get_by_role("button", name="Use these reports").is_disabled()
    app.click("Cases")
    app.page.get_by_label("Ölüm", exact=True).select_option("Deaths")
    app.settle()
    app.reload()
    app.click("A running total")
    assert app.text("[data-stored=deaths]").startswith("13 in all, daily")
    assert app.drawn("previewed_series", "Cases").tolist() == CASES
    assert app.project == JORDAN
    app.click("Use these reports")
    assert "539 in all" in app.text("[data-panel=observed_totals]")
    first_week = app.project

    path.write_text(path.read_text(encoding="utf-8") + "\n15.03.2020;7;15;x", encoding="utf-8")
    app.upload(path, "Load a file…")
    app.click("Cancel")
    assert app.project == first_week
    app.load_reports(path)
    assert como.reports(app.project)[["cases", "deaths"]].sum().tolist() == [546, 15]
    app.click("Undo")
    assert app.project == first_week


def test_a_bad_cell_is_named_and_its_column_can_be_left_out(app, tmp_path):
    path = tmp_path / "data.csv"
    path.write_text(lines("date,cases,deaths", "{day},{c},{d}").replace(",6\n", ",six\n"))
    app.go("data/observed")
    app.upload(path, "Load a file…")
    assert "(cell C9): “six” is not a number" in app.text("[data-panel=preview_head]")
    assert "simulated reports" in app.text("[data-panel=preview_notices]")
    app.page.get_by_label("deaths", exact=True).select_option("Ignored")
    app.settle()
    app.click("Use these reports")
    assert como.reports(app.project).sum().sum() == 539


@needs_reference
def test_every_published_layout(app):
    assert {each.name for each in LAYOUTS.glob("*.csv")} == PUBLISHED.keys()
    for name, (country, answers, expected) in PUBLISHED.items():
        app.open(como.new_project(country))
        app.load_reports(LAYOUTS / name, *answers)
        reports = como.reports(app.project)
        found = {s: reports[s].sum() if s in COUNTED else reports[s].iloc[-1] for s in expected}
        assert found == pytest.approx(expected, abs=1e-3), name


def test_get_reported_cases(app, visit, tmp_path):
    app.go("data/observed")
    assert app.page.get_by_role("button", name="Get reported cases").count() == 0
    with Archive() as archive, Server(**archive.environment(tmp_path)) as server:
        online = visit("#data/observed", url=server.url)
        online.open(JORDAN)
        assert archive.asked == []
        archive.fault = "missing"
        online.click("Get reported cases", timeout=JOB)
        assert "time_series_covid19_deaths_global.csv" in online.text("[role=dialog]")
        online.click("Close")
        archive.fault = None
        online.click("Get reported cases", timeout=JOB)
        online.click("Use these reports")
        assert como.reports(online.project)[["cases", "deaths"]].sum().tolist() == [1800, 60]
        assert "Johns Hopkins" in online.project.notes


def test_doses_become_the_baseline(app):
    app.open(TUNISIA)
    app.go("data/observed")
    app.upload(DOSES_FILE, "Load a file…")
    assert app.text("[data-stored=first_doses]").startswith("1,020,000 in all, weekly")
    assert app.drawn("previewed_series", "Second doses").sum() == pytest.approx(480_000)
    app.page.get_by_label("Who was vaccinated first").select_option("together")
    app.settle()
    app.click("Use these reports")
    assert app.page.url.endswith("scenarios")
    assert app.page.evaluate("como.state.view.scenario") == 0
    assert app.page.get_by_text("The baseline now has these doses.").count()
    assert app.project == como.load_observed(TUNISIA, DOSES_FILE, vaccinated_first="together")


def test_a_district_is_asked_for_its_people(app):
    app.open(SIERRA_LEONE)
    app.go("data/observed")
    app.upload(DISTRICTS, "Load a file…")
    app.click("Bo")
    app.click("A period with no row is a zero")
    use = app.page.get_by_role("button", name="Use these reports")
    assert use.is_disabled()
    for typed in ("many", "1 200 000"):
        app.page.get_by_label("How many people live in Bo?").fill(typed)
        app.page.keyboard.press("Enter")
        app.settle()
        assert use.is_disabled() == (typed == "many")
        assert app.page.get_by_label("How many people live in Bo?").input_value() == typed
        assert app.page.evaluate("document.activeElement.textContent") != "Cancel"
    app.click("Use these reports")
    assert (app.project.place, sum(app.project.population.people)) == ("Bo", 1_200_000)
    assert como.reports(app.project).sum().tolist()[:2] == pytest.approx([698, 25])
