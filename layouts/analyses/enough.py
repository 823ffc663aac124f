"""The form of the search for enough coverage."""

from como.analysis.enough import WITH_COVERAGE
from como.analysis.observations import first_day_ahead
from como.analysis.outcome import CARE
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component, page
from como.layouts.widgets import button
from como.project import Project
from como.project.interventions import INTERVENTIONS


@page("analyses/enough", N_("How much is enough"))
def enough(project: Project) -> Component:
    form = [
        controls.select(
            "forms.enough.intervention",
            _("Intervention"),
            {name: _(INTERVENTIONS[name].label) for name in WITH_COVERAGE},
        ),
        controls.day("forms.enough.start", _("First day"), first_day_ahead(project)),
        controls.select(
            "forms.enough.scenario", _("In the scenario"), controls.scenario_choices(project)
        ),
        controls.ticks(
            "forms.enough.care",
            _("Keep within capacity"),
            {name: _(each.label) for name, each in CARE.items()},
            CARE,
        ),
    ]
    about = _(
        "Finds the least coverage of one intervention that keeps hospital demand within capacity."
    )
    return analysis_page(
        "enough",
        _("How much is enough"),
        about,
        form,
        _("Run"),
        charts=1,
        choices=button(_("Add as a scenario"), look="primary", action="adopt_enough"),
    )
