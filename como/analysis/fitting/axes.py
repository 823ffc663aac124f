"""The range in which a fit may move each free value."""

import math
from datetime import date
from typing import NamedTuple

from como.analysis.dials import Dial, RowsDial, StartDial
from como.project import Project
from como.project.ages import FIRST_EXPOSED_GROUP
from como.project.parameters import PARAMETERS
from como.project.units import Unit

START_RANGE = 60  # Days either way.


class Axis(NamedTuple):
    """A dial as a number from 0 to 1, on a log scale where its effect is proportional."""

    dial: Dial
    low: float
    high: float
    log: bool

    def value(self, place: float) -> float:
        place = min(max(place, 0), 1)
        return float(
            self.low * (self.high / self.low) ** place
            if self.log
            else self.low + place * (self.high - self.low)
        )

    def place(self, value: float) -> float:
        value = min(max(value, self.low), self.high)
        return (
            math.log(value / self.low, self.high / self.low)
            if self.log
            else (value - self.low) / (self.high - self.low)
        )


def axis_of(project: Project, dial: Dial, last_start: date) -> Axis:
    value = dial.value(project)
    if isinstance(dial, StartDial):
        high = min(value + START_RANGE, last_start.toordinal())
        return Axis(dial, min(value, high) - START_RANGE, high, log=False)
    low, high = min(dial.usual[0], value), max(dial.usual[1], value)
    if isinstance(dial, RowsDial):
        return Axis(dial, low, high, log=False)
    parameter = PARAMETERS[dial.name]
    if dial.name == "first_exposed":
        room = project.population.people[FIRST_EXPOSED_GROUP - 1] * (
            1 - project.parameters.immune_at_start / 100
        )
        return Axis(dial, 0.1, max(room / 10, value, 1), log=True)
    if parameter.any_size:
        high = max(high, 10 * value)
    proportional = dial.name == "infection_probability" or dial.name.startswith("reported_")
    if proportional:
        low = min(high / (200 if dial.unit is Unit.NONE else 10_000), value or math.inf)
    return Axis(dial, low, high, log=low > 0)
