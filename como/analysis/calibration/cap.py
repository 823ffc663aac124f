"""The most people that a calibration lets be immune at one time.

Reports cannot tell a wave that care ended from one that ran out of people. Without a cap, an anchor
that asks for too many infections would be met with an absurd R0.
"""

import math

import numpy as np

from como.aliases import Array
from como.project import Project
from como.project.stretches import Anchor

MOST_IMMUNE: dict[Anchor, float] = {
    "fatality": 0.7,
    "hospital": 0.7,
    "reporting": 0.7,
    "survey": 0.9,
}
_AT_THE_CAP = 0.03


def room_under_cap(project: Project, anchor: Anchor, infections: Array) -> float:
    """The logarithm of how many times more daily `infections` the cap would allow. Those whose
    immunity has waned no longer count."""
    values = project.parameters
    waned = np.arange(len(infections)) / (365 * values.immunity_years)
    immune = np.logaddexp.accumulate(np.log(np.maximum(infections, 1e-12)) + waned) - waned
    susceptible = sum(project.population.people) * (1 - values.immune_at_start / 100)
    return float(math.log(MOST_IMMUNE[anchor] * susceptible + 1e-9) - immune.max())


def is_at_cap(project: Project, anchor: Anchor, infections: Array) -> bool:
    return room_under_cap(project, anchor, infections) < _AT_THE_CAP
