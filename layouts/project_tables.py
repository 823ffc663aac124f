"""Step 1, further tabs: the project's tables."""

from dash import html

from como.figures.inputs import SETTINGS
from como.figures.study import Study
from como.i18n import N_, _
from como.layouts import controls, grids
from como.layouts.place import place_fields
from como.layouts.prices import price_controls
from como.layouts.registry import Component
from como.layouts.start import country_choices
from como.layouts.widgets import button, card, chart_card, div, hint, live
from como.project import Project
from como.project.places import FIELD_LABELS

PASTE = N_("Type in a cell, or select one and paste from Excel.")


def population_page(project: Project) -> Component:
    columns = [
        {
            "field": "age",
            "headerName": _("Age"),
            "editable": False,
            "flex": 0,
            "width": 70,
            "minWidth": 70,
            "cellClass": "row-number",
            "tooltipField": "problem",
        },
        *(
            grids.number_column(name, _(FIELD_LABELS[name]), minWidth=104)
            for name in ("people", "births", "deaths", "relative_fatality", "hospitalisation")
        ),
        grids.number_column("efficacy", _("Vaccine efficacy (%, optional)"), minWidth=110),
    ]
    editor = card(
        _("By age"),
        *place_fields(project),
        hint(
            _(PASTE),
            " ",
            _(
                "For relative fatality, only the ratios between ages matter. Clear an efficacy to "
                "use one figure for all ages."
            ),
        ),
        grids.grid("ages", columns),
        classes="fill",
    )
    return div(
        "split wide",
        editor,
        div(
            "charts one",
            chart_card("age_pyramid", classes="compact"),
            chart_card("severity_by_age"),
        ),
    )


def capacity_page(project: Project) -> Component:
    left = div(
        "side",
        card(_("Hospital capacity"), *controls.group_controls(project, "Capacity")),
        card(_("Costs"), *price_controls(project)),
    )
    charts = div(
        "charts",
        *(chart_card(name) for name in ("ward_beds", "icu_beds", "ventilators", "costs_over_time")),
    )
    return div("split", left, div("results", live("capacity_note"), charts))


def contacts_page(_project: Project) -> Component:
    left = card(
        _("Contact patterns"),
        hint(
            _("How many people of each age someone meets in a day, from Prem, Cook and Jit (2017).")
        ),
        controls.select(
            "project.contact_country", _("Country"), country_choices(only_with_contacts=True)
        ),
        live("own_contacts"),
        html.H3(_("Your own matrices")),
        hint(
            _(
                "Four tables of 16 × 16 or 21 × 21, named home, work, school and "
                "other. Download the ones in use to see the form."
            )
        ),
        div(
            "toolbar",
            button(_("Load matrices…"), symbol="open", upload="load_contacts"),
            button(_("Download"), symbol="download", action="download_contacts"),
        ),
        classes="stack",
    )
    return div(
        "split",
        div("side", left),
        div("charts", *(chart_card(f"contacts_{name}") for name in SETTINGS)),
    )


def own_contacts(study: Study) -> Component:
    if study.project.contacts is None:
        return None
    return div(
        "note",
        _("Your own matrices are in use, in place of the country's."),
        button(_("Use the country's"), command="set", args={"project.contacts": None}),
    )
