"""Step 3: the policies and dated rows of each scenario, beside what they lead to."""

from dash import html

from como.analysis.costs import COST_SIDES
from como.analysis.knowledge import known_of
from como.analysis.options import Option
from como.analysis.outcome import CARE
from como.analysis.summary import MEASURES, show_rounded
from como.figures.caveats import about_toll
from como.figures.respite import respite_in, weeks_bought
from como.figures.study import Study
from como.figures.verdict import Cells, Verdict
from como.i18n import _, format_date
from como.layouts import controls
from como.layouts.answer import prices_mark, shortage_mark
from como.layouts.in_force import in_force_dialog
from como.layouts.policies import add_policy_dialog, vaccine_dialog
from como.layouts.registry import Component
from como.layouts.rows_editor import SCENARIO, add_row_dialog, rows_editor, timeline_keys
from como.layouts.shortcuts import shortcut_dialogs
from como.layouts.widgets import (
    button,
    chart_card,
    div,
    figure_tile,
    hint,
    live,
    mark,
)
from como.project import Project
from como.project.units import Unit

_CHART_OF = {"cases": "reported_cases", "deaths": "reported_deaths", "admissions": "admissions"}


def scenarios_page(project: Project) -> Component:
    chooser = div(
        "toolbar scenario-bar",
        div("chips", data_chips="edit", role="group", aria_label=_("Scenario to edit")),
        button(_("Add a policy"), symbol="plus", look="primary", command="choosePolicy"),
    )
    care = controls.select(
        "view.care",
        _("Kind of care"),
        {"first": _("First to fill"), **{name: _(each.label) for name, each in CARE.items()}},
        shown=False,
        className="small-select",
    )
    known = known_of(project)
    counts = [*(_CHART_OF[name] for name in known.counts), "rt"][:2]
    charts = div(
        "charts",
        *(chart_card(name, legend=False) for name in counts),
        *[chart_card("hospital_demand", legend=False, tools=[care])] * known.hospitals,
        chart_card("costs_over_time", legend=False),
    )
    left = div(
        "editor",
        _policies_card(),
        rows_editor(*_links_to_baseline()),
        chart_card("timeline", classes="timeline", keys=timeline_keys()),
    )
    right = div("results", live("scenario_figures", "tiles"), live("scenario_note"), charts)
    return div(
        "stack grow",
        chooser,
        div("split half", left, right),
        add_policy_dialog(),
        in_force_dialog(),
        vaccine_dialog(project),
        add_row_dialog(),
        *shortcut_dialogs(project),
    )


def _policies_card() -> Component:
    combine = button(
        _("Combine with another policy"),
        look="link",
        command="choosePolicy",
        args={"combines": True},
    )
    head = div(
        "toolbar inline-labels",
        controls.text(f"{SCENARIO}.name", _("Name"), className="name-box"),
        div("keeps-baseline", combine),
        div(
            "toolbar end",
            button(_("Copy the scenario"), symbol="copy", look="icon", command="copyScenario"),
            button(_("Delete the scenario"), symbol="trash", look="icon", command="deleteScenario"),
        ),
    )
    today = div(
        "stack account only-baseline",
        live("in_force_account", follows_drags=False),
        live("doses_account", follows_drags=False),
    )
    return html.Section([head, today, div("", data_policies="")], className="card scenario")


def _links_to_baseline() -> list[Component]:
    until = controls.day(f"{SCENARIO}.follows_baseline_until", _("Same as baseline until"))
    copy = button(_("Copy them here"), look="link", action="copy_baseline_rows")
    return [
        div("toolbar end inline-labels not-baseline own-rows-only", until),
        div("toolbar end keeps-baseline", hint(_("The baseline's rows act too."), " ", copy)),
    ]


def scenario_figures(study: Study) -> Component:
    """The scenario's row of the answer on Compare. Like notes, its marks wait for a drag's end."""
    index, project = study.valid_index(study.view.scenario), study.project
    others = tuple(at for at in range(1, len(project.scenarios)) if at != index)
    verdict = Verdict(study.with_view(hidden=others, reference=0))
    option, study = verdict.options[-1], verdict.study
    cells = verdict.cells(option)
    toll, interval = cells["toll"]
    caveats = None if study.is_dragged else mark(list(about_toll(study, option, verdict.reference)))
    tiles = [
        figure_tile(verdict.header["toll"], toll, interval, verdict.known.total, caveats),
        *([_averted_tile(verdict, option, cells)] if index else []),
        *([_shortage_tile(verdict, option, cells)] if verdict.known.hospitals else []),
        _cost_tile(verdict, option, cells),
    ]
    return [*tiles, div("hint tiles-scope", verdict.scope)]


def _averted_tile(verdict: Verdict, option: Option, cells: Cells) -> Component:
    averted, interval = cells["averted"]
    respite = respite_in(verdict.study, option.place)
    detail = "\n".join(filter(None, (interval, respite and weeks_bought(respite))))
    return figure_tile(verdict.header["averted"], averted, detail, "averted")


def _shortage_tile(verdict: Verdict, option: Option, cells: Cells) -> Component:
    project, (value, detail) = verdict.study.project, cells["shortage"]
    if shortage := option.shortage:
        detail = f"{format_date(shortage.begins)}\n{Unit.DAYS.show(shortage.days)}"
    caveats = None if verdict.study.is_dragged else shortage_mark(project, [option])
    return figure_tile(_("First shortage"), value, detail, "shortage", caveats)


def _cost_tile(verdict: Verdict, option: Option, cells: Cells) -> Component:
    project = verdict.study.project
    if option is verdict.reference:
        health, income = (show_rounded(option.outcome.total(side)) for side in COST_SIDES)
    else:
        health, income = (cells[side][0] for side in ("health", "income"))
    lost = _("{name}: {value}").format(name=_(COST_SIDES["cost_lost_income"]), value=income)
    label = MEASURES["cost_health"].heading(project)
    caveats = None if verdict.study.is_dragged else prices_mark(project)
    return figure_tile(label, health, lost, "cost_health", caveats)
