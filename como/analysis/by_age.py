"""Deaths and fatality by age, as the CoMo app shows them."""

from functools import lru_cache

import numpy as np
import pandas as pd

from como.analysis.runs import alone
from como.model.simulation import solve
from como.project import Project
from como.project.ages import AGE_GROUPS, age_span

_BANDS = [*((first, first + 1) for first in range(1, 17, 2)), (17, AGE_GROUPS)]


def deaths_by_age(project: Project, index: int, last_day: int) -> pd.DataFrame:
    """Of the project's own run, up to and including that day. Fatality is in percent."""
    return _table(alone(project, index), last_day)


@lru_cache(maxsize=8)
def _table(single: Project, last_day: int) -> pd.DataFrame:
    by_age = solve(single, single.scenarios[-1].name, quick=True).by_age
    counts = {
        "deaths": by_age["death_deaths_from_covid"][last_day],
        "reported_deaths": by_age["death_cum_mortality"][last_day],
        "infections": by_age["predicted_reported_and_unreported"][: last_day + 1].sum(axis=0),
        "reported_cases": by_age["predicted_reported"][: last_day + 1].sum(axis=0),
    }
    firsts = [first - 1 for first, _last in _BANDS]
    table = pd.DataFrame(
        {name: np.add.reduceat(each, firsts) for name, each in counts.items()},
        [age_span(*band) for band in _BANDS],
    )
    enough = table.where(table >= 1)
    return table.assign(
        infection_fatality=100 * table.deaths / enough.infections,
        case_fatality=100 * table.reported_deaths / enough.reported_cases,
    )
