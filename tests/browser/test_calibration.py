"""From a new project and its reports, by one click, to comparing policies."""

import numpy as np
import pytest

import como
from como.files.examples import example
from tests.browser.dashboard import JOB, assert_drawn
from tests.outbreaks import TWO_WAVES, outbreak, reports_of
from tests.support import FIXTURES, about, day

LAST = 250
STRETCH = "project.stretches.$stretch"


def error_in(app, series):
    return int(app.text(f"[data-tile={series}] .tile-value").split("%")[0].replace(",", ""))


def click_chart(app, chart, share):
    area = app.page.locator(f"[data-chart={chart}] .nsewdrag").bounding_box()
    app.page.mouse.move(area["x"] + share * area["width"], area["y"] + area["height"] / 2, steps=2)
    app.page.wait_for_timeout(200)
    app.page.mouse.down()
    app.page.mouse.up()
    app.settle()


def test_one_click_follows_two_waves_and_policies_start_from_there(visit, tmp_path):
    app, reports = visit("#data"), reports_of(outbreak(TWO_WAVES, "Senegal"), LAST)
    app.select("forms.new_project.country", "Senegal")
    app.click("Start a project")
    lines = (f"{each.day},{each.cases:.0f},{each.deaths:.0f}" for each in reports)
    (tmp_path / "reports.csv").write_text("\n".join(["date,new cases,new deaths", *lines]))
    app.load_reports(tmp_path / "reports.csv")
    app.go("calibrate")
    app.choose_text("Options")
    app.type("project.assumed_death_reporting", 100)  # As in the made-up outbreak.
    before, highest = app.project, max(each.cases for each in reports)
    top = app.plot("fit_cases", "plot._fullLayout.yaxis.range[1]")
    assert app.drawn("fit_cases", "Model").max() > 2 * highest > top > highest
    assert error_in(app, "cases") > 100

    app.click("Calibrate", timeout=JOB)
    calibrated = app.project
    assert app.page.url.endswith("#calibrate") and calibrated.calibrated_until == day(LAST)
    assert error_in(app, "cases") <= 12 and error_in(app, "deaths") <= 15
    app.choose_text("What it assumed and changed")
    assert "published fatality" in app.text("[data-panel=calibration_account]")
    baseline = como.simulate(calibrated).daily
    assert_drawn(app.drawn("fit_cases", "Model"), baseline.predicted_reported)
    transmission = app.drawn("transmission", "Transmission")
    offset = (day(0) - calibrated.start).days
    assert transmission[offset + np.array([25, 90, 155])] == pytest.approx([2.6, 0.85, 1.55], 0.15)
    axes = "[plot._fullLayout.xaxis.range, plot._fullLayout._size.l, plot._fullLayout._size.w]"
    assert app.plot("transmission", axes) == app.plot("fit_cases", axes)
    app.click("Undo")
    assert app.project == before
    app.click("Redo")

    app.click("3 Scenarios", "link")
    assert app.plot("reported_cases", "plot.layout.shapes[0].x0") == str(day(LAST))
    app.add_scenario()
    app.add_row("Social distancing")
    assert "may count them twice" in app.text("[data-panel=scenario_note]")
    added = app.project.scenarios[-1]
    assert added.keeps_baseline_rows and added.rows[0].start == day(LAST + 1)
    app.click("4 Compare", "link")
    app.go("compare/table")
    policy = como.simulate(app.project, added.name).daily.predicted_reported_and_unreported
    averted = (baseline.predicted_reported_and_unreported - policy).sum()
    summary = app.text("[data-panel=summary]")
    assert about(policy[str(day(LAST + 1)) :].sum()) in summary and f"−{about(averted)}" in summary
    app.choose_text("Whole run")
    assert about(policy.sum()) in app.text("[data-panel=summary]")


def test_a_stretch_and_a_row_are_changed_beside_the_charts(app):
    training = example("training")
    app.click("Add a stretch")
    assert [each.start for each in app.project.stretches] == [day(0), day(99)]
    click_chart(app, "transmission", 0.2)
    app.type(f"{STRETCH}.transmission", 2)
    assert app.drawn("transmission", "Transmission")[[98, 99]] == pytest.approx([2, 2.72], abs=0.01)
    click_chart(app, "fit_cases", 0.8)
    app.choose_text("Severity, reporting and date")
    app.type(f"{STRETCH}.severity", 1.5)
    app.type(f"{STRETCH}.start", day(120))
    assert [(s.start, s.severity) for s in app.project.stretches] == [(day(0), 1), (day(120), 1.5)]
    app.drag(f'[data-path="{STRETCH}.transmission"]', 0.5)
    assert app.drawn("transmission", "Transmission")[-1] == pytest.approx(4, abs=0.12)
    assert_drawn(
        app.drawn("fit_cases", "Model"), como.simulate(app.project).daily.predicted_reported
    )
    app.click("Delete all stretches")
    assert app.project == training

    app.choose_text("A row of the baseline")
    click_chart(app, "baseline_rows", 0.5)
    app.page.locator(".selected-row input:not([type=hidden])").fill("20")
    app.page.keyboard.press("Enter")
    app.settle()
    changed = set(app.project.scenarios[0].rows) - set(training.scenarios[0].rows)
    assert [(each.intervention, each.value) for each in changed] == [("home_working", 20)]
    assert_drawn(
        app.drawn("fit_cases", "Model"), como.simulate(app.project).daily.predicted_reported
    )


def test_the_future_is_switched_dragged_and_given_a_wave(app):
    truth = outbreak({0: 2.6, 45: 0.85, 120: 1.3}, days=330)
    made = truth.replace(
        observed=reports_of(truth, 180), calibrated_until=day(150), future="responding"
    )
    app.open(made)
    app.go("calibrate")

    def deaths(project):
        return np.diff(como.simulate(project).daily.death_cum_mortality, prepend=0)

    told = app.text("[data-panel=future_account]")
    assert (
        "This is the default here" in told
        and "deaths were reported. The baseline projected" in told
    )
    assert_drawn(app.drawn("fit_deaths", "Model"), deaths(made))
    assert_drawn(
        app.drawn("fit_deaths", "Other future")[151:],
        deaths(made.replace(future="unchanged"))[151:],
    )
    app.choose_text("Nothing changes")
    assert (
        app.project.future == "unchanged"
        and len(set(app.drawn("transmission", "Transmission")[150:])) == 1
    )
    app.click("Undo")
    assert app.project == made and app.page.get_by_role("radio", name="People keep").is_checked()

    before = app.drawn("transmission", "Transmission")
    area = app.page.locator("[data-chart=transmission] .nsewdrag").bounding_box()
    per_unit = area["height"] / app.plot("transmission", "plot._fullLayout.yaxis.range[1]")
    x, y = (
        area["x"] + area["width"] * 213 / 330,
        area["y"] + area["height"] - per_unit * before[207],
    )
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x, y - 0.5 * per_unit, steps=3)
    app.page.mouse.up()
    app.settle()
    after = app.drawn("transmission", "Transmission")
    assert after[207] == pytest.approx(before[207] + 0.5, abs=0.06)
    np.testing.assert_allclose(
        after / before, np.where(np.arange(331) < 207, 1, after[207] / before[207]), 1e-5
    )
    app.click("Undo")

    app.page.locator("[data-chart=transmission] .plot-frame").focus()
    for key in ("ArrowRight",) * 3 + ("ArrowUp",):
        app.page.keyboard.press(key)
        app.settle()
    assert (app.drawn("transmission", "Transmission") - before)[[150, 151]] == pytest.approx(
        [0, 0.02], abs=0.006
    )

    app.click("Add a next wave or variant")
    app.type("project.next_wave.transmission", 1.8)
    app.reload()
    assert app.project.next_wave == como.Wave(start=day(178), transmission=1.8)
    assert_drawn(app.drawn("fit_deaths", "Model"), deaths(app.project))
    app.click("Remove the wave")
    assert app.project.next_wave is None


def test_doubtful_reports_are_overruled_a_dot_is_left_out_and_the_outlook_is_shown(app):
    path = FIXTURES / "calibrating" / "23_backlog_in_last_week.csv"
    app.open(como.calibrate(como.load_observed(como.new_project("Kenya"), path)).project)
    app.go("calibrate")
    assert "looks like a backlog" in app.text("[data-panel=calibration_note]")
    assert np.nanmax(app.drawn("fit_cases", "Left out")) == 8497
    app.click("They are right: use them")
    assert np.nanmax(app.drawn("fit_cases", "Reported")) == 8497

    area = app.page.locator("[data-chart=fit_cases] .nsewdrag").bounding_box()
    place = (
        "[plot._fullLayout.xaxis.c2p(Date.parse('2020-07-27')), plot._fullLayout.yaxis.c2p(8497)]"
    )
    x, y = app.plot("fit_cases", place)
    app.page.mouse.move(area["x"] + x, area["y"] + y, steps=2)
    app.page.wait_for_timeout(200)
    app.page.mouse.down()
    app.page.mouse.up()
    app.settle()
    assert np.nanmax(app.drawn("fit_cases", "Left out")) == 8497
    assert [each.is_overruled for each in app.project.left_out] == [False]

    app.choose_text("Outlook")
    app.click("Work out the outlook", timeout=JOB)
    assert "the chance that the wards fill is" in app.text("[data-panel=outlook_verdict]")
    medians = como.forecast(app.project, runs=20).query("series == 'cases' and quantile == 0.5")
    assert_drawn(app.drawn("outlook_0", "Projection"), medians.value)


def test_a_calibration_can_be_cancelled_or_refused_and_changes_nothing(app):
    app.page.get_by_role("button", name="Calibrate", exact=True).click()
    app.click("Cancel")
    app.page.wait_for_timeout(3000)
    assert app.project == example("training")
    app.choose_text("Options")
    app.type("forms.calibration.until", "2020-01-01")
    app.click("Calibrate", timeout=JOB)
    assert "after the last day to use" in app.text("[role=dialog]")
    assert app.project == example("training")


def test_a_result_for_a_project_that_has_changed_since_is_not_used(app):
    app.page.get_by_role("button", name="Calibrate", exact=True).click()
    app.page.evaluate("como.commit({ 'project.parameters.reported_symptomatic': 30 })")
    app.settle(JOB)
    assert "was changed while this ran" in app.text("[role=dialog]")
    assert app.project == example("training").with_parameters(reportc=30)


def test_a_scenario_with_another_past_is_pointed_out_and_mended(app):
    training = example("training")
    scenarios = [training.scenarios[0], como.Scenario(name="Nothing")]
    app.open(como.calibrate(training.replace(scenarios=scenarios)).project)
    app.go("compare")
    assert "the rows of “Nothing” differ" in app.text("[data-panel=comparison_note]")
    app.click("Follow the baseline until then")
    assert app.project.scenarios[1].follows_baseline_until == app.project.calibrated_until
    assert "differ" not in app.text("[data-panel=comparison_note]")


def test_bands_a_backtest_and_net_benefit_for_a_calibrated_project(app):
    app.open(como.calibrate(example("training").replace(confirmed=())).project)
    app.go("calibrate")
    app.choose_text("Backtest")
    app.click("Run the backtest", timeout=JOB)
    assert "Reported cases: you can trust the projection" in app.text(
        "[data-panel=backtest_verdict]"
    )
    projected, repeated = (
        app.drawn("backtest_0", n) for n in ("Projection", "Repeating the last week")
    )
    assert len(projected) > 5 and set(repeated[:5]) == {projected[0]}

    app.go("analyses/uncertainty")
    app.type("project.parameters.price_range", 50)
    app.type("forms.uncertainty.runs", 20)
    app.click("Run", timeout=JOB)
    assert "US$ 72 to 216" in app.text("[data-panel=uncertainty_tables]")
    app.go("calibrate")
    high = como.bands(app.project, runs=20)["high"].predicted_reported
    band = "Array.from(plot._fullData.find(trace => trace.fill === 'tonexty').y)"
    assert_drawn(app.plot("fit_cases", band), high)

    app.go("analyses/value")
    assert "prices are assumptions" in app.text("[data-panel=value_summary]")
    app.click("Confirm")
    app.type("project.parameters.threshold_per_death", 5000)
    summary = app.text("[data-panel=value_summary]")
    assert "assumptions" not in summary and "highest net benefit. This is true in" in summary
    best = como.cost_effectiveness(app.project, runs=20).table.net_benefit.max()
    assert f"−{about(-best)}" in app.text("[data-panel=value_tables]")
