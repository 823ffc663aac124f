"""The verdict and its table, on invented runs and against the daily results."""

import numpy as np
import pytest

import como
from como import Scenario
from como.analysis.by_age import deaths_by_age
from como.analysis.outcome import Spread
from como.analysis.respite import Respite
from como.cli import main
from como.figures import verdict
from como.figures.study import Study, plain_study
from como.figures.verdict import Verdict
from como.figures.view import View
from tests.answer.projects import TODAY, compared, three_policies
from tests.support import day, project, refusal, row, totals

AROUND = np.linspace(-1, 1, 101)  # Its 5th and 95th percentiles are -0.9 and 0.9.


def verdict_of(**deaths):
    """Each scenario has its own deaths, and how far its 101 runs reach on either side."""
    made = project(days=30, init=1)
    real = totals(made, "Baseline")

    def outcome(name, own, reach):
        runs = {total: np.repeat(value, 101) for total, value in real.totals.items()}
        single = type(real)(
            name, real.series, real.totals | {"covid_deaths": np.array([own])}, real.capacity
        )
        return single.with_spread(Spread(runs | {"covid_deaths": own + reach * AROUND}, {}, {}, {}))

    outcomes = [outcome(name, *each) for name, each in deaths.items()]
    made = made.replace(scenarios=[Scenario(name=name) for name in deaths])
    return Verdict(Study(made, outcomes.__getitem__, View()))


@pytest.mark.parametrize(
    ("others", "told"),
    [
        (
            {"Shut": (9000, 3000)},
            "“Shut” saves about 4,800 (3,000 to 6,600) lives by 31 Mar 2020.",
        ),
        (
            {"Masks": (12_000, 1000), "Shut": (9000, 3000), "Party": (20_000, 2000)},
            "“Shut” saves the most lives: about 4,800 (3,000 to 6,600) by 31 Mar 2020. "
            "“Party” adds about 6,200 (5,300 to 7,100) deaths by 31 Mar 2020.",
        ),
        (
            {"Masks": (10_000, 1000), "Shut": (9000, 3000)},
            "“Shut” saves about 4,800 (3,000 to 6,600) lives by 31 Mar 2020, and “Masks” about "
            "3,800. The ranges are too wide to say which is better.",
        ),
        (
            {"Shut": (13_000, 3000)},
            "“Shut” may save about 770 (−1,000 to 2,600) lives by 31 Mar 2020, but it is not "
            "clearly better than “Open”.",
        ),
        (
            {"Shut": (13_600, 1000)},
            "No scenario changes the deaths much: there are about 14,000 (13,000 to 15,000) by "
            "31 Mar 2020. No shortage of beds or ventilators is expected.",
        ),
        (
            {"Party": (20_000, 1000)},
            "No scenario has clearly fewer deaths than “Open”. “Party” adds about 6,200 deaths by "
            "31 Mar 2020.",
        ),
    ],
)
def test_the_verdict_says_only_what_the_runs_bear_out(others, told):
    assert " ".join(verdict_of(Open=(13_769, 1000), **others).sentences) == told


def test_a_sure_saving_leads_before_a_larger_one_that_may_only_be_a_delay(monkeypatch):
    ends = Respite(day(20), days=14, outlasts_run=False)
    monkeypatch.setattr(verdict, "respite_in", lambda _study, at, _other: ends if at == 1 else None)
    others = {"Shut": (8000, 9000), "Doses": (10_000, 2000), "Party": (20_000, 2000)}
    assert verdict_of(Open=(13_769, 1000), **others).sentences == [
        "“Doses” saves about 3,800 (2,900 to 4,700) lives by 31 Mar 2020.",
        "“Shut” ends on 21 Mar 2020, and mostly delays the wave, by about 2 weeks.",
        "“Party” adds about 6,200 (5,300 to 7,100) deaths by 31 Mar 2020.",
    ]
    later_wave = verdict_of(Open=(13_769, 1000), Shut=(15_000, 9000), Doses=(10_000, 2000))
    assert not any("adds" in each for each in later_wave.sentences)


@pytest.mark.parametrize(
    ("beds", "column", "label"),
    [
        ({"ward_beds": 3000, "icu_beds": 20}, "icu_bed_requirement", "ICU beds"),
        ({"ward_beds": 20, "icu_beds": 300}, "normal_bed_requirement", "Ward beds"),
    ],
)
def test_the_shortage_is_the_one_that_comes_first(beds, column, label):
    made = project(days=200, ventilators=1e5, **beds)
    daily = como.simulate(made).daily
    assert daily.normal_bed_requirement.max() > beds["ward_beds"]
    assert daily.icu_bed_requirement.max() > beds["icu_beds"]
    short = daily.index[daily[column] > 20]
    assert Verdict(plain_study(made, {})).table().rows[0][-1] == (
        f"{label}\n{len(short)} days, from {short[0].day} {short[0]:%b %Y}"
    )


def test_a_42_day_lockdown_has_42_days_of_restrictions():
    made = project(row("distancing", 0, 99, 20))
    shut = Scenario(name="Shut", keeps_baseline_rows=True, rows=[row("distancing", 30, 71, 70)])
    lifted = shut.replace(name="Lifted", rows=[row("distancing", 90, 120, 0)])
    table = como.compare(made.replace(scenarios=[*made.scenarios, shut, lifted])).table
    assert list(table.extra_days_of_restrictions[1:]) == [42, -10]


def test_python_counts_from_the_last_report_and_pairs_the_runs():
    made, table = three_policies(), compared().table
    deaths = {}
    for name in table.index:
        so_far = como.simulate(made, name).daily.death_deaths_from_covid
        deaths[name] = so_far.iloc[-1] - so_far[str(day(TODAY))]
    assert table.deaths.to_dict() == pytest.approx(deaths)
    assert table.deaths_averted["Lift"] == pytest.approx(deaths["Baseline"] - deaths["Lift"])
    assert all(table.deaths_low < table.deaths) and all(table.deaths < table.deaths_high)
    assert table.deaths_averted_low["Vaccinate"] > 0  # Though their own ranges overlap.
    assert table.deaths_high["Vaccinate"] > table.deaths_low["Baseline"]
    assert "Nowhere" in refusal(como.compare, made, against="Nowhere")


def test_the_command_line_gives_the_same_answer(tmp_path, capsys):
    made = como.example("training")
    como.save(made, path := tmp_path / "project.json")
    assert main(["compare", str(path)]) == 0
    assert como.compare(made).summary.splitlines()[0] in "".join(capsys.readouterr())


def test_deaths_and_fatality_by_age():
    made = project()
    run, table = como.simulate(made), deaths_by_age(made, 0, 90)
    deaths = run.by_age("death_deaths_from_covid").iloc[90]
    infections = run.by_age("predicted_reported_and_unreported").iloc[:91].sum()
    assert table.deaths.sum() == pytest.approx(deaths.sum())
    assert table.infection_fatality.iloc[6] == pytest.approx(
        100 * deaths.iloc[12:14].sum() / infections.iloc[12:14].sum()
    )
    assert table.index[6].startswith("60")
    reported = run.by_age("death_cum_mortality").iloc[90, 16:].sum()
    cases = run.by_age("predicted_reported").iloc[:91, 16:].to_numpy().sum()
    assert table.case_fatality.iloc[-1] == pytest.approx(100 * reported / cases)


@pytest.mark.parametrize(
    ("short", "told"),
    [
        (5, ("None", "")),
        (26, ("None expected", "26% chance of one")),
        (60, ("Likely", "59% chance of one")),
    ],
)
def test_a_shortage_in_many_of_the_runs_is_not_hidden(short, told):
    verdict = verdict_of(Open=(100, 50))
    runs = verdict.reference.outcome.totals
    runs["days_over_ventilators"] = np.arange(101.0) < short
    runs["days_over_icu_beds"] = np.arange(101.0) < 3  # The same runs, which count once.
    assert verdict.cells(verdict.reference)["shortage"] == told
