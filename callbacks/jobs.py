"""Long work, run by Dash in a process of its own. To add some, write a function under @job.

It is called like an action, with a `progress` callback after the request.
"""

import os
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import diskcache
import psutil
from dash import Dash, DiskcacheManager, Input, Output, ctx

from como.aliases import Json
from como.analysis.batches import cores
from como.callbacks.actions import Handler, answer
from como.callbacks.visitors import client_of, language_of
from como.callbacks.workspace import problems_json
from como.data_folder import data_folder
from como.i18n import _, language
from como.problems import InputError, bad_input
from como.project.arguments import checked

JOBS: dict[str, Handler] = {}
_RUNNING = "running jobs"
_POLL_MS = 400
_NICENESS = 10
_STDERR = 2


def job(handler: Handler) -> Handler:
    JOBS[handler.__name__] = checked(handler)
    return handler


@cache
def _store() -> diskcache.Cache:
    return diskcache.Cache(data_folder() / "jobs")


def _is_alive(pid: int, born: float) -> bool:
    try:
        process = psutil.Process(pid)
        return bool(process.create_time() == born and process.status() != psutil.STATUS_ZOMBIE)
    except psutil.Error:
        return False


def take_a_turn(client: str) -> None:
    """Refuse if too many jobs run. A turn ends with its process, however that ends."""
    most = int(os.environ.get("COMO_MAX_JOBS") or max(2, cores()))
    with _store().transact():
        running = {
            pid: turn for pid, turn in _store().get(_RUNNING, {}).items() if _is_alive(pid, turn[0])
        }
        if any(owner == client for _born, owner in running.values()):
            raise bad_input(
                _("Server"),
                _("You have other work running, perhaps in another tab."),
                _("Wait for the running work to finish, or cancel it."),
            )
        if len(running) >= most:
            raise bad_input(
                _("Server"),
                _("It is busy with other people's long work."),
                _("Try again in a minute."),
            )
        _store().set(_RUNNING, running | {os.getpid(): (psutil.Process().create_time(), client)})


def _let_go_of_sockets() -> None:
    """A forked job has a copy of each of the server's connections. One that the server closes would
    stay open with nobody listening, and a user's next request on it would hang."""
    if os.name != "posix":
        return
    with Path(os.devnull).open("rb") as nothing:
        for number in (int(each.name) for each in Path("/dev/fd").iterdir()):
            with suppress(OSError):  # The listing's own number is closed by now.
                if number > _STDERR and stat.S_ISSOCK(os.fstat(number).st_mode):
                    os.dup2(nothing.fileno(), number)  # Closed, the number could be reused.


def run_job(set_progress: Callable[[float], None], message: Json) -> Json:
    _let_go_of_sockets()
    language.set(language_of(ctx.cookies, ctx.headers))
    if hasattr(os, "nice"):
        os.nice(_NICENESS)  # Another user's slider comes first.
    try:
        take_a_turn(client_of(ctx.cookies, ctx.remote))
    except InputError as refusal:
        return {"problems": problems_json(refusal.problems), "id": message["id"]}
    told = 0.0

    def progress(share: float) -> None:
        nonlocal told
        if time.monotonic() - told > _POLL_MS / 2000:
            told = time.monotonic()
            set_progress(share)

    return answer(JOBS, message, progress)


def register(app: Dash) -> None:
    app.callback(
        Output("job-reply", "data"),
        Input("job", "data"),
        background=True,
        manager=DiskcacheManager(_store()),
        interval=_POLL_MS,
        progress=Output("job-progress", "data"),
        running=[(Output("job-running", "data"), True, False)],
        cancel=[Input("job-cancel", "data")],
        prevent_initial_call=True,
    )(run_job)
