"""The vaccine rollout model: how should a supply of doses be shared among regions?"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Annotated, NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, run_batch
from como.i18n import N_, _
from como.model.coefficients import share_needing_hospital
from como.other_models import rollout_kernel as k
from como.other_models.chance import Counts, generator
from como.other_models.mixing import grouped_contacts, grouped_mean, regrouped, transmission_matrix
from como.problems import InputError, Place, error
from como.project import Project
from como.project.arguments import Percent, Seed, checked
from como.project.frozen import Frozen
from como.project.parts import Text

Count = Annotated[float, Field(ge=0, le=2e9)]

MOST_REGIONS = 200
SHARINGS = {
    "equal": N_("Equally"),
    "population": N_("By population"),
    "over_60s": N_("By people over 60"),
    "cases": N_("By reported cases"),
    "deaths": N_("By reported deaths"),
}
_FIRSTS = range(0, 2 * k.CLASSES, 2)


class Region(Frozen):
    name: Text
    population: Annotated[float, Field(ge=1, le=2e9)]
    over_60s: Count
    health_workers: Count
    cases: Count
    deaths: Count


def made_up_regions(project: Project, count: int = 8) -> list[Region]:
    """They add up to the project's population, and describe no real place."""
    random, people = generator(2021), sum(project.population.people)
    shares = 1 / np.arange(2, count + 2)
    old = sum(project.population.people[12:]) / people
    regions = []
    for number, size in enumerate(np.maximum(1, people * shares / shares.sum()).round(), 1):
        cases = round(size * random.uniform(0.2, 1) * 0.02 / number)
        figures = {
            "over_60s": min(1, old * random.uniform(0.7, 1.3)),
            "health_workers": random.uniform(2e-4, 8e-4),
        }
        own = {name: round(size * share) for name, share in figures.items()}
        name = _("Made-up region {number}").format(number=number)
        regions.append(
            Region(
                name=name,
                population=size,
                cases=cases,
                deaths=round(cases * random.uniform(0.01, 0.03)),
                **own,
            )
        )
    return regions


@dataclass(frozen=True)
class Rollout:
    regions: Sequence[Region]
    supply: int
    seroprevalence: float
    without: Array  # Deaths by run and day, with no vaccine.
    # By sharing and testing: run × (deaths, doses, wasted) × day.
    daily: dict[tuple[str, bool], Array]
    percentile: float
    seed: int

    def totals(self, sharing: str, testing: bool) -> dict[str, Array]:
        """For each run."""
        deaths, doses, wasted = self.daily[sharing, testing].sum(axis=2).T
        return {
            "deaths": deaths,
            "deaths_averted": self.without.sum(axis=1) - deaths,
            "doses_given": doses,
            "doses_wasted": wasted,
            "doses_unused": self.supply - doses,
        }

    def edges(self, over_runs: Array) -> Array:
        return np.percentile(over_runs, [self.percentile, 50, 100 - self.percentile], axis=0)

    @property
    def table(self) -> pd.DataFrame:
        """A row for each way of sharing, without and with antibody testing."""
        rows = [
            {"sharing": sharing, "testing": testing}
            | {
                f"{name}_{edge}": value
                for name, runs in self.totals(sharing, testing).items()
                for edge, value in zip(("low", "median", "high"), self.edges(runs), strict=True)
            }
            for sharing, testing in self.daily
        ]
        return pd.DataFrame(rows)


def whole_shares(total: int, weights: Array) -> Counts:
    """Whole numbers in proportion to the weights that add up to the total."""
    running = np.rint(total * np.cumsum(weights) / weights.sum())
    return np.diff(running, prepend=0).astype(np.int64)


def severity_by_class(project: Project) -> tuple[Array, Array]:
    """The chance that a case with symptoms is severe, and that a severe one dies if treated.

    The appendix gives neither, so both come from the project's severity table and fatality rates.
    """
    v = project.parameters.as_fractions()
    ward = v.needs_oxygen * v.fatality_ward_oxygen + (1 - v.needs_oxygen) * v.fatality_ward
    icu = v.needs_oxygen * v.fatality_icu_oxygen + (1 - v.needs_oxygen) * v.fatality_icu
    treated = (1 - v.needs_icu) * ward + v.needs_icu * (
        (1 - v.needs_ventilator) * icu + v.needs_ventilator * v.fatality_ventilator
    )
    hospital = share_needing_hospital(project, v)
    relative = np.array(project.severity.relative_fatality)
    fatal = grouped_mean(project, hospital * treated * relative / (relative.max() or 1), _FIRSTS)
    severe = np.minimum(k.SYMPTOMATIC, grouped_mean(project, hospital, _FIRSTS))
    return severe / k.SYMPTOMATIC, np.minimum(1, fatal / np.maximum(severe, 1e-12))


class Start(NamedTuple):
    people: Counts
    region: k.Region


def start_of(
    project: Project,
    region: Region,
    r0: float,
    acceptance: float,
    seroprevalence: float,
    infected_per_100_000: float,
) -> Start:
    """Ages under 60 are in the country's proportions."""
    young = regrouped(project.population.people, _FIRSTS)[:-1] + 1e-9
    sizes = np.append(
        whole_shares(round(region.population) - round(region.over_60s), young),
        round(region.over_60s),
    )
    people = np.zeros((2, k.CLASSES, k.STATES), np.int64)
    own = people[k.NOT_REACHED]
    immune = np.floor(sizes * seroprevalence / 100)
    own[:, k.R] = np.floor(immune * k.SYMPTOMATIC)
    own[:, k.U] = immune - own[:, k.R]
    own[:, k.E] = np.minimum(
        sizes - immune,
        whole_shares(max(1, round(region.population * infected_per_100_000 / 1e5)), sizes),
    )
    own[:, k.S] = sizes - own.sum(axis=1)
    transmission = r0 * transmission_matrix(
        grouped_contacts(project, _FIRSTS),
        sizes.astype(float),
        np.full(k.CLASSES, k.INFECTIOUS_DAYS),
    )
    willing = np.floor(sizes * acceptance / 100).astype(np.int64)
    return Start(
        people,
        k.Region(
            np.ascontiguousarray(transmission),
            *severity_by_class(project),
            max(1.0, project.parameters.ward_days),
            willing,
        ),
    )


def _country(
    starts: Sequence[Start], days: int, seed: int, task: tuple[Sequence[k.Plan], int]
) -> Counts:
    plans, run = task
    regions = enumerate(zip(starts, plans, strict=True))
    return np.sum(
        [
            k.run_region(generator(seed, run, at), start.people.copy(), start.region, plan, days)[0]
            for at, (start, plan) in regions
        ],
        axis=0,
    )


@checked
def compare_rollouts(
    project: Project,
    *,
    regions: Annotated[Sequence[Region], Field(min_length=1, max_length=MOST_REGIONS)]
    | None = None,
    r0: Annotated[float, Field(ge=0.1, le=20)] = 2.5,
    coverage: Percent = 20,
    acceptance: Percent = 70,
    staff: Percent = 50,
    doses_a_day: Annotated[float, Field(ge=0, le=10_000)] = 20,
    oldest_first: bool = True,
    seroprevalence: Percent = 20,
    efficacy: Percent = 76,
    delay: Annotated[int, Field(ge=0, le=60)] = 6,
    infected_per_100_000: Annotated[float, Field(ge=0, le=1e5)] = 10,
    days: Annotated[int, Field(ge=1, le=1095)] = 365,
    runs: Annotated[int, Field(ge=1, le=500)] = 50,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Rollout:
    """Share doses for `coverage` percent of people in five ways, each without and with testing.

    `staff` percent of each region's health workers give `doses_a_day` each. The campaign and the
    epidemic begin on the same day. Without `regions`, made-up ones are used.
    """
    places = _checked_regions(regions or made_up_regions(project))
    starts = [
        start_of(project, each, r0, acceptance, seroprevalence, infected_per_100_000)
        for each in places
    ]
    supply = round(coverage / 100 * sum(each.population for each in places))

    def plans(weights: Array, testing: bool, doses: int) -> list[k.Plan]:
        capacities = (int(each.health_workers * staff / 100 * doses_a_day) for each in places)
        return [
            k.Plan(int(own), most, oldest_first, testing, efficacy / 100, delay)
            for own, most in zip(whole_shares(doses, weights), capacities, strict=True)
        ]

    weights = {
        name: np.array([getattr(each, name, 1) for each in places], dtype=float)
        for name in SHARINGS
    }
    arms = [
        (name, testing) for name, testing in product(SHARINGS, (False, True)) if weights[name].any()
    ]
    campaigns = [
        plans(weights["equal"], False, 0),
        *(plans(weights[name], testing, supply) for name, testing in arms),
    ]
    results = list(
        run_batch(
            partial(_country, starts, days, seed), list(product(campaigns, range(runs))), progress
        )
    )
    without, *others = np.array(results, dtype=float).reshape(len(campaigns), runs, 3, days)
    return Rollout(
        places,
        supply,
        seroprevalence,
        without[:, k.DEATHS],
        dict(zip(arms, others, strict=True)),
        project.parameters.band_percentile,
        seed,
    )


def _checked_regions(regions: Sequence[Region]) -> Sequence[Region]:
    cause, remedy = _("There are more people over 60 than people."), _("Check the columns.")
    if wrong := [
        error(Place(_("Regions"), row), cause, remedy)
        for row, each in enumerate(regions, 1)
        if each.over_60s > each.population
    ]:
        raise InputError(*wrong)
    return regions
