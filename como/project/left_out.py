"""Reports that stay in the project, but that no fit uses."""

from collections.abc import Sequence
from datetime import date
from typing import Literal

from como.project.frozen import Frozen

# The user's own choice, or what a calibration took the newest reports for.
Reason = Literal["chosen", "incomplete", "backlog", "stopped"]


class LeftOut(Frozen):
    series: str
    first: date
    last: date
    reason: Reason = "chosen"
    is_overruled: bool = False  # The user says that these reports are right, so they are used.

    def overlaps(self, other: "LeftOut") -> bool:
        return self.series == other.series and self.first <= other.last and other.first <= self.last


def toggled(left_out: Sequence[LeftOut], report: LeftOut) -> list[LeftOut]:
    """With one report left out if it was used, and used if it was left out. What a calibration
    doubted goes as a whole."""
    if not any(report.overlaps(each) for each in left_out):
        return [*left_out, report]
    return [
        each.replace(is_overruled=not each.is_overruled) if report.overlaps(each) else each
        for each in left_out
        if not (report.overlaps(each) and each.reason == "chosen")
    ]
