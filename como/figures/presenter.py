"""How an analysis's finding becomes a section."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from como.analysis.knowledge import assumed_sentences
from como.catalogue import Analysis
from como.figures.sections import Section
from como.figures.study import Study
from como.i18n import _
from como.model.placeholders import placeholders

Telling = Callable[[Study, Any], Section]


@dataclass(frozen=True)
class Presenter:
    tell: Telling
    at_once: Callable[[Study], Any]
    in_document: Callable[[Study], bool]
    for_covid: str

    def section(self, analysis: Analysis, study: Study, finding: Any) -> Section:
        section, project = self.tell(study, finding), study.project
        before = [_(self.for_covid)] if self.for_covid and not project.is_covid else []
        # The analyses that have a tab count deaths and beds, whatever the reports can show.
        after = assumed_sentences(project) if analysis.tab else []
        return replace(section, sentences=[*before, *section.sentences, *after])


def presents(
    *,
    at_once: Callable[[Study], Any] = lambda _study: None,
    in_document: Callable[[Study], bool] = lambda _study: True,
    for_covid: str = "",
) -> Callable[[Telling], Presenter]:
    """`at_once` works out a finding that is too quick to need a job. Every finding has a section in
    the document, unless `in_document` says no. `for_covid` warns a project of another disease."""
    return lambda tell: Presenter(tell, at_once, in_document, for_covid)


def in_full(study: Study, section: Section) -> Section:
    """For paper and terminal, which have no other place for its placeholders."""
    flagged = [each.sentence for each in placeholders(study.project, section.rests_on)]
    return replace(section, sentences=[*section.sentences, *flagged])
