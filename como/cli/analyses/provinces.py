"""como provinces."""

from __future__ import annotations

from pathlib import Path

from como.catalogue import PROVINCES
from como.cli.options import Commands, Options, add_project_command, project_from, reports_file
from como.cli.report_options import choices_in
from como.cli.terminal import check_out, deliver, print_problems, progress_bar, tell
from como.i18n import _


def add_command(commands: Commands) -> None:
    parser = add_project_command(commands, "provinces", _(PROVINCES.about), provinces, "table.csv")
    parser.add_argument(
        "--people",
        type=Path,
        required=True,
        metavar="FILE",
        help=_("a table with each province's name and population, and its beds if they are known"),
    )


def provinces(options: Options) -> None:
    from como.analysis.weekly.provinces import all_provinces
    from como.files.reading.recognise import read_bytes
    from como.files.reports.loading import read_regions_of
    from como.files.tables.provinces import read_provinces
    from como.files.writing.csv_files import frame_bytes

    check_out(options.out, (".csv",), options.book, options.observed, options.people)
    content, name = reports_file(options)
    project = project_from(options, with_reports=False)
    table = read_provinces(read_bytes(options.people), options.people.name, print_problems)
    reports, notices = read_regions_of(project, content, name, choices_in(options))
    print_problems(notices)
    found = all_provinces(project, reports, table, progress=progress_bar(_(PROVINCES.title)))
    tell(PROVINCES, project, found)
    deliver(frame_bytes(found.table, for_excel=options.out is not None), options.out)
