"""What is learnt while one file is read: its problems, and where each value came from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from como.files.reading.cells import BadCell, Cell, RoleOf, Sheet, Table, find_table
from como.files.reading.dates import DateOrder, DateReader
from como.files.reading.limits import MOST_PROBLEMS
from como.i18n import _
from como.problems import InputError, Path, Place, Problem, error, errors_in, name_places, notice

Value = TypeVar("Value")


@dataclass
class Reading:
    date_order: DateOrder | None = None
    problems: list[Problem] = field(default_factory=list)
    origins: dict[Path, Place] = field(default_factory=dict)

    def error(self, place: str | Place, cause: str, remedy: str) -> None:
        self._add(error(place, cause, remedy))

    def notice(self, place: str | Place, cause: str, remedy: str = "") -> None:
        self._add(notice(place, cause, remedy))

    def _add(self, problem: Problem) -> None:
        # One question answers for every cell that raises it.
        if not (problem.fix and any(each.fix == problem.fix for each in self.problems)):
            self.problems.append(problem)
        if problem.severity == "error" and len(self.problems) >= MOST_PROBLEMS:
            cause = _("Reading stopped after {count} problems.").format(count=MOST_PROBLEMS)
            enough = error(problem.place, cause, _("Correct these and try again."))
            raise InputError(*self.problems, enough)

    def take(self, cell: Cell, read: Callable[..., Value], *more: object) -> Value | None:
        """The cell's value, or None with the error noted."""
        try:
            return read(cell, *more)
        except BadCell as bad:
            self._add(bad.at(cell))
            return None

    def table(self, sheet: Sheet, role_of: RoleOf, required: Iterable[str]) -> Table | None:
        try:
            return find_table(sheet, role_of, required)
        except BadCell as bad:
            raise InputError(*self.problems, error(sheet.name, bad.cause, bad.remedy)) from None

    def dates(self, cells: Iterable[Cell]) -> DateReader:
        reader = DateReader(cells, self.date_order)
        if cell := reader.half_converted():
            cause = _(
                "“{text}” is text, and every real date near it has a day of 12 or less. "
                "Excel may have swapped their days and months."
            )
            remedy = _("Check those dates, then write this one as 2020-03-31.")
            self.error(cell.place, cause.format(text=cell.shown), remedy)
        return reader

    def adopt(self, problems: Iterable[Problem]) -> None:
        """Add problems found in the project, placed where their values stand in the file."""
        for problem in problems:
            places = [place for path in problem.paths if (place := self._origin(path))]
            if places and len(places) == len(problem.paths):
                problem = replace(problem, place=name_places(places), label="")
            self._add(problem)

    def _origin(self, path: Path) -> Place | None:
        # Not up to a scenario or table as a whole: that would hide which of its rows is meant.
        return self.origins.get(path) or (self.origins.get(path[:-1]) if len(path) > 2 else None)

    def stop_on_errors(self) -> None:
        if errors_in(self.problems):
            raise InputError(*self.problems)
