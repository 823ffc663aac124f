"""Seasonal influenza: a disease with some immunity at the start, and the country's own season."""

from como.countries.winters import Climate, climate_of
from como.model.disease import OF_A_SEASON, with_disease
from como.model.place import lender_of_ages
from como.project import Project
from como.project.diseases import PRESETS, SEASONAL_KEY, Disease
from como.project.parameters import PARAMETERS

_ASSUMED = {
    "usual_attack_rate": 15,
    "immune_at_start": 50,
    "immunity_years": 4,  # So about as many lose their immunity in a year as a season infects.
    "vaccine_efficacy": 40,
    "severity_vaccinated": 83.33,  # With that efficacy, it prevents half of the admissions.
    **{name: 15 for name in PARAMETERS if name.startswith("needs_icu")},
}
_SEASONS: dict[Climate, dict[str, float]] = {
    "northern": {"seasonal_swing": 10, "peak_month": 1},
    "southern": {"seasonal_swing": 10, "peak_month": 7},
    "tropical": {"seasonal_swing": 0, "peak_month": 1},
}
_ARRIVALS_A_MILLION = 5  # Each day. The virus is always about, whenever the run starts.


def with_seasonal_influenza(project: Project) -> Project:
    lender = lender_of_ages(project)
    values = _ASSUMED | _SEASONS[climate_of(lender.code if lender else project.contact_country)]
    arrivals = _ARRIVALS_A_MILLION * sum(project.population.people) / 1e6
    disease = PRESETS[SEASONAL_KEY].disease
    at_the_peak = (1 - values["immune_at_start"] / 100) * (1 + values["seasonal_swing"] / 100)
    return with_disease(
        project,
        disease.replace(r0=disease.r0 / at_the_peak),
        values | {"daily_imports": float(f"{arrivals:.2g}")},
    )


def with_description(project: Project, disease: Disease) -> Project:
    """Under the same name, it corrects a seasonal disease, which keeps its season and immunity."""
    is_corrected = project.is_seasonal and disease.name == project.disease
    kept = (*_ASSUMED, *OF_A_SEASON) * is_corrected
    return with_disease(project, disease, {n: getattr(project.parameters, n) for n in kept})
