"""What someone needs to know to get the same figures again."""

from como.analysis.calibration.coming import future_name
from como.analysis.future import has_future
from como.analysis.outcome import Outcome
from como.i18n import _, format_period, format_value
from como.model.simulation import solver_for
from como.project import Project
from como.project.editions import EDITIONS, SOLVER_LABELS, describe_edition, quirks_of
from como.project.places import FIELD_LABELS
from como.version import VERSION


def provenance(project: Project, outcome: Outcome) -> list[tuple[str, str]]:
    quirks = quirks_of(project.edition)
    edition = describe_edition(quirks)
    if quirks not in EDITIONS.values():
        edition += ": " + ", ".join(sorted(quirks))
    uncertain = outcome.runs > 1
    return [
        (_("Project"), project.name),
        (_("Disease"), project.disease),
        (_("Period"), format_period(project.start, project.end)),
        *[(_(FIELD_LABELS["future"]), future_name(project))] * has_future(project),
        (_("Edition"), edition),
        (_("Solver"), _(SOLVER_LABELS[solver_for(project, quirks)])),
        (_("Number of runs"), format_value(outcome.runs)),
        (
            _("Seed"),
            str(outcome.seed) if uncertain else _("None: nothing is random in a single run"),
        ),
        (_("Version"), f"CoMo Dashboard {VERSION}"),
    ]
