"""The page of the quirk audit."""

from como.catalogue import AUDIT
from como.figures.study import Study
from como.i18n import _
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component
from como.layouts.widgets import button, div, hint, link, live
from como.project import Project
from como.project.editions import quirks_of


def page(_project: Project) -> Component:
    return analysis_page(
        AUDIT,
        [live("audit_choices", "stack"), link(_("All the quirks"), "about")],
        notes=None,
    )


def audit_choices(study: Study) -> Component:
    if quirks_of(study.project.edition):
        return div(
            "toolbar",
            button(_("Use the corrected equations"), look="primary", action="use_corrected"),
        )
    return [
        hint(
            _(
                "If the project was calibrated in another edition, it may need to be calibrated "
                "again."
            )
        ),
        div("toolbar", link(_("Calibrate it again"), "calibrate", "button button-primary")),
    ]
