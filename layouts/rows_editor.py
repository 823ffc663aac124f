"""The table of a scenario's rows, with the selected row's slider."""

from dash import html

from como.i18n import _
from como.layouts import controls, grids
from como.layouts.registry import Component
from como.layouts.widgets import (
    attributes,
    button,
    choice,
    dialog,
    div,
    hint,
)
from como.project.interventions import INTERVENTIONS, Group
from como.project.triggers import SIGNALS
from como.project.units import Unit

SCENARIO = "project.scenarios.$scenario"
_BY_GROUP = [kind for group in Group for kind in INTERVENTIONS.values() if kind.group is group]


def timeline_keys() -> str:
    return _(
        "Drag a bar or one of its ends. With the keyboard, ↑ and ↓ select a row, and ← and → move "
        "it. Hold Alt to move only its start, or Shift to move only its end."
    )


def rows_editor(*tools: Component) -> Component:
    row_tools = div(
        "toolbar",
        button(_("Add a row"), symbol="plus", dialog="add-row"),
        button(_("Duplicate"), symbol="copy", look="icon", command="duplicateRow"),
        button(_("Delete"), symbol="trash", look="icon", command="deleteRow"),
        button(_("Add a trigger"), look="trigger", command="addTrigger"),
        *tools,
    )
    return html.Section(
        [
            row_tools,
            _rows_grid(),
            selected_row(),
            _trigger_editor(),
            row_dates("on-phones"),
        ],
        className="card fill",
        **attributes(aria_label=_("Rows of the scenario")),
    )


def _trigger_editor() -> Component:
    path = f"{SCENARIO}.rows.$row.trigger"
    signals = {name: f"{_(each.label)} ({_(each.unit)})" for name, each in SIGNALS.items()}
    return div(
        "trigger-editor",
        controls.select(
            f"{path}.signal",
            _("Trigger"),
            signals,
            comboboxProps={"width": 340, "position": "bottom-start", "keepMounted": False},
        ),
        controls.number(f"{path}.above", _("Starts above"), None),
        controls.number(f"{path}.below", _("Stops below"), None),
        controls.number(f"{path}.delay_days", _("Delay"), None, Unit.DAYS.label),
        controls.number(f"{path}.least_days", _("Lasts at least"), None, Unit.DAYS.label),
        div(
            "toolbar",
            hint(_("The trigger works only between the row's dates.")),
            button(_("Turn into dated rows"), look="link", action="date_triggers"),
            button(_("Remove the trigger"), look="link", command="removeTrigger"),
        ),
    )


def selected_row() -> Component:
    return div(
        "selected-row",
        div("selected-row-title", data_shows="row"),
        controls.slider_and_box(
            f"{SCENARIO}.rows.$row.value",
            _("Value of the selected row"),
            0,
            (0, 100),
            1,
            "",
            controls.by_intervention(f"{SCENARIO}.rows.$row.intervention"),
        ),
        div("unit", data_shows="unit"),
        div("hint", data_shows="rowHelp"),
    )


def row_dates(classes: str = "") -> Component:
    return div(
        f"pair {classes}",
        *(
            controls.day(f"{SCENARIO}.rows.$row.{end}", label)
            for end, label in (("start", _("Start")), ("end", _("End")))
        ),
    )


def _rows_grid() -> Component:
    columns = [
        grids.row_number_column(),
        {
            "field": "intervention",
            "headerName": _("Intervention"),
            "flex": 2,
            "minWidth": 140,
            "sortable": True,
            "cellEditor": "agSelectCellEditor",
            "cellEditorParams": {"values": [kind.name for kind in _BY_GROUP]},
            "refData": {name: _(kind.label) for name, kind in INTERVENTIONS.items()},
            "tooltipField": "problem",
        },
        grids.date_column("start", _("Start"), sortable=True, singleClickEdit=True),
        grids.date_column("end", _("End"), singleClickEdit=True),
        grids.number_column("value", _("Value"), minWidth=76, flex=0.6, singleClickEdit=True),
        {
            "field": "unit",
            "headerName": _("Unit"),
            "editable": False,
            "minWidth": 62,
            "flex": 0.6,
            "wrapText": True,
            "cellClass": "unit-cell",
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
        empty=_("There are no rows yet."),
        popupParent={"function": "pageBody()"},
        **grids.rows_to_select(),
    )


def add_row_dialog(*, policies_only: bool = False, with_shortcuts: bool = True) -> Component:
    sections = {
        _(group.value): [
            choice(_(kind.label), _(kind.help), data_command="addRow", data_kind=kind.name)
            for kind in _BY_GROUP
            if kind.group is group and (kind.is_policy or not policies_only)
        ]
        for group in Group
    }
    if with_shortcuts:
        sections[_("Several rows at once")] = [
            choice(_("Lockdown…"), _("A package from the Senegal study."), data_dialog="lockdown"),
            choice(_("Weekly pattern…"), _("A measure on some weekdays."), data_dialog="weekly"),
        ]
    columns = (div("kinds", html.H3(title), *kinds) for title, kinds in sections.items() if kinds)
    return dialog("add-row", _("Add a row"), div("kind-groups", *columns), size="76rem")
