"""The region, indicator and period of each row, and the rows that are not what they seem."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, partial
from itertools import accumulate, compress, pairwise

from como.countries import simplify
from como.files.reports.choices import Guesses
from como.files.reports.extracting.amounts import Part
from como.files.reports.extracting.row_periods import leave_out, periods_in_column
from como.files.reports.opening.frames import Column, Texts, once_each
from como.files.reports.opening.sources import Line, Lines
from como.files.reports.words.periods import Period
from como.i18n import _
from como.problems import Place

_A_YEAR = range(358, 374)  # Days, give or take a week.


def labels_in(columns: Sequence[Column], lines: Lines, guesses: Guesses) -> list[Texts]:
    """Each row's regions or indicator, as each was first spelt: NORTH and North are one."""
    same_as = {_spelling(name): meant for name, meant in (guesses.choices.same_as or {}).items()}
    first: dict[str, str] = {}

    def labels(line: Line) -> Texts:
        texts = (each.cell(line).text for each in columns)
        meant = (same_as.get(_spelling(text), text) for text in texts)
        return tuple(first.setdefault(_spelling(text), text) for text in meant)

    return list(once_each(lines, columns, labels))


def _spelling(label: str) -> str:
    """Signs matter beside digits, where they tell ages 1-4 from 14."""
    return label.casefold() if any(map(str.isdigit, label)) else simplify(label)


@dataclass
class Rows:
    """Each list has an item for each line."""

    lines: Lines
    parts: list[Part]
    indicators: list[Texts]
    periods: list[Period | None]  # None where it is no report.

    def drop_subtotals(self, guesses: Guesses) -> None:
        """Weeks or months whose days have rows too."""
        if len({each.days is None for each in set(self.periods) if each}) < 2:
            return
        dated = list(zip(self.parts, self.indicators, self.periods, strict=True))
        days = {(part, own, each.last) for part, own, each in dated if each and not each.days}
        for n, (part, own, each) in enumerate(dated):
            within = [each.last - timedelta(back) for back in range(each.days or 0)] if each else []
            if sum((part, own, day) in days for day in within) > 1:
                leave_out(self.lines.numbers[n], guesses)
                self.periods[n] = None

    def refuse_wrong_years(self, guesses: Guesses) -> None:
        """Dates in order do not step back by a year, as they do when January keeps the old one."""
        if len({each.last for each in set(self.periods) if each}) < sum(map(bool, self.periods)):
            return  # Each region starts again.
        days = [(n, p.last) for n, p in zip(self.lines.numbers, self.periods, strict=True) if p]
        steps = [(n, day, (day - before).days) for (_n, before), (n, day) in pairwise(days)]
        onwards = 1 if 2 * sum(step > 0 for _n, _day, step in steps) >= len(steps) else -1
        against = [each for each in steps if each[2] * onwards < 0]
        for number, day, step in against if 4 * len(against) < len(steps) else ():
            if abs(step) in _A_YEAR:
                cause = _("{day} is about a year away from the date above it.")
                row = guesses.at(Place(guesses.place, number))
                row.refuse(cause, _("Check the years of both."), day=day)

    def merge_down(self) -> None:
        """A blank region repeats the name above it, if only that tells the rows apart. Otherwise it
        is a name of its own, often that of the whole."""
        for merged in () if all(map(all, self.parts)) else range(len(self.parts[0]) + 1):
            filled = list(accumulate(self.parts, cache(partial(_filled, merged))))
            seen: dict[tuple[Part, Texts], list[Period]] = defaultdict(list)
            for part, indicator, period in zip(filled, self.indicators, self.periods, strict=True):
                seen[part, indicator] += [period] if period else []
            if all(len(set(each)) == len(each) for each in seen.values()):
                self.parts = filled
                return

    def drop_old_versions(self, column: Column, guesses: Guesses) -> None:
        """Each figure is taken from the last issue of the table that has it."""
        versions = periods_in_column(column, self.lines, guesses.apart(weeks=None))
        if not all(compress(versions, self.periods)):
            return  # Their order is not known, so the rows are refused as repeats.
        days = [each.last if each else date.min for each in versions]
        keys = list(zip(self.parts, self.indicators, self.periods, strict=True))
        latest = {keys[n]: days[n] for n in sorted(range(len(days)), key=days.__getitem__)}
        old = [n for n, day in enumerate(days) if self.periods[n] and day < latest[keys[n]]]
        for n in old:
            self.periods[n] = None
        if old:
            cause = _("The file has several versions of its figures. The last is of {day}.")
            remedy = _("The latest version of each figure is used.")
            guesses.at(column.name).tell(cause, remedy, day=max(days))


def _filled(merged: int, above: Texts, own: Texts) -> Texts:
    return tuple(name or (above[at] if at < merged else "") for at, name in enumerate(own))
