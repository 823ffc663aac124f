"""Typing and pasting give what a workbook gives: the same number, or the same refusal."""

import itertools
import json

import pytest

from como import Scenario
from como.files.reading.cells import BadCell, Cell
from como.files.reading.numbers import NumberReader
from como.project.numerals import quantity_of
from como.project.parameters import PARAMETERS
from como.project.units import Unit
from tests.number_forms import IN_PARAMETERS, IN_ROWS, KINDS, ROWS
from tests.support import project

SMALL = project(*ROWS, days=20)
ROW_BOX = ".selected-row input:not([type=hidden])"


def in_a_cell(app, at, text):
    app.edit_cell(at, "value", text)
    return app.cell(at, "value").inner_text()


def in_the_box(app, at, text):
    app.cell(at, "intervention").click()
    app.settle()
    app.page.locator(ROW_BOX).fill(text)
    app.page.locator(ROW_BOX).blur()
    app.settle()
    return app.page.locator(ROW_BOX).input_value()


@pytest.mark.parametrize("enter", [in_a_cell, in_the_box])
def test_typed_values(app, enter):
    app.open(SMALL)
    app.go("scenarios")
    # One number and one refusal of each kind. tests/scripts has the whole table.
    sample = {(case[0], isinstance(case[2], str)): case for case in IN_ROWS}
    for kind, text, expected in sample.values():
        kept = enter(app, KINDS.index(kind), text)
        if isinstance(expected, str):
            assert expected in app.text("[data-alert=stale]")
            assert kept == text
            app.click("Undo")
        else:
            assert app.project.scenarios[0].rows[KINDS.index(kind)].value == expected, text


def test_pasted_values_take_the_unit_of_their_row(app):
    app.open(SMALL)
    app.go("scenarios")
    app.cell(0, "value").click()
    app.page.keyboard.press("Escape")
    app.paste("120%\n20%\n1 500")
    assert [each.value for each in app.project.scenarios[0].rows[:3]] == [1.2, 20, 1500]
    app.paste("2\n2\n1.500")
    assert "“1.500” could be 1500 or 1.5." in app.text("[data-problems=refusal]")


def test_typed_parameters(app):
    app.open(SMALL)
    app.go("calibrate")
    for name, text, expected in IN_PARAMETERS:
        app.page.locator("#parameter-search").fill(PARAMETERS[name].key)
        box = app.page.locator(f'#parameter-matches [data-path$=".{name}"] input[inputmode]')
        box.wait_for()
        app.settle()
        box.fill(text)
        box.blur()
        app.settle()
        if isinstance(expected, str):
            assert expected in app.text("[data-alert=stale]")
            app.click("Undo")
        else:
            assert getattr(app.project.parameters, name) == expected


def test_a_form_refuses_an_ambiguous_count(app):
    app.go("analyses/vaccines")
    app.type("forms.allocation.supply", "500.000")
    app.page.locator("[data-job=allocation]").click()
    app.settle()
    assert "“500.000” could be 500000 or 500." in app.text("[data-problems=refusal]")


def test_a_box_in_french_shows_what_reads_back(visit):
    app = visit(locale="fr-FR")
    changed = SMALL.replace(scenarios=[Scenario(name="A", rows=[ROWS[0].replace(value=1.125)])])
    app.page.evaluate("project => como.open(project)", changed.model_dump(mode="json"))
    app.go("scenarios")
    app.cell(0, "intervention").click()
    app.settle()
    assert app.page.locator(ROW_BOX).input_value() == "1,1250"


def test_the_script_and_the_server_agree_on_every_mixture(app):
    pieces = ["", "1", "250", "07", ".", ",", " ", "%", "-", "٫", "e2", "，", "५"]
    texts = sorted({"".join(each) for each in itertools.product(pieces, repeat=4)})

    def on_the_server(text, unit):
        try:
            return NumberReader().read(Cell("", 1, 0, text), unit)
        except BadCell:
            return None

    for unit in (Unit.BEDS, Unit.MONEY, Unit.DAYS, Unit.PERCENT, Unit.FACTOR):
        typed = app.page.evaluate(
            """([texts, quantity]) => JSON.parse(texts)
                .map(text => como.parseNumber(text, quantity))
                .map(value => typeof value === "number" ? String(value) : "").join(";")""",
            [json.dumps(texts), quantity_of(unit).as_json()],
        )
        values = [float(each) if each else None for each in typed.split(";")]
        pairs = zip(texts, values, strict=True)
        assert [text for text, value in pairs if value != on_the_server(text, unit)] == []


def test_the_download_says_what_the_app_would_change(app):
    app.open(SMALL.with_parameters(mask_eff=50).replace(edition="v19"))
    app.go("export/files")
    assert "(mask_eff)\t50%\t35%" in app.text("[data-panel=workbook_in_the_app]")
    app.download("Workbook (.xlsx)")
    app.click("See what differs", "link")
    assert "(mask_eff)\t50%\t35%" in app.text("[data-panel=audit_tables]")
