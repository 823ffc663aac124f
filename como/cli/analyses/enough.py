"""como enough."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from como.cli.analyses.frame import add_analysis, add_start
from como.cli.options import (
    Commands,
    Options,
    listed,
)
from como.cli.terminal import progress_bar
from como.i18n import _

if TYPE_CHECKING:
    from como.project import Project


def add_commands(commands: Commands) -> None:
    parser = add_analysis(
        commands,
        "enough",
        _(
            "Finds the least coverage of one intervention that keeps "
            "hospital demand within capacity."
        ),
        enough,
    )
    parser.add_argument("--intervention", required=True, metavar="distancing")
    add_start(parser)
    parser.add_argument("--care", type=listed, default="ward_beds,icu_beds,ventilators")


def enough(project: Project, options: Options) -> Any:
    from como.analysis.enough import least_coverage

    return least_coverage(
        project,
        options.intervention,
        options.start,
        scenario=options.scenario,
        care=options.care,
        progress=progress_bar(_("How much is enough")),
    )
