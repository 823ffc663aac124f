"""What a user describes: parameters, interventions, scenarios and observed data."""

from como.project.future import Wave
from como.project.parameters import Parameters
from como.project.parts import Contacts, Observation, Population, Row, Scenario, Severity
from como.project.project import Project
from como.project.stretches import Stretch
from como.project.triggers import Trigger

__all__ = [
    "Contacts",
    "Observation",
    "Parameters",
    "Population",
    "Project",
    "Row",
    "Scenario",
    "Severity",
    "Stretch",
    "Trigger",
    "Wave",
]
