"""Newer reports, the record of outlooks, and the policies that time has overtaken."""

from datetime import timedelta
from functools import cache

import pytest

import como
from como.analysis.weekly.record import record_of
from como.analysis.weekly.revisions import revisions, superseded
from como.analysis.weekly.update import update
from como.cli import main
from como.figures.record import last_outlook_sentences, record_sentence, record_table
from como.figures.study import plain_study
from como.files.outputs.word_brief import brief_bytes
from como.files.reports.loading import read_reports
from como.model.notices import with_another_past
from como.policies.cards import with_policy
from como.policies.moving import moved_along, overtaken
from como.project.reports import Report
from tests.answer.projects import three_policies
from tests.support import day, document_text, project, refusal, row
from tests.weekly.exports import MONDAYS, PROVINCES, calibrated, end_of, export, final, known

NORTHLAND = PROVINCES["Northland"]


def updated(before, content):
    loaded, preview, _notices = read_reports(before, content, "new.csv", {"keep": "all"})
    return update(before, loaded, preview.observed, "new.csv")


@cache
def second_monday():
    """From an export of only the last six weeks."""
    return updated(calibrated(), export(MONDAYS[1], first=MONDAYS[1] - 5))


def test_an_update_counts_its_revisions_and_keeps_the_earlier_weeks():
    found, weeks = second_monday(), MONDAYS[1]
    expected = [known(NORTHLAND, week, weeks) for week in range(1, weeks + 1)]
    assert [each.admissions for each in found.project.observed] == expected
    assert found.project.calibrated_until == end_of(weeks)
    late = final(NORTHLAND, weeks - 1) // 10
    told = plain_study(found.project, {"update": found}).section("update").sentences
    assert told[0] == (
        "Hospital admissions: 1 new report, to 28 Dec 2025. 1 earlier figure was revised. "
        f"That changes the total by +{late}."
    )


def test_last_weeks_outlook_is_kept_as_it_was_given_and_judged():
    given = como.forecast(calibrated()).query("week == 1").set_index("quantile").value
    first, *later = record_of(second_monday().project)
    assert first.end == end_of(MONDAYS[1]) and len(later) == 7
    assert [first.low, first.median, first.high] == given[[0.05, 0.5, 0.95]].round().tolist()
    assert first.reported == pytest.approx(known(NORTHLAND, MONDAYS[1], MONDAYS[1]))
    assert first.is_inside and all(each.reported is None for each in later)


def test_a_weekly_brief_leads_with_the_outlook_of_the_screen_and_has_no_options():
    found = second_monday()
    shown = plain_study(found.project, {"outlook": found.outlook}).section("outlook")
    text, document = document_text(brief_bytes(plain_study(found.project, {})))
    (table,) = document.tables
    assert [[cell.text for cell in row.cells] for row in table.rows[1:]] == shown.tables[0].rows
    assert shown.sentences[0] in document.paragraphs[2].text and shown.sentences[1] in text
    assert not any(each in text for each in ("Hypothetical", "The options", "effects of measures"))
    assert "next four weeks" not in document_text(brief_bytes(plain_study(calibrated(), {})))[0]


def test_the_record_is_told_and_survives_a_workbook(tmp_path):
    weeks = [
        {"day": day(7 * n), "cases": each, "cases_days": 7} for n, each in enumerate((9, 30, 5))
    ]
    outlooks = [
        {"last_report": day(0), "series": "cases", "weeks": [(10, 20, 30), (6, 25, 50), (1, 2, 3)]},
        {"last_report": day(7), "series": "cases", "weeks": [(2, 3, 4)]},
    ]
    made = project().replace(observed=weeks, outlooks=outlooks, place="Bo")
    assert record_sentence(made).endswith("1 of 3 weekly figures were inside their 90% range.")
    assert last_outlook_sentences(made) == [
        "Cases: the outlook of 8 Mar 2020 gave 3 (2 to 4) for the week to 15 Mar 2020. "
        "The reports have 5, which is above that range."
    ]
    assert record_table(made).rows == [
        ["15 Mar 2020", "Cases", "5", "3 (2 to 4)\nmissed", "25 (6 to 50)\nmissed"],
        ["8 Mar 2020", "Cases", "30", "20 (10 to 30)", ""],
    ]
    doubted = made.replace(left_out=[{"series": "cases", "first": day(14), "last": day(14)}])
    assert "1 of 1" in record_sentence(doubted)
    como.save(made, tmp_path / "bo.xlsx")
    assert como.load(tmp_path / "bo.xlsx") == made


def test_an_old_or_repeated_file_is_refused():
    assert "no new or revised figures" in refusal(updated, calibrated(), export(MONDAYS[0]))
    assert "The file ends on 14 Dec 2025" in refusal(updated, calibrated(), export(MONDAYS[0] - 1))


def test_late_withdrawn_and_foreign_figures_are_told_apart():
    def weekly(*counts):
        return {"cases": [Report(day(7 * n), c, 7) for n, c in enumerate(counts) if c is not None]}

    before = weekly(100, None, 120, 130, 140)
    (found,) = revisions(before, newer := weekly(100, 7, 125, None, 140, 150, 160))
    assert (found.added, found.revised, found.after - found.before) == (2, 3, 7 + 5 - 130)
    assert superseded(before, weekly(None, None, None, None, 141)) == weekly(
        100, None, 120, 130, 141
    )
    assert superseded(before, newer) == newer and not found.is_suspect
    assert revisions(before, weekly(10, 11, 12, 13, 14, 15))[0].is_suspect


def test_planned_policies_move_together_and_keep_their_lengths():
    made = three_policies()
    until, (baseline, *policies) = made.calibrated_until, made.scenarios
    in_a_month = with_policy(
        made,
        como.Scenario(name="Later", keeps_baseline_rows=True),
        "tighten",
        until + timedelta(days=31),
    )
    what_if = como.Scenario(name="What if", rows=[row("masks", 5)], keeps_baseline_rows=True)
    made = made.replace(scenarios=[baseline, *policies, in_a_month, what_if])
    assert overtaken(made) is None
    made = made.replace(calibrated_until=until + timedelta(weeks=3))
    assert overtaken(made) == ([1, 2, 3, 4], until + timedelta(days=1), 21)
    moved = moved_along(made)
    assert with_another_past(moved) == [5] and moved.scenarios[5] == what_if
    for before, after in zip(made.scenarios[1:5], moved.scenarios[1:5], strict=True):
        for old, new in zip(before.rows, after.rows, strict=True):
            is_open_ended = old.end >= made.end and old.intervention != "doses"
            assert ((new.start - old.start).days, new.value) == (21, old.value)
            assert (new.end - old.end).days == (0 if is_open_ended else 21)


def test_a_scheduled_task_replaces_its_project_and_writes_the_brief(tmp_path, capsys):
    made = calibrated()
    masks = como.Row(intervention="masks", start=end_of(16) + timedelta(1), end=made.end, value=50)
    policy = como.Scenario(name="Masks", rows=[masks], keeps_baseline_rows=True)
    book, file, brief = (tmp_path / each for each in ("north.xlsx", "export.csv", "brief.docx"))
    como.save(made.replace(scenarios=[made.scenarios[0], policy]), book)
    file.write_bytes(export(MONDAYS[2]))
    command = ["update", str(book), "--observed", str(file), "--out", str(book)]
    assert main([*command, "--brief", str(brief), "--move-policies"]) == 0
    assert "2 new reports, to 4 Jan 2026" in capsys.readouterr().err
    after = como.load(book)
    (moved,) = after.scenarios[1].rows
    assert (moved.start, moved.end) == (end_of(18) + timedelta(1), end_of(18) + timedelta(182))
    assert [each.last_report for each in after.outlooks] == [end_of(16), end_of(18)]
    assert "In the week to 4 Jan 2026" in document_text(brief.read_bytes())[0]
    assert main(command) == 2 and como.load(book) == after
