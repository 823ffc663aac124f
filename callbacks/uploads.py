"""A file of reports waits on the server while its preview is open. The browser holds its key."""

from functools import lru_cache
from typing import Literal, get_args

from como.aliases import Json
from como.callbacks.slow_readings import SlowReadings
from como.files.reading.limits import MEGABYTE
from como.files.reading.recognise import is_zip
from como.files.reports.by_region import regions_preview, reports_by_region
from como.files.reports.choices import Choices, Progress, checked_choices
from como.files.reports.counting.series import Reports
from como.files.reports.opening.sources import Source, sources_of
from como.files.reports.preview import Preview, preview_of
from como.i18n import _, wording
from como.problems import InputError, Problem, bad_input, errors_in
from como.project import Project
from como.storage.file_cache import FileCache

Purpose = Literal["update", "provinces"]  # The job that takes the file.

_UPLOADS = FileCache("uploads", kept_seconds=3600, most_bytes=500_000_000)
_LARGE_FILES = SlowReadings()
_LARGE_TEXT, _LARGE_ZIP = 2 * MEGABYTE, MEGABYTE // 2
_PATIENCE = 0.5  # Seconds that a request waits for a large file.


def _kept(workspace: Json, content: bytes, name: str) -> Json:
    upload: Json = {"key": _UPLOADS.add(content), "name": name, "choices": {}}
    if len(content) > (_LARGE_ZIP if is_zip(content) else _LARGE_TEXT):
        upload["is_large"] = True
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
    preview = preview_in({"upload": upload}, project, waits=True)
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
    _UPLOADS.delete(key := str((workspace.get("upload") or {}).get("key")))
    _LARGE_FILES.forget(key)
    _sources.cache_clear()


@lru_cache(maxsize=2)  # So that one other visitor does not make a large file be read again.
def _sources(key: str, name: str) -> list[Source]:
    if (content := _UPLOADS.get(key)) is None:
        raise bad_input(name, _("The server no longer has this file."), _("Load it again."))
    return sources_of(content, name)


def _reading(workspace: Json, project: Project) -> tuple[Project, list[Source], str, Choices]:
    upload = workspace["upload"]
    name, choices = str(upload.get("name")), checked_choices(upload.get("choices") or {})
    return project, _sources(str(upload.get("key")), name), name, choices


def preview_in(workspace: Json, project: Project, *, waits: bool = False) -> Preview | None:
    """Unless it `waits`, the preview of a large file only says how much of it is read so far."""
    if not isinstance(upload := workspace.get("upload"), dict):
        return None
    read = regions_preview if purpose_of(workspace) == "provinces" else preview_of
    name = str(upload.get("name"))

    def preview(progress: Progress) -> Preview:
        try:
            return read(*_reading(workspace, project), progress=progress)
        except InputError as refusal:
            return Preview(name, problems=list(refusal.problems))

    if not upload.get("is_large"):
        return preview(lambda _share: None)
    task = _LARGE_FILES.task(str(upload.get("key")), (upload, project, wording()), preview)
    return task.result(None if waits else _PATIENCE) or Preview(name, share_read=task.share)


def regions_in(workspace: Json, project: Project) -> dict[str, Reports | Problem]:
    return reports_by_region(*_reading(workspace, project))


def finished_preview(workspace: Json, project: Project) -> tuple[Preview, Project]:
    """And the project with the file's reports."""
    if (preview := preview_in(workspace, project, waits=True)) is None:
        raise bad_input(_("Observed data"), _("No file is open here."), _("Load it again."))
    if preview.project is None:
        raise InputError(*errors_in(preview.problems))
    return preview, preview.project
