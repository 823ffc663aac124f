"""The connection: SQLite in the data folder, or whatever COMO_DATABASE_URL names."""

import logging
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, DatabaseError, OperationalError

from como.i18n import _
from como.problems import InputError, bad_input, error
from como.storage.data_folder import data_folder

MIGRATIONS = Path(__file__).with_name("migrations")
_MIGRATION_LOCK = 20200301
_WAIT_SECONDS = 30
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")
_opening = threading.Lock()  # Alembic's context is global to the process.


class Unreachable(InputError):
    """The database is down or locked. The same request may work in a moment."""


def _url() -> URL:
    if given := os.environ.get("COMO_DATABASE_URL"):
        url = make_url(given)
        return (
            url.set(drivername="postgresql+psycopg")
            if url.drivername in ("postgres", "postgresql")
            else url
        )
    return URL.create("sqlite", database=str(data_folder() / "como.sqlite3"))


def _prepare_sqlite(engine: Engine) -> None:
    @event.listens_for(engine, "connect")
    def connect(connection: Any, _record: Any) -> None:
        connection.isolation_level = None  # Transactions are begun below.
        # FULL: a submission that was acknowledged survives a power cut.
        for setting in (
            f"busy_timeout={1000 * _WAIT_SECONDS}",
            "synchronous=FULL",
            "foreign_keys=ON",
        ):
            connection.execute(f"PRAGMA {setting}")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A writer takes its lock at once; upgrading a read lock later would fail, not wait.
        connection.exec_driver_sql(
            "BEGIN" if connection.get_execution_options().get("reading") else "BEGIN IMMEDIATE"
        )


def migrate(engine: Engine, migrations: Path = MIGRATIONS) -> None:
    """Bring the schema up to date, in one transaction and by one server at a time."""
    with engine.begin() as connection:
        if connection.dialect.name == "postgresql":
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(migrations).replace("%", "%%"))
        try:
            command.upgrade(config, "head")
        except CommandError:
            cause = _("It was last used by a newer CoMo Dashboard.")
            raise bad_input(_("Database"), cause, _("Update this installation.")) from None


@cache
def _engine(url: URL, _process: int) -> Engine:
    """One for each process: connections must not cross a fork."""
    made = create_engine(url, pool_pre_ping=url.get_backend_name() != "sqlite")
    if made.dialect.name == "sqlite":
        _prepare_sqlite(made)
    migrate(made)
    return made


def engine() -> Engine:
    try:
        with _opening:
            return _engine(_url(), os.getpid())
    except (ArgumentError, ImportError) as failure:
        cause = _("COMO_DATABASE_URL cannot be used ({reason}).").format(
            reason=type(failure).__name__
        )
        remedy = _(
            "Write it as postgresql://user:password@host/name, and install the extra “postgres”."
        )
        raise bad_input(_("Database"), cause, remedy) from None


@contextmanager
def transaction(*, reading: bool = False) -> Iterator[Connection]:
    try:
        with (
            engine().connect() as connection,
            connection.execution_options(reading=reading).begin(),
        ):
            yield connection
    except DatabaseError as failure:
        if getattr(failure.orig, "sqlite_errorname", "").startswith(_DAMAGE):
            raise _damaged() from None
        if not isinstance(failure, OperationalError):
            raise
        logging.getLogger("como").error("Database: %s", failure.orig)
        cause = _("It cannot be reached, so nothing was stored.")
        remedy = _("Try again. If it fails again, tell the person who runs the server.")
        raise Unreachable(error(_("Database"), cause, remedy)) from None


def _damaged() -> InputError:
    remedy = _(
        "Restore it from a backup. Or move it to another folder, to start again without the "
        "shared links and workshops."
    )
    return bad_input(
        str(_url().database), _("This database is damaged. It was not changed."), remedy
    )


def _look_for_damage() -> None:
    with transaction(reading=True) as connection:
        is_sqlite = connection.dialect.name == "sqlite"
        if is_sqlite and connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
            raise _damaged()


def check_database() -> None:
    """Refuse one that cannot be used, before anyone relies on it."""
    _look_for_damage()
    engine().dispose()


@lru_cache(maxsize=1)
def _look_for_damage_once(_database: URL, _minute: int) -> None:
    _look_for_damage()


def check_health() -> None:
    """Anyone may ask for this, so a sound file is read whole only once a minute."""
    with transaction(reading=True) as connection:
        connection.execute(text("SELECT version_num FROM alembic_version"))
    _look_for_damage_once(_url(), int(time.monotonic() / 60))
