"""From what happens on each day to what is reported: only a part of it, and late."""

import math

import numpy as np

from como.aliases import Array
from como.model import readings as r
from como.model.age_vectors import LANES
from como.model.compiled import compiled
from como.model.stretches import curve_on
from como.project import Project

_LONGEST_DELAY = 7  # Times the mean. Fewer than one report in a million is later.


def _share_by_delay(mean_days: float) -> Array:
    """A gamma distribution of shape 3, in whole days."""
    edges = (np.arange(math.ceil(_LONGEST_DELAY * mean_days) + 1) + 0.5) * 3
    edges = np.minimum(edges, 1000 * mean_days) / mean_days  # A tiny mean must not overflow.
    arrived = 1 - np.exp(-edges) * (1 + edges + edges**2 / 2)
    return np.diff(arrived, prepend=0)


def delayed(daily: Array, mean_days: float) -> Array:
    """Each day's count, spread over the days after it. There may be a column for each lane."""
    if mean_days == 0:
        return daily
    shares = _share_by_delay(mean_days)
    if daily.shape[1:] == (LANES,):
        late = np.empty(daily.shape)
        compiled.delay(np.ascontiguousarray(daily), shares, late)
        return late
    # With zeros before the start, no day's sum depends on the length of the run, even in rounding.
    return np.convolve(np.concatenate((np.zeros(len(shares) - 1), daily)), shares, "valid")


def cases_noticed(usually_reported: Array, onset: Array, case_reporting: Array) -> Array:
    """By day of onset and age. No age group has more cases than infections."""
    return np.minimum(case_reporting[:, None] * usually_reported, onset)


def apply_reporting(project: Project, readings: Array) -> None:
    """Change the reported cases and deaths in `readings` by the project's stretches and delays."""
    values, days = project.parameters, np.arange(len(readings))
    if project.stretches or values.case_delay_days:
        factors = curve_on(project, "case_reporting", days)
        noticed = cases_noticed(readings[:, r.REPORTED_CASES], readings[:, r.ONSET], factors)
        readings[:, r.REPORTED_CASES] = delayed(noticed, values.case_delay_days)
    share = curve_on(project, "death_reporting", days)[:, None] / 100
    if values.death_delay_days or not np.isnan(share).all():
        by_parameters = np.diff(readings[:, r.REPORTED_DEATHS_SO_FAR], axis=0, prepend=0)
        noticed = np.where(np.isnan(share), by_parameters, share * readings[:, r.DEATHS_FROM_COVID])
        late = delayed(noticed, values.death_delay_days)
        readings[:, r.REPORTED_DEATHS_SO_FAR] = late.cumsum(axis=0)
