"""What must hold of the corrected equations, whatever the inputs."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import como
from como.model import states as s
from como.model.age_vectors import LANES
from como.model.kernel import rates_of_change
from como.model.solvers import solve_adaptive, solve_fixed, solve_scipy
from como.project.editions import Quirk
from como.project.interventions import INTERVENTIONS
from como.project.vaccine import vaccine_of
from tests.model.kernel_inputs import busy_state, prepare, rates
from tests.strategies import DAYS, projects
from tests.support import PEOPLE_STATES, day, row


def for_solvers(project):
    state, prepared, schedule = prepare(project)
    return state, prepared, schedule.period_of_day


@given(projects(), st.sampled_from(["fixed", "scipy"]))
def test_people_are_conserved_and_never_negative(project, solver):
    # With every death reported and one death rate, the counters account for all who leave.
    population = project.population.replace(deaths=[0] * 21)
    project = project.replace(population=population).with_parameters(report_death_HC=100)
    states = como.simulate(project, solver=solver).states
    born = np.dot(population.births, population.people) * np.arange(len(states))
    np.testing.assert_allclose(
        states[PEOPLE_STATES].sum(axis=1) + states["CM"], sum(population.people) + born, rtol=1e-11
    )
    solve = solve_fixed if solver == "fixed" else solve_scipy
    assert solve(*for_solvers(project)).min() >= (0 if solver == "fixed" else -1e-6 * s.ROWS * 21)


@given(projects())
def test_the_population_changes_by_births_less_deaths(project):
    project = project.with_parameters(
        report_death_HC=100, report_natdeathI=100, report_natdeathCL=100
    )
    state = busy_state(project)
    change = rates(project, state, on_day=40)
    uninfected = [each for each in range(s.PEOPLE) if each not in s.INFECTED]
    other_deaths = (state[uninfected, :21] @ project.population.deaths).sum()
    births = np.dot(project.population.births, project.population.people)
    assert change[: s.PEOPLE].sum() == pytest.approx(
        births - other_deaths - change[s.CM].sum(), abs=1e-6
    )


@given(projects(), st.frozensets(st.sampled_from(Quirk)))
def test_compiled_kernel_equals_the_same_source_in_numpy(project, quirks):
    state, change = busy_state(project), np.zeros((s.ROWS, LANES))
    _start, (run, periods), schedule = prepare(project, quirks)
    rates_of_change(
        40.0,
        state,
        run.view(np.recarray)[0],
        periods.view(np.recarray)[schedule.period_of_day[40]],
        change,
    )
    np.testing.assert_allclose(
        rates(project, state, quirks, 40), change[:, :21], rtol=1e-9, atol=1e-8
    )
    assert not change[:, 21:].any()


EXPOSED = list(s.INCUBATING)
# The states whose rate of change a row moves, and which way.
EFFECTS = {
    **dict.fromkeys(
        ("distancing", "masks", "handwashing", "shielding", "travel_ban"), (EXPOSED, -1)
    ),
    **dict.fromkeys(("home_working", "school_closure", "partial_school_closure"), (EXPOSED, -1)),
    **dict.fromkeys(("self_isolation", "screening"), ([s.X], 1)),
    **dict.fromkeys(("vaccination", "doses"), ([s.V], 1)),
    "vaccine_efficacy": ([s.EV], -1),
    "vaccinated_severity": ([s.HCICU], 1),
    "household_isolation": ([s.QS], 1),
    "mass_testing": ([s.Z], 1),
    "dexamethasone": ([s.CM], -1),
    "added_ward_beds": ([s.H], 1),
    "added_icu_beds": ([s.ICU], 1),
    "added_ventilators": ([s.VENT], 1),
    "transmissibility": (EXPOSED, 1),
    "lethality": ([s.CM], 1),
    "breakthrough": ([s.ER], 1),
}


# The two others act only later, and tests/policies has them.
@pytest.mark.parametrize("name", sorted(INTERVENTIONS.keys() - {"second_doses", "back_to_normal"}))
@settings(max_examples=8)
@given(projects())
def test_each_intervention_moves_its_rate_the_right_way(name, project):
    # Closures also move contacts into the home; that part is tested on its own below.
    project = project.with_parameters(
        w2h=0,
        s2h=0,
        sigmaR=0,
        vaccine_eff=10,
        sigmaEV=5,
        vaccine_delay=0,
        one_dose_infection=100,
        one_dose_severe=100,
        age_cocoon=65,
        ward_beds=900,
        icu_beds=600,
        ventilators=300,
    )
    needed = [row("self_isolation")] if name == "screening" else []
    without, with_it = (
        project.replace(scenarios=[{"name": "b", "rows": rows}])
        for rows in (needed, [*needed, row(name)])
    )
    moved, direction = EFFECTS[name]
    state = busy_state(project)
    assert direction * (rates(with_it, state) - rates(without, state))[moved].sum() > 0


@given(
    projects(without=INTERVENTIONS),
    st.sampled_from([("home_working", "w2h"), ("school_closure", "s2h")]),
)
def test_closures_move_contacts_into_the_home(project, closure):
    project = project.replace(scenarios=[{"name": "b", "rows": [row(closure[0])]}])
    low, high = (
        rates(project.with_parameters(**{closure[1]: value}), busy_state(project))
        for value in (0, 50)
    )
    assert high[EXPOSED].sum() > low[EXPOSED].sum()


@given(projects())
def test_a_later_end_leaves_earlier_days_unchanged(project):
    longer = project.replace(end=day(DAYS + 30))
    for solver, tolerance in (("fixed", 0), ("scipy", 1e-4)):
        short, long = (
            como.simulate(each, solver=solver).daily.drop(columns="rt")[:DAYS]
            for each in (project, longer)
        )
        # Doses that protect only after the end are an estimate; test_vaccine.py has their values.
        pending = short.index[DAYS - vaccine_of(project).delay_days :]
        short, long = (
            each.assign(doses=each.doses.mask(each.index.isin(pending), 0))
            for each in (short, long)
        )
        # The adaptive solver's last step is cut short at the end, so it may differ by its own
        # error.
        assert ((short - long).abs() <= tolerance * (1 + long.abs().max())).all(axis=None)


@settings(max_examples=8)
@given(projects())
def test_fixed_converges_to_scipy_at_first_order(project):
    prepared = for_solvers(project)
    exact = solve_scipy(*prepared).sum(axis=2)
    errors = [
        np.abs(solve_fixed(*prepared, steps_a_day=steps).sum(axis=2) - exact).max()
        for steps in (20, 80, 320)
    ]
    assert errors[1] < errors[0] / 3
    assert errors[2] < errors[1] / 3
    assert errors[2] < 0.005 * exact.max()


@settings(max_examples=12)
@given(projects())
def test_the_compiled_adaptive_method_agrees_with_scipys(project):
    prepared = for_solvers(project)
    exact, quick = (solve(*prepared).sum(axis=2) for solve in (solve_scipy, solve_adaptive))
    assert (np.abs(quick - exact) <= 1e-4 * np.maximum(1, exact.max(axis=0))).all()
