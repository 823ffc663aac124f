"""One or two values over a grid, and what each point leads to within a window of days."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, run_batch
from como.analysis.minimum_coverage import WITH_COVERAGE
from como.analysis.outcome import totals_since
from como.analysis.runs import alone, last_outcome
from como.analysis.summary import check_outcome
from como.analysis.variables import (
    ParameterVariable,
    RowsVariable,
    StartVariable,
    find_variable,
    trigger_variable,
    with_rows,
)
from como.i18n import N_, _, format_period
from como.model.pricing import lacks_price, unpriced_differences
from como.problems import bad_input, use_one_of
from como.project import Project, Row
from como.project.interventions import INTERVENTIONS
from como.project.shortcuts import overlay, row_for_everyone
from como.project.units import Unit

Window = tuple[date, date]

MOST_POINTS = 2500
# In the order in which they are applied: adherence last, since it scales the rest.
RULES = {
    "coverage": N_("{name}: coverage"),
    "highest": N_("{name}: value of the strongest rows"),
    "adherence": N_("{name}: relative adherence"),
}


@dataclass(frozen=True)
class WindowVariable:
    """Rows of one intervention within the window, picked in each scenario by a rule.

    "coverage" replaces them by one row for the whole window. "highest" sets those with the highest
    value: the closed days of a weekly pattern. "adherence" scales them all, in the reference too,
    which equals changing the intervention's adherence or efficacy from the window's first day.
    """

    rule: str
    intervention: str

    @property
    def key(self) -> str:
        return f"{self.rule}:{self.intervention}"

    @property
    def label(self) -> str:
        return _(RULES[self.rule]).format(name=_(INTERVENTIONS[self.intervention].label))

    @property
    def unit(self) -> Unit:
        return INTERVENTIONS[self.intervention].unit if self.rule != "adherence" else Unit.PERCENT

    def covers(self, row: Row, window: Window) -> bool:
        return (
            row.intervention == self.intervention
            and row.start <= window[1]
            and row.end >= window[0]
        )

    def rows(self, rows: Sequence[Row], window: Window, value: float) -> list[Row]:
        if self.rule == "coverage":
            return overlay(rows, [row_for_everyone(self.intervention, *window, value)])
        highest = max((row.value for row in rows if self.covers(row, window)), default=0)
        turned = []
        for row in rows:
            if not self.covers(row, window) or (self.rule == "highest" and row.value < highest):
                turned.append(row)
                continue
            if row.start < window[0]:
                turned.append(row.replace(end=window[0] - timedelta(days=1)))
            new = value if self.rule == "highest" else row.value * value / 100
            turned.append(row.replace(start=max(row.start, window[0]), value=new))
        return turned


class Axis(NamedTuple):
    variable: ParameterVariable | RowsVariable | WindowVariable
    values: tuple[float, ...]

    @property
    def dial(self) -> ParameterVariable | RowsVariable | WindowVariable:
        """The name that release 0.1 gave `variable`."""
        return self.variable

    @property
    def is_a_choice(self) -> bool:
        """A policy can have a best value. A fact about the virus or about people cannot."""
        if isinstance(self.variable, RowsVariable):
            return INTERVENTIONS[self.variable.rows[0].intervention].is_policy
        return isinstance(self.variable, WindowVariable) and (
            self.variable.rule != "adherence"
            and INTERVENTIONS[self.variable.intervention].is_policy
        )


def evenly(low: float, high: float, count: int) -> list[float]:
    return [float(f"{value:.10g}") for value in np.linspace(low, high, count)]


def _turned(
    project: Project,
    index: int,
    axes: Sequence[Axis],
    point: Sequence[float],
    window: Window,
    *,
    is_reference: bool = False,
) -> Project:
    # Rows by number first, before a rule splits them.
    def order(pair: tuple[Axis, float]) -> int:
        return ("", *RULES).index(getattr(pair[0].variable, "rule", ""))

    for (variable, _values), value in sorted(zip(axes, point, strict=True), key=order):
        if isinstance(variable, WindowVariable):
            if variable.rule == "adherence" or not is_reference:
                project = with_rows(
                    project, index, variable.rows(project.scenarios[index].rows, window, value)
                )
        elif isinstance(variable, ParameterVariable) or not is_reference:
            project = variable.applied(project, value)
    return project


@dataclass(frozen=True)
class Sweep:
    project: Project
    axes: list[Axis]
    outcome: str
    window: Window
    against: str | None
    values: dict[str, Array]  # By scenario, with a dimension for each axis.
    reference: Array | None
    is_unfinished: bool  # In some run, the epidemic is still going at the window's end.

    @property
    def shared(self) -> list[str]:
        """The labels of the axes that change the reference too."""
        variables = (axis.variable for axis in self.axes if self.against)
        return [
            d.label
            for d in variables
            if isinstance(d, ParameterVariable) or getattr(d, "rule", "") == "adherence"
        ]

    def unpriced_in(self, project: Project) -> list[str]:
        """For a cost, the measures that differ between the runs and have no price. `project` is
        as it stands now, since a price of 0 can be confirmed after the sweep."""
        variables = [axis.variable for axis in self.axes]
        swept = {each.intervention for each in variables if isinstance(each, WindowVariable)} | {
            row.intervention
            for each in variables
            if isinstance(each, RowsVariable)
            for row in each.rows
        }
        compared = [project.scenario(name) for name in (*self.values, self.against) if name]
        differing = unpriced_differences(project, compared, self.outcome)
        parameters = {each.name for each in variables if isinstance(each, ParameterVariable)}
        return [
            name
            for name in INTERVENTIONS
            if name in (*swept, *differing)
            and lacks_price(project, name, self.outcome)
            and parameters.isdisjoint((f"daily_cost_{name}", "income_per_head"))
        ]

    def shown(self, scenario: str) -> Array:
        """The outcome, or with a reference its reduction in percent; blank where that is nil."""
        if self.reference is None:
            return self.values[scenario]
        return 100 * (
            1 - self.values[scenario] / np.where(self.reference > 1e-6, self.reference, np.nan)
        )

    def best_point(self, scenario: str) -> list[float]:
        merit = np.nan_to_num(
            self.shown(scenario) * (-1 if self.reference is None else 1), nan=-np.inf
        )
        return [
            axis.values[at]
            for axis, at in zip(
                self.axes, np.unravel_index(merit.argmax(), merit.shape), strict=True
            )
        ]

    def at(self, project: Project, scenario: str, point: Sequence[float]) -> Project:
        """The project with one point of the grid set in that scenario."""
        return _turned(
            project, project.scenario_index(scenario), self.axes, point, self.window
        ).replace()

    @property
    def table(self) -> pd.DataFrame:
        """A row for each scenario and point."""
        points = pd.DataFrame(
            product(*(axis.values for axis in self.axes)),
            columns=[axis.variable.key for axis in self.axes],
        )
        parts = []
        for name, values in self.values.items():
            part = points.assign(**{self.outcome: values.ravel()})
            if self.reference is not None:
                part = part.assign(
                    reference=self.reference.ravel(), reduction_percent=self.shown(name).ravel()
                )
            part.insert(0, "scenario", name)
            parts.append(part)
        return pd.concat(parts, ignore_index=True)


def _within(window: Window, outcome: str, project: Project) -> tuple[float, bool]:
    """The total, and whether the epidemic is still going at the end."""
    run = last_outcome(project)
    first, last = ((day - project.start).days for day in window)
    series, capacity = (
        {name: values[: last + 1] for name, values in each.items()}
        for each in (run.series, run.capacity)
    )
    totals = totals_since(first, series, capacity)
    return float(totals[outcome]), bool(totals["still_going"])


def _axis(
    project: Project, key: str, values: Sequence[float], indices: Sequence[int], window: Window
) -> Axis:
    rule, _colon, name = key.partition(":")
    if rule == "coverage":
        if name not in WITH_COVERAGE:
            cause = _("“{text}” is not valid here.").format(text=name)
            raise bad_input(key, cause, use_one_of(WITH_COVERAGE))
        return Axis(WindowVariable(rule, name), tuple(map(float, values)))
    if rule in RULES:
        by_rule = WindowVariable(rule, name)
        for scenario in (project.scenarios[index] for index in indices):
            if not any(by_rule.covers(row, window) for row in scenario.rows):
                cause = _("“{name}” has no such row from {period}.").format(
                    name=scenario.name, period=format_period(*window)
                )
                raise bad_input(
                    key, cause, _("Add one, or choose another intervention or scenario.")
                )
        return Axis(by_rule, tuple(map(float, values)))
    variable = (trigger_variable if rule == "trigger" else find_variable)(project, key, indices[0])
    if isinstance(variable, StartVariable) or (
        isinstance(variable, RowsVariable) and len(indices) > 1
    ):
        cause = _(
            "A sweep cannot vary the start date. It can vary a numbered row in one scenario only."
        )
        raise bad_input(key, cause, _("Choose another value, or a single scenario."))
    return Axis(variable, tuple(map(float, values)))


def _checked_axes(
    project: Project,
    grid: Mapping[str, Sequence[float]],
    indices: list[int],
    days: tuple[date, date],
) -> list[Axis]:
    shape = [len(values) for values in grid.values()]
    if (
        not indices
        or len(grid) not in (1, 2)
        or not 1 <= np.prod(shape) * len(indices) <= MOST_POINTS
    ):
        cause = _(
            "A sweep needs a scenario, one or two different values "
            "to vary, and at most 2,500 points."
        )
        raise bad_input(
            _("Sweep"), cause, _("Change the scenarios, the values or the number of steps.")
        )
    axes = [_axis(project, key, values, indices, days) for key, values in grid.items()]
    if len({axis.variable for axis in axes}) < len(axes):
        raise bad_input(
            _("Sweep"),
            _("You chose the same value twice."),
            _("Choose another value, or a single scenario."),
        )
    for index, corner in product(
        indices, product(*((min(axis.values), max(axis.values)) for axis in axes))
    ):
        _turned(project, index, axes, corner, days).replace()  # Refuses values out of range.
    return axes


def sweep(
    project: Project,
    grid: Mapping[str, Sequence[float]],
    *,
    scenarios: Sequence[str] = ("baseline",),
    outcome: str = "covid_deaths",
    against: str | None = None,
    window: tuple[date | None, date | None] = (None, None),
    progress: Progress = no_progress,
) -> Sweep:
    """Run scenarios at every point of a grid of one or two values.

    Args:
        project: The project.
        grid: The values of each key. A key is a parameter's key or name, or is like "row:3",
            "coverage:masks", "highest:distancing", "adherence:distancing" or "trigger:ward".
        scenarios: The names of those to run.
        outcome: What to count, such as "covid_deaths", "infections" or "cost_total".
        against: A scenario to compare each point with. It is run with the same parameters and
            adherence, but with its own rows.
        window: The first and last day on which rows change and the outcome is counted.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The sweep. `table` has a row for each scenario and point, with the outcome. With `against`,
        it also has reference and reduction_percent.

    Example:
        found = como.sweep(como.example("training"), {"coverage:masks": [0, 40, 80]})
        print(found.table)
    """
    check_outcome(outcome)
    days = window[0] or project.start, window[1] or project.end
    if not project.start <= days[0] <= days[1] <= project.end:
        cause = _("The period ({window}) is not within the run ({run}).").format(
            window=format_period(*days), run=format_period(project.start, project.end)
        )
        raise bad_input(_("Sweep"), cause, _("Check their order and their years."))
    indices = [
        project.scenario_index(name)
        for name in ([scenarios] if isinstance(scenarios, str) else scenarios)
    ]
    axes = _checked_axes(project, grid, indices, days)
    points = list(product(*(axis.values for axis in axes)))
    roles = [(index, False) for index in indices] + (
        [(project.scenario_index(against), True)] if against else []
    )
    runs = [
        alone(_turned(project, index, axes, point, days, is_reference=role), index)
        for index, role in roles
        for point in points
    ]
    different = list(dict.fromkeys(runs))
    totals = dict(
        zip(different, run_batch(partial(_within, days, outcome), different, progress), strict=True)
    )
    tables = np.array([totals[run][0] for run in runs]).reshape(
        len(roles), *map(len, grid.values())
    )
    values = {
        project.scenarios[index].name: table for index, table in zip(indices, tables, strict=False)
    }
    return Sweep(
        project,
        axes,
        outcome,
        days,
        project.scenario(against).name if against else None,
        values,
        tables[-1] if against else None,
        any(is_going for _total, is_going in totals.values()),
    )
