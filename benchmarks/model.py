"""One run, the command line, and reading files."""

import io
import subprocess
import sys
import zipfile
from datetime import timedelta

import numpy as np
import openpyxl

import como
from benchmarks.common import show, timed, workbook
from como.files.projects import open_project, project_bytes
from como.files.reports.loading import with_observed
from como.model.kernel import rates_of_change
from como.model.simulation import solve
from como.model.states import NAMES
from como.project.editions import quirks_of
from tests.files.books import saved
from tests.model.kernel_inputs import prepare
from tests.support import START, day, project, row


def plain_numpy(made):
    """The kernel's own source, not compiled, under the same Euler steps."""
    state, (run, periods), schedule = prepare(made, quirks_of(made.edition))
    run, periods, change = run.view(np.recarray)[0], periods.view(np.recarray), np.zeros_like(state)
    for step in range(20 * made.last_day):
        rates_of_change(step / 20, state, run, periods[schedule.period_of_day[step // 20]], change)
        state += change / 20
    return state.sum(axis=1)


def runs():
    path = workbook("uk_v18")
    made = como.load(path)
    plain, final = timed(lambda: plain_numpy(made))
    np.testing.assert_allclose(
        final, como.simulate(made).states[list(NAMES)].iloc[-1], rtol=1e-6, atol=1e-6
    )
    show(f"{made.last_day + 1} days in plain NumPy, fixed steps", 1000 * plain, "ms")
    default = made.replace(edition="corrected", solver=None)
    for label, run, repeats, target in (
        ("the fixed solver", lambda: como.simulate(made, solver="fixed"), 200, 10),
        ("corrected, the compiled method", lambda: solve(default, "baseline", quick=True), 200, 5),
        ("corrected, checked against SciPy's steps", lambda: como.simulate(default), 30, None),
    ):
        run()
        seconds = timed(run, repeats)[0]
        show(f"{label} ({plain / seconds:,.0f} times as fast)", 1000 * seconds, "ms", target)
    seconds = timed(lambda: como.bands(default, runs=1000), 3)[0]
    show(
        f"1,000 runs, default settings ({1000 * plain / seconds:,.0f} times as fast)",
        seconds,
        "s",
        5,
    )
    decade = made.replace(end=made.start + timedelta(days=3652))
    show("simulate, 10 years, fixed", 1000 * timed(lambda: como.simulate(decade).daily, 9)[0], "ms")
    command = [sys.executable, "-m", "como", "run", path]
    show(
        "como run, the whole process",
        timed(lambda: subprocess.run(command, capture_output=True, check=True), 5)[0],
        "s",
        2.5,
    )


def files():
    path = workbook("timor_leste_v19")
    show("load the Timor-Leste workbook", timed(lambda: como.load(path), 5)[0], "s", 1)
    for rows in (300, 3000):
        made = project(*(row("masks", n, n) for n in range(rows)), days=rows).replace(
            observed=[{"day": day(n), "cases": n} for n in range(rows)]
        )
        content = project_bytes(made, ".xlsx")
        show(
            f"load and run {rows:,} rows, reports and days",
            timed(
                lambda content=content: como.simulate(open_project(content, "b.xlsx").project), 3
            )[0],
            "s",
        )
    lines = (
        f"{START + timedelta(days=n)},C{c},Country {c},AFRO,{n % 97},{n * 50},{n % 7},{n * 3}"
        for c in range(240)
        for n in range(1900)
    )
    header = (
        "Date_reported,Country_code,Country,WHO_region,New_cases,"
        "Cumulative_cases,New_deaths,Cumulative_deaths"
    )
    world = "\n".join([header, *lines]).encode()
    seconds, _loaded = timed(
        lambda: with_observed(project(), world, "who.csv", country="Country 7")
    )
    show(f"one country from {len(world) / 1e6:.0f} MB in the WHO's layout", seconds, "s")
    book = ecdc_workbook()
    unpacked = sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(book)).infolist())
    seconds, _loaded = timed(lambda: with_observed(project(), book, "ecdc.xlsx", country="C7"))
    show(f"one country from a workbook in the ECDC's layout, {unpacked / 1e6:.0f} MB", seconds, "s")


def ecdc_workbook():
    """As large as the ECDC's last one, which is not ours to ship."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(
        [
            "dateRep",
            "day",
            "month",
            "year",
            "cases",
            "deaths",
            "countriesAndTerritories",
            "geoId",
            "countryterritoryCode",
            "popData2019",
            "continentExp",
            "Cumulative_number_for_14_days_of_COVID-19_cases_per_100000",
        ]
    )
    for country in range(214):
        for when in map(day, range(290)):
            counts = when.day * 37 % 97, when.day % 5
            names = f"Country {country}", f"C{country}", f"CC{country}"
            sheet.append(
                [when, when.day, when.month, when.year, *counts, *names, 1e7, "Asia", 1 / 3]
            )
    return saved(book)


if __name__ == "__main__":
    runs()
    files()
