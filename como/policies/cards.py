"""Adding, changing and removing the policies of a scenario."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from pydantic import FiniteFloat, TypeAdapter, ValidationError

from como.i18n import N_, _
from como.policies.campaigns import campaign_rows, tally, usual_campaign
from como.policies.levels import NORMAL, Levels
from como.problems import InputError, bad_input
from como.project import Project, Row, Scenario
from como.project.campaign import YOUNGEST, Campaign
from como.project.frozen import Frozen
from como.project.parts import Policy
from como.project.places import explain_type_errors
from como.project.shortcuts import not_replaced


class Kind(NamedTuple):
    title: str
    words: str
    together: float = 50  # Percent, to begin with.
    weeks: int | None = None  # None is to the end of the run.
    rests_on_today: bool = True  # It would count the measures in force twice.


POLICIES: dict[Policy, Kind] = {
    "tighten": Kind(
        N_("Tighten"), N_("Close schools and workplaces, and limit gatherings."), 100, weeks=6
    ),
    "lift": Kind(N_("Lift"), N_("End the measures, or let people go back to normal."), 100),
    "vaccinate": Kind(
        N_("Vaccinate"), N_("Choose who comes first, and how many doses."), rests_on_today=False
    ),
    "beds": Kind(
        N_("Add beds"), N_("Open more wards, intensive care and ventilators."), rests_on_today=False
    ),
    "test": Kind(N_("Test and isolate"), N_("Find sick people, and keep them apart."), 100),
    "respond": Kind(
        N_("Respond when hospitals fill"), N_("Tighten only while beds are short."), 100
    ),
}
_DATE, _NUMBER = TypeAdapter(date), TypeAdapter(FiniteFloat)
_UPTAKE_OF_A_SUPPLY = 80  # Percent of a band, before the next has its turn.


class Edit(Frozen):
    """One control of one card."""

    policy: Policy
    control: str
    value: Any

    @property
    def day(self) -> date:
        return _DATE.validate_python(self.value)

    @property
    def number(self) -> float:
        return _NUMBER.validate_python(self.value)


def rows_of(scenario: Scenario, policy: Policy) -> list[Row]:
    return [row for row in scenario.rows if row.policy == policy]


def policies_in(scenario: Scenario) -> list[Policy]:
    return [policy for policy in POLICIES if rows_of(scenario, policy)]


def levels_of(project: Project, scenario: Scenario, policy: Policy) -> Levels:
    rows = rows_of(scenario, policy)
    return Levels(project, policy, min(r.start for r in rows), max(r.end for r in rows), rows)


def campaign_of(project: Project, scenario: Scenario) -> Campaign:
    """As it was set, or else as near as can be to rows that were changed in the table."""
    rows = rows_of(scenario, "vaccinate")
    start = min(row.start for row in rows)
    campaign = scenario.campaign or usual_campaign(project, start)
    given = tally(project, rows)
    if set(rows) == set(_campaign(project, campaign, start)) or given.doses < 2:
        return campaign
    doses = 2 if given.doses > 1.5 * given.people else 1
    served = (min(row.ages, default=1) for row in rows if row.intervention == "doses")
    youngest = 5 * (min(served) - 1)
    return campaign.replace(
        doses=doses,
        doses_a_day=max(1, round(doses * given.most_a_day)),
        supply=round(given.doses),
        coverage=max(campaign.coverage, _UPTAKE_OF_A_SUPPLY),
        youngest=max(age for age in YOUNGEST if age <= min(youngest, campaign.youngest)),
    )


def _campaign(project: Project, campaign: Campaign, start: date) -> list[Row]:
    return [row.replace(policy="vaccinate") for row in campaign_rows(project, campaign, start)]


def _with_rows(scenario: Scenario, policy: Policy, rows: Sequence[Row]) -> Scenario:
    """They stand where the policy's earlier rows stood, and other rows give way to them."""
    at = next((n for n, row in enumerate(scenario.rows) if row.policy == policy), None)

    def others(part: Sequence[Row]) -> Iterator[Row]:
        for row in (each for each in part if each.policy != policy):
            yield from not_replaced(
                [row], [r for r in rows if bool(r.trigger) == bool(row.trigger)]
            )

    before, after = scenario.rows[:at], () if at is None else scenario.rows[at:]
    return scenario.replace(rows=[*others(before), *rows, *others(after)])


def with_policy(project: Project, scenario: Scenario, policy: Policy, start: date) -> Scenario:
    """A measure that would replace another policy of the scenario starts when that one ends."""
    if policy == "vaccinate":
        campaign = usual_campaign(project, start)
        rows = _campaign(project, campaign, start)
        return _with_rows(scenario, policy, rows).replace(campaign=campaign)
    kind = POLICIES[policy]
    if policy == "lift" and (tightened := rows_of(scenario, "tighten")):
        start = min(max(row.end for row in tightened) + timedelta(days=1), project.end)
    end = start + timedelta(weeks=kind.weeks, days=-1) if kind.weeks else project.end
    levels = Levels(project, policy, start, min(end, project.end))
    levels = replace(levels, rows=levels.moved_together(kind.together))
    rows = list(levels.rows)
    if policy == "lift":
        rows = levels.with_levels({NORMAL: 0 if levels.targets else 50})
    elif policy == "respond":
        rows = levels.with_trigger("icu", 80)
    return _with_rows(scenario, policy, rows)


def without_policy(scenario: Scenario, policy: Policy) -> Scenario:
    campaign = None if policy == "vaccinate" else scenario.campaign
    return _with_rows(scenario, policy, []).replace(campaign=campaign)


def edited(project: Project, scenario: Scenario, edit: Edit) -> Scenario:
    if not rows_of(scenario, edit.policy):
        cause = _("This policy is no longer in “{name}”.").format(name=scenario.name)
        raise bad_input(_(POLICIES[edit.policy].title), cause, _("Add it again."))
    try:
        if edit.policy == "vaccinate":
            return _edited_campaign(project, scenario, edit)
        rows = _edited_levels(levels_of(project, scenario, edit.policy), edit)
    except (ValidationError, InputError) as failure:
        told = (
            failure.problems
            if isinstance(failure, InputError)
            else explain_type_errors(failure, {})
        )
        place = _(POLICIES[edit.policy].title)
        raise InputError(*(replace(each, place=place, label="") for each in told)) from None
    return _with_rows(scenario, edit.policy, rows)


def _edited_levels(levels: Levels, edit: Edit) -> list[Row]:
    trigger, last = levels.trigger, levels.project.end
    match edit.control:
        case "start":
            shift = edit.day - levels.start
            return [
                row.replace(
                    start=row.start + shift,
                    end=max(last, row.start + shift) if row.end >= last else row.end + shift,
                )
                for row in levels.rows
            ]
        case "end":
            return [row.replace(end=edit.day) for row in levels.rows if row.start <= edit.day]
        case "together":
            return levels.moved_together(edit.number)
        case "signal" if trigger:
            return levels.with_trigger(edit.value, trigger.above)
        case "above" if trigger:
            return levels.with_trigger(trigger.signal, edit.number)
        case name if name in (*levels.measures, NORMAL):
            return levels.with_levels({name: edit.number})
    raise _no_such_control(edit)


def _edited_campaign(project: Project, scenario: Scenario, edit: Edit) -> Scenario:
    rows, campaign = rows_of(scenario, "vaccinate"), campaign_of(project, scenario)
    start = min(row.start for row in rows)
    match edit.control, edit.value:
        case "start", _day:
            start = edit.day
        case "stop", "supply":
            supply = max(2, float(f"{tally(project, rows).doses:.2g}"))
            campaign = campaign.replace(supply=supply, coverage=_UPTAKE_OF_A_SUPPLY)
        case "stop", "coverage":
            campaign = campaign.replace(supply=None)
        case name, value if name in Campaign.model_fields:
            campaign = campaign.replace(**{name: value})
        case _:
            raise _no_such_control(edit)
    rows = _campaign(project, campaign, start)
    return _with_rows(scenario, "vaccinate", rows).replace(campaign=campaign)


def _no_such_control(edit: Edit) -> InputError:
    cause = _("“{text}” is not valid here.").format(text=str(edit.value)[:40])
    return bad_input(_(POLICIES[edit.policy].title), cause, _("Choose another."))
