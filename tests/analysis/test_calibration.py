"""Calibration, on outbreaks whose truth is known and on real reports."""

import logging
from datetime import date

import numpy as np
import pytest

import como
from como import Observation, Scenario
from como.analysis.calibration.evidence import evidence_for
from como.analysis.calibration.first_guess import first_guess
from como.analysis.calibration.objective import Objective
from como.analysis.calibration.unknowns import Unknowns
from como.analysis.fatality import published_fatality
from como.analysis.outcome import outcome_of
from como.analysis.sensitivity import explore
from como.analysis.uncertainty import uncertain_outcomes
from como.cli import main
from como.figures.sentences import trust_sentences
from como.figures.study import plain_study
from como.figures.verdict import Verdict
from como.figures.view import View
from como.files.outputs.word_document import document_bytes
from como.model.simulation import solve
from como.project.series import MODELLED
from tests.outbreaks import PLENTY_OF_BEDS, TWO_WAVES, outbreak, reports_of
from tests.support import (
    REFERENCE,
    SURVEYS,
    day,
    document_text,
    jhu_country,
    needs_jhu,
    needs_reference,
    refusal,
    row,
    share_infected,
)

LOCKDOWN = outbreak({0: 2.6, 50: 0.8}, days=200)
LAST = 130
INFECTIONS = "predicted_reported_and_unreported"


def unknown(reports=None, **changes):
    """What the user has: a new project and reports."""
    made = como.new_project("Tunisia").with_parameters(**PLENTY_OF_BEDS)
    return made.replace(observed=reports or reports_of(LOCKDOWN, LAST), **changes)


def keeping(*series):
    return [
        Observation(day=each.day, **{name: getattr(each, name) for name in series})
        for each in reports_of(LOCKDOWN, LAST)
    ]


def changed(on, **values):
    return [
        each.replace(**values) if on in (None, each.day) else each
        for each in reports_of(LOCKDOWN, LAST)
    ]


def against_truth(found):
    return share_infected(found.project, day(LAST)) / share_infected(LOCKDOWN, day(LAST))


def share_of_published_deaths(found):
    """The reported deaths, against those of the infections two weeks before."""
    infections = como.simulate(found.project).by_age(INFECTIONS)[: str(day(LAST - 14))].sum()
    expected = infections @ published_fatality(found.project)
    return sum(each.deaths for each in found.project.observed) / expected


def reproduction_on(found, number):
    return found.table.reproduction_number[: str(day(number))].iloc[-1]


@pytest.fixture(scope="module")
def found():
    return como.calibrate(unknown())


def test_a_lockdown_and_the_true_infections_are_recovered(found):
    assert reproduction_on(found, 30) == pytest.approx(2.6, rel=0.07)
    assert [reproduction_on(found, n) for n in (75, 100, 200)] == pytest.approx([0.8] * 3, abs=0.08)
    assert como.basic_reproduction_number(found.project) == pytest.approx(2.6, rel=0.1)
    assert against_truth(found) == pytest.approx(1, abs=0.1)
    ours, true = (como.simulate(each).daily[INFECTIONS] for each in (found.project, LOCKDOWN))
    assert abs((ours.idxmax() - true.idxmax()).days) <= 7


def test_the_errors_are_those_of_an_ordinary_run(found):
    daily = como.simulate(found.project).daily[str(day(5)) : str(day(LAST))]
    reported = np.array([each.cases for each in found.project.observed[5:]])
    misses = (daily.predicted_reported.values - reported).reshape(-1, 7).sum(axis=1)
    assert found.errors["cases"] == pytest.approx(np.abs(misses).sum() / reported.sum(), abs=1e-3)
    assert found.errors["cases"] < 0.12 and found.errors["deaths"] < 0.15


def test_it_is_held_to_the_published_fatality_and_says_so(found):
    assert published_fatality(found.project)[[2, 13, 20]] == pytest.approx(
        [2.43e-5, 0.0185, 0.2065], rel=0.005
    )
    assert share_of_published_deaths(found) == pytest.approx(1, rel=0.05)
    rate = 100 * share_infected(found.project, day(LAST))
    assert f"or {rate:.1f} for every 100 people" in found.summary
    assert "published fatality" in found.summary and "all deaths are reported" in found.summary
    assert found.account.warnings == []


def test_fewer_deaths_reported_means_more_infected_also_when_calibrating_again(found):
    halved = como.calibrate(found.project.replace(assumed_death_reporting=50))
    assert share_of_published_deaths(halved) == pytest.approx(0.5, rel=0.05)
    assert "50% of deaths are reported" in halved.summary
    last = como.simulate(halved.project.replace(future="unchanged")).daily.iloc[-1]
    assert last.death_cum_mortality == pytest.approx(last.death_deaths_from_covid / 2, rel=0.01)


def test_a_survey_is_the_anchor_where_there_is_one():
    percent = 300 * share_infected(LOCKDOWN, day(100))
    surveyed = como.calibrate(unknown(changed(day(100), seroprevalence=percent)))
    assert surveyed.project.anchor == "survey" and "antibody surveys" in surveyed.summary
    assert against_truth(surveyed) == pytest.approx(3, rel=0.15)
    share = surveyed.project.stretches[-1].death_reporting
    assert share == pytest.approx(100 * share_of_published_deaths(surveyed), rel=0.05)


def test_the_users_rows_stay_and_only_the_rest_is_explained():
    rows = [row("transmissibility", 50, 300, 0.8 / 2.6)]
    made = unknown(scenarios=[Scenario(name="Baseline", rows=rows), Scenario(name="Other")])
    known = como.calibrate(made)
    assert known.project.scenarios == made.scenarios
    np.testing.assert_allclose(known.table.reproduction_number, 2.6, rtol=0.1)


@pytest.mark.parametrize(("series", "anchor"), [("cases", "reporting"), ("deaths", "fatality")])
def test_one_series_is_enough(series, anchor):
    alone = como.calibrate(unknown(keeping(series)))
    assert (list(alone.errors), alone.project.anchor) == ([series], anchor)
    assert alone.errors[series] < 0.15
    assert reproduction_on(alone, 100) == pytest.approx(0.8, abs=0.1)


def test_a_survey_alone_is_met_with_a_warning():
    alone = como.calibrate(unknown([Observation(day=day(150), seroprevalence=12)]))
    assert alone.errors["seroprevalence"] < 0.03 and "timing" in alone.summary


def test_weekly_counts():
    daily = reports_of(LOCKDOWN, LAST)[5:]
    weeks = [daily[first : first + 7] for first in range(0, len(daily), 7)]
    totals = [
        Observation(day=w[-1].day, cases=sum(o.cases for o in w), deaths=sum(o.deaths for o in w))
        for w in weeks
    ]
    weekly = como.calibrate(unknown(totals, counts_cover_gaps=True))
    assert against_truth(weekly) == pytest.approx(1, abs=0.1)
    assert reproduction_on(weekly, 100) == pytest.approx(0.8, abs=0.08)


def test_forty_days_give_the_growth_and_a_warning():
    early = como.calibrate(unknown(), until=day(39))
    assert early.project.calibrated_until == day(39)
    assert reproduction_on(early, 39) == pytest.approx(2.6, rel=0.1)
    assert "less than eight weeks" in early.summary and "were not used" in early.summary
    assert early.table.equals(como.calibrate(unknown(reports_of(LOCKDOWN, LAST)[:40])).table)


@pytest.mark.parametrize("on", [90, LAST])
def test_a_huge_backlog_is_named_and_not_followed(on):
    dumped = como.calibrate(unknown(changed(day(on), cases=200_000)))
    assert "backlog" in dumped.summary
    assert against_truth(dumped) == pytest.approx(1, abs=0.1)
    assert reproduction_on(dumped, LAST) == pytest.approx(0.8, abs=0.1)


def test_a_column_of_zeros_does_not_make_the_disease_harmless():
    result = como.calibrate(unknown(changed(None, deaths=0)))
    assert "Deaths: almost none are reported, so they were not used." in result.summary
    assert (result.table.severity == 1).all()


def test_the_anchor_gives_way_before_nearly_everyone_is_infected():
    deadly = [each.replace(deaths=60 * each.deaths) for each in reports_of(LOCKDOWN, LAST)]
    result = como.calibrate(unknown(deadly))
    immune = como.simulate(result.project).states.R[: str(day(LAST))].max()
    assert immune < 0.71 * sum(result.project.population.people) and result.errors["deaths"] < 0.25
    assert "nearly everyone would have been infected" in result.summary


@pytest.mark.parametrize(
    ("made", "until", "words"),
    [
        (lambda: como.new_project("Tunisia"), None, "no reported cases, deaths or surveys"),
        (lambda: unknown(changed(None, cases=0, deaths=0)), None, "Every report is zero"),
        (lambda: unknown(changed(None, cases=1e6)), None, "more reported cases than people"),
        (unknown, day(8), "too few reports"),
        (lambda: unknown(reports_of(LOCKDOWN, 60)[50:]), None, "Fewer than three weeks"),
        (unknown, day(-30), "after the last day to use"),
        (unknown, "soon", "not a date"),
        (lambda: unknown().with_parameters(pre=100, init=0), None, "Almost everyone is immune"),
    ],
)
def test_what_cannot_be_calibrated_is_refused(made, until, words):
    assert words in refusal(como.calibrate, made(), until)


def test_it_finds_the_start_extends_the_run_and_says_what_it_changed(caplog):
    with caplog.at_level(logging.WARNING, "como"):
        moved = como.calibrate(unknown(edition="v19", start=day(40), end=day(60))).project
    first_case = next(each.day for each in moved.observed if each.cases)
    assert ((first_case - moved.start).days, moved.end) == (14, day(LAST + 182))
    assert moved.edition == "corrected"
    for words in ("CoMo app v19 to the corrected edition", "now starts on", "now ends on"):
        assert words in caplog.text


def test_the_start_moves_up_to_later_reports_but_cuts_off_no_row():
    later = [o.replace(day=o.day.replace(year=2024)) for o in reports_of(LOCKDOWN, LAST)]
    assert evidence_for(unknown(later), None).project.start.year == 2024
    vaccinated = unknown(later, scenarios=[Scenario(name="B", rows=[row("vaccination", 300)])])
    assert evidence_for(vaccinated, None).project.start == day(300)


def test_immunity_wanes_once_the_reports_reach_omicron_unless_the_user_has_said_how():
    long = unknown([*reports_of(LOCKDOWN, LAST), Observation(day=date(2022, 2, 1), cases=5)])
    assert evidence_for(long, None).project.parameters.immunity_years == 1.5
    long = long.with_parameters(omega=150)
    assert evidence_for(long, None).project.parameters.immunity_years == 1
    assert evidence_for(long, day(LAST)).project.parameters.immunity_years == 150
    assert evidence_for(long.with_parameters(omega=3), None).project.parameters.immunity_years == 3


def test_newer_reports_start_from_the_last_result():
    made = unknown(reports_of(outbreak(TWO_WAVES), 240))
    earlier = como.calibrate(made, day(205))
    unknowns = Unknowns(evidence_for(earlier.project, None))
    start = unknowns.curve(first_guess(Objective(unknowns)), "transmission")
    kept = earlier.table.reproduction_number
    regular = len(kept) - 3  # The last stretches are short.
    assert start[:regular] == pytest.approx(kept.values[:regular], rel=1e-6) and len(start) > len(
        kept
    )
    assert reproduction_on(como.calibrate(earlier.project), 240) == pytest.approx(1.5, rel=0.15)


@pytest.mark.parametrize("suffix", [".xlsx", ".json"])
def test_a_calibration_is_saved_whole(found, tmp_path, suffix):
    blank = found.project.stretches[0].replace(death_reporting=None)
    made = found.project.replace(
        assumed_death_reporting=62.5, stretches=[blank, *found.project.stretches[1:]]
    )
    como.save(made, tmp_path / f"saved{suffix}")
    assert como.load(tmp_path / f"saved{suffix}") == made


def test_the_command(tmp_path, capsys):
    como.save(unknown(), book := tmp_path / "book.xlsx")
    out = tmp_path / "calibrated.xlsx"
    options = ["--until", str(day(100)), "--deaths-reported", "80", "--out", str(out)]
    assert main(["calibrate", str(book), *options]) == 0
    assert "80% of deaths are reported" in capsys.readouterr().err
    assert como.load(out) == como.calibrate(unknown(assumed_death_reporting=80), day(100)).project
    assert main(["calibrate", str(book), "--deaths-reported", "120"]) == 2


def test_totals_after_the_last_report(found):
    made = found.project.replace(future="unchanged")
    ahead = plain_study(made, {}, View(totals="ahead")).counted(0)
    daily = como.simulate(made).daily
    later, deaths = daily[str(day(LAST + 1)) :], daily.death_deaths_from_covid
    assert ahead.total("infections") == pytest.approx(later[INFECTIONS].sum())
    assert ahead.total("death_deaths_from_covid") == pytest.approx(
        deaths.iloc[-1] - deaths[str(day(LAST))]
    )
    assert ahead.total("peak_ward_beds") == pytest.approx(
        later.normal_bed_requirement.max(), rel=1e-12
    )
    assert ahead.total("peak_day_ward_beds") == (day(LAST + 1) - found.project.start).days
    unvaried = made.replace(calibrated_until=None).with_parameters(noise=0)
    runs = uncertain_outcomes(unvaried, 2)[0].ahead(0)
    assert runs.totals["infections"] == pytest.approx([later[INFECTIONS].sum()] * 2)


def test_the_report_lists_the_stretches_and_the_anchor(found):
    text, document = document_text(document_bytes(plain_study(found.project, {})))
    (table,) = (each for each in document.tables if each.cell(0, 1).text == "Transmission (× R0)")
    listed = [float(each.text.strip("×")) for each in table.columns[1].cells[1:]]
    assert listed[: len(found.table)] == found.table.transmission.tolist()
    for words in (
        "published fatality",
        "After the last report, 10 Jul 2020 to",
    ):
        assert words in text


@needs_jhu
def test_the_uk_is_followed_without_infecting_most_of_it():
    result = como.calibrate(jhu_country("GBR"), until := date(2021, 6, 3))
    assert result.errors["cases"] < 0.1 and result.errors["deaths"] < 0.13
    assert 0.15 < share_infected(result.project, until) < 0.4


@needs_jhu
@pytest.mark.parametrize("code", SURVEYS)
def test_real_surveys_are_met(code):
    result, (when, percent) = como.calibrate(jhu_country(code, True), "2021-06-03"), SURVEYS[code]
    assert 100 * share_infected(result.project, when) == pytest.approx(percent, rel=0.25)
    assert result.errors["cases"] < 0.1


@needs_reference
def test_the_timor_leste_workbook():
    book = como.load(REFERENCE / "public" / "timor_leste_v19.xlsx")
    result = como.calibrate(book)
    assert result.errors["cases"] < 0.25 and result.project.scenarios == book.scenarios


def test_random_runs_do_not_change_the_account_of_a_calibration(found):
    plain = list(trust_sentences(plain_study(found.project, {})))
    banded = list(
        trust_sentences(plain_study(found.project, {"uncertainty": explore(found.project, 3)}))
    )
    assert banded[:-1] == plain[:-1] and "All runs agree with the reports" in banded[-1]


def with_hospital_reports(truth, *series):
    daily, random = outcome_of(solve(truth)).series, np.random.default_rng(1)
    return [
        each.replace(**{name: random.poisson(daily[MODELLED[name]][at]) for name in series})
        for at, each in enumerate(reports_of(truth, LAST))
    ]


def test_hospital_reports_reveal_the_stays_and_the_need_for_intensive_care():
    truth = LOCKDOWN.with_parameters(ward_days=9, needs_icu=15)
    result = como.calibrate(
        unknown(with_hospital_reports(truth, "admissions", "on_wards", "in_icu"))
    )
    values = result.project.parameters
    assert values.ward_days == pytest.approx(9, rel=0.15)
    assert values.needs_icu == pytest.approx(15, rel=0.25)
    assert max(result.errors.values()) < 0.15 and len(result.errors) == 5


def test_admissions_alone_are_anchored_by_the_projects_share_in_hospital():
    reports = with_hospital_reports(LOCKDOWN, "admissions")
    alone = [each.replace(cases=None, deaths=None) for each in reports]
    result = como.calibrate(unknown(alone).with_parameters(ihr_scaling=2.2))
    assert result.project.anchor == "hospital" and "hospital reports" in result.summary
    assert against_truth(result) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(("transmission", "is_told"), [(0.1, True), (1, False)])
def test_it_is_said_when_no_policy_can_change_much(transmission, is_told):
    stretches = [como.Stretch(start=day(0)), como.Stretch(start=day(30), transmission=transmission)]
    made = como.new_project("Kenya").replace(stretches=stretches, calibrated_until=day(120))
    deaths = como.simulate(made).daily.death_deaths_from_covid
    assert (deaths.iloc[-1] - deaths[str(day(120))] < 1) == is_told
    told = " ".join(Verdict(plain_study(made, {})).sentences)
    assert ("has almost no deaths" in told) == is_told
