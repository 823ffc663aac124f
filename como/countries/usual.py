"""What is usual for a country, from the death rate of its children under five.

That rate stands for the strength of the health system, and every country has one.
scripts/fit_country_lines.py fits the lines, and LICENSE-DATA.md credits their data.
"""

import math
from typing import NamedTuple


class Line(NamedTuple):
    """Straight in the logarithms of a figure and of the deaths a year among 1,000 children."""

    intercept: float
    slope: float
    spread: float  # The standard deviation of countries around it.

    def at(self, child_mortality: float, deviations: float = 0) -> float:
        """`child_mortality` is per child and year."""
        logs = self.intercept + self.slope * math.log(1000 * child_mortality)
        return math.exp(logs + deviations * self.spread)


# Reported ÷ excess deaths from COVID-19 in 2020 and 2021. Above 1, all deaths are reported.
DEATHS_REPORTED = Line(1.83, -1.73, 1.0)
BEDS_PER_1000 = Line(1.36, -0.538, 0.59)
CHILD_MORTALITY = (0.0003, 0.03)  # The countries that were fitted lie within this.
