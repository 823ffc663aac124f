"""Single runs, remembered by what they depend on."""

from collections.abc import Hashable
from datetime import date
from functools import lru_cache
from threading import Lock

from como.analysis.outcome import Outcome, outcome_of
from como.i18n import _, format_date, format_period
from como.model.response import responds
from como.model.run import Run
from como.model.simulation import solve, solver_for
from como.problems import bad_input
from como.project import Project, Scenario
from como.project.baseline_rows import uses_baseline
from como.project.editions import Quirk, quirks_of
from como.project.frozen import unchecked

_MOST_BYTES = 60_000_000  # Of runs that are kept to start others from.


def alone(project: Project, index: int) -> Project:
    """Only what one scenario's run depends on. That scenario is the last."""
    scenario = project.scenarios[index]
    needs_baseline = uses_baseline(scenario) or (index and responds(project))
    needed = (project.scenarios[0], scenario) if needs_baseline else (scenario,)
    return unchecked(
        project,
        name="",
        notes="",
        observed=(),
        reports_since=None,
        left_out=(),
        scenarios=needed,
        assumed_death_reporting=None,
        excess_deaths=None,
        excess_deaths_until=None,
        report_choices=(),
        confirmed=(),
    )


def last_outcome(project: Project) -> Outcome:
    """For one run of a batch."""
    return outcome_of(solve(project, project.scenarios[-1].name, quick=True))


class RunMemory:
    """So many outcomes, and the last runs of each project that is being edited. An edit leaves the
    days before it as they were, and scenarios share their past."""

    def __init__(self, outcomes: int, checked: "RunMemory | None" = None) -> None:
        """With `checked`, its own runs are quick ones. They may start from those, never the
        reverse."""
        self._checked, self._lock = checked, Lock()
        self._recent: dict[Hashable, tuple[Run, ...]] = {}
        self._outcome = lru_cache(maxsize=outcomes)(self._work_out)

    def outcome(self, project: Project, index: int) -> Outcome:
        """Editing one scenario reruns no other."""
        return self._outcome(alone(project, index))

    def _work_out(self, single: Project) -> Outcome:
        family = single.start, single.edition, single.population, single.parameters
        earlier = self._recent.get(family, ())
        if self._checked and not earlier:
            earlier = self._checked._recent.get(family, ())
        run = solve(single, single.scenarios[-1].name, quick=bool(self._checked), earlier=earlier)
        kept = run.compact()
        with self._lock:
            self._recent[family] = kept, *self._recent.pop(family, ())[:1]
            while len(self._recent) > 1 and self._bytes() > _MOST_BYTES:
                del self._recent[next(iter(self._recent))]
        return outcome_of(run)

    def _bytes(self) -> int:
        return sum(run.nbytes for runs in self._recent.values() for run in runs)


# A process has these two. Drags have their own, so that they do not push out what others need.
_FOR_ALL = RunMemory(outcomes=128)
_FOR_DRAGS = RunMemory(outcomes=16, checked=_FOR_ALL)
cached_outcome = _FOR_ALL.outcome
passing_outcome = _FOR_DRAGS.outcome  # It may differ from the files in the fifth digit.


def outcome_without(single: Project, quirk: Quirk) -> Outcome:
    """Of the last scenario. The solver is held, so that only the quirk differs."""
    quirks = quirks_of(single.edition)
    without = unchecked(single, edition=tuple(quirks - {quirk}), solver=solver_for(single, quirks))
    return passing_outcome(without, len(single.scenarios) - 1)


def trial(project: Project, scenario: Scenario) -> Project:
    """For running a scenario that is not in the project, though it may follow its baseline."""
    return alone(
        unchecked(project, scenarios=(project.scenarios[0], scenario.replace(name="trial"))), 1
    )


def check_acts_from(project: Project, scenario: Scenario, day: date) -> None:
    """Refuse a date on which new rows of this scenario would do nothing."""
    if not project.start <= day < project.end:
        cause = _("{day} is outside the run ({run}).").format(
            day=format_date(day), run=format_period(project.start, project.end)
        )
        raise bad_input(_("Dates"), cause, _("Choose a day before the end of the run."))
    if (until := scenario.follows_baseline_until) and day <= until:
        cause = _("It follows the baseline until {day}.").format(day=format_date(until))
        raise bad_input(scenario.name, cause, _("Choose a later day, or another scenario."))
