"""The examples resemble what happened, and carry no real reports."""

import pytest

import como
from como.analysis.observations import agreement, on_run_days
from como.analysis.runs import cached_outcome
from como.project.series import MODELLED
from tests.support import JHU, SURVEYS, needs_jhu


def test_jordans_cases_and_senegals_peak():
    jordan, senegal = (como.simulate(como.example(name)).daily for name in ("jordan", "senegal"))
    assert jordan.predicted_reported.sum() == pytest.approx(326_855, rel=0.03)
    assert "2021-07-18" <= f"{senegal.predicted_reported.idxmax():%Y-%m-%d}" <= "2021-08-08"


def test_jordan_meets_its_survey():
    made, (day, percent) = como.example("jordan"), SURVEYS["JOR"]
    found = cached_outcome(made, 0).series["seroprevalence"][(day - made.start).days]
    assert found == pytest.approx(percent, rel=0.1)


@pytest.mark.parametrize("name", ["jordan", "senegal"])
def test_they_say_what_was_fitted(name):
    made = como.example(name)
    assert made.observed == () and "Fitted: the baseline is calibrated" in made.notes


@needs_jhu
@pytest.mark.parametrize("name", ["jordan", "senegal"])
def test_they_follow_the_real_reports(name):
    made = como.example(name)
    real, series = como.load_observed(made, JHU, country=name), cached_outcome(made, 0).series
    for kind, most in (("cases", 0.12), ("deaths", 0.2)):
        match = agreement(on_run_days(real, kind), series[MODELLED[kind]])
        assert match.error < most and match.modelled == pytest.approx(match.reported, rel=0.05)
