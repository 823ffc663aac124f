"""What is wrong with an input, as values that are gathered and shown together."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from como.i18n import _, format_list

# Where a value sits in a project's JSON, such as ("scenarios", 0, "rows", 3).
Path = tuple[str | int, ...]

_MOST_ROWS_NAMED = 6


class Place(NamedTuple):
    """Where a person would look: a sheet or table, and a row or cell of it."""

    area: str
    row: int | None = None
    cell: str | None = None
    key: str | None = None  # The parameter that the row holds.

    def __str__(self) -> str:
        if self.row is None:
            return self.area
        if self.cell is None:
            return _("{area}, row {row}").format(area=self.area, row=self.row)
        cell = f"{self.cell}, {self.key}" if self.key else self.cell
        return _("{area}, row {row} (cell {cell})").format(area=self.area, row=self.row, cell=cell)


def name_places(places: Sequence[Place]) -> str:
    first = places[0]
    if len(places) > 1 and all(place.area == first.area and place.row for place in places):
        rows = [str(row) for row in sorted(place.row or 0 for place in places)]
        if len(rows) > _MOST_ROWS_NAMED + 1:
            more = _("{count} more").format(count=len(rows) - _MOST_ROWS_NAMED)
            rows = [*rows[:_MOST_ROWS_NAMED], more]
        return _("{area}, rows {rows}").format(area=first.area, rows=format_list(rows))
    return format_list([str(place) for place in places])


@dataclass(frozen=True)
class Problem:
    """An error stops a project from running; a notice only informs."""

    severity: Literal["error", "notice"]
    place: str
    cause: str
    remedy: str = ""
    paths: tuple[Path, ...] = ()
    fix: str = ""  # Names a remedy that a front door can offer as a button or a flag.
    choices: tuple[str, ...] = ()  # The answers, where the remedy is to choose.
    # The place without its workbook key, for a screen. Empty where `place` serves there too.
    label: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.place}: {self.cause} {self.remedy}".strip()


def error(place: str | Place, cause: str, remedy: str) -> Problem:
    return Problem("error", str(place), cause, remedy)


def notice(place: str | Place, cause: str, remedy: str = "") -> Problem:
    return Problem("notice", str(place), cause, remedy)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity == "error"]


class InputError(Exception):
    """Input that cannot be used. `problems` holds every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


def bad_input(place: str | Place, cause: str, remedy: str) -> InputError:
    return InputError(error(place, cause, remedy))


def use_one_of(names: Iterable[str]) -> str:
    return _("Use one of: {names}.").format(names=", ".join(names))


def log_notices(notices: Iterable[Problem]) -> None:
    """For a script, which has no screen: by default they appear on standard error."""
    for each in notices:
        logging.getLogger("como").warning("%s", each)


class NotAProjectError(InputError):
    """The file may still be a table of reports."""
