"""Beds and prices that nobody has set or confirmed. They are known by their values, so those of a
CoMo workbook are found too."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from como.i18n import N_, _, format_currency, format_list, format_value, ngettext
from como.model.place import BEDS as BEDS
from como.model.place import are_assumed
from como.model.pricing import lacks_price, measures_in_use
from como.problems import Problem
from como.project import Project
from como.project.income import assumed_names, has_published_prices, is_in_dollars, prices_for
from como.project.interventions import INTERVENTIONS
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import CARE_PRICES
from como.project.places import ProblemList

PRICES = (*CARE_PRICES, "dose_cost")
_ASSUMED = N_("The hospital capacity is an assumption, not a count of the real beds ({example}).")
_TEMPLATE = N_(
    "The hospital capacity comes from the CoMo template, not from this country ({example})."
)
_BORROWED = N_(
    "The prices come from Senegal, in US$ of 2020 ({example}). Give the country's income per head "
    "to replace them."
)
_FROM_INCOME = N_("The prices are assumptions, based on an income per head of US$ {income}.")
_NOT_CONVERTED = N_(
    "The prices are assumptions in US$, not in {currency}. Set them from income again, with the "
    "exchange rate."
)
_OUTDATED = N_(
    "Some prices were assumed for another population, income or currency. Set them from income "
    "again."
)


class Placeholder(NamedTuple):
    names: list[str]  # Of parameters.
    sentence: str


def placeholders(project: Project, among: Collection[str]) -> Iterator[Placeholder]:
    values = {
        name: getattr(project.parameters, name) for name in among if name not in project.confirmed
    }
    at_default = [name for name, value in values.items() if value == PARAMETERS[name].default]
    from_income, current = assumed_names(project), prices_for(project, project.parameters)
    priced = [name for name in values if name in from_income]
    is_converted = is_in_dollars(project) or project.parameters.exchange_rate
    kinds = {
        _TEMPLATE: [name for name in at_default if name in BEDS],
        _ASSUMED: [n for n in are_assumed(project) if n in values and n not in at_default],
        _BORROWED: [
            name
            for name in at_default
            if name in PRICES and name not in priced and not has_published_prices(project)
        ],
        _OUTDATED: [name for name in priced if values[name] != current[name]],
        _FROM_INCOME if is_converted else _NOT_CONVERTED: [
            name for name in priced if values[name] == current[name]
        ],
    }
    for text, names in kinds.items():
        if names:
            example = _("{name}: {value}").format(
                name=_(PARAMETERS[names[0]].label), value=format_value(values[names[0]])
            )
            sentence = _(text).format(
                example=example,
                income=format_value(project.parameters.income_per_head),
                currency=format_currency(project.currency),
            )
            yield Placeholder(names, sentence)
    free = [
        name
        for name in INTERVENTIONS
        if f"daily_cost_{name}" in values and lacks_price(project, name)
    ]
    if free:
        yield Placeholder([f"daily_cost_{name}" for name in free], _free_sentence(free))


def measure_labels(measures: Sequence[str]) -> str:
    return format_list([_(INTERVENTIONS[name].label) for name in measures])


def _free_sentence(measures: Sequence[str]) -> str:
    return ngettext(
        "This measure has no price, so it counts as free: {measures}.",
        "These measures have no price, so they count as free: {measures}.",
        len(measures),
    ).format(measures=measure_labels(measures))


def prices_in_use(project: Project) -> tuple[str, ...]:
    rows = (row for scenario in project.scenarios for row in scenario.rows)
    vaccinates = any(row.intervention in ("vaccination", "doses") for row in rows)
    daily = (f"daily_cost_{name}" for name in measures_in_use(project, project.scenarios))
    return (*(PRICES if vaccinates else CARE_PRICES), *daily)


def placeholder_notices(project: Project) -> list[Problem]:
    found = ProblemList("notice", [])
    for each in placeholders(project, (*BEDS, *prices_in_use(project))):
        remedy = _("Set your own figures, or confirm these.")
        found.add([("parameters", name) for name in each.names], each.sentence, remedy, "confirm")
    return found.problems
