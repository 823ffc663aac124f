"""Fitting the baseline to reports: a start for calibration by eye, not a replacement for it."""

from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array
from como.analysis.batches import Progress, no_progress
from como.analysis.fitting.axes import START_RANGE, axis_of
from como.analysis.fitting.estimates import Errors, Fit, estimates_at, with_estimates
from como.analysis.fitting.objective import Objective, shortened
from como.analysis.fitting.search import best_places
from como.analysis.likelihood import target_of
from como.analysis.observations import agreement, on_run_days
from como.analysis.variables import StartVariable, find_variable
from como.i18n import _, format_period, ngettext
from como.problems import bad_input
from como.project import Project
from como.project.frozen import unchecked
from como.project.series import MODELLED, SERIES_LABELS

MOST_FREE = 12


def fit(
    project: Project,
    free: Sequence[str],
    *,
    series: Sequence[str] | None = None,
    window: tuple[date | None, date | None] = (None, None),
    held_out_weeks: int = 0,
    progress: Progress = no_progress,
) -> Fit:
    """Fit a few named values of the baseline to the reports. To follow a real country, use
    `calibrate`.

    Args:
        project: A project with reports.
        free: The values to fit: parameter keys or names, "start", or baseline rows as "row:3".
        series: Any of "cases", "deaths" and "seroprevalence". By default, all with reports.
        window: The first and last day to use. None leaves that end open.
        held_out_weeks: The last weeks of the window are not fitted, and test the forecast.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The fit. `project` has the fitted values, `table` has each with its 95% interval, and
        `errors` has each series' weekly error.

    Example:
        print(como.fit(como.example("training"), ["p", "reportc"]).table)
    """
    variables = list(dict.fromkeys(find_variable(project, each) for each in free))
    if not 1 <= len(variables) <= MOST_FREE:
        cause = _("The number of values to fit is {count}.").format(count=len(variables))
        raise bad_input(_("Fit"), cause, _("Choose 1 to {most}.").format(most=MOST_FREE))
    first = project.start - timedelta(days=START_RANGE if StartVariable() in variables else 0)
    observed, fitted_days, last = _reports(
        unchecked(project, start=first), series, window, held_out_weeks
    )
    in_window = {name: np.where(fitted_days, values, np.nan) for name, values in observed.items()}
    survey_size = project.parameters.survey_size
    targets = [
        each for name, values in in_window.items() if (each := target_of(name, values, survey_size))
    ]
    if sum(len(target.seen) for target in targets) <= len(variables):
        cause = ngettext(
            "There are too few weeks of reports to fit {count} value.",
            "There are too few weeks of reports to fit {count} values.",
            len(variables),
        ).format(count=len(variables))
        raise bad_input(
            _("Fit"), cause, _("Use a longer period, hold out fewer weeks, or fit fewer values.")
        )

    days = [first + timedelta(days=int(each)) for each in np.flatnonzero(fitted_days)[[0, -1]]]
    axes = [axis_of(project, variable, days[1] - timedelta(days=7)) for variable in variables]
    objective = Objective(
        shortened(project, first + timedelta(days=last)), axes, first, last + 1, targets
    )
    places = best_places(objective, progress)
    estimates, trade_offs = estimates_at(objective, places)
    fitted = with_estimates(project, estimates)
    before, after = (
        objective.curves(unchecked(each, scenarios=each.scenarios[:1]))
        for each in (project, fitted)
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
