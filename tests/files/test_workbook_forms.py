"""Whatever people really save gives the same project, or a message with sheet, cell and cause."""

import subprocess
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, to_excel

from como.files.workbook import layout
from tests.files.books import CLEAN, input_cells, notices, read, saved, value_cell, workbook
from tests.support import needs_calc, refusal

ARABIC = str.maketrans("0123456789.,", "٠١٢٣٤٥٦٧٨٩٫٬")
FRENCH_MONTHS = "janv. février mars avr. mai juin".split()  # noqa: SIM905


@pytest.fixture
def book():
    return workbook()


def plain(number):
    return f"{Decimal(repr(number)):,f}"


DATE_FORMS = {
    "serial": to_excel,
    "serial as text": lambda day: str(int(to_excel(day))),
    "serial with a time": lambda day: to_excel(day) + 0.75,
    "time of day": lambda day: day + timedelta(hours=23, minutes=30),
    "French": lambda day: (
        f"{day.day}{'er' * (day.day == 1)} {FRENCH_MONTHS[day.month - 1]} {day.year}"
    ),
    "Arabic digits": lambda day: f"{day:%Y/%m/%d}".translate(ARABIC),
    **{
        pattern: lambda day, pattern=pattern: day.strftime(pattern)
        for pattern in (
            *(
                "%Y-%m-%d",
                "%Y%m%d",
                "%Y-%m-%dT13:45:00Z",
                "%Y-%m-%d 00:00:00",
                "%d/%m/%Y",
                "%m/%d/%Y",
            ),
            *("%d.%m.%y", "%m/%d/%Y 1:05 PM", "%d-%b-%y", "%B %d, %Y", "%A %d %B %Y", "%d%b%Y"),
        )
    },
}


@pytest.mark.parametrize("form", DATE_FORMS)
def test_dates(book, form):
    for cell in input_cells(book):
        if isinstance(cell.value, datetime):
            cell.value = DATE_FORMS[form](cell.value)
            cell.number_format = (
                "yyyy-mm-dd hh:mm" if isinstance(cell.value, datetime) else "General"
            )
    assert read(book).project == CLEAN


@pytest.mark.parametrize("bare", [False, True])
def test_the_1904_system(book, bare):
    book.epoch = CALENDAR_MAC_1904
    for cell in input_cells(book):
        if bare and isinstance(cell.value, datetime):
            cell.value, cell.number_format = to_excel(cell.value, CALENDAR_MAC_1904), "General"
    assert read(book).project == CLEAN


def test_day_and_month_are_never_guessed(book):
    value_cell(book, layout.START_KEY).value = "01/03/2020"
    assert "Parameters, row 2 (cell B2): “01/03/2020” could be 3 Jan 2020 or 1 Mar 2020" in refusal(
        read, book
    )
    assert read(book, date_order="day-first").project == CLEAN
    assert read(book, date_order="month-first").project.start == date(2020, 1, 3)


def test_dates_that_excel_half_converted_are_refused(book):
    for (cell,) in book[layout.EPIDEMIOLOGY].iter_rows(min_row=2, max_col=1):
        day = cell.value
        cell.value = datetime(day.year, day.day, day.month) if day.day <= 12 else f"{day:%d/%m/%Y}"
    assert "swapped their days and months" in refusal(read, book)


NUMBER_FORMS = {
    "text": repr,
    "padded": lambda number: f" {number}\u00a0",
    "thousands": plain,
    "decimal comma": lambda number: repr(number).replace(".", ","),
    "French": lambda number: plain(number).replace(",", "\u202f").replace(".", ","),
    "German": lambda number: plain(number).translate(str.maketrans(".,", ",.")),
    "Swiss": lambda number: plain(number).replace(",", "’"),
    "Arabic": lambda number: "\u200f" + plain(number).translate(ARABIC),
}


@pytest.mark.parametrize("form", NUMBER_FORMS)
def test_numbers(book, form):
    for cell in input_cells(book):
        if isinstance(cell.value, int | float):
            cell.value = NUMBER_FORMS[form](cell.value)
    assert read(book).project == CLEAN


def test_a_number_that_could_be_two_is_asked_about(book):
    value_cell(book, "beds_available").value = "12.500"
    assert "“12.500” could be 12500 or 12.5" in refusal(read, book)


def test_percent_signs_and_formats(book):
    value_cell(book, "reportc").value = "10 %"
    value_cell(book, "p").value = "3%"
    for cell in (
        value_cell(book, "rho"),
        book[layout.MEASURES]["D2"],
        book[layout.SEVERITY]["C2"],
        book[layout.EPIDEMIOLOGY]["D11"],
    ):
        cell.value, cell.number_format = cell.value / 100, "0.0%"
    value_cell(book, "pclin").number_format = '0"%"'
    book[layout.VARIANTS]["D2"].number_format = "0%"
    assert read(book).project == CLEAN
    value_cell(book, "nui").value = "45%"
    assert "the unit here is days" in refusal(read, book)


def test_letter_case_and_stray_spaces(book):
    for sheet in book:
        for cells in sheet.iter_rows():
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.value = f" {cell.value.upper().replace(' ', '  ')}\u00a0"
        sheet.title = sheet.title.lower() + " "
    assert read(book).project == CLEAN


def test_titles_blank_rows_notes_and_moved_or_extra_columns(book):
    for sheet in (each for each in book if layout.is_input(each.title)):
        last = sheet.max_column
        sheet.move_range(f"B1:B{sheet.max_row}", cols=last)
        sheet.cell(1, 2, "Source")
        sheet.cell(3, 2, "Ministry, 2020")
        sheet.insert_rows(3, 2)
        sheet.cell(sheet.max_row + 3, 1, "Checked by the planning unit")
        sheet.insert_cols(1)
        sheet.insert_rows(1, 3)
        sheet["A1"] = "Ministry of Health: population, interventions and cases"
    assert read(book).project == CLEAN


def test_a_total_row_and_a_sorted_age_table(book):
    sheet = book[layout.POPULATION]
    rows = sorted(
        ([cell.value for cell in cells] for cells in sheet.iter_rows(min_row=2)),
        key=lambda each: each[1],
    )
    sheet.delete_rows(2, 21)
    for each in [*rows, ["Total", 10_000_000]]:
        sheet.append(each)
    assert read(book).project == CLEAN


def test_translated_headings_are_read_by_position_with_a_notice(book):
    for cell, heading in zip(
        book[layout.EPIDEMIOLOGY][1], ("Date", "Cas", "Décès", "Séroprévalence"), strict=True
    ):
        cell.value = heading
    opened = read(book)
    assert opened.project == CLEAN
    assert "template's order" in notices(opened)


@pytest.mark.parametrize(
    ("cell", "value", "number_format"),
    [
        ("F3", date(2021, 1, 4), "d-mmm"),
        ("F3", date(2021, 4, 1), "dd-mmm"),
        ("F4", date(2021, 12, 5), "d-mmm"),
        ("F4", date(2021, 5, 12), "yyyy-mm-dd"),
        ("F5", "1-3, 8, 19-21", "@"),
        ("F5", "1 - 3: 8: 19–21;", "@"),
        ("F5", "1 2 3 8 19 20 21", "@"),
    ],
)
def test_age_groups(book, cell, value, number_format):
    target = book[layout.MEASURES][cell]
    target.value, target.number_format = value, number_format
    opened = read(book)
    assert opened.project == CLEAN
    assert ("into a date" in notices(opened)) == isinstance(value, date)


def test_age_groups_as_a_month_and_year(book):
    target = book[layout.MEASURES]["F4"]
    target.value, target.number_format = date(2021, 5, 1), "mmm-yy"
    assert read(book).project.scenarios[0].rows[2].ages == tuple(range(5, 22))
    target.number_format = "yyyy-mm-dd"  # Now it could be 1-5 or 5-21.
    assert "Interventions, row 4 (cell F4): Excel turned" in refusal(read, book)


@pytest.mark.parametrize("value", ["1:4", "0-4", "60+", "22", "4-1", 1.4, time(1, 4), "all"])
def test_unclear_age_groups_are_refused(book, value):
    book[layout.MEASURES]["F3"] = value
    assert "Interventions, row 3 (cell F3)" in refusal(read, book)


def test_formulas_without_a_saved_value(book):
    book[layout.VIRUS]["H1"] = 14
    value_cell(book, "rho").value = "=($H$1-'Virus Param'!H1/2)*1"
    assert read(book).project == CLEAN
    value_cell(book, "rho").value = "=AVERAGE(H1:H2)"
    assert (
        "Virus Param, row 5 (cell B5): The formula =AVERAGE(H1:H2) was saved without its value"
        in refusal(read, book)
    )


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("UK", "GBR"),
        ("Jordanie", "JOR"),
        ("sénégal", "SEN"),
        ("East Timor", "TLS"),
        ("NA", "NAM"),
        ("Burundi", "BDI"),
    ],
)
def test_country_aliases(book, name, code):
    value_cell(book, layout.COUNTRY_KEY).value = name
    opened = read(book)
    assert opened.project.contact_country == code
    assert ("borrows those of Rwanda" in notices(opened)) == (code == "BDI")


def test_a_month_by_name(book):
    value_cell(book, "phi").value = "August"
    assert read(book).project == CLEAN


@pytest.mark.parametrize("from_row", [1, 2])
def test_empty_sheets(book, from_row):
    for name in (layout.EPIDEMIOLOGY, layout.MEASURES, layout.VARIANTS):
        book[name].delete_rows(from_row, 100)
    assert read(book).project == CLEAN.replace(
        observed=(), scenarios=[{"name": "Baseline"}, {"name": "Hypothetical"}]
    )


@needs_calc
def test_saved_again_by_libreoffice(book, tmp_path):
    value_cell(book, "rho").value = "=AVERAGE(6,8)"
    (tmp_path / "book.xlsx").write_bytes(saved(book))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            "again",
            "book.xlsx",
        ],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    assert read((tmp_path / "again" / "book.xlsx").read_bytes()).project == CLEAN


def test_a_missing_or_blank_parameter_takes_its_default_with_a_notice(book):
    cell = value_cell(book, "rho")
    cell.parent.delete_rows(cell.row)
    value_cell(book, "init").value = None
    opened = read(book)
    assert opened.project == CLEAN.with_parameters(rho=50, init=10)
    assert "rho = 50%" in notices(opened)
    assert "init = 10 people" in notices(opened)


def test_all_problems_come_at_once_with_their_places(book):
    sheet = book[layout.MEASURES]
    sheet["A2"] = "Socail Distancing"
    sheet["B3"], sheet["C3"] = sheet["C3"].value, sheet["B3"].value
    sheet["G4"] = None
    sheet["D7"] = 150
    book[layout.POPULATION]["B5"] = "many"
    book[layout.EPIDEMIOLOGY]["A4"] = book[layout.EPIDEMIOLOGY]["A3"].value
    value_cell(book, "nui").value = 0
    value_cell(book, layout.COUNTRY_KEY).value = "Jordna"
    message = refusal(read, book)
    for expected in (
        (
            "Interventions, row 2 (cell A2): “Socail Distancing” is not an "
            "intervention. Did you mean “Social Distancing”?"
        ),
        (
            "Interventions, row 3: School closures ends (21 Mar 2020) before "
            "it starts (30 May 2020). Swap the dates."
        ),
        "Interventions, row 4 (cell G4): “Apply to” is blank.",
        "Interventions, row 7 (cell D7): 150% is too high.",
        "Population, row 5 (cell B5): “many” is not a number.",
        "Epidemiology, rows 3 and 4: 2 Mar 2020 appears twice.",
        "(cell B6, nui): 0 days is too low.",
        "Did you mean “Jordan”?",
    ):
        assert expected in message


def test_the_sheets_decide_the_edition(book):
    del book[layout.VARIANTS]
    opened = read(book)
    assert opened.project.edition == "v18"
    assert "labelled v19" in notices(opened)
    del book[layout.VACCINATION]
    assert read(book).project.edition == "v17"


def test_swapped_severity_is_read_as_typed_and_flagged(book):
    for _age, fatality, hospital in book[layout.SEVERITY].iter_rows(min_row=2):
        fatality.value, hospital.value = hospital.value, fatality.value
    opened = read(book)
    assert opened.project.severity.hospitalisation == CLEAN.severity.relative_fatality
    assert [each.fix for each in opened.project_notices if each.place == layout.SEVERITY] == [
        "swap_severity"
    ]
