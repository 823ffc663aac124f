"""The hospital model, fitted to deaths on a grid of start dates and R0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import Field

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.i18n import _
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Percent, Seed, checked
from como.project.reports import reports_of
from como.stochastic.hospital import tables as t
from como.stochastic.hospital.inputs import R0, Infected, RunInputs, inputs_of
from como.stochastic.hospital.kernel import Reports, log_likelihood
from como.stochastic.random_draws import generator

_NEGLIGIBLE = 30  # A cell this far below the best log likelihood has no posterior to speak of.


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
    inputs: RunInputs,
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
            inputs.state,
            inputs.model,
            r0 * inputs.contacts,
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
    """Fit the hospital model's R0 and start date to reported deaths, with a particle filter.

    Args:
        project: A project with reported deaths.
        r0s: The values of R0 to try. The prior is flat over the grid.
        starts: The start dates to try. By default, they are chosen from the first deaths.
        until: The last report to use.
        reductions: The percentage of contacts that stop, from each date until the next.
        outcomes: "poorer" or "high_income", for the fatality on wards.
        infected: People infected on the first day.
        particles: More give a steadier likelihood, and take longer.
        dispersion: Of the negative binomial distribution of reported deaths.
        reported: Percent of deaths that are reported.
        seed: The same seed gives the same runs.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The posterior, for `run_hospital_model`. `table` has the probability of each R0 (rows) and
        start (columns).

    Example:
        project = como.example("training")
        found = como.fit_hospital_model(project, r0s=[2, 3], starts=[project.start], particles=10)
        print(found.table)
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
    inputs = inputs_of(project, outcomes, infected, reductions or {}, first, last)
    deaths = np.array(
        [seen.get(first + timedelta(days=day), np.nan) for day in range(len(inputs.contacts))]
    )
    goes_on = np.zeros(len(deaths))
    for each in reports_of(project.observed, "deaths"):
        goes_on[max(0, (each.first - first).days + 1) : max(0, (each.last - first).days + 1)] = 1
    reports = Reports(deaths, goes_on, reported / 100, float(dispersion))

    likelihoods = np.full((len(grid_r0s), len(grid_starts)), -np.inf)
    # A row at a time, so that what is cut short never depends on timing.
    for at, r0 in enumerate(grid_r0s):
        cells = [
            (at * len(grid_starts) + n, float(r0), (start - first).days)
            for n, start in enumerate(grid_starts)
        ]
        task = partial(
            _cell, inputs, reports, particles, seed, float(likelihoods.max()) - _NEGLIGIBLE
        )
        likelihoods[at] = list(run_batch(task, cells, part_of(progress, at, len(grid_r0s))))
    chances = np.exp(likelihoods - likelihoods.max())
    return Posterior(grid_r0s, grid_starts, chances / chances.sum(), last, reported)
