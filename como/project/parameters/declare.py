"""How a parameter is declared. Validation, sliders, the workbook and the docs derive from this."""

import math
from dataclasses import dataclass
from typing import Any

from pydantic import Field

from como.project.units import Unit

# The fixed solver's step is 0.05 day; a stage shorter than two steps overshoots below zero.
SHORTEST_DAYS = 0.1
_DAYS_IN = {Unit.DAYS: 1, Unit.WEEKS: 7, Unit.YEARS: 365}


@dataclass(frozen=True)
class Parameter:
    key: str  # In CoMo workbooks.
    default: float
    label: str
    help: str
    unit: Unit
    usual: tuple[float, float]  # The slider's range. A value outside it gets a notice.
    allowed: tuple[float, float]  # What the equations can take.
    step: float
    uncertain: bool = False  # Varied between uncertainty runs.
    any_size: bool = False  # Scales with the country, so no value is unusual.
    name: str = ""
    group: str = ""

    @property
    def is_duration(self) -> bool:
        return self.unit in _DAYS_IN and self.allowed[0] > 0


def number(
    key: str,
    default: float,
    label: str,
    help: str,
    *,
    usual: tuple[float, float],
    step: float,
    unit: Unit = Unit.NONE,
    allowed: tuple[float, float] = (0, math.inf),
    uncertain: bool = False,
    any_size: bool = False,
) -> Any:
    field: Any = Field(default=float(default))
    field.metadata.append(
        Parameter(key, default, label, help, unit, usual, allowed, step, uncertain, any_size)
    )
    return field


def share(
    key: str, default: float, label: str, help: str, *, usual_up_to: float = 100, **more: Any
) -> Any:
    """A percentage of a whole, so never above 100."""
    limits: dict[str, Any] = {"usual": (0, usual_up_to), "allowed": (0, 100), "step": 0.5}
    return number(key, default, label, help, unit=Unit.PERCENT, **(limits | more))


def relative(key: str, default: float, label: str, help: str, **more: Any) -> Any:
    """A percentage of something else, which it may exceed."""
    return share(key, default, label, help, allowed=(0, math.inf), **more)


def duration(
    key: str, default: float, label: str, help: str, *, unit: Unit = Unit.DAYS, **more: Any
) -> Any:
    shortest = SHORTEST_DAYS if unit is Unit.DAYS else 0.01
    limits: dict[str, Any] = {"allowed": (shortest, math.inf), "step": 0.5}
    return number(key, default, label, help, unit=unit, **(limits | more))
