"""The project's stretches, laid on the days of a run."""

import numpy as np
from numpy.typing import ArrayLike

from como.aliases import Array
from como.project import Project, Stretch

_BEFORE = {name: field.default for name, field in Stretch.model_fields.items()}


def first_days(project: Project) -> list[int]:
    """Counted from the start of the run, which some may precede."""
    return [(each.start - project.start).days for each in project.stretches]


def curve_on(project: Project, curve: str, days: ArrayLike) -> Array:
    """One of CURVES on these days; NaN where it is blank. Nothing acts before the first stretch."""
    before = _BEFORE[curve]
    values = np.array([before, *(getattr(each, curve) for each in project.stretches)], dtype=float)
    return values[np.searchsorted(first_days(project), days, "right")]
