"""A first visit, the steps of "My country", and what is folded away from a newcomer."""

import pytest

import como
from como import i18n
from como.files.examples import example
from como.model.placeholders import BEDS, placeholders
from tests.archive_server import Archive
from tests.browser.dashboard import JOB, LAPTOP, PHONE, Server, assert_drawn
from tests.browser.moves import REPORTS, first_visit_up_to_the_preview, offer
from tests.support import project, row


def page_of(app):
    return app.page.locator("[data-page]").get_attribute("data-page")


def go_back(app):
    app.page.go_back()
    app.settle()


def test_a_first_visit_has_three_offers_and_a_return_has_the_project(visit):
    app = visit("")
    app.reload()
    titles = app.page.locator("main :is(a, button) strong").all_inner_texts()
    assert titles == ["My country", "A CoMo workbook", "The exercise"]
    assert app.page.locator(".project-name").is_hidden()

    offer(app, "The exercise")
    assert page_of(app) == "calibrate" and app.project == example("training")
    assert "First press Calibrate" in app.text(".instructions")
    app.click("Hide")
    app.reload()
    assert app.page.locator(".instructions").is_hidden()
    assert page_of(visit("", context=app.page.context)) == "calibrate"
    go_back(app)
    assert page_of(app) == "welcome"


def test_a_link_to_calibrate_opens_the_exercise_with_its_instructions(app):
    assert app.page.locator(".instructions").is_visible()
    app.open(project())
    assert app.page.locator(".instructions").is_hidden()


def test_seven_clicks_lead_from_a_first_visit_to_the_outlook(browser, visit):
    app = first_visit_up_to_the_preview(browser, visit)
    app.reload()
    app.click("Use these reports")
    go_back(app)
    assert page_of(app) == "guide/reports" and "Cases" in app.text(".guide")
    app.page.go_forward()
    app.settle()
    app.page.get_by_role("button", name="I do not know").click()
    app.wait_until("Boolean(como.state.job)")
    app.page.reload()
    app.settle(JOB)

    assert app.page.evaluate("sessionStorage.clicks") == "7"
    assert "the chance that the wards fill is" in app.text("[data-panel=outlook_verdict]")
    assert "hospital capacity is an assumption" in app.text("[data-panel=outlook_verdict]")
    medians = como.forecast(app.project, runs=20).query("series == 'cases' and quantile == 0.5")
    assert_drawn(app.drawn("outlook_0", "Projection"), medians.value)

    app.click("Add a policy")
    assert page_of(app) == "scenarios"
    app.choose("Tighten")
    assert "What is in force now?" in app.text("[role=dialog]")


def test_fetched_reports_lead_back_to_the_guide(visit, tmp_path):
    with Archive() as archive, Server(**archive.environment(tmp_path)) as server:
        app = visit("#data", url=server.url)
        app.select("forms.new_project.country", "Jordan")
        app.click("Start a project")
        for answer, page in (("Cancel", "guide/reports"), ("Use these reports", "guide/beds")):
            app.click("Get reported cases", timeout=JOB)
            app.click(answer)
            assert page_of(app) == page
        assert como.reports(app.project).cases.sum() == 1800


def test_the_charts_of_a_calibrated_country_have_height(app):
    loaded = como.load_observed(como.new_project("Kenya"), REPORTS)
    app.open(como.calibrate(loaded, until=loaded.observed[-20].day).project)
    for name in ("fit_cases", "fit_deaths"):
        assert app.plot(name, "plot._fullLayout._size.h") >= 170
    last = app.page.locator("[data-chart=transmission]").bounding_box()
    assert last["y"] + last["height"] <= LAPTOP["height"]


def test_someone_without_reports_goes_on_by_keyboard(visit):
    app = visit("")

    def press(*keys):
        for key in keys:
            app.page.keyboard.press(key)
        app.settle()

    app.page.locator(".way").first.focus()
    press("Enter")
    press("Tab")
    app.page.keyboard.type("Namib")
    press("ArrowDown", "Enter")
    press(*["Tab"] * 4, "Enter")
    assert app.project == como.new_project("Namibia")
    app.page.get_by_role("link", name="I have no reports yet").press("Enter")
    app.settle()
    press("Tab", "Control+a", *"900")
    press(*["Tab"] * 5, "Enter")
    assert page_of(app) == "scenarios" and app.project.parameters.ward_beds == 900
    assert not list(placeholders(app.project, BEDS))

    for _step in range(3):
        go_back(app)
    app.click("Next: the reports")
    assert app.project.parameters.ward_beds == 900


def test_a_new_disease_is_described_on_a_phone_from_right_to_left(visit):
    app, _ = visit("#guide/country", viewport=PHONE, locale="ar"), i18n._catalogue("ar").gettext
    app.click(_("Next: the reports"))
    assert _("No country is chosen.") in app.text("[role=dialog]")
    app.click(_("Close"))
    app.select("forms.new_project.country", "الأردن")
    app.select("forms.new_project.disease", _("A new disease…"))
    app.click(_("Next: the reports"))
    app.type("forms.describe_disease.r0", 1.7)
    assert app.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    app.click(_("Next: the reports"))
    assert page_of(app) == "guide/reports"
    app.go("guide/beds")
    app.go("guide/disease")
    assert f"{app.project.parameters.ward_beds:,.0f}" not in app.text(".guide")
    assert como.basic_reproduction_number(app.project) == pytest.approx(1.7, rel=1e-4)


def test_a_workbooks_notices_are_one_line_that_opens(visit, tmp_path):
    idle = project(row("screening"))
    variant = como.Scenario(name="Variant", rows=[row("transmissibility", value=1.5)])
    como.save(idle.replace(scenarios=[idle.scenarios[0], variant]), tmp_path / "book.xlsx")
    app = visit("")
    with app.page.expect_file_chooser() as chooser:
        app.page.locator(".way", has_text="A CoMo workbook").click()
    chooser.value.set_files(tmp_path / "book.xlsx")
    app.settle()
    assert page_of(app) == "calibrate" and not app.page.get_by_role("dialog").count()
    assert "without self-isolation" in app.page.evaluate("como.status.notices[0].cause")
    assert app.text(".notices-line").startswith("Variant: Its variant rows differ")

    app.page.locator("[data-command=readNotices]").click()
    app.settle()
    assert app.text("[role=dialog] .problem").startswith("Variant: Its variant rows differ")
    told = app.text("[role=dialog]")
    assert "without self-isolation" in told and "Ward beds" in told and "beds_available" not in told
    assert app.page.locator(".notices-line").is_hidden()


def test_the_analyses_for_modellers_are_folded(visit):
    app = visit("#analyses")
    links = app.page.locator('a[href="#analyses/hospital"]:visible')
    assert links.count() == 0
    app.click("For modellers")
    app.page.locator("summary").click()
    assert links.count() == 2
    links.last.click()
    app.settle()
    assert app.text(".tabs [aria-current]") == "Hospital model"
