"""The choice of a policy, and the project's vaccine."""

from dash import html

from como.figures.policies import vaccine_in_words
from como.figures.study import Study
from como.i18n import _
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, choice, dialog, div, hint, live
from como.policies.cards import POLICIES
from como.project import Project
from como.project.vaccine import USUAL_VACCINE, vaccine_of


def add_policy_dialog() -> Component:
    policies = [
        choice(
            _(kind.title),
            _(kind.words),
            data_command="addPolicy",
            data_policy=name,
            data_rests_on_today="" if kind.rests_on_today else None,
        )
        for name, kind in POLICIES.items()
    ]
    empty = button(_("Start a scenario without a policy"), look="link", command="addScenario")
    return dialog(
        "add-policy",
        _("Add a policy"),
        div("choices policies", *policies),
        div("toolbar", empty),
        size="54rem",
    )


def vaccine_dialog(project: Project) -> Component:
    names = (*USUAL_VACCINE, "vaccine_years", "dose_cost")
    return dialog(
        "vaccine",
        _("The vaccine"),
        hint(_("Every campaign and the vaccine allocation use this one description.")),
        live("vaccine_account"),
        div("columns", *(controls.parameter_control(project, name) for name in names)),
        size="50rem",
    )


def vaccine_account(study: Study) -> Component:
    project = study.project
    usual = {f"project.parameters.{name}": value for name, value in USUAL_VACCINE.items()}
    is_offered = project.is_covid and vaccine_of(project).is_as_in_como
    offer = button(_("Use a typical vaccine of 2021"), look="link", command="set", args=usual)
    return html.P([vaccine_in_words(project), " ", offer if is_offered else None])


def vaccine_in_use(study: Study) -> Component:
    change = button(_("Change the vaccine"), look="link", dialog="vaccine")
    return hint(vaccine_in_words(study.project), " ", change)
