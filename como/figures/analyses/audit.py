"""How the quirk audit is told."""

from como.analysis.audit import Audit, audit
from como.analysis.upload import upload_of
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import HEADLINES, effect_figures
from como.figures.study import Study
from como.figures.upload import upload_section
from como.i18n import (
    _,
    ngettext,
)
from como.project.editions import describe_edition, quirks_of


@presents(
    at_once=lambda study: audit(study.project),
    in_document=lambda study: bool(quirks_of(study.project.edition) or upload_of(study.project)),
)
def audit_section(study: Study, found: Audit) -> Section:
    project, title = study.project, _("What the quirks do to this project")
    quirks, upload = quirks_of(project.edition), upload_section(found.upload)
    if not quirks:
        none = _("This project runs the corrected equations, which have no quirks.")
        return Section(upload.title, [none, *upload.sentences], tables=upload.tables)
    listed = list(dict.fromkeys(each.quirk for each in found.effects))
    summary = ngettext(
        "{count} of the {all} quirks of {edition} changes this project's results.",
        "{count} of the {all} quirks of {edition} change this project's results.",
        len(listed),
    ).format(count=len(listed), all=len(quirks), edition=describe_edition(quirks))
    rows = []
    for quirk in listed:
        lines = [
            [f"{each.scenario}: {_(HEADLINES[name])}", *effect_figures(project, each, name)]
            for each in sorted(
                found.effects, key=lambda each: project.scenario_index(each.scenario)
            )
            if each.quirk is quirk
            for name in each.changed
        ]
        rows.append(lines)
    header = [_("Result"), _("With the quirk"), _("Without the quirk"), _("Difference")]
    tables = [
        TextTable(f"{_(quirk.label)}. {_(quirk.description)} ({quirk})", header, lines)
        for quirk, lines in zip(listed, rows, strict=True)
    ]
    method = _(
        "The quirks are switched off one at a time. A quirk is listed if that changes deaths, "
        "infections or the peak of reported cases by more than 1%, or the date of the peak by "
        "more than two days. The effects of several quirks cannot be added."
    )
    sentences = [summary, *upload.sentences]
    return Section(title, sentences, tables=[*tables, *upload.tables], method=[method])
