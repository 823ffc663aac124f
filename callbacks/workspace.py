"""From what the browser sends to a project and its outcomes."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import NamedTuple

from pydantic import ValidationError

from como.aliases import Json
from como.callbacks.findings import Findings
from como.callbacks.rooms import in_workshop
from como.figures.study import Study, View, plain_study
from como.files.examples import example
from como.problems import InputError, Problem
from como.project import Project


class Draft(NamedTuple):
    """While the project on screen has errors, the last one without any stands in, if it is sent."""

    project: Project | None
    errors: tuple[Problem, ...]


def read_draft(workspace: Json) -> Draft:
    try:
        return Draft(Project.model_validate(workspace.get("project")), ())
    except InputError as failure:
        return Draft(last_valid(workspace), failure.problems)


def last_valid(workspace: Json) -> Project | None:
    try:
        return Project.model_validate(workspace["fallback"]) if workspace.get("fallback") else None
    except InputError:
        return None


def any_project(workspace: Json) -> Project:
    """Good enough to lay a page out; the browser then fills in the real values."""
    return read_draft(workspace).project or example("training")


def read_view(workspace: Json) -> View:
    try:
        return View.model_validate(workspace.get("view") or {})
    except ValidationError:
        return View()


def study_of(project: Project, workspace: Json) -> Study:
    findings = Findings(project, workspace.get("findings"))
    return in_workshop(
        plain_study(project, findings, read_view(workspace), findings.outdated()), workspace
    )


def problems_json(problems: Iterable[Problem]) -> list[Json]:
    return [asdict(problem) for problem in problems]
