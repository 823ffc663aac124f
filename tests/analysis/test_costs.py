"""Costs and years of life lost, against sums worked out by hand."""

import numpy as np
import pytest

import como
from como.analysis.costs import life_expectancy
from como.files.examples import example
from tests.files.books import results
from tests.support import project, row, totals


@pytest.mark.parametrize("discount", [0, 8])
def test_costs_equal_a_calculation_by_hand_from_the_results_file(discount):
    rows = (
        row("vaccination", 10, 50, 30),
        row("second_doses", 0, 30, 50),
        row("distancing", 20, 39, 25),
    )
    table = results(project(*rows, days=200, daily_cost_distancing=1e6, discount_rate=discount))
    column = {name.removeprefix("baseline_").removesuffix("_med"): table[name] for name in table}
    by_day = (
        280 * column["normal_bed_occupancy"]
        + 630 * column["icu_bed_occupancy"]
        + 750 * column["icu_ventilator_occupancy"]
        + 23 * (column["doses"] + column["second_doses"]).diff().fillna(0)
        + 1e6 * column["interventions_baseline_sd_vector"] / 100
    )
    by_hand = (by_day / (1 + discount / 100) ** (np.arange(201) / 365.25)).sum()
    rounding = 0.5 * (280 + 630 + 750) * 201  # The file holds whole people.
    assert column["cost_total"].iloc[-1] == pytest.approx(by_hand, abs=rounding)
    assert discount or column["cost_measures"].iloc[-1] == 20 * 250_000
    assert column["second_doses"].iloc[-1] == pytest.approx(column["doses"].iloc[31] / 2, abs=1)


def test_life_expectancy_follows_the_projects_death_rates():
    made = project()
    constant = made.replace(population=made.population.replace(deaths=[0.05 / 365.25] * 21))
    assert life_expectancy(constant)[0] == pytest.approx((1 - np.exp(-0.05 * 107.5)) / 0.05)
    assert (
        life_expectancy(made.replace(population=made.population.replace(deaths=[0] * 21)))[4]
        == 87.5
    )
    assert 70 < life_expectancy(made)[0] < 78


def test_cost_effectiveness_against_a_chosen_scenario():
    made = example("training")
    table = como.cost_effectiveness(made, "Six-week lockdown", costs="hospital").table.set_index(
        ["scenario", "effect"]
    )
    baseline, lockdown = totals(made, "baseline"), totals(made, "hypothetical")
    found = table.loc["Baseline", "covid_deaths"]
    assert found.averted == lockdown.total("covid_deaths") - baseline.total("covid_deaths")
    assert found.extra_cost == baseline.total("cost_hospital") - lockdown.total("cost_hospital")
