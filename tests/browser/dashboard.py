"""A real server, and a browser tab driven as a person would drive it. The benchmarks use these
too."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import numpy as np

import como
from tests.support import ROOT

BROWSER_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}


def find_browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


class Server:
    def __init__(self, command=(sys.executable, "-m", "como"), folder=ROOT, port=0, **environment):
        self._command, self._folder, self._environment = command, folder, environment
        self.port = port
        self.start()

    def start(self):
        self._log = tempfile.TemporaryFile("a+", encoding="utf-8")  # noqa: SIM115
        self.process = subprocess.Popen(
            [*self._command, "serve", "--port", str(self.port)],
            cwd=self._folder,
            env=os.environ | self._environment,
            stderr=self._log,
            start_new_session=True,
        )
        deadline = time.monotonic() + 240
        while not (found := re.search(r"http://127\.0\.0\.1:(\d+)\S*", self.log)):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.1)
        self.url, self.port = found[0], int(found[1])
        urllib.request.urlopen(self.url + "healthz", timeout=60).close()

    @property
    def log(self):
        self._log.seek(0)
        return self._log.read()

    def kill(self):
        """With its workers and jobs, and with no chance to tidy up."""
        if self.process.poll() is None:
            if hasattr(os, "killpg"):
                os.killpg(self.process.pid, signal.SIGKILL)
            else:
                self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_failure):
        self.kill()


# True once the page, its charts and its panels show the project as it stands.
SETTLED = """() => {
  if (!window.como?.state || !window.dash_component_api) return false;
  const busy = ["data-drawing", "data-asking", "data-working", "data-paging", "data-sending"];
  const loading = '[data-dash-is-loading="true"], .ag-overlay-loading-center';
  if (busy.some((name) => document.body.hasAttribute(name))) return false;
  if (!document.querySelector("[data-page]") || document.querySelector(loading)) return false;
  const plots = [...document.querySelectorAll(".plot")];
  return plots.every((plot) => !plot.clientWidth || plot._fullLayout?.meta);
}"""


class Dashboard:
    def __init__(self, context, url, address="#calibrate"):
        """With no address, a first visit opens on the three offers, and not on the exercise."""
        self.page, self.url = context.new_page(), url
        self.page.set_default_timeout(20_000)
        self.complaints = []
        self.page.on(
            "console", lambda line: line.type == "error" and self.complaints.append(line.text)
        )
        self.page.on("pageerror", lambda failure: self.complaints.append(failure.stack))
        self.page.on("request", self._check_host)
        self.page.goto(url + address)
        self.settle()

    def _check_host(self, request):
        if not request.url.startswith((self.url, "data:", "blob:")):
            self.complaints.append(f"A request to another host: {request.url}")

    def settle(self, timeout=20_000):
        for _look in range(2):
            self.page.wait_for_timeout(150)
            self.wait_until(SETTLED, timeout)

    def wait_until(self, condition, timeout=20_000):
        """Playwright's own wait_for_function needs eval, which the security policy forbids."""
        deadline = time.monotonic() + timeout / 1000
        while not self.page.evaluate(condition):
            assert time.monotonic() < deadline, f"Still false: {condition[:60]} {self.complaints}"
            self.page.wait_for_timeout(30)

    def wait_for_ranges(self):
        self.wait_until("!document.body.hasAttribute('data-awaiting-ranges')", 180_000)
        self.settle()

    def go(self, address):
        self.page.evaluate("address => { location.hash = address }", address)
        self.settle()

    def reload(self):
        self.page.reload()
        self.settle()

    def click(self, name, role="button", timeout=20_000):
        # A grid's tooltip calls itself a dialog too.
        dialog = self.page.get_by_role("dialog").and_(self.page.locator(":not(.ag-tooltip)"))
        (dialog if dialog.count() else self.page).get_by_role(
            role, name=name, exact=True
        ).first.click()
        self.settle(timeout)
        # A job's length is measured, so on a busy machine any job may ask before it starts.
        if timeout > 20_000 and (start := dialog.get_by_role("button", name="Start it")).count():
            start.click()
            self.settle(timeout)

    def choose_text(self, text):
        self.page.get_by_text(text, exact=True).last.click()
        self.settle()

    def upload(self, path, button="Open…"):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name=button, exact=True).click()
        chooser.value.set_files(path)
        self.settle()

    def load_reports(self, path, *answers, words=str):
        self.go("data/observed")
        self.upload(path, words("Load a file…"))
        for answer in (*answers, "Use these reports"):
            self.click(words(answer))

    def choose(self, title, timeout=20_000):
        """One of the large buttons in a dialog."""
        self.page.locator(".choice").get_by_text(title, exact=True).click()
        self.settle(timeout)

    def add_policy(self, title, words=str):
        self.click(words("Add a policy"))
        self.choose(words(title))

    def add_scenario(self):
        self.click("Add a policy")
        self.click("Start a scenario without a policy")

    def add_row(self, title, words=str):
        self.click(words("Add a row"))
        self.choose(words(title))

    def open(self, project):
        with tempfile.TemporaryDirectory() as folder:
            como.save(project, Path(folder) / "project.json")
            self.upload(Path(folder) / "project.json")

    def download(self, button):
        target = (
            self.page.get_by_role("button", name=button, exact=True)
            if isinstance(button, str)
            else button
        )
        with self.page.expect_download(timeout=120_000) as started:
            target.click()
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()

    def type(self, path, value):
        box = self.page.locator(
            f'[data-path="{path}"] :is(input, textarea):not([type=hidden])'
        ).first
        box.fill(str(value))
        box.blur()
        self.settle()

    def choose_setting(self, name, option):
        self.click("Settings")
        self.select(name, option)
        if self.page.get_by_role("dialog").count():
            self.click("Close")

    def select(self, path, option):
        self.page.locator(f'[data-path="{path}"] input:not([type=hidden])').first.click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def drag(self, holder, share, release=True):
        """Drag the slider in `holder` to a share of its length."""
        thumb = self.page.locator(f"{holder} [role=slider]").first
        thumb.scroll_into_view_if_needed()
        start = thumb.bounding_box()
        track = self.page.locator(f"{holder} .mantine-Slider-track").first.bounding_box()
        middle = start["y"] + start["height"] / 2
        self.page.mouse.move(start["x"] + start["width"] / 2, middle)
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], middle, steps=3)
        self.page.wait_for_timeout(80)
        if release:
            self.page.mouse.up()
            self.settle()

    def cell(self, row, column):
        return self.page.locator(f'.ag-row[row-index="{row}"] [col-id="{column}"]')

    def edit_cell(self, row, column, value):
        self.cell(row, column).dblclick()
        self.cell(row, column).locator("input").fill(str(value))
        self.page.keyboard.press("Enter")
        self.settle()

    def paste(self, text):
        self.page.evaluate(
            """text => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData,
              bubbles: true })); }""",
            text,
        )
        self.settle()

    @property
    def project(self):
        return como.Project.model_validate(self.page.evaluate("como.state.project"))

    def plot(self, chart, expression):
        return self.page.locator(f'[data-chart="{chart}"] .js-plotly-plot').evaluate(
            f"plot => {expression}"
        )

    def drawn(self, chart, name, axis="y"):
        """The numbers that plotly has drawn for one series."""
        traces = self.plot(
            chart, f"plot._fullData.map(trace => [trace.name, Array.from(trace.{axis})])"
        )
        return np.array(next(values for label, values in traces if label == name), dtype=float)

    def text(self, selector):
        return self.page.locator(selector).first.inner_text()


def assert_drawn(drawn, expected):
    """To the single precision in which figures travel."""
    np.testing.assert_allclose(drawn, np.asarray(expected, dtype=float), rtol=1e-6, atol=1e-9)


JOB = 120_000
