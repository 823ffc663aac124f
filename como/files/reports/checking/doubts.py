"""What every check is given, and what it gives back."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from como.files.reports.choices import Guesses
from como.files.reports.counting.counts import could_be_total
from como.files.reports.counting.table import Counted, Table
from como.i18n import _
from como.project.series import READ_LABELS


class Doubt(NamedTuple):
    """A way in which the reading does not fit the figures, and the choice that would settle it."""

    path: tuple[str, ...]  # In Choices.
    cause: str
    remedy: str
    answers: Sequence[str]
    series: Sequence[str] = ()  # While one of these is in question, this doubt waits.
    lasts: bool = False  # Once it is answered, it is still worth a notice.


@dataclass(frozen=True)
class Finished:
    """A reading that is ready to be tested."""

    table: Table
    counted: Counted
    guesses: Guesses
    people: float  # The most that the reports can be about.

    def column(self, series: str) -> str:
        return self.table.taken[series].measures[0].name

    def of_column(self, series: str, cause: str, *others: str, about: Sequence[str] = ()) -> Doubt:
        """Whether the figures are this series at all."""
        name, answers = self.column(series), [series, *others]
        if name and ("series",) not in self.guesses.settings:
            path, answers = ("columns", name), [*answers, "ignore"]
            return Doubt(
                path, cause, _("Say what the column holds."), answers, [series, *about], True
            )
        answers = [*dict.fromkeys([*answers, *READ_LABELS])]
        return Doubt(("series",), cause, _("Say which series it holds."), answers, [series], True)

    def of_kind(self, series: str, cause: str) -> Doubt:
        remedy = _("Say whether it is new counts or a running total.")
        return Doubt(("counts", series), cause, remedy, ["new", "cumulative"], [series])

    def of_size(self, series: str, cause: str, *others: str, about: Sequence[str] = ()) -> Doubt:
        """A sum that is too large may be that of a running total."""
        kind = self.counted.kinds.get(series)
        is_guessed = kind is not None and kind.value == "new" and kind.basis != "choice"
        if is_guessed and could_be_total(self.counted.found[series].amounts.largest):
            return self.of_kind(series, cause)._replace(series=[series, *about])
        return self.of_column(series, cause, *others, about=about)
