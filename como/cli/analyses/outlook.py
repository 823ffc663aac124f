"""como forecast."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from como.catalogue import OUTLOOK
from como.cli.analyses.frame import add_analysis, add_numbers, given_options
from como.cli.options import Commands, Options
from como.cli.terminal import progress_bar
from como.i18n import _

if TYPE_CHECKING:
    from como.project import Project

_NUMBERS = ("weeks_ahead", "runs", "seed")


def add_command(commands: Commands) -> None:
    parser = add_analysis(commands, "forecast", OUTLOOK, _find, _table)
    add_numbers(parser, _NUMBERS)
    parser.add_argument(
        "--hubverse",
        nargs="?",
        const="",
        metavar="LOCATION",
        help=_(
            "write the quantile format of forecast hubs; the location is the country's code by "
            "default"
        ),
    )


def _find(project: Project, options: Options) -> Any:
    from como.analysis.forecast import outlook

    given = given_options(options, *_NUMBERS)
    if "weeks_ahead" in given:  # --weeks says how a file of reports numbers its weeks.
        given["weeks"] = given.pop("weeks_ahead")
    return outlook(project, progress=progress_bar(_("Outlook")), **given)


def _table(project: Project, options: Options, found: Any) -> Any:
    if options.hubverse is None:
        return found.table
    return found.for_hubverse(options.hubverse or project.contact_country)
