"""Units that equal the sum of some others, as a province does that is listed with its districts."""

from collections.abc import Mapping
from datetime import date

import numpy as np
from numpy.typing import NDArray

_FEWEST_PERIODS, _FEWEST_PEOPLE = 4, 30  # With less, a sum can fit by chance.
_LARGEST_TRIED = 40  # If none of these is a sum, no smaller one is looked for.
_MOST_PERIODS, _MOST_MEMBERS = 200, 400


def subtotals_among(units: Mapping[str, Mapping[date, float]]) -> list[str]:
    names = sorted(units, key=lambda name: sum(units[name].values()))
    days = sorted(set[date]().union(*units.values()))
    if len(names) < 3 or len(days) < _FEWEST_PERIODS:
        return []
    days = days[:: -(-len(days) // _MOST_PERIODS)]
    counts = np.array([[units[name].get(day, 0.0) for day in days] for name in names])
    is_free = np.count_nonzero(counts, axis=1) > 0
    if not any(_members(counts, n, is_free).size for n in range(len(names))[-_LARGEST_TRIED:]):
        return []
    found = []
    for n, name in enumerate(names):  # From the smallest, so that a nation is made of provinces.
        # Once there are provinces, a twin is a province with one district.
        twins = np.flatnonzero(is_free[:n] & (counts[:n] == counts[n]).all(axis=1))[:1]
        members = twins if twins.size and _is_telling(counts[n]) else _members(counts, n, is_free)
        if members.size:
            found.append(name)
            is_free[members] = False
    return found


def _is_telling(counts: NDArray[np.float64]) -> bool:
    return bool(np.count_nonzero(counts) >= _FEWEST_PERIODS and counts.sum() >= _FEWEST_PEOPLE)


def _members(counts: NDArray[np.float64], n: int, is_free: NDArray[np.bool_]) -> NDArray[np.intp]:
    """Two or more smaller units that add up to unit `n` in every period, or none."""
    whole, none = counts[n], np.array([], np.intp)
    fits = (np.maximum(counts[:n], 0) <= np.maximum(whole, 0)).mean(axis=1) >= 0.95  # Corrections.
    within = np.flatnonzero(is_free[:n] & fits & (counts[:n] != whole).any(axis=1))
    if not (_is_telling(whole) and 2 <= within.size <= _MOST_MEMBERS):
        return none
    from scipy.optimize import nnls  # It is slow to import, and most files never need it.

    try:
        shares, _residual = nnls(counts[within].T, whole)
    except RuntimeError:  # It found no solution.
        return none
    members = within[shares > 0.5]
    return members if members.size > 1 and (counts[members].sum(axis=0) == whole).all() else none
