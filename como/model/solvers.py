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

Method = Callable[[Array, Coefficients, Indices, int], Array]


def _empty_history(state: Array, days: int) -> Array:
    history = aligned_empty((days, ROWS, LANES))
    history[0] = state
    return history


def solve_fixed(
    state: Array,
    coefficients: Coefficients,
    period_of_day: Indices,
    first: int = 0,
    steps_a_day: int = STEPS_A_DAY,
) -> Array:
    """The state at the start of each day: days × states × ages. `state` is that of day `first`,
    on which `period_of_day` begins too."""
    history = _empty_history(state, len(period_of_day))
    compiled.euler(history, first, *coefficients, period_of_day, steps_a_day)
    return history


def solve_adaptive(
    state: Array, coefficients: Coefficients, period_of_day: Indices, first: int = 0
) -> Array:
    """SciPy's method, compiled."""
    history, slopes = (
        _empty_history(state, len(period_of_day)),
        aligned_zeros((STAGES, ROWS, LANES)),
    )
    reached = compiled.adaptive(history, first, *coefficients, period_of_day, slopes)
    if reached < first + len(history) - 1:
        raise _stuck(reached)
    return history


def quick_solver(solver: Solver) -> Method:
    return solve_fixed if solver == "fixed" else solve_adaptive


def solve_scipy(
    state: Array, coefficients: Coefficients, period_of_day: Indices, first: int = 0
) -> Array:
    from scipy.integrate import solve_ivp  # Slow to import, and most runs need none of it.

    history = _empty_history(state, len(period_of_day))
    history[1:, :, AGE_GROUPS:] = 0
    rates = bound_derivative(*coefficients, aligned_zeros((2, ROWS, LANES)))
    evaluations_left = MOST_EVALUATIONS_A_DAY * (len(history) + 100)

    def derivative(day: float, flat: Array, period: int) -> Array:
        nonlocal evaluations_left
        evaluations_left -= 1
        if evaluations_left < 0:
            raise _stuck(day)
        return rates(day, flat, period)

    begins = np.flatnonzero(np.diff(period_of_day, prepend=-1))
    for begin, end in pairwise(np.unique([*begins, len(history) - 1])):
        with np.errstate(all="ignore"):  # A trial step may overflow; it is then rejected.
            solution = solve_ivp(
                derivative,
                (first + begin, first + end),
                history[begin, :, :AGE_GROUPS].flatten(),
                method="RK45",
                t_eval=first + np.arange(begin + 1, end + 1),
                args=(int(period_of_day[begin]),),
                rtol=TOLERANCE,
                atol=TOLERANCE,
            )
        if not solution.success:
            raise _stuck(first + begin)
        history[begin + 1 : end + 1, :, :AGE_GROUPS] = solution.y.T.reshape(-1, ROWS, AGE_GROUPS)
    return history


def _stuck(day: float) -> InputError:
    cause = _("The adaptive solver cannot get past day {day}: a rate changes too abruptly there.")
    remedy = _(
        "Choose the fixed solver, or lower an extreme value such as mass testing of everyone."
    )
    return bad_input(_("Solver"), cause.format(day=int(day)), remedy)
