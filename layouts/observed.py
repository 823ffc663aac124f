"""Step 1, the tab of the project's reports."""

from dash import html

from como.figures.study import Study
from como.files.reports import archive
from como.files.reports.account import amount
from como.i18n import _
from como.layouts import grids
from como.layouts.project_tables import PASTE
from como.layouts.registry import Component
from como.layouts.widgets import button, card, chart_card, div, hint, live
from como.project import Project
from como.project.reports import reports_of
from como.project.series import COUNTED, SERIES_LABELS


def report_sources(project: Project) -> tuple[list[Component], str]:
    """The buttons that bring reports in, and what they do."""
    sources = [button(_("Load a file…"), symbol="open", look="primary", upload="load_observed")]
    about = _("Load reports or vaccine doses from CSV or a spreadsheet.")
    if archive.address() and project.is_covid:
        sources.append(button(_("Get reported cases"), symbol="download", job="get_reports"))
        about += " " + _("Or get reports from Johns Hopkins University, up to March 2023.")
    return sources, about


def observed_page(project: Project) -> Component:
    line = {"grid": "observed"}
    sources, about = report_sources(project)
    editing = div(
        "toolbar",
        button(_("Add a day"), symbol="plus", command="addLine", args=line),
        button(_("Delete the row"), symbol="trash", look="icon", command="deleteLine", args=line),
        button(_("Clear"), command="set", args={"project.observed": []}),
        hint(_(PASTE), " ", _("A blank is a gap, not a zero.")),
    )
    table = grids.grid(
        "observed",
        _columns(),
        empty=_("No reports yet. Load a file, or paste dates, cases and deaths."),
        **grids.rows_to_select(),
    )
    editor = card(
        _("Observed data"),
        hint(about),
        live("observed_totals"),
        table,
        editing,
        classes="fill",
        tools=sources,
    )
    return div("split wide", editor, div("charts one", chart_card("observed_series", legend=False)))


def _columns() -> list[grids.Column]:
    covered = _("{series}: days covered")
    return [
        grids.row_number_column(),
        grids.date_column("day", _("Date")),
        *(
            grids.number_column(name, _(label), minWidth=128 if len(label) > 8 else 80)
            for name, label in SERIES_LABELS.items()
        ),
        *(
            grids.number_column(
                f"{name}_days", covered.format(series=_(SERIES_LABELS[name])), minWidth=140
            )
            for name in COUNTED
        ),
    ]


def observed_totals(study: Study) -> Component:
    return [
        html.P([html.Strong(f"{_(label)}: "), amount(name, reports)])
        for name, label in SERIES_LABELS.items()
        if (reports := reports_of(study.project.observed, name))
    ] or None
