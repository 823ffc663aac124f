"""What calibrations at earlier dates would have projected, against what was then reported."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import product
from statistics import geometric_mean
from typing import Annotated, NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of
from como.analysis.calibration import find_calibration
from como.analysis.calibration.evidence import evidence_for
from como.analysis.death_reporting import given_share
from como.analysis.forecast import NEAR_WEEKS, QUANTILES, Runs, draw_weeks, for_weeks, log_score
from como.analysis.future import HORIZON_WEEKS, future_of, times_off
from como.analysis.observations import day_of, on_run_days, weekly_blocks
from como.analysis.outcome import series_of
from como.i18n import _
from como.model.simulation import solve
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Seed, checked
from como.project.frozen import unchecked
from como.project.future import FUTURES
from como.project.series import FORECAST, MODELLED

TRUSTED_MISS = 0.3
SCORED = (*FUTURES, "last_week_repeated")
_TOTALS = (NEAR_WEEKS, 13, HORIZON_WEEKS)
_WEEK = 7
_CUT_OFFS, _WIDEST_GAP_WEEKS = 6, 8
_WEEKS_TO_LEARN, _REPORTS_TO_LEARN = 5, 50  # Before the first cut-off.
_FEWEST_TO_JUDGE = 10  # In a typical week. Chance alone then misses by a fifth.
_EDGES = {"low_95": 0.025, "low_50": 0.25, "median": 0.5, "high_50": 0.75, "high_95": 0.975}


class Score(NamedTuple):
    """Of some weeks. A miss is a share of what was reported, and the typical one is the median."""

    weeks: int
    miss: float
    miss_if_repeated: float
    within_50: int
    within_95: int
    width_95: float  # The typical high edge ÷ low edge.
    is_too_few: bool


def score_of(weeks: pd.DataFrame) -> Score:
    reported = weeks.reported

    def miss(projected: "pd.Series[float]") -> float:
        return float(((projected - reported).abs() / reported.clip(lower=1)).median())

    return Score(
        len(weeks),
        miss(weeks["median"]),
        miss(weeks.last_week_repeated),
        int(reported.between(weeks.low_50, weeks.high_50).sum()),
        int(reported.between(weeks.low_95, weeks.high_95).sum()),
        float((weeks.high_95 / weeks.low_95.clip(lower=1)).median()),
        reported.median() < _FEWEST_TO_JUDGE,
    )


@dataclass(frozen=True)
class Backtest:
    table: pd.DataFrame  # A row for each cut-off, series and week ahead.
    runs: int

    @property
    def scores(self) -> pd.DataFrame:
        """How many times off the total of the first weeks typically was, by series and weeks."""
        longest = int(self.table.week.max())
        rows = []
        for series, weeks in product(self.series, sorted({min(each, longest) for each in _TOTALS})):
            own = self.of(series)
            reaching = own.cut_off.isin(own.cut_off[own.week >= weeks])
            totals = (
                own[reaching & (own.week <= weeks)].groupby("cut_off")[[*SCORED, "reported"]].sum()
            )
            if len(totals):
                offs = {
                    name: geometric_mean(map(times_off, totals[name], totals.reported))
                    for name in SCORED
                }
                rows.append({"series": series, "weeks": weeks, "cut_offs": len(totals), **offs})
        return pd.DataFrame(rows).set_index(["series", "weeks"])

    @property
    def series(self) -> list[str]:
        return list(self.table.series.unique())

    def relative_wis(self, series: str) -> float:
        """Over the first four weeks, the weighted interval score of log(1 + count) ÷ that of
        repeating the last week. Under 1 is better."""
        near = self.of(series).query("week <= @NEAR_WEEKS")
        return float(near.wis.sum() / max(near.wis_if_repeated.sum(), 1e-9))

    def of(self, series: str) -> pd.DataFrame:
        return self.table[self.table.series == series]

    def by_week(self, series: str) -> dict[int, Score]:
        weeks = self.of(series)
        return {int(n): score_of(weeks[weeks.week == n]) for n in sorted(weeks.week.unique())}

    def trusted_weeks(self, series: str) -> int:
        """How many weeks ahead the typical miss stays small."""
        scores = self.by_week(series)
        too_far = (week for week, score in scores.items() if score.miss > TRUSTED_MISS)
        return next(too_far, max(scores) + 1) - 1


def cut_offs_for(project: Project, weeks: int) -> list[date]:
    """Evenly spaced, back from the latest whose next weeks are reported."""
    evidence = evidence_for(project, None)
    counts = [evidence.observed[name] for name in FORECAST if name in evidence.observed]
    under_way = np.flatnonzero(np.nansum(counts, axis=0).cumsum() >= _REPORTS_TO_LEARN)
    last = max((int(np.flatnonzero(~np.isnan(each))[-1]) for each in counts), default=0)
    last -= weeks * _WEEK
    room = (last - min(under_way, default=last)) // _WEEK - _WEEKS_TO_LEARN
    if room < 2:
        cause = _("A backtest needs {weeks} weeks of cases or deaths, once an outbreak has begun.")
        remedy = _("Try again when there are more reports.")
        raise bad_input(_("Backtest"), cause.format(weeks=_WEEKS_TO_LEARN + 2 + weeks), remedy)
    gap = min(max(room // (_CUT_OFFS - 1), 1), _WIDEST_GAP_WEEKS)
    earlier = range(0, room + 1, gap)[:_CUT_OFFS]
    return [day_of(evidence.project, last - _WEEK * each) for each in reversed(earlier)]


@checked
def backtest(
    project: Project,
    cut_offs: Sequence[date] = (),
    weeks_ahead: Annotated[int, Field(ge=1, le=HORIZON_WEEKS)] | None = None,
    runs: Runs = 100,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Backtest:
    """Calibrate at earlier dates, and compare each projection with what was then reported.

    Each calibration starts from the one before, and knows no later report.

    Args:
        project: A project with reports. Its own calibration and next wave are not used.
        cut_offs: The dates to calibrate at. By default there are six.
        weeks_ahead: Up to 26. By default, each date goes as far as its later reports do.
        runs: For each date's bands, from 20 to 2,000.
        seed: The same seed gives the same runs.
        progress: Called with the share that is done, from 0 to 1.

    Returns:
        The backtest. Its `table` has a row for each date, series and week ahead: what was reported,
        the bands of the default future, one run of each future, and the weighted
        interval scores `wis` and `wis_if_repeated`. `scores` says how many times
        off each future's total was, over 4, 13 and 26 weeks.

    Example:
        found = como.backtest(como.example("training"), [date(2020, 7, 1)], runs=20)
        print(found.scores)
    """
    days = sorted(set(cut_offs)) or cut_offs_for(project, weeks_ahead or NEAR_WEEKS)
    known = project.replace(
        stretches=(),
        calibrated_until=None,
        anchor=None,
        future=None,
        next_wave=None,
        scenarios=project.scenarios[:1],
        # An estimate of excess deaths may cover days after a cut-off. Its share holds for all days.
        assumed_death_reporting=given_share(project),
        excess_deaths=None,
    )
    rows: list[dict[str, object]] = []
    for at, day in enumerate(days):
        known = find_calibration(known, day, part_of(progress, 2 * at, 2 * len(days))).project
        rows += projected_weeks(
            known,
            weeks_ahead or HORIZON_WEEKS,
            runs,
            seed,
            part_of(progress, 2 * at + 1, 2 * len(days)),
        )
    if not rows:
        cause = _("No cases or deaths are reported in the weeks after these dates.")
        raise bad_input(_("Backtest"), cause, _("Choose earlier dates."))
    return Backtest(pd.DataFrame(rows), runs)


def projected_weeks(
    calibrated: Project, weeks: int, runs: int, seed: int, progress: Progress = no_progress
) -> Iterator[dict[str, object]]:
    """Each week is summed over its days that have a report."""
    project, past = for_weeks(calibrated, weeks), calibrated.calibrated_days
    ahead = draw_weeks(project, runs, seed, progress)
    single = {
        future: series_of(solve(unchecked(project, future=future), "baseline", quick=True))
        for future in FUTURES
    }
    for name, fitted in ahead.fitted.items():
        if name not in FORECAST or not (earlier := weekly_blocks(fitted)):
            continue
        observed = on_run_days(project, name)
        history = np.array([fitted[each].mean() for each in earlier])
        for week in range(1, weeks + 1):
            days = past + np.arange((week - 1) * _WEEK, week * _WEEK)
            days = days[~np.isnan(observed[days])]
            if len(days) and (reported := observed[days].sum()) >= 0:
                quantiles = ahead.quantiles(name, days - past)
                yield {
                    "cut_off": day_of(project, past - 1),
                    "series": name,
                    "week": week,
                    "days": len(days),
                    "reported": reported,
                    "last_week_repeated": history[-1] * len(days),
                    **{
                        edge: np.interp(level, QUANTILES, quantiles)
                        for edge, level in _EDGES.items()
                    },
                    "future": future_of(project),
                    **{future: each[MODELLED[name]][days].sum() for future, each in single.items()},
                    "wis": float(log_score(quantiles, reported)),
                    "wis_if_repeated": float(
                        log_score(_repeated(history * len(days), week), reported)
                    ),
                }


def _repeated(history: Array, weeks: int) -> Array:
    """The quantiles of "last week repeats". It may err as much as the past weeks changed, either
    way, and more with each week ahead."""
    changes = np.diff(np.log1p(history), prepend=np.log1p(history[0]))
    spread = np.quantile([*changes, *-changes], QUANTILES) * np.sqrt(weeks)
    return np.asarray(np.expm1(np.maximum(0, np.log1p(history[-1]) + spread)))
