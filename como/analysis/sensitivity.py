"""Which parameters matter: each uncertain one moved alone, to both edges of its band."""

from dataclasses import dataclass
from functools import partial
from statistics import NormalDist

import numpy as np
import pandas as pd

from como.analysis.batches import Progress, no_progress, run_batch
from como.analysis.outcome import Outcome
from como.analysis.runs import alone, last_outcome
from como.analysis.uncertainty import UNCERTAIN, uncertain_outcomes, with_factors
from como.project import Project


@dataclass(frozen=True)
class Swing:
    parameter: str
    when_lower: float  # The change in the total.
    when_higher: float


@dataclass(frozen=True)
class Uncertainty:
    outcomes: list[Outcome]
    scenario: str  # Of the swings.
    total: str
    step: float  # Each parameter or rate was moved by this fraction of itself.
    swings: list[Swing]  # The widest first.

    @property
    def table(self) -> pd.DataFrame:
        return pd.DataFrame(self.swings, columns=["parameter", "when_lower", "when_higher"])


def _total(project: Project, total: str, factors: np.ndarray) -> float:
    return last_outcome(with_factors(project, factors)).total(total)


def swings(project: Project, index: int, total: str, step: float) -> list[Swing]:
    moves = step * np.eye(len(UNCERTAIN))
    tasks = [np.ones(len(UNCERTAIN)), *(1 - moves), *(1 + moves)]
    middle, *moved = run_batch(partial(_total, alone(project, index), total), tasks)
    found = []
    for parameter, pair in zip(UNCERTAIN, (np.reshape(moved, (2, -1)) - middle).T, strict=True):
        # A faster rate is a shorter time.
        lower, higher = pair[::-1] if parameter.is_duration else pair
        if max(abs(lower), abs(higher)) >= 0.5:
            found.append(Swing(parameter.name, float(lower), float(higher)))
    return sorted(found, key=lambda each: -max(abs(each.when_lower), abs(each.when_higher)))


def explore(
    project: Project,
    runs: int | None = None,
    seed: int = 0,
    index: int = 0,
    total: str = "covid_deaths",
    progress: Progress = no_progress,
) -> Uncertainty:
    values = project.parameters
    step = values.noise * NormalDist().inv_cdf(1 - max(values.band_percentile, 0.1) / 100)
    outcomes = uncertain_outcomes(project, runs, seed, progress)
    return Uncertainty(
        outcomes, project.scenarios[index].name, total, step, swings(project, index, total, step)
    )
