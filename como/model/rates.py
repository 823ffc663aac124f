"""Rates that depend on the state. `run` and `period` are the records of coefficients.py."""

import math

from como.model.age_vectors import (
    Ages,
    Table,
    at_every_age,
    at_most,
    by_age,
    contacts_with,
    inlined,
    smallest_where_people,
    total,
)
from como.model.coefficients import Record
from como.model.states import (
    CL,
    HC,
    HCICU,
    HCV,
    HELD,
    ICU,
    ICUC,
    ICUCV,
    INCUBATING,
    INCUBATING_HELD,
    QC,
    QI,
    VENT,
    VENTC,
    H,
    I,
    X,
)


@inlined
def away(people: Table) -> Ages:
    return people[HC] + people[HCICU] + people[HCV]


@inlined
def inside(people: Table) -> Ages:
    return people[H] + people[ICU] + people[ICUC] + people[ICUCV] + people[VENT] + people[VENTC]


@inlined
def people_held(people: Table) -> float:
    """In household quarantine. Most runs have nobody there, and skip its flows."""
    held = at_every_age(0)
    for state in HELD:
        held = held + people[state]
    return total(held)


@inlined
def forces_of_infection(
    day: float,
    people: Table,
    histories: int,
    each_person: Ages,
    any_held: bool,
    run: Record,
    period: Record,
) -> tuple[Ages, Ages]:
    """λ for those who move freely, and λq for those in household quarantine."""
    isolating = people[X] + away(people)
    free = people[I] + people[CL] + by_age(period.imports)
    free = free + run.slip * isolating + run.hospital_contacts * inside(people)
    held = people[QI] + people[QC]
    for history in range(histories):
        free = free + run.incubating_infectiousness[history] * people[INCUBATING[history]]
        held = held + run.held_incubating_infectiousness[history] * people[INCUBATING_HELD[history]]
    return forces_from(day, free, held, isolating, each_person, any_held, run, period)


@inlined
def forces_from(
    day: float,
    free: Ages,
    held: Ages,
    isolating: Ages,
    each_person: Ages,
    any_held: bool,
    run: Record,
    period: Record,
) -> tuple[Ages, Ages]:
    """From people weighted by how infectious they are."""
    free, held = free * each_person, held * each_person
    season = 1 + run.seasonal_swing * math.cos(
        run.season_radians_a_day * (day - run.season_peak_day)
    )
    transmission = period.transmission * season
    from_free = contacts_with(period.contacts, free)
    if not any_held:
        return transmission * from_free, at_every_age(0)
    from_held = contacts_with(run.other_contacts, held) * period.contacts_with_held
    at_home = contacts_with(run.held_home_contacts, isolating * each_person + held)
    outside = contacts_with(run.held_other_contacts, free + run.slip * held)
    return transmission * (from_free + from_held), transmission * (at_home + outside)


@inlined
def screening_share(people: Table, each_person: Ages, run: Record, period: Record) -> float:
    """s: the share of new cases without symptoms that contact screening finds."""
    if period.screening == 0:
        return 0.0
    untreated = away(people) + people[ICUC] + people[ICUCV] + people[VENTC]
    known = total(
        run.reported_asymptomatic[0] * people[I]
        + run.reported_symptomatic[0] * people[CL]
        + people[H]
        + people[ICU]
        + people[VENT]
        + run.reaches_ward * untreated
    )
    found = known * period.screening * people[I] * each_person * each_person
    return min(1.0, smallest_where_people(found, each_person))


@inlined
def quarantine_rate(
    people: Table, held: float, population: float, run: Record, period: Record
) -> float:
    """q: the rate at which people enter household quarantine."""
    target = period.household_isolation / 2
    if target == 0:
        return 0.0
    cases = total(people[CL] + inside(people) + away(people))
    pull = min(1.0, cases * run.housemates / population) * run.quarantine_speed
    rate: float = min(pull, target) / (1 + math.exp(-10 * (target - held / population)))
    return rate


@inlined
def detection_rate(tested: Ages, population: float, period: Record) -> Ages:
    """τ: the rate at which mass testing finds the people of one state."""
    if period.mass_testing and total(tested) > 1:
        return at_most(by_age(period.sensitive_tests) * (1 / population), 1)
    return at_every_age(0)


@inlined
def vaccination_rate(eligible: Ages, run: Record, period: Record) -> Ages:
    rate = by_age(period.vaccination)
    for number in range(1, int(period.dose_rows) + 1):
        apart = by_age(period.dose_row) - number
        ages = 1 - at_most(apart * apart, 1)
        doses, waiting = total(by_age(period.doses) * ages), total(eligible * ages)
        plenty = doses >= run.fastest_vaccination * waiting
        rate = rate + ages * (run.fastest_vaccination if plenty else doses / waiting)
    return rate


@inlined
def share_refused(occupancy: float, capacity: float) -> float:
    """A smooth step from nobody to everybody, steepest where the beds are exactly full."""
    if occupancy >= 2 * capacity or capacity == 0:
        return 1.0
    load = occupancy / capacity
    if load < 0.975:
        return 0.025 * (load / 0.975) ** 3
    if load > 1.025:
        return 1 - 0.025 * ((2 - load) / 0.975) ** 3
    # The cubic that joins the two, with their slope of 1/13 at both ends.
    along = (load - 0.975) / 0.05
    return (
        0.025
        + 0.95 * along**2 * (3 - 2 * along)
        + 0.05 / 13 * along * (1 - along) * (1 - 2 * along)
    )


@inlined
def shares_refused(people: Table, period: Record) -> tuple[float, float, float]:
    """cH, cU and cV: the shares refused a ward bed, intensive care and a ventilator."""
    on_wards = total(people[H] + people[ICUC] + people[ICUCV])
    in_icu = total(people[ICU] + people[VENT] + people[VENTC])
    return (
        share_refused(on_wards, period.ward_beds),
        share_refused(in_icu, period.icu_beds + period.ventilators),
        share_refused(total(people[VENT]), period.ventilators),
    )


@inlined
def death_rate(state: int, run: Record, period: Record) -> float:
    """In one state of severe illness, at the age with the highest fatality."""
    rate: float = run.discharge_rate[state] * period.fatality[state]
    return rate


@inlined
def covid_deaths(state: int, people: Table, run: Record, period: Record) -> Ages:
    """Deaths a day in one state of severe illness."""
    return death_rate(state, run, period) * by_age(run.relative_fatality) * people[state]
