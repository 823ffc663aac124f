"""Every public class refuses a wrong value with InputError, as the manual promises."""

import pytest
from pydantic import BaseModel

import como
from tests.support import day, project, refusal, row

CLASSES = [
    each
    for each in map(como.__getattr__, set(como.__all__) - {"__version__"})
    if isinstance(each, type) and issubclass(each, BaseModel)
]


@pytest.mark.parametrize("made", sorted(CLASSES, key=str), ids=lambda each: each.__name__)
def test_any_field_of_any_class(made):
    for name in (*made.model_fields, "misspelt"):
        assert refusal(made, **{name: object()})


def test_the_error_names_the_class_and_the_field():
    told = refusal(como.Row, intervention="masks", start=day(0), end="May", value=5, ages="11-21")
    assert told.splitlines() == [
        "Row.end: “May” is not a date. Write it as 2020-03-31.",
        "Row.ages: “11-21” is not valid here. Give a list, with each item by itself.",
    ]
    assert "Row.value: “half” is not a number" in refusal(row("masks").replace, value="half")
    assert "Parameters.ward_beds" in refusal(project().parameters.replace, ward_beds="many")


def test_a_value_inside_a_project_keeps_its_place():
    scenarios = [{"name": "Plan", "rows": [dict(row("masks")) | {"ages": "11-21"}]}]
    assert refusal(project().replace, scenarios=scenarios).startswith("Plan, row 1: “11-21”")
