"""A file of reports waits on the server while its preview is open. The browser holds its key."""

from functools import lru_cache
from typing import Literal, get_args

from como.aliases import Json
from como.files.reports.by_region import Reports, regions_preview, reports_by_region
from como.files.reports.choices import Choices, checked_choices
from como.files.reports.opening.sources import Source, sources_of
from como.files.reports.preview import Preview, preview_of
from como.i18n import _
from como.problems import InputError, Problem, bad_input, errors_in
from como.project import Project
from como.storage.file_cache import FileCache

Purpose = Literal["update", "provinces"]  # The job that takes the file.

_UPLOADS = FileCache("uploads", kept_seconds=3600, most_bytes=500_000_000)


def _kept(workspace: Json, content: bytes, name: str) -> Json:
    upload: Json = {"key": _UPLOADS.add(content), "name": name, "choices": {}}
    if workspace.get("page") == "guide":
        upload["is_guided"] = True
    return upload


def open_preview(workspace: Json, content: bytes, name: str) -> Json:
    return {"set": {"upload": _kept(workspace, content, name)}, "go": "reports"}


def straight_on(workspace: Json, project: Project, content: bytes, name: str, job: Purpose) -> Json:
    """To the job that it is for, if it reads as the last file did. Otherwise to the preview."""
    upload = _kept(workspace, content, name) | {"purpose": job}
    if job == "update":
        upload["choices"] = {"keep": "all"}  # An export may have only the last weeks.
    preview = preview_in({"upload": upload}, project)
    is_clear = preview and preview.project and preview.is_familiar
    return {"set": {"upload": upload}} | ({"job": job} if is_clear else {"go": "reports"})


def purpose_of(workspace: Json) -> Purpose | None:
    purpose: Purpose | None = (workspace.get("upload") or {}).get("purpose")
    return purpose if purpose in get_args(Purpose) else None


def leading_to(workspace: Json, address: str, values: Json) -> Json:
    """From a file that is done with. The Back button must not lead to its preview."""
    way = "goInstead" if workspace.get("page") == "reports" else "go"
    return {"set": values | {"upload": None}, way: address}


def is_guided(workspace: Json) -> bool:
    """Whether the preview was opened on the way through "My country", and so leads back there."""
    return bool((workspace.get("upload") or {}).get("is_guided"))


def discard(workspace: Json) -> None:
    """A list of cases can hold names, so it is kept no longer than is needed."""
    _UPLOADS.delete(str((workspace.get("upload") or {}).get("key")))
    _sources.cache_clear()


@lru_cache(maxsize=1)
def _sources(key: str, name: str) -> list[Source]:
    if (content := _UPLOADS.get(key)) is None:
        raise bad_input(name, _("The server no longer has this file."), _("Load it again."))
    return sources_of(content, name)


def _reading(workspace: Json, project: Project) -> tuple[Project, list[Source], str, Choices]:
    upload = workspace["upload"]
    name, choices = str(upload.get("name")), checked_choices(upload.get("choices") or {})
    return project, _sources(str(upload.get("key")), name), name, choices


def preview_in(workspace: Json, project: Project) -> Preview | None:
    if not isinstance(upload := workspace.get("upload"), dict):
        return None
    read = regions_preview if purpose_of(workspace) == "provinces" else preview_of
    try:
        return read(*_reading(workspace, project))
    except InputError as refusal:
        return Preview(str(upload.get("name")), problems=list(refusal.problems))


def regions_in(workspace: Json, project: Project) -> dict[str, Reports | Problem]:
    return reports_by_region(*_reading(workspace, project))


def finished_preview(workspace: Json, project: Project) -> tuple[Preview, Project]:
    """And the project with the file's reports."""
    if (preview := preview_in(workspace, project)) is None:
        raise bad_input(_("Observed data"), _("No file is open here."), _("Load it again."))
    if preview.project is None:
        raise InputError(*errors_in(preview.problems))
    return preview, preview.project
