"""What stands between the network and the dashboard: the password, limits, headers and a proxy."""

import hmac
import os
import secrets
from collections.abc import Iterable
from typing import Any

import flask
from werkzeug.exceptions import HTTPException
from werkzeug.middleware.proxy_fix import ProxyFix

from como.callbacks.visitors import CLIENT_COOKIE, language_of
from como.files.reading.limits import LARGEST_FILE, MEGABYTE
from como.i18n import _, language
from como.problems import InputError
from como.workshops.database import check_health

# An upload travels as base64, with the project beside it.
LARGEST_REQUEST = LARGEST_FILE * 4 // 3 + 15 * MEGABYTE
HEALTH_CHECK = "/healthz"


def url_prefix() -> str:
    """COMO_URL_PREFIX with a slash at each end."""
    inner = os.environ.get("COMO_URL_PREFIX", "").strip("/")
    return f"/{inner}/" if inner else "/"


def _text(message: str, status: int = 200) -> flask.Response:
    return flask.Response(message + "\n", status, mimetype="text/plain")


def _health() -> flask.Response:
    try:
        check_health()
    except InputError as failure:  # Without its place: that is a path, and no password is asked.
        return _text(f"{_('Database')}: {failure.problems[0].cause}", 503)
    return _text("ok")


def _under_prefix(application: Any, prefix: str) -> Any:
    """Works whether or not the proxy takes the prefix off."""

    def wrapped(environ: dict[str, Any], start_response: Any) -> Any:
        path = environ.get("PATH_INFO", "")
        if path == prefix[:-1]:
            return flask.redirect(prefix, 308)(environ, start_response)
        if path.startswith(prefix):
            environ["PATH_INFO"] = path[len(prefix) - 1 :]
        return application(environ, start_response)

    return wrapped


def guard(server: flask.Flask) -> None:
    password = os.environ.get("COMO_PASSWORD", "")
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    server.add_url_rule(HEALTH_CHECK, "healthz", _health)
    wrapped: Any = server.wsgi_app
    if url_prefix() != "/":
        wrapped = _under_prefix(wrapped, url_prefix())
    if proxies := int(os.environ.get("COMO_PROXIES") or 0):
        wrapped = ProxyFix(wrapped, x_for=proxies, x_proto=proxies)
    server.wsgi_app = wrapped  # type: ignore[method-assign]

    @server.before_request
    def admit() -> flask.Response | None:
        request = flask.request
        language.set(language_of(request.cookies, dict(request.headers)))
        given = (request.authorization and request.authorization.password) or ""
        if (
            password
            and request.path != HEALTH_CHECK
            and not hmac.compare_digest(given.encode(), password.encode())
        ):
            refusal = _text(_("This dashboard needs a password. Any user name will do."), 401)
            refusal.headers["WWW-Authenticate"] = 'Basic realm="CoMo Dashboard", charset="UTF-8"'
            return refusal
        if (request.content_length or 0) > LARGEST_REQUEST:
            flask.abort(413)
        return None

    @server.errorhandler(HTTPException)
    def plainly(failure: HTTPException) -> flask.Response:
        """Flask turns any fault into a 500 and logs it; the visitor gets one line."""
        return _text(failure.name, failure.code or 500)


def secure(server: flask.Flask, script_hashes: Iterable[str]) -> None:
    policy = (
        "default-src 'self'",
        f"script-src 'self' {' '.join(script_hashes)}",
        "style-src 'self' 'unsafe-inline'",  # plotly, Mantine and AG Grid write their own styles.
        "img-src 'self' data: blob:",
        "font-src 'self' data:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
    )

    @server.after_request
    def add_headers(response: flask.Response) -> flask.Response:
        response.headers.update(
            {
                "Content-Security-Policy": "; ".join(policy),
                "X-Content-Type-Options": "nosniff",
                "X-Frame-Options": "DENY",
                "Referrer-Policy": "no-referrer",
            }
        )
        if response.mimetype in ("text/html", "application/json"):
            response.headers["Cache-Control"] = "no-store"
        if response.mimetype == "text/html" and CLIENT_COOKIE not in flask.request.cookies:
            response.set_cookie(
                CLIENT_COOKIE,
                secrets.token_urlsafe(16),
                path=url_prefix(),
                httponly=True,
                samesite="Lax",
            )
        return response
