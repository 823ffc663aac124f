"""Step 3: the dated rows of each scenario, beside what they lead to."""

from datetime import timedelta

from babel.dates import get_day_names
from dash import html

from como.analysis.observations import first_day_ahead
from como.analysis.outcome import CARE
from como.analysis.summary import COVID_DEATHS, MEASURES, entry
from como.figures.study import Study
from como.i18n import N_, _, format_list, format_period, language
from como.layouts import controls, grids
from como.layouts.registry import Component, page, panel
from como.layouts.widgets import (
    attributes,
    button,
    chart_card,
    dialog,
    div,
    figure_tile,
    hint,
    live,
)
from como.project import Project
from como.project.interventions import INTERVENTIONS
from como.project.shortcuts import LOCKDOWNS

_SCENARIO = "project.scenarios.$scenario"


@page("scenarios", N_("Scenarios"))
def scenarios(project: Project) -> Component:
    chooser = div(
        "toolbar scenario-bar",
        div("chips", data_chips="edit", role="group", aria_label=_("Scenario to edit")),
        button(_("Add a scenario"), symbol="plus", command="addScenario"),
    )
    settings = div(
        "toolbar inline-labels",
        controls.text(f"{_SCENARIO}.name", _("Name"), className="name-box"),
        div(
            "not-baseline",
            controls.day(f"{_SCENARIO}.follows_baseline_until", _("Same as baseline until")),
        ),
        div(
            "toolbar end",
            button(_("Copy the scenario"), symbol="copy", look="icon", command="copyScenario"),
            button(_("Delete the scenario"), symbol="trash", look="icon", command="deleteScenario"),
        ),
    )
    care = controls.select(
        "view.care",
        _("Kind of bed"),
        {name: _(each.label) for name, each in CARE.items()},
        shown=False,
        className="small-select",
    )
    charts = div(
        "charts",
        chart_card("reported_cases", legend=False),
        chart_card("reported_deaths", legend=False),
        chart_card("hospital_demand", legend=False, tools=[care]),
        chart_card("costs_over_time", legend=False),
    )
    left = div("editor", rows_editor(settings), chart_card("timeline", classes="timeline"))
    right = div("results", live("scenario_figures", "tiles"), live("results_note"), charts)
    return div(
        "stack grow",
        chooser,
        div("split half", left, right),
        add_row_dialog(),
        *shortcut_dialogs(project),
    )


def rows_editor(*above: Component) -> Component:
    row_tools = div(
        "toolbar",
        button(_("Add a row"), symbol="plus", look="primary", dialog="add-row"),
        button(_("Duplicate"), symbol="copy", command="duplicateRow"),
        button(_("Delete"), symbol="trash", command="deleteRow"),
        div(
            "toolbar end",
            button(_("Lockdown…"), dialog="lockdown"),
            button(_("Weekly pattern…"), dialog="weekly"),
        ),
    )
    selected = div(
        "selected-row",
        div("selected-row-title", data_shows="row"),
        controls.slider_and_box(
            f"{_SCENARIO}.rows.$row.value", _("Value of the selected row"), 0, (0, 100), 1, ""
        ),
        div("unit", data_shows="unit"),
        div("hint", data_shows="rowHelp"),
    )
    dates = div(
        "pair on-phones",
        *(
            controls.day(f"{_SCENARIO}.rows.$row.{end}", label)
            for end, label in (("start", _("Start")), ("end", _("End")))
        ),
    )
    return html.Section(
        [*above, row_tools, _rows_grid(), selected, dates],
        className="card fill",
        **attributes(aria_label=_("Rows of the scenario")),
    )


def _rows_grid() -> Component:
    columns = [
        grids.row_number_column(),
        {
            "field": "intervention",
            "headerName": _("Intervention"),
            "flex": 2,
            "minWidth": 160,
            "sortable": True,
            "cellEditor": "agSelectCellEditor",
            "cellEditorParams": {"values": list(INTERVENTIONS)},
            "refData": {name: _(kind.label) for name, kind in INTERVENTIONS.items()},
            "tooltipField": "problem",
        },
        grids.date_column("start", _("Start"), sortable=True, singleClickEdit=True),
        grids.date_column("end", _("End"), singleClickEdit=True),
        grids.number_column("value", _("Value"), minWidth=68, flex=0.6, singleClickEdit=True),
        {
            "field": "unit",
            "headerName": _("Unit"),
            "editable": False,
            "minWidth": 56,
            "flex": 0.6,
            "tooltipField": "unit",
        },
        {
            "field": "ages",
            "headerName": _("Ages"),
            "cellDataType": False,
            "minWidth": 84,
            "editable": {"function": "params.data.hasAges"},
            "singleClickEdit": True,
            "valueFormatter": {"function": "params.data.agesText"},
            "tooltipField": "agesText",
            "cellEditor": {"function": "AgePicker"},
            "cellEditorPopup": True,
            "suppressKeyboardEvent": {"function": "params.editing && params.event.key == 'Tab'"},
        },
    ]
    return grids.grid(
        "rows",
        columns,
        empty=_("No interventions yet. Add a row, or use a shortcut."),
        popupParent={"function": "pageBody()"},
        **grids.rows_to_select(),
    )


def add_row_dialog(*, policies_only: bool = False) -> Component:
    kinds = [
        html.Button(
            [html.Strong(_(kind.label)), html.Span(_(kind.help))],
            className="choice",
            type="button",
            **attributes(data_command="addRow", data_kind=name),
        )
        for name, kind in INTERVENTIONS.items()
        if kind.is_policy or not policies_only
    ]
    return dialog("add-row", _("Add a row"), div("choices", *kinds), size="60rem")


def shortcut_dialogs(project: Project) -> list[Component]:
    shared = [
        each.follows_baseline_until + timedelta(days=1)
        for each in project.scenarios
        if each.follows_baseline_until
    ]
    start = min(max([first_day_ahead(project), *shared]), project.end)
    end = min(start + timedelta(days=41), project.end)

    def period(form: str) -> Component:
        return div(
            "pair",
            controls.day(f"forms.{form}.start", _("From"), start),
            controls.day(f"forms.{form}.end", _("To"), end),
        )

    cut_back = hint(
        _(
            "This writes ordinary rows. Existing rows of the same "
            "interventions are cut back on these dates."
        )
    )
    levels = {"low": _("Low"), "mid": _("Mid"), "high": _("High")}
    contents = [
        hint(
            html.Strong(f"{levels[level]}: "),
            format_list(
                [
                    f"{_(INTERVENTIONS[name].label)} {INTERVENTIONS[name].unit.show(value)}"
                    for name, value in package.items()
                ]
            ),
        )
        for level, package in LOCKDOWNS.items()
    ]
    lockdown = dialog(
        "lockdown",
        _("Add a lockdown package"),
        controls.segments("forms.lockdown.level", _("Level"), levels),
        period("lockdown"),
        *contents,
        hint(
            _(
                "From the appendix of the Senegal study. As printed there, high "
                "is weaker than mid. Here mid has 35% distancing and high 95%, "
                "and high has the travel ban too."
            )
        ),
        cut_back,
        div("toolbar", button(_("Write the rows"), look="primary", action="lockdown")),
    )
    weekdays = {day: get_day_names("abbreviated", locale=language.get())[day] for day in range(7)}
    kinds = {
        name: f"{_(kind.label)} ({kind.unit.label})"
        for name, kind in INTERVENTIONS.items()
        if name != "dexamethasone"
    }
    weekly = dialog(
        "weekly",
        _("Add a weekly pattern"),
        controls.select("forms.weekly_pattern.intervention", _("Intervention"), kinds),
        controls.ticks("forms.weekly_pattern.weekdays", _("Days of the week"), weekdays, (4, 5)),
        div(
            "pair",
            controls.number("forms.weekly_pattern.on_them", _("Value on those days"), 80),
            controls.number("forms.weekly_pattern.otherwise", _("Value on other days"), 50),
        ),
        period("weekly_pattern"),
        cut_back,
        hint(
            _(
                "In the CoMo app's editions such a pattern acts one day "
                "early. The timeline shows the real days."
            )
        ),
        div("toolbar", button(_("Write the rows"), look="primary", action="weekly_pattern")),
    )
    return [lockdown, weekly]


@panel
def scenario_figures(study: Study) -> Component:
    project, outcome = study.project, study.outcome(study.valid_index(study.view.scenario))
    tiles = []
    for measure in (COVID_DEATHS, MEASURES[f"peak_{study.view.care}"], MEASURES["cost_total"]):
        found = entry(project, outcome, study.outcome(0), measure.total)
        details = [found.level.show_interval(measure)]
        if found.difference:
            details.append(
                _("{change} against the baseline").format(
                    change=measure.show(found.difference.value, signed=True)
                )
            )
        tiles.append(
            figure_tile(
                measure.heading(project),
                measure.show(found.level.value),
                "; ".join(filter(None, details)),
                measure.total,
            )
        )
    scope = _("{name}, {period}. Deaths are from and with COVID-19.").format(
        name=outcome.name, period=format_period(project.start, project.end)
    )
    return [*tiles, div("hint tiles-scope", scope)]
