"""Following the newest reports, doubting them, and choosing which reports are used."""

from datetime import date, timedelta
from functools import cache
from typing import get_args

import numpy as np
import pytest

import como
from como import Observation
from como.analysis.calibration.evidence import evidence_for
from como.analysis.calibration.newest import doubts_about
from como.cli import main
from como.figures.charts import draw
from como.figures.study import plain_study
from como.files.reports.choices import Series
from como.project.left_out import LeftOut, toggled
from como.project.series import COUNTED, SERIES
from tests.outbreaks import PLENTY_OF_BEDS, outbreak, reports_of
from tests.support import FIXTURES, day, refusal

FILES = FIXTURES / "calibrating"
TRUTH = 19_210  # Cases in the 28 days after the last row of files 20 to 23.


def kenya(number):
    return como.load_observed(como.new_project("Kenya"), next(FILES.glob(f"{number}_*")))


@cache
def calibrated(number):
    return como.calibrate(kenya(number))


def next_cases(made):
    return como.simulate(made).daily.predicted_reported[made.calibrated_days :][:28].sum()


def tunisia(reports):
    return como.new_project("Tunisia").with_parameters(**PLENTY_OF_BEDS).replace(observed=reports)


def test_every_declared_series_is_a_field_of_a_report():
    assert set(Observation.model_fields) == {"day", *SERIES, *(f"{n}_days" for n in COUNTED)}
    assert get_args(Series) == tuple(SERIES)


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (21, "to 29 Jul 2020 seem not to be all in yet"),
        (22, "9 Jul 2020 to 29 Jul 2020 has only zeros"),
        (23, "the report of 27 Jul 2020 looks like a backlog"),
    ],
)
def test_doubtful_last_reports_are_named_drawn_as_crosses_and_left_out(number, words):
    found = calibrated(number)
    assert words in found.summary and found.project.calibrated_until == date(2020, 7, 29)
    assert next_cases(found.project) == pytest.approx(TRUTH, rel=0.25)
    assert next_cases(found.project.replace(future="unchanged")) == pytest.approx(TRUTH, rel=0.25)
    dots, crosses = draw("fit_cases", plain_study(found.project, {})).series[:2]
    (doubt,) = found.project.left_out
    assert crosses.style == "crosses" and np.isnan(dots.y + crosses.y).all()
    assert np.count_nonzero(~np.isnan(crosses.y)) == (doubt.last - doubt.first).days + 1


def test_the_clean_file_raises_no_doubt():
    assert calibrated(20).project.left_out == ()
    assert next_cases(calibrated(20).project) == pytest.approx(TRUTH, rel=0.25)


def test_the_user_overrules_a_doubt_and_that_ruling_stays(tmp_path):
    made = calibrated(22).project
    ruled = made.replace(
        left_out=toggled(made.left_out, LeftOut(series="cases", first=day(140), last=day(140)))
    )
    again = como.calibrate(ruled)
    assert again.project.left_out == ruled.left_out and "You have chosen to use" in again.summary
    assert next_cases(again.project) < 0.7 * next_cases(made)
    assert "the week to 29 Jul 2020 has 0, but the baseline has" in again.summary
    como.save(kenya(22), book := tmp_path / "book.json")
    assert main(["calibrate", str(book), "--use-all", "--out", str(tmp_path / "out.xlsx")]) == 0
    assert como.load(tmp_path / "out.xlsx").left_out == ruled.left_out


def test_a_doubt_ends_when_the_reports_are_complete():
    assert (
        como.calibrate(calibrated(21).project.replace(observed=kenya(20).observed)).project.left_out
        == ()
    )


def test_a_report_that_is_left_out_counts_for_nothing(tmp_path):
    made, spike = kenya(20), LeftOut(series="cases", first=day(100), last=day(100))
    wrong = [each.replace(cases=9000) if each.day == day(100) else each for each in made.observed]
    one, other = (
        como.calibrate(made.replace(observed=each, left_out=toggled((), spike)))
        for each in (made.observed, wrong)
    )
    assert one.table.equals(other.table) and one.errors == other.errors
    assert toggled(one.project.left_out, spike) == []
    como.save(saved := one.project.replace(reports_since=day(35)), tmp_path / "saved.xlsx")
    assert como.load(tmp_path / "saved.xlsx") == saved
    assert "Reports left out, row 1" in refusal(
        made.replace, left_out=[spike.replace(series="kases")]
    )


WEEKDAYS = np.tile([500, 520, 510, 490, 480, 150, 0], 14)
STEADY = np.full(98, 500)


@pytest.mark.parametrize(
    ("counts", "last", "days", "reason"),
    [
        (WEEKDAYS, date(2021, 6, 6), 1, None),
        (np.tile([3500, 0, 0, 0, 0, 0, 0], 14), date(2021, 6, 6), 1, None),
        (np.append(STEADY, 500 * 0.9 ** np.arange(12)), date(2021, 6, 6), 1, None),
        (np.append(STEADY, 500 * 1.3 ** np.arange(12)), date(2021, 6, 6), 1, None),
        (np.append(STEADY, [300, 100, 0]), date(2020, 12, 26), 1, None),
        (np.append(STEADY, [300, 100, 0]), date(2021, 4, 5), 1, None),
        (np.append(500 * 0.9 ** np.arange(90) // 1, np.zeros(9)), date(2021, 6, 6), 1, None),
        (np.append(STEADY, [300, 100, 0]), date(2021, 6, 6), 1, "incomplete"),
        (np.append(WEEKDAYS, [500, 520, 40]), date(2021, 6, 9), 1, "incomplete"),
        (np.append(WEEKDAYS, np.zeros(8)), date(2021, 6, 14), 1, "stopped"),
        (np.append(WEEKDAYS, [9000, 520]), date(2021, 6, 8), 1, "backlog"),
        ([900, 1000, 600], date(2021, 6, 6), 7, None),
        ([900, 1000, 200], date(2021, 6, 6), 7, "incomplete"),
        ([900, 1000, 0], date(2021, 6, 6), 7, "stopped"),
    ],
)
def test_weekends_holidays_and_real_changes_pass(counts, last, days, reason):
    reports = [
        Observation(day=last - timedelta(days * ago), cases=round(count), cases_days=days)
        for ago, count in enumerate(reversed(counts))
    ]
    found = doubts_about(tunisia(reports[::-1]), "cases", last)
    assert [each.reason for each in found] == [reason] * bool(reason)


def test_a_new_wave_is_followed_within_two_weeks_without_overshooting():
    truth = outbreak({0: 2.6, 45: 0.9, 150: 2.4})
    found = como.calibrate(tunisia(reports_of(truth, 169)))
    ours, true = (como.simulate(each).daily.predicted_reported for each in (found.project, truth))
    last, coming = (slice(str(day(first)), str(day(first + 6))) for first in (163, 170))
    assert true[last].sum() > 2 * true[str(day(149)) : str(day(155))].sum()
    assert ours[last].sum() == pytest.approx(true[last].sum(), rel=0.15)
    assert ours[coming].sum() == pytest.approx(true[coming].sum(), rel=0.5)
    assert "check that week" not in found.summary


def test_a_last_week_that_is_missed_twofold_is_said():
    made = calibrated(20).project
    halved = [each.replace(case_reporting=0.45 * each.case_reporting) for each in made.stretches]
    reported = sum(each.cases for each in made.observed[-7:])
    told = " ".join(plain_study(made.replace(stretches=halved), {}).account.warnings)
    assert f"Cases: the week to 29 Jul 2020 has {reported:,.0f}, but the baseline has" in told


def seasons():
    made = como.new_project("Spain", disease="influenza_2009", start=date(2024, 10, 1))
    return como.load_observed(made, FILES / "25_twelve_seasons.csv")


@pytest.mark.parametrize("year", [2014, 2024])
def test_one_season_of_twelve(year):
    since, until = date(year, 10, 1), date(year + 1, 4, 30)
    found = como.calibrate(seasons(), until, since)
    made = found.project
    assert (since - made.start).days == 21 and made.reports_since == since
    assert found.errors["admissions"] < 0.1 and made.future == "unchanged"
    assert 175 <= (made.end - until).days <= 185


def test_ten_years_are_not_refused_but_twelve_are():
    assert "Use reports from" in refusal(como.calibrate, seasons())
    last = seasons().observed[-1].day
    evidence = evidence_for(seasons().replace(reports_since=last - timedelta(3653)), None)
    assert evidence.days > 3653 and (evidence.project.end - last).days == 182


def test_reports_of_1918_move_the_run_back_and_are_saved(tmp_path):
    lines = (f"{date(1918, 9, 1) + timedelta(at)},{round(5 * 1.1**at)}" for at in range(40))
    (tmp_path / "old.csv").write_text("\n".join(["date,new cases", *lines]))
    made = como.load_observed(
        como.new_project("Spain", disease="influenza_1918"), tmp_path / "old.csv"
    )
    assert (made.start, made.end.year) == (date(1918, 8, 18), 1919)
    found = como.calibrate(made)
    como.save(found.project, tmp_path / "old.xlsx")
    assert found.errors["cases"] < 0.05 and como.load(tmp_path / "old.xlsx") == found.project


@cache
def two_years():
    truth = outbreak(
        {0: 2.6, 45: 0.9, **{at: 1.45 if at % 200 else 1 for at in range(100, 700, 100)}}, days=740
    )
    truth = truth.with_parameters(daily_imports=50)
    made = tunisia(reports_of(truth, 730))
    return truth, como.calibrate(made, day(723))


def test_a_long_past_is_fitted_in_windows_without_a_seam():
    truth, found = two_years()
    ours, true = (
        como.simulate(each).daily.predicted_reported[str(day(30)) : str(day(723))]
        for each in (found.project, truth)
    )
    assert (ours / true).between(0.75, 1.33).all() and found.errors["cases"] < 0.08


def test_a_projection_after_omicron_has_a_warning():
    assert "Rely on the next four weeks only" in two_years()[1].summary
    assert "Omicron" not in calibrated(20).summary


def has_same_past(found):
    """To the four digits that are stored."""
    return np.allclose(found.table[:40], two_years()[1].table[:40], rtol=1e-3)


def test_an_update_keeps_the_settled_past_unless_it_no_longer_fits():
    made = two_years()[1].project
    updated = como.calibrate(made)
    assert has_same_past(updated)
    assert updated.project.calibrated_until == day(730) and updated.errors["cases"] < 0.08
    revised = [
        each.replace(cases=2 * each.cases) if each.day < day(300) else each
        for each in made.observed
    ]
    for changed in (
        made.replace(observed=revised),
        made.with_parameters(ihr_scaling=1.5),
        made.replace(assumed_death_reporting=80),
    ):
        again = como.calibrate(changed)
        assert not has_same_past(again) and max(again.errors.values()) < 0.15
