"""Three ways to carry the state through time, on one right-hand side."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from como.aliases import Array
from como.i18n import _
from como.model.age_vectors import LANES, aligned_empty, aligned_zeros
from como.model.coefficients import Coefficients
from como.model.compiled import Indices, bound_derivative, compiled
from como.model.dormand_prince import MOST_EVALUATIONS_A_DAY, STAGES, TOLERANCE
from como.model.states import ROWS
from como.problems import InputError, bad_input
from como.project.ages import AGE_GROUPS
from como.project.editions import Solver

STEPS_A_DAY = 20  # As in the CoMo app.

# Once glibc has freed a block this large, it keeps smaller ones for reuse. Otherwise it would ask
# the system for each run's megabytes again, a page at a time.
np.empty(30_000_000, np.uint8)


def _empty_history(start: Array, days: int) -> tuple[Array, int]:
    """`start` is the first day's state, or the states of all days up to the start of a period."""
    history, known = aligned_empty((days, ROWS, LANES)), start.reshape(-1, ROWS, LANES)
    history[: len(known)] = known
    return history, len(known) - 1


def solve_fixed(
    start: Array, coefficients: Coefficients, period_of_day: Indices, steps_a_day: int = STEPS_A_DAY
) -> Array:
    """The state at the start of each day: days × states × ages."""
    history, first = _empty_history(start, len(period_of_day))
    compiled.euler(history, first, *coefficients, period_of_day, steps_a_day)
    return history


def solve_adaptive(start: Array, coefficients: Coefficients, period_of_day: Indices) -> Array:
    """SciPy's method, compiled, for work that takes many runs."""
    history, first = _empty_history(start, len(period_of_day))
    _fill_adaptively(history, first, coefficients, period_of_day)
    return history


def solve_adaptive_from(
    first: int, state: Array, coefficients: Coefficients, period_of_day: Indices
) -> Array:
    """Only the days from `first`, on which a period starts."""
    history = aligned_empty((len(period_of_day), ROWS, LANES))
    history[first] = state
    _fill_adaptively(history, first, coefficients, period_of_day)
    return history[first:]


def _fill_adaptively(
    history: Array, first: int, coefficients: Coefficients, period_of_day: Indices
) -> None:
    slopes = aligned_zeros((STAGES, ROWS, LANES))
    reached = compiled.adaptive(history, first, *coefficients, period_of_day, slopes)
    if reached < len(history) - 1:
        raise _stuck(reached)


def quick_solver(solver: Solver) -> Callable[[Array, Coefficients, Indices], Array]:
    return solve_fixed if solver == "fixed" else solve_adaptive


def solve_scipy(start: Array, coefficients: Coefficients, period_of_day: Indices) -> Array:
    from scipy.integrate import solve_ivp  # Slow to import, and the fixed solver needs none of it.

    history, known = _empty_history(start, len(period_of_day))
    history[known + 1 :, :, AGE_GROUPS:] = 0
    rates = bound_derivative(*coefficients, aligned_zeros((2, ROWS, LANES)))
    evaluations_left = MOST_EVALUATIONS_A_DAY * (len(history) + 100)

    def derivative(day: float, flat: Array, period: int) -> Array:
        nonlocal evaluations_left
        evaluations_left -= 1
        if evaluations_left < 0:
            raise _stuck(day)
        return rates(day, flat, period)

    first_days = np.flatnonzero(np.diff(period_of_day, prepend=-1))
    for period, (first, last) in enumerate(pairwise([*first_days, len(history) - 1])):
        if last <= max(first, known):
            continue
        with np.errstate(all="ignore"):  # A trial step may overflow; it is then rejected.
            solution = solve_ivp(
                derivative,
                (first, last),
                history[first, :, :AGE_GROUPS].flatten(),
                method="RK45",
                t_eval=np.arange(first + 1, last + 1),
                args=(period,),
                rtol=TOLERANCE,
                atol=TOLERANCE,
            )
        if not solution.success:
            raise _stuck(first)
        history[first + 1 : last + 1, :, :AGE_GROUPS] = solution.y.T.reshape(-1, ROWS, AGE_GROUPS)
    return history


def _stuck(day: float) -> InputError:
    cause = _("The adaptive solver cannot get past day {day}: a rate changes too abruptly there.")
    remedy = _(
        "Choose the fixed solver, or lower an extreme value such as mass testing of everyone."
    )
    return bad_input(_("Solver"), cause.format(day=int(day)), remedy)
