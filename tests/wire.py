"""The requests that the browser sends, for tests and benchmarks that have no browser."""

import json
import secrets
import urllib.request

ENDPOINT = "_dash-update-component"
_DRAWN = ('{"chart":["ALL"],"legend":["ALL"]}.figure', '{"panel":["ALL"]}.children', "status.data")


def action_body(action, workspace, **arguments):
    message = {"name": action, "args": arguments, "id": 1, "workspace": workspace}
    return {
        "output": "reply.data",
        "outputs": {"id": "reply", "property": "data"},
        "inputs": [{"id": "request", "property": "data", "value": message}],
        "changedPropIds": ["request.data"],
    }


def draw_body(workspace, charts=(), panels=()):
    ids = [{"chart": name, "legend": True} for name in charts], [{"panel": name} for name in panels]
    return {
        "output": f"..{'...'.join(_DRAWN)}..",
        "outputs": [
            *(
                [{"id": each, "property": name} for each in group]
                for group, name in zip(ids, ("figure", "children"), strict=True)
            ),
            {"id": "status", "property": "data"},
        ],
        "inputs": [
            {"id": "workspace", "property": "data", "value": workspace},
            *([{"id": each, "property": "id", "value": each} for each in group] for group in ids),
        ],
        "changedPropIds": ["workspace.data"],
    }


def post(url, body):
    request = urllib.request.Request(
        url + ENDPOINT, json.dumps(body).encode(), {"Content-Type": "application/json"}
    )
    with urllib.request.urlopen(request, timeout=60) as response:
        return json.load(response)["response"]


def act(url, action, workspace, **arguments):
    return post(url, action_body(action, workspace, **arguments))["reply"]["data"]


def as_json(project):
    return project.model_dump(mode="json")


def group_workspace(workshop, name, value, secret=None):
    """A group that has set its first row to `value`."""
    project = as_json(workshop.for_a_group())
    project["scenarios"][1]["name"] = name
    project["scenarios"][1]["rows"][0]["value"] = value
    return {
        "project": project,
        "workshop": {"token": workshop.room, "group": secret or secrets.token_hex(16)},
    }
