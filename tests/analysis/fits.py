"""An outbreak with known parameters, and noisy reports of it."""

import numpy as np

import como
from como import Observation
from tests.support import day, project, row


def with_noisy_reports(truth, seed, days=150):
    daily, random = como.simulate(truth).daily[:days], np.random.default_rng(seed)
    means = np.array([daily.predicted_reported, daily.death_cum_mortality.diff().fillna(0)])
    cases, deaths = random.negative_binomial(10, 10 / (10 + means))
    return truth.replace(
        observed=[
            Observation(
                day=truth.start + (day(n) - day(0)), cases=int(cases[n]), deaths=int(deaths[n])
            )
            for n in range(days)
        ]
    )


def outbreak(country="Jordan", **values):
    return project(
        row("distancing", 35, 100, 60),
        days=160,
        country=country,
        **{"p": 0.028, "reportc": 25, "init": 30} | values,
    )
