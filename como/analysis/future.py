"""Which future suits a calibrated project, and how each did against later reports."""

from datetime import date
from typing import Literal, NamedTuple

import numpy as np

from como.analysis.knowledge import known_of
from como.analysis.observations import day_of, on_run_days, take_off_day
from como.analysis.outcome import Outcome
from como.model.disease import fatality_by_age
from como.model.reproduction import r0_under_rows
from como.model.response import step_days
from como.project import Project
from como.project.frozen import unchecked
from como.project.future import Future
from como.project.series import MODELLED

Reason = Literal["history", "ends_by_itself", "early", "no_response"]

HORIZON_WEEKS = 26
FEWEST_WEEKS = 10  # Since the outbreak took off. With fewer, a response would be assumed, not seen.
_MILD = 0.003  # The share of infections that kill. Below it, daily life mostly goes on.
_RESPONDED = 0.8  # Transmission has been this low, as a share of an earlier level.
_FOLLOWED = ("deaths", "admissions", "cases")  # The first that is reported speaks for a future.


def has_future(project: Project) -> bool:
    """Whether it is calibrated, and goes on for long enough that the two futures can differ."""
    return len(step_days(project)) > 0


def future_of(project: Project) -> Future:
    return project.future or "unchanged"


def in_other_future(project: Project) -> Project:
    return unchecked(
        project, future="unchanged" if project.future == "responding" else "responding"
    )


def weeks_of_history(project: Project) -> int:
    return (project.calibrated_days - _take_off(project)) // 7


def _take_off(project: Project) -> int:
    past = {name: on_run_days(project, name)[: project.calibrated_days] for name in MODELLED}
    return take_off_day(past)


def reason_for(project: Project) -> Reason:
    """People are taken to keep responding only where the reports show how they do."""
    values = project.parameters
    if project.is_seasonal:
        return "ends_by_itself"
    if weeks_of_history(project) < FEWEST_WEEKS:
        return "early"
    if not project.is_covid:
        fatality = np.average(fatality_by_age(project), weights=project.population.people)
        if fatality < _MILD or values.immune_at_start or values.seasonal_swing:
            return "ends_by_itself"
    past = r0_under_rows(project)[: project.calibrated_days]
    has_fallen = past < _RESPONDED * np.maximum.accumulate(past)
    return "history" if has_fallen.any() else "no_response"


def usual_future(project: Project) -> Future:
    return "responding" if reason_for(project) == "history" else "unchanged"


def chosen_future(project: Project) -> Future | None:
    """One that the user has put in place of the usual. A new calibration keeps it."""
    usual = usual_future(project) if project.calibrated_days else None
    return None if project.future == usual else project.future


class Ahead(NamedTuple):
    """One series' total over some days after the last report that was used."""

    series: str
    first: date
    last: date
    own: float  # In the project's future.
    other: float
    reported: float | None = None


def projected(project: Project, own: Outcome, other: Outcome) -> Ahead:
    """Over the horizon, or to the end of the run."""
    reported = (name for name in _followed(project) if np.nansum(on_run_days(project, name)))
    name, days = next(reported, known_of(project).toll), _days_ahead(project)
    totals = (float(each.series[MODELLED[name]][days].sum()) for each in (own, other))
    return Ahead(name, day_of(project, days[0]), day_of(project, days[-1]), *totals)


def against_later_reports(project: Project, own: Outcome, other: Outcome) -> list[Ahead]:
    """Of each series with reports that the calibration did not use, over the days that have one."""
    found, ahead = [], _days_ahead(project)
    for name in _followed(project):
        observed = on_run_days(project, name)
        days = ahead[~np.isnan(observed[ahead])]
        if len(days) and np.nansum(observed):
            ours, others = (float(each.series[MODELLED[name]][days].sum()) for each in (own, other))
            period = day_of(project, days[0]), day_of(project, days[-1])
            found.append(Ahead(name, *period, ours, others, float(observed[days].sum())))
    return found


def _followed(project: Project) -> list[str]:
    return [name for name in _FOLLOWED if name in known_of(project).counts]


def _days_ahead(project: Project) -> np.ndarray:
    return np.arange(project.last_day + 1)[project.calibrated_days :][: 7 * HORIZON_WEEKS]


def times_off(projected: float, reported: float) -> float:
    """At least 1. A few are added to both, so that 0 against 2 is no large miss."""
    ratio = (projected + 5) / (max(0, reported) + 5)
    return max(ratio, 1 / ratio)
