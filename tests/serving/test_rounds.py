"""Rules, rounds and short addresses, on SQLite and on PostgreSQL."""

import base64
import json
import sqlite3
from datetime import date

import numpy as np
import pytest
from sqlalchemy.exc import OperationalError

import como
from como import i18n
from como.files.examples import example
from como.workshops import database, rooms, rounds, short_codes, snapshots, views
from como.workshops.exercise import exercise
from como.workshops.rules import Event, Rules
from tests.support import FIXTURES, document_text, refusal
from tests.wire import DRAW, as_json, draw_body, group_workspace

VISITOR = snapshots.Visitor("browser", "127.0.0.1")
FROM = date(2020, 9, 16)
NORTH, SOUTH = "n" * 32, "s" * 32
ROUNDS = Rules(limits={"distancing": 90, "masks": 60}, rounds=3, weeks=2, seed=5)
stored = pytest.mark.usefixtures("database_url")


def opened(rules, project=None):
    key = rooms.open_workshop(project or example("training"), "Why?", FROM, True, VISITOR, rules)
    return key, rooms.find(key).room


@stored
def test_the_server_keeps_a_plan_to_the_measures_their_limits_and_the_budget():
    key, room = opened(Rules(limits={"distancing": 70}, budget=100))
    distancing, masks, isolation = rooms.find(key).ahead()

    def submit(*rows):
        rooms.submit(room, NORTH, "North", rows)

    assert "Use 70% or less" in refusal(submit, distancing.replace(value=71), masks, isolation)
    assert "Mask wearing: This measure cannot" in refusal(submit, distancing, isolation)
    assert "is 101 days, but the budget is 100" in refusal(
        submit, distancing.replace(value=61), masks, isolation
    )
    submit(distancing.replace(value=60), masks, isolation)
    assert "nothing to decide" in refusal(opened, Rules(limits={}))
    assert "above the budget: 50 days" in refusal(opened, Rules(limits={"masks": 50}, budget=10))
    late = Event(kind="variant", week=7, size=20)
    assert "Week 7 is after the last round" in refusal(opened, ROUNDS.replace(events=[late]))


@stored
def test_the_past_is_locked_and_a_silent_group_carries_on_within_its_budget():
    key, room = opened(ROUNDS.replace(budget=30))
    rooms.decide(room, NORTH, "North", 0, {"distancing": 90, "masks": 20})
    assert "Use 60% or less" in refusal(rooms.decide, room, SOUTH, "South", 0, {"masks": 61})
    assert "cannot be changed" in refusal(rooms.decide, room, SOUTH, "South", 0, {"shielding": 1})
    assert "Only its facilitator" in refusal(rooms.end_round, room, 0)
    for _click in range(2):
        rooms.end_round(key, 0)
    assert "That round ended" in refusal(rooms.decide, room, NORTH, "North", 0, {})
    assert "round is over" in refusal(rooms.decide, room, NORTH, "North", 2, {})
    rooms.decide(room, SOUTH, "South", 1, {"distancing": 10})
    assert "what happens next" in refusal(rooms.set_state, key, hidden=False)
    assert not views.draft_in_round(rooms.find(room, NORTH), {}).is_lowered
    rooms.end_round(key, 1)
    assert views.draft_in_round(rooms.find(room, NORTH), {}).is_lowered
    assert "budget is 30" in refusal(rooms.decide, room, NORTH, "North", 2, {"distancing": 50})
    rooms.end_round(key, 2)
    rooms.set_state(key, hidden=False)
    _project, standings = views.revealed(rooms.find(key))
    distancing = {
        at: [each["distancing"] for each in played] for at, played in standings.decisions.items()
    }
    assert distancing == {1: [90, 90, 34], 2: [30, 10, 10]}  # 4.8 days are left for 14.
    assert [each["masks"] for each in standings.decisions[1]] == [20, 20, 20]
    assert standings.outcomes[1].total("burden") == pytest.approx(14 * (0.9 + 0.9 + 0.34))


@stored
def test_only_a_late_decision_is_kept_as_the_next_draft(client_with, monkeypatch):
    key, room = opened(ROUNDS)
    rooms.end_round(key, 0)
    client, workspace = client_with(), {"workshop": {"token": room, "group": NORTH}}

    def submit(levels):
        args = {"number": 0, "levels": levels, "name": "North"}
        message = {"name": "submit_entry", "args": args, "workspace": workspace}
        return client.post("/_room", json=message)

    def locked(*_arguments, **_changes):
        raise OperationalError("UPDATE", None, OSError("database is locked"))

    with monkeypatch.context() as broken:  # It can still be read.
        broken.setattr(rooms, "_touch", locked)
        assert submit({"masks": 10}).status_code == 503
    refused = submit({"shielding": 10}).json
    assert "set" not in refused and "cannot be changed" in refused["problems"][0]["cause"]
    late = submit({"masks": 10}).json
    assert late["set"] == {"workshop.draft": {"round": 1, "levels": {"masks": 10}}}
    assert "That round ended" in late["problems"][0]["cause"] and not rooms.find(key).entries


@stored
def test_reports_are_the_groups_own_past_with_noise():
    key, room = opened(ROUNDS)
    rooms.decide(room, NORTH, "North", 0, {"distancing": 80})
    rooms.end_round(key, 0)
    baseline = example("training").scenarios[0]
    kept = [row for row in baseline.rows if row.intervention == "self_isolation"]
    closed = como.Row(intervention="distancing", start=FROM, end=date(2020, 9, 29), value=80)
    own = como.Scenario(name="own", rows=[*kept, closed], follows_baseline_until=date(2020, 9, 15))
    true = como.simulate(example("training").replace(scenarios=[baseline, own]), "own").daily
    reports = rounds.briefing(rooms.find(room, NORTH)).reports
    for name, column in (("cases", "predicted_reported"), ("beds", "normal_bed_occupancy")):
        ratios = reports[name][-100:] / true[column][:"2020-09-29"].to_numpy()[-100:]
        assert ratios.mean() == pytest.approx(1, abs=0.08) and 0.03 < ratios.std() < 0.4


@stored
def test_nothing_that_a_phone_can_get_depends_on_the_future_or_on_other_groups(ask):
    def all_it_can_get(events, rival):
        key, room = opened(ROUNDS.replace(events=events))
        rooms.decide(room, SOUTH, "South", 0, {"distancing": rival})
        rooms.end_round(key, 0)
        rooms.decide(room, SOUTH, "South", 1, {"masks": rival})
        answers = []
        for page in ("group", "editor", "board"):
            phone = {"project": as_json(example("jordan")), "page": page, "view": {"debrief": 1}}
            phone["workshop"] = {"token": room, "group": NORTH}
            for action in (
                "join_workshop",
                "take_entries",
                "download_workshop_document",
                "download_results",
            ):
                answers.append(ask(action, phone))
            answers += [ask.draw(phone), ask("chart_data", phone, chart="group_outlook")]
        return json.dumps(answers).replace(room, "")

    coming = [Event(kind=kind, week=3, size=50) for kind in ("variant", "vaccine", "lost_beds")]
    plain = all_it_can_get([], 10)
    assert plain == all_it_can_get(coming, 55) and "Round 2 of 3" in plain
    assert plain != all_it_can_get([coming[0].replace(week=2)], 10)


@stored
def test_a_short_address_leads_to_the_room_alone_and_guesses_are_limited(client_with, monkeypatch):
    (key, room), client = opened(Rules()), client_with()
    code = rooms.find(key).code
    assert client.get(f"/{code}").location == f"/#group/{room}"
    assert "incomplete" in refusal(rooms.find, code)
    monkeypatch.setattr(short_codes, "FROM_AN_ADDRESS", 3)
    assert all("No workshop has this number" in client.get(f"/{n}").text for n in range(3))
    assert "Too many" in client.get(f"/{code}").text
    assert short_codes.room_of(code, "another address") == room
    monkeypatch.setattr(short_codes, "FROM_EVERYONE", 3)
    assert "Too many" in refusal(short_codes.room_of, code, "another address")
    monkeypatch.setattr(short_codes, "_COUNTED_SECONDS", 0)
    assert client.get(f"/{code}").status_code == 302


def test_a_workshop_stored_by_the_last_release_goes_on(tmp_path, monkeypatch, ask):
    with sqlite3.connect(tmp_path / "old.sqlite3") as old:
        old.executescript((FIXTURES / "stored_1.sql").read_text(encoding="utf-8"))
    monkeypatch.setenv("COMO_DATABASE_URL", f"sqlite:///{tmp_path / 'old.sqlite3'}")
    workshop = rooms.find(key := "f" * 32, NORTH)
    assert workshop.is_facilitator and short_codes.room_of(workshop.code, "") == workshop.room
    assert workshop.for_a_group().scenarios[1].rows[0].value == 77
    assert "problems" not in ask("submit_entry", group_workspace(workshop, "South", 100))
    rooms.set_state(key, hidden=False)
    report = ask("download_workshop_document", {"workshop": {"token": key}})["download"]["content"]
    assert "2 groups took part" in document_text(base64.b64decode(report))[0]
    database._engine.cache_clear()


@stored
@pytest.mark.parametrize("seed", [1, 2])
def test_the_exercise_has_a_dilemma(seed):
    project, question, first, rules = exercise(seed)
    key = rooms.open_workshop(project, question, first, True, VISITOR, rules)
    room = rooms.find(key).room
    for number, distancing in enumerate((0, 50, 90)):
        rooms.decide(
            room, str(number) * 32, f"Group {number}", 0, {"distancing": distancing, "masks": 60}
        )
    for number in range(6):
        rooms.end_round(key, number)
    rooms.set_state(key, hidden=False)
    standings = views.revealed(rooms.find(key))[1]
    assert standings.unbeaten == [1, 2, 3] and len(standings.news) == 3
    assert np.all(np.diff([each.total("covid_deaths") for each in standings.outcomes]) < -500)
    assert exercise()[3].seed != exercise()[3].seed


def test_a_phone_has_the_exercise_in_its_own_language_and_only_the_latest_news():
    project, question, first, rules = exercise(1)
    events = [Event(kind="variant", week=2, size=20), Event(kind="lost_beds", week=6, size=20)]
    key = rooms.open_workshop(project, question, first, True, VISITOR, rules.replace(events=events))
    for number in range(2):
        rooms.end_round(key, number)
    room = views.room_of(rooms.find(key))
    assert len(room.news) == 2 and room.latest_news == room.news[:1] and "beds" in room.news[0]
    with i18n.speaking_of(project.disease):
        assert i18n._("All deaths from COVID") == "All deaths from the new virus"
    token = i18n.language.set("fr")
    try:
        assert views.room_of(rooms.find(key)).question.startswith("Un nouveau virus")
    finally:
        i18n.language.reset(token)


def test_the_board_makes_room_for_a_question_and_latecomers_can_still_join(client_with):
    project, question, first, rules = exercise(1)
    key = rooms.open_workshop(project, question, first, True, VISITOR, rules.replace(budget=None))
    client, room = client_with(), rooms.find(key).room

    def shown(panel, language="en"):
        workspace = {"project": as_json(project), "page": "board", "workshop": {"token": key}}
        body, headers = draw_body(workspace, (), [panel]), {"Accept-Language": language}
        return str(client.post(DRAW, json=body, headers=headers).json["contents"])

    assert "Talk about it" not in shown("board_invitation")
    assert "Talk about it" in shown("board_table")
    strict = {"distancing": 90, "school_closure": 100}
    for number in range(rules.rounds):
        rooms.decide(room, NORTH, "North", number, strict if number < 5 else {})
        assert all(each in shown("board_invitation") for each in ("Talk about it", "QR code", room))
        rooms.end_round(key, number)
    rooms.set_state(key, hidden=False)
    assert "new virus" not in (french := shown("board_table", "fr")) and "Aucune nouvelle" in french
    assert "a wave is still under way in “North”" in shown("board_table")
