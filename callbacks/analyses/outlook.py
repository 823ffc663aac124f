"""Working out the outlook."""

from como.aliases import Json
from como.analysis import forecast
from como.analysis.batches import Progress
from como.analysis.weekly.record import with_outlook_kept
from como.callbacks.actions import Request, changed, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, seconds_a_run
from como.catalogue import OUTLOOK
from como.project import Project


def effort_of_outlook(project: Project) -> Effort:
    return Effort(800 * seconds_a_run(project))


def showing(result: forecast.Outlook, project: Project) -> Json:
    """What the browser must set, to show this outlook."""
    values: Json = found(OUTLOOK, result, Scope((), COST_GROUPS, observed=True), project)["set"]
    return values


def worked_out(project: Project, progress: Progress) -> tuple[Project, Json]:
    """The project keeps the outlook, so that next week's reports can judge it."""
    result = forecast.outlook(project, progress=progress)
    return with_outlook_kept(project, result), showing(result, project)


@job(effort_of_outlook)
def outlook(request: Request, progress: Progress) -> Json:
    project, values = worked_out(request.project, progress)
    return changed(request.project, project, set=values)
