"""A disease whose description is partly a guess."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from como.project import Project
from como.project.multiplying import with_multiplied

_NINE_IN_TEN = 1.645  # Standard deviations.
STAYS = ("ward_days", "icu_days", "ventilator_days")


class DiseaseFactors(NamedTuple):
    severity: float = 1  # On admissions and deaths together.
    admissions: float = 1  # For each death.
    infected: float = 1  # For each case.
    incubation_days: float = 1
    infectious_days: float = 1
    stay: float = 1


# Each is within this power of the project's range of severity.
_POWERS = DiseaseFactors(1, 0.5, 0.5, 0.25, 0.25, 0.25)


def disease_factors(project: Project, deviations: ArrayLike) -> DiseaseFactors:
    """So many standard deviations from the description, in each field."""
    spread = math.log(project.parameters.severity_range) / _NINE_IN_TEN
    return DiseaseFactors(*np.exp(spread * np.multiply(deviations, _POWERS)).tolist())


def in_one(name: str, deviations: float) -> list[float]:
    return [deviations * (each == name) for each in DiseaseFactors._fields]


def with_disease_factors(project: Project, factors: DiseaseFactors) -> Project:
    """For a project without a calibration. R0 stays as it was described."""
    changes = {
        "hospitalisation_scale": factors.severity,
        "incubation_days": factors.incubation_days,
        "infectious_days": factors.infectious_days,
        "infection_probability": 1 / factors.infectious_days,
        **dict.fromkeys(STAYS, factors.stay),
    }
    return with_multiplied(project, changes)
