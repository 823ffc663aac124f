"""The burden of restrictions, against sums worked out by hand."""

import io

import pandas as pd
import pytest

import como
from como.analysis.outcome import outcome_of
from como.files.outputs.results_file import results_csv
from como.model.simulation import solve
from tests.support import day, project, row

ROWS = (
    row("distancing", 0, 13, 50),
    row("home_working", 10, 19, 30),
    row("shielding", 111, 400, 100),  # The run ends on day 120.
    row("travel_ban", 5, 5, 100),
    row("masks", 0, 400, 90),
    row("school_closure", 0, 6, 100, ages=(1, 2, 3)),
    row("partial_school_closure", 0, 13, 50),
)


def test_each_part_and_the_sum():
    made = project(*ROWS)
    young, older = sum(made.population.people[1:3]), made.population.people[3]
    school = 5 * (young + older / 2) / (young + older) + 5 / 2
    outcome = outcome_of(solve(made))
    parts = ("distancing", "home_working", "shielding", "travel_ban", "school")
    assert [outcome.total(f"burden_{each}") for each in parts] == pytest.approx(
        [7, 3, 10, 1, school]
    )
    assert outcome.total("burden") == pytest.approx(21 + school)
    assert outcome.ahead(14).total("burden") == pytest.approx(6 * 0.3 + 10)
    table = pd.read_csv(io.BytesIO(results_csv(made, [outcome])))
    assert table.baseline_burden_med.iloc[-1] == round(21 + school, 1)


def test_it_is_an_outcome_of_sweeps():
    grid = {"coverage:distancing": [0, 25, 100]}
    found = como.sweep(project(), grid, outcome="burden", window=(day(1), day(100)))
    assert found.table.burden.tolist() == pytest.approx([0, 25, 100])
