"""Parameters of how the virus spreads and how an infection runs."""

import math
from typing import ClassVar

from como.i18n import N_
from como.project.frozen import Frozen
from como.project.parameters.declare import duration, number, relative, share
from como.project.units import Unit


class Transmission(Frozen):
    title: ClassVar[str] = N_("Transmission")

    infection_probability: float = number(
        "p",
        0.049,
        N_("Chance of infection per contact"),
        N_(
            "The main value to adjust in calibration. If you raise it, the epidemic grows faster "
            "and peaks sooner."
        ),
        usual=(0, 0.2),
        allowed=(0, 1),
        step=0.0005,
        uncertain=True,
    )
    first_exposed: float = number(
        "init",
        10,
        N_("People infected at the start"),
        N_(
            "They are incubating on the first day, and are all aged 20 to 24. With more of them, "
            "the epidemic comes earlier."
        ),
        unit=Unit.PEOPLE,
        usual=(0, 500),
        step=1,
        any_size=True,
    )
    immune_at_start: float = share(
        "pre",
        0,
        N_("Immune at the start"),
        N_("The share of every age group that counts as recovered on the first day."),
    )
    daily_imports: float = number(
        "mean_imports",
        0,
        N_("Infectious arrivals"),
        N_("Infectious people who enter the country each day, before any travel ban."),
        unit=Unit.PEOPLE_A_DAY,
        usual=(0, 50),
        step=0.5,
        any_size=True,
        uncertain=True,
    )
    household_size: float = number(
        "household_size",
        2.8,
        N_("Mean household size"),
        N_("Sets how many people each case takes into household isolation."),
        unit=Unit.PEOPLE,
        usual=(1, 15),
        allowed=(1, math.inf),
        step=0.1,
    )
    seasonal_swing: float = share(
        "amp",
        0,
        N_("Seasonal swing"),
        N_(
            "How far transmission rises above its yearly mean at the peak, and falls below it six "
            "months later."
        ),
    )
    peak_month: float = number(
        "phi",
        1,
        N_("Month of peak transmission"),
        N_("1 is January and 12 is December. It matters only with a seasonal swing."),
        unit=Unit.MONTH,
        usual=(1, 12),
        allowed=(0, 13),
        step=1,
    )
    usual_attack_rate: float = share(
        "usual_attack_rate",
        0,
        N_("Infected in a usual season"),
        N_(
            "Above 0, the disease is seasonal, and calibration fits its latest season. With cases "
            "alone, this share of all people sets the size of the epidemic."
        ),
        usual_up_to=50,
    )


class Course(Frozen):
    title: ClassVar[str] = N_("Course of infection")

    incubation_days: float = duration(
        "gamma",
        3.5,
        N_("Incubation period"),
        N_("Mean time from infection until symptoms would begin."),
        usual=(1, 7),
        step=0.1,
        uncertain=True,
    )
    incubation_infectiousness: float = relative(
        "rho",
        50,
        N_("Infectiousness while incubating"),
        N_("Compared with someone whose incubation is over."),
        uncertain=True,
    )
    infectious_days: float = duration(
        "nui",
        4.5,
        N_("Infectious period"),
        N_("Mean time for which a mild or symptomless case infects others after incubation."),
        usual=(1, 7),
        step=0.1,
        uncertain=True,
    )
    symptomatic: float = share(
        "pclin",
        15,
        N_("Infections with symptoms"),
        N_("Among first infections that do not need a hospital."),
    )
    immunity_years: float = duration(
        "omega",
        150,
        N_("Immunity after infection lasts"),
        N_("Mean time until someone who recovered is fully susceptible again."),
        unit=Unit.YEARS,
        usual=(0.5, 150),
        uncertain=True,
    )
    reinfection_risk: float = share(
        "sigmaR",
        0,
        N_("Risk of reinfection while immune"),
        N_("Compared with someone never infected. A variant row can replace it on its dates."),
    )
