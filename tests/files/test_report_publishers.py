"""Model-made files in the manner of other publishers. Each gives its right value, or asks first."""

import numpy as np
import pytest

import como
from tests.files.report_files import across, asked, read
from tests.files.report_tables import (
    ADMITTED,
    ALL,
    DAYS,
    PATIENTS,
    C,
    D,
    sizes,
    stacked,
    table,
    taking,
)
from tests.support import day

A, P = np.array(ADMITTED), np.array(PATIENTS)
LONG = [day(n) for n in range(60)]
WEEKS = [day(7 * n) for n in range(14)]  # Sundays.
SUM_OF_SEVEN = [sum(A[max(0, n - 6) : n + 1]) for n in range(60)]


def by_day(header, days, *rows):
    return f"{header}\n" + across(
        *(
            (d, *(x if isinstance(x, str) else x[n] for x in row))
            for n, d in enumerate(days)
            for row in rows
        )
    )


# The file, its country, the answers that it needs, and its totals or peaks.
FILES = {
    "departments, with sex 0 for both": (
        by_day(
            "jour,dep,sexe,hosp,rea,dc",
            LONG,
            *(
                (dep, sex, k * P, k * (P // 5), k * (A // 9).cumsum())
                for dep in ("01", "2A")
                for sex, k in (("0", 3), ("1", 2), ("2", 1))
            ),
        ),
        "France",
        taking("hosp", "in_hospital", "dc", "deaths")
        | {"region": {"dep": "all", "sexe": "0"}, "counts": "cumulative"},
        {"in_hospital": 6 * P.max(), "deaths": 6 * (A // 9).sum()},
    ),
    "a rolling sum under a plain heading": (
        table("date,cases", LONG, SUM_OF_SEVEN),
        "Kenya",
        {"counts": "rolling"},
        {"cases": sum(SUM_OF_SEVEN[3::7])},
    ),
    "overlapping ages": (
        stacked("date,age,cases", ("0-14", D), ("15-59", C), ("60+", C[::-1]), ("0-59", C + D)),
        "Jordan",
        {"region": "parts"},
        {"cases": 2 * 539 + 48},
    ),
    "nations beside their regions": (
        stacked(
            "date,areaType,areaName,newCasesBySpecimenDate",
            ("nation", "England", C + D),
            ("region", "London", C),
            ("region", "North East", D),
        ),
        "United Kingdom",
        {
            "region": {"areaType": "nation", "areaName": "all"},
            **taking("newCasesBySpecimenDate", "cases"),
        },
        {"cases": 587},
    ),
    "states, with totals and daily counts": (
        by_day(
            "date,state,positive,death,hospitalizedCurrently,hospitalizedCumulative,"
            "positiveIncrease,deathIncrease",
            LONG,
            ("NY", (9 * A).cumsum(), (A // 9).cumsum(), P, A.cumsum(), 9 * A, A // 9),
        ),
        "USA",
        {},
        {
            "cases": 9 * A.sum(),
            "deaths": (A // 9).sum(),
            "admissions": A.sum(),
            "in_hospital": P.max(),
        },
    ),
    "counts and rates under one heading": (
        stacked("date,unit,admissions", ("Number", C), ("Crude", D / 8)),
        "Canada",
        {"region": "Number"},
        {"admissions": 539},
    ),
    "active cases under a plain heading": (
        table("date,positives,new positives,deaths", LONG, P, A, A // 9),
        "Italy",
        {},
        {"cases": A.sum()},
    ),
    "the year to date beside the week": (
        table("week ending,cases this week,cases YTD", WEEKS, C, C.cumsum()),
        "Nigeria",
        taking("cases this week", "cases"),
        {"cases": 539},
    ),
    "confirmed and probable apart": (
        table("date,confirmed cases,probable cases,total cases", DAYS, C, D, C + D),
        "Kenya",
        {},
        {"cases": 539},
    ),
    "totals whose region was split": (
        table("date,region,cumulative cases", DAYS[:7], "Santiago", C.cumsum())
        + "\n"
        + across(
            *(
                (d, name, n)
                for d, *own in zip(DAYS[7:], C.cumsum()[7:] - 50, D.cumsum()[7:] + 26, strict=True)
                for name, n in zip(("Metropolitana", "Nuble"), own, strict=True)
            )
        ),
        "Chile",
        ALL | {"same_as": {"Santiago": "Metropolitana"}},
        {"cases": 539 - 50 + 48 + 26},
    ),
    "a weekly figure repeated on each day": (
        table("date,new cases", map(day, range(56)), np.repeat(10 * C[:8], 7)),
        "Spain",
        {"counts": "rolling"},
        {"cases": 10 * C[:8].sum()},
    ),
    "a list with the outcome of each": (
        "case id,report date,age,outcome\n"
        + across(
            *((n, day(n // 5), 20 + n, "Died" if n % 9 == 0 else "Recovered") for n in range(50))
        ),
        "Uganda",
        {},
        {"cases": 50},
    ),
    "a list with a weight": (
        "ObjectId,Landkreis,Altersgruppe,AnzahlFall,Meldedatum\n"
        + across(*((100 + n, "Mainz", "A15-A34", C[n], DAYS[n]) for n in range(14))),
        "Germany",
        taking("AnzahlFall", "cases"),
        {"cases": 539},
    ),
    "two diseases": (
        stacked("date,disease,cases", ("COVID-19", C), ("Influenza", D)),
        "Kenya",
        {"region": "COVID-19"},
        {"cases": 539},
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_it_is_right_or_asks(name):
    content, country, answers, expected = FILES[name]
    arguments = content, "data.csv", como.new_project(country)
    assert sizes(read(*arguments, **answers)[0], expected) == pytest.approx(expected)
    if answers:
        assert all(each.partition(".")[0] in answers for each in asked(read, *arguments))


@pytest.mark.parametrize(
    ("name", "question"),
    [
        ("overlapping ages", "region.age"),
        ("counts and rates under one heading", "region.unit"),
        ("totals whose region was split", "same_as.Santiago"),
    ],
)
def test_a_sum_that_would_be_wrong_is_asked_about(name, question):
    content, country, _answers, _expected = FILES[name]
    assert asked(read, content, "data.csv", como.new_project(country), **ALL) == [question]
