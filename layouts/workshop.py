"""Sharing and workshops: the facilitator's board, and a group's page."""

import segno
from dash import html

from como.analysis.observations import first_day_ahead
from como.figures.board import COLUMNS, Standings
from como.figures.study import Study
from como.i18n import N_, _, format_date, format_period, ngettext
from como.layouts import controls
from como.layouts.registry import Component, page, panel
from como.layouts.scenarios import add_row_dialog, rows_editor, shortcut_dialogs
from como.layouts.widgets import (
    attributes,
    button,
    card,
    chart_card,
    dialog,
    div,
    hint,
    link,
    live,
    swatch,
    table,
)
from como.project import Project
from como.workshops.rooms import Workshop


def link_box(label: str, name: str) -> Component:
    """assets/workshop.js fills in the address."""
    return div(
        "link-box",
        html.Span(label, className="hint"),
        html.Code(dir="ltr", **attributes(data_shows=name)),
        button(_("Copy"), symbol="copy", command="copyLink"),
    )


@page("export/share", N_("Share and workshop"))
def share(project: Project) -> Component:
    sharing = card(
        _("Share a copy"),
        hint(
            _(
                "The link opens a copy of the project as it is now. Later "
                "changes, yours or theirs, stay apart."
            )
        ),
        div("toolbar", button(_("Make a link"), symbol="link", look="primary", action="share")),
        link_box(_("Link"), "shareLink"),
        classes="stack",
    )
    workshop = card(
        _("Open a workshop"),
        hint(
            _(
                "Groups build scenarios on this project's baseline, on their phones, and a "
                "board compares them. Calibrate first: the baseline is then fixed."
            )
        ),
        controls.text("forms.open_workshop.question", _("The question for the room")),
        controls.day(
            "forms.open_workshop.decisions_from", _("Groups decide from"), first_day_ahead(project)
        ),
        controls.switch("forms.open_workshop.hidden", _("Hide the results until the reveal"), True),
        div(
            "toolbar",
            button(_("Open the workshop"), look="primary", action="open_workshop"),
            link(_("Back to the board"), "board", "button has-board"),
        ),
        classes="stack",
    )
    return div("columns two", sharing, workshop)


@page("board", N_("Board"))
def board(_project: Project) -> Component:
    charts = div(
        "charts one",
        chart_card("hospital_demand", legend=False),
        chart_card("total_deaths", legend=False),
    )
    private = dialog(
        "private-link",
        _("Your private link"),
        hint(
            _("It controls the workshop from any browser. Keep it, and do not show it to the room.")
        ),
        link_box(_("Link"), "privateLink"),
    )
    deleting = dialog(
        "delete-workshop",
        _("Delete the workshop"),
        html.P(_("The workshop and all its entries will be deleted for good.")),
        div("toolbar", button(_("Delete it"), look="primary", action="delete_workshop")),
    )
    left = div(
        "results", live("board_invitation"), live("board_table", "card"), live("results_note")
    )
    return div(
        "stack grow",
        live("board_head", "toolbar spread"),
        div("split half", left, charts),
        private,
        deleting,
    )


def _workshop(study: Study) -> Workshop | None:
    return study.findings.get("room")


@panel
def board_head(study: Study) -> Component:
    if (workshop := _workshop(study)) is None:
        return div(
            "note", _("No workshop is open here."), link(_("Open a workshop"), "export/share")
        )
    title = html.H2(workshop.question or workshop.project.name, className="board-title", dir="auto")
    if not workshop.is_facilitator:
        return [title, link(_("Back to our scenario"), f"group/{workshop.room}", "button")]
    tools = div(
        "toolbar",
        button(
            _("Reveal the results") if workshop.hidden else _("Hide the results"),
            look="primary" if workshop.hidden else "",
            action="set_workshop",
            args={"hidden": not workshop.hidden},
        ),
        button(
            _("Reopen") if workshop.closed else _("Close entries"),
            action="set_workshop",
            args={"closed": not workshop.closed},
        ),
        None if workshop.hidden else button(_("Take into a project"), action="take_entries"),
        button(_("Your private link"), symbol="link", look="icon", dialog="private-link"),
        button(_("Delete the workshop"), symbol="trash", look="icon", dialog="delete-workshop"),
    )
    return [title, tools]


@panel
def board_invitation(study: Study) -> Component:
    workshop = _workshop(study)
    if workshop is None or not workshop.is_facilitator or workshop.closed:
        return None
    address = f"{study.findings['address']}#group/{workshop.room}"
    code = html.Img(
        src=segno.make(address, error="m").svg_data_uri(border=2, light="#fff", omitsize=True),
        alt=_("QR code of the link for the room"),
    )
    local = address.startswith(("http://127.", "http://localhost", "http://[::1]"))
    warning = (
        div(
            "note",
            _(
                "Only this computer can open that link. To let phones in, "
                "start the server with --host 0.0.0.0."
            ),
        )
        if local
        else None
    )
    text = div(
        "stack",
        html.H2(_("Join with your phone")),
        html.A(address, href=address, target="_blank", dir="ltr", className="room-link"),
        warning,
    )
    return div(
        "card invitation" + " small" * (bool(workshop.entries) and not workshop.hidden), code, text
    )


@panel
def board_table(study: Study) -> Component:
    if (workshop := _workshop(study)) is None:
        return None
    count = len(workshop.entries)
    heading = html.H2(ngettext("{count} entry", "{count} entries", count).format(count=count))

    def tools(at: int) -> Component:
        entry = workshop.entries[at]
        label = _("Remove {name}").format(name=entry.name)
        return (
            button(
                label,
                symbol="trash",
                look="icon quiet",
                action="remove_entry",
                args={"entry": entry.id},
            )
            if workshop.is_facilitator
            else None
        )

    if workshop.hidden:
        names = (
            div("entry-name", html.Bdi(entry.name), tools(at))
            for at, entry in enumerate(workshop.entries)
        )
        return [
            heading,
            hint(_("Results are hidden until the facilitator reveals them.")),
            div("toolbar", *names),
        ]
    standings, project = Standings(workshop.question, study.outcomes), study.project
    rows = [
        [
            [swatch(index), standings.outcomes[index].name],
            *standings.figures(index),
            tools(index - 1) if index else None,
        ]
        for index in standings.ranked
    ]
    header = [
        _("Group"),
        *(each.heading(project) for each in COLUMNS),
        html.Span(_("Delete"), className="visually-hidden"),
    ]
    return [
        heading,
        table(header, rows, _("Board"), "figures standings"),
        hint(
            _("Over the whole run, {period}.").format(
                period=format_period(project.start, project.end)
            )
        ),
    ]


@page("group", N_("Workshop"))
def group(project: Project) -> Component:
    naming = div(
        "toolbar bottom",
        controls.text(
            "project.scenarios.$scenario.name", _("Your group's name"), className="name-box"
        ),
        button(_("Submit"), look="primary", action="submit_entry"),
        link(_("Board"), "board", "button"),
    )
    charts = div("charts one", chart_card("hospital_demand"), chart_card("total_deaths"))
    left = div("editor", div("card", live("group_head", "stack"), naming), rows_editor())
    right = div("results", live("scenario_figures", "tiles three"), live("results_note"), charts)
    return div(
        "stack grow",
        div("split half", left, right),
        add_row_dialog(policies_only=True),
        *shortcut_dialogs(project),
    )


@panel
def group_head(study: Study) -> Component:
    if (workshop := _workshop(study)) is None:
        return div("note", _("No workshop is open here."))
    if workshop.closed:
        status = _("Entries are closed.")
    elif workshop.own is None:
        status = _("Not submitted yet.")
    elif workshop.own == study.project.scenarios[-1]:
        status = _("Submitted. You can change it and submit again.")
    else:
        status = _("Changed since you submitted.")
    task = _("Set the interventions from {day} on, then submit.").format(
        day=format_date(workshop.decisions_from)
    )
    return [
        html.H2(workshop.question or workshop.project.name, dir="auto"),
        hint(task, " ", html.Strong(status)),
    ]
