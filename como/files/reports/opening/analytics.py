"""DHIS2's analytics JSON, as the table that its CSV would be."""

import json
import re
from collections.abc import Mapping
from typing import Any

from como.i18n import _
from como.problems import InputError, Place, bad_input

_HEADINGS = {"dx": "Data", "pe": "Period", "ou": "Organisation unit", "value": "Value"}
_FIGURES = {"value", "numerator", "denominator", "factor", "multiplier", "divisor"}
_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9]{10}(\.[\w*]+)*")


def is_json(content: bytes) -> bool:
    start = content[:400].decode(json.detect_encoding(content), errors="ignore")
    return bool(re.match(r'\s*(\{\s*(["}\']|$)|\[\s*[\[{\]])', start))


def analytics_rows(content: bytes, name: str) -> list[list[str]]:
    """The headings, and then each row with names in place of identifiers."""
    export = _parsed(content, name)
    about = _table(export.get("metaData"))
    names = _table(about.get("names")) | {
        key: _table(item).get("name") for key, item in _table(about.get("items")).items()
    }
    headers = [_table(each) for each in export["headers"]]
    keys = [str(each.get("name", "")) for each in headers]
    headings = [
        _HEADINGS.get(key) or str(each.get("column") or key)
        for key, each in zip(keys, headers, strict=True)
    ]
    # What the export was filtered by has no column of its own.
    listed = _table(about.get("dimensions")) or about
    filters = {
        key: items[0]
        for key in ("dx", "ou")
        if key not in keys and isinstance(items := listed.get(key), list) and len(items) == 1
    }
    rows = [[*headings, *(_HEADINGS[key] for key in filters)]]
    for number, row in enumerate(export["rows"], 2):  # As in the table, below its headings.
        if not isinstance(row, list) or len(row) != len(keys):
            cause = _("The row does not have one value for each header.")
            raise bad_input(Place(name, number), cause, _download_again())
        cells = zip([*keys, *filters], [*row, *filters.values()], strict=True)
        rows.append([_text(key, value, names, Place(name, number)) for key, value in cells])
    return rows


def _table(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _download_again() -> str:
    return _("Download it again from DHIS2, as JSON, CSV or Excel.")


def _parsed(content: bytes, name: str) -> dict[str, Any]:
    try:
        export = _table(json.loads(content.decode(json.detect_encoding(content))))
    except json.JSONDecodeError as failure:
        cause = _("The JSON is broken or cut short, at character {number} of this line.")
        place = Place(name, failure.lineno)
        raise bad_input(place, cause.format(number=failure.colno), _download_again()) from None
    except (ValueError, RecursionError):
        raise bad_input(name, _("The file cannot be read as JSON."), _download_again()) from None
    if not all(isinstance(export.get(key), list) for key in ("headers", "rows")):
        raise _not_an_export(export, name)
    if not export["rows"]:
        remedy = _("In DHIS2, check the data, the periods and the organisation units.")
        raise bad_input(name, _("The export has no rows."), remedy)
    return export


def _not_an_export(export: Mapping[str, Any], name: str) -> InputError:
    if "contact_country" in export:
        cause = _("This is a project, and not a file of reports.")
        return bad_input(name, cause, _("Open it as a project, or choose a file of reports."))
    if "httpStatus" in export:
        cause = _("This is an error message from DHIS2: “{text}”")
        return bad_input(
            name, cause.format(text=str(export.get("message"))[:200]), _download_again()
        )
    cause = _("This JSON is not an analytics export of DHIS2: it lacks “headers” or “rows”.")
    return bad_input(name, cause, _("In DHIS2's Data Visualizer, download the plain data source."))


def _text(key: str, value: object, names: Mapping[str, Any], place: Place) -> str:
    text = "" if value is None else str(value).strip()
    if key == "pe" or key in _FIGURES:  # A period's identifier says more than its name.
        return text
    if name := names.get(text):
        return str(name)
    # Where there is metadata, it lists every item, even if the rows hold names.
    is_unlisted = names and text not in names.values()
    if key in _HEADINGS and (_is_identifier(text) or is_unlisted):
        cause = _("The export has no name for “{text}”.").format(text=text)
        raise bad_input(place, cause, _("Download it again with its metadata, or with names."))
    return text


def _is_identifier(text: str) -> bool:
    """Many a name has eleven letters too, but no digit or capital inside it."""
    return bool(_IDENTIFIER.fullmatch(text)) and not (
        text.isalpha() and (text.istitle() or text.isupper())
    )
