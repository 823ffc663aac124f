"""The few figures by which scenarios are judged."""

from datetime import date
from typing import NamedTuple

import numpy as np

from como.analysis.knowledge import known_of
from como.analysis.observations import day_of
from como.analysis.outcome import CARE, Outcome, care_with_capacity, load_on
from como.analysis.summary import Estimate, difference, level, unpriced_between
from como.project import Project

A_TIE = 0.02  # Of the reference's toll. A smaller difference decides nothing.


class Shortage(NamedTuple):
    care: str
    begins: date
    days: int  # In all.


def first_shortage(project: Project, outcome: Outcome, first_day: int) -> Shortage | None:
    """Of those that begin on the same day, the longest."""
    found = []
    for name, care in CARE.items():
        load = load_on(outcome.series[care.demand], outcome.capacity[name])[first_day:]
        if len(days := np.flatnonzero(load > 1)):
            found.append(Shortage(name, day_of(project, first_day + days[0]), len(days)))
    return min(found, key=lambda each: (each.begins, -each.days), default=None)


def chance_of_shortage(project: Project, outcome: Outcome) -> float:
    """The share of the runs in which any kind of care is ever short."""
    over = [outcome.totals[f"days_over_{name}"] > 0 for name in care_with_capacity(project)]
    return float(np.any(over, axis=0).mean())


def extra_restricted_days(outcome: Outcome, reference: Outcome, first_day: int) -> int:
    """The days with more restrictions than in the reference, less those with fewer."""
    more = np.diff(outcome.series["burden"] - reference.series["burden"], prepend=0)[first_day:]
    return int((more > 1e-6).sum() - (more < -1e-6).sum())


class Option(NamedTuple):
    """One scenario. Its differences are from the reference, and are None for that itself."""

    place: int
    outcome: Outcome
    toll: Estimate  # Deaths; or admissions or reported cases, where deaths are not known.
    shortage: Shortage | None
    averted: Estimate | None = None
    restricted_days: int | None = None
    health_spending: Estimate | None = None
    lost_income: Estimate | None = None
    unpriced: tuple[str, ...] = ()  # The measures that keep its costs from being compared.

    @property
    def name(self) -> str:
        return self.outcome.name


def option_of(
    project: Project, place: int, outcome: Outcome, reference: Outcome, first_day: int
) -> Option:
    """The outcomes are counted from that day."""
    known = known_of(project)
    shortage = first_shortage(project, outcome, first_day) if known.hospitals else None
    option = Option(place, outcome, level(outcome, known.total), shortage)
    if outcome is reference:
        return option
    return option._replace(
        averted=difference(reference, outcome, known.total),
        restricted_days=extra_restricted_days(outcome, reference, first_day),
        health_spending=difference(outcome, reference, "cost_health"),
        lost_income=difference(outcome, reference, "cost_lost_income"),
        unpriced=tuple(unpriced_between(project, outcome, reference)),
    )


def tie_of(reference: Outcome, total: str) -> float:
    return max(1, A_TIE * reference.total(total))


def is_clearly_better(one: Outcome, other: Outcome, reference: Outcome, total: str) -> bool:
    """By more than a tie, and over the whole range of the runs."""
    saved = difference(other, one, total)
    return saved.value > tie_of(reference, total) and (saved.interval or (1, 1))[0] > 0
