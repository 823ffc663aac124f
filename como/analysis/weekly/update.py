"""Taking newer reports into a calibrated project: the fit, the outlook and what changed."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

import pandas as pd

from como.analysis.batches import Progress, no_progress, part_of
from como.analysis.calibration import Calibration, find_calibration
from como.analysis.calibration.changes import changes_made
from como.analysis.calibration.evidence import DAYS_AHEAD
from como.analysis.forecast import Outlook, outlook
from como.analysis.runs import cached_outcome
from como.analysis.weekly.record import with_outlook_kept
from como.analysis.weekly.revisions import (
    Reports,
    Revision,
    last_day_of,
    reports_in,
    revisions,
)
from como.i18n import _, format_date
from como.problems import bad_input
from como.project import Project
from como.project.baseline_rows import going_on
from como.project.limits import MOST_DAYS
from como.project.series import BY_WEEK, MODELLED

RUNS = 200
_SOON = timedelta(days=14)


@dataclass(frozen=True)
class Update:
    calibration: Calibration
    outlook: Outlook
    revisions: list[Revision]
    lacking: list[str]  # Series that were reported until lately, and that the file does not have.
    earlier_report: date  # The last one of the calibration before.
    earlier_rt: float

    @property
    def project(self) -> Project:
        return self.calibration.project

    @property
    def table(self) -> pd.DataFrame:
        return pd.DataFrame(self.revisions, columns=list(Revision._fields))


def can_update(project: Project) -> bool:
    return bool(project.calibrated_days and project.observed)


def refuse_uncalibrated(project: Project) -> None:
    if not can_update(project):
        cause = _("The project is not calibrated to reports, so there is nothing to update.")
        raise bad_input(_("Update"), cause, _("Load reports, and calibrate first."))


def update(
    before: Project, loaded: Project, found: Reports, name: str, progress: Progress = no_progress
) -> Update:
    """`loaded` is the project `before` with the reports that were `found` in the file `name`."""
    refuse_uncalibrated(before)
    known, until = reports_in(before), before.calibrated_until or before.start
    changes = revisions(known, found)
    _refuse_nothing_new(before, found, changes, name)
    is_same_place = before.population == loaded.population
    if is_same_place and not any(each.last_report == until for each in before.outlooks):
        loaded = with_outlook_kept(loaded, outlook(before, progress=part_of(progress, 0, 4)))
    calibration, ahead = refitted(loaded, RUNS, lambda done: progress(0.25 + 0.75 * done))
    lacking = [
        series
        for series in BY_WEEK
        if series in known and series not in found and known[series][-1].last > until - _SOON
    ]
    rt = cached_outcome(before, 0).series["r_effective"][before.calibrated_days - 1]
    return Update(calibration, ahead, changes, lacking, until, float(rt))


def refitted(project: Project, runs: int, progress: Progress) -> tuple[Calibration, Outlook]:
    """To its last report. The calibration's project keeps the outlook."""
    longer = _going_on(project)
    calibration = find_calibration(longer, None, part_of(progress, 0, 2))
    ahead = outlook(calibration.project, runs=runs, progress=part_of(progress, 1, 2))
    kept = with_outlook_kept(calibration.project, ahead)
    return replace(calibration, project=kept, changes=changes_made(project, kept)), ahead


def _going_on(project: Project) -> Project:
    """Rows that last to the end of the run would otherwise end sooner with each week."""
    end = last_day_of(_modelled(reports_in(project))) + timedelta(days=DAYS_AHEAD)
    longer = going_on(project, end)
    if longer == project.scenarios or (end - project.start).days > MOST_DAYS:
        return project
    return project.replace(end=end, scenarios=longer)


def _modelled(reports: Reports) -> Reports:
    return {name: each for name, each in reports.items() if name in MODELLED}


def _refuse_nothing_new(
    before: Project, found: Reports, changes: list[Revision], name: str
) -> None:
    known, remedy = reports_in(before), _("Check that it is this week's file.")
    if not (found := _modelled(found)):
        raise bad_input(name, _("The file has no reports that the model can be fitted to."), remedy)
    last = last_day_of({series: known.get(series, ()) for series in found})
    if (newest := last_day_of(found)) < last:
        cause = _("The file ends on {end}, but the project already has reports until {day}.")
        raise bad_input(name, cause.format(end=format_date(newest), day=format_date(last)), remedy)
    is_fitted = (before.calibrated_until or date.min) >= newest
    if is_fitted and not any(each.added or each.revised for each in changes):
        cause = _("The file has no new or revised figures. The last report is still of {day}.")
        raise bad_input(name, cause.format(day=format_date(last)), remedy)
