"""Shares and workshops, on SQLite and on PostgreSQL."""

import base64
import json
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from http.client import HTTPException

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text
from sqlalchemy.exc import OperationalError

import como
from como.files.examples import example
from como.workshops import database, rooms, schema, snapshots
from tests.browser.dashboard import Server
from tests.support import document_text, refusal, row
from tests.wire import DRAW, act, draw_body, group_workspace

pytestmark = pytest.mark.usefixtures("database_url")
VISITOR = snapshots.Visitor("browser", "127.0.0.1")
FROM = date(2020, 9, 16)


@pytest.fixture
def key():
    project = example("training")
    baseline = project.scenarios[0].replace(
        rows=(*project.scenarios[0].rows, row("transmissibility", 220, 400, 1.2))
    )
    return rooms.open_workshop(project.replace(scenarios=[baseline]), "Why?", FROM, True, VISITOR)


def test_a_link_opens_the_project_as_it_was_shared():
    first, second = (snapshots.share(example(name), VISITOR) for name in ("training", "jordan"))
    assert (snapshots.shared(first), snapshots.shared(second)) == (
        example("training"),
        example("jordan"),
    )
    assert len(first) == 32
    for guess in (first[:-1], "", "%", "\0"):
        assert "incomplete" in refusal(snapshots.shared, guess)


def test_storage_is_limited_for_a_browser_and_for_an_address(monkeypatch):
    size = len(example("jordan").model_dump_json().encode())
    monkeypatch.setattr(snapshots, "FOR_A_BROWSER", size)
    monkeypatch.setattr(snapshots, "FOR_AN_ADDRESS", 2 * size)
    for client, allowed in (("a", True), ("a", False), ("b", True), ("c", False)):
        arguments = example("jordan"), VISITOR._replace(client=client)
        assert (
            snapshots.share(*arguments)
            if allowed
            else "reached the limit" in refusal(snapshots.share, *arguments)
        )


def test_a_group_replaces_only_its_own_entry(key, ask):
    workshop = rooms.find(key)
    north = group_workspace(workshop, "North", 70)
    assert "problems" not in ask("submit_entry", north)
    assert (
        "Another group has this name"
        in ask("submit_entry", group_workspace(workshop, "north ", 0))["problems"][0]["cause"]
    )
    ask("submit_entry", group_workspace(workshop, "North", 90, north["workshop"]["group"]))
    rooms.set_state(key, hidden=False)
    assert [(each.name, each.scenario.rows[0].value) for each in rooms.find(key).entries] == [
        ("North", 90)
    ]


def test_a_group_cannot_change_the_baseline_the_past_or_the_virus(key, ask):
    workshop = rooms.find(key)
    honest, sly = group_workspace(workshop, "Honest", 70), group_workspace(workshop, "Sly", 70)
    project = sly["project"]
    project["parameters"]["infection_probability"] = 0.001
    project["scenarios"][0]["rows"] = []
    project["scenarios"][1]["follows_baseline_until"] = None
    project["scenarios"][1]["rows"][0]["start"] = "2020-03-01"
    project["scenarios"][1]["rows"][-1]["value"] = 0.1  # The variant.
    for each in (honest, sly):
        ask("submit_entry", each)
    rooms.set_state(key, hidden=False)
    after = rooms.find(key)
    one, other = (
        como.simulate(after.with_entry(each.scenario), each.name).states for each in after.entries
    )
    assert after.project == workshop.project
    assert one.equals(other)


def test_a_group_cannot_read_hidden_results_or_act_as_the_facilitator(key, ask):
    workshop = rooms.find(key)
    ask("submit_entry", group_workspace(workshop, "North", 77.125))
    entry = rooms.find(key).entries[0].id
    nosy = group_workspace(workshop, "Nosy", 1) | {"page": "board", "findings": {"room": key}}

    def all_it_can_get():
        replies = [
            ask("join_workshop", nosy),
            ask("take_entries", nosy),
            ask("poll_workshop", nosy),
        ]
        return json.dumps(replies) + ask.draw(nosy), ask("chart_data", nosy, chart="total_deaths")[
            "download"
        ]

    for action, arguments in (
        ("set_workshop", {"hidden": False}),
        ("remove_entry", {"entry": entry}),
        ("delete_workshop", {}),
    ):
        assert "Only its facilitator" in ask(action, nosy, **arguments)["problems"][0]["cause"]
    assert "incomplete" in ask("open_shared", {}, token=workshop.room)["problems"][0]["cause"]
    hidden, hidden_table = all_it_can_get()
    rooms.set_state(key, hidden=False)
    shown, shown_table = all_it_can_get()
    for secret in ("77.125", '"name": "North"'):
        assert secret in shown and secret not in hidden
    assert key not in shown
    tables = [base64.b64decode(each["content"]) for each in (hidden_table, shown_table)]
    assert [b"North" in each for each in tables] == [False, True]


def test_the_facilitator_removes_closes_and_deletes(key, ask):
    workshop, host = rooms.find(key), {"workshop": {"token": key}}
    other_key = rooms.open_workshop(example("training"), "", FROM, False, VISITOR)
    ask("submit_entry", group_workspace(workshop, "North", 70))
    (entry,) = rooms.find(key).entries
    rooms.remove_entry(other_key, entry.id)
    assert len(rooms.find(key).entries) == 1
    ask("remove_entry", host, entry=entry.id)
    ask("set_workshop", host, closed=True)
    assert (
        "closed"
        in ask("submit_entry", group_workspace(workshop, "Late", 70))["problems"][0]["cause"]
    )
    assert rooms.find(key).entries == ()
    ask("delete_workshop", host)
    assert "deleted" in refusal(rooms.find, workshop.room)


def test_more_entries_than_a_project_holds_all_reach_the_report(key, ask):

    workshop = rooms.find(key)
    for number in range(13):
        ask("submit_entry", group_workspace(workshop, f"Group {number}", 7 * number))
    rooms.set_state(key, hidden=False)
    taken = ask("take_entries", {"workshop": {"token": key}})
    assert [each["name"] for each in taken["open"]["scenarios"][1:]] == [
        f"Group {n}" for n in range(2, 13)
    ]
    report = ask(
        "download_document",
        {"project": taken["open"], "findings": {"workshop": taken["set"]["findings.workshop"]}},
    )
    words, _document = document_text(base64.b64decode(report["download"]["content"]))
    assert "13 groups took part" in words and "Group 0" in words


def test_thirty_groups_at_once_and_a_server_killed_among_them(key):
    workshop = rooms.find(key)
    groups = [group_workspace(workshop, f"Group {number}", number) for number in range(30)]

    def submit_all(url, value, on_answer=lambda _count: None):
        together, acknowledged = threading.Barrier(len(groups)), []

        def submit(group):
            group["project"]["scenarios"][1]["rows"][1]["value"] = value
            together.wait()
            try:
                reply = act(url, "submit_entry", group)
            except (OSError, HTTPException):
                return
            assert "problems" not in reply
            acknowledged.append(group["project"]["scenarios"][1]["name"])
            on_answer(len(acknowledged))

        with ThreadPoolExecutor(len(groups)) as pool:
            list(pool.map(submit, groups))
        return set(acknowledged)

    def stored(value):
        return {
            each.name for each in rooms.find(key).entries if each.scenario.rows[1].value == value
        }

    rooms.set_state(key, hidden=False)
    with Server() as server:
        assert len(submit_all(server.url, 1)) == len(stored(1)) == 30
        acknowledged = submit_all(server.url, 2, lambda count: count == 5 and server.kill())
        assert 5 <= len(acknowledged) < 30
        server.start()
        board = act(
            server.url,
            "join_workshop",
            next(
                each for each in groups if each["project"]["scenarios"][1]["name"] in acknowledged
            ),
        )
    assert board["open"]["scenarios"][1]["rows"][1]["value"] == 2
    assert acknowledged <= stored(2)
    assert len(stored(1) | stored(2)) == 30


def test_the_migrations_give_the_schema():
    with database.engine().connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []


def test_a_later_migration_keeps_the_data_and_an_older_version_refuses_it(key, tmp_path):
    later = shutil.copytree(database.MIGRATIONS, tmp_path / "migrations")
    steps = "import sqlalchemy as sa\nfrom alembic import op\nrevision, down_revision = '4', '3'\n"
    (later / "versions" / "v4.py").write_text(
        steps + "def upgrade(): op.add_column('workshops', sa.Column('extra', sa.Text))"
    )
    database.migrate(database.engine(), later)
    with database.transaction() as connection:
        assert connection.execute(text("SELECT question, extra FROM workshops")).all() == [
            ("Why?", None)
        ]
    assert "newer CoMo Dashboard" in refusal(database.migrate, database.engine())


def test_only_the_key_makes_a_facilitator(key):
    hosted = rooms.find(key)
    assert hosted.is_facilitator
    assert not rooms.find(hosted.room).is_facilitator
    assert not rooms.find(hosted.room, "g" * 32).is_facilitator


def test_a_database_that_is_down_is_not_taken_for_a_missing_workshop(key, client_with, monkeypatch):
    client, phone = client_with(), group_workspace(rooms.find(key), "North", 70)

    def statuses():
        drawing = client.post(DRAW, json=draw_body(phone | {"page": "group"}, (), ["group_head"]))
        assert "No workshop" not in drawing.text
        names = ("join_workshop", "poll_workshop", "submit_entry")
        asked = [client.post("/_room", json={"name": name, "workspace": phone}) for name in names]
        return {each.status_code for each in (drawing, *asked)}

    def down():
        raise OperationalError("BEGIN", None, OSError("database is locked"))

    with monkeypatch.context() as broken:
        broken.setattr(database, "engine", down)
        assert statuses() == {503}
    assert statuses() == {200}
    assert [each.name for each in rooms.find(key).entries] == ["North"]
