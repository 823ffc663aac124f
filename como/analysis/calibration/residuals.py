"""How far a run is from the reports and from its priors, in standard deviations."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.analysis.likelihood import TAIL, Target, target_of
from como.project.series import SERIES

_FEWEST_SURVEYED = 1000  # A survey that is the anchor must hold, however small it was.
# A projection starts from the last week, so that week has half the usual error.
_LAST_WEIGHT = 2
# Weekly totals hide a turn within the last week. So its last days are also compared with the same
# weekdays a week before. That growth has the series' usual error, and at least this one.
_LATEST_DAYS, _LEAST_ERROR = 3, 0.06
_HABIT_DAYS = 84


@dataclass(frozen=True)
class Residuals:
    """Heavy-tailed ones follow Student's t, so that a backlog or a sudden change does not steer
    the rest. The others are normal."""

    heavy_tailed: Array
    normal: Array

    def __add__(self, other: "Residuals") -> "Residuals":
        return Residuals(
            np.concatenate((self.heavy_tailed, other.heavy_tailed)),
            np.concatenate((self.normal, other.normal)),
        )

    @property
    def values(self) -> Array:
        return np.concatenate((self.heavy_tailed, self.normal))

    @property
    def cost(self) -> float:
        """Twice the negative logarithm of the posterior, up to a constant."""
        return float(self.loss(self.values**2)[0].sum())

    @property
    def information(self) -> Array:
        """How much each residual tells. A heavy-tailed one tells less, and an outlier little."""
        weights = self.loss(self.values**2)[1]
        weights[: len(self.heavy_tailed)] *= (TAIL + 1) / (TAIL + 3)
        return weights

    def loss(self, squares: Array) -> Array:
        """With its slope and curvature, for SciPy. No curvature gives reweighted least squares."""
        heavy = np.arange(len(squares)) < len(self.heavy_tailed)
        loss = np.where(heavy, (TAIL + 1) * np.log1p(squares / TAIL), squares)
        slope = np.where(heavy, (TAIL + 1) / (TAIL + squares), 1)
        return np.array([loss, slope, np.zeros(len(squares))])


class Likelihood:
    def __init__(self, observed: Mapping[str, Array], survey_size: float) -> None:
        size = max(_FEWEST_SURVEYED, survey_size)
        found = (target_of(name, observed[name], size) for name in SERIES if name in observed)
        self.targets = {each.series: each for each in found if each}
        latest = {name: _latest_growth(each) for name, each in self.targets.items()}
        self._latest = {name: each for name, each in latest.items() if each}

    def by_series(self, modelled: Mapping[str, Array]) -> dict[str, Array]:
        return {
            name: each.residuals(each.expected(modelled), SERIES[name].dispersion)
            for name, each in self.targets.items()
        }

    def residuals(self, modelled: Mapping[str, Array]) -> Residuals:
        by_series = self.by_series(modelled)
        surveys = by_series.pop("seroprevalence", np.zeros(0))
        # Among several surveys, one may be wrong. One or two have to hold, as the anchor.
        doubted, trusted = np.split(surveys, [len(surveys) if len(surveys) > 2 else 0])
        for weeks in by_series.values():
            weeks[-1] *= _LAST_WEIGHT
        growth = [each.residual(modelled[name]) for name, each in self._latest.items()]
        return Residuals(np.concatenate((*by_series.values(), growth, doubted)), trusted)


class _LatestGrowth(NamedTuple):
    days: NDArray[np.intp]  # The last few, and the same a week before.
    seen: Array  # The totals of each.
    error: float

    def residual(self, modelled: Array) -> float:
        now, before = np.log((np.maximum(modelled[self.days], 0).sum(axis=1) + 1e-9) / self.seen)
        return float((now - before) / self.error)


def _latest_growth(target: Target) -> _LatestGrowth | None:
    """For counts that come promptly and day by day."""
    series, last = SERIES[target.series], target.blocks[-1][-1]
    days = last - np.add.outer([0, 7], np.arange(_LATEST_DAYS))
    if series.kind != "count" or series.lag_days > 7 or days.min() < 0:
        return None
    counts = target.observed[days]
    is_daily = (counts > 0).all() and np.ptp(counts, axis=1).any()
    if not is_daily:
        return None
    seen = counts.sum(axis=1)
    least = np.sqrt(_LEAST_ERROR**2 + (1 / seen).sum())
    return _LatestGrowth(days, seen, max(least, _usual_error(target.observed[: last + 1])))


def _usual_error(daily: Array) -> float:
    """How far the growth of a few days has strayed from that of the week around them."""
    recent = daily[-_HABIT_DAYS:]
    few, week = (np.convolve(recent, np.ones(each), "valid") for each in (_LATEST_DAYS, 7))
    margin = (7 - _LATEST_DAYS) // 2
    is_known = (few[margin:-margin] > 0) & (week > 0)
    shares = np.log(
        np.divide(few[margin:-margin], week, out=np.full(len(week), np.nan), where=is_known)
    )
    strays = np.abs(shares[7:] - shares[:-7])
    strays = strays[~np.isnan(strays)]
    # A median deviation as a standard one. The week includes those days, which hides a part.
    return float(1.48 * np.median(strays) / np.sqrt(1 - _LATEST_DAYS / 7)) if len(strays) else 0
