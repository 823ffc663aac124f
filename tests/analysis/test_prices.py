"""Prices from income, the two sides of a cost, and measures without a price."""

import io
from typing import get_args

import pandas as pd
import pytest

import como
from como import Scenario
from como.analysis.runs import cached_outcome
from como.analysis.summary import entry
from como.analysis.uncertainty import uncertain_outcomes
from como.callbacks.actions import answer
from como.callbacks.editing import price_from_income
from como.callbacks.listing import ACTIONS
from como.countries import all_countries
from como.figures.charts import CHARTS
from como.figures.sentences import trust_sentences
from como.figures.study import plain_study
from como.figures.verdict import Verdict
from como.files.examples import example
from como.files.outputs.results_workbook import results_workbook
from como.model.placeholders import placeholders, prices_in_use
from como.model.pricing import unpriced_differences
from como.project.fields import Placeholder
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import PRICES
from tests.files.books import results
from tests.support import day, project, row, totals

VERDICTS = ("cheapest", "best value", "net benefit", "dominated", "further death", "is lowest")


def prices(made):
    return {name: getattr(made.parameters, name) for name in PRICES}


def flags(made):
    return [each.sentence for each in placeholders(made, prices_in_use(made))]


def with_policy(*rows, **values):
    made = project(**values)
    return made.replace(scenarios=[*made.scenarios, Scenario(name="Act", rows=rows)])


def test_incomes():
    incomes = {code: each.income_per_head for code, each in all_countries().items()}
    # Natural Earth's own codes for France and Norway are -99.
    known = {"BDI": 261, "BGD": 1860, "FRA": 40_500, "NOR": 75_400, "MLT": None, "VEN": None}
    assert known.items() <= incomes.items()
    assert sum(200 < each < 120_000 for each in incomes.values() if each) == 162


def test_prices_by_hand():
    """At US$ 40,000, the local part of a price is twice that at 10,000."""
    made = project()
    made = made.replace(population=made.population.replace(people=[100_000] * 21))
    daily = {
        # 2.1 million people earn 230 million a day.
        **{"distancing": 46e6, "school_closure": 23e6, "travel_ban": 6.9e6},
        **{"home_working": 11.5e6, "partial_school_closure": 11.5e6},
        **{"shielding": 2.3e6, "household_isolation": 2.3e6, "self_isolation": 1.15e6},
        **{"masks": 105_000, "handwashing": 46_200, "mass_testing": 25_000, "vaccination": 0},
        **{"screening": 105 * 25, "dexamethasone": 105 * 2.5},
        **{"added_ward_beds": 125, "added_icu_beds": 350, "added_ventilators": 500},
    }
    care = {"ward_day_cost": 500, "icu_day_cost": 1400, "ventilator_day_cost": 2000}
    expected = care | {"dose_cost": 25} | {f"daily_cost_{k}": v for k, v in daily.items()}
    # Prices have three digits.
    assert prices(made.with_parameters(income_per_head=40_000)) == pytest.approx(expected, rel=2e-3)


def test_a_new_project_prices_every_measure_and_each_price_can_be_confirmed():
    free = [name for name, price in prices(como.new_project("Burundi")).items() if not price]
    assert free == ["daily_cost_vaccination"]  # Its doses have the price.
    assert set(PRICES) <= set(get_args(Placeholder))


def test_without_an_income_the_defaults_hold_and_it_is_asked_for():
    defaults = {name: PARAMETERS[name].default for name in PRICES}
    assert prices(como.new_project("Kenya").with_parameters(income_per_head=0)) == defaults
    assert prices(malta := como.new_project("Malta")) == defaults
    assert "Give the country's income per head" in flags(malta)[0]


def test_only_assumed_prices_follow_the_income(tmp_path):
    made = project(income_per_head=10_000, icu_day_cost=333).replace(confirmed=["dose_cost"])
    como.save(made, tmp_path / "book.xlsx")
    after = prices(como.load(tmp_path / "book.xlsx").with_parameters(income_per_head=2500))
    assert (after["ward_day_cost"], after["icu_day_cost"], after["dose_cost"]) == (125, 333, 15)


def test_a_change_that_prices_did_not_follow_is_pointed_out():
    made = como.new_project("Kenya")
    made = made.replace(scenarios=[Scenario(name="Shut", rows=[row("distancing")])])
    assert flags(made) == ["The prices are assumptions, based on an income per head of US$ 1,820."]
    town = made.replace(population=made.population.replace(people=[36_525] * 21))
    assert "another population" in flags(town)[0]
    town = town.with_parameters(income_per_head=1000)
    assert (len(flags(town)), town.parameters.daily_cost_distancing) == (1, 420_000)

    town = town.replace(currency="KSh")
    assert "in US$, not in KSh" in flags(town)[0]
    town = town.with_parameters(exchange_rate=100)
    assert town.parameters.daily_cost_distancing == 42e6 and "based on" in flags(town)[0]
    assert "another population, income or currency" in flags(town.replace(currency="USD"))[0]


def test_the_form():
    def send(made, **form):
        message = {"workspace": {"project": made.model_dump(mode="json")}, "args": form}
        return answer(ACTIONS[price_from_income.__name__], message)

    made = project(ward_day_cost=9).replace(currency="JD", confirmed=["ward_beds", "dose_cost"])
    assert send(made, income_per_head=10_000)["problems"][0]["remedy"] == "Give the exchange rate."
    kept = send(made, income_per_head=10_000, exchange_rate=0.7)
    assert kept["changes"]["project.parameters.icu_day_cost"] == 490
    assert "project.parameters.ward_day_cost" not in kept["changes"] and "2 prices" in kept["toast"]
    changes = send(made, income_per_head=10_000, exchange_rate=0.7, replace_own=True)["changes"]
    assert changes["project.parameters.ward_day_cost"] == 175
    assert changes["project.confirmed"] == ["ward_beds"]


def test_health_spending_and_lost_income_are_apart():
    free_care = {"ward_day_cost": 0, "icu_day_cost": 0, "ventilator_day_cost": 0}
    rows = row("distancing", 10, 29, 50), row("masks", 0, 9, 80), row("added_icu_beds", 5, 9, 20)
    daily = {"daily_cost_distancing": 1e6, "daily_cost_masks": 500, "daily_cost_added_icu_beds": 7}
    made = with_policy(*rows, **free_care, **daily)
    health, lost = 10 * 0.8 * 500 + 5 * 20 * 7, 20 * 0.5 * 1e6
    expected = {"cost_health": health, "cost_lost_income": lost, "cost_total": health + lost}
    expected["cost_measures"] = health + lost
    outcomes = [cached_outcome(made, index) for index in (0, 1)]
    book = io.BytesIO(results_workbook(made, outcomes))
    daily_sheet = pd.read_excel(book, "Daily", engine="openpyxl")
    results_file = results(made)
    for name, amount in expected.items():
        assert totals(made, "Act").total(name) == daily_sheet[name].iloc[-1] == amount
        assert results_file[f"hypothetical_{name}_med"].iloc[-1] == amount
    for scope, amount in (("health", health), ("lost_income", lost)):
        table = como.cost_effectiveness(made, costs=scope).table
        assert table.extra_cost[0] == table[f"extra_cost_{scope}"][0] == amount
    study = plain_study(made, {})
    assert list(CHARTS["costs_by_kind"](study).series[1].y) == [0, 0, 0, 0, health, lost]
    assert Verdict(study).table().rows[1][-2:] == ["+4,700", "+10 million"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([row("school_closure"), row("masks")], ["masks", "school_closure"]),
        ([row("distancing")], []),  # It has a price.
        ([row("masks", value=0), row("added_ward_beds", value=-50)], []),
        ([row("masks", 200, 300)], []),  # After the run.
        ([row("dexamethasone", value=0)], ["dexamethasone"]),  # Its value is ignored.
        ([row("vaccination"), row("transmissibility")], []),
    ],
)
def test_unpriced_measures(rows, expected):
    made = project(*rows, daily_cost_distancing=1)
    assert unpriced_differences(made, [made.scenarios[0], Scenario(name="None")]) == expected


def test_a_measure_that_all_scenarios_share_cannot_change_the_verdict():
    made = project(row("masks", 0, 99))
    later = Scenario(name="Later", rows=[row("masks", 31, 99)], follows_baseline_until=day(30))
    lifted = Scenario(name="Lifted", follows_baseline_until=day(30))
    made = made.replace(scenarios=[*made.scenarios, later, lifted])
    assert unpriced_differences(made, [lifted, Scenario(name="None")]) == ["masks"]
    assert unpriced_differences(made, made.scenarios[:2]) == []
    assert unpriced_differences(made, made.scenarios) == ["masks"]
    assert unpriced_differences(made, made.scenarios, "cost_health") == ["masks"]
    assert unpriced_differences(made, made.scenarios, "cost_hospital") == []
    senegal = example("senegal")
    assert unpriced_differences(senegal, senegal.scenarios) == []


def test_a_free_closure_gets_no_verdict_until_its_price_is_confirmed():
    made = with_policy(row("school_closure"), p=0.015, threshold_per_death=1000)
    study, table = plain_study(made, {}), como.cost_effectiveness(made).table
    section = study.section("value")
    shown = str((section.sentences, section.tables)).lower()
    assert not [word for word in VERDICTS if word in shown]
    assert "there is no price for: School closures. Give the income" in section.sentences[0]
    assert Verdict(study).table().rows[1][-2:] == ["No price", "No price"]
    assert "counts as free: School closures." in " ".join(trust_sentences(study))
    assert {*table.verdict, *table.dominance} == {"unpriced"}
    assert set(table.unpriced) == {"school_closure"}
    baseline, shut = uncertain_outcomes(made, 3, 0)
    assert entry(made, shut, baseline, "cost_total").chance_lower is None

    meant = made.replace(confirmed=["daily_cost_school_closure"])
    assert plain_study(meant, {}).section("value").sentences[0] == "“Act” is the cheapest."
    assert como.cost_effectiveness(meant).table.verdict[0] == "saves both"
    assert entry(meant, shut, baseline, "cost_total").chance_lower == 1


def test_a_lockdown_in_a_new_project_is_not_the_cheapest():
    made = como.new_project("Bangladesh").replace(solver="fixed")
    shut = Scenario(name="Shut", rows=[row("distancing", 30, 59, 50)])
    table = como.cost_effectiveness(made.replace(scenarios=[made.scenarios[0], shut])).table
    # 166 million people earn US$ 1,860 a year, and a fifth of that is 169 million a day.
    assert table.extra_cost_lost_income[0] == 30 * 0.5 * 169e6
    assert table.extra_cost[0] > 0 and table.dominance[0] not in ("cheapest", "unpriced")


def test_a_sweep_names_no_lowest_cost_for_a_free_measure():
    def told(outcome, now=lambda made: made):
        made = project(days=60)
        found = como.sweep(made, {"coverage:masks": [0, 100]}, outcome=outcome)
        return " ".join(plain_study(now(made), {"sweep": found}).section("sweep").sentences)

    assert "no price for: Mask wearing" in told("cost_total")
    assert "is lowest" not in told("cost_total")
    assert "is lowest" in told("covid_deaths")
    assert "is lowest" in told("cost_total", lambda it: it.replace(confirmed=["daily_cost_masks"]))


@pytest.mark.parametrize("is_triggered", [False, True])
def test_allocations_need_the_price_of_a_measure_that_they_can_move(is_triggered):
    trigger = como.Trigger(signal="ward", above=30, below=15) if is_triggered else None
    made = project(row("distancing").replace(trigger=trigger), days=60, threshold_per_death=1e4)
    found = como.allocate_vaccine(made, 2e6, day(0), 2e5, search=False)
    section = plain_study(made, {"allocation": found}).section("allocation")
    shown = str((section.sentences, section.tables)).lower()
    assert ("no price for: social distancing" in shown) == is_triggered
    assert any(word in shown for word in VERDICTS) != is_triggered
