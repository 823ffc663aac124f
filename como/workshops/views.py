"""What of a workshop may be shown. Pages get these, and never the workshop itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from como.analysis.runs import cached_outcome
from como.figures.board import Standings
from como.i18n import _
from como.problems import Problem, bad_input
from como.project import Project
from como.project.frozen import unchecked
from como.workshops import rounds
from como.workshops.exercise import QUESTION, in_own_language
from como.workshops.rules import Event
from como.workshops.workshop import GroupRecord, Levels, Workshop


@dataclass(frozen=True)
class Room:
    token: str
    code: str | None
    question: str
    decisions_from: date
    last_day: date
    cards: dict[str, float]
    allows_others: bool  # Measures without a card, in the full editor.
    budget: float | None
    rounds: int
    round: int
    weeks: int
    today: date
    news: Sequence[str]
    latest_news: Sequence[str]  # Of the round that has just been played.
    prepared: Sequence[Event]  # For the facilitator alone.
    hidden: bool
    closed: bool
    is_facilitator: bool
    entries: Sequence[GroupRecord]
    sent: int  # Of the asking group's last submission.

    @property
    def is_played_out(self) -> bool:
        return 0 < self.rounds <= self.round


@dataclass(frozen=True)
class Draft:
    """Where a group stands with what it has on its phone."""

    name: str  # As it was submitted.
    burden: float
    problems: Sequence[Problem]
    has_submitted: bool
    is_changed: bool  # Since it was submitted.
    levels: Levels | None = None  # In rounds: those that will act if it sends nothing more.
    is_lowered: bool = False  # Its budget cannot pay for the levels of the round before.


class Rank(NamedTuple):
    place: int  # As on the board, where the baseline has one too.
    places: int
    deaths: float


def _question(stored: str) -> str:
    return _(stored) if stored == QUESTION else stored


def room_of(workshop: Workshop) -> Room:
    rules = workshop.rules
    return Room(
        workshop.room,
        workshop.code,
        _question(workshop.question) or workshop.project.name,
        workshop.decisions_from,
        workshop.project.end,
        rules.cards,
        rules.limits is None,
        rules.budget,
        rules.rounds,
        workshop.round,
        rules.weeks,
        rounds.today(workshop),
        rounds.news(workshop),
        rounds.news(workshop, rounds.first_day_of(workshop, workshop.round - 1)),
        rules.events if workshop.is_facilitator else (),
        workshop.hidden,
        workshop.closed,
        workshop.is_facilitator,
        workshop.entries,
        workshop.own.sent if workshop.own else 0,
    )


def draft_in_round(workshop: Workshop, chosen: Levels) -> Draft:
    own = workshop.own
    count = min(workshop.round + 1, workshop.rules.rounds)
    *past, standing = rounds.levels_by_round(workshop, (own and own.decisions) or {}, count)
    levels = standing | (
        {} if workshop.is_played_out else {name: chosen[name] for name in standing.keys() & chosen}
    )
    burden = rounds.burden_of(workshop, [*past, levels])
    has_submitted = bool(own and own.has_submitted)
    return Draft(
        own.name if own else "",
        burden,
        list(workshop.over_budget(burden)),
        has_submitted,
        levels != standing,
        standing,
        is_lowered=not has_submitted and bool(past) and standing != past[-1],
    )


def revealed(workshop: Workshop) -> tuple[Project, Standings]:
    """The baseline with every entry as a scenario, and how they compare."""
    if workshop.hidden:
        raise bad_input(
            _("Workshop"),
            _("The results are hidden."),
            _("Wait until the facilitator reveals them."),
        )
    count, scenarios, decisions = workshop.rules.rounds, list(workshop.project.scenarios), {}
    for at, entry in enumerate(workshop.entries, 1):
        assert entry.scenario and entry.decisions is not None
        if count:
            decisions[at] = rounds.levels_by_round(workshop, entry.decisions, count)
        scenarios.append(
            rounds.scenario_of(workshop, entry.name, decisions[at]) if count else entry.scenario
        )
    project = unchecked(workshop.project, scenarios=tuple(scenarios))
    outcomes = [
        cached_outcome(project, at).ahead(workshop.first_day) for at in range(len(scenarios))
    ]
    outcomes[0] = replace(outcomes[0], name=in_own_language(outcomes[0].name))
    period = workshop.decisions_from, project.end
    return project, Standings(
        _question(workshop.question),
        project.start,
        period,
        outcomes,
        decisions,
        rounds.news(workshop),
    )


def rank_of(workshop: Workshop) -> Rank | None:
    """The asking group's, once the results are revealed."""
    if workshop.hidden or workshop.own is None:
        return None
    _project, standings = revealed(workshop)
    own = 1 + [each.id for each in workshop.entries].index(workshop.own.id)
    deaths = standings.outcomes[own].total("covid_deaths")
    return Rank(1 + standings.ranked.index(own), len(standings.ranked), deaths)
