"""Searching for enough coverage, and adopting it."""

from datetime import date

from como.aliases import Json
from como.analysis.batches import Progress
from como.analysis.dials import with_scenario
from como.analysis.enough import least_coverage
from como.callbacks.actions import Request, action, finding_of, found
from como.callbacks.analyses.adopting import scenario_added
from como.callbacks.findings import Scope
from como.callbacks.jobs import job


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
        scenario=request.scenario_name(scenario),
        care=care,
        progress=progress,
    )
    return found("enough", result, Scope((scenario,)), request.project)


@action
def adopt_enough(request: Request) -> Json:
    return scenario_added(
        request, with_scenario(request.project, finding_of(request, "enough").scenario())
    )
