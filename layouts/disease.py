"""Step 1, the tab that describes the disease and shows what the model makes of it."""

import json

from dash import html

from como.analysis.knowledge import assumed_sentences
from como.analysis.observations import doubling_days
from como.analysis.runs import cached_outcome
from como.figures.study import Study
from como.i18n import _, format_nonzero, format_number, format_rounded, format_value
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, card, chart_card, div, figure_tile, hint, live, table
from como.model.disease import assumptions_of, description_of
from como.model.reproduction import basic_reproduction_number
from como.project import Project, Scenario
from como.project.ages import age_span
from como.project.diseases import DISEASE_BANDS, HOW_SURE, disease_titles
from como.project.frozen import unchecked
from como.project.units import Unit

_FORM = "forms.describe_disease"
_BANDS = [age_span(*band) for band in DISEASE_BANDS]


def description_fields(project: Project) -> list[Component]:
    now = description_of(project)
    fields = {
        "r0": (_("R0"), ""),
        "symptomatic": (_("Infections with symptoms"), _("%")),
        "latent_days": (_("Time until infectious"), Unit.DAYS.label),
        "infectious_days": (_("Infectious period"), Unit.DAYS.label),
        "hospital_days": (_("Stay in hospital"), Unit.DAYS.label),
    }
    headings = {"hospitalisation": _("Need a hospital"), "fatality": _("Die, with hospital care")}
    by_age = [
        [
            ages,
            *(
                controls.number(
                    f"{_FORM}.{name}.{at}", f"{heading}, {ages}", now[name][at], _("%"), shown=False
                )
                for name, heading in headings.items()
            ),
        ]
        for at, ages in enumerate(_BANDS)
    ]
    return [
        div(
            "pair ends",
            controls.text(f"{_FORM}.name", _("Name"), project.disease),
            *(
                controls.number(f"{_FORM}.{name}", label, now[name], unit)
                for name, (label, unit) in fields.items()
            ),
        ),
        table([_("Of those infected at age"), *headings.values()], by_age, _("By age"), "boxes"),
        controls.select(
            f"{_FORM}.severity_range",
            _("How sure are you of these figures?"),
            {times: _(label) for times, label in HOW_SURE.items()},
            now["severity_range"],
        ),
    ]


def disease_page(project: Project) -> Component:
    describing = card(
        _("Describe the disease"),
        *description_fields(project),
        div(
            "toolbar run",
            button(_("Use this description"), look="primary", action="describe_disease"),
        ),
    )
    presets = (
        button(title, action="choose_disease", args={"key": key})
        for key, title in disease_titles(project.is_covid).items()
    )
    charts = div("charts", chart_card("infections"), chart_card("hospital_demand"))
    results = div(
        "results",
        card(
            _("Or choose a ready-made disease"),
            div("toolbar", *presets),
            hint(_("The figures follow the US CDC and the DAEDALUS model (Haw and others, 2022).")),
        ),
        live("disease_figures", "tiles"),
        charts,
        live("disease_note"),
    )
    return div("split", div("side", describing), results)


def disease_figures(study: Study) -> Component:
    project = study.project
    bare = unchecked(project, scenarios=(Scenario(name="free"),), stretches=(), next_wave=None)
    free = cached_outcome(bare, 0)
    infections, days = free.total("infections"), doubling_days(free, min(14, project.last_day))
    doubling = (
        _("It doubles in {time}.").format(time=Unit.DAYS.show(round(days, 1)))
        if days and 0 < days < 200
        else ""
    )
    return [
        figure_tile(_("R0"), format_number(basic_reproduction_number(project), 2), doubling, "r0"),
        figure_tile(
            _("Infections"),
            format_nonzero(100 * infections / sum(project.population.people)),
            _("for every 100 people"),
            "infections",
        ),
        figure_tile(
            _("All deaths"),
            format_rounded(free.total("covid_deaths")),
            _("{percent}% of infections").format(
                percent=format_value(
                    float(f"{100 * free.total('covid_deaths') / (infections or 1):.2g}")
                )
            ),
            "deaths",
        ),
        figure_tile(
            _("Peak ward demand"),
            format_rounded(free.total("peak_ward_beds")),
            _("The capacity is {beds}.").format(
                beds=Unit.BEDS.show(round(project.parameters.ward_beds))
            ),
            "beds",
        ),
        div(
            "hint tiles-scope",
            _(
                "These figures are for the whole run with no measures at all. The charts show "
                "your scenarios."
            ),
            *(f" {each}" for each in assumed_sentences(project)),
            data_description=json.dumps(description_of(project)),  # For assets/project-forms.js.
        ),
    ]


def disease_note(study: Study) -> Component:
    if study.project.stretches:
        return div(
            "note",
            _(
                "The R0 here is the calibrated one. If you change the disease, the calibration is "
                "removed. Undo brings it back."
            ),
        )
    return (
        None if study.project.is_covid else html.P(assumptions_of(study.project), className="hint")
    )
