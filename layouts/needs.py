"""What each kind of page needs from a drawing, besides its charts and panels."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from como.figures.stretches import coming_steps
from como.figures.study import Study
from como.layouts.in_force import in_force_facts
from como.layouts.policy_cards import policy_cards


class Needs(NamedTuple):
    ranges: bool = False
    scenarios: int | None = None  # Where it shows only the first ones, it waits for no others.
    banded: Callable[[Study], int] | None = None  # The only scenario that has its band drawn.
    has_chips: bool = False  # They name the scenarios, so a crowded legend need not.
    is_projected: bool = False
    facts: Mapping[str, Callable[[Study], object]] = {}  # For the browser's controls.


def _in_force(study: Study) -> object:
    return in_force_facts(study.project)


# By the first part of a page's address.
NEEDS = {
    "calibrate": Needs(
        ranges=True,
        scenarios=1,
        banded=lambda _study: 0,
        facts={"inForce": _in_force, "coming": lambda study: coming_steps(study.project)},
    ),
    "scenarios": Needs(
        ranges=True,
        banded=lambda study: study.valid_index(study.view.scenario),
        facts={"inForce": _in_force, "policies": policy_cards},
    ),
    "compare": Needs(ranges=True, has_chips=True),
    "analyses": Needs(ranges=True),
    "export": Needs(ranges=True),
    "board": Needs(is_projected=True),
}
