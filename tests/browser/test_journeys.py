"""Users from start to finish. The fourth, a modeller with the wheel, is
scripts/check_install.py."""

import http.client
import threading
from datetime import date
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import como
from como import i18n
from como.files.examples import example
from tests.analysis.fits import with_noisy_reports
from tests.browser.dashboard import JOB, PHONE, Server, assert_drawn
from tests.browser.phones import name_group
from tests.support import REFERENCE, document_text


def words_in(code):
    return i18n._catalogue(code).gettext


@pytest.fixture(scope="module")
def waitress(browser):
    """The server of a Windows laptop."""
    with Server(COMO_SERVER="waitress") as running:
        yield running
        assert "Traceback" not in running.log


def test_an_analyst_goes_from_a_workbook_to_a_report(app, tmp_path):
    book = REFERENCE / "public" / "timor_leste_v19.xlsx"
    if not book.exists():
        book, training = tmp_path / "own.xlsx", example("training")
        como.save(training.replace(edition="v19", scenarios=training.scenarios[:2]), book)
    app.upload(book)
    app.click("See how", "link")
    assert "most deaths outside hospital" in app.text("[data-panel=audit_tables]")
    app.click("Use the corrected equations")
    app.choose_setting("solver", "Fixed step")
    app.click("Calibrate it again", "link")
    app.click("Calibrate", timeout=JOB)
    assert app.project.edition == "corrected"
    assert app.project.parameters != como.load(book).parameters

    app.click("3 Scenarios", "link")
    for level in ("Low", "High"):
        app.add_scenario()
        app.type("project.scenarios.$scenario.name", f"{level} lockdown")
        app.add_row("Lockdown…")
        app.choose_text(level)
        app.click("Add the rows")
    app.go("analyses/value")
    app.type("project.parameters.daily_cost_distancing", 50_000)
    app.go("analyses/uncertainty")
    app.type("forms.uncertainty.runs", 20)
    app.click("Run", timeout=JOB)
    app.click("See the bands", "link")
    app.go("compare/table")
    app.choose_text("Whole run")
    on_screen = app.page.locator("[data-panel=summary] td").all_inner_texts()
    app.click("6 Export", "link")
    text, _document = document_text(app.download("Full document (.docx)")[1])
    for heading in ("Changes over time", "Uncertainty", "Cost-effectiveness", "High lockdown"):
        assert f"\n{heading}\n" in text
    assert not [line for cell in on_screen for line in cell.splitlines() if line not in text]


def test_someone_with_no_workbook_asks_in_french_who_should_get_the_doses(
    visit, waitress, tmp_path
):
    app, _ = visit("#data", locale="fr-SN", url=waitress.url), words_in("fr")
    app.select("forms.new_project.country", "Sénégal")
    app.click(_("Start a project"))
    truth = with_noisy_reports(como.new_project("SEN").with_parameters(p=0.011, reportc=6), 1)
    lines = (f"{each.day:%d/%m/%Y};{each.cases:.0f};{each.deaths:.0f}" for each in truth.observed)
    (tmp_path / "cas.csv").write_text(
        "\n".join(["Date;Nouveaux cas;Décès", *lines]), encoding="cp1252"
    )
    app.load_reports(tmp_path / "cas.csv", words=_)
    app.go("calibrate")
    app.click(_("Calibrate"), timeout=JOB)
    true, fitted = (
        como.simulate(each).daily.predicted_reported["2020-05-01":"2020-07-20"].sum()
        for each in (truth, app.project)
    )
    assert fitted == pytest.approx(true, rel=0.1)

    app.go("analyses/vaccines")
    app.type("forms.allocation.supply", "6 000 000")
    app.click(_("Change the vaccine"))
    app.type("project.parameters.vaccine_efficacy", "60,5")
    app.click(_("Close"))
    assert app.project.parameters.vaccine_efficacy == 60.5
    app.click(_("Search for a better allocation (up to a minute)"), "switch")
    app.click(_("Run"), timeout=JOB)
    expected = como.allocate_vaccine(app.project, 6e6, date(2020, 7, 29), 5e4, search=False).table
    assert f"{expected.covid_deaths.iloc[0]:,.0f}".replace(",", "\u202f") in app.text(
        "[data-panel=allocation_summary]"
    )
    app.go("export")
    text, _document = document_text(app.download(_("Full document (.docx)"))[1])
    assert (
        _("Vaccine allocation") in text
        and "29 juil. 2020" in text
        and "How far to trust" not in text
    )


def test_a_facilitator_runs_the_weekend_question_with_two_groups_in_arabic(visit, waitress):
    visit = partial(visit, url=waitress.url)
    host, _ = visit("#data", locale="ar-JO"), words_in("ar")
    assert host.page.evaluate("getComputedStyle(document.body).direction") == "rtl"
    host.click(_("Jordan 2020"))
    host.go("workshop")
    host.type("forms.open_workshop.question", "هل يكفي إغلاق نهاية الأسبوع؟")
    host.type("forms.open_workshop.decisions_from", "2020-10-30")
    host.type("forms.open_workshop.limits.distancing", 100)
    host.click(_("Open the workshop"))
    assert host.page.url.endswith("#board")  # The private link is not on the projector.
    link = "#" + host.page.locator(".room-link").get_attribute("href").partition("#")[2]

    groups = {name: visit(link, viewport=PHONE, locale="ar-JO") for name in ("الشمال", "الجنوب")}
    for (name, group), weekend in zip(groups.items(), (80, 100), strict=True):
        name_group(group, name)
        group.click(_("Open the full editor"), "link")
        assert group.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        group.add_row("Weekly pattern…", _)
        group.type("forms.weekly_pattern.on_them", weekend)
        group.type("forms.weekly_pattern.end", "2021-01-31")
        group.click(_("Add the rows"))
        group.click(_("Submit"))
        assert group.text("[data-panel=group_status]") == _("Submitted.")
    host.wait_until("document.querySelectorAll('.entry-name').length === 2")
    assert host.page.locator(".standings").count() == 0
    host.click(_("Reveal the results"))
    for name, group in groups.items():
        assert_drawn(host.drawn("board_demand", name), group.drawn("group_outlook", _("Your plan")))
    assert host.page.locator(".standings bdi").all_inner_texts() == [
        "الجنوب",
        "الشمال",
        _("Baseline"),
    ]

    host.click(_("More"))
    host.click(_("Open as a project"))
    assert [each.name for each in host.project.scenarios[1:]] == list(groups)
    host.go("export")
    text, document = document_text(host.download(_("Full document (.docx)"))[1])
    assert "هل يكفي إغلاق نهاية الأسبوع؟" in text and "<w:bidi/>" in document.element.xml


def stripping_proxy(port, prefix):
    class Handler(BaseHTTPRequestHandler):
        def forward(self):
            if not self.path.startswith(prefix):
                return self.send_error(404)
            upstream = http.client.HTTPConnection("127.0.0.1", port)
            upstream.request(
                self.command,
                self.path[len(prefix) - 1 :],
                self.rfile.read(int(self.headers.get("Content-Length", 0))),
                dict(self.headers),
            )
            response = upstream.getresponse()
            self.send_response(response.status)
            for name, value in response.getheaders():
                if name.lower() not in ("transfer-encoding", "connection"):
                    self.send_header(name, value)
            self.end_headers()
            return self.wfile.write(response.read())

        do_GET = do_POST = do_PUT = do_DELETE = forward

        def log_message(self, *_line):
            pass

    return ThreadingHTTPServer(("127.0.0.1", 0), Handler)


def test_a_shared_link_behind_a_proxy_with_a_prefix_and_a_password(browser, visit):
    with (
        Server(COMO_URL_PREFIX="/tools/como", COMO_PASSWORD="secret") as own,
        stripping_proxy(own.port, "/tools/como/") as proxy,
    ):
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{proxy.server_port}/tools/como/"

        def signed_in(address):
            return visit(
                address,
                url=url,
                context=browser.new_context(
                    http_credentials={"username": "x", "password": "secret"}
                ),
            )

        sender = signed_in("#calibrate")
        sender.type("project.parameters.reported_symptomatic", 30)
        as_shared = sender.project
        sender.go("export")
        sender.click("Make a link")
        link = sender.text("[data-shows=shareLink]")
        sender.click("Undo")
        reader = signed_in(link.removeprefix(url))
        assert reader.project == as_shared != sender.project
        reader.go("compare/cases")
        assert_drawn(
            reader.drawn("reported_cases", "Baseline"),
            como.simulate(as_shared).daily.predicted_reported,
        )
        proxy.shutdown()
