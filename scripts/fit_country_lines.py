"""Fit the lines of como/countries/usual.py: python -m scripts.fit_country_lines EXCESS BEDS.

EXCESS is a CSV of the WHO's estimates, with the columns iso, reported_2021 and excess_2021: deaths
from January 2020 to December 2021. BEDS has iso_code and hospital_beds_per_thousand.
"""

import sys

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from como.aliases import Array
from como.countries import all_countries

_FEWEST_DEATHS = 100  # With fewer, a country hardly had an epidemic.


def _logs(figures: "pd.Series[float]") -> tuple[Array, Array]:
    """Of the deaths a year among 1,000 children, and of the figures, by country."""
    known = figures[figures.index.isin(list(all_countries()))].dropna()
    mortality = [1000 * all_countries()[code].deaths_per_person_year[0] for code in known.index]
    return np.log(mortality), np.log(known.to_numpy())


def _median_line(x: Array, y: Array) -> Array:
    """Capped at a share of 1. A few countries reported almost nothing, and would steer a mean."""

    def distance(line: Array) -> float:
        return float(np.abs(y - np.minimum(0, line[0] + line[1] * x)).sum())

    return np.array(minimize(distance, np.array([0.0, -1.0]), method="Nelder-Mead").x)


def deaths_reported(table: pd.DataFrame) -> None:
    table = table[table.reported_2021 >= _FEWEST_DEATHS]
    x, y = _logs(table.reported_2021 / table[["reported_2021", "excess_2021"]].max(axis=1))
    line = _median_line(x, y)
    uncapped = line[0] + line[1] * x < 0
    others = np.array([_median_line(np.delete(x, at), np.delete(y, at)) for at in range(len(x))])
    misses = (y - np.minimum(0, others[:, 0] + others[:, 1] * x))[uncapped]
    print(f"DEATHS_REPORTED = Line({line[0]:.3g}, {line[1]:.3g}, {misses.std():.2g})")
    print(
        f"{len(x)} countries. The {len(misses)} under 100%, each left out in turn, are a median "
        f"{np.exp(np.median(np.abs(misses))):.2g} times off; {np.exp(np.median(-y[uncapped])):.2g} "
        "with all deaths taken as reported."
    )


def beds(per_thousand: "pd.Series[float]") -> None:
    x, y = _logs(per_thousand)
    slope, intercept = np.polyfit(x, y, 1)
    misses = y - intercept - slope * x
    print(f"BEDS_PER_1000 = Line({intercept:.3g}, {slope:.3g}, {misses.std():.2g})")
    print(
        f"{len(x)} countries. A third of the line exceeds all beds in {sum(misses < -np.log(3))}."
    )


if __name__ == "__main__":
    deaths_reported(pd.read_csv(sys.argv[1], index_col="iso"))
    beds(pd.read_csv(sys.argv[2], index_col="iso_code").hospital_beds_per_thousand)
