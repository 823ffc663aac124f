"""What differs from one uncertainty run to the next. Every scenario gets the same draws."""

from collections.abc import Sequence
from typing import Any, Protocol

from como.analysis.batches import Progress
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.draws.noise import NoiseDraws
from como.model.run import Run
from como.project import Project


class Draws(Protocol):
    def take(self, runs: int, seed: int, progress: Progress) -> Sequence[Any]:
        """More runs extend the same draws."""

    def families(self, runs: int) -> list[range]:
        """The numbers of the draws, in groups that are quickest to run together."""

    def extremes(self) -> dict[str, tuple[Any, Any]]:
        """For each source of uncertainty, the draws in which it alone is low, and high."""

    def plain(self) -> Any:
        """The draw that changes nothing."""

    def run(self, scenario: str, draw: Any) -> Run: ...


def draws_for(project: Project) -> Draws:
    return CalibratedDraws(project) if project.calibrated_days else NoiseDraws(project)
