"""The project's stretches and its next wave, laid on the days of a run."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from operator import attrgetter

import numpy as np
from numpy.typing import ArrayLike

from como.aliases import Array
from como.project import Project, Stretch, Wave
from como.project.remembering import remembered
from como.project.stretches import CURVES

_BEFORE = Stretch(start=date.min)  # Nothing acts before the first stretch.


def first_days(project: Project) -> list[int]:
    """On which a curve may change. Counted from the start of the run, which some may precede."""
    changes: list[Stretch | Wave] = [*project.stretches, *filter(None, [project.next_wave])]
    return [(each.start - project.start).days for each in changes]


def stretch_on(project: Project, day: date) -> Stretch:
    return stretch_among(project.stretches, day)


def stretch_among(stretches: Sequence[Stretch], day: date) -> Stretch:
    after = bisect_right(stretches, day, key=lambda each: each.start)
    return stretches[after - 1] if after else _BEFORE


def curve_on(project: Project, curve: str, days: ArrayLike) -> Array:
    """One of CURVES on these days, without the next wave; NaN where it is blank."""
    starts, curves = _as_arrays(project.stretches)
    return curves[curve][np.searchsorted(starts - project.start.toordinal(), days, "right")]


@remembered
def _as_arrays(stretches: Sequence[Stretch]) -> tuple[Array, dict[str, Array]]:
    rows = np.array(list(map(attrgetter(*CURVES), (_BEFORE, *stretches))), dtype=float)
    starts = np.array([each.start.toordinal() for each in stretches], dtype=int)
    return starts, dict(zip(CURVES, rows.T, strict=True))


def wave_on(project: Project, value: str, days: ArrayLike, before: float = 1) -> Array:
    """One of WAVE_VALUES on these days."""
    if (wave := project.next_wave) is None:
        return np.full(np.shape(days), float(before))
    return np.where(np.less(days, (wave.start - project.start).days), before, getattr(wave, value))


def curve_with_wave(project: Project, curve: str, days: ArrayLike) -> Array:
    """Transmission or severity."""
    return curve_on(project, curve, days) * wave_on(project, curve, days)


def normal_transmission(project: Project) -> float:
    """The highest that the calibration found. It stands for life without any care."""
    last = project.calibrated_until or date.min
    return max((each.transmission for each in project.stretches if each.start <= last), default=1)
