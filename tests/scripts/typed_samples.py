"""Prints TypeScript for scripts/check_scripts.sh: the names that Python owns, and real answers of
the server, each of which must fit its type in scripts/javascript/types."""

import base64
import inspect
import json
import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from datetime import timedelta

from flask.testing import FlaskClient

from como.aliases import Json
from como.callbacks.jobs.listing import JOBS
from como.callbacks.jobs.processes import JobFolder
from como.callbacks.listing import ACTIONS
from como.callbacks.policies import policy_added
from como.files.examples import example
from como.layouts.browser_setup import browser_setup
from como.layouts.registry import RANGES_ROUTE, ROOM_ROUTE
from como.policies.cards import POLICIES
from como.project import Project, Stretch, Wave
from como.project.parameters import PARAMETERS
from como.serving.web import create_app
from como.workshops import rooms
from tests.support import ROOT
from tests.wire import DRAW, ENDPOINT, JOB, action_body, as_json, draw_body

Samples = Iterator[tuple[str, object]]


def _one_of(names: Iterable[str]) -> str:
    return " | ".join(map(json.dumps, names))


def _names() -> Iterator[str]:
    yield f"type Texts = {json.dumps(browser_setup()['texts'])};"
    yield f"type ParameterName = {_one_of(PARAMETERS)};"
    yield f"type JobName = {_one_of(JOBS)};"
    for handler in ACTIONS.values():
        _request, *arguments = inspect.signature(handler).parameters.values()
        fields = "; ".join(map(_field, arguments))
        yield f"interface Actions {{ {handler.__name__}: {{ {fields} }} }}"


def _field(argument: inspect.Parameter) -> str:
    if argument.kind is argument.VAR_KEYWORD:
        return "[name: string]: unknown"
    return f"{argument.name}{'' if argument.default is argument.empty else '?'}: unknown"


def _definitions() -> Iterator[str]:
    """A member that is declared must be defined by some script."""
    scripts = "".join(each.read_text("utf-8") for each in (ROOT / "assets").glob("*.js"))
    for declared, owner, from_the_start in (
        ("Como", "como", ["commands", "hooks", "listeners"]),
        ("Commands", "como.commands", []),
        ("Hooks", "como.hooks", []),
    ):
        defined = {*re.findall(rf"{re.escape(owner)}\.(\w+) = ", scripts), *from_the_start}
        yield f"(declared: keyof {declared}): {_one_of(sorted(defined))} => declared;"


def _with_everything() -> Project:
    project = example("training")
    today = project.start + timedelta(days=60)
    project = project.replace(
        stretches=[Stretch(start=project.start)],
        calibrated_until=today,
        next_wave=Wave(start=today + timedelta(days=30)),
    )
    project, index = policy_added(project, "vaccinate", None)
    for policy in ("tighten", "respond"):
        project, index = policy_added(project, policy, index)
    return project


def _act(client: FlaskClient, action: str, workspace: Json, **arguments: object) -> Json:
    answer = client.post(ENDPOINT, json=action_body(action, workspace, **arguments)).json
    return answer["response"]["reply"]["data"]


def _drawings(client: FlaskClient, project: Json) -> Samples:
    view = {"scenario": len(project["scenarios"]) - 1}
    for page, chart in (("scenarios", "timeline"), ("calibrate", "transmission")):
        # A drag starts no process for the ranges.
        workspace = {"project": project, "view": view, "page": page, "dragging": True}
        yield "Drawing", client.post(DRAW, json=draw_body(workspace, [chart])).json
    yield "Drawing", client.post(DRAW, json=draw_body({"project": project | {"end": ""}})).json
    yield "RangesNews", client.get(RANGES_ROUTE).json


def _replies(client: FlaskClient, workspace: Json) -> Samples:
    yield "Reply", _act(client, "new_project", workspace, country="KEN")
    yield "Reply", _act(client, "add_policy", workspace, policy="beds")
    yield "Reply", _act(client, "add_policy", workspace, policy="none")
    yield "Reply", _act(client, "download_json", workspace)
    content = base64.b64encode(b"date,cases").decode()
    yield "Reply", _act(client, "load_observed", workspace, name="a.csv", content=content)
    yield "Reply", _act(client, "drop_reports", {"upload": {"is_guided": True}})


def _room(client: FlaskClient, workspace: Json) -> Samples:
    key = _act(client, "open_exercise", workspace)["go"].removeprefix("host/")
    workspace = workspace | {"workshop": {"token": rooms.find(key).room, "group": "a" * 32}}
    yield "Drawing", client.post(DRAW, json=draw_body(workspace | {"page": "group"})).json
    for name in ("poll_workshop", "submit_entry"):
        yield "Reply", client.post(ROOM_ROUTE, json={"name": name, "workspace": workspace}).json


def _job(client: FlaskClient) -> Samples:
    message = {"name": "calibration", "args": {}, "accepted": True}
    yield 'JobRoute["POST"]', client.post(JOB, json=message | {"workspace": {}}).json
    workspace = {"project": as_json(example("training"))}
    started = client.post(JOB, json=message | {"workspace": workspace}).json
    address, folder = f"{JOB}/{started['id']}", JobFolder.named(started["id"])
    yield "StartedJob", started
    yield "JobNews", client.get(address).json
    folder.write("reply", {"fault": True})
    yield "JobNews", client.get(address).json
    yield 'JobRoute["DELETE"]', client.delete(address).json
    yield "JobNews", client.get(address).json


def _samples(client: FlaskClient) -> Samples:
    project = as_json(_with_everything())
    yield "Setup", browser_setup()
    yield "Project", project
    yield "Policy[]", list(POLICIES)
    yield from _drawings(client, project)
    yield from _replies(client, {"project": project})
    yield from _room(client, {"project": project})
    yield from _job(client)


def _checked(declared: str, value: object) -> str:
    """Figures hold much that only plotly reads, so they alone may have undeclared fields."""
    if declared == "Drawing":
        figures = ", ".join(f"withMore({json.dumps(each)})" for each in value.pop("figures"))
        return f"({{ figures: [{figures}], {json.dumps(value, indent=1)[1:]}) satisfies Drawing;"
    return f"({json.dumps(value, indent=1)}) satisfies {declared};"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for setting in [each for each in os.environ if each.startswith("COMO_")]:
            del os.environ[setting]
        os.environ["COMO_DATA_DIR"] = folder
        samples = _samples(create_app().server.test_client())
        print("declare function withMore<Value>(value: Value): Value;")
        print(*_names(), *_definitions(), *(_checked(*each) for each in samples), sep="\n")
