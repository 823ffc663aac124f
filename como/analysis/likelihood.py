"""How far a run is from the reports, as residuals whose squares sum to the deviance.

Counts are summed by week, which removes the weekday rhythm and suits weekly reports, and patients
are averaged. Each such figure is negative binomial around the model. A survey is binomial.
Calibration, `como.fit` and the forecast all use this.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize_scalar
from scipy.special import gammaln, xlog1py, xlogy

from como.aliases import Array
from como.analysis.observations import weekly_blocks
from como.project.series import SERIES

TAIL = 4  # Degrees of freedom, where residuals follow Student's t.
# Added to each expected weekly count, so that a stray report is not impossible.
_BACKGROUND = 0.1
_DISPERSIONS = (0.3, 1000.0)  # From very noisy to nearly Poisson.


def _log_chance(seen: Array, mean: Array, size: float) -> float:
    """Negative binomial, without the term that depends on `seen` alone."""
    each = (
        gammaln(seen + size)
        - gammaln(size)
        + size * np.log(size / (size + mean))
        + xlogy(seen, mean / (size + mean))
    )
    return float(each.sum())


@dataclass(frozen=True)
class Target:
    """One series: which days add up to each observation, and what was seen."""

    series: str
    blocks: Sequence[NDArray[np.intp]]
    observed: Array  # By day.
    survey_size: float = 0  # Only for seroprevalence.

    def expected(self, modelled: Mapping[str, Array]) -> Array:
        return np.maximum(0, self.over_blocks(modelled[self.series]))

    def over_blocks(self, daily: Array) -> Array:
        days, starts, sizes = self._layout
        sums = np.add.reduceat(daily[days], starts)
        return sums / sizes if SERIES[self.series].kind == "level" else sums

    @cached_property
    def _layout(self) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]:
        sizes = np.array([len(each) for each in self.blocks])
        return np.concatenate(self.blocks), sizes.cumsum() - sizes, sizes

    @cached_property
    def seen(self) -> Array:
        return self.over_blocks(self.observed)

    def rough_residuals(self, expected: Array) -> Array:
        """On a log scale. Far from the data this has one slope to follow; the deviance has
        cliffs."""
        return np.log1p(expected) - np.log1p(self.seen)

    def residuals(self, expected: Array, dispersion: float) -> Array:
        seen = self.seen
        if self.survey_size:
            share, found = np.clip(expected / 100, 1e-6, 1 - 1e-6), seen / 100
            half = self.survey_size * (
                xlogy(found, found / share) + xlogy(1 - found, (1 - found) / (1 - share))
            )
        else:
            expected = expected + _BACKGROUND
            # In this form it stays exact where the two are close, as a Jacobian needs.
            excess = seen - expected
            half = xlog1py(seen, excess / expected) - xlog1py(
                seen + dispersion, excess / (expected + dispersion)
            )
        return np.asarray(np.sign(expected - seen) * np.sqrt(2 * np.maximum(half, 0)))

    def best_dispersion(self, expected: Array) -> float:
        seen, mean = self.seen, expected + _BACKGROUND

        def misfit(log_size: float) -> float:
            return -_log_chance(seen, mean, np.exp(log_size))

        bounds = np.log(_DISPERSIONS)
        return float(
            np.exp(minimize_scalar(misfit, bounds=(bounds[0], bounds[1]), method="bounded").x)
        )

    def log_likelihood(self, expected: Array, dispersion: float) -> float:
        """Up to a constant, and comparable between dispersions."""
        deviance = float(np.square(self.residuals(expected, dispersion)).sum())
        if self.survey_size:
            return -deviance / 2
        return _log_chance(self.seen, self.seen, dispersion) - deviance / 2


def target_of(series: str, observed: Array, survey_size: float) -> Target | None:
    is_survey = SERIES[series].kind == "survey"
    blocks = (
        list(np.flatnonzero(~np.isnan(observed))[:, None]) if is_survey else weekly_blocks(observed)
    )
    return (
        Target(series, blocks, observed, max(1, survey_size) if is_survey else 0)
        if blocks
        else None
    )


def scattered(expected: Array, series: str, deviations: Array) -> Array:
    """Weekly counts, so many standard deviations from these means."""
    size = SERIES[series].dispersion
    variance_stabilised = np.arcsinh(np.sqrt((np.maximum(expected, 0) + 0.375) / size))
    moved = np.maximum(0, variance_stabilised + deviations / (2 * np.sqrt(size)))
    return np.asarray(np.maximum(0, size * np.sinh(moved) ** 2 - 0.375))
