"""Sharing and workshops. What a request may do is settled in como.workshops, never here."""

from datetime import date
from typing import Annotated

import flask
from pydantic import Field

from como.aliases import Json
from como.callbacks.actions import Request, action, found, opened
from como.callbacks.findings import Scope
from como.callbacks.rooms import board_study, group_secret, room_token
from como.callbacks.visitors import client_of, public_address
from como.figures.board import Standings
from como.i18n import _
from como.problems import bad_input
from como.project.limits import MOST_SCENARIOS
from como.project.parts import Text
from como.workshops import rooms, snapshots


def _visitor() -> snapshots.Visitor:
    request = flask.request
    return snapshots.Visitor(
        client_of(request.cookies, request.remote_addr), str(request.remote_addr)
    )


def _quietly(reply: Json) -> Json:
    return reply | {"toast": "", "link": None}


@action
def share(request: Request) -> Json:
    token = snapshots.share(request.project, _visitor())
    return {"set": {"forms.shared": f"{public_address(request.workspace)}#shared/{token}"}}


@action
def open_shared(_request: Request, token: str) -> Json:
    return opened(snapshots.shared(token)) | {"go": "compare"}


@action
def open_workshop(
    request: Request,
    question: Annotated[Text, Field(max_length=300)],
    decisions_from: date,
    hidden: bool,
) -> Json:
    key = rooms.open_workshop(request.project, question, decisions_from, hidden, _visitor())
    return {
        "go": f"host/{key}",
        "toast": _("Keep your private link: it is under the chain button."),
    }


@action
def join_workshop(request: Request) -> Json:
    workshop = rooms.find(room_token(request.workspace), group_secret(request.workspace))
    return _quietly(opened(workshop.for_a_group())) | {
        "set": {"view.scenario": 1, "forms.joined": workshop.room}
    }


@action
def submit_entry(request: Request) -> Json:
    own = request.project.scenarios[-1]
    if own.name == _("Our group"):
        raise bad_input(_("Your group's name"), _("A value is missing."), _("Fill it in."))
    rooms.submit(
        room_token(request.workspace),
        group_secret(request.workspace, needed=True),
        own.name,
        own.rows,
    )
    return _now(request) | {"toast": _("“{name}” is submitted.").format(name=own.name)}


def _now(request: Request) -> Json:
    return {"set": {"workshop.version": rooms.version_of(room_token(request.workspace))}}


@action
def poll_workshop(request: Request) -> Json:
    return _now(request)


@action
def set_workshop(request: Request, hidden: bool | None = None, closed: bool | None = None) -> Json:
    rooms.set_state(room_token(request.workspace), hidden=hidden, closed=closed)
    return _now(request)


@action
def remove_entry(request: Request, entry: Annotated[int, Field(ge=0, lt=2**31)]) -> Json:
    rooms.remove_entry(room_token(request.workspace), entry)
    return _now(request)


@action
def delete_workshop(request: Request) -> Json:
    rooms.delete_workshop(room_token(request.workspace))
    return {"set": {"workshop": None}, "go": "export/share", "toast": _("The workshop is deleted.")}


@action
def take_entries(request: Request) -> Json:
    study = board_study(request.workspace)
    standings = Standings(study.findings["room"].question, study.outcomes)
    kept = sorted([index for index in standings.ranked if index][: MOST_SCENARIOS - 1])
    project = study.project.replace(
        scenarios=[study.project.scenarios[index] for index in (0, *kept)]
    )
    reply = (
        opened(project)
        | found("workshop", standings, Scope(()), project)
        | {"go": "compare", "link": None}
    )
    if len(kept) < len(standings.outcomes) - 1:
        reply["toast"] = _(
            "A project holds 12 scenarios, so it has the 11 entries with the "
            "fewest deaths. The report lists them all."
        )
    return reply
