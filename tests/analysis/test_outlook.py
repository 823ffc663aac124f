"""The next four weeks, and a disease whose severity is a guess."""

import io
from dataclasses import replace
from datetime import date
from functools import cache

import numpy as np
import pandas as pd
import pytest

import como
from como.analysis.draws.future import wanders
from como.analysis.forecast import log_score, outlook
from como.analysis.uncertainty import uncertain_outcomes
from como.cli import main
from como.figures.analyses.outlook import trend_of
from como.figures.brief import brief_of
from como.figures.study import plain_study
from como.files.outputs.word_document import document_bytes
from tests.outbreaks import PLENTY_OF_BEDS, TWO_WAVES, outbreak, reports_of
from tests.support import FIXTURES, day, document_text, refusal

LAST = 150


@cache
def calibrated(last=LAST):
    made = como.new_project("Tunisia").with_parameters(**PLENTY_OF_BEDS)
    return como.calibrate(made.replace(observed=reports_of(outbreak(TWO_WAVES), last))).project


@cache
def new_disease():
    made = como.new_project("Tunisia", disease="influenza_1957", start=date(2026, 12, 24))
    made = como.load_observed(made, FIXTURES / "calibrating" / "26_new_disease.csv")
    assert made.start < made.observed[0].day
    return como.calibrate(made)


def test_the_medians_are_the_baselines_weeks_and_the_ranges_hold_what_follows():
    found = como.forecast(calibrated(), runs=40)
    assert (
        list(found) == ["series", "week", "end", "quantile", "value"] and len(found) == 3 * 4 * 23
    )
    assert sorted(set(found.end)) == [day(LAST + 7 * week) for week in (1, 2, 3, 4)]
    daily = como.simulate(calibrated()).daily
    own = {
        "cases": daily.predicted_reported,
        "deaths": daily.death_cum_mortality.diff(),
        "admissions": daily.admissions,
    }
    later = reports_of(outbreak(TWO_WAVES), LAST + 28)[LAST + 1 :]
    for name, values in own.items():
        weeks = found[found.series == name].pivot(index="week", columns="quantile", values="value")
        expected = values[str(day(LAST + 1)) :][:28].to_numpy().reshape(4, 7).sum(axis=1)
        np.testing.assert_allclose(weeks[0.5], expected, rtol=1e-4)
        assert (weeks.diff(axis=1).iloc[:, 1:] > 0).all(axis=None)
        assert (weeks[0.95] / weeks[0.05]).iloc[[0, -1]].is_monotonic_increasing
        if name != "admissions":
            real = np.reshape([getattr(each, name) for each in later], (4, 7)).sum(axis=1)
            assert ((weeks[0.025] < real) & (real < weeks[0.975])).all()


@pytest.mark.parametrize(("last", "words"), [(LAST, "growing."), (90, "shrinking.")])
def test_it_says_whether_the_epidemic_grows(last, words):
    found = outlook(calibrated(last), runs=60)
    rt = como.simulate(calibrated(last)).daily.r_effective[str(day(last))]
    told = plain_study(calibrated(last), {"outlook": found}).section("outlook").sentences[0]
    assert f"{words} On" in told and f"infects about {rt:.2f} others" in told


def test_the_chance_that_beds_fill():
    def chances(**beds):
        found = outlook(calibrated().with_parameters(**beds), runs=40)
        return found.chance_wards_full, found.chance_icu_full

    peak = como.simulate(calibrated()).daily.normal_bed_requirement[str(day(LAST + 1)) :][:28].max()
    assert chances(icu_beds=1, ventilators=1) == (0, 1)
    assert chances(ventilators=1) == (0, 1)  # Free ICU beds do not make up for them.
    assert 0.25 < chances(ward_beds=peak)[0] < 0.75


def test_hospital_reports_alone_forecast_only_admissions():
    admitted = como.simulate(outbreak(TWO_WAVES)).daily.admissions[:LAST].round()
    reports = [como.Observation(day=at.date(), admissions=each) for at, each in admitted.items()]
    made = como.calibrate(calibrated().replace(observed=reports)).project
    assert set(como.forecast(made, weeks=1, runs=20).series) == {"admissions"}


def test_admissions_are_shown_only_where_hospitals_report():
    def rows(found):
        section = plain_study(calibrated(), {"outlook": found}).section("outlook")
        assert len(section.figures) == len(section.tables[0].rows)
        return [row[0] for row in section.tables[0].rows]

    found = outlook(calibrated(), runs=20)
    assert rows(found) == ["Reported cases", "Reported deaths"]
    with_patients = replace(found, reported=[*found.reported, "in_hospital"])
    assert rows(with_patients)[2:] == ["Hospital admissions *"]


def test_the_brief_of_a_new_disease_says_what_is_not_known():
    study = plain_study(new_disease().project, {})
    trust = " ".join(brief_of(study).trust)
    assert "not local facts: the severity of the disease" in trust
    assert "may yet be contained" in trust
    own, other = (
        float(f"{como.compare(study.project.replace(future=each)).table.deaths.iloc[0]:.2g}")
        for each in ("unchanged", "responding")
    )
    assert f"about {other:,.0f} instead of {own:,.0f}" in trust
    assert "published" not in " ".join(study.account.findings)


def test_what_cannot_be_forecast_is_refused():
    assert "calibrate first" in refusal(como.forecast, como.new_project("Kenya"))
    assert "weeks" in refusal(como.forecast, calibrated(), weeks=0)


def test_the_command_writes_the_hubs_format_and_the_report_has_the_outlook(tmp_path, capsys):
    como.save(calibrated(), book := tmp_path / "book.json")
    assert main(["forecast", str(book), "--runs", "20", "--weeks-ahead", "2", "--hubverse"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    np.testing.assert_allclose(table.pop("value"), como.forecast(calibrated(), 2, 20).value)
    assert table.iloc[23].to_dict() == {
        "reference_date": "2020-07-29",
        "target": "wk inc case",
        "horizon": 2,
        "target_end_date": "2020-08-12",
        "location": "TUN",
        "output_type": "quantile",
        "output_type_id": 0.01,
    }
    assert (
        "the chance that the wards fill is 0%"
        in document_text(document_bytes(plain_study(calibrated(), {})))[0]
    )


def test_the_score_of_a_single_figure_is_its_error_in_logarithms():
    assert log_score(np.full(23, 99), 9) == pytest.approx(np.log(10))
    around = np.expm1(np.log(100) + np.sign(np.arange(23) - 11))
    assert log_score(around, 99) == pytest.approx(2 * 2 * (0.035 + 2.25) / 23)


def test_the_backtest_scores_against_repeating_the_last_week():
    found = como.backtest(calibrated(), [day(75)], runs=20)
    near = found.of("cases").query("week <= 4")
    assert found.relative_wis("cases") == pytest.approx(near.wis.sum() / near.wis_if_repeated.sum())
    assert 0 < found.relative_wis("cases") < 1


def test_the_walk_of_transmission_follows_the_generation_time():
    assert wanders(calibrated())["transmission"].step == 0.1
    assert wanders(new_disease().project)["transmission"].step == pytest.approx(0.1 * 3.6 / 8)


@pytest.mark.parametrize("is_calibrated", [True, False])
def test_a_guessed_severity_widens_the_range_of_deaths(is_calibrated):
    made = (
        new_disease().project
        if is_calibrated
        else como.new_project("Tunisia", disease="influenza_1957")
    )

    def width(times):
        (runs,) = uncertain_outcomes(
            made.with_parameters(severity_range=times), 60, scenarios=["baseline"]
        )
        low, high = np.percentile(runs.totals["covid_deaths"], [5, 95])
        return high / low

    assert made.parameters.severity_range == 5 and width(5) > max(15, 3 * width(1))


def test_mild_middle_and_severe_all_fit_and_a_survey_would_tell_them_apart():
    made = new_disease().project
    assert "may yet be contained" in new_disease().summary and "how severe" in new_disease().summary
    found = como.compare_diseases(made)
    table = found.table[found.table.scenario == "Baseline"].set_index("disease")
    assert "influenza_1957" not in table.index and table.weekly_error.max() < 0.25
    assert table.deaths["own"] == pytest.approx(
        como.simulate(made).daily.death_deaths_from_covid.iloc[-1], rel=1e-4
    )
    assert table.infected["mild"] / table.infected["own"] == pytest.approx(5, rel=0.15)
    assert table.deaths["severe"] > 4 * table.deaths["own"] > 16 * table.deaths["mild"]
    told = " ".join(plain_study(made, {"diseases": found}).section("diseases").sentences)
    assert (
        f"An antibody survey would tell them apart. So far, {table.infected['mild']:.1f}%" in told
    )


def test_a_trend_is_sure_only_if_the_range_of_rt_leaves_out_one():
    found = outlook(calibrated(), weeks=1, runs=20)
    chances = (0.02, 0.08, 0.5, 0.92, 0.98)
    assert [trend_of(replace(found, chance_growing=each)) for each in chances] == [-2, -1, 0, 1, 2]
