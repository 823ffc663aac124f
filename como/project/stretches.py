"""What changes over time for every scenario alike: transmission, severity and reporting."""

import math
from datetime import date
from typing import Literal, NamedTuple

from como.i18n import N_
from como.project.frozen import Frozen
from como.project.units import Unit

# What told a calibration how many people were infected.
Anchor = Literal["survey", "fatality", "hospital", "reporting"]
LEAST_DEATH_REPORTING = 0.1  # Percent, for a calibration.


class Stretch(Frozen):
    """Values that hold in every scenario, until the next stretch or the end of the run.

    Args:
        start: The first day.
        transmission: Multiplies R0.
        severity: Multiplies the share of infections that need a hospital.
        lethality: Multiplies the chance of dying of those who need a hospital.
        case_reporting: Multiplies the share of infections that are reported.
        death_reporting: Percent of deaths that are reported. None leaves it to the parameters.

    Example:
        easing = como.Stretch(start=date(2020, 10, 1), transmission=1.2)
    """

    start: date
    transmission: float = 1
    severity: float = 1
    lethality: float = 1
    case_reporting: float = 1
    death_reporting: float | None = None  # Percent. None leaves it to the parameters.


class Curve(NamedTuple):
    """One value of every stretch."""

    label: str
    help: str
    unit: Unit = Unit.FACTOR
    allowed: tuple[float, float] = (0, math.inf)


CURVES = {
    "transmission": Curve(
        N_("Transmission"), N_("Multiplies R0. The rows of each scenario act on top of it.")
    ),
    "severity": Curve(
        N_("Severity"),
        N_("Multiplies the share of infections that need a hospital, and so deaths too."),
    ),
    "lethality": Curve(
        N_("Lethality"),
        N_("Multiplies the chance of dying of those who need a hospital, up to 100%."),
    ),
    "case_reporting": Curve(
        N_("Case reporting"),
        N_("Multiplies the share of infections that are reported, up to all of them."),
    ),
    "death_reporting": Curve(
        N_("Death reporting"),
        N_("The share of deaths from COVID-19 that are reported. Blank uses the parameters."),
        Unit.PERCENT,
        (0, 100),
    ),
}
