"""The tables as they are today. Any change to them needs a file in migrations/versions."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    Float,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    String,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData()

# Every stored project. A share is one of these alone; a workshop points to its own.
snapshots = Table(
    "snapshots",
    metadata,
    Column("token", String(64), primary_key=True),
    Column("project", Text, nullable=False),
    Column("size", Integer, nullable=False),
    Column("client", String(64), nullable=False),  # Digests, for the limits on storage.
    Column("address", String(64), nullable=False),
    Column("created", Float, nullable=False),
)

workshops = Table(
    "workshops",
    metadata,
    Column("room", String(64), primary_key=True),
    Column("key_digest", String(64), nullable=False, unique=True),
    Column("snapshot", String(64), ForeignKey("snapshots.token"), nullable=False),
    Column("question", Text, nullable=False),
    Column("decisions_from", Date, nullable=False),
    Column("hidden", Boolean, nullable=False),
    Column("closed", Boolean, nullable=False),
    Column("version", Integer, nullable=False),  # Rises with every change, for the board to poll.
    Column("rules", Text, nullable=False, server_default="{}"),
    Column("round", Integer, nullable=False, server_default="0"),
    Column("code", String(8)),  # Of the short address.
    Index("one_workshop_a_code", "code", unique=True),
)

entries = Table(
    "entries",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("room", String(64), ForeignKey("workshops.room"), nullable=False),
    Column("group_digest", String(64), nullable=False),
    Column("scenario", Text, nullable=False),
    Column("decisions", Text, nullable=False, server_default="{}"),  # In rounds.
    Column("sent", BigInteger, nullable=False, server_default="0"),  # Orders its submissions.
    UniqueConstraint("room", "group_digest", name="one_entry_a_group"),
    sqlite_autoincrement=True,  # So that a late "remove" never meets a reused id.
)

# Recent wrong guesses of a short address.
wrong_codes = Table(
    "wrong_codes",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("address", String(64), nullable=False),
    Column("created", Float, nullable=False),
)
