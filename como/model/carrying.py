"""Carrying a run on from any day. Drags, calibration and ranges all resume their runs here."""

from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.model.age_vectors import LANES, aligned_empty
from como.model.coefficients import Coefficients
from como.model.compiled import Indices, compiled
from como.model.readings import KEPT_BY_AGE, READINGS
from como.model.solvers import Method
from como.model.states import ALL_INCUBATING, ROWS


class Readout(NamedTuple):
    """What is read off each day's state, before anything is reported."""

    by_age: Array  # The first readings × days × ages.
    totals: Array  # Days × readings.
    states: Array  # Days × states.
    reproduction: Array  # By day. Empty unless it was asked for.
    forces: Array  # Of infection, from which each next day's Rt is sought.

    @property
    def incubating(self) -> Array:
        return np.asarray(self.states[:, ALL_INCUBATING].sum(axis=1))


class Past(NamedTuple):
    """The day from which a run is carried on, and what is known of the days before."""

    state: Array
    day: int = 0
    readout: Readout | None = None


def carry_on(
    past: Past, method: Method, prepared: Coefficients, period_of_day: Indices, *, with_rt: bool
) -> tuple[Array, Readout]:
    """The states from the past's day, on which `period_of_day` begins, and all days' readout."""
    history, first = method(past.state, prepared, period_of_day, past.day), past.day
    days = first + len(history)
    readout = Readout(
        aligned_empty((KEPT_BY_AGE, days, LANES)),
        np.empty((days, READINGS)),
        np.empty((days, ROWS)),
        np.empty(days * with_rt),
        np.zeros((2 + days * with_rt, 2, LANES)),
    )
    if known := past.readout:
        readout.by_age[:, :first] = known.by_age[:, :first]
        readout.totals[:first], readout.states[:first] = known.totals[:first], known.states[:first]
        if with_rt:
            readout.reproduction[:first] = known.reproduction[:first]
            readout.forces[: 2 + first] = known.forces[: 2 + first]
    compiled.read(history, *prepared, period_of_day, *readout[:3])
    if with_rt:
        later = readout.forces[first:], readout.reproduction[first:]
        compiled.reproduction(history, first, *prepared, period_of_day, *later)
    return history, readout


def reproduction_on(day: int, state: Array, prepared: Coefficients, period: int) -> float:
    found = np.empty(1)
    forces = np.zeros((3, 2, LANES))
    compiled.reproduction(state[None], day, *prepared, np.array([period]), forces, found)
    return float(found[0])
