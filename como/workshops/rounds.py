"""A workshop in rounds: each group lives with its own past, and sees only reports of it."""

import math
from datetime import date, timedelta
from functools import lru_cache

import numpy as np

from como.aliases import Array
from como.analysis.burden import burden_of_a_day
from como.analysis.runs import cached_outcome
from como.figures.group import Briefing
from como.i18n import _, format_date
from como.project import Project, Scenario
from como.project.frozen import unchecked
from como.project.shortcuts import overlay, row_for_everyone
from como.workshops.rules import EVENT_NEWS, Rules
from como.workshops.workshop import Decisions, Levels, Workshop

_DAY = timedelta(days=1)
# The series that each report comes from, and the shape of its gamma noise. A higher one is calmer.
_REPORTS = {
    "cases": ("predicted_reported", 15),
    "deaths": ("daily_reported_deaths", 40),
    "beds": ("normal_bed_occupancy", 400),
}


def with_events(project: Project, decisions_from: date, rules: Rules) -> Project:
    """The run ends with the last round. Rows that lasted to its old end last to the new one.

    The groups' own decisions are the response, so no other is added after the last report.
    """
    last, (baseline,) = rules.last_day(decisions_from), project.scenarios
    rows = [
        row.replace(end=max(row.end, last)) if row.end >= project.end else row
        for row in baseline.rows
    ]
    events = [
        each.row(each.day(decisions_from), last, project.parameters.ward_beds)
        for each in rules.events
    ]
    scenarios = [baseline.replace(rows=overlay(rows, events))]
    return project.replace(end=last, scenarios=scenarios, future=project.future and "unchanged")


def first_day_of(workshop: Workshop, number: int) -> date:
    return workshop.decisions_from + timedelta(weeks=number * workshop.rules.weeks)


def today(workshop: Workshop) -> date:
    """The last day that has been reported."""
    return first_day_of(workshop, workshop.round) - _DAY


def news(workshop: Workshop, since: date = date.min) -> list[str]:
    """Of the events that have happened, the latest first."""
    days = ((each.day(workshop.decisions_from), each.kind) for each in workshop.rules.events)
    return [
        f"{format_date(day)}: {_(EVENT_NEWS[kind])}"
        for day, kind in sorted(days, reverse=True)
        if since <= day <= today(workshop)
    ]


def scenario_of(workshop: Workshop, name: str, played: list[Levels]) -> Scenario:
    """With no measures after the rounds that are given."""
    decided = [
        row_for_everyone(
            measure,
            first_day_of(workshop, number),
            first_day_of(workshop, number + 1) - _DAY,
            value,
        )
        for number, levels in enumerate(played)
        for measure, value in levels.items()
        if value
    ]
    others = [row for row in workshop.ahead() if row.intervention not in workshop.rules.cards]
    return workshop.scenario(name, [*others, *decided])


def burden_of(workshop: Workshop, played: list[Levels]) -> float:
    return workshop.burden(scenario_of(workshop, "burden", played))


def levels_by_round(workshop: Workshop, decisions: Decisions, count: int) -> list[Levels]:
    """A group that sent nothing carries on as before, as far as its budget allows."""
    eve = workshop.decisions_from - _DAY
    in_force = {
        row.intervention: row.value
        for row in workshop.project.scenarios[0].rows
        if row.start <= eve <= row.end
    }
    levels = {name: min(in_force.get(name, 0), most) for name, most in workshop.rules.cards.items()}
    played: list[Levels] = []
    for number in range(count):
        levels = decisions.get(number) or _affordable(workshop, played, levels)
        played.append(levels)
    return played


def _affordable(workshop: Workshop, played: list[Levels], levels: Levels) -> Levels:
    budget = workshop.rules.budget
    if budget is None or round(wanted := burden_of(workshop, [*played, levels])) <= budget:
        return levels
    spent = burden_of(workshop, played)
    share = max(0, budget - spent) / (wanted - spent)
    return {
        name: math.floor(share * value) if burden_of_a_day(name) else value
        for name, value in levels.items()
    }


def briefing(workshop: Workshop) -> Briefing:
    """All that the asking group may know. Every group's reports have the same luck, so a second
    phone learns nothing from the noise."""
    project, decisions = workshop.project, (workshop.own and workshop.own.decisions) or {}
    played = levels_by_round(workshop, decisions, workshop.round)
    days = (today(workshop) - project.start).days + 1
    lived = unchecked(project, scenarios=(*project.scenarios, scenario_of(workshop, "own", played)))
    until_today = unchecked(lived, end=min(project.end, today(workshop) + _DAY))
    reports, beds = _reports(until_today, days, workshop.rules.seed, project.last_day + 1)
    return Briefing(project.start, workshop.decisions_from, reports, beds)


@lru_cache(maxsize=128)  # A group's reports stay the same for a whole round.
def _reports(lived: Project, days: int, seed: int, all_days: int) -> tuple[dict[str, Array], Array]:
    """With the ward beds that there were."""
    from scipy.stats import poisson

    outcome, reports = cached_outcome(lived, 1), {}
    for at, (name, (series, shape)) in enumerate(_REPORTS.items()):
        random = np.random.default_rng([seed, at])
        swings = random.gamma(shape, 1 / shape, all_days)
        luck = random.random(all_days)
        expected = np.maximum(outcome.series[series][:days], 0) * swings[:days]
        reports[name] = np.asarray(poisson.ppf(luck[:days], expected + 1e-9))
    return reports, outcome.capacity["ward_beds"][:days]
