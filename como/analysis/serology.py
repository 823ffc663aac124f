"""What an antibody survey would find."""

import numpy as np

from como.aliases import Array
from como.model.states import AB, PEOPLE
from como.project import Parameters


def measured_seroprevalence(states: Array, values: Parameters) -> Array:
    """A percentage, by day. Ab counts reinfections again, so its share is capped."""
    positive = np.clip(states[:, AB] / states[:, :PEOPLE].sum(axis=1), 0, 1)
    false_positives = (100 - values.serology_specificity) * (1 - positive)
    return np.asarray(values.serology_sensitivity * positive + false_positives)


def survey_quantile(percent: Array, values: Parameters, percentile: float) -> Array:
    """A percentile of what a survey of `survey_size` people finds, by binomial sampling."""
    from scipy.stats import binom  # Slow to import, and most commands need none of it.

    size = max(1, round(values.survey_size))
    return 100 * np.maximum(0, binom.ppf(percentile / 100, size, percent / 100)) / size
