"""Each analysis has every part that it declares."""

import io
from importlib.util import find_spec

import pandas as pd
import pytest

import como
from como.callbacks.jobs import Job
from como.catalogue import ANALYSES, part
from como.cli import main
from como.figures.charts import draw
from como.figures.presenter import Presenter
from como.figures.study import plain_study
from como.files.examples import example
from tests.support import ROOT, document_text


@pytest.mark.parametrize(
    ("command", "column", "heading"),
    [
        ("costs", "verdict", "Cost-effectiveness"),
        (
            "vaccines --doses 1e6 --per-day 5e4 --start 2020-08-01 --no-search",
            "doses_unused",
            "Vaccine allocation",
        ),
        ("sweep --vary p=0.02:0.03:3 --vary adherence:masks=0:100:2", "covid_deaths", "Sweep"),
        ("enough --intervention distancing --start 2020-09-01", "ward_beds", "Minimum coverage"),
    ],
)
def test_each_has_a_command_a_table_and_a_section_of_the_report(
    tmp_path, capsys, command, column, heading
):
    como.save(example("training"), tmp_path / "book.json")
    name, *options = command.split()
    assert (
        main(
            [name, str(tmp_path / "book.json"), *options, "--report", str(tmp_path / "report.docx")]
        )
        == 0
    )
    out, err = capsys.readouterr()
    assert pd.read_csv(io.StringIO(out))[column].notna().all()
    text, _document = document_text((tmp_path / "report.docx").read_bytes())
    assert f"\n{heading}\n" in text
    assert next(line for line in err.splitlines() if line.endswith(".")) in text


@pytest.mark.parametrize("analysis", ANALYSES.values(), ids=ANALYSES)
def test_every_declared_part_exists(analysis):
    assert isinstance(part(analysis.presenter), Presenter)
    assert not analysis.job or isinstance(part(analysis.job), Job)
    functions = [analysis.command, analysis.tab and analysis.tab.page, *analysis.actions]
    assert all(callable(part(name)) for name in functions if name)


def test_no_module_of_an_analysis_is_left_out_of_the_catalogue():
    declared = repr(ANALYSES)
    shared = {"__init__", "frame", "fields", "overview", "adopting", "stochastic"}
    for folder in ("como/figures", "como/cli", "layouts", "callbacks"):
        for path in (ROOT / folder / "analyses").glob("*.py"):
            module = f"{folder.removeprefix('como/')}.analyses.{path.stem}:"
            assert path.stem in shared or module in declared


def test_a_misspelt_part_is_an_error():
    with pytest.raises(ImportError):
        part("figures.analyses.sweeep:sweep_section")
    with pytest.raises(KeyError):
        draw("sweeep_0", plain_study(example("training"), {}))


@pytest.mark.parametrize("name", ["como.como", "como.tests", "como.app", "como.scripts"])
def test_the_rest_of_the_checkout_is_not_in_the_package(name):
    assert find_spec(name) is None
