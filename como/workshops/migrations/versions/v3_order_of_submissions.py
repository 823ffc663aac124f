"""The order in which a group sent its submissions."""

import sqlalchemy as sa
from alembic import op

revision, down_revision = "3", "2"


def upgrade() -> None:
    op.add_column("entries", sa.Column("sent", sa.BigInteger, nullable=False, server_default="0"))
