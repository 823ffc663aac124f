"""serve, run, report, compare, check and new."""

from datetime import date
from pathlib import Path

from como.catalogue import AUDIT
from como.cli.options import (
    Commands,
    Options,
    add_command,
    add_data_options,
    add_project_command,
    add_uncertainty_options,
    project_from,
    with_data,
)
from como.cli.terminal import check_out, deliver, print_problems, progress_bar, say, tell
from como.i18n import _, format_period
from como.problems import bad_input


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "serve", _("Serve the dashboard."), serve)
    parser.add_argument("--host", default="127.0.0.1", help=_("0.0.0.0 lets other machines in"))
    parser.add_argument("--port", type=int, default=8050)
    parser.add_argument("--no-browser", action="store_true", help=_("do not open the browser"))

    add_uncertainty_options(
        add_project_command(
            commands,
            "run",
            _("Run every scenario and write the results."),
            run,
            "results.csv|.xlsx",
        )
    )
    parser = add_project_command(
        commands, "report", _("Write the full Word document."), report, "report.docx"
    )
    add_uncertainty_options(parser)
    parser.add_argument("--brief", action="store_true", help=_("only its first page"))
    parser = add_project_command(
        commands,
        "compare",
        _("Give the verdict on the scenarios, and its table."),
        compare,
        "table.csv",
    )
    parser.add_argument("--against", default="baseline", metavar="SCENARIO")
    add_project_command(
        commands,
        "check",
        _("Report what is wrong with a project. Exit 0 if it can run, else 2."),
        check,
    )

    parser = add_command(commands, "new", _("Start a project for a country."), new)
    parser.add_argument("--country", required=True, help=_("a name or an ISO code"))
    parser.add_argument(
        "--disease",
        default="covid_19",
        help=_(
            "covid_19, seasonal_influenza, influenza_2009, influenza_1957, influenza_1918, "
            "sars_2003, or a .json file that describes one"
        ),
    )
    parser.add_argument("--name", help=_("the name of a province, city or camp"))
    parser.add_argument("--start", type=date.fromisoformat, metavar="YYYY-MM-DD")
    parser.add_argument(
        "--out",
        type=Path,
        metavar="book.xlsx|.json",
        help=_("the file to write; the default is standard output"),
    )
    parser.add_argument(
        "--get-reports",
        action="store_true",
        help=_("get its cases and deaths from the Johns Hopkins archive, over the internet"),
    )
    add_data_options(parser)


def serve(options: Options) -> None:
    from como.serving import desktop, server

    attended = desktop.is_attended() and not options.no_browser
    server.serve(options.host, options.port, open_browser=attended)


def run(options: Options) -> None:
    from como.analysis.notices import result_notices
    from como.analysis.uncertainty import uncertain_outcomes
    from como.files.outputs.results_file import results_csv
    from como.files.outputs.results_workbook import results_workbook

    suffix = check_out(
        options.out, (".csv", ".xlsx"), options.book, options.observed, options.contacts
    )
    project = project_from(options)
    print_problems(result_notices(project))
    outcomes = uncertain_outcomes(
        project, options.runs, options.seed, progress_bar(_("Uncertainty"))
    )
    deliver(
        results_csv(project, outcomes) if suffix == ".csv" else results_workbook(project, outcomes),
        options.out,
    )


def report(options: Options) -> None:
    from como.analysis.sensitivity import explore
    from como.analysis.uncertainty import check_runs
    from como.figures.study import plain_study, ranged_study
    from como.files.outputs.word_brief import brief_bytes
    from como.files.outputs.word_document import document_bytes

    check_out(options.out, (".docx",), options.book)
    project, findings = project_from(options), {}
    runs = check_runs(
        project.parameters.runs if options.runs is None else options.runs, options.seed
    )
    if runs > 1:
        findings["uncertainty"] = explore(
            project, runs, options.seed, progress=progress_bar(_("Uncertainty"))
        )
    study = plain_study(project, findings) if findings or options.runs else ranged_study(project)
    deliver((brief_bytes if options.brief else document_bytes)(study), options.out)


def compare(options: Options) -> None:
    from como.analysis.notices import result_notices
    from como.figures.compare import compare as compare_scenarios
    from como.files.writing.csv_files import frame_bytes

    check_out(options.out, (".csv",), options.book, options.observed, options.contacts)
    project = project_from(options)
    print_problems(result_notices(project))
    found = compare_scenarios(project, options.against)
    say(found.summary)
    deliver(frame_bytes(found.table), options.out)


def check(options: Options) -> None:
    from como.analysis.audit import audit
    from como.analysis.notices import result_notices
    from como.model.simulation import simulate
    from como.project.editions import describe_edition, quirks_of

    project = project_from(options)
    for scenario in project.scenarios:
        simulate(project, scenario.name)
    print_problems(result_notices(project))
    if (found := audit(project)).effects or found.upload:
        tell(AUDIT, project, found)
    verdict = _("{name} can run: {period}, edition {edition}, scenarios {scenarios}.").format(
        name=options.book.name,
        period=format_period(project.start, project.end),
        edition=describe_edition(quirks_of(project.edition)),
        scenarios=", ".join(each.name for each in project.scenarios),
    )
    deliver(f"{verdict}\n".encode(), None)


def new(options: Options) -> None:
    from como.cli.saving import deliver_project
    from como.files.projects import PROJECT_SUFFIXES, read_disease
    from como.files.reports import archive
    from como.files.reports.loading import with_observed
    from como.model.starting import new_project

    suffix = check_out(options.out, PROJECT_SUFFIXES, options.observed, options.contacts)
    described = (
        read_disease(Path(options.disease))
        if options.disease.endswith(".json")
        else options.disease
    )
    project = new_project(
        options.country,
        disease=described,
        start=options.start,
        population=options.population,
        name=options.name,
    )
    if options.get_reports and not project.is_covid:
        raise bad_input(
            "--get-reports",
            _("The archive has no reports of this disease."),
            _("Use --observed with a file."),
        )
    if options.get_reports:
        project, notices = with_observed(
            project.replace(notes=archive.credited(project.notes)),
            archive.archive_table(),
            archive.NAME,
            country=options.country,
        )
        print_problems(notices)
    project = with_data(project, options)
    say(project.notes)
    deliver_project(project, suffix, options.out)
