"""Workshops on touch screens, with their board."""

import tempfile
from datetime import date

import numpy as np

import como
from como import i18n
from tests.browser.dashboard import Server, assert_drawn
from tests.browser.phones import name_group, phone, set_measure
from tests.support import document_text

TOO_SMALL = """[...document.querySelectorAll("main :is(a, button, input, select)")]
  .map((each) => [each.outerHTML.slice(0, 80), each.getBoundingClientRect()])
  .filter(([, box]) => box.width && Math.min(box.width, box.height) < 44)
  .map(([what]) => what)"""


def slide(group, name, share):
    """With a finger, from the thumb of a slider that is at 0. The finger stays down."""
    slider = group.page.locator(f"[data-measure={name}] input")
    slider.evaluate("slider => slider.scrollIntoView({ block: 'center' })")
    box, touch = slider.bounding_box(), group.page.context.new_cdp_session(group.page)
    if group.page.evaluate("document.dir") == "rtl":
        box |= {"x": box["x"] + box["width"] - 44, "width": 88 - box["width"]}
    for kind, part in (("touchStart", 0), *(("touchMove", share * n / 4) for n in range(1, 5))):
        point = {"x": box["x"] + 22 + part * (box["width"] - 44), "y": box["y"] + 22}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    return lambda: touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def figure(group, tile):
    return int("".join(filter(str.isdigit, group.text(f"[data-tile={tile}] .tile-value"))))


def test_cards_keep_the_curve_in_view_and_the_budget_is_kept(visit, browser):
    host = visit("#workshop")
    host.type("forms.open_workshop.budget", 100)
    host.click("Open the workshop")
    group = phone(visit, browser, host.text(".room-link").rpartition("/")[2])
    assert group.page.evaluate(TOO_SMALL) == []
    assert group.page.evaluate("document.documentElement.scrollWidth") == 360
    before = figure(group, "covid_deaths")
    assert figure(group, "burden") == round(0.3 * 166)  # The baseline's distancing, to 28 February.
    lift = slide(group, "shielding", 0.5)
    group.wait_until("document.querySelector('[data-tile=burden] .tile-value').textContent == 116")
    chart = group.page.locator("[data-chart=group_outlook]").bounding_box()
    assert figure(group, "covid_deaths") < before and 0 < chart["y"] < 100
    lift()
    group.settle()
    name_group(group, "North")
    group.click("Submit")
    assert "The burden is 116 days, but the budget is 100 days" in group.text("[role=dialog]")
    group.click("Close")
    start, length = group.page.locator("[data-measure=shielding] select").all()
    start.select_option(label="30 Sep 2020")
    length.select_option(label="6 weeks")
    group.click("Submit")
    added = group.project.scenarios[1].rows[-1]
    assert (added.value, added.start, added.end) == (40, date(2020, 9, 30), date(2020, 11, 10))
    demand = como.simulate(group.project, "North").daily.normal_bed_requirement
    assert_drawn(group.drawn("group_outlook", "Your plan"), demand)
    host.wait_until("document.querySelector('.entry-name.submitted')?.textContent === 'North'")
    host.click("Reveal the results")
    assert host.page.locator(".standings td").nth(1).inner_text() == str(
        round(0.3 * 166 + 0.4 * 42)
    )
    host.page.locator(".entry", has_text="Baseline").click()
    host.settle()
    assert host.plot("board_demand", "plot.data.map(each => each.name)") == ["Capacity", "North"]


def test_three_rounds_with_two_groups_and_a_restart(visit, browser):
    _ = i18n._catalogue("ar").gettext
    with tempfile.TemporaryDirectory() as folder, Server(COMO_DATA_DIR=folder) as server:
        host = visit("#workshop", url=server.url)
        host.click("Play in rounds, without knowing the future", "switch")
        for field, value in {"rounds": 3, "weeks": 2, "event_weeks.variant": 4}.items():
            host.type(f"forms.open_workshop.{field}", value)
        host.click("Open the workshop")
        code = host.text(".room-link").rpartition("/")[2]
        strict, lax = (
            phone(visit, browser, code, locale, url=server.url) for locale in ("ar", "en")
        )

        def end_round(number):
            host.click(f"End round {number}")
            for each in (strict, lax):
                each.wait_until(f"como.status.room.round === {number}")
                each.settle()

        assert len(lax.drawn("group_outlook", "Reported")) == 199  # To 15 September.
        assert (
            figure(strict, "cases") == figure(lax, "cases") and lax.page.evaluate(TOO_SMALL) == []
        )
        name_group(strict, "الشمال")
        slide(strict, "school_closure", 1)()
        set_measure(strict, "distancing", 90)
        strict.click(_("Submit"))
        name_group(lax, "Coast")
        set_measure(lax, "distancing", 0)
        lax.click("Submit")
        end_round(1)
        assert figure(strict, "cases") < figure(lax, "cases")
        past = lax.drawn("group_outlook", "Reported")

        set_measure(lax, "distancing", 50)
        lax.click("Submit")
        set_measure(strict, "masks", 60)  # Never submitted.
        for each in (host, strict, lax):
            each.page.goto("about:blank")
        server.kill()
        server.start()
        for each, address in ((host, "#board"), (strict, code), (lax, code)):
            each.page.goto(server.url + address)
            each.settle()
        assert host.page.locator(".entry-name.submitted").all_inner_texts() == ["Coast"]
        assert strict.text("[data-measure=masks] output") == "60" + _("%")
        assert "variant" not in lax.text("main") + host.text("main")
        end_round(2)
        assert "A new variant has appeared" in lax.text("main")
        assert np.array_equal(lax.drawn("group_outlook", "Reported")[: len(past)], past)
        end_round(3)
        host.click("Reveal the results")
        assert host.page.locator(".standings bdi").first.inner_text() == "الشمال"
        host.click("Decisions")
        decided = [
            each.split("\t") for each in host.page.locator(".decisions tbody tr").all_inner_texts()
        ]
        values = [" ".join(" ".join(each[1:]).split()) for each in decided]
        assert (values[0], values[1], values[3], values[6]) == (
            "90 90 90",
            "100 100 100",
            "40 40 40",
            "0 50 50",
        )
        text, _document = document_text(host.download("Document")[1])
        assert "Decisions of “Coast”" in text and "A new variant has appeared" in text
        for each in (host, strict, lax):
            each.page.goto("about:blank")
