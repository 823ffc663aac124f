"""Parameters that act on results, not on the epidemic."""

from typing import ClassVar

from como.i18n import N_
from como.project.frozen import Frozen
from como.project.parameters.declare import number, share
from como.project.units import Unit


class Costs(Frozen):
    title: ClassVar[str] = N_("Costs")

    ward_day_cost: float = number(
        "cost_ward_day",
        280,
        N_("A day in a ward bed"),
        N_("Charged for each ward bed occupied, each day."),
        unit=Unit.MONEY,
        usual=(0, 1000),
        step=5,
        any_size=True,
    )
    icu_day_cost: float = number(
        "cost_icu_day",
        630,
        N_("A day in intensive care"),
        N_("Charged for each intensive care bed occupied without a ventilator, each day."),
        unit=Unit.MONEY,
        usual=(0, 3000),
        step=10,
        any_size=True,
    )
    ventilator_day_cost: float = number(
        "cost_ventilator_day",
        750,
        N_("A day on a ventilator"),
        N_("Charged for each ventilator in use, each day, with its bed."),
        unit=Unit.MONEY,
        usual=(0, 3000),
        step=10,
        any_size=True,
    )
    dose_cost: float = number(
        "cost_dose",
        23,
        N_("A vaccine dose"),
        N_("Charged each time that someone is vaccinated."),
        unit=Unit.MONEY,
        usual=(0, 100),
        step=0.5,
        any_size=True,
    )


class Uncertainty(Frozen):
    title: ClassVar[str] = N_("Uncertainty in results files")

    runs: float = number(
        "iterations",
        1,
        N_("Number of runs"),
        N_(
            "With more than one, the results file of the command line holds the median and a band "
            "over runs with varied parameters."
        ),
        unit=Unit.RUNS,
        usual=(1, 10_000),
        allowed=(1, 10_000),
        step=1,
    )
    noise: float = number(
        "noise",
        0.1,
        N_("Noise"),
        N_("The standard deviation of each varied parameter, as a fraction of its value."),
        usual=(0.01, 0.2),
        step=0.01,
    )
    band_percentile: float = share(
        "confidence",
        5,
        N_("Lower edge of the band"),
        N_("The band runs from this percentile of the runs to 100 minus it."),
        usual=(5, 25),
        allowed=(0, 50),
        step=1,
    )
