"""Making the baseline follow the reports, by stretches of transmission, severity and reporting."""

from dataclasses import dataclass
from datetime import date
from itertools import chain

import numpy as np
import pandas as pd

from como.analysis.batches import Progress, no_progress
from como.analysis.calibration.account import Account, account_of
from como.analysis.calibration.changes import Changes, changes_made
from como.analysis.calibration.coming import coming_sentences
from como.analysis.calibration.evidence import evidence_for
from como.analysis.calibration.windows import best_fit
from como.analysis.future import chosen_future, has_future, in_other_future, usual_future
from como.analysis.observations import agreement
from como.analysis.runs import cached_outcome
from como.i18n import _
from como.model.reproduction import basic_reproduction_number
from como.problems import log_notices, notice
from como.project import Project
from como.project.arguments import checked
from como.project.future import Future
from como.project.series import MODELLED
from como.project.stretches import CURVES

_DIGITS = 4


@dataclass(frozen=True)
class Calibration:
    project: Project
    errors: dict[str, float]  # The weekly error of each series that was used, as a fraction.
    changes: Changes
    account: Account

    @property
    def table(self) -> pd.DataFrame:
        """A row for each stretch, by its start. `reproduction_number` is R0 × `transmission`."""
        stretches = self.project.stretches
        starts = pd.DatetimeIndex([each.start for each in stretches], name="start")
        table = pd.DataFrame(map(dict, stretches), starts, list(CURVES))
        r0 = basic_reproduction_number(self.project)
        return table.assign(reproduction_number=r0 * table["transmission"])

    @property
    def summary(self) -> str:
        """What was found, what looks implausible, what is to come and what was changed."""
        project, coming = self.project, []
        if has_future(project):
            runs = (cached_outcome(each, 0) for each in (project, in_other_future(project)))
            coming = coming_sentences(project, *runs)
        return "\n".join(chain(*self.account, coming, *self.changes))


def find_calibration(
    project: Project, until: date | None, progress: Progress, future: Future | None = None
) -> Calibration:
    evidence = evidence_for(project, until)
    unknowns, logs = best_fit(evidence, progress)
    found = unknowns.project_at(logs, _DIGITS)
    found = found.replace(calibrated_until=evidence.until, anchor=evidence.anchor)
    found = found.replace(future=future or chosen_future(project) or usual_future(found))
    outcome = cached_outcome(found, 0)
    matches = {
        name: agreement(observed, outcome.series[MODELLED[name]])
        for name, observed in evidence.observed.items()
    }
    errors = {name: float(match.error) if match else np.nan for name, match in matches.items()}
    progress(1)
    return Calibration(found, errors, changes_made(project, found), account_of(found, outcome))


@checked
def calibrate(
    project: Project, until: date | None = None, since: date | None = None
) -> Calibration:
    """Make the baseline follow the project's reports.

    What else was changed, and what looks implausible, also goes to the logger "como".

    Args:
        project: A project with reports.
        until: The last report to use. By default, all are used.
        since: The first report to use, such as the start of one season. The project remembers it,
            as `reports_since`.

    Returns:
        The calibration. Its `project` has new `stretches` and the `future` that suits them, and
        keeps every row. `errors` has each series' weekly error as a fraction, `table` has a row for
        each stretch, and `summary` says in words what was found.

    Example:
        found = como.calibrate(como.example("training").replace(assumed_death_reporting=80))
        print(found.summary, found.errors["cases"])
    """
    project = project.replace(reports_since=since) if since else project
    found = find_calibration(project, until, no_progress)
    told = chain(*found.changes, found.account.warnings)
    log_notices(notice(_("Calibrate"), each) for each in told)
    return found
