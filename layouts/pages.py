"""Importing a module of pages registers them."""

from como.figures.sections import PRESENTERS
from como.layouts import (
    about,
    analyses,
    calibrate,
    compare,
    country_and_data,
    export,
    notes,
    scenarios,
    workshop,
)
from como.layouts.analyses.frame import declare_panels

__all__ = [
    "about",
    "analyses",
    "calibrate",
    "compare",
    "country_and_data",
    "export",
    "notes",
    "scenarios",
    "workshop",
]

for _name in PRESENTERS:
    declare_panels(_name)
