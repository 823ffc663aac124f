"""Bringing reports in: from a file or the archive, through the preview, into the project."""

from datetime import date

from como.aliases import Json
from como.callbacks.actions import Request, changed, decode
from como.callbacks.uploads import discard, finished_preview, is_guided, open_preview, purpose_of
from como.files.reading.recognise import refuse_unreadable
from como.files.reports import archive
from como.files.reports.choices import Series
from como.i18n import _, format_date, format_period
from como.project.left_out import LeftOut, toggled
from como.project.reports import reports_of

_BACK = {"set": {"upload": None}, "go": "data/observed"}
_CAME_FROM = {"update": "calibrate", "provinces": "analyses/provinces"}
_TO_BASELINE = {"set": {"upload": None, "view.scenario": 0}, "go": "scenarios"}


def _to_guide(step: str) -> Json:
    """In the preview's place, so that the Back button does not lead to a file that is closed."""
    return {"set": {"upload": None}, "goInstead": f"guide/{step}"}


def load_observed(request: Request, name: str, content: str) -> Json:
    refuse_unreadable(file := decode(content, name), name, any_spreadsheet=True)
    return open_preview(request.workspace, file, name)


def use_reports(request: Request) -> Json:
    preview, project = finished_preview(request.workspace, request.project)
    if preview.name == archive.NAME:
        project = project.replace(notes=archive.credited(project.notes))
    discard(request.workspace)
    told = []
    if preview.observed:
        period = format_period(project.observed[0].day, project.observed[-1].day)
        told.append(_("The project now has reports from {period}.").format(period=period))
    if preview.doses:
        told.append(_("The baseline now has these doses."))
    if preview.doses and project.calibrated_days:
        told.append(_("You must calibrate again."))
    if is_guided(request.workspace):
        step = "beds" if project.observed else "reports"
        return changed(request.project, project, " ".join(told), **_to_guide(step))
    then: Json = dict(_BACK if preview.observed else _TO_BASELINE)
    if preview.observed or project.calibrated_days:
        then["link"] = {"text": _("Calibrate"), "address": "calibrate"}
    return changed(request.project, project, " ".join(told), **then)


def toggle_report(request: Request, series: Series, day: date) -> Json:
    """From a click on its dot."""
    project = request.project
    covering = (
        each for each in reports_of(project.observed, series) if each.first <= day <= each.last
    )
    first, last = next(((each.first, each.last) for each in covering), (day, day))
    if project.reports_since and last < project.reports_since:
        return {"toast": _("To use earlier reports, change “Use reports from” under Options.")}
    report = LeftOut(series=series, first=first, last=last)
    left_out = toggled(project.left_out, report)
    is_out = any(report.overlaps(each) and not each.is_overruled for each in left_out)
    toast = (
        _("The report of {day} is left out.") if is_out else _("The report of {day} is used again.")
    )
    told = f"{toast.format(day=format_date(last))} {_('Press Calibrate to fit again.')}"
    return changed(project, project.replace(left_out=left_out), told)


def drop_reports(request: Request) -> Json:
    discard(request.workspace)
    if purpose := purpose_of(request.workspace):
        return {"set": {"upload": None}, "goInstead": _CAME_FROM[purpose]}
    return _to_guide("reports") if is_guided(request.workspace) else _BACK
