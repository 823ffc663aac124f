"""Step 6: what people take away."""

from dash import html

from como.analysis.upload import upload_of
from como.figures.study import Study
from como.figures.upload import upload_section
from como.files.outputs.word_document import analysis_sections
from como.i18n import _, format_list, quoted
from como.layouts.analyses.frame import text_table
from como.layouts.registry import Component
from como.layouts.sharing import share_card
from como.layouts.widgets import attributes, button, card, div, hint, link, live
from como.project import Project
from como.project.editions import quirks_of


def _offer(label: str, about: str, look: str = "", **does: str) -> Component:
    return div("offer", button(label, symbol="download", look=look, **does), hint(about))


def export_page(_project: Project) -> Component:
    documents = card(
        _("Documents"),
        _offer(
            _("Brief (.docx)"), _("One page for a minister."), "primary", action="download_brief"
        ),
        _offer(
            _("Full document (.docx)"),
            _("The brief, with annexes on the fit, the results, the caveats and every input."),
            action="download_document",
        ),
        live("document_contents"),
    )
    results = card(
        _("Results"),
        _offer(
            _("Results workbook (.xlsx)"),
            _("The summary, daily results, results by age and seroprevalence, with a legend."),
            action="download_results_workbook",
        ),
        _offer(
            _("Results file (.csv)"),
            _("The CoMo app's own columns, for existing scripts."),
            action="download_results",
        ),
    )
    project = card(
        _("Project"),
        _offer(
            _("Workbook (.xlsx)"),
            _(
                "Everything in the project, in the layout of the CoMo app's "
                "v19. Edit it in Excel and open it again."
            ),
            action="download_workbook",
        ),
        _offer(
            _("Project file (.json)"),
            _("The same, for scripts and version control."),
            action="download_json",
        ),
        hint(
            _(
                "Your work is saved only in this browser. Download it to keep it safe or to "
                "send it."
            ),
            " ",
            html.Strong(**attributes(data_shows="downloaded")),
        ),
    )
    return div(
        "stack",
        div("columns three", div("stack", documents, share_card()), results, project),
        live("workbook_in_the_app", "card"),
    )


def document_contents(study: Study) -> Component:
    titles = [quoted(section.title) for section in analysis_sections(study)]
    also = (
        _("It also has a section on: {titles}.").format(titles=format_list(titles))
        if titles
        else ""
    )
    return hint(
        also,
        " ",
        _("The full document has each analysis that you ran after your last change."),
    )


def workbook_in_the_app(study: Study) -> Component:
    if not (upload := upload_of(study.project)):
        return None
    section = upload_section(upload)
    about = _("This matters only if you upload the workbook there. It opens here unchanged.")
    heading, sentences = html.H2(section.title), [*section.sentences, " ", about]
    if not quirks_of(study.project.edition):  # Few such projects go to the app.
        return [heading, hint(*sentences, " ", link(_("See what differs"), "analyses/quirks"))]
    return [heading, hint(*sentences), *(part for t in section.tables for part in text_table(t))]
