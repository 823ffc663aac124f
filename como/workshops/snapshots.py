"""Stored copies of projects, within limits for each visitor."""

import hashlib
import secrets
import time
from functools import lru_cache
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, func, insert, select, true

from como.files.reading.limits import MEGABYTE
from como.i18n import _
from como.problems import InputError, bad_input
from como.project import Project
from como.workshops.database import transaction
from como.workshops.schema import snapshots

# An address gets more than a browser because a room may share one. Dropping the cookie escapes
# only the first limit.
FOR_A_BROWSER, FOR_AN_ADDRESS, FOR_EVERYONE = 20 * MEGABYTE, 200 * MEGABYTE, 5000 * MEGABYTE
_COUNTED_SECONDS = 30 * 24 * 3600


class Visitor(NamedTuple):
    client: str
    address: str


def new_token() -> str:
    return secrets.token_hex(16)


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def store(connection: Connection, project: Project, visitor: Visitor, reserved: int = 0) -> str:
    """`reserved` bytes are counted too, for what will be stored with it later."""
    content = project.model_dump_json()
    size = len(content.encode()) + reserved
    client = digest(visitor.client)
    address = digest(visitor.address)
    recent = snapshots.c.created > time.time() - _COUNTED_SECONDS

    def would_pass(limit: int, *where: ColumnElement[bool]) -> bool:
        return (
            size + (connection.scalar(select(func.sum(snapshots.c.size)).where(*where)) or 0)
            > limit
        )

    if would_pass(FOR_A_BROWSER, recent, snapshots.c.client == client) or would_pass(
        FOR_AN_ADDRESS, recent, snapshots.c.address == address
    ):
        cause = _("You have reached the limit of what one person may store in 30 days.")
        raise bad_input(_("Server"), cause, _("Delete a workshop, or send the project as a file."))
    if would_pass(FOR_EVERYONE, true()):
        raise bad_input(
            _("Server"),
            _("Its storage is full."),
            _("Delete a workshop, or send the project as a file."),
        )
    token = new_token()
    connection.execute(
        insert(snapshots).values(
            token=token,
            project=content,
            size=size,
            client=client,
            address=address,
            created=time.time(),
        )
    )
    return token


@lru_cache(maxsize=16)
def parsed(content: str) -> Project:
    return Project.model_validate_json(content)


def stored(connection: Connection, token: str) -> Project:
    content = connection.scalar(
        select(snapshots.c.project).where(snapshots.c.token == checked_token(token))
    )
    if content is None:
        raise unknown_link()
    return parsed(content)


def checked_token(token: str) -> str:
    if not (token.isascii() and token.isalnum()):
        raise unknown_link()
    return token


def unknown_link() -> InputError:
    return bad_input(
        _("Link"),
        _("The link is incomplete, or its project has been deleted."),
        _("Ask its sender for it again."),
    )


def share(project: Project, visitor: Visitor) -> str:
    with transaction() as connection:
        return store(connection, project, visitor)


def shared(token: str) -> Project:
    with transaction(reading=True) as connection:
        return stored(connection, token)
