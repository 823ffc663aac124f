"""Take the pictures in docs/images."""

from playwright.sync_api import sync_playwright

from tests.browser.dashboard import BROWSER_FLAGS, LAPTOP, PHONE, Dashboard, Server, find_browser
from tests.support import ROOT

IMAGES = ROOT / "docs" / "images"


def take(app, name):
    app.page.mouse.move(0, 0)
    app.page.screenshot(path=IMAGES / f"{name}.png", style=".toast { display: none !important; }")


if __name__ == "__main__":
    # An address for the picture only: the groups below come in by loopback.
    with (
        Server(COMO_PUBLIC_URL="http://laptop.example:8050/") as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_browser(), args=BROWSER_FLAGS)
        app = Dashboard(browser.new_context(viewport=LAPTOP), server.url)
        app.type("project.parameters.infection_probability", 0.0235)
        app.type("project.parameters.reported_symptomatic", 30)
        take(app, "calibrate")
        app.go("scenarios")
        app.click("Masks and shielding")
        app.cell(2, "intervention").click()
        app.settle()
        take(app, "scenarios")
        app.go("compare/hospitals")
        take(app, "compare")

        app.go("export/share")
        app.type("forms.open_workshop.question", "How do we get through the autumn wave?")
        app.click("Open the workshop")
        room = "#" + app.page.locator(".room-link").get_attribute("href").partition("#")[2]
        for name, distancing in (("North", 90), ("Coast", 55)):
            group = Dashboard(browser.new_context(viewport=PHONE), server.url, room)
            group.type("project.scenarios.$scenario.name", name)
            group.edit_cell(0, "value", distancing)
            group.click("Submit")
        app.click("Reveal the results")
        take(app, "board")
