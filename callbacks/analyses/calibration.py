"""The Calibrate button."""

from datetime import date

from como.aliases import Json
from como.analysis.batches import Progress, part_of
from como.analysis.calibration import Calibration, find_calibration
from como.callbacks.actions import Request, changed, found, future_in_view
from como.callbacks.analyses.outlook import effort_of_outlook, worked_out
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, seconds_to_calibrate
from como.catalogue import CALIBRATION
from como.i18n import _
from como.project import Project


def effort_to_calibrate(project: Project, with_outlook: bool = False, **_form: object) -> Effort:
    more = effort_of_outlook(project).seconds if with_outlook else 0
    return Effort(seconds_to_calibrate(project) + more)


def kept(result: Calibration) -> Json:
    """What the browser must set, to show this calibration's account."""
    scope = Scope((), ("Uncertainty", *COST_GROUPS), observed=True)
    values: Json = found(CALIBRATION, result, scope, result.project)["set"]
    return values | {"view.stretch": len(result.project.stretches) - 1}


@job(effort_to_calibrate)
def calibration(
    request: Request, progress: Progress, until: date | None = None, with_outlook: bool = False
) -> Json:
    first = part_of(progress, 0, 2) if with_outlook else progress
    result = find_calibration(request.project, until, first)
    reply = {"set": kept(result) | {"view.totals": "ahead"} | future_in_view(result.project)}
    if len(result.project.scenarios) > 1 and request.scenario == 0:
        reply["set"] |= {"view.scenario": 1, "row": None}  # Policies belong there.
    toast = _("The baseline is calibrated. You can undo this.")
    if with_outlook:
        project, values = worked_out(result.project, part_of(progress, 1, 2))
        reply["set"] |= values
        return reply | changed(request.project, project, toast, go="calibrate/outlook")
    link = {"text": _("Try a policy"), "address": "scenarios"}
    return reply | changed(request.project, result.project, toast, link=link)
