"""Snapshots, workshops and entries."""

import sqlalchemy as sa
from alembic import op

revision, down_revision = "1", None


def upgrade() -> None:
    op.create_table(
        "snapshots",
        sa.Column("token", sa.String(64), primary_key=True),
        sa.Column("project", sa.Text, nullable=False),
        sa.Column("size", sa.Integer, nullable=False),
        sa.Column("client", sa.String(64), nullable=False),
        sa.Column("address", sa.String(64), nullable=False),
        sa.Column("created", sa.Float, nullable=False),
    )
    op.create_table(
        "workshops",
        sa.Column("room", sa.String(64), primary_key=True),
        sa.Column("key_digest", sa.String(64), nullable=False, unique=True),
        sa.Column("snapshot", sa.String(64), sa.ForeignKey("snapshots.token"), nullable=False),
        sa.Column("question", sa.Text, nullable=False),
        sa.Column("decisions_from", sa.Date, nullable=False),
        sa.Column("hidden", sa.Boolean, nullable=False),
        sa.Column("closed", sa.Boolean, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
    )
    op.create_table(
        "entries",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("room", sa.String(64), sa.ForeignKey("workshops.room"), nullable=False),
        sa.Column("group_digest", sa.String(64), nullable=False),
        sa.Column("scenario", sa.Text, nullable=False),
        sa.UniqueConstraint("room", "group_digest", name="one_entry_a_group"),
        sqlite_autoincrement=True,
    )
