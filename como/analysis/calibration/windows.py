"""Calibrating a window at a time, so that the cost grows in step with the reports.

The first window has all that sets the values of the whole run. Each later one, like a week's
update, fits only the last months again.
"""

import math
from dataclasses import replace

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress, part_of
from como.analysis.calibration.anchor import above_published
from como.analysis.calibration.evidence import Evidence
from como.analysis.calibration.first_guess import carried_on, first_guess, still_fits
from como.analysis.calibration.objective import Objective
from como.analysis.calibration.search import best_values
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.death_reporting import is_share_given, share_in_use
from como.analysis.observations import take_off_day
from como.project import Project
from como.project.frozen import unchecked

_FIRST_DAYS = 365
_DAYS_OF_EACH_SERIES = 120  # In the first window, for its delay and its stays in hospital.
_ADVANCE_DAYS, _OVERLAP_DAYS = 168, 112
_SETTLED_DAYS = 252  # A calibration this long is updated, and not redone.
_GIVEN_WAY = 0.1  # The logarithm of fatality ÷ the published one.


def best_fit(evidence: Evidence, progress: Progress) -> tuple[Unknowns, Array]:
    known = _days_settled(evidence)
    first = known or min(evidence.days, _first_window(evidence))
    count = math.ceil((evidence.days - first) / _ADVANCE_DAYS)
    stops = np.linspace(first, evidence.days, count + 1).round().astype(int).tolist()
    parts = count + 3 * (not known)
    if known:
        earlier = evidence.project
        share = evidence.death_reporting and share_in_use(earlier)  # It may have given way.
        evidence = replace(evidence, death_reporting=share)
    else:
        unknowns, logs = _whole(evidence.first(first), lambda done: progress(3 * done / parts))
        evidence = replace(evidence, death_reporting=unknowns.evidence.death_reporting)
        earlier = _project_at(unknowns, logs)
    for at, stop in enumerate(stops[1:], parts - count):
        unknowns = Unknowns(evidence.first(stop))
        start = carried_on(Objective(unknowns), earlier)
        window = Objective(unknowns, (earlier.calibrated_days - _OVERLAP_DAYS, start))
        logs = best_values(window, start, part_of(progress, at, parts))
        earlier = _project_at(unknowns, logs)
    return unknowns, logs


def _project_at(unknowns: Unknowns, logs: Array) -> Project:
    return unchecked(unknowns.project_at(logs), calibrated_until=unknowns.evidence.until)


def _first_window(evidence: Evidence) -> int:
    """Its days. Severity is anchored by all the days of a fatality anchor together."""
    reported = {name: np.flatnonzero(each > 0) for name, each in evidence.observed.items()}
    needed = [_FIRST_DAYS, take_off_day(evidence.observed) + 2 * _DAYS_OF_EACH_SERIES]
    for name, days in reported.items():
        needed.append(days[-1] + 1 if name == "seroprevalence" else days[0] + _DAYS_OF_EACH_SERIES)
    if evidence.anchored_days < evidence.days or _is_of_the_first_virus(evidence):
        needed.append(evidence.anchored_days)
    first = int(max(needed))
    return evidence.days if evidence.days < first + _OVERLAP_DAYS / 2 else first


def _is_of_the_first_virus(evidence: Evidence) -> bool:
    return evidence.project.is_covid and "deaths" in evidence.observed


def _days_settled(evidence: Evidence) -> int:
    """Of an earlier calibration that only has newer reports to take in; or else 0."""
    project = evidence.project
    known = project.calibrated_days
    if not _SETTLED_DAYS <= known < evidence.days or not evidence.is_update:
        return 0
    if evidence.days - known > _OVERLAP_DAYS / 2 and known < _first_window(evidence):
        return 0
    return known if still_fits(evidence, known) else 0


def _whole(evidence: Evidence, progress: Progress) -> tuple[Unknowns, Array]:
    """Where the cap stops the infections, fatality would have to explain all the other deaths. A
    share of deaths reported that is only the usual one is as doubtful, so it explains half."""
    objective = Objective(Unknowns(evidence))
    logs = best_values(objective, first_guess(objective), progress)
    share = evidence.death_reporting or 100
    if evidence.anchor != "fatality" or share == 100 or is_share_given(evidence.project):
        return objective.unknowns, logs
    above = above_published(evidence, objective.modelled(logs, objective.run(logs)))
    if above < _GIVEN_WAY:
        return objective.unknowns, logs
    raised = min(100, share * math.exp(above / 2))
    objective = Objective(Unknowns(replace(evidence, death_reporting=raised)))
    logs[objective.unknowns.part["severity"]] -= math.log(raised / share)
    return objective.unknowns, best_values(objective, logs, lambda _done: progress(0.99))
