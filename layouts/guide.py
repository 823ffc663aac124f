"""The steps of "My country", from a country's name to its outlook. assets/way-in.js leads on."""

from dash import html

from como.figures.study import Study
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.disease import description_fields
from como.layouts.observed import report_sources
from como.layouts.registry import Component
from como.layouts.start import new_project_fields
from como.layouts.widgets import attributes, button, card, div, hint, link, live
from como.model.placeholders import BEDS, placeholders
from como.project import Project
from como.project.numerals import quantity_of
from como.project.parameters import PARAMETERS
from como.project.reports import by_date
from como.project.series import MODELLED

_STAGES = {
    "country": N_("Country and disease"),
    "reports": N_("Reports"),
    "beds": N_("Beds"),
    "outlook": N_("Outlook"),
}


def progress(current: str) -> Component:
    stages = [
        html.Li(_(title), **attributes(aria_current="step" if name == current else None))
        for name, title in _STAGES.items()
    ]
    return html.Ol(stages, className="stages", **attributes(aria_label=_("My country")))


def _step(stage: str, question: str, *content: Component, back: str, on: Component) -> Component:
    ways = div("toolbar spread", link(_("Back"), back), on)
    # Without a key, React would reuse the last step's elements, with the notices written in them.
    return html.Div(
        [progress(stage), card(question, *content, ways)], className="stack guide", key=question
    )


def _next(command: str) -> Component:
    return button(_("Next: the reports"), look="primary", command=command)


def country_step(project: Project) -> Component:
    return _step(
        "country",
        _("Which country, and which disease?"),
        hint(_("Population, births, deaths and contact patterns are filled in.")),
        *new_project_fields(project, ""),
        back="welcome",
        on=_next("startGuide"),
    )


def disease_step(project: Project) -> Component:
    return _step(
        "country",
        _("Describe the disease"),
        hint(_("The form starts with the figures of the 1957 influenza. Type your own.")),
        *description_fields(project),
        back="guide/country",
        on=_next("useDescription"),
    )


def reports_step(project: Project) -> Component:
    sources, about = report_sources(project)
    return _step(
        "reports",
        _("Do you have reports of cases, deaths or admissions?"),
        hint(about),
        div("toolbar", *sources),
        live("observed_totals"),
        back="guide/country",
        on=live("after_reports"),
    )


def _can_calibrate(project: Project) -> bool:
    return any(by_date(project.observed, name) for name in MODELLED)


def after_reports(study: Study) -> Component:
    label = _("Next: the beds") if study.project.observed else _("I have no reports yet")
    return link(label, "guide/beds", "button")


def beds_step(project: Project) -> Component:
    boxes = (
        controls.number(
            f"project.parameters.{name}",
            _(PARAMETERS[name].label),
            getattr(project.parameters, name),
            PARAMETERS[name].unit.label,
            reads=quantity_of(PARAMETERS[name]),
        )
        for name in BEDS
    )
    return _step(
        "beds",
        _("How many beds can COVID-19 patients use?"),
        *boxes,
        live("about_beds"),
        div("note while-working", _("The model is being calibrated. The outlook opens by itself.")),
        back="guide/reports",
        on=live("after_beds", "toolbar"),
    )


def about_beds(study: Study) -> Component:
    project = study.project
    assumed = _("These numbers began as assumptions. Type your own if you know them.")
    coming = (
        _("Next, the model is calibrated to the reports, and you see the outlook.")
        if _can_calibrate(project)
        else _("An outlook needs reports. Next, you can try policies on an assumed outbreak.")
    )
    return [hint(assumed) if any(placeholders(project, BEDS)) else None, hint(coming)]


def after_beds(study: Study) -> Component:
    args = {"calibrates": _can_calibrate(study.project)}
    return [
        button(_("I do not know"), command="endGuide", args=args),
        button(
            _("These are right"), look="primary", command="endGuide", args=args | {"areKnown": True}
        ),
    ]
