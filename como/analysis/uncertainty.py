"""Many runs with different draws, summed up as a band and a median."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain
from tempfile import TemporaryFile, gettempdir
from typing import IO, Any, NamedTuple

import numpy as np
import pandas as pd

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.costs import Use, running_costs, use_in
from como.analysis.draws import Draws, draws_for
from como.analysis.observations import last_report
from como.analysis.outcome import (
    Outcome,
    Spread,
    capacity_of,
    outcome_of,
    series_of,
    totals_of,
    totals_since,
)
from como.i18n import _
from como.model.counting import COLUMNS
from como.model.simulation import solve
from como.problems import bad_input
from como.project import Project
from como.project.multiplying import with_multiplied
from como.project.parameters import PARAMETERS

Totals = Mapping[str, float | Array]

_PARTS_FOR_THE_PAST = 2  # Drawing it takes about as long as running so many scenarios.
_MOST_IN_MEMORY = 400_000_000  # Bytes of daily series. More than this wait in a temporary file.


class Usage(NamedTuple):
    """Enough of one run to work out its costs at other prices."""

    use: Use
    price_factors: Mapping[str, float]


class _Block(NamedTuple):
    """Some runs of one scenario."""

    names: list[str]
    daily: Array  # series × runs × days.
    totals: list[Totals]
    ahead: list[Totals]  # After the last report.
    usage: list[Usage]


def _run_draws(
    source: Draws, scenario: str, first_ahead: int, with_usage: bool, draws: Sequence[Any]
) -> _Block:
    block = _Block([], np.empty(0), [], [], [])
    for at, draw in enumerate(draws):
        run = source.run(scenario, draw)
        series, capacity = series_of(run), capacity_of(run)
        if not at:
            daily = np.empty((len(series), len(draws), len(series["doses"])))
            block = block._replace(names=list(series), daily=daily)
        np.stack(list(series.values()), out=block.daily[:, at])
        block.totals.append(totals := totals_of(run, series, capacity))
        block.ahead.append(totals_since(first_ahead, series, capacity) if first_ahead else totals)
        if with_usage:
            block.usage.append(Usage(use_in(series, run.schedule), draw.prices))
    return block


class _BlockOnDisk:
    """The daily series of a `_Block`, added to a file and read back one series at a time."""

    def __init__(self, file: IO[bytes], daily: Array) -> None:
        self._file, self._start = file, file.tell()
        self._size, self._shape = daily[0].nbytes, daily[0].shape
        try:
            rest = daily.data.cast("B")
            while rest:  # Unbuffered, so a disk that fills may take only a part.
                rest = rest[file.write(rest) :]
        except OSError as failure:
            cause = _("Nothing can be stored in this folder ({reason}).")
            remedy = _("Free some space there, or ask for fewer runs.")
            raise bad_input(gettempdir(), cause.format(reason=failure.strerror), remedy) from None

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
    plain = [outcome_of(solve(project, name)) for name in names]
    if count == 1:
        return plain
    source, first = draws_for(project), _PARTS_FOR_THE_PAST * bool(project.calibrated_days)
    parts = first + len(plain)
    draws = source.take(count, seed, lambda share: progress(share * first / parts))
    spreads = (
        spread_of(project, source, each.name, draws, part_of(progress, at, parts))
        for at, each in enumerate(plain, first)
    )
    return [
        replace(own.with_spread(spread), seed=seed)
        for own, spread in zip(plain, spreads, strict=True)
    ]


def _first_ahead(project: Project) -> int:
    return (last - project.start).days + 1 if (last := last_report(project)) else 0


def spread_of(
    project: Project,
    source: Draws,
    scenario: str,
    draws: Sequence[object],
    progress: Progress,
    usage: list[Usage] | None = None,
) -> Spread:
    """`usage` is filled in for `repriced`."""
    families = source.families(len(draws))
    run_draws = partial(_run_draws, source, scenario, _first_ahead(project), usage is not None)
    dailies: list[Array | _BlockOnDisk] = []
    blocks: list[_Block] = []
    with ExitStack() as stack:
        file = None
        for block in run_batch(
            run_draws, [[draws[at] for at in each] for each in families], progress
        ):
            if not blocks and block.daily[:, 0].nbytes * len(draws) > _MOST_IN_MEMORY:
                file = stack.enter_context(TemporaryFile(buffering=0))
            dailies.append(_BlockOnDisk(file, block.daily) if file else block.daily)
            blocks.append(block._replace(daily=np.empty(0)))

        def edges_of(series: int) -> Array:
            return _edges(project, np.concatenate([each[series] for each in dailies]))

        series = range(len(names := blocks[0].names))
        edges = list(map(edges_of, series) if file else run_batch(edges_of, series, local=True))
    order = np.argsort(list(chain(*families)))

    def in_order(part: str) -> list[Any]:
        runs = [each for block in blocks for each in getattr(block, part)]
        return [runs[at] for at in order]

    if usage is not None:
        usage += in_order("usage")
    totals, ahead = (_over_runs(in_order(part)) for part in ("totals", "ahead"))
    return _with_series(Spread(totals, ahead, {}, {}), dict(zip(names, edges, strict=True)))


def _edges(project: Project, runs_by_day: Array) -> Array:
    percentile = project.parameters.band_percentile
    return _percentiles(runs_by_day, [percentile, 50, 100 - percentile])


def _with_series(spread: Spread, edges: Mapping[str, Array]) -> Spread:
    return spread._replace(
        bands=spread.bands | {name: (low, high) for name, (low, _median, high) in edges.items()},
        medians=spread.medians | {name: each[1] for name, each in edges.items()},
    )


def repriced(project: Project, spread: Spread, usage: Sequence[Usage]) -> Spread:
    """The same runs at this project's prices."""
    runs = [running_costs(with_multiplied(project, factors), use) for use, factors in usage]
    costs, first = _over_runs(runs), _first_ahead(project)
    totals = {name: each[:, -1].copy() for name, each in costs.items()}
    ahead = {
        name: totals[name] - (each[:, first - 1] if first else 0) for name, each in costs.items()
    }
    spread = spread._replace(
        totals=spread.totals | totals, totals_ahead=spread.totals_ahead | ahead
    )
    return _with_series(spread, {name: _edges(project, each) for name, each in costs.items()})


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
