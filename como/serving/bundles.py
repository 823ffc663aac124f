"""The page's 70 scripts and stylesheets, joined into a few files that a browser may keep."""

import hashlib
import mimetypes
import pkgutil
import re
from functools import cache
from itertools import groupby
from pathlib import Path

import flask
from dash.fingerprint import check_fingerprint

import como.assets

ASSETS = Path(como.assets.__file__).parent
BUNDLE_ROUTE = "assets/bundle-"  # A stylesheet looks for its pictures in its own folder.
_A_YEAR = 365 * 24 * 3600
_ADDRESS = re.compile(r'<(?:script src|link rel="stylesheet" href)="([^"?]+)[^>]*>(?:</script>)?')
_LIBRARIES = "_dash-component-suites/"
_UNUSED = "/dash_table/"
# These fetch their other parts from the folder of their own address.
_APART = ("/dash_mantine_components/", "/dash_ag_grid/")


def _content(address: str) -> bytes:
    if _LIBRARIES not in address:
        return (ASSETS / address.rpartition("/")[2]).read_bytes()
    package, _slash, path = address.partition(_LIBRARIES)[2].partition("/")
    return pkgutil.get_data(package, check_fingerprint(path)[0]) or b""


def _kind(address: str) -> str:
    """The dashboard's scripts are in strict mode, so they share no file with a library."""
    if any(name in address for name in _APART):
        return "apart"
    return "library" if _LIBRARIES in address else "own"


class Bundles:
    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._files: dict[str, bytes] = {}
        self.in_place_of = cache(self._in_place_of)

    def _in_place_of(self, tags: str) -> str:
        """Tags that load the same as Dash's own, in the same order."""
        addresses = [each for each in _ADDRESS.findall(tags) if _UNUSED not in each]
        joined: list[str] = []
        for kind, neighbours in groupby(addresses, _kind):
            alike = list(neighbours)
            joined += alike if kind == "apart" else [self._join(alike)]
        return "".join(map(_tag, joined)) + _ADDRESS.sub("", tags).strip()

    def _join(self, addresses: list[str]) -> str:
        suffix = Path(addresses[0]).suffix
        content = (b"\n;\n" if suffix == ".js" else b"\n").join(map(_content, addresses))
        first = Path(addresses[0]).name.partition(".")[0]  # Dash looks for its renderer's name.
        name = f"{first}-{hashlib.sha256(content).hexdigest()[:16]}{suffix}"
        self._files[name] = content
        return self._prefix + BUNDLE_ROUTE + name

    def serve(self, name: str) -> flask.Response:
        if name not in self._files:
            flask.abort(404)
        response = flask.Response(self._files[name], mimetype=mimetypes.guess_type(name)[0])
        response.cache_control.max_age = _A_YEAR  # The name changes with the content.
        return response


def _tag(address: str) -> str:
    if address.endswith(".css"):
        return f'<link rel="stylesheet" href="{address}">'
    return f'<script src="{address}"></script>'
