"""Vaccine allocation, sweeps and enough coverage, and turning their results into scenarios."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from como.aliases import Json
from como.analysis import sweeps
from como.analysis.allocation import allocate_vaccine
from como.analysis.batches import Progress
from como.analysis.dials import ParameterDial, with_scenario
from como.analysis.enough import least_coverage
from como.callbacks.actions import Request, action, changed, finding_of, found
from como.callbacks.findings import Scope
from como.callbacks.jobs import job
from como.i18n import _
from como.problems import bad_input, use_one_of
from como.project import Project

Steps = Annotated[int, Field(ge=2, le=101)]


def _name(request: Request, index: int) -> str:
    return request.project.scenarios[request.study.valid_index(index)].name


def _added(request: Request, project: Project, more: str = "") -> Json:
    toast = _("“{name}” is now a scenario.").format(name=project.scenarios[-1].name)
    return changed(
        request.project,
        project,
        f"{toast} {more}".strip(),
        link={"text": _("Compare"), "address": "compare"},
    )


@job
def allocation(
    request: Request,
    progress: Progress,
    supply: float,
    daily_capacity: float,
    start: date,
    one_dose: float,
    two_doses: float,
    scenario: int,
    aim: str,
    search: bool,
) -> Json:
    result = allocate_vaccine(
        request.project,
        supply,
        start,
        daily_capacity,
        scenario=_name(request, scenario),
        aim=aim,
        protection=(one_dose, two_doses),
        search=search,
        progress=progress,
    )
    return found("allocation", result, Scope((scenario,)), request.project)


@action
def adopt_allocation(request: Request, name: str) -> Json:
    result = finding_of(request, "allocation")
    return _added(
        request,
        with_scenario(
            request.project, result.scenario(next(iter(result.tried)) if name == "first" else name)
        ),
    )


@job
def sweep(
    request: Request,
    progress: Progress,
    scenarios: list[int],
    x: str,
    x_from: float,
    x_to: float,
    x_steps: Steps,
    y: str,
    y_from: float,
    y_to: float,
    y_steps: Steps,
    outcome: str,
    against: int | Literal["none"],
    first: date | None,
    last: date | None,
) -> Json:
    grid = {}
    for chosen, low, high, steps in ((x, x_from, x_to, x_steps), (y, y_from, y_to, y_steps)):
        key, _at, owner = chosen.partition("@")
        if owner and [str(each) for each in scenarios] != [owner]:
            raise bad_input(
                _("Sweep"),
                _("The row belongs to another scenario."),
                _("Sweep that scenario alone."),
            )
        if key in grid:
            raise bad_input(
                _("Sweep"),
                _("Both axes are the same value."),
                _("Choose another value, or a single scenario."),
            )
        if key != "none":
            grid[key] = sweeps.evenly(low, high, steps)
    reference = None if against == "none" else _name(request, against)
    result = sweeps.sweep(
        request.project,
        grid,
        scenarios=[_name(request, each) for each in scenarios],
        outcome=outcome,
        against=reference,
        window=(first, last),
        progress=progress,
    )
    return found(
        "sweep", result, Scope((*scenarios, 0 if against == "none" else against)), request.project
    )


@action
def adopt_sweep(
    request: Request, scenario: int | Literal["first"], x: float | None, y: float | None
) -> Json:
    project, result = request.project, finding_of(request, "sweep")
    name = next(iter(result.values)) if scenario == "first" else _name(request, scenario)
    if name not in result.values:
        raise bad_input(name, _("This scenario was not swept."), use_one_of(result.values))
    point = [
        best if given is None else given
        for given, best in zip((x, y), result.best_point(name), strict=False)
    ]
    for axis, value in zip(result.axes, point, strict=True):
        if not min(axis.values) <= value <= max(axis.values):
            low, high = (axis.dial.unit.show(each) for each in (min(axis.values), max(axis.values)))
            cause = _("{value} is outside what was swept.").format(value=axis.dial.unit.show(value))
            raise bad_input(
                axis.dial.label, cause, _("Use {low} to {high}.").format(low=low, high=high)
            )
    turned = result.at(project, name, point)
    values = ", ".join(
        axis.dial.unit.show(value) for axis, value in zip(result.axes, point, strict=True)
    )
    own = turned.scenario(name).replace(name=f"{name[:35]} ({values})")
    shared = any(isinstance(axis.dial, ParameterDial) for axis in result.axes)
    more = _("A parameter is shared, so it has changed in every scenario.") if shared else ""
    if result.shared and not shared:
        more = _(
            "“{name}” keeps its own adherence, so the gap to it differs from the sweep's."
        ).format(name=result.against)
    return _added(request, with_scenario(project.replace(parameters=turned.parameters), own), more)


@job
def enough(
    request: Request,
    progress: Progress,
    intervention: str,
    start: date,
    scenario: int,
    care: list[str],
) -> Json:
    result = least_coverage(
        request.project,
        intervention,
        start,
        scenario=_name(request, scenario),
        care=care,
        progress=progress,
    )
    return found("enough", result, Scope((scenario,)), request.project)


@action
def adopt_enough(request: Request) -> Json:
    return _added(request, with_scenario(request.project, finding_of(request, "enough").scenario()))
