"""A project for a province, city or camp."""

import numpy as np
import pytest

import como
from como.cli import main
from como.countries import all_countries
from como.model.notices import find_notices
from como.model.place import BEDS, lender_of_ages, with_ages_of, with_place
from como.model.placeholders import placeholders
from como.project.parameters.analysis import PRICES
from tests.support import refusal, row

KENYA = como.new_project("Kenya")
SHARE = 1_200_000 / sum(KENYA.population.people)


def kisumu():
    return como.new_project("Kenya", population=1_200_000, name="Kisumu")


def test_a_county_has_its_countrys_ages_and_its_share_of_beds_and_prices():
    made = kisumu()
    assert (made.name, made.place, sum(made.population.people)) == ("Kisumu", "Kisumu", 1_200_000)
    np.testing.assert_allclose(
        made.population.people, SHARE * np.array(KENYA.population.people), atol=1
    )
    own, whole = made.parameters, KENYA.parameters
    assert own.ward_beds == pytest.approx(SHARE * whole.ward_beds, abs=1)
    # A day of distancing costs a fifth of a day's income.
    income = 1_200_000 * whole.income_per_head / 365.25
    assert own.daily_cost_distancing == pytest.approx(0.2 * income, rel=0.005)
    assert own.ward_day_cost == whole.ward_day_cost
    assert como.basic_reproduction_number(made) == pytest.approx(2.8, rel=1e-4)
    flagged = [each.sentence for each in placeholders(made, (*BEDS, *PRICES))]
    assert "capacity is an assumption" in flagged[0] and "another population" not in str(flagged)


def test_the_same_epidemic_runs_in_a_county_as_in_its_country():
    whole = KENYA.with_parameters(first_exposed=1000, daily_imports=50)
    part = with_place(whole, "Kisumu", 1_200_000).with_parameters(first_exposed=1000 * SHARE)
    deaths = [como.simulate(e).daily.death_deaths_from_covid.iloc[-1] for e in (part, whole)]
    assert deaths[0] == pytest.approx(SHARE * deaths[1], rel=0.01)


def test_a_nations_doses_and_own_prices_are_shared_out_but_its_beds_are_not():
    rows = [row("doses", value=100_000), row("masks", value=60), row("added_icu_beds", value=500)]
    whole = KENYA.with_parameters(ward_beds=9999, daily_cost_masks=1e6, ward_day_cost=77).replace(
        scenarios=[como.Scenario(name="Baseline", rows=rows)], confirmed=["icu_beds"]
    )
    part = with_place(whole, "Kisumu", 1_200_000)
    values = [each.value for each in part.scenarios[0].rows]
    assert values == pytest.approx([100_000 * SHARE, 60, 500 * SHARE], rel=1e-5)
    assert part.parameters.daily_cost_masks == pytest.approx(1e6 * SHARE, rel=0.005)
    assert part.parameters.ward_day_cost == 77
    assert next(placeholders(part, BEDS)).names == list(BEDS)


def test_a_corrected_number_of_people_keeps_the_places_own_beds():
    made = kisumu().with_parameters(ward_beds=1234)
    larger = with_place(made, "kisumu", 2_400_000)
    assert larger.parameters.ward_beds == 1234
    assert larger.parameters.icu_beds == pytest.approx(2 * made.parameters.icu_beds, abs=1)


def test_a_camp_can_have_the_ages_of_another_country_and_keeps_its_people_and_r0():
    camp = como.new_project("Kenya", population=600, name="Camp")
    lent = with_ages_of(camp, sudan := all_countries()["SDN"])
    assert (lender_of_ages(camp).code, lender_of_ages(kisumu()).code) == ("KEN", "KEN")
    assert sum(lent.population.people) == 600 and lent.contact_country == "KEN"
    assert lent.population.people[0] == pytest.approx(
        600 * sudan.people[0] / sum(sudan.people), abs=1
    )
    assert como.basic_reproduction_number(lent) == pytest.approx(2.8, rel=1e-4)
    assert 300 < como.simulate(lent).daily.predicted_reported_and_unreported.sum() < 1200


@pytest.mark.parametrize("people", [0, -5, 1.2, 1e11])
def test_an_impossible_number_of_people_is_refused(people):
    assert "Kisumu: A place cannot have" in refusal(
        como.new_project, "Kenya", population=people, name="Kisumu"
    )


def test_a_regions_reports_beside_the_nations_people_are_told_until_that_is_mended():
    made = KENYA.replace(unmatched_region="Kisumu")
    assert any("The reports are from Kisumu" in each.cause for each in find_notices(made))
    assert with_place(made, "Kisumu", 1_200_000).unmatched_region is None


def test_the_command_makes_the_same_place(tmp_path):
    options = ["--population", "1200000", "--name", "Kisumu", "--out", str(tmp_path / "k.xlsx")]
    assert main(["new", "--country", "KEN", *options]) == 0
    assert como.load(tmp_path / "k.xlsx") == kisumu()
