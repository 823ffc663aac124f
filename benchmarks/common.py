"""Timing, and the inputs that benchmarks share."""

import logging
import operator
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from functools import partial
from pathlib import Path

import numpy as np

import como
from como.analysis import batches
from como.files.examples import example
from como.files.reports.loading import with_observed
from tests.support import JHU, REFERENCE, jhu_country

logging.getLogger("como").setLevel(logging.ERROR)
_STAND_INS = tempfile.TemporaryDirectory()


def workbook(name):
    """A reference workbook, or where that is absent a 516-day stand-in of the project's own."""
    path = REFERENCE / "public" / f"{name}.xlsx"
    if not path.exists():
        print(f"{name} is absent; the Jordan example over 516 days stands in.")
        path, jordan = Path(_STAND_INS.name) / "stand-in.xlsx", example("jordan")
        como.save(
            jordan.replace(end=jordan.start + timedelta(days=515), scenarios=jordan.scenarios[:2]),
            path,
        )
    return path


def with_ecdc(name):
    """An example with its country's reports from 2020, or None where they are absent."""
    path = REFERENCE / "public" / "ecdc_jordan_senegal.csv"
    if not path.exists():
        print(f"{path.name} is absent; the figures for {name} are skipped.")
        return None
    return with_observed(example(name), path.read_bytes(), path.name, country=name)[0]


def timed(call, repeats=1):
    """The median in seconds, and the last answer."""
    seconds = []
    for _repeat in range(repeats):
        started = time.perf_counter()
        answer = call()
        seconds.append(time.perf_counter() - started)
    return float(np.median(seconds)), answer


def _on_one_core(function, arguments):
    batches.workers.set(1)
    return function(*arguments)


def in_processes(function, tasks):
    """The answer for each tuple of arguments, with a process for each core."""
    with ProcessPoolExecutor(batches.cores()) as pool:
        return list(pool.map(partial(_on_one_core, function), tasks))


def show(label, value, unit, target=None, is_met=operator.le):
    verdict = (
        ""
        if target is None
        else f"target {target:g}: {'met' if is_met(value, target) else 'MISSED'}"
    )
    print(f"{label:62} {value:9.4g} {unit:3} {verdict}", flush=True)


def country_with_three_scenarios():
    """Senegal to June 2021, with the default solver. Its example stands in if need be."""
    made = calibrated("SEN", date(2021, 6, 3)) or example("senegal").replace(solver=None)
    first = made.calibrated_until + timedelta(days=1)
    policies = [
        como.Scenario(
            name=name,
            follows_baseline_until=made.calibrated_until,
            rows=[como.Row(intervention=name, start=first, end=made.end, value=30)],
        )
        for name in ("distancing", "masks")
    ]
    return made.replace(scenarios=[made.scenarios[0], *policies])


def calibrated(code, until=None):
    """A new project, calibrated to its real reports; or None where they are absent."""
    if not JHU.exists():
        print(f"{JHU.name} is absent; the figures for {code} are skipped.")
        return None
    return como.calibrate(jhu_country(code), until).project
