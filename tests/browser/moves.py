"""What a user does in several tests."""

from tests.browser.dashboard import JOB, LAPTOP
from tests.support import FIXTURES

REPORTS = FIXTURES / "calibrating" / "23_backlog_in_last_week.csv"


def offer(app, title):
    app.page.locator(".way", has_text=title).click()
    app.settle()


def start_long_job(app, runs=10_000):
    app.go("analyses/uncertainty")
    app.type("forms.uncertainty.runs", runs)
    app.page.get_by_role("button", name="Run", exact=True).click()
    if runs == 10_000:
        app.page.get_by_role("button", name="Start it", exact=True).click()
    app.wait_until("document.querySelector('[data-alert=job] progress').value > 0", JOB)


COUNT_CLICKS = """addEventListener("pointerdown", () => {
  sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1;
}, true)"""


def first_visit_up_to_the_preview(browser, visit):
    context = browser.new_context(viewport=LAPTOP)
    context.add_init_script(COUNT_CLICKS)
    app = visit("", context=context)
    offer(app, "My country")
    app.select("forms.new_project.country", "Kenya")
    app.click("Next: the reports")
    app.upload(REPORTS, "Load a file…")
    return app
