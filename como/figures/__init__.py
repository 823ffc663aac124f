"""Results in, charts out. A chart is a plain value that plotly, matplotlib or a table can show."""

from como.figures import (
    allocation,
    board,
    calibration,
    comparison,
    inputs,
    other_models,
    sweeps,
    trust,
    value,
)
from como.figures.study import CHARTS

__all__ = [
    "CHARTS",
    "allocation",
    "board",
    "calibration",
    "comparison",
    "inputs",
    "other_models",
    "sweeps",
    "trust",
    "value",
]
