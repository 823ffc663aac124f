"""A workshop's entries, compared. There may be more of them than a project has room for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

from como.analysis.outcome import Outcome
from como.analysis.summary import BURDEN, COVID_DEATHS, MEASURES
from como.figures.chart import GREY, INK, Chart, Marker, Series, scenario_colour
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import still_going_sentence
from como.figures.study import Study
from como.figures.tradeoff import tradeoff_chart, unbeaten
from como.i18n import _, format_period, format_value, ngettext
from como.project.interventions import INTERVENTIONS

COLUMNS = (COVID_DEATHS, BURDEN, MEASURES["days_over_ward_beds"])
SIDE_BY_SIDE = 4
_PAST_IN_SIGHT = timedelta(days=28)
_NO_CHART = Chart("", "", [])


@dataclass(frozen=True)
class Standings:
    question: str
    start: date
    period: tuple[date, date]  # Of the decisions, and of the totals.
    outcomes: list[Outcome]  # The baseline first.
    decisions: Mapping[int, Sequence[Mapping[str, float]]]  # In rounds, by the outcome's place.
    news: Sequence[str]

    @cached_property
    def ranked(self) -> list[int]:
        return sorted(
            range(len(self.outcomes)), key=lambda at: self.outcomes[at].total("covid_deaths")
        )

    @cached_property
    def unbeaten(self) -> list[int]:
        return unbeaten(dict(enumerate(self.outcomes)))

    @property
    def fours(self) -> list[list[int]]:
        """The groups, as many at a time as fit side by side."""
        groups = [index for index in self.ranked if index]
        return [groups[at : at + SIDE_BY_SIDE] for at in range(0, len(groups), SIDE_BY_SIDE)]

    def figures(self, index: int) -> list[str]:
        return [each.show(self.outcomes[index].total(each.total)) for each in COLUMNS]

    def scope(self) -> str:
        return _("The figures are for {period}.").format(period=format_period(*self.period))

    def unfinished(self) -> list[str]:
        """A group can lead the ranking with a wave that it has only delayed."""
        going = [each.name for each in self.outcomes if each.total("still_going")]
        return [still_going_sentence(self.period[1], going)] if going else []

    def over_time(self, title: str, unit: str, series: Sequence[Series]) -> Chart:
        first, last = self.period
        return Chart(
            title,
            unit,
            series,
            x_range=(max(self.start, first - _PAST_IN_SIGHT), last),
            marker=Marker(first, ""),
        )

    def curve(self, index: int, name: str) -> Series:
        outcome = self.outcomes[index]
        return Series(outcome.name, self.start, outcome.series[name], scenario_colour(index))

    def demand(self, chosen: Sequence[int]) -> Chart:
        beds = {
            self.outcomes[index].capacity["ward_beds"].tobytes(): index
            for index in reversed(chosen or [0])
        }
        limits = [
            Series(
                _("Capacity"),
                self.start,
                self.outcomes[index].capacity["ward_beds"],
                INK if len(beds) == 1 else scenario_colour(index),
                "limit",
            )
            for index in beds.values()
        ]
        curves = [self.curve(index, "normal_bed_requirement") for index in chosen]
        return self.over_time(_("People who need a ward bed"), "", [*limits, *curves])

    def infections(self, groups: Sequence[int]) -> Chart:
        series = [
            replace(each, panel=self.outcomes[index].name)
            for index in groups
            for each in (
                replace(
                    self.curve(index, "predicted_reported_and_unreported"),
                    label=_("True infections"),
                ),
                replace(
                    self.curve(index, "predicted_reported"),
                    label=_("Reported cases"),
                    colour=GREY,
                    style="dotted",
                ),
            )
        ]
        return self.over_time(
            _("True infections, and reported cases (dotted)"), _("people a day"), series
        )


def overlaid(study: Study, standings: Standings) -> list[int]:
    """Those that the board's reader has chosen by name, or else the unbeaten."""
    if study.view.overlaid is None:
        return standings.unbeaten
    return [at for at, each in enumerate(standings.outcomes) if each.name in study.view.overlaid]


def debriefed(study: Study, standings: Standings) -> list[int]:
    """The groups whose decisions are on the board. None while it shows the ranking."""
    pages = standings.fours if standings.decisions else []
    return pages[study.view.debrief - 1] if 0 < study.view.debrief <= len(pages) else []


def _ranking(study: Study) -> Standings | None:
    standings = study.findings.get("standings")
    return standings if standings and not debriefed(study, standings) else None


def board_tradeoff(study: Study) -> Chart:
    if (standings := _ranking(study)) is None:
        return _NO_CHART
    tags = {index: str(rank) for rank, index in enumerate(standings.ranked, 1)}
    return tradeoff_chart(dict(enumerate(standings.outcomes)), tags)


def board_demand(study: Study) -> Chart:
    return (
        standings.demand(overlaid(study, standings))
        if (standings := _ranking(study))
        else _NO_CHART
    )


def board_infections(study: Study) -> Chart:
    standings = study.findings.get("standings")
    return (
        standings.infections(groups)
        if standings and (groups := debriefed(study, standings))
        else _NO_CHART
    )


def with_unit(measure: str) -> str:
    kind = INTERVENTIONS[measure]
    return f"{_(kind.label)} ({kind.unit.label})"


def _decision_tables(found: Standings) -> Iterator[TextTable]:
    for index in (each for each in found.ranked if each in found.decisions):
        played = found.decisions[index]
        header = [
            _("Measure"),
            *(_("Round {number}").format(number=at + 1) for at in range(len(played))),
        ]
        rows = [
            [with_unit(name), *(format_value(each[name]) for each in played)] for name in played[0]
        ]
        yield TextTable(
            _("Decisions of “{name}”").format(name=found.outcomes[index].name), header, rows
        )


@presents()
def workshop_section(study: Study, found: Standings) -> Section:
    count = len(found.outcomes) - 1
    took_part = ngettext("{count} group took part.", "{count} groups took part.", count)
    header = [
        _("Group"),
        *(each.heading(study.project) for each in COLUMNS),
        _("None is better on both"),
    ]
    rows = [
        [
            found.outcomes[index].name,
            *found.figures(index),
            _("Yes") if index in found.unbeaten else "",
        ]
        for index in found.ranked
    ]
    charts = [tradeoff_chart(dict(enumerate(found.outcomes))), found.demand(found.unbeaten)]
    return Section(
        _("Workshop"),
        list(filter(None, (found.question, took_part.format(count=count), *reversed(found.news)))),
        [*charts, *(map(found.infections, found.fours) if found.decisions else ())],
        [TextTable("", header, rows), *_decision_tables(found)],
        [found.scope(), _(BURDEN.meaning), *found.unfinished()],
    )
