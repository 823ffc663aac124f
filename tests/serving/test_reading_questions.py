"""A drawing's request, whose large parts are read late."""

import json

import como
from como.callbacks.workspace import read_draft, read_question


def test_a_number_out_of_range_is_an_error_of_its_parameter():
    project = como.example("training").model_dump(mode="json")
    project["parameters"]["ward_beds"] = "VALUE"
    body = json.dumps({"workspace": {"project": project}}).replace('"VALUE"', "1e999")
    made, (problem,) = read_draft(read_question(body.encode())["workspace"])
    assert made is None and problem.paths == (("parameters", "ward_beds"),)
