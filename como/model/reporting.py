"""From what happens on each day to what is reported: only a part of it, and late."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.model import readings as r
from como.model.age_vectors import LANES
from como.model.compiled import compiled
from como.model.stretches import curve_on
from como.project import Project

_LONGEST_DELAY = 7  # Times the mean. Fewer than one report in a million is later.


@lru_cache(maxsize=16)
def _share_by_delay(mean_days: float) -> Array:
    """A gamma distribution of shape 3, in whole days."""
    edges = (np.arange(math.ceil(_LONGEST_DELAY * mean_days) + 1) + 0.5) * 3
    edges = np.minimum(edges, 1000 * mean_days) / mean_days  # A tiny mean must not overflow.
    arrived = 1 - np.exp(-edges) * (1 + edges + edges**2 / 2)
    return np.diff(arrived, prepend=0)


def delayed(daily: Array, mean_days: float) -> Array:
    """Each day's count, spread over the days after it. There may be a column for each age."""
    if mean_days == 0:
        return daily
    shares, columns = _share_by_delay(mean_days), daily[0].size
    flat = np.concatenate((np.zeros((len(shares) - 1) * columns), daily.ravel(), np.zeros(LANES)))
    late = np.empty((math.ceil(daily.size / LANES), LANES))
    compiled.delay(flat, columns, shares, late)
    return late.ravel()[: daily.size].reshape(daily.shape)


class Reporting(NamedTuple):
    """Runs and calibration both report through this. The first axis of an array is the day."""

    case_factor: Array
    case_delay: float
    death_share: Array  # Percent. NaN leaves it to the parameters.
    death_delay: float

    def cases_noticed(self, usually_reported: Array, onset: Array) -> Array:
        """By day of onset and age. No age group has more cases than infections."""
        return np.minimum(self.case_factor[:, None] * usually_reported, onset)

    def deaths_noticed(self, deaths: Array) -> Array:
        return self.death_share.reshape(-1, *[1] * (deaths.ndim - 1)) * deaths / 100

    def late_cases(self, noticed: Array) -> Array:
        return delayed(noticed, self.case_delay)

    def late_deaths(self, noticed: Array) -> Array:
        return delayed(noticed, self.death_delay)


def as_reported(project: Project, readings: Array, case_factor: Array | float) -> dict[int, Array]:
    """Those of the readings by age that the project's stretches and delays change."""
    values, days, changed = project.parameters, np.arange(readings.shape[1]), {}
    reporting = Reporting(
        curve_on(project, "case_reporting", days) * case_factor,
        values.case_delay_days,
        curve_on(project, "death_reporting", days),
        values.death_delay_days,
    )
    if project.stretches or values.case_delay_days:
        noticed = reporting.cases_noticed(readings[r.REPORTED_CASES], readings[r.ONSET])
        changed[r.REPORTED_CASES] = reporting.late_cases(noticed)
    if values.death_delay_days or not np.isnan(reporting.death_share).all():
        noticed = reporting.deaths_noticed(readings[r.DEATHS_FROM_COVID])
        if np.isnan(reporting.death_share).any():
            by_parameters = np.diff(readings[r.REPORTED_DEATHS_SO_FAR], axis=0, prepend=0)
            noticed = np.where(np.isnan(noticed), by_parameters, noticed)
        changed[r.REPORTED_DEATHS_SO_FAR] = reporting.late_deaths(noticed).cumsum(axis=0)
    return changed
