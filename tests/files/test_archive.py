"""Getting reports from an archive. It is a server of the test's own, on loopback."""

import pytest

import como
from como.cli import main
from como.files.reports import archive
from como.files.reports.loading import with_observed
from tests.archive_server import Archive
from tests.support import refusal


@pytest.fixture
def served(tmp_path, monkeypatch):
    with Archive() as server:
        for name, value in server.environment(tmp_path).items():
            monkeypatch.setenv(name, value)
        yield server


def test_it_is_fetched_once_and_only_when_asked(served, tmp_path, monkeypatch, capsys):
    out = tmp_path / "book.xlsx"
    assert main(["new", "--country", "South Korea", "--out", str(out)]) == 0
    assert served.asked == []
    for _again in range(2):
        assert main(["new", "--country", "South Korea", "--get-reports", "--out", str(out)]) == 0
        made = como.load(out)
        assert como.reports(made)[["cases", "deaths"]].sum().tolist() == [900, 30]
        monkeypatch.setenv("COMO_REPORTS_URL", "off")
    assert served.asked == [f"/archive/{name}" for name in archive.FILES.values()]
    assert "CC BY 4.0" in made.notes and "900 in all" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("missing", "cannot be reached"),
        ("hung up", "cannot be reached"),
        ("redirect", "cannot be reached"),
        ("sign-in page", "not the table"),
        ("cut short", "broke off"),
        ("endless", "far larger"),
        ("slow", "too slow"),
    ],
)
def test_a_failure_says_which_files_to_bring_and_keeps_nothing(
    served, tmp_path, monkeypatch, fault, words
):
    served.fault = fault
    if fault == "slow":
        monkeypatch.setattr(archive, "MOST_SECONDS", 0)
    text = refusal(archive.archive_table)
    assert words in text and all(name in text for name in archive.FILES.values())
    assert len(served.asked) == 1 and not list(tmp_path.glob("reports/*"))


def test_the_operator_can_switch_it_off(served, monkeypatch):
    monkeypatch.setenv("COMO_REPORTS_URL", "off")
    assert "switched off" in refusal(archive.archive_table) and served.asked == []


def test_the_files_can_be_brought_by_hand(tmp_path):
    made = como.new_project("Jordan")
    for series, name in archive.FILES.items():
        (tmp_path / name).write_bytes(Archive.table(series))
        made = como.load_observed(made, tmp_path / name)
    assert como.reports(made)[["cases", "deaths"]].sum().tolist() == [1800, 60]


@pytest.mark.parametrize(
    ("country", "times"), [("China", 5), ("Hong Kong", 9), ("Macao", 6), ("North Korea", 3)]
)
def test_each_country_is_found_by_itself(served, country, times):
    loaded, notices = with_observed(como.new_project(country), archive.archive_table(), "archive")
    assert como.reports(loaded)[["cases", "deaths"]].sum().tolist() == [900 * times, 30 * times]
    assert (loaded.place, loaded.unmatched_region) == (None, None)
    assert ("left out: Hong Kong and Macau" in str(notices)) == (country == "China")


def test_a_country_that_the_archive_lacks_is_told_so(served):
    told = refusal(with_observed, como.new_project("Kenya"), archive.archive_table(), "archive")
    assert "“Kenya” is not among the file's countries" in told


def test_there_are_root_certificates_where_the_system_has_none(monkeypatch, tmp_path):
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "none"))
    context = archive.trusted_roots()
    assert context.check_hostname and context.cert_store_stats()["x509_ca"] > 0
