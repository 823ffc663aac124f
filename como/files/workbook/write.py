"""A project as a workbook in the v19 layout, with sheets of its own for what that cannot hold."""

import math
from collections.abc import Iterable, Mapping, Sequence

from openpyxl import Workbook

from como.files.workbook import layout
from como.files.workbook.cell_rules import add_lists, dates_only, from_list, numbers_only
from como.files.workbook.contacts import add_contact_sheet
from como.files.workbook.left_out import add_left_out_sheet
from como.files.workbook.outlooks import add_outlook_sheet
from como.files.workbook.scenarios import order_of_rows
from como.files.workbook.stretches import add_stretch_sheet
from como.files.workbook.write_parameters import add_parameter_sheet
from como.files.workbook.write_rows import add_row_sheet, digest_of_copy, rows_by_sheet
from como.files.writing.sheets import add_sheet, new_workbook, workbook_bytes
from como.i18n import _
from como.project import Project, Row
from como.project.ages import AGE_LABELS, ALL_AGES
from como.project.editions import EDITIONS, SOLVERS, Quirk, quirks_of
from como.project.future import FUTURES, WAVE_VALUES
from como.project.interventions import Origin


def write_workbook(project: Project) -> bytes:
    book = new_workbook()
    _instructions(book, project)
    _observed(book, project)
    _by_age(book, layout.SEVERITY, layout.SEVERITY_HEADINGS, dict(project.severity))
    _by_age(book, layout.POPULATION, layout.POPULATION_HEADINGS, dict(project.population))
    rows = rows_by_sheet(project)
    for name in layout.PARAMETER_SHEETS[:-2]:
        add_parameter_sheet(book, name, project)
    add_row_sheet(book, Origin.VARIANT, rows)
    add_parameter_sheet(book, layout.MEASURE_PARAMETERS, project)
    add_row_sheet(book, Origin.MEASURE, rows)
    add_lists(book)
    _own_sheets(book, project, rows)
    return workbook_bytes(book)


def _instructions(book: Workbook, project: Project) -> None:
    days = _("Each row of Interventions and VOC acts from its start to its end, both included.")
    if Quirk.LAST_DAY_DROPPED in quirks_of(project.edition):
        days = _(
            "Each row of Interventions and VOC acts from its start. In this edition, it stops on "
            "the day before its end."
        )
    lines = [
        _("A workbook for CoMo Dashboard, in the layout of version 19 of the CoMo app."),
        _("Type in the white cells. Select a parameter's value to see what it means."),
        _("Percentages are written as 50 for 50%."),
        days,
        _(
            "Each scenario is a complete list from the first day: "
            "none inherits the baseline's rows."
        ),
        _(
            "Rows of one intervention may not overlap, but for "
            "vaccination or mass testing of different ages."
        ),
        _(
            "The CoMo app ignores the sheets from Dashboard onwards, "
            "and always runs its own v19 edition."
        ),
        "",
        _("Age groups are written by number, as in 1-3; 8; 19-21. Write 1-21 for everyone."),
        *(f"{group} = {label}" for group, label in zip(ALL_AGES, AGE_LABELS, strict=True)),
    ]
    add_sheet(book, layout.INSTRUCTIONS, ["Template v19"], [[line] for line in lines], [110])


def _observed(book: Workbook, project: Project) -> None:
    roles = ("day", "cases", "deaths", "seroprevalence")
    rows = [[getattr(each, role) for role in roles] for each in project.observed]
    header = layout.first_spellings(layout.OBSERVED_HEADINGS, *roles)
    sheet = add_sheet(book, layout.EPIDEMIOLOGY, header, rows, [14, 32, 26, 36])
    last = len(rows) + 10 * layout.SPARE_ROWS
    dates_only(sheet, f"A2:A{last}")
    numbers_only(sheet, f"B2:C{last}", (-math.inf, math.inf))
    numbers_only(sheet, f"D2:D{last}", (0, 100))


def _by_age(
    book: Workbook,
    name: str,
    columns: Mapping[str, Sequence[str]],
    values: Mapping[str, Sequence[float]],
) -> None:
    labels = [label.replace("–", "-") + " y.o." for label in AGE_LABELS]
    rows = zip(labels, *(values[role] for role in columns), strict=True)
    header = [layout.AGE_HEADINGS[0], *layout.first_spellings(columns)]
    sheet = add_sheet(book, name, header, rows, [16, 36, 56, 30], fixed_columns=[0])
    sheet.row_dimensions[1].height = 48  # The headings are long, and end with their units.
    numbers_only(sheet, f"B2:{'ABCD'[len(columns)]}22", (0, math.inf))


def _settings(book: Workbook, project: Project) -> None:
    edition, wave = project.edition, project.next_wave
    settings: list[list[object]] = [
        ["format_version", project.format_version, _("Leave this as it is.")],
        ["name", project.name, _("Shown on screen and in the documents.")],
        ["notes", project.notes, _("Sources and assumptions.")],
        [
            "edition",
            edition if isinstance(edition, str) else "quirks: " + ", ".join(edition),
            _("The equations to run."),
        ],
        ["solver", project.solver, _("Blank leaves the choice to the edition.")],
        [
            "contact_country",
            project.contact_country,
            _("Remembers a country that borrows its contact patterns."),
        ],
        ["currency", project.currency, _("Of every cost.")],
        [
            "assumed_death_reporting",
            project.assumed_death_reporting,
            _("The percentage of deaths that are reported, if you know it."),
        ],
        ["calibrated_until", project.calibrated_until, _("The last report that was fitted.")],
        ["anchor", project.anchor, _("What told the calibration how many were infected.")],
        ["report_choices", "\n".join(project.report_choices) or None, _("Leave this as it is.")],
        [
            "confirmed",
            ", ".join(project.confirmed) or None,
            _("Beds and prices that you have confirmed, though they look like placeholders."),
        ],
        ["disease", project.disease, _("Its name, for labels and reports.")],
        ["excess_deaths", project.excess_deaths, _("An estimate, in place of that percentage.")],
        ["excess_deaths_until", project.excess_deaths_until, _("The last day of that estimate.")],
        ["future", project.future, _("Whether people keep responding after the last report.")],
        ["wave_start", wave and wave.start, _("The first day of a next wave. Blank means none.")],
        *(
            [f"wave_{name}", wave and getattr(wave, name), _(each.help)]
            for name, each in WAVE_VALUES.items()
        ),
        ["reports_since", project.reports_since, _("Earlier reports are not used.")],
        ["in_force", project.in_force, _("Your answer about the measures in force now.")],
        ["place", project.place, _("A province, city or camp. Blank means the whole country.")],
        [
            "unmatched_region",
            project.unmatched_region,
            _("The region of the reports, if the project does not have its people."),
        ],
    ]
    sheet = add_sheet(
        book,
        layout.SETTINGS,
        ["Setting", "Value", "Meaning"],
        settings,
        [24, 90, 52],
        fixed_columns=[0, 2],
    )
    from_list(sheet, "B5", f'"{",".join(EDITIONS)}"', strict=False)
    from_list(sheet, "B6", f'"{",".join(SOLVERS)}"')
    from_list(sheet, "B17", f'"{",".join(FUTURES)}"')


def _own_sheets(
    book: Workbook, project: Project, rows: Mapping[Origin, Iterable[tuple[Row, str]]]
) -> None:
    _settings(book, project)
    scenarios = [
        [
            each.name,
            each.follows_baseline_until,
            order_of_rows(index, each) or None,
            digest_of_copy(index, project, rows),
            "yes" if each.keeps_baseline_rows else None,
            each.campaign and each.campaign.model_dump_json(),
        ]
        for index, each in enumerate(project.scenarios)
    ]
    add_sheet(
        book,
        layout.SCENARIOS,
        layout.first_spellings(layout.SCENARIO_HEADINGS),
        scenarios,
        [40, 28, 20, 24, 26, 20],
        fixed_columns=[2, 3, 5],
    )
    add_row_sheet(book, Origin.ADDED, rows)
    add_parameter_sheet(book, layout.MORE_PARAMETERS, project)
    add_stretch_sheet(book, project)
    days = ([getattr(o, role) for role in layout.MORE_REPORT_HEADINGS] for o in project.observed)
    more = [row for row in days if any(each is not None for each in row[1:])]
    header = layout.first_spellings(layout.MORE_REPORT_HEADINGS)
    add_sheet(book, layout.MORE_REPORTS, header, more, [14, *[18] * (len(header) - 1)])
    if project.left_out:
        add_left_out_sheet(book, project)
    if project.outlooks:
        add_outlook_sheet(book, project)
    if efficacy := project.vaccine_efficacy_by_age:
        _by_age(book, layout.EFFICACY, layout.EFFICACY_HEADINGS, {"efficacy": efficacy})
    if project.contacts:
        add_contact_sheet(book, layout.CONTACTS, project.contacts)
