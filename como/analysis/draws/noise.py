"""The CoMo app's own method: some parameters are varied at random, from the first day."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress
from como.analysis.draws.disease import (
    DiseaseFactors,
    disease_factors,
    in_one,
    with_disease_factors,
)
from como.model.run import Run
from como.model.simulation import solve
from como.project import Project
from como.project.frozen import unchecked
from como.project.parameters import PARAMETERS, Parameter

UNCERTAIN = [each for each in PARAMETERS.values() if each.uncertain]
_RUNS_A_TASK = 20
_SLOWEST = 1e-6  # A rate may all but stop; at zero its duration would be infinite.


def varied(parameter: Parameter, value: float, factor: float) -> float:
    """For a duration it is the rate that is multiplied. Clipped to what the equations can take."""
    scaled = value / max(factor, _SLOWEST) if parameter.is_duration else value * factor
    return float(min(max(scaled, parameter.allowed[0]), parameter.allowed[1]))


def draw_factors(noise: float, runs: int, seed: int) -> Array:
    """A row for each run."""
    return 1 + noise * np.random.default_rng(seed).standard_normal((runs, len(UNCERTAIN)))


def with_factors(project: Project, factors: Iterable[float]) -> Project:
    values = {
        each.name: varied(each, getattr(project.parameters, each.name), factor)
        for each, factor in zip(UNCERTAIN, factors, strict=True)
    }
    return unchecked(project, parameters=unchecked(project.parameters, **values))


def band_edge(project: Project) -> float:
    """In standard deviations."""
    return NormalDist().inv_cdf(1 - max(project.parameters.band_percentile, 0.1) / 100)


@dataclass(frozen=True)
class NoiseDraws:
    """A draw has a factor for each of UNCERTAIN, and then those of the disease."""

    project: Project

    def take(self, runs: int, seed: int, progress: Progress) -> list[Array]:
        normals = np.random.default_rng([seed, 1]).standard_normal(
            (runs, len(DiseaseFactors._fields))
        )
        of_disease = [disease_factors(self.project, each) for each in normals]
        return list(
            np.hstack((draw_factors(self.project.parameters.noise, runs, seed), of_disease))
        )

    def families(self, runs: int) -> list[range]:
        return [range(runs)[first : first + _RUNS_A_TASK] for first in range(0, runs, _RUNS_A_TASK)]

    def extremes(self) -> dict[str, tuple[Array, Array]]:
        edge, count = band_edge(self.project), len(UNCERTAIN)
        moves = self.project.parameters.noise * edge * np.eye(count, len(self.plain()))
        low, high = (
            np.append(np.ones(count), disease_factors(self.project, in_one("severity", each)))
            for each in (-edge, edge)
        )
        return {
            # A faster rate is a shorter time.
            each.name: (1 + move, 1 - move) if each.is_duration else (1 - move, 1 + move)
            for each, move in zip(UNCERTAIN, moves, strict=True)
        } | {"disease_severity": (low, high)}

    def plain(self) -> Array:
        return np.ones(len(UNCERTAIN) + len(DiseaseFactors._fields))

    def run(self, scenario: str, draw: Array) -> Run:
        noise, of_disease = np.split(draw, [len(UNCERTAIN)])
        project = with_disease_factors(
            with_factors(self.project, noise), DiseaseFactors(*of_disease)
        )
        return solve(project, scenario, quick=True)
