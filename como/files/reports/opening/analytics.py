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
    names = _table(about.get("names"))
    names |= {key: _table(item).get("name") for key, item in _table(about.get("items")).items()}
    columns = [(str(e.get("name", "")), e.get("column")) for e in map(_table, export["headers"])]
    keys = [key for key, _heading in columns]
    # What the export was filtered by has no column of its own.
    listed = _table(about.get("dimensions")) or about
    lists = {key: listed.get(key) for key in ("dx", "ou") if key not in keys}
    filters = {key: own[0] for key, own in lists.items() if isinstance(own, list) and len(own) == 1}
    headings = [_HEADINGS.get(key) or str(heading or key) for key, heading in columns]
    rows = [[*headings, *(_HEADINGS[key] for key in filters)]]
    for number, row in enumerate(export["rows"], 2):  # As in the table, below its headings.
        if not isinstance(row, list) or len(row) != len(keys):
            raise _broken(
                Place(name, number), _("The row does not have one value for each header.")
            )
        cells = zip([*keys, *filters], [*row, *filters.values()], strict=True)
        rows.append([_text(key, value, names, Place(name, number)) for key, value in cells])
    return rows


def _table(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _broken(place: str | Place, cause: str, **values: object) -> InputError:
    remedy = _("Download it again from DHIS2, as JSON, CSV or Excel.")
    return bad_input(place, cause.format(**values), remedy)


def _parsed(content: bytes, name: str) -> dict[str, Any]:
    try:
        export = _table(json.loads(content.decode(json.detect_encoding(content))))
    except json.JSONDecodeError as failure:
        cause = _("The JSON is broken or cut short, at character {number} of this line.")
        raise _broken(Place(name, failure.lineno), cause, number=failure.colno) from None
    except (ValueError, RecursionError):
        raise _broken(name, _("The file cannot be read as JSON.")) from None
    if all(isinstance(export.get(key), list) for key in ("headers", "rows")):
        if export["rows"]:
            return export
        remedy = _("In DHIS2, check the data, the periods and the organisation units.")
        raise bad_input(name, _("The export has no rows."), remedy)
    if "contact_country" in export:
        cause = _("This is a project, and not a file of reports.")
        raise bad_input(name, cause, _("Open it as a project, or choose a file of reports."))
    if "httpStatus" in export:
        cause = _("This is an error message from DHIS2: “{text}”")
        raise _broken(name, cause, text=str(export.get("message"))[:200])
    cause = _("This JSON is not an analytics export of DHIS2: it lacks “headers” or “rows”.")
    raise bad_input(name, cause, _("In DHIS2's Data Visualizer, download the plain data source."))


def _text(key: str, value: object, names: Mapping[str, Any], place: Place) -> str:
    text = "" if value is None else str(value).strip()
    if key == "pe" or key in _FIGURES:  # A period's identifier says more than its name.
        return text
    if name := names.get(text):
        return str(name)
    # Where there is metadata, it lists every item, even if the rows hold names.
    is_unlisted = names and text not in names.values()
    # Many a name has eleven letters too, but no digit or capital inside it.
    is_word = text.isalpha() and (text.istitle() or text.isupper())
    if key in _HEADINGS and (is_unlisted or (_IDENTIFIER.fullmatch(text) and not is_word)):
        cause = _("The export has no name for “{text}”.").format(text=text)
        raise bad_input(place, cause, _("Download it again with its metadata, or with names."))
    return text
