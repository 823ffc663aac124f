"""The first tab of Compare: a verdict, a small table and one chart."""

from collections.abc import Sequence

from dash import html

from como.analysis.knowledge import known_of
from como.analysis.options import Option
from como.analysis.summary import COVID_DEATHS
from como.figures.caveats import RESTRICTED_DAYS, about_oxygen, about_the_future, about_toll
from como.figures.futures import other_future_sentences
from como.figures.sentences import icu_sentences, unpriced_sentence
from como.figures.study import Study
from como.figures.verdict import Verdict
from como.i18n import _
from como.layouts.notes import placeholder_parts
from como.layouts.registry import Component
from como.layouts.widgets import button, chart_card, div, hint, link, live, mark, swatch, table
from como.model.placeholders import BEDS, prices_in_use
from como.project import Project


def answer_page(_project: Project) -> Component:
    return div(
        "answer",
        live("comparison_note"),
        live("answer", "card", follows_drags=False),
        chart_card("coming_deaths"),
    )


def shortage_mark(project: Project, options: Sequence[Option]) -> Component:
    return mark(
        [*about_oxygen(options), *placeholder_parts(project, BEDS), *icu_sentences(project)]
    )


def prices_mark(project: Project) -> Component:
    assumed = [_("The costs of hospital care rest on assumptions alone. No reports check them.")]
    parts = placeholder_parts(project, prices_in_use(project))
    return mark(parts if known_of(project).hospitals else [*assumed, *parts])


def answer(study: Study) -> Component:
    study = study.for_the_answer
    verdict, project = Verdict(study), study.project
    future = [[each, " ", link(_("Change"), "calibrate")] for each in about_the_future(project)]
    unpriced = sorted({name for each in verdict.others for name in each.unpriced})
    meaning = COVID_DEATHS.meaning if verdict.known.deaths else verdict.words.counted
    marks = {
        "toll": mark([_(meaning)], is_caveat=False),
        "shortage": shortage_mark(project, verdict.options),
        "restrictions": mark([_(RESTRICTED_DAYS)], is_caveat=False),
        "health": mark([unpriced_sentence(unpriced)]) if unpriced else prices_mark(project),
    }
    header = [[label, marks.get(name)] for name, label in verdict.header.items()]
    told = [" ".join(verdict.sentences), mark([*other_future_sentences(study), *future])]
    onward = (
        button(_("Download the brief"), symbol="download", look="primary", action="download_brief")
        if verdict.others
        else link(_("Add a policy"), "scenarios", "button button-primary")
    )
    return [
        div("verdict", *told, data_verdict=""),
        table(header, [_row(verdict, each) for each in verdict.options], _("Answer"), "options"),
        div("toolbar spread", hint(verdict.scope), onward),
    ]


def _row(verdict: Verdict, option: Option) -> list[Component]:
    cells: dict[str, list[Component]] = {
        name: [figure, html.Small(f"({interval})") if interval else None]
        for name, (figure, interval) in verdict.cells(option).items()
    }
    cells["name"] = [swatch(option.place), html.Bdi(option.name)]
    cells["toll"].append(mark(list(about_toll(verdict.study, option, verdict.reference))))
    return list(cells.values())
