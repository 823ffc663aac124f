"""Other pasts that the reports allow as well, as changes to the unknowns of the calibration.

The Laplace approximation proposes each. An epidemic magnifies that approximation's errors, so the
proposal is then adjusted until its residuals match those that the approximation predicted.
"""

import math

import numpy as np

from como.aliases import Array
from como.analysis.batches import no_progress
from como.analysis.calibration.evidence import Evidence, observed_until, usable_series
from como.analysis.calibration.objective import NO_SHIFT, Objective, Shift
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.death_reporting import is_share_given
from como.analysis.knowledge import leading_series
from como.analysis.observations import day_of
from como.analysis.runs import cached_outcome
from como.model.stretches import stretch_on
from como.problems import InputError
from como.project import Project
from como.project.series import MODELLED

_WIDEST = 0.5  # The spread of an unknown's logarithm, where reports say nothing of it.
_CLOSE_ENOUGH, _MOST_CORRECTIONS = 2, 8  # A squared distance, in standard deviations.
_A_LITTLE = -0.01
_SHARES_TRIED = (1, 0.6, 0.3)  # Of a proposal that cannot be corrected whole.


def fitted_evidence(project: Project) -> Evidence:
    """Without its reports, a project's own curves stand in: they tell as much, or as little."""
    last = day_of(project, project.calibrated_days - 1)
    share = stretch_on(project, last).death_reporting
    if observed := usable_series(observed_until(project, last, MODELLED)):
        is_surveyed = {"seroprevalence", "deaths"} <= observed.keys() and not is_share_given(
            project
        )
        return Evidence(project, observed, None if is_surveyed else share or 100)
    series = cached_outcome(project, 0).series
    observed = {
        name: series[MODELLED[name]][: project.calibrated_days] for name in leading_series(project)
    }
    return Evidence(project, observed, share or 100)


class Posterior:
    """Around the project as it stands, so that changes by eye are kept. With `from_day`, what acts
    earlier is not varied, and so neither is the anchor."""

    def __init__(self, project: Project, from_day: int = 0) -> None:
        self.unknowns, self._is_whole = Unknowns(fitted_evidence(project)), not from_day
        self._centre = np.clip(self.unknowns.as_in(project), *self.unknowns.bounds)
        self._objective = Objective(self.unknowns, (from_day, self._centre) if from_day else None)
        run = self._objective.run(self._centre)
        residuals = self._objective.residuals(self._centre, run)
        self._residuals, self._weights = residuals.values, np.sqrt(residuals.information)
        jacobian = self._objective.jacobian(self._centre, run, no_progress)
        self._jacobian = self._weights[:, None] * jacobian
        precision = self._jacobian.T @ self._jacobian + np.eye(jacobian.shape[1]) / _WIDEST**2
        self._root = np.linalg.inv(np.linalg.cholesky(precision)).T
        # How the unknowns answer the logarithm of each shift, to first order.
        shifts = (Shift(*each) for each in np.exp(_A_LITTLE * np.eye(len(NO_SHIFT))))
        moved = np.column_stack([self._moved_residuals(self._centre, each) for each in shifts])
        self._by_shift = -self._root @ self._root.T @ self._jacobian.T @ moved / _A_LITTLE

    def _moved_residuals(self, logs: Array, shift: Shift) -> Array:
        """From those of the centre, and weighted."""
        residuals = self._objective.residuals(logs, self._objective.run(logs, shift), None, shift)
        return self._weights * (residuals.values - self._residuals)

    def change(self, normals: Array, shift: Shift) -> tuple[Array, Shift]:
        """In the logarithms, from a standard normal number for each unknown; and as much of the
        shift as the reports allowed."""
        proposal = self._root @ normals[self._objective.free]
        for share in _SHARES_TRIED:
            allowed = Shift(*(each**share for each in shift)) if self._is_whole else NO_SHIFT
            try:
                found = self._corrected(share * proposal, allowed)
            except InputError:  # The solver refuses these values.
                continue
            if found is not None:
                return found, allowed
        return np.zeros(self.unknowns.count), NO_SHIFT

    def _corrected(self, proposal: Array, shift: Shift) -> Array | None:
        """Gauss-Newton steps with the Jacobian of the centre, sped up by Anderson's mixing."""
        predicted, change = self._jacobian @ proposal, proposal + self._by_shift @ np.log(shift)
        steps: list[Array] = []
        ends: list[Array] = []
        for _round in range(_MOST_CORRECTIONS):
            logs = self._centre.copy()
            logs[self._objective.free] += change
            logs = np.clip(logs, *self.unknowns.bounds)
            unpredicted = self._moved_residuals(logs, shift) - predicted
            step = -self._root.T @ (
                self._jacobian.T @ unpredicted + (change - proposal) / _WIDEST**2
            )
            if not math.isfinite(distance := step @ step):
                return None
            if distance < _CLOSE_ENOUGH:
                return logs - self._centre
            steps.append(step)
            ends.append(change + self._root @ step)
            mixing = np.linalg.lstsq(np.diff(steps, axis=0).T, step)[0]
            change = ends[-1] - mixing @ np.diff(ends, axis=0)
        return None
