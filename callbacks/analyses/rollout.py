"""Running the rollout by region, and loading its regions."""

from typing import Any

from como.aliases import Json
from como.analysis.batches import Progress
from como.callbacks.actions import Request, action, decode, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.files.regions import read_regions
from como.other_models.rollout import compare_rollouts


@job
def rollout(request: Request, progress: Progress, **form: Any) -> Json:
    return found(
        "rollout",
        compare_rollouts(request.project, progress=progress, **form),
        Scope((), COST_GROUPS),
        request.project,
    )


@action
def load_regions(_request: Request, name: str, content: str) -> Json:
    return {
        "changes": {
            "forms.rollout.regions": [
                each.model_dump() for each in read_regions(decode(content, name), name)
            ]
        }
    }
