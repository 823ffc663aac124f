"""The rollout model, against theory, and the commands of both models."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import como
from como.cli import main
from como.files.tables.regions import read_regions
from como.stochastic.random_draws import generator
from como.stochastic.rollout import kernel as k
from como.stochastic.rollout.regions import made_up_regions, severity_by_class, start_of
from tests.stochastic.final_size import theory
from tests.support import document_text, project, refusal


def region_start(population=1e8, acceptance=70, seroprevalence=0, r0=2.5):
    made = project()
    region = made_up_regions(made, 1)[0].replace(population=population, over_60s=population // 10)
    return made, start_of(made, region, r0, acceptance, seroprevalence, 1)


def test_rollout_attack_rates_and_deaths_follow_theory():
    made, (people, region) = region_start()
    sizes = people.sum(axis=(0, 2))
    k.run_region(generator(6), people, region, k.Plan(0, 0, True, False, 0.76, 6), 700)
    attack = 1 - people[0, :, k.S] / sizes
    np.testing.assert_allclose(attack, theory(made, range(0, 14, 2), sizes, 5, 2.5), rtol=0.01)
    assert people[0, :, k.D].sum() == pytest.approx(
        (attack * sizes * 0.4 * np.prod(severity_by_class(made), axis=0)).sum(), rel=0.01
    )


@pytest.mark.parametrize(("state", "days"), [(k.E, 3), (k.I, 5), (k.A, 5)])
def test_rollout_waiting_times(state, days):
    _made, (people, region) = region_start()
    people[:], waited = 0, 0
    people[0, 0, state] = 10**7
    for number in range(70):
        waited += people[0, 0, state]
        k.run_region(generator(7, number), people, region, k.Plan(0, 0, True, False, 0.76, 6), 1)
    assert waited / 10**7 == pytest.approx(days, rel=0.002)


@given(
    st.integers(0, 300_000),
    st.integers(0, 9000),
    st.floats(0, 100),
    st.floats(0, 95),
    st.booleans(),
    st.booleans(),
)
def test_rollout_conserves_people_and_keeps_to_supply_staff_and_acceptance(
    supply, a_day, acceptance, seroprevalence, oldest, testing
):
    _made, (people, region) = region_start(200_000, acceptance, seroprevalence)
    sizes = people.sum(axis=(0, 2))
    daily, protected = k.run_region(
        generator(8), people, region, k.Plan(supply, a_day, oldest, testing, 0.76, 6), 120
    )
    assert (people.sum(axis=(0, 2)) + protected == sizes).all() and people.min() >= 0
    assert daily[k.DOSES].sum() <= supply and daily[k.DOSES].max() <= a_day
    assert (people[k.REACHED].sum(axis=1) + protected <= acceptance / 100 * sizes).all()
    assert (daily[k.WASTED] <= daily[k.DOSES]).all()


@pytest.mark.parametrize("testing", [False, True])
def test_doses_are_wasted_on_the_seropositive_unless_they_are_tested(testing):
    _made, (people, region) = region_start(1e7, seroprevalence=30, r0=0.1)
    daily, protected = k.run_region(
        generator(9), people, region, k.Plan(400_000, 50_000, True, testing, 0.76, 6), 30
    )
    assert daily[k.WASTED].sum() / 400_000 == pytest.approx(0 if testing else 0.3, abs=0.005)
    assert (
        protected[-1]
        == protected.sum()
        == pytest.approx(0.76 * (400_000 - daily[k.WASTED].sum()), rel=0.01)
    )


@pytest.mark.parametrize(("days", "exposed_days"), [(5, 5), (6, 6), (9, 6)])
def test_protection_begins_after_six_days(days, exposed_days):
    _made, (people, region) = region_start(acceptance=100)
    people[:] = 0
    people[0, 0, k.S], people[0, 1, k.A] = 10**7, 10**9
    hazard = np.zeros((7, 7))
    hazard[0, 1] = 1e-10  # 0.1 on the first day, and a fifth less each day after.
    plan = k.Plan(10**7, 10**7, False, False, 1.0, 6)
    _daily, protected = k.run_region(
        generator(10),
        people,
        region._replace(transmission=hazard, willing=np.array([10**7] + [0] * 6)),
        plan,
        days,
    )
    assert protected[0] / 10**7 == pytest.approx(
        np.exp(-0.1 * sum(0.8**n for n in range(exposed_days))), rel=0.002
    )


REGIONS = (
    "Région;Population;Plus de 60 ans;Agents de santé;Cas;Décès\nNord;1 200 "
    "000;50000;600;900;0\nSud;300000;40000;100;50;0\nTotal;1500000;90000;700;950;0\n"
)


def test_regions_from_a_file():
    assert [
        (each.name, each.population) for each in read_regions(REGIONS.encode("cp1252"), "r.csv")
    ] == [("Nord", 1.2e6), ("Sud", 3e5)]
    assert "r.csv, row 3: -100.0 is too low" in refusal(
        read_regions, REGIONS.replace(";100;", ";-100;").encode(), "r.csv"
    )
    assert "all the headings" in refusal(read_regions, b"region,population\nA,1", "r.csv")


def test_commands_and_report_sections(tmp_path, capsys):
    como.save(project(), tmp_path / "book.json")
    (tmp_path / "regions.csv").write_text(REGIONS, encoding="utf-8")
    shared = [str(tmp_path / "book.json"), "--runs", "3", "--report", str(tmp_path / "report.docx")]
    assert main(["rollout", *shared, "--regions", str(tmp_path / "regions.csv")]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(table.sharing.unique()) == [
        "equal",
        "population",
        "over_60s",
        "cases",
    ]  # No deaths to share by.
    assert (table.deaths_averted_median > 0).all()
    assert (
        "derived from this project's severity table"
        in document_text((tmp_path / "report.docx").read_bytes())[0]
    )
    assert main(["hospital", *shared, "--reduce", "2020-04-01=30", "--trigger", "10"]) == 0
    assert "Days under suppression" in capsys.readouterr().err
    assert "They do not share" in document_text((tmp_path / "report.docx").read_bytes())[0]
