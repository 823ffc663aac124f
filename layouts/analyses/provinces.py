"""The page of all provinces: one table to sort, above the table of their people and beds."""

from collections.abc import Callable
from datetime import date
from typing import Any
from urllib.parse import quote

from dash import html

from como.analysis.weekly.provinces import WEEKS_SHOWN, Fitted, Provinces
from como.analysis.weekly.record import EDGES
from como.catalogue import PROVINCES
from como.countries import all_countries, simplify
from como.figures.analyses.provinces import COLUMNS, caveats_of, cells_of, method_of, verdict_on
from como.figures.record import last_outlook_sentences
from como.figures.sparkline import HEIGHT, WIDTH, sparkline
from como.figures.study import Study
from como.i18n import _
from como.layouts import grids
from como.layouts.project_tables import PASTE
from como.layouts.registry import Component
from como.layouts.widgets import attributes, button, card, div, hint, live, mark, table_row
from como.model.place import BEDS
from como.problems import Problem
from como.project import Project
from como.project.parameters import PARAMETERS

# The first click on a column puts the most urgent province first.
_ORDERS: dict[str, Callable[[str, Fitted], Any]] = {
    "name": lambda name, _own: simplify(name),
    "trend": lambda _name, own: (-own.outlook.chance_growing, -own.outlook.rt[1]),
    "last_week": lambda _name, own: -(own.past_weeks[-1] or 0),
    "four_weeks": lambda _name, own: -own.four_weeks[1],
    "beds": lambda _name, own: own.shortage.begins if own.shortage else date.max,
}
_RISING = ("name", "beds")


def page(project: Project) -> Component:
    columns = [
        {"field": "name", "headerName": _("Province"), "cellDataType": "text", "flex": 2},
        grids.number_column("population", _("Population")),
        *(grids.number_column(name, _(PARAMETERS[name].label)) for name in BEDS),
    ]
    like = _("Each province gets this project's disease and measures, and {country}'s contacts.")
    answer = card(
        _(PROVINCES.title),
        live("all_provinces", "stack", follows_drags=False),
        tools=[
            button(_("Load the reports…"), symbol="open", upload="load_province_reports"),
            button(_("Run"), symbol="play", look="primary", job=PROVINCES.key),
        ],
    )
    inputs = card(
        _("People and beds"),
        hint(
            _(PASTE),
            " ",
            _("Beds that are blank are assumed."),
            " ",
            like.format(country=all_countries()[project.contact_country].label),
        ),
        *grids.form_grid("forms.provinces.regions", columns, [], _("No provinces yet.")),
        tools=[button(_("Load a file…"), symbol="open", upload="load_provinces")],
    )
    return div("stack provinces", answer, inputs)


def all_provinces(study: Study) -> Component:
    found: Provinces | None = study.findings.get(PROVINCES.key)
    if found is None:
        if PROVINCES.key in study.outdated:
            return div("note", _("The project has changed since this was run. Run it again."))
        return hint(
            _(PROVINCES.about), " ", _("First load a file with the reports of each province.")
        )
    column, is_reversed = study.view.sorted_by.lstrip("-"), study.view.sorted_by.startswith("-")
    order, fitted = _ORDERS.get(column, _ORDERS["trend"]), found.fitted
    names = sorted(fitted, key=lambda name: order(name, fitted[name]), reverse=is_reversed)
    rows = [
        *(_row(found, name) for name in names),
        *(_left_out(name, each) for name, each in found.found.items() if isinstance(each, Problem)),
    ]
    header = [_heading(name, study.view.sorted_by) for name in COLUMNS]
    header.insert(1, html.Th(_("Reports and outlook, by week"), scope="col"))
    drawn = html.Table([html.Thead(html.Tr(header)), html.Tbody(rows)], className="table")
    download = button(
        _("Download the table"), symbol="table", action="finding_data", args={"name": PROVINCES.key}
    )
    return [
        div("verdict", " ".join(verdict_on(found))),
        div("scroll", drawn, tabIndex=0, role="region", aria_label=_(PROVINCES.title)),
        div("toolbar spread", *map(hint, method_of(found)), download),
    ]


def _heading(name: str, sorted_by: str) -> Component:
    way = None
    if sorted_by.lstrip("-") == name:
        way = "ascending" if (name in _RISING) == (sorted_by == name) else "descending"
    after = f"-{name}" if sorted_by == name else name
    sort = button(_(COLUMNS[name]), look="link", command="view", args={"sorted_by": after})
    return html.Th(sort, scope="col", **attributes(aria_sort=way))


def _row(found: Provinces, name: str) -> Component:
    own = found.fitted[name]
    cells: dict[str, list[Component]] = {
        column: [figure, html.Small(detail)]
        for column, (figure, detail) in cells_of(found, name).items()
    }
    cells["name"] = [
        button(name, look="link", command="openProvince", args={"name": name}),
        mark(caveats_of(own)),
    ]
    cells["last_week"].insert(1, mark(last_outlook_sentences(own.project), is_caveat=False))
    svg = sparkline(own.past_weeks, *(own.outlook.quantile(own.series, e).tolist() for e in EDGES))
    picture = html.Img(
        src=f"data:image/svg+xml,{quote(svg)}",
        alt=_("The last {count} weeks, and the next four").format(count=WEEKS_SHOWN),
        width=WIDTH,
        height=HEIGHT,
    )
    first, *others = cells.values()
    row = table_row([first, picture, *others])
    row.key = name  # Or an open mark would stay in its place when the rows are sorted.
    return row


def _left_out(name: str, problem: Problem) -> Component:
    why = html.Td(f"{problem.cause} {problem.remedy}", colSpan=len(COLUMNS), className="left-out")
    return html.Tr([html.Th(html.Bdi(name), scope="row"), why])
