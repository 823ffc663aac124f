"""Who should get the vaccine: the named allocations ranked, and a search for a better one."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, differential_evolution

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, run_batch
from como.analysis.campaigns import (
    BAND_LABELS,
    BANDS,
    NO_CAMPAIGN,
    Allocation,
    Campaign,
    allocation_label,
    by_band,
)
from como.analysis.frontier import Option, net_benefit, stated_standings
from como.analysis.runs import check_acts_from, last_outcome, trial
from como.analysis.summary import check_outcome
from como.i18n import _, format_value
from como.model.pricing import unpriced_differences
from como.problems import bad_input, use_one_of
from como.project import Project, Scenario
from como.project.frozen import unchecked
from como.project.limits import LARGEST_NUMBER
from como.project.vaccine import vaccine_of

PROTECTION = (30.7, 67.0)  # AstraZeneca against Delta, as in the Senegal study.
SEVERE_PROTECTION = (71.0, 92.0)  # The same against admission: Public Health England, June 2021.
_GENERATIONS = 30
_REFINING_STEPS = (0.5, 0.25, 0.1, 0.03)
_MOST_REFINING_ROUNDS = 16


class Strategy(NamedTuple):
    totals: dict[str, float]
    doses: float  # Given in the campaign, second doses included.
    people: Array  # Vaccinated in it, by band.
    allocation: Allocation


@dataclass(frozen=True)
class Allocations:
    campaign: Campaign
    aim: str
    without: Strategy  # No campaign.
    strategies: dict[str, Strategy]  # In order of the aim, the best first.

    @property
    def tried(self) -> dict[str, Strategy]:
        """The name that release 0.1 gave `strategies`."""
        return self.strategies

    def scenario(self, name: str = "best") -> Scenario:
        """One allocation as an ordinary scenario, which gives the same figures."""
        if name not in self.strategies:
            cause = _("“{name}” is not an allocation.").format(name=name)
            raise bad_input(_("Vaccine allocation"), cause, use_one_of(self.strategies))
        return self.campaign.scenario(self.strategies[name].allocation, allocation_label(name))

    @property
    def options(self) -> list[Option]:
        """For costs against deaths. The first is to have no campaign."""
        everything = {NO_CAMPAIGN: self.without} | self.strategies
        return [
            Option(name, each.totals["cost_total"], each.totals["covid_deaths"])
            for name, each in everything.items()
        ]

    @property
    def table(self) -> pd.DataFrame:
        """A row for each allocation, the best for the aim first."""
        shown = dict.fromkeys(
            (
                "covid_deaths",
                "infections",
                "cost_total",
                "cost_hospital",
                "cost_vaccination",
                self.aim,
            )
        )
        rows = {
            name: {total: each.totals[total] for total in shown}
            | {"deaths_averted": self.without.totals["covid_deaths"] - each.totals["covid_deaths"]}
            | {"doses_used": each.doses, "doses_unused": self.campaign.supply - each.doses}
            | {
                f"people_{band}": people
                for band, people in zip(BAND_LABELS, each.people, strict=True)
            }
            | {
                f"two_doses_{band}": share
                for band, share in zip(BAND_LABELS, each.allocation.second, strict=True)
            }
            for name, each in self.strategies.items()
        }
        table = pd.DataFrame.from_dict(rows, orient="index").rename_axis("allocation")
        for total in ("covid_deaths", "infections", "cost_total"):
            table[f"rank_{total}"] = table[total].round().rank(method="min").astype(int)
        unpriced = unpriced_differences(self.campaign.project, [self.campaign.without])
        (nothing, *options), ranked = self.options, stated_standings(self.options, unpriced)
        threshold = self.campaign.project.parameters.threshold_per_death or math.nan
        incremental = pd.DataFrame([ranked[each.name] for each in options], table.index)
        return table.join(incremental.astype({"icer": float})).assign(
            net_benefit=[net_benefit(each, nothing, threshold) for each in options]
        )


def _try(campaign: Campaign, allocation: Allocation) -> Strategy:
    outcome = last_outcome(trial(campaign.project, campaign.scenario(allocation, "trial")))
    totals = {name: float(runs[0]) for name, runs in outcome.totals.items() if runs.ndim == 1}
    people = np.maximum(0, by_band(outcome.totals["doses_by_age"][0]) - campaign.vaccinated_before)
    return Strategy(
        totals,
        float(people.sum() + totals["second_doses"] - campaign.second_doses_before),
        people,
        allocation,
    )


def _decode(campaign: Campaign, genes: Array) -> Allocation:
    """Each band's coverage, then each band's share with two doses, all from 0 to 1."""
    return campaign.feasible(genes[: len(BANDS)] * campaign.eligible, genes[len(BANDS) :])


def _encode(campaign: Campaign, allocation: Allocation) -> Array:
    return np.clip(
        np.concatenate((allocation.people / np.maximum(campaign.eligible, 1), allocation.second)),
        0,
        1,
    )


def _score(campaign: Campaign, aim: str, genes: Array) -> float:
    return _try(campaign, _decode(campaign, genes)).totals[aim]


def _search(
    campaign: Campaign, aim: str, starts: Iterable[Allocation], progress: Progress
) -> Allocation:
    """Differential evolution from the named allocations, then steps along one share at a time."""
    score = partial(_score, campaign, aim)
    population = [_encode(campaign, each) for each in starts]
    population += list(np.random.default_rng(0).random((8, 2 * len(BANDS))))
    generation = 0

    def score_all(_wrapped: Callable[[Array], float], candidates: Iterable[Array]) -> list[float]:
        nonlocal generation
        generation += 1
        progress(0.75 * generation / (_GENERATIONS + 1))
        return list(run_batch(score, list(candidates)))

    found = differential_evolution(
        score,
        Bounds(np.zeros(2 * len(BANDS)), np.ones(2 * len(BANDS))),
        init=np.array(population),
        maxiter=_GENERATIONS,
        tol=0,
        rng=0,
        polish=False,
        updating="deferred",
        workers=score_all,
    )
    genes, best, steps = found.x, found.fun, list(_REFINING_STEPS)
    for done in range(_MOST_REFINING_ROUNDS):
        moves = [
            np.clip(genes + sign * steps[0] * axis, 0, 1)
            for axis in np.eye(len(genes))
            for sign in (-1, 1)
        ]
        scores = list(run_batch(score, moves))
        progress(0.75 + 0.25 * done / _MOST_REFINING_ROUNDS)
        if min(scores) < best:
            genes, best = moves[int(np.argmin(scores))], min(scores)
        elif not (steps := steps[1:]):
            break
    return _decode(campaign, genes)


def _against_severe_illness(dose: int, against_infection: float, given: float | None) -> float:
    """By default the published figure at the published efficacy, and none at an efficacy of 0."""
    if given is None:
        power = math.log(1 - SEVERE_PROTECTION[dose] / 100, 1 - PROTECTION[dose] / 100)
        return round(100 - 100 * math.pow(1 - against_infection / 100, power), 1)
    if not against_infection <= given <= 100:
        cause = _("A protection of {given}% against severe illness is not possible here.")
        remedy = _(
            "Use {least}% to 100%. It cannot be lower than the protection against infection."
        )
        raise bad_input(
            _("Vaccine allocation"),
            cause.format(given=format_value(given)),
            remedy.format(least=format_value(against_infection)),
        )
    return given


def _protections(
    project: Project, given: Sequence[float] | None, severe: Sequence[float | None]
) -> tuple[tuple[float, float], tuple[float, float]]:
    """Against infection and against severe illness, each after one dose and after two."""
    if given is None:
        given, own = (100 * np.array(vaccine_of(project).protection([0, 1]))).tolist()
        if tuple(severe) == (None, None):
            return (given[0], given[1]), (own[0], own[1])
        severe = [usual if each is None else each for each, usual in zip(severe, own, strict=True)]
    one, two = (_against_severe_illness(*each) for each in zip((0, 1), given, severe, strict=True))
    return (given[0], given[1]), (one, two)


def allocate_vaccine(
    project: Project,
    supply: float,
    start: date,
    daily_capacity: float,
    *,
    scenario: str = "baseline",
    aim: str = "covid_deaths",
    protection: tuple[float, float] | None = None,
    severe_protection: tuple[float | None, float | None] = (None, None),
    search: bool = True,
    progress: Progress = no_progress,
) -> Allocations:
    """Rank 24 ways to share a supply of doses among ages, and search for a better one.

    Args:
        project: The project.
        supply: Doses in all.
        start: The first day of the campaign. From then on it replaces the scenario's vaccination.
        daily_capacity: Doses a day, at most.
        scenario: Its name. "baseline" and "hypothetical" also mean the first two.
        aim: The outcome to reduce, such as "covid_deaths" or "infections".
        protection: Percent against infection, after one dose and after two. By default, the
            project's own vaccine is used.
        severe_protection: The same against severe illness. None follows `protection`.
        search: Whether to search beyond the 24. It can take a minute.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The allocations. `table` has a row for each, the best first, with its outcomes, doses and
        ICER. `scenario(name)` gives one as a `Scenario`.

    Example:
        project = como.example("training")
        found = como.allocate_vaccine(project, 2e6, date(2020, 7, 1), 50_000, search=False)
        print(found.table["deaths_averted"].head(3))
    """
    base = project.scenario(scenario)
    check_acts_from(project, base, start)
    check_outcome(aim)
    if not (
        1 <= supply <= LARGEST_NUMBER
        and 1 <= daily_capacity <= LARGEST_NUMBER
        and all(0 <= each <= 100 for each in protection or ())
    ):
        cause = _("The supply, the daily capacity or a protection is out of range.")
        raise bad_input(
            _("Vaccine allocation"), cause, _("Use at least 1 dose, and protections of 0 to 100%.")
        )
    protections = _protections(project, protection, severe_protection)
    is_own = protection is None and tuple(severe_protection) == (None, None)
    campaign = Campaign(project, base, supply, start, daily_capacity, *protections, is_own)
    allocations = campaign.named()
    strategies = dict(
        zip(
            allocations, run_batch(partial(_try, campaign), list(allocations.values())), strict=True
        )
    )
    if search:
        quick = replace(campaign, project=unchecked(project, solver="fixed"))
        searched = _try(campaign, _search(quick, aim, allocations.values(), progress))
        # The search uses the quick solver; under the project's own, a named one might still win.
        strategies = {
            "best": min(searched, *strategies.values(), key=lambda each: each.totals[aim])
        } | strategies
    nobody = np.zeros(len(BANDS))
    progress(1)
    ranked = dict(sorted(strategies.items(), key=lambda pair: pair[1].totals[aim]))
    return Allocations(campaign, aim, _try(campaign, Allocation(nobody, nobody)), ranked)
