"""From the cells of one series to one number for each period."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import date

from como.files.reading.cells import Cell
from como.files.reading.numbers import NumberReader, is_gap
from como.files.reading.record import Reading
from como.files.reports.extracting.figures import Fault, Measure
from como.files.reports.extracting.places import Part
from como.i18n import _, format_date
from como.problems import Place, Problem, error, name_places
from como.project.units import Unit

ByDay = dict[date, float]
_LATE_DAYS = 6


@dataclass(frozen=True)
class Amounts:
    """By part and by the last day of the period. A part ends with the name of its column."""

    values: dict[Part, ByDay]
    days_covered: dict[date, int | None]  # Of every period that has a row, even a blank one.
    blanks: list[tuple[Part, date]] = field(default_factory=list)  # Cells that say: no report.
    faults: list[Fault] = field(default_factory=list)

    def of(
        self, parts: Collection[Part], is_own: Callable[[Part], bool] | None = None
    ) -> "Amounts":
        """`is_own` tells whose blanks to keep, since a part may have nothing else."""
        kept = {part: each for part, each in self.values.items() if part[:-1] in parts}
        own = set(filter(is_own, {part for part, _day in self.blanks}))
        return Amounts(kept, self.days_covered, [each for each in self.blanks if each[0] in own])

    @property
    def by_part(self) -> dict[Part, ByDay]:
        return {part[:-1]: each for part, each in self.values.items()}

    @property
    def largest(self) -> ByDay:
        """One part shows best whether a series ever falls, since no missing row disturbs it."""
        return max(self.values.values(), key=lambda each: sum(each.values()), default={})

    def summed(self, *, carried: bool) -> ByDay:
        """With `carried`, a part that has no figure on a day still has its last one."""
        days = sorted({day for each in self.values.values() for day in each})
        sums = dict.fromkeys(days, 0.0)
        for each in self.values.values():
            value = 0.0
            for day in days:
                value = each.get(day, value if carried else 0)
                sums[day] += value
        return sums

    def levels(self) -> ByDay:
        """A hospital that misses a report still has its patients. One that has closed has none."""
        sums = self.summed(carried=True)
        for each in self.values.values():
            last = max(each)
            if (max(sums) - last).days > _LATE_DAYS:
                sums = {day: value - each[last] * (day > last) for day, value in sums.items()}
        return sums

    def missing_parts(self) -> int:
        """On how many days some parts have a figure and others have none."""
        days = {day for each in self.values.values() for day in each}
        return sum(any(day not in each for each in self.values.values()) for day in days)


def amounts_of(
    measures: Sequence[Measure], series: str, decimal_mark: str | None, *, is_grid: bool
) -> Amounts:
    """In a grid, an empty cell is what a missing row is elsewhere."""
    figures = [(each.name, figure) for each in measures for figure in each.figures()]
    filled = [(name, figure) for name, figure in figures if not is_gap(figure.cell)]
    distinct = {
        (each.cell.value, each.cell.number_format): each.cell for _name, each in reversed(filled)
    }
    cells = sorted(distinct.values(), key=lambda cell: (cell.row, cell.column))
    reader = NumberReader(cells, decimal_mark, mixed_units=True)
    unit = Unit.PERCENT if series == "seroprevalence" else Unit.PEOPLE
    numbers = {
        (cell.value, cell.number_format): Reading().take(cell, reader.read, unit) for cell in cells
    }
    faults = []
    values: dict[Part, ByDay] = defaultdict(dict)
    seen: dict[tuple[Part, date], Cell] = {}
    for name, (period, part, cell) in sorted(filled, key=lambda each: each[1].period.last):
        if (first := seen.setdefault(((*part, name), period.last), cell)) is not cell:
            faults.append(Fault(part, _repeat(first, cell, period.last), is_repeat=True))
        elif (number := numbers[cell.value, cell.number_format]) is not None:
            values[*part, name][period.last] = number
        else:
            (of_cell := Reading()).take(cell, reader.read, unit)
            faults += [Fault(part, problem) for problem in of_cell.problems]
    blanks = [
        (part, period.last)
        for _name, (period, part, cell) in figures
        if is_gap(cell) and (cell.text or not is_grid)
    ]
    covered = dict(sorted({each.period.last: each.period.days for _name, each in figures}.items()))
    return Amounts(dict(values), covered, blanks, faults)


def _repeat(first: Cell, second: Cell, day: date) -> Problem:
    place = name_places([Place(cell.sheet, cell.row) for cell in (first, second)])
    if first.row == second.row:
        place = name_places([first.place, second.place])
    cause = _("{day} appears twice.").format(day=format_date(day))
    return error(place, cause, _("Keep one row a day, or say which column holds the regions."))
