"""The password, headers, limits, a proxy, and a cluster."""

import json
import os
import socket
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pandas as pd
import psutil
import pytest
from distributed import Client

import como
from como import i18n
from como.analysis import batches
from como.analysis.uncertainty import uncertain_outcomes
from como.analysis.weekly.provinces import Province, all_provinces
from como.files.reports.loading import read_regions_of
from como.serving import server
from como.serving.guards import LARGEST_REQUEST
from tests.support import ROOT, day, project
from tests.weekly.exports import ANSWERS, export, nation
from tests.wire import DRAW, ENDPOINT, action_body, draw_body


def test_the_password_guards_every_route_but_the_health_check(client_with):
    client = client_with(COMO_PASSWORD="sésame")
    routes = [
        rule.rule for rule in client.application.url_map.iter_rules() if rule.rule != "/healthz"
    ]
    assert len(routes) > 5
    for route in (*routes, "/assets/base.css", "/healthz/../"):
        assert {
            client.open(route, method=method, auth=auth).status_code
            for method in ("GET", "POST")
            for auth in (None, ("", "wrong"))
        } == {401}
    assert (
        client.get("/healthz").status_code
        == client.get("/", auth=("anyone", "sésame")).status_code
        == 200
    )


def test_headers_and_languages(client_with):
    client = client_with()
    page = client.get("/", headers={"Accept-Language": "de, ar-JO;q=0.8, en;q=0.5"})
    scripts = next(
        each
        for each in page.headers["Content-Security-Policy"].split("; ")
        if each.startswith("script-src")
    )
    assert "unsafe" not in scripts and page.headers["X-Content-Type-Options"] == "nosniff"
    assert '<html lang="ar" dir="rtl">' in page.text
    client.set_cookie("como_language", "fr")
    assert '<html lang="fr" dir="ltr">' in client.get("/", headers={"Accept-Language": "ar"}).text


def test_a_huge_or_broken_request_gets_one_line_and_no_traceback(client_with):
    client = client_with()
    huge = client.post(
        ENDPOINT,
        data=b"{}",
        content_type="application/json",
        environ_overrides={"CONTENT_LENGTH": str(LARGEST_REQUEST + 1)},
    )
    broken = client.post(ENDPOINT, json=action_body("no_such_action", {}))
    assert [(each.status_code, each.text.count("\n")) for each in (huge, broken)] == [
        (413, 1),
        (500, 1),
    ]


@pytest.mark.parametrize(
    "passed_on", ["/tools/como/", "/"], ids=["prefix kept", "prefix taken off"]
)
def test_under_a_path_prefix(client_with, passed_on):
    client = client_with(COMO_URL_PREFIX="tools/como")
    assert (
        'src="/assets' not in (page := client.get(passed_on).text)
        and 'src="/tools/como/assets/' in page
    )
    assert '"drawAt": "/tools/como/_draw"' in json.dumps(
        client.get(passed_on + "_dash-layout").json
    )
    assert client.post(passed_on + DRAW, json=draw_body({"project": {}})).json["status"]["errors"]
    assert client.get(passed_on + "healthz").text == "ok\n"


def test_serving_everyone_prints_the_address_to_give_out(monkeypatch, capsys):
    addresses = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.168.1.23"}
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=True) for name in addresses}
    )
    monkeypatch.setattr(
        psutil,
        "net_if_addrs",
        lambda: {
            name: [SimpleNamespace(family=socket.AF_INET, address=each)]
            for name, each in addresses.items()
        },
    )
    monkeypatch.setattr(os, "environ", dict(os.environ))
    server._announce("0.0.0.0", 8050)
    assert (
        capsys.readouterr().err.splitlines()[1]
        == "Give out this address: http://192.168.1.23:8050/"
    )
    assert os.environ["COMO_PUBLIC_URL"] == "http://192.168.1.23:8050/"


@pytest.fixture
def cluster(tmp_path):
    def start(*arguments):
        command = [
            sys.executable,
            "-m",
            "dask",
            *arguments,
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--scheduler-file",
            tmp_path / "scheduler.json",
        ]
        return subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0")]
    processes += [
        start("worker", "--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0")
        for _worker in range(2)
    ]
    try:
        with Client(
            scheduler_file=tmp_path / "scheduler.json", timeout=60, set_as_default=False
        ) as client:
            client.wait_for_workers(2, timeout=60)
            address = client.scheduler.address
        yield address, processes[1:]
    finally:
        for each in processes:
            each.kill()
            each.wait()


def test_a_cluster_gives_the_same_figures_though_a_worker_is_killed(cluster, monkeypatch):
    made, (address, workers) = project(days=60), cluster

    def others():
        reports, _told = read_regions_of(nation(), export(16), "export.csv", ANSWERS)
        return (
            como.sweep(made, {"p": [0.01, 0.02, 0.03]}).table,
            como.allocate_vaccine(made, 1e6, day(5), 1e5, search=False).table,
            all_provinces(nation(), reports, [Province(name="Hills", population=4e5)]).table,
        )

    (here,), others_here = uncertain_outcomes(made, 300, 1), others()
    monkeypatch.setenv("COMO_DASK_SCHEDULER", address)
    (there,) = uncertain_outcomes(
        made, 300, 1, lambda share: 0.3 < share < 0.4 and workers[0].kill()
    )
    assert workers[0].wait(5) != 0
    np.testing.assert_equal(
        (there.series, there.bands, there.totals), (here.series, here.bands, here.totals)
    )
    for one, other in zip(others(), others_here, strict=True):
        pd.testing.assert_frame_equal(one, other, check_exact=True)

    # With the last worker gone, the work ends with the cause, where it would wait for ever.
    monkeypatch.setattr(batches, "_CLUSTER_WAIT", 1)
    with pytest.raises(como.InputError, match=r"COMO_DASK_SCHEDULER.*no worker answers"):
        uncertain_outcomes(made, 300, 1, lambda _share: workers[1].kill())


def test_texts_made_in_a_batch_name_the_disease():
    with i18n.speaking_of("Influenza"):
        made = list(batches.run_batch(i18n._, ["All deaths from COVID"] * 3))
    assert made == ["All deaths from Influenza"] * 3
