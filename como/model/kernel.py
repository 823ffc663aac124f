"""The right-hand side of the model: every flow of people between states.

Each quantity is a vector over ages unless it is a total. docs/model.md gives the equations.
"""

from como.model.age_vectors import (
    Ages,
    Table,
    as_table,
    at_every_age,
    by_age,
    inlined,
    one_group_older,
    per_person,
    total,
)
from como.model.coefficients import Record
from como.model.rates import (
    covid_deaths,
    detection_rate,
    forces_of_infection,
    people_held,
    quarantine_rate,
    screening_share,
    shares_refused,
    vaccination_rate,
)
from como.model.states import (
    AB,
    CL,
    CM,
    DOSES,
    ER,
    EV,
    EVR,
    HC,
    HCICU,
    HCV,
    HISTORIES,
    ICU,
    ICUC,
    ICUCV,
    INCUBATING,
    INCUBATING_HELD,
    PEOPLE,
    QC,
    QE,
    QER,
    QEV,
    QEVR,
    QI,
    QR,
    QS,
    QSR,
    QV,
    QVR,
    SEVERE,
    SR,
    VENT,
    VENTC,
    VR,
    E,
    H,
    I,
    R,
    S,
    V,
    X,
    Z,
)

_QUARANTINE_PAIRS = (
    *((S, QS), (SR, QSR), (V, QV), (R, QR), (VR, QVR)),
    *((E, QE), (EV, QEV), (ER, QER), (EVR, QEVR), (I, QI)),
)


@inlined
def rates_of_change(day: float, people: Table, run: Record, period: Record, change: Table) -> None:
    """Fill `change` with the change of each state per day."""
    everyone = _births_ageing_and_other_deaths(people, run, change)
    population, each_person = total(everyone), per_person(everyone)
    held = people_held(people)
    quarantining = quarantine_rate(people, held, population, run, period)
    screened = screening_share(people, each_person, run, period)
    force, force_in_quarantine = forces_of_infection(
        day, people, each_person, held != 0, run, period
    )

    _infection(people, force, run, period, change)
    if held != 0:
        _infection_in_quarantine(people, force, force_in_quarantine, run, period, change)
    _vaccination(people, run, period, change)
    _waning(people, run, change)
    if held != 0 or quarantining != 0:
        _household_quarantine(people, quarantining, run, change)
    histories = _histories_incubating(people)
    _mild_onset(people, histories, population, screened, quarantining, run, period, change)
    _admission(people, histories, run, period, change)
    _mass_testing(people, population, period, change)
    _recovery(people, run, change)
    _end_of_severe_illness(people, run, period, change)


@inlined
def _move(flow: Ages, source: int, target: int, change: Table) -> None:
    change[source] -= flow
    change[target] += flow


@inlined
def _histories_incubating(people: Table) -> int:
    """Until someone is vaccinated or reinfected, three of the four are empty and can be skipped."""
    others = people[EV] + people[ER] + people[EVR] + people[QEV] + people[QER] + people[QEVR]
    return 1 if total(others) == 0 else HISTORIES


@inlined
def _ageing_and_death(members: Ages, ageing: Ages, mortality: Ages) -> Ages:
    growing_older = ageing * members
    return one_group_older(growing_older) - growing_older - mortality * members


@inlined
def _births_ageing_and_other_deaths(people: Table, run: Record, change: Table) -> Ages:
    """Start every row of `change`, and return P, the people of each age."""
    ageing, mortality = by_age(run.ageing), by_age(run.mortality)
    everyone, seen = at_every_age(0), at_every_age(0)
    for state in range(PEOPLE):
        members = people[state]
        change[state] = _ageing_and_death(members, ageing * run.grows_older[state], mortality)
        everyone = everyone + members
        seen = seen + run.seen[state] * members
    change[S] += by_age(run.births)
    change[CM] = mortality * seen
    change[AB] = _ageing_and_death(people[AB], ageing, mortality)
    change[DOSES] = at_every_age(0)
    return everyone


@inlined
def _infection(people: Table, force: Ages, run: Record, period: Record, change: Table) -> None:
    vaccinated_risk, both_risk = by_age(period.vaccinated_risk), run.vaccinated_recovered_risk
    _move(force * people[S], S, E, change)
    _move(force * people[SR], SR, E, change)
    _move(force * vaccinated_risk * people[V], V, EV, change)
    _move(force * period.reinfection_risk * people[R], R, ER, change)
    _move(force * both_risk * people[VR], VR, EVR, change)


@inlined
def _infection_in_quarantine(
    people: Table,
    force: Ages,
    force_in_quarantine: Ages,
    run: Record,
    period: Record,
    change: Table,
) -> None:
    vaccinated_risk, both_risk = by_age(period.vaccinated_risk), run.vaccinated_recovered_risk
    reinfections = force_in_quarantine * period.reinfection_risk * people[QR]
    _move(force_in_quarantine * people[QS], QS, QE, change)
    _move(force_in_quarantine * people[QSR], QSR, QE, change)
    _move(force_in_quarantine * vaccinated_risk * people[QV], QV, QEV, change)
    _move(reinfections, QR, QER, change)
    _move(force_in_quarantine * both_risk * people[QVR], QVR, QEVR, change)

    if run.quarantined_reinfection_copied:
        change[QR] += reinfections
    if run.people_not_conserved:
        change[QVR] += (force_in_quarantine - force) * both_risk * people[QVR]


@inlined
def _vaccination(people: Table, run: Record, period: Record, change: Table) -> None:
    eligible = people[S] + people[E] + people[I] + people[R]
    rate = vaccination_rate(eligible, run, period)
    if total(rate) == 0:
        return
    _move(rate * people[S], S, V, change)
    _move(rate * people[R], R, VR, change)
    for state in (E, I):
        _move(rate * by_age(period.dose_ends_infection) * people[state], state, VR, change)
    change[DOSES] += rate * eligible


@inlined
def _waning(people: Table, run: Record, change: Table) -> None:
    _move(run.immunity_waning * people[R], R, SR if run.waned_never_vaccinated else S, change)
    _move(run.immunity_waning * people[VR], VR, V, change)
    _move(run.immunity_waning * people[QVR], QVR, QV, change)
    _move(run.vaccine_waning * people[V], V, S, change)
    _move(run.vaccine_waning_recovered * people[VR], VR, R, change)
    _move(run.vaccine_waning_recovered * people[QVR], QVR, QR, change)
    change[AB] -= run.antibody_waning * people[AB]


@inlined
def _household_quarantine(people: Table, quarantining: float, run: Record, change: Table) -> None:
    release = run.quarantine_release
    for free, held in _QUARANTINE_PAIRS:
        _move(quarantining * people[free] - release * people[held], free, held, change)
    _move(release * people[QC], QC, CL, change)
    if run.people_not_conserved:
        change[V] -= release * people[QV]
        change[QVR] += release * people[QVR]


@inlined
def _mild_onset(
    people: Table,
    histories: int,
    population: float,
    screened: float,
    quarantining: float,
    run: Record,
    period: Record,
    change: Table,
) -> None:
    """The end of incubation for those who will not need a hospital."""
    isolating, severe = period.self_isolation, as_table(period.severe)
    for history in range(histories):
        free, held = INCUBATING[history], INCUBATING_HELD[history]
        symptomatic = run.symptomatic[history]
        mild = run.onset_rate * (1 - severe[history]) * people[free]
        mild_held = run.onset_rate * (1 - severe[history]) * people[held]
        detected = detection_rate(people[free], population, period)
        missed = (1 - detected) * mild
        unisolated = symptomatic * (1 - isolating) * missed

        change[free] -= mild
        change[held] -= mild_held
        if run.people_not_conserved:
            change[Z] += detected * run.onset_rate * (1 - severe[0]) * people[free]
        else:
            change[Z] += detected * mild
        change[I] += (1 - symptomatic) * (1 - screened) * missed
        change[X] += (1 - symptomatic) * screened * missed
        change[X] += run.symptomatic_for_isolation[history] * isolating * missed
        change[CL] += (1 - quarantining) * unisolated
        change[QC] += quarantining * unisolated + symptomatic * mild_held
        change[QI] += (1 - symptomatic) * mild_held


@inlined
def _admission(people: Table, histories: int, run: Record, period: Record, change: Table) -> None:
    """The end of incubation for severe cases, who get the care that there is room for."""
    need_ward, need_icu, need_ventilator = at_every_age(0), at_every_age(0), at_every_age(0)
    for history in range(histories):
        free, held = INCUBATING[history], INCUBATING_HELD[history]
        rate = run.onset_rate * as_table(period.severe)[history]
        change[free] -= rate * people[free]
        change[held] -= rate * people[held]
        severe = rate * (people[free] + people[held])
        icu, ventilator = run.needs_icu[history], period.needs_ventilator[history]
        need_ward = need_ward + (1 - icu) * severe
        need_icu = need_icu + icu * (1 - ventilator) * severe
        need_ventilator = need_ventilator + icu * ventilator * severe

    no_ward, no_icu, no_ventilator = shares_refused(people, period)
    on_ward, arriving = run.reaches_ward * (1 - no_ward), run.reaches_icu
    change[H] += on_ward * need_ward
    change[HC] += (1 - on_ward) * need_ward
    change[ICU] += arriving * (1 - no_icu) * need_icu
    change[ICUC] += arriving * no_icu * need_icu
    change[HCICU] += (1 - arriving) * need_icu
    change[VENT] += arriving * (1 - no_icu) * (1 - no_ventilator) * need_ventilator
    change[VENTC] += arriving * (1 - no_icu) * no_ventilator * need_ventilator
    change[ICUCV] += arriving * no_icu * need_ventilator
    change[HCV] += (1 - arriving) * need_ventilator

    # A place frees up.
    _move((1 - no_icu) / 2 * people[ICUC], ICUC, ICU, change)
    _move((1 - no_ventilator) / 2 * people[ICUCV], ICUCV, VENT, change)
    _move((1 - no_ventilator) / 2 * people[VENTC], VENTC, VENT, change)


@inlined
def _mass_testing(people: Table, population: float, period: Record, change: Table) -> None:
    if period.mass_testing:
        for state in (I, CL, HC, HCICU, HCV):
            found = detection_rate(people[state], population, period) * people[state]
            _move(found, state, Z, change)


@inlined
def _recovery(people: Table, run: Record, change: Table) -> None:
    for state in (I, CL, X):
        recovering = run.recovery_rate * people[state]
        _move(recovering, state, R, change)
        change[AB] += recovering
    for state in (QI, QC):
        _move(run.recovery_rate * people[state], state, QR, change)
    _move(run.isolation_release * people[Z], Z, R, change)


@inlined
def _end_of_severe_illness(people: Table, run: Record, period: Record, change: Table) -> None:
    surviving, reported_deaths = at_every_age(0), at_every_age(0)
    # The app scales survival by relative fatality too, so most young survivors vanish.
    accounted_for = by_age(run.relative_fatality) if run.people_not_conserved else at_every_age(1)
    for state in SEVERE:
        leaving = run.discharge_rate[state] * people[state]
        dying = covid_deaths(state, people, run, period)
        change[state] -= leaving
        surviving = surviving + accounted_for * leaving - dying
        reported_deaths = reported_deaths + run.seen[state] * dying
    change[R] += surviving
    change[AB] += surviving
    change[CM] += reported_deaths
