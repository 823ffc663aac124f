"""What the commands share. Each prints its finding, and writes its table as CSV."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from como.catalogue import Analysis
from como.cli.options import (
    Commands,
    Options,
    add_project_command,
    project_from,
)
from como.cli.terminal import check_out, deliver, tell
from como.i18n import _

if TYPE_CHECKING:
    from como.project import Project


def add_analysis(
    commands: Commands,
    name: str,
    analysis: Analysis,
    find: Callable[[Project, Options], Any],
    table: Callable[[Project, Options, Any], Any] = lambda _project, _options, found: found.table,
) -> argparse.ArgumentParser:
    def run(options: Options) -> None:
        from como.files.writing.csv_files import frame_bytes

        check_out(options.out, (".csv",), options.book, options.observed)
        if options.report:
            check_out(options.report, (".docx",))
        project = project_from(options)
        if (threshold := getattr(options, "threshold", None)) is not None:
            project = project.with_parameters(threshold_per_death=threshold)
        finding = find(project, options)
        tell(analysis, project, finding)
        deliver(
            frame_bytes(table(project, options, finding), for_excel=options.out is not None),
            options.out,
        )
        if options.report:
            from como.figures.study import plain_study
            from como.files.outputs.word_document import document_bytes

            deliver(document_bytes(plain_study(project, {analysis.key: finding})), options.report)

    parser = add_project_command(commands, name, _(analysis.about), run, "table.csv")
    parser.add_argument(
        "--report",
        type=Path,
        metavar="report.docx",
        help=_("also write the full document, with this analysis in it"),
    )
    return parser


def add_start(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", type=date.fromisoformat, required=True, metavar="YYYY-MM-DD")
    parser.add_argument("--scenario", default="baseline")


def add_threshold(parser: argparse.ArgumentParser) -> None:
    help = _("the most that you would pay for a death averted")
    parser.add_argument("--threshold", type=float, metavar="AMOUNT", help=help)


def add_numbers(parser: argparse.ArgumentParser, names: tuple[str, ...]) -> None:
    """One that is left out takes the function's own default."""
    for name in names:
        parser.add_argument("--" + name.replace("_", "-"), type=float, metavar="N")


def given_options(options: Options, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name)) is not None}
