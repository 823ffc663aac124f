"""What a calibration works on: which reports, over which days, in which project."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import Self

import numpy as np

from como.aliases import Array
from como.analysis.calibration.newest import with_doubts
from como.analysis.calibration.season import cases_in_a_usual_season, season_start
from como.analysis.death_reporting import given_share, usual_share, with_dated_excess
from como.analysis.observations import on_run_days, weekly_blocks
from como.i18n import _, format_date, format_number
from como.model.disease import fatality_by_age
from como.problems import bad_input
from como.project import Project
from como.project.baseline_rows import going_on
from como.project.frozen import unchecked
from como.project.interventions import DOSING
from como.project.limits import MOST_DAYS
from como.project.parameters import PARAMETERS
from como.project.reports import by_date, reports_of
from como.project.series import BY_WEEK, FEWEST_TO_USE, HOSPITAL_SERIES, MODELLED, SERIES
from como.project.stretches import Anchor

DAYS_AHEAD = 182
_FAR_END_DAYS = 548
_IDLE_DAYS = 60  # A run may start this long before it has to.
_FEWEST = {name: SERIES[name].fewest for name in BY_WEEK}
_FEWEST_WEEKS = 3
_MOST_IMMUNE = 99
# The published fatality is that of the time before Delta and most vaccination.
PUBLISHED_UNTIL, _DEATHS_TO_ANCHOR = date(2021, 6, 30), 100
OMICRON = date(2021, 12, 15)
IMMUNITY_YEARS_WITH_OMICRON = 1


@dataclass(frozen=True)
class Evidence:
    project: Project  # In the corrected edition, with the dates that the reports need.
    observed: Mapping[str, Array]  # From the run's start to the last report that is used.
    death_reporting: float | None  # Percent. None is for the surveys to show.
    is_update: bool = False  # The project's calibration has the same start, anchor and equations.

    def first(self, days: int) -> Self:
        return replace(self, observed={name: each[:days] for name, each in self.observed.items()})

    @cached_property
    def anchored_days(self) -> int:
        return anchored_days(self.project, self.observed.get("deaths", np.zeros(self.days)))

    @property
    def days(self) -> int:
        return len(next(iter(self.observed.values())))

    @property
    def until(self) -> date:
        return self.project.start + timedelta(days=self.days - 1)

    @property
    def anchor(self) -> Anchor:
        if "seroprevalence" in self.observed:
            return "survey"
        if "deaths" in self.observed:
            return "fatality"
        return "hospital" if self.has(*HOSPITAL_SERIES) else "reporting"

    @cached_property
    def sentinel_share(self) -> float:
        """Of infections that are reported, if a usual season has the usual attack rate."""
        project = self.project
        infected = sum(project.population.people) * project.parameters.usual_attack_rate / 100
        return min(1, cases_in_a_usual_season(project, self.observed["cases"]) / infected)

    def has(self, *series: str) -> bool:
        return not self.observed.keys().isdisjoint(series)


def anchored_days(project: Project, deaths: Array) -> int:
    """How many of the days of `deaths`, from the first, are held to the published fatality."""
    enough = np.flatnonzero(np.nancumsum(deaths) >= _DEATHS_TO_ANCHOR)
    if not (len(enough) and project.is_covid):
        return len(deaths)
    return min(len(deaths), max((PUBLISHED_UNTIL - project.start).days, int(enough[0]) + 28) + 1)


def evidence_for(project: Project, until: date | None) -> Evidence:
    finds_season = project.is_seasonal and not project.reports_since
    season = season_start(project, until) if finds_season else None
    reports = _usable_reports(project, until, season)
    last = max(max(each) for each in reports.values())
    if any(row.trigger and row.start <= last for row in project.scenarios[0].rows):
        cause = _("A trigger in the baseline can start a measure before the last report ({day}).")
        remedy = _(
            "Give the real dates of that measure, or let the row start after the last report."
        )
        raise bad_input(_("Calibrate"), cause.format(day=format_date(last)), remedy)
    if not (project.is_covid or fatality_by_age(project).any()) and "deaths" in reports:
        cause = _("Deaths are reported, but nobody dies of the disease as it is described.")
        raise bad_input(
            _("Calibrate"), cause, _("Give its fatality under Country and data, Disease.")
        )
    start = season or _start(project, reports)
    end = _end(project, start, last)
    if (end - start).days > MOST_DAYS:
        cause = _(
            "The run would last from {start} to {end}, but it can hold only 10 years of reports."
        )
        raise bad_input(
            _("Calibrate"),
            cause.format(start=format_date(start), end=format_date(end)),
            _("Choose a later first report: “Use reports from” under Options, or since."),
        )
    prepared = with_dated_excess(project, last)
    if project.is_seasonal and start != project.start:  # Another season is fitted afresh.
        prepared = prepared.replace(stretches=(), calibrated_until=None, anchor=None, future=None)
    prepared = prepared.replace(edition="corrected", start=start, end=end)
    if project.in_force:
        prepared = prepared.replace(scenarios=going_on(project, end))
    prepared = with_doubts(prepared, last)
    if prepared.next_wave and prepared.next_wave.start <= last:  # The reports now show it.
        prepared = prepared.replace(next_wave=None)
    if project.is_covid and start < OMICRON < last and not _allows_reinfection(project):
        prepared = prepared.with_parameters(immunity_years=IMMUNITY_YEARS_WITH_OMICRON)
    observed = observed_until(prepared, last, reports)
    _refuse_too_little(observed)
    if np.nansum(observed.get("cases", 0)) > sum(project.population.people):
        cause = _("There are more reported cases than people.")
        remedy = _("Check the population, and that the reports are not running totals.")
        raise bad_input(_("Calibrate"), cause, remedy)
    if project.parameters.immune_at_start > _MOST_IMMUNE:
        cause = _("Almost everyone is immune at the start, so there can be no outbreak.")
        raise bad_input(_("Calibrate"), cause, _("Lower “Immune at the start”."))
    usable = usable_series(observed)
    usual = None if {"seroprevalence", "deaths"} <= usable.keys() else usual_share(prepared)
    evidence = Evidence(prepared, usable, given_share(prepared) or usual)
    before = project.start, project.anchor, project.parameters
    return replace(evidence, is_update=before == (start, evidence.anchor, prepared.parameters))


def _end(project: Project, start: date, last: date) -> date:
    """Six months to plan on. A run whose rows last to its end has had that end chosen, unless
    they are measures in force, which go on."""
    ahead = last + timedelta(days=DAYS_AHEAD)
    if last > project.end:
        return ahead
    rows = (row for each in project.scenarios for row in each.rows if not row.policy)
    if not project.in_force and any(
        row.end >= project.end and row.intervention not in DOSING for row in rows
    ):
        return project.end
    if project.is_seasonal and start != project.start:  # The old end was of another season.
        starts = [row.start for each in project.scenarios for row in each.rows]
        if max(starts, default=last) < ahead:
            return ahead
    if start < project.start and (project.end - last).days > _FAR_END_DAYS:
        return ahead  # The run has moved to the years of its reports.
    return max(project.end, min(ahead, start + timedelta(days=MOST_DAYS)))


def observed_until(project: Project, last: date, names: Iterable[str]) -> dict[str, Array]:
    """From the start of the run. A report that ends after `last` is not yet known."""
    known = unchecked(project, observed=tuple(o for o in project.observed if o.day <= last))
    return {name: on_run_days(known, name)[: (last - project.start).days + 1] for name in names}


def usable_series(observed: Mapping[str, Array]) -> dict[str, Array]:
    usable = {name: each for name, each in observed.items() if not is_too_sparse(name, each)}
    if {"on_wards", "in_icu"} <= usable.keys():  # Their sum would count the same people again.
        usable.pop("in_hospital", None)
    return usable


def is_too_sparse(series: str, observed: Array) -> bool:
    """A column of zeros more often means that nobody counted, than that nobody died."""
    if series == "seroprevalence":
        return not np.nansum(observed)
    return bool(np.nansum(observed) < FEWEST_TO_USE)


def _is_start_fixed(project: Project) -> bool:
    """Immunity at the start stands for all that came before it. That of a seasonal disease is the
    usual one before any season, so it holds for any start."""
    return bool(project.parameters.immune_at_start) and not project.is_seasonal


def _usable_reports(
    project: Project, until: date | None, season: date | None
) -> dict[str, dict[date, float]]:
    first = project.reports_since or season
    first = first or (project.start if _is_start_fixed(project) else date.min)
    reports = {
        name: kept
        for name in MODELLED
        if (
            kept := {
                max(day, first): each.value
                for each in reports_of(project.observed, name)
                for day in (each.first, each.last)
                if first <= each.last <= (until or date.max)
            }
        )
    }
    if not reports:
        cause = _("There are no reported cases, deaths or surveys to calibrate to.")
        remedy = _("Load reports under Country and data.")
        if any(by_date(project.observed, name) for name in MODELLED):
            cause = _("Every report is before the first day or after the last day to use.")
            remedy = _("Check those two dates.")
        raise bad_input(_("Calibrate"), cause, remedy)
    if not any(value > 0 for each in reports.values() for value in each.values()):
        cause = _("Every report is zero, so there is no outbreak to follow.")
        raise bad_input(_("Calibrate"), cause, _("Check the file and the country."))
    return reports


def _start(project: Project, reports: Mapping[str, Mapping[date, float]]) -> date:
    if _is_start_fixed(project) and not project.reports_since:
        return project.start
    firsts = {
        name: min(positive) - timedelta(days=SERIES[name].lead_days)
        for name, each in reports.items()
        if (positive := [day for day, value in each.items() if value > 0])
    }
    surveyed = firsts.pop("seroprevalence", None)
    if not firsts:  # A survey does not say when the outbreak began.
        return min(project.start, surveyed or project.start)
    needed = min(firsts.values())
    if surveyed and surveyed + timedelta(days=SERIES["seroprevalence"].lead_days) < needed:
        needed = surveyed
    if project.is_seasonal:
        return needed
    if (needed - project.start).days <= _IDLE_DAYS * (project.reports_since is None):
        return min(needed, project.start)
    rows = [row.start for scenario in project.scenarios for row in scenario.rows]
    return max(project.start, min([needed, *rows]))


def _allows_reinfection(project: Project) -> bool:
    values = project.parameters
    return (
        values.immunity_years < PARAMETERS["immunity_years"].default
        or values.reinfection_risk > 0
        or any(row.intervention == "breakthrough" for row in project.scenarios[0].rows)
    )


def _by_series(counts: Mapping[str, float]) -> str:
    each = _("{name}: {value}")
    return "; ".join(
        each.format(name=_(SERIES[name].label), value=format_number(count))
        for name, count in counts.items()
    )


def _refuse_too_little(observed: Mapping[str, Array]) -> None:
    if np.nansum(observed.get("seroprevalence", 0)) > 0:
        return
    counted = {name: observed[name] for name in _FEWEST if name in observed}
    if all(np.nansum(values) < _FEWEST[name] for name, values in counted.items()):
        cause = _("There are too few reports ({counts}).").format(
            counts=_by_series({name: float(np.nansum(each)) for name, each in counted.items()})
        )
        remedy = _("One series must have at least this many in all ({counts}).").format(
            counts=_by_series({name: _FEWEST[name] for name in counted})
        )
        raise bad_input(_("Calibrate"), cause, remedy)
    weeks = max(
        sum(values[week].sum() > 0 for week in weekly_blocks(values)) for values in counted.values()
    )
    if weeks < _FEWEST_WEEKS:
        cause = _("Fewer than three weeks have any reports above zero.")
        remedy = _("Add more reports. Until then, set R0 by eye.")
        raise bad_input(_("Calibrate"), cause, remedy)
