"""Other pasts that the reports allow as well, as changes to the unknowns of the calibration.

The Laplace approximation proposes each. An epidemic magnifies that approximation's errors, so the
proposal is then corrected until it misses the reports only by as much as was meant.
"""

import math

import numpy as np

from como.aliases import Array
from como.analysis.batches import no_progress
from como.analysis.calibration.objective import NO_SHIFT, AnchorShift, Objective
from como.analysis.calibration.setting import Setting, observed_until, usable_series
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.death_reporting import is_share_given
from como.analysis.observations import MODELLED, day_of
from como.analysis.runs import cached_outcome
from como.model.stretches import stretch_on
from como.problems import InputError
from como.project import Project

_WIDEST = 0.5  # The spread of an unknown's logarithm, where reports say nothing of it.
_CLOSE_ENOUGH, _MOST_CORRECTIONS = 2, 8  # A squared distance, in standard deviations.
_SHARES_TRIED = (1, 0.6, 0.3)  # Of a proposal that cannot be corrected whole.


def fitted_setting(project: Project) -> Setting:
    """Without its reports, a project's own curves stand in: they tell as much, or as little."""
    last = day_of(project, project.calibrated_days - 1)
    share = stretch_on(project, last).death_reporting
    if observed := usable_series(observed_until(project, last, MODELLED)):
        is_surveyed = {"seroprevalence", "deaths"} <= observed.keys() and not is_share_given(
            project
        )
        return Setting(project, observed, None if is_surveyed else share or 100)
    series = cached_outcome(project, 0).series
    observed = {
        name: series[MODELLED[name]][: project.calibrated_days] for name in ("cases", "deaths")
    }
    return Setting(project, observed, share or 100)


class Posterior:
    """Around the project as it stands, so that changes by eye are kept."""

    def __init__(self, project: Project) -> None:
        self.unknowns = Unknowns(fitted_setting(project))
        self._objective = Objective(self.unknowns)
        self._centre = np.clip(self.unknowns.as_in(project), *self.unknowns.bounds)
        run = self._objective.run(self._centre)
        misses = self._objective.misses(self._centre, run)
        self._misses, self._weights = misses.sizes, np.sqrt(misses.information)
        self._slopes = self._weights[:, None] * self._objective.slopes(
            self._centre, run, no_progress
        )
        precision = self._slopes.T @ self._slopes + np.eye(self.unknowns.count) / _WIDEST**2
        self._root = np.linalg.inv(np.linalg.cholesky(precision)).T

    def change(self, normals: Array, shift: AnchorShift) -> tuple[Array, AnchorShift]:
        """In the logarithms, from a standard normal number for each unknown; and as much of the
        shift as the reports allowed."""
        for share in _SHARES_TRIED:
            allowed = AnchorShift(*(each**share for each in shift))
            try:
                found = self._corrected(share * self._root @ normals, allowed)
            except InputError:  # The solver refuses these values.
                continue
            if found is not None:
                return found, allowed
        return np.zeros(self.unknowns.count), NO_SHIFT

    def _corrected(self, proposal: Array, shift: AnchorShift) -> Array | None:
        """Gauss-Newton steps with the slopes of the centre, sped up by Anderson's mixing."""
        low, high = self.unknowns.bounds
        meant, change = self._slopes @ proposal, proposal
        steps: list[Array] = []
        ends: list[Array] = []
        for _round in range(_MOST_CORRECTIONS):
            logs = np.clip(self._centre + change, low, high)
            misses = self._objective.misses(logs, self._objective.run(logs), None, shift)
            unmeant = self._weights * (misses.sizes - self._misses) - meant
            step = -self._root.T @ (self._slopes.T @ unmeant + (change - proposal) / _WIDEST**2)
            if not math.isfinite(distance := step @ step):
                return None
            if distance < _CLOSE_ENOUGH:
                return logs - self._centre
            steps.append(step)
            ends.append(change + self._root @ step)
            mixing = np.linalg.lstsq(np.diff(steps, axis=0).T, step)[0]
            change = ends[-1] - mixing @ np.diff(ends, axis=0)
        return None
