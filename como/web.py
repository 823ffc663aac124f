"""The dashboard as a WSGI application."""

import secrets
from pathlib import Path

import flask
from dash import Dash

import como.assets
from como.callbacks import (
    actions,
    browser,
    downloads,
    drawing,
    editing,
    jobs,
    navigation,
    opening,
    questions,
    trust,
)
from como.callbacks.visitors import CLIENT_COOKIE
from como.files.examples import example
from como.files.limits import LARGEST_FILE
from como.layouts import pages
from como.layouts.shell import shell
from como.model.simulation import simulate
from como.project.editions import SOLVERS

__all__ = ["create_app", "warm_up"]
_REGISTERED_ON_IMPORT = (pages, downloads, editing, opening, questions, trust)

# An upload travels as base64, with the project beside it.
LARGEST_REQUEST = LARGEST_FILE * 4 // 3 + 15_000_000


def warm_up() -> None:
    """Compile the kernel, or load it from numba's cache, before any worker is forked."""
    from scipy import stats  # noqa: F401  Slow to import; better now than in someone's request.

    for solver in SOLVERS:
        simulate(example("training"), solver=solver)


def _tell_browsers_apart(response: flask.Response) -> flask.Response:
    if CLIENT_COOKIE not in flask.request.cookies and response.mimetype == "text/html":
        response.set_cookie(CLIENT_COOKIE, secrets.token_urlsafe(16), httponly=True, samesite="Lax")
    return response


def create_app() -> Dash:
    server = flask.Flask(__name__)
    server.config.update(MAX_CONTENT_LENGTH=LARGEST_REQUEST, COMPRESS_BR_LEVEL=2)
    server.add_url_rule(
        "/healthz", "healthz", lambda: flask.Response("ok\n", mimetype="text/plain")
    )
    server.after_request(_tell_browsers_apart)
    app = Dash(
        __name__,
        server=server,
        title="CoMo Dashboard",
        update_title=None,
        assets_folder=str(Path(como.assets.__file__).parent),
        suppress_callback_exceptions=True,
        compress=True,
        add_log_handler=False,
    )
    app.index_string = app.index_string.replace("<html>", '<html lang="en">').replace(
        "{%favicon%}", '<link rel="icon" href="assets/logo.svg">'
    )
    app.layout = shell
    for module in (actions, browser, drawing, jobs, navigation):
        module.register(app)
    return app
