"""Pictures of what goes into a run."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from como.analysis.observations import day_of, spread
from como.figures.chart import (
    GREY,
    PART_COLOURS,
    SCENARIO_COLOURS,
    Bar,
    Chart,
    HeatMap,
    Series,
    Timeline,
)
from como.figures.study import Study
from como.i18n import N_, _, format_period
from como.model.contacts import settings_of
from como.model.spans import spans_of
from como.model.triggers import has_triggers
from como.project import Scenario
from como.project.ages import AGE_LABELS, ALL_AGES, describe_ages
from como.project.editions import quirks_of
from como.project.interventions import INTERVENTIONS
from como.project.reports import Report, reports_of
from como.project.series import READ_AS_COUNTS, READ_LABELS, SERIES_LABELS
from como.project.units import Unit

SETTINGS = {
    "home": N_("Contacts at home"),
    "work": N_("Contacts at work"),
    "school": N_("Contacts at school"),
    "other": N_("Contacts elsewhere"),
}


def age_pyramid(study: Study) -> Chart:
    people = np.array(study.project.population.people[::-1])
    series = [Series(_("People"), AGE_LABELS[::-1], people, PART_COLOURS[1], "bars")]
    return Chart(_("Age pyramid"), _("people"), series, _("age"), horizontal=True)


def severity_by_age(study: Study) -> Chart:
    severity = study.project.severity
    series = [
        Series(
            _("Needing hospital"),
            AGE_LABELS,
            np.array(severity.hospitalisation),
            PART_COLOURS[1],
            "bars",
        ),
        Series(
            _("Relative fatality"),
            AGE_LABELS,
            np.array(severity.relative_fatality),
            PART_COLOURS[4],
            "bars",
        ),
    ]
    return Chart(_("Severity by age"), _("%"), series, _("age"), decimals=1)


def contacts(setting: str, study: Study) -> HeatMap:
    matrix = getattr(settings_of(study.project), setting)
    axes = _("age of the contact"), _("age of the person")
    title, unit = _(SETTINGS[setting]), _("contacts a day")
    return HeatMap(title, unit, AGE_LABELS, AGE_LABELS, matrix, *axes, decimals=2)


def _reports_chart(title: str, reports: Mapping[str, Sequence[Report]]) -> Chart:
    """A panel for each series, with counts shared among the days that they cover."""
    series = []
    for name, given in reports.items():
        label, first = _(READ_LABELS[name]), given[0].first
        values = spread(given, first, (given[-1].last - first).days + 1)
        is_count = name in READ_AS_COUNTS
        panel = _("{series}, for each day").format(series=label) if is_count else label
        series.append(Series(label, first, values, GREY, "dots", panel=panel))
    return Chart(
        title, "", series, decimals=1, own_scales=True, empty=_("Nothing is reported yet.")
    )


def observed_series(study: Study) -> Chart:
    observed = study.project.observed
    reports = {name: each for name in SERIES_LABELS if (each := reports_of(observed, name))}
    return _reports_chart(_("Observed data"), reports)


def previewed_series(study: Study) -> Chart:
    preview = study.findings.get("preview")
    return _reports_chart(_("What will be stored"), preview.reports if preview else {})


def timeline(study: Study) -> Timeline:
    """The days on which each row really acts in the project's edition."""
    project, index = study.project, study.valid_index(study.view.scenario)
    scenario, quirks = project.scenarios[index], quirks_of(project.edition)
    spans, bars = spans_of(project, scenario, quirks), []
    fired = study.outcome(index).fired if has_triggers(project, scenario) else ()
    episodes = spans_of(project, Scenario(name="", rows=tuple(each.row for each in fired)), quirks)
    in_use = {span.intervention for span in (*spans, *episodes)}
    if scenario.keeps_baseline_rows and scenario.rows:  # The baseline's timeline has the rest.
        in_use &= {row.intervention for row in scenario.rows}
    for name, kind in INTERVENTIONS.items():
        if name not in in_use:
            continue
        acting = [span for span in spans if span.intervention == name and span.ages]
        full = (
            100
            if kind.unit is Unit.PERCENT
            else max((abs(span.value) for span in acting), default=0)
        )
        # The doses that a scenario keeps from the baseline share one lane.
        own = [s for s in acting if not s.is_armed and (s.row is not None or name != "doses")]
        shares_days = any(
            later.first <= earlier.last
            for earlier, later in pairwise(sorted(own, key=lambda each: each.first))
        )
        acting.sort(key=lambda each: (each.ages if shares_days else (), not each.is_armed))
        for span in (*acting, *(each for each in episodes if each.intervention == name)):
            first, last = day_of(project, span.first), day_of(project, span.last)
            ages = (
                ""
                if span.ages == ALL_AGES
                else " " + _("(ages {ages})").format(ages=describe_ages(span.ages))
            )
            source = (
                _("From the baseline")
                if span.row is None
                else _("Row {row}").format(row=span.row + 1)
            )
            is_fired = any(span is each for each in episodes)
            if is_fired:
                source = _("Started by the trigger")
            elif span.is_armed:
                source = _("{row}, if its trigger starts it").format(row=source)
            text = f"{source}: {kind.unit.show(span.value)}{ages}, {format_period(first, last)}"
            strength = min(1, abs(span.value) / (full or 1)) if kind.has_value else 1
            bars.append(
                Bar(
                    _(kind.label) + (ages if shares_days else ""),
                    first,
                    last,
                    text,
                    strength,
                    None if is_fired else span.row,
                    span.is_armed,
                )
            )
    title = _("When each row is active: {name}").format(name=project.scenarios[index].name)
    return Timeline(
        title,
        bars,
        SCENARIO_COLOURS[index],
        study.compared_period,
        _("This scenario has no active intervention."),
        study.marker,
    )
