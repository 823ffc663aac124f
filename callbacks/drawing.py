"""One request draws every chart and panel on the page, so they all show the same project.

It is a plain route, which assets/drawing.js calls. A Dash callback waits in a queue before it is
sent, and its slow answer would be applied after a newer one.
"""

import gzip
import json
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import flask
import msgspec
from dash import Dash

from como.aliases import Json
from como.analysis.notices import all_notices
from como.analysis.ranges import has_ranges
from como.callbacks.policies import with_dragged_policy
from como.callbacks.ranges.asking import Found, find_ranges, give_way
from como.callbacks.rooms import room_facts
from como.callbacks.workspace import (
    disease_in,
    problems_json,
    read_draft,
    study_of,
    usable_projects,
)
from como.figures.chart import Chart, scenario_colour, with_band_of
from como.figures.plotly_figures import enlarged, least_height, to_plotly
from como.figures.stretches import coming_steps
from como.figures.study import CHARTS, draw
from como.i18n import speaking_of
from como.layouts.in_force import in_force_facts
from como.layouts.pages import EVERY_PANEL
from como.layouts.policy_cards import policy_cards
from como.layouts.registry import DRAW_ROUTE, Component
from como.model.reproduction import r0_at_certain_infection
from como.model.vaccination_rows import campaign_length
from como.problems import InputError
from como.project import Project

_WITH_SLIDERS = ("calibrate", "scenarios")
_WITH_RANGES = (*_WITH_SLIDERS, "compare", "analyses", "export")


class _Drawn(NamedTuple):
    figures: list[Json]
    contents: list[Component]
    about: Json  # Each chart's title and least height.
    facts: Json  # What the browser's controls need and cannot work out.


def _question() -> Any:
    if flask.request.is_json:
        with suppress(ValueError):  # Python's own reader is slower, and takes more.
            return msgspec.json.decode(flask.request.get_data())
    return flask.request.get_json()


def register(app: Dash) -> None:
    def answer() -> flask.Response:
        question = _question()
        with speaking_of(disease_in(question["workspace"])):
            response = flask.Response(redraw(**question), mimetype="application/json")
        if flask.request.accept_encodings["gzip"]:  # A higher level costs more than it saves.
            response.data, response.content_encoding = gzip.compress(response.data, 1), "gzip"
        return response

    app.server.add_url_rule(f"/{DRAW_ROUTE}", "draw", answer, methods=["POST"])


def redraw(workspace: Json, charts: list[Json], panels: list[Json]) -> bytes:
    project, errors = read_draft(workspace)
    # A slider on Calibrate must not wait for scenarios that the page does not show.
    scenarios = 1 if workspace.get("page") == "calibrate" else None
    notices = all_notices(project, scenarios) if project and not workspace.get("dragging") else []
    drawn = _Drawn([], [], {}, {})
    # A project can pass its checks and still be refused by the solver.
    for candidate in usable_projects(project, workspace):
        try:
            drawn = _draw(candidate, workspace, charts, panels)
            break
        except InputError as refusal:
            errors = errors or refusal.problems
    figures, contents, about, facts = drawn
    status = {"errors": problems_json(errors), "notices": problems_json(notices), "charts": about}
    answer = {"figures": figures, "contents": contents, "status": status | facts}
    return msgspec.json.encode(answer, enc_hook=_as_json)


def _as_json(value: Any) -> Any:
    """A Dash component, or one of NumPy's values."""
    return value.to_plotly_json() if hasattr(value, "to_plotly_json") else value.tolist()


def _draw(project: Project, workspace: Json, charts: list[Json], panels: list[Json]) -> _Drawn:
    project, ranges = with_dragged_policy(project, workspace), Found({}, [])
    if workspace.get("dragging"):
        give_way()
    elif workspace.get("page") in _WITH_RANGES:
        ranges = find_ranges(project, workspace.get("opened"))
    study = study_of(project, workspace, ranges.spreads)
    awaited = [] if "uncertainty" in study.findings else ranges.awaited
    study = replace(
        study, awaits_ranges=bool(awaited or workspace.get("dragging")) and has_ranges(project)
    )
    is_board = workspace.get("page") == "board"
    view, columns = study.view, 1 if workspace.get("narrow") else 4 if is_board else 3
    zoom_key = json.dumps(
        [
            workspace.get("opened"),
            workspace.get("upload"),
            view.period,
            view.totals,
            view.log,
            view.arrangement,
            view.care,
            view.cost_scope,
            view.report,
        ]
    )
    names = [each.name for each in study.project.scenarios]
    crowded = workspace.get("page") == "compare" and (study.side_by_side or len(study.shown) > 3)
    options: Json = {"columns": columns, "zoom_key": zoom_key, "unlisted": names if crowded else ()}
    figures, about = [], {}
    for each in charts:
        figure = draw(each["chart"], study)
        if isinstance(figure, Chart) and workspace.get("page") in _WITH_SLIDERS:
            edited = study.valid_index(view.scenario) * (workspace["page"] == "scenarios")
            if each["chart"] in CHARTS:  # An analysis's chart has bands of its own.
                figure = with_band_of(figure, scenario_colour(edited))
        figures.append(to_plotly(figure, legend=each["legend"], **options))
        if is_board and columns > 1:
            figures[-1]["layout"] = enlarged(figures[-1]["layout"])
        about[each["chart"]] = {"title": figure.title, "height": least_height(figure, columns)}
    facts = {
        "highestR0": r0_at_certain_infection(study.project),
        "awaited": awaited,
        "campaignDays": campaign_length(study.project),
        "lastReport": study.last_report,
        "coming": coming_steps(study.project) if workspace.get("page") == "calibrate" else [],
        "room": room_facts(study),
    }
    if workspace.get("page") in ("calibrate", "scenarios"):
        facts["inForce"] = in_force_facts(study.project)
    if workspace.get("page") == "scenarios":
        facts["policies"] = policy_cards(study)
    return _Drawn(figures, [EVERY_PANEL[each["panel"]](study) for each in panels], about, facts)
