"""Getting reported cases and deaths from the archive of Johns Hopkins University's CSSE.

This is the only place where the product goes out to another host.
"""

import csv
import io
import os
import ssl
import time
import urllib.request
from http.client import HTTPException
from typing import Any

import certifi

from como.files.reading.limits import MEGABYTE
from como.i18n import N_, _, verbatim
from como.problems import InputError, bad_input
from como.storage.data_folder import cache_folder, write_whole

ADDRESS = (
    "https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/"
    "csse_covid_19_data/csse_covid_19_time_series/"
)
FILES = {
    "cases": "time_series_covid19_confirmed_global.csv",
    "deaths": "time_series_covid19_deaths_global.csv",
}
NAME = "Johns Hopkins CSSE"
CREDIT = N_(
    "Reported cases and deaths are from the COVID-19 Data Repository of the Center for Systems "
    "Science and Engineering (CSSE) at Johns Hopkins University, CC BY 4.0."
)
MOST_BYTES, MOST_SECONDS = 10 * MEGABYTE, 60  # For each file.
_MOST_SILENCE = 15  # Seconds.
_FIRST_HEADINGS = ["Province/State", "Country/Region"]


def address() -> str | None:
    """None where the operator has switched it off."""
    given = os.environ.get("COMO_REPORTS_URL", "").strip() or ADDRESS
    return None if given.casefold() == "off" else given.rstrip("/") + "/"


def archive_table() -> bytes:
    """Both files as one table, with a column that tells cases from deaths."""
    tables = {series: _rows(_kept_or_fetched(name)) for series, name in FILES.items()}
    if tables["cases"][0] != tables["deaths"][0]:
        cause = _("The kept files of cases and of deaths cover different days.")
        remedy = _("Delete the folder “{name}”, and try again.").format(name="reports")
        raise bad_input(NAME, cause, remedy)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["Indicator", *tables["cases"][0]])
    for series, rows in tables.items():
        writer.writerows([f"cumulative {series}", *row] for row in rows[1:])
    return text.getvalue().encode()


def _rows(content: bytes) -> list[list[str]]:
    """Empty unless it is a whole table of the archive's, and not a network's sign-in page."""
    try:
        rows = list(filter(None, csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))))
    except (UnicodeDecodeError, csv.Error):
        return []
    is_table = len(rows) > 1 and rows[0][:2] == _FIRST_HEADINGS
    return rows if is_table and len({len(row) for row in rows}) == 1 else []


def _kept_or_fetched(name: str) -> bytes:
    """The archive ended in March 2023, so a copy never goes out of date."""
    copy = cache_folder("reports") / name
    if copy.is_file() and _rows(content := copy.read_bytes()):
        return content
    if (folder := address()) is None:
        raise _bring_it(_("Getting reports from the internet is switched off on this server."))
    if not _rows(content := _fetch(folder + name)):
        raise _bring_it(_("The answer is not the table that was asked for."))
    write_whole(copy, content)
    return content


class _StayAtTheAddress(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_details: Any) -> None:
        return None


def trusted_roots() -> ssl.SSLContext:
    """The system's, which a ministry's proxy may need, and certifi's, since some have none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _fetch(url: str) -> bytes:
    deadline, content = time.monotonic() + MOST_SECONDS, bytearray()
    try:
        if not url.startswith(("https://", "http://")):
            raise ValueError(url)
        secure = urllib.request.HTTPSHandler(context=trusted_roots())
        opener = urllib.request.build_opener(_StayAtTheAddress, secure)
        with opener.open(url, timeout=_MOST_SILENCE) as answer:
            while chunk := answer.read1(MEGABYTE):
                content += chunk
                if len(content) > MOST_BYTES:
                    cause = _("The answer is far larger than the table that was asked for.")
                    raise _bring_it(cause)
                if time.monotonic() > deadline:
                    raise _bring_it(_("The connection is too slow."))
            if answer.length:  # Bytes that were announced and never came.
                raise _bring_it(_("The connection broke off."))
    except (OSError, HTTPException, ValueError) as failure:
        reason = str(getattr(failure, "reason", failure))[:100]
        cause = _("The archive cannot be reached ({reason}).").format(reason=reason)
        raise _bring_it(cause) from None
    return bytes(content)


def _bring_it(cause: str) -> InputError:
    remedy = _(
        "On a connected computer, download {cases} and {deaths} from {address} and load them here, "
        "one after the other."
    )
    return bad_input(NAME, cause, remedy.format(address=address() or ADDRESS, **FILES))


def credited(notes: str) -> str:
    return notes if verbatim(CREDIT) in notes else f"{notes}\n{verbatim(CREDIT)}".strip()
