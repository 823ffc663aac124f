"""The hospital model: fitted to deaths on a grid of start dates and R0, and projected from
there."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import Annotated, Any, NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.i18n import _, format_date
from como.other_models import hospital_tables as t
from como.other_models.chance import Counts, generator
from como.other_models.hospital_kernel import Reports, Suppression, log_likelihood, run_once
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Percent, Seed, checked, defaults_of
from como.project.limits import MOST_DAYS

R0 = Annotated[float, Field(ge=0.1, le=20)]
Infected = Annotated[int, Field(ge=1, le=10**6)]

_NEGLIGIBLE = 30  # A cell this far below the best log likelihood has no posterior to speak of.
_MOST_RUN_DAYS = 1_500_000
SERIES = (
    "infections",
    "deaths",
    "total_deaths",
    "ward_demand",
    "ward_occupancy",
    "icu_demand",
    "icu_occupancy",
    "suppressed",
)


@dataclass(frozen=True)
class Posterior:
    r0s: Array
    starts: list[date]
    chances: Array  # A row for each R0; they sum to 1.
    last_day: date  # Of the deaths that were fitted.
    reported: float  # The percentage of deaths that was taken to be reported.

    def interval(self, axis: int) -> tuple[int, int, int]:
        """Along R0 (0) or start (1): the cells that hold the 2.5th, 50th and 97.5th percentiles."""
        running = self.chances.sum(axis=1 - axis).cumsum()
        low, middle, high = (int(at) for at in np.searchsorted(running, [0.025, 0.5, 0.975]))
        return low, middle, high

    @property
    def table(self) -> pd.DataFrame:
        return pd.DataFrame(self.chances, pd.Index(self.r0s, name="r0"), self.starts)


@dataclass(frozen=True)
class Projection:
    first: date
    runs: dict[str, Array]  # SERIES, by run and day.
    posterior: Posterior | None
    has_trigger: bool
    percentile: float
    seed: int

    def edges(self, name: str) -> Array:
        """The low edge, the median and the high edge, by day."""
        return np.percentile(self.runs[name], [self.percentile, 50, 100 - self.percentile], axis=0)

    @property
    def table(self) -> pd.DataFrame:
        columns = {
            f"{name}_{edge}": values
            for name in SERIES
            for edge, values in zip(("low", "median", "high"), self.edges(name), strict=True)
        }
        return pd.DataFrame(
            columns, pd.date_range(self.first, periods=self.runs["deaths"].shape[1], name="date")
        )


class _Setting(NamedTuple):
    model: t.Model
    state: Counts
    contacts: Array  # The share that remains, by day.


def _setting(
    project: Project,
    outcomes: t.Outcomes,
    infected: int,
    reductions: Mapping[date, float],
    first: date,
    last: date,
) -> _Setting:
    if not 0 <= (last - first).days <= MOST_DAYS:
        cause = _("{start} to {end} is not a period of one day to 10 years.").format(
            start=format_date(first), end=format_date(last)
        )
        raise bad_input(_("Hospital model"), cause, _("Check their order and their years."))
    contacts = np.ones((last - first).days + 1)
    for day, percent in sorted(reductions.items()):
        contacts[max(0, (day - first).days) :] = 1 - percent / 100
    return _Setting(t.model_of(project, outcomes), t.first_state(project, infected), contacts)


def default_starts(project: Project, count: int = 10) -> list[date]:
    """From 55 to 10 days before the first reported death."""
    first = min(
        (each.day for each in project.observed if (each.deaths or 0) > 0),
        default=project.start + timedelta(days=30),
    )
    return spread_dates(first - timedelta(days=55), first - timedelta(days=10), count)


def spread_dates(first: date, last: date, count: int) -> list[date]:
    return sorted(
        {first + timedelta(days=round(each)) for each in np.linspace(0, (last - first).days, count)}
    )


def _cell(
    setting: _Setting,
    reports: Reports,
    particles: int,
    seed: int,
    hopeless: float,
    cell: tuple[int, float, int],
) -> float:
    number, r0, start = cell
    return float(
        log_likelihood(
            generator(seed, 1, number),
            setting.state,
            setting.model,
            r0 * setting.contacts,
            start,
            reports,
            particles,
            hopeless,
        )
    )


@checked
def fit_hospital_model(
    project: Project,
    *,
    r0s: Annotated[Sequence[R0], Field(min_length=1, max_length=30)] = tuple(
        np.linspace(1.5, 4.2, 10).round(2).tolist()
    ),
    starts: Annotated[Sequence[date], Field(min_length=1, max_length=30)] | None = None,
    until: date | None = None,
    reductions: Mapping[date, Percent] | None = None,
    outcomes: t.Outcomes = "poorer",
    infected: Infected = 20,
    particles: Annotated[int, Field(ge=2, le=2000)] = 100,
    dispersion: Annotated[float, Field(ge=0.01, le=1e6)] = 2,
    reported: Annotated[float, Field(ge=0.1, le=100)] = 50,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Posterior:
    """The posterior of R0 and the start date, flat over the grid beforehand, from reported deaths.

    `reductions` gives the percentage of contacts that stop from each date until the next.
    """
    grid_r0s, grid_starts = np.unique(r0s), sorted(set(starts or default_starts(project)))
    # A negative correction has no likelihood, so it is taken as a gap.
    seen = {
        each.day: each.deaths
        for each in project.observed
        if each.deaths is not None and each.deaths >= 0 and each.day <= (until or project.end)
    }
    if not any(seen.values()):
        raise bad_input(
            _("Hospital model"),
            _("No deaths are reported, so there is nothing to fit."),
            _("Load observed data, or choose other series or dates."),
        )
    first, last = min(grid_starts[0], *(day for day, count in seen.items() if count)), max(seen)
    setting = _setting(project, outcomes, infected, reductions or {}, first, last)
    deaths = np.array(
        [seen.get(first + timedelta(days=day), np.nan) for day in range(len(setting.contacts))]
    )
    reports = Reports(deaths, project.counts_cover_gaps, reported / 100, float(dispersion))

    likelihoods = np.full((len(grid_r0s), len(grid_starts)), -np.inf)
    # A row at a time, so that what is cut short never depends on timing.
    for at, r0 in enumerate(grid_r0s):
        cells = [
            (at * len(grid_starts) + n, float(r0), (start - first).days)
            for n, start in enumerate(grid_starts)
        ]
        task = partial(
            _cell, setting, reports, particles, seed, float(likelihoods.max()) - _NEGLIGIBLE
        )
        likelihoods[at] = list(run_batch(task, cells, part_of(progress, at, len(grid_r0s))))
    chances = np.exp(likelihoods - likelihoods.max())
    return Posterior(grid_r0s, grid_starts, chances / chances.sum(), last, reported)


def _one_run(
    setting: _Setting, rule: Suppression, seed: int, task: tuple[int, float, int]
) -> Array:
    number, r0, start = task
    states, suppressed = run_once(
        generator(seed, 2, number),
        setting.state.copy(),
        setting.model,
        r0 * setting.contacts,
        start,
        rule,
        r0,
    )

    def within(first: int, last: int) -> Counts:
        return states[:, first : last + 2].sum(axis=1)

    ward, icu = within(t.WARD_LIVES, t.STEPPED_DOWN), within(t.ICU_LIVES, t.ICU_DIES)
    series = {
        "infections": -np.diff(states[:, t.S], prepend=setting.state[t.S].sum()),
        "deaths": np.diff(states[:, t.D], prepend=0),
        "total_deaths": states[:, t.D],
        "ward_demand": ward + within(t.NO_WARD_LIVES, t.NO_STEP_DOWN),
        "ward_occupancy": ward,
        "icu_demand": icu + within(t.NO_ICU_LIVES, t.NO_ICU_DIES),
        "icu_occupancy": icu,
        "suppressed": suppressed,
    }
    return np.array([series[name] for name in SERIES], dtype=float)


@checked
def run_hospital_model(
    project: Project,
    *,
    posterior: Posterior | None = None,
    r0: R0 = 3,
    start: date | None = None,
    reductions: Mapping[date, Percent] | None = None,
    outcomes: t.Outcomes = "poorer",
    infected: Infected = 20,
    trigger: Annotated[float, Field(ge=1)] | None = None,
    suppression: Percent = 75,
    suppression_days: Annotated[int, Field(ge=1, le=MOST_DAYS)] = 30,
    runs: Annotated[int, Field(ge=1, le=2000)] = 100,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Projection:
    """Run to the project's end, with R0 and the start drawn from `posterior`, or as given.

    When `trigger` people come to need intensive care in one day, contacts fall by `suppression`
    percent for `suppression_days`. After a fit, that can happen only once the reports have ended.
    """
    draws = [(r0, start or project.start)] * runs
    if posterior:
        cells = generator(seed, 3).choice(posterior.chances.size, runs, p=posterior.chances.ravel())
        draws = [
            (float(posterior.r0s[row]), posterior.starts[column])
            for row, column in (divmod(int(each), len(posterior.starts)) for each in cells)
        ]
    first = min(day for _r0, day in draws)
    setting = _setting(project, outcomes, infected, reductions or {}, first, project.end)
    if runs * len(setting.contacts) > _MOST_RUN_DAYS:
        limit = _MOST_RUN_DAYS // len(setting.contacts)
        raise bad_input(
            _("Hospital model"),
            _("{runs} runs cannot be made.").format(runs=runs),
            _("Use {limit} or less.").format(limit=limit),
        )
    allowed_from = (posterior.last_day - first).days + 1 if posterior else 0
    rule = Suppression(
        float(trigger or math.inf), 1 - suppression / 100, suppression_days, allowed_from
    )
    tasks = [
        (number, float(value), (day - first).days) for number, (value, day) in enumerate(draws)
    ]
    results = np.stack(
        list(run_batch(partial(_one_run, setting, rule, seed), tasks, progress)), axis=1
    )
    return Projection(
        first,
        dict(zip(SERIES, results, strict=True)),
        posterior,
        trigger is not None,
        project.parameters.band_percentile,
        seed,
    )


def fit_and_project(
    project: Project, progress: Progress, *, fit: bool, **options: Any
) -> Projection:
    """Both steps from one set of options, as the page and the command have them."""
    for_fit, for_run = (
        {name: value for name, value in options.items() if name in defaults_of(step)}
        for step in (fit_hospital_model, run_hospital_model)
    )
    if not fit:
        return run_hospital_model(project, progress=progress, **for_run)
    posterior = fit_hospital_model(project, progress=lambda share: progress(0.9 * share), **for_fit)
    return run_hospital_model(
        project, posterior=posterior, progress=part_of(progress, 9, 10), **for_run
    )
