"""Three Mondays with a made-up DHIS2 export, for one province and for all."""

from datetime import timedelta

import pytest

import como
from tests.browser.dashboard import JOB
from tests.weekly.exports import MONDAYS, PROVINCES, end_of, export, final, known, nation, table

ZEROS = "A period with no row is a zero"
CHANGED, TABLE = "[data-panel=what_changed]", "[data-panel=all_provinces]"


@pytest.fixture
def files(tmp_path):
    """Each Monday's has another name."""
    paths = [tmp_path / f"{name} export.csv" for name in ("first", "second", "third")]
    for path, weeks in zip(paths, MONDAYS, strict=True):
        path.write_bytes(export(weeks))
    return paths


def drop(app, path):
    app.page.evaluate(
        """([name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""",
        [path.name, path.read_text()],
    )
    app.wait_until("Boolean(como.state.job)")
    app.settle(JOB)


def test_three_mondays_in_one_province(app, files):
    hills = PROVINCES["Hills"]
    app.open(nation())
    app.go("data/observed")
    app.upload(files[0], "Load a file…")
    app.click("Hills")
    app.type("upload.choices.population", "400,000")
    app.click(ZEROS)
    app.click("Use these reports")
    app.go("calibrate")
    app.click("Calibrate", timeout=JOB)
    app.go("scenarios")
    app.add_policy("Add beds")
    assert (app.project.place, sum(app.project.population.people)) == ("Hills", 400_000)

    for path, weeks in zip(files[1:], MONDAYS[1:], strict=True):
        drop(app, path)
        told, reported = app.text(CHANGED), known(hills, weeks, weeks)
        assert [each.admissions for each in app.project.observed] == [
            known(hills, week, weeks) for week in range(1, weeks + 1)
        ]
        assert "1 new report" in told and "1 earlier figure was revised" in told
        assert f"the total by +{final(hills, weeks - 1) // 10}." in told
        assert f"The reports have {reported}, which is inside that range" in told
        app.click("Move them along")
        starts = {row.start for row in app.project.scenarios[-1].rows}
        assert starts == {end_of(weeks) + timedelta(days=1)}
    app.reload()
    assert "3 of 3 weekly figures were inside" in app.text(CHANGED)


def test_three_mondays_for_all_provinces(app, files, tmp_path):
    def names():
        return app.page.locator(f"{TABLE} tbody th").all_inner_texts()

    (people := tmp_path / "people.csv").write_bytes(table())
    app.open(nation())
    app.go("analyses/provinces")
    app.upload(files[0], "Load the reports…")
    app.click(ZEROS)
    app.click("Use for all provinces", timeout=JOB)
    assert {each["name"] for each in app.page.evaluate("como.state.forms.provinces.regions")} == {
        *PROVINCES
    }
    app.upload(people, "Load a file…")
    app.click("Run", timeout=JOB)
    assert [name.strip() for name in names()] == ["Northland", "Hills", "Coast", "Island"]
    assert "too few reports" in app.text(f"{TABLE} .left-out")
    assert "Infections do not travel between them" in app.text(TABLE)

    for path in files[1:]:
        drop(app, path)
        assert "3 earlier figures were revised" in app.text(f"{TABLE} .verdict")
    app.click("Province")
    assert [name.strip() for name in names()] == ["Coast", "Hills", "Northland", "Island"]
    app.click("Northland")
    opened, weeks = app.project, MONDAYS[-1]
    assert (opened.place, opened.parameters.ward_beds) == ("Northland", 150)
    assert como.reports(opened).admissions.sum() == pytest.approx(
        sum(known(PROVINCES["Northland"], week, weeks) for week in range(1, weeks + 1))
    )
    assert "of 3 weekly figures" in app.text(CHANGED)
    assert "On 4 Jan 2026, each case infects" in app.text("[data-panel=outlook_verdict]")
    app.page.go_back()
    app.settle()
    assert len(names()) == 4
