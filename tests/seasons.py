"""Made-up weekly reports of seasonal influenza, as bells on a floor."""

from datetime import date, timedelta
from functools import cache

import numpy as np

import como
from como import Scenario
from como.policies.cards import with_policy

FIRST_WEEK, PEOPLE = date(2022, 8, 6), 2_000_000
PEAKS = (24, 76, 128, 180)  # In weeks: each January.


def week(number):
    return FIRST_WEEK + timedelta(weeks=number)


def weekly_counts(weeks, height=400, floor=8, seed=0):
    """The first weeks are the same, however many are asked for."""
    bells = sum(np.exp(-(((np.arange(220) - peak) / 5) ** 2) / 2) for peak in PEAKS)
    return np.random.default_rng(seed).poisson(floor + height * bells)[:weeks]


def reports(series, counts, first=0):
    return [
        {"day": week(at), series: float(count), f"{series}_days": 7}
        for at, count in enumerate(counts, first)
    ]


def province(series, counts, country="POL", first=0):
    made = como.new_project(country, disease="seasonal_influenza", population=PEOPLE, name="North")
    return made.replace(observed=reports(series, counts, first))


@cache
def rising_season(series):
    """Calibrated four weeks before the third peak, with a policy."""
    found = como.calibrate(province(series, weekly_counts(125))).project
    own = Scenario(name="Vaccinate", keeps_baseline_rows=True)
    own = with_policy(found, own, "vaccinate", week(124) + timedelta(days=1))
    return found.replace(scenarios=[found.scenarios[0], own])
