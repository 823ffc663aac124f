"""Oxygen as a demand with a capacity."""

import io

import pandas as pd
import pytest

import como
from como.analysis.forecast import outlook
from como.analysis.summary import measures_of
from como.figures.brief import brief_of
from como.figures.charts import CHARTS
from como.figures.study import plain_study
from como.files.outputs.results_workbook import results_workbook
from tests.seasons import rising_season

PLENTY = {"ward_beds": 1e7, "icu_beds": 1e7, "ventilators": 1e7}
FLOWS = {"needs_oxygen": 40, "oxygen_flow_severe": 8}


def tunisia(**values):
    made = como.new_project("Tunisia").with_parameters(**PLENTY, **FLOWS, **values)
    return made.replace(scenarios=made.scenarios[:1])


def cubic_metres(made):
    """From the states, at 1,440 minutes a day."""
    s = como.simulate(made).states
    critical = 0.4 * (s.ICU + s.ICUC + s.HCICU) + s.Vent + s.VentC + s.ICUCV + s.HCV
    return (8 * 0.4 * (s.H + s.HC) + 30 * critical) * 1440 / 1000


def sheets(study):
    content = io.BytesIO(results_workbook(study.project, study.outcomes))
    return pd.read_excel(content, None, engine="openpyxl")


def test_a_supply_that_is_not_known_is_never_short():
    study = plain_study(made := tunisia(), {})
    (curve,) = CHARTS["oxygen"](study).series
    assert curve.y == pytest.approx(cubic_metres(made).to_numpy())
    assert como.compare(made).table.first_shortage.iloc[0] is None
    assert "days_over_oxygen" not in measures_of(made)
    assert sheets(study)["Daily"].oxygen.isna().all()


def test_a_shortage_is_told_everywhere_and_changes_no_deaths():
    demand = cubic_metres(made := tunisia(oxygen=50_000))
    short, study = demand[demand > 50_000], plain_study(made, {})
    row = como.compare(made).table.iloc[0]
    assert (row.first_shortage, row.first_shortage_on) == ("oxygen", short.index[0].date())
    assert row.deaths == como.compare(tunisia()).table.deaths.iloc[0]
    brief = brief_of(study)
    assert "Oxygen is the first" in brief.verdict and f"for {len(short)} days" in brief.verdict
    assert "does not change the deaths" in brief.scope
    limit, _curve = CHARTS["hospital_demand"](study).series
    assert set(limit.y) == {50_000}
    book = sheets(study)
    assert book["Daily"].oxygen_demand.tolist() == pytest.approx(demand.tolist(), abs=1e-3)
    totals = book["Summary"].set_index("measure").value
    assert totals["Peak oxygen (m³ a day)"] == pytest.approx(demand.max())
    assert totals["Days short of oxygen"] == len(short)


@pytest.mark.parametrize(("supply", "chance"), [(0, None), (1, 1), (1e8, 0)])
def test_the_outlook_has_the_chance_that_it_runs_short(supply, chance):
    made = rising_season("admissions").with_parameters(oxygen=supply)
    assert outlook(made, runs=20).chance_oxygen_short == chance
