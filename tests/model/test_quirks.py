"""What each quirk does, switched on alone."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import como
from como.analysis.outcome import outcome_of
from como.analysis.runs import outcome_without
from como.model import states as s
from como.model.contacts import contacts_by_period, settings_of
from como.model.notices import find_notices
from como.model.schedule import Schedule
from como.model.simulation import solve
from como.model.spans import spans_of
from como.project.editions import EDITIONS, Quirk, quirks_of
from tests.model.kernel_inputs import busy_state, rates
from tests.strategies import projects
from tests.support import PEOPLE_STATES, day, project, refusal, row


def both(made, quirk):
    return como.simulate(made, edition=[]), como.simulate(made, edition=[quirk])


def days_in_force(quirk, *rows):
    made = project(*rows)
    return [
        (span.first, span.last)
        for span in spans_of(made, made.scenarios[0], frozenset([quirk]))
        if span.intervention == rows[-1].intervention
    ]


def contacts(quirks, *rows, **values):
    made, quirks = project(*rows, **values), frozenset(quirks)
    schedule = Schedule(spans_of(made, made.scenarios[0], quirks), made.last_day)
    return contacts_by_period(settings_of(made), made.parameters.as_fractions(), schedule, quirks)[
        0
    ]


def same_results(one, other):
    np.testing.assert_allclose(one.daily, other.daily, rtol=1e-9)


def test_editions_hold_the_right_number_of_quirks():
    assert {name: len(each) for name, each in EDITIONS.items()} == {
        "v17": 11,
        "v18": 13,
        "v19": 13,
        "corrected": 0,
    }
    assert {f"test_{quirk}" for quirk in Quirk} <= globals().keys()


@given(projects(), st.frozensets(st.sampled_from(Quirk)))
def test_any_mix_runs(made, quirks):
    made = made.with_parameters(mean_imports=0.1)  # More would swamp the oldest, under one quirk.
    assert np.isfinite(como.simulate(made, edition=quirks).states).all(axis=None)


def test_unknown_edition_or_solver_is_refused():
    assert "v17, v18, v19, corrected" in refusal(como.simulate, project(), edition="v20")
    assert "last_day_dropped" in refusal(como.simulate, project(), edition=["last_day"])
    assert "fixed, scipy" in refusal(como.simulate, project(), solver="rk4")


def test_default_solver_follows_the_edition():
    made = project(days=5).replace(solver=None)
    assert [como.simulate(made, edition=each).solver for each in EDITIONS] == ["fixed"] * 3 + [
        "scipy"
    ]


def test_last_day_dropped():
    quirk = Quirk.LAST_DAY_DROPPED
    assert days_in_force(quirk, row("masks", 5, 9)) == [(5, 8)]
    assert days_in_force(quirk, row("masks", 5, 9), row("masks", 10, 14)) == [(5, 8), (9, 13)]
    assert days_in_force(quirk, row("masks", 5, 5)) == []
    assert days_in_force(quirk, row("masks", -9, -5), row("masks", 1, 4)) == [(0, 3)]


def test_blank_ages_mean_nobody():
    right, quirky = both(project(row("vaccination", ages=())), Quirk.BLANK_AGES_MEAN_NOBODY)
    assert right.daily.doses.iloc[-1] > 1e6
    assert quirky.daily.doses.iloc[-1] == 0


def test_imports_per_age_group():
    made = project(days=1, init=0, mean_imports=1, p=1e-4)
    made = made.replace(population=made.population.replace(people=[1e5] * 21))
    right, quirky = both(made, Quirk.IMPORTS_PER_AGE_GROUP)
    assert quirky.states.E.iloc[1] / right.states.E.iloc[1] == pytest.approx(21, rel=1e-4)


def test_shielded_home_contacts():
    rows = row("shielding", value=100), row("school_closure", value=0)
    right, quirky = (
        contacts(quirks, *rows, cocoon_eff=100) for quirks in ([], [Quirk.SHIELDED_HOME_CONTACTS])
    )
    np.testing.assert_allclose(quirky[14:], 2 * right[14:])
    np.testing.assert_allclose(quirky[:14, :14], right[:14, :14])


def test_season_from_start():
    made = project(days=364, amp=50, phi=7)
    state = busy_state(made)

    def peak(quirks):
        return day(
            max(
                range(364),
                key=lambda each: rates(made, state, frozenset(quirks), each)[s.E].sum(),
            )
        )

    assert peak([]) == date(2020, 7, 17)
    assert peak([Quirk.SEASON_FROM_START]) == date(2020, 9, 30)  # Seven months after the start.


def test_hundred_day_year():
    made = project(row("vaccination", 0, 20), vac_dur=3.65, vac_dur_r=3.65)
    same_results(
        como.simulate(made, edition=[Quirk.HUNDRED_DAY_YEAR]),
        como.simulate(made.with_parameters(vac_dur=1, vac_dur_r=1)),
    )


def test_incubation_by_history():
    made, quirk = project(rho=50), frozenset([Quirk.INCUBATION_BY_HISTORY])
    for incubating, ratio in ((s.E, 1), (s.EV, 0), (s.QE, 1), (s.QEV, 2)):
        state = np.zeros_like(busy_state(made))
        state[s.QS, :21], state[incubating, 5] = made.population.people, 100
        infections = [
            rates(made, state, each)[s.QS] - rates(made.with_parameters(p=0), state, each)[s.QS]
            for each in (frozenset(), quirk)
        ]
        assert infections[1].sum() / infections[0].sum() == pytest.approx(ratio)


def test_people_not_conserved():
    def final_population(made):
        return [
            each.states[PEOPLE_STATES].iloc[-1].sum()
            for each in both(made, Quirk.PEOPLE_NOT_CONSERVED)
        ]

    right, quirky = final_population(project())
    assert quirky < right - 10_000  # Survivors of severe illness vanish.
    right, quirky = final_population(
        project(row("vaccination"), row("household_isolation", value=100), pre=30, p=0.08)
    )
    assert quirky > right + 100_000  # Vaccinated people in quarantine are copied.


def test_totals_incomplete():
    right, quirky = both(project(report_death_HC=10), Quirk.TOTALS_INCOMPLETE)
    np.testing.assert_array_equal(right.states, quirky.states)
    np.testing.assert_allclose(
        quirky.daily.death_untreated_hospital, 0.1 * right.daily.death_untreated_hospital
    )
    assert (
        quirky.daily.death_deaths_from_covid.iloc[-1]
        < 0.9 * right.daily.death_deaths_from_covid.iloc[-1]
    )


def test_campaign_weeks_as_days():
    made = project(row("vaccination"), vac_campaign=14)
    same_results(
        como.simulate(made, edition=[Quirk.CAMPAIGN_WEEKS_AS_DAYS]),
        como.simulate(made.with_parameters(vac_campaign=2)),
    )


def test_quarantined_reinfection_copied():
    made = project(sigmaR=50)
    state = busy_state(made)
    copied = rates(made, state, frozenset([Quirk.QUARANTINED_REINFECTION_COPIED])) - rates(
        made, state
    )
    reinfections = (rates(made, state) - rates(made.with_parameters(sigmaR=0), state))[s.QER]
    np.testing.assert_allclose(copied[s.QR], reinfections, atol=1e-9)
    assert copied.sum() == pytest.approx(reinfections.sum())
    assert reinfections.sum() > 0


def test_school_counted_twice():
    school = settings_of(project()).school
    for closure, factor in ((25, 1.5), (50, 1), (100, 0)):
        closed = contacts([Quirk.SCHOOL_COUNTED_TWICE], row("school_closure", value=closure), s2h=0)
        np.testing.assert_allclose(closed - contacts([]), (factor - 1) * school, atol=1e-12)


def test_partial_closure_start():
    quirk, partial = Quirk.PARTIAL_CLOSURE_START, row("partial_school_closure", 40, 60)
    assert days_in_force(quirk, row("school_closure", 10, 20), partial) == [(10, 60)]
    assert days_in_force(quirk, row("school_closure", 70, 80), partial) == [(40, 60)]
    assert days_in_force(
        quirk, row("school_closure", 10, 20), row("partial_school_closure", 0, 60)
    ) == [(0, 60)]
    assert days_in_force(quirk, partial) == [(40, 60)]


def test_waned_never_vaccinated():
    right, quirky = both(
        project(row("vaccination", 100, 120), pre=80, omega=0.05, p=0), Quirk.WANED_NEVER_VACCINATED
    )
    assert right.states.SR.max() == 0
    assert quirky.daily.doses.iloc[-1] / right.daily.doses.iloc[-1] == pytest.approx(0.2, abs=0.02)


def test_reinfections_not_counted():
    right, quirky = both(project(pre=50, sigmaR=50), Quirk.REINFECTIONS_NOT_COUNTED)
    missing = (right.daily - quirky.daily).predicted_reported_and_unreported
    np.testing.assert_allclose(missing, right.states.ER / 3.5, atol=1e-6)
    assert missing.max() > 1000


@pytest.mark.parametrize("quirk", [Quirk.REINFECTIONS_NOT_COUNTED, Quirk.TOTALS_INCOMPLETE])
def test_the_audit_takes_off_one_quirk_of_counting(quirk):
    rows = row("vaccination", 10), row("breakthrough", value=60), row("household_isolation")
    made = project(*rows, days=300, p=0.05, mean_imports=0.1).replace(edition="v19")
    recounted = outcome_without(made, quirk).series
    rerun = outcome_of(solve(made, quirks=quirks_of("v19") - {quirk})).series
    np.testing.assert_equal(recounted, rerun)
    infections = "predicted_reported_and_unreported"
    assert recounted[infections].sum() > como.simulate(made).daily[infections].sum()


@pytest.mark.parametrize(
    ("edition", "oldest", "is_told"),
    [("v19", 1, True), ("v19", 500, False), ("corrected", 1, False)],
)
def test_arrivals_in_an_almost_empty_age_group_get_a_notice(edition, oldest, is_told):
    made = project(mean_imports=2).replace(edition=edition)
    people = made.population.replace(people=[*[1e5] * 20, oldest])
    causes = [each.cause for each in find_notices(made.replace(population=people))]
    assert any("the smallest group has only 1 person" in each for each in causes) == is_told
