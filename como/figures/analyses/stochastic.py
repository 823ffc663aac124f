"""Words and a colour that the two stochastic models share."""

from como.aliases import Array
from como.figures.chart import (
    PART_COLOURS,
)
from como.i18n import _, format_number, format_range, format_value

OWN_COLOUR = PART_COLOURS[3]


def with_range(low: str, middle: str, high: str) -> str:
    between = format_range(low, high)
    return middle if low == high else f"{middle} ({between})"


def ranged(edges: Array) -> str:
    return with_range(*map(format_number, edges))


def runs_and_seed(runs: int, percentile: float, seed: int) -> str:
    text = _("Medians of {runs} runs, with the range that holds {width}% of them.")
    return (
        text.format(runs=format_value(runs), width=format_value(100 - 2 * percentile))
        + " "
        + _("Seed: {seed}.").format(seed=seed)
    )
