"""Every total of every scenario, and deaths by age."""

from collections.abc import Iterator

from dash import html

from como.analysis.by_age import deaths_by_age
from como.analysis.knowledge import assumed_sentences, known_of
from como.analysis.observations import day_of
from como.analysis.summary import (
    DEATHS_FROM_AND_WITH,
    Measure,
    SummaryCell,
    entry,
    measures_of,
    show_rounded,
    unpriced_between,
)
from como.figures.calibration import reinfection_sentences
from como.figures.sentences import scope_sentence
from como.figures.study import Study
from como.i18n import _, format_period
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.totals import totals_choice
from como.layouts.widgets import button, card, div, hint, live, swatch, table
from como.project import Project
from como.project.editions import quirks_of


def full_table_page(project: Project) -> Component:
    reference = controls.select(
        "view.reference", _("Differences from"), controls.scenario_choices(project)
    )
    download = button(
        _("Download the table"), symbol="table", look="icon quiet", action="summary_data"
    )
    options = div(
        "toolbar spread",
        div("chips", data_chips="show", role="group", aria_label=_("Scenarios to show")),
        div("toolbar", totals_choice(), div("inline-labels", reference)),
    )
    return div(
        "stack",
        options,
        live("comparison_note"),
        card(_("Summary"), live("summary"), tools=[download]),
        card(_("Deaths and fatality by age"), live("age_table")),
    )


def summary(study: Study) -> Component:
    project, (outcomes, reference) = study.project, study.compared()
    unpriced = [bool(unpriced_between(project, each, reference)) for each in outcomes]
    header: list[Component] = [_("Result")]
    for index, outcome in zip(study.shown, outcomes, strict=True):
        header.append([swatch(index), html.Bdi(outcome.name)])
        header += [] if outcome is reference else [_("Difference")]
    rows = []
    for measure in _measures(project):
        row: list[Component] = [html.Span(measure.heading(project), title=_(measure.meaning))]
        for outcome, is_unpriced in zip(outcomes, unpriced, strict=True):
            row += _cells(measure, entry(project, outcome, reference, measure.total), is_unpriced)
        rows.append(row)
    return [
        *map(hint, (*assumed_sentences(project), *reinfection_sentences(project))),
        table(header, rows, _("Summary"), "figures"),
        hint(scope_sentence(study, reference, study.counted_from)),
    ]


def _measures(project: Project) -> Iterator[Measure]:
    """Those who use an edition of the CoMo app look for its own total of deaths."""
    for total, measure in measures_of(project).items():
        yield measure
        if total == "death_deaths_with_covid" and quirks_of(project.edition):
            yield DEATHS_FROM_AND_WITH


def _cells(measure: Measure, found: SummaryCell, is_unpriced: bool) -> list[Component]:
    value, details, change = found.show(measure)
    cells: list[Component] = [[value, html.Small(details)]]
    if found.difference and measure.is_money and is_unpriced:
        cells.append(_("No price"))
    elif found.difference:
        size, *more = change.splitlines()
        direction = "more" if size.strip("\u200e")[0] == "+" else "less" if size != "0" else ""
        shown = html.Span(size, className=f"change {direction}")
        cells.append([shown, html.Small("\n".join(more))])
    return cells


def age_table(study: Study) -> Component:
    project, days = study.project, study.observed_days
    last = days[1] if days else (project.calibrated_days or project.last_day + 1) - 1
    found = deaths_by_age(project, study.reference, last)
    columns = {
        "deaths": _("All deaths"),
        "reported_deaths": _("Reported deaths"),
        "infection_fatality": _("Deaths per 100 infections"),
        "case_fatality": _("Reported deaths per 100 reported cases"),
    }
    known = known_of(project)
    if not known.deaths:
        del columns["reported_deaths"]
    if not (known.deaths and known.cases):
        del columns["case_fatality"]
    rows = [
        [ages, *(show_rounded(row[name], is_count="deaths" in name) for name in columns)]
        for ages, row in found.iterrows()
    ]
    period = format_period(project.start, day_of(project, last))
    text = _("“{name}”, as modelled over the observed period, {period}.")
    if not (days or project.calibrated_days):
        text = _("“{name}”, as modelled over the whole run, {period}.")
    told = text.format(name=project.scenarios[study.reference].name, period=period)
    if known.deaths and (found.reported_deaths.round() > found.deaths.round()).any():
        told += " " + _("Reported deaths include some from other causes during an infection.")
    return [
        hint(told),  # First, since the table above may count other days.
        table([_("Ages"), *columns.values()], rows, _("Deaths and fatality by age"), "figures"),
    ]
