"""The step between a file of reports and the project: how it is read, with each guess to change."""

import json
from collections.abc import Mapping, Sequence

from dash import html

from como.figures.study import Study
from como.files.reports.account import amount, kind_of
from como.files.reports.choices import COUNTS, MOST_ANSWERS, OPTIONS, ROLES, SUMS, is_question
from como.files.reports.preview import ColumnRead, Preview
from como.files.reports.words.headings import meaning_of
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.guide import progress
from como.layouts.registry import Component
from como.layouts.widgets import attributes, button, chart_card, div, hint, link, live, table
from como.problems import Problem, errors_in
from como.project import Project
from como.project.series import READ_LABELS

_GOING_ON = {"update": N_("Update the project"), "provinces": N_("Use for all provinces")}
_MOST_ERRORS, _MOST_COLUMNS = 8, 40


def reports_page(_project: Project) -> Component:
    left = div(
        "side",
        div("while-guided", progress("reports")),
        live("preview_head", "card"),
        live("preview_rows", "card"),
        live("preview_columns", "card"),
    )
    chart = div("charts one", chart_card("previewed_series", legend=False))
    right = div("results", live("preview_notices", "card"), chart)
    return div("split wide preview", left, right)


def _preview(study: Study) -> Preview | None:
    found: Preview | None = study.findings.get("preview")
    return found


def _is_asked(preview: Preview, path: tuple[str, ...]) -> bool:
    return any(is_question(each) and each.paths[0] == path for each in preview.problems)


def _select(
    path: Sequence[object], label: str, value: str, answers: Mapping[str, str]
) -> Component:
    """assets/preview.js passes a change on."""
    options = {} if value in answers else {value: _("Choose one.")}
    return html.Select(
        [
            html.Option(text, value=key, selected=key == value)
            for key, text in (options | dict(answers)).items()
        ],
        **attributes(data_choice=json.dumps(path), data_value=value, aria_label=label),
    )


def preview_head(study: Study) -> Component:
    if (preview := _preview(study)) is None:
        return hint(_("No file is open here."), " ", link(_("Observed data"), "data/observed"))
    use = button(_("Use these reports"), look="primary", action="use_reports")
    if purpose := study.findings.get("purpose"):
        use = button(_(_GOING_ON[purpose]), look="primary", job=purpose)
    use.disabled = preview.project is None
    title = html.H2([_("Check the reports"), ": ", html.Bdi(preview.name)])
    head = div("card-head", title, div("toolbar", button(_("Cancel"), action="drop_reports"), use))
    if preview.share_read is not None:
        return [head, _still_reading(preview.share_read)]
    errors = [each for each in errors_in(preview.problems) if each.fix != "population"]
    decisions = [
        html.Label([each.label, _select(path, each.label, each.value, each.answers)])
        for path, each in preview.decisions.items()
        if path[0] != "counts" and len(each.answers) > 1 and not _is_asked(preview, path)
    ]
    return [
        head,
        *(
            _problem(preview, each)
            for each in sorted(errors, key=is_question, reverse=True)[:_MOST_ERRORS]
        ),
        hint(_("…and {count} more.").format(count=len(errors) - _MOST_ERRORS))
        if len(errors) > _MOST_ERRORS
        else None,
        _people(preview),
        div("toolbar settings", *decisions),
    ]


def _still_reading(share: float) -> Component:
    """assets/preview.js asks again while this is on the page."""
    words = _("The file is large, and is still being read.")
    bar = html.Progress(value=str(share), max="1", **attributes(aria_label=words))
    return div("toolbar", html.Span(words), bar, data_reading="")


def _people(preview: Preview) -> Component:
    """The box stays once it is answered, so that the number can be corrected."""
    asked = next((each for each in preview.problems if each.fix == "population"), None)
    if not (asked or preview.needs_people):
        return None
    label = _("How many people live in {place}?").format(place=preview.region)
    # The server reads the text, so that a mistyped number leaves the rest of the preview in place.
    box = controls.text("upload.choices.population", label, preview.people_typed)
    if asked is None:
        return box
    words = html.Span(f"{asked.cause} {asked.remedy}")
    return div("problem", words, box, data_question="population")


def _problem(preview: Preview, problem: Problem) -> Component:
    if not is_question(problem):
        words = [html.Strong(html.Bdi(problem.place)), f": {problem.cause} {problem.remedy}"]
        return div("problem problem-error", *words)
    path = tuple(map(str, problem.paths[0]))
    general = OPTIONS.get(path[0]) or {**ROLES, **COUNTS, **SUMS}
    decision = preview.decisions.get(path)
    labels = {key: _(text) for key, text in general.items()} | dict(
        decision.answers if decision else {}
    )
    answers = {key: labels.get(key, key) for key in problem.choices}
    ways = [
        button(label, command="choose", args={"path": path, "value": key})
        for key, label in answers.items()
    ]
    if len(answers) > MOST_ANSWERS:
        ways = [*ways[: path[0] == "region"], _select(path, problem.cause, "", answers)]
    column = html.Strong(html.Bdi(path[1])) if path[0] == "columns" else None
    return div(
        "problem",
        f"{problem.cause} {problem.remedy}",
        div("toolbar", column, *ways),
        data_question=path[0],
    )


def preview_columns(study: Study) -> Component:
    if not (preview := _preview(study)) or not preview.headings:
        return None
    named = {each.role for each in preview.columns}
    rows = [
        [_("All the figures"), _(READ_LABELS[series]), *_stored(preview, series)]
        for series in preview.reports.keys() - named
    ]
    # By the heading and not by the choice, so that no row moves while it is being changed.
    in_order = sorted(preview.columns, key=lambda each: not meaning_of(each.name).series)
    rows += [[html.Bdi(each.name), _role(each), *_stored(preview, each.role)] for each in in_order]
    header = [_("Column"), _("Taken as"), _("Its figures are"), _("What will be stored")]
    return table(header, rows, _("Columns"), "words columns-read")


def _role(column: ColumnRead) -> Component:
    roles = [*READ_LABELS, "ignore"] if column.is_indicator else ROLES
    return _select(
        ["columns", column.name], column.name, column.role, {each: _(ROLES[each]) for each in roles}
    )


def _stored(preview: Preview, series: str) -> list[Component]:
    if not (reports := preview.reports.get(series)):
        return ["", ""]
    kind: Component = kind_of(preview, series)
    if decision := preview.decisions.get(path := ("counts", series)):
        value = "" if _is_asked(preview, path) else decision.value
        kind = _select(path, decision.label, value, decision.answers)
    return [kind, html.Span(amount(series, reports), **attributes(data_stored=series))]


def preview_rows(study: Study) -> Component:
    if not (preview := _preview(study)) or not preview.first_rows:
        return None
    header, *rows = (row[:_MOST_COLUMNS] for row in (preview.headings, *preview.first_rows))
    return [html.H2(_("The first rows")), table(header, rows, _("The first rows"), "first-rows")]


def preview_notices(study: Study) -> Component:
    preview = _preview(study)
    notices = [each for each in (preview.problems if preview else ()) if each.severity == "notice"]
    return [
        div("problem", html.Strong(html.Bdi(each.place)), f": {each.cause} {each.remedy}")
        for each in notices[:_MOST_COLUMNS]
    ] or None
