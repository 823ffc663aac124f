"""A workshop as it is stored, and what its rules let a group do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from como.analysis.burden import burden_from
from como.i18n import _
from como.problems import Problem
from como.project import Project, Row, Scenario
from como.project.frozen import unchecked
from como.project.interventions import INTERVENTIONS
from como.project.units import Unit
from como.workshops.rules import Rules

Levels = dict[str, float]  # The value of each measure in one round.
Decisions = dict[int, Levels]  # By round, from 0. A round without any carries on as before.
MOST_ENTRY_ROWS = 300


class GroupRecord(NamedTuple):
    """What one group has submitted. The screen and the database call it an entry."""

    id: int
    name: str
    has_submitted: bool  # In the round that is open.
    scenario: Scenario | None  # None while results are hidden, like the decisions.
    decisions: Decisions | None
    sent: int  # Orders the group's submissions.


@dataclass(frozen=True)
class Workshop:
    room: str
    code: str | None
    project: Project  # With the baseline alone. In rounds it is a secret until the debrief.
    question: str
    decisions_from: date
    rules: Rules
    round: int  # From 0. It equals the number of rounds when all are played.
    hidden: bool
    closed: bool
    version: int
    is_facilitator: bool
    entries: tuple[GroupRecord, ...]
    own: GroupRecord | None  # The asking group's, never hidden.

    @property
    def first_day(self) -> int:
        """Of the decisions, counted from the start of the run."""
        return (self.decisions_from - self.project.start).days

    @property
    def is_played_out(self) -> bool:
        return 0 < self.rules.rounds <= self.round

    def scenario(self, name: str, rows: Sequence[Row]) -> Scenario:
        """A group chooses policies from the given day on. The past and the virus are fixed."""

        def is_fixed(row: Row) -> bool:
            return not INTERVENTIONS[row.intervention].is_policy

        fixed = [row for row in self.ahead() if is_fixed(row)]
        until = self.decisions_from - timedelta(days=1)
        return Scenario(
            name=name,
            rows=(*(row for row in rows if not is_fixed(row)), *fixed),
            follows_baseline_until=until,
        )

    def ahead(self) -> list[Row]:
        """The baseline's rows from the first decision on."""
        first = self.decisions_from
        return [
            unchecked(row, start=max(row.start, first))
            for row in self.project.scenarios[0].rows
            if row.end >= first
        ]

    def for_a_group(self) -> Project:
        """The baseline, and the group's own entry or the baseline's plans to start from."""
        assert not self.rules.rounds
        limits = self.rules.limits or {}
        plans = [
            row.replace(value=min(row.value, limits.get(row.intervention, row.value)))
            for row in self.ahead()
        ]
        return self.with_entry(
            (self.own and self.own.scenario) or self.scenario(_("Our group"), plans)
        )

    def with_entry(self, scenario: Scenario, checked: Project | None = None) -> Project:
        """A phone's own project has passed its checks, and is most often the same."""
        scenarios = (*self.project.scenarios, scenario)
        if checked is not None and checked == unchecked(self.project, scenarios=scenarios):
            return checked
        return self.project.replace(scenarios=scenarios)

    def burden(self, scenario: Scenario) -> float:
        return burden_from(self.project, scenario, self.first_day)

    def broken_rules(self, scenario: Scenario) -> list[Problem]:
        if len(scenario.rows) > MOST_ENTRY_ROWS:
            remedy = _("Use {limit} or less.").format(limit=MOST_ENTRY_ROWS)
            return [Problem("error", scenario.name, _("There are too many rows."), remedy)]
        if any(row.trigger for row in scenario.rows):
            return [
                Problem(
                    "error",
                    scenario.name,
                    _("A workshop has no triggers."),
                    _("Give the row dates."),
                )
            ]
        return [*self._outside_limits(scenario), *self.over_budget(self.burden(scenario))]

    def _outside_limits(self, scenario: Scenario) -> Iterator[Problem]:
        if (limits := self.rules.limits) is None:
            return
        planned = self.ahead()
        for name, kind in INTERVENTIONS.items():
            own, given = (
                {row for row in rows if row.intervention == name}
                for rows in (scenario.rows, planned)
            )
            if name not in limits and own != given:
                cause = _("This measure cannot be changed in this workshop.")
                yield Problem("error", _(kind.label), cause, _("Undo your change to it."))
            elif (
                name in limits
                and (most := max((row.value for row in own), default=0)) > limits[name]
            ):
                cause = _("{value} is too high.").format(value=kind.unit.show(most))
                remedy = _("Use {limit} or less.").format(limit=kind.unit.show(limits[name]))
                yield Problem("error", _(kind.label), cause, remedy)

    def over_budget(self, burden: float) -> Iterator[Problem]:
        if self.rules.budget is not None and round(burden) > self.rules.budget:
            cause = _("The burden is {burden}, but the budget is {budget}.").format(
                burden=Unit.DAYS.show(round(burden)), budget=Unit.DAYS.show(self.rules.budget)
            )
            yield Problem("error", _("Budget"), cause, _("Use weaker or shorter restrictions."))
