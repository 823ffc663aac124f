"""What a calibration may change, as one vector of logarithms, and the prior of each."""

import math
from datetime import timedelta
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.analysis.calibration.evidence import Evidence
from como.analysis.calibration.residuals import Residuals
from como.analysis.observations import take_off_day
from como.model.disease import COVID_R0
from como.model.reproduction import (
    basic_reproduction_number,
    generation_scale,
    r0_at_certain_infection,
)
from como.model.stretches import curve_on
from como.project import Project, Stretch
from como.project.ages import FIRST_EXPOSED_GROUP
from como.project.frozen import unchecked
from como.project.series import HOSPITAL_SERIES
from como.project.stretches import LEAST_DEATH_REPORTING

STRETCH_DAYS = 14
# The last stretches start so many days before the reports end. They are short, so that a new wave
# is followed; later infections are hardly in the reports yet.
_LAST_STRETCHES = (21, 14, 7)
# Times the usual step, so that the curves end where the reports are.
_LAST_REPORTING_STEP, _LAST_SEVERITY_STEP = 1.5, 3
_STRETCHES_A_KNOT = 2  # Severity and reporting change more slowly than transmission.
CASE_DELAY, DEATH_DELAY = 4, 9
# The usual size of one step of each random walk, from a whole stretch or knot to the next.
_STEPS = {"transmission": 0.13, "severity": 0.15, "lethality": 0.1, "case_reporting": 0.22}
_EARLY_STEP = 2.5  # Times that, until the outbreak is under way.
_EARLY_STRETCHES = 4
_ALL_DIGITS = 17
HIGHEST_LIKELY_R = 5
_LARGEST_LEAP = 1.6  # Of severity, from one knot to the next.
_ARRIVALS_A_MILLION = 0.05
# Parameters that are fitted if any of these series is reported.
HOSPITAL_PARAMETERS = {
    "ward_days": ("in_hospital", "on_wards"),
    "needs_icu": ("in_icu",),
    "icu_days": ("in_icu",),
    "ventilator_days": ("in_icu",),
}
FITTED_PARAMETERS = ("first_exposed", "daily_imports", "death_delay_days", *HOSPITAL_PARAMETERS)


class Unknowns:
    """`transmission` holds reproduction numbers, without the baseline's rows or any immunity."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence, project = evidence, evidence.project
        last = [day for each in _LAST_STRETCHES if (day := evidence.days - each) >= 7]
        regular = np.arange(0, max(1, min(last, default=0) - 6), STRETCH_DAYS)
        self.first_days = np.union1d(regular, last).astype(int)
        slow = regular[::_STRETCHES_A_KNOT]
        has_cases, has_deaths = (name in evidence.observed for name in ("cases", "deaths"))
        knots = {
            "transmission": (self.first_days, True),
            "severity": (np.union1d(slow, last[:1]), evidence.has("deaths", *HOSPITAL_SERIES)),
            "lethality": (
                np.union1d(slow, last[:1]),
                has_deaths and evidence.has(*HOSPITAL_SERIES),
            ),
            "case_reporting": (np.union1d(slow, last), has_cases),
        }
        self.knot_days = {
            name: days[: None if is_on else 0] for name, (days, is_on) in knots.items()
        }
        sizes = {
            **{name: len(days) for name, days in self.knot_days.items()},
            **{name: int(evidence.has(*series)) for name, series in HOSPITAL_PARAMETERS.items()},
            "first_exposed": 1,
            "daily_imports": 1,
            "death_delay_days": int(has_deaths),
            "death_reporting": int(evidence.death_reporting is None),
        }
        edges = pairwise([0, *accumulate(sizes.values())])
        self.part = {name: slice(*edge) for name, edge in zip(sizes, edges, strict=True)}
        self.count = sum(sizes.values())
        self.names = [name for name, size in sizes.items() for _each in range(size)]
        # How much each knot counts in each stretch, and so the first day on which it acts.
        self.weights = {
            name: _between(days, self.first_days) for name, days in self.knot_days.items()
        }
        self.acts_from = np.zeros(self.count, int)
        for name, weights in self.weights.items():
            self.acts_from[self.part[name]] = self.first_days[(weights > 0).argmax(axis=0)]
        self._starts = [project.start + timedelta(days=day) for day in self.first_days.tolist()]
        self.people = sum(project.population.people)
        self.highest_r0 = r0_at_certain_infection(project)

    @cached_property
    def take_off(self) -> int:
        """The stretch in which the reports first show an outbreak."""
        return min(take_off_day(self.evidence.observed) // STRETCH_DAYS, len(self.first_days) - 1)

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        project = self.evidence.project
        room = project.population.people[FIRST_EXPOSED_GROUP - 1]
        room *= 1 - project.parameters.immune_at_start / 100
        ranges = {
            "transmission": (0.05, 30),
            "severity": (1e-3, 100),
            "lethality": (0.02, 20),
            **dict.fromkeys(HOSPITAL_PARAMETERS, (1, 60)),
            "first_exposed": (room * 1e-9 + 1e-9, room / 2 + 2e-9),
            "daily_imports": (1e-4, 1 + self.people / 1e4),
            "case_reporting": (1e-8 if project.is_seasonal else 1e-4, 100),
            "death_delay_days": (2, 25),
            "death_reporting": (LEAST_DEATH_REPORTING, 100),
        }
        low, high = (self.vector(**{n: each[end] for n, each in ranges.items()}) for end in (0, 1))
        return low, high

    def vector(self, **values: float | Array) -> Array:
        logs = np.zeros(self.count)
        for name, value in values.items():
            logs[self.part[name]] = np.log(value)
        return logs

    def curve(self, logs: Array, name: str) -> Array:
        """By stretch."""
        return np.exp(self.weights[name] @ logs[self.part[name]])

    def value(self, logs: Array, name: str, otherwise: float = math.nan) -> float:
        return next(map(math.exp, logs[self.part[name]]), otherwise)

    def death_reporting(self, logs: Array) -> float:
        return min(100, self.value(logs, "death_reporting", self.evidence.death_reporting or 100))

    @property
    def case_delay(self) -> float:
        own = self.evidence.project.parameters.case_delay_days
        return own or CASE_DELAY * ("cases" in self.evidence.observed)

    @property
    def usual_imports(self) -> float:
        return max(0.1, _ARRIVALS_A_MILLION * self.people / 1e6)

    @property
    def hospital_values(self) -> dict[str, float]:
        values = self.evidence.project.parameters
        return {name: max(1, getattr(values, name)) for name in HOSPITAL_PARAMETERS}

    def project_at(self, logs: Array, digits: int = _ALL_DIGITS) -> Project:
        """R0 is the highest transmission up to the start of the outbreak's growth."""
        project = self.evidence.project

        def rounded(value: float) -> float:
            return float(value if digits == _ALL_DIGITS else f"{value:.{digits}g}")

        curves = {name: self.curve(logs, name) for name in _STEPS}
        r0 = curves["transmission"][max(0, self.take_off - 1) : self.take_off + 2].max()
        chance = min(1, rounded(r0 / self.highest_r0))
        curves["transmission"] /= chance * self.highest_r0
        blank = Stretch(start=project.start, death_reporting=rounded(self.death_reporting(logs)))
        by_stretch = zip(*(map(rounded, each.tolist()) for each in curves.values()), strict=True)
        stretches = tuple(
            unchecked(blank, start=start, **dict(zip(curves, own, strict=True)))
            for start, own in zip(self._starts, by_stretch, strict=True)
        )
        values = dict(vars(project.parameters))
        values |= {"infection_probability": chance, "case_delay_days": self.case_delay}
        for name in FITTED_PARAMETERS:
            values[name] = rounded(self.value(logs, name, values[name]))
        parameters = unchecked(project.parameters, **values)
        return unchecked(project, parameters=parameters, stretches=stretches)

    @cached_property
    def expected_r0(self) -> float:
        project = self.evidence.project
        return COVID_R0 if project.is_covid else max(basic_reproduction_number(project), 0.5)

    def as_in(self, project: Project) -> Array:
        """The values of an earlier calibration, whose last stretch goes on."""
        values, shift = project.parameters, (self.evidence.project.start - project.start).days
        knots = {
            name: np.maximum(curve_on(project, name, days + shift), 1e-9)
            for name, days in self.knot_days.items()
        }
        knots["transmission"] *= max(1e-9, values.infection_probability * self.highest_r0)
        return self.vector(
            **knots,
            **{name: max(1, getattr(values, name)) for name in HOSPITAL_PARAMETERS},
            first_exposed=values.first_exposed or 1e-9,
            daily_imports=values.daily_imports or 1e-9,
            death_delay_days=values.death_delay_days or DEATH_DELAY,
            death_reporting=project.stretches[-1].death_reporting or 100,
        )

    @cached_property
    def _step_sizes(self) -> dict[str, Array]:
        sizes = {}
        for name, days in self.knot_days.items():
            usual_gap = STRETCH_DAYS * (1 if name == "transmission" else _STRETCHES_A_KNOT)
            sizes[name] = _STEPS[name] * np.sqrt(np.diff(days) / usual_gap)
        sizes["transmission"][:-1][: self.take_off + _EARLY_STRETCHES - 1] *= _EARLY_STEP
        sizes["transmission"][-1:] *= generation_scale(self.evidence.project)
        sizes["case_reporting"][-2:] *= _LAST_REPORTING_STEP
        sizes["severity"][-1:] *= _LAST_SEVERITY_STEP
        return sizes

    def priors(self, logs: Array) -> Residuals:
        """How far the values are from what would be expected without any reports."""
        part = {name: logs[each] for name, each in self.part.items()}
        steps = {name: np.diff(part[name]) / size for name, size in self._step_sizes.items()}
        # The last stretch sets the whole projection on few reports, so it may not leap.
        steps["transmission"], last_step = np.split(steps["transmission"], [-1])
        usual = [
            last_step,
            # Heavy tails alone would let it leap tenfold, to spare infections after a survey.
            np.maximum(0, np.abs(np.diff(part["severity"])) - math.log(_LARGEST_LEAP)) / 0.05,
            (part["transmission"][:1] - math.log(self.expected_r0)) / 0.4,
            np.maximum(0, part["transmission"] - math.log(HIGHEST_LIKELY_R)) / 0.1,
            (part["first_exposed"] - math.log(10)) / 3,
            (part["daily_imports"] - math.log(self.usual_imports)) / 1.5,
            (part["death_delay_days"] - math.log(DEATH_DELAY)) / 0.3,
            (part["death_reporting"] - math.log(100)) / 5,
            # A few sentinel clinics may see any share of the cases.
            part["case_reporting"][:1] / (30 if self.evidence.project.is_seasonal else 3),
            part["severity"][:1] / 3,
            part["lethality"][:1] / 0.5,
            *((part[name] - math.log(own)) / 0.4 for name, own in self.hospital_values.items()),
        ]
        return Residuals(np.concatenate(list(steps.values())), np.concatenate(usual))


def _between(knot_days: NDArray[np.intp], first_days: NDArray[np.intp]) -> Array:
    """Stretches × knots, for straight lines between the knots."""
    lines = [np.interp(first_days, knot_days, row) for row in np.eye(len(knot_days))]
    return np.array(lines).reshape(len(knot_days), len(first_days)).T
