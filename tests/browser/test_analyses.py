"""Analyses in the browser, and the background jobs that they run as."""

import io

import pandas as pd
import pytest

import como
from como.callbacks.jobs.processes import JobFolder, living
from tests.browser.dashboard import JOB, assert_drawn
from tests.browser.moves import start_long_job
from tests.support import document_text


def test_bands_reach_charts_tables_and_files_until_the_project_changes(app):
    app.go("analyses/uncertainty")
    app.type("forms.uncertainty.runs", 30)
    app.click("Run", timeout=JOB)
    expected = como.bands(app.project, runs=30)
    assert abs(app.drawn("uncertainty_0", "When it is higher", "x")[0]) > 1000
    app.go("compare/cases")
    app.reload()
    own = como.simulate(app.project).daily.predicted_reported_and_unreported
    assert_drawn(app.drawn("infections", "Baseline"), own)
    assert_drawn(
        app.plot("infections", "Array.from(plot._fullData[1].y)"),
        expected["high"].predicted_reported_and_unreported,
    )
    app.go("compare/table")
    assert "% of runs" in app.text("[data-panel=summary]")
    holder = app.page.locator("[data-panel=summary] .scroll")
    assert holder.evaluate("table => table.scrollWidth <= table.clientWidth")
    app.go("analyses/value")
    assert app.drawn("value_1", "Baseline").max() <= 100
    app.go("export")
    table = pd.read_csv(io.BytesIO(app.download("Results file (.csv)")[1]))
    assert list(table.baseline_predicted_reported_min) == list(
        expected["low"].predicted_reported.round()
    )
    assert (
        "Chance that capacity is exceeded"
        in document_text(app.download("Full document (.docx)")[1])[0]
    )
    app.go("calibrate")
    app.type("project.parameters.reported_symptomatic", 30)
    assert "bands are hidden" in app.text("[data-panel=calibration_note]")
    assert_drawn(
        app.drawn("fit_cases", "Model"), como.simulate(app.project).daily.predicted_reported
    )


def process_of_job(app):
    return JobFolder.named(app.page.evaluate("como.state.job.id")).process


def test_a_job_leaves_others_free_and_can_be_cancelled_replaced_or_killed(visit):
    app, other = visit(), visit()
    start_long_job(app)
    other.type("project.parameters.reported_symptomatic", 30)
    assert_drawn(
        other.drawn("fit_cases", "Model"), como.simulate(other.project).daily.predicted_reported
    )
    running = process_of_job(app)
    assert running.net_connections() == []
    app.click("Cancel")
    assert not living(running.pid, running.create_time())

    start_long_job(app)
    running = process_of_job(app)
    app.page.evaluate("como.open(como.setup.example)")
    app.go("analyses/enough")
    app.click("Run")
    assert "another calculation running" in app.text("[role=dialog]")
    app.click("Cancel it, and start this", timeout=JOB)
    assert "lowest coverage" in app.text("[data-panel=enough_summary]")
    assert not living(running.pid, running.create_time())

    start_long_job(app)
    process_of_job(app).kill()
    assert "stopped before it finished" in app.text("[role=dialog]")


def test_sweep_allocation_and_enough_become_scenarios(app):
    app.go("data")
    app.click("Jordan 2020")
    app.go("analyses/sweep")
    for axis in "xy":
        app.type(f"forms.sweep.{axis}_steps", 3)
    app.click("Run", timeout=JOB)
    table = pd.read_csv(io.BytesIO(app.download("Download the table")[1]))
    assert list(table.scenario.unique()) == ["Fridays", "Fridays and Saturdays", "All week"]
    assert app.plot("sweep_2", "plot.data[0].z[2][1]") == pytest.approx(
        table.reduction_percent.iloc[-4]
    )
    app.click("Add as a scenario")
    assert "not a policy choice" in app.text("[role=dialog]")
    app.click("Close")
    app.type("forms.adopt_sweep.y", 100)
    app.click("Add as a scenario")
    assert app.project.scenarios[-1].name == "Fridays (100%, 100%)"
    assert (
        max(
            each.value
            for each in app.project.scenarios[-1].rows
            if each.intervention == "distancing"
        )
        == 100
    )

    app.go("analyses/vaccines")
    app.click("Search for a better allocation (up to a minute)", "switch")
    app.click("Run", timeout=JOB)
    best = pd.read_csv(io.BytesIO(app.download("Download the table")[1])).iloc[0]
    app.click("Add as a scenario")
    adopted = como.simulate(app.project, app.project.scenarios[-1].name).daily
    assert adopted.death_deaths_from_covid.iloc[-1] == pytest.approx(best.covid_deaths)

    app.go("analyses/enough")
    app.type("forms.enough.start", "2020-09-10")
    app.click("Run", timeout=JOB)
    app.click("Add as a scenario")
    assert f"{app.project.scenarios[-1].rows[-1].value:g}% is the lowest coverage" in app.text(
        "[data-panel=enough_summary]"
    )
    assert app.page.locator(".form-changed").is_hidden()
    app.type("forms.enough.start", "2020-11-15")
    assert app.page.locator(".form-changed").is_visible()
