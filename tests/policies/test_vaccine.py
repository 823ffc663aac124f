"""When a dose is counted, when it protects, and how well."""

import numpy as np
import pytest

import como
from como import Scenario
from como.analysis.calibration.runs import baseline_run
from como.analysis.variables import with_scenario
from como.model.notices import find_notices
from como.model.vaccination_rows import ending_with_campaign
from como.project.vaccine import USUAL_VACCINE
from tests.support import day, project, refusal, row, totals

OLD, YOUNG = (13, 14, 15), (5, 6)
NO_CURE = row("vaccinated_severity", value=12.5)  # CoMo's own figure.


def test_a_dose_protects_after_the_delay_but_is_counted_when_it_is_given():
    late = como.simulate(project(row("doses", 10, 200, 1000), days=60, vaccine_delay=14))
    shifted = como.simulate(project(row("doses", 24, 200, 1000), NO_CURE, days=60))
    np.testing.assert_allclose(late.states, shifted.states, rtol=1e-9)
    assert late.states.V[: str(day(24))].max() == 0
    # The last fortnight's doses protect nobody within the run.
    np.testing.assert_allclose(late.daily.doses, 1000 * np.maximum(0, np.arange(61) - 10))


def test_the_last_doses_are_limited_by_who_is_left():
    made = project(row("doses", 50, 200, 1e6, ages=OLD), days=60, p=0, init=0, vaccine_delay=14)
    people = sum(made.population.people[age - 1] for age in OLD)
    reached = 1 - 0.01 ** (10 / 28)  # Ten days at the rate that reaches 99% in four weeks.
    assert como.simulate(made).daily.doses.iloc[-1] == pytest.approx(reached * people, rel=0.03)


def vaccinated_then_exposed(*rows, **values):
    """Everyone's doses are given before the first infected traveller arrives."""
    campaign = row("doses", 0, 19, 2e5), row("travel_ban", 0, 99, 100)
    made = project(*campaign, *rows, days=220, init=0, mean_imports=50, **values)
    return totals(made, "baseline").total("covid_deaths")


@pytest.mark.parametrize(
    ("returning", "infection", "severe"), [(0, 30.7, 71), (100, 67, 92), (50, 48.85, 81.5)]
)
def test_protection_follows_the_share_with_two_doses(returning, infection, severe):
    modelled = vaccinated_then_exposed(row("second_doses", 0, 19, returning), **USUAL_VACCINE)
    by_hand = vaccinated_then_exposed(
        row("vaccine_efficacy", value=infection),
        row("vaccinated_severity", value=100 * (100 - severe) / (100 - infection)),
        vaccine_delay=14,
    )
    assert modelled == pytest.approx(by_hand, rel=1e-3)


def test_second_doses_are_counted_and_paid_for_after_the_gap():
    made = project(row("doses", 0, 9, 1000), row("second_doses", value=100), **USUAL_VACCINE)
    series = totals(made, "baseline").series
    assert series["second_doses"][[56, 61, 66, 120]] == pytest.approx([0, 5000, 10_000, 10_000])
    assert series["cost_vaccination"][[10, 66]] == pytest.approx(
        np.array([10_000, 20_000]) * made.parameters.dose_cost
    )


def test_ages_are_served_side_by_side():
    rows = row("doses", 0, 29, 1000, ages=OLD), row("doses", 10, 39, 3000, ages=YOUNG)
    given = como.simulate(project(*rows, days=50)).by_age("doses").iloc[-1].to_numpy()
    assert [given[12:15].sum(), given[4:6].sum(), given.sum()] == pytest.approx([3e4, 9e4, 12e4])
    assert "Two rows of First doses" in refusal(project, rows[0], rows[1].replace(ages=(15, 16)))


def test_a_triggered_row_of_doses_still_replaces_a_dated_one():
    always = como.Trigger(signal="cases", above=0, below=0, delay_days=1)
    rows = row("doses", value=1000), row("doses", 10, 400, 3000).replace(trigger=always)
    assert np.diff(como.simulate(project(*rows)).daily.doses)[[5, 50]] == pytest.approx([1e3, 3e3])


def test_a_calibration_that_resumes_a_run_knows_the_earlier_doses():
    made = project(row("doses", 5, 90, 3e4), row("second_doses", value=100), **USUAL_VACCINE)
    whole = baseline_run(made, range(121))
    later = baseline_run(made, range(73, 121), whole.history[73])
    np.testing.assert_allclose(later.history, whole.history[73:], rtol=1e-9, atol=1e-6)


def test_the_allocation_has_the_vaccine_of_the_campaigns():
    made = project(days=200, p=0.02, **USUAL_VACCINE)
    found = como.allocate_vaccine(made, 1e6, day(0), 5e4, search=False)
    assert found.campaign.protection == pytest.approx((30.7, 67), abs=0.01)
    assert found.campaign.severe_protection == pytest.approx((71, 92), abs=0.01)
    best = found.scenario("over_60s")
    assert {each.intervention for each in best.rows} == {"doses", "second_doses"}
    deaths = found.table.covid_deaths["over_60s"]
    assert totals(with_scenario(made, best), best.name).total("covid_deaths") == deaths
    weaker = como.allocate_vaccine(
        made.with_parameters(sigmaEV=100), 1e6, day(0), 5e4, search=False
    )
    assert weaker.table.covid_deaths["over_60s"] > 1.05 * deaths


def test_the_allocation_replaces_doses_that_a_scenario_keeps_from_the_baseline():
    made = project(row("doses", 0, 400, 1000), **USUAL_VACCINE)
    made = with_scenario(made, Scenario(name="Kept", keeps_baseline_rows=True))
    found = como.allocate_vaccine(made, 1e5, day(10), 5e4, scenario="Kept", search=False)
    assert found.without.totals["doses"] == pytest.approx(10_000)
    assert found.table.doses_used["oldest_first"] == pytest.approx(1e5, rel=1e-3)


@pytest.mark.parametrize("edition", ["corrected", "v19"])
def test_a_vaccination_row_that_outlasts_its_campaign_is_told_and_mended(edition):
    made = project(row("vaccination", 10, 400, 30), p=0, init=0, vac_dur=100)
    made = made.replace(edition=edition)
    (told,) = (each for each in find_notices(made) if each.fix == "end_campaigns")
    assert told.paths == (("scenarios", 0, "rows", 0),)
    ended = ending_with_campaign(made, made.scenarios[0].rows[0])
    mended = made.replace(scenarios=[Scenario(name="Baseline", rows=[ended])])
    share = como.simulate(mended).daily.doses.iloc[-1] / sum(made.population.people)
    assert share == pytest.approx(0.3, abs=0.005)
    assert not any(each.fix == "end_campaigns" for each in find_notices(mended))


def test_a_vaccination_row_of_an_unreal_pace_is_told():
    made = project(row("vaccination", 10, 37, 50), country="Bangladesh")
    # 166 million × (1 − 0.5 ^ ¼)
    assert "about 26 million people in its first week" in str(find_notices(made)[0])
    assert find_notices(project(row("vaccination", 10, 37, 10))) == []
