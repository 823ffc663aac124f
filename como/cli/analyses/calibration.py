"""como calibrate."""

from __future__ import annotations

from datetime import date

from como.catalogue import CALIBRATION
from como.cli.options import Commands, Options, add_project_command, project_from
from como.cli.terminal import check_out, progress_bar, tell
from como.i18n import _


def add_command(commands: Commands) -> None:
    parser = add_project_command(
        commands, "calibrate", _(CALIBRATION.about), calibrate, "calibrated.xlsx|.json"
    )
    parser.add_argument(
        "--until", type=date.fromisoformat, metavar="YYYY-MM-DD", help=_("the last report to use")
    )
    parser.add_argument(
        "--since", type=date.fromisoformat, metavar="YYYY-MM-DD", help=_("the first report to use")
    )
    parser.add_argument(
        "--use-all",
        action="store_true",
        help=_("use the newest reports even if they look incomplete, or like a backlog"),
    )
    parser.add_argument(
        "--deaths-reported",
        type=float,
        metavar="PERCENT",
        help=_("the share of deaths that are reported, if you know it"),
    )
    parser.add_argument(
        "--excess-deaths", type=float, metavar="N", help=_("or an estimate of the excess deaths")
    )
    parser.add_argument(
        "--excess-until",
        type=date.fromisoformat,
        metavar="YYYY-MM-DD",
        help=_("the last day of that estimate; the default is the last report"),
    )
    parser.add_argument(
        "--future",
        choices=("responding", "unchanged"),
        help=_("whether people keep responding after the last report, or nothing changes"),
    )


def calibrate(options: Options) -> None:
    from como.analysis.calibration import find_calibration
    from como.analysis.calibration.newest import with_doubts
    from como.cli.saving import deliver_project
    from como.problems import bad_input

    suffix = check_out(options.out, (".json", ".xlsx"), options.book, options.observed)
    project = project_from(options)
    if options.deaths_reported is not None or options.excess_deaths is not None:
        project = project.replace(
            assumed_death_reporting=options.deaths_reported,
            excess_deaths=options.excess_deaths,
            excess_deaths_until=None,
        )
    if options.since:
        project = project.replace(reports_since=options.since)
    if options.use_all:
        doubted = with_doubts(project, options.until or date.max).left_out
        ruled = [each.replace(is_overruled=each.reason != "chosen") for each in doubted]
        project = project.replace(left_out=ruled)
    if options.excess_until:
        if project.excess_deaths is None:
            raise bad_input(
                "--excess-until",
                _("There is no estimate of excess deaths."),
                _("Give --excess-deaths too."),
            )
        project = project.replace(excess_deaths_until=options.excess_until)
    found = find_calibration(project, options.until, progress_bar(_("Calibration")), options.future)
    tell(CALIBRATION, found.project, found)
    deliver_project(found.project, suffix, options.out)
