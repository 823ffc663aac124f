"""A round over a network that drops, holds and doubles requests."""

import json
import random
import urllib.request

from tests.browser.phones import name_group, phone, set_measure


class BadWifi:
    """It stands between one phone and the routes of the room."""

    def __init__(self, group, fates):
        self.fates, self.held, self.submissions, self.met = fates, [], [], set()
        self.url = group.url + "_room"
        group.page.route("**/_room", self.carry)

    def send(self, body):
        request = urllib.request.Request(
            self.url, body.encode(), {"Content-Type": "application/json"}
        )
        with urllib.request.urlopen(request, timeout=60) as response:
            return response.read()

    def carry(self, route):
        body = route.request.post_data
        fate = self.fates(name := json.loads(body)["name"])
        if name == "submit_entry":
            self.submissions.append(body)
            self.met.add(fate)
        if fate == "held":
            return self.held.append(route)
        if fate != "dropped":
            answers = [self.send(body) for _each in range(2 if fate == "doubled" else 1)]
            if fate != "answer lost":
                return route.fulfill(body=answers[-1], content_type="application/json")
        return route.abort()


def test_every_acknowledged_decision_is_stored_once(visit, browser):
    host = visit("#workshop")
    host.click("Play in rounds, without knowing the future", "switch")
    host.type("forms.open_workshop.rounds", 2)
    host.click("Open the workshop")
    link = host.page.locator(".room-link").get_attribute("href").partition("#")[2]
    group = phone(visit, browser, f"#{link}")
    polls, kinds = random.Random(3), ["dropped", "held", "answer lost", "doubled"]
    submissions = iter(["dropped", *random.Random(1).sample(kinds, 4), "doubled", "doubled"])
    wifi = BadWifi(
        group, lambda name: next(submissions) if name == "submit_entry" else polls.choice(kinds)
    )

    def submit(distancing):
        set_measure(group, "distancing", distancing)
        group.page.get_by_role("button", name="Submit").click()

    def wait_for(status):
        group.wait_until(
            f"document.querySelector('.group-footer').innerText.includes('{status}')", 60_000
        )

    name_group(group, "North")
    submit(20)
    wait_for("has not arrived yet")
    for distancing in (None, 70):
        if distancing:
            submit(distancing)
        group.wait_until("!document.body.hasAttribute('data-sending')", 60_000)
        wait_for("Submitted.")
    assert wifi.met == set(kinds)

    # The next one is stuck until the round is over. The first one turns up again meanwhile.
    wifi.send(wifi.submissions[0])
    wifi.fates = lambda _name: "dropped"
    submit(35)
    host.click("End round 1")
    assert "problems" not in json.loads(wifi.send(wifi.submissions[0]))
    wifi.fates = lambda _name: "arrives"
    group.wait_until("como.status.room.round === 1 && !document.body.hasAttribute('data-sending')")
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
    group.complaints[:] = [each for each in group.complaints if "ERR_FAILED" not in each]
