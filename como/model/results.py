"""A run's results, as programs get them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from como.aliases import Array
from como.model.counting import COLUMNS
from como.model.run import Run
from como.model.states import NAMES
from como.project import Project, Row
from como.project.ages import AGE_LABELS
from como.project.editions import Quirks, Solver

_DAILY, _STATES, _AGES = (pd.Index(names) for names in (COLUMNS, NAMES, AGE_LABELS))


@dataclass(frozen=True, eq=False)
class Result:
    """One scenario's run, with the inputs that gave it."""

    project: Project = field(repr=False)
    scenario: str
    quirks: Quirks = field(repr=False)
    solver: Solver
    _run: Run = field(repr=False)

    @cached_property
    def daily(self) -> pd.DataFrame:
        """The daily results by date, unrounded."""
        return self._frame(np.column_stack(list(self._run.columns.values())), _DAILY)

    @cached_property
    def states(self) -> pd.DataFrame:
        """Each state and counter by date, summed over ages."""
        return self._frame(self._run.readout.states, _STATES)

    @property
    def fired_rows(self) -> tuple[Row, ...]:
        """The dated rows that the scenario's triggers gave in this run."""
        return tuple(each.row for each in self._run.fired)

    def by_age(self, column: str) -> pd.DataFrame:
        """Cases, deaths or doses (one of AGE_COLUMNS) by date, with a column for each age group."""
        return self._frame(self._run.by_age[column], _AGES)

    def _frame(self, values: Array, columns: pd.Index) -> pd.DataFrame:
        dates = pd.date_range(self.project.start, periods=len(values), name="date")
        return pd.DataFrame(values, index=dates, columns=columns.copy())
