"""Finding the unknowns under which the reports are least surprising."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from como.aliases import Array
from como.analysis.batches import Progress
from como.analysis.calibration.first_guess import first_guess
from como.analysis.calibration.objective import Objective
from como.analysis.calibration.setting import Setting
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.death_reporting import is_share_given
from como.problems import InputError

_MOST_ROUNDS = 60
_LEAST_GAIN = 1e-3  # A share of the cost. A round that gains less is the last.
_LEFT_AFTER_A_ROUND = 0.82  # Of the progress bar: how many rounds there will be is not known.
_NEARLY_DONE = 0.99
_GIVEN_WAY = 0.1  # The logarithm of fatality ÷ the published one.


def best_fit(setting: Setting, progress: Progress) -> tuple[Unknowns, Array]:
    """Where the cap stops the infections, fatality would have to explain all the other deaths. A
    share of deaths reported that is only the usual one is as doubtful, so it explains half."""
    objective = Objective(Unknowns(setting))
    logs = best_values(objective, first_guess(objective), progress)
    share = setting.death_reporting or 100
    if setting.anchor != "fatality" or share == 100 or is_share_given(setting.project):
        return objective.unknowns, logs
    run = objective.run(logs)
    above = objective.targets.above_published(objective.modelled(logs, run, run.course))
    if above < _GIVEN_WAY:
        return objective.unknowns, logs
    raised = min(100, share * math.exp(above / 2))
    objective = Objective(Unknowns(replace(setting, death_reporting=raised)))
    logs[objective.unknowns.part["severity"]] -= math.log(raised / share)
    return objective.unknowns, best_values(objective, logs, lambda _done: progress(_NEARLY_DONE))


def best_values(objective: Objective, start: Array, progress: Progress) -> Array:
    low, high = objective.unknowns.bounds
    start = np.clip(start, low + 1e-6, high - 1e-6)
    run, left = objective.run(start), 1.0
    first = objective.misses(start, run)

    def sizes(step: Array) -> Array:
        nonlocal run
        if not step.any():
            return first.sizes
        try:
            run = objective.run(start + step)
        except InputError:  # The solver refuses these values; the search then takes a shorter step.
            return np.full(len(first.sizes), np.inf)
        return objective.misses(start + step, run).sizes

    def slopes_at(step: Array) -> Array:
        nonlocal left
        before, left = left, left * _LEFT_AFTER_A_ROUND
        return objective.slopes(
            start + step, run, lambda done: progress(1 - before + done * (before - left))
        )

    # SciPy asks for slopes only where it has just asked for sizes. In steps from the start, its
    # first one is short, whatever the size of the values.
    found = least_squares(
        sizes,
        np.zeros(len(start)),
        slopes_at,
        (low - start, high - start),
        loss=first.loss,  # type: ignore[arg-type]
        ftol=_LEAST_GAIN,
        max_nfev=_MOST_ROUNDS,
    )
    return start + found.x
