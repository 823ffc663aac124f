"""60 phones join a workshop at once, and then 30 drag a slider. The server is waitress, as on a
Windows laptop.

Each phone is a script that repeats the requests of Chromium, over six connections that stay open.
Every move is to a new value, so no drawing comes from a cache.
"""

import http.client
import json
import operator
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.common import show
from tests.browser.dashboard import BROWSER_FLAGS, PHONE, Dashboard, Server, find_browser

JOINING, DRAGGING, CONNECTIONS = 60, 30, 6
DRAG_SECONDS, POLL_SECONDS = 8, 2
WORKSHOPS = {"one plan": "Open the workshop", "rounds": "Start the exercise"}
HEADERS = {"Accept-Encoding": "gzip", "Content-Type": "application/json"}
MARKED_LEVEL = 35


def requests_of_chromium(server, button):
    """Those of joining, and those of a drag. Each is a method, a path and a body."""
    made = []

    def note(request):
        if request.url.startswith(server.url):
            path = re.sub("#.*", "", request.url.removeprefix(server.url[:-1]))
            made.append((request.method, path, request.post_data))

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=BROWSER_FLAGS)
        host = Dashboard(browser.new_context(), server.url, "#workshop")
        host.click(button)
        link = host.page.locator(".room-link").get_attribute("href").partition("#")[2]
        context = browser.new_context(viewport=PHONE)
        context.on("request", note)
        group = Dashboard(context, server.url, f"#{link}")
        joining = len(made)
        group.page.locator("[data-measure=distancing] input").first.evaluate(
            f"slider => {{ slider.value = {MARKED_LEVEL}; "
            "slider.dispatchEvent(new Event('input', { bubbles: true })) }"
        )
        group.page.wait_for_timeout(1500 * POLL_SECONDS)
    return made[:joining], made[joining:]


class Phone:
    def __init__(self, port):
        self.connections = [
            http.client.HTTPConnection("127.0.0.1", port, timeout=120)
            for _each in range(CONNECTIONS)
        ]
        self.failures, self.received = [], []

    def ask(self, requests, at=0):
        connection = self.connections[at]
        for method, path, body in requests:
            for is_retry in (False, True):  # A browser asks again if an idle connection was closed.
                try:
                    connection.request(method, path, body and body.encode(), HEADERS)
                    response = connection.getresponse()
                    self.received.append(len(response.read()))
                    self.failures.append(response.status >= 400)
                    break
                except OSError:
                    connection.close()
                    self.failures.append(is_retry)

    def join(self, requests):
        """The seconds until it has its curves."""
        page, *files = [each for each in requests if each[0] == "GET"]
        started = time.perf_counter()
        self.ask([page])
        with ThreadPoolExecutor(CONNECTIONS) as pool:
            list(pool.map(lambda at: self.ask(files[at::CONNECTIONS], at), range(CONNECTIONS)))
        self.ask([each for each in requests if each[0] != "GET"])
        return time.perf_counter() - started

    def drag(self, requests):
        """Redraws a second, with one drawing in flight. It also polls, as a phone does."""
        method, path, body = next(each for each in requests if '"dragging":true' in (each[2] or ""))
        poll = next(each for each in requests if "poll_workshop" in (each[2] or ""))
        marked = rf'("distancing":|"distancing",[^{{}}]*"value":){MARKED_LEVEL}\b'
        before, name, after = re.split(marked, body, maxsplit=1)
        random, started, redraws, polls = np.random.default_rng(), time.perf_counter(), 0, 0
        while (seconds := time.perf_counter() - started) < DRAG_SECONDS:
            self.ask([(method, path, before + name + json.dumps(random.uniform(5, 60)) + after)])
            redraws += 1
            if seconds > POLL_SECONDS * (polls + 0.5):
                self.ask([poll])
                polls += 1
        return redraws / seconds


def at_once(server, count, act, requests):
    """What each phone measured, the phones, and the server's CPU time in seconds."""
    phones, start = [Phone(server.port) for _each in range(count)], threading.Barrier(count)
    process = psutil.Process(server.process.pid)

    def play(phone):
        start.wait()
        return act(phone, requests)

    before = sum(process.cpu_times()[:2])
    with ThreadPoolExecutor(count) as room:
        figures = list(room.map(play, phones))
    seconds = sum(process.cpu_times()[:2]) - before
    for connection in (each for phone in phones for each in phone.connections):
        connection.close()
    return figures, phones, seconds


def measure(server, kind):
    joining, dragging = requests_of_chromium(server, WORKSHOPS[kind])
    waits, joined, seconds = at_once(server, JOINING, Phone.join, joining)
    show(f"{kind}: a phone's {len(joining)} requests bring", sum(joined[0].received) / 1e6, "MB")
    show(f"{kind}: the median phone has its curves after", np.median(waits), "s")
    show(f"{kind}: the last phone", max(waits), "s")
    show(f"{kind}: the server's CPU time", seconds, "s")
    rates, dragged, seconds = at_once(server, DRAGGING, Phone.drag, dragging)
    show(f"{kind}: the fewest redraws a second", min(rates), "", 3, operator.ge)
    show(f"{kind}: CPU time for a redraw", 1000 * seconds / (sum(rates) * DRAG_SECONDS), "ms")
    show(f"{kind}: failed requests", sum(sum(each.failures) for each in joined + dragged), "", 0)


if __name__ == "__main__":
    with Server(COMO_SERVER="waitress") as running:
        for each_kind in WORKSHOPS:
            measure(running, each_kind)
