"""The entry points into compiled code."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.model.age_vectors import (
    JIT_OPTIONS,
    LANES,
    as_table,
    at_every_age,
    by_age,
    inlined,
    lower,
    scratch_table,
    smallest_where_people,
    total,
    without_dust,
)
from como.model.compiling import cached_jit, source_digest
from como.model.dormand_prince import adaptive_steps
from como.model.kernel import rates_of_change, states_in_play
from como.model.next_generation import effective_reproduction
from como.model.readings import KEPT_BY_AGE, READINGS, take_readings
from como.model.states import ROWS
from como.project.ages import AGE_GROUPS

_MOST_NEGATIVE = -0.5  # People. Anything that would show in a rounded result is refused.

Records = NDArray[Any]
Indices = NDArray[np.intp]


@inlined
def euler_steps(
    history: Array, first: int, run: Records, periods: Records, period_of_day: Indices, steps: int
) -> None:
    """Fill `history` from its first day, which is day `first`, in `steps` Euler steps a day."""
    people, change = scratch_table(), scratch_table()
    for day in range(len(history) - 1):
        period = periods[period_of_day[day]]
        for state in range(ROWS):
            people[state] = without_dust(as_table(history[day])[state])
        in_play = states_in_play(people, run[0], period)
        for step in range(steps):
            rates_of_change(first + day + step / steps, people, run[0], period, change, in_play)
            for state in range(ROWS):
                if in_play >> state & 1:
                    people[state] += (1 / steps) * change[state]
        for state in range(ROWS):
            as_table(history[day + 1])[state] = people[state]


class EntryPoints(NamedTuple):
    euler: Callable[[Array, int, Records, Records, Indices, int], object]
    adaptive: Callable[[Array, int, Records, Records, Indices, Array], int]
    derivative: Any  # A numba dispatcher; see bound_derivative.
    read: Callable[[Array, Records, Records, Indices, Array, Array, Array], object]
    sum_over_ages: Callable[[Array, Array], object]
    delay: Callable[[Array, int, Array, Array], object]
    first_impossible_day: Callable[[Array], int]
    reproduction: Callable[[Array, int, Records, Records, Indices, Array, Array], object]


def _entry_points(digest: str) -> EntryPoints:
    def euler(
        history: Array,
        first: int,
        run: Records,
        periods: Records,
        period_of_day: Indices,
        steps: int,
    ) -> None:
        _key = digest
        euler_steps(history, first, run, periods, period_of_day, steps)

    def adaptive(
        history: Array,
        first: int,
        run: Records,
        periods: Records,
        period_of_day: Indices,
        slopes: Array,
    ) -> int:
        _key = digest
        return adaptive_steps(history, first, run[0], periods, period_of_day, slopes)

    def derivative(
        day: float,
        flat: Array,
        run: Records,
        periods: Records,
        period: int,
        work: Array,
        out: Array,
    ) -> None:
        """For a solver that holds the states in one flat array, without the padding."""
        _key = digest
        people, change = work[0], work[1]
        for state in range(ROWS):
            for age in range(AGE_GROUPS):
                people[state, age] = flat[state * AGE_GROUPS + age]
        rates_of_change(day, as_table(people), run[0], periods[period], as_table(change))
        for state in range(ROWS):
            for age in range(AGE_GROUPS):
                out[state * AGE_GROUPS + age] = change[state, age]

    def read(
        history: Array,
        run: Records,
        periods: Records,
        period_of_day: Indices,
        by_ages: Array,
        totals: Array,
        states: Array,
    ) -> None:
        """Into the last days of the three arrays."""
        _key = digest
        readings, known = scratch_table(), len(states) - len(history)
        for day in range(len(history)):
            people = as_table(history[day])
            take_readings(people, run[0], periods[period_of_day[day]], readings)
            for row in range(KEPT_BY_AGE):
                as_table(by_ages[row])[known + day] = readings[row]
            for row in range(READINGS):
                totals[known + day, row] = total(readings[row])
            for state in range(ROWS):
                states[known + day, state] = total(people[state])

    def sum_over_ages(rows: Array, sums: Array) -> None:
        _key = digest
        for row in range(len(sums)):
            sums[row] = total(as_table(rows)[row])

    def delay(daily: Array, columns: int, share_by_delay: Array, late: Array) -> None:
        """`daily` is flat, and begins with zeros for the longest delay."""
        _key = digest
        for part in range(len(late)):
            arriving, now = at_every_age(0), part * LANES + (len(share_by_delay) - 1) * columns
            for ago in range(len(share_by_delay)):
                arriving = arriving + share_by_delay[ago] * by_age(daily[now - ago * columns :])
            as_table(late)[part] = arriving

    def first_impossible_day(history: Array) -> int:
        """With a negative or infinite number of people; −1 if there is none."""
        _key = digest
        for day in range(len(history)):
            people, lowest, everyone = as_table(history[day]), at_every_age(0), at_every_age(0)
            for state in range(ROWS):
                lowest, everyone = lower(lowest, people[state]), everyone + people[state]
            least = smallest_where_people(lowest, at_every_age(1))
            if not (least >= _MOST_NEGATIVE and abs(total(everyone)) < np.inf):
                return day
        return -1

    def reproduction(
        history: Array,
        first: int,
        run: Records,
        periods: Records,
        period_of_day: Indices,
        forces: Array,
        by_day: Array,
    ) -> None:
        """`forces` begins two days before the others."""
        _key = digest
        for day in range(len(history)):
            people, period = as_table(history[day]), periods[period_of_day[day]]
            by_day[day] = effective_reproduction(
                first + day, people, run[0], period, as_table(forces[day:])
            )

    # Not parallel=True: that breaks under fork and concurrent requests. Threads come from outside.
    compile_ = partial(cached_jit, **JIT_OPTIONS)
    # The derivative keeps the GIL: it takes less time than handing the GIL over would.
    return EntryPoints(
        compile_(euler, nogil=True),
        compile_(adaptive, nogil=True),
        compile_(derivative),
        compile_(read, nogil=True),
        compile_(sum_over_ages, nogil=True),
        compile_(delay, nogil=True),
        compile_(first_impossible_day, nogil=True),
        compile_(reproduction, nogil=True),
    )


compiled = _entry_points(
    source_digest(
        __file__,
        *("age_vectors", "states", "rates", "kernel"),
        *("readings", "dormand_prince", "next_generation"),
    )
)


def bound_derivative(
    run: Records, periods: Records, work: Array
) -> Callable[[float, Array, int], Array]:
    """The derivative for one run. It skips numba's dispatch, which costs more than a call."""
    if not compiled.derivative.overloads:
        flat = np.empty(ROWS * AGE_GROUPS)
        compiled.derivative.compile(
            tuple(map(numba.typeof, (0.0, flat, run, periods, 0, work, flat)))
        )
    (overload,) = compiled.derivative.overloads.values()  # The records' layout never varies.
    function = overload.entry_point

    def derivative(day: float, state: Array, period: int) -> Array:
        change = np.empty(ROWS * AGE_GROUPS)
        function(day, np.ascontiguousarray(state), run, periods, period, work, change)
        return change

    return derivative


def sum_over_ages(values: Array) -> Array:
    """Quicker than NumPy's, and rounded as the readout's totals are."""
    sums = np.empty(values.shape[:-1])
    compiled.sum_over_ages(np.ascontiguousarray(values).reshape(-1, LANES), sums.reshape(-1))
    return sums
