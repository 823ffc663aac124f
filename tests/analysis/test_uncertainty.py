"""Bands by the CoMo app's method, and sensitivity analysis."""

import numpy as np
import pandas as pd
import pytest

import como
from como import Scenario
from como.analysis import batches, uncertainty
from como.analysis.draws.noise import UNCERTAIN, draw_factors, with_factors
from como.analysis.sensitivity import explore
from como.analysis.summary import entry
from como.analysis.uncertainty import uncertain_outcomes
from como.figures.study import plain_study
from como.files.outputs.word_document import document_bytes
from tests.support import document_text, project, row


def two_policies(**values):
    made = project(row("masks", value=40), **values)
    return made.replace(
        scenarios=[*made.scenarios, Scenario(name="More", rows=[row("masks", value=45)])]
    )


def test_the_varied_parameters_are_the_apps():
    keys = (
        "p rho omega gamma nui ihr_scaling nus nu_icu nu_vent rhos "
        "selfis_eff dist_eff hand_eff mask_eff"
    )
    more = "work_eff w2h s2h cocoon_eff mean_imports screen_overdispersion quarantine_effort"
    assert {each.key for each in UNCERTAIN} == {
        *keys.split(),
        *more.split(),
        "quarantine_eff_home",
        "quarantine_eff_other",
    }


def test_a_draw_multiplies_rates_and_is_clipped():
    values = with_factors(project(), [1.25] * len(UNCERTAIN)).parameters
    assert (
        values.infection_probability,
        values.incubation_days,
        values.distancing_adherence,
    ) == pytest.approx((0.0375, 2.8, 100))
    assert np.isfinite(como.simulate(with_factors(project(), [-1] * len(UNCERTAIN))).states).all(
        axis=None
    )


def test_bands_are_percentiles_of_the_runs_day_by_day(monkeypatch):
    monkeypatch.setattr(uncertainty, "_MOST_IN_MEMORY", 1000)  # Through the temporary file.
    made = project(confidence=10)
    runs = [
        como.simulate(with_factors(made, each)).daily.drop(columns="rt")
        for each in draw_factors(0.1, 45, 3)
    ]
    found = como.bands(made, runs=45, seed=3)
    for edge, percentile in (("low", 10), ("median", 50), ("high", 90)):
        np.testing.assert_allclose(
            found[edge].drop(columns="rt"), np.percentile(runs, percentile, axis=0), rtol=1e-12
        )


def test_the_same_whatever_the_number_of_workers():
    def with_workers(count):
        token = batches.workers.set(count)
        try:
            return como.bands(project(days=40), runs=50, seed=1)
        finally:
            batches.workers.reset(token)

    pd.testing.assert_frame_equal(with_workers(1), with_workers(5), check_exact=True)


def test_differences_are_paired_and_capacity_has_a_chance():
    peak = como.simulate(two_policies()).daily.normal_bed_requirement.max()
    made = two_policies(ward_beds=peak)
    baseline, more = uncertain_outcomes(made, 60)
    deaths = entry(made, more, baseline, "covid_deaths")
    assert deaths.difference.interval[1] < 0
    assert np.ptp(deaths.difference.interval) < np.ptp(deaths.level.interval) / 10
    chance = entry(made, baseline, baseline, "days_over_ward_beds").chance
    assert chance == np.mean(baseline.totals["peak_ward_beds"] > peak)
    assert 0.2 < chance < 0.8


def test_the_tornado_ranks_what_matters_and_reaches_the_report():
    made = two_policies(days=200)
    found = explore(made, 20)
    swings = {each.parameter: each for each in found.swings}
    assert next(iter(swings)) == "infection_probability"
    assert swings["infectious_days"].when_lower < 0 < swings["infectious_days"].when_higher
    assert "shielding_efficacy" not in swings
    text, _document = document_text(document_bytes(plain_study(made, {"uncertainty": found})))
    assert "The ranges hold 90% of 20 runs" in text and "exceeded in 100% of runs" in text
