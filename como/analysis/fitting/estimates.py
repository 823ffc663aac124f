"""What a fit found, and how sure it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.fitting.objective import Objective
from como.analysis.observations import Agreement
from como.analysis.variables import StartVariable, Variable, with_rows
from como.project import Project

_TRADE_OFF = 0.9  # A correlation between two estimates.
_SAME_EFFECT = 0.999
_ON_BOUND = 0.002  # Of the range.


class Estimate(NamedTuple):
    variable: Variable
    before: float
    after: float
    low: float  # The 95% interval.
    high: float
    on_bound: bool
    vague: bool  # The reports say little about it.

    @property
    def dial(self) -> Variable:
        """The name that release 0.1 gave `variable`."""
        return self.variable


class Errors(NamedTuple):
    before: Agreement | None
    after: Agreement | None
    held_out: Agreement | None  # After the fit, on weeks that it did not see.


@dataclass(frozen=True)
class Fit:
    project: Project  # With the fitted values.
    estimates: list[Estimate]
    trade_offs: list[tuple[Variable, Variable]]
    errors: dict[str, Errors]
    first: date  # The curves and the reports have a value for each day from this one.
    window: tuple[date, date]
    observed: dict[str, Array]
    before: dict[str, Array]
    after: dict[str, Array]

    def is_in(self, project: Project) -> bool:
        """Whether that project has every fitted value."""
        return all(each.variable.value(project) == each.after for each in self.estimates)

    @property
    def table(self) -> pd.DataFrame:
        """A row for each free value: before, after and the 95% interval."""

        def row(each: Estimate) -> list[object]:
            figures = (each.before, each.after, each.low, each.high)
            is_date = isinstance(each.variable, StartVariable)
            return [*(date.fromordinal(round(x)) if is_date else x for x in figures), each.on_bound]

        columns = ["before", "after", "low", "high", "on_bound"]
        return pd.DataFrame(
            map(row, self.estimates),
            pd.Index([each.variable.key for each in self.estimates], name="free"),
            columns,
        )


def estimates_at(
    objective: Objective, places: Array
) -> tuple[list[Estimate], list[tuple[Variable, Variable]]]:
    """Intervals from the likelihood's curvature, widened for autocorrelated residuals."""
    dispersions = objective.dispersions(places)
    parts = objective.residuals(places, dispersions)
    autocorrelation = sum(each[1:] @ each[:-1] for each in parts) / max(
        sum(each @ each for each in parts), 1e-12
    )
    autocorrelation = min(max(autocorrelation, 0), 0.95)
    jacobian = objective.jacobian(places, dispersions)
    # The identity stands for the ranges, and keeps a value that the reports ignore finite.
    covariance = np.linalg.inv(
        jacobian.T @ jacobian * (1 - autocorrelation) / (1 + autocorrelation) + np.eye(len(places))
    )
    spread = np.sqrt(np.diag(covariance))
    estimates = []
    for axis, place, reach in zip(objective.axes, places, 1.96 * spread, strict=True):
        after, low, high = (axis.value(each) for each in (place, place - reach, place + reach))
        after = (
            round(after)
            if isinstance(axis.variable, StartVariable)
            else min(max(float(f"{after:.5g}"), axis.low), axis.high)
        )
        vague = high > 5 * low if axis.log else high - low > (axis.high - axis.low) / 2
        on_bound = min(place, 1 - place) < _ON_BOUND
        estimates.append(
            Estimate(
                axis.variable,
                axis.variable.value(objective.project),
                after,
                low,
                high,
                bool(on_bound),
                vague,
            )
        )
    correlation = covariance / np.outer(spread, spread)
    # Two values with the same effect trade off wherever the search has stopped along their ridge.
    effects = jacobian / np.maximum(np.linalg.norm(jacobian, axis=0), 1e-12)
    alike = np.abs(effects.T @ effects) > _SAME_EFFECT
    pairs = combinations(range(len(places)), 2)
    return estimates, [
        (objective.axes[a].variable, objective.axes[b].variable)
        for a, b in pairs
        if abs(correlation[a, b]) > _TRADE_OFF or alike[a, b]
    ]


def with_estimates(project: Project, estimates: Sequence[Estimate]) -> Project:
    """Scenarios repeat the baseline's past, so their copies of a fitted row follow it."""
    fitted = project
    for each in estimates:
        fitted = each.variable.applied(fitted, each.after)
    became = dict(zip(project.scenarios[0].rows, fitted.scenarios[0].rows, strict=True))
    for index, scenario in enumerate(project.scenarios[1:], 1):
        fitted = with_rows(fitted, index, [became.get(row, row) for row in scenario.rows])
    return fitted.replace()
