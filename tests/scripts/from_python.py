"""Prints what the scripts' unit tests need from Python. scripts/check_scripts.sh runs them."""

import json

from dash import Dash

from como.files.reading.numbers import GAPS
from como.layouts.browser_setup import browser_setup
from como.project.interventions import INTERVENTIONS
from como.project.numerals import quantity_of
from como.project.parameters import PARAMETERS
from tests.number_forms import GAP_WORDS, IN_PARAMETERS, IN_ROWS
from tests.support import ROOT

if __name__ == "__main__":
    Dash(__name__)  # The setup's addresses are relative to an app.
    typed = [(INTERVENTIONS[name].unit, *case) for name, *case in IN_ROWS]
    typed += [(PARAMETERS[name], *case) for name, *case in IN_PARAMETERS]
    numbers = [(quantity_of(what).as_json(), *case) for what, *case in typed]
    gaps = {"known": GAPS, "typed": GAP_WORDS}
    print(
        json.dumps({"root": str(ROOT), "setup": browser_setup(), "numbers": numbers, "gaps": gaps})
    )
