"""The ministry's questions: what it costs, who gets the vaccine, and how much is enough."""

from datetime import date

from dash import html

from como.analysis.allocation import PROTECTION
from como.analysis.campaigns import ALLOCATIONS, allocation_label
from como.analysis.costs import COST_SCOPES
from como.analysis.dials import find_dial
from como.analysis.enough import WITH_COVERAGE
from como.analysis.observations import first_day_ahead
from como.analysis.outcome import CARE
from como.analysis.summary import OUTCOMES
from como.analysis.sweeps import WindowDial
from como.figures.value import EFFECTS
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component, page
from como.layouts.widgets import button, chart_card, div
from como.project import Project
from como.project.interventions import INTERVENTIONS
from como.project.parameters import PARAMETERS


def _outcomes() -> dict[str, str]:
    return {name: _(each.label) for name, each in OUTCOMES.items()}


def _in_use(project: Project) -> list[str]:
    used = {row.intervention for scenario in project.scenarios for row in scenario.rows}
    return [name for name in INTERVENTIONS if name in used]


@page("analyses/value", N_("Cost-effectiveness"))
def value(project: Project) -> Component:
    priced = [
        controls.parameter_control(project, f"daily_cost_{name}")
        for name in _in_use(project)
        if INTERVENTIONS[name].priced
    ]
    form = [
        controls.select("view.reference", _("Against"), controls.scenario_choices(project)),
        div(
            "pair",
            controls.select(
                "view.cost_scope",
                _("Costs"),
                {name: _(label) for name, label in COST_SCOPES.items()},
            ),
            controls.select(
                "view.effect",
                _("Effect"),
                {name: _(each.averted) for name, each in EFFECTS.items()},
            ),
        ),
        *([html.H3(_("Daily cost of each intervention")), *priced] if priced else []),
        html.H3(_("Prices")),
        controls.text("project.currency", _("Currency")),
        *controls.group_controls(project, "Costs"),
    ]
    about = _("What each scenario costs and averts, against a chosen one.")
    return analysis_page(
        "value",
        _("Cost-effectiveness"),
        about,
        form,
        charts=2,
        note="comparison_note",
        after=[chart_card("costs_by_kind"), chart_card("costs_over_time")],
    )


@page("analyses/vaccines", N_("Vaccine allocation"))
def vaccines(project: Project) -> Component:
    supply = float(f"{sum(project.population.people) * 0.36:.1g}")
    form = [
        div(
            "pair",
            controls.number("forms.allocation.supply", _("Doses available"), supply),
            controls.number(
                "forms.allocation.daily_capacity",
                _("Doses a day, at most"),
                float(f"{supply / 120:.1g}"),
            ),
        ),
        controls.day("forms.allocation.start", _("First day"), _campaign_start(project)),
        div(
            "pair",
            controls.number(
                "forms.allocation.one_dose", _("Protection of one dose"), PROTECTION[0], "%"
            ),
            controls.number(
                "forms.allocation.two_doses", _("Protection of two"), PROTECTION[1], "%"
            ),
        ),
        controls.select(
            "forms.allocation.scenario", _("In the scenario"), controls.scenario_choices(project)
        ),
        controls.select("forms.allocation.aim", _("Aim: the lowest"), _outcomes()),
        controls.switch(
            "forms.allocation.search", _("Search for a better allocation (up to a minute)"), True
        ),
    ]
    names = {"first": _("The first in the ranking")} | {
        name: allocation_label(name) for name in ALLOCATIONS
    }
    choices = div(
        "toolbar bottom",
        controls.select("forms.adopt_allocation.name", _("Allocation"), names),
        button(_("Add as a scenario"), look="primary", action="adopt_allocation"),
    )
    about = _(
        "Shares a supply of doses among ages, and between one dose and two, in 24 named ways."
    )
    return analysis_page(
        "allocation",
        _("Vaccine allocation"),
        about,
        form,
        _("Run"),
        charts=4,
        tables_first=True,
        choices=choices,
    )


def _campaign_start(project: Project) -> date:
    planned = [
        row.start
        for each in project.scenarios
        for row in each.rows
        if row.intervention == "doses" and project.start <= row.start < project.end
    ]
    return min(planned, default=first_day_ahead(project))


@page("analyses/sweep", N_("Sweep"))
def sweep(project: Project) -> Component:
    rules = (
        WindowDial(rule, name) for name in _in_use(project) for rule in ("highest", "adherence")
    )
    dials = {dial.key: dial.label for dial in rules} | {
        each.key: _(each.label)
        for each in PARAMETERS.values()
        if each.group not in ("DailyCosts", "Uncertainty")
    }
    for index, scenario in enumerate(project.scenarios):
        for row in range(1, len(scenario.rows) + 1):
            dials[f"row:{row}@{index}"] = f"{scenario.name}, " + _("Row {row}: {name}").format(
                row=row, name=find_dial(project, f"row:{row}", index).label
            )
    p = project.parameters.infection_probability

    def axis(
        name: str, label: str, choices: dict[str, str], chosen: str, low: float, high: float
    ) -> list[Component]:
        limits = (
            controls.number(f"forms.sweep.{name}_{end}", text, figure)
            for end, text, figure in (
                ("from", _("From"), low),
                ("to", _("To"), high),
                ("steps", _("Values"), 11),
            )
        )
        return [
            controls.select(f"forms.sweep.{name}", label, choices, chosen, limit=60),
            div("triple", *limits),
        ]

    scenarios = {str(index): name for index, name in controls.scenario_choices(project).items()}
    form = [
        controls.several("forms.sweep.scenarios", _("Scenarios"), scenarios, ["0"]),
        *axis("x", _("Vary"), dials, "p", float(f"{0.8 * p:.3g}"), float(f"{1.2 * p:.3g}")),
        *axis("y", _("And also"), {"none": _("Nothing else")} | dials, "none", 0, 100),
        div(
            "pair",
            controls.select("forms.sweep.outcome", _("Outcome"), _outcomes()),
            controls.select(
                "forms.sweep.against",
                _("As a reduction against"),
                {"none": _("Nothing")} | scenarios,
            ),
        ),
        div(
            "pair",
            controls.day("forms.sweep.first", _("From (optional)")),
            controls.day("forms.sweep.last", _("To (optional)")),
        ),
    ]
    point = [
        controls.number(
            f"forms.adopt_sweep.{name}", label, None, placeholder=_("the best"), className="short"
        )
        for name, label in (("x", _("Vary")), ("y", _("And also")))
    ]
    choices = div(
        "toolbar bottom",
        controls.select(
            "forms.adopt_sweep.scenario",
            _("Scenario"),
            {"first": _("The first one swept")} | scenarios,
        ),
        *point,
        button(_("Add as a scenario"), look="primary", action="adopt_sweep"),
    )
    return analysis_page(
        "sweep",
        _("Sweep"),
        _("Runs one or two values over a grid."),
        form,
        _("Run"),
        charts=len(project.scenarios),
        choices=choices,
    )


@page("analyses/enough", N_("How much is enough"))
def enough(project: Project) -> Component:
    form = [
        controls.select(
            "forms.enough.intervention",
            _("Intervention"),
            {name: _(INTERVENTIONS[name].label) for name in WITH_COVERAGE},
        ),
        controls.day("forms.enough.start", _("First day"), first_day_ahead(project)),
        controls.select(
            "forms.enough.scenario", _("In the scenario"), controls.scenario_choices(project)
        ),
        controls.ticks(
            "forms.enough.care",
            _("Keep within capacity"),
            {name: _(each.label) for name, each in CARE.items()},
            CARE,
        ),
    ]
    about = _(
        "Finds the least coverage of one intervention that keeps hospital demand within capacity."
    )
    return analysis_page(
        "enough",
        _("How much is enough"),
        about,
        form,
        _("Run"),
        charts=1,
        choices=button(_("Add as a scenario"), look="primary", action="adopt_enough"),
    )
