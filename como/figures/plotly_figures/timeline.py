"""A timeline of rows."""

from datetime import timedelta

from como.aliases import Json
from como.figures.chart import Timeline
from como.figures.plotly_figures.parts import DAY_MS, axis_json, date_axis, plain, top_down


def timeline_json(figure: Timeline, layout: Json) -> Json:
    stretches = figure.stretches
    trace = {
        "type": "bar",
        "orientation": "h",
        "y": [plain(each.lane) for each in stretches],
        "base": [each.first.isoformat() for each in stretches],
        "x": [((each.last - each.first).days + 1) * DAY_MS for each in stretches],
        "hovertext": [plain(each.text) for each in stretches],
        "hoverinfo": "text",
        "marker": {"color": [figure.shade(each) for each in stretches]},
    }
    first, last = figure.x_range
    axes = {
        "xaxis": date_axis((first, last + timedelta(days=1))),
        "yaxis": axis_json(
            type="category",
            showgrid=False,
            fixedrange=True,
            dtick=1,
            tickfont={"size": 11},
            **top_down(len(figure.lanes)),
        ),
    }
    return {
        "data": [trace],
        "layout": layout
        | axes
        | {"barmode": "overlay", "bargap": 0.25, "showlegend": False, "hovermode": "closest"}
        | {"minreducedheight": 20},  # Or a few lanes would push the dates out of the picture.
    }
