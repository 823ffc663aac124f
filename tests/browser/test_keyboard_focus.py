"""The keyboard stays at the work when the button that it was on goes away."""

import pytest

from tests.browser.phones import name_group

SLIDER = ".selected-row [role=slider]"
ADD_ROW = "[data-dialog=add-row]"
CHOSEN_CHIP = "[data-chips] .chip[aria-pressed=true]"


def press(app, name):
    dialog = app.page.get_by_role("dialog")
    button = (dialog if dialog.count() else app.page).get_by_role("button", name=name, exact=True)
    button.first.press("Enter")
    app.settle()


def press_choice(app, title):
    app.page.locator(".choice", has=app.page.get_by_text(title, exact=True)).press("Enter")
    app.settle()


def escape(app):
    app.page.keyboard.press("Escape")
    app.settle()


def assert_focus(app, selector):
    is_there, where = app.page.evaluate(
        "on => [document.activeElement.matches(on), document.activeElement.outerHTML.slice(0, 90)]",
        selector,
    )
    assert is_there, f"The focus is on {where}, and not on {selector}"


def add_and_delete_rows(app, delete, measure="Handwashing"):
    press(app, "Add a row")
    press_choice(app, measure)
    assert_focus(app, SLIDER)
    while app.page.evaluate("como.get('project.scenarios.$scenario.rows').length") > 1:
        press(app, delete)
        assert_focus(app, "[data-command=deleteRow]")
    press(app, delete)
    assert_focus(app, ADD_ROW)


def write_several_rows(app):
    for title in ("Lockdown…", "Weekly pattern…"):
        press(app, "Add a row")
        press_choice(app, title)
        assert_focus(app, "[role=dialog] *")
        escape(app)
        assert_focus(app, ADD_ROW)
        press(app, "Add a row")
        press_choice(app, title)
        press(app, "Add the rows")
        assert_focus(app, ADD_ROW)


def test_on_scenarios(visit):
    app = visit("#scenarios")
    press(app, "Add a policy")
    press(app, "Start a scenario without a policy")
    assert_focus(app, ADD_ROW)
    add_and_delete_rows(app, "Delete")
    write_several_rows(app)
    app.page.locator("[data-command=deleteScenario]").press("Enter")
    app.settle()
    assert_focus(app, CHOSEN_CHIP)


def test_on_a_trigger(visit):
    app = visit("#scenarios")
    app.add_row("Handwashing")
    press(app, "Add a trigger")
    assert_focus(app, ".trigger-editor input")
    press(app, "Remove the trigger")
    assert_focus(app, "[data-command=addTrigger]")


def test_on_calibrate(visit):
    app = visit("#calibrate")
    app.choose_text("A row of the baseline")
    add_and_delete_rows(app, "Delete the row")


def test_in_the_editor_of_a_workshop(visit):
    host = visit("#workshop")
    host.click("Open the workshop")
    group = visit(host.text(".room-link").rpartition("/")[2])
    name_group(group, "Keys")
    group.click("Open the full editor", role="link")
    press(group, "Add a row")
    assert group.page.locator("[data-kind=handwashing]").is_hidden()  # This room does not offer it.
    escape(group)
    add_and_delete_rows(group, "Delete", "Mask wearing")
    write_several_rows(group)


@pytest.mark.parametrize(
    ("address", "button"), [("#data/observed", "Add a day"), ("#analyses/rollout", "Add a row")]
)
def test_after_adding_a_line_to_a_grid(visit, address, button):
    app = visit(address)
    press(app, button)
    last = app.page.locator(".ag-row-last").first.get_attribute("row-index")
    assert_focus(app, f'.ag-row[row-index="{last}"] .ag-cell')


def test_after_other_dialogs_and_the_last_undo(visit):
    app = visit("#scenarios")
    for name in ("Projects", "Settings", "Add a policy"):
        press(app, name)
        escape(app)
        assert app.page.get_by_role("button", name=name, exact=True).evaluate(
            "button => button === document.activeElement"
        )
    press(app, "Add a policy")
    press_choice(app, "Tighten")
    escape(app)  # Of the question about the measures in force, if it is asked.
    assert_focus(app, "main *")
    app.add_row("Handwashing")
    while app.page.evaluate("como.canTravel().undo"):
        press(app, "Undo")
    assert_focus(app, ".bar button")
