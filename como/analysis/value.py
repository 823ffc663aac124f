"""Cost-effectiveness: what each scenario costs and averts, against a chosen one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.batches import Progress, no_progress
from como.analysis.costs import COST_SCOPES
from como.analysis.outcome import Outcome
from como.analysis.uncertainty import uncertain_outcomes
from como.i18n import _
from como.problems import bad_input, use_one_of
from como.project import Project

Kind = Literal[
    "costs more", "saves both", "dominated", "cheaper but worse", "cheaper", "better", "same"
]

EFFECTS = ("covid_deaths", "infections", "life_years_lost")
_NEGLIGIBLE = 0.5  # Less than this rounds to nothing, and dividing by it would give nonsense.


class Verdict(NamedTuple):
    kind: Kind
    ratio: float | None = None  # Money for each one averted, or saved for each one added.


def verdict(extra_cost: float, averted: float) -> Verdict:
    """In words wherever a ratio would be negative or infinite."""
    dearer, better = (
        0 if abs(each) < _NEGLIGIBLE else np.sign(each) for each in (extra_cost, averted)
    )
    if dearer == better != 0:
        return Verdict("costs more" if dearer > 0 else "cheaper but worse", extra_cost / averted)
    if dearer > 0 or better < 0:
        return Verdict("dominated")
    if dearer and better:
        return Verdict("saves both")
    return Verdict("cheaper" if dearer else "better" if better else "same")


@dataclass(frozen=True)
class CostEffectiveness:
    outcomes: Sequence[Outcome]
    reference: int
    scope: str

    def extra_cost(self, index: int) -> Array:
        """For each run, like `averted`."""
        return (
            self.outcomes[index].totals[self.scope]
            - self.outcomes[self.reference].totals[self.scope]
        )

    def averted(self, index: int, effect: str) -> Array:
        return self.outcomes[self.reference].totals[effect] - self.outcomes[index].totals[effect]

    def point(self, index: int, effect: str) -> tuple[float, float]:
        """The medians of what is averted and of the extra cost."""
        return float(np.median(self.averted(index, effect))), float(
            np.median(self.extra_cost(index))
        )

    def verdict(self, index: int, effect: str) -> Verdict:
        averted, cost = self.point(index, effect)
        return verdict(cost, averted)

    def frontier(self, effect: str) -> list[int]:
        """From the cheapest on, those that no other scenario, nor a mix of two, beats."""
        points = [self.point(index, effect) for index in range(len(self.outcomes))]
        best = [min(range(len(points)), key=lambda index: (points[index][1], -points[index][0]))]
        while better := [
            index
            for index, (averted, _cost) in enumerate(points)
            if averted >= points[best[-1]][0] + _NEGLIGIBLE
        ]:
            averted, cost = points[best[-1]]
            best.append(
                min(
                    better,
                    key=lambda index: (points[index][1] - cost) / (points[index][0] - averted),
                )
            )
        return best

    def acceptability(self, effect: str) -> tuple[Array, Array]:
        """Prices for each one averted, and by scenario the share of runs in which it is best."""
        everyone = range(len(self.outcomes))
        averted = np.array([self.averted(i, effect) for i in everyone])
        cost = np.array([self.extra_cost(i) for i in everyone])
        steps = np.diff([self.point(index, effect) for index in self.frontier(effect)], axis=0)
        highest = 2 * max(
            steps[:, 1] / steps[:, 0], default=np.abs(cost).mean() / max(np.abs(averted).mean(), 1)
        )
        prices = np.linspace(0, max(highest, 1), 61)
        shares = []
        for price in prices:
            benefit = price * averted - cost
            winners = benefit == benefit.max(axis=0)
            shares.append((winners / winners.sum(axis=0)).mean(axis=1))
        return prices, np.array(shares).T

    @property
    def table(self) -> pd.DataFrame:
        """A row for each other scenario and effect. `ratio` is blank where `verdict` says it
        all."""
        rows = [
            (
                outcome.name,
                effect,
                *self.point(index, effect),
                *self.verdict(index, effect),
                index in self.frontier(effect),
            )
            for index, outcome in enumerate(self.outcomes)
            if index != self.reference
            for effect in EFFECTS
        ]
        return pd.DataFrame(
            rows,
            columns=[
                "scenario",
                "effect",
                "averted",
                "extra_cost",
                "verdict",
                "ratio",
                "on_frontier",
            ],
        )


def cost_effectiveness(
    project: Project,
    against: str = "baseline",
    *,
    costs: str = "total",
    runs: int = 1,
    seed: int = 0,
    progress: Progress = no_progress,
) -> CostEffectiveness:
    """`costs` is "total", "hospital" or "vaccination"."""
    if f"cost_{costs}" not in COST_SCOPES:
        cause = _("“{name}” is not a kind of cost.").format(name=costs)
        raise bad_input(
            _("Costs"), cause, use_one_of(each.removeprefix("cost_") for each in COST_SCOPES)
        )
    reference = project._index_of(against)
    return CostEffectiveness(
        uncertain_outcomes(project, runs, seed, progress), reference, f"cost_{costs}"
    )
