"""How a country's scenarios fare under each disease."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.calibration import find_calibration
from como.analysis.knowledge import known_of
from como.analysis.observations import agreement, on_run_days
from como.analysis.outcome import Outcome, load_on
from como.analysis.runs import alone, last_outcome
from como.model.starting import with_named_disease
from como.problems import InputError
from como.project import Project
from como.project.diseases import COVID_KEY, PANDEMICS
from como.project.frozen import unchecked
from como.project.multiplying import with_multiplied
from como.project.series import BY_WEEK, MODELLED

OWN, MILD, SEVERE = "own", "mild", "severe"


class Fitted(NamedTuple):
    weekly_error: float  # The mean over the reported series.
    infected: float  # Percent of people, by the last report.
    cases_reported: float  # Percent of those infections.


@dataclass(frozen=True)
class DiseaseComparison:
    outcomes: dict[str, list[Outcome]]  # By OWN, MILD, SEVERE or a preset's key; then by scenario.
    fits: Mapping[str, Fitted] = field(default_factory=dict)  # Of those fitted to the reports.

    @property
    def table(self) -> pd.DataFrame:
        """A row for each disease and scenario."""
        return pd.DataFrame(
            {"disease": key, "scenario": each.name, **_figures(each), **fit}
            for key, outcomes in self.outcomes.items()
            for fit in [self.fits[key]._asdict() if key in self.fits else {}]
            for each in outcomes
        )


def _figures(outcome: Outcome) -> dict[str, float]:
    load = load_on(outcome.series["normal_bed_requirement"], outcome.capacity["ward_beds"])
    return {
        "deaths": outcome.total("covid_deaths"),
        "peak_ward_demand": outcome.total("peak_ward_beds"),
        "peak_percent_of_capacity": 100 * float(load.max()),
        "days_until_beds_run_out": float(np.argmax(load > 1)) if load.max() > 1 else np.nan,
        "burden": outcome.total("burden"),
        "still_going": bool(outcome.total("still_going")),
    }


def compare_diseases(project: Project, *, progress: Progress = no_progress) -> DiseaseComparison:
    """Run every scenario under the project's own disease, and under each past pandemic.

    The country, beds, dates, first infections and rows stay. If the project is calibrated, each
    disease is fitted to the same reports. If its severity is uncertain, its "mild" and "severe"
    ends are run too. A calibrated seasonal disease is compared only with those ends.

    Args:
        project: The project.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        A comparison. Its `table` has deaths, peak ward demand, the days until ward beds run out
        (NaN if they never do) and the burden of restrictions. Where a disease was fitted, it also
        has the weekly error, the percent infected so far and the percent of those reported.

    Example:
        print(como.compare_diseases(como.example("influenza")).table)
    """
    projects = _diseases(project)
    is_fitted = bool(project.calibrated_days and project.observed)
    if is_fitted:
        fitted = {
            key: each
            if each is project
            else _refitted(each, project, part_of(progress, at, len(projects)))
            for at, (key, each) in enumerate(projects.items())
        }
        projects = {key: each for key, each in fitted.items() if each}
    count = len(project.scenarios)
    runs = [alone(each, index) for each in projects.values() for index in range(count)]
    ran = list(run_batch(last_outcome, runs, no_progress if is_fitted else progress))
    outcomes = {key: ran[at * count : (at + 1) * count] for at, key in enumerate(projects)}
    fits = {key: _fitted(each, outcomes[key][0]) for key, each in projects.items() if is_fitted}
    return DiseaseComparison(outcomes, fits)


def _diseases(project: Project) -> dict[str, Project]:
    # A season's reports are not those of a pandemic, so none is fitted to them.
    keys = () if project.is_seasonal and project.calibrated_days else (*PANDEMICS, COVID_KEY)
    presets = {key: with_named_disease(project, key) for key in keys}
    own = next((key for key, each in presets.items() if _is_described_as(project, each)), None)
    if (times := project.parameters.severity_range) == 1 and own and not project.stretches:
        return presets
    presets = {key: each for key, each in presets.items() if key != own or times == 1}
    if times == 1:
        return {OWN: project} | presets
    mild, severe = (
        with_multiplied(project, {"hospitalisation_scale": each}) for each in (1 / times, times)
    )
    return {MILD: mild, OWN: project, SEVERE: severe} | presets


def _is_described_as(project: Project, preset: Project) -> bool:
    """Apart from how sure that is, and from the R0 that a calibration has set."""
    apart = ["severity_range", *["infection_probability"] * bool(project.calibrated_days)]
    values = unchecked(project.parameters, **{n: getattr(preset.parameters, n) for n in apart})
    return (values, project.severity, project.edition) == (
        preset.parameters,
        preset.severity,
        preset.edition,
    )


def _refitted(other: Project, project: Project, progress: Progress) -> Project | None:
    """To the project's own reports, with its future and its end. None if it cannot be."""
    try:
        found = find_calibration(other, project.calibrated_until, progress, project.future)
    except InputError:
        return None
    return unchecked(found.project, end=project.end)


def _fitted(project: Project, baseline: Outcome) -> Fitted:
    days, series = project.calibrated_days, baseline.series
    matches = (
        agreement(on_run_days(project, name)[:days], series[MODELLED[name]]) for name in BY_WEEK
    )
    errors = [each.error for each in matches if each and each.reported]
    infections = series["predicted_reported_and_unreported"][:days].sum()
    cases = series["predicted_reported"][:days].sum() if known_of(project).cases else np.nan
    return Fitted(
        float(np.mean(errors)) if errors else np.nan,
        100 * infections / sum(project.population.people),
        100 * cases / max(infections, 1e-9),
    )
