"""Single runs, remembered by what they depend on."""

from datetime import date
from functools import lru_cache

from como.analysis.outcome import Outcome, outcome_of
from como.i18n import _, format_date, format_period
from como.model.simulation import simulate
from como.problems import InputError, error
from como.project import Project, Scenario


def alone(project: Project, index: int) -> Project:
    """Only what one scenario's run depends on. That scenario is the last."""
    scenario = project.scenarios[index]
    needed = (project.scenarios[0], scenario) if scenario.follows_baseline_until else (scenario,)
    return project._unchecked(name="", notes="", observed=(), scenarios=needed)


def last_outcome(project: Project) -> Outcome:
    return outcome_of(simulate(project, project.scenarios[-1].name))


_remembered = lru_cache(maxsize=128)(last_outcome)


def cached_outcome(project: Project, index: int) -> Outcome:
    """Editing one scenario reruns no other."""
    return _remembered(alone(project, index))


def trial(project: Project, scenario: Scenario) -> Project:
    """For running a scenario that is not in the project, though it may follow its baseline."""
    return alone(
        project._unchecked(scenarios=(project.scenarios[0], scenario.replace(name="trial"))), 1
    )


def check_acts_from(project: Project, scenario: Scenario, day: date) -> None:
    """Refuse a date on which new rows of this scenario would do nothing."""
    if not project.start <= day < project.end:
        cause = _("{day} is outside the run ({run}).").format(
            day=format_date(day), run=format_period(project.start, project.end)
        )
        raise InputError(error(_("Dates"), cause, _("Choose a day before the end of the run.")))
    if (until := scenario.follows_baseline_until) and day <= until:
        cause = _("It follows the baseline until {day}.").format(day=format_date(until))
        raise InputError(error(scenario.name, cause, _("Choose a later day, or another scenario.")))
