"""The effective reproduction number: the leading eigenvalue of one day's next-generation matrix.

That day's immunity, measures, season and hospital load are taken to last. A generation is held as
its two forces of infection, on those who move freely and on those in household quarantine.
"""

from como.model.age_vectors import (
    Ages,
    Table,
    as_table,
    at_every_age,
    by_age,
    inlined,
    larger_size,
    per_person,
    scratch_table,
    total,
)
from como.model.coefficients import Record
from como.model.rates import (
    detection_rate,
    forces_from,
    people_held,
    quarantine_rate,
    screening_share,
    shares_refused,
    vaccination_rate,
)
from como.model.states import (
    CL,
    HC,
    HCV,
    HISTORIES,
    ICU,
    INCUBATING,
    PEOPLE,
    QR,
    QS,
    QSR,
    QV,
    QVR,
    SR,
    VENT,
    VR,
    E,
    H,
    I,
    R,
    S,
    V,
)

# Rows of the work table: the forces, then infectious days for each unit of either force.
_FORCE, _FORCE_IN_QUARANTINE, _FROM_FREE, _FROM_HELD = 0, 1, 2, 5
_FREE, _HELD, _ISOLATING = range(3)
_AT_RISK = 8  # For each history, the free and then the held.
_SETTLED, _MOST_GENERATIONS = 1e-6, 200


@inlined
def effective_reproduction(
    day: int, people: Table, run: Record, period: Record, forces: Table
) -> float:
    """By the power method. `forces` has two rows for each of two days before, and then two for
    this day's."""
    work = scratch_table()
    everyone = at_every_age(0)
    for state in range(PEOPLE):
        everyone = everyone + people[state]
    each_person = per_person(everyone)
    _count_those_at_risk(people, run, period, work)
    quarantined = people_held(people)
    q = quarantine_rate(people, quarantined, total(everyone), run, period)
    _count_infectious_days(people, total(everyone), each_person, q, run, period, work)
    _guess_forces(forces, work)
    growth = 0.0
    for _generation in range(_MOST_GENERATIONS):
        size = total(work[_FORCE] + work[_FORCE_IN_QUARANTINE])
        free, held = _infectious(work, _FREE), _infectious(work, _HELD)
        isolating = _infectious(work, _ISOLATING)
        force, in_quarantine = forces_from(
            day, free, held, isolating, each_person, quarantined != 0 or q != 0, run, period
        )
        before, growth = growth, total(force + in_quarantine) / size
        scale = 1 / (growth * size) if growth > 0 else 0.0
        work[_FORCE], work[_FORCE_IN_QUARANTINE] = scale * force, scale * in_quarantine
        if growth <= 0 or abs(growth - before) < _SETTLED * growth:
            break
    forces[4], forces[5] = work[_FORCE], work[_FORCE_IN_QUARANTINE]
    return growth


@inlined
def _guess_forces(forces: Table, work: Table) -> None:
    """They go on as they did over the last two days, so few generations are needed."""
    for row in (_FORCE, _FORCE_IN_QUARANTINE):
        latest = forces[2 + row] if total(forces[2]) > 0 else at_every_age(1)
        before = forces[row] if total(forces[0]) > 0 and total(forces[2]) > 0 else latest
        work[row] = larger_size(2 * latest - before, at_every_age(0))


@inlined
def _infectious(work: Table, where: int) -> Ages:
    from_held = work[_FROM_HELD + where] * work[_FORCE_IN_QUARANTINE]
    return work[_FROM_FREE + where] * work[_FORCE] + from_held


@inlined
def _count_those_at_risk(people: Table, run: Record, period: Record, work: Table) -> None:
    work[_AT_RISK], work[_AT_RISK + 1] = people[S] + people[SR], people[QS] + people[QSR]
    for history, free, held, risk in (
        (1, V, QV, by_age(period.vaccinated_risk)),
        (2, R, QR, at_every_age(period.reinfection_risk)),
        (3, VR, QVR, at_every_age(run.vaccinated_recovered_risk)),
    ):
        work[_AT_RISK + 2 * history] = risk * people[free]
        work[_AT_RISK + 2 * history + 1] = risk * people[held]


@inlined
def _days_free_and_held(
    enter_free: Ages, enter_held: Ages, leave_free: Ages, leave_held: Ages, q: float, release: float
) -> tuple[Ages, Ages]:
    """In one stage of illness, which people go through in and out of household quarantine."""
    share = per_person((leave_free + q) * (leave_held + release) - q * release)
    free = (leave_held + release) * enter_free + release * enter_held
    return share * free, share * (q * enter_free + (leave_free + q) * enter_held)


@inlined
def _count_infectious_days(
    people: Table,
    population: float,
    each_person: Ages,
    q: float,
    run: Record,
    period: Record,
    work: Table,
) -> None:
    """Each infection is followed through the flows of kernel.py."""
    release = run.quarantine_release
    screened, isolating = screening_share(people, each_person, run, period), period.self_isolation
    vaccinating = vaccination_rate(people[S] + people[E] + people[I] + people[R], run, period)
    vaccinating = vaccinating * by_age(period.dose_ends_infection)
    onset, recovery = (
        by_age(run.mortality) + run.onset_rate,
        by_age(run.mortality) + run.recovery_rate,
    )
    leave_mild = recovery + vaccinating + detection_rate(people[I], population, period)
    leave_ill = recovery + detection_rate(people[CL], population, period)
    nobody = at_every_age(0)
    for row in range(_FROM_FREE, _AT_RISK):
        work[row] = nobody
    for each in range(2 * HISTORIES):
        history, is_held = divmod(each, 2)
        infected = work[_AT_RISK + each]
        if total(infected) == 0:
            continue
        leave_free = onset + (history == 0) * 1.0 * vaccinating
        incubating, incubating_held = _days_free_and_held(
            (1.0 - is_held) * infected, 1.0 * is_held * infected, leave_free, onset, q, release
        )
        severe, symptomatic = as_table(period.severe)[history], run.symptomatic[history]
        missed = 1 - detection_rate(people[INCUBATING[history]], population, period)
        mild = run.onset_rate * (1 - severe) * missed * incubating
        mild_held = run.onset_rate * (1 - severe) * incubating_held
        unisolated = symptomatic * (1 - isolating) * mild
        unnoticed, unnoticed_held = _days_free_and_held(
            (1 - symptomatic) * (1 - screened) * mild,
            (1 - symptomatic) * mild_held,
            leave_mild,
            recovery,
            q,
            release,
        )
        ill_held = (q * unisolated + symptomatic * mild_held) * per_person(recovery + release)
        ill = ((1 - q) * unisolated + release * ill_held) * per_person(leave_ill)
        to_isolate = (1 - symptomatic) * screened + symptomatic * isolating
        very_ill = run.onset_rate * severe * (incubating + incubating_held)
        inside, away = _days_severely_ill(people, history, run, period)
        apart = to_isolate * mild * per_person(recovery) + away * very_ill

        free = run.incubating_infectiousness[history] * incubating + unnoticed + ill
        held = run.held_incubating_infectiousness[history] * incubating_held
        first = _FROM_HELD if is_held else _FROM_FREE
        work[first + _FREE] += free + run.slip * apart + run.hospital_contacts * inside * very_ill
        work[first + _HELD] += held + unnoticed_held + ill_held
        work[first + _ISOLATING] += apart


@inlined
def _days_severely_ill(
    people: Table, history: int, run: Record, period: Record
) -> tuple[float, float]:
    """In hospital and outside it, for each severe case."""
    no_ward, _no_icu, _no_ventilator = shares_refused(people, period)
    icu, ventilator = run.needs_icu[history], period.needs_ventilator[history]
    on_ward, rate = run.reaches_ward * (1 - no_ward), run.discharge_rate
    critical_inside = (1 - ventilator) / rate[ICU] + ventilator / rate[VENT]
    critical_away = (1 - ventilator) / rate[HC] + ventilator / rate[HCV]
    return (
        (1 - icu) * on_ward / rate[H] + icu * run.reaches_icu * critical_inside,
        (1 - icu) * (1 - on_ward) / rate[HC] + icu * (1 - run.reaches_icu) * critical_away,
    )
