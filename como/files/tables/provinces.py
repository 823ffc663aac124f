"""A table of provinces with their people and beds, from CSV or Excel."""

from collections.abc import Callable

from como.analysis.weekly.provinces import MOST_PROVINCES, Province, checked_table
from como.files.tables.regions import NAMES_AND_PEOPLE, read_table
from como.problems import Problem, log_notices

_COLUMNS = {
    "name": (
        *NAMES_AND_PEOPLE["name"],
        *("organisation unit", "organisationunitname", "county", "state", "région", "location"),
    ),
    "population": (*NAMES_AND_PEOPLE["population"], "total population", "personnes"),
    "ward_beds": ("ward beds", "beds", "hospital beds", "lits", "lits d'hospitalisation", "الأسرة"),
    "icu_beds": (
        *("icu beds", "icu", "icu beds without a ventilator", "intensive care beds"),
        *("lits de réanimation", "أسرة العناية المركزة"),
    ),
    "ventilators": (
        "ventilators",
        "icu beds with a ventilator",
        "respirateurs",
        "أجهزة التنفس",
    ),
}


def read_provinces(
    content: bytes, name: str, tell: Callable[[list[Problem]], None] = log_notices
) -> list[Province]:
    return read_table(
        content, name, _COLUMNS, ("name", "population"), MOST_PROVINCES, checked_table, tell
    )
