"""Parameters multiplied by factors, for one run among many."""

from collections.abc import Mapping

from como.project.frozen import unchecked
from como.project.parameters import PARAMETERS
from como.project.project import Project


def with_multiplied(project: Project, factors: Mapping[str, float]) -> Project:
    """As far as the equations allow."""
    values = {
        name: min(max(getattr(project.parameters, name) * factor, low), high)
        for name, factor in factors.items()
        for low, high in [PARAMETERS[name].allowed]
    }
    return unchecked(project, parameters=unchecked(project.parameters, **values))
