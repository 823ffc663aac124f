"""Everything that is shown of a scenario, from one run or from many.

Charts, tables and files all read an Outcome, so they agree, and all get bands the same way.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.burden import running_burden
from como.analysis.costs import life_years_lost, running_costs, second_doses, use_in
from como.analysis.fatality import deaths_at_published_fatality
from como.analysis.oxygen import oxygen_demand
from como.analysis.serology import measured_seroprevalence
from como.i18n import N_
from como.model.coefficients import capacities
from como.model.readings import ONSET_AT_FULL_RISK
from como.model.run import Run
from como.model.states import IN_ICU, INSIDE
from como.model.triggers import Fired
from como.project import Project
from como.project.ages import ALL_AGES, age_span


class Care(NamedTuple):
    label: str
    demand: str
    occupancy: str


# By the parameter that holds the capacity.
BED_CARE = {
    "ward_beds": Care(N_("Ward beds"), "normal_bed_requirement", "normal_bed_occupancy"),
    "icu_beds": Care(N_("ICU beds"), "icu_bed_requirement", "icu_bed_occupancy"),
    "ventilators": Care(
        N_("Ventilators"), "icu_ventilator_requirement", "icu_ventilator_occupancy"
    ),
}
CARE = BED_CARE | {"oxygen": Care(N_("Oxygen"), "oxygen_demand", "")}
AGE_BANDS = {age_span(*band): band for band in ((1, 6), (7, 12), (13, 16), (17, 21))}
_IN_BAND = np.array(
    [[low <= age <= high for low, high in AGE_BANDS.values()] for age in ALL_AGES], dtype=float
)
_RUNNING = (
    *("covid_deaths", "deaths_from_and_with", "other_deaths"),
    *("doses", "second_doses", "percent_infected"),
)
_A_TRACE, _MUCH_TO_COME = 0.1, 0.05  # Infections; and a share of those that are counted.
STEADY = 0.05  # How far from 1 a reproduction number may be.
_HALF_A_PATIENT = 0.5  # The equations never reach zero, so without this no beds are always too few.


class Spread(NamedTuple):
    """What many runs of one scenario give. The first axis of a total is the run, which is the same
    draw in every scenario."""

    totals: dict[str, Array]
    totals_ahead: dict[str, Array]  # After the last report.
    bands: dict[str, tuple[Array, Array]]
    medians: dict[str, Array]


@dataclass(frozen=True)
class Outcome:
    """Its series and `total` are those of the project's own run. Other runs add a range."""

    name: str
    series: dict[str, Array]  # By day.
    totals: dict[str, Array]  # The first axis is the run.
    capacity: dict[str, Array]
    bands: dict[str, tuple[Array, Array]] = field(default_factory=dict)
    percentile: float = 5  # The bands run from this one to 100 minus it.
    seed: int = 0
    totals_ahead: dict[str, Array] | None = None  # Of many runs, after the last report.
    fired: tuple[Fired, ...] = ()  # In the single run.
    medians: dict[str, Array] = field(default_factory=dict)  # By day, of many runs.
    single: "Outcome | None" = None  # Where there are many runs.
    _ahead: dict[int, "Outcome"] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @property
    def runs(self) -> int:
        return len(self.totals["infections"])

    @property
    def own(self) -> "Outcome":
        """Without the other runs."""
        return self.single or self

    def total(self, name: str) -> float:
        return median_of(self.own.totals[name])

    def mean(self, name: str) -> float:
        return float(np.mean(self.totals[name]))

    def with_spread(self, spread: Spread) -> "Outcome":
        return replace(self, single=self, **spread._asdict())

    def ahead(self, first_day: int) -> "Outcome":
        """With the totals of the days after the last report, `first_day` onwards."""
        if first_day not in self._ahead:
            totals = self.totals_ahead or _one_run(
                totals_since(first_day, self.series, self.capacity)
            )
            single = self.single and self.single.ahead(first_day)
            self._ahead[first_day] = replace(self, totals=totals, single=single)
        return self._ahead[first_day]

    def edges(self, name: str) -> tuple[Array, Array, Array]:
        """A series' low edge, median and high edge; the three are equal after one run."""
        low, high = self.bands.get(name, (self.series[name],) * 2)
        return low, self.medians.get(name, self.series[name]), high

    def spread(self, over_runs: Array) -> tuple[Array, Array] | None:
        if len(over_runs) == 1:
            return None
        low, _median, high = band_edges(over_runs, self.percentile)
        return low, high


def median_of(over_runs: Array) -> float:
    """A redraw asks for many medians of one run, and NumPy's is slow even then."""
    return float(over_runs.item() if over_runs.size == 1 else np.median(over_runs))


def band_edges(over_runs: Array, percentile: float) -> Array:
    """The low edge, the median and the high edge."""
    return np.percentile(over_runs, [percentile, 50, 100 - percentile], axis=0)


def _one_run(totals: Mapping[str, float | Array]) -> dict[str, Array]:
    return {name: np.asarray(value)[None] for name, value in totals.items()}


def outcome_of(run: Run) -> Outcome:
    series, capacity = series_of(run), capacity_of(run)
    totals = _one_run(totals_of(run, series, capacity))
    percentile = run.project.parameters.band_percentile
    return Outcome(
        run.scenario,
        series,
        totals,
        capacity,
        percentile=percentile,
        fired=run.fired,
    )


def capacity_of(run: Run) -> dict[str, Array]:
    schedule = run.schedule
    by_period = capacities(run.project.parameters, schedule)
    by_day = {name: beds[schedule.period_of_day] for name, beds in by_period.items()}
    supply = run.project.parameters.oxygen or np.inf  # One that is not known is never short.
    return by_day | {"oxygen": np.full(len(schedule.period_of_day), supply)}


def care_with_capacity(project: Project) -> dict[str, Care]:
    return CARE if project.parameters.oxygen else BED_CARE


def series_of(run: Run) -> dict[str, Array]:
    columns, by_age = run.columns, run.by_age
    deaths, infections = (
        columns["death_deaths_from_covid"],
        columns["predicted_reported_and_unreported"],
    )
    seconds = np.einsum("da->d", second_doses(run))
    series = columns | {"second_doses": seconds}
    series |= running_costs(run.project, use_in(series, run.schedule))
    series |= running_burden(run.project, run.schedule.spans)
    series |= {
        "in_hospital": run.readout.states[:, INSIDE].sum(axis=1),
        "in_icu": run.readout.states[:, IN_ICU].sum(axis=1),
        "oxygen_demand": oxygen_demand(run.project.parameters, columns),
        "percent_infected": 100 * infections.cumsum() / sum(run.project.population.people),
        "covid_deaths": deaths,
        "daily_deaths": np.diff(deaths, prepend=0),
        "deaths_from_and_with": deaths + columns["death_deaths_with_covid"],
        "daily_reported_deaths": np.diff(columns["death_cum_mortality"], prepend=0),
        "other_deaths": columns["death_natural_non_exposed"] + columns["death_natural_exposed"],
        "seroprevalence": measured_seroprevalence(run.readout.states, run.project.parameters),
        "published_deaths": deaths_at_published_fatality(
            run.project, run.schedule, run.readout.by_age[ONSET_AT_FULL_RISK]
        ),
    }
    cases = (by_age["predicted_reported"] @ _IN_BAND).cumsum(axis=0)
    reported_deaths = by_age["death_cum_mortality"] @ _IN_BAND
    fatality = 100 * reported_deaths / np.where(cases >= 1, cases, np.nan)
    return series | {f"fatality_{band}": fatality[:, at] for at, band in enumerate(AGE_BANDS)}


def totals_of(
    run: Run, series: dict[str, Array], capacity: dict[str, Array]
) -> dict[str, float | Array]:
    by_age = run.by_age
    return {
        **totals_since(0, series, capacity),
        "life_years_lost": life_years_lost(run),
        "infections_by_age": by_age["predicted_reported_and_unreported"].sum(axis=0),
        "reported_cases_by_age": by_age["predicted_reported"].sum(axis=0),
        "deaths_by_age": by_age["death_deaths_from_covid"][-1]
        + by_age["death_deaths_with_covid"][-1],
        "covid_deaths_by_age": by_age["death_deaths_from_covid"][-1].copy(),
        "reported_deaths_by_age": by_age["death_cum_mortality"][-1].copy(),
        "doses_by_age": by_age["doses"][-1].copy(),
    }


def totals_since(
    first: int, series: dict[str, Array], capacity: dict[str, Array]
) -> dict[str, float]:
    """From day `first` to the end of the run, both included."""
    infections = series["predicted_reported_and_unreported"][first:]
    totals = {
        name: values.item(-1) - (values.item(first - 1) if first else 0)
        for name, values in series.items()
        if name.startswith(("death_", "cost_", "burden")) or name in _RUNNING
    }
    totals["infections"] = infections.sum()
    totals["still_going"] = float(is_still_going(infections, series["r_effective"][-1]))
    totals["reported_cases"] = series["predicted_reported"][first:].sum()
    totals["admissions"] = series["admissions"][first:].sum()
    totals["percent_reported"] = 100 * totals["reported_cases"] / max(totals["infections"], 1)
    demand = {name: series[care.demand][first:] for name, care in CARE.items()}
    for name, values in {"infections": infections, **demand}.items():
        at = values.argmax()
        totals[f"peak_{name}"], totals[f"peak_day_{name}"] = values[at], float(first + at)
    for name, beds in capacity.items():
        totals[f"days_over_{name}"] = float(
            np.count_nonzero(load_on(demand[name], beds[first:]) > 1)
        )
    return totals


def is_still_going(infections: Array, last_reproduction: float) -> bool:
    """Whether a wave is rising at the end, or has much still to come if a generation takes about
    a week. A level curve is neither."""
    last_week = infections[-7:].sum()
    if last_reproduction >= 1 - STEADY:
        return bool(last_reproduction > 1 + STEADY and last_week >= _A_TRACE)
    to_come = last_week * last_reproduction / (1 - last_reproduction)
    return bool(to_come > max(_MUCH_TO_COME * infections.sum(), 10))


def load_on(demand: Array, beds: Array) -> Array:
    return demand / np.maximum(beds, _HALF_A_PATIENT)
