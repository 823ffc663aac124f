"""The next four weeks against what followed: python -m benchmarks.forecast [PART ...].

The parts are hubs, influenza, alarms, severity and cost.
"""

import operator
import sys
import time
from datetime import date, timedelta

import numpy as np
import pandas as pd

import como
from benchmarks.common import in_processes, show
from benchmarks.projection import COUNTRIES, OTHERS
from como.analysis import batches
from como.analysis.calibration.newest import doubts_about
from como.analysis.forecast import log_score
from como.analysis.outcome import outcome_of
from como.analysis.uncertainty import uncertain_outcomes
from como.model.simulation import solve
from como.project.diseases import PANDEMICS
from tests.outbreaks import PLENTY_OF_BEDS, reports_of
from tests.support import JHU, START, day, jhu_country

HUBS = JHU.parent / "hubs"
STATES = {"CA": 39_431_263, "PA": 13_078_751}
RUNS = 100


def as_known(location, cut_off):
    """A new project, with the reports as they stood on that day."""
    hub = "flu" if location in STATES else "euro"
    table = pd.read_csv(HUBS / f"{hub}_reports_as_known.csv").dropna()
    table = table[(table.location == location) & (table.cut_off == cut_off)]
    days = table.drop(columns=["location", "cut_off"]).rename(columns={"date": "day"})
    if hub == "euro":
        return como.new_project(location).replace(observed=days.to_dict("records"))
    state = como.new_project(
        "USA", disease="seasonal_influenza", population=STATES[location], name=location
    )
    return state.replace(observed=days.assign(admissions_days=7).to_dict("records"))


def forecast_at(location, cut_off):
    found = como.forecast(como.calibrate(as_known(location, cut_off)).project, runs=RUNS)
    by_week = found.pivot(index=["series", "week"], columns="quantile", values="value")
    return pd.concat({(location, cut_off): by_week}, names=["location", "cut_off"])


def score_against(hub):
    theirs = pd.read_csv(HUBS / f"{hub}_hub_forecasts.csv")
    theirs = theirs[theirs.model == "ensemble"].set_index(["location", "cut_off", "series", "week"])
    ours = pd.concat(
        in_processes(forecast_at, list(dict.fromkeys(each[:2] for each in theirs.index)))
    )
    for series, hub in theirs.groupby("series"):
        own, truth = ours.loc[hub.index], hub.truth.to_numpy()
        scores = [log_score(each, truth).sum() for each in (own, hub.filter(regex="^q"))]
        low, high = own[0.025], own[0.975]
        show(
            f"{series}, {len(hub)} weeks: log score ÷ the ensemble's",
            scores[0] / scores[1],
            "×",
            1.15,
        )
        show(
            f"{series}: inside the 95% band",
            100 * hub.truth.between(low, high).mean(),
            "%",
            88,
            operator.ge,
        )
        show(
            f"{series}: that band's top ÷ bottom, the median",
            (high / low.clip(lower=1)).median(),
            "×",
            10 if series == "admissions" else None,
        )


def hubs():
    score_against("euro")


def rest_of_the_season(location, cut_off):
    """Projected admissions ÷ the real ones, to the end of May."""
    final = pd.read_csv(HUBS / "flu_reports_final.csv", parse_dates=["date"])
    first = pd.Timestamp(cut_off) + pd.Timedelta(days=1)
    end = pd.Timestamp(first.year + (first.month > 5), 5, 31)
    real = final[(final.location == location) & final.date.between(first, end)]
    found = como.calibrate(as_known(location, cut_off)).project
    return (
        como.simulate(found).daily.admissions[first : real.date.max()].sum() / real.admissions.sum()
    )


def influenza():
    score_against("flu")
    known = pd.read_csv(HUBS / "flu_reports_as_known.csv")
    tasks = list(dict.fromkeys(zip(known.location, known.cut_off, strict=True)))
    off = np.exp(np.abs(np.log(in_processes(rest_of_the_season, tasks))))
    show("The rest of the season's admissions, times off", np.exp(np.log(off).mean()), "×")
    show("The worst of those", off.max(), "×")


def doubts_on_each_day(code):
    project = jhu_country(code)
    return [
        {
            "day": each,
            **dict.fromkeys(
                (doubt.reason for doubt in doubts_about(project, name, each.date())), 1
            ),
        }
        for name in ("cases", "deaths")
        for each in pd.date_range("2020-05-01", "2021-12-31")
    ]


def alarms():
    """As if each day were the last. The reports are final, so no "incomplete" is true."""
    found = in_processes(doubts_on_each_day, [(code,) for code in (*COUNTRIES, *OTHERS)])
    table = pd.DataFrame(each for rows in found for each in rows).drop(columns="day").fillna(0)
    for reason, share in table.mean().items():
        show(f"Of {len(table):,} last days of a series, flagged as {reason}", 100 * share, "%")


def holds_the_truth(country, preset, times, seed):
    """Described so many times too severe, and calibrated when 15 deaths have been reported."""
    true = PANDEMICS[preset].disease
    described = true.replace(
        hospitalisation=[min(true.symptomatic, times * each) for each in true.hospitalisation],
        fatality=[min(true.symptomatic, times * each) for each in true.fatality],
    )
    truth, made = (
        como.new_project(country, disease=each, start=START).with_parameters(**PLENTY_OF_BEDS)
        for each in (true, described)
    )
    truth = truth.with_parameters(case_delay_days=4, death_delay_days=8).replace(
        stretches=[como.Stretch(start=START, death_reporting=100)]
    )
    outcome = outcome_of(solve(truth))
    last = max(28, int(np.argmax(outcome.series["death_cum_mortality"] > 15)))
    found = como.calibrate(made.replace(observed=reports_of(truth, last, seed))).project
    (runs,) = uncertain_outcomes(found.replace(end=day(364)), RUNS, scenarios=["baseline"])
    edges = {
        name: np.percentile(runs.totals[name], [5, 95])
        for name in ("peak_ward_beds", "covid_deaths")
    }
    return [low <= outcome.total(name) <= high for name, (low, high) in edges.items()]


def severity():
    tasks = [
        (country, preset, times)
        for country in ("TUN", "KEN", "POL")
        for preset in PANDEMICS
        for times in (1 / 3, 3)
    ]
    held = 100 * np.mean(
        in_processes(holds_the_truth, [(*each, at) for at, each in enumerate(tasks)]), axis=0
    )
    for label, share in zip(("peak ward demand", "deaths"), held, strict=True):
        show(
            f"{len(tasks)} outbreaks: the 90% range holds the {label}", share, "%", 80, operator.ge
        )


def seconds_to_calibrate(project, until):
    started = time.process_time()
    found = como.calibrate(project, until).project
    return time.process_time() - started, found


def cost():
    """In seconds of one core."""
    batches.workers.set(1)
    como.calibrate(como.example("training"))  # Compiles the kernel, or loads it.
    rows = []
    for code in ("GBR", "SEN", "BGD", "BRA"):
        project, row = jhu_country(code), []
        for until in (date(2021, 1, 31), date(2022, 12, 24)):
            seconds, found = seconds_to_calibrate(project, until)
            update = seconds_to_calibrate(found, until + timedelta(days=7))[0]
            row += [found.calibrated_days, seconds, update]
        rows.append(row)
    days, first, update, more_days, longer, later = np.mean(rows, axis=0)
    show("One year, the mean of four countries", first, "s")
    show("A week's update of it", update, "s")
    show("Three years", longer, "s")
    show("A week's update of those", later, "s")
    show("For each day, three years ÷ one", (longer / more_days) / (first / days), "×", 1.5)
    seasons = como.new_project("Spain", disease="influenza_2009", start=date(2024, 10, 1))
    seasons = como.load_observed(seasons, JHU.parents[1] / "made/inputs/25_twelve_seasons.csv")
    for years in (1, 5, 10):
        own = seasons.replace(reports_since=date(2025 - years, 10, 26))
        show(f"Made-up seasons of influenza: {years}", seconds_to_calibrate(own, None)[0], "s")


if __name__ == "__main__":
    if not HUBS.exists():
        sys.exit(f"{HUBS.name} is absent, so there is nothing to score against.")
    for part in (hubs, influenza, alarms, severity, cost):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
