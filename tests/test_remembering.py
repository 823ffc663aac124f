"""What is remembered about a table must never outlive what it depends on."""

import pickle

import como
from como import Scenario, i18n
from tests.support import day, project, refusal, row


def test_an_error_in_remembered_rows_follows_their_scenario_and_the_language():
    made, wrong = project(), Scenario(name="One", rows=[row("masks", value=150)])
    assert "One, row 1" in refusal(made.replace, scenarios=[wrong])
    assert "Two, row 1" in refusal(made.replace, scenarios=[wrong.replace(name="Two")])
    before = i18n.language.set("fr")
    try:
        assert "One, ligne 1" in refusal(made.replace, scenarios=[wrong])
    finally:
        i18n.language.reset(before)


def test_a_checked_table_is_checked_again_in_another_field():
    made = project(row("masks"))
    assert "Observed data, row 1" in refusal(made.replace, observed=made.scenarios[0].rows)


def test_equal_projects_have_one_hash_however_they_were_made():
    made = project(row("masks")).replace(observed=[{"day": day(1), "cases": 3}])
    copies = (pickle.loads(pickle.dumps(made)), como.Project.model_validate(made.model_dump()))
    assert {made, *copies} == {made} != {made.replace(scenarios=project().scenarios)}
