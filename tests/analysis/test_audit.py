"""The quirk audit."""

import como
from como.cli import main
from como.figures.study import plain_study
from como.files.outputs.word_document import document_bytes
from tests.support import REFERENCE, document_text, needs_reference, project, row


def test_the_audit_lists_only_quirks_that_matter_here(tmp_path, capsys):
    made = project(row("school_closure", value=20), days=200).replace(edition="v18")
    quirks = set(como.audit(made).table.quirk)
    assert {"school_counted_twice", "totals_incomplete"} <= quirks
    assert not quirks & {"hundred_day_year", "imports_per_age_group", "last_day_dropped"}
    assert como.audit(made.replace(edition="corrected")).table.empty
    como.save(made, tmp_path / "book.json")
    assert main(["check", str(tmp_path / "book.json")]) == 0
    assert "increases school contacts" in capsys.readouterr().err
    assert "increases school contacts" in document_text(document_bytes(plain_study(made, {})))[0]


@needs_reference
def test_the_audit_of_timor_leste():
    table = como.audit(como.load(REFERENCE / "public" / "timor_leste_v19.xlsx")).table
    found = (
        table.query("scenario == 'Baseline'")
        .set_index(["quirk", "measure"])[["with_quirk", "without_quirk"]]
        .round()
    )
    assert list(found.loc["totals_incomplete", "deaths"]) == [2620, 4813]
    assert list(found.loc["imports_per_age_group", "peak_day"]) == [9, 301]
