"""Parameters of severe illness and its care."""

from typing import ClassVar

from como.i18n import N_
from como.project.frozen import Frozen
from como.project.parameters.declare import duration, number, relative, share
from como.project.units import Unit


class Capacity(Frozen):
    title: ClassVar[str] = N_("Hospital capacity")

    ward_beds: float = number(
        "beds_available",
        160000,
        N_("Ward beds"),
        N_("Ordinary beds open to COVID-19 patients, surge beds included."),
        unit=Unit.BEDS,
        usual=(0, 200_000),
        step=10,
        any_size=True,
    )
    icu_beds: float = number(
        "icu_beds_available",
        8000,
        N_("ICU beds without a ventilator"),
        N_("Intensive care beds open to COVID-19 patients, not counting those with a ventilator."),
        unit=Unit.BEDS,
        usual=(0, 10_000),
        step=1,
        any_size=True,
    )
    ventilators: float = number(
        "ventilators_available",
        8000,
        N_("ICU beds with a ventilator"),
        N_("They also take intensive care patients who need no ventilator."),
        unit=Unit.BEDS,
        usual=(0, 10_000),
        step=1,
        any_size=True,
    )
    oxygen: float = number(
        "oxygen_available",
        0,
        N_("Oxygen supply"),
        N_(
            "Oxygen gas for COVID-19 patients. 0 means not known. 1 m³ is 1,000 litres, a large "
            "cylinder holds about 7 m³, and a tonne of liquid gives about 750 m³."
        ),
        unit=Unit.CUBIC_METRES_A_DAY,
        usual=(0, 200_000),
        step=10,
        any_size=True,
    )


class SevereIllness(Frozen):
    title: ClassVar[str] = N_("Severe illness")

    hospitalisation_scale: float = number(
        "ihr_scaling",
        1,
        N_("Severity scaling"),
        N_(
            "Multiplies the share of infections that need a hospital, at every age. Use it to "
            "match reported deaths."
        ),
        unit=Unit.FACTOR,
        usual=(0.1, 5),
        step=0.05,
        uncertain=True,
    )
    needs_icu: float = share(
        "prob_icu",
        25,
        N_("Severe cases needing intensive care"),
        N_("Among first infections that need a hospital."),
    )
    needs_ventilator: float = share(
        "prob_vent",
        40,
        N_("Intensive care cases needing a ventilator"),
        N_("Among first infections that need intensive care."),
    )
    needs_oxygen: float = share(
        "propo2",
        50,
        N_("Severe cases needing oxygen"),
        N_("Among severe cases that need no ventilator. They have fatality rates of their own."),
    )
    oxygen_flow_severe: float = number(
        "oxygen_flow_severe",
        10,
        N_("Oxygen for a severe patient"),
        N_("For a ward patient who needs oxygen. WHO plans with 10 litres a minute."),
        unit=Unit.LITRES_A_MINUTE,
        usual=(1, 30),
        step=0.5,
    )
    oxygen_flow_critical: float = number(
        "oxygen_flow_critical",
        30,
        N_("Oxygen for a critical patient"),
        N_(
            "For an intensive care patient who needs oxygen or a ventilator. WHO plans with 30 "
            "litres a minute."
        ),
        unit=Unit.LITRES_A_MINUTE,
        usual=(5, 60),
        step=0.5,
    )
    reaches_ward: float = share(
        "reporth",
        90,
        N_("Ward cases who reach hospital"),
        N_("The share of those needing a ward bed who get one while beds are free."),
    )
    reaches_icu: float = share(
        "reporth_ICU",
        90,
        N_("Critical cases who reach hospital"),
        N_("The share of those needing intensive care or a ventilator who come to hospital."),
    )
    ward_days: float = duration(
        "nus",
        5,
        N_("Stay on a ward"),
        N_("Mean length of an illness that needs a ward bed."),
        usual=(1, 30),
        uncertain=True,
    )
    icu_days: float = duration(
        "nu_icu",
        7,
        N_("Stay in intensive care"),
        N_("Mean length of an illness that needs intensive care without a ventilator."),
        usual=(1, 30),
        uncertain=True,
    )
    ventilator_days: float = duration(
        "nu_vent",
        7,
        N_("Stay on a ventilator"),
        N_("Mean length of an illness that needs a ventilator."),
        usual=(1, 30),
        uncertain=True,
    )
    hospital_contacts: float = relative(
        "rhos",
        5,
        N_("Contacts while in hospital"),
        N_("Compared with the same person on an ordinary day."),
        uncertain=True,
    )


class Fatality(Frozen):
    title: ClassVar[str] = N_("Fatality by place of care")

    fatality_ward: float = share(
        "pdeath_h",
        15,
        N_("Fatality: on a ward"),
        N_(
            "The share who die, at the most vulnerable age, of those who get a ward bed and need "
            "no oxygen."
        ),
    )
    fatality_ward_oxygen: float = share(
        "pdeath_ho",
        20,
        N_("Fatality: on a ward, with oxygen"),
        N_(
            "The share who die, at the most vulnerable age, of those who get a ward bed and need "
            "oxygen."
        ),
    )
    fatality_no_ward: float = share(
        "pdeath_hc",
        50,
        N_("Fatality: no ward bed"),
        N_(
            "The share who die, at the most vulnerable age, of those who need a ward bed without "
            "oxygen and get none."
        ),
    )
    fatality_no_ward_oxygen: float = share(
        "pdeath_hco",
        50,
        N_("Fatality: no ward bed, needs oxygen"),
        N_(
            "The share who die, at the most vulnerable age, of those who need a ward bed with "
            "oxygen and get none."
        ),
    )
    fatality_icu: float = share(
        "pdeath_icu",
        30,
        N_("Fatality: in ICU"),
        N_(
            "The share who die, at the most vulnerable age, of those who get intensive care and "
            "need no oxygen."
        ),
    )
    fatality_icu_oxygen: float = share(
        "pdeath_icuo",
        40,
        N_("Fatality: in ICU, with oxygen"),
        N_(
            "The share who die, at the most vulnerable age, of those who get intensive care and "
            "need oxygen."
        ),
    )
    fatality_no_icu: float = share(
        "pdeath_icuc",
        75,
        N_("Fatality: ICU full"),
        N_(
            "The share who die, at the most vulnerable age, of those who need intensive care "
            "without oxygen and stay on a ward."
        ),
    )
    fatality_no_icu_oxygen: float = share(
        "pdeath_icuco",
        75,
        N_("Fatality: ICU full, needs oxygen"),
        N_(
            "The share who die, at the most vulnerable age, of those who need intensive care with "
            "oxygen and stay on a ward."
        ),
    )
    fatality_icu_away: float = share(
        "pdeath_icu_hc",
        90,
        N_("Fatality: needs ICU, outside hospital"),
        N_(
            "The share who die, at the most vulnerable age, of those who need intensive care "
            "without oxygen and never reach hospital."
        ),
    )
    fatality_icu_away_oxygen: float = share(
        "pdeath_icu_hco",
        90,
        N_("Fatality: needs ICU and oxygen, outside hospital"),
        N_(
            "The share who die, at the most vulnerable age, of those who need intensive care with "
            "oxygen and never reach hospital."
        ),
    )
    fatality_ventilator: float = share(
        "pdeath_vent",
        70,
        N_("Fatality: on a ventilator"),
        N_("The share who die, at the most vulnerable age, of those who get a ventilator."),
    )
    fatality_no_ventilator: float = share(
        "pdeath_ventc",
        90,
        N_("Fatality: no ventilator free"),
        N_(
            "The share who die, at the most vulnerable age, of those who wait in hospital for a "
            "ventilator."
        ),
    )
    fatality_ventilator_away: float = share(
        "pdeath_vent_hc",
        90,
        N_("Fatality: needs a ventilator, outside hospital"),
        N_(
            "The share who die, at the most vulnerable age, of those who need a ventilator and "
            "never reach hospital."
        ),
    )
