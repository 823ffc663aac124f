"""Seasonal influenza: its description, its latest season, and what it may claim."""

import io
from datetime import date, timedelta

import docx
import numpy as np
import pytest

import como
from como.analysis.calibration.season import season_start
from como.analysis.forecast import outlook
from como.analysis.knowledge import Known, known_of, leading_series
from como.countries import all_countries
from como.countries.winters import climate_of
from como.figures.brief import brief_of
from como.figures.charts import CHARTS
from como.figures.compare import comparison_of
from como.figures.study import plain_study
from como.figures.verdict import Verdict
from como.files.outputs.word_document import document_bytes
from como.model.disease import description_of
from como.model.starting import with_named_disease
from como.project.diseases import disease_titles
from como.project.vaccine import vaccine_of
from tests.seasons import PEOPLE, province, reports, rising_season, week, weekly_counts

FLU = "seasonal_influenza"


@pytest.mark.parametrize(
    ("country", "swing", "month"), [("USA", 10, 1), ("ZAF", 10, 7), ("KEN", 0, 1)]
)
def test_the_season_suits_the_country(country, swing, month):
    made = como.new_project(country, disease=FLU)
    assert (made.parameters.seasonal_swing, made.parameters.peak_month) == (swing, month)
    at_the_peak = como.basic_reproduction_number(made) * 0.5 * (1 + swing / 100)
    assert at_the_peak == pytest.approx(1.28, abs=0.005)
    assert vaccine_of(made).protection(1) == pytest.approx((0.4, 0.5), abs=1e-4)
    # The CDC's estimates for ages 65+: deaths ÷ illnesses, of which two in three infections are.
    oldest = description_of(made)["fatality"][-1]
    assert oldest == pytest.approx(67 * 21_261 / 2_247_586, rel=0.01)


def test_it_comes_after_covid_and_each_southern_code_is_a_country():
    assert list(disease_titles(True))[:2] == ["covid_19", FLU]
    assert [climate_of(code) for code in all_countries()].count("southern") == 11


@pytest.mark.parametrize("other", ["covid_19", "influenza_1918"])
def test_another_disease_takes_away_its_season_but_not_the_users_own(other):
    changed = with_named_disease(como.new_project("ZAF", disease=FLU), other)
    fresh = como.new_project("ZAF", disease=other)
    assert (changed.parameters, changed.notes) == (fresh.parameters, fresh.notes)
    own = fresh.with_parameters(immune_at_start=20, seasonal_swing=30)
    kept = with_named_disease(own, "sars_2003").parameters
    assert (kept.immune_at_start, kept.seasonal_swing) == (20, 30)


def test_a_corrected_description_keeps_the_season():
    made = como.new_project("ZAF", disease=FLU)
    disease = como.Disease(**description_of(made) | {"hospital_days": 7})
    assert with_named_disease(made, disease).parameters.peak_month == 7
    assert not with_named_disease(made, disease.replace(name="X")).is_seasonal


@pytest.mark.parametrize(("height", "floor"), [(400, 8), (15, 0.1)])
def test_the_start_moves_once_a_year_to_between_two_peaks(height, floor):
    made = province("admissions", weekly_counts(200, height, floor))
    starts = [season_start(made, week(at)) for at in range(200)]
    found = sorted(set(filter(None, starts)))
    assert starts[0] is None and len(found) == 3
    for start, peak in zip(found, (76, 128, 180), strict=True):
        assert week(peak - 42) < start < week(peak - 8)
        assert starts[peak : peak + 19] == [start] * 19


def test_a_revision_keeps_the_start_and_the_user_can_overrule_it():
    found, counts = rising_season("admissions"), weekly_counts(126)
    assert week(86) < found.start < week(120) and found.end == week(124) + timedelta(days=182)
    at = (found.start - week(0)).days // 7
    counts[at + 4 : at + 8] = 0
    revised = found.replace(observed=reports("admissions", counts))
    assert season_start(revised.replace(calibrated_until=None), None) != found.start
    assert season_start(revised, None) == found.start
    chosen = como.calibrate(found, since=week(114))
    assert chosen.project.start == week(114) - timedelta(days=21)
    assert "low point" not in chosen.summary


def test_a_new_season_leaves_the_old_one_and_its_rows_behind():
    later = rising_season("admissions").replace(observed=reports("admissions", weekly_counts(177)))
    found = como.calibrate(later)
    assert week(138) < found.project.start < week(172) and found.errors["admissions"] < 0.2
    assert "A new season has begun" in found.summary and "from the low point" in found.summary


@pytest.mark.parametrize(
    ("series", "column", "noun", "known"),
    [
        ("admissions", "admissions", "admissions", Known(False, False, True)),
        ("cases", "predicted_reported", "reported cases", Known(True, False, False)),
    ],
)
def test_the_answer_is_told_in_what_was_fitted(series, column, noun, known):
    made = rising_season(series)
    assert known_of(made) == known == known_of(made.replace(observed=()))
    assert leading_series(made) == [series]
    ahead = str(week(124) + timedelta(days=1))
    base, own = (como.simulate(made, each.name).daily[column][ahead:] for each in made.scenarios)
    study = plain_study(made, {})
    found = comparison_of(Verdict(study))
    assert found.table[series].tolist() == pytest.approx([base.sum(), own.sum()])
    assert found.table[f"{series}_averted"].iloc[1] == pytest.approx(base.sum() - own.sum())
    assert found.table.deaths.isna().all() and found.table.deaths_averted.isna().all()
    brief = brief_of(study)
    assert f"{float(f'{base.sum() - own.sum():.2g}'):,.0f} {noun}" in brief.verdict
    assert brief.chart.series[0].y[-len(base) :] == pytest.approx(base.to_numpy())
    assert ("First shortage" in brief.table.header) == known.hospitals
    told = " ".join((brief.verdict, *brief.table.header, *study.account.findings)).lower()
    assert not any(word in told for word in ("death", "died", "lives", "reported as cases"))
    assert not CHARTS["reported_deaths"](study).series
    assert set(outlook(made, runs=20).table.series) == {series}


def test_a_workbook_keeps_what_is_known(tmp_path):
    como.save(made := rising_season("cases").with_parameters(oxygen=700), tmp_path / "flu.xlsx")
    loaded = como.load(tmp_path / "flu.xlsx")
    assert (loaded.parameters, known_of(loaded)) == (made.parameters, known_of(made))


def test_the_report_of_sentinel_counts_has_no_beds_and_doubts_the_deaths():
    document = docx.Document(io.BytesIO(document_bytes(plain_study(rising_season("cases"), {}))))
    lines = [each.text for each in document.paragraphs]
    assert "Hospital demand" not in lines and not any("wards fill" in each for each in lines)
    assert "rest on assumptions alone" in lines[lines.index("Deaths") + 1]


@pytest.mark.parametrize("first", [0, 104])
def test_sentinel_counts_get_the_usual_attack_rate(first):
    """With earlier seasons or without; in the tropics, with zeros, only immunity ends the wave."""
    counts = weekly_counts(145, height=15, floor=0.1)
    found = como.calibrate(province("cases", counts[first:], "KEN", first))
    daily = como.simulate(found.project).daily[: str(week(144))]
    usual = counts[104:].sum() if first else counts[:104].sum() / 2
    expected = 0.15 * PEOPLE * counts[104:].sum() / usual
    assert daily.predicted_reported_and_unreported.sum() == pytest.approx(expected, rel=0.12)
    assert "a usual season infects 15% of people" in found.summary


def test_a_projection_into_the_next_season_says_so():
    over = como.calibrate(province("admissions", weekly_counts(100))).project
    for made, is_over in ((over, True), (rising_season("admissions"), False)):
        study = plain_study(made, {})
        for told in (study.account.warnings, brief_of(study).trust):
            assert ("This season seems to be over" in " ".join(told)) == is_over


def test_a_pandemic_fitted_to_admissions_keeps_its_answer_and_its_start():
    made = como.new_project("POL", disease="influenza_2009", start=week(110))
    made = made.replace(observed=reports("admissions", weekly_counts(125)))
    found = como.calibrate(made.with_parameters(immune_at_start=30)).project
    assert found.start == week(110) and known_of(found) == Known()


def test_it_is_compared_with_pandemics_only_before_it_is_calibrated():
    made = como.new_project("POL", disease=FLU, start=date(2025, 9, 1))
    short = made.replace(end=date(2025, 10, 1), scenarios=made.scenarios[:1])
    diseases = como.compare_diseases(short).table.disease.tolist()
    assert diseases[:4] == ["mild", "own", "severe", "influenza_2009"] and FLU not in diseases
    table = como.compare_diseases(rising_season("admissions")).table
    assert set(table.disease) == {"mild", "own", "severe"} and np.isnan(table.cases_reported).all()
