"""Each analysis's job, and what can be done with its finding."""

from como.analysis import import_analyses

import_analyses(__name__)
