"""From a disease's description to the ordinary parameters, and back."""

from collections.abc import Mapping

import numpy as np

from como.aliases import Array, Json
from como.i18n import COVID, N_, _
from como.model.coefficients import share_needing_hospital
from como.model.reproduction import basic_reproduction_number, with_r0
from como.project import Parameters, Project, Severity
from como.project.diseases import A_GUESS, DISEASE_BANDS, HOW_SURE, Disease
from como.project.frozen import unchecked
from como.project.parameters import PARAMETERS
from como.project.vaccine import USUAL_VACCINE

COVID_R0 = 2.8
_NEEDS_ICU = [name for name in PARAMETERS if name.startswith("needs_icu")]
# Where a new project departs from CoMo's defaults. docs/projection.md has the evidence.
FOR_COVID = {
    "immunity_years": 1.5,
    # CoMo's 25% puts a third of patients in intensive care, where a fifth were seen. The wards
    # take over their deaths, so that the fatality of a severe case stays the same.
    **dict.fromkeys(_NEEDS_ICU, 15),
    "fatality_ward": 18,
    "fatality_ward_oxygen": 24,
    **USUAL_VACCINE,
}
COMO_DEFAULTS = {name: PARAMETERS[name].default for name in FOR_COVID}
_FATALITIES = [name for name, each in PARAMETERS.items() if each.group == "Fatality"]
_ASSUMED = {
    "incubation_infectiousness": 0,
    "immunity_years": 1,
    "hospitalisation_scale": 1,
    "reaches_ward": 100,
    "reaches_icu": 100,
    "vaccine_efficacy": 60,
    "vaccine_delay_days": 14,
    **{name: 100 for name, each in PARAMETERS.items() if each.group == "Dexamethasone"},
}
_OF_THE_DISEASE = (
    *_ASSUMED,
    *USUAL_VACCINE,
    *_FATALITIES,
    *("incubation_days", "infectious_days", "symptomatic", "reinfection_risk", "severity_range"),
    *("ward_days", "icu_days", "ventilator_days", *_NEEDS_ICU, "needs_ventilator"),
)
ASSUMPTIONS = N_(
    "Assumed for this disease: nobody infects others before the infectious days; immunity lasts a "
    "year; everyone who needs a hospital gets a bed while one is free; a quarter of them need "
    "intensive care; a vaccine prevents 60% of infections; dexamethasone does nothing."
)
SEASONAL_ASSUMPTIONS = N_(
    "Assumed for this disease: half of all people are immune at the start; immunity lasts four "
    "years; transmission is highest in winter, except in the tropics; 15% of hospital patients "
    "need intensive care; a vaccine prevents 40% of infections and 50% of admissions."
)
# A seasonal disease sets these too, and takes them away with it. Otherwise they are the user's.
OF_A_SEASON = (
    *("usual_attack_rate", "immune_at_start", "seasonal_swing", "peak_month", "daily_imports"),
)


def assumptions_of(project: Project) -> str:
    if project.is_covid:
        return ""
    return _(SEASONAL_ASSUMPTIONS if project.is_seasonal else ASSUMPTIONS)


def _fatality_with_care(values: Parameters) -> float:
    """Of those who need a hospital, at the most vulnerable age. `values` holds fractions."""
    oxygen = values.needs_oxygen
    ward = oxygen * values.fatality_ward_oxygen + (1 - oxygen) * values.fatality_ward
    icu = oxygen * values.fatality_icu_oxygen + (1 - oxygen) * values.fatality_icu
    critical = (
        values.needs_ventilator * values.fatality_ventilator + (1 - values.needs_ventilator) * icu
    )
    return values.needs_icu * critical + (1 - values.needs_icu) * ward


def fatality_by_age(project: Project) -> Array:
    """The share of infections that end in death, when care is available."""
    values, relative = (
        project.parameters.as_fractions(),
        np.array(project.severity.relative_fatality),
    )
    return (
        share_needing_hospital(project, values)
        * relative
        / (relative.max() or 1)
        * _fatality_with_care(values)
    )


def _fatalities(highest: float, assumed: Mapping[str, float]) -> dict[str, float]:
    """CoMo's chances of dying in each place, with their hazards all scaled alike."""
    from scipy.optimize import brentq  # Slow to import, and most commands need none of it.

    usual = Parameters(**assumed).as_fractions()

    def scaled(hazard: float) -> dict[str, float]:
        return {name: 1 - (1 - getattr(usual, name)) ** hazard for name in _FATALITIES}

    wanted = min(highest, 1 - 1e-9)
    hazard = brentq(
        lambda each: _fatality_with_care(unchecked(usual, **scaled(each))) - wanted, 0, 1000
    )
    return {name: float(f"{100 * share:.4g}") for name, share in scaled(hazard).items()}


def _reset(project: Project, name: str, severity: Severity, values: dict[str, float]) -> Project:
    """A calibration belongs to the disease that it was made for."""
    told = _(ASSUMPTIONS), _(SEASONAL_ASSUMPTIONS)
    notes = [line for line in project.notes.splitlines() if line not in told]
    notes += [told["usual_attack_rate" in values]] * (values is not FOR_COVID)
    leaving = (*_OF_THE_DISEASE, *OF_A_SEASON * project.is_seasonal)
    defaults = {each: PARAMETERS[each].default for each in leaving}
    return project.replace(
        disease=name,
        notes="\n".join(notes),
        severity=severity,
        parameters=dict(project.parameters) | defaults | values,
        stretches=(),
        calibrated_until=None,
        anchor=None,
        future=None,
    )


def with_covid(project: Project) -> Project:
    return with_r0(_reset(project, COVID, Severity(), FOR_COVID), COVID_R0)


def with_disease(project: Project, disease: Disease, assumed: Mapping[str, float] = {}) -> Project:
    """For the project's own contacts and people. It moves to the corrected edition. `assumed` has
    parameters that the description does not give."""
    widths = [last - first + 1 for first, last in DISEASE_BANDS]
    severe, dying = (
        np.repeat(each, widths) for each in (disease.hospitalisation, disease.fatality)
    )
    in_hospital = np.divide(dying, severe, out=np.zeros(len(severe)), where=severe > 0)
    severity = Severity(
        hospitalisation=severe.tolist(),
        relative_fatality=[float(f"{100 * each:.4g}") for each in in_hospital],
    )
    mean = float(np.average(severe, weights=project.population.people))
    values = (
        _ASSUMED
        | dict(assumed)
        | _fatalities(in_hospital.max(), assumed)
        | {
            "incubation_days": disease.latent_days,
            "infectious_days": disease.infectious_days,
            "severity_range": disease.severity_range,
            # The parameter is a share of those who need no hospital.
            "symptomatic": round(100 * max(0, disease.symptomatic - mean) / (100 - mean or 1), 2),
            **dict.fromkeys(("ward_days", "icu_days", "ventilator_days"), disease.hospital_days),
        }
    )
    return with_r0(
        _reset(project.replace(edition="corrected"), disease.name, severity, values), disease.r0
    )


def description_of(project: Project) -> Json:
    """The fields of a `Disease`, as the project's parameters imply them."""
    values, people = project.parameters, np.array(project.population.people) + 1e-9
    severe = 100 * share_needing_hospital(project, values.as_fractions())
    mean = np.average(severe, weights=people)

    def by_band(by_age: Array) -> list[float]:
        bands = (slice(first - 1, last) for first, last in DISEASE_BANDS)
        return [float(f"{np.average(by_age[each], weights=people[each]):.3g}") for each in bands]

    return {
        "name": project.disease,
        "r0": round(basic_reproduction_number(project), 2),
        "latent_days": values.incubation_days,
        "infectious_days": values.infectious_days,
        "symptomatic": round(float(mean + (100 - mean) * values.symptomatic / 100), 1),
        "hospital_days": values.ward_days,
        "hospitalisation": by_band(severe),
        "fatality": by_band(100 * fatality_by_age(project)),
        "severity_range": A_GUESS
        if project.is_covid
        else min(HOW_SURE, key=lambda each: abs(each - values.severity_range)),
    }
