"""What holds the number infected, which the reports do not show."""

import math
from collections.abc import Mapping

import numpy as np

from como.aliases import Array
from como.analysis.calibration.evidence import Evidence
from como.project import Project
from como.project.stretches import Anchor

# The cap, past which an anchor gives way. Without it, an anchor that asks for too many infections
# would be met with an absurd R0.
MOST_IMMUNE: dict[Anchor, float] = {
    "fatality": 0.7,
    "hospital": 0.7,
    "reporting": 0.7,
    "survey": 0.9,
}
_AT_THE_CAP = 0.03
MOST_REPORTED = 0.6  # Of infections. Past this too, the anchor gives way.
_LEEWAY = 0.03


def room_under_cap(project: Project, anchor: Anchor, infections: Array) -> float:
    """The logarithm of how many times more daily `infections` the cap would allow. Those whose
    immunity has waned no longer count."""
    values = project.parameters
    waned = np.arange(len(infections)) / (365 * values.immunity_years)
    immune = np.logaddexp.accumulate(np.log(np.maximum(infections, 1e-12)) + waned) - waned
    susceptible = sum(project.population.people) * (1 - values.immune_at_start / 100)
    return float(math.log(MOST_IMMUNE[anchor] * susceptible + 1e-9) - immune.max())


def is_at_cap(project: Project, anchor: Anchor, infections: Array) -> bool:
    return room_under_cap(project, anchor, infections) < _AT_THE_CAP


def above_published(evidence: Evidence, modelled: Mapping[str, Array]) -> float:
    """The logarithm of fatality ÷ the published one."""
    true, published = (
        modelled[name][: evidence.anchored_days].sum() + 1e-9
        for name in ("true_deaths", "published_deaths")
    )
    return math.log(true / published)


def anchor_residuals(
    evidence: Evidence, modelled: Mapping[str, Array], more_infected: float = 1
) -> Array:
    """`modelled` begins with the run. `more_infected` moves any anchor but a survey."""
    days = evidence.anchored_days
    total = {name: values[:days].sum() + 1e-9 for name, values in modelled.items()}
    deadlier = above_published(evidence, modelled) + math.log(more_infected)
    room = room_under_cap(evidence.project, evidence.anchor, modelled["infections"][:days])
    if evidence.anchor == "reporting":
        usual = total["usually_noticed_cases"]
        if evidence.project.is_seasonal:
            usual = evidence.sentinel_share * total["infections"]
        found = more_infected * total["noticed_cases"] / usual
        sizes = [_either(math.log(found), room)]
    elif evidence.anchor == "hospital":
        severity = more_infected * total["scaled_infections"] / total["infections"]
        sizes = [_either(math.log(severity), room)]
    elif evidence.anchor == "fatality":
        if "cases" in evidence.observed:
            unreported = math.log(MOST_REPORTED * total["infections"] / total["noticed_cases"])
            deadlier = -_either(-deadlier, unreported)
        sizes = [_either(deadlier, room)]
    else:
        sizes = [min(0, room)]
        # With a known share too, nothing is left for the published fatality to say.
        if evidence.death_reporting is None:
            sizes.append(
                _either(deadlier, math.log(total["true_deaths"] / total["noticed_deaths"]))
            )
    return np.array(sizes) / _LEEWAY


def too_many_found(evidence: Evidence, modelled: Mapping[str, Array]) -> Array:
    """Fewer deaths for each case can mean more testing, but only up to a point."""
    if not {"cases", "deaths"} <= evidence.observed.keys():
        return np.array([])
    found, infections = (modelled[name][::14] + 1e-9 for name in ("noticed_cases", "infections"))
    return np.maximum(0, np.log(found / infections / MOST_REPORTED)) / 0.15


def _either(one: float, other: float) -> float:
    """Zero where one is zero and the other is not negative: a smooth minimum.

    So an anchor holds while there is room, and gives way just enough when there is none.
    """
    return (one + other - math.hypot(one - other, _LEEWAY)) / 2
