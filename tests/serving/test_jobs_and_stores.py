"""The limits on long work, and a data folder that is damaged."""

import errno
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

import como
from como.analysis import uncertainty
from como.callbacks import findings
from como.callbacks.jobs import worker
from como.callbacks.jobs.processes import JobFolder, live_folders
from como.cli import main
from como.storage.file_cache import FileCache
from como.workshops import database, snapshots
from tests.support import ROOT, day, project
from tests.wire import DRAW, JOB, as_json, draw_body

BANDS = {"runs": 20, "seed": 0, "scenario": 0, "outcome": "covid_deaths"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("COMO_DATA_DIR", str(tmp_path / "data"))
    (tmp_path / "data").mkdir()
    yield tmp_path / "data"
    for each in live_folders():
        each.remove()
    database._engine.cache_clear()


def start(client, name="uncertainty", made=None, args=BANDS, **answers):
    body = {"name": name, "args": args, "workspace": {"project": as_json(made or project())}}
    return client.post(JOB, json=body | answers).json


def cause(reply):
    return reply["problems"][0]["cause"]


def reply_of(client, started):
    deadline = time.monotonic() + 120
    while "progress" in (news := client.get(f"{JOB}/{started['id']}").json):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return news["reply"]


def test_jobs_are_bounded_for_a_client_and_for_the_server(folder, client_with):
    one, another = client_with(COMO_MAX_JOBS="1"), client_with()
    another.set_cookie("como_client", "another")
    running = start(one)
    assert "another calculation running" in cause(start(one))
    assert "busy" in cause(start(another, replaces=True))
    one.delete(f"{JOB}/{running['id']}")
    assert one.get(f"{JOB}/{running['id']}").json == {"lost": True}
    assert "id" in start(another)
    assert one.delete(f"{JOB}/..").status_code == 404


def test_long_work_is_announced_and_too_much_is_refused(folder, client_with):
    client, decade = client_with(), project(days=3600)
    fit = {"follow_baseline": False, "fit": True, "runs": 100, "cells": 30, "particles": 2000}
    reported = decade.replace(observed=[como.Observation(day=day(300), deaths=1)])
    refused = start(client, "hospital", reported, fit)["problems"][0]
    assert "hours, and the limit is 30 minutes" in refused["cause"]
    assert "COMO_MAX_JOB_MINUTES" in refused["remedy"]
    many = BANDS | {"runs": 10_000}
    client = client_with(COMO_MAX_JOB_MINUTES="1e6")
    assert "MB of disk, and the limit is 2,000 MB" in cause(start(client, made=decade, args=many))
    client = client_with(COMO_MAX_JOB_MEGABYTES="20000")
    assert cause(start(client, made=decade, args=many)).startswith("This will take about")
    assert live_folders() == []
    assert "id" in start(client, made=decade, args=many, accepted=True)


def test_damaged_caches_are_rebuilt(folder, client_with):
    client = client_with()
    for name in ("jobs", "findings", "uploads"):
        (folder / name).write_bytes(b"not a folder")
    key = reply_of(client, start(client))["set"]["findings.uncertainty"]
    workspace = {"project": as_json(project()), "findings": {"uncertainty": key}}

    def shown():
        findings._load.cache_clear()
        return client.post(DRAW, json=draw_body(workspace, (), ["uncertainty_summary"])).text

    assert "90% of 20 runs" in shown()
    for path in filter(lambda each: each.is_file(), folder.rglob("*")):
        content = bytearray(path.read_bytes())
        middle = slice(len(content) // 2, len(content) // 2 + 50)
        content[middle] = bytes(255 - each for each in content[middle])
        path.write_bytes(content)
    assert "no longer has the result" in shown()
    assert "Choose another" in str(reply_of(client, start(client, args=BANDS | {"scenario": 5})))


def test_a_cache_drops_its_oldest_files(folder):
    cache, keys = FileCache("test", kept_seconds=60, most_bytes=250), []
    for letter in b"abc":
        keys.append(cache.add(bytes([letter]) * 100))
        time.sleep(0.02)
    assert [cache.get(key) for key in keys] == [None, b"b" * 100, b"c" * 100]


@pytest.mark.parametrize("offset", [0, 5 * 4096])
def test_a_damaged_database_is_named_and_left_untouched(folder, capsys, offset, client_with):
    for name in ("training", "jordan", "senegal"):
        snapshots.share(como.example(name), snapshots.Visitor("browser", "127.0.0.1"))
    database.engine().dispose()
    database._engine.cache_clear()
    path = folder / "como.sqlite3"
    content = path.read_bytes()
    path.write_bytes(damaged := content[:offset] + b"\xff" * 8192 + content[offset + 8192 :])
    assert main(["serve", "--port", "0"]) == 2
    assert f"{path}: This database is damaged" in capsys.readouterr().err
    health = client_with().get("/healthz")
    assert (health.status_code, health.text) == (
        503,
        "Database: This database is damaged. It was not changed.\n",
    )
    assert path.read_bytes() == damaged


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn does not run on Windows")
def test_gunicorn_does_not_start_on_a_damaged_database(folder):
    (folder / "como.sqlite3").write_bytes(b"\xff" * 8192)
    command = [sys.executable, "-m", "gunicorn", "app:server", "--bind", "127.0.0.1:0"]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert ended.returncode and "como.sqlite3: This database is damaged" in ended.stderr


def test_the_health_check_follows_a_database_that_goes_and_returns(
    folder, client_with, monkeypatch
):
    monkeypatch.setattr(database, "_WAIT_SECONDS", 0)
    client = client_with()
    assert client.get("/healthz").text == "ok\n"
    with closing(sqlite3.connect(folder / "como.sqlite3")) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert client.get("/healthz").status_code == 503
    assert client.get("/healthz").text == "ok\n"


def test_a_disk_that_fills_during_a_job_is_named(folder, client_with, monkeypatch):
    (job := JobFolder.named("a" * 32)).path.mkdir()
    workspace = {"project": as_json(project())}
    job.write(
        "request", {"name": "uncertainty", "args": BANDS, "workspace": workspace, "language": "en"}
    )

    def full(*_arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(worker, "get_ready_beside", lambda *_server: None)
    with monkeypatch.context() as filled:
        filled.setattr(Path, "write_bytes", full)
        worker.main(str(job.path), "0", "0")
    reply = reply_of(client_with(), {"id": job.path.name})
    assert cause(reply) == "Nothing can be stored in this folder (No space left on device)."
    assert [each.name for each in job.path.iterdir()] == ["reply"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs Linux's full device")
def test_a_full_folder_of_temporary_files_is_named(monkeypatch):
    monkeypatch.setattr(uncertainty, "_MOST_IN_MEMORY", 1000)
    monkeypatch.setattr(uncertainty, "TemporaryFile", partial(open, "/dev/full", "r+b"))
    with pytest.raises(como.InputError, match=r"No space left on device.*fewer runs"):
        como.bands(project(days=30), runs=3)


def test_a_folder_that_cannot_be_written_is_named(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setenv("COMO_DATA_DIR", str(tmp_path / "file" / "data"))
    assert main(["serve", "--port", "0"]) == 2
    assert "data: Nothing can be stored in this folder" in capsys.readouterr().err
