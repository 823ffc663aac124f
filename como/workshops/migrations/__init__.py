"""Alembic migrations. The database runs those it lacks when the server first uses it."""
