"""como update."""

from __future__ import annotations

from pathlib import Path

from como.catalogue import OUTLOOK, UPDATE
from como.cli.options import Commands, Options, add_project_command, project_from, reports_file
from como.cli.report_options import choices_in
from como.cli.terminal import check_out, deliver, print_problems, progress_bar, say, tell
from como.i18n import _


def add_command(commands: Commands) -> None:
    parser = add_project_command(commands, "update", _(UPDATE.about), update, "updated.xlsx|.json")
    parser.add_argument("--brief", type=Path, metavar="brief.docx", help=_("also write the brief"))
    parser.add_argument(
        "--move-policies",
        action="store_true",
        help=_("move planned policies along, so that they start after the last report"),
    )


def update(options: Options) -> None:
    from como.analysis.weekly import update as weekly
    from como.cli.saving import deliver_project
    from como.figures.analyses.update import overtaken_sentence
    from como.figures.study import ranged_study
    from como.files.outputs.word_brief import brief_bytes
    from como.files.reports.loading import read_reports
    from como.policies.moving import moved_along, overtaken

    # The project itself may be replaced: a scheduled task goes on from its own last result.
    suffix = check_out(options.out, (".json", ".xlsx"), options.observed)
    if options.brief:
        check_out(options.brief, (".docx",))
    content, name = reports_file(options)
    before = project_from(options, with_reports=False)
    weekly.refuse_uncalibrated(before)
    choices = choices_in(options)
    loaded, preview, notices = read_reports(
        before, content, name, choices | {"keep": choices["keep"] or "all"}
    )
    print_problems(notices)
    found = weekly.update(before, loaded, preview.observed, name, progress_bar(_(UPDATE.title)))
    project = moved_along(found.project) if options.move_policies else found.project
    tell(UPDATE, project, found)
    for warning in (*found.calibration.changes.important, *found.calibration.account.warnings):
        say(warning)
    tell(OUTLOOK, project, found.outlook)
    if late := overtaken(project):
        say(f"{overtaken_sentence(project, late)} (--move-policies)")
    # The brief first: if it cannot be written, the same update can be run again.
    if options.brief:
        deliver(brief_bytes(ranged_study(project)), options.brief)
    deliver_project(project, suffix, options.out)
