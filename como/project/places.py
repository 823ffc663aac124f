"""Names for the places in a project, as the dashboard shows them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

from pydantic import ValidationError

from como.i18n import N_, _
from como.problems import Path, Place, Problem, name_places
from como.project.ages import AGE_GROUPS, AGE_LABELS
from como.project.future import WAVE_VALUES
from como.project.numerals import refusal_of_typed
from como.project.parameters import PARAMETERS
from como.project.type_errors import cause_and_remedy, complaints

FIELD_LABELS = {
    "start": N_("Start date"),
    "end": N_("End date"),
    "edition": N_("Edition"),
    "solver": N_("Solver"),
    "contact_country": N_("Contact patterns"),
    "contacts": N_("Own contact matrices"),
    "severity": N_("Severity by age"),
    "regions": N_("Regions"),
    "reductions": N_("Contact reductions"),
    "currency": N_("Currency"),
    "name": N_("Name"),
    "notes": N_("Notes"),
    "disease": N_("Disease"),
    "population": N_("Population"),
    "people": N_("People"),
    "births": N_("Births per person per day"),
    "deaths": N_("Deaths per person per day"),
    "relative_fatality": N_("Relative fatality (%)"),
    "hospitalisation": N_("Needing hospital (%)"),
    "vaccine_efficacy_by_age": N_("Vaccine efficacy by age (%)"),
    "scenarios": N_("Scenarios"),
    "observed": N_("Observed data"),
    "reports_since": N_("Use reports from"),
    "left_out": N_("Reports left out"),
    "report_choices": N_("Remembered choices"),
    "stretches": N_("Changes over time"),
    "assumed_death_reporting": N_("Share of deaths that are reported"),
    "excess_deaths": N_("Excess deaths"),
    "excess_deaths_until": N_("Excess deaths until"),
    "future": N_("After the last report"),
    "next_wave": N_("Next wave or variant"),
    "in_force": N_("Measures in force now"),
    "calibrated_until": N_("Calibrated until"),
    "confirmed": N_("Confirmed values"),
    "place": N_("Place"),
    "unmatched_region": N_("Region of the reports"),
    "outlooks": N_("Earlier outlooks"),
}


def place_of(path: Path, scenario_names: Sequence[str] = (), *, with_key: bool = True) -> Place:
    match path:
        case ("parameters", str(name)) if name in PARAMETERS:
            label = _(PARAMETERS[name].label)
            return Place(f"{label} ({PARAMETERS[name].key})" if with_key else label)
        case ("next_wave", str(name)) if name in WAVE_VALUES:
            return Place(_(WAVE_VALUES[name].label))
        case ("confirmed" | "next_wave" | "outlooks" as field, *_others):
            return Place(_(FIELD_LABELS[field]))
        case ("scenarios", int(index), *rest):
            named = index < len(scenario_names) and scenario_names[index].strip()
            area = named or _("Scenario {number}").format(number=index + 1)
            match rest:
                case ["rows", int(row), *_others]:
                    return Place(area, row + 1)
            return Place(area)
        case (
            "observed" | "left_out" | "stretches" | "regions" | "reductions" as table,
            int(row),
            *_others,
        ):
            return Place(_(FIELD_LABELS[table]), row + 1)
        case (*_others, str(field), int(age)) if field in FIELD_LABELS and age < AGE_GROUPS:
            label = _(FIELD_LABELS[field])
            return Place(_("{table}, ages {ages}").format(table=label, ages=AGE_LABELS[age]))
        case (*_others, str(field)) if field in FIELD_LABELS:
            return Place(_(FIELD_LABELS[field]))
    return Place(".".join(map(str, path)) or _("Project"))


class ProblemList:
    """Gathers the problems of one project, each tied to the values that cause it."""

    def __init__(self, severity: Literal["error", "notice"], scenario_names: Sequence[str]) -> None:
        self._severity = severity
        self._names = scenario_names
        self.problems: list[Problem] = []

    def add(self, where: Path | list[Path], cause: str, remedy: str = "", fix: str = "") -> None:
        paths = where if isinstance(where, list) else [where]
        place = label = name_places([place_of(path, self._names) for path in paths])
        if any(path[:1] == ("parameters",) for path in paths):
            label = name_places([place_of(path, self._names, with_key=False) for path in paths])
        self.problems.append(
            Problem(
                self._severity,
                place,
                cause,
                remedy,
                tuple(paths),
                fix,
                label="" if label == place else label,
            )
        )


def explain_type_errors(failure: ValidationError, data: Any) -> list[Problem]:
    """Each at its place in a project."""
    found = ProblemList("error", list(_scenario_names(data)))
    for path, each in complaints(failure):
        refusal = each["type"] != "extra_forbidden" and refusal_of_typed(each["input"])
        found.add(path, *((refusal.cause, refusal.remedy) if refusal else cause_and_remedy(each)))
    return found.problems


def _scenario_names(data: Any) -> Iterator[str]:
    scenarios = data.get("scenarios") if isinstance(data, Mapping) else None
    for each in scenarios if isinstance(scenarios, list | tuple) else ():
        yield str(
            each.get("name") or "" if isinstance(each, Mapping) else getattr(each, "name", "")
        )
