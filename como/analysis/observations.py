"""Observed data laid on the days of a run, and how closely a run follows it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from como.aliases import Array
from como.analysis.outcome import Outcome
from como.project import Observation, Project
from como.project.remembering import remembered
from como.project.reports import Report, reports_of
from como.project.series import BY_WEEK, MODELLED, OBSERVED_SERIES, SERIES

_WEEK = 7
_POOR_ERROR = 0.3


def spread(given: Iterable[Report], start: date, days: int) -> Array:
    """A value for each day from `start`, NaN in gaps. A count is shared among its days."""
    values = np.full(days, np.nan)
    for last, value, covered in given:
        stop = (last - start).days + 1
        values[max(0, stop - covered) : max(0, stop)] = value / covered
    return values


def on_run_days(project: Project, series: str) -> Array:
    """The reports that a fit may use."""
    return np.where(_is_left_out(project, series), np.nan, _all_on_run_days(project, series))


def left_out_on_run_days(project: Project, series: str) -> Array:
    return np.where(_is_left_out(project, series), _all_on_run_days(project, series), np.nan)


def _is_left_out(project: Project, series: str) -> NDArray[np.bool_]:
    days = project.start.toordinal() + np.arange(project.last_day + 1)
    is_left_out = days < (project.reports_since or date.min).toordinal()
    for each in project.left_out:
        if each.series == series and not each.is_overruled:
            is_left_out |= (each.first.toordinal() <= days) & (days <= each.last.toordinal())
    return is_left_out


def _all_on_run_days(project: Project, series: str) -> Array:
    return _by_day(project.observed, series, project.start, project.last_day + 1)


@remembered
def _by_day(observed: Iterable[Observation], series: str, start: date, days: int) -> Array:
    return spread(reports_of(observed, series), start, days)


def as_given(project: Project, series: str) -> Array:
    """On the days of the run, with each count whole on its last day."""
    given = (each._replace(days=1) for each in reports_of(project.observed, series))
    return spread(given, project.start, project.last_day + 1)


def reports(project: Project) -> pd.DataFrame:
    """Give every observed series by day. A count is spread evenly over the days that it covers.

    Args:
        project: The project.

    Returns:
        A DataFrame by date, from the first day that a report covers to the last. It has the columns
        cases, deaths, seroprevalence, tests, admissions, in_hospital, on_wards and in_icu. Days
        without a report are NaN.

    Example:
        print(como.reports(como.example("training"))[["cases", "deaths"]].sum())
    """
    series = {name: reports_of(project.observed, name) for name in OBSERVED_SERIES}
    given = [each for reported in series.values() for each in reported]
    first = min((each.first for each in given), default=project.start)
    days = max(((each.last - first).days + 1 for each in given), default=0)
    columns = {name: spread(reported, first, days) for name, reported in series.items()}
    return pd.DataFrame(columns, pd.date_range(first, periods=days, name="date"))


def running_total(project: Project, series: str) -> Array:
    """Of every report up to each day, earlier ones included; NaN on days without one."""
    given = reports_of(project.observed, series)
    totals = map(Report, (each.last for each in given), accumulate(each.value for each in given))
    return spread(totals, project.start, project.last_day + 1)


def weekly_mean(values: Array) -> Array:
    """Centred on each day that has a value, over the days of its week that have one."""
    known = ~np.isnan(values)
    sums, counts = (
        np.convolve(each, np.ones(_WEEK))[3:-3] for each in (np.nan_to_num(values), known)
    )
    return np.divide(sums, counts, out=np.full(len(values), np.nan), where=known)


def observed_days(project: Project) -> tuple[int, int] | None:
    """The first and last day of the run with any report."""
    return reported_span({name: on_run_days(project, name) for name in MODELLED})


def last_report(project: Project) -> date | None:
    """Where the past ends, if the run goes on after it. Reports that a calibration did not use are
    not yet known."""
    last = project.calibrated_until
    if last is None and (days := observed_days(project)):
        last = day_of(project, days[1])
    return last if last and project.start <= last < project.end else None


def reported_span(series: Mapping[str, Array]) -> tuple[int, int] | None:
    known = np.flatnonzero(~np.isnan([series[name] for name in MODELLED]).all(axis=0))
    return (int(known[0]), int(known[-1])) if len(known) else None


def take_off_day(observed: Mapping[str, Array]) -> int:
    """On which the reports first show an outbreak; 0 if they never do."""
    days = (
        day
        for name in BY_WEEK
        for day in np.flatnonzero(np.nancumsum(observed.get(name, 0)) >= SERIES[name].take_off)[:1]
    )
    return int(min(days, default=0))


def day_of(project: Project, day: float) -> date:
    return project.start + timedelta(days=round(day))


def first_day_ahead(project: Project) -> date:
    """Where a new policy would begin: after the reports, or else a month into the run."""
    if last := last_report(project):
        day = (last - project.start).days + 1
    else:
        day = project.last_day if observed_days(project) else 30
    return day_of(project, max(0, min(day, project.last_day - 1)))


def weekly_blocks(observed: Array) -> Sequence[NDArray[np.intp]]:
    """The reported days, in weeks counted back from the last report.

    Weekly sums remove the weekday rhythm. A week that a correction makes negative is joined to
    those before it, whose counts it corrects, until the sum is no longer negative.
    """
    return _weeks_of(observed.astype(float).tobytes())


def sums_over(blocks: Sequence[NDArray[np.intp]], values: Array) -> Array:
    if not blocks:
        return np.zeros(0)
    starts = list(accumulate(map(len, blocks[:-1]), initial=0))
    return np.add.reduceat(values[np.concatenate(blocks)], starts)


@lru_cache(maxsize=256)
def _weeks_of(packed: bytes) -> Sequence[NDArray[np.intp]]:
    observed = np.frombuffer(packed)
    days = np.flatnonzero(~np.isnan(observed))
    if not len(days):
        return ()
    weeks = np.split(days, np.flatnonzero(np.diff((days[-1] - days) // _WEEK)) + 1)
    blocks: list[NDArray[np.intp]] = []
    for block in weeks:
        while observed[block].sum() < 0 and blocks:
            block = np.concatenate((blocks.pop(), block))
        if observed[block].sum() >= 0:
            blocks.append(block)
    return tuple(blocks)


class Agreement(NamedTuple):
    """Over the days that have a report."""

    first: int
    last: int
    reported: float
    modelled: float
    error: float  # The weekly errors, without their signs, as a share of all that was reported.
    noise: float  # The error that chance alone would give a perfect model.

    @property
    def is_poor(self) -> bool:
        return self.error > _POOR_ERROR + self.noise


def agreement(observed: Array, modelled: Array) -> Agreement | None:
    if not (blocks := weekly_blocks(observed)):
        return None
    reported, model = sums_over(blocks, observed), sums_over(blocks, modelled)
    whole = reported.sum() or math.nan
    noise = 0.8 * np.sqrt(reported).sum() / whole  # The mean size of a Poisson error.
    error = np.abs(model - reported).sum() / whole
    return Agreement(
        int(blocks[0][0]), int(blocks[-1][-1]), reported.sum(), model.sum(), error, noise
    )


def doubling_days(outcome: Outcome, day: int) -> float | None:
    """Of daily infections over the week up to `day`: negative for halving, None if undefined."""
    infections = outcome.series["predicted_reported_and_unreported"]
    first = max(0, day - _WEEK)
    if first == day or min(infections[first], infections[day]) < 0.01:
        return None
    doublings = math.log2(infections[day] / infections[first])
    return (day - first) / doublings if doublings else math.inf
