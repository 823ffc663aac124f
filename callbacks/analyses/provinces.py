"""All provinces at once: their reports, their table of people and beds, and opening one."""

import pickle
from collections.abc import Mapping
from typing import Any

from como.aliases import Json
from como.analysis.batches import Progress
from como.analysis.weekly.provinces import Provinces, all_provinces, by_region, checked_table
from como.analysis.weekly.revisions import Reports
from como.callbacks.actions import Request, changed, decode, finding_of, found, opened
from como.callbacks.analyses.calibration import kept
from como.callbacks.analyses.outlook import showing
from como.callbacks.findings import COST_GROUPS, Findings, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, on_all_cores
from como.callbacks.uploads import (
    discard,
    finished_preview,
    leading_to,
    purpose_of,
    regions_in,
    straight_on,
)
from como.catalogue import PROVINCES
from como.files.reading.recognise import refuse_unreadable
from como.files.tables.provinces import read_provinces
from como.i18n import _
from como.problems import Problem, bad_input
from como.project import Project
from como.storage.file_cache import FileCache

# Only counts by region, so they may wait longer than a file, which can hold names.
_REPORTS = FileCache("provinces", kept_seconds=30 * 24 * 3600, most_bytes=200_000_000)
_FORM = "forms.provinces"
_SECONDS_EACH = 4
_MOST_TOLD = 4


def load_province_reports(request: Request, name: str, content: str) -> Json:
    refuse_unreadable(file := decode(content, name), name, any_spreadsheet=True)
    return straight_on(request.workspace, request.project, file, name, "provinces")


def load_provinces(_request: Request, name: str, content: str) -> Json:
    left_out: list[Problem] = []
    rows = read_provinces(decode(content, name), name, left_out.extend)
    return {
        "changes": {f"{_FORM}.regions": [each.model_dump() for each in rows]},
        "toast": " ".join(map(str, left_out[:_MOST_TOLD])),
    }


def _effort(_project: Project, regions: list[Any] | None = None, **_form: object) -> Effort:
    return Effort(on_all_cores(_SECONDS_EACH * len(regions or ())))


def _stored(key: str) -> Mapping[str, Reports | Problem]:
    if (content := _REPORTS.get(key)) is None:
        cause = _("The server no longer has this file.") if key else _("No reports are loaded.")
        raise bad_input(_("Provinces"), cause, _("Load a file with the reports of each province."))
    reports: Mapping[str, Reports | Problem] = pickle.loads(content)
    return reports


@job(_effort)
def provinces(
    request: Request,
    progress: Progress,
    regions: list[dict[str, Any]] | None = None,
    reports: str = "",
) -> Json:
    """Of the file that was just brought in, or else of the last one."""
    project, workspace, values = request.project, request.workspace, dict[str, Any]()
    table = checked_table(regions=[row for row in regions or () if any(row.values())])  # type: ignore[misc]
    reply: Json = {}
    if purpose_of(workspace) == "provinces":
        _preview, read = finished_preview(workspace, project)
        reports = _REPORTS.add(pickle.dumps(regions_in(workspace, project)))
        values[f"{_FORM}.reports"] = reports
        project = project.replace(report_choices=read.report_choices)
        reply = changed(request.project, project)
        discard(workspace)
    by_name = _stored(reports)
    rows = by_region(table, by_name)
    if values and not any(rows[name].population for name in by_name):
        values[f"{_FORM}.regions"] = [each.model_dump() for each in rows.values()]
        reply["toast"] = _("Now give the population of each province, and press Run.")
    else:
        earlier = Findings(project, workspace.get("findings")).latest(PROVINCES.key)
        result = all_provinces(project, by_name, table, earlier, progress)
        own = (each.project for each in result.fitted.values())
        values |= found(PROVINCES, result, Scope((), COST_GROUPS), project, *own)["set"]
    if not reply:
        return {"set": values}
    return reply | leading_to(workspace, "analyses/provinces", values)


def open_province(request: Request, name: str) -> Json:
    result: Provinces = finding_of(request, PROVINCES.key)
    if (own := result.fitted.get(name)) is None:
        raise bad_input(name, _("This province is not calibrated."), _("Choose another."))
    reply: Json = opened(own.project) | {"go": "calibrate/outlook"}
    reply["set"] |= kept(own.calibration) | showing(own.outlook, own.project)
    reply["link"] = {"text": _("All provinces"), "address": "analyses/provinces"}
    return reply
