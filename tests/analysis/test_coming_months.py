"""The default future, unreported deaths, and how both are told."""

import math
from datetime import date
from functools import cache

import numpy as np
import pytest

import como
from como import Scenario, Wave
from como.analysis.calibration.anchor import room_under_cap
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.future import reason_for
from como.analysis.respite import respite_of
from como.analysis.runs import cached_outcome
from como.analysis.uncertainty import uncertain_outcomes
from como.cli import main
from como.figures.caveats import about_toll
from como.figures.chart import y_limits
from como.figures.charts import draw
from como.figures.futures import other_future_sentences
from como.figures.sentences import icu_sentences
from como.figures.study import plain_study
from como.figures.verdict import Verdict
from como.files.outputs.word_document import document_bytes
from como.model.disease import fatality_by_age
from como.model.simulation import with_future
from como.workshops.rounds import with_events
from como.workshops.rules import Rules
from tests.outbreaks import PLENTY_OF_BEDS, TWO_WAVES, outbreak, reports_of
from tests.support import day, document_text, jhu_country, needs_jhu, refusal, row, share_infected

LAST = 110
INFECTIONS = "predicted_reported_and_unreported"


@cache
def senegal():
    """With reports for 100 days after LAST."""
    reports = reports_of(outbreak(TWO_WAVES, "Senegal"), LAST + 100)
    return como.new_project("Senegal").with_parameters(**PLENTY_OF_BEDS).replace(observed=reports)


@cache
def in_a_lull():
    return como.calibrate(senegal(), day(LAST))


def reported_deaths(made, first, last):
    so_far = como.simulate(made).daily.death_cum_mortality
    return so_far[str(day(last))] - so_far[str(day(first - 1))]


def rounded(value):
    return f"{float(f'{value:.2g}'):,.0f}"


def with_scenarios(made, **rows):
    others = (Scenario(name=name, rows=each) for name, each in rows.items())
    return made.replace(scenarios=[made.scenarios[0], *others])


def test_people_respond_by_default_once_there_is_history_and_it_says_why():
    assert in_a_lull().project.future == "responding"
    assert "because the reports show how people have responded for 1" in in_a_lull().summary
    early = como.calibrate(senegal(), day(60))
    assert early.project.future == "unchanged" and "less than 10 weeks old" in early.summary
    assert como.calibrate(early.project, day(LAST)).project.future == "responding"


def test_nothing_changes_for_a_wave_that_ends_by_itself():
    fitted = in_a_lull().project
    calibration = {
        name: getattr(fitted, name)
        for name in ("start", "observed", "stretches", "calibrated_until")
    }
    mild, severe = (
        como.new_project("Senegal", disease=each).replace(**calibration, end=fitted.end)
        for each in ("influenza_2009", "sars_2003")
    )
    assert (reason_for(mild), reason_for(severe)) == ("ends_by_itself", "history")
    assert reason_for(severe.with_parameters(immune_at_start=30)) == "ends_by_itself"
    assert reason_for(fitted.replace(stretches=fitted.stretches[:1])) == "no_response"


def test_a_new_calibration_keeps_the_users_future_and_a_wave_that_is_still_ahead():
    chosen = in_a_lull().project.replace(future="unchanged", next_wave=Wave(start=day(LAST + 30)))
    again = como.calibrate(chosen, day(LAST + 14))
    assert (again.project.future, again.project.next_wave) == ("unchanged", chosen.next_wave)
    assert "The default here is “People keep responding as they have”" in again.summary
    later = como.calibrate(chosen, day(LAST + 30))
    assert later.project.next_wave is None and "is removed, because the reports" in later.summary


def test_the_run_gets_six_months_unless_its_rows_last_to_its_end():
    short = senegal().replace(end=day(LAST + 10))
    assert como.calibrate(short, day(LAST)).project.end == day(LAST + 182)
    planned = with_scenarios(short, Masks=[row("masks", LAST + 1, LAST + 10)])
    assert como.calibrate(planned, day(LAST)).project.end == short.end


def test_the_usual_share_of_deaths_is_reported_and_sets_the_number_infected():
    found = in_a_lull()
    children = found.project.population.deaths[0] * 365.25 * 1000
    usual = 100 * math.exp(1.83 - 1.73 * math.log(children))
    assert found.table.death_reporting.iloc[-1] == pytest.approx(usual, rel=2e-3)
    assert 15 < usual < 17 and "16% of deaths are reported" in found.summary
    everyone = como.calibrate(senegal().replace(assumed_death_reporting=100), day(LAST)).project
    ratio = share_infected(found.project, day(LAST)) / share_infected(everyone, day(LAST))
    assert ratio == pytest.approx(100 / usual, rel=0.1)


@pytest.mark.parametrize(("country", "disease"), [("France", "covid_19"), ("Senegal", "sars_2003")])
def test_all_deaths_are_reported_in_a_rich_country_or_of_another_disease(country, disease):
    made = como.new_project(country, disease=disease, start=day(0))
    found = como.calibrate(made.replace(observed=senegal().observed[:80]))
    assert set(found.table.death_reporting) == {100} and "all deaths are reported" in found.summary


def test_excess_deaths_give_the_share_and_newer_reports_do_not_move_it():
    reported = sum(each.deaths for each in senegal().observed[: LAST + 1])
    found = como.calibrate(senegal().replace(excess_deaths=4 * reported), day(LAST))
    assert set(found.table.death_reporting) == {25} and "your estimate of" in found.summary
    assert set(como.calibrate(found.project, day(LAST + 50)).table.death_reporting) == {25}
    for changes, words in (
        ({"excess_deaths": reported - 1}, "more than this estimate"),
        ({"excess_deaths": 1e4, "excess_deaths_until": day(900)}, "reported deaths end on"),
        ({"excess_deaths": 1e4, "excess_deaths_until": day(1)}, "No deaths are reported up to"),
    ):
        assert words in refusal(como.calibrate, senegal().replace(**changes), day(LAST))


def test_the_command_takes_excess_deaths_and_a_future(tmp_path):
    como.save(senegal(), book := tmp_path / "book.json")
    command = [
        "calibrate",
        str(book),
        "--until",
        str(day(LAST)),
        "--out",
        str(tmp_path / "out.json"),
    ]
    assert (
        main(
            [
                *command,
                "--excess-deaths",
                "900",
                "--excess-until",
                str(day(90)),
                "--future",
                "unchanged",
            ]
        )
        == 0
    )
    found, reported = (
        como.load(tmp_path / "out.json"),
        sum(o.deaths for o in senegal().observed[:91]),
    )
    assert found.future == "unchanged"
    assert found.stretches[0].death_reporting == pytest.approx(reported / 9, rel=1e-3)
    assert main([*command, "--excess-until", str(day(90))]) == 2


def test_the_cap_counts_only_those_who_are_still_immune():
    made = como.new_project("Senegal").with_parameters(immunity_years=1)
    infections = np.zeros(366)
    infections[[0, 365]] = 0.35 * sum(made.population.people)
    expected = math.log(0.7 / (0.35 + 0.35 / math.e))
    assert room_under_cap(made, "fatality", infections) == pytest.approx(expected)


def test_at_the_cap_the_usual_share_and_the_fatality_give_way_alike():
    deadly = [each.replace(deaths=40 * each.deaths) for each in senegal().observed[: LAST + 1]]
    found = como.calibrate(senegal().replace(observed=deadly))
    series = cached_outcome(found.project, 0).series
    fatality = series["covid_deaths"][LAST] / series["published_deaths"][: LAST + 1].sum()
    raised = found.table.death_reporting.iloc[-1] / in_a_lull().table.death_reporting.iloc[-1]
    assert raised > 1.3 and fatality == pytest.approx(raised, rel=0.1)
    assert "set by a limit, and not by the reports" in found.summary
    assert "set by a limit" not in in_a_lull().summary


def test_the_bands_have_the_range_of_the_usual_share_but_keep_to_the_reports():
    def ranges(made):
        (runs,) = uncertain_outcomes(made.replace(end=day(LAST)), 60, scenarios=["baseline"])
        edges = (
            np.percentile(runs.totals[each], [5, 95])
            for each in ("covid_deaths", "death_cum_mortality")
        )
        return [high / low for low, high in edges]

    every_death, reported = ranges(made := in_a_lull().project)
    assert every_death > 8 and reported < 2
    assert ranges(made.replace(assumed_death_reporting=made.stretches[0].death_reporting))[0] < 2


def test_each_run_has_its_own_response_and_its_scenarios_share_it():
    made = with_scenarios(in_a_lull().project, Same=[row("masks", LAST + 1, value=0)])
    source = CalibratedDraws(made)
    one, other = source.take(2, 0, lambda _done: None)
    assert one.response != other.response and not np.allclose(one.path, other.path, rtol=0.02)
    np.testing.assert_allclose(
        *(source.run(name, one).columns[INFECTIONS] for name in ("baseline", "Same")), 1e-4
    )
    plain = source.run("baseline", source.plain()).columns[INFECTIONS]
    np.testing.assert_allclose(plain, como.simulate(made).daily[INFECTIONS], 1e-3)


def test_later_reports_are_compared_in_words_and_no_chart_clips_the_miss():
    made = in_a_lull().project.replace(
        next_wave=Wave(start=day(LAST + 1), transmission=3, severity=5)
    )
    real = sum(each.deaths for each in made.observed[LAST + 1 :])
    own, other = (
        reported_deaths(each, LAST + 1, LAST + 100)
        for each in (made, made.replace(future="unchanged"))
    )
    text, document = document_text(document_bytes(study := plain_study(made, {})))
    assert f"From 20 Jun 2020 to 27 Sep 2020, {real:,.0f} deaths were reported." in text
    assert f"about {rounded(own)}, which is {own / real:.1f} times too high." in text
    assert f"The other future gave {rounded(other)}." in text
    assert "A next wave starts on 20 Jun 2020" in text
    (table,) = (each for each in document.tables if each.cell(0, 1).text == "Transmission (× R0)")
    assert len(table.rows) - 1 == len(with_future(made).stretches) > len(made.stretches)
    chart = draw("fit_deaths", study)
    assert (
        y_limits(chart)[1]
        >= chart.series[-1].y[: LAST + 100].max()
        > 2 * max(o.deaths for o in made.observed)
    )


def test_the_backtest_scores_both_futures():
    found = como.backtest(senegal(), [day(LAST)], runs=20)
    real = sum(each.deaths for each in senegal().observed[LAST + 1 : LAST + 92])
    for future in ("responding", "unchanged"):
        ratio = (
            reported_deaths(in_a_lull().project.replace(future=future), LAST + 1, LAST + 91) + 5
        ) / (real + 5)
        assert found.scores[future]["deaths", 13] == pytest.approx(max(ratio, 1 / ratio), rel=1e-3)
    assert found.table.week.max() == 15 and set(found.table.future) == {"responding"}
    assert "when nothing changes" in " ".join(
        plain_study(senegal(), {"backtest": found}).section("backtest").sentences
    )


def growing():
    return outbreak({0: 1.6}, days=400).replace(calibrated_until=day(59), future="unchanged")


def test_a_measure_that_ends_is_told_by_its_peak_and_the_weeks_that_it_buys():
    made = with_scenarios(growing(), Pause=[row("distancing", 60, 101, 80)])
    paused, usual = (como.simulate(made, name).daily for name in ("Pause", "baseline"))
    caught_up = (paused[INFECTIONS][60:].cumsum() >= usual[INFECTIONS][60:102].sum()).idxmax()
    weeks = round((caught_up.date() - day(101)).days / 7)
    peak = paused.normal_bed_requirement.idxmax()
    verdict = Verdict(plain_study(made, {}))
    told, _caveat = about_toll(verdict.study, *verdict.others, verdict.reference)
    assert told.startswith("“Pause” ends on 10 Jun 2020. Ward demand peaks at about")
    assert f"around {peak.day} {peak:%b %Y}, instead of" in told and weeks >= 3
    assert f"It delays the wave by about {weeks} weeks." in told
    assert verdict.sentences[1].endswith(f"mostly delays the wave, by about {weeks} weeks.")


@pytest.mark.parametrize("rows", [[row("distancing", 60, 400)], [row("doses", 60, 100, 1e5)], []])
def test_a_lasting_change_buys_no_weeks(rows):
    made = with_scenarios(growing(), Policy=rows)
    assert respite_of(made, 1, cached_outcome(made, 1), cached_outcome(made, 0)) is None


def test_a_verdict_that_depends_on_the_future_says_so():
    masks = {"Masks": [row("masks", 201, 400, 80)]}
    dying_out = outbreak({0: 2.6, 45: 0.6}).replace(calibrated_until=day(200), future="responding")
    (told,) = other_future_sentences(plain_study(with_scenarios(dying_out, **masks), {}))
    assert told == (
        "The verdict is different in the other future, “Nothing changes”. "
        "No scenario then changes the deaths much."
    )
    rising = outbreak({0: 2.6, 45: 0.85, 150: 1.4}).replace(
        calibrated_until=day(200), future="responding"
    )
    assert other_future_sentences(plain_study(with_scenarios(rising, **masks), {})) == []


def test_a_workshop_in_rounds_has_no_response_but_that_of_its_groups():
    made = in_a_lull().project
    alone = made.replace(scenarios=made.scenarios[:1])
    assert with_events(alone, day(LAST + 1), Rules(rounds=3, weeks=4)).future == "unchanged"


def test_a_new_project_has_fewer_in_intensive_care_but_the_same_fatality():
    new = como.new_project("France")
    old = new.with_parameters(needs_icu=25, fatality_ward=15, fatality_ward_oxygen=20)
    np.testing.assert_allclose(fatality_by_age(new), fatality_by_age(old), rtol=0.01)
    daily = como.simulate(new.with_parameters(**PLENTY_OF_BEDS)).daily.sum()
    critical = daily.icu_bed_requirement + daily.icu_ventilator_requirement
    assert critical / (critical + daily.normal_bed_requirement) == pytest.approx(0.19, abs=0.01)
    assert not icu_sentences(new) and "probably too high" in icu_sentences(old)[0]


@needs_jhu
@pytest.mark.parametrize(
    ("code", "until"), [("BGD", date(2021, 6, 25)), ("SEN", date(2020, 12, 31))]
)
def test_six_real_months_are_within_a_factor_of_three(code, until):
    found = como.calibrate(jhu_country(code), until).project
    last = (until - day(0)).days
    real = como.reports(found).deaths[str(day(last + 1)) : str(day(last + 182))].sum()
    assert 1 / 3 < reported_deaths(found, last + 1, last + 182) / real < 3
