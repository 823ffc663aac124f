"""How a scenario takes rows from the baseline."""

from collections.abc import Sequence
from datetime import date

from como.project.fields import ProjectFields
from como.project.frozen import unchecked
from como.project.interventions import DOSING
from como.project.parts import Row, Scenario
from como.project.shortcuts import not_replaced


def uses_baseline(scenario: Scenario) -> bool:
    return scenario.keeps_baseline_rows or scenario.follows_baseline_until is not None


def kept_rows(baseline: Sequence[Row], own: Sequence[Row]) -> list[Row]:
    """A triggered row replaces nothing until it starts."""
    return not_replaced(baseline, [row for row in own if not row.trigger])


def standing_alone(project: ProjectFields, scenario: Scenario) -> Scenario:
    """With the rows that it keeps as its own, so that they can be changed."""
    if not scenario.keeps_baseline_rows:
        return scenario
    rows = (*scenario.rows, *kept_rows(project.scenarios[0].rows, scenario.rows))
    return unchecked(scenario, rows=rows, keeps_baseline_rows=False)


def going_on(project: ProjectFields, end: date) -> tuple[Scenario, ...]:
    """Its scenarios for a run with a later end. Rows that lasted to the old end go on, but
    for doses."""

    def longer(row: Row) -> Row:
        goes_on = row.start <= project.end <= row.end < end and row.intervention not in DOSING
        return unchecked(row, end=end) if goes_on else row

    return tuple(unchecked(each, rows=tuple(map(longer, each.rows))) for each in project.scenarios)


def may_differ(scenario: Scenario, baseline: Scenario) -> bool:
    """Otherwise it is the baseline again, as a new project's second scenario is."""
    return bool(scenario.rows or (baseline.rows and not scenario.keeps_baseline_rows))
