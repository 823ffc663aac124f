"""One run of one scenario."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from como.aliases import Array
from como.model.carrying import Past, Readout
from como.model.coefficients import Coefficients
from como.model.counting import columns_by_age, daily_columns
from como.model.doses_given import doses_given
from como.model.dosing import dosing_of
from como.model.readings import DOSES_SO_FAR
from como.model.reporting import as_reported
from como.model.schedule import Schedule
from como.model.triggers import Fired
from como.project import Project
from como.project.editions import Quirks, Solver


@dataclass(frozen=True, eq=False)
class Run:
    project: Project  # With its future written out as stretches.
    scenario: str
    quirks: Quirks
    solver: Solver
    schedule: Schedule
    coefficients: Coefficients
    history: Array  # Days × states × ages, up to the last day. Earlier days came from another run.
    readout: Readout  # Of every day.
    earlier_states: Mapping[int, Array] = field(default_factory=dict)  # Where periods begin.
    fired: tuple[Fired, ...] = ()  # By its triggers. The schedule has them as dated rows.
    case_reporting: Array | float = 1  # It multiplies the project's own, by day.

    @property
    def resumed_on(self) -> int:
        return len(self.readout.states) - len(self.history)

    def up_to(self, day: int) -> Past:
        """Before `resumed_on`, the day must begin a period."""
        at = day - self.resumed_on
        return Past(self.history[at] if at >= 0 else self.earlier_states[day], day, self.readout)

    def states_before(self, day: int) -> dict[int, Array]:
        """Those from which a run can be resumed."""
        first, states = self.resumed_on, self.earlier_states
        return {
            each: states[each] if each < first else self.history[each - first].copy()
            for each in self.schedule.first_days
            if each < day
        }

    def compact(self) -> Self:
        """For keeping. Most of a run's megabytes are the states of days within its periods."""
        states = self.states_before(len(self.readout.states))
        return replace(self, history=self.history[-1:].copy(), earlier_states=states)

    @cached_property
    def nbytes(self) -> int:
        arrays = (self.history, *self.readout, *self.coefficients, *self.earlier_states.values())
        return sum(each.nbytes for each in arrays)

    @cached_property
    def columns(self) -> dict[str, Array]:
        """The daily results."""
        days = self.project.parameters.infectious_days
        return daily_columns(self.readout, self._reported, days, self.quirks, self.solver)

    @cached_property
    def by_age(self) -> dict[str, Array]:
        return columns_by_age(self.readout, self._reported)

    @cached_property
    def _reported(self) -> dict[int, Array]:
        project, readings = self.project, self.readout.by_age
        reported = as_reported(project, readings, self.case_reporting)
        if (dosing := dosing_of(project, self.schedule.spans)).spans and dosing.vaccine.delay_days:
            reported[DOSES_SO_FAR] = doses_given(
                project, self.quirks, dosing, readings[DOSES_SO_FAR], self.history[-1]
            )
        return reported
