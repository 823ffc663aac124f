"""From the cells of one series to one number for each period."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import chain
from statistics import median_low

from como.files.reading.cells import Cell
from como.files.reading.numbers import NumberReader, is_gap
from como.files.reading.record import Reading
from como.files.reports.extracting.measure import Fault, Measure
from como.files.reports.extracting.places import Part
from como.i18n import _, format_date
from como.problems import Place, Problem, error, name_places
from como.project.units import Unit

ByDay = dict[date, float]
_LATE_DAYS = 6
MOST_REPEATS = 3


@dataclass(frozen=True)
class Amounts:
    """By part and by the last day of the period. A part ends with the name of its column."""

    values: dict[Part, ByDay]
    days_covered: dict[date, int | None]  # Of every period that has a row, even a blank one.
    blanks: dict[Part, list[date]] = field(default_factory=dict)  # Cells that say: no report.
    faults: list[Fault] = field(default_factory=list)

    def of(
        self, parts: Collection[Part], is_own: Callable[[Part], bool] | None = None
    ) -> "Amounts":
        """`is_own` tells whose blanks to keep, since a part may have nothing else."""
        kept = {part: each for part, each in self.values.items() if part[:-1] in parts}
        blanks = {part: self.blanks[part] for part in filter(is_own, self.blanks)}
        return Amounts(kept, self.days_covered, blanks)

    def as_one(self) -> "Amounts":
        """For counted rows, where a part without a row has a zero."""
        sums = dict.fromkeys(self.days_covered, 0.0) | self.summed(carried=False)
        return Amounts({(): sums}, self.days_covered)

    @cached_property
    def by_part(self) -> dict[Part, ByDay]:
        return {part[:-1]: each for part, each in self.values.items()}

    @cached_property
    def largest(self) -> ByDay:
        """One part shows best whether a series ever falls, since no missing row disturbs it."""
        return max(self.values.values(), key=lambda each: sum(each.values()), default={})

    @cached_property
    def median(self) -> float | None:
        counts = [value for each in self.values.values() for value in each.values()]
        return median_low(counts) if counts else None

    def summed(self, *, carried: bool) -> ByDay:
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
            last = max(each)
            if (max(sums) - last).days > _LATE_DAYS:
                sums = {day: value - each[last] * (day > last) for day, value in sums.items()}
        return sums

    def missing_parts(self) -> int:
        """On how many days some parts have a figure and others have none."""
        parts = Counter(chain.from_iterable(self.values.values()))
        return sum(count < len(self.values) for count in parts.values())


def amounts_of(
    measures: Sequence[Measure],
    is_percent: bool,
    decimal_mark: str | None,
    *,
    is_grid: bool,
    adds_rows: bool,
) -> Amounts:
    """In a grid, an empty cell is what a missing row is elsewhere."""
    # Each part first holds its cells' contents, since all of them together decide the decimal mark.
    held: dict[Part, dict[date, _Content]] = {}
    contents: dict[tuple[object, str], _Content] = {}
    repeats: dict[Part, list[tuple[date, Cell]]] = defaultdict(list)
    further: dict[Part, list[tuple[date, _Content]]] = defaultdict(list)
    covered, blanks = {}, defaultdict(list)
    for measure in measures:
        own: dict[Part, dict[date, _Content]] = defaultdict(dict)
        for (day, days), part, cell, row in measure.figures():
            covered[day] = days
            if (content := contents.get(key := (cell.value, cell.number_format))) is None:
                content = contents[key] = _Content(cell, is_gap(cell))
            if content.is_gap:
                if not is_grid or cell.text:
                    blanks[part].append(day)
            elif day not in own[part]:
                own[part][day] = content
            elif adds_rows:
                further[*part, measure.name].append((day, content))
            elif len(repeats[*part, measure.name]) < MOST_REPEATS:
                repeats[*part, measure.name].append((day, replace(cell, row=row)))
        held |= {(*part, measure.name): each for part, each in own.items()}
    filled = [each for each in contents.values() if not each.is_gap]
    reader = NumberReader([each.cell for each in filled], decimal_mark, mixed_units=True)
    unit = Unit.PERCENT if is_percent else Unit.PEOPLE
    for each in filled:
        each.number = (reading := Reading()).take(each.cell, reader.read, unit)
        each.problem = next(iter(reading.problems), None)
    values = {}
    for part in list(held):
        by_day = held.pop(part)
        if numbers := {d: n for d in sorted(by_day) if (n := by_day[d].number) is not None}:
            for day, content in further.pop(part, ()):
                numbers[day] = numbers.get(day, 0) + (content.number or 0)
            values[part] = numbers
    has_faults = repeats or any(each.problem for each in filled)
    faults = list(_faults(measures, contents, repeats)) if has_faults else []
    return Amounts(values, dict(sorted(covered.items())), dict(blanks), faults)


@dataclass(slots=True)
class _Content:
    """What all the cells with one text and format hold."""

    cell: Cell
    is_gap: bool
    number: float | None = None
    problem: Problem | None = None


def _faults(
    measures: Sequence[Measure],
    contents: Mapping[tuple[object, str], _Content],
    repeats: Mapping[Part, list[tuple[date, Cell]]],
) -> Iterator[Fault]:
    """A second pass finds their places, so that a sound file need keep none."""
    told: set[tuple[Part, object]] = set()
    for measure in measures:
        for (day, _days), part, cell, row in measure.figures():
            content = contents[cell.value, cell.number_format]
            if (problem := content.problem) and (
                key := (part, problem.fix or problem.cause)
            ) not in told:
                told.add(key)
                yield Fault(part, replace(problem, place=str(replace(cell, row=row).place)))
            for repeated, second in repeats.get((*part, measure.name), ()):
                if repeated == day and not content.is_gap and (part, day) not in told:
                    told.add((part, day))
                    yield Fault(part, _repeat(replace(cell, row=row), second, day), is_repeat=True)


def _repeat(first: Cell, second: Cell, day: date) -> Problem:
    place = name_places([Place(cell.sheet, cell.row) for cell in (first, second)])
    if first.row == second.row:
        place = name_places([first.place, second.place])
    cause = _("{day} appears twice.").format(day=format_date(day))
    remedy = _(
        "Keep one row a day, or say which column holds the regions. If the rows count different "
        "people, choose the shape that adds up groups."
    )
    return error(place, cause, remedy)
