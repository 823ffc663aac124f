"""From what the browser sends to a project and its outcomes."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import msgspec
from pydantic import ValidationError

from como.aliases import Json
from como.analysis.outcome import Spread
from como.analysis.runs import cached_outcome, passing_outcome
from como.callbacks.findings import Findings
from como.callbacks.rooms import in_workshop
from como.callbacks.uploads import preview_in, purpose_of
from como.figures.study import Study, plain_study
from como.figures.view import View
from como.files.examples import example
from como.i18n import COVID
from como.problems import InputError, Problem
from como.project import Project, Scenario
from como.project.fields import LargeParts
from como.project.limits import LONGEST_NAME
from como.project.names import canonical_name

_ONE_LEVEL = msgspec.json.Decoder(dict[str, msgspec.Raw])


def disease_in(workspace: Json) -> str:
    """Even of a project that has errors."""
    match workspace:
        case {"project": {"disease": str(name)}} if name.strip():
            return canonical_name(name[:LONGEST_NAME])
    return COVID


def read_draft(workspace: Json) -> tuple[Project | None, tuple[Problem, ...]]:
    """The project on screen, or its errors."""
    try:
        return _project_of(workspace.get("project")), ()
    except InputError as failure:
        return None, failure.problems


def read_question(body: bytes) -> Json:
    """A drawing's request. Its project's large parts stay as text, since they seldom change."""
    question = _ONE_LEVEL.decode(body)
    workspace = _ONE_LEVEL.decode(question.pop("workspace"))
    project = _ONE_LEVEL.decode(workspace.pop("project"))
    large = {name: project.pop(name) for name in LargeParts.model_fields if name in project}
    return _decoded(question) | {
        "workspace": _decoded(workspace) | {"project": _decoded(project) | large}
    }


def _decoded(parts: Json) -> Json:
    return {
        name: _value(each) if isinstance(each, msgspec.Raw) else each
        for name, each in parts.items()
    }


def _value(text: msgspec.Raw) -> Any:
    try:
        return msgspec.json.decode(text)
    except ValueError:  # Such as 1e999, which the project's checks must see and refuse.
        return json.loads(bytes(text))


@lru_cache(maxsize=128)
def _part_in(name: str, text: bytes) -> object:
    return getattr(LargeParts(**{name: msgspec.json.decode(text)}), name)


@lru_cache(maxsize=32)
def _scenario_in(text: bytes) -> Scenario:
    return Scenario.model_validate(msgspec.json.decode(text))


def _project_of(given: Any) -> Project:
    """Its large parts and most of its scenarios are the same as in the last request."""
    with suppress(InputError, ValidationError, AttributeError, KeyError, TypeError, ValueError):
        large = given.keys() & LargeParts.model_fields.keys()
        parts = {name: _part_in(name, msgspec.json.encode(given[name])) for name in large}
        parts["scenarios"] = [
            _scenario_in(msgspec.json.encode(each)) for each in given["scenarios"]
        ]
        given = given | parts
    # After a failure, it is all checked together.
    return Project.model_validate(_decoded(given) if isinstance(given, dict) else given)


def usable_projects(own: Project | None, workspace: Json) -> Iterator[Project]:
    """The project on screen if it is valid, then the last one that could be drawn, if it is
    sent."""
    if own:
        yield own
    if workspace.get("fallback"):
        with suppress(InputError):
            yield Project.model_validate(workspace["fallback"])


def any_project(workspace: Json) -> Project:
    """Good enough to lay a page out; the browser then fills in the real values."""
    own, _errors = read_draft(workspace)
    return next(usable_projects(own, workspace), None) or example("training")


def read_view(workspace: Json) -> View:
    try:
        return View.model_validate(workspace.get("view") or {})
    except ValidationError:
        return View()


def study_of(project: Project, workspace: Json, spreads: Mapping[int, Spread] = {}) -> Study:
    if workspace.get("page") == "reports":
        upload = {"preview": preview_in(workspace, project), "purpose": purpose_of(workspace)}
        return plain_study(project, upload)
    findings = Findings(project, workspace.get("findings"))
    run = passing_outcome if workspace.get("dragging") else cached_outcome
    study = plain_study(project, findings, read_view(workspace), findings.outdated(), run, spreads)
    return in_workshop(study, workspace, run)


def problems_json(problems: Iterable[Problem]) -> list[Json]:
    return [dict(vars(problem)) for problem in problems]
