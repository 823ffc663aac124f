"""Fitting a few named values."""

from datetime import date

import numpy as np
import pytest

import como
from como import Observation, Scenario
from como.analysis.observations import weekly_blocks
from como.cli import main
from como.figures.study import plain_study
from tests.analysis.fits import outbreak, with_noisy_reports
from tests.support import day, refusal, row


@pytest.mark.parametrize(
    ("country", "seed"), [("Jordan", 1), ("Senegal", 2), ("United Kingdom", 3), ("Timor-Leste", 4)]
)
def test_the_fit_finds_the_truth_in_noisy_data(country, seed):
    found = como.fit(
        with_noisy_reports(outbreak(country), seed).with_parameters(p=0.06, reportc=5, init=200),
        ["p", "reportc", "first_exposed"],
    )
    assert found.table.after["p"] == pytest.approx(0.028, rel=0.02)
    assert found.table.after["reportc"] == pytest.approx(25, rel=0.15)
    assert (found.table.low < found.table.after).all() and (
        found.table.after < found.table.high
    ).all()
    assert found.errors["cases"].after.error < 0.2 < found.errors["cases"].before.error
    assert found.is_in(found.project) and not found.is_in(found.project.with_parameters(p=0.06))


@pytest.mark.parametrize("form", ["weekly", "gaps", "correction"])
def test_the_fit_copes_with_untidy_reports(form):
    made = with_noisy_reports(outbreak(), 5, days=147).with_parameters(p=0.04, reportc=10)
    reports = list(made.observed)
    if form == "weekly":
        reports = [
            Observation(
                day=reports[n + 6].day, cases=sum(each.cases for each in reports[n : n + 7])
            )
            for n in range(0, 147, 7)
        ]
    elif form == "gaps":
        reports = [each for n, each in enumerate(reports) if n % 3 and not 60 < n < 80]
    else:
        for at, change in ((60, 90_000), (72, -90_000)):
            reports[at] = reports[at].replace(cases=reports[at].cases + change)
    found = como.fit(
        made.replace(observed=reports, counts_cover_gaps=form == "weekly"), ["p", "reportc"]
    )
    assert list(found.table.after) == [pytest.approx(0.028, rel=0.02), pytest.approx(25, rel=0.15)]


def test_a_negative_week_is_joined_to_the_weeks_that_it_corrects():
    observed = np.array([1.0] * 7 + [2] * 7 + [0] * 6 + [-15] + [3] * 7)
    assert [observed[block].sum() for block in weekly_blocks(observed)] == [6, 21]


def test_the_start_date_and_a_row_are_fitted_and_the_rows_copies_follow():
    made = with_noisy_reports(outbreak(), 6)
    wrong = [row("distancing", 35, 100, 20)]
    made = made.replace(
        start=day(12),
        scenarios=[Scenario(name="Baseline", rows=wrong), Scenario(name="Copy", rows=wrong)],
    )
    found = como.fit(made, ["start", "row:1"], held_out_weeks=3)
    assert abs((found.project.start - date(2020, 3, 1)).days) <= 1
    assert [each.rows[0].value for each in found.project.scenarios] == [
        pytest.approx(60, abs=4)
    ] * 2
    assert found.window[1] == day(149 - 21)
    assert found.errors["cases"].held_out.error < 0.25


def told(made, free, **options):
    found = como.fit(made, free, **options)
    return " ".join(plain_study(made, {"fit": found}).section("fit").sentences)


def test_the_fit_says_in_words_what_is_wrong_with_it():
    made = with_noisy_reports(outbreak(), 7)
    assert "separate “Cases with symptoms reported” from “Cases without symptoms reported”" in told(
        made, ["reportc", "report"], series=["cases"]
    )
    assert "say little about “Efficacy of masks”" in told(made, ["reportc", "mask_eff"])
    hopeless = told(made.with_parameters(p=0.012), ["reportc"])
    assert "The fit is poor" in hopeless and "reached its limit, 100%" in hopeless


def test_fit_refusals_and_its_command(tmp_path, capsys):
    made = with_noisy_reports(outbreak(), 8)
    assert "Load observed data" in refusal(como.fit, outbreak(), ["p"])
    assert "Did you mean" in refusal(como.fit, made, ["reportcc"])
    assert "rows in “Baseline” is 1" in refusal(como.fit, made, ["row:2"])
    assert "too few weeks" in refusal(como.fit, made, ["p"], held_out_weeks=40)
    como.save(made.with_parameters(p=0.05), tmp_path / "book.xlsx")
    assert (
        main(
            [
                "fit",
                str(tmp_path / "book.xlsx"),
                "--free",
                "p,reportc",
                "--out",
                str(tmp_path / "fitted.xlsx"),
            ]
        )
        == 0
    )
    assert como.load(tmp_path / "fitted.xlsx").parameters.infection_probability == pytest.approx(
        0.028, rel=0.02
    )
    assert "Fit: 100%" in capsys.readouterr().err
