"""The forms that the Consortium's templates took over time, and sheets that users add."""

import pytest

import como
from como.files.workbook import layout
from tests.files.books import CLEAN, notices, read, value_cell, workbook
from tests.support import FIXTURES, REFERENCE, day, needs_reference, refusal

BASELINE, HYPOTHETICAL = layout.APPLY_TO
HEADER = ["Intervention", "Date Start", "Date End", "Value", "Unit", "Apply to"]


def real(name):
    return read((REFERENCE / "public" / "older" / f"{name}.xlsx").read_bytes())


def with_cases_sheet(label="Template v17", **parameters):
    book = workbook()
    book[layout.INSTRUCTIONS]["A1"] = label
    book[layout.EPIDEMIOLOGY].title = layout.OLD_CASES
    del book[layout.VARIANTS], book[layout.VACCINATION]
    for key, value in parameters.items():
        book[layout.MEASURE_PARAMETERS].append([None, None, value, None, None, key])
    return book


def old(*rows, header=HEADER, **parameters):
    book = with_cases_sheet("Template v15", **parameters)
    del book[layout.MEASURES]
    sheet = book.create_sheet(layout.MEASURES)
    sheet.append(header)
    for name, first, last, *rest in rows:
        sheet.append([name, day(first), day(last), *rest])
    return book


def rows_of(opened, index=0):
    return [
        (
            r.intervention,
            (r.start - day(0)).days,
            (r.end - day(0)).days,
            r.value,
            r.ages[:1] + r.ages[-1:],
        )
        for r in opened.project.scenarios[index].rows
    ]


def test_a_key_on_an_added_sheet_counts():
    assert como.load(FIXTURES / "extra_param_known.xlsx").parameters.infection_probability == 0.02


def test_an_unknown_key_on_an_added_sheet_gets_a_notice():
    told = notices(read((FIXTURES / "extra_param_unknown.xlsx").read_bytes()))
    assert "Extra Param, row 2 (cell B2): “new_variant_p_multiplier” is not a parameter" in told
    assert "Did you mean" not in told


@pytest.mark.parametrize("title", ["Local Param", "my_PARAM ", "Param"])
def test_any_sheet_that_ends_in_param(title):
    book = workbook()
    sheet = book.create_sheet(title, 1)
    sheet.append(["Agreed on Monday"])
    assert "The sheet is not read" in notices(read(book))
    sheet.append(["cost_dose", 9])
    assert "No row has the headings" in refusal(read, book)
    sheet["A1"], sheet["B1"] = "Parameter", "Value"
    assert read(book).project == CLEAN.with_parameters(cost_dose=9)
    sheet.append(["rho", 8])
    assert "rho is “7” here, but “8” at" in refusal(read, book)


def test_version_13_heads_its_values_coverage():
    header = [*HEADER[:3], "Coverage (%)", "Apply to"]
    book = old(("Handwashing", 1, 9, 30, BASELINE), ("Masking", 2, 8, 15, BASELINE), header=header)
    assert rows_of(read(book)) == [("handwashing", 1, 9, 30, ()), ("masks", 2, 8, 15, ())]


@pytest.mark.parametrize("prefixes", [("", ""), ("(*Mass Testing) ", "(*Vaccination) ")])
def test_age_rows_set_the_ages_of_their_own_intervention_and_scenario(prefixes):
    testing, vaccine = prefixes
    book = old(
        ("Mass Testing", 0, 40, 5000, "tests", BASELINE),
        ("Vaccination", 0, 40, 35, "%", BASELINE),
        (f"{testing}Age Testing Minimum", 10, 50, 13, "years", BASELINE),
        (f"{testing}Age Testing Maximum", 0, 19, 75, "years", "baseline"),
        (f"{testing}Age Testing Maximum", 20, 40, 79, "years", BASELINE),
        (f"{vaccine}Age Vaccine Minimum", 0, 40, 60, "years", BASELINE),
        (f"{vaccine}Age Vaccine Maximum", 0, 40, 69, "years", HYPOTHETICAL),
        age_testing_min=20,
    )
    assert rows_of(read(book)) == [
        ("mass_testing", 0, 9, 5, (5, 16)),
        ("mass_testing", 10, 40, 5, (3, 16)),
        ("vaccination", 0, 40, 35, (13, 21)),
    ]


@pytest.mark.parametrize(
    ("added", "words"),
    [
        (("Age Vaccine Minimum", 5, 9, 40, "years", BASELINE), "rows 3 and 4: Different age"),
        (("Age Vaccine Maximum", 5, 9, 59, "years", BASELINE), "minimum age (60) is above"),
        (("Age Vaccine Maximum", 9, 5, 80, "years", BASELINE), "row 4: This age limit ends"),
        (("Age Vaccine Maximum", 5, 9, 80, "years", None), "F4): This age limit belongs to no"),
        (("Mass Testing", 5, 9, 5000, None, BASELINE), "E4): Before v17, mass testing could"),
    ],
)
def test_old_rows_that_are_unclear(added, words):
    rows = [
        ("Vaccination", 0, 9, 5, "%", BASELINE),
        ("Age Vaccine Minimum", 0, 9, 60, "", BASELINE),
    ]
    assert words in refusal(read, old(*rows, added))


def test_an_age_row_in_a_later_version_says_what_took_its_place():
    book = workbook()
    book[layout.MEASURES].append(["Age Testing Minimum", day(1), day(2), 5, None, None, BASELINE])
    assert "give the ages in the Age Groups column" in refusal(read, book)


@pytest.mark.parametrize("label", ["Template v17", "Template v16.2", None])
def test_age_groups_beside_a_cases_sheet_make_it_version_17(label):
    opened = read(with_cases_sheet(label))
    assert opened.project.scenarios[0].rows == CLEAN.scenarios[0].rows[:4]
    assert (opened.project.parameters.first_exposed, opened.project.observed) == (
        100,
        CLEAN.observed,
    )
    assert "older than v17" not in notices(opened)


def test_age_groups_count_in_an_older_workbook_too():
    book = with_cases_sheet("Template v16.2", school_eff=85, age_vaccine_min=60)
    value_cell(book, "init").value = 5_000_000
    converted = read(book).project
    assert converted.scenarios[0].rows == CLEAN.scenarios[0].rows[:4]
    assert converted.parameters.first_exposed == 1


@needs_reference
def test_the_real_coverage_heading():
    opened = real("uk_v13_coverage_heading")
    assert [each.value for each in opened.project.scenarios[0].rows] == [30, 60, 60, 60, 50]
    assert len(opened.project.scenarios[1].rows) == 8


@needs_reference
def test_the_real_age_rows():
    assert rows_of(real("uk_age_rows"), 1)[5:9] == [
        ("mass_testing", 0, 8, 5, (5, 16)),
        ("mass_testing", 9, 142, 5, (3, 16)),
        ("vaccination", 92, 204, 40, (14, 16)),
        ("masks", 122, 167, 30, ()),
    ]


@needs_reference
def test_the_real_cases_sheet_of_version_17():
    opened = real("uk_v17_cases_sheet")
    assert opened.reading_notices == []
    doses = como.simulate(opened.project, "hypothetical").daily.doses
    assert round(doses.iloc[-1] / 1e6, 1) == 19.8


def test_a_lockdown_row_becomes_its_measures_and_never_weakens_another_row():
    book = old(
        ("Social Distancing", 0, 30, 20, "%", "Baseline + Future Scenario"),
        ("Handwashing", 0, 15, 70, "%", "Baseline + Future Scenario"),
        ("Lockdown, Low", 10, 19, 100, "%", "Future Scenario"),
        ("Lockdown, Low", 20, 40, 50, "%", "Future Scenario"),
    )
    opened = read(book)
    assert rows_of(opened) == [("distancing", 0, 30, 20, ()), ("handwashing", 0, 15, 70, ())]
    assert sorted(each[:4] for each in rows_of(opened, 1)) == [
        *(("distancing", 0, 9, 20), ("distancing", 10, 19, 25)),
        *(("distancing", 20, 30, 20), ("distancing", 31, 40, 12.5)),
        *(("handwashing", 0, 15, 70), ("handwashing", 16, 19, 5), ("handwashing", 20, 40, 2.5)),
        *(("self_isolation", 10, 19, 50), ("self_isolation", 20, 40, 25)),
        *(("shielding", 10, 19, 95), ("shielding", 20, 40, 47.5)),
    ]
    assert "row 4: “Lockdown, Low” becomes this dashboard's lockdown" in notices(opened)
    too_much = old(("Lockdown, High", 10, 19, 150, "%", HYPOTHETICAL))
    assert "Give a coverage from 0 to 100%" in refusal(read, too_much)


@needs_reference
def test_the_real_lockdown_rows():
    made = real("uk_lockdown_rows").project
    assert len(made.scenarios[0].rows) == 6
    may = [e for e in made.scenarios[1].rows if e.start <= day(80) <= e.end]  # 20 May 2020.
    levels = {each.intervention: each.value for each in may}
    assert (levels["distancing"], levels["school_closure"], levels["handwashing"]) == (95, 85, 90)
    assert como.simulate(made, "hypothetical").daily.notna().any(axis=None)
