"""The next weeks' reports, with their ranges. Their medians are the baseline's own figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import Annotated, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from pydantic import Field
from scipy.special import stdtrit

from como.aliases import Array
from como.analysis.batches import Progress, no_progress, part_of, run_batch
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.draws.running import Draw
from como.analysis.future import HORIZON_WEEKS
from como.analysis.knowledge import known_of
from como.analysis.likelihood import TAIL, scattered
from como.analysis.observations import day_of
from como.analysis.outcome import BED_CARE, capacity_of, load_on
from como.analysis.oxygen import oxygen_demand
from como.i18n import _
from como.model.run import Run
from como.model.simulation import solve
from como.problems import bad_input
from como.project import Project
from como.project.arguments import Seed, checked
from como.project.baseline_rows import going_on
from como.project.frozen import unchecked
from como.project.series import FORECAST, MODELLED

NEAR_WEEKS = 4
QUANTILES = np.array([0.01, 0.025, *np.arange(1, 20) / 20, 0.975, 0.99])  # As forecast hubs ask.
Runs = Annotated[int, Field(ge=20, le=2000)]
_WEEK = 7
# Of a long past, only the last days are varied. The rest is slow to draw, and hardly matters here.
_LONG_PAST, _RECENT_DAYS = 730, 182
_SCATTER = stdtrit(TAIL, (np.arange(99) + 0.5) / 99)  # Evenly spaced, so it adds no chance.
_HUB_TARGETS = {"cases": "wk inc case", "deaths": "wk inc death", "admissions": "wk inc hosp"}


class Weeks(NamedTuple):
    """The days after the last report: in the baseline's own run, and runs × days in its draws."""

    own: Mapping[str, Array]
    drawn: Mapping[str, Array]
    fitted: Mapping[str, Array]  # The reports that the calibration used.

    def quantiles(self, series: str, days: NDArray[np.intp]) -> Array:
        """Of the total that will be reported for these days."""
        own, drawn = self.own[series][days].sum(), self.drawn[series][:, days].sum(axis=1)
        centred = drawn * (own + 1e-9) / (np.median(drawn) + 1e-9)
        found = np.quantile(scattered(centred[:, None], series, _SCATTER), QUANTILES)
        return np.asarray(found * (own + 1e-9) / (found[len(found) // 2] + 1e-9))


def _ahead(run: Run) -> dict[str, Array]:
    """`r_effective` alone begins on the day of the last report."""
    beds, first = capacity_of(run), run.project.calibrated_days
    series = run.columns  # A whole outcome would take longer than the run.
    series = series | {"daily_reported_deaths": np.diff(series["death_cum_mortality"], prepend=0)}
    oxygen = oxygen_demand(run.project.parameters, series)
    full = {name: load_on(series[care.demand], beds[name]) > 1 for name, care in BED_CARE.items()}
    found = {name: series[MODELLED[name]] for name in FORECAST} | {
        "wards_full": full["ward_beds"],
        "icu_full": full["icu_beds"] | full["ventilators"],  # Either is a shortage on Compare.
        "oxygen_short": load_on(oxygen, beds["oxygen"]) > 1,
    }
    ahead = {name: np.asarray(each[first:], dtype=float) for name, each in found.items()}
    return ahead | {"r_effective": series["r_effective"][first - 1 :]}


def _drawn_ahead(source: CalibratedDraws, draw: Draw) -> dict[str, Array]:
    return _ahead(source.run("baseline", draw))


def for_weeks(calibrated: Project, weeks: int) -> Project:
    """Its baseline alone, for so many weeks after its last report. Rows that last to the end of a
    shorter run go on."""
    end = day_of(calibrated, calibrated.calibrated_days - 1 + weeks * _WEEK)
    return unchecked(calibrated, end=end, scenarios=going_on(calibrated, end)[:1])


def draw_weeks(project: Project, runs: int, seed: int, progress: Progress) -> Weeks:
    """To the end of the project's run."""
    past = project.calibrated_days
    source = CalibratedDraws(project, past - _RECENT_DAYS if past > _LONG_PAST else 0)
    draws = source.take(runs, seed, lambda done: progress(0.75 * done))
    each = list(
        run_batch(partial(_drawn_ahead, source), draws, part_of(progress, 3, 4), local=True)
    )
    own = _ahead(solve(project, "baseline", quick=True))
    return Weeks(
        own, {name: np.array([run[name] for run in each]) for name in own}, source.fitted_series
    )


@dataclass(frozen=True)
class Outlook:
    table: pd.DataFrame  # A row for each series, week and quantile.
    last_report: date
    reported: Sequence[str]  # The series that the calibration could check.
    rt: tuple[float, float, float]  # On the last report's day: low, the baseline's, and high.
    chance_growing: float
    chance_wards_full: float
    chance_icu_full: float
    runs: int
    totals: Mapping[str, Array]  # By series: the QUANTILES of all the weeks together.
    chance_oxygen_short: float | None = None  # None if the supply is not known.

    def quantile(self, series: str, level: float) -> Array:
        """By week."""
        own = self.table[(self.table.series == series) & np.isclose(self.table["quantile"], level)]
        return own.value.to_numpy(dtype=float)

    def for_hubverse(self, location: str) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "reference_date": self.last_report,
                "target": self.table.series.map(_HUB_TARGETS),
                "horizon": self.table.week,
                "target_end_date": self.table.end,
                "location": location,
                "output_type": "quantile",
                "output_type_id": self.table["quantile"],
                "value": self.table.value,
            }
        )


@checked
def outlook(
    project: Project,
    weeks: Annotated[int, Field(ge=1, le=HORIZON_WEEKS)] = NEAR_WEEKS,
    runs: Runs = 200,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Outlook:
    if not project.calibrated_days:
        cause = _("The project is not calibrated, so it has no last report to start from.")
        raise bad_input(_("Outlook"), cause, _("Load reports, and calibrate first."))
    found = draw_weeks(for_weeks(project, weeks), runs, seed, progress)
    last = day_of(project, project.calibrated_days - 1)
    # Hospital reports alone say nothing of how many cases and deaths are counted.
    knows_counts = not found.fitted.keys().isdisjoint(("cases", "deaths"))
    series = known_of(project).counts if knows_counts else ["admissions"]
    rows = [
        (name, week + 1, last + timedelta(weeks=week + 1), level, value)
        for name in series
        for week in range(weeks)
        for level, value in zip(
            QUANTILES, found.quantiles(name, _WEEK * week + np.arange(_WEEK)), strict=True
        )
    ]
    own, drawn = found.own["r_effective"][0], found.drawn["r_effective"][:, 0]
    drawn = drawn * own / max(np.median(drawn), 1e-9)
    low, high = np.percentile(drawn, [5, 95])
    short = float(found.drawn["oxygen_short"].max(axis=1).mean())
    return Outlook(
        pd.DataFrame(rows, columns=["series", "week", "end", "quantile", "value"]),
        last,
        list(found.fitted),
        (low, own, high),
        float(np.mean(drawn > 1)),
        float(found.drawn["wards_full"].max(axis=1).mean()),
        float(found.drawn["icu_full"].max(axis=1).mean()),
        runs,
        {name: found.quantiles(name, np.arange(_WEEK * weeks)) for name in FORECAST},
        short if project.parameters.oxygen else None,
    )


def forecast(
    project: Project, weeks: int = NEAR_WEEKS, runs: int = 200, seed: int = 0
) -> pd.DataFrame:
    """Forecast the weekly reports after a calibrated project's last one.

    Each median is the baseline's own figure. The ranges include the scatter of reporting.

    Args:
        project: A calibrated project.
        weeks: From 1 to 26.
        runs: From 20 to 2,000.
        seed: The same seed gives the same runs.

    Returns:
        A DataFrame with the columns series ("cases", "deaths" or "admissions"), week (from 1), end
        (a date), quantile and value. Each week has 23 quantiles, from 0.01 to 0.99. A project that
        was calibrated to hospital reports alone has only admissions. Seasonal influenza has cases
        or deaths only if they were fitted, and with cases alone it has no admissions.

    Example:
        found = como.forecast(como.calibrate(como.example("training")).project, runs=20)
        print(found[found["quantile"] == 0.5])
    """
    return outlook(project, weeks=weeks, runs=runs, seed=seed).table


def log_score(quantiles: ArrayLike, reported: ArrayLike) -> Array:
    """The weighted interval score of log(1 + count). The last axis has the QUANTILES."""
    above = np.log1p(reported)[..., None] - np.log1p(np.asarray(quantiles))
    return np.asarray(2 * np.maximum(QUANTILES * above, (QUANTILES - 1) * above).mean(axis=-1))
