"""Policies that newer reports have overtaken, and moving them back into the future."""

from datetime import date, timedelta
from typing import NamedTuple

from como.model.notices import with_another_past
from como.project import Project, Row, Scenario
from como.project.frozen import unchecked
from como.project.interventions import DOSING
from como.project.shortcuts import overlay

_DAY = timedelta(days=1)


class Overtaken(NamedTuple):
    """All the planned scenarios move together, so that "now" and "in two weeks" stay apart."""

    places: list[int]
    first: date  # The earliest start among them.
    days: int


def _planned_start(project: Project, scenario: Scenario) -> date | None:
    """A row from before the first outlook, that no card wrote, is about the past on purpose."""
    known = min((each.last_report for each in project.outlooks), default=date.max)
    starts = (
        row.start
        for row in scenario.rows
        if (row.policy or row.start > known) and row not in project.scenarios[0].rows
    )
    return min(starts, default=None)


def overtaken(project: Project) -> Overtaken | None:
    """None, unless a planned policy starts on a day that is calibrated."""
    if (until := project.calibrated_until) is None:
        return None
    starts = {
        at: start
        for at, each in enumerate(project.scenarios)
        if at and (start := _planned_start(project, each))
    }
    if not starts or min(starts.values()) > until:
        return None
    planned = {
        at: start
        for at, start in starts.items()
        if at not in with_another_past(unchecked(project, calibrated_until=start - _DAY))
    }
    if not (late := [planned[at] for at in with_another_past(project) if at in planned]):
        return None
    first = min(late)
    places = [at for at, start in planned.items() if start >= first]
    return Overtaken(places, first, (until - first).days + 1)


def moved_along(project: Project) -> Project:
    if (found := overtaken(project)) is None:
        return project
    eve, shift = found.first - _DAY, timedelta(days=found.days)

    def later(row: Row) -> Row:
        start = row.start + shift * (row.start > eve)
        is_open_ended = row.end >= project.end and row.intervention not in DOSING
        end = max(row.end, start) if is_open_ended else row.end + shift * (row.end >= eve)
        return row.replace(start=start, end=end)

    def moved(scenario: Scenario) -> Scenario:
        shared = [row for row in scenario.rows if row in project.scenarios[0].rows]
        own = [later(row) for row in scenario.rows if row not in shared]
        follows = scenario.follows_baseline_until
        return scenario.replace(
            rows=overlay(shared, own),
            follows_baseline_until=follows and follows + shift * (follows >= eve),
        )

    return project.replace(
        scenarios=[
            moved(each) if at in found.places else each for at, each in enumerate(project.scenarios)
        ]
    )
