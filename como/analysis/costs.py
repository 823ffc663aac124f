"""What a scenario costs, and the years of life that it loses."""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.i18n import N_
from como.model.dosing import later_by
from como.model.pricing import amount_paid_for
from como.model.run import Run
from como.model.schedule import Schedule
from como.project import Parameters, Project
from como.project.ages import AGE_GROUPS
from como.project.income import LOST_INCOME
from como.project.interventions import Intervention
from como.project.parameters.analysis import PRICED_BY_THE_DAY
from como.project.units import DAYS_A_YEAR

_CARE_AND_DOSES = {
    "cost_ward": N_("Ward beds"),
    "cost_icu": N_("Intensive care"),
    "cost_ventilator": N_("Ventilators"),
    "cost_vaccination": N_("Vaccine doses"),
}
COST_SIDES = {"cost_health": N_("Health spending"), "cost_lost_income": N_("Lost income")}
# Each of these two adds up to the total. Files have the first, and charts the second.
COST_KINDS = _CARE_AND_DOSES | {"cost_measures": N_("Other interventions")}
COST_PARTS = _CARE_AND_DOSES | {
    "cost_health_measures": N_("Other health spending"),
    "cost_lost_income": COST_SIDES["cost_lost_income"],
}
COST_SCOPES = {
    "cost_total": N_("All costs"),
    **COST_SIDES,
    "cost_hospital": N_("Hospital costs"),
    "cost_vaccination": N_("Vaccination costs"),
}
_OLDEST_AGE = 110


def discount_by_day(project: Project) -> Array:
    return _discounts(project.last_day + 1, project.parameters.discount_rate)


@lru_cache(maxsize=8)  # Each of many runs asks.
def _discounts(days: int, yearly_percent: float) -> Array:
    discounts = np.power(1 + yearly_percent / 100, -np.arange(days) / DAYS_A_YEAR)
    discounts.flags.writeable = False
    return discounts


def second_doses(run: Run) -> Array:
    """So far, by day and age. The model's own count is of people vaccinated, at one dose each."""
    schedule, first_doses = run.schedule, run.by_age["doses"]
    extra = np.zeros(first_doses.shape)
    if "second_doses" not in schedule.acting:
        return extra
    share = schedule.value_by_age["second_doses"][schedule.period_of_day[:-1]] / 100
    extra[1:] = np.cumsum(share * np.diff(first_doses, axis=0), axis=0)
    return later_by(round(run.project.parameters.second_dose_days), extra)


class Use(NamedTuple):
    """What a run must pay for. The arrays are by day."""

    ward_beds: Array
    icu_beds: Array
    ventilators: Array
    doses: Array  # So far, with the second ones.
    schedule: Schedule


def use_in(series: Mapping[str, Array], schedule: Schedule) -> Use:
    beds = ("normal_bed_occupancy", "icu_bed_occupancy", "icu_ventilator_occupancy")
    ward, icu, ventilators = (series[name] for name in beds)
    return Use(ward, icu, ventilators, series["doses"] + series["second_doses"], schedule)


def running_costs(project: Project, use: Use) -> dict[str, Array]:
    """Every kind, part and scope, summed from the first day to each day, both included."""
    prices = project.parameters
    restrictions = [kind for kind in PRICED_BY_THE_DAY if kind.name in LOST_INCOME]
    health_measures = [kind for kind in PRICED_BY_THE_DAY if kind.name not in LOST_INCOME]
    daily = {
        "cost_ward": prices.ward_day_cost * use.ward_beds,
        "cost_icu": prices.icu_day_cost * use.icu_beds,
        "cost_ventilator": prices.ventilator_day_cost * use.ventilators,
        "cost_vaccination": prices.dose_cost * np.diff(use.doses, prepend=0),
        "cost_health_measures": _daily_cost_of(health_measures, prices, use.schedule),
        "cost_lost_income": _daily_cost_of(restrictions, prices, use.schedule),
    }
    discount = discount_by_day(project)
    costs = {kind: np.cumsum(discount * each) for kind, each in daily.items()}
    hospital = costs["cost_ward"] + costs["cost_icu"] + costs["cost_ventilator"]
    health = hospital + costs["cost_vaccination"] + costs["cost_health_measures"]
    return costs | {
        "cost_measures": costs["cost_health_measures"] + costs["cost_lost_income"],
        "cost_hospital": hospital,
        "cost_health": health,
        "cost_total": health + costs["cost_lost_income"],
    }


def _daily_cost_of(
    measures: Iterable[Intervention], prices: Parameters, schedule: Schedule
) -> Array:
    """A day's measures are booked on the next, when the results file shows them."""
    by_period = np.zeros(schedule.periods)
    for kind in measures:
        if price := kind.name in schedule.acting and getattr(prices, f"daily_cost_{kind.name}"):
            by_period += price * amount_paid_for(kind, schedule)
    return np.concatenate(([0.0], by_period[schedule.period_of_day[:-1]]))


def life_expectancy(project: Project) -> Array:
    """Discounted years left at the middle of each age group, under the project's death rates.

    Nobody lives past 110, so that a death rate of zero still gives a finite figure.
    """
    return _years_left(project.population.deaths, project.parameters.discount_rate)


@lru_cache(maxsize=8)
def _years_left(daily_deaths: tuple[float, ...], discount_percent: float) -> Array:
    hazard = [rate * DAYS_A_YEAR + math.log1p(discount_percent / 100) for rate in daily_deaths]

    def years_left(rate: float, years: float, afterwards: float) -> float:
        lived = -math.expm1(-rate * years) / rate if rate else years
        return lived + math.exp(-rate * years) * afterwards

    at_middle, at_next_group = np.zeros(AGE_GROUPS), 0.0
    for age in reversed(range(AGE_GROUPS)):
        width = _OLDEST_AGE - 5 * age if age == AGE_GROUPS - 1 else 5
        at_middle[age] = years_left(hazard[age], width - 2.5, at_next_group)
        at_next_group = years_left(hazard[age], width, at_next_group)
    at_middle.flags.writeable = False
    return at_middle


def life_years_lost(run: Run) -> float:
    """Of deaths from COVID-19. Those who died with it would have died anyway."""
    running = run.by_age["death_deaths_from_covid"] @ life_expectancy(run.project)
    return float(np.diff(running, prepend=0) @ discount_by_day(run.project))
