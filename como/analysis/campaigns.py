"""A vaccination campaign: a way of sharing doses among ages, written out as ordinary rows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.costs import second_doses
from como.analysis.runs import trial
from como.i18n import N_, _
from como.model.run import Run
from como.model.simulation import solve
from como.project import Project, Row, Scenario
from como.project.ages import age_span
from como.project.baseline_rows import kept_rows, standing_alone
from como.project.editions import Quirk, quirks_of
from como.project.vaccine import vaccine_of

BANDS = ((2, 6), (7, 8), (9, 10), (11, 12), (13, 21))  # Children under five are not vaccinated.
BAND_LABELS = tuple(age_span(*band) for band in BANDS)
_VACCINE_ROWS = ("vaccination", "doses", "vaccine_efficacy", "vaccinated_severity", "second_doses")
_DAY = timedelta(days=1)

# Table S5 of the Senegal study: shares of the doses, for each (band, doses a person). Each three
# mixtures vary one component; the last is the reference blend.
COMPONENTS = ((0, 1), (0, 2), (1, 1), (1, 2), (2, 2), (3, 2))
MIXTURES = (
    (0, 0.3608, 0.1205, 0.2607, 0.1151, 0.1429),
    (0.5, 0.1804, 0.0603, 0.1303, 0.0575, 0.0714),
    (1, 0, 0, 0, 0, 0),
    (0.3608, 0, 0.1205, 0.2607, 0.1151, 0.1429),
    (0.1804, 0.5, 0.0603, 0.1303, 0.0575, 0.0714),
    (0, 1, 0, 0, 0, 0),
    (0.2909, 0.2909, 0, 0.2102, 0.0928, 0.1152),
    (0.2473, 0.2473, 0.15, 0.1787, 0.0789, 0.0979),
    (0.2036, 0.2036, 0.3, 0.1471, 0.0649, 0.0806),
    (0.328, 0.328, 0.1095, 0, 0.1046, 0.1299),
    (0.2296, 0.2296, 0.0767, 0.3, 0.0732, 0.0909),
    (0.1312, 0.1312, 0.0438, 0.6, 0.0418, 0.052),
    (0.2896, 0.2896, 0.0967, 0.2093, 0, 0.1147),
    (0.2549, 0.2549, 0.0851, 0.1842, 0.12, 0.1009),
    (0.2201, 0.2201, 0.0735, 0.159, 0.24, 0.0872),
    (0.2963, 0.2963, 0.0989, 0.214, 0.0945, 0),
    (0.274, 0.274, 0.0915, 0.198, 0.0874, 0.075),
    (0.2518, 0.2518, 0.0841, 0.1819, 0.0803, 0.15),
    (0.2651, 0.2651, 0.0886, 0.1916, 0.0846, 0.105),
)
# Figure S3 gives the coverage of each band.
_STRATEGIES = {
    "strategy_1": (0, 0, 0, 0.7, 0),
    "strategy_2": (0.5, 0, 0, 0, 0),
    "strategy_3": (0.22, 0.22, 0.22, 0.22, 0),
}
_LABELS = {
    "best": N_("Best found"),
    "oldest_first": N_("Oldest first"),
    "over_60s": N_("Ages 60+ alone"),
    "strategy_1": N_("70% of ages 50–59"),
    "strategy_2": N_("50% of ages 5–29"),
    "strategy_3": N_("22% of ages 5–59"),
}


NO_CAMPAIGN = "no_campaign"
ALLOCATIONS = (*_LABELS, *(f"mixture_{number}" for number in range(1, len(MIXTURES) + 1)))


def allocation_label(name: str) -> str:
    if name == NO_CAMPAIGN:
        return _("No campaign")
    return (
        _(_LABELS[name])
        if name in _LABELS
        else _("Mixture {number}").format(number=name.rpartition("_")[2])
    )


class Allocation(NamedTuple):
    """By band."""

    people: Array
    second: Array  # The share of them who get two doses.


def by_band(by_age: Sequence[float] | Array) -> Array:
    return np.array([sum(by_age[first - 1 : last]) for first, last in BANDS])


@dataclass(frozen=True)
class Campaign:
    project: Project
    base: Scenario
    supply: float
    start: date
    daily_capacity: float
    protection: tuple[float, float]  # Against infection: percent, after one dose and after two.
    severe_protection: tuple[float, float]  # Against severe illness, infected or not.
    is_projects_vaccine: bool = False  # The protections are those of its parameters.

    @cached_property
    def without(self) -> Scenario:
        """The base scenario with no vaccination from the campaign's first day on."""
        eve, base = self.start - _DAY, self.base
        kept = kept_rows(self.project.scenarios[0].rows, base.rows)
        if any(row.intervention in _VACCINE_ROWS and row.end > eve for row in kept):
            base = standing_alone(self.project, base)
        rows = [
            row.replace(end=min(row.end, eve)) if row.intervention in _VACCINE_ROWS else row
            for row in base.rows
            if row.intervention not in _VACCINE_ROWS or row.start <= eve
        ]
        return base.replace(rows=rows)

    @cached_property
    def _earlier(self) -> Run:
        return solve(trial(self.project, self.without), "trial")

    @cached_property
    def vaccinated_before(self) -> Array:
        return by_band(self._earlier.by_age["doses"][-1])

    @cached_property
    def second_doses_before(self) -> float:
        """For those people, even if they get them during the campaign."""
        return float(second_doses(self._earlier)[-1].sum())

    @cached_property
    def eligible(self) -> Array:
        return np.maximum(0, by_band(self.project.population.people) - self.vaccinated_before)

    def feasible(self, people: Array, second: Array) -> Allocation:
        """Cut back to those who are eligible, and then to the supply."""
        people = np.minimum(people, self.eligible)
        return Allocation(
            people * min(1, self.supply / max(float(people @ (1 + second)), 1)), second
        )

    def named(self) -> dict[str, Allocation]:
        both, eligible = np.ones(len(BANDS)), self.eligible
        older_than = np.cumsum(eligible[::-1])[::-1] - eligible
        named = {
            "oldest_first": self.feasible(np.maximum(0, self.supply / 2 - older_than), both),
            "over_60s": self.feasible(eligible * (np.arange(len(BANDS)) == len(BANDS) - 1), both),
        }
        for name, coverage in _STRATEGIES.items():  # Second doses go as far as the supply allows.
            people = np.minimum(eligible, by_band(self.project.population.people) * coverage)
            named[name] = self.feasible(
                people, both * np.clip(self.supply / max(people.sum(), 1) - 1, 0, 1)
            )
        for number, shares in enumerate(MIXTURES, 1):
            given = np.zeros((2, len(BANDS)))
            for (band, doses), share in zip(COMPONENTS, shares, strict=True):
                given[doses - 1, band] = share * self.supply / doses
            people = given.sum(axis=0)
            named[f"mixture_{number}"] = self.feasible(people, given[1] / np.maximum(people, 1e-9))
        return named

    def scenario(self, allocation: Allocation, name: str) -> Scenario:
        return self.without.replace(name=name, rows=[*self.without.rows, *self._rows(allocation)])

    def _rows(self, allocation: Allocation) -> Iterator[Row]:
        """Bands are served one after another, the oldest first. Figures are rounded down."""
        project, first = self.project, self.start
        # That quirk takes one day off a chain of rows, so the first is a day longer.
        spare = int(Quirk.LAST_DAY_DROPPED in quirks_of(project.edition))
        unserved: tuple[int, ...] = ()  # Whoever grows into these ages keeps their protection.
        for band in reversed(range(len(BANDS))):
            people = allocation.people[band]
            second = math.floor(1000 * allocation.second[band]) / 1000
            ages = tuple(range(BANDS[band][0], BANDS[band][1] + 1))
            if people < 1 or first >= project.end:
                unserved = (*ages, *unserved) if self.vaccinated_before[band] < 1 else ()
                continue
            days = math.ceil(people * (1 + second) / self.daily_capacity)
            last = first + min(days - 1 + spare, (project.end - first).days) * _DAY
            yield Row(
                intervention="doses",
                start=first,
                end=last,
                value=math.floor(100 * people / days) / 100,
                ages=ages,
            )

            # The model works out its own vaccine's protection, but CoMo's would also cure.
            is_modelled = self.is_projects_vaccine and not vaccine_of(project).is_as_in_como
            values = {} if is_modelled else self._protection(band, ages, people, second)
            if second:
                values["second_doses"] = round(100 * second, 1)
            for name, value in values.items():
                held_by = ages if name == "second_doses" else (*ages, *unserved)
                yield Row(
                    intervention=name, start=self.start, end=project.end, value=value, ages=held_by
                )
            first, spare, unserved = last + _DAY, 0, ()

    def _protection(
        self, band: int, ages: Sequence[int], people: float, second: float
    ) -> dict[str, float]:
        """The means over a band's people with one dose, with two, and vaccinated earlier."""
        usual, values = self.project.vaccine_efficacy_by_age, self.project.parameters
        earlier = np.mean([usual[age - 1] for age in ages]) if usual else values.vaccine_efficacy
        weights = [people * (1 - second), people * second, self.vaccinated_before[band]]
        risks = 100 - np.array([*self.protection, earlier])
        severe_risks = np.append(
            100 - np.array(self.severe_protection), risks[-1] * values.severity_vaccinated / 100
        )
        risk, severe = (float(np.average(each, weights=weights)) for each in (risks, severe_risks))
        return {
            "vaccine_efficacy": round(100 - risk, 2),
            "vaccinated_severity": round(100 * severe / risk, 2) if risk else 100,
        }
