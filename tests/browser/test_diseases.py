"""Planning for another disease, with a trigger."""

import re

import pytest

import como
from como import i18n
from como.layouts.pages import PAGES
from tests.browser.dashboard import JOB, assert_drawn
from tests.support import document_text


def test_an_influenza_pandemic_in_senegal_is_planned_in_french(visit):
    app, _ = visit("#data", locale="fr-SN"), i18n._catalogue("fr").gettext
    app.select("forms.new_project.country", "Sénégal")
    app.select("forms.new_project.disease", _("Influenza as in 1918"))
    app.choose_text(_("A province, or another first day"))
    app.type("forms.new_project.start", "1 janv 2027")
    app.click(_("Start a project"))
    chosen = app.page.evaluate("como.state.forms.new_project.disease")
    assert chosen == "influenza_1918"
    app.go("data/disease")
    app.type("forms.describe_disease.fatality.1", "4")
    app.click(_("Use this description"))
    assert "5–19" in app.text("[role=dialog]")
    app.click(_("Close"))
    app.type("forms.describe_disease.fatality.1", "0,4")
    app.type("forms.describe_disease.r0", "1,7")
    app.click(_("Use this description"))
    assert app.text("[data-tile=r0] .tile-value") == "1,70"
    assert como.basic_reproduction_number(app.project) == pytest.approx(1.7, rel=1e-4)

    app.go("scenarios")
    app.click(_("Hypothetical"))
    app.click(_("Add a row"))
    app.page.locator("[data-kind=school_closure]").click()
    app.click(_("Add a trigger"))
    app.type("project.scenarios.$scenario.rows.$row.trigger.above", 9000)
    assert "La ligne 1 ne démarre jamais" in app.text("[data-panel=scenario_note]")
    app.type("project.scenarios.$scenario.rows.$row.trigger.above", 60)
    app.drag(".selected-row", 0.9)
    result = como.simulate(app.project, "hypothetical")
    assert app.project.scenarios[1].rows[0].trigger == como.Trigger(above=60)
    assert app.plot("timeline", "plot.data[0].base.slice(1)") == [
        str(each.start) for each in result.fired_rows
    ]
    app.go("analyses/diseases")
    app.click(_("Run"), timeout=JOB)
    for address in PAGES:
        app.go(address)
        lines = [each for each in app.text("body").splitlines() if re.search("covid", each, re.I)]
        assert all("Consortium" in each for each in lines), address
    app.go("export")
    text, _document = document_text(app.download(_("Full document (.docx)"))[1])
    assert _("Under each disease") in text and "décès dus à la grippe" in text
    app.go("scenarios")
    app.click(_("Turn into dated rows"))
    assert app.project.scenarios[1].rows == result.fired_rows != ()
    assert_drawn(app.drawn("reported_cases", _("Hypothetical")), result.daily.predicted_reported)
