"""The numbers in cells."""

import math
import re
from collections.abc import Iterable
from datetime import date, time, timedelta

from como.files.reading.cells import BadCell, Cell
from como.i18n import _
from como.project import numerals
from como.project.numerals import BadNumber, Quantity, quantity_of, readings, times_ten_to
from como.project.units import Unit

ASK_DECIMAL_MARK = "decimal_mark"
# In lower case. The browser's tables are given the same list.
GAPS = (
    *("", "-", "–", "—", "--", "---", ".", "..", "...", "…", ":", "?", "nan", "null", "none"),
    *("na", "n/a", "#n/a", "n.a.", "n.a", "nr", "n/r", "n.r.", "missing", "no data", "no report"),
    *("not available", "not reported", "nd", "n/d", "#n/d", "n.d.", "n.d", "néant", "neant"),
    *("non disponible", "non renseigné", "s/d", "s.d.", "s/i", "sin dato", "sin datos"),
    *("sin información", "no disponible", "sem dados", "sem informação", "non disponibile"),
    *("н/д", "#н/д", "нет данных", "غير متوفر", "غير متاح"),
)


def is_gap(cell: Cell) -> bool:
    return cell.text.lower() in GAPS


def looks_like_number(cell: Cell) -> bool:
    return bool(readings(cell.text))


class NumberReader:
    """Reads the numbers of some cells. Unless `decimal_mark` says what a comma or a point means,
    they decide it together.

    With `mixed_units`, they cannot make a count a fraction: a rate of "0.05" is no reason to read
    "1.500" as a bed and a half.
    """

    def __init__(
        self,
        cells: Iterable[Cell] = (),
        decimal_mark: str | None = None,
        *,
        mixed_units: bool = False,
    ) -> None:
        texts = (readings(cell.text) for cell in cells if isinstance(cell.value, str))
        shown = {next(iter(each)) for each in texts if len(each) == 1}
        self._mark = decimal_mark or (shown.pop() if len(shown) == 1 else None)
        self._doubts_fractions = mixed_units and not decimal_mark

    def read(self, cell: Cell, unit: Unit | Quantity = Unit.NONE) -> float:
        cell.require_computed()
        value, quantity = cell.value, quantity_of(unit)
        if isinstance(value, date | time | timedelta):
            cause = _("The cell holds a date or a time, not a number.")
            raise BadCell(cause, _("Set its format to General and type the number again."))
        try:
            if isinstance(value, int | float) and type(value) is not bool and abs(value) < math.inf:
                return _as_shown(value, cell.number_format, quantity)
            return self._from_text(cell.text, quantity)
        except BadNumber as bad:
            fix = ASK_DECIMAL_MARK if bad.ambiguous else ""
            raise BadCell(bad.cause, bad.remedy, fix) from None

    def _from_text(self, text: str, quantity: Quantity) -> float:
        number = numerals.read_number(text, quantity, self._mark)
        in_doubt = self._doubts_fractions and quantity.kind == "count"
        if in_doubt and abs(number) < max(map(abs, readings(text).values())):
            raise numerals.two_readings(text)
        return number


def _as_shown(value: float, number_format: str, quantity: Quantity) -> float:
    # A % in quotes or after a backslash is only printed; any other scales what is shown.
    if "%" not in re.sub(r'"[^"]*"|[\\_].', "", number_format) or quantity.kind == "ratio":
        return float(value)
    if quantity.kind == "percent":
        return times_ten_to(2, value)
    if value % 1 or value == 1:  # Typed as a percentage. Nobody types 1400% for 14 days.
        raise numerals.not_a_percentage(f"{times_ten_to(2, value):g}%", quantity)
    return float(value)
