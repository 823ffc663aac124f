"""Reports from a file of their own, put into a project."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from como.files.reading.dates import DateOrder
from como.files.reading.recognise import read_bytes
from como.files.reports.account import account, naming_keyword
from como.files.reports.by_region import regions_preview
from como.files.reports.choices import Choices, Counts, ReadSeries, Role, Shape, checked_choices
from como.files.reports.counting.series import Reports
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import Preview, preview_of
from como.i18n import _
from como.problems import InputError, Problem, bad_input, errors_in, log_notices
from como.project import Project
from como.project.campaign import Order


def with_observed(
    project: Project, content: bytes, name: str, **choices: Any
) -> tuple[Project, list[Problem]]:
    """The project with the file's reports, and the account of how they were read."""
    loaded, _preview, notices = read_reports(project, content, name, choices)
    return loaded, notices


def read_reports(
    project: Project, content: bytes, name: str, choices: Mapping[str, Any]
) -> tuple[Project, Preview, list[Problem]]:
    """For where nobody can answer a question."""
    sources, given = sources_of(content, name), checked_choices(choices)
    preview = preview_of(project, sources, name, given, is_on_screen=False)
    return _accepted(preview, given), preview, list(account(preview))


def read_regions_of(
    project: Project, content: bytes, name: str, choices: Mapping[str, Any]
) -> tuple[dict[str, Reports | Problem], list[Problem]]:
    """The reports of each region, and the account of how they were read."""
    sources, given = sources_of(content, name), checked_choices(choices)
    _accepted(preview := regions_preview(project, sources, name, given), given)
    return preview.by_region, list(account(preview))


def _accepted(preview: Preview, given: Choices) -> Project:
    if unknown := [name for name in given.columns or () if preview.lacks_column(name)]:
        cause = _("There is no column named “{name}”.").format(name=unknown[0])
        raise bad_input(preview.name, cause, _("Use a heading of the file, or a column's letter."))
    if preview.project is None:
        raise InputError(*errors_in(preview.problems))
    return preview.project


def load_observed(
    project: Project,
    path: str | os.PathLike[str],
    *,
    country: str | None = None,
    counts: Counts | Mapping[ReadSeries, Counts] | None = None,
    date_order: DateOrder | None = None,
    absent: Literal["zero", "gap"] | None = None,
    population: float | None = None,
    region: str | Mapping[str, str] | None = None,
    columns: Mapping[str, Role] | None = None,
    series: ReadSeries | None = None,
    sheet: str | None = None,
    shape: Shape | None = None,
    weeks: Literal["iso", "sunday"] | None = None,
    dated: Literal["first", "last"] | None = None,
    decimal_mark: Literal[".", ","] | None = None,
    keep: Literal["others", "all", "none"] | None = None,
    vaccinated_first: Order | None = None,
    same_as: Mapping[str, str] | None = None,
) -> Project:
    """Put the reports of a CSV file, a spreadsheet or DHIS2's JSON into a project.

    Doses given are not stored as reports. They become the baseline's vaccination.

    How each column was read goes to the logger "como". Where the file can be read in more than one
    way, `InputError` names the argument to give. docs/reports.md has the details.

    Args:
        project: The project.
        path: The file.
        country: The one to take, if the file has several. By default, it is the project's.
        counts: "new", "daily", "weekly", "rolling" or "cumulative", or for a survey "percent" or
            "fraction". A dict gives one for each series.
        date_order: "day-first" or "month-first".
        region: The one to take, or "all" for their sum. "parts" leaves out those that are totals of
            others. A dict gives one for each heading.
        columns: What a column holds, by its heading or letter, such as {"Vaka": "cases"}.
        series: What the figures count, if no heading says so.
        sheet: The name of the sheet to read.
        shape: What each column is ("series", "places" or "days"), or "cases" for a row for each
            case, or "groups" for rows of counts that are added up by date.
        weeks: "iso" if weeks start on Monday, or "sunday".
        dated: Whether a date is the "first" or the "last" day of its period.
        decimal_mark: "." or ",".
        keep: Which of the project's own reports stay: "others" (other series), "all" or "none".
        vaccinated_first: Who got the file's doses first: "oldest" (the default), "working" or
            "together".
        absent: Whether a period that has no row is a "zero" or a "gap".
        population: The people of the chosen region. The project then becomes that place.
        same_as: What a misspelt region or indicator means, such as {"Kisimu": "Kisumu"}. Give a
            name as its own meaning to keep it apart.

    Returns:
        A copy of the project, with the reports and the doses.

    Example:
        project = como.load_observed(como.new_project("Tunisia"), "reports.csv", counts="new")
    """
    choices = {name: value for name, value in locals().items() if name in Choices.model_fields}
    try:
        loaded, notices = with_observed(project, read_bytes(Path(path)), Path(path).name, **choices)
    except InputError as refusal:
        raise InputError(*map(naming_keyword, refusal.problems)) from None
    log_notices(notices)
    return loaded
