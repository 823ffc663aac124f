"""A workshop: a fixed baseline, and one entry for each group.

Three secrets give three kinds of access. The *room* is on the wall, and lets anyone join. A
*group's* secret lets it replace its own entry. The facilitator's *key* allows everything else.
Only digests of the last two are stored.
"""

import json
import secrets
from collections.abc import Callable, Sequence
from datetime import date
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, bindparam, delete, insert, select, update

from como.analysis.runs import cached_outcome, check_acts_from
from como.files.reading.limits import MEGABYTE
from como.i18n import _
from como.model.simulation import with_dated_rows
from como.problems import InputError, bad_input, error
from como.project import Project, Row, Scenario
from como.project.names import name_key
from como.project.units import Unit
from como.workshops import rounds
from como.workshops.database import transaction
from como.workshops.rules import Rules
from como.workshops.schema import entries, snapshots, workshops
from como.workshops.short_codes import new_code
from como.workshops.snapshots import (
    Visitor,
    checked_token,
    digest,
    new_token,
    parsed,
    store,
    unknown_link,
)
from como.workshops.workshop import Decisions, GroupRecord, Levels, Workshop

MOST_ENTRIES = 60
_RESERVED = MEGABYTE
# Every poll and drawing runs these, and to build a statement takes longer than to run it.
_IS_NAMED = (workshops.c.key_digest == bindparam("key")) | (workshops.c.room == bindparam("room"))
_VERSION = select(workshops.c.version).where(_IS_NAMED)
_WORKSHOP = select(workshops, snapshots.c.project).join(snapshots).where(_IS_NAMED)
_ENTRIES = select(entries).where(entries.c.room == bindparam("room")).order_by(entries.c.id)


class TooLate(InputError):
    """A decision came after its round had ended, and a later round is open."""

    def __init__(self, open_round: int) -> None:
        cause = _("That round ended before your decision arrived.")
        remedy = _("Your choices are kept for the new round. Look at the new reports, then submit.")
        super().__init__(error(_("Workshop"), cause, remedy))
        self.open_round = open_round


def open_workshop(
    project: Project,
    question: str,
    decisions_from: date,
    hidden: bool,
    visitor: Visitor,
    rules: Rules | None = None,
) -> str:
    """Returns the facilitator's key."""
    baseline, rules = (
        with_dated_rows(project.replace(scenarios=project.scenarios[:1])),
        rules or Rules(),
    )
    check_acts_from(baseline, baseline.scenarios[0], decisions_from)
    rules.check(decisions_from)
    if rules.rounds:
        if (decisions_from - baseline.start).days < 7:
            raise bad_input(
                _("Dates"),
                _("The groups need a week of reports before they decide."),
                _("Choose a later day."),
            )
        baseline, hidden = rounds.with_events(baseline, decisions_from, rules), True
    # A baseline that cannot run is refused now, not in front of the room.
    cached_outcome(baseline, 0)
    key = new_token()
    with transaction() as connection:
        snapshot = store(connection, baseline, visitor, _RESERVED)
        values = {
            "room": new_token(),
            "key_digest": digest(key),
            "snapshot": snapshot,
            "version": 0,
            "closed": False,
            "rules": rules.model_dump_json(),
            "code": new_code(connection),
        }
        connection.execute(
            insert(workshops).values(
                **values, question=question, decisions_from=decisions_from, hidden=hidden
            )
        )
        workshop = _find(connection, key)
        if any(workshop.over_budget(fixed := rounds.burden_of(workshop, []))) and rules.limits:
            cause = _(
                "The baseline's other measures already have a burden above the budget: {days}."
            ).format(days=Unit.DAYS.show(round(fixed)))
            raise bad_input(
                _("Budget"),
                cause,
                _("Raise the budget, or let the groups decide on those measures."),
            )
    return key


def _named_by(token: str) -> dict[str, str]:
    return {"key": digest(token), "room": checked_token(token)}


def _find(connection: Connection, token: str, group: str = "") -> Workshop:
    found = connection.execute(_WORKSHOP, _named_by(token)).first()
    if found is None:
        raise unknown_link()
    stored_entries = connection.execute(_ENTRIES, {"room": found.room}).all()
    rules = Rules.model_validate_json(found.rules)
    by_group = {
        each.group_digest: _record(each, found.round if rules.rounds else None)
        for each in stored_entries
    }
    return Workshop(
        found.room,
        found.code,
        parsed(found.project),
        found.question,
        found.decisions_from,
        rules,
        found.round,
        found.hidden,
        found.closed,
        found.version,
        is_facilitator=found.room != token,
        entries=tuple(
            each._replace(scenario=None, decisions=None) if found.hidden else each
            for each in by_group.values()
        ),
        own=by_group.get(digest(group)),
    )


@lru_cache(maxsize=4 * MOST_ENTRIES)
def _parsed_entry(scenario: str, decisions: str) -> tuple[Scenario, Decisions]:
    by_round = {int(number): levels for number, levels in json.loads(decisions).items()}
    return Scenario.model_validate_json(scenario), by_round


def _record(row: Any, open_round: int | None) -> GroupRecord:
    scenario, decisions = _parsed_entry(row.scenario, row.decisions)
    has_submitted = open_round is None or open_round in decisions
    return GroupRecord(row.id, scenario.name, has_submitted, scenario, decisions, row.sent)


def find(token: str, group: str = "") -> Workshop:
    """By the room or by the key. Hidden entries never leave this module, but to their own group."""
    with transaction(reading=True) as connection:
        return _find(connection, token, group)


def version_of(token: str) -> int | None:
    with transaction(reading=True) as connection:
        return connection.scalar(_VERSION, _named_by(token))


def _touch(connection: Connection, room: str, **changes: Any) -> None:
    """Also locks the workshop's row until the transaction ends, so that changes take turns."""
    connection.execute(
        update(workshops)
        .where(workshops.c.room == room)
        .values(version=workshops.c.version + 1, **changes)
    )


def submit(room: str, group: str, name: str, rows: Sequence[Row], sent: int = 0) -> None:
    """Store or replace a group's entry. Sending the same one twice is harmless."""
    workshop = find(room)
    if workshop.rules.rounds:
        raise unknown_link()
    scenario = workshop.scenario(name, rows)
    if problems := workshop.broken_rules(scenario):
        raise InputError(*problems)
    # It must run, or it would break the board for everyone.
    cached_outcome(workshop.with_entry(scenario), 1)
    _store_entry(workshop.room, group, scenario, lambda _workshop: {}, sent)


def decide(room: str, group: str, name: str, number: int, levels: Levels, sent: int = 0) -> None:
    """Store or replace a group's decision for the round that is open. Earlier ones are locked."""

    def with_this_one(workshop: Workshop) -> Decisions:
        if number < workshop.round < workshop.rules.rounds:
            raise TooLate(workshop.round)
        if number != workshop.round or workshop.is_played_out or not workshop.rules.rounds:
            raise bad_input(_("Workshop"), _("That round is over."), _("Look at the new reports."))
        earlier = (workshop.own and workshop.own.decisions) or {}
        played = rounds.levels_by_round(workshop, earlier, number)
        decided = dict.fromkeys(workshop.rules.cards, 0.0) | levels
        scenario = rounds.scenario_of(workshop, name, [*played, decided])
        workshop.with_entry(scenario)  # Checks the name and the values.
        if problems := workshop.broken_rules(scenario):
            raise InputError(*problems)
        return earlier | {number: decided}

    workshop = find(room)
    if levels.keys() - workshop.rules.cards.keys():
        raise bad_input(
            _("Measures"),
            _("This measure cannot be changed in this workshop."),
            _("Undo your change to it."),
        )
    _store_entry(workshop.room, group, Scenario(name=name), with_this_one, sent)


def _store_entry(
    room: str, group: str, scenario: Scenario, decisions: Callable[[Workshop], Decisions], sent: int
) -> None:
    with transaction() as connection:
        _touch(connection, room)
        workshop = _find(connection, room, group)
        if workshop.own and 0 < sent <= workshop.own.sent:
            return  # A repeat, or one that a later submission has overtaken.
        decided = decisions(workshop)
        others = [
            name_key(each.name)
            for each in workshop.entries
            if not workshop.own or each.id != workshop.own.id
        ]
        if workshop.closed:
            raise bad_input(
                _("Workshop"), _("It is closed."), _("Ask the facilitator to open it again.")
            )
        if name_key(scenario.name) in others:
            raise bad_input(
                scenario.name, _("Another group has this name."), _("Choose another name.")
            )
        if len(others) >= MOST_ENTRIES:
            raise bad_input(
                _("Workshop"), _("It is full."), _("Ask the facilitator to remove an entry.")
            )
        own = {"room": room, "group_digest": digest(group)}
        change = update(entries).filter_by(**own) if workshop.own else insert(entries).values(**own)
        values = {
            "scenario": scenario.model_dump_json(),
            "decisions": json.dumps(decided),
            "sent": sent,
        }
        connection.execute(change.values(**values))


def _room_of(connection: Connection, key: str) -> str:
    room: str | None = connection.scalar(
        select(workshops.c.room).where(workshops.c.key_digest == digest(key))
    )
    if room is None:
        raise bad_input(
            _("Workshop"),
            _("Only its facilitator can do that."),
            _("Open the facilitator's private link."),
        )
    return room


def set_state(key: str, *, hidden: bool | None = None, closed: bool | None = None) -> None:
    changes = {
        name: value for name, value in (("hidden", hidden), ("closed", closed)) if value is not None
    }
    with transaction() as connection:
        _touch(connection, _room_of(connection, key), **changes)
        workshop = _find(connection, key)
        if workshop.rules.rounds and not (workshop.hidden or workshop.is_played_out):
            raise bad_input(
                _("Workshop"),
                _("The results would show the groups what happens next."),
                _("Play all rounds first."),
            )


def end_round(key: str, number: int) -> None:
    """A second click on the same button does nothing."""
    with transaction() as connection:
        room = _room_of(connection, key)
        _touch(connection, room)
        workshop = _find(connection, key)
        if number == workshop.round < workshop.rules.rounds:
            _touch(connection, room, round=number + 1, closed=False)


def remove_entry(key: str, entry: int) -> None:
    with transaction() as connection:
        room = _room_of(connection, key)
        _touch(connection, room)
        connection.execute(delete(entries).filter_by(room=room, id=entry))


def hand_over(key: str, entry: int) -> str:
    """Returns the group's new secret. The phone that has the old one loses the entry."""
    secret = secrets.token_hex(16)
    with transaction() as connection:
        room = _room_of(connection, key)
        _touch(connection, room)
        own = update(entries).filter_by(room=room, id=entry)
        if not connection.execute(own.values(group_digest=digest(secret))).rowcount:
            raise unknown_link()
    return secret


def delete_workshop(key: str) -> None:
    with transaction() as connection:
        room = _room_of(connection, key)
        _touch(connection, room)
        snapshot = connection.scalar(select(workshops.c.snapshot).filter_by(room=room))
        connection.execute(delete(entries).filter_by(room=room))
        connection.execute(delete(workshops).filter_by(room=room))
        connection.execute(delete(snapshots).filter_by(token=snapshot))
