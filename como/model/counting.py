"""From a run's readings to its daily results."""

import math
from collections.abc import Mapping

import numpy as np

from como.aliases import Array
from como.model import readings as r
from como.model import states as s
from como.model.carrying import Readout
from como.model.compiled import sum_over_ages
from como.model.dormand_prince import TOLERANCE
from como.project.ages import AGE_GROUPS
from como.project.editions import Quirk, Quirks, Solver

_IN_STATES = {
    "normal_bed_occupancy": (s.H, s.ICUC, s.ICUCV),
    "icu_bed_occupancy": (s.ICU, s.VENTC),
    "icu_ventilator_occupancy": (s.VENT,),
    "normal_bed_requirement": (s.H, s.HC),
    "icu_bed_requirement": (s.ICU, s.ICUC, s.HCICU),
    "icu_ventilator_requirement": (s.VENT, s.VENTC, s.ICUCV, s.HCV),
}
_CASES = {
    "predicted_reported": r.REPORTED_CASES,
    "predicted_reported_and_unreported": r.COUNTED_ONSET,
}
_DEATHS_AND_DOSES = {
    "death_natural_non_exposed": r.OTHER_DEATHS_UNEXPOSED,
    "death_natural_exposed": r.OTHER_DEATHS_EXPOSED,
    "death_treated_hospital": r.DEATHS_ON_WARD,
    "death_treated_icu": r.DEATHS_IN_ICU,
    "death_treated_ventilator": r.DEATHS_ON_VENTILATOR,
    "death_untreated_hospital": r.DEATHS_AWAY,
    "death_untreated_icu": r.DEATHS_WITHOUT_ICU,
    "death_untreated_ventilator": r.DEATHS_WITHOUT_VENTILATOR,
    "death_cum_mortality": r.REPORTED_DEATHS_SO_FAR,
    "death_deaths_from_covid": r.DEATHS_FROM_COVID,
    "death_deaths_with_covid": r.DEATHS_WITH_COVID,
    "doses": r.DOSES_SO_FAR,
}
_READ = _CASES | _DEATHS_AND_DOSES
_RUNNING = set(_DEATHS_AND_DOSES.values()) - {r.REPORTED_DEATHS_SO_FAR, r.DOSES_SO_FAR}

APP_COLUMNS = (*_CASES, *_IN_STATES, *_DEATHS_AND_DOSES)[:-1]  # In the order of the app's file.
COLUMNS = (*APP_COLUMNS, "doses", "rt", "admissions", "r_effective")
AGE_COLUMNS = (
    *_CASES,
    *("death_cum_mortality", "death_deaths_from_covid", "death_deaths_with_covid", "doses"),
)
_HIGHEST_RT = 7


def daily_columns(
    readout: Readout,
    reported: Mapping[int, Array],
    infectious_days: float,
    quirks: Quirks,
    solver: Solver,
) -> dict[str, Array]:
    """COLUMNS. `reported` has readings by age that replace those of the readout."""
    states, totals = readout.states, readout.totals.T.copy()
    for row, by_age in reported.items():
        totals[row] = sum_over_ages(by_age)
    columns = {name: _series(totals[row], row) for name, row in _READ.items()}
    columns |= {name: states[:, members].sum(axis=1) for name, members in _IN_STATES.items()}
    growing = states[:, s.E] if Quirk.TOTALS_INCOMPLETE in quirks else totals[r.ONSET]
    least = 1000 * TOLERANCE if solver == "scipy" else 0  # Fewer people are the solver's error.
    columns["admissions"], columns["r_effective"] = totals[r.ADMISSIONS], readout.reproduction
    columns["rt"] = _growth_over(math.ceil(infectious_days), growing, least)
    return {name: columns[name] for name in COLUMNS}


def columns_by_age(readout: Readout, reported: Mapping[int, Array]) -> dict[str, Array]:
    rows = {name: _READ[name] for name in AGE_COLUMNS}
    return {
        name: _series(reported.get(row, readout.by_age[row])[:, :AGE_GROUPS], row)
        for name, row in rows.items()
    }


def _series(reading: Array, row: int) -> Array:
    return reading.cumsum(axis=0) if row in _RUNNING else reading


def _growth_over(days: int, series: Array, least: float) -> Array:
    ratio = np.full(len(series), np.nan)
    earlier, later = series[:-days], series[days:]
    defined = (earlier > least) & (later < _HIGHEST_RT * earlier)
    np.divide(later, earlier, out=ratio[days:], where=defined)
    return ratio
