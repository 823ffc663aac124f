"""Running a fit, and accepting it."""

from datetime import date

from como.aliases import Json
from como.analysis import fitting
from como.analysis.batches import Progress
from como.analysis.fitting.estimates import with_estimates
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
    fitted = with_estimates(request.project, finding_of(request, "fit").estimates)
    return changed(
        request.project, fitted, _("The fitted values are in the project. Undo takes them out.")
    )
