"""Finding the unknowns that have the highest posterior."""

import numpy as np
from scipy.optimize import least_squares

from como.aliases import Array
from como.analysis.batches import Progress
from como.analysis.calibration.objective import Objective
from como.problems import InputError

_MOST_ROUNDS = 60
_LEAST_GAIN = 1e-3  # A share of the cost. A round that gains less is the last.
_LEFT_AFTER_A_ROUND = 0.82  # Of the progress bar: how many rounds there will be is not known.


def best_values(objective: Objective, start: Array, progress: Progress) -> Array:
    free, (low, high) = objective.free, objective.unknowns.bounds
    start = start.copy()
    start[free] = np.clip(start, low + 1e-6, high - 1e-6)[free]
    run, left = objective.run(start), 1.0
    first = objective.residuals(start, run)

    def after(step: Array) -> Array:
        logs = start.copy()
        logs[free] += step
        return logs

    def residuals(step: Array) -> Array:
        nonlocal run
        if not step.any():
            return first.values
        try:
            run = objective.run(after(step))
        except InputError:  # The solver refuses these values; the search then takes a shorter step.
            return np.full(len(first.values), np.inf)
        return objective.residuals(after(step), run).values

    def jacobian(step: Array) -> Array:
        nonlocal left
        before, left = left, left * _LEFT_AFTER_A_ROUND
        return objective.jacobian(
            after(step), run, lambda done: progress(1 - before + done * (before - left))
        )

    # SciPy asks for the Jacobian only where it has just asked for residuals. In steps from the
    # start, its first one is short, whatever the size of the values.
    found = least_squares(
        residuals,
        np.zeros(len(free)),
        jacobian,
        ((low - start)[free], (high - start)[free]),
        loss=first.loss,  # type: ignore[arg-type]
        ftol=_LEAST_GAIN,
        max_nfev=_MOST_ROUNDS,
    )
    return after(found.x)
