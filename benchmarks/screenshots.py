"""Take the pictures in docs/images."""

import tempfile
from itertools import accumulate
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

import como
from como.workshops.rules import USUAL_LIMITS
from tests.browser.dashboard import BROWSER_FLAGS, LAPTOP, Dashboard, Server, find_browser
from tests.browser.phones import SMALL_PHONE, name_group, set_measure
from tests.outbreaks import TWO_WAVES, outbreak, reports_of
from tests.support import ROOT
from tests.weekly import exports
from tests.wire import act

IMAGES = ROOT / "docs" / "images"


def take(app, name):
    app.page.mouse.move(0, 0)
    app.page.screenshot(path=IMAGES / f"{name}.png", style=".toast { display: none !important; }")


def follow_the_tutorial(app, path):
    """With a made-up outbreak, since real reports are not ours to ship."""
    reports = reports_of(outbreak(TWO_WAVES, "Senegal"), 250)
    deaths = accumulate(each.deaths for each in reports)
    lines = (f"{o.day},{o.cases:.0f},{total:.0f}" for o, total in zip(reports, deaths, strict=True))
    path.write_text("\n".join(["date,cases,deaths", *lines]))
    app.open(
        como.new_project("Senegal").replace(
            name="Senegal (made-up reports)", assumed_death_reporting=100
        )
    )
    app.go("guide/reports")
    app.upload(path, "Load a file…")
    take(app, "preview")
    app.click("A running total")
    app.click("Use these reports")
    app.click("I do not know", timeout=120_000)
    app.choose_text("Cases and deaths")
    take(app, "calibrate")
    app.click("What is in force now?")
    app.click("I do not know", timeout=120_000)
    app.go("scenarios")
    app.add_policy("Tighten")
    app.add_policy("Vaccinate")
    app.wait_for_ranges()
    take(app, "scenarios")
    app.go("compare")
    app.wait_for_ranges()
    take(app, "compare")


def spend_a_monday(app, folder):
    """With made-up reports of influenza."""
    (reports := folder / "export.csv").write_bytes(exports.export(exports.MONDAYS[1]))
    (people := folder / "provinces.csv").write_bytes(exports.table())
    app.open(exports.calibrated())
    app.upload(reports)
    app.settle(120_000)
    take(app, "update")
    app.go("analyses/provinces")
    app.upload(people, "Load a file…")
    reports.write_bytes(exports.export(exports.MONDAYS[0]))
    app.upload(reports, "Load the reports…")
    app.settle(120_000)
    take(app, "provinces")


def play_the_exercise(browser, url):
    """One group is on a phone. Eleven others send their decisions as a phone would."""
    host = Dashboard(browser.new_context(viewport=LAPTOP), url, "#workshop")
    host.click("Start the exercise")
    room = host.page.locator(".room-link").get_attribute("href").rpartition("/")[2]
    small = browser.new_context(viewport=SMALL_PHONE, has_touch=True, is_mobile=True)
    group, random = Dashboard(small, url, f"#group/{room}"), np.random.default_rng(3)
    name_group(group, "North")
    set_measure(group, "distancing", 60)
    set_measure(group, "masks", 60)
    group.click("Submit")
    others = ["Coast", "Capital", "Hills", "Delta", "East", "West"]
    others += ["Islands", "Lakes", "Plains", "Border", "Valley"]
    for number in range(6):
        for at, name in enumerate(others):
            levels = {
                each: 10 * round(most * at / 130 * random.uniform(0, 1.5))
                for each, most in USUAL_LIMITS.items()
            }
            levels = {each: min(value, USUAL_LIMITS[each]) for each, value in levels.items()} | {
                "masks": 50
            }
            workspace = {"workshop": {"token": room, "group": f"{at:032}"}}
            act(url, "submit_entry", workspace, number=number, levels=levels, name=name)
        if number == 3:
            group.wait_until("como.status.room.round === 3")
            group.page.locator("[data-measure=distancing]").evaluate(
                "card => card.scrollIntoView()"
            )
            take(group, "phone")
        host.click(f"End round {number + 1}")
    host.click("Reveal the results")
    take(host, "board")
    return host, group


if __name__ == "__main__":
    # An address for the picture only: the groups below come in by loopback.
    with (
        Server(COMO_PUBLIC_URL="http://laptop.example:8050/") as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_browser(), args=BROWSER_FLAGS)
        app = Dashboard(browser.new_context(viewport=LAPTOP), server.url)
        with tempfile.TemporaryDirectory() as folder:
            follow_the_tutorial(app, Path(folder) / "reports.csv")
            spend_a_monday(app, Path(folder))

        play_the_exercise(browser, server.url)
