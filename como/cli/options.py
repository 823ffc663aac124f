"""The options that every command on a project shares."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from como.cli.report_options import add_report_options, choices_in
from como.cli.terminal import print_problems
from como.i18n import LANGUAGES, _, disease
from como.problems import bad_input

if TYPE_CHECKING:
    from como.project import Project

Options = argparse.Namespace
Commands = Any  # argparse does not name the type that add_subparsers returns.


def listed(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]


def add_command(
    commands: Commands, name: str, about: str, run: Callable[[Options], None]
) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = commands.add_parser(name, help=about, description=about)
    parser.set_defaults(run=run)
    parser.add_argument(
        "--language",
        choices=LANGUAGES,
        default="en",
        help=_("the language of messages and of documents"),
    )
    return parser


def add_project_command(
    commands: Commands, name: str, about: str, run: Callable[[Options], None], out: str = ""
) -> argparse.ArgumentParser:
    parser = add_command(commands, name, about, run)
    parser.add_argument(
        "book", type=Path, metavar="BOOK", help=_("a CoMo workbook or a .json project")
    )
    parser.add_argument(
        "--edition",
        metavar="E",
        help=_("v17, v18, v19, corrected, or quirk names with commas between"),
    )
    parser.add_argument("--solver", choices=("fixed", "scipy"))
    add_data_options(parser)
    parser.add_argument(
        "--country", metavar="C", help=_("the country to take from the observed file")
    )
    if out:
        parser.add_argument(
            "--out",
            type=Path,
            metavar=out,
            help=_("the file to write; the default is standard output"),
        )
    return parser


def add_data_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--observed",
        type=Path,
        metavar="FILE",
        help=_("reports, as CSV, a spreadsheet or DHIS2's JSON"),
    )
    add_report_options(parser)
    parser.add_argument(
        "--dates",
        choices=("day-first", "month-first"),
        help=_("for dates that can be read both ways"),
    )
    parser.add_argument(
        "--contacts", type=Path, metavar="FILE", help=_("your own contact matrices")
    )


def add_uncertainty_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--runs", type=int, metavar="N", help=_("1 to 10,000; the default is the project's")
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N")


def add_window(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--from", dest="first", type=date.fromisoformat, metavar="YYYY-MM-DD")
    parser.add_argument("--to", dest="last", type=date.fromisoformat, metavar="YYYY-MM-DD")


def reports_file(options: Options) -> tuple[bytes, str]:
    """For a command that cannot do without one."""
    from como.files.reading.recognise import read_bytes

    if options.observed is None:
        raise bad_input("--observed", _("No file of reports is named."), _("Name the file."))
    return read_bytes(options.observed), options.observed.name


def project_from(options: Options, *, with_reports: bool = True) -> Project:
    from como.files.projects import open_project
    from como.files.reading.recognise import read_bytes
    from como.model.notices import find_notices
    from como.project.editions import Quirk, quirks_of

    original, about_file, about_project = open_project(
        read_bytes(options.book), options.book.name, options.dates
    )
    disease.set(original.disease)
    print_problems(about_file)
    project = with_data(original, options, with_reports=with_reports)
    if options.edition:
        names = listed(options.edition)
        edition = names if names and names[0] in list(Quirk) else options.edition
        quirks_of(edition)  # Refuses an unknown name, with the choices.
        project = project.replace(edition=edition)
    # Notices that still hold keep their place in the file.
    placed = {(each.cause, each.paths): each for each in about_project}
    print_problems(placed.get((each.cause, each.paths), each) for each in find_notices(project))
    return project.replace(solver=options.solver) if options.solver else project


def with_data(project: Project, options: Options, *, with_reports: bool = True) -> Project:
    from como.files.reading.recognise import read_bytes
    from como.files.reports.loading import with_observed
    from como.files.workbook.contacts import with_contacts

    if with_reports and (path := options.observed):
        project, notices = with_observed(
            project, read_bytes(path), path.name, **choices_in(options)
        )
        print_problems(notices)
    if path := options.contacts:
        project = with_contacts(project, read_bytes(path), path.name)
    return project
