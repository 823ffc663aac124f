"""Opening and saving a project, as a workbook or as JSON."""

import json
import os
from pathlib import Path
from typing import Any, NamedTuple

from como.analysis.upload import upload_of
from como.files.reading.dates import DateOrder
from como.files.reading.recognise import is_zip, read_bytes, refuse_unreadable
from como.files.reading.retyping import CellByCell
from como.files.workbook.read import read_workbook
from como.files.workbook.write import write_workbook
from como.files.writing.disk import check_suffix, write_file
from como.i18n import _, speaking_of
from como.model.notices import find_notices
from como.problems import (
    InputError,
    NotAProjectError,
    Place,
    Problem,
    bad_input,
    error,
    log_notices,
)
from como.project import Project
from como.project.diseases import Disease
from como.project.fields import FORMAT_VERSION

PROJECT_SUFFIXES = (".xlsx", ".json")


class Opened(NamedTuple):
    project: Project
    reading_notices: list[Problem]  # About the file: true however the project is edited later.
    project_notices: list[Problem]  # About its values, placed where they stand in the file.


def open_project(content: bytes, name: str, date_order: DateOrder | None = None) -> Opened:
    refuse_unreadable(content, name)
    reading = CellByCell(date_order)
    data = read_workbook(content, name, reading) if is_zip(content) else _read_json(content, name)
    version = data.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        cause = _("It was saved by a newer CoMo Dashboard (format {version}).").format(
            version=version
        )
        raise bad_input(name, cause, _("Update this installation."))
    try:
        project = Project.model_validate(data)
    except InputError as failure:
        reading.adopt(failure.problems)
    reading.stop_on_errors()
    about_file = len(reading.problems)
    reading.adopt(find_notices(project))
    return Opened(project, reading.problems[:about_file], reading.problems[about_file:])


def _parse_json(content: bytes, name: str) -> Any:
    remedy = _("Correct the file, or save it again.")
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as failure:
        cause = _("The JSON is broken: {reason}.").format(reason=failure.msg)
        raise bad_input(Place(name, failure.lineno), cause, remedy) from None
    except UnicodeDecodeError:
        raise bad_input(name, _("The text is not Unicode."), _("Save it as UTF-8.")) from None
    except (ValueError, RecursionError) as failure:
        cause = _("The JSON is broken: {reason}.").format(reason=str(failure)[:80])
        raise bad_input(name, cause, remedy) from None


def _read_json(content: bytes, name: str) -> dict[str, Any]:
    is_json = content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")
    data = _parse_json(content, name) if is_json else None
    if not isinstance(data, dict) or "format_version" not in data:
        cause = _("This is neither a CoMo workbook (.xlsx) nor a saved project (.json).")
        remedy = _("A table of reported cases is loaded as observed data.")
        raise NotAProjectError(error(name, cause, remedy))
    return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if fields.setdefault(key, value) is not value:
            raise ValueError(_("“{key}” appears twice").format(key=key))
    return fields


def load(path: str | os.PathLike[str], *, date_order: DateOrder | None = None) -> Project:
    """Read a CoMo workbook or a saved .json project. Notices go to the logger "como".

    Args:
        path: The file.
        date_order: "day-first" or "month-first", for text dates that could be read both ways.

    Returns:
        The project. If there is none, `InputError` is raised with every problem.

    Example:
        project = como.load("templates/jordan.xlsx")
    """
    project, *notices = open_project(read_bytes(Path(path)), Path(path).name, date_order)
    log_notices([*notices[0], *notices[1]])
    return project


def project_bytes(project: Project, suffix: str) -> bytes:
    if suffix != ".xlsx":
        return project.model_dump_json(indent=1).encode()
    with speaking_of(project.disease):
        return write_workbook(project)


def saving_notices(project: Project, suffix: str) -> list[Problem]:
    """A workbook may go on to the CoMo app, which changes values without a word."""
    return upload_of(project).notices if suffix == ".xlsx" else []


def save(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project to a file. Loading that file gives an equal project.

    What the CoMo app would change in a workbook, or not see, goes to the logger "como".

    Args:
        project: The project.
        path: It ends in .xlsx for a workbook, or in .json. A file of that name is replaced.

    Returns:
        None.

    Example:
        como.save(como.new_project("Kenya"), "kenya.xlsx")
    """
    suffix = check_suffix(Path(path), PROJECT_SUFFIXES)
    write_file(Path(path), project_bytes(project, suffix))
    log_notices(saving_notices(project, suffix))


def read_disease(path: Path) -> Disease:
    """From JSON with the fields of a `Disease`."""
    return Disease.model_validate(_parse_json(read_bytes(path), path.name))
