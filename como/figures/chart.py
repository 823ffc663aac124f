"""What a chart shows, apart from how it is drawn."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from como.aliases import Array

# Okabe and Ito's colours, then Paul Tol's, for colour-blind eyes; in order of contrast on white.
SCENARIO_COLOURS = (
    *("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"),
    *("#332288", "#882255", "#999933", "#117733", "#AA4499", "#663300"),
    *("#44AA99", "#444444"),  # For a workshop's board.
)
INK, GREY = "#1F2933", "#66727F"
# For parts of a whole, where the colour must not be taken for a scenario's.
PART_COLOURS = (
    "#2B4257",
    "#5F7F99",
    "#A3BCD0",
    "#7A4419",
    "#B9834F",
    "#E3C49B",
    "#8C8C8C",
    "#D5D5D5",
)

_WIDEST_BAND = 4  # Times the highest curve. The rest of a band leaves the picture.
_HIGHEST_FAINT = 1.25  # Likewise.
_HEADROOM = 1.04

Style = Literal[
    "line", "dotted", "faint", "limit", "steps", "dots", "crosses", "bars", "area", "points"
]


@dataclass(frozen=True)
class Series:
    label: str
    x: date | Sequence[date] | Sequence[str] | Sequence[float]  # One date: daily from then on.
    y: Array
    colour: str
    style: Style = "line"
    band: tuple[Array, Array] | None = None
    panel: str = ""  # Series with the same panel share a plot; all panels share their axes.
    listed_under: str = ""  # Another series' label, to keep this one out of the legend.
    underneath: bool = False  # Drawn wider, to stay visible where another curve lies on it.
    tag: str = ""  # Written in a single point.
    is_ringed: bool = False


class Marker(NamedTuple):
    """An upright line on one day."""

    day: date
    label: str

    def is_early_in(self, period: tuple[date, date]) -> bool:
        """Then its label has room after the line."""
        return self.day - period[0] < 0.6 * (period[1] - period[0])


@dataclass(frozen=True)
class Chart:
    title: str
    unit: str
    series: Sequence[Series]
    x_title: str = ""
    log: bool = False
    x_range: tuple[date, date] | None = None
    decimals: int = 0
    horizontal: bool = False  # For bars with long labels.
    stacked: bool = False
    from_zero: bool = True
    own_scales: bool = False  # For panels that show different things.
    y_most: float = math.inf  # Curves above this leave the picture.
    empty: str = ""  # Said in place of a chart that has no series.
    marker: Marker | None = None
    selected: tuple[date, date] | None = None  # Days that are being edited.
    strip: bool = False  # Wide and low, with its legend on the line of its title.
    compact: bool = False  # For a phone: narrow margins, and dates without their year.

    @property
    def panels(self) -> list[str]:
        return list(dict.fromkeys(series.panel for series in self.series)) or [""]


@dataclass(frozen=True)
class HeatMap:
    title: str
    unit: str
    x: Sequence[str] | Sequence[float]
    y: Sequence[str] | Sequence[float]
    values: Array  # A row for each y.
    x_title: str
    y_title: str
    decimals: int = 0
    scale: tuple[float, float] | None = None  # For several maps that are read against each other.

    @property
    def colours(self) -> tuple[tuple[str, str, str], float, float]:
        """Three shades and the values at their ends; centred on zero if both signs occur."""
        low, high = self.scale or (float(np.nanmin(self.values)), float(np.nanmax(self.values)))
        if low < -0.01 * high and high > 0:
            return ("#B35806", "#F7F7F7", "#0B5C96"), -max(-low, high), max(-low, high)
        return ("#F3F7FA", "#6BA3C7", "#0B3558"), low, high


@dataclass(frozen=True)
class Bar:
    lane: str
    first: date
    last: date  # Included.
    text: str
    strength: float  # From 0 to 1.
    row: int | None = None  # Its place in the scenario.
    is_armed: bool = False  # These are only the days on which a trigger may fire.


@dataclass(frozen=True)
class Timeline:
    title: str
    bars: Sequence[Bar]
    colour: str
    x_range: tuple[date, date]
    empty: str = ""
    marker: Marker | None = None
    under_charts: bool = False  # With its labels on the bars, so that the dates line up.

    @property
    def lanes(self) -> list[str]:
        return list(dict.fromkeys(bar.lane for bar in self.bars))

    def shade(self, bar: Bar) -> str:
        if bar.is_armed:
            return "#E7EBEF"
        return _tint(self.colour, 0.18 + (0.3 if self.under_charts else 0.82) * bar.strength)


Figure = Chart | HeatMap | Timeline


def scenario_colour(index: int) -> str:
    """A workshop's board has more entries than colours. The baseline's is never used again."""
    return SCENARIO_COLOURS[1 + (index - 1) % (len(SCENARIO_COLOURS) - 1) if index else 0]


@lru_cache(maxsize=1024)
def _tint(colour: str, strength: float) -> str:
    """The colour mixed with white."""
    channels = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#" + "".join(f"{round(255 - strength * (255 - each)):02X}" for each in channels)


def x_values(series: Series) -> Sequence[date] | Sequence[str] | Sequence[float]:
    if isinstance(series.x, date):
        return [date.fromordinal(series.x.toordinal() + day) for day in range(len(series.y))]
    return series.x


def highest(values: Array) -> float:
    """Of those that are not blank, and at least 0."""
    return float(np.fmax.reduce(values, axis=None, initial=0))


def y_limits(chart: Chart) -> tuple[float, float] | None:
    """The range to show, where the drawing library's own would mislead.

    It would fit the whole run though only part is in view, run a log scale down to a millionth of
    a person, and flatten the curves under a capacity line or a band that is far above them.
    """
    if chart.stacked or chart.own_scales or not any(isinstance(s.x, date) for s in chart.series):
        return None
    lines = bands = limits = faint = lowest = 0.0
    for series in chart.series:
        days = slice(None)
        if chart.x_range and isinstance(series.x, date):
            first, last = ((day - series.x).days for day in chart.x_range)
            days = slice(max(first, 0), last + 1)
        edges = [each[days] for each in (series.y, *(series.band or ()))]
        tops = list(map(highest, edges))
        if series.style == "faint":
            faint = max(faint, *tops)
            continue
        if series.style == "limit":
            limits = max(limits, *tops)
        else:
            lines, bands = max(lines, tops[0]), max(bands, *tops)
        lowest = min(lowest, *(np.fmin.reduce(each, initial=0) for each in edges))
    if not chart.log:
        bands, faint = min(bands, _WIDEST_BAND * lines), min(faint, _HIGHEST_FAINT * lines)
    top = max(bands, faint)
    top = max(top, limits) if chart.log or limits <= 20 * top else top
    top = max(min(top, chart.y_most), 1)
    lowest = max(lowest, -0.1 * top)  # One large correction must not take half of the picture.
    return (
        (0.5, _rounded_up(2 * top)) if chart.log else (1.06 * lowest, _rounded_up(_HEADROOM * top))
    )


def _rounded_up(value: float) -> float:
    """So that an axis stays as it is after a small change."""
    size = 10.0 ** math.floor(math.log10(value))
    return size * next(
        step for step in (1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8, 10.1) if step * size >= value
    )


def with_band_of(chart: Chart, colour: str) -> Chart:
    """One scenario's band alone. The curves keep their scale, whether or not it has come."""
    if not any(each.band for each in chart.series):
        return chart
    bare = replace(chart, series=[replace(each, band=None) for each in chart.series])
    series = [own if own.colour == colour else replace(own, band=None) for own in chart.series]
    if chart.log or (limits := y_limits(bare)) is None:
        return replace(chart, series=series)
    return replace(chart, series=series, y_most=min(chart.y_most, limits[1] / _HEADROOM - 1e-9))
