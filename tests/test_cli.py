import io
import socket
import subprocess
import sys

import pandas as pd
import pytest

import como
from como.cli import main
from tests.files.books import CLEAN, saved, workbook
from tests.support import ROOT


@pytest.fixture
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    como.save(CLEAN, "book.xlsx")
    return "book.xlsx"


def test_run_writes_results_to_standard_output_and_notices_to_standard_error(book, capsys):
    assert main(["run", book, "--edition", "corrected", "--solver", "fixed"]) == 0
    out, err = capsys.readouterr()
    expected = como.simulate(
        CLEAN, edition="corrected", solver="fixed"
    ).daily.predicted_reported.round()
    assert list(pd.read_csv(io.StringIO(out)).baseline_predicted_reported_med) == list(expected)
    assert err.startswith("notice: ")


def test_run_takes_a_mix_of_quirks_and_observed_data(book, tmp_path):
    (tmp_path / "world.csv").write_text(
        "country,date,cases\nJordan,2020-03-02,41\nChad,2020-03-02,5\n"
    )
    assert (
        main(
            [
                "run",
                book,
                "--edition",
                "last_day_dropped,hundred_day_year",
                "--observed",
                "world.csv",
                "--country",
                "JOR",
                "--out",
                "out.csv",
            ]
        )
        == 0
    )
    assert pd.read_csv("out.csv").input_cases.sum() == 41


def test_runs_are_seeded(book):
    for name, seed in (("a", "1"), ("b", "1"), ("c", "2")):
        assert main(["run", book, "--runs", "10", "--seed", seed, "--out", f"{name}.csv"]) == 0
    a, b, c = (pd.read_csv(f"{name}.csv") for name in "abc")
    assert a.equals(b) and not a.equals(c)
    assert (a.baseline_predicted_reported_min < a.baseline_predicted_reported_max).any()


def test_new_check_and_report(book, capsys, tmp_path):
    assert main(["new", "--country", "Sénégal", "--out", "new.xlsx"]) == 0
    assert como.load("new.xlsx") == como.new_project("SEN")
    assert main(["check", "new.xlsx"]) == 0
    assert "new.xlsx can run" in capsys.readouterr().out
    assert main(["report", "new.xlsx", "--out", "report.docx"]) == 0
    assert (tmp_path / "report.docx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("check absent.xlsx", "cannot be opened"),
        ("run book.xlsx --edition v20", "v17, v18, v19, corrected"),
        ("run book.xlsx --runs 0", "1 to 10,000"),
        ("run book.xlsx --runs 2 --seed -1", "not a seed"),
        ("run book.xlsx --out book.xlsx", "overwrite the input"),
        ("run book.xlsx --out nowhere/out.csv", "folder does not exist"),
        ("new --country Senagal", "Did you mean “Senegal”?"),
    ],
)
def test_bad_input_exits_2(book, capsys, arguments, words):
    assert main(arguments.split()) == 2
    assert words in capsys.readouterr().err


def test_a_port_in_use_is_refused(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "cannot listen" in capsys.readouterr().err


def test_a_bad_workbook_exits_2_without_a_traceback(tmp_path):
    bad = workbook()
    bad["Interventions"]["D2"] = "half"
    (tmp_path / "bad.xlsx").write_bytes(saved(bad))
    done = subprocess.run(
        [sys.executable, "-m", "como", "check", tmp_path / "bad.xlsx"],
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert (
        done.stderr
        == "error: Interventions, row 2 (cell D2): “half” is not a number. Type a number.\n"
    )
