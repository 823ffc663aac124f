"""CSV files in any usual encoding and separator."""

import codecs
import csv
import io
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from como.countries import simplify
from como.files.reading.cells import RoleOf, Sheet, sheet_of_texts
from como.files.reading.limits import MOST_TEXT_ROWS
from como.files.reading.record import Reading
from como.i18n import _, format_value
from como.problems import InputError, Place, bad_input

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "cp1256", "cp1251")
_SEPARATORS = ",;\t|"
_SAMPLE_ROWS, _SAMPLE_BYTES = 40, 100_000


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if 10 * content[:200].count(0) > len(content[:200]):
        return (
            "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be",
        )
    # A stray byte in UTF-8 spoils one letter; reading it all as a code page would spoil them all.
    text = content.decode(errors="replace")
    broken, accented = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    return _CODE_PAGES if 2 * broken > accented else ("utf-8",)


def roles_in(role_of: RoleOf) -> Callable[[Sheet], int]:
    """A measure of sense: how many known headings the best header row has."""

    def count(sheet: Sheet) -> int:
        return max(
            (
                len({match[0] for cell in row.values() if (match := role_of(simplify(cell.text)))})
                for row in sheet.rows
            ),
            default=0,
        )

    return count


class TextTable:
    """Takes the encoding and separator under which the top of the file makes the most sense."""

    def __init__(self, content: bytes, name: str, sense: Callable[[Sheet], int]) -> None:
        self._name = name
        candidates = [(encoding, mark) for encoding in _encodings(content) for mark in _SEPARATORS]

        def top(candidate: tuple[str, str]) -> Sheet:
            try:
                return sheet_of_texts(
                    name, islice(self._rows(content[:_SAMPLE_BYTES], *candidate), _SAMPLE_ROWS)
                )
            except InputError:
                return Sheet(name, [])

        self._encoding, self.separator = max(candidates, key=lambda each: sense(top(each)))
        self._content = content
        self.top = top((self._encoding, self.separator))

    @property
    def decimal_mark(self) -> str | None:
        return "." if self.separator == "," else None

    def check_width(self, line: int, fields: Sequence[str], width: int, reading: Reading) -> None:
        if any(map(str.strip, fields[width:])):
            cause = _("The row has more values than there are headings.")
            reading.error(
                Place(self._name, line),
                cause,
                _("Put quotation marks around any value that holds the separator."),
            )

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with the number of its line."""
        return self._rows(self._content, self._encoding, self.separator)

    def _rows(
        self, content: bytes, encoding: str, separator: str
    ) -> Iterator[tuple[int, list[str]]]:
        lines = io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace", newline="")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")
        try:
            for fields in reader:
                if reader.line_num > MOST_TEXT_ROWS:
                    cause = _("The file has more than {count} rows.").format(
                        count=format_value(MOST_TEXT_ROWS)
                    )
                    raise bad_input(self._name, cause, _("Keep only the rows that are needed."))
                yield reader.line_num, fields
        except csv.Error:
            cause = _("The text cannot be read as a table from here on.")
            raise bad_input(
                Place(self._name, reader.line_num),
                cause,
                _("Look for a quotation mark that is never closed."),
            ) from None
