"""Who meets whom, under distancing, closures and shielding."""

from functools import cache
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.countries import contact_matrices
from como.model.schedule import Schedule
from como.project import Parameters, Project
from como.project.ages import AGE_GROUPS
from como.project.editions import Quirk, Quirks


class Settings(NamedTuple):
    """Daily contacts, 21 × 21, row = the person infected."""

    home: Array
    work: Array
    school: Array
    other: Array


def settings_of(project: Project) -> Settings:
    if project.contacts is None:
        return _published(project.contact_country)
    return Settings(*(_for_all_ages(np.array(matrix)) for _name, matrix in project.contacts))


@cache
def _published(country: str) -> Settings:
    return Settings(*map(_for_all_ages, contact_matrices(country)))


def _for_all_ages(matrix: Array) -> Array:
    """A 16 × 16 matrix has its last row and column repeated for ages 80 and over."""
    return np.pad(matrix, (0, AGE_GROUPS - len(matrix)), mode="edge")


def contacts_by_period(
    settings: Settings, values: Parameters, schedule: Schedule, quirks: Quirks
) -> Array:
    """The matrix C of each period. `values` holds fractions, not percentages."""
    full = schedule.coverage("school_closure")[:, None]
    partial = schedule.coverage("partial_school_closure")[:, None]
    full_ages = schedule.mask["school_closure"]
    partial_ages = schedule.mask["partial_school_closure"]
    closed = np.maximum(full * full_ages, partial * partial_ages)
    at_home = schedule.coverage("home_working")[:, None] * values.home_working_efficacy

    school = 1 - closed
    if Quirk.SCHOOL_COUNTED_TWICE in quirks:
        school += np.maximum((1 - full) * full_ages, (1 - partial) * partial_ages)
    home = 1 + closed * values.home_contacts_from_school + at_home * values.home_contacts_from_work
    other = 1 - schedule.coverage("distancing")[:, None] * values.distancing_adherence
    scales = np.stack(np.broadcast_arrays(home, 1 - at_home, school, other))
    contacts: Array = np.einsum("spi,sij->pij", scales, np.array(settings))

    shielding = schedule.coverage("shielding") * values.shielding_efficacy
    if not shielding.any():
        return contacts
    if Quirk.SHIELDED_HOME_CONTACTS in quirks:
        if Quirk.SCHOOL_COUNTED_TWICE in quirks:
            extra = closed * (1 - full)
        else:
            extra = np.maximum(full_ages, partial_ages) * (1 - closed)
        home = 1 + extra + schedule.on["home_working"][:, None] * (1 - values.home_working_efficacy)
    elderly = np.arange(AGE_GROUPS) >= values.shielding_age // 5
    shielded = shielding[:, None, None] * (elderly[:, None] | elderly)
    return np.asarray((1 - shielded) * contacts + shielded * home[:, :, None] * settings.home)
