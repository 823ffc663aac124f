"""A project for a province, city or camp: its people, and all that follows their number."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from como.countries import Country, all_countries, simplify
from como.countries.usual import BEDS_PER_1000
from como.i18n import _, format_number
from como.model.reproduction import basic_reproduction_number, with_r0
from como.problems import bad_input
from como.project import Project, Scenario
from como.project.ages import ALL_AGES, FIRST_EXPOSED_GROUP
from como.project.frozen import unchecked
from como.project.income import own_prices, prices_for
from como.project.interventions import INTERVENTIONS
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import PRICED_BY_THE_DAY
from como.project.parts import Population
from como.project.units import DAYS_A_YEAR, Unit

BEDS = ("ward_beds", "icu_beds", "ventilators")
FEWEST_PEOPLE, MOST_PEOPLE = 500, 10_000_000_000
# Assumed: the share of a country's hospital beds that can be freed, and the beds of each kind for
# every 100 of those.
_FREED = 1 / 3
FOR_100_WARD_BEDS = {"ward_beds": 100, "icu_beds": 5, "ventilators": 3}
_WARD_BEDS_IN_FORMAT_2 = 100  # For every 100,000 people, in any country.
_PARENTS = range(4, 11)  # Ages 15–49. Only the total of births matters to the model.
_FOR_ALL_PEOPLE = (Unit.PEOPLE_A_DAY, Unit.BEDS, Unit.THOUSAND_TESTS)
_LIKE_THE_COUNTRY = 0.2  # A nation's project may differ by this much from the UN's figure.
_UNCALIBRATED: dict[str, object] = {"stretches": (), "calibrated_until": None, "anchor": None}


def _rounded(value: float, digits: int = 6) -> float:
    return float(f"{value:.{digits}g}")


def population_of(country: Country) -> Population:
    daily_births = country.births_per_1000_year / 1000 / DAYS_A_YEAR * sum(country.people)
    per_parent = daily_births / sum(country.people[group - 1] for group in _PARENTS)
    return Population(
        people=tuple(country.people),
        births=tuple(_rounded(per_parent) if group in _PARENTS else 0 for group in ALL_AGES),
        deaths=tuple(_rounded(rate / DAYS_A_YEAR) for rate in country.deaths_per_person_year),
    )


def usual_ward_beds(country: Country) -> int:
    """For every 100,000 people."""
    return round(100 * _FREED * BEDS_PER_1000.at(country.deaths_per_person_year[0]))


def assumed_beds(people: float, ward_beds_per_100_000: float) -> dict[str, float]:
    wards = ward_beds_per_100_000 * people / 100_000
    return {name: max(1, round(each * wards / 100)) for name, each in FOR_100_WARD_BEDS.items()}


def are_assumed(project: Project) -> list[str]:
    """The beds that still have a value which a new project was given."""
    countries = filter(None, (all_countries()[project.contact_country], lender_of_ages(project)))
    assumed = [
        assumed_beds(sum(people), ward_beds)
        for country in countries
        for people in (project.population.people, country.people)
        for ward_beds in (usual_ward_beds(country), _WARD_BEDS_IN_FORMAT_2)
    ]
    values = project.parameters
    return [name for name in BEDS if any(getattr(values, name) == each[name] for each in assumed)]


def _shared_out(total: float, like: Sequence[float]) -> tuple[float, ...]:
    """In whole people, who add up to the total."""
    so_far = np.round(np.cumsum(like) * (total / sum(like)))
    return tuple(np.diff(so_far, prepend=0).tolist())


def lender_of_ages(project: Project) -> Country | None:
    """None where the ages are the user's own."""
    return _lender(project.population.people, project.contact_country)


@lru_cache(maxsize=32)
def _lender(people: tuple[float, ...], likeliest: str) -> Country | None:
    countries = (all_countries()[likeliest], *all_countries().values())
    return next(
        (
            each
            for each in countries
            if np.allclose(people, _shared_out(sum(people), each.people), rtol=1e-4, atol=2)
        ),
        None,
    )


def is_whole_country(project: Project) -> bool:
    """As opposed to a part of it, or a place that only borrows its contact patterns."""
    ratio = sum(project.population.people) / sum(all_countries()[project.contact_country].people)
    return project.place is None and abs(ratio - 1) < _LIKE_THE_COUNTRY


def is_named(project: Project, name: str) -> bool:
    return simplify(project.place or "") == simplify(name)


def with_ages_of(project: Project, country: Country) -> Project:
    """With its births and deaths too. The number of people and R0 stay."""
    lent, total = population_of(country), sum(project.population.people)
    population = lent.replace(people=_shared_out(total, lent.people))
    changed = project.replace(
        population=population,
        parameters=_with_room(project, population, {}),
        future=None,
        **_UNCALIBRATED,
    )
    r0 = basic_reproduction_number(project)
    return with_r0(changed, r0) if r0 else changed


def with_place(project: Project, name: str, people: float) -> Project:
    """The same ages and contacts, for so many people. A blank name is the whole country.

    What was assumed follows the people. What the user set for the whole of another place follows
    too, but only if it can be shared out: beds cannot, so they are assumed again.
    """
    _check_people(people, name)
    name, factor = name.strip(), round(people) / sum(project.population.people)
    is_another = not is_named(project, name)
    named = project.replace(
        place=name or None,
        name=(name or all_countries()[project.contact_country].label)
        if is_another
        else project.name,
        unmatched_region=project.unmatched_region if factor == 1 and not is_another else None,
    )
    if factor == 1:
        return named
    population = project.population.replace(
        people=_shared_out(round(people), project.population.people)
    )
    values = _following(project, unchecked(project, population=population), is_another)
    changes: dict[str, object] = {}
    if is_another:
        changes = {
            "scenarios": [_scaled(each, factor) for each in project.scenarios],
            "confirmed": [each for each in project.confirmed if each not in values],
            "excess_deaths": None,
            "excess_deaths_until": None,
            "outlooks": (),
        }
    return named.replace(
        population=population,
        parameters=_with_room(project, population, values),
        future=None,
        **_UNCALIBRATED | changes,
    )


def _check_people(people: float, name: str) -> None:
    if not FEWEST_PEOPLE <= people <= MOST_PEOPLE:
        cause = _("A place cannot have {count} people.").format(count=format_number(people))
        remedy = _("Give all its people, from {least} upwards, and not in thousands or millions.")
        raise bad_input(name or _("Population"), cause, remedy.format(least=FEWEST_PEOPLE))


def _following(before: Project, after: Project, is_another: bool) -> dict[str, float]:
    values, people = before.parameters, sum(after.population.people)
    factor = people / sum(before.population.people)
    country = lender_of_ages(before) or all_countries()[before.contact_country]
    beds, own = assumed_beds(people, usual_ward_beds(country)), own_prices(before)
    assumed = [name for name in are_assumed(before) if name not in before.confirmed]
    changes = {name: beds[name] for name in (BEDS if is_another else assumed)}
    changes["daily_imports"] = _rounded(values.daily_imports * factor, 3)
    if values.income_per_head:
        changes |= {n: price for n, price in prices_for(after, values).items() if n not in own}
    if is_another:
        supplies = (each for each in PARAMETERS.values() if each.group == "Capacity")
        changes |= {e.name: e.default for e in supplies if e.any_size and e.name not in BEDS}
        for kind in PRICED_BY_THE_DAY:
            if kind.unit not in _FOR_ALL_PEOPLE and (name := f"daily_cost_{kind.name}") in own:
                changes[name] = _rounded(getattr(values, name) * factor, 3)
    return changes


def _with_room(
    project: Project, population: Population, changes: dict[str, float]
) -> dict[str, float]:
    """The first infections must fit into their age group."""
    values = project.parameters
    room = population.people[FIRST_EXPOSED_GROUP - 1] * (1 - values.immune_at_start / 100)
    return dict(values) | changes | {"first_exposed": min(values.first_exposed, _rounded(room / 2))}


def _scaled(scenario: Scenario, factor: float) -> Scenario:
    """With its doses, tests and added beds in proportion."""
    rows = [
        row.replace(value=_rounded(row.value * factor))
        if INTERVENTIONS[row.intervention].unit in _FOR_ALL_PEOPLE
        else row
        for row in scenario.rows
    ]
    if campaign := scenario.campaign:
        campaign = campaign.replace(
            doses_a_day=max(1, round(campaign.doses_a_day * factor)),
            supply=campaign.supply and max(2, round(campaign.supply * factor)),
        )
    return scenario.replace(rows=rows, campaign=campaign)


def unmatched_sentence(project: Project) -> str:
    """Nothing, unless a region's reports stand against the people of another place."""
    if not project.unmatched_region:
        return ""
    text = _("The reports are from {region}, but the project has the {count} people of {place}.")
    return text.format(
        region=project.unmatched_region,
        count=format_number(sum(project.population.people)),
        place=project.place or all_countries()[project.contact_country].label,
    )
