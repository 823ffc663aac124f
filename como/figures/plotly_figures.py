"""Figures as plotly's JSON.

Plain dicts with packed arrays take a hundredth of the time of `go.Figure`, and a fifth of the
bytes.
"""

import base64
import html
import math
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from typing import Any

import numpy as np

from como.aliases import Array, Json
from como.figures.chart import GREY, INK, Chart, Figure, HeatMap, Series, Timeline, tint, y_limits
from como.i18n import plotly_separators

_DAY_MS = 86_400_000
_GRID = "#E7EBEF"
_FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Noto Sans', sans-serif"
_PANEL_HEIGHT, _LANE_HEIGHT = 220, 14
_LINES: dict[str, Json] = {
    "line": {"width": 2.2},
    "dotted": {"width": 1.8, "dash": "dot"},
    "limit": {"width": 1.4, "dash": "dash", "shape": "hv"},
    "area": {"width": 0},
}


def to_plotly(
    figure: Figure,
    *,
    legend: bool = True,
    columns: int = 3,
    zoom_key: str = "",
    unlisted: Collection[str] = (),
) -> Json:
    """A user's zoom survives each redraw until `zoom_key` changes. `unlisted` labels are named
    elsewhere on the page, and stay out of the legend."""
    layout: Json = {
        "font": {"family": _FONT, "size": 12, "color": INK},
        "margin": {"l": 8, "r": 14, "t": 6, "b": 4},
        "hoverlabel": {"namelength": -1},
        "separators": plotly_separators(),
        "uirevision": zoom_key,
        "meta": {"title": _plain(figure.title)},
    }
    if isinstance(figure, HeatMap):
        return _heat_map(figure, layout)
    if not (figure.series if isinstance(figure, Chart) else figure.stretches):
        note = {
            "text": _plain(figure.empty),
            "showarrow": False,
            "font": {"color": GREY, "size": 13},
        }
        hidden = {"visible": False, "fixedrange": True}
        return {
            "data": [],
            "layout": layout | {"annotations": [note], "xaxis": hidden, "yaxis": hidden},
        }
    return (
        _chart(figure, layout, legend, columns, unlisted)
        if isinstance(figure, Chart)
        else _timeline(figure, layout)
    )


def least_height(figure: Figure, columns: int = 3) -> int:
    """Pixels that the figure needs, if more than an ordinary chart's."""
    if isinstance(figure, Timeline):
        return 46 + _LANE_HEIGHT * max(2, len(figure.lanes))
    if isinstance(figure, HeatMap) or not figure.series:
        return 0
    rows = math.ceil(len(figure.panels) / _columns(figure, columns))
    bars = 0
    if figure.horizontal:
        together = 1 if figure.stacked else len(figure.series) // len(figure.panels)
        bars = 70 + len(figure.series[0].y) * max(17, 8 * together + 8)
    return max(bars, (140 if figure.own_scales else _PANEL_HEIGHT) if rows > 1 else 0) * rows


def _columns(chart: Chart, most: int) -> int:
    count = 1 if chart.own_scales else len(chart.panels)
    return 2 if count == 4 and most > 2 else min(count, most)


def _plain(text: str) -> str:
    """plotly reads tags and entities in labels; a user's text must stay text."""
    return html.escape(text, quote=False)


def _packed(values: Array) -> Json:
    # Single precision holds whole numbers only up to 16 million.
    kind = "f8" if np.nanmax(np.abs(values), initial=0) > 2**23 else "f4"
    return {"dtype": kind, "bdata": base64.b64encode(values.astype("<" + kind).tobytes()).decode()}


def _positions(x: Any) -> list[Any]:
    return [
        each.isoformat()
        if isinstance(each, date)
        else _plain(each)
        if isinstance(each, str)
        else each
        for each in x
    ]


def _axis(title: str = "", **more: Any) -> Json:
    named = {"title": {"text": _plain(title), "standoff": 6, "font": {"size": 11, "color": GREY}}}
    return {
        "gridcolor": _GRID,
        "zerolinecolor": "#C9D0D7",
        "ticklabelstandoff": 3,
        "automargin": True,
        **(named if title else {}),
        **more,
    }


def _top_down(count: int) -> Json:
    """A fixed range: plotly forgets a reversed automatic one when a hidden chart is shown."""
    return {"range": [count - 0.5, -0.5]}


def _level_labels(labels: Any) -> Json:
    """Fewer labels, in place of turning them on their side."""
    return {"tickangle": 0, "dtick": math.ceil(len(labels) * max(map(len, labels)) / 26)}


def _date_axis(period: tuple[date, date] | None) -> Json:
    limits: Json = (
        {"range": [day.isoformat() for day in period]} if period and period[0] < period[1] else {}
    )
    formats = [
        {"dtickrange": [None, 28 * _DAY_MS], "value": "%-d %b\n%Y"},
        {"dtickrange": [28 * _DAY_MS, None], "value": "%b\n%Y"},
    ]
    return _axis(
        type="date", hoverformat="%-d %b %Y", tickformatstops=formats, tickangle=0, **limits
    )


def _chart(
    chart: Chart, layout: Json, legend: bool, most_columns: int, unlisted: Collection[str]
) -> Json:
    x = chart.series[0].x
    first = x if isinstance(x, date) else x[0]
    if isinstance(first, date):
        along = _date_axis(chart.x_range)
    elif isinstance(first, str):
        order = _top_down(len(chart.series[0].y)) if chart.horizontal else _level_labels(x)
        along = _axis(chart.x_title, type="category", showgrid=False, **order)
    else:
        along = _axis(chart.x_title, type="linear")
    across = _axis(
        chart.unit,
        type="log" if chart.log else "linear",
        rangemode="tozero" if chart.from_zero else "normal",
        separatethousands=True,
    )
    if limits := y_limits(chart):
        across["range"] = [math.log10(each) if chart.log else each for each in limits]
    if chart.log:
        across["dtick"] = 1

    panels = chart.panels
    columns = _columns(chart, most_columns)
    rows = math.ceil(len(panels) / columns)
    x_axis, y_axis = (across, along) if chart.horizontal else (along, across)
    data: list[Json] = []
    titles = []
    for index, panel in enumerate(panels):
        n = str(index + 1) if index else ""
        row, column = divmod(index, columns)
        left = column / columns + 0.012 * (column > 0)
        right = (column + 1) / columns - 0.012 * (column < columns - 1)
        top = 1 - (row + (0.15 if chart.own_scales else 0.1) * bool(panel)) / rows
        bottom = 1 - (row + 1 - (0.06 if chart.own_scales else 0.24) * (row < rows - 1)) / rows
        shared_x, shared_y = ({"matches": name} if index else {} for name in "xy")
        layout[f"xaxis{n}"] = x_axis | shared_x | {"domain": [left, right], "anchor": f"y{n}"}
        inner = {"showticklabels": False, "title": None} if column else {}
        if chart.own_scales:
            shared_y, inner = {}, {}
            layout[f"xaxis{n}"]["showticklabels"] = row == rows - 1
        layout[f"yaxis{n}"] = (
            y_axis | shared_y | inner | {"domain": [max(0, bottom), top], "anchor": f"x{n}"}
        )
        if panel:
            place = {
                "x": left,
                "y": top,
                "xref": "paper",
                "yref": "paper",
                "xanchor": "left",
                "yanchor": "bottom",
            }
            titles.append({"text": f"<b>{_plain(panel)}</b>", "showarrow": False, **place})
        for series in chart.series:
            if series.panel == panel:
                data += [
                    trace | {"xaxis": f"x{n}", "yaxis": f"y{n}"} for trace in _traces(series, chart)
                ]

    named = set(map(_plain, unlisted))
    for trace in data:  # Each group enters the legend once, however many series and panels it has.
        if "name" in trace:
            trace["showlegend"] = trace["legendgroup"] not in named
            named.add(trace["legendgroup"])
    # Room for most labels: a margin that changes makes the chart jump, and plotly draw it twice.
    layout["margin"]["l"] = 62
    scattered = not chart.from_zero or any(series.style == "points" for series in chart.series)
    layout |= {
        "annotations": titles,
        "showlegend": legend and len(named) > 1,
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "font": {"size": 11},
            "traceorder": "normal",
        },
        "hovermode": "closest" if scattered else "y unified" if chart.horizontal else "x unified",
        "barmode": "relative" if chart.stacked else "group",
    }
    return {"data": data, "layout": layout}


def _traces(series: Series, chart: Chart) -> Iterator[Json]:
    along, across = "yx" if chart.horizontal else "xy"
    if isinstance(series.x, date):
        at: Json = {"x0": series.x.isoformat(), "dx": _DAY_MS}
    else:
        at = {along: _positions(series.x)}
    name = _plain(series.label)
    trace: Json = at | {
        across: _packed(series.y),
        "name": name,
        "legendgroup": _plain(series.listed_under) or name,
        "hovertemplate": f"%{{{across}:,.{chart.decimals}f}}",
    }
    if series.style == "bars":
        trace |= {
            "type": "bar",
            "orientation": "h" if chart.horizontal else "v",
            "marker": {"color": series.colour},
        }
        if series.band:
            below, above = series.y - series.band[0], series.band[1] - series.y
            whisker = {
                "array": _packed(above),
                "arrayminus": _packed(below),
                "thickness": 1,
                "width": 0,
            }
            trace[f"error_{across}"] = whisker | {"color": INK}
    elif series.style == "points":
        marker = {
            "color": series.colour,
            "size": 11 if len(series.y) == 1 else 5,
            "opacity": 1 if len(series.y) == 1 else 0.45,
        }
        trace |= {
            "mode": "markers",
            "marker": marker,
            "hovertemplate": f"%{{x:,.0f}}; %{{y:,.{chart.decimals}f}}",
        }
    elif series.style == "dots":
        known = np.flatnonzero(~np.isnan(series.y))
        size = 4 if len(known) > 60 else 7
        trace |= {
            # plotly makes and removes an element for each gap, so those at the end stay behind.
            across: _packed(series.y[: known.max(initial=-1) + 1]),
            "mode": "markers",
            "marker": {"color": series.colour + "A6", "size": size},
        }
    else:
        trace |= {
            "mode": "lines" if len(series.y) > 1 else "markers",
            "line": {"color": series.colour, **_LINES[series.style]},
        }
        if series.underneath:
            trace["line"]["width"] += 1.6
        if series.style == "area":
            trace |= {"stackgroup": "parts", "fillcolor": series.colour}
        elif series.band:
            edge = at | {
                "mode": "lines",
                "line": {"width": 0},
                "hoverinfo": "skip",
                "showlegend": False,
                "legendgroup": trace["legendgroup"],
            }
            shade = {"fill": "tonexty", "fillcolor": series.colour + "30"}
            for low, high in _unbroken_parts(*series.band):
                yield edge | {"y": _packed(low)}
                yield edge | {"y": _packed(high)} | shade
    yield trace


def _unbroken_parts(low: Array, high: Array) -> Iterator[tuple[Array, Array]]:
    """Each is blank elsewhere. plotly would fill across a gap, in the shape of a bow tie."""
    known = ~np.isnan(low + high)
    part = np.cumsum(~known)
    for each in np.unique(part[known]):
        inside = known & (part == each)
        yield np.where(inside, low, np.nan), np.where(inside, high, np.nan)


def _heat_map(figure: HeatMap, layout: Json) -> Json:
    shades, low, high = figure.colours
    colours: Json = {
        "colorscale": [[at / 2, each] for at, each in enumerate(shades)],
        "zmin": low,
        "zmax": high,
    }
    trace = colours | {
        "type": "heatmap",
        "x": _positions(figure.x),
        "y": _positions(figure.y),
        "z": figure.values.tolist(),
        "colorbar": {
            "thickness": 10,
            "outlinewidth": 0,
            "title": {"text": _plain(figure.unit), "side": "right", "font": {"size": 11}},
        },
        "hovertemplate": f"%{{x}}; %{{y}}: %{{z:,.{figure.decimals}f}}<extra></extra>",
    }
    kind, y_kind = (
        "category" if isinstance(each[0], str) else "linear" for each in (figure.x, figure.y)
    )
    axes = {
        "xaxis": _axis(
            figure.x_title,
            type=kind,
            showgrid=False,
            zeroline=False,
            **(_level_labels(figure.x) if kind == "category" else {}),
        ),
        "yaxis": _axis(figure.y_title, type=y_kind, showgrid=False, zeroline=False),
    }
    return {"data": [trace], "layout": layout | axes}


def _timeline(figure: Timeline, layout: Json) -> Json:
    stretches = figure.stretches
    trace = {
        "type": "bar",
        "orientation": "h",
        "y": [_plain(each.lane) for each in stretches],
        "base": [each.first.isoformat() for each in stretches],
        "x": [((each.last - each.first).days + 1) * _DAY_MS for each in stretches],
        "hovertext": [_plain(each.text) for each in stretches],
        "hoverinfo": "text",
        "marker": {
            "color": [tint(figure.colour, 0.18 + 0.82 * each.strength) for each in stretches]
        },
    }
    first, last = figure.x_range
    axes = {
        "xaxis": _date_axis((first, last + timedelta(days=1))),
        "yaxis": _axis(
            type="category",
            showgrid=False,
            fixedrange=True,
            dtick=1,
            tickfont={"size": 11},
            **_top_down(len(figure.lanes)),
        ),
    }
    return {
        "data": [trace],
        "layout": layout
        | axes
        | {"barmode": "overlay", "bargap": 0.25, "showlegend": False, "hovermode": "closest"}
        | {"minreducedheight": 20},  # Or a few lanes would push the dates out of the picture.
    }
