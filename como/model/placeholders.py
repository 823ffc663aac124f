"""Beds and prices that nobody has set or confirmed. They are known by their values, so those of a
CoMo workbook are found too."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from como.countries import all_countries
from como.i18n import N_, _, format_value
from como.model.starting import assumed_beds, usual_ward_beds
from como.problems import Problem
from como.project import Project
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import CARE_PRICES
from como.project.places import ProblemList

BEDS = ("ward_beds", "icu_beds", "ventilators")
PRICES = (*CARE_PRICES, "dose_cost")
_WARD_BEDS_IN_FORMAT_2 = 100  # For every 100,000 people, in any country.
_PRICED_FOR = ("SEN", "US$")
_ASSUMED = N_(
    "The hospital capacity is an assumption, not a count of this country's beds ({example})."
)
_TEMPLATE = N_(
    "The hospital capacity comes from the CoMo template, not from this country ({example})."
)
_BORROWED = N_("The prices come from Senegal, in US$ of 2020 ({example}).")


class Placeholder(NamedTuple):
    names: list[str]  # Of parameters.
    sentence: str


def placeholders(project: Project, among: Collection[str]) -> Iterator[Placeholder]:
    values = {
        name: getattr(project.parameters, name) for name in among if name not in project.confirmed
    }
    at_default = [name for name, value in values.items() if value == PARAMETERS[name].default]
    country = all_countries()[project.contact_country]
    assumed = [
        assumed_beds(sum(people), ward_beds)
        for people in (project.population.people, country.people)
        for ward_beds in (usual_ward_beds(country), _WARD_BEDS_IN_FORMAT_2)
    ]
    is_priced_here = (project.contact_country, project.currency) == _PRICED_FOR
    kinds = {
        _TEMPLATE: [name for name in at_default if name in BEDS],
        _ASSUMED: [
            name
            for name, value in values.items()
            if name not in at_default and any(value == each.get(name) for each in assumed)
        ],
        _BORROWED: [name for name in at_default if name in PRICES and not is_priced_here],
    }
    for text, names in kinds.items():
        if names:
            example = _("{name}: {value}").format(
                name=_(PARAMETERS[names[0]].label), value=format_value(values[names[0]])
            )
            yield Placeholder(names, _(text).format(example=example))


def prices_in_use(project: Project) -> tuple[str, ...]:
    rows = (row for scenario in project.scenarios for row in scenario.rows)
    return (
        PRICES if any(row.intervention in ("vaccination", "doses") for row in rows) else CARE_PRICES
    )


def placeholder_notices(project: Project) -> list[Problem]:
    found = ProblemList("notice", [])
    for each in placeholders(project, (*BEDS, *prices_in_use(project))):
        remedy = _("Set your own figures, or confirm these.")
        found.add([("parameters", name) for name in each.names], each.sentence, remedy, "confirm")
    return found.problems
