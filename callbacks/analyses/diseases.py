"""Comparing diseases."""

from como.aliases import Json
from como.analysis.batches import Progress
from como.analysis.diseases import compare_diseases
from como.callbacks.actions import Request, found
from como.callbacks.findings import Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, seconds_a_run, seconds_to_calibrate
from como.catalogue import DISEASES
from como.project import Project


def _effort(project: Project) -> Effort:
    fitting = seconds_to_calibrate(project) if project.calibrated_days else 0
    return Effort(7 * (fitting + len(project.scenarios) * seconds_a_run(project)))


@job(_effort)
def diseases(request: Request, progress: Progress) -> Json:
    result = compare_diseases(request.project, progress=progress)
    return found(DISEASES, result, Scope(ignored_groups=(), observed=True), request.project)
