"""All provinces at once."""

import io

import pandas as pd
import pytest

import como
from como.analysis.weekly.provinces import Province, all_provinces, by_region
from como.cli import main
from como.figures.analyses.provinces import caveats_of
from como.files.reports.loading import read_regions_of
from como.files.tables.provinces import read_provinces
from tests.support import refusal
from tests.weekly.exports import (
    ANSWERS,
    MONDAYS,
    PROVINCES,
    end_of,
    export,
    final,
    known,
    nation,
    table,
)


def test_the_command_gives_each_province_its_row_and_one_with_too_few_reports_its_reason(
    tmp_path, capsys
):
    book, reports, people = (
        tmp_path / each for each in ("nation.json", "export.csv", "people.csv")
    )
    como.save(nation(), book)
    reports.write_bytes(export(weeks := MONDAYS[0]))
    people.write_bytes(table())
    options = [
        "--observed",
        str(reports),
        "--people",
        str(people),
        "--absent",
        "zero",
        "--counts",
        "new",
    ]
    assert main(["provinces", str(book), *options]) == 0
    out, err = capsys.readouterr()
    found = pd.read_csv(io.StringIO(out), index_col="province")
    assert "Infections do not travel between them" in err
    assert "too few reports" in found.problem["Island"] and found.problem.count() == 1
    for name in ("Northland", "Coast"):  # The wards of Hills fill, which limits its admissions.
        own, truth = found.loc[name], PROVINCES[name]
        assert (own.people, own.last_week) == (truth.people, known(truth, weeks, weeks))
        to_come = sum(final(truth, weeks + ahead) for ahead in range(1, 5))
        assert own.four_weeks_low < to_come < own.four_weeks_high
    assert found.chance_growing["Northland"] > 0.7 and found.chance_growing["Coast"] < 0.1
    assert found.first_shortage.dropna().to_dict() == {"Hills": "ward_beds"}
    assert found.beds_are_assumed.dropna().tolist() == [False, True, False]


def test_a_province_goes_on_from_its_own_project_and_its_figures_are_that_projects():
    only = {name: PROVINCES[name] for name in ("Northland", "Island")}
    rows, found = [Province(name="Northland Province", population=2.4e6, ward_beds=60)], None
    for weeks, first in ((MONDAYS[0], 1), (MONDAYS[1], 12)):
        content = export(weeks, only, first)
        reports, _notices = read_regions_of(nation(), content, "export.csv", ANSWERS)
        found = all_provinces(nation(), reports, rows, found)
    own = found.fitted["Northland"]
    assert "population is missing" in found.found["Island"].cause
    assert len(own.project.observed) == MONDAYS[1] and own.revisions[0].revised == 1
    assert [each.last_report for each in own.project.outlooks] == [end_of(16), end_of(17)]
    ahead = como.simulate(own.project).daily[str(end_of(17)) :].iloc[1:]
    assert own.four_weeks[1] == pytest.approx(ahead.admissions.iloc[:28].sum(), rel=1e-4)
    assert "not counted as admissions" in caveats_of(own)[-1]
    assert own.shortage.begins == (ahead.normal_bed_requirement > 60).idxmax().date()


def test_names_are_matched_only_where_that_is_certain():
    names = ("bo district", "Western Area Urban", "Kono Region", "Kono District")
    rows = [Province(name=name, population=1000 + at) for at, name in enumerate(names)]
    found = by_region(rows, ["Bo", "Western Area", "Kono"])
    assert [each.population for each in found.values()] == [1000, None, None, 1001, 1002, 1003]


def test_the_table_may_lack_beds_and_have_a_total():
    content = "Région;Habitants;Lits\nNord;1 200 000;300\nSud;800 000;\nTotal;2 000 000;300\n"
    assert read_provinces(content.encode(), "t.csv") == [
        Province(name="Nord", population=1_200_000, ward_beds=300),
        Province(name="Sud", population=800_000),
    ]


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ("Bo,1000,\nBO,2000,", "“BO” is in the table twice"),
        ("Bo,1000,5\nKono,many,7", "row 3"),
    ],
)
def test_a_faulty_table_is_refused(rows, told):
    assert told in refusal(read_provinces, f"District,People,Beds\n{rows}".encode(), "t.csv")
