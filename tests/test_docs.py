"""The docs' examples run, their links lead somewhere, and what they quote is current."""

import inspect
import re
import shlex
import shutil
from datetime import date
from pathlib import Path
from textwrap import dedent

import pytest

import como
from como import i18n
from como.cli import main
from scripts import build_docs
from tests.support import ROOT
from tests.weekly import exports

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"```{kind}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With the files that the docs take their reader to have."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "templates", "templates")
    lines = (
        f"Tunisia,{each.day},{each.cases:.0f},{each.deaths:.0f}"
        for each in como.example("training").observed
    )
    (tmp_path / "reports.csv").write_text("\n".join(["country,date,new cases,new deaths", *lines]))


@pytest.mark.parametrize(
    "page", [each for each in PAGES if blocks(each, "python")], ids=lambda page: page.name
)
def test_python_examples(page, folder, capsys):
    names = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)
    assert capsys.readouterr().out


def commands(page):
    lines = (
        line for block in blocks(page, "sh") for line in block.replace("\\\n", " ").splitlines()
    )
    return [
        shlex.split(line, comments=True)[1:] for line in lines if re.match(r"como (?!serve)", line)
    ]


@pytest.mark.parametrize(
    "page", [each for each in PAGES if commands(each)], ids=lambda page: page.name
)
def test_command_examples(page, folder):
    if page.name == "weekly.md":
        como.save(exports.calibrated(), "north.xlsx")
        como.save(
            exports.nation().replace(report_choices=como.load("north.xlsx").report_choices),
            "nation.xlsx",
        )
        Path("export.csv").write_bytes(exports.export(exports.MONDAYS[1]))
        Path("provinces.csv").write_text("Province,Population\nHills,400000")
    for arguments in commands(page):
        assert main(arguments) == 0, arguments


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_every_label_in_the_tutorial_is_a_text_of_the_screen():
    text = " ".join((ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8").split())
    labels = set(re.findall(r"\*\*(.+?)\*\*", text)) - {"!", "+"}
    texts = (ROOT / "como" / "locale" / "fr.po").read_text(encoding="utf-8")
    assert labels
    assert [each for each in labels if f'msgid "{each}"' not in texts] == []


def test_the_readme_gives_the_deaths_of_the_calibrated_exercise():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    project = como.calibrate(como.example("training")).project
    for scenario in project.scenarios:
        deaths = como.simulate(project, scenario.name).daily.death_deaths_from_covid
        ahead = deaths.iloc[-1] - deaths[str(project.calibrated_until)]
        assert f"| {scenario.name} | {i18n.format_rounded(ahead)} (" in readme


def test_the_generated_page_is_current():
    assert build_docs.PAGE.read_text(encoding="utf-8") == "\n".join(build_docs.lines()), (
        "Run scripts/build_docs.py"
    )


def test_the_public_interface_is_documented():
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [
        name for name in como.__all__ if f"como.{name}" not in text or not getattr(como, name)
    ] == []


WITH_HELP = sorted(set(como.__all__) - {"InputError", "Problem", "Result", "__version__"})


@pytest.mark.parametrize("name", WITH_HELP)
def test_help_gives_every_argument_what_is_returned_and_an_example_that_runs(name, folder):
    public = getattr(como, name)
    text, example = inspect.getdoc(public).split("Example:\n")
    if name != "Project":
        described = ", ".join(re.findall(r"^    (\w[\w, ]*): ", text, re.MULTILINE)).split(", ")
        assert sorted(described) == sorted(inspect.signature(public).parameters)
    assert inspect.isclass(public) or "Returns:" in text
    exec(dedent(example), {"como": como, "date": date})
