"""A workshop's entries, ranked. There may be more of them than a project has room for."""

from dataclasses import dataclass

from como.analysis.outcome import Outcome
from como.analysis.summary import COVID_DEATHS, MEASURES
from como.figures.sections import Section, TextTable, presents
from como.figures.study import Study
from como.i18n import _, ngettext

COLUMNS = (
    COVID_DEATHS,
    MEASURES["peak_ward_beds"],
    MEASURES["peak_icu_beds"],
    MEASURES["cost_total"],
)


@dataclass(frozen=True)
class Standings:
    question: str
    outcomes: list[Outcome]  # The baseline first.

    @property
    def ranked(self) -> list[int]:
        return sorted(
            range(len(self.outcomes)), key=lambda index: self.outcomes[index].total("covid_deaths")
        )

    def figures(self, index: int) -> list[str]:
        return [each.show(self.outcomes[index].total(each.total)) for each in COLUMNS]


@presents("workshop")
def workshop_section(study: Study, found: Standings) -> Section:
    count = len(found.outcomes) - 1
    sentence = ngettext("{count} group took part.", "{count} groups took part.", count).format(
        count=count
    )
    header = [_("Group"), *(each.heading(study.project) for each in COLUMNS)]
    rows = [[found.outcomes[index].name, *found.figures(index)] for index in found.ranked]
    return Section(
        _("Workshop"),
        list(filter(None, (found.question, sentence))),
        tables=[TextTable("", header, rows)],
    )
