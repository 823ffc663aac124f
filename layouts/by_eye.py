"""Changing one stretch, or one row of the baseline, beside the charts that it moves."""

from dash import html

from como.i18n import N_, _
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.rows_editor import row_dates, selected_row
from como.layouts.widgets import attributes, button, card, div, hint
from como.project import Project
from como.project.stretches import CURVES
from como.project.units import Unit

_STRETCH = "project.stretches.$stretch"
_TRANSMISSION = CURVES["transmission"]._replace(
    label=N_("Transmission in this stretch"), unit=Unit.NONE
)
_SLIDERS = {
    "severity": (8, 0.05),
    "lethality": (4, 0.05),
    "case_reporting": (10, 0.01),
    "death_reporting": (100, 0.5),
}


def by_eye_card(project: Project) -> Component:
    return card(
        _("Adjust by eye"),
        controls.segments(
            "view.editing",
            _("What to change"),
            {"stretch": _("A stretch of time"), "row": _("A row of the baseline")},
        ),
        _stretch_editor(),
        _row_editor(),
        html.H3(_("For the whole run")),
        controls.r0_control(),
        controls.parameter_control(project, "reported_symptomatic"),
        classes="by-eye",
    )


def _chooser(name: str, label: str, empty: str, *buttons: Component) -> Component:
    """assets/stretches.js fills the list."""
    choices = html.Select(className="with-choice", **attributes(data_lists=name, aria_label=label))
    return div("chooser", choices, div("without-choice", hint(empty)), *buttons)


def _stretch_editor() -> Component:
    others = [
        controls.labelled_slider(f"{_STRETCH}.{name}", CURVES[name], (0, most), step)
        for name, (most, step) in _SLIDERS.items()
    ]
    more = [
        *others,
        controls.day(f"{_STRETCH}.start", _("This stretch starts on")),
        button(_("Delete all stretches"), look="link", command="clearStretches"),
    ]
    return div(
        "stack",
        _chooser(
            "stretches",
            _("Stretch"),
            _("Transmission is the same on all days."),
            button(_("Add a stretch"), symbol="plus", look="icon", command="addStretch"),
            button(_("Delete the stretch"), symbol="trash", look="icon", command="deleteStretch"),
        ),
        div(
            "stack with-choice",
            controls.labelled_slider(
                f"{_STRETCH}.transmission", _TRANSMISSION, (0, 8), 0.01, "stretchR"
            ),
            html.Details([html.Summary(_("Severity, reporting and date")), div("stack", *more)]),
        ),
        data_editing="stretch",
    )


def _row_editor() -> Component:
    return div(
        "stack",
        _chooser(
            "rows",
            _("Row of the baseline"),
            _("The baseline has no rows."),
            button(_("Add a row"), symbol="plus", look="icon", dialog="add-row"),
            button(_("Delete the row"), symbol="trash", look="icon", command="deleteRow"),
        ),
        div("stack with-choice", selected_row(), row_dates()),
        data_editing="row",
    )
