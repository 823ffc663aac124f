"""Actions that hand over a file."""

from como.aliases import Json
from como.analysis.upload import upload_of
from como.callbacks.actions import Request, download, finding_of
from como.callbacks.ranges.asking import find_ranges, wait_for_ranges
from como.callbacks.workspace import study_of
from como.figures.charts import draw
from como.figures.study import Study
from como.figures.upload import upload_warning
from como.files.outputs.chart_data import figure_rows
from como.files.outputs.results_file import results_csv
from como.files.outputs.results_workbook import SUMMARY_HEADER, results_workbook, summary_rows
from como.files.outputs.word_brief import brief_bytes
from como.files.outputs.word_document import document_bytes
from como.files.projects import project_bytes
from como.files.workbook.contacts import contacts_workbook
from como.files.writing.csv_files import csv_bytes, frame_bytes
from como.files.writing.disk import file_stem
from como.i18n import _
from como.templates import template_bytes


def named(request: Request, ending: str) -> str:
    return file_stem(request.project.name) + ending


def _with_ranges(request: Request) -> Study:
    if "uncertainty" in request.study.findings:
        return request.study
    spreads = wait_for_ranges(request.project, request.workspace.get("opened"))
    return study_of(request.project, request.workspace, spreads)


def blank_template(_request: Request) -> Json:
    return download("como-template.xlsx", template_bytes("blank"))


def download_workbook(request: Request) -> Json:
    reply = download(named(request, ".xlsx"), project_bytes(request.project, ".xlsx"))
    reply["saved"] = True
    if not upload_of(request.project):
        return reply
    link = {"text": _("See what differs"), "address": "analyses/quirks"}
    return reply | {"toast": upload_warning(), "link": link}


def download_json(request: Request) -> Json:
    reply = download(named(request, ".json"), project_bytes(request.project, ".json"))
    return reply | {"saved": True}


def download_contacts(request: Request) -> Json:
    return download(named(request, "-contacts.xlsx"), contacts_workbook(request.project))


def download_results(request: Request) -> Json:
    return download(
        named(request, "-results.csv"), results_csv(request.project, request.study.outcomes)
    )


def download_results_workbook(request: Request) -> Json:
    study = _with_ranges(request)
    return download(
        named(request, "-results.xlsx"),
        results_workbook(study.project, study.outcomes, study.reference),
    )


def download_document(request: Request) -> Json:
    return download(named(request, "-report.docx"), document_bytes(_with_ranges(request)))


def download_brief(request: Request) -> Json:
    return download(named(request, "-brief.docx"), brief_bytes(_with_ranges(request)))


def summary_data(request: Request) -> Json:
    study = _with_ranges(request)
    rows = summary_rows(study.project, *study.compared())
    days = "" if study.counted_from == study.project.start else f"-from-{study.counted_from}"
    return download(named(request, f"-summary{days}.csv"), csv_bytes([SUMMARY_HEADER, *rows]))


def chart_data(request: Request, chart: str) -> Json:
    ranges = find_ranges(request.project, request.workspace.get("opened"))
    figure = draw(chart, study_of(request.project, request.workspace, ranges.spreads))
    return download(f"{file_stem(figure.title)}.csv", csv_bytes(figure_rows(figure)))


def finding_data(request: Request, name: str) -> Json:
    return download(
        named(request, f"-{file_stem(name)}.csv"), frame_bytes(finding_of(request, name).table)
    )
