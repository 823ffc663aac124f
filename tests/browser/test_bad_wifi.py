"""Joining, drawing and a round, over a network that drops, holds and doubles requests."""

import json
import random
import re
import time
import urllib.request
from collections import defaultdict
from contextlib import suppress

from playwright.sync_api import Error

import como
from tests.browser.dashboard import SETTLED, assert_drawn
from tests.browser.phones import name_group, phone, set_measure

MISHAPS = ("dropped", "held", "answer lost", "answer cut short")
LONGEST_LIMIT_MS, RETRY_MS = 121_000, 2000
ASKED_TO_JOIN = ("_dash-layout", "_dash-dependencies", "_dash-update-component", "join_workshop")


class BadWifi:
    """It stands between one phone and the server, and moves the phone's clock past each wait."""

    def __init__(self, group, seed):
        self.group, self.random = group, random.Random(seed)
        self.coming = defaultdict(list)  # For each kind of request. After these, each is doubled.
        self.submissions, self.held, self.waits = [], [], []
        self.lacks_script = False
        group.page.clock.install()
        routes = r"/(_room|_draw|_dash-(layout|dep|update)|assets/bundle-0-state|.*/plotly\.)"
        group.page.route(re.compile(routes), self.carry)

    def disturb(self, *kinds, mishaps=MISHAPS):
        for kind in kinds:
            self.coming[kind] += self.random.sample(mishaps, len(mishaps))

    def send(self, url, body):
        headers = {"Content-Type": "application/json"}
        request = urllib.request.Request(url, body and body.encode(), headers)
        with urllib.request.urlopen(request, timeout=60) as response:
            return response.status, response.read()

    def carry(self, route):
        request = route.request
        kind = request.url.partition("?")[0].rpartition("/")[2]
        if kind.endswith(".js"):
            kind = "plotly" if "plotly" in kind else "script"
        elif kind == "_room":
            kind = json.loads(request.post_data)["name"]
        if kind == "submit_entry":
            self.submissions.append((request.url, request.post_data))
        # A page that lacks its script will load again. The other mishaps wait for that.
        if kind == "script":
            self.lacks_script = bool(self.coming[kind])
        elif self.coming["script"] or (self.lacks_script and kind != "plotly"):
            return self.held.append(route)
        if not self.coming[kind]:
            if request.method == "POST":
                self.send(request.url, request.post_data)
            return route.continue_()
        fate = self.coming[kind].pop()
        self.waits += [LONGEST_LIMIT_MS, RETRY_MS] if fate == "held" else [RETRY_MS]
        if fate == "held":
            return self.held.append(route)
        if fate != "dropped":
            status, answer = self.send(request.url, request.post_data)
            if fate == "answer cut short":
                return route.fulfill(status=status, body=answer[: len(answer) // 2])
        return route.abort()

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while True:
            assert time.monotonic() < deadline, f"Still false: {condition[:60]} {dict(self.coming)}"
            self.group.page.wait_for_timeout(50)
            with suppress(Error):  # The page is loading again.
                if self.waits:
                    self.group.page.clock.fast_forward(self.waits.pop(0))
                elif self.group.page.evaluate(condition):
                    return

    def has_met_every_mishap(self):
        return not any(self.coming.values())

    def forgive_lost_requests(self):
        """The browser and Dash log each one."""
        lost = re.compile("ERR_FAILED|Callback failed|Failed to fetch")
        self.group.complaints[:] = [each for each in self.group.complaints if not lost.search(each)]


def test_a_phone_joins_and_draws_whatever_is_lost(visit, browser):
    host = visit("#workshop")
    host.click("Open the workshop")
    link = host.page.locator(".room-link").get_attribute("href")
    group = phone(visit, browser, "#about")
    group.page.goto("about:blank")
    wifi = BadWifi(group, seed=2)
    wifi.disturb("script", "plotly", mishaps=("dropped", "held"))
    wifi.disturb(*ASKED_TO_JOIN, "_draw")
    group.page.goto(link, wait_until="commit")
    has_burden = "document.querySelector('[data-tile=burden] .tile-value')?.textContent === '{}'"
    wifi.wait_until(has_burden.format(round(0.3 * 166)))
    wifi.wait_until(SETTLED)
    assert wifi.has_met_every_mishap()

    wifi.disturb("_draw")
    group.page.locator("[data-measure=distancing] input").fill("60")
    wifi.wait_until(has_burden.format(round(0.6 * 166)))
    wifi.wait_until(SETTLED)
    demand = como.simulate(group.project, "Our group").daily.normal_bed_requirement
    assert_drawn(group.drawn("group_outlook", "Your plan"), demand)
    assert wifi.has_met_every_mishap() and not group.page.get_by_role("alert").count()
    wifi.forgive_lost_requests()


def test_every_acknowledged_decision_is_stored_once(visit, browser):
    host = visit("#workshop")
    host.click("Play in rounds, without knowing the future", "switch")
    host.type("forms.open_workshop.rounds", 2)
    host.click("Open the workshop")
    link = host.page.locator(".room-link").get_attribute("href").partition("#")[2]
    group = phone(visit, browser, f"#{link}")
    wifi = BadWifi(group, seed=1)

    def submit(distancing):
        set_measure(group, "distancing", distancing)
        group.page.get_by_role("button", name="Submit").click()

    def wait_for(status):
        wifi.wait_until(f"document.querySelector('.group-footer').innerText.includes('{status}')")

    name_group(group, "North")
    wifi.disturb("submit_entry", "poll_workshop")
    submit(20)
    assert "has not arrived yet" in group.text(".group-footer")
    for distancing in (None, 70):
        if distancing:
            submit(distancing)
        wifi.wait_until("!document.body.hasAttribute('data-sending')")
        wait_for("Submitted.")
    assert not wifi.coming["submit_entry"]

    # The next one is stuck until the round is over. The first one turns up again meanwhile.
    wifi.send(*wifi.submissions[0])
    wifi.coming["submit_entry"] = ["dropped"] * 1000
    submit(35)
    host.click("End round 1")
    assert "problems" not in json.loads(wifi.send(*wifi.submissions[0])[1])
    wifi.coming["submit_entry"] = []
    wifi.wait_until("como.status.room.round === 1 && !document.body.hasAttribute('data-sending')")
    group.settle()
    assert "Your choices are kept for the new round" in group.text("[role=dialog]")
    assert group.text("[data-measure=distancing] output") == "35%"
    wait_for("Not submitted yet.")

    # The phone dies, and another one takes the entry over.
    host.click("More")
    host.click("Move North to another phone")
    handover = host.page.locator(".handover a").get_attribute("href").partition("#")[2]
    host.click("Close")
    spare = phone(visit, browser, f"#{handover}")
    assert spare.page.url.endswith(link)
    assert spare.page.locator(".group-name input").input_value() == "North"
    assert spare.text("[data-measure=distancing] output") == "70%"
    set_measure(spare, "distancing", 55)
    spare.click("Submit")
    group.click("Close")
    group.click("Submit")
    assert "Another group has this name" in group.text("[role=dialog]")
    assert "Talk about it" in host.text("main")

    host.go(link)  # The facilitator looks at what the groups see, and comes back.
    host.go("board")
    host.click("End round 2")
    host.click("Reveal the results")
    assert host.page.locator(".standings bdi", has_text="North").count() == 1
    host.click("Decisions")
    assert host.page.locator(".decisions tbody tr").first.inner_text().split()[-2:] == ["70", "55"]
    host.click("Ranking")
    row = host.page.locator(".standings tbody tr", has_text="North").inner_text().split()
    spare.wait_until("document.querySelector('main').innerText.includes('Your group is')")
    assert f"number {row[0]} of 2" in spare.text("main") and f"had {row[2]} deaths" in spare.text(
        "main"
    )
    wifi.forgive_lost_requests()
