"""The finished reading, as the checks see it. Each doubt that no choice answers is a question."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Self

from como.files.reports.choices import Guesses, Path, is_question
from como.files.reports.counting.series import Reports, counted
from como.files.reports.counting.table import Counted, Table
from como.files.reports.extracting.amounts import ByDay
from como.i18n import _
from como.project.series import READ_LABELS


class Review:
    def __init__(self, table: Table, names: Iterable[str], guesses: Guesses) -> None:
        self.table, self.guesses, self.series = table, guesses, counted(table, names, guesses)
        self.reports = {each.name: each.reports for each in self.reported()}

    def run(self, checks: Iterable[Callable[[Self], None]], people: float = math.inf) -> Reports:
        self.people = people  # The most that the reports can be about.
        for check in checks:
            check(self)
        return self.reports

    def reported(self, *names: str) -> list[Counted]:
        """These series, or all, as far as they have reports."""
        return [e for e in self.series.values() if e.reports and (e.name in names or not names)]

    def by_day(self, name: str) -> ByDay:
        return {each.last: each.value for each in self.reports.get(name, ())}

    def doubt(
        self, path: Path, answers: Sequence[str], cause: str, remedy: str = "", *about: Counted
    ) -> bool:
        """It waits while a series that it is about is in question. True if it is answered."""
        asked = {each.paths[0] for each in self.guesses.problems if is_question(each)}
        if path in asked or any({("counts", e.name), ("columns", e.column)} & asked for e in about):
            return False
        if not (is_answered := self._is_answered(*path)):
            self.guesses.ask(path, answers, cause, remedy)
        return is_answered

    def _is_answered(self, option: str, name: str | None = None) -> bool:
        choices = self.guesses.choices
        if option == "columns":
            is_alone = bool(choices.series) and len(self.table.figures.measures) == 1
            return is_alone or name in self.guesses.roles
        if option == "same_as":
            return str(name).casefold() in map(str.casefold, choices.same_as or {})
        # The checks of kinds and regions raise no doubt about a choice.
        return name is None and getattr(choices, option) is not None

    def doubt_column(
        self, series: Counted, cause: str, *others: str, beside: str = "", remedy: str = ""
    ) -> None:
        """Whether the figures are this series at all. An answer stands, with a notice, unless the
        question had a remedy of its own."""
        path: Path = ("columns", series.column)
        answers, usual = [series.name, *others, "ignore"], _("Say what the column holds.")
        about = [series, *self.reported(beside)]
        if not series.column or ("series",) in self.guesses.decisions:
            answers = [*dict.fromkeys([series.name, *others, *READ_LABELS])]
            path, usual, about = ("series",), _("Say which series it holds."), [series]
        if self.doubt(path, answers, cause, remedy or usual, *about) and not remedy:
            self.guesses.tell(cause)

    def doubt_kind(self, series: Counted, cause: str, beside: str = "") -> None:
        remedy, about = _("Say whether it is new counts or a running total."), self.reported(beside)
        self.doubt(("counts", series.name), ["new", "cumulative"], cause, remedy, series, *about)

    def doubt_size(self, series: Counted, cause: str, *other: str) -> None:
        """A sum that is too large may be that of a running total, or be another series."""
        if series.kind == "new" and series.basis != "choice" and series.trend.could_be_total():
            self.doubt_kind(series, cause, *other)
        else:
            self.doubt_column(series, cause, *other, beside="".join(other))
