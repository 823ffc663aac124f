"""Every notice about a project as it stands, with those that only a run can show."""

import numpy as np

from como.analysis.runs import cached_outcome
from como.i18n import _, format_number, format_rounded
from como.model.notices import find_notices
from como.model.placeholders import placeholder_notices
from como.model.schedule import schedule_of
from como.model.triggers import with_fired_rows
from como.problems import InputError, Path, Problem
from como.project import Project
from como.project.editions import quirks_of
from como.project.places import ProblemList

_MANY_UNUSED = 0.02  # Of the doses delivered.


def all_notices(project: Project, scenarios: int | None = None) -> list[Problem]:
    return [*find_notices(project), *result_notices(project, scenarios)]


def result_notices(project: Project, scenarios: int | None = None) -> list[Problem]:
    """For whoever is about to use the results. Only so many of the first scenarios are run."""
    return [*placeholder_notices(project), *_unused_doses(project, scenarios)]


def _unused_doses(project: Project, scenarios: int | None) -> list[Problem]:
    found = ProblemList("notice", [each.name for each in project.scenarios])
    for index, scenario in enumerate(project.scenarios[:scenarios]):
        rows: list[Path] = [
            ("scenarios", index, "rows", number)
            for number, row in enumerate(scenario.rows)
            if row.intervention == "doses"
        ]
        if not rows:
            continue
        try:
            outcome = cached_outcome(project, index)
        except InputError:  # That is told as an error wherever this scenario is shown.
            continue
        dated = with_fired_rows(project, scenario, outcome.fired)
        schedule = schedule_of(dated, dated.scenarios[-1], quirks_of(project.edition))
        given, delivered = np.diff(outcome.series["doses"]), schedule.daily_value("doses")[:-1]
        if (unused := np.maximum(0, delivered - given).sum()) > _MANY_UNUSED * delivered.sum():
            cause = _(
                "About {count} doses ({percent}%) are not used, because too few people of these "
                "ages are left to vaccinate."
            ).format(
                count=format_rounded(unused), percent=format_number(100 * unused / delivered.sum())
            )
            found.add(rows, cause, _("Choose more ages, or deliver fewer doses."))
    return found.problems
