"""Three ordinary questions, asked as a new user would."""

import numpy as np
import pytest

import como
from tests.browser.dashboard import assert_drawn
from tests.browser.moves import COUNT_CLICKS
from tests.outbreaks import TWO_WAVES, outbreak, reports_of
from tests.support import day, project, row, totals

JOB, TODAY = 120_000, 150


@pytest.fixture(scope="module")
def fitted():
    reports = reports_of(outbreak(TWO_WAVES), TODAY)
    made = como.new_project("Tunisia").replace(observed=reports, assumed_death_reporting=100)
    return como.calibrate(made).project


def control(app, name, kind):
    return app.page.locator(f".policy [data-control={name}] {kind}")


def check_the_three(app):
    made = app.project
    assert [each.name for each in made.scenarios] == ["Baseline", "Tighten", "Lift", "Vaccinate"]
    runs = {each.name: totals(made, each.name) for each in made.scenarios}
    for name, run in runs.items():
        assert_drawn(app.drawn("reported_cases", name), run.series["predicted_reported"])
    tight, usual, lifted = (
        runs[name].series["r_effective"][made.calibrated_days]
        for name in ("Tighten", "Baseline", "Lift")
    )
    assert tight < usual < lifted
    campaign = runs["Vaccinate"]
    assert campaign.total("covid_deaths") < runs["Baseline"].total("covid_deaths")
    assert campaign.total("doses") <= 0.7 * sum(made.population.people[10:])
    assert runs["Tighten"].total("cost_total") > runs["Baseline"].total("cost_total")
    assert not any("variant" in each["cause"] for each in app.page.evaluate("como.status.notices"))
    return campaign


def test_three_policies_take_twelve_clicks_or_fewer(app, fitted):
    app.open(fitted)
    app.page.evaluate(COUNT_CLICKS)
    app.click("3 Scenarios", "link")
    app.add_policy("Tighten")
    app.choose_text("Closed")
    app.choose_text("No gatherings")
    app.click("Use these measures", timeout=JOB)
    app.add_policy("Lift")
    app.add_policy("Vaccinate")
    assert int(app.page.evaluate("sessionStorage.clicks")) <= 12
    in_force = {each.intervention: each.value for each in app.project.scenarios[0].rows}
    assert in_force == {"school_closure": 100, "distancing": 35}
    check_the_three(app)


def tab_to(app, text):
    words = "document.activeElement.getAttribute('aria-label') ?? document.activeElement.innerText"
    for _press in range(60):
        if app.page.evaluate(words).startswith(text):
            return
        is_in_dialog = app.page.get_by_role("dialog").count()
        app.page.keyboard.press("Tab" if is_in_dialog or text != "Add a policy" else "Shift+Tab")
    pytest.fail(f"The keyboard does not reach {text}.")


def press(app, *texts):
    for text in texts:
        tab_to(app, text)
        app.page.keyboard.press("Enter")
        app.settle(JOB)


def test_three_policies_by_keyboard_alone(app, fitted):
    app.open(fitted)
    app.go("scenarios")
    press(app, "Add a policy", "Tighten", "I do not know")
    assert "Assumed to be in force now: School closures 50%" in app.text("[data-alert=toast]")
    for _step in range(4):  # The new card's slider has the focus.
        app.page.keyboard.press("ArrowLeft")
    app.settle()
    assert app.project.scenarios[1].rows[0].value == 90
    press(app, "Add a policy", "Lift", "Add a policy", "Vaccinate")
    app.page.keyboard.press("Shift+Tab")
    app.page.keyboard.press("ArrowDown")  # From a coverage to a supply.
    app.settle()
    tab_to(app, "Doses available")
    app.page.keyboard.press("Tab")
    app.page.keyboard.type("500 000")
    app.page.keyboard.press("Enter")
    app.settle()
    campaign = check_the_three(app)
    assert 499_000 < campaign.total("doses") + campaign.total("second_doses") <= 500_000
    assert "It gives 500,000 doses to 250,000 people" in app.text(".policy-told")


def test_cards_table_and_curves_follow_each_other(app):
    app.open(project(row("distancing", 0, 400, 30)))
    app.go("scenarios")
    app.add_policy("Tighten")
    strict, box = app.drawn("reported_cases", "Tighten"), control(app, "together", "[type=range]")
    track = box.bounding_box()
    app.page.mouse.move(track["x"] + track["width"] - 8, track["y"] + track["height"] / 2)
    app.page.mouse.down()
    app.page.mouse.move(track["x"] + track["width"] / 2, track["y"] + track["height"] / 2, steps=3)
    app.wait_until("document.querySelector('.policy-told').innerText.includes('distancing 50%')")
    held = app.drawn("reported_cases", "Tighten")
    assert not np.allclose(held, strict) and app.project.scenarios[1].rows[2].value == 70
    app.page.mouse.up()
    app.settle()
    assert app.cell(2, "value").inner_text() == "50"
    assert_drawn(held, como.simulate(app.project, "Tighten").daily.predicted_reported)

    app.edit_cell(3, "value", 10)
    app.choose_text("Set the measures one by one")
    assert control(app, "masks", "[type=text]").input_value() == "10"
    app.page.locator(".policy .period select").last.select_option(label="2 weeks")
    app.settle()
    assert {each.end for each in app.project.scenarios[1].rows} == {day(43)}
    app.click("Undo")
    assert app.page.locator(".policy .period select").last.input_value() == str(day(71))

    control(app, "masks", "[type=text]").fill("140")
    app.page.keyboard.press("Enter")
    app.settle()
    assert "140% is too high" in app.text("[data-problems=refusal]")
    app.click("Close")
    assert control(app, "masks", "[type=text]").input_value() == "10"

    app.click("Combine with another policy")
    assert app.page.locator(".choice[data-policy=tighten]").is_disabled()
    app.choose("Add beds")
    app.click("Remove “Tighten”")
    assert {each.policy for each in app.project.scenarios[1].rows} == {"beds"}


def test_a_new_vaccination_row_ends_with_its_campaign_and_a_long_one_is_mended(app):
    app.open(project())
    app.go("scenarios")
    app.add_row("Vaccination")
    assert app.project.scenarios[0].rows == (row("vaccination", 0, 27, 50),)
    assert app.page.evaluate("document.activeElement.closest('.selected-row') !== null")
    app.edit_cell(0, "end", day(111))
    assert "vaccinates 94% of these ages" in app.text("[data-panel=scenario_note]")
    app.click("End it then")
    assert app.project.scenarios[0].rows == (row("vaccination", 0, 27, 50),)


def test_one_click_asks_what_the_doses_saved(app, fitted, tmp_path):
    lines = (f"{day(70 + 7 * week)},{200_000 * week}" for week in range(11))
    (tmp_path / "doses.csv").write_text("\n".join(["date,people_vaccinated", *lines]))
    app.open(fitted)
    app.load_reports(tmp_path / "doses.csv")
    assert "vaccinates 2 million people" in app.text("[data-panel=doses_account]")
    app.click("What did the doses save?", timeout=JOB)
    given, without = (
        como.simulate(app.project, name).daily.death_deaths_from_covid[str(day(TODAY))]
        for name in ("Baseline", "Without vaccination")
    )
    assert given == pytest.approx(
        totals(fitted, "Baseline").series["covid_deaths"][fitted.calibrated_days - 1], rel=0.05
    )
    assert f"averted about {float(f'{without - given:.2g}'):,.0f} deaths" in app.text("main")
