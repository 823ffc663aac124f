"""The reply when a finding becomes a scenario."""

from como.aliases import Json
from como.callbacks.actions import Request, changed
from como.i18n import _
from como.project import Project


def scenario_added(request: Request, project: Project, more: str = "") -> Json:
    toast = _("“{name}” is now a scenario.").format(name=project.scenarios[-1].name)
    return changed(
        request.project,
        project,
        f"{toast} {more}".strip(),
        link={"text": _("Compare"), "address": "compare"},
    )
