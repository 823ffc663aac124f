"""What the charts are drawn from: a project, the outcomes of its scenarios, and how to view them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal

from como.analysis.observations import day_of, observed_days
from como.analysis.outcome import Outcome
from como.figures.chart import SCENARIO_COLOURS, Figure, Series, Style
from como.project import Project
from como.project.frozen import Frozen


class View(Frozen):
    """A reader's choices. They change what is shown, never a result."""

    scenario: int = 0  # The one being edited.
    reference: int = 0  # The one that others are compared with.
    hidden: tuple[int, ...] = ()
    arrangement: Literal["overlaid", "side_by_side"] = "overlaid"
    period: Literal["observed", "whole"] = "observed"
    log: bool = False
    weekly_mean: bool = True
    care: Literal["ward_beds", "icu_beds", "ventilators"] = "ward_beds"
    cost_scope: Literal["cost_total", "cost_hospital", "cost_vaccination"] = "cost_total"


@dataclass(frozen=True)
class Study:
    project: Project
    outcome: Callable[[int], Outcome]  # By the scenario's place; called only for those needed.
    view: View
    # The latest finding of each analysis that still holds for this project, by the analysis's name.
    findings: Mapping[str, Any] = field(default_factory=dict)

    def valid_index(self, index: int) -> int:
        return index if 0 <= index < len(self.project.scenarios) else 0

    @property
    def shown(self) -> Sequence[int]:
        everyone = range(len(self.project.scenarios))
        return [index for index in everyone if index not in self.view.hidden] or [0]

    @property
    def side_by_side(self) -> bool:
        return self.view.arrangement == "side_by_side"

    @property
    def calibration_period(self) -> tuple[date, date] | None:
        days = observed_days(self.project) if self.view.period == "observed" else None
        if days is None:
            return None
        return self.project.start, day_of(self.project, min(days[1] + 7, self.project.last_day))

    @property
    def outcomes(self) -> list[Outcome]:
        return [self.outcome(index) for index in range(len(self.project.scenarios))]

    def with_view(self, **choices: object) -> "Study":
        return replace(self, view=self.view.replace(**choices))

    def curve(self, index: int, name: str, label: str = "", style: Style = "line") -> Series:
        """One daily series of one scenario, in its colour and with its band."""
        outcome = self.outcome(index)
        return Series(
            label or outcome.name,
            self.project.start,
            outcome.series[name],
            SCENARIO_COLOURS[index],
            style,
            outcome.bands.get(name),
        )


Drawing = Callable[[Study], Figure]

# To add a chart, write a function under @chart and put its name on a page.
CHARTS: dict[str, Drawing] = {}


def chart(draw: Drawing) -> Drawing:
    CHARTS[draw.__name__] = draw
    return draw
