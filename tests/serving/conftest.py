import os
import secrets

import pytest
from sqlalchemy import create_engine, make_url, text

from como.web import create_app
from como.workshops import database


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path, monkeypatch):
    """An empty database of each kind, named in COMO_DATABASE_URL."""
    url = f"sqlite:///{tmp_path / 'test.sqlite3'}"
    if request.param == "postgresql":
        if not (server := os.environ.get("TEST_POSTGRES_URL")):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "TEST_POSTGRES_URL names no PostgreSQL server"
            )
        name = "como_test_" + secrets.token_hex(4)
        admin = create_engine(
            make_url(server).set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT"
        ).connect()
        admin.execute(text(f"CREATE DATABASE {name}"))
        request.addfinalizer(
            lambda: (admin.execute(text(f"DROP DATABASE {name} WITH (FORCE)")), admin.close())
        )
        url = make_url(server).set(database=name).render_as_string(hide_password=False)
    monkeypatch.setenv("COMO_DATABASE_URL", url)
    yield url
    database._engine.cache_clear()


@pytest.fixture
def client_with(monkeypatch):
    def make(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        return create_app().server.test_client()

    return make
