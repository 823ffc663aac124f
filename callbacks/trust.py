"""The fit, uncertainty and the quirk audit."""

from datetime import date

from como.aliases import Json
from como.analysis import fitting
from como.analysis.batches import Progress
from como.analysis.sensitivity import explore
from como.analysis.summary import check_outcome
from como.callbacks.actions import Request, action, changed, finding_of, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.i18n import _


@job
def fit(
    request: Request,
    progress: Progress,
    free: list[str],
    more: list[str],
    series: list[str],
    first: date | None,
    last: date | None,
    held_out_weeks: int,
) -> Json:
    project = request.project
    result = fitting.fit(
        project,
        [*free, *more],
        series=series,
        window=(first, last),
        held_out_weeks=held_out_weeks,
        progress=progress,
    )
    # It holds for the fitted project too, so that it stays in the report once it is accepted.
    return found(
        "fit",
        result,
        Scope((), ("Uncertainty", *COST_GROUPS), observed=True),
        project,
        result.project,
    )


@action
def accept_fit(request: Request) -> Json:
    fitted = fitting.with_estimates(request.project, finding_of(request, "fit").estimates)
    return changed(
        request.project, fitted, _("The fitted values are in the project. Undo takes them out.")
    )


@job
def uncertainty(
    request: Request, progress: Progress, runs: int, seed: int, scenario: int, outcome: str
) -> Json:
    result = explore(
        request.project,
        runs,
        seed,
        request.study.valid_index(scenario),
        check_outcome(outcome),
        progress,
    )
    return found("uncertainty", result, Scope(ignored_groups=()), request.project)


@action
def use_corrected(request: Request) -> Json:
    project = request.project
    reply = changed(
        project,
        project.replace(edition="corrected"),
        _("The project now runs the corrected equations, so its calibration may be off."),
    )
    return reply | {"link": {"text": _("Fit it again"), "address": "analyses/fit"}}
