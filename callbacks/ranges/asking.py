"""Finding a project's ranges, and asking for those that are missing."""

import hashlib
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import flask
import msgspec
from dash import Dash

from como.aliases import Json
from como.analysis.outcome import Spread
from como.analysis.ranges import FIRST_RUNS, RUNS, has_ranges
from como.callbacks.jobs.processes import JobFolder, resident_folder, start_resident
from como.callbacks.ranges.store import is_kept, key_of, load
from como.layouts.registry import RANGES_ROUTE
from como.problems import InputError
from como.project import Observation, Project
from como.project.remembering import remembered
from como.storage.data_folder import write_whole

WORKER, WANTED, DRAGGED = "como.callbacks.ranges.worker", "wanted-", "dragged"
_MOST_WAITING = 50
_LONGEST_WAIT = 90  # Seconds, for a download.


class Found(NamedTuple):
    spreads: dict[int, Spread]  # By scenario, all of the same number of runs.
    awaited: list[str]  # Keys. Any of them would add to what is shown.


def _found(project: Project, runs: int) -> Found:
    found = Found({}, [])
    for index in range(len(project.scenarios)):
        try:
            if spread := load(key := key_of(project, index, runs)):
                found.spreads[index] = spread
        except KeyError:
            found.awaited.append(key)
    return found


def find_ranges(project: Project, asker: object) -> Found:
    """Each asker's newest request replaces its earlier one."""
    if not has_ranges(project):
        return Found({}, [])
    try:
        found = _found(project, RUNS)
        if not found.awaited:
            return found
        _ask(project, asker, found.awaited)
        if (baseline := key_of(project, 0, RUNS)) in found.awaited:
            first = _found(project, FIRST_RUNS)
            return Found(first.spreads, [*first.awaited, baseline])
    except InputError:  # The data folder is full. Single runs are still right.
        return Found({}, [])
    return found


def _ask(project: Project, asker: object, keys: list[str]) -> None:
    folder, name = start_resident(WORKER), hashlib.sha256(str(asker).encode()).hexdigest()
    if len(list(folder.path.glob(f"{WANTED}*"))) < _MOST_WAITING:
        request = {"keys": keys, "project": msgspec.Raw(_as_json(project))}
        write_whole(folder.path / (WANTED + name), msgspec.json.encode(request))


def _as_json(project: Project) -> bytes:
    """The reports are most of it, and seldom change."""
    rest = project.model_dump_json(exclude={"observed"}).encode()
    return b'{"observed":%b,%b' % (_reports_json(project.observed), rest[1:])


@remembered
def _reports_json(observed: Sequence[Observation]) -> bytes:
    return f"[{','.join(each.model_dump_json() for each in observed)}]".encode()


def give_way() -> None:
    """To someone who drags a slider. A low priority is not enough: cores share their caches."""
    with suppress(OSError):  # No ranges have been asked for.
        (resident_folder(WORKER).path / DRAGGED).touch()


def wait_for_ranges(project: Project, asker: object) -> dict[int, Spread]:
    """For a download, which must not depend on how soon it was asked for."""
    found, deadline = find_ranges(project, asker), time.monotonic() + _LONGEST_WAIT
    while found.awaited and time.monotonic() < deadline:
        time.sleep(0.1)
        if any(map(is_kept, found.awaited)):
            found = find_ranges(project, asker)
    return found.spreads


def _get_ready() -> Json:
    """While a calibration runs, since the process takes seconds to load."""
    with suppress(InputError):
        start_resident(WORKER)
    return {}


def _news() -> Json:
    keys = flask.request.args.getlist("key")
    folder: JobFolder = resident_folder(WORKER)
    return {"hasCome": any(map(is_kept, keys)), "isWorking": folder.process is not None}


def register(app: Dash) -> None:
    app.server.add_url_rule(f"/{RANGES_ROUTE}", "ranges", _news)
    app.server.add_url_rule(f"/{RANGES_ROUTE}", "prepare_ranges", _get_ready, methods=["PUT"])
