"""Installing and starting on someone else's laptop."""

import http.client
import mimetypes
import socket
import subprocess
import sys
import threading

import flask
import pytest

from como.cli import main
from como.serving import desktop, server
from como.serving.guards import guard
from scripts import pack, run
from tests.support import ROOT


def test_scripts_keep_their_type_whatever_the_registry_says(client_with):
    for suffix in (".js", ".css"):
        mimetypes.add_type("text/plain", suffix)
    client = client_with()
    client.get("/")
    for address, expected in (
        ("/assets/shell.js", "text/javascript"),
        ("/_dash-component-suites/dash/html/dash_html_components.min.js", "text/javascript"),
        ("/assets/base.css", "text/css"),
    ):
        assert client.get(address).mimetype == expected


@pytest.mark.parametrize(("proxies", "seen"), [("1", "https 10.1.2.3"), ("0", "http 127.0.0.1")])
def test_waitress_holds_a_room_of_connections_and_passes_on_the_proxy_headers(
    monkeypatch, proxies, seen
):
    import waitress

    monkeypatch.setenv("COMO_PROXIES", proxies)
    application, made = flask.Flask(__name__), []
    guard(application)
    application.add_url_rule(
        "/", "who", lambda: f"{flask.request.scheme} {flask.request.remote_addr}"
    )
    monkeypatch.setattr(
        waitress,
        "serve",
        lambda app, _quiet, **more: made.append(waitress.create_server(app, **more)),
    )
    server._waitress(application, listener := socket.create_server(("127.0.0.1", 0)))
    threading.Thread(target=made[0].run, daemon=True).start()
    phones = [
        http.client.HTTPConnection(*listener.getsockname(), timeout=5) for _each in range(360)
    ]
    for phone in phones:
        phone.request(
            "GET", "/", headers={"X-Forwarded-For": "10.1.2.3", "X-Forwarded-Proto": "https"}
        )
        assert phone.getresponse().read().decode() == seen
    for phone in phones:
        phone.close()


def test_a_second_double_click_opens_the_dashboard_that_is_running(monkeypatch, tmp_path, capsys):
    opened = []
    monkeypatch.setenv("COMO_DATA_DIR", str(tmp_path))
    monkeypatch.setattr(desktop, "is_attended", lambda: True)
    monkeypatch.setattr(desktop, "open_browser", opened.append)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port)]) == 2
        assert "Close the program that uses it" in capsys.readouterr().err
        desktop.note_running("127.0.0.1", port, address := f"http://127.0.0.1:{port}/")
        assert main(["serve", "--port", str(port)]) == 0
        assert main(["serve", "--port", str(port), "--no-browser"]) == 2
        assert main(["serve", "--port", str(port), "--host", "0.0.0.0"]) == 2
    assert opened == [address]


def test_no_browser_opens_for_a_script(monkeypatch):
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.delenv("SSH_CONNECTION", raising=False)
    for is_terminal in (True, False):
        monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: answer)
        assert desktop.is_attended() is is_terminal


@pytest.mark.parametrize(
    ("platform", "version", "packed", "told"),
    [
        ("windows", "3.15", None, ""),
        ("macos-intel", "3.13", None, ""),
        ("macos-intel", "3.14", None, "only for Python 3.11, 3.12, 3.13, and this is Python 3.14"),
        ("macos", "3.9", None, "Install Python 3.13"),
        ("linux", "3.16", None, "Install Python 3.13"),
        ("win32", "3.13", None, "32-bit"),
        ("windows", "3.14", {"windows": ["3.12"]}, "Install Python 3.12"),
        ("macos", "3.13", {"windows": ["3.13"]}, "packed for macos"),
    ],
)
def test_an_unsuitable_python_is_named(platform, version, packed, told):
    reason = run.unsuitable(platform, version, packed)
    assert told in reason and bool(reason) == bool(told)


def test_a_failed_install_names_its_cause():
    missing = "ERROR: No matching distribution found for llvmlite==0.50.0"
    assert "no build of llvmlite==0.50.0 for Python" in run.explain(missing)
    offline = f"WARNING: Retrying after connection broken by 'NewConnectionError'\n{missing}"
    assert "Check the connection" in run.explain(offline)
    assert "disk is full" in run.explain("ERROR: [Errno 28] No space left on device")


def test_each_platform_gets_one_version_of_each_package():
    for platform, versions in run.PYTHONS.items():
        for version in versions:
            names = [each.partition("==")[0] for each in pack.pins_for(platform, version)]
            assert len(names) == len(set(names)) and {"numpy", "numba", "scipy"} <= set(names)
            assert "waitress" in names and ("gunicorn" in names) != platform.startswith("windows")
    assert "numba==0.62.1" in pack.pins_for("macos-intel", "3.13")


def test_packing_leaves_a_folder_of_other_files_alone(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    command = [sys.executable, ROOT / "scripts" / "pack.py", "windows", tmp_path]
    assert "is not empty" in subprocess.run(command, capture_output=True, text=True).stderr
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine"]
