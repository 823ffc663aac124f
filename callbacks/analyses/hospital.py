"""Running the hospital model, whose functions check the rest of the form."""

from collections import Counter
from datetime import date
from typing import Annotated, Any

from pydantic import Field

from como.aliases import Json
from como.analysis.batches import Progress
from como.analysis.sweeps import evenly
from como.callbacks.actions import Request, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, on_all_cores
from como.catalogue import HOSPITAL
from como.i18n import _, format_date
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Percent
from como.project.frozen import Frozen
from como.stochastic.hospital.fit import spread_dates
from como.stochastic.hospital.inputs import R0
from como.stochastic.hospital.projection import fit_and_project

_SECONDS_A_DAY = 5e-5  # For one run or particle, on one core.


class Reduction(Frozen):
    day: date
    reduction: Percent


def _effort(
    project: Project,
    follow_baseline: bool,
    fit: bool,
    runs: int,
    cells: int,
    particles: int,
    until: date | None = None,
    **_form: object,
) -> Effort:
    days = min(runs, 2000) * project.last_day
    if fit and not follow_baseline:
        last = max((each.day for each in project.observed), default=project.start)
        fitted_days = max(0, (min(last, until or project.end) - project.start).days)
        days += min(cells, 30) ** 2 * min(particles, 2000) * fitted_days
    return Effort(on_all_cores(days * _SECONDS_A_DAY))


@job(_effort)
def hospital(
    request: Request,
    progress: Progress,
    r0_from: R0,
    r0_to: R0,
    start_from: date,
    start_to: date,
    cells: Annotated[int, Field(ge=2, le=30)],
    reductions: list[Reduction],
    **form: Any,
) -> Json:
    for day, count in Counter(each.day for each in reductions).items():
        if count > 1:
            raise bad_input(
                _("Contact reductions"),
                _("{day} appears twice.").format(day=format_date(day)),
                _("Keep one row a day."),
            )
    form |= {
        "r0s": evenly(r0_from, r0_to, cells),
        "starts": spread_dates(start_from, start_to, cells),
    }
    if form.get("follow_baseline"):  # The fields of its own transmission are out of sight.
        form |= {"fit": False, "start": None, "trigger": None}
        reductions = []
    result = fit_and_project(
        request.project,
        progress,
        reductions={each.day: each.reduction for each in reductions},
        **form,
    )
    return found(HOSPITAL, result, Scope((), COST_GROUPS, observed=True), request.project)
