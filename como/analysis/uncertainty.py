"""Many runs with different draws, summed up as a median and a band."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from datetime import timedelta
from functools import partial
from tempfile import TemporaryFile
from typing import IO

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.draws import Draws, draws_for
from como.analysis.observations import last_report
from como.analysis.outcome import (
    Outcome,
    capacity_of,
    outcome_of,
    series_of,
    totals_of,
    totals_since,
)
from como.i18n import _
from como.model.results import COLUMNS
from como.model.simulation import simulate
from como.problems import bad_input
from como.project import Project
from como.project.parameters import PARAMETERS

Totals = Mapping[str, float | Array]

_RUNS_A_TASK = 20
_PARTS_FOR_THE_PAST = 2  # Drawing it takes about as long as running so many scenarios.
_MOST_IN_MEMORY = 400_000_000  # Bytes of daily series. More than this wait in a temporary file.


def _run_draws(
    source: Draws, scenario: str, first_ahead: int, draws: Sequence[object]
) -> tuple[Array, list[Totals], list[Totals]]:
    """series × runs × days; then each run's totals, in all and from day `first_ahead`."""
    daily = np.empty(0)
    totals: list[Totals] = []
    ahead: list[Totals] = []
    for at, draw in enumerate(draws):
        result = source.run(scenario, draw)
        series, capacity = series_of(result), capacity_of(result)
        if not at:
            daily = np.empty((len(series), len(draws), len(series["doses"])))
        daily[:, at] = list(series.values())
        totals.append(totals_of(result, series, capacity))
        ahead.append(totals_since(first_ahead, series, capacity) if first_ahead else totals[-1])
    return daily, totals, ahead


class _BlockOnDisk:
    """What `_run_draws` gave, added to a file and read back one series at a time."""

    def __init__(self, file: IO[bytes], daily: Array) -> None:
        self._file, self._start = file, file.tell()
        self._size, self._shape = daily[0].nbytes, daily[0].shape
        file.write(daily.data)

    def __getitem__(self, series: int) -> Array:
        self._file.seek(self._start + series * self._size)
        return np.frombuffer(self._file.read(self._size)).reshape(self._shape)


def _over_runs(totals: Sequence[Totals]) -> dict[str, Array]:
    return {name: np.array([each[name] for each in totals]) for name in totals[0]}


def check_runs(runs: float, seed: int) -> int:
    low, high = PARAMETERS["runs"].allowed
    if not low <= runs <= high:
        cause = _("The number of runs cannot be {runs}.").format(runs=runs)
        raise bad_input(_("Uncertainty"), cause, _("Ask for 1 to 10,000."))
    if not isinstance(seed, int | np.integer) or seed < 0:
        cause = _("{seed} is not a seed.").format(seed=seed)
        raise bad_input(_("Uncertainty"), cause, _("Use a whole number, 0 or more."))
    return round(runs)


def uncertain_outcomes(
    project: Project,
    runs: int | None = None,
    seed: int = 0,
    progress: Progress = no_progress,
    scenarios: Sequence[str] = (),
) -> list[Outcome]:
    """Of every scenario, or of those named. `runs` defaults to the project's own number. With one
    run nothing is varied."""
    count = check_runs(project.parameters.runs if runs is None else runs, seed)
    names = scenarios or [each.name for each in project.scenarios]
    plain = [outcome_of(simulate(project, name)) for name in names]
    if count == 1:
        return plain
    source, first = draws_for(project), _PARTS_FOR_THE_PAST * bool(project.calibrated_days)
    parts = first + len(plain)
    draws = source.take(count, seed, lambda share: progress(share * first / parts))
    return [
        replace(_summed_up(project, each, source, draws, part_of(progress, at, parts)), seed=seed)
        for at, each in enumerate(plain, first)
    ]


def _summed_up(
    project: Project, plain: Outcome, source: Draws, draws: Sequence[object], progress: Progress
) -> Outcome:
    tasks = [draws[first : first + _RUNS_A_TASK] for first in range(0, len(draws), _RUNS_A_TASK)]
    days, totals, ahead = project.last_day + 1, [], []
    past = (last_report(project) or project.start - timedelta(days=1)) - project.start
    run_draws = partial(_run_draws, source, plain.name, past.days + 1)
    percentiles = [plain.percentile, 50, 100 - plain.percentile]
    series, bands = {}, {}
    size = 8 * days * len(draws) * len(plain.series)
    blocks: list[Array | _BlockOnDisk] = []
    with TemporaryFile() if size > _MOST_IN_MEMORY else nullcontext() as file:
        for daily, in_all, later in run_batch(run_draws, tasks, progress):
            blocks.append(_BlockOnDisk(file, daily) if file else daily)
            totals += in_all
            ahead += later
        for index, name in enumerate(plain.series):
            by_run = np.concatenate([block[index] for block in blocks])
            low, series[name], high = _percentiles(by_run, percentiles)
            bands[name] = low, high
    return replace(
        plain,
        series=series,
        totals=_over_runs(totals),
        bands=bands,
        totals_ahead=_over_runs(ahead),
    )


def _percentiles(runs_by_day: Array, percentiles: Sequence[float]) -> Array:
    """Day by day, over the runs that have a value; blank where most have none."""
    ordered = np.sort(np.ascontiguousarray(runs_by_day.T), axis=1)  # Blanks sort last.
    counts = np.count_nonzero(~np.isnan(ordered), axis=1)
    ranks = np.outer(np.array(percentiles) / 100, np.maximum(counts - 1, 0))
    days = np.arange(len(ordered))
    below = ordered[days, np.floor(ranks).astype(int)]
    above = ordered[days, np.ceil(ranks).astype(int)]
    return np.where(2 * counts > len(runs_by_day), below + (above - below) * (ranks % 1), np.nan)


def bands(
    project: Project, scenario: str = "baseline", *, runs: int, seed: int = 0
) -> pd.DataFrame:
    """Run one scenario many times, and give the median and the band of each daily result.

    The runs of a calibrated project agree with its reports. Otherwise some parameters are varied at
    random, as in the CoMo app.

    Args:
        project: The project.
        scenario: Its name. "baseline" and "hypothetical" also mean the first two.
        runs: From 1 to 10,000.
        seed: The same seed gives the same runs.

    Returns:
        A DataFrame by date. Its "low", "median" and "high" each have the columns of `Result.daily`.

    Example:
        found = como.bands(como.example("training"), "baseline", runs=20)
        print(found["high"]["predicted_reported"].max())
    """
    (outcome,) = uncertain_outcomes(project, runs, seed, scenarios=[scenario])
    dates = pd.date_range(project.start, project.end, name="date")
    edges = enumerate(("low", "median", "high"))
    columns = {(edge, name): outcome.edges(name)[at] for at, edge in edges for name in COLUMNS}
    return pd.DataFrame(columns, dates)
