"""What the changes from day to day show of how a series came about."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from como.project.reports import Report

_WEEK, _FEWEST_DAYS, _MANY_DAYS, _SMALLEST = 7, 21, 200, 5
# Chance alone gives daily counts a roughness of about 0.7. Patients who stay a week, and sums of
# seven days, give about 0.07.
_ROUGH, _SMOOTH = 0.4, 0.15
_DAYS_FITTED, _CONVINCING = 120, 5  # Real daily counts of 200 countries stay below these odds.


class _Jump(NamedTuple):
    size: float  # How far a day is above the mean of its two neighbours.
    level: float  # That mean.


def _jumps(reports: Sequence[Report]) -> list[_Jump]:
    """Empty if there are too few to judge by."""
    jumps = [
        _Jump(own.value - level, level)
        for before, own, after in zip(reports, reports[1:], reports[2:], strict=False)
        if (after.last - before.last).days == 2
        and (level := (before.value + after.value) / 2) >= _SMALLEST
    ]
    return jumps if len(jumps) >= _FEWEST_DAYS else []


def _roughness(jumps: Sequence[_Jump]) -> float:
    return median(each.size**2 / each.level for each in jumps)


def is_jumpy(reports: Sequence[Report]) -> bool:
    jumps = _jumps(reports)
    is_rough = bool(jumps) and _roughness(jumps) > _ROUGH
    return is_rough and median(abs(each.size) / each.level for each in jumps) > 0.1


def is_smoother_than_chance(reports: Sequence[Report]) -> bool:
    return _is_uneven(jumps := _jumps(reports)) and _roughness(jumps) < _SMOOTH


def _is_uneven(jumps: Sequence[_Jump]) -> bool:
    """A fitted curve, which only bends and is rounded, is not."""
    turns = sum(a.size * b.size < 0 for a, b in pairwise(jumps))
    return 3 * turns > max(0, len(jumps) - 1) and median(abs(each.size) for each in jumps) > 1


def are_sums_of_weeks(reports: Sequence[Report]) -> bool:
    """One figure stands for a week at a time. Or each jump is undone seven days later, as its day
    leaves the sum; true daily counts rather repeat it, on the same day of the week."""
    if any(each.value % 1 for each in reports):  # Averages, which add up as counts do.
        return False
    runs = groupby(each.value for each in reports if each.days == 1)
    lengths = [len(list(run)) for value, run in runs if value >= _SMALLEST]
    if lengths.count(_WEEK) > max(2, len(lengths) / 2):
        return True
    if not (jumps := _jumps(reports)):
        return False
    sizes = np.array([each.size / each.level**0.5 for each in jumps])
    echo, is_uneven = np.sign(sizes[_WEEK:] * sizes[:-_WEEK]).mean(), _is_uneven(jumps)
    if is_uneven and echo < -0.15 and _roughness(jumps) < _SMOOTH:
        return True
    if echo < -0.25 and len(jumps) >= _MANY_DAYS:
        return True
    return is_uneven and _log_odds_of_sums(sizes[-_DAYS_FITTED:]) > _CONVINCING


def _log_odds_of_sums(jumps: NDArray[np.float64]) -> float:
    """How much better the best model of sums of seven days fits than the best of daily counts."""
    inverses, log_sizes = _models(len(jumps))
    fits = -(len(jumps) * np.log(inverses @ jumps @ jumps) + log_sizes) / 2
    return float(fits[:3].max() - fits[3:].max())


@lru_cache(maxsize=4)
def _models(days: int) -> tuple[NDArray[np.floating], NDArray[np.floating]]:
    """The inverse covariance of the jumps, and its log determinant. A smooth curve has noise
    that is summed over a week in three models, and lasts a day or for ever in the others."""

    def of_noise(lasting: int) -> NDArray[np.floating]:
        effects = np.tri(days + 9) - np.tri(days + 9, k=-lasting)
        jumps = np.diff(effects, 2, axis=0)[_WEEK:]
        return jumps @ jumps.T

    weekly, daily, lasting, bends = of_noise(_WEEK), of_noise(1), of_noise(days + 9), np.eye(days)
    models = [weekly + b * bends for b in (0.01, 0.1, 1)]
    models += [a * daily + lasting + b * bends for a in (0, 1, 10) for b in (0.01, 0.3, 10)]
    return np.linalg.inv(models), np.linalg.slogdet(models)[1]
