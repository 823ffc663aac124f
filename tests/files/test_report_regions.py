"""A region's reports and its people; and all the regions of a file at once."""

from datetime import date

import pytest

import como
from como.cli import main
from como.files.reports.by_region import regions_preview, reports_by_region
from como.files.reports.loading import with_observed
from como.problems import Problem, errors_in
from como.project.reports import reports_of
from tests.files.dhis2_exports import (
    COUNT,
    DISTRICTS,
    FORMS,
    SIERRA_LEONE,
    load,
    previewed,
    sunday,
    text,
    total,
)
from tests.support import FIXTURES

CSV = FORMS["csv"]
USA = como.new_project("USA")
PENNSYLVANIA = como.new_project("USA", population=13_078_751, name="Pennsylvania")
HUB = (FIXTURES / "reports" / "region_not_applied.csv").read_bytes()
NATIONAL = text(["date", "admissions"], [sunday(2), 90], [sunday(3), 70])


def by_place(heading, **sizes):
    rows = ([name, sunday(w), n * (5 - w % 3)] for name, n in sizes.items() for w in (3, 4, 5))
    return text([heading, "date", "admissions"], *rows)  # Each has 12 times its size.


def place(name, people=750_000):
    return como.new_project("SLE", population=people, name=name)


def told(project, content, **choices):
    loaded, notices = with_observed(project, content, "export", **choices)
    return loaded, "\n".join(map(str, notices))


def test_the_project_becomes_the_region():
    nation = load(NATIONAL)
    bo, words = told(nation, CSV, region="Bo", absent="zero", population=750_000)
    assert (bo.place, sum(bo.population.people), bo.unmatched_region) == ("Bo", 750_000, None)
    assert (total(bo, "cases"), total(bo)) == (698, 0)
    assert "beds are assumed again" in words
    assert "reports of Sierra Leone are removed" in words
    assert "750000" not in "".join(bo.report_choices)
    assert load(CSV, bo, region="Kono", population=750_000).place == "Kono"


def test_without_its_people_a_region_is_marked():
    loaded, words = told(SIERRA_LEONE, CSV, region="Bo", absent="zero")
    assert (loaded.unmatched_region, loaded.population) == ("Bo", SIERRA_LEONE.population)
    assert "--population" in words
    matching = load(NATIONAL, loaded)
    assert (matching.unmatched_region, total(matching, "cases")) == (None, 0)
    assert load(CSV, loaded, region="all").unmatched_region is None


@pytest.mark.parametrize(
    ("typed", "people"),
    [("1,200,000", 1_200_000), ("1 200 000", 1_200_000), ("", None), ("many", None), ("12", None)],
)
def test_on_screen_the_people_are_a_question(typed, people):
    preview = previewed(SIERRA_LEONE, CSV, region="Bo", absent="zero", population=typed)
    assert [each.fix for each in errors_in(preview.problems)] == ([] if people else ["population"])
    assert (preview.project and sum(preview.project.population.people)) == people


@pytest.mark.parametrize("name", ["Bo", "Bo District", "district de BO"])
def test_a_place_takes_its_own_region(name):
    preview = previewed(place(name), CSV, absent="zero")
    assert (preview.region, preview.project.place) == ("Bo", name)
    assert total(preview.project, "cases") == 698


def test_a_similar_name_is_another_place():
    assert load(CSV, place("Bo East"), region="Bo", absent="zero").unmatched_region == "Bo"


def test_a_small_project_without_a_name_is_taken_to_be_the_region():
    loaded, words = told(place(None), CSV, region="Bo", absent="zero")
    assert (loaded.place, loaded.unmatched_region) == ("Bo", None)
    assert "750,000 people" in words


def test_a_place_is_told_of_wider_reports():
    assert "750,000 people of Bo" in told(place("Bo"), CSV, region="all", absent="zero")[1]
    national = by_place("country", SLE=10)
    assert "750,000 people of Bo" in told(place("Bo"), national)[1]


@pytest.mark.parametrize(
    ("heading", "name"), [("sex", "Male"), ("kind", "Female"), ("region", "Total")]
)
def test_groups_and_totals_are_no_regions(heading, name):
    content = by_place(heading, Male=10, Female=20, Total=30)
    preview = previewed(SIERRA_LEONE, content, region=name)
    assert (preview.region, preview.project.unmatched_region) == (None, None)


def test_a_region_of_the_world_is_no_province():
    assert load(by_place("WHO_region", AFRO=10)).unmatched_region is None


def test_a_region_as_large_as_the_rest_is_still_a_region():
    content = by_place("region", North=10, South=20, West=30)
    assert load(content, region="West").unmatched_region == "West"
    assert previewed(SIERRA_LEONE, content, regions_preview).project


@pytest.mark.parametrize("option", ["region", "country"])
def test_pennsylvania_is_not_panama(option):
    content = by_place("location", CA=30, PA=10)
    loaded, words = told(PENNSYLVANIA, content, **{option: "PA"})
    assert (total(loaded), loaded.place, loaded.unmatched_region) == (120, "Pennsylvania", None)
    assert "Panama" not in words
    assert previewed(loaded, content).project == loaded
    assert load(content, loaded, region="CA").unmatched_region == "CA"


def test_a_code_is_remembered_as_the_place():
    content = by_place("state", **{"06": 30, "42": 10})
    choices = {"columns": {"state": "region"}, "region": "42"}
    loaded = load(content, PENNSYLVANIA, population=13_078_751, **choices)
    assert previewed(loaded, content).project.place == "Pennsylvania"


def test_a_region_is_applied_or_refused():
    assert total(load(HUB, USA, counts="new")) == 9660
    for choice in ({"region": "Northland"}, {"country": "Northland"}):
        assert total(load(HUB, USA, counts="new", **choice)) == 805
    assert load(HUB, USA, counts="new", region="Northland").unmatched_region == "Northland"
    for content, region in ((HUB, "Nowhere"), (NATIONAL, "Bo"), (CSV, {"District": "Bo"})):
        with pytest.raises(como.InputError, match=r"Nowhere|changes nothing|“District”"):
            load(content, USA, region=region)
    with pytest.raises(como.InputError, match="no single region"):
        load(NATIONAL, population=750_000)


def test_a_new_project_on_the_command_line(tmp_path):
    out = tmp_path / "bo.json"
    start = ["new", "--country", "SLE", "--population", "750000", "--name", "Bo", "--out", str(out)]
    assert not main([*start, "--observed", str(DISTRICTS), "--absent", "zero"])
    assert (como.load(out).place, total(como.load(out), "cases")) == ("Bo", 698)


@pytest.mark.parametrize("form", ["json", "data across", "units across"])
def test_each_region_is_as_if_loaded_alone(form):
    project = load(CSV, region="Bo", absent="zero", population=750_000)
    found = previewed(project, FORMS[form], reports_by_region, absent="zero")
    assert list(found) == ["Bo", "Kono"]
    for region, reports in found.items():
        alone = load(FORMS[form], region=region, absent="zero").observed
        assert reports == {name: list(reports_of(alone, name)) for name in ("cases", "deaths")}


def test_the_sum_asks_all_but_the_region():
    asking = previewed(SIERRA_LEONE, CSV, regions_preview)
    assert [each.fix for each in errors_in(asking.problems)] == ["absent"]
    preview = previewed(place("Bo"), CSV, regions_preview, absent="zero")
    cases = sum(n for (data, _unit, _week), n in COUNT.items() if data == "SARI cases")
    assert preview.project
    assert sum(each.value for each in preview.reports["cases"]) == cases
    assert "no reports by region" in str(previewed(USA, NATIONAL, regions_preview).problems[0])


@pytest.mark.parametrize("row", ["2026W30,Kono,six", "2026W3,Kono,4", "2026W99,Kono,4"])
def test_a_fault_stops_only_its_region(row):
    content = CSV + f"SARI cases,{row}\n".encode()
    found = previewed(SIERRA_LEONE, content, reports_by_region, absent="zero")
    assert isinstance(found["Kono"], Problem)
    assert "55" in found["Kono"].place
    assert sum(each.value for each in found["Bo"]["cases"]) == 698
    assert total(load(content, region="Bo", absent="zero"), "cases") == 698
    assert previewed(SIERRA_LEONE, content, regions_preview, absent="zero").project
    with pytest.raises(como.InputError):
        load(content, region="all", absent="zero")


def test_the_country_is_left_out():
    assert list(previewed(USA, HUB, reports_by_region)) == ["Northland", "Southland"]


def test_a_province_narrows_to_its_districts():
    units = [("South", "Bo", 10), ("South", "Bonthe", 25), ("East", "Kono", 70)]
    rows = ([date(2026, 1, d), *unit, n * (4 - d)] for *unit, n in units for d in (1, 2))
    content = text(["date", "province", "district", "cases"], *rows)

    def totals(**choices):
        found = previewed(SIERRA_LEONE, content, reports_by_region, **choices)
        return {name: sum(each.value for each in own["cases"]) for name, own in found.items()}

    assert totals() == {"South": 175, "East": 350}
    assert totals(region="South") == {"Bo": 50, "Bonthe": 125}
    assert total(load(content, place("Bonthe")), "cases") == 125
