"""Fitting the baseline to reports: a start for calibration by eye, not a replacement for it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.stats import qmc

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.dials import Dial, RowsDial, StartDial, find_dial, with_rows
from como.analysis.likelihood import Target, target_of
from como.analysis.observations import MODELLED, Agreement, agreement, on_run_days
from como.analysis.runs import last_outcome
from como.i18n import _, format_period
from como.problems import InputError, bad_input
from como.project import Project
from como.project.ages import FIRST_EXPOSED_GROUP
from como.project.editions import Quirk, quirks_of
from como.project.parameters import PARAMETERS
from como.project.parts import SERIES_LABELS
from como.project.units import Unit

MOST_FREE = 12
START_RANGE = 60  # Days either way.
_STARTS, _SCREENED = 4, 64
_TRADE_OFF = 0.9  # A correlation between two estimates.
_ON_BOUND = 0.002  # Of the range.


class Axis(NamedTuple):
    """A dial as a number from 0 to 1, on a log scale where its effect is proportional."""

    dial: Dial
    low: float
    high: float
    log: bool

    def value(self, place: float) -> float:
        place = min(max(place, 0), 1)
        return float(
            self.low * (self.high / self.low) ** place
            if self.log
            else self.low + place * (self.high - self.low)
        )

    def place(self, value: float) -> float:
        value = min(max(value, self.low), self.high)
        return (
            math.log(value / self.low, self.high / self.low)
            if self.log
            else (value - self.low) / (self.high - self.low)
        )


class Estimate(NamedTuple):
    dial: Dial
    before: float
    after: float
    low: float  # The 95% interval.
    high: float
    on_bound: bool
    vague: bool  # The reports say little about it.


class Errors(NamedTuple):
    before: Agreement | None
    after: Agreement | None
    held_out: Agreement | None  # After the fit, on weeks that it did not see.


@dataclass(frozen=True)
class Fit:
    project: Project  # With the fitted values.
    estimates: list[Estimate]
    trade_offs: list[tuple[Dial, Dial]]
    errors: dict[str, Errors]
    first: date  # The curves and the reports have a value for each day from this one.
    window: tuple[date, date]
    observed: dict[str, Array]
    before: dict[str, Array]
    after: dict[str, Array]

    def is_in(self, project: Project) -> bool:
        return all(each.dial.value(project) == each.after for each in self.estimates)

    @property
    def table(self) -> pd.DataFrame:
        """A row for each free value: before, after and the 95% interval."""

        def row(each: Estimate) -> list[object]:
            figures = (each.before, each.after, each.low, each.high)
            is_date = isinstance(each.dial, StartDial)
            return [*(date.fromordinal(round(x)) if is_date else x for x in figures), each.on_bound]

        columns = ["before", "after", "low", "high", "on_bound"]
        return pd.DataFrame(
            map(row, self.estimates),
            pd.Index([each.dial.key for each in self.estimates], name="free"),
            columns,
        )


@dataclass(frozen=True)
class _Problem:
    project: Project  # The baseline alone.
    axes: Sequence[Axis]
    first: date
    days: int
    targets: Sequence[Target] = ()

    def curves(self, project: Project) -> dict[str, Array]:
        """On the fit's own calendar, which does not move with the start date."""
        series, shift = last_outcome(project).series, (project.start - self.first).days
        before_start = {"seroprevalence": 100 - project.parameters.serology_specificity}
        return {
            name: np.concatenate(
                (
                    np.full(max(shift, 0), before_start.get(name, 0.0)),
                    series[modelled][max(-shift, 0) :],
                )
            )[: self.days]
            for name, modelled in MODELLED.items()
        }

    def expected(self, places: Array) -> list[Array]:
        project, starts = self.project, [(self.project.start.toordinal(), 1.0)]
        for axis, place in zip(self.axes, places, strict=True):
            value = axis.value(place)
            # Between two days, so that the search has a slope.
            if isinstance(axis.dial, StartDial):
                starts = [(math.floor(value), 1 - value % 1), (math.floor(value) + 1, value % 1)]
            else:
                project = axis.dial.turn(project, value)
        try:
            runs = [
                (self.curves(StartDial().turn(project, day)), weight)
                for day, weight in starts
                if weight
            ]
        except InputError:  # The solver refuses these values; so does the fit.
            return [np.full(len(target.seen), 1e12) for target in self.targets]
        return [
            np.sum([weight * target.expected(curves) for curves, weight in runs], axis=0)
            for target in self.targets
        ]

    def residuals(self, places: Array, dispersions: Sequence[float] | None = None) -> list[Array]:
        pairs = zip(self.targets, self.expected(places), strict=True)
        if dispersions is None:
            return [target.rough_residuals(expected) for target, expected in pairs]
        return [
            target.residuals(expected, size)
            for (target, expected), size in zip(pairs, dispersions, strict=True)
        ]

    def slopes(self, places: Array, dispersions: Sequence[float] | None) -> Array:
        """By steps that are wide against the adaptive solver's own error."""
        here, columns = np.concatenate(self.residuals(places, dispersions)), []
        for at, place in enumerate(places):
            step = 2e-4 if place < 0.5 else -2e-4
            columns.append(
                (
                    np.concatenate(
                        self.residuals(places + step * np.eye(len(places))[at], dispersions)
                    )
                    - here
                )
                / step
            )
        return np.column_stack(columns)

    def descend(self, places: Array, dispersions: Sequence[float] | None) -> Array:
        def misses(at: Array) -> Array:
            return np.concatenate(self.residuals(at, dispersions))

        start = np.clip(places, 1e-6, 1 - 1e-6)
        slopes = partial(self.slopes, dispersions=dispersions)
        return least_squares(
            misses, start, slopes, bounds=(0, 1), ftol=1e-4, xtol=1e-5, max_nfev=30
        ).x

    def dispersions(self, places: Array) -> list[float]:
        return [
            target.best_dispersion(each)
            for target, each in zip(self.targets, self.expected(places), strict=True)
        ]


def _rough_misfit(problem: _Problem, places: Array) -> float:
    return float(np.square(np.concatenate(problem.residuals(places))).sum())


def _search(problem: _Problem, places: Array) -> tuple[float, Array]:
    """The log likelihood and the best places found from one start."""
    places = problem.descend(places, None)
    for _round in range(2):
        places = problem.descend(places, problem.dispersions(places))
    pairs = zip(problem.targets, problem.expected(places), strict=True)
    return sum(
        target.log_likelihood(each, target.best_dispersion(each)) for target, each in pairs
    ), places


def _axis(project: Project, dial: Dial, last_start: date) -> Axis:
    value = dial.value(project)
    if isinstance(dial, StartDial):
        high = min(value + START_RANGE, last_start.toordinal())
        return Axis(dial, min(value, high) - START_RANGE, high, log=False)
    low, high = min(dial.usual[0], value), max(dial.usual[1], value)
    if isinstance(dial, RowsDial):
        return Axis(dial, low, high, log=False)
    parameter = PARAMETERS[dial.name]
    if dial.name == "first_exposed":
        room = project.population.people[FIRST_EXPOSED_GROUP - 1] * (
            1 - project.parameters.immune_at_start / 100
        )
        return Axis(dial, 0.1, max(room / 10, value, 1), log=True)
    if parameter.any_size:
        high = max(high, 10 * value)
    proportional = dial.name == "infection_probability" or dial.name.startswith("reported_")
    if proportional:
        low = min(high / (200 if dial.unit is Unit.NONE else 10_000), value or math.inf)
    return Axis(dial, low, high, log=low > 0)


def fit(
    project: Project,
    free: Sequence[str],
    *,
    series: Sequence[str] | None = None,
    window: tuple[date | None, date | None] = (None, None),
    held_out_weeks: int = 0,
    progress: Progress = no_progress,
) -> Fit:
    """Fit the baseline to the project's observed data.

    `free` holds parameter keys or names, "start", and rows of the baseline as "row:3". `series` is
    any of "cases", "deaths" and "seroprevalence"; by default, all that have reports. The last
    `held_out_weeks` of the window are not fitted, and show how well the fit forecasts.
    """
    dials = list(dict.fromkeys(find_dial(project, each) for each in free))
    if not 1 <= len(dials) <= MOST_FREE:
        cause = _("{count} values are free.").format(count=len(dials))
        raise bad_input(_("Fit"), cause, _("Choose 1 to {most}.").format(most=MOST_FREE))
    first = project.start - timedelta(days=START_RANGE if StartDial() in dials else 0)
    observed, fitted_days, last = _reports(
        project._unchecked(start=first), series, window, held_out_weeks
    )
    in_window = {name: np.where(fitted_days, values, np.nan) for name, values in observed.items()}
    survey_size = project.parameters.survey_size
    targets = [
        each for name, values in in_window.items() if (each := target_of(name, values, survey_size))
    ]
    if sum(len(target.seen) for target in targets) <= len(dials):
        cause = _("There are too few weeks of reports to fit {count} values.").format(
            count=len(dials)
        )
        raise bad_input(
            _("Fit"), cause, _("Widen the window, hold out fewer weeks, or free fewer values.")
        )

    days = [first + timedelta(days=int(each)) for each in np.flatnonzero(fitted_days)[[0, -1]]]
    axes = [_axis(project, dial, days[1] - timedelta(days=7)) for dial in dials]
    problem = _Problem(
        _shortened(project, first + timedelta(days=last)), axes, first, last + 1, targets
    )
    places = _best_places(problem, progress)
    estimates, trade_offs = _estimates(problem, places)
    fitted = with_estimates(project, estimates)
    before, after = (
        problem.curves(each._unchecked(scenarios=each.scenarios[:1])) for each in (project, fitted)
    )
    later = np.arange(last + 1) > (days[1] - first).days
    errors = {
        name: Errors(
            agreement(in_window[name], before[name]),
            agreement(in_window[name], after[name]),
            agreement(np.where(later, values, np.nan), after[name]),
        )
        for name, values in observed.items()
    }
    progress(1)
    return Fit(
        fitted, estimates, trade_offs, errors, first, (days[0], days[1]), observed, before, after
    )


def _reports(
    project: Project,
    series: Sequence[str] | None,
    window: tuple[date | None, date | None],
    held_out_weeks: int,
) -> tuple[dict[str, Array], NDArray[np.bool_], int]:
    """The reports in the window by day, which of those days are fitted, and the last with a
    report."""
    if (series is not None and (not series or set(series) - set(MODELLED))) or held_out_weeks < 0:
        cause = _("The series to fit, or the number of weeks to hold out, is not valid.")
        raise bad_input(
            _("Fit"),
            cause,
            _("Choose among cases, deaths and seroprevalence, and 0 weeks or more."),
        )
    first, final = window[0] or project.start, window[1] or project.end
    day = np.arange(project.last_day + 1)
    inside = (day >= (first - project.start).days) & (day <= (final - project.start).days)
    observed = {
        name: np.where(inside, on_run_days(project, name), np.nan) for name in series or MODELLED
    }
    missing = [name for name, values in observed.items() if np.isnan(values).all()]
    if missing and (series or len(missing) == len(observed)):
        cause = _("There are no reports of {series} from {period}.").format(
            series=", ".join(_(SERIES_LABELS[name]) for name in missing),
            period=format_period(first, final),
        )
        raise bad_input(_("Fit"), cause, _("Load observed data, or choose other series or dates."))
    observed = {name: values for name, values in observed.items() if name not in missing}
    reported = ~np.isnan(list(observed.values())).all(axis=0)
    last = int(np.flatnonzero(reported)[-1])
    fitted = reported & (day <= last - 7 * held_out_weeks)
    return {name: values[: last + 1] for name, values in observed.items()}, fitted[: last + 1], last


def _shortened(project: Project, last: date) -> Project:
    """The baseline, run only as far as the reports. Quirks disturb the last two days of a run."""
    baseline = project.scenarios[0]
    # Under this quirk a later closure can move an earlier one, so nothing may be cut off.
    looks_ahead = Quirk.PARTIAL_CLOSURE_START in quirks_of(project.edition) and any(
        row.intervention == "partial_school_closure" for row in baseline.rows
    )
    end = (
        project.end
        if looks_ahead
        else min(project.end, max(last, project.start) + timedelta(days=3))
    )
    return project._unchecked(end=end, scenarios=(baseline,), observed=())


def _best_places(problem: _Problem, progress: Progress) -> Array:
    quick = replace(problem, project=problem.project._unchecked(solver="fixed"))
    current = np.array([axis.place(axis.dial.value(problem.project)) for axis in problem.axes])
    # Along the first value alone too: it is usually p, whose good range is narrow.
    along_first = [np.array([place, *current[1:]]) for place in np.linspace(0.02, 0.98, 24)]
    candidates = [*along_first, *qmc.Sobol(len(current), rng=0).random(_SCREENED)]
    misfits = list(run_batch(partial(_rough_misfit, quick), candidates, part_of(progress, 0, 6)))
    starts = [current, *(candidates[at] for at in np.argsort(misfits)[: _STARTS - 1])]
    _likelihood, places = max(
        run_batch(partial(_search, quick), starts, lambda share: progress((1 + 4 * share) / 6)),
        key=lambda each: each[0],
    )

    # Settle the start on a whole day, and finish under the project's own solver.
    settled = problem.project
    others = [at for at, axis in enumerate(problem.axes) if not isinstance(axis.dial, StartDial)]
    for at, axis in enumerate(problem.axes):
        if at not in others:
            places[at] = axis.place(round(axis.value(places[at])))
            settled = axis.dial.turn(settled, axis.value(places[at]))
    if others:
        final = replace(problem, project=settled, axes=[problem.axes[at] for at in others])
        places[others] = final.descend(places[others], final.dispersions(places[others]))
    return places


def _estimates(problem: _Problem, places: Array) -> tuple[list[Estimate], list[tuple[Dial, Dial]]]:
    """Intervals from the likelihood's curvature, widened where the misses run in streaks."""
    dispersions = problem.dispersions(places)
    parts = problem.residuals(places, dispersions)
    streakiness = sum(each[1:] @ each[:-1] for each in parts) / max(
        sum(each @ each for each in parts), 1e-12
    )
    streakiness = min(max(streakiness, 0), 0.95)
    slopes = problem.slopes(places, dispersions)
    # The identity stands for the ranges, and keeps a value that the reports ignore finite.
    covariance = np.linalg.inv(
        slopes.T @ slopes * (1 - streakiness) / (1 + streakiness) + np.eye(len(places))
    )
    spread = np.sqrt(np.diag(covariance))
    estimates = []
    for axis, place, reach in zip(problem.axes, places, 1.96 * spread, strict=True):
        after, low, high = (axis.value(each) for each in (place, place - reach, place + reach))
        after = (
            round(after)
            if isinstance(axis.dial, StartDial)
            else min(max(float(f"{after:.5g}"), axis.low), axis.high)
        )
        vague = high > 5 * low if axis.log else high - low > (axis.high - axis.low) / 2
        on_bound = min(place, 1 - place) < _ON_BOUND
        estimates.append(
            Estimate(
                axis.dial, axis.dial.value(problem.project), after, low, high, bool(on_bound), vague
            )
        )
    correlation = covariance / np.outer(spread, spread)
    pairs = combinations(range(len(places)), 2)
    return estimates, [
        (problem.axes[a].dial, problem.axes[b].dial)
        for a, b in pairs
        if abs(correlation[a, b]) > _TRADE_OFF
    ]


def with_estimates(project: Project, estimates: Sequence[Estimate]) -> Project:
    """Scenarios repeat the baseline's past, so their copies of a fitted row follow it."""
    fitted = project
    for each in estimates:
        fitted = each.dial.turn(fitted, each.after)
    became = dict(zip(project.scenarios[0].rows, fitted.scenarios[0].rows, strict=True))
    for index, scenario in enumerate(project.scenarios[1:], 1):
        fitted = with_rows(fitted, index, [became.get(row, row) for row in scenario.rows])
    return fitted.replace()
