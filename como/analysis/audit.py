"""What each quirk of a CoMo app does to this project, and what its upload would change."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import pandas as pd

from como.analysis.outcome import Outcome
from como.analysis.runs import alone, cached_outcome, outcome_without
from como.analysis.upload import Upload, upload_of
from como.project import Project
from como.project.editions import Quirk, quirks_of

_SHARE, _DAYS, _PEOPLE = 0.01, 2, 0.5  # The least change that is worth telling.


class Headlines(NamedTuple):
    deaths: float  # From COVID-19.
    infections: float
    peak: float  # Of reported cases a day.
    peak_day: int

    @classmethod
    def of(cls, outcome: Outcome) -> "Headlines":
        cases = outcome.series["predicted_reported"]
        deaths, infections = outcome.total("death_deaths_from_covid"), outcome.total("infections")
        return cls(deaths, infections, float(cases.max()), int(cases.argmax()))


class Effect(NamedTuple):
    quirk: Quirk
    scenario: str
    with_it: Headlines
    without: Headlines

    @property
    def changed(self) -> list[str]:
        pairs = zip(Headlines._fields[:3], self.with_it, self.without, strict=False)
        names = [name for name, a, b in pairs if abs(a - b) > max(_SHARE * a, _PEOPLE)]
        has_peak = max(self.with_it.peak, self.without.peak) >= _PEOPLE
        moved = has_peak and abs(self.with_it.peak_day - self.without.peak_day) > _DAYS
        return [*names, "peak_day"] if moved else names

    @property
    def size(self) -> float:
        return max(
            abs(a - b) / max(a, b, 1) for a, b in zip(self.with_it[:3], self.without, strict=False)
        )


@dataclass(frozen=True)
class Audit:
    effects: tuple[Effect, ...]  # Only those that matter, the largest first.
    upload: Upload = field(default_factory=Upload)

    @property
    def table(self) -> pd.DataFrame:
        """A row for each quirk, scenario and figure that it changes."""
        rows = [
            (
                each.quirk.value,
                each.scenario,
                name,
                getattr(each.with_it, name),
                getattr(each.without, name),
            )
            for each in self.effects
            for name in each.changed
        ]
        return pd.DataFrame(
            rows, columns=["quirk", "scenario", "measure", "with_quirk", "without_quirk"]
        )


@lru_cache(maxsize=512)
def _without(single: Project, quirk: Quirk) -> Headlines:
    return Headlines.of(outcome_without(single, quirk))


def _effects(project: Project) -> Iterator[Effect]:
    # totals_incomplete first: it nearly always matters.
    for quirk in sorted(
        quirks_of(project.edition), key=lambda each: (each is not Quirk.TOTALS_INCOMPLETE, each)
    ):
        for index, scenario in enumerate(project.scenarios):
            with_it = Headlines.of(cached_outcome(project, index))
            effect = Effect(quirk, scenario.name, with_it, _without(alone(project, index), quirk))
            if effect.changed:
                yield effect


def first_effect(project: Project) -> Effect | None:
    """Quick enough for every redraw, unlike the whole audit."""
    return next(_effects(project), None)


def audit(project: Project) -> Audit:
    """Find what each quirk of the project's edition does to its results.

    Each quirk is switched off alone. It is listed if that changes deaths, infections or the peak of
    reported cases by more than 1%, or the peak's date by more than two days.

    Args:
        project: The project.

    Returns:
        The audit. `table` has the columns quirk, scenario, measure, with_quirk and without_quirk.
        `upload.notices` says what the CoMo app would refuse, not see, round or limit.

    Example:
        print(como.audit(como.example("training").replace(edition="v19")).table)
    """
    return Audit(tuple(sorted(_effects(project), key=lambda each: -each.size)), upload_of(project))
