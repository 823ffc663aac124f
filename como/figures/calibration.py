"""The baseline against what was reported."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from como.aliases import Array
from como.analysis.knowledge import known_of, leading_series
from como.analysis.observations import left_out_on_run_days, running_total, weekly_mean
from como.analysis.serology import survey_quantile
from como.figures.chart import GREY, INK, SCENARIO_COLOURS, Chart, Series
from como.figures.study import Study
from como.i18n import _, format_value
from como.model.schedule import Schedule
from como.model.spans import spans_of
from como.project import Project
from como.project.editions import Quirk, quirks_of
from como.project.series import MODELLED, SERIES

_MERGING_DOTS = 100
_FAR_ABOVE = 1.6  # Times the highest report.


def dots(study: Study, values: Array, label: str = "") -> list[Series]:
    if np.isnan(values).all():
        return []
    return [Series(label or _("Reported"), study.project.start, values, GREY, "dots")]


def if_known(study: Study, series: str, drawn: Chart) -> Chart:
    """Blank, in place of a curve of reports that the project cannot know."""
    if series in known_of(study.project).counts:
        return drawn
    text = _("{series}: there are no fitted reports, so none are projected.")
    return replace(drawn, series=[], empty=text.format(series=_(SERIES[series].label)))


def _trail(study: Study, values: Array, label: str = "") -> list[Series]:
    """For reports whose dots would merge anyway. A line is far quicker to draw."""
    known = np.flatnonzero(~np.isnan(values))
    unbroken = len(known) > _MERGING_DOTS and len(known) == known[-1] - known[0] + 1
    shown = dots(study, values, label)
    return [replace(shown[0], style="line", underneath=True)] if unbroken else shown


def _reports(study: Study, series: str, label: str = "") -> list[Series]:
    """Those that no fit uses are crosses."""
    shown, unused = (
        dots(study, study.reported[series], label),
        left_out_on_run_days(study.project, series),
    )
    if not np.isnan(unused).all():
        shown.append(
            Series(_("Left out"), study.project.start, unused, SCENARIO_COLOURS[1], "crosses")
        )
    return shown


def _counts(study: Study, series: str) -> list[Series]:
    values = study.reported[series]
    shown = _reports(study, series)
    if shown and study.view.weekly_mean:
        shown.append(
            Series(_("7-day mean"), study.project.start, weekly_mean(values), INK, "dotted")
        )
    return shown


def over_reported_days(
    study: Study, title: str, unit: str, series: list[Series], decimals: int = 0
) -> Chart:
    period, marker = study.calibration_period, study.marker
    if marker and 0 <= (period[1] - marker.day).days <= 7:  # The picture ends there anyway.
        marker = None
    return Chart(
        title, unit, series, log=study.view.log, x_range=period, decimals=decimals, marker=marker
    )


def faintly(study: Study, shown: Series, of_study: Callable[[Study], Array]) -> list[Series]:
    """The same curve in the other future, after the last report."""
    if (other := study.other_future) is None:
        return []
    values = of_study(other).copy()
    values[: study.project.calibrated_days] = np.nan
    return [Series(_("Other future"), shown.x, values, shown.colour, "faint")]


def _in_both_futures(study: Study, name: str) -> list[Series]:
    curve = study.fitted(name, _("Model"))
    return [*faintly(study, curve, lambda other: other.baseline.series[name]), curve]


def _with_reports_in_sight(study: Study, chart: Chart, reported: Array, modelled: Array) -> Chart:
    """An uncalibrated baseline that is far too high leaves the picture, or it would flatten the
    reports. A calibrated one stays, since its miss of later reports has to be seen. So does any
    in the view of the whole run."""
    known = np.flatnonzero(~np.isnan(reported))
    if (
        study.project.calibrated_days
        or study.view.period == "whole"
        or chart.log
        or not len(known)
        or (highest := reported[known].max()) <= 0
    ):
        return chart
    is_far = modelled[: known[-1] + 8].max() > _FAR_ABOVE * highest
    return replace(chart, y_most=_FAR_ABOVE * highest) if is_far else chart


def _daily(study: Study, name: str, title: str, decimals: int = 0) -> Chart:
    unit = _(SERIES[name].unit)
    curves = _in_both_futures(study, MODELLED[name])
    drawn = over_reported_days(study, title, unit, [*_counts(study, name), *curves], decimals)
    return _with_reports_in_sight(
        study, replace(drawn, strip=True), study.reported[name], curves[-1].y
    )


def fit_cases(study: Study) -> Chart:
    return _daily(study, "cases", _("Reported cases"))


def fit_infections(study: Study) -> Chart:
    series = [
        *_trail(study, study.reported["cases"], _("Reported cases")),
        *_in_both_futures(study, "predicted_reported_and_unreported"),
    ]
    return over_reported_days(study, infections_title(study.project), _("infections a day"), series)


def fit_deaths(study: Study) -> Chart:
    return _daily(study, "deaths", _("Reported deaths"), decimals=1)


def fit_total_deaths(study: Study) -> Chart:
    reported = running_total(study.project, "deaths")
    # A stretch's share is of the deaths from COVID; the parameters also count some with it.
    all_deaths = "covid_deaths" if study.project.calibrated_until else "deaths_from_and_with"
    curve = study.fitted("death_cum_mortality", _("Model, reported deaths"))
    series = [
        *_trail(study, reported),
        curve,
        study.fitted(all_deaths, _("Model, all deaths"), "dotted"),
    ]
    drawn = over_reported_days(study, _("Cumulative deaths"), _("deaths"), series)
    return if_known(study, "deaths", _with_reports_in_sight(study, drawn, reported, curve.y))


def fit_seroprevalence(study: Study) -> Chart:
    values = study.project.parameters
    curve = study.fitted("seroprevalence")
    low, high = curve.band or (curve.y, curve.y)
    edge = values.band_percentile
    band = survey_quantile(low, values, edge), survey_quantile(high, values, 100 - edge)
    label = _("Model, with the {width}% range of a survey of {size}").format(
        width=format_value(100 - 2 * edge), size=format_value(values.survey_size)
    )
    series = [
        replace(curve, label=label, band=band),
        *_reports(study, "seroprevalence", _("Surveys")),
    ]
    return over_reported_days(
        study, _("Seroprevalence"), _("% testing positive"), series, decimals=1
    )


def fit_tests(study: Study) -> Chart:
    project = study.dated_baseline
    series = _counts(study, "tests")
    spans = spans_of(project, project.scenarios[0], quirks_of(project.edition))
    mass_tests = 1000 * Schedule(spans, project.last_day).daily_value("mass_testing")
    if mass_tests.any():
        series.append(
            Series(_("Mass testing rows"), project.start, mass_tests, SCENARIO_COLOURS[0])
        )
    # A lone curve has no legend, and must not be taken for reports.
    title = _("Mass testing rows") if mass_tests.any() and len(series) == 1 else _("Tests")
    drawn = over_reported_days(study, title, _("tests a day"), series)
    return replace(drawn, empty=_("No tests are reported, and the baseline has no mass testing."))


def infections_title(project: Project) -> str:
    if Quirk.REINFECTIONS_NOT_COUNTED in quirks_of(project.edition):
        return _("Infections, without reinfections")
    return _("All infections, reported or not")


def reinfection_sentences(project: Project) -> list[str]:
    """For a table that has both infections and reported cases."""
    if Quirk.REINFECTIONS_NOT_COUNTED not in quirks_of(project.edition):
        return []
    return [
        _(
            "In this edition, “Infections” leaves out reinfections, but “Reported cases” includes "
            "them. So the share that is reported can be too high."
        )
    ]


def fit_hospital(name: str, study: Study) -> Chart:
    series = [*_reports(study, name), *_in_both_futures(study, MODELLED[name])]
    drawn = over_reported_days(study, _(SERIES[name].label), _(SERIES[name].unit), series)
    drawn = replace(drawn, strip=name in leading_series(study.project))
    drawn = _with_reports_in_sight(study, drawn, study.reported[name], series[-1].y)
    is_reported = np.isfinite(study.reported[name]).any()
    return drawn if is_reported else if_known(study, "admissions", drawn)
