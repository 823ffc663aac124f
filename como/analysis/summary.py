"""The table that compares scenarios. The screen, the workbook and the report all show this one."""

import math
from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from como.analysis.burden import BURDEN_PARTS
from como.analysis.costs import COST_SIDES
from como.analysis.knowledge import known_of
from como.analysis.observations import day_of
from como.analysis.outcome import Outcome
from como.i18n import (
    N_,
    _,
    format_currency,
    format_date,
    format_large,
    format_number,
    format_range,
    format_rounded,
    format_share,
)
from como.model.pricing import unpriced_differences
from como.problems import bad_input, use_one_of
from como.project import Project


class Measure(NamedTuple):
    total: str  # In Outcome.totals.
    label: str
    meaning: str

    @property
    def is_money(self) -> bool:
        return self.total.startswith("cost_")

    def heading(self, project: Project) -> str:
        return _(self.label) + (f" ({format_currency(project.currency)})" if self.is_money else "")

    def show(self, value: float, *, signed: bool = False) -> str:
        return (format_large if self.is_money else format_number)(value, signed=signed)

    def rounded(self, value: float, *, signed: bool = False) -> str:
        return show_rounded(value, signed=signed, is_count=not self.total.startswith("percent_"))


def show_rounded(value: float, *, signed: bool = False, is_count: bool = True) -> str:
    """To the two digits that a model can bear."""
    if not math.isfinite(value):
        return format_number(value)
    rounded = float(f"{value:.2g}")
    if abs(rounded) >= 1e6:
        size = format_rounded(abs(rounded))
        return format_number(math.copysign(1, rounded), signed=signed).removesuffix("1") + size
    decimals = 0 if is_count or not rounded else 1 - math.floor(math.log10(abs(rounded)))
    return format_number(rounded, min(max(decimals, 0), 4), signed=signed)


_OVER = N_("Days on which more people need this care than there are beds for.")
_PEAK = N_("The most people who need this care on one day, whether or not they get it.")
MEASURES = {
    each.total: each
    for each in (
        Measure("infections", N_("Infections"), N_("All infections, reported or not.")),
        Measure(
            "percent_infected",
            N_("Infections per 100 people"),
            N_("Someone who is infected twice counts twice."),
        ),
        Measure("reported_cases", N_("Reported cases"), N_("Cases that reach the official count.")),
        Measure(
            "percent_reported",
            N_("Infections that are reported (%)"),
            N_("Reported cases, as a share of all infections."),
        ),
        Measure("peak_infections", N_("Peak infections a day"), N_("The most on one day.")),
        Measure(
            "covid_deaths",
            N_("All deaths from COVID"),
            N_("Deaths that COVID-19 causes, whether or not they are reported."),
        ),
        Measure(
            "death_cum_mortality",
            N_("Reported deaths"),
            N_("Deaths that reach the official count."),
        ),
        Measure(
            "death_deaths_with_covid",
            N_("Deaths with COVID"),
            N_("Deaths from other causes during an infection."),
        ),
        Measure("peak_ward_beds", N_("Peak ward demand"), _PEAK),
        Measure("days_over_ward_beds", N_("Days over ward capacity"), _OVER),
        Measure("peak_icu_beds", N_("Peak ICU demand"), _PEAK),
        Measure("days_over_icu_beds", N_("Days over ICU capacity"), _OVER),
        Measure("peak_ventilators", N_("Peak ventilator demand"), _PEAK),
        Measure("days_over_ventilators", N_("Days over ventilator capacity"), _OVER),
        Measure(
            "peak_oxygen",
            N_("Peak oxygen (m³ a day)"),
            N_("The most oxygen that patients need on one day, whether or not they get it."),
        ),
        Measure(
            "days_over_oxygen",
            N_("Days short of oxygen"),
            N_("Days on which demand is above the supply. It does not change deaths in the model."),
        ),
        Measure(
            "admissions",
            N_("Hospital admissions"),
            N_("People who are admitted. Those who find no free bed are not counted."),
        ),
        Measure(
            "cost_health",
            COST_SIDES["cost_health"],
            N_("Hospital days, added beds, doses, tests, masks, soap and medicine."),
        ),
        Measure(
            "cost_lost_income",
            COST_SIDES["cost_lost_income"],
            N_("The income that is lost through restrictions and isolation."),
        ),
        Measure("cost_total", N_("Cost"), N_("Health spending and lost income together.")),
        Measure(
            "burden",
            N_("Burden (days of all restrictions, added up)"),
            N_(
                "The burden of restrictions. It adds the days of social distancing, working at "
                "home, shielding and travel ban, each weighted by its coverage, and the school "
                "days lost per child."
            ),
        ),
        Measure(
            "burden_school",
            BURDEN_PARTS["burden_school"],
            N_("For ages 5 to 19, at five school days a week. Holidays are not taken off."),
        ),
    )
}
COVID_DEATHS, BURDEN = MEASURES["covid_deaths"], MEASURES["burden"]
DEATHS_FROM_AND_WITH = Measure(
    "deaths_from_and_with",
    N_("All deaths from and with COVID"),
    N_("The total of the CoMo app. It adds deaths from other causes during an infection."),
)


# What an analysis can be asked about.
OUTCOMES = {
    each.total: each
    for each in (
        COVID_DEATHS,
        MEASURES["infections"],
        MEASURES["reported_cases"],
        *(
            MEASURES[total]
            for total in ("peak_ward_beds", "peak_icu_beds", "peak_ventilators", "cost_total")
        ),
        *(MEASURES[total] for total in COST_SIDES),
        DEATHS_FROM_AND_WITH,
        BURDEN,
        MEASURES["burden_school"],
    )
}


def measures_of(project: Project) -> dict[str, Measure]:
    """Without those that would claim what the project cannot know."""
    known = known_of(project)
    is_shown = {
        "reported_cases": known.cases,
        "percent_reported": known.cases and known.hospitals,
        "death_cum_mortality": known.deaths,
        "days_over_oxygen": project.parameters.oxygen > 0,
        "admissions": project.is_seasonal,
    }
    return {total: each for total, each in MEASURES.items() if is_shown.get(total, True)}


_CONTESTED = ("covid_deaths", "infections", "cost_total")
_A_TIE = 1e-5  # Two equal scenarios may differ by the solver's error.


def check_outcome(name: str) -> str:
    if name not in OUTCOMES:
        cause = _("“{name}” is not an outcome.").format(name=name)
        raise bad_input(_("Outcome"), cause, use_one_of(OUTCOMES))
    return name


class Estimate(NamedTuple):
    """The project's own run, with the range of the other runs if there are any."""

    value: float
    interval: tuple[float, float] | None

    def negated(self) -> "Estimate":
        return Estimate(-self.value, self.interval and (-self.interval[1], -self.interval[0]))

    def parts(self, show: Callable[[float], str] = show_rounded) -> tuple[str, str]:
        low, high = map(show, self.interval or (0, 0))
        return show(self.value), "" if low == high else format_range(low, high)

    def show(self) -> str:
        value, interval = self.parts()
        return f"{value} ({interval})" if interval else value


class SummaryCell(NamedTuple):
    level: Estimate
    difference: Estimate | None  # From the reference scenario, run by run.
    on: date | None  # Of a peak.
    chance: float | None  # That a capacity is exceeded at all, where there are many runs.
    chance_lower: float | None  # Than in the reference scenario, likewise.

    def show_chance_lower(self) -> str:
        if self.chance_lower is None:
            return ""
        return _("lower in {percent}% of runs").format(percent=format_share(self.chance_lower))

    def show(self, measure: Measure) -> tuple[str, str, str]:
        """The figure, what qualifies it, and its difference; the last two may have several
        lines."""
        value, interval = self.level.parts(measure.rounded)
        details = [interval, format_date(self.on) if self.on else ""]
        if self.chance is not None:
            details.append(
                _("exceeded in {percent}% of runs").format(percent=format_share(self.chance))
            )
        change = []
        if self.difference:
            signed = partial(measure.rounded, signed=True)
            change = [*self.difference.parts(signed), self.show_chance_lower()]
        return (
            value,
            "\n".join(filter(None, details)),
            "\n".join(filter(None, change)),
        )


def _estimate(outcome: Outcome, own: float, over_runs: np.ndarray) -> Estimate:
    """The project's own run is one of those that the range must hold."""
    if (spread := outcome.spread(over_runs)) is None:
        return Estimate(own, None)
    return Estimate(own, (min(own, float(spread[0])), max(own, float(spread[1]))))


def level(outcome: Outcome, total: str) -> Estimate:
    return _estimate(outcome, outcome.total(total), outcome.totals[total])


def difference(one: Outcome, other: Outcome, total: str) -> Estimate:
    """Run by run. It has no range while either still waits for its runs."""
    own = one.total(total) - other.total(total)
    if one.runs != other.runs:
        return Estimate(own, None)
    return _estimate(one, own, one.totals[total] - other.totals[total])


def unpriced_between(project: Project, *outcomes: Outcome) -> list[str]:
    """The measures whose missing price keeps these costs from being compared."""
    names = {each.name for each in outcomes}
    return unpriced_differences(project, [each for each in project.scenarios if each.name in names])


def entry(project: Project, outcome: Outcome, reference: Outcome, total: str) -> SummaryCell:
    values = outcome.totals[total]
    change = None if outcome is reference else difference(outcome, reference, total)
    on = chance = chance_lower = None
    is_contested = change and change.interval and total in _CONTESTED
    if is_contested and not (
        total == "cost_total" and unpriced_between(project, outcome, reference)
    ):
        tie = np.maximum(0.5, _A_TIE * reference.totals[total])  # Under 0.5 is shown as 0.
        chance_lower = float(np.mean(values < reference.totals[total] - tie))
    if total.startswith("peak_") and outcome.total(total) >= 0.5:
        on = day_of(project, outcome.total(total.replace("peak_", "peak_day_")))
    if total.startswith("days_over_") and outcome.runs > 1:
        chance = float(np.mean(values > 0))
    return SummaryCell(level(outcome, total), change, on, chance, chance_lower)


def summarise(
    project: Project, outcomes: Sequence[Outcome], reference: Outcome
) -> list[dict[str, SummaryCell]]:
    return [
        {total: entry(project, each, reference, total) for total in measures_of(project)}
        for each in outcomes
    ]
