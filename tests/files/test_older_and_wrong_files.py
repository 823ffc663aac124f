"""Versions before 17, files that are not workbooks, and files past the limits."""

import json
import subprocess
import sys

import pytest

import como
from como.analysis.outcome import outcome_of
from como.files.outputs.results_file import results_csv
from como.files.outputs.results_workbook import results_workbook
from como.files.projects import open_project
from como.files.reading.limits import LARGEST_FILE
from como.files.workbook import layout
from como.model.simulation import solve
from tests.files.books import CLEAN, notices, read, saved, with_part, workbook
from tests.support import REFERENCE, ROOT, day, needs_reference, refusal

OLDER = REFERENCE / "public" / "older"
MEASURES_XML = "xl/worksheets/sheet12.xml"


def test_an_old_workbook_is_converted_with_a_notice_for_each_change():
    book = workbook()
    book[layout.EPIDEMIOLOGY].title = layout.OLD_CASES
    del book[layout.VARIANTS], book[layout.VACCINATION]
    rows = book[layout.MEASURES]
    rows.delete_cols(6)
    rows["E5"] = "tests"
    rows.append(
        [
            "(*Vaccination) Age Vaccine Minimum",
            day(50),
            day(200),
            40,
            "y.o.",
            "Baseline (Calibration)",
        ]
    )
    rows.append(["Screening (when S.I.)", day(1), day(9), 5, "contacts", "Baseline (Calibration)"])
    for key, value in {
        "age_vaccine_min": 60,
        "age_testing_min": 20,
        "age_testing_max": 59,
        "school_eff": 85,
    }.items():
        book[layout.MEASURE_PARAMETERS].append([None, None, value, None, None, key])
    opened = read(book)
    assert (opened.project.edition, opened.project.parameters.first_exposed) == ("v17", 1)
    found = [
        (r.intervention, r.start, r.end, r.value, r.ages[:1] + r.ages[-1:])
        for r in opened.project.scenarios[0].rows[1:]
    ]
    assert found == [
        ("school_closure", day(20), day(90), 100, (1, 21)),
        ("vaccination", day(33), day(49), 7, (13, 21)),
        ("vaccination", day(50), day(100), 7, (9, 21)),
        ("mass_testing", day(40), day(80), 1.25, (5, 12)),
        ("screening", day(1), day(9), 5, ()),
    ]
    for words in (
        "figures will differ",
        "One person",
        "school_eff is dropped",
        "single tests",
        "ages 40+",
    ):
        assert words in notices(opened)


@needs_reference
@pytest.mark.parametrize(
    ("name", "rows", "treated"),
    [
        ("burundi_v13", 12, 90),
        ("uk_v15", 16, 90),
        ("uk_v16", 16, None),
        ("uk_v17_swapped_severity", 15, 90),
    ],
)
def test_real_older_workbooks_open_and_run(name, rows, treated):
    opened = read((OLDER / f"{name}.xlsx").read_bytes())
    assert opened.project.edition == "v17"
    assert sum(len(each.rows) for each in opened.project.scenarios) == rows
    assert ("reporth was the share reported" in notices(opened)) == (
        name in ("burundi_v13", "uk_v15")
    )
    assert treated in (None, opened.project.parameters.reaches_ward)
    assert ("swapped" in notices(opened)) == ("swapped" in name)
    assert como.simulate(opened.project, "hypothetical").daily.predicted_reported.max() > 0


@needs_reference
def test_version_12_is_refused_by_name():
    assert "version 12 workbook" in refusal(como.load, OLDER / "uk_v12.xlsx")


def outcomes():
    return [outcome_of(solve(CLEAN, each.name)) for each in CLEAN.scenarios]


OLD_OFFICE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500)
WRONG = {
    "lock file": ("~$book.xlsx", lambda: b"\x05admin" + b" " * 160),
    "(.xls)": ("book.xlsx", lambda: OLD_OFFICE),
    "encrypted": ("book.xlsx", lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le")),
    "results file": ("results.csv", lambda: results_csv(CLEAN, outcomes())),
    "a results file": ("results.xlsx", lambda: results_workbook(CLEAN, outcomes())),
    "empty": ("book.xlsx", bytes),
    "damaged": ("book.xlsx", lambda: saved(workbook())[:5000]),
    "loaded as observed data": ("cases.csv", lambda: b"date,cases\n2020-03-01,4\n"),
    "row 2: The JSON is broken": ("p.json", lambda: b'{"format_version": 1,\n oops}'),
    "“name” appears twice": ("p.json", lambda: b'{"format_version": 1, "name": "a", "name": "b"}'),
    "newer CoMo Dashboard (format 4)": (
        "p.json",
        lambda: json.dumps({"format_version": 4}).encode(),
    ),
    "larger than 50 MB": ("book.xlsx", lambda: bytes(LARGEST_FILE + 1)),
}


@pytest.mark.parametrize("words", WRONG)
def test_a_wrong_file_is_recognised_for_what_it_is(words):
    name, content = WRONG[words]
    assert words in refusal(open_project, content(), name)


def test_limits_on_a_projects_size():
    assert "longer than 11 years" in refusal(CLEAN.replace, end=day(4019))
    assert "limit is 12" in refusal(CLEAN.replace, scenarios=[{"name": f"s{n}"} for n in range(13)])
    assert "limit is 5,000" in refusal(
        CLEAN.replace, scenarios=[{"name": "s", "rows": CLEAN.scenarios[0].rows[:1] * 5001}]
    )
    assert len(como.simulate(CLEAN.replace(end=day(4018))).daily) == 4019


def formatted_to_the_last_row(xml, last=b""):
    head, tail = xml.split(b"</sheetData>")
    yield head
    for block in range(100, 1_048_000, 1000):
        yield b"".join(
            b'<row r="%d"><c r="A%d" s="1"/><c r="B%d" s="1"/></row>' % (n, n, n)
            for n in range(block, block + 1000)
        )
    yield last + b"</sheetData>" + tail


def entities(xml):
    laughs = b"".join(b'<!ENTITY e%d "%s">' % (n, b"&e%d;" % (n - 1) * 10) for n in range(1, 10))
    yield (
        b'<!DOCTYPE w [<!ENTITY e0 "ha">'
        + laughs
        + b"]>"
        + xml.replace(b"<sheetData>", b"<sheetData>&e9;")
    )


HOSTILE = {
    "zip bomb": (lambda _xml: (bytes(1_000_000) for _ in range(450)), "more than 400 MB"),
    "filled with cells": (
        lambda xml: [
            xml.replace(
                b"</sheetData>", b"<row><c><v>1</v></c></row>" * 1_000_000 + b"</sheetData>"
            )
        ],
        "more than 20 MB",
    ),
    "XML entities": (entities, "XML entities"),
    "a value in the last row": (
        lambda xml: formatted_to_the_last_row(
            xml, b'<row r="1048576"><c r="A1048576"><v>1</v></c></row>'
        ),
        "more than 20 MB",
    ),
    "formatted to its last row": (formatted_to_the_last_row, "opened with 5 rows"),
}
UNDER_A_CAP = """
import resource, sys, psutil, como
load = como.load
cap = psutil.Process().memory_info().vms + 200_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
try:
    print("opened with", len(load(sys.argv[1]).scenarios[0].rows), "rows")
except como.InputError as refusal:
    print(refusal)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
@pytest.mark.parametrize("name", HOSTILE)
def test_oversized_workbooks_under_a_memory_cap(name, tmp_path):
    change, words = HOSTILE[name]
    (tmp_path / "book.xlsx").write_bytes(with_part(saved(workbook()), MEASURES_XML, change))
    done = subprocess.run(
        [sys.executable, "-c", UNDER_A_CAP, tmp_path / "book.xlsx"],
        capture_output=True,
        text=True,
        cwd=ROOT,
        check=True,
    )
    assert words in done.stdout
