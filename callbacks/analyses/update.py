"""The weekly update, and moving the policies that it has overtaken."""

from como.aliases import Json
from como.analysis.batches import Progress
from como.analysis.weekly import update as weekly
from como.callbacks.actions import Request, changed, found, future_in_view
from como.callbacks.analyses.calibration import effort_to_calibrate, kept
from como.callbacks.analyses.outlook import showing
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort
from como.callbacks.uploads import discard, finished_preview, leading_to
from como.catalogue import UPDATE
from como.i18n import _
from como.policies.moving import moved_along
from como.project import Project


def _effort(project: Project) -> Effort:
    return effort_to_calibrate(project, with_outlook=True)


@job(_effort)
def update(request: Request, progress: Progress) -> Json:
    before = request.project
    preview, loaded = finished_preview(request.workspace, before)
    try:
        result = weekly.update(before, loaded, preview.observed, preview.name, progress)
    finally:
        discard(request.workspace)
    project = result.project
    values = kept(result.calibration) | showing(result.outlook, project) | future_in_view(project)
    values |= found(UPDATE, result, Scope((), COST_GROUPS, observed=True), project)["set"]
    reply = changed(before, project, _("The project is updated. You can undo this."))
    return reply | leading_to(request.workspace, "calibrate/outlook", values)


def move_policies(request: Request) -> Json:
    toast = _("The policies now start after the last report.")
    return changed(request.project, moved_along(request.project), toast)
