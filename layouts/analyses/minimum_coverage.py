"""The form of the search for enough coverage."""

from como.analysis.minimum_coverage import WITH_COVERAGE
from como.analysis.observations import first_day_ahead
from como.analysis.outcome import BED_CARE
from como.catalogue import MINIMUM_COVERAGE
from como.i18n import _
from como.layouts import controls
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component
from como.layouts.widgets import button
from como.project import Project
from como.project.interventions import INTERVENTIONS


def page(project: Project) -> Component:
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
            {name: _(each.label) for name, each in BED_CARE.items()},
            BED_CARE,
        ),
    ]
    return analysis_page(
        MINIMUM_COVERAGE,
        form,
        charts=1,
        choices=button(_("Add as a scenario"), look="primary", action="adopt_minimum_coverage"),
    )
