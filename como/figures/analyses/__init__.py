"""Each analysis as it is told: on screen, in the report and in a terminal."""

from como.analysis import import_analyses

import_analyses(__name__)
