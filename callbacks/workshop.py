"""Sharing and workshops. What a request may do is settled in como.workshops, never here."""

import secrets
from datetime import date
from typing import Annotated

import flask
from dash import Dash
from pydantic import Field

from como.aliases import Json
from como.callbacks.actions import Handler, Request, answer, download, found, opened
from como.callbacks.findings import Scope
from como.callbacks.rooms import group_secret, room_token
from como.callbacks.visitors import client_of, public_address
from como.callbacks.workspace import problems_json
from como.catalogue import WORKSHOP, by_name
from como.figures.board import Standings
from como.figures.study import plain_study
from como.files.outputs.word_document import document_bytes
from como.files.writing.disk import file_stem
from como.i18n import _
from como.layouts.registry import ROOM_ROUTE
from como.problems import InputError, bad_input
from como.project import Project
from como.project.arguments import checked
from como.project.interventions import INTERVENTIONS
from como.project.limits import MOST_SCENARIOS
from como.project.parts import Text
from como.workshops import rooms, short_codes, snapshots, views
from como.workshops.database import Unreachable
from como.workshops.exercise import exercise
from como.workshops.rules import CARDS, Event, Rules

Amount = Annotated[float, Field(ge=0)]


def register(app: Dash) -> None:
    def join_by_code(code: int) -> flask.typing.ResponseReturnValue:
        try:
            room = short_codes.room_of(str(code)[:20], str(flask.request.remote_addr))
        except InputError as refusal:
            return flask.Response(str(refusal), 404, mimetype="text/plain")
        return flask.redirect(f"{app.get_relative_path('/')}#group/{room}")

    app.server.add_url_rule("/<int:code>", "join_by_code", join_by_code)
    app.server.add_url_rule(f"/{ROOM_ROUTE}", "room", _answer_a_phone, methods=["POST"])


def _answer_a_phone() -> Json:
    """For assets/room-requests.js, which asks again after a 503."""
    message = flask.request.get_json()
    if message["name"] not in _FOR_PHONES:
        flask.abort(404)

    def carry_out(request: Request, **arguments: object) -> Json:
        try:
            return _FOR_PHONES[message["name"]](request, **arguments)
        except Unreachable:
            flask.abort(503)

    return answer(carry_out, message)


def _visitor() -> snapshots.Visitor:
    request = flask.request
    return snapshots.Visitor(
        client_of(request.cookies, request.remote_addr), str(request.remote_addr)
    )


def share(request: Request) -> Json:
    token = snapshots.share(request.project, _visitor())
    return {"set": {"forms.shared": f"{public_address(request.workspace)}#shared/{token}"}}


def open_shared(_request: Request, token: str) -> Json:
    return opened(snapshots.shared(token)) | {"go": "compare"}


def _hosting(key: str) -> Json:
    return {"go": f"host/{key}", "toast": _("Keep your private link. It is under “More”.")}


def open_workshop(
    request: Request,
    question: Annotated[Text, Field(max_length=300)],
    decisions_from: date,
    hidden: bool,
    measures: list[str] | None = None,
    limits: dict[str, Amount | None] | None = None,
    budget: Amount | None = None,
    in_rounds: bool = False,
    rounds: Annotated[int, Field(ge=1, le=12)] = 6,
    weeks: Annotated[int, Field(ge=1, le=26)] = 4,
    event_weeks: dict[str, Annotated[int, Field(ge=1, le=520)] | None] | None = None,
    event_sizes: dict[str, Annotated[float, Field(gt=0)]] | None = None,
) -> Json:
    """A blank limit is the measure's usual highest value, and a blank week means no such event."""
    rules = Rules(budget=budget)
    if measures is not None:
        most = {name: (limits or {}).get(name) for name in CARDS if name in measures}
        rules = rules.replace(
            limits={
                name: INTERVENTIONS[name].usual[1] if each is None else each
                for name, each in most.items()
            }
        )
    if in_rounds:
        events = [
            Event(kind=kind, week=week, size=(event_sizes or {})[kind])
            for kind, week in (event_weeks or {}).items()
            if week
        ]
        rules = rules.replace(rounds=rounds, weeks=weeks, events=events, seed=secrets.randbits(62))
    return _hosting(
        rooms.open_workshop(request.project, question, decisions_from, hidden, _visitor(), rules)
    )


def open_exercise(_request: Request) -> Json:
    project, question, first, rules = exercise()
    return _hosting(rooms.open_workshop(project, question, first, True, _visitor(), rules))


def join_workshop(request: Request) -> Json:
    workshop = rooms.find(room_token(request.workspace), group_secret(request.workspace))
    joined = {"forms.joined": workshop.room, "workshop.version": workshop.version}
    if workshop.rules.rounds:
        return {"set": joined}
    project = workshop.for_a_group().model_dump(mode="json")
    return {"open": project, "set": joined | {"view.scenario": 1}}


def submit_entry(
    request: Request,
    number: int | None = None,
    levels: dict[str, Amount] | None = None,
    name: Text = "",
    sent: Annotated[int, Field(ge=0, lt=2**53)] = 0,
) -> Json:
    """In rounds the phone sends its levels. Otherwise they are the rows of its last scenario."""
    name = request.project.scenarios[-1].name if number is None else name
    if name in ("", _("Our group")):
        raise bad_input(_("Your group's name"), _("A value is missing."), _("Fill it in."))
    room, group = room_token(request.workspace), group_secret(request.workspace, needed=True)
    if number is None:
        rooms.submit(room, group, name, request.project.scenarios[-1].rows, sent)
        return _now(request)
    try:
        rooms.decide(room, group, name, number, levels or {}, sent)
    except rooms.TooLate as late:
        return {
            "problems": problems_json(late.problems),
            "set": {"workshop.draft": {"round": late.open_round, "levels": levels}},
        }
    return _now(request)


def _now(request: Request) -> Json:
    return {"set": {"workshop.version": rooms.version_of(room_token(request.workspace))}}


def poll_workshop(request: Request) -> Json:
    return _now(request)


def set_workshop(request: Request, hidden: bool | None = None, closed: bool | None = None) -> Json:
    rooms.set_state(room_token(request.workspace), hidden=hidden, closed=closed)
    return _now(request)


def end_round(request: Request, number: int) -> Json:
    rooms.end_round(room_token(request.workspace), number)
    return _now(request)


def remove_entry(request: Request, entry: Annotated[int, Field(ge=0, lt=2**31)]) -> Json:
    rooms.remove_entry(room_token(request.workspace), entry)
    return _now(request)


def hand_over_entry(request: Request, entry: Annotated[int, Field(ge=0, lt=2**31)]) -> Json:
    secret = rooms.hand_over(room_token(request.workspace), entry)
    return {"set": {"workshop.handover": {"entry": entry, "secret": secret}}}


def delete_workshop(request: Request) -> Json:
    rooms.delete_workshop(room_token(request.workspace))
    return {"set": {"workshop": None}, "go": "workshop", "toast": _("The workshop is deleted.")}


def _as_a_project(request: Request) -> tuple[Project, Standings]:
    project, standings = views.revealed(rooms.find(room_token(request.workspace)))
    kept = sorted([index for index in standings.ranked if index][: MOST_SCENARIOS - 1])
    return project.replace(scenarios=[project.scenarios[index] for index in (0, *kept)]), standings


def download_workshop_document(request: Request) -> Json:
    project, standings = _as_a_project(request)
    content = document_bytes(plain_study(project, {"workshop": standings}))
    return download(f"{file_stem(project.name)}-workshop.docx", content)


def take_entries(request: Request) -> Json:
    project, standings = _as_a_project(request)
    reply = (
        opened(project)
        | found(WORKSHOP, standings, Scope(()), project)
        | {"go": "compare", "link": None}
    )
    if len(project.scenarios) < len(standings.outcomes):
        reply["toast"] = _(
            "A project holds 12 scenarios, so it has the 11 entries with the "
            "fewest deaths. The report lists them all."
        )
    return reply


_FOR_PHONES: dict[str, Handler] = by_name(
    *map(checked, (join_workshop, poll_workshop, submit_entry))
)
