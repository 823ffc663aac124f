"""The program of a job's process. It loads the model, waits for one request, and answers it."""

import logging
import sys
import time
from contextlib import suppress
from pathlib import Path

from como.aliases import Json
from como.callbacks.actions import answer
from como.callbacks.jobs.listing import JOBS
from como.callbacks.jobs.processes import JobFolder, get_ready_beside
from como.callbacks.workspace import problems_json
from como.i18n import language
from como.problems import InputError

_IDLE_SECONDS = 15 * 60
_TELL_EVERY_SECONDS = 0.2


def _wait_for_request(folder: JobFolder) -> Json | None:
    started = time.monotonic()
    while (request := folder.read("request")) is None:
        is_idle = time.monotonic() - started > _IDLE_SECONDS
        if not folder.path.exists() or (is_idle and folder.claim("")):
            return None
        time.sleep(0.05)
    return dict(request)


def _carry_out(folder: JobFolder, request: Json) -> Json:
    told = 0.0

    def progress(share: float) -> None:
        nonlocal told
        if time.monotonic() - told > _TELL_EVERY_SECONDS:
            told = time.monotonic()
            with suppress(InputError):  # Windows refuses while the server is reading the last.
                folder.write("progress", share)

    language.set(request["language"])
    try:
        return answer(JOBS[request["name"]].run, request, progress)
    except Exception:
        logging.getLogger("como").exception("The job “%s” failed.", request["name"])
        return {"fault": True}


def _reply(folder: JobFolder, reply: Json) -> None:
    try:
        folder.write("reply", reply)
    except InputError as refusal:
        folder.reply_in_place({"problems": problems_json(refusal.problems)})
    (folder.path / "request").unlink(missing_ok=True)  # The project is kept no longer than needed.


def main(path: str, server_pid: str, server_born: str) -> None:
    get_ready_beside(int(server_pid), float(server_born))
    folder = JobFolder(Path(path))
    if request := _wait_for_request(folder):
        _reply(folder, _carry_out(folder, request))


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):  # Ctrl+C in the server's window reaches this process too.
        main(*sys.argv[1:])
