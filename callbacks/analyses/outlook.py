"""Working out the outlook."""

from como.aliases import Json
from como.analysis import forecast
from como.analysis.batches import Progress
from como.callbacks.actions import Request, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, seconds_a_run
from como.catalogue import OUTLOOK


@job(lambda project: Effort(800 * seconds_a_run(project)))
def outlook(request: Request, progress: Progress) -> Json:
    result = forecast.outlook(request.project, progress=progress)
    return found(OUTLOOK, result, Scope((), COST_GROUPS, observed=True), request.project)
