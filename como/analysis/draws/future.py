"""How transmission, severity and reporting may wander once the reports no longer hold them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from como.aliases import Array
from como.model.reproduction import generation_scale
from como.model.response import Response
from como.project import Project

STEP_DAYS = 7
_UNSEEN_DAYS = 7  # The infections of the last days are hardly in the reports yet.


class Wander(NamedTuple):
    """An autoregressive walk in logarithms, which is pulled back towards the last fitted value."""

    step: float  # The usual size of one week's change.
    memory_weeks: float

    def high_edge(self, weeks: ArrayLike, project: Project) -> Array:
        """Of the project's band, after so many steps."""
        kept = math.exp(-2 / self.memory_weeks)
        edge = stdtrit(_TAIL, 1 - max(project.parameters.band_percentile, 0.1) / 100)
        return edge * self.step * np.sqrt((1 - np.power(kept, weeks)) / (1 - kept))


WANDERS = {
    "transmission": Wander(0.1, 10),
    "severity": Wander(0.06, 26),
    "case_reporting": Wander(0.11, 26),
}
_SEASONAL_STEP = 0.75  # People change their lives less for a usual season than for a pandemic.
_TAIL = 3  # Degrees of freedom.
FURTHEST = math.log(20)  # A heavy tail would now and then give a run that no solver can follow.
# The standard deviation of the logarithm of each, from run to run.
RESPONSE_SPREAD = Response(speed=0.4, pull=0.4, tolerated=1.4)


def wanders(project: Project) -> dict[str, Wander]:
    usual = WANDERS["transmission"]
    step = usual.step * generation_scale(project) * (_SEASONAL_STEP if project.is_seasonal else 1)
    return WANDERS | {"transmission": usual._replace(step=step)}


def first_days(project: Project) -> NDArray[np.intp]:
    """Of each step. A run with no days after its reports has none."""
    if project.calibrated_days > project.last_day:
        return np.arange(0)
    return np.arange(max(1, project.calibrated_days - _UNSEEN_DAYS), project.last_day, STEP_DAYS)


def response(deviations: ArrayLike) -> Response:
    """So many standard deviations from the usual one, in each of its fields."""
    return Response(*np.exp(np.multiply(deviations, RESPONSE_SPREAD)) * Response())


def walks(project: Project, steps: int, random: np.random.Generator) -> dict[str, Array]:
    """Logarithms of factors, by step. A longer run extends the same walks."""
    # Some months are calm and others are not, which gives the walks heavy tails.
    unrest = math.sqrt(_TAIL / random.chisquare(_TAIL))
    shocks = unrest * random.standard_normal((steps, len(WANDERS)))
    kept = np.exp([-1 / each.memory_weeks for each in WANDERS.values()])
    logs = shocks * [each.step for each in wanders(project).values()]
    for step in range(1, steps):
        logs[step] += kept * logs[step - 1]
    return dict(zip(WANDERS, np.clip(logs.T, -FURTHEST, FURTHEST), strict=True))
