"""What the changes from day to day show of how a series came about."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import mean, median
from typing import NamedTuple

from como.project.reports import Report

_WEEK, _FEWEST_DAYS, _MANY_DAYS, _SMALLEST = 7, 21, 200, 5
# Chance alone gives daily counts a roughness of about 0.7. Patients who stay a week, and sums of
# seven days, give about 0.07.
_ROUGH, _SMOOTH = 0.4, 0.15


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
    """But still uneven. A fitted curve, which only bends and is rounded, is not."""
    if not (jumps := _jumps(reports)):
        return False
    is_uneven = mean(a.size * b.size < 0 for a, b in pairwise(jumps)) > 1 / 3
    return (
        is_uneven and median(abs(each.size) for each in jumps) > 1 and _roughness(jumps) < _SMOOTH
    )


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
    products = [a.size * b.size for a, b in zip(jumps, jumps[_WEEK:], strict=False)]
    echo = mean((each > 0) - (each < 0) for each in products)
    return (echo < -0.15 and is_smoother_than_chance(reports)) or (
        echo < -0.25 and len(jumps) >= _MANY_DAYS
    )
