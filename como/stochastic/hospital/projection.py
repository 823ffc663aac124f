"""The hospital model, run ahead from given values or from a fit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Annotated, Any

import numpy as np
import pandas as pd
from pydantic import Field

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.outcome import band_edges
from como.i18n import _
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Percent, Seed, checked, defaults_of
from como.project.limits import MOST_DAYS
from como.stochastic.hospital import tables as t
from como.stochastic.hospital.fit import Posterior, fit_hospital_model
from como.stochastic.hospital.inputs import R0, Infected, RunInputs, following_baseline, inputs_of
from como.stochastic.hospital.kernel import Suppression, run_once
from como.stochastic.random_draws import Counts, generator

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
class Projection:
    first: date
    runs: dict[str, Array]  # SERIES, by run and day.
    posterior: Posterior | None
    has_trigger: bool
    percentile: float
    seed: int
    follows_baseline: bool
    has_reductions: bool

    def edges(self, name: str) -> Array:
        """The low edge, the median and the high edge, by day."""
        return band_edges(self.runs[name], self.percentile)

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


def _one_run(
    inputs: RunInputs, rule: Suppression, seed: int, task: tuple[int, float, int]
) -> Array:
    number, r0, start = task
    given = generator(seed, 4, number).poisson(inputs.given)
    states, suppressed = run_once(
        generator(seed, 2, number),
        inputs.state.copy(),
        inputs.model,
        r0 * inputs.contacts,
        start,
        rule,
        r0,
        given,
    )

    def within(first: int, last: int) -> Counts:
        return states[:, first : last + 2].sum(axis=1)

    ward, icu = within(t.WARD_LIVES, t.STEPPED_DOWN), within(t.ICU_LIVES, t.ICU_DIES)
    series = {
        "infections": given.sum(axis=1) - np.diff(states[:, t.S], prepend=inputs.state[t.S].sum()),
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
    follow_baseline: bool = False,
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
    """Run the stochastic hospital model to the project's last day.

    Args:
        project: It gives the population, contacts and beds.
        follow_baseline: Use the baseline's infections, in place of the model's own transmission.
        posterior: From `fit_hospital_model`. Each run draws its R0 and start from it.
        r0: Used without a posterior.
        start: Used without a posterior. By default, it is the project's.
        reductions: The percentage of contacts that stop, from each date until the next.
        outcomes: "poorer" or "high_income", for the fatality on wards.
        infected: People infected on the first day.
        trigger: Suppression begins when this many people newly need intensive care in one day.
            After a fit, it can begin only once the reports have ended.
        suppression: The percentage of contacts that it stops.
        suppression_days: How long it lasts.
        runs: From 1 to 2,000.
        seed: The same seed gives the same runs.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The projection. `table` has the daily median and range of infections, deaths, and the demand
        for and occupancy of beds.

    Example:
        print(como.run_hospital_model(como.example("training"), r0=2.5, runs=5).table.tail(1))
    """
    if follow_baseline:
        if posterior or reductions or trigger or start:
            cause = _(
                "With the infections of the baseline, you cannot also set a fit, a start or "
                "contact reductions."
            )
            raise bad_input(_("Hospital model"), cause, _("Choose one or the other."))
        r0 = 0
    draws = [(r0, start or project.start)] * runs
    if posterior:
        cells = generator(seed, 3).choice(posterior.chances.size, runs, p=posterior.chances.ravel())
        draws = [
            (float(posterior.r0s[row]), posterior.starts[column])
            for row, column in (divmod(int(each), len(posterior.starts)) for each in cells)
        ]
    first = min(day for _r0, day in draws)
    inputs = inputs_of(project, outcomes, infected, reductions or {}, first, project.end)
    if follow_baseline:
        inputs = following_baseline(project, inputs)
    if runs * len(inputs.contacts) > _MOST_RUN_DAYS:
        limit = _MOST_RUN_DAYS // len(inputs.contacts)
        raise bad_input(
            _("Hospital model"),
            _("The number of runs cannot be {runs}.").format(runs=runs),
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
        list(run_batch(partial(_one_run, inputs, rule, seed), tasks, progress)), axis=1
    )
    return Projection(
        first,
        dict(zip(SERIES, results, strict=True)),
        posterior,
        trigger is not None,
        project.parameters.band_percentile,
        seed,
        follow_baseline,
        bool(reductions or trigger),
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
