"""R0, the leading eigenvalue of the next-generation matrix."""

import numpy as np

from como.aliases import Array
from como.model.coefficients import AGEING_RATE, share_needing_hospital
from como.model.contacts import settings_of
from como.project import Project
from como.project.ages import AGE_GROUPS


def basic_reproduction_number(project: Project) -> float:
    """With everyone susceptible, no interventions, no season and nobody refused care.

    No quirk acts under those conditions, so it is the same in every edition.
    """
    values = project.parameters.as_fractions()
    people = np.array(project.population.people)
    ageing = AGEING_RATE * (np.eye(AGE_GROUPS, k=-1) - np.diag([1] * (AGE_GROUPS - 1) + [0]))

    def days_spent(mean_days: float) -> Array:
        """In a stage at each age (rows), by the age of entering it (columns)."""
        leaving = np.diag(1 / mean_days + np.array(project.population.deaths)) - ageing
        return np.linalg.inv(leaving).astype(float)

    inside, away = values.hospital_contacts, 1 - values.isolation_adherence
    ward, reaches_icu = 1 - values.needs_icu, values.reaches_icu
    icu = values.needs_icu * (1 - values.needs_ventilator)
    ventilator = values.needs_icu * values.needs_ventilator
    if_severe = (
        ward
        * (values.reaches_ward * inside + (1 - values.reaches_ward) * away)
        * days_spent(values.ward_days)
        + icu * reaches_icu * inside * days_spent(values.icu_days)
        + icu * (1 - reaches_icu) * away * days_spent(values.ward_days)
        + ventilator
        * (reaches_icu * inside + (1 - reaches_icu) * away)
        * days_spent(values.ventilator_days)
    )
    severe = share_needing_hospital(project, values)
    after_onset = days_spent(values.infectious_days) * (1 - severe) + if_severe * severe
    incubating = days_spent(values.incubation_days)
    infectious_days = values.incubation_infectiousness * incubating
    infectious_days += after_onset @ incubating / values.incubation_days

    each_person = np.divide(1, people, out=np.zeros(AGE_GROUPS), where=people > 0)
    contacts = np.sum(settings_of(project), axis=0)
    infections_a_day = values.infection_probability * people[:, None] * contacts * each_person
    return float(np.abs(np.linalg.eigvals(infections_a_day @ infectious_days)).max())
