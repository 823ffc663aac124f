"""Uncertainty, the fit, the searches and the stochastic models. Name some to run only those."""

import resource
import sys
from datetime import date

import numpy as np

import como
from benchmarks.common import show, timed, with_ecdc, workbook
from como.files.examples import example
from como.serving.warming import warm_up
from como.stochastic.rollout.regions import made_up_regions
from tests.analysis.fits import outbreak, with_noisy_reports


def uncertainty():
    made = como.load(workbook("uk_v18"))
    show("1,000 uncertainty runs", timed(lambda: como.bands(made, runs=1000))[0], "s", 10)


def memory():
    made = como.load(workbook("uk_v18"))
    show("10,000 uncertainty runs", timed(lambda: como.bands(made, runs=10_000))[0], "s")
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1000 if sys.platform == "darwin" else 1
    )
    show("  peak memory of the process", kilobytes / 1e6, "GB", 1.5)


def fit():
    found = []
    for seed, country in enumerate(2 * ("Jordan", "Senegal", "United Kingdom", "Timor-Leste"), 11):
        made = (
            with_noisy_reports(outbreak(country), seed)
            .with_parameters(p=0.06, reportc=5, init=200)
            .replace(solver=None)
        )
        seconds, result = timed(lambda made=made: como.fit(made, ["p", "reportc", "init"]))
        found.append(
            (
                seconds,
                *(
                    100 * abs(result.table.after[key] / truth - 1)
                    for key, truth in (("p", 0.028), ("reportc", 25))
                ),
            )
        )
        print("{}: p is {:.1f}% out, the reporting share {:.1f}%".format(country, *found[-1][1:]))
    seconds, p, reporting = np.max(found, axis=0)
    show("fit of three values, the slowest of 8", seconds, "s", 15)
    show("  worst error in p", p, "%", 2)
    show("  worst error in the reporting share", reporting, "%", 15)


def searches():
    seconds, found = timed(
        lambda: como.allocate_vaccine(example("senegal"), 6e6, date(2021, 2, 23), 5e4)
    )
    show("vaccine allocation with its search", seconds, "s", 60)
    deaths = found.table.covid_deaths
    show(
        "  its deaths, against the best named one's",
        deaths["best"] / deaths.drop("best").min(),
        "×",
        1,
    )
    grid = {
        "highest:distancing": np.linspace(50, 100, 11),
        "adherence:distancing": np.linspace(0, 100, 11),
    }
    show(
        "11 × 11 sweep",
        timed(
            lambda: como.sweep(
                example("jordan"),
                grid,
                scenarios=["Fridays"],
                against="baseline",
                window=(date(2020, 11, 1), None),
            )
        )[0],
        "s",
        3,
    )


def stochastic():
    made = como.new_project("Senegal")
    show(
        "hospital model, 100 one-year runs",
        timed(lambda: como.run_hospital_model(made))[0],
        "s",
        10,
    )
    if senegal := with_ecdc("senegal"):
        show(
            "hospital model, 10 × 10 grid, 100 particles",
            timed(lambda: como.fit_hospital_model(senegal, until=date(2020, 6, 9)))[0],
            "s",
            120,
        )
    regions = made_up_regions(made, 22)
    show(
        "rollout, 5 sharings × 22 regions × 50 runs, twice for testing",
        timed(lambda: como.compare_rollouts(made, regions=regions))[0],
        "s",
        30,
    )


if __name__ == "__main__":
    warm_up(every_model=True)
    for each in (uncertainty, memory, fit, searches, stochastic):
        if each.__name__ in (sys.argv[1:] or [each.__name__]):
            each()
