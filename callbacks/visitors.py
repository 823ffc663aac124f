"""Who is asking, as far as a request tells."""

import os
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

import flask
from werkzeug.datastructures import LanguageAccept
from werkzeug.http import parse_accept_header

from como.i18n import LANGUAGES

LANGUAGE_COOKIE, CLIENT_COOKIE = "como_language", "como_client"


def language_of(cookies: Mapping[str, str], headers: Mapping[str, str]) -> str:
    """The user's choice, or else the browser's."""
    if (chosen := cookies.get(LANGUAGE_COOKIE)) in LANGUAGES:
        return str(chosen)
    wanted = parse_accept_header(headers.get("Accept-Language"), LanguageAccept)
    return next((code for tag, _quality in wanted if (code := tag[:2].lower()) in LANGUAGES), "en")


def client_of(cookies: Mapping[str, str], address: str | None) -> str:
    """A browser, not an address: a whole room may share one address."""
    return cookies.get(CLIENT_COOKIE, "")[:64] or str(address)


def public_address(workspace: Mapping[str, Any]) -> str:
    """Where others reach the dashboard: as this browser does, unless that is by loopback."""
    own = str(workspace.get("address"))[:500]
    is_loopback = urlsplit(own).hostname in ("localhost", "127.0.0.1", "::1", "0.0.0.0")
    if not own.startswith(("http://", "https://")):
        return flask.request.host_url
    return os.environ.get("COMO_PUBLIC_URL", own) if is_loopback else own
