"""costs, vaccines, sweep and enough. Each prints its finding, and writes its table as CSV."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from como.cli.options import (
    Commands,
    Options,
    add_project_command,
    add_uncertainty_options,
    add_window,
    listed,
    project_from,
)
from como.cli.terminal import check_out, deliver, progress_bar, tell
from como.i18n import _

if TYPE_CHECKING:
    from como.project import Project

Analysis = Callable[["Project", Options], Any]


def add_analysis(
    commands: Commands, name: str, about: str, analysis: Analysis
) -> argparse.ArgumentParser:
    """The function's own name is that of its finding."""

    def run(options: Options) -> None:
        from como.files.csv_writing import frame_bytes

        check_out(options.out, (".csv",), options.book, options.observed)
        if options.report:
            check_out(options.report, (".docx",))
        project = project_from(options)
        finding = analysis(project, options)
        tell(analysis.__name__, project, finding)
        deliver(frame_bytes(finding.table, for_excel=options.out is not None), options.out)
        if options.report:
            from como.figures.study import plain_study
            from como.files.report import report_bytes

            deliver(
                report_bytes(plain_study(project, {analysis.__name__: finding})), options.report
            )

    parser = add_project_command(commands, name, about, run, "table.csv")
    parser.add_argument(
        "--report",
        type=Path,
        metavar="report.docx",
        help=_("also write the report, with this analysis in it"),
    )
    return parser


def add_start(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", type=date.fromisoformat, required=True, metavar="YYYY-MM-DD")
    parser.add_argument("--scenario", default="baseline")


def add_commands(commands: Commands) -> None:
    parser = add_analysis(
        commands, "costs", _("What each scenario costs and averts, against a chosen one."), value
    )
    parser.add_argument("--against", default="baseline", metavar="SCENARIO")
    parser.add_argument("--costs", choices=("total", "hospital", "vaccination"), default="total")
    add_uncertainty_options(parser)

    parser = add_analysis(
        commands, "vaccines", _("Rank ways of sharing a supply of doses."), allocation
    )
    parser.add_argument("--doses", type=float, required=True, metavar="N")
    parser.add_argument("--per-day", type=float, required=True, metavar="N")
    add_start(parser)
    parser.add_argument("--aim", default="covid_deaths", metavar="OUTCOME")
    parser.add_argument("--protection", type=float, nargs=2, metavar=("ONE", "TWO"))
    parser.add_argument("--no-search", action="store_true")

    parser = add_analysis(commands, "sweep", _("Runs one or two values over a grid."), sweep)
    parser.add_argument(
        "--vary", type=_axis, action="append", required=True, metavar="KEY=FROM:TO:COUNT"
    )
    parser.add_argument("--scenario", action="append", help=_("may be given more than once"))
    parser.add_argument("--outcome", default="covid_deaths")
    parser.add_argument("--against", metavar="SCENARIO")
    add_window(parser)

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


def _axis(text: str) -> tuple[str, float, float, int]:
    key, _sign, limits = text.partition("=")
    try:
        low, high, count = limits.split(":")
        if 2 <= int(count) <= 2500:
            return key, float(low), float(high), int(count)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(_("write it as p=0.02:0.04:11, with 2 to 2,500 values"))


def value(project: Project, options: Options) -> Any:
    from como.analysis.value import cost_effectiveness

    runs = round(project.parameters.runs) if options.runs is None else options.runs
    return cost_effectiveness(
        project,
        options.against,
        costs=options.costs,
        runs=runs,
        seed=options.seed,
        progress=progress_bar(_("Uncertainty")),
    )


def allocation(project: Project, options: Options) -> Any:
    from como.analysis.allocation import PROTECTION, allocate_vaccine

    one, two = options.protection or PROTECTION
    return allocate_vaccine(
        project,
        options.doses,
        options.start,
        options.per_day,
        scenario=options.scenario,
        aim=options.aim,
        protection=(one, two),
        search=not options.no_search,
        progress=progress_bar(_("Vaccine allocation")),
    )


def sweep(project: Project, options: Options) -> Any:
    from como.analysis import sweeps

    grid = {key: sweeps.evenly(*limits) for key, *limits in options.vary}
    return sweeps.sweep(
        project,
        grid,
        scenarios=options.scenario or ["baseline"],
        outcome=options.outcome,
        against=options.against,
        window=(options.first, options.last),
        progress=progress_bar(_("Sweep")),
    )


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
