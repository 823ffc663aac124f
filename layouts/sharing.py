"""Sharing a copy, and opening a workshop."""

from dash import html

from como.analysis.observations import first_day_ahead
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.registry import Component, page
from como.layouts.widgets import (
    attributes,
    button,
    card,
    div,
    hint,
    link,
)
from como.project import Project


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
