"""Every province of a file, each calibrated by itself."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Annotated, NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field

from como.analysis.batches import Progress, no_progress, on_this_thread, run_batch
from como.analysis.calibration import Calibration
from como.analysis.forecast import QUANTILES, Outlook
from como.analysis.knowledge import known_of
from como.analysis.options import Shortage, first_shortage
from como.analysis.runs import cached_outcome
from como.analysis.weekly.record import EDGES, reported_in_week
from como.analysis.weekly.revisions import (
    Reports,
    Revision,
    last_day_of,
    reports_in,
    revisions,
    superseded,
)
from como.analysis.weekly.update import refitted
from como.countries import simplify
from como.i18n import _, speaking_of
from como.model.place import BEDS, with_place
from como.problems import InputError, Place, Problem, bad_input
from como.project import Project
from como.project.arguments import checked
from como.project.fields import PlaceName
from como.project.frozen import Frozen
from como.project.reports import as_observations

MOST_PROVINCES = 200
RUNS = 60
WEEKS_SHOWN = 12
_FOLLOWED = ("admissions", "cases", "deaths")  # The first that is reported speaks for a province.
_KINDS_OF_PLACE = re.compile(
    r"\b(district|province|county|region|région|state|governorate|wilaya)\b|محافظة|ولاية", re.I
)
_Beds = Annotated[float, Field(ge=0)] | None


class Province(Frozen):
    """A row of the table of people and beds. Beds that are blank are assumed."""

    name: PlaceName
    population: float | None = None
    ward_beds: _Beds = None
    icu_beds: _Beds = None
    ventilators: _Beds = None

    @property
    def beds(self) -> dict[str, float]:
        return {name: count for name in BEDS if (count := getattr(self, name)) is not None}


class Fitted(NamedTuple):
    unfitted: Project  # What it began from, without reports.
    calibration: Calibration
    outlook: Outlook
    shortage: Shortage | None  # Among the beds that were given, or else of the wards.
    has_own_beds: bool
    revisions: list[Revision]  # Since the run before.

    @property
    def project(self) -> Project:
        return self.calibration.project

    @property
    def series(self) -> str:
        return next((name for name in _FOLLOWED if name in self.outlook.reported), _FOLLOWED[0])

    @property
    def past_weeks(self) -> list[float | None]:
        last = self.outlook.last_report
        ends = (last - timedelta(weeks=back) for back in reversed(range(WEEKS_SHOWN)))
        return [reported_in_week(self.project, self.series, each) for each in ends]

    @property
    def four_weeks(self) -> list[float]:
        """Their total: the low end of its range, its median and the high end."""
        return list(np.interp(EDGES, QUANTILES, self.outlook.totals[self.series]))


@dataclass(frozen=True)
class Provinces:
    found: dict[str, Fitted | Problem]  # By name, in the order of the file.

    @property
    def fitted(self) -> dict[str, Fitted]:
        return {name: each for name, each in self.found.items() if isinstance(each, Fitted)}

    @property
    def last_report(self) -> date | None:
        return max((each.outlook.last_report for each in self.fitted.values()), default=None)

    @property
    def table(self) -> pd.DataFrame:
        rows = [{"province": name, **_figures(each)} for name, each in self.found.items()]
        return pd.DataFrame(rows)


def _figures(found: Fitted | Problem) -> dict[str, object]:
    if isinstance(found, Problem):
        return {"problem": found.cause}
    ahead, shortage = found.outlook, found.shortage
    return {
        "people": sum(found.project.population.people),
        "last_report": ahead.last_report,
        **dict(zip(("rt_low", "rt", "rt_high"), ahead.rt, strict=True)),
        "chance_growing": ahead.chance_growing,
        "series": found.series,
        "last_week": found.past_weeks[-1],
        **dict(
            zip(("four_weeks_low", "four_weeks", "four_weeks_high"), found.four_weeks, strict=True)
        ),
        "first_shortage": shortage and shortage.care,
        "first_shortage_on": shortage and shortage.begins,
        "beds_are_assumed": not found.has_own_beds,
        "problem": None,
    }


def province_key(name: str) -> str:
    """Bo and Bo District are one."""
    return simplify(_KINDS_OF_PLACE.sub("", name)) or simplify(name)


def by_region(table: Sequence[Province], regions: Iterable[str]) -> dict[str, Province]:
    """A row for each region, with blanks where the table has none; and then its other rows."""
    names, rows = list(regions), [row for row in table if row.population or row.beds]
    matched: dict[str, Province] = {}
    for key in (simplify, province_key):
        for name in (each for each in names if each not in matched):
            alike = [row for row in rows if key(row.name) == key(name)]
            if len(alike) == 1 == [key(each) for each in names].count(key(name)):
                matched[name] = alike[0]
                rows.remove(alike[0])
    own = {name: matched.get(name) or Province(name=name) for name in names}
    return own | {row.name: row for row in rows if row.name not in own}


class _Task(NamedTuple):
    nation: Project
    name: str
    province: Province
    reports: Reports | Problem
    earlier: Fitted | None


@checked
def checked_table(*, regions: list[Province]) -> list[Province]:
    seen: set[str] = set()
    for number, row in enumerate(regions, 1):
        if simplify(row.name) in seen:
            cause = _("“{name}” is in the table twice.").format(name=row.name)
            raise bad_input(Place(_("Provinces"), number), cause, _("Delete one of the two rows."))
        seen.add(simplify(row.name))
    return regions


def all_provinces(
    project: Project,
    reports: Mapping[str, Reports | Problem],
    table: Sequence[Province],
    earlier: Provinces | None = None,
    progress: Progress = no_progress,
) -> Provinces:
    """Each has the project's disease, ages, contacts and rows. With the `earlier` answer, each goes
    on from its own project there."""
    rows = by_region(table, reports)
    if len(rows) > MOST_PROVINCES:
        cause = _("The number of regions is {count}.").format(count=len(rows))
        raise bad_input(_("Provinces"), cause, _("Choose 1 to {most}.").format(most=MOST_PROVINCES))
    if not any(rows[name].population for name in reports):
        cause = _("The table does not give the people of any province in the reports.")
        raise bad_input(
            _("Provinces"), cause, _("Fill them in, under the names that the file has.")
        )
    nation = project.replace(observed=(), left_out=(), outlooks=(), unmatched_region=None)
    before = earlier.fitted if earlier else {}
    tasks = [
        _Task(nation, name, row, reports.get(name, {}), before.get(name))
        for name, row in rows.items()
    ]
    return Provinces(dict(zip(rows, run_batch(_one, tasks, progress), strict=True)))


def _one(task: _Task) -> Fitted | Problem:
    if isinstance(task.reports, Problem):
        return task.reports
    try:
        with speaking_of(task.nation.disease), on_this_thread():
            return _fitted(task, task.reports)
    except InputError as refusal:
        return refusal.problems[0]


def _fitted(task: _Task, reports: Reports) -> Fitted:
    name, beds = task.name, task.province.beds
    if not any(reports.values()):
        raise bad_input(
            name, _("The file has no reports under this name."), _("Check its spelling.")
        )
    if not task.province.population:
        raise bad_input(name, _("Its population is missing."), _("Fill it in."))
    unfitted = with_place(task.nation, name, task.province.population).with_parameters(**beds)
    unfitted = unfitted.replace(confirmed=[*unfitted.confirmed, *beds])
    project, changes = _going_on_from(task.earlier, unfitted, reports)
    calibration, ahead = refitted(project, RUNS, no_progress)
    outcome = cached_outcome(calibration.project, 0)
    watched = {
        kind: each if kind in (beds or BEDS[:1]) else each + np.inf
        for kind, each in outcome.capacity.items()
    }
    shortage = first_shortage(
        calibration.project, replace(outcome, capacity=watched), calibration.project.calibrated_days
    )
    shortage = shortage if known_of(calibration.project).hospitals else None
    return Fitted(unfitted, calibration, ahead, shortage, bool(beds), changes)


def _going_on_from(
    earlier: Fitted | None, unfitted: Project, reports: Reports
) -> tuple[Project, list[Revision]]:
    """Afresh, unless these are later reports of the same thing."""
    afresh = unfitted.replace(observed=as_observations(reports))
    if earlier is None or earlier.project.disease != unfitted.disease:
        return afresh, []
    known = reports_in(earlier.project)
    changes = revisions(known, reports)
    is_alike = known.keys() == reports.keys() and not any(each.is_suspect for each in changes)
    if not is_alike or last_day_of(reports) < last_day_of(known):
        return afresh, []
    base = earlier.project if earlier.unfitted == unfitted else unfitted
    observed = as_observations(superseded(known, reports))
    return base.replace(observed=observed, outlooks=earlier.project.outlooks), changes
