"""The files that every browser asks for."""

import gzip
import re

from como.serving.bundles import ASSETS


def files_of(client):
    return re.findall(r'(?:src|href)="([^"]+\.(?:js|css))"', client.get("/").text)


def fetch(client, route, language="en"):
    headers = {"Accept-Encoding": "gzip", "Accept-Language": language}
    return gzip.decompress(client.get(route, headers=headers).data)


def test_a_few_files_hold_every_script_and_style_and_a_browser_may_keep_them(client_with):
    addresses = files_of(client_with())
    other_worker = client_with()  # It has not sent the page.
    contents = [fetch(other_worker, each) for each in addresses]
    page = other_worker.get("/").data
    assert len(addresses) <= 8
    for path in (*ASSETS.glob("*.js"), *ASSETS.glob("*.css")):
        assert any(path.read_bytes() in each for each in (page, *contents)), path.name
    for address, content in zip(addresses, contents, strict=True):
        plain = other_worker.get(address)
        assert plain.data == content and plain.cache_control.max_age > 24 * 3600
    assert other_worker.get("/assets/bundle-of-another-release.js").status_code == 404


def test_the_layout_is_kept_for_each_language(client_with):
    client = client_with()
    english, french, again = (fetch(client, "/_dash-layout", each) for each in ("en", "fr", "en"))
    assert english == again
    assert b"Annuler" in french and b"Annuler" not in english


def test_what_is_kept_still_needs_the_password(client_with):
    address = files_of(client_with())[0]
    client, headers = client_with(COMO_PASSWORD="sesame"), {"Accept-Encoding": "gzip"}
    assert client.get(address, headers=headers, auth=("", "sesame")).status_code == 200
    assert client.get(address, headers=headers).status_code == 401
