"""The program that works out ranges. It stays, since it remembers what an edit leaves alone."""

import logging
import os
import sys
import time
from contextlib import suppress
from itertools import repeat
from pathlib import Path

from como.aliases import Json
from como.analysis.ranges import FIRST_RUNS, RUNS, Ranges, range_inputs
from como.callbacks.jobs.processes import JobFolder, get_ready_beside
from como.callbacks.ranges.asking import DRAGGED, WANTED
from como.callbacks.ranges.store import is_kept, keep, key_of
from como.model.triggers import has_triggers
from como.problems import InputError
from como.project import Project

_IDLE_SECONDS = 15 * 60
_BASELINES = 2
_TICK = 0.02  # Seconds.
_AFTER_A_DRAG = 0.5  # Seconds, in which its last charts are drawn.
_MOST_PAUSED = 10  # Seconds for each request. On a busy server someone is always dragging.


class _NoLongerWantedError(Exception):
    pass


def _in_turn(project: Project) -> list[tuple[int, int]]:
    """Scenarios and numbers of runs. All runs are shown once the baseline has them, so it waits
    for the others, but not for triggers, which are slow."""
    order = sorted(
        range(len(project.scenarios)),
        key=lambda at: (has_triggers(project, project.scenarios[at]), at == 0),
    )
    first = [] if is_kept(key_of(project, 0, RUNS)) else sorted(order, key=lambda at: at > 0)
    return [*((at, FIRST_RUNS) for at in first), *((at, RUNS) for at in order)]


def _is_dragged(folder: JobFolder) -> bool:
    with suppress(OSError):
        return abs(time.time() - (folder.path / DRAGGED).stat().st_mtime) < _AFTER_A_DRAG
    return False


def _answer(ranges: Ranges, folder: JobFolder, name: str, request: Json) -> None:
    project = Project.model_validate(request["project"])
    pauses = repeat(_TICK, round(_MOST_PAUSED / _TICK))
    for index, runs in _in_turn(project):
        whole = key_of(project, index, RUNS)

        def progress(_share: float, whole: str = whole) -> None:
            while _is_dragged(folder) and (pause := next(pauses, 0)):
                time.sleep(pause)
            if (newer := folder.read(name)) and whole not in newer["keys"]:
                raise _NoLongerWantedError

        if not is_kept(key := key_of(project, index, runs)):
            progress(0)
            try:
                spread = ranges.spread(range_inputs(project, index), runs, progress)
            except _NoLongerWantedError:
                raise
            except Exception as failure:
                if not isinstance(failure, InputError):  # As when the solver refuses a draw.
                    logging.getLogger("como").exception("The ranges failed.")
                spread = None
            keep(key, spread)


def _oldest_request(folder: JobFolder) -> tuple[str, Json] | None:
    with suppress(OSError):  # Windows refuses while the server is writing it.
        for path in sorted(folder.path.glob(f"{WANTED}*"), key=lambda each: each.stat().st_mtime):
            path.replace(taken := folder.path / "taken")
            request = folder.read(taken.name)
            taken.unlink()  # The project is kept no longer than is needed.
            if request:
                return path.name, request
    return None


def main(path: str, server_pid: str, server_born: str) -> None:
    os.environ.pop("COMO_DASK_SCHEDULER", None)  # What is remembered is in this process.
    get_ready_beside(int(server_pid), float(server_born))
    folder, ranges, last = JobFolder(Path(path)), Ranges(_BASELINES), time.monotonic()
    while folder.path.exists() and time.monotonic() - last < _IDLE_SECONDS:
        if wanted := _oldest_request(folder):
            with suppress(_NoLongerWantedError, InputError):
                _answer(ranges, folder, *wanted)
            last = time.monotonic()
        else:
            time.sleep(_TICK)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):  # Ctrl+C in the server's window reaches this process too.
        main(*sys.argv[1:])
