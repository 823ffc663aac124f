"""One answer: on the tile, on Compare, in the brief and from Python."""

import re

import pytest

import como
from tests.answer.projects import compared, three_policies
from tests.browser.dashboard import JOB, LAPTOP
from tests.browser.moves import first_visit_up_to_the_preview
from tests.browser.page_counts import counts
from tests.support import document_text


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*", text)]


def rounded(table, name):
    columns = ("deaths", "deaths_low", "deaths_high")
    return [float(f"{table.loc[name, each]:.2g}") for each in columns]


def deaths_on_compare(app):
    return [
        numbers(each) for each in app.page.locator(".options td:nth-child(2)").all_inner_texts()
    ]


def test_the_tile_compare_the_brief_and_python_give_the_same_deaths_and_range(app):
    table = compared().table
    expected = [rounded(table, name) for name in table.index]
    app.open(three_policies())
    app.go("compare")
    app.wait_for_ranges()
    assert deaths_on_compare(app) == expected
    verdict = compared().summary.splitlines()[0]
    assert app.text("[data-verdict]").startswith(verdict)

    text, brief = document_text(app.download("Download the brief")[1])
    assert [numbers(each.text) for each in brief.tables[0].column_cells(1)[1:]] == expected
    assert verdict in text

    app.go("scenarios")
    for name, deaths in zip(table.index, expected, strict=True):
        app.page.locator("[data-chips]").get_by_text(name, exact=True).first.click()
        app.settle()
        assert numbers(app.text("[data-tile=covid_deaths]")) == deaths


def test_compare_opens_short_rounded_and_in_view(app):
    app.open(three_policies())
    app.go("compare")
    app.wait_for_ranges()
    found = counts(app.page, "body")
    assert found.words <= 250 and found.banners <= 1
    results = " ".join(
        app.page.locator(".options td:not(:nth-child(n+4):nth-child(-n+5))").all_inner_texts()
    )
    assert len(numbers(results)) > 20
    assert all(each == float(f"{each:.2g}") for each in numbers(results))
    chart = app.page.locator("[data-chart=coming_deaths]").bounding_box()
    assert chart["height"] > 200 and chart["y"] + chart["height"] <= LAPTOP["height"]


def test_ranges_follow_an_edit(app):
    app.open(three_policies())
    app.go("scenarios")
    app.page.locator("[data-chips]").get_by_text("Vaccinate", exact=True).first.click()
    app.settle()
    app.edit_cell(0, "value", 500)
    app.go("compare")
    app.wait_for_ranges()
    edited = app.project
    table = como.compare(edited.replace(scenarios=edited.scenarios[::3])).table
    assert table.deaths["Vaccinate"] != pytest.approx(compared().table.deaths["Vaccinate"])
    assert deaths_on_compare(app)[-1] == rounded(table, "Vaccinate")


def test_twenty_clicks_lead_from_a_first_visit_to_a_brief_with_two_policies(browser, visit):
    app = first_visit_up_to_the_preview(browser, visit)
    app.click("Use these reports")
    app.click("I do not know", timeout=JOB)
    app.add_policy("Tighten")
    app.click("I do not know", timeout=JOB)
    app.add_policy("Vaccinate")
    app.click("4 Compare", "link")
    app.page.set_default_timeout(JOB)
    text, brief = document_text(app.download("Download the brief")[1])
    names = [each.text for each in brief.tables[0].column_cells(0)[1:]]
    assert names == ["Baseline", "Tighten", "Vaccinate"] and "90% of 200 runs" in text
    assert int(app.page.evaluate("sessionStorage.clicks")) <= 20
