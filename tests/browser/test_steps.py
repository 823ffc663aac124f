"""Each step of the dashboard, by the numbers that it draws."""

import io
from datetime import date

import numpy as np
import pandas as pd
import pytest

import como
from como.analysis.outcome import CARE
from como.files.examples import example
from como.files.projects import open_project
from tests.browser.dashboard import assert_drawn
from tests.files.books import CLEAN, saved, workbook
from tests.files.world_files import EXPECTED, world
from tests.support import REFERENCE, about, day, document_text, row

P = '[data-path="project.parameters.infection_probability"]'


def daily(app, scenario="baseline"):
    return como.simulate(app.project, scenario).daily


def test_a_workbook_runs_and_redraws_as_it_is_edited(app, tmp_path):
    book = REFERENCE / "public" / "timor_leste_v19.xlsx"
    if not book.exists():
        book = tmp_path / "own.xlsx"
        book.write_bytes(saved(workbook()))
    app.upload(book)
    opened = como.load(book)
    assert app.project == opened

    app.drag(P, 0.5)
    assert como.basic_reproduction_number(app.project) == pytest.approx(4, abs=0.12)
    assert_drawn(app.drawn("fit_cases", "Model"), daily(app).predicted_reported)

    app.go("scenarios")
    before = app.drawn("reported_cases", "Hypothetical")
    app.click("Hypothetical")
    app.edit_cell(0, "value", 95)
    first = CARE[como.compare(app.project).table.first_shortage["Baseline"] or "ward_beds"]
    assert app.plot("hospital_demand", "plot.layout.yaxis.title.text") == first.label
    app.select("view.care", "Ward beds")
    assert app.project.scenarios[1].rows[0] == opened.scenarios[1].rows[0].replace(value=95)
    assert not np.allclose(before, app.drawn("reported_cases", "Hypothetical"))
    for name in ("Baseline", "Hypothetical"):
        run = daily(app, name)
        beds = run[["normal_bed_occupancy", "icu_bed_occupancy", "icu_ventilator_occupancy"]] @ [
            280,
            630,
            750,
        ]
        assert_drawn(app.drawn("reported_cases", name), run.predicted_reported)
        assert_drawn(app.drawn("reported_deaths", name), run.death_cum_mortality.diff().fillna(0))
        assert_drawn(app.drawn("hospital_demand", name), run.normal_bed_requirement)
        assert_drawn(app.drawn("costs_over_time", name), beds.cumsum() + 23 * run.doses)
    assert np.nansum(app.drawn("reported_cases", "Reported")) == sum(
        each.cases for each in opened.observed
    )
    assert set(app.drawn("hospital_demand", f"Capacity ({opened.parameters.ward_beds:,.0f})")) == {
        opened.parameters.ward_beds
    }


def test_a_bad_file_names_its_fault_and_leaves_the_project(app, tmp_path):
    bad = workbook()
    bad["Interventions"]["D3"] = "half"
    (tmp_path / "bad.xlsx").write_bytes(saved(bad))
    app.upload(tmp_path / "bad.xlsx")
    assert "Interventions, row 3 (cell D3): “half” is not a number" in app.text("[role=dialog]")
    assert app.project == example("training")


def test_country_and_data(app, tmp_path):
    app.go("data")
    app.select("forms.new_project.country", "Namibia")
    app.click("Start a project")
    assert app.project == como.new_project("NAM")
    app.go("data")
    app.page.locator("[data-panel=differences] summary").click()
    differences = app.text("[data-panel=differences]")
    assert "Ward beds" in differences and "beds_available" not in differences
    assert open_project(app.download("Blank template")[1], "t.xlsx").project.observed == ()

    app.go("data/population")
    app.edit_cell(0, "people", 123456)
    app.cell(1, "people").click()
    app.paste("1 000\r\n2,500\r\n")
    assert list(app.drawn("age_pyramid", "People", "x")[::-1][:3]) == [123456, 1000, 2500]

    app.go("data/observed")
    (tmp_path / "who.csv").write_text(world("WHO"))
    app.load_reports(tmp_path / "who.csv", "Namibia")
    assert list(app.drawn("observed_series", "Cases")) == [
        cases for _day, cases, _deaths in EXPECTED
    ]
    app.click("Clear")
    app.paste("01/04/2020\t5\t\n02/04/2020\t7\t1")
    app.click("The day comes first")
    assert [(each.day, each.cases, each.deaths) for each in app.project.observed] == [
        (date(2020, 4, 1), 5, None),
        (date(2020, 4, 2), 7, 1),
    ]

    app.go("data/capacity")
    app.type("project.parameters.ward_day_cost", "1,500.00")
    app.type("project.parameters.ward_beds", 40)
    assert app.project.parameters.ward_day_cost == 1500
    assert_drawn(app.drawn("ward_beds", "Baseline: occupied"), daily(app).normal_bed_occupancy)

    app.go("data/contacts")
    before = app.plot("contacts_home", "plot.data[0].z[0][0]")
    app.select("project.contact_country", "Italy")
    assert (
        app.plot("contacts_home", "plot.data[0].z[0][0]")
        == como.countries.contact_matrices("ITA")[0, 0, 0]
        != before
    )


def test_swapped_severity_is_swapped_back_with_a_click(app):
    app.open(
        CLEAN.replace(
            severity={
                "hospitalisation": CLEAN.severity.relative_fatality,
                "relative_fatality": CLEAN.severity.hospitalisation,
            }
        )
    )
    app.click("Notices")
    app.click("Swap them back")
    assert app.project == CLEAN


def test_calibrate(app):
    shown = app.page.locator(f"{P} input:not([type=hidden])").input_value()
    assert shown == f"{como.basic_reproduction_number(app.project):.2f}"
    assert app.text("[data-tile=growth] .tile-label") == "Doubling time"

    def error():
        return int(app.text("[data-tile=cases] .tile-value").split("%")[0])

    before = error()
    app.type("project.parameters.infection_probability", 2.78)
    assert como.basic_reproduction_number(app.project) == pytest.approx(2.78, rel=1e-5)
    app.type("project.parameters.reported_symptomatic", 30)
    assert error() < 10 < before
    cases = pd.Series([each.cases for each in app.project.observed])
    assert_drawn(
        app.drawn("fit_cases", "7-day mean")[: len(cases)],
        cases.rolling(7, center=True, min_periods=1).mean(),
    )

    app.page.get_by_label("Search parameters").fill("nui")
    app.type("project.parameters.infectious_days", 0)
    assert "0 days is too low" in app.text('[data-path="project.parameters.infectious_days"]')
    app.click("Undo the change to Infectious period")
    assert app.project.parameters.infectious_days == 4.5
    assert app.page.locator(".control[data-changed]").count() == 2

    app.click("Log scale", "switch")
    app.choose_text("Whole run")
    assert app.plot(
        "fit_cases", "[plot._fullLayout.yaxis.type, plot._fullLayout.xaxis.range[1].slice(0, 4)]"
    ) == ["log", "2021"]
    app.choose_text("Infections")
    assert_drawn(
        app.drawn("fit_total_deaths", "Model, reported deaths"), daily(app).death_cum_mortality
    )
    app.choose_text("Antibodies and tests")
    states = como.simulate(app.project).states
    share = states.Ab / states.iloc[:, :33].sum(axis=1)
    assert_drawn(
        app.drawn("fit_seroprevalence", "Model, with the 90% range of a survey of 1,000"),
        75 * share + 3 * (1 - share),
    )
    assert app.drawn("fit_tests", "Reported")[0] == app.project.observed[0].tests


def test_scenarios_and_their_rows(app):
    app.open(CLEAN.replace(edition="corrected", solver="fixed"))
    app.go("scenarios")
    app.click("Copy the scenario")
    app.type("project.scenarios.$scenario.name", "<b>x</b>")
    app.type("project.scenarios.$scenario.follows_baseline_until", day(30))
    app.click("Add a row")
    app.page.locator("[data-kind=masks]").click()
    app.drag(".selected-row", 0.8)
    added = app.project.scenarios[2].rows[-1]
    assert added.replace(value=0) == row("masks", 31, 120, 0) and 75 < added.value < 85
    app.edit_cell(5, "end", day(50))
    app.click("Duplicate")
    assert app.project.scenarios[2].rows[-1] == added.replace(start=day(51), end=day(70))
    app.click("Delete")

    app.cell(2, "ages").click()
    app.click("60+")
    app.click("Done")
    assert app.project.scenarios[2].rows[2].ages == tuple(range(13, 22))
    assert app.cell(2, "ages").inner_text() == "60+"
    assert_drawn(
        app.drawn("reported_cases", "&lt;b&gt;x&lt;/b&gt;"),
        daily(app, "<b>x</b>").predicted_reported,
    )
    assert app.text("[data-chart=timeline] h2") == "When each row is active: <b>x</b>"

    app.add_row("Lockdown…")
    app.choose_text("High")
    app.click("Add the rows")
    assert {
        each.intervention: each.value for each in app.project.scenarios[2].rows[-8:]
    }.items() >= {"distancing": 95, "travel_ban": 95}.items()
    app.click("Copy the scenario")
    app.add_row("Weekly pattern…")
    app.click("Add the rows")
    weekends = [
        each
        for each in app.project.scenarios[3].rows
        if (each.intervention, each.value) == ("distancing", 80)
    ]
    assert {(each.start.weekday(), each.end.weekday()) for each in weekends[1:-1]} == {(4, 5)}
    app.click("Delete the scenario")
    assert [each.name for each in app.project.scenarios] == ["Baseline", "Hypothetical", "<b>x</b>"]


def test_an_error_is_marked_on_its_row_and_the_last_valid_curves_stay(app):
    app.open(CLEAN)
    app.go("scenarios")
    valid = daily(app).predicted_reported
    assert "15 Mar 2020 to 29 Apr 2020" in app.plot(
        "timeline", "plot.data[0].hovertext[0]"
    )  # v19 drops the last day.
    app.edit_cell(0, "end", day(2))
    for _visit in range(2):
        assert app.page.locator(".ag-row.row-error").get_attribute("row-index") == "0"
        assert "Baseline, row 1: Social distancing ends (3 Mar 2020) before it starts" in app.text(
            "[data-alert=stale]"
        )
        assert_drawn(app.drawn("reported_cases", "Baseline"), valid)
        app.reload()
    app.go("export")
    app.click("Results file (.csv)")
    assert "Swap the dates" in app.text("[role=dialog]")
    app.page.keyboard.press("Escape")
    app.click("Undo")
    assert app.project == CLEAN
    assert app.page.locator("[data-alert=stale]").is_hidden()


def test_compare(app):
    app.go("data")
    app.click("Senegal 2020–2021")
    runs = {name: como.simulate(app.project, name) for name in ("Baseline", "Vaccination")}
    deaths = {name: run.daily.death_deaths_from_covid.iloc[-1] for name, run in runs.items()}
    own = runs["Vaccination"]
    by_age = own.by_age("death_deaths_from_covid").iloc[-1]
    for tab, chart, expected in (
        ("cases", "infections", own.daily.predicted_reported_and_unreported),
        ("ages", "deaths_by_age", by_age),
        ("hospitals", "ventilators", own.daily.icu_ventilator_requirement),
        ("rt", "rt", own.daily.r_effective),
        ("vaccination", "doses", own.daily.doses),
        ("deaths", "total_deaths", own.daily.death_deaths_from_covid),
    ):
        app.go(f"compare/{tab}")
        assert_drawn(app.drawn(chart, "Vaccination"), expected)

    def deaths_in_the_table():
        line = app.page.locator("[data-panel=summary] tbody tr", has_text="All deaths from COVID")
        return [each.splitlines()[0] for each in line.locator("td").all_inner_texts()]

    app.go("compare/table")
    app.wait_for_ranges()
    without, vaccinated = about(deaths["Baseline"]), about(deaths["Vaccination"])
    averted = about(deaths["Baseline"] - deaths["Vaccination"])
    assert deaths_in_the_table() == [without, vaccinated, f"−{averted}"]
    app.select("view.reference", "Vaccination")
    assert deaths_in_the_table() == [without, f"+{averted}", vaccinated]

    app.go("compare/deaths")
    app.choose_text("Side by side")
    curves = "plot._fullData.filter(each => each.line.width)"  # The edges of a range have none.
    panels = f"[{curves}.map(each => each.xaxis), plot._fullLayout.yaxis2.matches]"
    assert app.plot("total_deaths", panels) == [["x", "x2"], "y"]
    app.click("Baseline")
    assert app.plot("total_deaths", f"{curves}.map(each => each.name)") == ["Vaccination"]
    card = app.page.locator("[data-chart=total_deaths]")
    table = pd.read_csv(io.BytesIO(app.download(card.get_by_label("Download the chart's data"))[1]))
    assert_drawn(app.drawn("total_deaths", "Vaccination"), table.Vaccination)
    assert app.download(card.get_by_label("Download the chart as an image"))[1].startswith(
        b"\x89PNG"
    )


def test_export(app):
    app.go("export")
    for button in ("Workbook (.xlsx)", "Project file (.json)"):
        name, content = app.download(button)
        assert open_project(content, name).project == app.project
    expected = daily(app).predicted_reported
    assert list(
        pd.read_csv(
            io.BytesIO(app.download("Results file (.csv)")[1])
        ).baseline_predicted_reported_med
    ) == list(expected.round())
    assert len(
        pd.read_excel(
            io.BytesIO(app.download("Results workbook (.xlsx)")[1]), "Daily", engine="openpyxl"
        )
    ) == 3 * len(expected)
    verdict = como.compare(app.project).summary.splitlines()[0]
    assert verdict in document_text(app.download("Full document (.docx)")[1])[0]
