"""Values of a project that a fit or a sweep can vary: a parameter, the start date, or some rows."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date

from como.i18n import _, format_date, format_list, format_period
from como.problems import bad_input
from como.project import Project, Row, Scenario, Trigger
from como.project.frozen import unchecked
from como.project.income import PRICE_BASIS
from como.project.interventions import INTERVENTIONS
from como.project.limits import LONGEST_NAME
from como.project.parameters import PARAMETERS, find_parameter
from como.project.triggers import SIGNALS
from como.project.units import Unit


class _Applicable(ABC):
    @abstractmethod
    def applied(self, project: Project, value: float) -> Project: ...

    def turn(self, project: Project, value: float) -> Project:
        """The name that release 0.1 gave `applied`."""
        return self.applied(project, value)


@dataclass(frozen=True)
class ParameterVariable(_Applicable):
    name: str

    @property
    def key(self) -> str:
        return PARAMETERS[self.name].key

    @property
    def label(self) -> str:
        return _(PARAMETERS[self.name].label)

    @property
    def unit(self) -> Unit:
        return PARAMETERS[self.name].unit

    @property
    def usual(self) -> tuple[float, float]:
        return PARAMETERS[self.name].usual

    def value(self, project: Project) -> float:
        return float(getattr(project.parameters, self.name))

    def applied(self, project: Project, value: float) -> Project:
        if self.name in PRICE_BASIS:  # It acts only through the prices.
            return project.with_parameters(**{self.name: value})
        return unchecked(project, parameters=project.parameters.replace(**{self.name: value}))


@dataclass(frozen=True)
class StartVariable(_Applicable):
    """The start date, as the number of its day in the calendar."""

    key = "start"
    unit = Unit.DAYS

    @property
    def label(self) -> str:
        return _("Start date")

    def value(self, project: Project) -> float:
        return project.start.toordinal()

    def applied(self, project: Project, value: float) -> Project:
        return unchecked(project, start=date.fromordinal(round(value)))


@dataclass(frozen=True)
class RowsVariable(_Applicable):
    """One value for some rows of one scenario."""

    key: str
    scenario: int
    numbers: tuple[int, ...]  # From 0.
    rows: tuple[Row, ...]

    @property
    def label(self) -> str:
        period = format_period(
            min(row.start for row in self.rows), max(row.end for row in self.rows)
        )
        name = _(INTERVENTIONS[self.rows[0].intervention].label)
        if len(self.rows) == 1:
            return f"{name}, {period}"
        return _("{name}, {count} rows, {period}").format(
            name=name, count=len(self.rows), period=period
        )

    @property
    def unit(self) -> Unit:
        return INTERVENTIONS[self.rows[0].intervention].unit

    @property
    def usual(self) -> tuple[float, float]:
        return INTERVENTIONS[self.rows[0].intervention].usual

    def value(self, project: Project) -> float:
        return project.scenarios[self.scenario].rows[self.numbers[0]].value

    def applied(self, project: Project, value: float) -> Project:
        rows = list(project.scenarios[self.scenario].rows)
        for number in self.numbers:
            rows[number] = rows[number].replace(value=value)
        return with_rows(project, self.scenario, rows)


@dataclass(frozen=True)
class TriggerVariable(RowsVariable):
    """The level at which some triggers start. The level at which they stop keeps its proportion."""

    @property
    def label(self) -> str:
        names = format_list(
            [
                _(INTERVENTIONS[name].label)
                for name in dict.fromkeys(row.intervention for row in self.rows)
            ]
        )
        signal = SIGNALS[self._trigger(self.rows[0]).signal]
        return _("{names}: start level of the trigger ({unit})").format(
            names=names, unit=_(signal.unit)
        )

    @property
    def unit(self) -> Unit:
        return Unit.NONE

    @staticmethod
    def _trigger(row: Row) -> Trigger:
        assert row.trigger
        return row.trigger

    def applied(self, project: Project, value: float) -> Project:
        rows = list(project.scenarios[self.scenario].rows)
        for number in self.numbers:
            old = self._trigger(rows[number])
            below = value * old.below / old.above if old.above else 0
            rows[number] = rows[number].replace(
                trigger=old.replace(above=value, below=min(below, value))
            )
        return with_rows(project, self.scenario, rows)


def trigger_variable(project: Project, text: str, scenario: int) -> TriggerVariable:
    """ "trigger:3" is that row's trigger, and "trigger:ward" all those on that signal."""
    own, which = project.scenarios[scenario], text.partition(":")[2]
    numbers = tuple(
        at
        for at, row in enumerate(own.rows)
        if row.trigger and which in (str(at + 1), row.trigger.signal)
    )
    if not numbers:
        cause = _("“{name}” has no such trigger.").format(name=own.name)
        raise bad_input(text, cause, _("Give a row a trigger on the Scenarios page."))
    return TriggerVariable(text, scenario, numbers, tuple(own.rows[at] for at in numbers))


Variable = ParameterVariable | StartVariable | RowsVariable


def with_scenario(project: Project, scenario: Scenario) -> Project:
    """The project with one more scenario, renamed if its name is taken."""
    taken = {each.name.casefold() for each in project.scenarios}
    stem = scenario.name[: LONGEST_NAME - 3].strip()
    name = next(
        each
        for each in (stem, *(f"{stem} {n}" for n in range(2, 99)))
        if each.casefold() not in taken
    )
    return project.replace(scenarios=[*project.scenarios, scenario.replace(name=name)])


def with_rows(project: Project, index: int, rows: list[Row]) -> Project:
    scenarios = list(project.scenarios)
    scenarios[index] = scenarios[index].replace(rows=rows)
    return unchecked(project, scenarios=tuple(scenarios))


def find_variable(project: Project, text: str, scenario: int = 0) -> Variable:
    """A parameter's key or name, "start", or rows by their numbers: "row:3" or "row:3+5+7"."""
    spelling = text.strip().casefold()
    if spelling in ("start", "start_date", "date_range_simul_start"):
        return StartVariable()
    if match := re.fullmatch(r"rows?:(\d{1,5}(?:\+\d{1,5})*)", spelling):
        own = project.scenarios[scenario]
        numbers = tuple(sorted({int(each) - 1 for each in match[1].split("+")}))
        if numbers[0] < 0 or numbers[-1] >= len(own.rows):
            cause = _("The number of rows in “{name}” is {count}.").format(
                name=own.name, count=len(own.rows)
            )
            raise bad_input(text, cause, _("Use the row numbers of the Scenarios table."))
        rows = tuple(own.rows[number] for number in numbers)
        if len({row.intervention for row in rows}) > 1:
            raise bad_input(
                text,
                _("These rows are of different interventions."),
                _("Choose rows of one intervention."),
            )
        return RowsVariable(
            "row:" + "+".join(str(number + 1) for number in numbers), scenario, numbers, rows
        )
    if (parameter := find_parameter(spelling)) is None:
        project.with_parameters(**{text: 0})  # Refuses, and suggests the nearest name.
    assert parameter
    return ParameterVariable(parameter.name)


def show_value(variable: Variable, value: float) -> str:
    if isinstance(variable, StartVariable):
        return format_date(date.fromordinal(round(value)))
    return variable.unit.show(float(f"{value:.4g}"))
