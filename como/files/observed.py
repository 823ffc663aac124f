"""Observed data from a file of its own: daily, weekly or cumulative counts."""

import os
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Literal

from como.countries import simplify
from como.files.dates import DateOrder
from como.files.observed_layouts import by_day, find_reports, header_of
from como.files.observed_table import read_observations
from como.files.reading import Reading
from como.files.recognise import read_bytes, refuse_unreadable
from como.i18n import _, format_date, format_value, ngettext
from como.problems import InputError, Place, Problem, bad_input, log_notices
from como.project import Observation, Project
from como.project.parts import OBSERVED_SERIES, SERIES_LABELS

Counts = Literal["daily", "weekly", "cumulative"]
Reports = dict[date, float]  # In order of day.

_COUNTED = ("cases", "deaths", "tests")
_SAYS_ITS_PERIOD = ("new", "daily", "perday", "week", "nouveau", "quotidien", "parjour", "hebdo")
_LEAST_EVIDENCE = 10  # Reports needed before their shape is taken to mean anything.


def with_observed(
    project: Project,
    content: bytes,
    name: str,
    *,
    country: str | None = None,
    counts: Counts | None = None,
    date_order: DateOrder | None = None,
) -> tuple[Project, list[Problem]]:
    """The project with the file's series in place of its own, and notices about the file."""
    refuse_unreadable(content, name)
    reading = Reading(date_order)
    table, decimal_mark = find_reports(content, name, country, reading)
    header = {role: simplify(cell.text) for role, cell in header_of(table).items()}
    if header.get("day") == "daterep":  # ECDC's is always day first.
        reading.date_order = "day-first"
    table = by_day(table, reading)

    def read(columns: Mapping[str, int]) -> list[tuple[Observation, Place]]:
        return read_observations(
            replace(table, columns={"day": table.columns["day"], **columns}), reading, decimal_mark
        )

    totals = {
        each: table.columns[f"total_{each}"]
        for each in _COUNTED
        if f"total_{each}" in table.columns
    }
    only_totals = [each for each in totals if each not in table.columns]
    rows = read(
        totals | {each: table.columns[each] for each in OBSERVED_SERIES if each in table.columns}
    )
    _check(project, rows, name, reading)
    found = {each: reports for each in OBSERVED_SERIES if (reports := _reports(rows, each))}
    if not found:
        raise bad_input(
            name, _("The table holds no figures."), _("Check the file and the country.")
        )
    counted = [each for each in _COUNTED if each in found]
    unlabelled = [
        each
        for each in counted
        if each not in only_totals
        and not any(word in header.get(each, "week") for word in _SAYS_ITS_PERIOD)
    ]
    if counts is None and unlabelled and _only_rises(found[unlabelled[0]]):
        cause = _("“{series}” never falls, so it may be a running total.").format(
            series=_(SERIES_LABELS[unlabelled[0]])
        )
        raise InputError(
            Problem(
                "error",
                name,
                cause,
                _("Say whether the counts are daily or cumulative."),
                fix="counts",
            )
        )

    covers_gaps = counts == "weekly"
    for each in counted:
        if each in only_totals or (counts == "cumulative" and each in unlabelled):
            found[each], covers_gaps = _differences(found[each], each, name, reading), True
    if counts is None and counted:
        beside = (
            _reports(read(totals), counted[0]) if counted[0] in totals and not only_totals else {}
        )
        covers_gaps = (
            covers_gaps
            or _is_weekly(found[counted[0]])
            or _gaps_are_made_up_for(found[counted[0]], beside)
        )
        if _has_zeros_between_weeks(found[counted[0]]):
            weekday = next(day.weekday() for day, value in found[counted[0]].items() if value)
            found |= {
                each: {d: v for d, v in found[each].items() if v or d.weekday() == weekday}
                for each in counted
            }
            reading.notice(
                name,
                _("Counts come on one day of the week, with zeros between."),
                _("The zeros are taken as gaps."),
            )
            covers_gaps = True
    _flag(found, covers_gaps, name, reading)
    merged = _merge(project, found, covers_gaps if counted else project.counts_cover_gaps)
    return merged, [each for each in dict.fromkeys(reading.problems) if each.severity == "notice"]


def load_observed(
    project: Project,
    path: str | os.PathLike[str],
    *,
    country: str | None = None,
    counts: Counts | None = None,
    date_order: DateOrder | None = None,
) -> Project:
    """The project with the reports of a CSV or Excel file. Notices go to the logger "como"."""
    loaded, notices = with_observed(
        project,
        read_bytes(Path(path)),
        Path(path).name,
        country=country,
        counts=counts,
        date_order=date_order,
    )
    log_notices(notices)
    return loaded


def _check(
    project: Project, rows: list[tuple[Observation, Place]], name: str, reading: Reading
) -> None:
    reading.origins = {("observed", index): place for index, (_each, place) in enumerate(rows)}
    reading.origins["observed",] = Place(name)
    try:
        project.replace(observed=[each for each, _place in rows])
    except InputError as failure:
        reading.adopt(failure.problems)
    reading.stop_on_errors()


def _reports(rows: list[tuple[Observation, Place]], series: str) -> Reports:
    given = ((each.day, getattr(each, series)) for each, _place in rows)
    return dict(sorted((day, value) for day, value in given if value is not None))


def _only_rises(reports: Reports) -> bool:
    steps = [later - earlier for earlier, later in pairwise(reports.values())]
    rises, falls = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    return rises >= _LEAST_EVIDENCE and falls <= rises // 30  # A total may be corrected downwards.


def _is_weekly(reports: Reports) -> bool:
    spacings = [(later - earlier).days for earlier, later in pairwise(reports)]
    return len(spacings) > 1 and 7 in spacings and all(days % 7 == 0 for days in spacings)


def _has_zeros_between_weeks(reports: Reports) -> bool:
    weekdays = [day.weekday() for day, value in reports.items() if value]
    return (
        len(weekdays) >= 4
        and len(set(weekdays)) == 1
        and len({day.weekday() for day in reports}) > 1
    )


def _gaps_are_made_up_for(reports: Reports, totals: Reports) -> bool:
    """Whether the file's own running total shows each count to be all that came since the last."""
    across = [(a, b) for a, b in pairwise(reports) if (b - a).days > 1]
    return bool(across) and all(
        a in totals and b in totals and totals[b] - totals[a] == reports[b] for a, b in across
    )


def _differences(totals: Reports, series: str, name: str, reading: Reading) -> Reports:
    first, opening = next(iter(totals.items()))
    steps = {day: totals[day] - totals[before] for before, day in pairwise(totals)}
    label = _(SERIES_LABELS[series])
    reading.notice(
        name,
        _("“{series}” is a running total.").format(series=label),
        _("The increase at each report is used."),
    )
    if opening <= max(steps.values(), default=opening):
        return {first: opening} | steps
    cause = _("“{series}” starts at {count} on {day}, too many to be that day's alone.")
    reading.notice(
        name,
        cause.format(series=label, count=format_value(opening), day=format_date(first)),
        _("That day is left as a gap, so cumulative charts start that much lower."),
    )
    return steps


def _flag(found: Mapping[str, Reports], covers_gaps: bool, name: str, reading: Reading) -> None:
    for series in (each for each in _COUNTED if found.get(each)):
        days, place = list(found[series]), f"{name}, {_(SERIES_LABELS[series])}"
        if missing := (days[-1] - days[0]).days + 1 - len(days):
            cause = ngettext(
                "{count} day has no report.", "{count} days have no report.", missing
            ).format(count=format_value(missing))
            remedy = (
                _("Each count is taken as the total since the previous report.")
                if covers_gaps
                else _("They stay gaps, and are not counted as zero.")
            )
            reading.notice(place, cause, remedy)
        if negative := [day for day, value in found[series].items() if value < 0]:
            cause = ngettext(
                "{count} count is negative, on {day}.",
                "{count} counts are negative, the first on {day}.",
                len(negative),
            )
            reading.notice(
                place,
                cause.format(count=len(negative), day=format_date(negative[0])),
                _("Corrections are kept as given."),
            )


def _merge(project: Project, found: Mapping[str, Reports], covers_gaps: bool) -> Project:
    own = [(each, Place("")) for each in project.observed]
    series = {
        name: found[name] if name in found else _reports(own, name) for name in OBSERVED_SERIES
    }
    days = sorted({day for reports in series.values() for day in reports})
    observed = [
        Observation(day=day, **{name: reports.get(day) for name, reports in series.items()})
        for day in days
    ]
    return project.replace(observed=observed, counts_cover_gaps=covers_gaps)
