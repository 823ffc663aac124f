"""What an action gets, and the replies that it can give. listing.py names every action.

Its keyword arguments come from the form of the same name and from its button, checked against
their annotations. Its reply is carried out by assets/requests.js.
"""

import base64
import binascii
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from como.aliases import Json
from como.analysis.future import has_future
from como.callbacks.findings import Scope, keep
from como.callbacks.workspace import disease_in, problems_json, read_view, study_of
from como.catalogue import Analysis
from como.figures.study import Study
from como.i18n import _, ngettext, speaking_of
from como.problems import InputError, Problem, bad_input
from como.project import Project
from como.project.differences import differences_from_defaults


@dataclass(frozen=True)
class Request:
    workspace: Json

    @cached_property
    def project(self) -> Project:
        """Refuses a project with errors: nothing is worked out from, or saved as, a stand-in."""
        return Project.model_validate(self.workspace.get("project"))

    @cached_property
    def study(self) -> Study:
        return study_of(self.project, self.workspace)

    @property
    def scenario(self) -> int:
        return self.study.valid_index(read_view(self.workspace).scenario)

    def scenario_name(self, index: int) -> str:
        if not 0 <= index < len(self.project.scenarios):
            raise bad_input(_("Scenarios"), _("That scenario was deleted."), _("Choose another."))
        return self.project.scenarios[index].name


Handler = Callable[..., Json]


def answer(handler: Handler, message: Json, *first: object) -> Json:
    try:
        with speaking_of(disease_in(message["workspace"])):
            reply = handler(Request(message["workspace"]), *first, **message.get("args", {}))
    except InputError as refusal:
        reply = {"problems": problems_json(refusal.problems)}
    return reply


def decode(content: str, name: str) -> bytes:
    try:
        return base64.b64decode(content, validate=True)
    except binascii.Error:
        raise bad_input(name, _("The upload arrived damaged."), _("Try again.")) from None


def future_in_view(project: Project) -> Json:
    """A calibrated project's charts go on past its reports, and its totals begin after them."""
    return {"view.period": "whole", "view.totals": "ahead"} if has_future(project) else {}


def opened(project: Project, notices: Iterable[Problem] = ()) -> Json:
    count = len(list(differences_from_defaults(project)))
    differing = ngettext(
        "{count} input differs from the defaults", "{count} inputs differ from the defaults", count
    )
    return {
        "open": project.model_dump(mode="json"),
        "notices": problems_json(notices),
        "set": future_in_view(project),
        "toast": _("“{name}” is open.").format(name=project.name),
        "link": {"text": differing.format(count=count), "address": "data/start"},
    }


def changed(before: Project, after: Project, toast: str = "", **more: Any) -> Json:
    """Only what differs, so that an edit made while this was on its way is not lost."""
    changes: Json = {}

    def compare(path: str, old: Any, new: Any) -> None:
        if isinstance(old, dict) and isinstance(new, dict):
            for key in new:
                compare(f"{path}.{key}", old.get(key), new[key])
        elif path == "project.scenarios" and len(old) == len(new):
            for index, pair in enumerate(zip(old, new, strict=True)):
                compare(f"{path}.{index}", *pair)
        elif old != new:
            changes[path] = new

    compare("project", before.model_dump(mode="json"), after.model_dump(mode="json"))
    return {"changes": changes, "toast": toast, **more}


def download(name: str, content: bytes) -> Json:
    return {"download": {"name": name, "content": base64.b64encode(content).decode()}}


def found(analysis: Analysis, finding: object, scope: Scope, *projects: Project) -> Json:
    """A job's reply. The finding holds for each of `projects`."""
    return {"set": {f"findings.{analysis.key}": keep(finding, scope, projects)}}


def finding_of(request: Request, name: str) -> Any:
    if (finding := request.study.finding(name)) is None:
        raise bad_input(
            _("Analyses"),
            _("This analysis has no result for the current project."),
            _("Run the analysis again."),
        )
    return finding
