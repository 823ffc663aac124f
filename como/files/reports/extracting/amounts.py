"""From the cells of one series to one number for each period."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache, cached_property
from itertools import chain
from statistics import median_low
from typing import NamedTuple

from como.files.reading.cells import BadCell, Cell, or_fault
from como.files.reading.numbers import NumberReader, is_gap
from como.files.reports.choices import worded
from como.files.reports.words.headings import Meaning, meaning_of
from como.files.reports.words.periods import Period
from como.i18n import _, format_list
from como.problems import Problem, error, name_places
from como.project.numerals import readings
from como.project.units import Unit

ByDay = dict[date, float]
Part = tuple[str, ...]  # A row's region or group, in each column of them.
# With its row. Equal texts share one cell, whose own row is that of the first of them.
Figure = tuple[Period, Part, Cell, int]
_LATE_DAYS = 6
MOST_REPEATS = 3


class Measure(NamedTuple):
    """A column of figures; or those of one indicator, where each has rows of its own."""

    name: str  # Empty where nothing names it.
    column: int | None
    figures: Callable[[], Iterator[Figure]]
    labels: tuple[str, ...] = ()  # In the columns of indicators.

    @property
    def meaning(self) -> Meaning:
        return meaning_of(self.name)


class Fault(NamedTuple):
    """An error that matters only if its part is chosen."""

    part: Part
    problem: Problem
    is_repeat: bool = False


@dataclass
class Amounts:
    """By part and by the last day of the period. A part ends with the name of its column."""

    values: dict[Part, ByDay]
    days_covered: dict[date, int | None]  # Of every period that has a row, even a blank one.
    blanks: dict[Part, list[date]] = field(default_factory=dict)  # Cells that say: no report.
    faults: list[Fault] = field(default_factory=list)

    def of(self, parts: Collection[Part]) -> "Amounts":
        return replace(self, values={p: own for p, own in self.values.items() if p[:-1] in parts})

    @cached_property
    def by_part(self) -> dict[Part, ByDay]:
        return {part[:-1]: each for part, each in self.values.items()}

    @cached_property
    def median(self) -> float:
        return median_low([n for each in self.values.values() for n in each.values()] or [0])

    def summed(self, *, carried: bool = False) -> ByDay:
        """With `carried`, a part that has no figure on a day still has its last one."""
        days = sorted(set[date]().union(*self.values.values()))
        sums = dict.fromkeys(days, 0.0)
        for each in self.values.values():
            value = 0.0
            for day in days if carried else each:
                value = each.get(day, value)
                sums[day] += value
        return sums

    def levels(self) -> ByDay:
        """A hospital that misses a report still has its patients. One that has closed has none."""
        sums = self.summed(carried=True)
        for each in self.values.values():
            if (max(sums) - (last := max(each))).days > _LATE_DAYS:
                sums = {day: value - each[last] * (day > last) for day, value in sums.items()}
        return sums

    def missing_parts(self) -> int:
        """On how many days some parts have a figure and others have none."""
        parts = Counter(chain.from_iterable(self.values.values()))
        return sum(count < len(self.values) for count in parts.values())


def amounts_of(
    measures: Sequence[Measure], unit: Unit, mark: str | None, *, is_grid: bool, adds_rows: bool
) -> Amounts:
    """In a grid, an empty cell is what a missing row is elsewhere."""

    @cache
    def reader(is_ambiguous: bool) -> NumberReader:
        """Only then must all the cells be seen, since together they decide the decimal mark."""
        cells = (figure[2] for each in measures if is_ambiguous for figure in each.figures())
        return NumberReader({each.value: each for each in cells}.values(), mark, mixed_units=True)

    def read(cell: Cell) -> float | BadCell | None:
        is_ambiguous = len(set(readings(cell.text).values())) > 1
        return None if is_gap(cell) else or_fault(reader(is_ambiguous).read, cell, unit)

    amounts, numbers = Amounts({}, {}, defaultdict(list)), {}
    faults: dict[tuple[Part, str], Fault] = {}
    for measure in measures:
        values: dict[Part, ByDay] = defaultdict(dict)
        repeats: dict[Part, dict[date, Cell]] = defaultdict(dict)
        for (day, days), part, cell, row in measure.figures():
            amounts.days_covered[day] = days
            if (content := (cell.value, cell.number_format)) not in numbers:
                numbers[content] = read(cell)
            if (number := numbers[content]) is None:
                if not is_grid or cell.text:
                    amounts.blanks[part].append(day)
            elif isinstance(number, BadCell):
                amounts.blanks[part].append(day)  # Its row is not missing.
                if (key := (part, number.fix or number.cause)) not in faults:
                    faults[key] = Fault(part, number.at(replace(cell, row=row)))
            elif day not in values[part]:
                values[part][day] = number
            elif adds_rows:
                values[part][day] += number
            elif len(repeats[part]) < MOST_REPEATS:
                repeats[part].setdefault(day, replace(cell, row=row))
        for part in list(values):
            amounts.values[*part, measure.name] = dict(sorted(values.pop(part).items()))
        amounts.faults += _repeats(measure, repeats) if repeats else ()
    amounts.days_covered = dict(sorted(amounts.days_covered.items()))
    amounts.faults += faults.values()
    return amounts


def _repeats(measure: Measure, seconds: Mapping[Part, dict[date, Cell]]) -> Iterator[Fault]:
    """Another pass finds the first row of each, so that a sound file need keep no rows."""
    remedy = _(
        "Keep one row a day, or say which column holds the regions. If the rows count different "
        "people, choose the shape that adds up groups."
    )
    for (day, _days), part, cell, row in measure.figures():
        if day in seconds[part] and not is_gap(cell):
            places = [replace(cell, row=row).place, seconds[part].pop(day).place]
            is_across = places[0].row == places[1].row
            place = format_list([*map(str, places)]) if is_across else name_places(places)
            cause = worded(_("{day} appears twice."), day=day)
            yield Fault(part, error(place, cause, remedy), is_repeat=True)
