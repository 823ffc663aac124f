"""What a user can say about a file, in place of a guess; and the questions that ask for it."""

import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from pydantic import ValidationError

from como.countries import Country, find_country
from como.files.reading.dates import DateOrder
from como.files.reading.record import Reading
from como.i18n import N_, _
from como.problems import InputError, Problem
from como.project import Project
from como.project.campaign import ORDERS, Order
from como.project.frozen import Frozen
from como.project.limits import MOST_REPORT_CHOICES
from como.project.places import explain_type_errors
from como.project.series import READ_LABELS, Doses

Series = Literal[
    "cases", "deaths", "seroprevalence", "tests", "admissions", "in_hospital", "on_wards", "in_icu"
]
ReadSeries = Literal[Series, Doses]
Role = Literal[
    ReadSeries, "date", "year", "month", "week", "day", "country", "region", "indicator", "ignore"
]
Counts = Literal["new", "daily", "weekly", "rolling", "cumulative", "percent", "fraction"]
Shape = Literal["series", "places", "days", "cases", "groups"]
ALL = "all"  # As a region: the whole, with nothing counted twice.
SUM = "sum"  # The same, even where one of them equals all the others together.
PARTS = "parts"  # The same, without those that equal the sum of some others.
TOGETHER = (ALL, SUM, PARTS)
Progress = Callable[[float], None]  # Is told which share of the reading is done.

FIGURES = "figures"  # The role of a column of numbers, until its series is known.
WHEN = ("date", "year", "month", "week", "day")
ROLES = {
    **READ_LABELS,
    "date": N_("Date or period"),
    "year": N_("Year"),
    "month": N_("Month"),
    "week": N_("Week"),
    "day": N_("Day of the month"),
    "country": N_("Country"),
    "region": N_("Region or group"),
    "indicator": N_("Name of the indicator"),
    "ignore": N_("Ignored"),
}
MOST_ANSWERS = len(READ_LABELS)  # That a question lists in full.
COUNTS = {
    "new": N_("New counts"),
    "daily": N_("New counts, each of one day"),
    "weekly": N_("New counts, each since the last report"),
    "rolling": N_("Sums of seven days, given on every day"),
    "cumulative": N_("A running total"),
}
SUMS = {PARTS: N_("All of them, without those totals"), SUM: N_("All of them together")}
SHARES = {"percent": N_("Percentages, as 28 for 28%"), "fraction": N_("Fractions, as 0.28 for 28%")}
# The choices that are the same for every file.
OPTIONS: dict[str, dict[str, str]] = {
    "shape": {
        "series": N_("A column for each indicator"),
        "places": N_("A column for each place"),
        "days": N_("A column for each date"),
        "cases": N_("A row for each case"),
        "groups": N_("A row for each group of cases, to be added up"),
    },
    "date_order": {
        "day-first": N_("The day comes first"),
        "month-first": N_("The month comes first"),
    },
    "weeks": {"iso": N_("Weeks start on Monday (ISO)"), "sunday": N_("Weeks start on Sunday")},
    "dated": {
        "first": N_("The date is the first day of its period"),
        "last": N_("The date is the last day of its period"),
    },
    "absent": {
        "zero": N_("A period with no row is a zero"),
        "gap": N_("A period with no row was not reported"),
    },
    "decimal_mark": {",": N_("1.250 means 1250"), ".": N_("1.250 means one and a quarter")},
    "keep": {
        "others": N_("Keep the series that the file lacks"),
        "all": N_("Keep every report that the file does not replace"),
        "none": N_("Keep none of the project's reports"),
    },
    "vaccinated_first": dict(ORDERS.items()),
}


class Choices(Frozen):
    """None leaves it to a guess. docs/reports.md describes each."""

    sheet: str | None = None
    shape: Shape | None = None
    country: str | None = None
    region: str | Mapping[str, str] | None = None  # Or one for each column of regions or groups.
    columns: Mapping[str, Role] | None = None  # By heading or letter.
    same_as: Mapping[str, str] | None = None  # For a region or indicator with two spellings.
    series: ReadSeries | None = None  # Of figures that have no heading of their own.
    counts: Counts | Mapping[ReadSeries, Counts] | None = None
    date_order: DateOrder | None = None
    weeks: Literal["iso", "sunday"] | None = None
    dated: Literal["first", "last"] | None = None
    decimal_mark: Literal[".", ","] | None = None
    keep: Literal["others", "all", "none"] | None = None
    vaccinated_first: Order | None = None
    absent: Literal["zero", "gap"] | None = None
    population: float | str | None = None  # Of the chosen region. A text is as it was typed.

    def over(self, earlier: "Choices") -> "Choices":
        merged = earlier.model_dump(exclude_none=True)
        for name, value in self.model_dump(exclude_none=True).items():
            are_tables = isinstance(value, dict) and isinstance(merged.get(name), dict)
            merged[name] = merged[name] | value if are_tables else value
        return Choices(**merged)


def checked_choices(given: Mapping[str, Any]) -> Choices:
    try:
        return Choices.model_validate(given)
    except ValidationError as failure:
        raise InputError(*explain_type_errors(failure, given)[:1]) from None


class Memory(NamedTuple):
    """How the last file with one signature was read."""

    choices: Choices
    own_region: str | None  # What it called the place that the project still is.


def remembered(project: Project, signature: str) -> Memory | None:
    for text in project.report_choices:
        with suppress(ValueError, TypeError, KeyError):  # Someone has edited it: guess afresh.
            if (stored := json.loads(text))["file"] == signature:
                place, region = stored.get("place") or (None, None)
                choices = Choices.model_validate(stored["choices"] | {"population": None})
                return Memory(choices, region if place == project.place else None)
    return None


def remembering(
    project: Project, signature: str, choices: Choices, own_region: str | None
) -> tuple[str, ...]:
    lasting = choices.model_dump(exclude_none=True, exclude={"keep", "sheet", "population"})
    stored: dict[str, object] = {"file": signature, "choices": lasting}
    if own_region:
        stored["place"] = [project.place, own_region]
    others = [text for text in project.report_choices if signature not in text]
    return tuple([*others, json.dumps(stored)][-MOST_REPORT_CHOICES:])


class Setting(NamedTuple):
    """A guess or a choice that mattered for this file."""

    path: tuple[str, ...]  # In Choices: the option, and then the series or column if it has one.
    label: str
    value: str
    answers: Mapping[str, str]  # With their labels, in the reader's language.


@dataclass
class Guesses(Reading):
    """Reading goes on past a question with its likeliest answer, so that all can be shown."""

    choices: Choices = field(default_factory=Choices)
    country: Country | None = None  # The one that the figures are taken to be about.
    settings: dict[tuple[str, ...], Setting] = field(default_factory=dict)
    progress: Progress = lambda _share: None

    @classmethod
    def about(cls, project: Project, choices: Choices) -> "Guesses":
        return cls(choices=choices, country=find_country(project.contact_country))

    def settle(
        self, path: Iterable[str], label: str, value: str, answers: Mapping[str, str]
    ) -> None:
        setting = Setting(tuple(path), label, value, answers)
        self.settings[setting.path] = setting

    def settle_option(self, option: str, label: str, value: str) -> None:
        self.settle([option], label, value, {key: _(text) for key, text in OPTIONS[option].items()})

    def ask(
        self, path: Iterable[str], place: str, cause: str, remedy: str, answers: Iterable[str]
    ) -> None:
        path = tuple(path)
        self.problems.append(
            Problem("error", place, cause, remedy, (path,), path[0], tuple(answers))
        )


def is_question(problem: Problem) -> bool:
    return problem.fix in Choices.model_fields
