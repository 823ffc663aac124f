"""Building blocks of pages.

Buttons carry a `data-` attribute that assets/shell.js acts on: a *command* runs in the browser,
an *action* asks the server, and a *job* is long work in the background.
"""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html

from como.figures.chart import scenario_colour
from como.i18n import _
from como.layouts.registry import Component


def attributes(**values: Any) -> dict[str, Any]:
    """HTML attributes whose names have dashes: aria_label becomes aria-label."""
    return {name.replace("_", "-"): value for name, value in values.items() if value is not None}


def div(classes: str, *children: Component, **more: Any) -> Component:
    return html.Div(
        [child for child in children if child is not None], className=classes, **attributes(**more)
    )


def icon(name: str) -> Component:
    return html.Span(className=f"symbol symbol-{name}", **attributes(aria_hidden="true"))


def button(
    label: str, *, symbol: str = "", look: str = "", args: Any = None, **does: str
) -> Component:
    """`does` is one of command=, action=, job=, upload= or dialog=. The look "icon" hides the
    label."""
    only_icon = "icon" in look.split()
    content = [icon(symbol)] if symbol else []
    return html.Button(
        content if only_icon else [*content, html.Span(label, className="label")],
        className="button " + " ".join(f"button-{each}" for each in look.split()),
        type="button",
        **attributes(
            title=label if only_icon else None,
            aria_label=label,
            data_args=json.dumps(args) if args else None,
            **{f"data_{kind}": name for kind, name in does.items()},
        ),
    )


def choice(title: str, words: str, **does: Any) -> Component:
    """One of the large buttons in a dialog."""
    content = [html.Strong(title), html.Span(words)]
    return html.Button(content, className="choice", type="button", **attributes(**does))


def link(label: str, address: str, look: str = "") -> Component:
    return html.A(label, href=f"#{address}", className=look or None)


def card(
    title: str, *children: Component, classes: str = "", tools: Sequence[Component] = ()
) -> Component:
    head = div("card-head", html.H2(title), div("toolbar", *tools) if tools else None)
    return html.Section([head, *children], className=f"card {classes}")


def hint(*text: Component) -> Component:
    return html.P(list(text), className="hint")


def mark(parts: Sequence[Component], *, is_caveat: bool = True) -> Component:
    """It stands at a number, and opens. Nothing, if there is nothing to say."""
    if not parts:
        return None
    label = _("Caveat") if is_caveat else _("Meaning")
    return html.Details(
        [
            html.Summary(title=label, **attributes(aria_label=label)),
            div("mark-text", *map(html.P, parts)),
        ],
        className="mark" if is_caveat else "mark plain",
    )


def bullets(sentences: Iterable[str]) -> Component:
    return html.Ul([html.Li(each) for each in sentences], className="findings")


def live(name: str, classes: str = "", *, follows_drags: bool = True) -> Component:
    """The place of a panel. A note waits for the end of a drag, or it would move the slider."""
    follows = follows_drags and not name.endswith("_note")
    marks = attributes(data_panel=name, data_follows_drags="" if follows else None)
    return html.Div(id={"panel": name}, className=f"live {classes}", **marks)


def chart_card(
    name: str,
    caption: str = "",
    *,
    legend: bool = True,
    classes: str = "",
    tools: Sequence[Component] = (),
    keys: str = "",
) -> Component:
    """The place of a chart, which assets/1-plots.js draws. `keys` tells how to edit it."""
    downloads = (
        button(
            _("Download the chart as an image"),
            symbol="image",
            look="icon quiet",
            command="chartImage",
        ),
        button(
            _("Download the chart's data"),
            symbol="table",
            look="icon quiet",
            action="chart_data",
            args={"chart": name},
        ),
    )
    graph = html.Div(id={"chart": name, "legend": legend}, className="plot")
    by_keys = (
        {"tabIndex": 0, "role": "application", "aria_label": keys, "data_keys": keys}
        if keys
        else {}
    )
    return html.Section(
        [
            div(
                "card-head",
                html.H2(**attributes(data_title=True)),
                div("toolbar", *tools, *downloads),
            ),
            div("plot-frame", graph, **by_keys),
            *([hint(caption)] if caption else []),
        ],
        className=f"card chart live {classes}",
        **attributes(data_chart=name, data_stale_label=_("Out of date")),
    )


def swatch(index: int) -> Component:
    return html.Span(className="swatch", style={"background": scenario_colour(index)})


def table_row(cells: Sequence[Component], classes: str | None = None) -> Component:
    return html.Tr([html.Th(cells[0], scope="row"), *map(html.Td, cells[1:])], className=classes)


def table(
    header: Sequence[Component], rows: Iterable[Component], label: str, classes: str = ""
) -> Component:
    """The first cell of each row is its heading. It scrolls sideways where it does not fit."""
    body = [row if isinstance(row, html.Tr) else table_row(row) for row in rows]
    head = html.Thead(html.Tr([html.Th(each, scope="col") for each in header]))
    return div(
        "scroll scroll-tall" if classes == "tall" else "scroll",
        html.Table([head, html.Tbody(body)], className=f"table {classes}"),
        tabIndex=0,
        role="region",
        aria_label=label,
    )


def figure_tile(
    label: str, value: str, detail: str, name: str = "", caveat: Component = None
) -> Component:
    """A headline number, with what it counts and over which dates."""
    return div(
        "tile",
        div("tile-label", label, caveat),
        div("tile-value", value),
        div("tile-detail", detail),
        data_tile=name or None,
    )


def dialog(
    name: str, title: str, *children: Component, size: str = "lg", on_top: bool = False
) -> Component:
    """One that is `on_top` can open over another."""
    close = attributes(aria_label=_("Close"))
    return dmc.Modal(
        div("stack", *children),
        id={"dialog": name},
        title=title,
        size=size,
        zIndex=250 if on_top else 200,
        closeButtonProps=close,
        transitionProps={"duration": 0},
    )
