"""Texts, numbers and axes, as plotly takes them."""

import base64
import html
import math
from datetime import date
from typing import Any

import numpy as np

from como.aliases import Array, Json
from como.figures.chart import GREY, INK, Marker, highest
from como.i18n import decimals_to_show, language

DAY_MS = 86_400_000
STRIP_MARGIN = 74  # Fixed, so that the dates of strips line up.
_GRID = "#E7EBEF"
_MOST_DECIMALS = 4


def plain(text: str) -> str:
    """plotly reads tags, entities and %{…} in labels; a user's text must stay text."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def number_style() -> Json:
    """plotly's k, M and B are English, so other languages get every digit."""
    return {} if language.get() == "en" else {"exponentformat": "none", "separatethousands": True}


def hover_format(values: Array, decimals: int) -> str:
    """With more decimals if even the largest of the values would read as zero."""
    needed = decimals_to_show(highest(np.abs(values)), decimals)
    return f",.{min(needed, max(decimals, _MOST_DECIMALS))}f"


def packed(values: Array) -> Json:
    # Single precision holds whole numbers only up to 16 million.
    kind = "f8" if highest(np.abs(values)) > 2**23 else "f4"
    return {"dtype": kind, "bdata": base64.b64encode(values.astype("<" + kind).tobytes()).decode()}


def positions_of(x: Any) -> list[Any]:
    return [
        each.isoformat()
        if isinstance(each, date)
        else plain(each)
        if isinstance(each, str)
        else each
        for each in x
    ]


def axis_json(title: str = "", **more: Any) -> Json:
    named = {"title": {"text": plain(title), "standoff": 6, "font": {"size": 11, "color": GREY}}}
    return {
        "gridcolor": _GRID,
        "zerolinecolor": "#C9D0D7",
        "ticklabelstandoff": 3,
        "automargin": True,
        **number_style(),
        **(named if title else {}),
        **more,
    }


def top_down(count: int) -> Json:
    """A fixed range: plotly forgets a reversed automatic one when a hidden chart is shown."""
    return {"range": [count - 0.5, -0.5]}


def level_labels(labels: Any) -> Json:
    """Fewer labels, in place of turning them on their side."""
    return {"tickangle": 0, "dtick": math.ceil(len(labels) * max(map(len, labels)) / 26)}


def date_axis(period: tuple[date, date] | None) -> Json:
    limits: Json = (
        {"range": [day.isoformat() for day in period]} if period and period[0] < period[1] else {}
    )
    formats = [
        {"dtickrange": [None, 28 * DAY_MS], "value": "%-d %b\n%Y"},
        {"dtickrange": [28 * DAY_MS, None], "value": "%b\n%Y"},
    ]
    return axis_json(
        type="date", hoverformat="%-d %b %Y", tickformatstops=formats, tickangle=0, **limits
    )


def _upright(first: date, last: date, panel: str) -> Json:
    span = {"x0": first.isoformat(), "x1": last.isoformat(), "y0": 0, "y1": 1}
    return span | {"xref": f"x{panel}", "yref": f"y{panel} domain"}


def marker_json(marker: Marker, period: tuple[date, date] | None, panel: str = "") -> Json:
    label = {
        "text": plain(marker.label),
        "textposition": "end",
        "textangle": 0,
        "xanchor": "left" if period and marker.is_early_in(period) else "right",
        "yanchor": "top",
        "font": {"size": 11, "color": GREY},
    }
    line = {"type": "line", "line": {"color": INK, "width": 1}, "label": label}
    return _upright(marker.day, marker.day, panel) | line


def selection_json(days: tuple[date, date]) -> Json:
    return _upright(*days, "") | {"type": "rect", "fillcolor": "#F2A65A40", "line": {"width": 0}}
