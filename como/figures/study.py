"""What charts and sentences are drawn from: a project, its scenarios' outcomes, and a view."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cache, cached_property
from typing import Any

from como.aliases import Array
from como.analysis.calibration.account import Account, account_of
from como.analysis.future import has_future, in_other_future
from como.analysis.observations import (
    Agreement,
    agreement,
    day_of,
    last_report,
    on_run_days,
    reported_span,
)
from como.analysis.outcome import Outcome, Spread
from como.analysis.ranges import Ranges, has_ranges
from como.analysis.runs import cached_outcome
from como.catalogue import ANALYSES, part
from como.figures.chart import Marker, Series, Style, scenario_colour
from como.figures.sections import Section
from como.figures.view import View
from como.i18n import _
from como.model.notices import with_another_past
from como.model.triggers import has_triggers, with_fired
from como.project import Project
from como.project.baseline_rows import may_differ
from como.project.frozen import unchecked
from como.project.series import MODELLED, OBSERVED_SERIES

_PAST_IN_SIGHT = timedelta(days=90)


@dataclass(frozen=True)
class Study:
    project: Project
    outcome: Callable[[int], Outcome]  # By the scenario's place; called only for those needed.
    view: View
    # The latest finding of each analysis that still holds for this project, by the analysis's name.
    findings: Mapping[str, Any] = field(default_factory=dict)
    outdated: frozenset[str] = frozenset()  # Analyses that were run before the project changed.
    single_run: Callable[[Project, int], Outcome] = cached_outcome
    awaits_ranges: bool = False  # Some are being worked out in the background.
    is_dragged: bool = False  # It is shown only for a moment.
    _sections: dict[str, Section | None] = field(default_factory=dict, init=False)

    def valid_index(self, index: int) -> int:
        return index if 0 <= index < len(self.project.scenarios) else 0

    @property
    def reference(self) -> int:
        return self.valid_index(self.view.reference)

    @property
    def shown(self) -> Sequence[int]:
        everyone = range(len(self.project.scenarios))
        return [index for index in everyone if index not in self.view.hidden] or [0]

    @property
    def side_by_side(self) -> bool:
        return self.view.arrangement == "side_by_side"

    @cached_property
    def reported(self) -> dict[str, Array]:
        """Each observed series on the days of the run."""
        return {name: on_run_days(self.project, name) for name in OBSERVED_SERIES}

    @cached_property
    def observed_days(self) -> tuple[int, int] | None:
        return reported_span(self.reported)

    @property
    def baseline(self) -> Outcome:
        return self.outcome(0)

    @property
    def lacks_ranges(self) -> bool:
        return has_ranges(self.project) and self.baseline.runs == 1 and not self.awaits_ranges

    @cached_property
    def apart(self) -> list[int]:
        """The scenarios with another past than the baseline's."""
        return with_another_past(self.project)

    @cached_property
    def dated_baseline(self) -> Project:
        """The project with its baseline alone, and with the rows that its triggers gave."""
        baseline = self.project.scenarios[0]
        if has_triggers(self.project, baseline):
            baseline = with_fired(baseline, [each.row for each in self.outcome(0).fired])
        return unchecked(self.project, scenarios=(baseline,))

    @cached_property
    def single(self) -> "Study":
        """Without bands."""
        return self._of_single_runs(self.project)

    @cached_property
    def other_future(self) -> "Study | None":
        if not has_future(self.project):
            return None
        return self._of_single_runs(in_other_future(self.project))

    def _of_single_runs(self, project: Project) -> "Study":
        return plain_study(project, {}, self.view, single_run=self.single_run)

    @cached_property
    def account(self) -> Account:
        return account_of(self.project, self.baseline)

    def match(self, series: str) -> Agreement | None:
        """Of the baseline, over the reports that it was calibrated to, or else over all."""
        until = self.project.calibrated_until or self.project.end
        days = max(0, (until - self.project.start).days + 1)
        return agreement(self.reported[series][:days], self.baseline.series[MODELLED[series]])

    @cached_property
    def last_report(self) -> date | None:
        return last_report(self.project)

    @property
    def marker(self) -> Marker | None:
        if self.last_report is None:
            return None
        days = self.observed_days
        has_later = days and day_of(self.project, days[1]) > self.last_report
        return Marker(self.last_report, _("Last report used") if has_later else _("Last report"))

    @property
    def compared_period(self) -> tuple[date, date]:
        """Earlier waves would flatten the days that are counted, so little of the past is shown."""
        return max(self.project.start, self.counted_from - _PAST_IN_SIGHT), self.project.end

    @property
    def counted_from(self) -> date:
        """The first day of the totals."""
        if self.view.totals == "ahead" and self.last_report:
            return self.last_report + timedelta(days=1)
        return self.project.start

    def counted(self, index: int) -> Outcome:
        """With the totals of the days that the reader has chosen."""
        first_day = (self.counted_from - self.project.start).days
        return self.outcome(index).ahead(first_day) if first_day else self.outcome(index)

    def compared(self) -> tuple[list[Outcome], Outcome]:
        """The counted outcomes that are shown, and the reference, which may be one of them."""
        outcomes = {index: self.counted(index) for index in (*self.shown, self.reference)}
        return [outcomes[index] for index in self.shown], outcomes[self.reference]

    @cached_property
    def calibration_period(self) -> tuple[date, date]:
        days = self.observed_days if self.view.period == "observed" else None
        if days is None:
            return self.project.start, self.project.end
        return self.project.start, day_of(self.project, min(days[1] + 7, self.project.last_day))

    @cached_property
    def at_stake(self) -> "Study":
        """Counted over the days in which the scenarios can differ."""
        compared = {self.reference, *self.shown}
        is_past_shared = self.project.calibrated_days and compared.isdisjoint(self.apart)
        return self.with_view(totals="ahead" if is_past_shared else "whole")

    @property
    def has_policies(self) -> bool:
        baseline, *others = self.project.scenarios
        return any(may_differ(each, baseline) for each in others)

    @property
    def for_the_answer(self) -> "Study":
        """Of the baseline alone, until there is a policy."""
        others = tuple(range(1, len(self.project.scenarios)))
        return self if self.has_policies else self.with_view(reference=0, hidden=others)

    @property
    def outcomes(self) -> list[Outcome]:
        """With the same runs, so all are single while any waits for its own."""
        outcomes = [self.outcome(index) for index in range(len(self.project.scenarios))]
        is_alike = len({each.runs for each in outcomes}) == 1
        return outcomes if is_alike else [each.own for each in outcomes]

    def finding(self, name: str) -> Any:
        if name in self.findings:
            return self.findings[name]
        return part(ANALYSES[name].presenter).at_once(self) if name in ANALYSES else None

    def section(self, name: str) -> Section | None:
        if name not in self._sections:
            finding, analysis = self.finding(name), ANALYSES[name]
            self._sections[name] = (
                None
                if finding is None
                else part(analysis.presenter).section(analysis, self, finding)
            )
        return self._sections[name]

    def with_view(self, **choices: object) -> "Study":
        return replace(self, view=self.view.replace(**choices))

    def curve(self, index: int, name: str, label: str = "", style: Style = "line") -> Series:
        """One daily series of one scenario, in its colour and with its band."""
        outcome = self.outcome(index)
        return Series(
            label or outcome.name,
            self.project.start,
            outcome.series[name],
            scenario_colour(index),
            style,
            outcome.bands.get(name),
        )

    def fitted(self, name: str, label: str = "", style: Style = "line") -> Series:
        return self.curve(0, name, label, style)


def plain_study(
    project: Project,
    findings: Mapping[str, Any],
    view: View | None = None,
    outdated: frozenset[str] = frozenset(),
    single_run: Callable[[Project, int], Outcome] = cached_outcome,
    spreads: Mapping[int, Spread] = {},
) -> Study:
    """With the runs of the uncertainty analysis if it is among the findings, or else with these."""

    @cache
    def outcome(index: int) -> Outcome:
        if "uncertainty" in findings:
            many: Outcome = findings["uncertainty"].outcomes[index]
            return many
        own = single_run(project, index)
        return own.with_spread(spreads[index]) if index in spreads else own

    return Study(project, outcome, view or View(), findings, outdated, single_run)


def ranged_study(project: Project, view: View | None = None) -> Study:
    """With the ranges that the screen would show, worked out here and now."""
    spreads = Ranges().of_every_scenario(project) if has_ranges(project) else ()
    return plain_study(project, {}, view, spreads=dict(enumerate(spreads)))
