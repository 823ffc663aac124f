"""What every run of the hospital model starts from."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from como.aliases import Array
from como.i18n import _
from como.other_models import hospital_tables as t
from como.other_models.chance import Counts
from como.project import Project
from como.project.arguments import check_period

R0 = Annotated[float, Field(ge=0.1, le=20)]
Infected = Annotated[int, Field(ge=1, le=10**6)]


class Setting(NamedTuple):
    model: t.Model
    state: Counts
    contacts: Array  # The share that remains, by day.


def setting_of(
    project: Project,
    outcomes: t.Outcomes,
    infected: int,
    reductions: Mapping[date, float],
    first: date,
    last: date,
) -> Setting:
    check_period(_("Hospital model"), first, last)
    contacts = np.ones((last - first).days + 1)
    for day, percent in sorted(reductions.items()):
        contacts[max(0, (day - first).days) :] = 1 - percent / 100
    return Setting(t.model_of(project, outcomes), t.first_state(project, infected), contacts)
