"""One callback draws every chart and panel on the page.

With a single one the charts always belong to the same project, and assets/requests.js can drop
an answer that a newer request has overtaken.
"""

import json
from typing import Any

from dash import ALL, Dash, Input, Output, no_update
from dash.exceptions import PreventUpdate

from como.callbacks.workspace import Json, last_valid, problems_json, read_draft, study_of
from como.figures.plotly_figures import least_height, to_plotly
from como.figures.study import draw
from como.layouts.registry import PANELS
from como.model.notices import find_notices
from como.problems import InputError
from como.project import Project

_CHARTS, _PANELS = {"chart": ALL, "legend": ALL}, {"panel": ALL}


def register(app: Dash) -> None:
    app.callback(
        Output(_CHARTS, "figure"),
        Output(_PANELS, "children"),
        Output("status", "data"),
        Input("workspace", "data"),
        Input(_CHARTS, "id"),
        Input(_PANELS, "id"),
    )(redraw)


def redraw(
    workspace: Json | None, charts: list[Json], panels: list[Json]
) -> tuple[list[Any], list[Any], Json]:
    if not workspace:
        raise PreventUpdate
    project, errors = read_draft(workspace)
    status: Json = {
        "revision": workspace.get("revision"),
        "errors": problems_json(errors),
        "notices": [],
        "charts": {},
    }
    if project and not errors:
        status["notices"] = problems_json(find_notices(project))
    # A project can pass its checks and still be refused by the solver.
    for candidate in (project, last_valid(workspace)):
        if candidate is not None:
            try:
                figures, contents, status["charts"] = _draw(candidate, workspace, charts, panels)
            except InputError as refusal:
                status["errors"] = status["errors"] or problems_json(refusal.problems)
            else:
                return figures, contents, status
    return [no_update] * len(charts), [no_update] * len(panels), status


def _draw(
    project: Project, workspace: Json, charts: list[Json], panels: list[Json]
) -> tuple[list[Json], list[Any], Json]:
    study = study_of(project, workspace)
    view, columns = study.view, 1 if workspace.get("narrow") else 3
    zoom_key = json.dumps(
        [
            workspace.get("opened"),
            view.period,
            view.log,
            view.arrangement,
            view.care,
            view.cost_scope,
        ]
    )
    names = [each.name for each in study.project.scenarios]
    crowded = workspace.get("page") == "compare" and (study.side_by_side or len(study.shown) > 3)
    options: Json = {"columns": columns, "zoom_key": zoom_key, "unlisted": names if crowded else ()}
    figures, about = [], {}
    for each in charts:
        figure = draw(each["chart"], study)
        figures.append(to_plotly(figure, legend=each["legend"], **options))
        about[each["chart"]] = {"title": figure.title, "height": least_height(figure, columns)}
    return figures, [PANELS[each["panel"]](study) for each in panels], about
