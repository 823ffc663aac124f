"""The dashboard as a WSGI application."""

import base64
import gc
import hashlib
import mimetypes
from collections.abc import Callable, Hashable
from html import escape
from typing import Any

import flask
from dash import Dash
from dash.fingerprint import check_fingerprint

from como.callbacks import browser, drawing, listing, navigation, workshop
from como.callbacks.jobs import routes as job_routes
from como.callbacks.ranges import asking as ranges
from como.i18n import _, is_right_to_left, language
from como.layouts.browser_setup import PLOTLY_SCRIPT
from como.layouts.shell import shell
from como.serving.bundles import ASSETS, BUNDLE_ROUTE, Bundles
from como.serving.guards import guard, secure, url_prefix
from como.serving.keeping import kept

_FIRST_SCRIPTS = ("browser-support.js", "builtins.js")
_RELOADING = (ASSETS / "reloading.js").read_text(encoding="utf-8")
# Python takes these from the Windows registry, where other programs may have changed them.
_FILE_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class _Dashboard(Dash):
    bundles: Bundles

    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        direction = "rtl" if is_right_to_left() else "ltr"
        parts["favicon"] = f'<link rel="icon" href="{self.get_asset_url("logo.svg")}">'
        first = (f'<script src="{self.get_asset_url(name)}"></script>' for name in _FIRST_SCRIPTS)
        parts["scripts"] = self.bundles.in_place_of("".join(first) + parts["scripts"])
        too_old = _(
            "This browser is too old for the dashboard. Use Chrome 88, Edge 88, Firefox 85, "
            "Safari 14.1, or a later version. An iPhone needs iOS 14.5 or later."
        )
        parts["app_entry"] += f'<p class="too-old-message">{escape(too_old)}</p>'
        preload = f'<link rel="preload" as="script" href="{url_prefix()}{PLOTLY_SCRIPT}">'
        styles = self.bundles.in_place_of(parts["css"])
        parts["css"] = f"<script>{_RELOADING}</script>{styles}{preload}"
        page: str = super().interpolate_index(*arguments, **parts)  # type: ignore[no-untyped-call]
        return page.replace("<html>", f'<html lang="{language.get()}" dir="{direction}">')


def _library_file(package_name: str, fingerprinted_path: str) -> tuple[str, str] | None:
    path, is_versioned = check_fingerprint(fingerprinted_path)
    return (package_name, path) if is_versioned else None


def _keep_what_all_ask_for(app: _Dashboard) -> None:
    app.bundles = Bundles(url_prefix())

    def bundle(name: str) -> flask.Response:
        # The page makes the bundles, and another worker may have sent it.
        app.index()  # type: ignore[no-untyped-call]
        return app.bundles.serve(name)

    app.server.add_url_rule(f"/{BUNDLE_ROUTE}<name>", "bundle", kept(bundle, lambda name: name))
    views = app.server.view_functions
    keys: dict[str, Callable[..., Hashable]] = {
        "/_dash-layout": language.get,
        "/_dash-dependencies": language.get,
        "/_dash-component-suites/<string:package_name>/<path:fingerprinted_path>": _library_file,
    }
    for route, key_of in keys.items():
        views[route] = kept(views[route], key_of)


def create_app() -> Dash:
    for suffix, file_type in _FILE_TYPES.items():
        mimetypes.add_type(file_type, suffix)
    server = flask.Flask(__name__)
    server.config["COMPRESS_BR_LEVEL"] = 2  # Higher levels cost more time than they save.
    guard(server)
    app = _Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="CoMo Dashboard",
        update_title=None,
        assets_folder=str(ASSETS),
        assets_ignore="browser-support|reloading",
        routes_pathname_prefix="/",
        requests_pathname_prefix=url_prefix(),
        suppress_callback_exceptions=True,
        compress=True,
        add_log_handler=False,
    )
    app.layout = shell
    for module in (browser, drawing, job_routes, listing, navigation, ranges, workshop):
        module.register(app)
    _keep_what_all_ask_for(app)
    digest = base64.b64encode(hashlib.sha256(_RELOADING.encode()).digest()).decode()
    secure(server, [*app.csp_hashes(), f"'sha256-{digest}'"])
    gc.freeze()  # Or each full collection would walk every library, in someone's request.
    gc.set_threshold(20_000)  # A redraw's own objects are then freed without a collection.
    return app
