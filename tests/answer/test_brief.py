"""The brief: what it says, and that it is one page."""

import re
import subprocess
from dataclasses import replace
from datetime import timedelta

import pytest

import como
from como import i18n
from como.analysis.forecast import outlook
from como.analysis.ranges import Ranges, range_inputs
from como.analysis.weekly.record import with_outlook_kept
from como.cli import main
from como.figures.brief import brief_of
from como.figures.study import Study, plain_study
from como.files.outputs.word_brief import brief_bytes
from como.files.outputs.word_document import document_bytes
from como.policies.cards import POLICIES
from tests.answer.projects import TODAY, three_policies, with_policies
from tests.support import day, document_text, needs_writer


def with_a_few_runs(made):
    ranges = Ranges()
    spreads = {at: ranges.spread(range_inputs(made, at), 4) for at in range(len(made.scenarios))}
    return plain_study(made, {}, spreads=spreads)


def test_it_gives_the_situation_the_options_and_three_lines_on_trust():
    made = three_policies()
    brief = brief_of(plain_study(made, {}))
    cases = como.reports(made).cases[str(day(TODAY - 6)) : str(day(TODAY))].sum()
    rt = como.simulate(made).daily.r_effective[str(day(TODAY))]
    assert (
        f"In the week to 29 Jul 2020, about {float(f'{cases:.2g}'):,.0f} cases" in brief.situation
    )
    assert f"growing: each case infects about {rt:.1f} others" in brief.situation
    options = dict(brief.options)
    assert options["Baseline"] == "No new measure is taken."
    assert "School closures 100% (now 50%)" in options["Tighten"]
    assert "people aged 50+" in options["Vaccinate"]
    assert len(brief.trust) == 3 and "the numbers of beds and the prices" in brief.trust[2]
    assert "not calibrated" in brief_of(plain_study(como.example("training"), {})).trust[0]


def test_it_is_the_first_page_of_the_report_whose_annexes_count_the_same_deaths():
    study = plain_study(three_policies().replace(observed=()), {})
    (_text, brief), (_text, report) = map(
        document_text, (brief_bytes(study), document_bytes(study))
    )
    first = [each.text for each in brief.paragraphs]
    assert [each.text for each in report.paragraphs][: len(first) + 1] == [*first, "Annexes"]
    deaths = [
        table.cell(1, 1).text
        for table in report.tables
        if table.cell(0, 1).text.startswith("All deaths")
    ]
    assert len(deaths) >= 2 and set(deaths) == {brief.tables[0].cell(1, 1).text}


def test_the_command_line_writes_it(tmp_path):
    como.save(como.example("training"), path := tmp_path / "project.json")
    assert main(["report", str(path), "--brief", "--out", str(tmp_path / "brief.docx")]) == 0
    text, _document = document_text((tmp_path / "brief.docx").read_bytes())
    assert "How far to trust this" in text and "Annexes" not in text


@needs_writer
def test_it_is_one_page_in_every_language(tmp_path):
    long_names = {f"The committee's second proposal: {each}": each for each in POLICIES}
    crowded = with_policies(three_policies(), long_names).replace(name="Northern Region " * 5)
    earlier = crowded.calibrated_until - timedelta(weeks=1)
    crowded = crowded.replace(
        outlooks=[{"last_report": earlier, "series": "cases", "weeks": [(1, 2, 3)]}]
    )
    ahead = outlook(three_policies(), runs=20)

    def with_the_outlook(made):
        return replace(with_a_few_runs(with_outlook_kept(made, ahead)), findings={"outlook": ahead})

    studies = {
        "usual": with_the_outlook(three_policies()),
        "crowded": with_the_outlook(crowded),
        "example": plain_study(como.example("senegal"), {}),
    }
    for code in i18n.LANGUAGES:
        token = i18n.language.set(code)
        try:
            for name, study in studies.items():
                (tmp_path / f"{name}-{code}.docx").write_bytes(brief_bytes(study.with_view()))
        finally:
            i18n.language.reset(token)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.docx")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    pages = {
        each.stem: len(re.findall(rb"/Type\s*/Page\b", each.read_bytes()))
        for each in tmp_path.glob("*.pdf")
    }
    assert pages == {f"{name}-{code}": 1 for name in studies for code in i18n.LANGUAGES}


@pytest.mark.parametrize(("low", "told"), [(0.9, "not certain whether"), (1.01, "is growing:")])
def test_the_trend_is_not_stated_as_sure_if_its_range_includes_one(low, told):
    study = plain_study(three_policies(), {})

    def outcome(at):
        own = study.outcome(at)
        rt = own.series["r_effective"]
        return replace(own, bands={"r_effective": (0 * rt + low, 0 * rt + 3)})

    assert told in brief_of(Study(study.project, outcome, study.view)).situation
