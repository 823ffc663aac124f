"""Small files of reports, the published ones, and ways to read them."""

from datetime import date

import openpyxl
import pytest

import como
from como.files.reports.loading import with_observed
from tests.files.books import saved
from tests.support import FIXTURES, REFERENCE, day

JORDAN = como.new_project("Jordan")


CASES = [12, 30, 25, 41, 38, 52, 47, 60, 44, 39, 48, 40, 35, 28]


DEATHS = [1, 3, 2, 4, 3, 5, 4, 6, 5, 3, 4, 3, 3, 2]


DAYS = [day(n) for n in range(14)]


ROWS = list(zip(DAYS, CASES, DEATHS, strict=True))


def read(content, name="data.csv", project=JORDAN, **choices):
    content = content if isinstance(content, bytes) else content.encode()
    loaded, notices = with_observed(project, content, name, **choices)
    return como.reports(loaded), "\n".join(map(str, notices))


def asked(call, *arguments, **choices):
    with pytest.raises(como.InputError) as raised:
        call(*arguments, **choices)
    return [".".join(each.paths[0]) if each.fix else str(each) for each in raised.value.problems]


def lines(header, *forms):
    rows = (form.format(day=d, c=c, d=x, n=n) for n, (d, c, x) in enumerate(ROWS) for form in forms)
    return "\n".join([header, *rows])


def sheet(*rows):
    book = openpyxl.Workbook()
    for each in rows:
        book.active.append(each)
    return saved(book)


def across(*rows):
    return "\n".join(",".join(map(str, each)) for each in rows)


# By file: the country, the answers that it needs, and the totals or last levels that it must give.
PUBLISHED = {
    "senegal_confirmes.csv": ("SEN", ["A running total"], {"cases": 15_299, "deaths": 321}),
    "senegal_regions.csv": (
        "SEN",
        ["Cases", "All of them together", "A running total"],
        {"cases": 15_500},
    ),
    "jhu_wide.csv": ("CHN", ["Cases"], {"cases": 83_134 - 1004 - 45}),  # Less Hong Kong and Macao.
    "jhu_long_datahub.csv": ("SEN", [], {"cases": 73_837, "deaths": 1868}),
    "owid_wide_total_cases.csv": ("JOR", [], {"cases": 1303}),
    "ecdc_daily_long.csv": ("IND", [], {"cases": 7_864_811, "deaths": 118_534}),
    "ecdc_testing_weekly.csv": ("AUT", [], {"cases": 52_729, "tests": 1_797_196}),
    "who_weekly.csv": ("JOR", [], {"cases": 1_746_997}),
    "italy_dpc.csv": ("ITA", [], {"deaths": 61_240, "on_wards": 30_081, "in_icu": 3345}),
    "brazil_states.csv": ("BRA", [], {"cases": 2_670_451, "deaths": 92_728}),
    "za_provincial.csv": ("ZAF", ["Cases", "A running total"], {"cases": 4_002_981}),
}


LAYOUTS = REFERENCE / "public" / "layouts"


DOSES_FILE = FIXTURES / "reports" / "doses.csv"


TUNISIA = como.new_project("Tunisia").replace(start=date(2021, 1, 1), end=date(2021, 12, 31))
