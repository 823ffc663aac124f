"""Everything that the kernel needs and that does not depend on the state, worked out beforehand.

Most quirks end here, as different numbers. The few that redirect a flow reach the kernel as flags.
"""

import math
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.model import states as s
from como.model.age_vectors import CACHE_LINE, LANES, aligned_copy, aligned_zeros, padded
from como.model.contacts import contacts_by_period, settings_of
from como.model.dosing import Acting, Dosing, dosing_of
from como.model.schedule import Schedule
from como.model.stretches import curve_on, curve_with_wave, normal_transmission, wave_on
from como.project import Parameters, Project
from como.project.ages import AGE_GROUPS, FIRST_EXPOSED_GROUP
from como.project.editions import Quirk, Quirks
from como.project.frozen import unchecked
from como.project.parameters import PARAMETERS
from como.project.units import DAYS_A_YEAR

Record = Any  # One element of a structured array: fields are attributes, in Python and in numba.

AGEING_RATE = 1 / (5 * DAYS_A_YEAR)
HIGHEST_COVERAGE = 0.99
_FATALITIES = [name for name, each in PARAMETERS.items() if each.key.startswith("pdeath_")]


class Coefficients(NamedTuple):
    run: NDArray[Any]  # One record, for the whole run.
    periods: NDArray[Any]  # One record for each period of the schedule.


def coefficients(
    project: Project, values: Parameters, schedule: Schedule, quirks: Quirks
) -> Coefficients:
    """`values` holds fractions, and stands in for the project's own parameters."""
    dosing = dosing_of(project, schedule.spans)
    efficacy, severity = _protection(project, values, schedule, dosing)
    periods = (
        _measures(project, values, schedule, quirks)
        | vaccinating(values, dosing.acting_on(schedule.first_days), quirks)
        | _vaccinated(schedule, dosing, efficacy)
        | _care(project, values, schedule, severity)
    )
    timeless = unchecked(project, scenarios=(), stretches=(), observed=())
    return Coefficients(aligned_copy(_for_the_run(timeless, values, quirks)), _records(periods))


@lru_cache(maxsize=32)  # No row or stretch changes it.
def _for_the_run(project: Project, values: Parameters, quirks: Quirks) -> NDArray[Any]:
    run = (
        _transmission(project, values, quirks)
        | _illness(project, values, quirks)
        | _immunity_and_isolation(values, quirks)
        | _demography(project)
        | _reporting(values, quirks)
        | {quirk.value: quirk in quirks for quirk in Quirk}
    )
    return _records({name: [value] for name, value in run.items()})


def _records(fields: dict[str, Any]) -> NDArray[Any]:
    """A structured array, so that the compiled kernel finds each field at a fixed offset. Values
    over the age groups are padded."""
    arrays = {name: np.asarray(value, dtype=float) for name, value in fields.items()}
    layout = _layout(tuple((name, array.shape[1:]) for name, array in arrays.items()))
    records = aligned_zeros((len(next(iter(arrays.values()))),), layout)
    for name, array in arrays.items():
        records[name][..., : array.shape[-1]] = array
    return records


@cache
def _layout(shapes: tuple[tuple[str, tuple[int, ...]], ...]) -> np.dtype[Any]:
    """Vectors over ages come first, and records fill whole cache lines, to keep them aligned."""
    wide = [
        (name, (*shape[:-1], LANES) if shape[-1:] == (AGE_GROUPS,) else shape)
        for name, shape in shapes
    ]
    ordered = sorted(wide, key=lambda field: field[1][-1:] != (LANES,))
    packed = np.dtype([(name, "f8", shape) for name, shape in ordered])
    names = [name for name, _shape in ordered]
    size = math.ceil(packed.itemsize / CACHE_LINE) * CACHE_LINE
    formats = [packed[name] for name in names]
    return np.dtype({"names": names, "formats": formats, "itemsize": size}, align=True)


def starting_state(project: Project, values: Parameters) -> Array:
    people = np.array(project.population.people)
    state = np.zeros((s.ROWS, AGE_GROUPS))
    state[s.E, FIRST_EXPOSED_GROUP - 1] = values.first_exposed
    state[s.R] = values.immune_at_start * people
    state[s.S] = people - state[s.R] - state[s.E]
    return padded(state)


def share_needing_hospital(project: Project, values: Parameters) -> Array:
    scaled = np.array(project.severity.hospitalisation) / 100 * values.hospitalisation_scale
    return np.minimum(1.0, scaled)


def _by_state(*groups: tuple[Iterable[int], float]) -> Array:
    weights = [0.0] * s.PEOPLE
    for members, weight in groups:
        for state in members:
            weights[state] = weight
    return np.array(weights, dtype=float)


def _by_history(values: Parameters, name: str) -> list[float]:
    return [getattr(values, name + end) for end in ("", "_vaccinated", "_recovered", "_both")]


def _transmission(project: Project, values: Parameters, quirks: Quirks) -> dict[str, Any]:
    settings = settings_of(project)
    rho, slip = values.incubation_infectiousness, 1 - values.isolation_adherence
    by_history = Quirk.INCUBATION_BY_HISTORY in quirks
    if Quirk.SEASON_FROM_START in quirks:
        turn, peak_day = 2 * 3.14, values.peak_month * DAYS_A_YEAR / 12
    else:
        start_in_year = project.start.timetuple().tm_yday - 1
        turn, peak_day = math.tau, (values.peak_month - 0.5) * DAYS_A_YEAR / 12 - start_in_year
    return {
        "held_home_contacts": (1 + values.quarantine_home_contacts) * slip * settings.home.T,
        "held_other_contacts": (1 - values.quarantine_other_contacts) * settings.other.T,
        "other_contacts": settings.other.T,
        "incubating_infectiousness": [rho, 0, 0, 0] if by_history else [rho] * s.HISTORIES,
        "held_incubating_infectiousness": [rho, 1, 1, 1] if by_history else [rho] * s.HISTORIES,
        "slip": slip,
        "hospital_contacts": values.hospital_contacts,
        "seasonal_swing": values.seasonal_swing,
        "season_radians_a_day": turn / DAYS_A_YEAR,
        "season_peak_day": peak_day,
    }


def _relative_severity(values: Parameters, vaccinated: Array) -> Array:
    """Periods × histories × ages."""
    by_history = (1.0, vaccinated, values.severity_recovered, values.severity_both)
    return np.stack(np.broadcast_arrays(*by_history), axis=1)


def _illness(project: Project, values: Parameters, quirks: Quirks) -> dict[str, Any]:
    symptomatic = _by_history(values, "symptomatic")
    isolating = symptomatic.copy()
    if Quirk.PEOPLE_NOT_CONSERVED in quirks:
        isolating[-1] = values.symptomatic_vaccinated
    fatality = np.array(project.severity.relative_fatality)
    return {
        "onset_rate": 1 / values.incubation_days,
        "recovery_rate": 1 / values.infectious_days,
        "symptomatic": symptomatic,
        "symptomatic_for_isolation": isolating,
        "needs_icu": _by_history(values, "needs_icu"),
        "reaches_ward": values.reaches_ward,
        "reaches_icu": values.reaches_icu,
        "relative_fatality": fatality / (fatality.max() or 1),
        "discharge_rate": _by_state(
            ((s.H, s.HC, s.HCICU), 1 / values.ward_days),
            ((s.ICU, s.ICUC), 1 / values.icu_days),
            ((s.VENT, s.VENTC, s.ICUCV, s.HCV), 1 / values.ventilator_days),
        ),
    }


def campaign_days(values: Parameters, quirks: Quirks) -> float:
    return values.campaign_weeks * (1 if Quirk.CAMPAIGN_WEEKS_AS_DAYS in quirks else 7)


def fastest_vaccination(values: Parameters, quirks: Quirks) -> float:
    """The most doses a day for each person who is waiting for one."""
    return -math.log(1 - HIGHEST_COVERAGE) / campaign_days(values, quirks)


def _immunity_and_isolation(values: Parameters, quirks: Quirks) -> dict[str, Any]:
    vaccine_year = 100 if Quirk.HUNDRED_DAY_YEAR in quirks else 365
    return {
        "vaccinated_recovered_risk": 1 - values.vaccine_efficacy_recovered,
        "fastest_vaccination": fastest_vaccination(values, quirks),
        "immunity_waning": 1 / (365 * values.immunity_years),
        "vaccine_waning": 1 / (vaccine_year * values.vaccine_years),
        "vaccine_waning_recovered": 1 / (vaccine_year * values.vaccine_years_recovered),
        "antibody_waning": 1 / values.antibody_days,
        "housemates": values.household_size - 1,
        "quarantine_speed": 1 / values.quarantine_delay_days,
        "quarantine_release": 1 / values.quarantine_days,
        "isolation_release": 1 / values.isolation_days,
    }


def _demography(project: Project) -> dict[str, Any]:
    population = project.population
    births = np.zeros(LANES)
    births[0] = np.dot(population.births, population.people)
    return {
        "births": births,
        "mortality": population.deaths,
        "ageing": [AGEING_RATE] * (AGE_GROUPS - 1) + [0],
    }


def _reporting(values: Parameters, quirks: Quirks) -> dict[str, Any]:
    seen = _by_state(
        ((*s.INSIDE, s.Z), 1),
        (s.AWAY, values.reported_deaths_severe),
        ((s.CL, s.QC, s.X), values.reported_deaths_symptomatic),
        ((s.I, s.QI, *s.INCUBATING, *s.INCUBATING_HELD), values.reported_deaths_asymptomatic),
    )
    unexposed = _by_state(((s.S, s.SR, s.V, s.QS, s.QSR, s.QV), 1))
    exposed = 1 - unexposed
    incomplete = Quirk.TOTALS_INCOMPLETE in quirks
    if incomplete:
        unexposed[s.QV] = 0
        exposed = seen + _by_state(((s.R, s.QR, s.QVR), 1))
        exposed[s.Z] = 0
    reinfections = Quirk.REINFECTIONS_NOT_COUNTED not in quirks
    return {
        "seen": seen,
        "counts_as_unexposed": unexposed,
        "counts_as_exposed": exposed,
        "counts_as_infection": [1, 1, reinfections, reinfections],
        "counts_in_full": [1, 0, 0, 0] if incomplete else [1] * s.HISTORIES,
        "counted_away_deaths": values.reported_deaths_severe if incomplete else 1,
        "reported_symptomatic": _by_history(values, "reported_symptomatic"),
        "reported_asymptomatic": _by_history(values, "reported_asymptomatic"),
        "reported_untreated": values.reported_untreated,
    }


def _measures(
    project: Project, values: Parameters, schedule: Schedule, quirks: Quirks
) -> dict[str, Any]:
    on, coverage = schedule.on, schedule.coverage
    contacts = contacts_by_period(settings_of(project), values, schedule, quirks)
    hygiene = np.maximum(
        coverage("handwashing") * values.handwashing_efficacy,
        coverage("masks") * values.mask_efficacy,
    )
    people = np.array(project.population.people)
    split = np.ones(AGE_GROUPS) if Quirk.IMPORTS_PER_AGE_GROUP in quirks else people / people.sum()
    screening_yield = values.screening_overdispersion * values.screening_sensitivity
    positives = 1000 * schedule.value_by_age["mass_testing"] * values.mass_test_sensitivity
    variant = schedule.value_or("transmissibility", 1)
    stretch = transmission_curve(project, schedule)
    reinfection = np.where(
        on["breakthrough"], np.minimum(1, coverage("breakthrough")), values.reinfection_risk
    )
    in_wave = wave_on(project, "reinfection", schedule.first_days, before=0) / 100
    return {
        "contacts": contacts.transpose(0, 2, 1),
        "transmission": values.infection_probability * variant * (1 - hygiene) * stretch,
        "imports": np.outer(values.daily_imports * (1 - coverage("travel_ban")), split),
        "contacts_with_held": 1 - on["household_isolation"] * values.quarantine_other_contacts,
        "reinfection_risk": np.maximum(reinfection, in_wave),
        "self_isolation": coverage("self_isolation"),
        "screening": on["self_isolation"] * schedule.value["screening"] / 10 * screening_yield,
        "household_isolation": coverage("household_isolation"),
        "mass_testing": on["mass_testing"],
        "sensitive_tests": positives,
    }


def transmission_curve(project: Project, schedule: Schedule, factor: Array | float = 1) -> Array:
    """By period. `factor` acts before people go back to normal."""
    days = schedule.first_days
    curve = curve_with_wave(project, "transmission", days) * factor
    if not (project.calibrated_days and schedule.on["back_to_normal"].any()):
        return curve
    share = schedule.coverage("back_to_normal") * np.greater_equal(days, project.calibrated_days)
    normal = normal_transmission(project) * wave_on(project, "transmission", days)
    return curve + share * np.maximum(0, normal - curve)


def vaccinating(values: Parameters, acting: Acting, quirks: Quirks) -> dict[str, Array]:
    reach = np.minimum(HIGHEST_COVERAGE, acting.coverage)
    return {
        "vaccination": padded(-np.log1p(-reach) / campaign_days(values, quirks)),
        "dose_rows": acting.dose_row.max(axis=1),
        "dose_row": padded(acting.dose_row),
        "doses": padded(acting.doses),
    }


def _protection(
    project: Project, values: Parameters, schedule: Schedule, dosing: Dosing
) -> tuple[Array, Array]:
    """Periods × ages: the efficacy against infection, and the severity of an infection."""
    efficacy = np.divide(project.vaccine_efficacy_by_age or 100 * values.vaccine_efficacy, 100)
    severity: Array | float = values.severity_vaccinated
    if not dosing.vaccine.is_one_dose_enough:
        completed = dosing.completed_on(schedule.first_days)
        efficacy, against_severe = dosing.vaccine.protection(completed, efficacy)
        severity = (1 - against_severe) / np.maximum(1 - efficacy, 1e-9)
    return (
        schedule.share_by_age_or("vaccine_efficacy", efficacy),
        schedule.share_by_age_or("vaccinated_severity", severity),
    )


def _vaccinated(schedule: Schedule, dosing: Dosing, efficacy: Array) -> dict[str, Array]:
    # In CoMo's equations even a vaccine without efficacy cures whoever is already infected.
    cures = (1 - schedule.mask["vaccinated_severity"]) * dosing.vaccine.is_as_in_como
    return {"vaccinated_risk": 1 - efficacy, "dose_ends_infection": cures}


def capacities(values: Parameters, schedule: Schedule) -> dict[str, Array]:
    """Beds of each kind, by period."""
    return {
        name: np.maximum(0, getattr(values, name) + schedule.value["added_" + name])
        for name in ("ward_beds", "icu_beds", "ventilators")
    }


def highest_lethality(project: Project) -> float:
    """At which a variant makes the highest chance of dying 100%."""
    largest = max(getattr(project.parameters, name) for name in _FATALITIES) / 100
    return 1 / largest if largest else 1


def _care(
    project: Project, values: Parameters, schedule: Schedule, vaccinated_severity: Array
) -> dict[str, Any]:
    def with_drug(relative_risk: float) -> Array:
        return np.where(schedule.on["dexamethasone"], relative_risk, 1)

    def by_oxygen(needing_it: Array | float, not_needing_it: float) -> Array | float:
        return values.needs_oxygen * needing_it + (1 - values.needs_oxygen) * not_needing_it

    on_oxygen = with_drug(values.dexamethasone_oxygen)
    lacking_oxygen = with_drug(values.dexamethasone_no_oxygen)
    no_ventilator = with_drug(values.dexamethasone_no_ventilator) * values.fatality_no_ventilator
    by_state = {
        s.H: by_oxygen(on_oxygen * values.fatality_ward_oxygen, values.fatality_ward),
        s.HC: by_oxygen(values.fatality_no_ward_oxygen, values.fatality_no_ward),
        s.HCICU: by_oxygen(values.fatality_icu_away_oxygen, values.fatality_icu_away),
        s.HCV: values.fatality_ventilator_away,
        s.ICU: by_oxygen(on_oxygen * values.fatality_icu_oxygen, values.fatality_icu),
        s.ICUC: by_oxygen(lacking_oxygen * values.fatality_no_icu_oxygen, values.fatality_no_icu),
        s.VENT: with_drug(values.dexamethasone_ventilator) * values.fatality_ventilator,
        s.VENTC: no_ventilator,
        s.ICUCV: no_ventilator,
    }
    lethality = np.minimum(schedule.value_or("lethality", 1), highest_lethality(project))
    fatality = np.zeros((schedule.periods, s.PEOPLE))
    for state, share in by_state.items():
        fatality[:, state] = lethality * share
    if project.stretches:
        deadlier = curve_on(project, "lethality", schedule.first_days)
        fatality = np.minimum(1, fatality * deadlier[:, None])
    needs_ventilator = np.tile(_by_history(values, "needs_ventilator"), (schedule.periods, 1))
    needs_ventilator[:, 0] *= with_drug(values.dexamethasone_ventilation)
    relative_severity = _relative_severity(values, vaccinated_severity)
    severe = relative_severity * share_needing_hospital(project, values)
    stretch = curve_with_wave(project, "severity", schedule.first_days)
    return {
        "severe": np.minimum(1, stretch[:, None, None] * severe),
        "relative_severity": relative_severity,
        "fatality": fatality,
        "needs_ventilator": needs_ventilator,
        **capacities(values, schedule),
    }
