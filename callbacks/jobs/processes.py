"""A job's process, and the folder through which any of the server's workers talks to it.

Each is a fresh interpreter, on every system: Windows cannot fork, and it is unsafe on macOS.
Loading the model takes seconds, so one is started ahead, and waits.
"""

import hashlib
import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import psutil

import como
from como.files.examples import example
from como.model.simulation import solve
from como.storage.data_folder import cache_folder, cannot_write, write_whole

_KEPT_SECONDS = 7 * 24 * 3600  # An answer waits for a browser that was closed.
_SERVER = secrets.token_hex(8)  # Another server on this folder may have other settings.
_AFTER_SLIDERS = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
_TURN_SECONDS = 5
_children: list[subprocess.Popen[bytes]] = []


def living(pid: int, born: float) -> psutil.Process | None:
    """A number alone may belong to another process by now."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        if abs(process.create_time() - born) < 2 and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None


@dataclass(frozen=True)
class JobFolder:
    path: Path

    @classmethod
    def named(cls, name: str) -> Self | None:
        return cls(cache_folder("jobs") / name) if re.fullmatch("[0-9a-f]{32}", name) else None

    def read(self, part: str) -> Any:
        """None if it is absent or damaged."""
        try:
            return json.loads((self.path / part).read_bytes())
        except (OSError, ValueError):
            return None

    def write(self, part: str, value: object) -> None:
        write_whole(self.path / part, json.dumps(value).encode())

    def reply_in_place(self, value: object) -> None:
        """For a full disk: a short reply takes the room that the request has."""
        with (request := self.path / "request").open("r+b") as file:
            file.write(json.dumps(value).encode())
            file.truncate()
        request.replace(self.path / "reply")

    def claim(self, client: str) -> bool:
        """Only the first to try succeeds."""
        try:
            with (self.path / "client").open("x", encoding="utf-8") as file:
                json.dump(client, file)
        except (FileExistsError, FileNotFoundError):
            return False
        return True

    @property
    def process(self) -> psutil.Process | None:
        match self.read("process"):
            case {"pid": int(pid), "born": float(born)}:
                return living(pid, born)
        return None

    @property
    def is_spare(self) -> bool:
        return self.read("server") == _SERVER and not (self.path / "client").exists()

    def remove(self) -> None:
        if process := self.process:
            with suppress(psutil.Error):
                # On Windows a virtual environment's Python starts the real one as its child.
                for each in (*process.children(recursive=True), process):
                    each.kill()
        shutil.rmtree(self.path, ignore_errors=True)


def live_folders() -> list[JobFolder]:
    """Those whose process has not ended. Old ones are removed on the way."""
    _children[:] = [each for each in _children if each.poll() is None]
    found = []
    for folder in map(JobFolder, cache_folder("jobs").iterdir()):
        if folder.process:
            found.append(folder)
        else:
            with suppress(OSError):
                if time.time() - folder.path.stat().st_mtime > _KEPT_SECONDS:
                    folder.remove()
    return found


def running_jobs() -> list[JobFolder]:
    return [
        each
        for each in live_folders()
        if each.read("client") and not (each.path / "reply").exists()
    ]


def _start_process() -> JobFolder:
    folder = JobFolder(cache_folder("jobs") / secrets.token_hex(16))
    _launch("como.callbacks.jobs.worker", folder)
    return folder


def resident_folder(program: str) -> JobFolder:
    """Of a program that all of this server's workers share."""
    name = hashlib.sha256(f"{_SERVER} {program}".encode()).hexdigest()[:32]
    return JobFolder(cache_folder("jobs") / name)


def start_resident(program: str) -> JobFolder:
    """Unless it is running. It gives way even to jobs."""
    if not (folder := resident_folder(program)).process:
        turn = folder.path.with_name(f".{folder.path.name}-{int(time.time() / _TURN_SECONDS)}")
        with suppress(FileExistsError):  # Another worker is starting it.
            _make(turn, exist_ok=False)
            _launch(program, folder, getattr(psutil, "IDLE_PRIORITY_CLASS", 19))
    _make(folder.path)
    return folder


def _make(path: Path, *, exist_ok: bool = True) -> None:
    try:
        path.mkdir(exist_ok=exist_ok)
    except OSError as failure:
        raise failure if isinstance(failure, FileExistsError) else cannot_write(failure) from None


def _launch(program: str, folder: JobFolder, priority: int = _AFTER_SLIDERS) -> None:
    server = psutil.Process()
    _make(folder.path)
    # It must import this very copy of the package, wherever it is started.
    paths = filter(None, (str(Path(como.__file__).parent.parent), os.environ.get("PYTHONPATH")))
    arguments = (folder.path, server.pid, server.create_time())
    child = subprocess.Popen(
        [sys.executable, "-P", "-m", program, *map(str, arguments)],
        stdin=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
    )
    _children.append(child)
    with suppress(psutil.Error):  # If it has ended already, its job is reported as lost.
        process = psutil.Process(child.pid)
        folder.write("process", {"pid": child.pid, "born": process.create_time()})
        process.nice(priority)


def get_ready_beside(server_pid: int, born: float) -> None:
    """For a program that was started so. It loads the model, and ends with the server."""

    def watch() -> None:
        while living(server_pid, born):
            time.sleep(1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    solve(example("training").replace(solver="scipy"), "baseline", quick=True)


def keep_one_ready() -> None:
    if not any(each.is_spare for each in live_folders()):
        _start_process().write("server", _SERVER)


def start_job(client: str, request: object) -> JobFolder:
    folder = next((each for each in live_folders() if each.is_spare and each.claim(client)), None)
    if folder is None:
        folder = _start_process()
        folder.claim(client)
    folder.write("request", request)
    return folder
