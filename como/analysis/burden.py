"""The burden of restrictions, in days. It needs no prices."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

import numpy as np

from como.aliases import Array
from como.i18n import N_
from como.model.spans import Span, spans_of
from como.project import Project, Scenario
from como.project.editions import quirks_of

BURDEN_PARTS = {
    "burden_distancing": N_("Days of social distancing"),
    "burden_home_working": N_("Days of working at home"),
    "burden_shielding": N_("Days of shielding"),
    "burden_travel_ban": N_("Days of travel ban"),
    "burden_school": N_("School days lost per child"),
}
_CLOSURES = ("school_closure", "partial_school_closure")
_PUPILS = (2, 3, 4)  # The age groups from 5 to 19.
SCHOOL_DAYS_A_DAY = 5 / 7


def burden_of_a_day(intervention: str) -> float:
    """At full coverage."""
    return (
        SCHOOL_DAYS_A_DAY
        if intervention in _CLOSURES
        else float(f"burden_{intervention}" in BURDEN_PARTS)
    )


def running_burden(project: Project, spans: Iterable[Span]) -> Mapping[str, Array]:
    """BURDEN_PARTS and their sum, "burden", from the first day to each day."""
    return _running(project.last_day + 1, project.population.people, tuple(spans))


@lru_cache(maxsize=8)  # It is the same in each of many runs.
def _running(days: int, people: tuple[float, ...], spans: Iterable[Span]) -> Mapping[str, Array]:
    daily = {name: np.zeros(days) for name in BURDEN_PARTS}
    closed = np.zeros((days, len(_PUPILS)))
    for span in (each for each in spans if not each.is_armed):
        acting = slice(span.first, span.last + 1)
        if span.intervention in _CLOSURES:
            share = [span.value / 100 * (group in span.ages) for group in _PUPILS]
            closed[acting] = np.maximum(closed[acting], share)
        elif (part := daily.get(f"burden_{span.intervention}")) is not None:
            part[acting] = span.value / 100
    pupils = np.array([people[group - 1] for group in _PUPILS])
    daily["burden_school"] = SCHOOL_DAYS_A_DAY * closed @ pupils / (pupils.sum() or 1)
    running = {name: each.cumsum() for name, each in daily.items()}
    return running | {"burden": np.sum(list(running.values()), axis=0)}


def burden_from(project: Project, scenario: Scenario, first_day: int) -> float:
    """To the end of the run. It needs no run of the model."""
    running = running_burden(project, spans_of(project, scenario, quirks_of(project.edition)))
    return float(running["burden"][-1] - (running["burden"][first_day - 1] if first_day else 0))
