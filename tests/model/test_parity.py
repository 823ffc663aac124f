"""The CoMo app's own numbers."""

import json
import logging

import numpy as np
import pytest

import como
from como.countries import all_countries, contact_matrices, find_country
from tests.support import FIXTURES, REFERENCE, assert_agrees, needs_reference, read_figures


def check(project, figures):
    _name, scenario, *kind, _suffix = figures.name.split(".")
    result = como.simulate(
        project, scenario, edition="corrected" if kind == ["corrected"] else None, solver="fixed"
    )
    assert_agrees(
        result.states if kind == ["states"] else result.daily,
        read_figures(figures),
        rounded=not kind,
    )


@pytest.mark.parametrize("figures", sorted(FIXTURES.glob("*.csv")), ids=lambda path: path.stem)
def test_fixture(figures):
    check(como.load(FIXTURES / f"{figures.name.split('.')[0]}.json"), figures)


@needs_reference
def test_every_reference_case(subtests, caplog):
    caplog.set_level(logging.ERROR)
    cases = [*REFERENCE.glob("*/*.baseline*.csv"), *REFERENCE.glob("*/*.hypothetical*.csv")]
    assert len(cases) >= 40
    for figures in cases:
        with subtests.test(figures.name):
            check(como.load(figures.with_name(figures.name.split(".")[0] + ".xlsx")), figures)


@needs_reference
def test_shipped_contacts_are_the_apps():
    for name, settings in json.loads((REFERENCE / "contacts.json").read_text()).items():
        expected = [settings[each] for each in ("home", "work", "school", "other")]
        np.testing.assert_allclose(
            contact_matrices(find_country(name).code), expected, rtol=0, atol=1e-12
        )


def test_every_country_can_start_a_project():
    countries = all_countries().values()
    assert sum(each.contacts_from == each.code for each in countries) == 152
    for country in countries:
        assert find_country(country.workbook_name or country.name) is country
        started = como.new_project(country.code)
        assert started.edition == "corrected"
        assert 2 < como.basic_reproduction_number(started) < 12
        assert ("borrowed" in started.notes) == (country.workbook_name is None)
