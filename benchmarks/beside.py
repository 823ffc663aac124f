"""A run and a slider's answer, in CPU time, here and in another checkout.

    python -m benchmarks.beside FOLDER

The machine's own speed varies twofold, so the two take turns.
"""

import os
import site
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import como
from benchmarks.common import country_with_three_scenarios, show, workbook
from benchmarks.load import question
from como.serving.web import create_app
from tests.wire import DRAW

TURNS, CALLS = 15, 6


def tasks():
    uk, country = como.load(workbook("uk_v18")), country_with_three_scenarios()
    client, random = create_app().server.test_client(), np.random.default_rng(0)
    headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}

    def slider(dragging):
        parts = question(country, dragging)

        def answer():
            body = str(random.uniform(10, 90)).encode().join(parts)
            assert len(client.post(f"/{DRAW}", data=body, headers=headers).data) > 2000

        return answer

    return {
        "simulate, fixed solver": lambda: como.simulate(uk, solver="fixed").daily,
        "simulate, adaptive solver": lambda: como.simulate(uk, solver="scipy").daily,
        "a slider, during the drag": slider(True),
        "a slider, on release": slider(False),
    }


def take_turns():
    """Answers each name on standard input with that task's seconds."""
    known = tasks()
    print(*known, sep="|", flush=True)
    for name in sys.stdin:
        started = time.thread_time()
        for _call in range(CALLS):
            known[name.strip()]()
        print((time.thread_time() - started) / CALLS, flush=True)


def started_in(folder):
    """Without `site`, since an editable install would lead the other checkout's imports here."""
    paths = os.pathsep.join([str(Path(folder).resolve()), *site.getsitepackages()])
    return subprocess.Popen(
        [sys.executable, "-P", "-S", Path(__file__).resolve()],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": paths},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def seconds_of(process, name):
    print(name, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def compare(folder):
    with started_in(".") as here, started_in(folder) as there:
        there.stdout.readline()
        for name in here.stdout.readline().strip().split("|"):
            turns = [[seconds_of(each, name) for each in (here, there)] for _turn in range(TURNS)]
            own, other = 1000 * np.array(turns[1:]).T
            show(f"{name} ({np.median(other):.3g} ms there)", np.median(own), "ms")
            show("  as a share of that", np.median(own / other), "")


if __name__ == "__main__":
    compare(sys.argv[1]) if sys.argv[1:] else take_turns()
