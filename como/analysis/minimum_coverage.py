"""How much is enough: the least coverage that keeps hospital demand within capacity."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, run_batch
from como.analysis.outcome import BED_CARE, load_on
from como.analysis.runs import check_acts_from, last_outcome, trial
from como.i18n import _
from como.problems import bad_input, use_one_of
from como.project import Project, Scenario
from como.project.interventions import INTERVENTIONS
from como.project.shortcuts import overlay, row_for_everyone
from como.project.units import Unit

WITH_COVERAGE = [
    name
    for name, kind in INTERVENTIONS.items()
    if kind.unit is Unit.PERCENT and kind.priced and kind.has_value
]
_COVERAGES = range(101)  # Every one is tried, since more is not always better.


@dataclass(frozen=True)
class MinimumCoverage:
    project: Project
    base: Scenario
    intervention: str
    start: date
    care: tuple[str, ...]
    loads: Array  # Peak demand ÷ capacity, by coverage and kind of care.

    @property
    def coverage(self) -> int | None:
        """The least whole percentage that is enough, or None if none is."""
        within = np.flatnonzero(self.loads.max(axis=1) <= 1)
        return int(within[0]) if len(within) else None

    @property
    def closest(self) -> int:
        return int(self.loads.max(axis=1).argmin()) if self.coverage is None else self.coverage

    def scenario(self) -> Scenario:
        """With the least coverage that is enough, or else the one that comes closest."""
        name = f"{_(INTERVENTIONS[self.intervention].label)} {Unit.PERCENT.show(self.closest)}"
        return _at(self.project, self.base, self.intervention, self.start, self.closest).replace(
            name=name
        )

    @property
    def table(self) -> pd.DataFrame:
        """Peak demand as a percentage of capacity, by coverage."""
        return pd.DataFrame(
            100 * self.loads, pd.Index(list(_COVERAGES), name="coverage"), list(self.care)
        )


def _at(
    project: Project, base: Scenario, intervention: str, start: date, coverage: int
) -> Scenario:
    return base.replace(
        rows=overlay(base.rows, [row_for_everyone(intervention, start, project.end, coverage)])
    )


def _loads(first: int, care: Sequence[str], project: Project) -> list[float]:
    outcome = last_outcome(project)
    return [
        float(load_on(outcome.series[BED_CARE[name].demand], outcome.capacity[name])[first:].max())
        for name in care
    ]


def load_in(project: Project, found: MinimumCoverage) -> float:
    """Peak demand ÷ capacity, with the answer tried in another version of its project."""
    return max(
        _loads((found.start - project.start).days, found.care, trial(project, found.scenario()))
    )


def least_coverage(
    project: Project,
    intervention: str,
    start: date,
    *,
    scenario: str = "baseline",
    care: Sequence[str] = tuple(BED_CARE),
    progress: Progress = no_progress,
) -> MinimumCoverage:
    """Find the lowest coverage of one intervention that keeps hospital demand within capacity.

    Args:
        project: The project.
        intervention: Its name, such as "distancing".
        start: From this day to the end of the run, one row replaces the scenario's own.
        scenario: Its name. "baseline" and "hypothetical" also mean the first two.
        care: Any of "ward_beds", "icu_beds" and "ventilators".
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The search. `coverage` is the percentage, or None if none is enough. `table` has the peak
        demand at each coverage, and `scenario()` gives the answer as a `Scenario`.

    Example:
        project = como.example("training")
        print(como.least_coverage(project, "distancing", date(2020, 9, 1)).coverage)
    """
    base = project.scenario(scenario)
    check_acts_from(project, base, start)
    for given, known in (([intervention], WITH_COVERAGE), (care, BED_CARE)):
        if not given or set(given) - set(known):
            cause = _("“{text}” is not valid here.").format(text=", ".join(given))
            raise bad_input(_("Minimum coverage"), cause, use_one_of(known))
    runs = [
        trial(project, _at(project, base, intervention, start, coverage)) for coverage in _COVERAGES
    ]
    loads = list(run_batch(partial(_loads, (start - project.start).days, care), runs, progress))
    return MinimumCoverage(project, base, intervention, start, tuple(care), np.array(loads))
