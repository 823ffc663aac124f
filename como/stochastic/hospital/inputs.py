"""What every run of the hospital model starts from."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from como.aliases import Array
from como.i18n import _
from como.model.readings import ONSET_AT_FULL_RISK
from como.model.simulation import solve
from como.project import Project
from como.project.ages import AGE_GROUPS
from como.project.arguments import check_period
from como.stochastic.hospital import tables as t
from como.stochastic.mixing import regrouped
from como.stochastic.random_draws import Counts

R0 = Annotated[float, Field(ge=0.1, le=20)]
Infected = Annotated[int, Field(ge=1, le=10**6)]


class RunInputs(NamedTuple):
    model: t.Model
    state: Counts
    contacts: Array  # The share that remains, by day.
    given: Array  # Infections from outside the model, by day and age.


def inputs_of(
    project: Project,
    outcomes: t.Outcomes,
    infected: int,
    reductions: Mapping[date, float],
    first: date,
    last: date,
) -> RunInputs:
    check_period(_("Hospital model"), first, last)
    contacts = np.ones((last - first).days + 1)
    for day, percent in sorted(reductions.items()):
        contacts[max(0, (day - first).days) :] = 1 - percent / 100
    model, state = t.model_of(project, outcomes), t.first_state(project, infected)
    return RunInputs(model, state, contacts, np.zeros((len(contacts), t.AGES)))


def following_baseline(project: Project, inputs: RunInputs) -> RunInputs:
    """Those with some immunity count in part, by their risk of severe illness."""
    onset = solve(project).readout.by_age[ONSET_AT_FULL_RISK, :, :AGE_GROUPS]
    latent_days = round(t.TWO_STAGES[t.E][0])
    days = np.minimum(np.arange(len(onset)) + latent_days, len(onset) - 1)
    given = np.array([regrouped(each, range(t.AGES)) for each in np.maximum(0, onset[days])])
    return inputs._replace(state=t.first_state(project, 0), given=given)
