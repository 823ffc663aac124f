"""What changes over time, on the same days as the reports."""

from dataclasses import replace
from datetime import date
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from como.aliases import Array, Json
from como.analysis.knowledge import known_of
from como.analysis.observations import day_of
from como.figures.calibration import faintly, over_reported_days
from como.figures.chart import INK, PART_COLOURS, SCENARIO_COLOURS, Chart, Series, Timeline
from como.figures.inputs import timeline
from como.figures.study import Study
from como.i18n import _
from como.model.reporting import delayed
from como.model.reproduction import basic_reproduction_number, r0_under_rows
from como.model.response import step_days
from como.model.simulation import with_future
from como.model.stretches import curve_on, curve_with_wave
from como.project import Project
from como.project.stretches import CURVES


def _days(study: Study) -> NDArray[np.intp]:
    return np.arange(study.project.last_day + 1)


def _transmission(study: Study) -> Array:
    project = with_future(study.project)
    return basic_reproduction_number(project) * curve_with_wave(
        project, "transmission", _days(study)
    )


def coming_steps(project: Project) -> list[Json]:
    """For dragging the coming curve: what multiplies a stretch's transmission from each day on."""
    days = step_days(project)
    if len(days) and project.next_wave:
        days = np.union1d(days, [(project.next_wave.start - project.start).days])
    drawn = curve_with_wave(with_future(project), "transmission", days)
    factors = drawn / np.maximum(curve_on(project, "transmission", days), 1e-9)
    return [
        {"start": day_of(project, day), "factor": factor}
        for day, factor in zip(days.tolist(), factors.tolist(), strict=True)
    ]


def _selected(study: Study) -> tuple[date, date] | None:
    project, at = study.project, study.view.stretch
    if study.view.editing != "stretch" or not 0 <= at < len(project.stretches):
        return None
    edges = [*(each.start for each in project.stretches), project.end]
    if len(steps := step_days(project)) and edges[at] < (coming := day_of(project, steps[0])):
        return edges[at], min(edges[at + 1], coming)
    return edges[at], edges[at + 1]


def _editable(study: Study, title: str, unit: str, series: list[Series], decimals: int) -> Chart:
    drawn = over_reported_days(study, title, unit, series, decimals)
    marker = drawn.marker and drawn.marker._replace(label="")
    return replace(drawn, log=False, marker=marker, selected=_selected(study))


def transmission(study: Study) -> Chart:
    start, alone = study.project.start, _transmission(study)
    curve = Series(_("Transmission"), start, alone, PART_COLOURS[3], "steps")
    series = [
        Series(_("Steady (1)"), start, np.ones(len(alone)), INK, "limit"),
        *faintly(study, curve, _transmission),
        curve,
    ]
    under_rows = r0_under_rows(with_future(study.dated_baseline))
    if not np.allclose(under_rows, alone, rtol=1e-3):
        label = _("With the baseline's rows")
        series.append(Series(label, start, under_rows, SCENARIO_COLOURS[0], "steps"))
    title = _("Transmission, if nobody were immune")
    return replace(_editable(study, title, _("per case"), series, 2), strip=True)


def baseline_rows(study: Study) -> Timeline:
    """Only while rows are being changed, since the reports need the height."""
    drawn = timeline(study.with_view(scenario=0))
    first, last = study.calibration_period
    bars = [each for each in drawn.bars if each.first <= last and study.view.editing == "row"]
    title = drawn.title if bars else ""
    return replace(
        drawn, title=title, bars=bars, x_range=(first, last), marker=None, under_charts=True
    )


def severity(study: Study) -> Chart:
    project, days = study.project, _days(study)
    curves = [
        Series(_(CURVES[name].label), project.start, values, PART_COLOURS[shade], "steps")
        for name, values, shade in (
            ("severity", curve_with_wave(project, "severity", days), 3),
            ("lethality", curve_on(project, "lethality", days), 1),
        )
    ]
    shown = curves[:1] if (curves[1].y == 1).all() else curves
    return _editable(study, _("Severity, compared with the project's table"), _("×"), shown, 2)


def reporting(study: Study) -> Chart:
    project, series = study.project, study.baseline.series
    deaths = np.diff(series["death_deaths_from_covid"], prepend=0)

    def share(label: str, reported: Array, happened: Array, delay: float, colour: str) -> Series:
        due = delayed(happened, delay)
        percent = 100 * reported / np.where(due > 1e-3, due, np.nan)
        return Series(label, project.start, percent, colour)

    infections, values = series["predicted_reported_and_unreported"], project.parameters
    shown = [
        share(
            _("Of infections"),
            series["predicted_reported"],
            infections,
            values.case_delay_days,
            PART_COLOURS[1],
        ),
        share(
            _("Of deaths"),
            series["daily_reported_deaths"],
            deaths,
            values.death_delay_days,
            PART_COLOURS[3],
        ),
    ]
    known = known_of(project)
    shown = list(compress(shown, (known.cases and known.hospitals, known.deaths)))
    title = _("The share that is reported")
    if not shown:
        return Chart(title, _("%"), [], empty=_("These reports do not show it."))
    drawn = _editable(study, title, _("%"), shown, 1)
    return replace(drawn, y_most=100)
