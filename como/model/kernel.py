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
    larger_size,
    one_group_older,
    per_person,
    total,
)
from como.model.coefficients import Record
from como.model.rates import (
    death_rate,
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
    EVERY_STATE,
    EVR,
    FOUND_BY_TESTS,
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
    QUARANTINED,
    QV,
    QVR,
    REINFECTED,
    ROWS,
    SEVERE,
    SR,
    VACCINATED,
    VENT,
    VENTC,
    VR,
    WANED,
    E,
    H,
    I,
    R,
    S,
    V,
    X,
    Z,
    as_bits,
)

_AGEING = as_bits(*range(PEOPLE), AB)
_QUARANTINE_PAIRS = (
    *((S, QS), (SR, QSR), (V, QV), (R, QR), (VR, QVR)),
    *((E, QE), (EV, QEV), (ER, QER), (EVR, QEVR), (I, QI)),
)


@inlined
def states_in_play(people: Table, run: Record, period: Record) -> int:
    """A bit for each state that holds someone, or may come to in this period."""
    occupied = 0
    for state in range(ROWS):
        occupied |= (total(larger_size(people[state], people[state])) != 0) << state
    in_play = EVERY_STATE
    for group, is_entered in (
        (VACCINATED, total(by_age(period.vaccination)) != 0 or period.dose_rows != 0),
        (REINFECTED, period.reinfection_risk != 0),
        (WANED, run.waned_never_vaccinated != 0),
        (QUARANTINED, period.household_isolation != 0),
        (FOUND_BY_TESTS, period.mass_testing != 0),
    ):
        if not (is_entered or occupied & group):
            in_play &= ~group
    return in_play


@inlined
def rates_of_change(
    day: float,
    people: Table,
    run: Record,
    period: Record,
    change: Table,
    in_play: int = EVERY_STATE,
) -> None:
    """Fill `change` with the change per day of each state that is in play."""
    everyone = _births_ageing_and_other_deaths(people, in_play, run, change)
    population, each_person = total(everyone), per_person(everyone)
    held = people_held(people) if in_play & QUARANTINED else 0.0
    quarantining = quarantine_rate(people, held, population, run, period)
    screened = screening_share(people, each_person, run, period)
    histories = HISTORIES if in_play & (VACCINATED | REINFECTED) else 1
    force, force_in_quarantine = forces_of_infection(
        day, people, histories, each_person, held != 0, run, period
    )

    _infection(people, in_play, force, run, period, change)
    if held != 0:
        _infection_in_quarantine(people, in_play, force, force_in_quarantine, run, period, change)
    if in_play & VACCINATED:
        _vaccination(people, run, period, change)
    _waning(people, in_play, run, change)
    if held != 0 or quarantining != 0:
        _household_quarantine(people, in_play, quarantining, run, change)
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
def _births_ageing_and_other_deaths(
    people: Table, in_play: int, run: Record, change: Table
) -> Ages:
    """Start every row of `change`, and return P, the people of each age."""
    ageing, mortality = by_age(run.ageing), by_age(run.mortality)
    leaving = ageing + mortality
    for state in range(ROWS):
        if (in_play & _AGEING) >> state & 1:
            change[state] = one_group_older(ageing * people[state]) - leaving * people[state]
    if run.people_not_conserved:  # They never grow older there.
        change[Z] = -1.0 * mortality * people[Z]
    everyone, seen = at_every_age(0), at_every_age(0)
    for state in range(PEOPLE):
        if in_play >> state & 1:
            everyone, seen = everyone + people[state], seen + run.seen[state] * people[state]
    change[S] += by_age(run.births)
    change[CM], change[DOSES] = mortality * seen, at_every_age(0)
    return everyone


@inlined
def _infection(
    people: Table, in_play: int, force: Ages, run: Record, period: Record, change: Table
) -> None:
    _move(force * people[S], S, E, change)
    if in_play & WANED:
        _move(force * people[SR], SR, E, change)
    if in_play & REINFECTED:
        _move(force * period.reinfection_risk * people[R], R, ER, change)
    if in_play & VACCINATED:
        _move(force * by_age(period.vaccinated_risk) * people[V], V, EV, change)
        _move(force * run.vaccinated_recovered_risk * people[VR], VR, EVR, change)


@inlined
def _infection_in_quarantine(
    people: Table,
    in_play: int,
    force: Ages,
    force_in_quarantine: Ages,
    run: Record,
    period: Record,
    change: Table,
) -> None:
    _move(force_in_quarantine * people[QS], QS, QE, change)
    if in_play & WANED:
        _move(force_in_quarantine * people[QSR], QSR, QE, change)
    if in_play & REINFECTED:
        reinfections = force_in_quarantine * period.reinfection_risk * people[QR]
        _move(reinfections, QR, QER, change)
        if run.quarantined_reinfection_copied:
            change[QR] += reinfections
    if in_play & VACCINATED:
        vaccinated_risk, both_risk = by_age(period.vaccinated_risk), run.vaccinated_recovered_risk
        _move(force_in_quarantine * vaccinated_risk * people[QV], QV, QEV, change)
        _move(force_in_quarantine * both_risk * people[QVR], QVR, QEVR, change)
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
def _waning(people: Table, in_play: int, run: Record, change: Table) -> None:
    _move(run.immunity_waning * people[R], R, SR if run.waned_never_vaccinated else S, change)
    change[AB] -= run.antibody_waning * people[AB]
    if in_play & VACCINATED:
        _move(run.immunity_waning * people[VR], VR, V, change)
        _move(run.immunity_waning * people[QVR], QVR, QV, change)
        _move(run.vaccine_waning * people[V], V, S, change)
        _move(run.vaccine_waning_recovered * people[VR], VR, R, change)
        _move(run.vaccine_waning_recovered * people[QVR], QVR, QR, change)


@inlined
def _household_quarantine(
    people: Table, in_play: int, quarantining: float, run: Record, change: Table
) -> None:
    release = run.quarantine_release
    for free, held in _QUARANTINE_PAIRS:
        if in_play >> free & 1:
            _move(quarantining * people[free] - release * people[held], free, held, change)
    _move(release * people[QC], QC, CL, change)
    if run.people_not_conserved and in_play & VACCINATED:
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
    # Two loops, since the sums of one would not fit the processor's registers.
    leaving = at_every_age(0)
    for state in SEVERE:
        discharged = run.discharge_rate[state] * people[state]
        change[state] -= discharged
        leaving = leaving + discharged
    dying, seen = at_every_age(0), at_every_age(0)  # At the age with the highest fatality.
    for state in SEVERE:
        rate = death_rate(state, run, period)
        dying, seen = dying + rate * people[state], seen + run.seen[state] * rate * people[state]
    fatality = by_age(run.relative_fatality)
    # The app scales survival by relative fatality too, so most young survivors vanish.
    surviving = (fatality * leaving if run.people_not_conserved else leaving) - fatality * dying
    change[R] += surviving
    change[AB] += surviving
    change[CM] += fatality * seen
