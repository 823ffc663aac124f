"""Dormand and Prince's adaptive Runge-Kutta method, which SciPy calls RK45, to be compiled.

It chooses its steps by the same rules (Hairer, Nørsett and Wanner, Solving Ordinary Differential
Equations I, II.4), so it gives SciPy's answer, many times faster and without holding the GIL.
"""

import math

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.model.age_vectors import (
    Ages,
    Table,
    as_table,
    at_every_age,
    inlined,
    larger_size,
    per_person,
    scratch_table,
    total,
    without_dust,
)
from como.model.coefficients import Record
from como.model.kernel import rates_of_change, states_in_play
from como.model.states import ROWS
from como.project.ages import AGE_GROUPS

TOLERANCE = 1e-6
STAGES = 7
# Ordinary runs take under 20. Past this a solver is stuck on a switch, not making progress.
MOST_EVALUATIONS_A_DAY = 500

_TIMES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_WEIGHTS = np.array(
    [
        [0, 0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
        # The error of a step, and then the bulge of the curve within it.
        [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
        [
            *(-12715105075 / 11282082432, 0, 87487479700 / 32700410799),
            *(-10690763975 / 1880347072, 701980252875 / 199316789632),
            *(-1453857185 / 822651844, 69997945 / 29380423),
        ],
        # For the first step: the slope at the start, and its change over a trial step.
        [1, 0, 0, 0, 0, 0, 0],
        [-1, 1, 0, 0, 0, 0, 0],
    ]
)
_ERROR, _BULGE, _SLOPE, _BEND, _STATE = range(STAGES, STAGES + 5)
_MOST_GROWTH = 10.0


@inlined
def _mixed(slopes: Array, weights: int, state: int) -> Ages:
    mixed = at_every_age(0)
    for stage in range(min(weights, STAGES) if weights < _SLOPE else weights - _SLOPE + 1):
        mixed = mixed + _WEIGHTS[weights, stage] * as_table(slopes[stage])[state]
    return mixed


@inlined
def _add_slopes(
    people: Table, slopes: Array, used: int, stage: int, step: float, trial: Table
) -> None:
    for state in range(ROWS):
        if used >> state & 1:
            trial[state] = people[state] + step * _mixed(slopes, stage, state)


@inlined
def _advance(
    people: Table, slopes: Array, used: int, stage: int, step: float, trial: Table
) -> None:
    """A copy of the loop for each of the long stages, so that its weights are constants."""
    if stage == 6:
        _add_slopes(people, slopes, used, 6, step, trial)
    elif stage == 5:
        _add_slopes(people, slopes, used, 5, step, trial)
    elif stage == 4:
        _add_slopes(people, slopes, used, 4, step, trial)
    elif stage == 3:
        _add_slopes(people, slopes, used, 3, step, trial)
    else:
        _add_slopes(people, slopes, used, stage, step, trial)


@inlined
def _between(before: Ages, after: Ages, slopes: Array, state: int, step: float, at: float) -> Ages:
    """A polynomial of the fourth order, at a share `at` of the step."""
    rise = after - before
    early = step * as_table(slopes[0])[state] - rise
    late = rise - step * as_table(slopes[STAGES - 1])[state] - early
    bulge = step * _mixed(slopes, _BULGE, state)
    return before + at * (rise + (1 - at) * (early + at * (late + (1 - at) * bulge)))


@inlined
def _scaled_size(people: Table, trial: Table, slopes: Array, weights: int, used: int = -1) -> float:
    """The root mean square of a mix of the slopes, in tolerances."""
    squares = at_every_age(0)
    for state in range(ROWS):
        if not used >> state & 1:
            continue
        mixed = people[state] if weights == _STATE else _mixed(slopes, weights, state)
        scaled = mixed * per_person(1 + larger_size(people[state], trial[state]))
        squares = squares + scaled * scaled
    return math.sqrt(total(squares) / (ROWS * AGE_GROUPS)) / TOLERANCE


@inlined
def _trial_step(people: Table, slopes: Array, days: float) -> float:
    """In which the state changes by a hundredth."""
    size, slope = (
        _scaled_size(people, people, slopes, _STATE),
        _scaled_size(people, people, slopes, _SLOPE),
    )
    return min(0.01 * size / slope if min(size, slope) >= 1e-5 else 1e-6, days)


@inlined
def _first_step(people: Table, slopes: Array, tried: float) -> float:
    bend = _scaled_size(people, people, slopes, _BEND) / tried
    fastest = max(_scaled_size(people, people, slopes, _SLOPE), bend)
    return min(100 * tried, (0.01 / fastest) ** 0.2 if fastest > 1e-15 else 1e-6)


@inlined
def _carry_period(
    history: Array, first: int, last: int, run: Record, period: Record, slopes: Array, budget: int
) -> int:
    """Fill `history`, which has the days from `first` to `last`. Returns what is left of `budget`
    evaluations."""
    people, trial, change = scratch_table(), scratch_table(), scratch_table()
    for state in range(ROWS):
        people[state] = trial[state] = without_dust(as_table(history[0])[state])
        for stage in range(STAGES):
            as_table(slopes[stage])[state] = at_every_age(0)
    used = states_in_play(people, run, period)
    now, end, step, filled, most_growth = float(first), float(last), 0.0, first, _MOST_GROWTH
    # Two short rounds find the first step. They share the loop, so the kernel is compiled once.
    stages = 1
    while filled < last and budget >= 0:
        for stage in range(0 if stages == 1 else 1, stages):
            _advance(people, slopes, used, stage, step, trial)
            rates_of_change(now + _TIMES[stage] * step, trial, run, period, change, used)
            for state in range(ROWS):
                if used >> state & 1:
                    as_table(slopes[stage])[state] = change[state]
        budget -= stages
        if stages == 1:
            stages, step = 2, _trial_step(people, slopes, last - now) / _TIMES[1]
            continue
        error = step * _scaled_size(people, trial, slopes, _ERROR, used)
        if stages == 2:
            stages, step = STAGES, _first_step(people, slopes, _TIMES[1] * step)
        elif error < 1:
            while filled + 1 <= end:
                filled += 1
                day, at = as_table(history[filled - first]), (filled - now) / step
                for state in range(ROWS):
                    if used >> state & 1:
                        day[state] = _between(people[state], trial[state], slopes, state, step, at)
                    else:
                        day[state] = at_every_age(0)
            for state in range(ROWS):
                if used >> state & 1:
                    people[state] = without_dust(trial[state])
                    as_table(slopes[0])[state] = as_table(slopes[STAGES - 1])[state]
            step *= min(most_growth, 0.9 * (error + 1e-300) ** -0.2)
            now, most_growth = end, _MOST_GROWTH
        else:  # A trial step may overflow, and its error is then no number.
            step *= max(0.2, 0.9 * error**-0.2) if error < 1e9 else 0.2
            most_growth = 1.0
        end = min(now + step, last)
        step = end - now
    return budget


@inlined
def adaptive_steps(
    history: Array,
    first: int,
    run: Record,
    periods: Record,
    period_of_day: NDArray[np.intp],
    slopes: Array,
) -> int:
    """Fill `history` from its first day, which is day `first`. Returns the last day that it
    reached."""
    budget, done = MOST_EVALUATIONS_A_DAY * (first + len(history) + 100), 0
    for at in range(1, len(history)):
        if at == len(history) - 1 or period_of_day[at] != period_of_day[done]:
            days, period = history[done : at + 1], periods[period_of_day[done]]
            budget = _carry_period(days, first + done, first + at, run, period, slopes, budget)
            if budget < 0:
                break
            done = at
    return first + done
