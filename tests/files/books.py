"""A workbook as the CoMo app's users have it, and ways to spoil it."""

import io
import zipfile

import openpyxl

from como import Observation, Scenario
from como.analysis.uncertainty import uncertain_outcomes
from como.files.outputs.results_file import results_csv
from como.files.projects import open_project
from como.files.workbook import layout
from como.files.workbook.write import write_workbook
from tests.support import (
    day,
    project,
    read_figures,
    row,
)

ROWS = (
    row("distancing", 14, 60, 37.5),
    row("school_closure", 20, 90, 100, ages=range(1, 5)),
    row("vaccination", 33, 100, 7, ages=range(5, 13)),
    row("mass_testing", 40, 80, 1250, ages=[1, 2, 3, 8, 19, 20, 21]),
    row("transmissibility", 50, 110, 1.25),
)
# The app's sheets have no room for the antibody test, so it keeps its defaults.
_ANTIBODY_TEST = {"serology_sensitivity": 75, "serology_specificity": 97}
CLEAN = project(*ROWS, ward_beds=12_500, rho=7, phi=8, **_ANTIBODY_TEST).replace(
    name="book",
    notes="",
    edition="v19",
    solver=None,
    scenarios=[Scenario(name="Baseline", rows=ROWS), Scenario(name="Hypothetical", rows=ROWS[:2])],
    observed=[
        Observation(
            day=day(n), cases=n * 101, deaths=n // 3, seroprevalence=2.5 if n == 9 else None
        )
        for n in range(20)
    ],
)


def workbook():
    """Without this product's own sheets."""
    book = openpyxl.load_workbook(io.BytesIO(write_workbook(CLEAN)))
    for name in (layout.SETTINGS, layout.SCENARIOS, layout.MORE_ROWS, layout.MORE_PARAMETERS):
        del book[name]
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def read(book, **options):
    return open_project(book if isinstance(book, bytes) else saved(book), "book.xlsx", **options)


def notices(opened):
    return "\n".join(map(str, [*opened.reading_notices, *opened.project_notices]))


def value_cell(book, key):
    for sheet in book:
        header = [cell.value for cell in sheet[1]]
        for cells in sheet.iter_rows(min_row=2) if "Parameter" in header else ():
            if cells[header.index("Parameter")].value == key:
                return next(
                    cell
                    for cell, heading in zip(cells, header, strict=True)
                    if heading.startswith("Value") and cell.value is not None
                )
    raise KeyError(key)


def input_cells(book):
    return [
        cell
        for sheet in book
        if layout.is_input(sheet.title)
        for cells in sheet.iter_rows(min_row=2)
        for cell in cells
    ]


def with_part(content, name, change):
    """The same archive with one part rewritten. `change` yields its new bytes in pieces."""
    copy = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for part in source.namelist():
            with target.open(part, "w") as stream:
                for piece in change(source.read(part)) if part == name else [source.read(part)]:
                    stream.write(piece)
    return copy.getvalue()


def results(project, runs=1):
    return read_figures(io.BytesIO(results_csv(project, uncertain_outcomes(project, runs))))
