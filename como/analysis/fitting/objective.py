"""How far the baseline is from the reports, at any place on the axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from como.aliases import Array
from como.analysis.fitting.axes import Axis
from como.analysis.likelihood import Target
from como.analysis.runs import last_outcome
from como.analysis.variables import StartVariable
from como.problems import InputError
from como.project import Project
from como.project.editions import Quirk, quirks_of
from como.project.frozen import unchecked
from como.project.series import MODELLED


@dataclass(frozen=True)
class Objective:
    project: Project  # The baseline alone.
    axes: Sequence[Axis]
    first: date
    days: int
    targets: Sequence[Target] = ()

    def curves(self, project: Project) -> dict[str, Array]:
        """On the fit's own calendar, which does not move with the start date."""
        series, shift = last_outcome(project).series, (project.start - self.first).days
        before_start = {"seroprevalence": 100 - project.parameters.serology_specificity}
        return {
            name: np.concatenate(
                (
                    np.full(max(shift, 0), before_start.get(name, 0.0)),
                    series[modelled][max(-shift, 0) :],
                )
            )[: self.days]
            for name, modelled in MODELLED.items()
        }

    def expected(self, places: Array) -> list[Array]:
        project, starts = self.project, [(self.project.start.toordinal(), 1.0)]
        for axis, place in zip(self.axes, places, strict=True):
            value = axis.value(place)
            # Between two days, so that the search has a slope.
            if isinstance(axis.variable, StartVariable):
                starts = [(math.floor(value), 1 - value % 1), (math.floor(value) + 1, value % 1)]
            else:
                project = axis.variable.applied(project, value)
        try:
            runs = [
                (self.curves(StartVariable().applied(project, day)), weight)
                for day, weight in starts
                if weight
            ]
        except InputError:  # The solver refuses these values; so does the fit.
            return [np.full(len(target.seen), 1e12) for target in self.targets]
        return [
            np.sum([weight * target.expected(curves) for curves, weight in runs], axis=0)
            for target in self.targets
        ]

    def residuals(self, places: Array, dispersions: Sequence[float] | None = None) -> list[Array]:
        pairs = zip(self.targets, self.expected(places), strict=True)
        if dispersions is None:
            return [target.rough_residuals(expected) for target, expected in pairs]
        return [
            target.residuals(expected, size)
            for (target, expected), size in zip(pairs, dispersions, strict=True)
        ]

    def jacobian(self, places: Array, dispersions: Sequence[float] | None) -> Array:
        """By steps that are wide against the adaptive solver's own error."""
        here, columns = np.concatenate(self.residuals(places, dispersions)), []
        for at, place in enumerate(places):
            step = 2e-4 if place < 0.5 else -2e-4
            columns.append(
                (
                    np.concatenate(
                        self.residuals(places + step * np.eye(len(places))[at], dispersions)
                    )
                    - here
                )
                / step
            )
        return np.column_stack(columns)

    def descend(self, places: Array, dispersions: Sequence[float] | None) -> Array:
        def residuals(at: Array) -> Array:
            return np.concatenate(self.residuals(at, dispersions))

        start = np.clip(places, 1e-6, 1 - 1e-6)
        jacobian = partial(self.jacobian, dispersions=dispersions)
        return least_squares(
            residuals, start, jacobian, bounds=(0, 1), ftol=1e-4, xtol=1e-5, max_nfev=30
        ).x

    def dispersions(self, places: Array) -> list[float]:
        return [
            target.best_dispersion(each)
            for target, each in zip(self.targets, self.expected(places), strict=True)
        ]


def shortened(project: Project, last: date) -> Project:
    """The baseline, run only as far as the reports. Quirks disturb the last two days of a run."""
    baseline = project.scenarios[0]
    # Under this quirk a later closure can move an earlier one, so nothing may be cut off.
    looks_ahead = Quirk.PARTIAL_CLOSURE_START in quirks_of(project.edition) and any(
        row.intervention == "partial_school_closure" for row in baseline.rows
    )
    end = (
        project.end
        if looks_ahead
        else min(project.end, max(last, project.start) + timedelta(days=3))
    )
    return unchecked(project, end=end, scenarios=(baseline,), observed=())
