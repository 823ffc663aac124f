"""What becomes of the reports that a project already has, and of its dates."""

from datetime import date, timedelta

from como.files.examples import example
from como.files.reports.choices import Guesses
from como.files.reports.counting.series import Reports
from como.i18n import _, format_date, format_period
from como.problems import InputError
from como.project import Project
from como.project.limits import EARLIEST_DATE, MOST_REPORT_DAYS
from como.project.reports import as_observations, reports_of
from como.project.series import OBSERVED_SERIES, SERIES

_WEEK, _YEAR = timedelta(days=7), timedelta(days=364)


def _is_simulated(old: Reports) -> bool:
    """By their values, so that a saved or edited copy of the exercise is known too."""
    made_up = {name: set(reports_of(example("training").observed, name)) for name in old}
    counts = [each in made_up[name] for name, own in old.items() for each in own if each.value]
    return 2 * sum(counts) > len(counts)


def with_reports(project: Project, reports: Reports, guesses: Guesses) -> Project:
    observed = as_observations(_merged(project, reports, guesses.at(_("The project's reports"))))
    if not guesses.errors:
        try:
            return project.replace(observed=observed, **_dates_for(project, reports, guesses))
        except InputError as refusal:
            for each in refusal.problems[:5]:
                _observed, *row = each.paths[0]
                day = f", {format_date(observed[int(row[0])].day)}" if row else ""
                guesses.error(guesses.place + day, each.cause, each.remedy)
    return project


def _merged(project: Project, found: Reports, guesses: Guesses) -> Reports:
    old = {name: each for name in OBSERVED_SERIES if (each := reports_of(project.observed, name))}
    if old and _is_simulated(old):
        guesses.tell(_("They are the exercise's simulated reports."), _("All of them are removed."))
        return found
    keep, result, kept, removed = guesses.choices.keep or "others", dict(found), [], []
    for name, reports in old.items():
        new = found.get(name, [])
        outside = [r for r in reports if not new or r.last < new[0].first or r.first > new[-1].last]
        if outside:
            guesses.settle(("keep",), guesses.place, keep)
            about = f"{_(SERIES[name].label)} ({format_period(outside[0].first, outside[-1].last)})"
            if keep == "all" or (keep == "others" and not new):
                result[name] = sorted([*outside, *new])
                kept.append(about)
            else:
                removed.append(about)
    if kept:
        guesses.tell(_("These are not in the file, and are kept: {names}."), names=kept)
    if removed:
        guesses.tell(_("These are not in the file, and are removed: {names}."), names=removed)
    return result


def _dates_for(project: Project, found: Reports, guesses: Guesses) -> dict[str, date]:
    """A run that would miss nearly all the reports moves back to them. Rows and stretches are tied
    to their dates, so a project that has any stays where it is."""
    firsts = [
        first.first - timedelta(days=SERIES[name].lead_days)
        for name, reports in found.items()
        if (first := next((each for each in reports if each.value > 0), None))
    ]
    last = max((reports[-1].last for reports in found.values()), default=date.max)
    is_tied = project.stretches or any(each.rows for each in project.scenarios)
    is_missed = any(reports[0].last < project.start for reports in found.values())
    if is_tied or not (firsts and is_missed) or last >= project.start + _WEEK:
        return {}
    start = max(min(*firsts, project.start), last - timedelta(days=MOST_REPORT_DAYS), EARLIEST_DATE)
    end = max(start + _YEAR, last + _YEAR / 2)
    cause = _("The reports are from before the run, so the run now lasts from {period}.")
    guesses.notice(_("Dates"), cause.format(period=format_period(start, end)))
    return {"start": start, "end": end}
