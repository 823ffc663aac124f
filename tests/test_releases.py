"""Whatever a program could use in a release is still there."""

import pytest

import como
from scripts.public_interface import interface
from tests.support import ROOT, day, project

RELEASES = sorted((ROOT / "tests" / "releases").glob("*.txt"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_no_name_argument_flag_or_field_is_gone(release):
    promised = set(release.read_text(encoding="utf-8").splitlines())
    assert len(promised) > 1000
    assert sorted(promised - interface()) == []


def test_the_first_releases_names_give_the_same_things():
    made = project(days=60)
    allocations = como.allocate_vaccine(made, 1e6, day(5), 1e5, search=False)
    assert allocations.tried is allocations.strategies
    (axis,) = como.sweep(made, {"p": [0.01, 0.02]}).axes
    assert axis.dial.turn(made, 0.02).parameters.infection_probability == 0.02
