"""A project as a workbook in the v19 layout, with sheets of its own for what that cannot hold."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from como.countries import all_countries
from como.files.age_groups import write_age_groups
from como.files.contact_tables import add_contact_sheet
from como.files.sheet_writing import add_sheet, new_workbook, workbook_bytes
from como.files.workbook import layout
from como.files.workbook.read_parameters import is_in_the_app
from como.files.workbook.scenarios import order_of_rows, sheet_for, written_out
from como.i18n import _
from como.project import Project, Row
from como.project.ages import AGE_LABELS, ALL_AGES
from como.project.editions import EDITIONS, SOLVERS
from como.project.interventions import INTERVENTIONS, Origin
from como.project.limits import EARLIEST_DATE, LARGEST_NUMBER
from como.project.parameters import GROUPS, PARAMETERS, Parameter
from como.project.units import Unit

_SHEET_OF_GROUP = {
    **dict.fromkeys(
        ("Transmission", "Reporting", "ReportingWithImmunity", "Uncertainty"), layout.GENERAL
    ),
    **dict.fromkeys(("SevereIllness", "Capacity", "Fatality"), layout.HOSPITAL),
    **dict.fromkeys(("Vaccine", "IllnessWithImmunity", "Serology"), layout.VACCINATION),
    **dict.fromkeys(("Distancing", "Isolation", "Dexamethasone"), layout.MEASURE_PARAMETERS),
    "Course": layout.VIRUS,
}
# Where the app's template differs from the grouping here.
_SHEET_OF_KEY = {
    **dict.fromkeys(("household_size", "mean_imports"), layout.COUNTRY),
    **dict.fromkeys(("amp", "phi", "prob_icu", "prob_vent", "propo2"), layout.VIRUS),
    **dict.fromkeys(("reporth", "reporth_ICU", "sample_size"), layout.GENERAL),
    "sigmaR": layout.VACCINATION,
}
_LEADING_COLUMNS = {
    layout.GENERAL: ("Label", "Value_Date"),
    layout.COUNTRY: ("Label", "Value_Country"),
    layout.MEASURE_PARAMETERS: ("Label_1", "Label_2"),
}
_SPARE_ROWS = 300  # Ready for typing, below the last one.


def write_workbook(project: Project) -> bytes:
    book = new_workbook()
    _instructions(book)
    _observed(book, project)
    _by_age(book, layout.SEVERITY, layout.SEVERITY_HEADINGS, dict(project.severity))
    _by_age(book, layout.POPULATION, layout.POPULATION_HEADINGS, dict(project.population))
    rows = _rows_by_sheet(project)
    for name in layout.PARAMETER_SHEETS[:-2]:
        _parameters(book, name, project)
    _rows(book, Origin.VARIANT, rows)
    _parameters(book, layout.MEASURE_PARAMETERS, project)
    _rows(book, Origin.MEASURE, rows)
    _lists(book)
    _own_sheets(book, project, rows)
    return workbook_bytes(book)


def _instructions(book: Workbook) -> None:
    lines = [
        _("A workbook for CoMo Dashboard, in the layout of version 19 of the CoMo app."),
        _("Type in the white cells. Select a parameter's value to see what it means."),
        _("Percentages are written as 50 for 50%."),
        _("Each row of Interventions and VOC acts from its start to its end, both included."),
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


def _first_spellings(columns: Mapping[str, Sequence[str]], *roles: str) -> list[str]:
    return [columns[role][0] for role in roles or columns]


def _validate(
    sheet: Worksheet, cells: str, message: str, prompt: str | None = None, **rule: object
) -> None:
    validation = DataValidation(
        allow_blank=True,
        showErrorMessage=True,
        showInputMessage=True,
        error=message,
        prompt=prompt,
        **rule,  # type: ignore[arg-type]
    )
    validation.add(cells)
    sheet.add_data_validation(validation)


def _numbers_only(
    sheet: Worksheet, cells: str, allowed: tuple[float, float], prompt: str | None = None
) -> None:
    low, high = max(allowed[0], -LARGEST_NUMBER), min(allowed[1], LARGEST_NUMBER)
    if allowed[1] < math.inf:
        message = _("Type a number from {low:g} to {high:g}.").format(low=low, high=high)
    else:
        message = (
            _("Type a number of {low:g} or more.").format(low=low)
            if allowed[0] > -math.inf
            else _("Type a number.")
        )
    _validate(
        sheet,
        cells,
        message,
        prompt,
        type="decimal",
        operator="between",
        formula1=low,
        formula2=high,
    )


def _dates_only(sheet: Worksheet, cells: str) -> None:
    earliest = f"DATE({EARLIEST_DATE.year},1,1)"
    _validate(
        sheet, cells, _("Type a date."), type="date", operator="greaterThan", formula1=earliest
    )


def _choices(sheet: Worksheet, cells: str, source: str, strict: bool = True) -> None:
    style = "stop" if strict else "warning"
    _validate(
        sheet, cells, _("Choose from the list."), type="list", formula1=source, errorStyle=style
    )


def _observed(book: Workbook, project: Project) -> None:
    roles = ("day", "cases", "deaths", "seroprevalence")
    rows = [[getattr(each, role) for role in roles] for each in project.observed]
    header = _first_spellings(layout.OBSERVED_HEADINGS, *roles)
    sheet = add_sheet(book, layout.EPIDEMIOLOGY, header, rows, [14, 32, 26, 36])
    last = len(rows) + 10 * _SPARE_ROWS
    _dates_only(sheet, f"A2:A{last}")
    _numbers_only(sheet, f"B2:C{last}", (-math.inf, math.inf))
    _numbers_only(sheet, f"D2:D{last}", (0, 100))


def _by_age(
    book: Workbook,
    name: str,
    columns: Mapping[str, Sequence[str]],
    values: Mapping[str, Sequence[float]],
) -> None:
    labels = [label.replace("–", "-") + " y.o." for label in AGE_LABELS]
    rows = zip(labels, *(values[role] for role in columns), strict=True)
    header = [layout.AGE_HEADINGS[0], *_first_spellings(columns)]
    sheet = add_sheet(book, name, header, rows, [16, 36, 56, 30], fixed_columns=[0])
    _numbers_only(sheet, f"B2:{'ABCD'[len(columns)]}22", (0, math.inf))


def _sheet_of(parameter: Parameter) -> str:
    if not is_in_the_app(parameter):
        return layout.MORE_PARAMETERS
    return _SHEET_OF_KEY.get(parameter.key) or _SHEET_OF_GROUP[parameter.group]


def _widget(parameter: Parameter) -> str:
    """The Type column, which tells the CoMo app which of its controls takes the value."""
    if parameter.unit is Unit.MONTH:
        return "slider_text"
    return "numeric" if parameter.any_size or parameter.unit is Unit.RUNS else "slider"


def _parameters(book: Workbook, name: str, project: Project) -> None:
    leading = _LEADING_COLUMNS.get(name, ("Label",))
    rows: list[list[object]] = []
    if name == layout.GENERAL:
        rows.append(
            [
                _("First day of the run"),
                project.start,
                None,
                None,
                "date_range_simul",
                layout.START_KEY,
            ]
        )
        rows.append(
            [_("Last day of the run"), project.end, None, None, "date_range_simul", layout.END_KEY]
        )
    if name == layout.COUNTRY:
        lender = all_countries()[all_countries()[project.contact_country].contacts_from]
        rows.append(
            [
                _("Country whose contact patterns are used"),
                lender.workbook_name,
                None,
                None,
                "picker",
                layout.COUNTRY_KEY,
            ]
        )
    special = len(rows)
    parameters = [each for each in PARAMETERS.values() if _sheet_of(each) == name]
    for each in parameters:
        labels = [_(each.label), None][: len(leading)]
        if name == layout.MEASURE_PARAMETERS:
            labels = [_(GROUPS[each.group]), _(each.label)]
        value = getattr(project.parameters, each.name)
        rows.append(
            [*labels, value, each.unit.label_in(project.currency) or None, _widget(each), each.key]
        )

    header = [*leading, "Value", "Unit", "Type", "Parameter"]
    widths = [32, 48] if name == layout.MEASURE_PARAMETERS else [62, 30][: len(leading)]
    fixed = [at for at, heading in enumerate(header) if not heading.startswith("Value")]
    sheet = add_sheet(book, name, header, rows, [*widths, 14, 14, 18, 26], fixed_columns=fixed)
    for row, each in enumerate(parameters, special + 2):
        _numbers_only(sheet, f"{'ABC'[len(leading)]}{row}", each.allowed, _(each.help))
    if name == layout.GENERAL:
        _dates_only(sheet, "B2:B3")
    if name == layout.COUNTRY:
        _choices(sheet, "B2", f"{layout.LISTS}!$A$2:$A${len(_country_names()) + 1}")


def _rows_by_sheet(project: Project) -> dict[Origin, list[tuple[Row, str]]]:
    sheets: dict[Origin, list[tuple[Row, str]]] = {origin: [] for origin in Origin}
    for index, scenario in enumerate(project.scenarios):
        for row in scenario.rows:
            origin = sheet_for(row, index, scenario)
            sheets[origin].append(
                (row, scenario.name if origin is Origin.ADDED else layout.APPLY_TO[index])
            )
        if index == 1 and (until := scenario.follows_baseline_until):
            for row in written_out(project.scenarios[0].rows, scenario.rows, until):
                sheets[INTERVENTIONS[row.intervention].origin].append((row, layout.APPLY_TO[index]))
    return sheets


def _rows(
    book: Workbook, origin: Origin, by_sheet: Mapping[Origin, Iterable[tuple[Row, str]]]
) -> None:
    rows = [
        [
            kind.workbook_name,
            row.start,
            row.end,
            row.value,
            kind.unit.label,
            write_age_groups(row.ages) or None,
            scenario,
        ]
        for row, scenario in by_sheet[origin]
        for kind in [INTERVENTIONS[row.intervention]]
    ]
    header = _first_spellings(layout.ROW_HEADINGS)
    sheet = add_sheet(book, origin.value, header, rows, [38, 14, 14, 10, 22, 16, 26])
    sheet.column_dimensions["F"].number_format = "@"  # Or Excel turns a typed 1-4 into a date.
    last = len(rows) + _SPARE_ROWS
    column = "BCD"[list(Origin).index(origin)]
    _choices(
        sheet, f"A2:A{last}", f"{layout.LISTS}!${column}$2:${column}${len(_kind_names(origin)) + 1}"
    )
    _dates_only(sheet, f"B2:C{last}")
    _numbers_only(sheet, f"D2:D{last}", (-math.inf if origin is Origin.ADDED else 0, math.inf))
    scenarios = (
        f"'{layout.SCENARIOS}'!$A$2:$A$13"
        if origin is Origin.ADDED
        else f'"{",".join(layout.APPLY_TO)}"'
    )
    _choices(sheet, f"G2:G{last}", scenarios)


def _country_names() -> list[str]:
    return sorted(filter(None, (each.workbook_name for each in all_countries().values())))


def _kind_names(origin: Origin) -> list[str]:
    return [k.workbook_name for k in INTERVENTIONS.values() if origin in (k.origin, Origin.ADDED)]


def _lists(book: Workbook) -> None:
    rows = zip_longest(_country_names(), *map(_kind_names, Origin))
    header = ["Social Contacts", *(origin.value for origin in Origin)]
    add_sheet(book, layout.LISTS, header, rows, []).sheet_state = "hidden"


def _own_sheets(
    book: Workbook, project: Project, rows: Mapping[Origin, Iterable[tuple[Row, str]]]
) -> None:
    edition = project.edition
    settings: list[list[object]] = [
        ["format_version", project.format_version, _("Leave this as it is.")],
        ["name", project.name, _("Shown on screen and in the report.")],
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
            "counts_cover_gaps",
            "yes" if project.counts_cover_gaps else "no",
            _("Whether a reported count is the total since the previous report."),
        ],
    ]
    sheet = add_sheet(
        book,
        layout.SETTINGS,
        ["Setting", "Value", "Meaning"],
        settings,
        [18, 90, 52],
        fixed_columns=[0, 2],
    )
    _choices(sheet, "B5", f'"{",".join(EDITIONS)}"', strict=False)
    _choices(sheet, "B6", f'"{",".join(SOLVERS)}"')
    scenarios = [
        [each.name, each.follows_baseline_until, order_of_rows(index, each) or None]
        for index, each in enumerate(project.scenarios)
    ]
    add_sheet(
        book,
        layout.SCENARIOS,
        _first_spellings(layout.SCENARIO_HEADINGS),
        scenarios,
        [40, 28, 20],
        fixed_columns=[2],
    )
    _rows(book, Origin.ADDED, rows)
    _parameters(book, layout.MORE_PARAMETERS, project)
    if tests := [[each.day, each.tests] for each in project.observed if each.tests is not None]:
        add_sheet(
            book,
            layout.TESTS,
            _first_spellings(layout.OBSERVED_HEADINGS, "day", "tests"),
            tests,
            [14, 26],
        )
    if efficacy := project.vaccine_efficacy_by_age:
        _by_age(book, layout.EFFICACY, layout.EFFICACY_HEADINGS, {"efficacy": efficacy})
    if project.contacts:
        add_contact_sheet(book, layout.CONTACTS, project.contacts)
