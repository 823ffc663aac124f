"""The dashboard as a WSGI application."""

import gc
import mimetypes
from html import escape
from pathlib import Path
from typing import Any

import flask
from dash import Dash
from dash.fingerprint import check_fingerprint

import como.assets
from como.callbacks import browser, drawing, listing, navigation, workshop
from como.callbacks.jobs import routes as job_routes
from como.callbacks.ranges import asking as ranges
from como.i18n import _, is_right_to_left, language
from como.layouts.registry import PLOTLY_ROUTE
from como.layouts.shell import shell
from como.serving.guards import guard, secure, url_prefix

_FIRST_SCRIPTS = ("browser-support.js", "builtins.js")
# Python takes these from the Windows registry, where other programs may have changed them.
_FILE_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class _Dashboard(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        direction = "rtl" if is_right_to_left() else "ltr"
        parts["favicon"] = f'<link rel="icon" href="{self.get_asset_url("logo.svg")}">'
        first = (f'<script src="{self.get_asset_url(name)}"></script>' for name in _FIRST_SCRIPTS)
        parts["scripts"] = "".join(first) + parts["scripts"]
        too_old = _(
            "This browser is too old for the dashboard. Use Chrome 88, Edge 88, Firefox 85, "
            "Safari 14.1, or a later version. An iPhone needs iOS 14.5 or later."
        )
        parts["app_entry"] += f'<p class="too-old-message">{escape(too_old)}</p>'
        parts["css"] += f'<link rel="preload" as="script" href="{url_prefix()}{PLOTLY_ROUTE}">'
        page: str = super().interpolate_index(*arguments, **parts)  # type: ignore[no-untyped-call]
        return page.replace("<html>", f'<html lang="{language.get()}" dir="{direction}">')


class _CompressedScripts(dict[str, bytes]):
    """Dash's 9 MB of scripts are compressed once, not for each phone in the room."""

    @staticmethod
    def key(request: flask.Request) -> str:
        is_script = "fingerprinted_path" in (request.view_args or {})
        return str(check_fingerprint(request.path)[0]) if is_script else ""

    def set(self, key: str, content: bytes) -> None:
        if not key.endswith(";"):  # Flask-Compress puts the algorithm and ";" before our key.
            self[key] = content


def create_app() -> Dash:
    for suffix, file_type in _FILE_TYPES.items():
        mimetypes.add_type(file_type, suffix)
    server = flask.Flask(__name__)
    server.config["COMPRESS_BR_LEVEL"] = 2  # Higher levels cost more time than they save.
    server.config["COMPRESS_CACHE_BACKEND"] = _CompressedScripts
    server.config["COMPRESS_CACHE_KEY"] = _CompressedScripts.key
    guard(server)
    app = _Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="CoMo Dashboard",
        update_title=None,
        assets_folder=str(Path(como.assets.__file__).parent),
        assets_ignore="browser-support",
        routes_pathname_prefix="/",
        requests_pathname_prefix=url_prefix(),
        suppress_callback_exceptions=True,
        compress=True,
        add_log_handler=False,
    )
    app.layout = shell
    for module in (browser, drawing, job_routes, listing, navigation, ranges, workshop):
        module.register(app)
    secure(server, app.csp_hashes())
    gc.freeze()  # Or each full collection would walk every library, in someone's request.
    gc.set_threshold(20_000)  # A redraw's own objects are then freed without a collection.
    return app
