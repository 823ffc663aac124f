"""Nobody loses their work: the browser's list of projects, and jobs that outlive a page."""

import json

import como
from como.files.examples import example
from tests.browser.dashboard import BROWSER_FLAGS, JOB, LAPTOP, PHONE, Dashboard, find_browser
from tests.browser.moves import start_long_job
from tests.browser.phones import name_group, set_measure
from tests.support import FIXTURES

SHARE = "project.parameters.reported_symptomatic"
TRAINING = example("training").name


def share_in(app):
    return app.project.parameters.reported_symptomatic


def listed(app):
    """Each project's name and share of cases reported, as stored."""
    records = app.page.evaluate("como.projects.list()")
    projects = (each["work"]["project"] for each in records)
    return {each["name"]: each["parameters"]["reported_symptomatic"] for each in projects}


def in_list(app, name, button):
    row = app.page.locator(
        ".projects li", has=app.page.get_by_role("button", name=name, exact=True)
    )
    row.get_by_role("button", name=button, exact=True).click()
    app.settle()


def test_closing_the_whole_browser_loses_nothing(browser, server, tmp_path):
    def launch(address="#calibrate"):
        context = browser.browser_type.launch_persistent_context(
            tmp_path, executable_path=find_browser(), args=BROWSER_FLAGS, viewport=LAPTOP
        )
        return Dashboard(context, server.url, address)

    app = launch()
    app.type(SHARE, 31)
    app.go("data")
    app.click("Jordan 2020")
    app.go("analyses/enough")
    app.click("Run", timeout=JOB)
    found = app.text("[data-panel=enough_summary]")
    app.page.evaluate("como.commit({ 'project.name': 'Amman' })")  # With no time to save it.
    app.page.close(run_before_unload=True)
    app.page.wait_for_event("close")
    app.page.context.close()

    app = launch("#analyses/enough")
    assert app.project == example("jordan").replace(name="Amman")
    assert app.text("[data-panel=enough_summary]") == found
    app.click("Projects")
    app.click(TRAINING)
    assert share_in(app) == 31 and app.complaints == []
    app.page.context.close()


def test_rename_copy_delete_and_earlier_versions(app):
    assert listed(app) == {}
    app.type(SHARE, 31)
    app.reload()
    app.type(SHARE, 32)
    app.go("export")
    assert "never been downloaded" in app.text("[data-shows=downloaded]")
    app.download("Project file (.json)")
    app.settle()
    assert app.text("[data-shows=downloaded]").startswith("Last downloaded: ")

    app.click("Projects")
    in_list(app, TRAINING, "Make a copy")
    in_list(app, TRAINING, "Rename")
    app.page.keyboard.type("Tunis\n")
    app.settle()
    assert listed(app) == {"Tunis": 32, f"{TRAINING} (copy)": 32}
    assert "changed since its last download" in app.text(".projects")
    in_list(app, f"{TRAINING} (copy)", "Delete")
    in_list(app, f"{TRAINING} (copy)", "Delete")
    assert list(listed(app)) == ["Tunis"] == [app.project.name]
    app.choose_text("Earlier versions (1)")
    app.page.locator(".projects details button").last.click()
    app.settle()
    assert share_in(app) == 31 and sorted(listed(app).values()) == [31, 32]


def test_two_tabs_never_overwrite_each_other(visit):
    first = visit()
    first.type(SHARE, 31)
    listed(first)
    second = visit(context=first.page.context)
    second.type(SHARE, 32)
    assert listed(second) == {TRAINING: 32}
    first.type(SHARE, 33)
    assert listed(first) == {TRAINING: 32, f"{TRAINING} (copy)": 33}
    assert "The other tab changed it too" in first.text("[role=dialog]")

    third = visit(context=first.page.context)
    third.type(SHARE, 34)
    listed(third)
    first.page.evaluate("window.dispatchEvent(new Event('focus'))")
    first.settle()
    assert share_in(first) == 34 and "Another tab changed" in first.text(".toast")


def test_full_storage_is_told_and_saving_goes_on_when_there_is_room(app, server):
    tools, origin = app.page.context.new_cdp_session(app.page), server.url.rstrip("/")
    tools.send("Storage.overrideQuotaForOrigin", {"origin": origin, "quotaSize": 1})
    app.type(SHARE, 31)
    alert = app.page.locator("[data-alert=unsaved]")
    alert.wait_for()
    saved = json.loads(app.download(alert.get_by_role("button"))[1])
    assert saved["parameters"]["reported_symptomatic"] == 31
    app.reload()
    assert share_in(app) == 31
    tools.send("Storage.overrideQuotaForOrigin", {"origin": origin})
    assert listed(app) == {TRAINING: 31} and alert.is_hidden()


def test_a_browser_without_storage_still_works(browser, visit):
    context = browser.new_context(viewport=LAPTOP)
    context.add_init_script(
        """for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
          Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError");
          } });
        }"""
    )
    app = visit(context=context)
    app.type(SHARE, 31)
    assert share_in(app) == 31 and app.page.locator("[data-alert=unsaved]").is_visible()


def test_what_the_last_release_left_is_taken_in(browser, visit):
    left = json.dumps({"version": 1, "value": json.loads((FIXTURES / "stored_1.json").read_text())})
    context = browser.new_context(viewport=LAPTOP)
    items = json.dumps({"seen": 1, "como.lastProject": left})
    context.add_init_script(f"if (!localStorage.seen) Object.assign(localStorage, {items})")
    assert visit(context=context).project == como.load(FIXTURES / "stored_1.json")
    assert list(listed(visit(context=context))) == ["Stored"]


def test_a_draft_and_a_workshop_survive_a_discarded_tab(visit):
    host = visit("#workshop")
    host.click("Open the workshop")
    link = "#" + host.page.locator(".room-link").get_attribute("href").partition("#")[2]
    group = visit(link, viewport=PHONE)
    name_group(group, "North")
    set_measure(group, "distancing", 75)
    draft = group.project
    assert draft.scenarios[1].rows[0].value == 75
    listed(group)
    for each in (host, group):
        each.page.close()
    assert visit(link, context=group.page.context).project == draft
    visit("#board", context=host.page.context).click("Reveal the results")


def test_a_choice_stays_with_its_scenario(app):
    def delete(name):
        app.go("scenarios")
        app.click(name)
        app.click("Delete the scenario")
        app.go("analyses/enough")

    app.go("analyses/enough")
    app.select("forms.enough.scenario", "Masks and shielding")
    app.click("Run", timeout=JOB)
    delete("Six-week lockdown")
    assert "in “Masks and shielding”" in app.text("[data-panel=enough_summary]")
    box = app.page.locator('[data-path="forms.enough.scenario"] input:not([type=hidden])')
    assert box.input_value() == "Masks and shielding"
    delete("Masks and shielding")
    app.click("Run")
    assert "In the scenario: “Masks and shielding” was deleted" in app.text("[role=dialog]")
    app.click("Close")
    for _deletion in range(2):
        app.click("Undo")
    assert box.input_value() == "Masks and shielding"
    assert app.page.evaluate("como.state.forms.enough.scenario") == 2


def test_a_reload_follows_a_running_job_to_its_end(app):
    start_long_job(app, 400)
    app.page.reload()
    app.wait_until("document.querySelector('[data-alert=job] progress')?.value > 0")
    assert "This will take about" in app.text("[data-alert=job]")
    app.settle(JOB)
    assert "90% of 400 runs" in app.text("[data-panel=uncertainty_summary]")


def test_a_fault_in_drawing_is_told_once(app):
    asked = []
    app.page.route("**/_draw", lambda route: (asked.append(1), route.fulfill(status=500)))
    app.page.evaluate(f"como.commit({{ '{SHARE}': 31 }})")
    app.page.locator("[data-alert=fault]").wait_for()
    app.page.wait_for_timeout(2500)
    assert len(asked) == 1 and app.page.locator("[data-alert=offline]").is_hidden()
    app.page.unroute("**/_draw")
    app.click("Try again")
    assert app.page.locator("[data-alert=fault]").is_hidden()
    app.complaints.clear()  # The 500.
