"""One region under the vaccine rollout model, a day at a step, compiled."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from como.aliases import Array
from como.model.compiling import cached_jit, source_digest
from como.stochastic.random_draws import Counts, Generator, binomial, choose, jitable

CLASSES = 7  # Ten years each, to 60+.
# Those who can be vaccinated come first; U and R, the last two of them, have antibodies.
S, E, A, U, R, I, M, D = range(8)  # noqa: E741
STATES, CAN_BE_VACCINATED, SERONEGATIVE = 8, 5, 3
# Each state is kept twice: before the campaign has reached someone, and after.
NOT_REACHED, REACHED = 0, 1
LATENT_DAYS, INFECTIOUS_DAYS, SYMPTOMATIC = 3, 5, 0.4
DEATHS, DOSES, WASTED = range(3)


class Region(NamedTuple):
    transmission: Array
    severe: Array  # Of those with symptoms.
    dies: Array  # Of the severely ill.
    severe_days: float
    willing: Counts


class Plan(NamedTuple):
    supply: int
    daily_doses: int
    oldest_first: bool
    testing: bool
    efficacy: float
    delay: int


@jitable
def _vaccinate(
    random: Generator, people: Counts, willing: Counts, plan: Plan, doses: int, waiting: Counts
) -> tuple[int, int]:
    """Give up to `doses`. Returns how many were given, and how many of them were wasted."""
    takers = np.zeros(CLASSES, np.int64)
    given = np.zeros(CLASSES, np.int64)
    by_state = np.zeros(CAN_BE_VACCINATED, np.int64)
    taking = SERONEGATIVE if plan.testing else CAN_BE_VACCINATED
    for age in range(CLASSES):
        everyone = people[NOT_REACHED, age, :CAN_BE_VACCINATED].sum()
        # With testing, only some of the willing turn out to need a dose.
        takers[age] = (
            min(willing[age], everyone)
            * people[NOT_REACHED, age, :taking].sum()
            // max(everyone, 1)
        )
    if plan.oldest_first:
        for age in range(CLASSES - 1, -1, -1):
            given[age] = min(takers[age], doses - given.sum())
    else:
        choose(random, takers, doses, given)

    wasted = 0
    for age in range(CLASSES):
        if given[age] == 0:
            continue
        pool = people[NOT_REACHED, age]
        by_state[:] = 0
        choose(random, pool[:taking], given[age], by_state[:taking])
        if plan.testing:
            positive = int(given[age] * (pool[U] + pool[R]) / pool[:taking].sum() + random.random())
            choose(random, pool[U : R + 1], min(positive, willing[age] - given[age]), by_state[U:])
        for state in range(CAN_BE_VACCINATED):
            pool[state] -= by_state[state]
            people[REACHED, age, state] += by_state[state]
        willing[age] -= by_state.sum()
        wasted += given[age] - by_state[S]
        # Drawn now, protected later: until then they can still be infected.
        waiting[age] = binomial(random, by_state[S], plan.efficacy)
        people[REACHED, age, S] -= waiting[age]
    return int(given.sum()), wasted


@jitable
def _spread(random: Generator, people: Counts, waiting: Counts, region: Region) -> int:
    """One day of infection and illness. Returns its deaths."""
    infectious, deaths = np.zeros(CLASSES), 0
    for age in range(CLASSES):
        for reached in (NOT_REACHED, REACHED):
            infectious[age] += people[reached, age, I] + people[reached, age, A]
    for age in range(CLASSES):
        hazard = 0.0
        for other in range(CLASSES):
            hazard += region.transmission[age, other] * infectious[other]
        risk = -math.expm1(-hazard)
        for reached in (NOT_REACHED, REACHED):
            now = people[reached, age]
            infected = binomial(random, now[S], risk)
            onset = binomial(random, now[E], 1 / LATENT_DAYS)
            ill = binomial(random, onset, SYMPTOMATIC)
            cleared = binomial(random, now[A], 1 / INFECTIOUS_DAYS)
            ended = binomial(random, now[I], 1 / INFECTIOUS_DAYS)
            severe = binomial(random, ended, region.severe[age])
            discharged = binomial(random, now[M], 1 / region.severe_days)
            died = binomial(random, discharged, region.dies[age])
            now[S] -= infected
            now[E] += infected - onset
            now[I] += ill - ended
            now[A] += onset - ill - cleared
            now[U] += cleared
            now[M] += severe - discharged
            now[R] += ended - severe + discharged - died
            now[D] += died
            deaths += died
        for slot in range(len(waiting)):
            too_late = binomial(random, waiting[slot, age], risk)
            waiting[slot, age] -= too_late
            people[REACHED, age, E] += too_late
    return deaths


@jitable
def _run(
    random: Generator, people: Counts, region: Region, plan: Plan, days: int
) -> tuple[Counts, Counts]:
    """DEATHS, DOSES and WASTED by day, and by age those protected or about to be."""
    daily, protected = np.zeros((3, days), np.int64), np.zeros(CLASSES, np.int64)
    waiting = np.zeros((plan.delay + 1, CLASSES), np.int64)
    willing = region.willing.copy()
    supply = plan.supply
    for day in range(days):
        if supply and plan.daily_doses:
            given, wasted = _vaccinate(
                random,
                people,
                willing,
                plan,
                min(supply, plan.daily_doses),
                waiting[day % len(waiting)],
            )
            daily[DOSES, day], daily[WASTED, day] = given, wasted
            supply = supply - given if given else 0  # Nobody is left who wants one.
        due = waiting[(day + 1) % len(waiting)]  # Vaccinated `delay` days ago.
        protected += due
        due[:] = 0
        daily[DEATHS, day] = _spread(random, people, waiting, region)
    return daily, protected + waiting.sum(axis=0)


def _entry_point(digest: str) -> Callable[..., Any]:
    def run(
        random: Generator, people: Counts, region: Region, plan: Plan, days: int
    ) -> tuple[Counts, Counts]:
        _key = digest
        return _run(random, people, region, plan, days)

    return cached_jit(run, nogil=True)


run_region = _entry_point(source_digest(__file__, "../random_draws"))
