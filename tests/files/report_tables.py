"""Tables of reports, made from columns of known figures."""

import random
from itertools import accumulate

import numpy as np

from como.project.series import COUNTED
from tests.files.report_files import CASES, DEATHS, across
from tests.support import day

C, D, GAP = np.array(CASES), np.array(DEATHS), np.nan


DAYS = [day(n) for n in range(1, 15)]  # From a Monday.


ALL, TOTALS = {"region": "all"}, {"counts": "cumulative"}


def table(header, *columns):
    """A text stands for a column that repeats it."""
    full = ([each] * 999 if isinstance(each, str) else each for each in columns)
    return f"{header}\n{across(*zip(*full, strict=False))}"


def stacked(header, *groups):
    """Each group is its labels and then its figures."""
    rows = ((d, *labels, each[n]) for n, d in enumerate(DAYS) for *labels, each in groups)
    return f"{header}\n{across(*rows)}"


def taking(*pairs):
    return {"columns": dict(zip(pairs[::2], pairs[1::2], strict=True))}


def sizes(reports, names):
    return {name: reports[name].sum() if name in COUNTED else reports[name].max() for name in names}


def ward(days=60):
    """Admissions by chance, and the patients that they make if each stays about a week."""
    chance = random.Random(1)
    admitted = [sum(chance.random() < 0.1 for _each in range(400)) for _day in range(days)]
    patients = accumulate(
        admitted,
        lambda before, new: new + sum(chance.random() > 1 / 7 for _p in range(before)),
        initial=280,
    )
    return admitted, list(patients)[1:]


ADMITTED, PATIENTS = ward()
