"""Step 2: matching the baseline to what was reported."""

import math
from typing import Any, NamedTuple

import dash_mantine_components as dmc
from dash import html

from como.analysis.knowledge import leading_series
from como.analysis.observations import day_of, doubling_days
from como.countries import simplify
from como.figures.study import Study
from como.i18n import _, format_date, format_number, format_period
from como.layouts import controls
from como.layouts.by_eye import by_eye_card
from como.layouts.future import future_card
from como.layouts.in_force import in_force_dialog
from como.layouts.outlook import outlook_cards, update_button
from como.layouts.registry import Component
from como.layouts.rows_editor import add_row_dialog, timeline_keys
from como.layouts.welcome import instructions
from como.layouts.widgets import (
    attributes,
    bullets,
    button,
    card,
    chart_card,
    div,
    hint,
    link,
    live,
)
from como.project import Project
from como.project.numerals import COUNT
from como.project.parameters import GROUPS, PARAMETERS
from como.project.reports import by_date
from como.project.series import FORECAST, HOSPITAL_SERIES, MODELLED, SERIES_LABELS
from como.project.units import Unit

CHART_SETS = {
    "counts": ("fit_cases", "fit_deaths", "transmission", "baseline_rows"),
    "infections": ("fit_infections", "fit_total_deaths", "reporting", "severity"),
    "hospitals": tuple(f"fit_{name}" for name in HOSPITAL_SERIES),
    "surveys": ("fit_seroprevalence", "fit_tests"),
}
_MOST_MATCHES = 15
_STEADY_DAYS = 200  # Doubling or halving slower than this reads as neither.


def calibrate_page(project: Project, chosen: str = "counts") -> Component:
    groups = [
        dmc.AccordionItem(
            [dmc.AccordionControl(_(title)), dmc.AccordionPanel(html.Div(id={"group": group}))],
            value=group,
        )
        for group, title in GROUPS.items()
    ]
    side = div(
        "side",
        _calibrate_card(),
        future_card(),
        by_eye_card(project),
        card(
            _("All parameters"),
            dmc.TextInput(
                id="parameter-search",
                value="",
                debounce=200,
                placeholder=_("Search by name or workbook key"),
                **attributes(aria_label=_("Search parameters")),
            ),
            html.Div(id="parameter-matches"),
            dmc.Accordion(groups, id="parameter-groups", transitionDuration=0, order=3),
        ),
    )
    first = _first_chart_set(project)
    chosen = first["value"] if chosen == "counts" else chosen
    periods = {"observed": _("Observed period"), "whole": _("Whole run")}
    options = div(
        "toolbar spread",
        dmc.SegmentedControl(
            id="chart-set",
            value=chosen,
            size="xs",
            data=[
                first,
                {"value": "outlook", "label": _("Outlook")},
                {"value": "infections", "label": _("Infections")},
                {"value": "hospitals", "label": _("Hospitals")},
                {"value": "surveys", "label": _("Antibodies and tests")},
                {"value": "backtest", "label": _("Backtest")},
            ],
            **attributes(aria_label=_("Charts")),
        ),
        div(
            "toolbar",
            div("for-days", controls.switch("view.weekly_mean", _("7-day mean"), True)),
            controls.switch("view.log", _("Log scale")),
            div("for-days", controls.segments("view.period", _("Period"), periods)),
        ),
    )
    charts = html.Div(calibration_charts(chosen), id="calibration-charts", className="charts")
    results = div(
        "results",
        live("calibration_figures"),
        live("calibration_note"),
        options,
        charts,
    )
    return div(
        "stack grow",
        instructions(),
        div("split", side, results, add_row_dialog(with_shortcuts=False), in_force_dialog()),
    )


def _first_chart_set(project: Project) -> Any:
    """Its value names the series, since the charts are chosen without the project."""
    if (leading := leading_series(project)) == ["cases", "deaths"]:
        return {"value": "counts", "label": _("Cases and deaths")}
    return {"value": "+".join(leading), "label": _("Reports")}


def _calibrate_card() -> Component:
    choices = div(
        "pair ends",
        controls.day("project.start", _("Start date")),
        controls.day("project.end", _("End date")),
        controls.day("project.reports_since", _("Use reports from")),
        controls.day("forms.calibration.until", _("Use reports until")),
        div(
            "span",
            controls.number(
                "project.assumed_death_reporting",
                _("Share of deaths that are reported"),
                None,
                _("%"),
                placeholder=_("Not known"),
            ),
        ),
        controls.number(
            "project.excess_deaths",
            _("Or excess deaths"),
            None,
            reads=COUNT,
            placeholder=_("Not known"),
        ),
        controls.day("project.excess_deaths_until", _("Excess deaths until")),
    )
    return card(
        _("Match the reports"),
        live("calibration_account", "stack account", follows_drags=False),
        live("in_force_account", "account", follows_drags=False),
        html.Details(
            [
                html.Summary(_("Options")),
                choices,
                hint(_("To leave one report out, click its dot.")),
            ]
        ),
        tools=[
            update_button(),
            button(_("Calibrate"), symbol="play", look="primary", job="calibration"),
        ],
    )


def calibration_account(study: Study) -> Component:
    findings = study.account.findings
    if not findings:
        if not any(by_date(study.project.observed, name) for name in MODELLED):
            return hint(link(_("There are no reports yet. Add some."), "data/observed"))
        return hint(_("This makes the curves follow the dots."))
    found = study.findings.get("calibration")
    first, *others = findings
    more = [*others, *(found.changes.others if found else ())]
    return [
        html.P(first),
        html.Details([html.Summary(_("What it assumed and changed")), bullets(more)]),
    ]


def calibration_charts(chosen: str) -> list[Component]:
    if chosen == "outlook":
        return [*outlook_cards(), *_charts_of(chosen)]
    if chosen == "backtest":
        run = button(_("Run the backtest"), symbol="play", job=chosen)
        return [
            card(
                _("How far ahead can I trust the projection?"),
                live("backtest_verdict"),
                classes="span verdicts",
                tools=[run],
            ),
            *_charts_of(chosen),
            live("backtest_tables", "card span"),
        ]
    names = CHART_SETS.get(chosen, CHART_SETS["counts"])
    if set(leading := chosen.split("+")) <= MODELLED.keys():
        names = (*(f"fit_{name}" for name in leading), *CHART_SETS["counts"][2:])
    keys = {
        "baseline_rows": timeline_keys(),
        "transmission": _(
            "Drag the curve up or down, or drag a step sideways. With the keyboard, ← and → select "
            "a stretch or the coming curve, and ↑ and ↓ change it. Hold Shift to move its start."
        ),
    }
    classes = "" if chosen in ("infections", "hospitals") else "span"
    return [chart_card(name, classes=classes, keys=keys.get(name, "")) for name in names]


def _charts_of(analysis: str) -> list[Component]:
    return [chart_card(f"{analysis}_{at}", classes="span") for at in range(len(FORECAST))]


def backtest_verdict(study: Study) -> Component:
    if section := study.section("backtest"):
        return bullets(section.sentences)
    if "backtest" in study.outdated:
        return hint(_("The project has changed since the backtest. Run it again."))
    return hint(
        _(
            "This calibrates at six earlier dates, and compares both futures with what then "
            "happened, up to 26 weeks ahead. It can take a minute."
        )
    )


def matching_controls(project: Project, search: str) -> Component:
    words = [simplify(word) for word in search.split()]
    if not any(words):
        return None
    exact = [
        name
        for name, each in PARAMETERS.items()
        if search.strip().casefold() == each.key.casefold()
    ]
    texts = {
        name: simplify(f"{_(each.label)} {each.key} {name} {_(GROUPS[each.group])}")
        for name, each in PARAMETERS.items()
    }
    by_label = [name for name, text in texts.items() if all(word in text for word in words)]
    by_help = [
        name
        for name, text in texts.items()
        if all(word in text + simplify(_(PARAMETERS[name].help)) for word in words)
    ]
    names = list(dict.fromkeys([*exact, *by_label, *by_help]))
    shown = [controls.parameter_control(project, name) for name in names[:_MOST_MATCHES]]
    if len(names) > _MOST_MATCHES:
        shown.append(hint(_("…and {count} more.").format(count=len(names) - _MOST_MATCHES)))
    return shown or hint(_("No parameter matches."))


class _Figure(NamedTuple):
    name: str
    label: str
    value: str
    detail: Component
    when: str = ""


def calibration_figures(study: Study) -> Component:
    """One line that opens, since the charts need the height."""
    figures = [
        *(
            _agreement(study, name, _(SERIES_LABELS[name]))
            for name in leading_series(study.project)
        ),
        _growth(study),
    ]
    line = [
        html.Span(
            [
                html.Span(each.label, className="tile-label"),
                " ",
                html.Span(each.value, className="tile-value"),
                html.Span(f" {each.when}", className="tile-label") if each.when else None,
            ],
            **attributes(data_tile=each.name),
        )
        for each in figures
    ]
    details = (hint(html.Strong(each.label), " · ", each.detail) for each in figures)
    return html.Details([html.Summary(line), *details], className="fit-line")


def _growth(study: Study) -> _Figure:
    project = study.project
    observed = study.observed_days
    day = observed[1] if observed else min(21, project.last_day)
    if study.last_report:
        day = (study.last_report - project.start).days
    days = doubling_days(study.baseline, day)
    shown = format_date(day_of(project, day))
    detail = _("Infections in the baseline, in the week to {day}").format(day=shown)
    if days is None or abs(days) > _STEADY_DAYS:
        label, value = _("Growth"), _("No spread") if days is None else _("Steady")
    else:
        label = _("Doubling time") if days > 0 else _("Halving time")
        value = Unit.DAYS.show(round(abs(days), 1))
    return _Figure("growth", label, value, detail, _("on {day}").format(day=shown))


def _agreement(study: Study, series: str, label: str) -> _Figure:
    project = study.project
    match = study.match(series)
    if match is None:
        add = link(_("No reports in this period. Add some."), "data/observed")
        return _Figure(series, label, "–", add)
    detail = _("{modelled} modelled, {reported} reported\n{period}").format(
        modelled=format_number(match.modelled),
        reported=format_number(match.reported),
        period=format_period(day_of(project, match.first), day_of(project, match.last)),
    )
    value = (
        "–"
        if math.isnan(match.error)
        else _("{percent}% weekly error").format(percent=format_number(100 * match.error))
    )
    return _Figure(series, label, value, detail.replace("\n", " · "))
