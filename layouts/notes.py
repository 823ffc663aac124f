"""The quiet notices that stand wherever results are shown."""

from dash import html

from como.analysis.audit import quirks_matter
from como.figures.findings import quirks_sentence, runs_sentence
from como.figures.study import Study
from como.i18n import _
from como.layouts.registry import Component, panel
from como.layouts.widgets import div, link


@panel
def results_note(study: Study) -> Component:
    notes = []
    if quirks_matter(study.project):
        notes += [quirks_sentence(study.project), link(_("See how"), "analyses/quirks")]
    if "uncertainty" in study.outdated:
        notes += [
            _("The bands are hidden, because the project has changed."),
            link(_("Run them again"), "analyses/uncertainty"),
        ]
    elif "uncertainty" in study.findings and study.outcome(0).runs > 1:
        notes += [runs_sentence(study.outcome(0))]
    return div("note", *(html.Span(each) for each in notes)) if notes else None
