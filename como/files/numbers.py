"""Numbers as people type them."""

import math
import re
from collections.abc import Iterable
from datetime import date, time, timedelta
from decimal import Decimal

from como.files.cells import BadCell, Cell
from como.i18n import _
from como.project.units import Unit

_COUNTS = (Unit.PEOPLE, Unit.BEDS, Unit.RUNS)
_RATIOS = (Unit.NONE, Unit.FACTOR)
_GAPS = {"", "na", "n/a", "#n/a", "nan", "null", "none", "nd", "n.d.", "-", "–", "—", ".", ".."}
_SIGNS = str.maketrans(
    {
        "．": ".",
        "，": ",",
        "－": "-",
        "−": "-",
        "–": "-",
        "٪": "%",
        "％": "%",
        "’": " ",
        "'": " ",
        "٬": " ",
    }
)
_ARABIC_DECIMAL = "٫"


def _notation(decimal: str, grouping: str) -> re.Pattern[str]:
    # Groups of two before the last one are the Indian lakh and crore.
    grouped = rf"[1-9]\d{{0,2}}(?:[{grouping} ]\d{{2,3}})*[{grouping} ]\d{{3}}"
    mark = f"[{decimal}{_ARABIC_DECIMAL}]"
    return re.compile(rf"[+-]?(?:(?:{grouped}|\d+)(?:{mark}\d*)?|{mark}\d+)(?:[eE][+-]?\d{{1,3}})?")


_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}


def _readings(text: str) -> dict[str, float]:
    """The number under each decimal mark that can explain the text."""
    text = text.translate(_SIGNS).strip("% ")
    if len(text) > 40:
        return {}
    return {
        mark: float(re.sub(f"[{mark}{_ARABIC_DECIMAL}]", ".", re.sub(f"[ {other}]", "", text)))
        for mark, other in (".,", ",.")
        if _NOTATIONS[mark].fullmatch(text)
    }


def is_gap(cell: Cell) -> bool:
    return cell.text.casefold() in _GAPS


def looks_like_number(cell: Cell) -> bool:
    return bool(_readings(cell.text))


def _times_ten_to(power: int, value: float) -> float:
    """Without the binary noise of multiplying: 0.07 as a percentage is 7, not 7.000000000000001."""
    return float(Decimal(repr(value)).scaleb(power))


class NumberReader:
    """Reads the numbers of some cells. Together they decide what a comma or a point means."""

    def __init__(self, cells: Iterable[Cell] = (), decimal_mark: str | None = None) -> None:
        texts = (_readings(cell.text) for cell in cells if isinstance(cell.value, str))
        shown = {next(iter(readings)) for readings in texts if len(readings) == 1}
        self._mark = shown.pop() if len(shown) == 1 else None if shown else decimal_mark

    def read(self, cell: Cell, unit: Unit = Unit.NONE) -> float:
        cell.require_computed()
        value = cell.value
        if isinstance(value, date | time | timedelta):
            cause = _("The cell holds a date or a time, not a number.")
            raise BadCell(cause, _("Set its format to General and type the number again."))
        if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < math.inf:
            # A % in quotes or after a backslash is only printed; any other scales what is shown.
            as_percent = "%" in re.sub(r'"[^"]*"|[\\_].', "", cell.number_format)
            return _times_ten_to(2, value) if as_percent and unit is Unit.PERCENT else float(value)
        number = self._from_text(cell, unit)
        if "%" not in cell.text.translate(_SIGNS) or unit is Unit.PERCENT:
            return number
        if unit in _RATIOS:
            return _times_ten_to(-2, number)
        cause = _("“{text}” is a percentage, but the unit here is {unit}.")
        raise BadCell(cause.format(text=cell.shown, unit=unit.label), _("Type a plain number."))

    def _from_text(self, cell: Cell, unit: Unit) -> float:
        if not cell.text:
            raise BadCell(_("A value is missing."), _("Fill it in."))
        readings = _readings(cell.text)
        if not readings or not all(map(math.isfinite, readings.values())):
            raise BadCell(
                _("“{text}” is not a number.").format(text=cell.shown), _("Type a number.")
            )
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if self._mark:
            return readings[self._mark]
        # "1,234" people and a rate of "1.234" are safe to read the English way; the reverse is not.
        if ("," if unit in _COUNTS else ".") in cell.text:
            return readings["."]
        small, large = sorted(readings.values(), key=abs)
        cause = _("“{text}” could be {large:g} or {small:g}.")
        raise BadCell(
            cause.format(text=cell.shown, large=large, small=small),
            _("Write it without a thousands separator, or with another number of decimals."),
        )
