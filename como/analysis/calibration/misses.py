"""How far a run is from the reports and from its anchor, in standard deviations."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from como.aliases import Array
from como.analysis.calibration.cap import room_under_cap
from como.analysis.calibration.setting import Setting, anchored_days
from como.analysis.observations import weekly_blocks
from como.project.reports import HOSPITAL_SERIES, OCCUPANCY

TAIL = 4  # Degrees of freedom.
# Of a negative binomial weekly count, or of a week's mean occupancy.
DISPERSION = {"cases": 60, "deaths": 35} | dict.fromkeys(HOSPITAL_SERIES, 60)
_FEWEST_SURVEYED = 1000  # A survey that is the anchor must hold, however small it was.
MOST_REPORTED = 0.6  # Of infections. Past this, as past the cap, the anchor gives way.
_LEEWAY = 0.03  # Of an anchor.


@dataclass(frozen=True)
class Misses:
    """Heavy-tailed ones follow Student's t, so that a backlog or a sudden change does not steer
    the rest. The others are normal."""

    heavy_tailed: Array
    normal: Array

    def __add__(self, other: "Misses") -> "Misses":
        return Misses(
            np.concatenate((self.heavy_tailed, other.heavy_tailed)),
            np.concatenate((self.normal, other.normal)),
        )

    @property
    def sizes(self) -> Array:
        return np.concatenate((self.heavy_tailed, self.normal))

    @property
    def cost(self) -> float:
        return float(self.loss(self.sizes**2)[0].sum())

    @property
    def information(self) -> Array:
        """How much each miss tells. A heavy-tailed one tells less, and an outlier little."""
        weights = self.loss(self.sizes**2)[1]
        weights[: len(self.heavy_tailed)] *= (TAIL + 1) / (TAIL + 3)
        return weights

    def loss(self, squares: Array) -> Array:
        """With its slope and curvature, for SciPy. No curvature gives reweighted least squares."""
        heavy = np.arange(len(squares)) < len(self.heavy_tailed)
        loss = np.where(heavy, (TAIL + 1) * np.log1p(squares / TAIL), squares)
        slope = np.where(heavy, (TAIL + 1) / (TAIL + squares), 1)
        return np.array([loss, slope, np.zeros(len(squares))])


class Targets:
    def __init__(self, setting: Setting) -> None:
        self._setting, project = setting, setting.project
        self._weeks: dict[str, Array] = {}  # Weeks × days.
        self._seen = {}
        for name in DISPERSION.keys() & setting.observed.keys():
            blocks = weekly_blocks(setting.observed[name])
            weeks = np.zeros((len(blocks), setting.days))
            for week, block in zip(weeks, blocks, strict=True):
                week[block] = 1 / len(block) if name in OCCUPANCY else 1
            self._weeks[name] = weeks
            self._seen[name] = _steadied(weeks @ np.nan_to_num(setting.observed[name]), name)
        self._anchored = anchored_days(
            project, setting.observed.get("deaths", np.zeros(setting.days))
        )

    def misses(self, modelled: Mapping[str, Array], more_infected: float = 1) -> Misses:
        """`more_infected` moves any anchor but a survey, by that factor."""
        counts = [
            _steadied(self._weeks[name] @ modelled[name], name) - self._seen[name]
            for name in sorted(self._weeks)
        ]
        surveys = self._surveys(modelled["seroprevalence"])
        # Among several surveys, one may be wrong. One or two have to hold, as the anchor.
        doubted, trusted = np.split(surveys, [len(surveys) if len(surveys) > 2 else 0])
        normal = (trusted, self._anchor(modelled, more_infected), self._too_many_found(modelled))
        return Misses(np.concatenate((*counts, doubted)), np.concatenate(normal))

    def _too_many_found(self, modelled: Mapping[str, Array]) -> Array:
        """Fewer deaths for each case can mean more testing, but only up to a point."""
        if not {"cases", "deaths"} <= self._setting.observed.keys():
            return np.array([])
        found, infections = (
            modelled[name][::14] + 1e-9 for name in ("noticed_cases", "infections")
        )
        return np.maximum(0, np.log(found / infections / MOST_REPORTED)) / 0.15

    def anchoring(self, modelled: Mapping[str, Array]) -> Array:
        return np.concatenate((self._surveys(modelled["seroprevalence"]), self._anchor(modelled)))

    def above_published(self, modelled: Mapping[str, Array]) -> float:
        """The logarithm of fatality ÷ the published one."""
        true, published = (
            modelled[name][: self._anchored].sum() + 1e-9
            for name in ("true_deaths", "published_deaths")
        )
        return math.log(true / published)

    def _surveys(self, modelled: Array) -> Array:
        found = self._setting.observed.get("seroprevalence", np.array([]))
        days = np.flatnonzero(~np.isnan(found))
        size = max(_FEWEST_SURVEYED, self._setting.project.parameters.survey_size)
        ours, theirs = (np.arcsin(np.sqrt(each[days] / 100)) for each in (modelled, found))
        return 2 * math.sqrt(size) * (ours - theirs)

    def _anchor(self, modelled: Mapping[str, Array], more_infected: float = 1) -> Array:
        setting, project = self._setting, self._setting.project
        total = {name: values[: self._anchored].sum() + 1e-9 for name, values in modelled.items()}
        total["usually_noticed_cases"] /= more_infected
        total["scaled_infections"] *= more_infected
        above_published = self.above_published(modelled) + math.log(more_infected)
        room = room_under_cap(project, setting.anchor, modelled["infections"][: self._anchored])
        unreported = math.log(MOST_REPORTED * total["infections"] / total["noticed_cases"])
        if setting.anchor == "reporting":
            above_usual = math.log(total["noticed_cases"] / total["usually_noticed_cases"])
            sizes = [_either(above_usual, room)]
        elif setting.anchor == "hospital":
            sizes = [_either(math.log(total["scaled_infections"] / total["infections"]), room)]
        elif setting.anchor == "fatality":
            if "cases" in setting.observed:
                above_published = -_either(-above_published, unreported)
            sizes = [_either(above_published, room)]
        else:
            sizes = [min(0, room)]
            # With a known share too, nothing is left for the published fatality to say.
            if setting.death_reporting is None:
                missed = math.log(total["true_deaths"] / total["noticed_deaths"])
                sizes.append(_either(above_published, missed))
        return np.array(sizes) / _LEEWAY


def _either(one: float, other: float) -> float:
    """Zero where one is zero and the other is not negative: a smooth minimum.

    So an anchor holds while there is room, and gives way just enough when there is none.
    """
    return (one + other - math.hypot(one - other, _LEEWAY)) / 2


def _steadied(counts: Array, series: str) -> Array:
    """On this scale a negative binomial count has a standard deviation of about 1."""
    size = DISPERSION[series]
    return 2 * math.sqrt(size) * np.arcsinh(np.sqrt((np.maximum(counts, 0) + 0.375) / size))


def as_reported(expected: Array, series: str, random: np.random.Generator) -> Array:
    """Weekly counts, with the scatter that a calibration takes them to have."""
    size = DISPERSION[series]
    scattered = _steadied(expected, series) + random.standard_t(TAIL, expected.shape)
    counts = size * np.sinh(np.maximum(0, scattered) / (2 * math.sqrt(size))) ** 2 - 0.375
    return np.round(np.maximum(0, counts))
