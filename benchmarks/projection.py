"""The next six months against what followed: python -m benchmarks.projection [PART ...].

The parts are spec, others, early, omicron, measures, surveys and hospitals.
"""

import operator
import sys
from datetime import date, timedelta

import numpy as np
import pandas as pd

import como
from benchmarks.common import in_processes, show
from como.analysis.future import in_other_future, times_off
from como.analysis.outcome import outcome_of
from como.analysis.ranges import RUNS
from como.analysis.uncertainty import uncertain_outcomes
from como.model.simulation import solve
from como.project.shortcuts import row_for_everyone
from tests.support import JHU, jhu_country

EVIDENCE = JHU.parent / "evidence"
TO_2022 = ["JOR", "SEN", "GBR", "BGD", "NGA", "ZAF", "PER", "TUN", "MAR", "BRA", "KGZ"]
COUNTRIES = [*TO_2022, "MEX", "EGY", "GHA", "AFG", "ZMB", "POL", "UKR"]
OTHERS = ["AUT", "CMR", "DNK", "FRA", "IRN", "NLD", "SLE", "USA"]
DATES = [date(2020, 7, 16) + timedelta(weeks=12 * each) for each in range(5)]
WEEKS, FEWER_RUNS = (4, 13, 26), 60
# Each of OxCGRT's indicators as a row, with the coverage assumed at each of its levels.
MEASURES = {
    "c1": ("school_closure", (0, 20, 60, 100)),
    "c2": ("home_working", (0, 15, 35, 55)),
    "c6": ("distancing", (0, 15, 35, 55)),
    "h6": ("masks", (0, 10, 30, 50, 65)),
}


def real_measures(code, until, end):
    """As they were known on that day. Those in force go on to the end."""
    changes = pd.read_csv(EVIDENCE / "oxcgrt_changes.csv").query("iso == @code")
    for indicator, (name, coverages) in MEASURES.items():
        own = changes[(changes.indicator == indicator) & (changes["from"] <= str(until))]
        starts = [date.fromisoformat(each) for each in own["from"]]
        ends = [*(each - timedelta(days=1) for each in starts[1:]), end]
        for first, last, level, general in zip(starts, ends, own.level, own.general, strict=True):
            if level:
                yield row_for_everyone(name, first, last, coverages[level] / (1 if general else 2))


def scored(code, until, with_measures=False, count=FEWER_RUNS):
    whole = jhu_country(code)
    deaths = como.reports(whole).deaths
    project = whole.replace(observed=[each for each in whole.observed if each.day <= until])
    if with_measures:
        end = until + timedelta(weeks=26)
        rows = list(real_measures(code, until, end))
        project = project.replace(end=end, scenarios=[como.Scenario(name="Baseline", rows=rows)])
    try:
        calibration = como.calibrate(project)
    except como.InputError:  # Too few reports so far.
        return None
    # A weekly report may end a few days before `until`, and the run with it.
    found, last = calibration.project.replace(end=until + timedelta(weeks=26)), pd.Timestamp(until)
    so_far = {
        each.future: como.simulate(each).daily.death_cum_mortality
        for each in (found, in_other_future(found))
    }
    row = {"responds": found.future == "responding", **calibration.errors}
    row["capped"] = "set by a limit" in calibration.summary
    for weeks in WEEKS:
        end = last + pd.Timedelta(weeks=weeks)
        real = deaths[last:end].iloc[1:].sum()
        totals = {name: each[end] - each[last] for name, each in so_far.items()}
        totals["default"] = totals[found.future]
        totals["repeated"] = deaths[:last].iloc[-14:].sum() * weeks / 2
        row |= {f"{name} {weeks}": times_off(each, real) for name, each in totals.items()}
    (runs,) = uncertain_outcomes(found, count, scenarios=["baseline"])
    low, high = np.percentile(runs.totals_ahead["death_cum_mortality"], [5, 95])
    return row | {"held": low <= real <= high, "width": high / max(low, 1)}


def table(title, countries, dates, with_measures=False, targets=(None,) * 4, runs=FEWER_RUNS):
    tasks = [(code, day, with_measures, runs) for code in countries for day in dates]
    rows = pd.DataFrame(filter(None, in_processes(scored, tasks)))
    print(f"\n{title}: {len(rows)} calibrations. Times off, of reported deaths.")
    print(f"{'Weeks':12}", *(f"{weeks:6}" for weeks in WEEKS))
    typical = np.exp(np.log(rows.filter(regex=r" \d")).mean())
    for name in ("default", "responding", "unchanged", "repeated"):
        print(f"{name:12}", *(f"{typical[f'{name} {weeks}']:6.2f}" for weeks in WEEKS))
    show("The default future, 26 weeks", typical["default 26"], "×", targets[0])
    show("Over five times off", 100 * (rows["default 26"] > 5).mean(), "%", targets[1])
    show("Inside the 90% range", 100 * rows.held.mean(), "%", targets[2], operator.ge)
    show("That range's top ÷ bottom, the median", rows.width.median(), "×", targets[3])
    show("The default is that people respond", 100 * rows.responds.mean(), "%")
    show("The cap sets the number infected", 100 * rows.capped.mean(), "%")
    for name in ("cases", "deaths"):
        show(f"Median weekly error over the past, {name}", 100 * rows[name].median(), "%")


def spec():
    table("18 countries, July 2020 to June 2021", COUNTRIES, DATES, False, (2.3, 15, 80, 25), RUNS)


def others():
    table("Eight other countries", OTHERS, DATES)


def early():
    for day in (date(2020, 4, 16), date(2020, 5, 28)):
        table(f"From {day}", COUNTRIES, [day])


def omicron():
    table("In 2022", TO_2022, [date(2022, 1, 27), date(2022, 4, 14), date(2022, 6, 30)])


def measures():
    for title, with_rows in (("With the real measures as rows", True), ("Without them", False)):
        table(title, ["GBR", "ZAF", "JOR", "SEN"], DATES, with_rows)


def antibodies_on(code, until, day):
    found = como.calibrate(jhu_country(code), until).project
    return outcome_of(solve(found)).series["seroprevalence"][(day - found.start).days]


def surveys():
    """The survey is withheld. Later reports revise the past, so two last dates are tried."""
    found = pd.read_csv(EVIDENCE / "serosurveys.csv", parse_dates=["start", "end"])
    found = found[found.iso.isin([*COUNTRIES, *OTHERS])]
    middles = (found.start + (found.end - found.start) / 2).dt.date
    groups = found.income.mask(found.income.str.startswith("Low"), "Poorer")
    for title, earliest in (
        ("June 2021, or the survey's end if later", DATES[-1]),
        ("the survey's end", date.min),
    ):
        ends = [max(each, earliest) for each in found.end.dt.date]
        ratios = (
            in_processes(antibodies_on, list(zip(found.iso, ends, middles, strict=True)))
            / found.percent
        )
        print(f"\nCalibrated to {title}. The model ÷ the survey:")
        print(
            *(f"{code} {each:.2f}" for code, each in zip(found.iso, ratios, strict=True)), sep=", "
        )
        for name, own in np.maximum(ratios, 1 / ratios).groupby(groups):
            target = 2.3 if name == "Poorer" else None
            show(f"{name}, {len(own)} surveys: median times off", own.median(), "×", target)


def against_occupancy(code, seen):
    found = como.calibrate(jhu_country(code), DATES[-1]).project
    series = outcome_of(solve(found)).series
    modelled = pd.DataFrame(series, pd.date_range(found.start, found.end)).loc[seen.index]
    critical = modelled.icu_bed_requirement + modelled.icu_ventilator_requirement
    return (
        critical.max() / seen.icu_patients.max(),
        modelled.in_hospital.sum() / seen.hosp_patients.sum(),
    )


def hospitals():
    seen = pd.read_csv(EVIDENCE / "occupancy.csv", index_col="date", parse_dates=True).dropna()
    ratios = np.array(in_processes(against_occupancy, list(seen.groupby("iso_code"))))
    print("Peak ICU demand ÷ the peak that was seen:", ratios[:, 0].round(2))
    show("The median", np.median(ratios[:, 0]), "×")
    show("Days in hospital ÷ those that were seen, the median", np.median(ratios[:, 1]), "×")
    show(
        "Patients who were in intensive care, the median",
        100 * seen.groupby("iso_code").sum().eval("icu_patients / hosp_patients").median(),
        "%",
    )


if __name__ == "__main__":
    if not EVIDENCE.exists():
        sys.exit(f"{EVIDENCE.name} is absent, so there is nothing to score against.")
    for part in (spec, others, early, omicron, measures, surveys, hospitals):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
