"""The residuals at any values of the unknowns, and their Jacobian."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress, run_batch
from como.analysis.calibration.anchor import anchor_residuals, too_many_found
from como.analysis.calibration.residuals import Likelihood, Residuals
from como.analysis.calibration.runs import baseline_run, rerun, scaled
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.fatality import deaths_at_published_fatality
from como.analysis.serology import measured_seroprevalence
from como.model import readings as r
from como.model.carrying import Readout
from como.model.compiled import sum_over_ages
from como.model.reporting import Reporting
from como.model.run import Run
from como.model.states import IN_ICU, INSIDE
from como.project.multiplying import with_multiplied
from como.project.parameters import PARAMETERS
from como.project.series import SERIES

_NUDGE = -1e-4  # Downwards, since a share at 100% cannot rise.
_COEFFICIENT = {"transmission": "transmission", "severity": "severe", "lethality": "fatality"}
_DELAYS = {each.delay for each in SERIES.values()}
_RUN_IN_DAYS = 56  # Before a window, for the reports that arrive late in it.


class Shift(NamedTuple):
    """Factors on what a calibration takes as known."""

    infected: float = 1  # For each death, patient or case.
    deaths_reported: float = 1
    incubation_days: float = 1
    infectious_days: float = 1

    @property
    def of_durations(self) -> dict[str, float]:
        return {name: factor for name, factor in self._asdict().items() if name in PARAMETERS}


NO_SHIFT = Shift()


class Objective:
    """Over all days; or, with `settled`, only over a window from its day. What acts before that
    day then keeps the values of `settled`, and is not run again."""

    def __init__(self, unknowns: Unknowns, settled: tuple[int, Array] | None = None) -> None:
        self.unknowns, evidence = unknowns, unknowns.evidence
        self._first, self._state, self._earlier = 0, None, dict[str, Array]()
        self.free, observed = np.arange(unknowns.count), evidence.observed
        if settled:
            day, logs = settled
            whole = Objective(unknowns)
            run = whole.run(logs)
            self._first = max(0, day - _RUN_IN_DAYS)
            self._state = run.history[self._first].copy()
            self._earlier = {n: v[: self._first] for n, v in whole.modelled(logs, run).items()}
            self.free = np.flatnonzero(unknowns.acts_from >= day)
            is_new = np.arange(evidence.days) >= day
            observed = {n: np.where(is_new, v, np.nan)[self._first :] for n, v in observed.items()}
        self.likelihood = Likelihood(observed, evidence.project.parameters.survey_size)
        days = np.arange(self._first, evidence.days)
        self._stretch_of_day = np.searchsorted(unknowns.first_days, days, "right") - 1

    def run(self, logs: Array, shift: Shift = NO_SHIFT) -> Run:
        project = with_multiplied(self.unknowns.project_at(logs), shift.of_durations)
        return baseline_run(project, range(self._first, self.unknowns.evidence.days), self._state)

    def modelled(
        self, logs: Array, run: Run, readout: Readout | None = None, shift: Shift = NO_SHIFT
    ) -> Mapping[str, Array]:
        """Daily series. Reporting follows `logs`, and needs no run of its own."""
        unknowns, readout = self.unknowns, readout or run.readout
        by_age, totals, states = readout.by_age, readout.totals.T, readout.states
        reporting = Reporting(
            unknowns.curve(logs, "case_reporting")[self._stretch_of_day],
            unknowns.case_delay,
            np.full(len(states), shift.deaths_reported * unknowns.death_reporting(logs)),
            unknowns.value(logs, "death_delay_days", 0),
        )
        noticed = reporting.cases_noticed(by_age[r.REPORTED_CASES], by_age[r.ONSET])
        cases, infections = sum_over_ages(noticed), totals[r.ONSET]
        deaths = reporting.deaths_noticed(totals[r.DEATHS_FROM_COVID])
        in_hospital, in_icu = (states[:, each].sum(axis=1) for each in (INSIDE, IN_ICU))
        return {
            "cases": reporting.late_cases(cases),
            "deaths": reporting.late_deaths(deaths),
            "seroprevalence": measured_seroprevalence(states, run.project.parameters),
            "admissions": totals[r.ADMISSIONS],
            "in_hospital": in_hospital,
            "on_wards": in_hospital - in_icu,
            "in_icu": in_icu,
            "scaled_infections": infections
            * unknowns.curve(logs, "severity")[self._stretch_of_day],
            "infections": infections,
            "noticed_cases": cases,
            "usually_noticed_cases": totals[r.REPORTED_CASES],
            "true_deaths": totals[r.DEATHS_FROM_COVID],
            "noticed_deaths": deaths,
            "published_deaths": deaths_at_published_fatality(
                run.project, run.schedule, by_age[r.ONSET_AT_FULL_RISK]
            ),
        }

    def residuals(
        self, logs: Array, run: Run, readout: Readout | None = None, shift: Shift = NO_SHIFT
    ) -> Residuals:
        evidence, modelled = self.unknowns.evidence, self.modelled(logs, run, readout, shift)
        held = [too_many_found(evidence, modelled)]
        if self._first < evidence.anchored_days:
            held.append(anchor_residuals(evidence, self._since_start(modelled), shift.infected))
        anchoring = Residuals(np.zeros(0), np.concatenate(held))
        return self.likelihood.residuals(modelled) + anchoring + self.unknowns.priors(logs)

    def _since_start(self, modelled: Mapping[str, Array]) -> Mapping[str, Array]:
        if not self._first:
            return modelled
        return {name: np.concatenate((self._earlier[name], modelled[name])) for name in modelled}

    def jacobian(self, logs: Array, run: Run, progress: Progress) -> Array:
        """Residuals × free unknowns. `run` is the one at `logs`."""
        here = self.residuals(logs, run).values
        nudged = run_batch(
            partial(self._nudged, logs, run), self.free.tolist(), progress, local=True
        )
        return (np.column_stack(list(nudged)) - here[:, None]) / _NUDGE

    def _nudged(self, logs: Array, run: Run, unknown: int) -> Array:
        """The model is run again only from the first day on which the unknown acts."""
        unknowns, readout = self.unknowns, run.readout
        name, logs = unknowns.names[unknown], logs.copy()
        logs[unknown] += _NUDGE
        if name in _COEFFICIENT:
            weights = unknowns.weights[name][:, unknown - unknowns.part[name].start]
            by_period = weights[self._stretch_of_day[run.schedule.first_days]]
            prepared = scaled(run, _COEFFICIENT[name], np.exp(_NUDGE * by_period))
            readout = rerun(run, prepared, int(unknowns.acts_from[unknown]) - self._first)
        elif name in PARAMETERS and name not in _DELAYS:
            return self.residuals(logs, self.run(logs)).values
        return self.residuals(logs, run, readout).values
