"""The names that pages and routes share."""

from typing import Any

from como.i18n import N_

Component = Any  # A Dash component, a text, or a list of them.

STEPS = {
    "data": N_("Country and data"),
    "calibrate": N_("Calibrate"),
    "scenarios": N_("Scenarios"),
    "compare": N_("Compare"),
    "analyses": N_("Analyses"),
    "export": N_("Export"),
}
FIRST_PAGE = "calibrate"
DRAW_ROUTE, JOB_ROUTE, RANGES_ROUTE, ROOM_ROUTE = "_draw", "_job", "_ranges", "_room"
PLOTLY_ROUTE = "_dash-component-suites/plotly/package_data/plotly.min.js"
