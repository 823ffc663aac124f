"""The hospital model's steps, and its particle filter, compiled."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from como.aliases import Array
from como.model.compiling import cached_jit, source_digest
from como.stochastic.hospital.tables import (
    AGES,
    CASE,
    DIES_IN_ICU,
    DIES_WITHOUT_ICU,
    DIES_WITHOUT_WARD,
    ICU_DIES,
    ICU_LIVES,
    MILD,
    NO_ICU_DIES,
    NO_ICU_LIVES,
    NO_STEP_DOWN,
    NO_WARD_DIES,
    NO_WARD_LIVES,
    SPLITS,
    STATES,
    STEPPED_DOWN,
    STEPS_A_DAY,
    WARD_DIES,
    WARD_LIVES,
    D,
    E,
    Model,
    S,
)
from como.stochastic.random_draws import Counts, Generator, binomial, choose, jitable

# Expected reported deaths are never quite zero, so one early death does not rule a cell out.
BACKGROUND_DEATHS = 0.01


class Suppression(NamedTuple):
    trigger: float  # People who come to need intensive care in a day.
    contacts: float  # The share that remains.
    days: int
    first_day: int


class Reports(NamedTuple):
    deaths: Array  # By day; NaN where there is none.
    goes_on: Array  # By day: 1 where a report covers the day before too.
    share: float
    dispersion: float


@jitable
def _step(
    random: Generator, state: Counts, model: Model, r: float, left: Counts, work: Counts
) -> int:
    """One tenth of a day. Returns how many came to need intensive care."""
    infectious, need_ward, need_icu, given = work[0], work[1], work[2], work[3]
    for age in range(AGES):
        infectious[age] = state[MILD, age] + state[CASE, age] + state[CASE + 1, age]
    for age in range(AGES):
        hazard = 0.0
        for other in range(AGES):
            hazard += model.transmission[age, other] * infectious[other]
        left[S, age] = binomial(random, state[S, age], -math.expm1(-r * hazard / STEPS_A_DAY))
    for stage in range(1, STATES):
        for age in range(AGES):
            left[stage, age] = (
                binomial(random, state[stage, age], model.leaving[stage])
                if state[stage, age]
                else 0
            )

    for stage in range(STATES):
        following = E if stage == S else model.following[stage]
        for age in range(AGES):
            if left[stage, age]:
                state[stage, age] -= left[stage, age]
                if following != SPLITS:
                    state[following, age] += left[stage, age]
    for age in range(AGES):
        severe = binomial(random, left[E + 1, age], model.needs_hospital[age])
        state[CASE, age] += severe
        state[MILD, age] += left[E + 1, age] - severe
        need_icu[age] = binomial(random, left[CASE + 1, age], model.needs_icu[age])
        need_ward[age] = left[CASE + 1, age] - need_icu[age]
    if left[CASE + 1].any() or left[ICU_LIVES + 1].any():
        _give_out_beds(random, state, model, left[ICU_LIVES + 1], need_ward, need_icu, given)
    return int(need_icu.sum())


@jitable
def _give_out_beds(
    random: Generator,
    state: Counts,
    model: Model,
    leaving_icu: Counts,
    need_ward: Counts,
    need_icu: Counts,
    given: Counts,
) -> None:
    """Whatever their age. Those who step down from intensive care come first on the wards."""
    free = model.ward_beds - state[WARD_LIVES : STEPPED_DOWN + 2].sum()
    choose(random, leaving_icu, free, given)
    for age in range(AGES):
        state[STEPPED_DOWN, age] += given[age]
        state[NO_STEP_DOWN, age] += leaving_icu[age] - given[age]
    choose(random, need_ward, free - given.sum(), given)
    for age in range(AGES):
        _fates(random, state, age, given[age], model.dies_on_ward[age], WARD_DIES, WARD_LIVES)
        _fates(
            random,
            state,
            age,
            need_ward[age] - given[age],
            DIES_WITHOUT_WARD,
            NO_WARD_DIES,
            NO_WARD_LIVES,
        )
    choose(random, need_icu, model.icu_beds - state[ICU_LIVES : ICU_DIES + 2].sum(), given)
    for age in range(AGES):
        _fates(random, state, age, given[age], DIES_IN_ICU, ICU_DIES, ICU_LIVES)
        _fates(
            random,
            state,
            age,
            need_icu[age] - given[age],
            DIES_WITHOUT_ICU,
            NO_ICU_DIES,
            NO_ICU_LIVES,
        )


@jitable
def _fates(
    random: Generator, state: Counts, age: int, people: int, chance: float, dies: int, lives: int
) -> None:
    dying = binomial(random, people, chance)
    state[dies, age] += dying
    state[lives, age] += people - dying


@jitable
def _day(random: Generator, state: Counts, model: Model, r: float) -> int:
    left, work, critical = np.zeros((STATES, AGES), np.int64), np.zeros((4, AGES), np.int64), 0
    for _tenth in range(STEPS_A_DAY):
        critical += _step(random, state, model, r, left, work)
    return critical


@jitable
def _run(
    random: Generator,
    state: Counts,
    model: Model,
    r_by_day: Array,
    start: int,
    rule: Suppression,
    r0: float,
    given: Counts,
) -> tuple[Counts, Counts]:
    """Each state summed over ages at the end of each day, and which days were suppressed.

    `given` holds infections by day and age that the model does not make itself.
    """
    totals = np.zeros((len(r_by_day), STATES), np.int64)
    suppressed = np.zeros(len(r_by_day), np.int64)
    until = -1
    for day in range(len(r_by_day)):
        if day >= start:
            suppressed[day] = day <= until
            for age in range(AGES):
                state[E, age] += given[day, age]
            critical = _day(
                random,
                state,
                model,
                min(r_by_day[day], r0 * rule.contacts) if day <= until else r_by_day[day],
            )
            if critical >= rule.trigger and day >= max(until, rule.first_day - 1):
                until = day + rule.days
        for stage in range(STATES):
            totals[day, stage] = state[stage].sum()
    return totals, suppressed


@jitable
def _log_chance(seen: float, mean: float, size: float) -> float:
    ways = math.lgamma(seen + size) - math.lgamma(size) - math.lgamma(seen + 1)
    return ways + size * math.log(size / (size + mean)) + seen * math.log(mean / (size + mean))


@jitable
def _filter(
    random: Generator,
    first: Counts,
    model: Model,
    r_by_day: Array,
    start: int,
    reports: Reports,
    particles: int,
    hopeless: float,
) -> float:
    """The log likelihood of the reports. It can only fall, so it stops once below `hopeless`."""
    states = np.empty((particles, STATES, AGES), np.int64)
    spare = np.empty((particles, STATES, AGES), np.int64)
    for at in range(particles):
        states[at] = first
    counted, weights, likelihood = np.zeros(particles), np.zeros(particles), 0.0
    for day in range(len(reports.deaths)):
        for at in range(particles):
            if not reports.goes_on[day]:
                counted[at] = states[at, D].sum()
            if day >= start:
                _day(random, states[at], model, r_by_day[day])
        if math.isnan(reports.deaths[day]):
            continue
        for at in range(particles):
            mean = reports.share * (states[at, D].sum() - counted[at]) + BACKGROUND_DEATHS
            weights[at] = _log_chance(reports.deaths[day], mean, reports.dispersion)
        largest = weights.max()
        running = np.cumsum(np.exp(weights - largest))
        likelihood += largest + math.log(running[-1] / particles)
        if likelihood < hopeless:
            return -np.inf
        offset, parent = random.random(), 0  # Systematic resampling.
        for at in range(particles):
            while (
                parent < particles - 1 and running[parent] < (at + offset) / particles * running[-1]
            ):
                parent += 1
            spare[at] = states[parent]
            counted[at] = states[parent, D].sum()
        states, spare = spare, states
    return likelihood


def _entry_points(digest: str) -> tuple[Callable[..., Any], Callable[..., Any]]:
    def run(
        random: Generator,
        state: Counts,
        model: Model,
        r_by_day: Array,
        start: int,
        rule: Suppression,
        r0: float,
        given: Counts,
    ) -> tuple[Counts, Counts]:
        _key = digest
        return _run(random, state, model, r_by_day, start, rule, r0, given)

    def likelihood(
        random: Generator,
        first: Counts,
        model: Model,
        r_by_day: Array,
        start: int,
        reports: Reports,
        particles: int,
        hopeless: float,
    ) -> float:
        _key = digest
        return _filter(random, first, model, r_by_day, start, reports, particles, hopeless)

    return cached_jit(run, nogil=True), cached_jit(likelihood, nogil=True)


run_once, log_likelihood = _entry_points(source_digest(__file__, "../random_draws", "tables"))
