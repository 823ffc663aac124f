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
    read_question,
    study_of,
    usable_projects,
)
from como.figures.chart import Chart, scenario_colour, with_band_of
from como.figures.charts import CHARTS, draw
from como.figures.plotly_figures import enlarged, least_height, to_plotly
from como.figures.study import Study
from como.i18n import speaking_of
from como.layouts.needs import NEEDS, Needs
from como.layouts.panels import PANELS
from como.layouts.registry import DRAW_ROUTE, Component
from como.model.reproduction import r0_at_certain_infection
from como.model.vaccination_rows import campaign_length
from como.problems import InputError
from como.project import Project


class _Drawn(NamedTuple):
    figures: list[Json]
    contents: list[Component]
    about: Json  # Each chart's title and least height.
    facts: Json  # What the browser's controls need and cannot work out.


def _question() -> Any:
    if flask.request.is_json:
        # Python's own reader is slower, and takes more.
        with suppress(ValueError, KeyError):
            return read_question(flask.request.get_data())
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
    needs = NEEDS.get(str(workspace.get("page")), Needs())
    is_still = not workspace.get("dragging")
    notices = all_notices(project, needs.scenarios) if project and is_still else []
    drawn = _Drawn([], [], {}, {})
    # A project can pass its checks and still be refused by the solver.
    for candidate in usable_projects(project, workspace):
        try:
            drawn = _draw(candidate, workspace, needs, charts, panels)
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


def _draw(
    project: Project, workspace: Json, needs: Needs, charts: list[Json], panels: list[Json]
) -> _Drawn:
    project, ranges = with_dragged_policy(project, workspace), Found({}, [])
    if is_dragged := bool(workspace.get("dragging")):
        give_way()
    elif needs.ranges:
        ranges = find_ranges(project, workspace.get("opened"))
    study = study_of(project, workspace, ranges.spreads)
    awaited = [] if "uncertainty" in study.findings else ranges.awaited
    awaits_ranges = (is_dragged or bool(awaited)) and has_ranges(project)
    study = replace(study, awaits_ranges=awaits_ranges, is_dragged=is_dragged)
    figures, about = _figures(study, workspace, needs, charts)
    facts: Json = {
        "highestR0": r0_at_certain_infection(study.project),
        "awaited": awaited,
        "campaignDays": campaign_length(study.project),
        "lastReport": study.last_report,
        "coming": [],
        "room": room_facts(study),
    }
    facts |= {name: fact(study) for name, fact in needs.facts.items()}
    return _Drawn(figures, [PANELS[each["panel"]](study) for each in panels], about, facts)


def _figures(
    study: Study, workspace: Json, needs: Needs, charts: list[Json]
) -> tuple[list[Json], Json]:
    view, columns = study.view, 1 if workspace.get("narrow") else 4 if needs.is_projected else 3
    axes = (view.period, view.totals, view.log, view.arrangement, view.care, view.cost_scope)
    zoom_key = json.dumps([workspace.get("opened"), workspace.get("upload"), *axes, view.report])
    names = [each.name for each in study.project.scenarios]
    crowded = needs.has_chips and (study.side_by_side or len(study.shown) > 3)
    options: Json = {"columns": columns, "zoom_key": zoom_key, "unlisted": names if crowded else ()}
    figures, about = [], {}
    for each in charts:
        figure = draw(each["chart"], study)
        # An analysis's chart has bands of its own.
        if needs.banded and isinstance(figure, Chart) and each["chart"] in CHARTS:
            figure = with_band_of(figure, scenario_colour(needs.banded(study)))
        figures.append(to_plotly(figure, legend=each["legend"], **options))
        if needs.is_projected and columns > 1:
            figures[-1]["layout"] = enlarged(figures[-1]["layout"])
        about[each["chart"]] = {"title": figure.title, "height": least_height(figure, columns)}
    return figures, about
