"""The misses at any values of the unknowns, and how fast each changes with each of them."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress, run_batch
from como.analysis.calibration.misses import Misses, Targets
from como.analysis.calibration.runs import Course, Run
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.fatality import deaths_at_published_fatality
from como.analysis.serology import testing_positive
from como.model.reporting import cases_noticed, delayed
from como.model.simulation import solver_for
from como.project.parameters import PARAMETERS

_NUDGE = -1e-4  # Downwards, since a share at 100% cannot rise.
_COEFFICIENT = {"transmission": "transmission", "severity": "severe", "lethality": "fatality"}


class AnchorShift(NamedTuple):
    """Factors on what the number infected is worked out from."""

    infected: float = 1  # For each death, patient or case.
    deaths_reported: float = 1


NO_SHIFT = AnchorShift()


class Objective:
    def __init__(self, unknowns: Unknowns) -> None:
        self.unknowns = unknowns
        self.targets = Targets(unknowns.setting)
        days = np.arange(unknowns.setting.days)
        self._stretch_of_day = np.searchsorted(unknowns.first_days, days, "right") - 1

    def run(self, logs: Array) -> Run:
        project = self.unknowns.project_at(logs)
        return Run.of(project, self.unknowns.setting.days, solver_for(project, frozenset()))

    def modelled(
        self, logs: Array, run: Run, course: Course, more_reported: float = 1
    ) -> Mapping[str, Array]:
        """Daily series. Reporting follows `logs`, and needs no run of its own."""
        unknowns = self.unknowns
        reporting = unknowns.curve(logs, "case_reporting")[self._stretch_of_day]
        cases = cases_noticed(course.usually_reported, course.onset, reporting).sum(axis=1)
        deaths = course.deaths * more_reported * unknowns.death_reporting(logs) / 100
        infections = course.onset.sum(axis=1)
        return {
            "cases": delayed(cases, unknowns.case_delay),
            "deaths": delayed(deaths, unknowns.value(logs, "death_delay_days", 0)),
            "seroprevalence": testing_positive(course.with_antibodies, run.project.parameters),
            "admissions": course.admissions,
            "in_hospital": course.in_hospital,
            "on_wards": course.in_hospital - course.in_icu,
            "in_icu": course.in_icu,
            "scaled_infections": infections
            * unknowns.curve(logs, "severity")[self._stretch_of_day],
            "infections": infections,
            "noticed_cases": cases,
            "usually_noticed_cases": course.usually_reported.sum(axis=1),
            "true_deaths": course.deaths,
            "noticed_deaths": deaths,
            "published_deaths": deaths_at_published_fatality(
                run.project, run.schedule, course.onset_at_full_risk
            ),
        }

    def misses(
        self, logs: Array, run: Run, course: Course | None = None, shift: AnchorShift = NO_SHIFT
    ) -> Misses:
        modelled = self.modelled(logs, run, course or run.course, shift.deaths_reported)
        return self.targets.misses(modelled, shift.infected) + self.unknowns.surprises(logs)

    def slopes(self, logs: Array, run: Run, progress: Progress) -> Array:
        """Misses × unknowns. `run` is the one at `logs`."""
        here = self.misses(logs, run).sizes
        each = [
            (name, knot)
            for name, part in self.unknowns.part.items()
            for knot in range(part.stop - part.start)
        ]
        nudged = run_batch(partial(self._nudged, logs, run), each, progress, local=True)
        return (np.column_stack(list(nudged)) - here[:, None]) / _NUDGE

    def _nudged(self, logs: Array, run: Run, unknown: tuple[str, int]) -> Array:
        """The model is run again only from the first day on which the unknown acts."""
        unknowns, (name, knot), course = self.unknowns, unknown, run.course
        logs = logs.copy()
        logs[unknowns.part[name].start + knot] += _NUDGE
        if name in _COEFFICIENT:
            weights = unknowns.weights[name][:, knot]
            by_period = weights[self._stretch_of_day[run.schedule.first_days]]
            prepared = run.scaled(_COEFFICIENT[name], np.exp(_NUDGE * by_period))
            course = run.rerun(prepared, int(unknowns.first_days[np.flatnonzero(weights)[0]]))
        elif name in PARAMETERS and name != "death_delay_days":
            return self.misses(logs, self.run(logs)).sizes
        return self.misses(logs, run, course).sizes
