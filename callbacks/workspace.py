"""From what the browser sends to a project and its outcomes."""

from collections.abc import Iterable
from dataclasses import asdict
from functools import lru_cache
from typing import Any, NamedTuple

from pydantic import ValidationError

from como.analysis.outcome import Outcome, outcome_of
from como.figures.study import Study, View
from como.files.examples import example
from como.model.simulation import simulate
from como.problems import InputError, Problem
from como.project import Project

Json = dict[str, Any]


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


@lru_cache(maxsize=128)
def _outcome(stripped: Project) -> Outcome:
    return outcome_of(simulate(stripped, stripped.scenarios[-1].name))


def cached_outcome(project: Project, index: int) -> Outcome:
    """Keyed by only what the run depends on, so that editing one scenario reruns no other."""
    scenario = project.scenarios[index]
    needed = (project.scenarios[0], scenario) if scenario.follows_baseline_until else (scenario,)
    return _outcome(project._unchecked(name="", notes="", observed=(), scenarios=needed))


def study_of(project: Project, workspace: Json) -> Study:
    outcomes: dict[int, Outcome] = {}

    def outcome(index: int) -> Outcome:
        if index not in outcomes:
            outcomes[index] = cached_outcome(project, index)
        return outcomes[index]

    return Study(project, outcome, read_view(workspace))


def problems_json(problems: Iterable[Problem]) -> list[Json]:
    return [asdict(problem) for problem in problems]
