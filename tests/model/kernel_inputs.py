"""What the kernel takes, for calling it alone."""

import numpy as np

from como.model import states as s
from como.model.age_vectors import LANES, aligned_zeros
from como.model.coefficients import coefficients, starting_state
from como.model.compiled import bound_derivative
from como.model.schedule import Schedule
from como.model.spans import spans_of

CORRECTED = frozenset()


def prepare(project, quirks=CORRECTED):
    values = project.parameters.as_fractions()
    schedule = Schedule(spans_of(project, project.scenarios[0], quirks), project.last_day)
    return (
        starting_state(project, values),
        coefficients(project, values, schedule, quirks),
        schedule,
    )


def rates(project, state, quirks=CORRECTED, on_day=0):
    """The compiled right-hand side: states × ages."""
    _start, prepared, schedule = prepare(project, quirks)
    derivative = bound_derivative(*prepared, aligned_zeros((2, s.ROWS, LANES)))
    return derivative(
        float(on_day), state[:, :21].flatten(), int(schedule.period_of_day[on_day])
    ).reshape(s.ROWS, 21)


def busy_state(project, seed=0):
    """Some people in every state, with hospitals near their limits."""
    state = np.zeros((s.ROWS, LANES))
    state[:, :21] = (
        np.random.default_rng(seed).uniform(0.001, 0.003, (s.ROWS, 21)) * project.population.people
    )
    state[s.S, :21] = 0.9 * np.array(project.population.people)
    state[list(s.SEVERE)] *= 300 / state[s.H].sum()
    return state
