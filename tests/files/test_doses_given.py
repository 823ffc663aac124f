"""Files of the doses that were given."""

from datetime import date, timedelta

import pytest

import como
from como.cli import main
from como.files.reports.choices import Choices
from como.files.reports.loading import with_observed
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import preview_of
from como.files.reports.words.headings import meaning_of
from como.policies.doses_given import with_doses_given
from como.project.reports import Report
from tests.files.report_files import DOSES_FILE, TUNISIA, asked
from tests.support import REFERENCE, refusal

PUBLISHED = REFERENCE / "public" / "evidence" / "people_vaccinated_weekly.csv"
CASES = [50, 20, 60, 30, 70, 10]
NEW = [1000, 3000, 2000, 4000, 1000, 2000]
TOTAL = [1000, 4000, 6000, 10000, 11000, 13000]


def april(day):
    return date(2021, 4, 1) + timedelta(days=day - 1)


def table(header, *columns):
    """A row for each day from 1 April."""
    rows = enumerate(zip(*columns, strict=True), 1)
    return "\n".join([header, *(",".join(map(str, (april(n), *row))) for n, row in rows)])


def previewed(text, name="data.csv", project=TUNISIA, **choices):
    return preview_of(project, sources_of(text.encode(), name), name, Choices(**choices))


def doses(text, **choices):
    preview = previewed(text, **choices)
    assert preview.project, preview.problems
    return {name: [each.value for each in reports] for name, reports in preview.doses.items()}


def told(text, **choices):
    return "\n".join(map(str, previewed(text, **choices).problems))


def questions(text, name="data.csv", **choices):
    return asked(with_observed, TUNISIA, text.encode(), name, **choices)


HEADINGS = {
    "first_doses": "people_vaccinated|1st dose|Dose 1|dose1|At least one dose|Première dose|"
    "1ère dose|n_cum_dose1|primera dosis|1ª dose|prima_dose|الجرعة الأولى|Первая доза|FirstDose|"
    "cumPeopleVaccinatedFirstDoseByPublishDate|PERSONS_VACCINATED_1PLUS_DOSE|Personnes vaccinées|"
    "People who received at least 1 dose|Vaccinés|daily_people_vaccinated",
    "second_doses": "people_fully_vaccinated|dose2|2nd dose|Deuxième dose|2e dose|segunda dosis|"
    "seconda dose|الجرعة الثانية|n_cum_complet|Esquema completo|Полностью привиты|2ª dose",
    "all_doses": "total_vaccinations|new_vaccinations|daily_vaccinations|Doses administered|"
    "Vaccines given|dosis aplicadas|SARS-CoV-2 vaccine doses|Doses per day|"
    "إجمالي الجرعات|Всего доз",
    None: "daily_vaccinations_smoothed|people_vaccinated_per_hundred|total_boosters|Dose 3|"
    "third dose|dose de rappel|dosis de refuerzo|Doses delivered|doses_distributed|"
    "Doses received|doses reçues|deaths among vaccinated|Not vaccinated|no vacunados|couv_dose1|"
    "% fully vaccinated|Vaccination status|Date of first dose|vaccine|Doses in stock",
    "cases": "cases unvaccinated|cases after dose 2",
}


@pytest.mark.parametrize(
    ("heading", "series"),
    [(each, series) for series, headings in HEADINGS.items() for each in headings.split("|")],
)
def test_headings(heading, series):
    meaning = meaning_of(heading)
    assert meaning.series == series
    # Words that are not known make the reader ask.
    assert series is None or bool(meaning.unknown) == (series == "cases")


def test_weekly_running_totals():
    found = previewed(DOSES_FILE.read_text()).doses
    totals = {name: sum(each.value for each in reports) for name, reports in found.items()}
    assert totals == {"first_doses": 1_020_000, "second_doses": 480_000, "all_doses": 1_500_000}
    assert found["first_doses"][-1] == Report(date(2021, 6, 27), 120_000, 7)


@pytest.mark.parametrize("order", [None, "together"])
def test_the_doses_become_the_baseline_and_nothing_else_changes(order):
    before = with_observed(TUNISIA, table("date,cases", CASES).encode(), "cases.csv")[0]
    after = como.load_observed(before, DOSES_FILE, vaccinated_first=order, keep="none")
    given = previewed(DOSES_FILE.read_text()).doses
    expected = with_doses_given(before, given, order or "oldest")[0]
    rows = [each for each in after.scenarios[0].rows if each.intervention == "doses"]
    first_doses = sum(each.value * ((each.end - each.start).days + 1) for each in rows)
    assert first_doses == pytest.approx(1_020_000, abs=7)  # A week's daily doses are rounded.
    assert after.scenarios == expected.scenarios != before.scenarios
    assert (after.observed, after.start, after.end) == (before.observed, before.start, before.end)


def test_the_exercise_keeps_its_reports():
    exercise = como.example("training")
    text = "\n".join(
        ["date,new first doses", *(f"{exercise.start + timedelta(days=n)},50" for n in range(9))]
    )
    assert previewed(text, project=exercise).project.observed == exercise.observed


def test_the_command_line_takes_the_order(tmp_path):
    out = tmp_path / "project.json"
    flags = ["--observed", str(DOSES_FILE), "--vaccinated-first", "working", "--out", str(out)]
    assert main(["new", "--country", "Tunisia", "--start", "2021-01-01", *flags]) == 0
    start = como.new_project("Tunisia", start=date(2021, 1, 1))
    working = como.load_observed(start, DOSES_FILE, vaccinated_first="working").scenarios
    assert como.load(out).scenarios == working != como.load_observed(start, DOSES_FILE).scenarios


def test_new_counts_or_a_running_total():
    assert doses(table("date,Dose 1", NEW)) == {"first_doses": NEW}
    assert doses(table("date,people_vaccinated", TOTAL)) == {"first_doses": NEW}
    assert questions(table("date,Dose 1", TOTAL[:3])) == ["counts.first_doses"]
    assert doses(table("date,Dose 1", TOTAL), counts="cumulative") == {"first_doses": NEW}


def test_a_total_of_first_and_second_doses_may_not_be_a_running_total():
    text = table(
        "date,new dose 1,new dose 2,total doses", [100, 200, 400], [0, 10, 30], [100, 210, 430]
    )
    assert doses(text)["all_doses"] == [100, 210, 430]


def test_a_gap_in_the_total_loses_no_doses():
    text = table(
        "date,new_vaccinations,total_vaccinations",
        [1000, 3000, "", "", "", 2000],
        [1000, 4000, "", "", 11000, 13000],
    )
    assert previewed(text).doses["all_doses"][2] == Report(april(5), 7000, 3)
    text = "date,people_vaccinated\n2021-04-01,0\n2021-04-02,500\n2021-06-01,60500"
    assert previewed(text).doses["first_doses"][-1] == Report(date(2021, 6, 1), 60_000, 60)
    assert "One figure covers all of" in told(text)


@pytest.mark.parametrize(("opening", "days"), [(30_000, 30), (900_000, 122)])
def test_doses_from_before_the_file_are_kept(opening, days):
    """At 1,000 a day, but not before 1 December."""
    text = table("date,people_vaccinated", [opening + 1000 * n for n in range(5)])
    assert previewed(text).doses["first_doses"][0] == Report(april(1), opening, days)
    assert "These doses are spread evenly" in told(text)


def test_a_correction_is_taken_off_earlier_doses():
    text = table("date,people_vaccinated", [1000, 4000, 6000, 6100, 5900, 8000])
    assert doses(text) == {"first_doses": [1000, 3000, 1900, 0, 0, 2100]}
    assert "The total falls by 200" in told(text)


def test_boosters_are_ignored_with_a_word():
    text = table("date,people_vaccinated,total_boosters", TOTAL, TOTAL)
    assert doses(text) == {"first_doses": NEW}
    assert "so these are ignored: “total_boosters”" in told(text)


@pytest.mark.parametrize(
    "heading", ["partially vaccinated", "one dose", "flu doses", "dose 1 and 2", "doses delivered"]
)
def test_a_heading_that_may_mean_something_else_is_asked_about(heading):
    assert questions(table(f"date,{heading}", NEW)) == [f"columns.{heading}"]


def test_percentages_and_zeros_are_refused():
    text = table("date,people vaccinated", [1.5, 2.5, 4, 5.5])
    assert "look like percentages" in questions(text)[0]
    assert "is zero" in questions(table("date,dose 1", [0, 0, 0]))[0]


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [("dose", "1", "2"), ("Dose", "1st", "2nd"), ("type", "First dose", "Second dose")],
)
def test_a_row_for_each_dose(heading, first, second):
    rows = [
        f"{april(n)},{label},{count // share}"
        for n, count in enumerate(NEW, 1)
        for label, share in ((first, 1), (second, 10))
    ]
    assert doses("\n".join([f"date,{heading},count", *rows])) == {
        "first_doses": NEW,
        "second_doses": [100, 300, 200, 400, 100, 200],
    }


def test_a_column_for_each_region():
    text = table("date,North,South,East,West", NEW, NEW, NEW, NEW)
    expected = {"first_doses": [4000, 12000, 8000, 16000, 4000, 8000]}
    assert doses(text, name="first_doses.csv", region="all") == expected
    assert doses(text, series="first_doses", region="all") == expected
    assert questions(text, "doses_thrown_away.csv", region="all") == ["series"]


def test_cases_and_doses_together():
    text = table("date,new_cases,people_vaccinated", CASES, TOTAL)
    assert doses(text) == doses(text, counts="daily") == {"first_doses": NEW}
    loaded = previewed(text).project
    assert como.reports(loaded).cases.tolist() == CASES
    assert loaded.scenarios[0].rows


@pytest.mark.parametrize(
    ("heading", "figures", "cause"),
    [
        ("dose 1", TOTAL, "may be a running total"),
        ("new first doses", [*NEW[:5], "soon"], "is not a number"),
        ("flu doses", NEW, "may count only some"),
        ("vaccinated", [10, 4, 20, 6, 30, 2], "among the vaccinated"),
        ("new first doses", [each * 10_000 for each in NEW], "people"),
        ("new first doses", [0] * 6, "is zero"),
    ],
)
def test_a_fault_in_the_doses_does_not_keep_the_cases_out(heading, figures, cause):
    text = table(f"date,cases,{heading}", CASES, figures)
    loaded, notices = with_observed(TUNISIA, text.encode(), "data.csv", counts="new")
    assert como.reports(loaded).cases.tolist() == CASES
    assert loaded.scenarios == TUNISIA.scenarios
    assert any(cause in each.cause and "No doses are loaded" in each.remedy for each in notices)
    assert cause in refusal(
        with_observed, TUNISIA, text.encode(), "data.csv", vaccinated_first="oldest"
    )


def test_doses_beside_cases_replace_written_rows_only_on_request():
    written = como.Row(intervention="vaccination", start=april(1), end=april(5), value=10)
    project = TUNISIA.replace(scenarios=[como.Scenario(name="Baseline", rows=[written])])
    text = table("date,cases,people_vaccinated", CASES, TOTAL)
    assert previewed(text, project=project).project.scenarios == project.scenarios
    assert "vaccination rows of its own" in told(text, project=project)
    loaded = previewed(text, project=project, columns={"people_vaccinated": "first_doses"}).project
    assert written not in loaded.scenarios[0].rows


def test_the_doses_of_each_case_are_not_the_doses_given():
    people = ["2021-04-01,34,2,2021-02-01", "2021-04-01,71,0,", "2021-04-02,50,1,2021-03-05"]
    preview = previewed("\n".join(["date,age,doses,date of first dose", *people]))
    assert [each.value for each in preview.reports["cases"]] == [2, 1]
    assert not preview.doses


def test_cases_by_vaccination_are_added_up():
    groups = ("unvaccinated", "first dose", "fully vaccinated")
    rows = [f"{april(n)},{each},{count}" for n, count in enumerate(CASES, 1) for each in groups]
    for heading in ("status", "protection"):
        preview = previewed("\n".join([f"date,{heading},cases", *rows]), region="sum")
        assert como.reports(preview.project).cases.tolist() == [150, 60, 180, 90, 210, 30]


@pytest.mark.parametrize(
    ("other", "name"), [("unvaccinated", "data.csv"), ("population", "deaths.csv")]
)
def test_deaths_by_vaccination_are_not_taken_for_doses(other, name):
    assert questions(table(f"date,{other},2 doses", CASES, CASES), name) == ["columns.2 doses"]


def test_a_register_of_doses_is_not_taken_for_cases():
    text = "id,vaccination date\n1,2021-04-01\n2,2021-04-01\n3,2021-04-02\n4,2021-04-03"
    assert questions(text) == ["columns.vaccination date"]
    assert doses(text, columns={"vaccination date": "all_doses"}) == {"all_doses": [2, 1, 1]}


@pytest.mark.skipif(not PUBLISHED.exists(), reason=f"{PUBLISHED.name} is absent")
@pytest.mark.parametrize("code", ["GBR", "USA", "BRA", "MAR", "TUN", "JOR", "ZAF", "SEN"])
def test_published_first_doses(code):
    text = PUBLISHED.read_text()
    last = [line for line in text.splitlines() if line.startswith(code)][-1]
    project = como.new_project(code).replace(start=TUNISIA.start, end=TUNISIA.end)
    assert sum(doses(text, project=project)["first_doses"]) == float(last.split(",")[2])
