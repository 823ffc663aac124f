"""What a user can say about a file, in place of a guess; and the questions that ask for it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal, NamedTuple, Self

from pydantic import ValidationError

from como.countries import Country, simplify
from como.files.reading.cells import column_letters
from como.files.reading.dates import DateOrder
from como.files.reading.record import Reading
from como.i18n import N_, _, format_date, format_list, format_value
from como.problems import InputError, Place, Problem, errors_in
from como.project import Project
from como.project.campaign import ORDERS, Order
from como.project.frozen import Frozen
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
Path = tuple[str, ...]  # In Choices: the option, and then the series or column if it has one.

_FORMS: dict[type, Callable[[Any], str]] = {date: format_date, list: format_list}
_FORMS |= dict.fromkeys((int, float), format_value)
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


def is_question(problem: Problem) -> bool:
    return problem.fix in Choices.model_fields


def meant_by(given: str, names: Sequence[str], *, have_letters: bool = False) -> list[str]:
    """The closest match only: "Positive" must not also choose "Positive %", nor "n" column N."""
    spellings: list[Callable[[str], str]] = [str, str.casefold, lambda name: simplify(name) or name]
    for spelt in spellings:
        if meant := [name for name in names if spelt(name) == spelt(given)]:
            return meant
    letters = simplify(given).upper() if have_letters else ""
    return [name for at, name in enumerate(names) if column_letters(at) == letters]


def worded(text: str, **values: object) -> str:
    """With its dates, numbers and lists written as in the reader's language.

    A text without values is finished, and may have braces in a name.
    """
    written = {name: _FORMS.get(type(each), str)(each) for name, each in values.items()}
    return text.format(**written) if written else text


def some(names: Sequence[str]) -> str:
    return ", ".join([*names[:3], "…"]) if len(names) > 3 else format_list(list(names)) + "."


def translated(labels: Mapping[str, str]) -> dict[str, str]:
    return {key: _(text) for key, text in labels.items()}


class Decision(NamedTuple):
    """A guess or a choice that mattered for this file."""

    label: str
    value: str
    answers: Mapping[str, str]  # With their labels, in the reader's language.


@dataclass(kw_only=True)
class Guesses(Reading):
    """Reading goes on past a question with its likeliest answer, so that all can be shown."""

    project: Project
    given: Choices
    choices: Choices  # Those given, those remembered, and those that follow from them.
    place: str  # That the messages name.
    country: Country | None  # The one that the figures are taken to be about.
    progress: Progress = lambda _share: None
    is_on_screen: bool = True
    roles: dict[str, str] = field(default_factory=dict)  # As chosen, by column or indicator.
    decisions: dict[Path, Decision] = field(default_factory=dict)

    def at(self, place: str | Place) -> Self:
        """The same record, for messages about another place."""
        return replace(self, place=str(place))

    def apart(self, **changes: object) -> Self:
        """An empty record, with some choices changed."""
        return replace(self, problems=[], decisions={}, choices=self.choices.replace(**changes))

    def include(self, other: Self) -> None:
        self.problems += other.problems
        self.decisions |= other.decisions | self.decisions

    @property
    def errors(self) -> list[Problem]:
        return errors_in(self.problems)

    def settle(self, path: Path, label: str, value: str, answers: Mapping[str, str] = {}) -> None:
        self.decisions[path] = Decision(label, value, answers or translated(OPTIONS[path[0]]))

    def tell(self, cause: str, remedy: str = "", **values: object) -> None:
        self.notice(self.place, worded(cause, **values), worded(remedy, **values))

    def refuse(self, cause: str, remedy: str, **values: object) -> None:
        self.error(self.place, worded(cause, **values), worded(remedy, **values))

    def ask(
        self, path: Path, answers: Iterable[str], cause: str, remedy: str = "", **values: object
    ) -> None:
        texts = worded(cause, **values), worded(remedy or _("Choose which is right."), **values)
        self.problems.append(Problem("error", self.place, *texts, (path,), path[0], (*answers,)))

    def _add(self, problem: Problem) -> None:
        """Dates and numbers ask their questions as they do in a workbook, without answers."""
        if problem.fix in OPTIONS:
            problem = replace(problem, paths=((problem.fix,),), choices=(*OPTIONS[problem.fix],))
        super()._add(problem)

    @contextmanager
    def noting_refusal(self) -> Iterator[None]:
        try:
            yield
        except InputError as refusal:
            self.problems += refusal.problems
