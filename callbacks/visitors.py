"""Who is asking, as far as a request tells."""

from collections.abc import Mapping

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
