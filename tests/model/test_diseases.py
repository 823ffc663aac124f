"""Other diseases: what the model gives against what was described."""

import html
import io
import json
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest

import como
from como.analysis.runs import cached_outcome
from como.cli import main
from como.figures.study import plain_study
from como.files.outputs.results_workbook import results_workbook
from como.files.outputs.word_document import document_bytes
from como.files.projects import read_disease
from como.i18n import language
from como.model.age_vectors import scratch_table
from como.model.notices import find_notices
from como.model.readings import ADMISSIONS, take_readings
from como.model.simulation import solve
from tests.analysis.fits import with_noisy_reports
from tests.support import refusal

BANDS = (slice(0, 1), slice(1, 4), slice(4, 9), slice(9, 13), slice(13, 21))
# R0, days until and while infectious, then the percent who need a hospital and who die, by band.
PUBLISHED = {
    "influenza_2009": (
        1.58,
        1.1,
        2.5,
        [0.47, 0.18, 0.34, 0.63, 1],
        [0.018, 0.0076, 0.018, 0.043, 0.66],
    ),
    "influenza_1957": (
        1.8,
        1.1,
        2.5,
        [0.09, 0.09, 0.09, 2.3, 18],
        [0.0067, 0.0067, 0.0067, 0.17, 1.3],
    ),
    "influenza_1918": (2.5, 1.1, 2.5, [12, 3.3, 12, 9.5, 25], [1.5, 0.42, 1.5, 1.2, 3.2]),
    "sars_2003": (1.75, 4.6, 4, [5.8, 5.8, 13, 44, 80], [1.5, 1.5, 3.2, 11, 20]),
}
PLENTY = dict.fromkeys(("ward_beds", "icu_beds", "ventilators"), 1e9)
NEW = {
    "name": "Disease X", "r0": 2, "latent_days": 2, "infectious_days": 4, "symptomatic": 60,
    "hospital_days": 8, "hospitalisation": [2, 1, 2, 5, 15], "fatality": [0, 0.05, 0.1, 0.5, 15],
}  # fmt: skip


@pytest.mark.parametrize("country", ["Uganda", "Japan"])
@pytest.mark.parametrize("preset", PUBLISHED)
def test_each_preset_gives_its_r0_and_its_severity_by_age(country, preset):
    r0, _latent, _infectious, severe, dying = PUBLISHED[preset]
    made = como.new_project(country, disease=preset).with_parameters(**PLENTY, omega=150, init=1000)
    made = made.replace(end=made.start + timedelta(days=700))
    result, run = como.simulate(made), solve(made, "baseline", frozenset(), "scipy", quick=True)
    # R effective comes from the kernel's own flows, and not from the formula that set R0.
    assert result.daily.r_effective.iloc[0] == pytest.approx(r0, rel=0.01)
    infected = result.by_age("predicted_reported_and_unreported").sum().to_numpy()
    # The kernel's flow into hospital at each age, from the same source in NumPy.
    given, periods = (each.view(np.recarray) for each in run.coefficients)
    admitted, readings = 0, scratch_table()
    for state, period in zip(run.history, run.schedule.period_of_day, strict=True):
        take_readings(state, given[0], periods[period], readings)
        admitted = admitted + readings[ADMISSIONS]
    died = result.by_age("death_deaths_from_covid").iloc[-1].to_numpy()
    for counted, expected in ((admitted, severe), (died, dying)):
        percent = [100 * counted[band].sum() / infected[band].sum() for band in BANDS]
        assert percent == pytest.approx(expected, rel=0.1)


def test_early_growth_is_that_of_the_textbook_seir_model():
    r0, latent, infectious, *_severity = PUBLISHED["influenza_2009"]
    made = como.new_project("Japan", disease="influenza_2009").with_parameters(init=0.001)
    cases = como.simulate(made).daily.predicted_reported_and_unreported
    growth = np.log(cases.iloc[60] / cases.iloc[50]) / 10
    assert (1 + growth * latent) * (1 + growth * infectious) == pytest.approx(r0, rel=0.01)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (
            {"fatality": [0, 0, 3, 0, 0]},
            "Ages 20–44: 3% of infected people die, but only 2% need a hospital",
        ),
        ({"symptomatic": 10}, "Ages 65+: 15% of infections need a hospital, but only 10%"),
        ({"r0": 30, "infectious_days": 0.5}, "cannot give an R0 of 30"),
        ({"latent_days": 0}, "Use 0.2 or more"),
        ({"fatality": [1, 2]}, "is not valid"),
    ],
)
def test_an_impossible_description_is_refused_with_the_reason(change, told):
    assert told in refusal(lambda: como.new_project("Kenya", disease=como.Disease(**NEW | change)))


def test_dates_names_and_the_command(tmp_path, capsys):
    assert como.new_project("Kenya", disease="COVID-19") == como.new_project("Kenya")
    assert como.new_project("Kenya", disease="sars_2003").start == date.today()
    assert "influenza_1918" in refusal(como.new_project, "Kenya", disease="flu")
    (tmp_path / "x.json").write_text(json.dumps(NEW))
    options = [
        "--disease",
        str(tmp_path / "x.json"),
        "--start",
        "2027-01-01",
        "--out",
        str(tmp_path / "x.xlsx"),
    ]
    assert main(["new", "--country", "Kenya", *options]) == 0
    made = como.load(tmp_path / "x.xlsx")
    assert made == como.new_project("Kenya", disease=como.Disease(**NEW), start=date(2027, 1, 1))
    assert (made.disease, made.end) == ("Disease X", date(2027, 12, 31))
    assert main(["costs", str(tmp_path / "x.xlsx")]) == 0
    assert "COVID" not in capsys.readouterr().err


def test_calibration_is_anchored_by_the_diseases_own_fatality():
    made = como.new_project("Tunisia", disease="influenza_1918", start=date(2020, 3, 1))
    truth = made.with_parameters(
        **PLENTY, p=0.55 * made.parameters.infection_probability, reportc=5
    )
    reported = with_noisy_reports(truth, 1)
    found = como.calibrate(
        reported.with_parameters(p=made.parameters.infection_probability, reportc=40)
    )
    infected, true = (
        como.simulate(each).daily.predicted_reported_and_unreported[:"2020-07-20"].sum()
        for each in (found.project, truth)
    )
    # The anchor is a prior, and is flagged beyond a quarter. COVID-19's would be far outside that.
    assert 1 / 1.25 < infected / true < 1.25
    series = cached_outcome(truth, 0).series
    assert series["published_deaths"].sum() == pytest.approx(series["covid_deaths"][-1], rel=0.02)


def test_what_belongs_to_covid_is_flagged():
    made = como.example("influenza")
    drug = como.Row(intervention="dexamethasone", start=made.start, end=made.end, value=100)
    treated = made.replace(
        scenarios=[como.Scenario(name="Treated", rows=[drug]), made.scenarios[-1]]
    )
    told = " ".join(map(str, find_notices(treated)))
    assert "Dexamethasone was tested against" in told and "assumed to prevent 60%" in told
    assert como.simulate(treated).daily.equals(como.simulate(made).daily)


@pytest.mark.parametrize("code", ["en", "fr", "ar"])
def test_no_file_of_an_influenza_project_names_covid_but_for_the_credit(code, tmp_path):
    before = language.set(code)
    try:
        made = como.example("influenza")
        made = made.replace(scenarios=made.scenarios[::2])
        study = plain_study(made, {"diseases": como.compare_diseases(made)})
        como.save(made, tmp_path / "flu.xlsx")
        files = (
            document_bytes(study),
            results_workbook(made, study.outcomes),
            (tmp_path / "flu.xlsx").read_bytes(),
        )
    finally:
        language.reset(before)
    for content, credits in zip(files, (1, 0, 0), strict=True):
        with zipfile.ZipFile(io.BytesIO(content)) as parts:
            text = "".join(
                parts.read(name).decode() for name in parts.namelist() if name.endswith(".xml")
            )
        text = html.unescape(text)
        assert text.count("COVID") + text.count("كوفيد") == credits and made.disease in text


def test_the_comparison_of_diseases_has_the_figures_of_single_runs():
    made = como.example("influenza")
    table = como.compare_diseases(made).table.set_index(["disease", "scenario"])
    assert len(table) == 5 * 4  # The project's own disease is one of the five.
    sars = como.new_project("TUN", disease="sars_2003", start=made.start).replace(
        scenarios=made.scenarios
    )
    sars = sars.with_parameters(daily_imports=1, ward_beds=4000, icu_beds=900, ventilators=600)
    daily, row = (
        como.simulate(sars, "No response").daily,
        table.loc["sars_2003", "No response"],
    )
    demand = daily.normal_bed_requirement
    assert row.deaths == pytest.approx(daily.death_deaths_from_covid.iloc[-1])
    assert row.peak_percent_of_capacity == pytest.approx(demand.max() / 40)
    assert row.days_until_beds_run_out == (demand[demand > 4000].index[0].date() - made.start).days
    assert np.isnan(table.days_until_beds_run_out["influenza_1957", "Triggered closures"])
    assert "own" in set(como.compare_diseases(made.with_parameters(p=0.03)).table.disease)


def test_a_description_in_a_code_page_is_refused_with_the_remedy(tmp_path):
    (path := tmp_path / "disease.json").write_bytes('{"name": "grippe sévère"}'.encode("cp1252"))
    assert refusal(read_disease, path).endswith("The text is not Unicode. Save it as UTF-8.")
