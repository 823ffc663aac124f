"""Where a search starts: transmission that, stretch by stretch, keeps infections on the reports.

From a flat start the search would end in a worse optimum.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.ndimage import gaussian_filter1d, median_filter, uniform_filter1d

from como.aliases import Array
from como.analysis.calibration.anchor import anchor_residuals
from como.analysis.calibration.evidence import Evidence
from como.analysis.calibration.objective import Objective
from como.analysis.calibration.runs import scaled
from como.analysis.calibration.unknowns import DEATH_DELAY, STRETCH_DAYS, Unknowns
from como.analysis.death_reporting import is_share_given, share_in_use
from como.analysis.fatality import published_fatality
from como.analysis.observations import day_of
from como.model.coefficients import share_needing_hospital
from como.model.response import as_fitted
from como.model.solvers import quick_solver
from como.model.states import ALL_INCUBATING
from como.problems import InputError
from como.project import Project
from como.project.series import BY_WEEK, HOSPITAL_SERIES, SERIES

_LOOK_AHEAD = STRETCH_DAYS + 7  # Aiming at the stretch's own end would overshoot back and forth.
_STILL_ANCHORED = 5  # Standard deviations. A new survey or share of deaths calls for a new start.
_USUAL_SHARE_REPORTED, _USUAL_SHARE_ADMITTED = 0.06, 0.02
_UNSEEN_DAYS = 3
_WEEKS_A_SEASON = 17
_MOST_A_YEAR = 0.4  # Of people infected.


def first_guess(objective: Objective) -> Array:
    """The last calibration, carried on over newer reports, if it is still the better start."""
    unknowns, project = objective.unknowns, objective.unknowns.evidence.project
    incubating = _likely_incubating(unknowns)
    plain = unknowns.vector(
        transmission=unknowns.expected_r0,
        first_exposed=incubating[0],
        daily_imports=unknowns.usual_imports,
        death_delay_days=DEATH_DELAY,
        death_reporting=100,
        case_reporting=_likely_case_reporting(unknowns),
        **unknowns.hospital_values,
    )
    afresh = _following(objective, plain, incubating, 0)
    if not project.calibrated_days:
        return afresh
    try:
        earlier = carried_on(objective, project)
        run = objective.run(earlier)
    except InputError:  # It has been edited into something that cannot be run.
        return afresh
    to_beat = objective.residuals(afresh, objective.run(afresh)).cost
    holds = _is_anchored(objective, objective.modelled(earlier, run))
    return earlier if holds and objective.residuals(earlier, run).cost < to_beat else afresh


def carried_on(objective: Objective, earlier: Project) -> Array:
    """An earlier calibration, with transmission that follows any newer reports."""
    unknowns = objective.unknowns
    known = (day_of(earlier, earlier.calibrated_days) - unknowns.evidence.project.start).days
    is_kept = unknowns.first_days < (
        known - _UNSEEN_DAYS if known < unknowns.evidence.days else known
    )
    logs = unknowns.as_in(as_fitted(earlier))
    return _following(objective, logs, _likely_incubating(unknowns), int(is_kept.sum()))


def still_fits(evidence: Evidence, days: int) -> bool:
    """Whether the project's own calibration still suits the first days. An edit, a revised report
    or a new anchor leaves some months with residuals of one sign."""
    project = evidence.project
    if np.nansum(evidence.observed.get("seroprevalence", np.zeros(1))[days:]):
        return False
    share = share_in_use(project)
    if evidence.death_reporting and not math.isclose(share, evidence.death_reporting, rel_tol=1e-3):
        if is_share_given(project) or share < evidence.death_reporting:
            return False
        evidence = replace(evidence, death_reporting=share)  # The usual share has given way.
    objective = Objective(Unknowns(evidence.first(days)))
    logs = objective.unknowns.as_in(as_fitted(project))
    try:
        modelled = objective.modelled(logs, objective.run(logs))
    except InputError:
        return False
    seasons = (
        each
        for values in objective.likelihood.by_series(modelled).values()
        for each in np.array_split(values, max(1, len(values) // _WEEKS_A_SEASON))
    )
    return _is_anchored(objective, modelled) and all(abs(np.median(each)) < 1 for each in seasons)


def _is_anchored(objective: Objective, modelled: Mapping[str, Array]) -> bool:
    surveys = objective.likelihood.by_series(modelled).get("seroprevalence", np.zeros(0))
    anchoring = np.append(surveys, anchor_residuals(objective.unknowns.evidence, modelled))
    return bool(np.abs(anchoring).max() < _STILL_ANCHORED)


def _likely_case_reporting(unknowns: Unknowns) -> float:
    evidence = unknowns.evidence
    if not (evidence.project.is_seasonal and evidence.has("cases")):
        return 1
    share = np.nansum(evidence.observed["cases"]) / _likely_infections(unknowns).sum()
    return float(share / _USUAL_SHARE_REPORTED)


def _likely_incubating(unknowns: Unknowns) -> Array:
    return _likely_infections(unknowns) * unknowns.evidence.project.parameters.incubation_days


def _likely_infections(unknowns: Unknowns) -> Array:
    """By day: the shape of the reports, at about the size that the anchor gives."""
    evidence, project = unknowns.evidence, unknowns.evidence.project
    observed, days = evidence.observed, np.arange(evidence.days)
    shape = np.minimum(1, np.exp((days - 60) / 10))  # For a survey alone.
    if guides := [name for name in BY_WEEK if name in observed]:
        name = min(guides, key=lambda each: (each != "cases", SERIES[each].lag_days))
        lag = SERIES[name].lag_days
        known = ~np.isnan(observed[name])
        daily = np.interp(days + lag, days[known], np.maximum(0, observed[name][known]))
        # The median drops a backlog, and smoothing the logarithm keeps the early growth.
        weekly = median_filter(uniform_filter1d(daily, 7, mode="nearest"), 17, mode="nearest")
        shape = np.exp(gaussian_filter1d(np.log(np.abs(weekly) + 0.05), 5, mode="nearest"))
    if evidence.anchor == "survey":
        day = int(np.nanargmax(observed["seroprevalence"]))
        scale = unknowns.people * observed["seroprevalence"][day] / 100 / shape[: day + 1].sum()
    elif evidence.anchor == "fatality":
        fatality = 0.6 * np.average(published_fatality(project), weights=project.population.people)
        deaths = np.nansum(observed["deaths"]) * 100 / (evidence.death_reporting or 100)
        scale = deaths / fatality / shape.sum()
    elif project.is_seasonal:
        scale = _infections_this_season(evidence) / shape.sum()
    elif not evidence.has("cases"):
        scale = 1 / (_USUAL_SHARE_ADMITTED * (1 if evidence.has("admissions") else 3))
    else:
        scale = 1 / _USUAL_SHARE_REPORTED
    most = _MOST_A_YEAR * unknowns.people * min(1.5, max(1, evidence.days / 365))
    most *= 1 - project.parameters.immune_at_start / 100
    return shape * min(max(scale, 1), most / shape.sum()) + 0.01


def _infections_this_season(evidence: Evidence) -> float:
    """So far, as the hospital reports give them, or else the sentinel counts."""
    project, observed = evidence.project, evidence.observed
    if evidence.anchor == "reporting":
        return float(np.nansum(observed["cases"]) / evidence.sentinel_share)
    name = next(each for each in HOSPITAL_SERIES if each in observed)
    admitted = np.nanmean(observed[name]) * evidence.days
    admitted /= 1 if name == "admissions" else project.parameters.ward_days
    severe = share_needing_hospital(project, project.parameters.as_fractions())
    # Children are infected most, and seldom need a hospital.
    return float(admitted / (0.6 * np.average(severe, weights=project.population.people) + 1e-9))


def _following(objective: Objective, logs: Array, incubating: Array, kept: int) -> Array:
    """With transmission, after the first `kept` stretches, that follows the shape of
    `incubating`."""
    unknowns = objective.unknowns
    logs = np.clip(logs, *unknowns.bounds)
    if kept >= len(unknowns.first_days):
        return logs
    run, first_days = objective.run(logs), unknowns.first_days[kept:]
    carry, periods = quick_solver(run.solver), run.schedule.period_of_day
    state, factor = run.history[first_days[0]], 0.0
    values = unknowns.evidence.project.parameters
    # About what a factor of e adds to the daily growth.
    growth = 1.6 / (values.incubation_days + values.infectious_days)
    if kept:
        incubating = incubating * (state[ALL_INCUBATING].sum() + 1e-9) / incubating[first_days[0]]
    for stretch, (first, following) in enumerate(pairwise([*first_days, first_days[-1]]), kept):
        for _try in range(4):
            prepared = scaled(run, "transmission", np.exp(factor))
            history = carry(state, prepared, periods[first : first + _LOOK_AHEAD + 1], first)
            reached = max(1e-9, history[-1, ALL_INCUBATING].sum())
            miss = math.log(incubating[first + len(history) - 1] / reached)
            factor += np.clip(miss / (1 + growth * len(history)), -0.5, 0.5)
            factor = min(max(factor, -2), 1.2)
        logs[unknowns.part["transmission"].start + stretch] += factor
        prepared = scaled(run, "transmission", np.exp(factor))
        state = carry(state, prepared, periods[first : following + 1], first)[-1]
    return logs
