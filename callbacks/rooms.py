"""What the board and a group's page are drawn from."""

from collections.abc import Callable
from contextlib import suppress

import flask

from como.aliases import Json
from como.analysis.burden import burden_of_a_day
from como.analysis.outcome import Outcome
from como.callbacks.visitors import public_address
from como.figures.study import Study, plain_study
from como.i18n import _, disease
from como.problems import InputError
from como.project import Project
from como.project.limits import LARGEST_NUMBER
from como.workshops import rooms, rounds, views
from como.workshops.database import Unreachable
from como.workshops.exercise import in_own_language
from como.workshops.rules import CARDS
from como.workshops.snapshots import unknown_link

ROOM_PAGES = ("board", "group", "editor")
_SHORTEST_SECRET = 32


def room_token(workspace: Json) -> str:
    return str((workspace.get("workshop") or {}).get("token"))


def group_secret(workspace: Json, *, needed: bool = False) -> str:
    secret = str((workspace.get("workshop") or {}).get("group") or "")
    if needed and len(secret) < _SHORTEST_SECRET:
        raise unknown_link()
    return secret


def in_workshop(
    study: Study, workspace: Json, single_run: Callable[[Project, int], Outcome]
) -> Study:
    """The study for the page that the browser is on. Without a workshop, the page says so."""
    if (page := workspace.get("page")) not in ROOM_PAGES:
        return study
    try:
        workshop = rooms.find(room_token(workspace), group_secret(workspace))
    except Unreachable:
        flask.abort(503)  # The browser keeps its page, says so, and asks again.
    except InputError:
        return study
    disease.set(in_own_language(workshop.project.disease))  # Until this request's answer is made.
    # The study keeps the browser's own project, unless the workshop's is no secret.
    project, shown = study.project, dict[str, object](room=views.room_of(workshop))
    if page == "board":
        shown["address"] = public_address(workspace)
        shown["handover"] = workspace["workshop"].get("handover")
        if not workshop.hidden:
            project, shown["standings"] = views.revealed(workshop)
    elif workshop.rules.rounds:
        shown["rank"] = views.rank_of(workshop)
        shown["briefing"] = rounds.briefing(workshop)
        shown["draft"] = views.draft_in_round(workshop, chosen_levels(workspace, workshop.round))
    else:
        own = project.scenarios[-1]
        scenario = workshop.scenario(own.name, own.rows if len(project.scenarios) > 1 else ())
        with suppress(InputError):  # It is still joining, with some other project open.
            project = workshop.with_entry(scenario, project)
            submitted = workshop.own and workshop.own.scenario
            shown["draft"] = views.Draft(
                submitted.name if submitted else "",
                workshop.burden(scenario),
                workshop.broken_rules(scenario),
                bool(submitted),
                submitted != scenario,
            )
    return plain_study(project, shown, study.view, single_run=single_run)


def chosen_levels(workspace: Json, number: int) -> dict[str, float]:
    """What a group has set on its phone in this round."""
    match workspace["workshop"].get("draft"):
        case {"round": int(drafted), "levels": dict(levels)} if drafted == number:
            return {
                name: float(value)
                for name, value in levels.items()
                if isinstance(value, int | float) and 0 <= value <= LARGEST_NUMBER
            }
    return {}


def room_facts(study: Study) -> Json | None:
    """What assets/group-cards.js needs."""
    room, draft = study.findings.get("room"), study.findings.get("draft")
    if room is None or draft is None:
        return None
    return {
        "token": room.token,
        "cards": [
            {"name": name, "words": _(CARDS[name]), "most": most, "burden": burden_of_a_day(name)}
            for name, most in room.cards.items()
        ],
        "allowsOthers": room.allows_others,
        "first": room.decisions_from,
        "last": room.last_day,
        "round": room.round if room.rounds else None,
        "weeks": room.weeks,
        "levels": draft.levels,
        "name": draft.name,
        "sent": room.sent,
        "isOver": room.closed or room.is_played_out,
        "isRevealed": not room.hidden,
    }
