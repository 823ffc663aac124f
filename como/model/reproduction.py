"""R0, the leading eigenvalue of the next-generation matrix."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from como.aliases import Array
from como.i18n import _, format_value
from como.model.coefficients import AGEING_RATE, coefficients, share_needing_hospital
from como.model.contacts import settings_of
from como.model.schedule import schedule_of
from como.model.stretches import curve_with_wave
from como.problems import bad_input
from como.project import Project
from como.project.ages import AGE_GROUPS
from como.project.editions import quirks_of
from como.project.frozen import unchecked

_ITERATIONS = 60
_COVID_GENERATION_DAYS = 8


def basic_reproduction_number(project: Project) -> float:
    """Work out R0, from the next-generation matrix.

    Everyone is susceptible, and there are no interventions, no season and no lack of beds. No quirk
    acts under those conditions, so R0 is the same in every edition.

    Args:
        project: The project.

    Returns:
        The number of people whom one case infects.

    Example:
        print(como.basic_reproduction_number(como.example("training")))
    """
    return project.parameters.infection_probability * r0_at_certain_infection(project)


def generation_scale(project: Project) -> float:
    """Against COVID-19. With shorter generations, the same change in growth comes from a smaller
    change in transmission."""
    values = project.parameters
    return min(2, (values.incubation_days + values.infectious_days) / _COVID_GENERATION_DAYS)


def r0_under_rows(project: Project) -> Array:
    """By day, under the stretch's transmission and the baseline's rows, but with no immunity.

    Screening, mass testing and household isolation depend on the outbreak's size, and are left out.
    """
    chance, days = project.parameters.infection_probability, np.arange(project.last_day + 1)
    certain = unchecked(_certain(project), scenarios=project.scenarios[:1])
    return chance * curve_with_wave(project, "transmission", days) * _under_rows(certain)


def _certain(project: Project) -> Project:
    """Without all that only multiplies R0, so that an answer can be used again."""
    certain = unchecked(project.parameters, infection_probability=1.0)
    over_time: dict[str, object] = {"stretches": (), "future": None, "next_wave": None}
    return unchecked(project, parameters=certain, scenarios=(), observed=(), **over_time)


@lru_cache(maxsize=32)
def _under_rows(project: Project) -> Array:
    quirks, values = quirks_of(project.edition), project.parameters.as_fractions()
    schedule = schedule_of(project, project.scenarios[0], quirks)
    (run,), periods = coefficients(project, values, schedule, quirks)
    contacts = _meeting(project, periods["contacts"][:, :, :AGE_GROUPS].transpose(0, 2, 1))
    matrices = contacts @ _infectious_days(project, periods["self_isolation"])
    # The power method: hundreds of periods take less time than `eigvals` would for twenty.
    cases = np.ones((schedule.periods, AGE_GROUPS, 1))
    for _generation in range(_ITERATIONS):
        cases = matrices @ cases
        growth = cases.sum(axis=1, keepdims=True)
        cases /= np.maximum(growth, 1e-300)
    angle = run["season_radians_a_day"] * (np.arange(project.last_day + 1) - run["season_peak_day"])
    season = 1 + run["seasonal_swing"] * np.cos(angle)
    return (periods["transmission"] * growth.ravel())[schedule.period_of_day] * season


def _meeting(project: Project, contacts: ArrayLike) -> Array:
    """People of each age (rows) that one person of each age (columns) meets in a day."""
    people = np.array(project.population.people)
    each_person = np.divide(1, people, out=np.zeros(AGE_GROUPS), where=people > 0)
    return people[:, None] * np.asarray(contacts) * each_person


def _infectious_days(project: Project, self_isolation: Array) -> Array:
    """For each coverage: days as good as fully infectious at each age, by the age at infection."""
    values = project.parameters.as_fractions()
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
    at_large = 1 - values.symptomatic * values.isolation_adherence * self_isolation[:, None, None]
    after_onset = at_large * days_spent(values.infectious_days) * (1 - severe) + if_severe * severe
    incubating = days_spent(values.incubation_days)
    before_onset = values.incubation_infectiousness * incubating
    return before_onset + after_onset @ incubating / values.incubation_days


def r0_at_certain_infection(project: Project) -> float:
    """R0 is this times the chance of infection per contact."""
    return _leading_eigenvalue(_certain(project))


@lru_cache(maxsize=64)
def _leading_eigenvalue(project: Project) -> float:
    matrix = (
        _meeting(project, sum(settings_of(project))) @ _infectious_days(project, np.zeros(1))[0]
    )
    return float(np.abs(np.linalg.eigvals(matrix)).max())


def with_r0(project: Project, r0: float) -> Project:
    """The project with the chance of infection per contact that gives this R0."""
    if (highest := r0_at_certain_infection(project)) < r0 or highest == 0:
        cause = _("These contacts cannot give an R0 of {r0}.").format(r0=format_value(r0))
        raise bad_input(_("R0"), cause, _("Check the contact patterns, or choose a lower R0."))
    return project.with_parameters(infection_probability=float(f"{r0 / highest:.6g}"))
