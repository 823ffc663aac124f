"""The figures of one column or indicator, before anything says which series they are."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from como.files.reading.cells import Cell
from como.files.reports.extracting.places import Part
from como.files.reports.words.periods import Period
from como.problems import Problem

# With its row. Equal texts share one cell, whose own row is that of the first of them.
Figure = tuple[Period, Part, Cell, int]


class Measure(NamedTuple):
    """A column of figures; or those of one indicator, where each has rows of its own."""

    name: str  # Empty where nothing names it.
    column: int | None
    figures: Callable[[], Iterator[Figure]]
    labels: tuple[str, ...] = ()  # In the columns of indicators.


class Fault(NamedTuple):
    """An error that matters only if its part is chosen."""

    part: Part
    problem: Problem
    is_repeat: bool = False
