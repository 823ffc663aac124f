"""Text, numbers and dates in the reader's language."""

import gettext
import math
from contextvars import ContextVar
from datetime import date
from functools import cache
from pathlib import Path

from babel import Locale, dates, lists, numbers

LANGUAGES = {"en": "English"}
language: ContextVar[str] = ContextVar("language", default="en")


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return gettext.translation("como", Path(__file__).parent / "locale", [code], fallback=True)


def _(message: str) -> str:
    return _catalogue(language.get()).gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(language.get()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a text that is declared now and passed through `_` when it is shown."""
    return message


def format_date(day: date) -> str:
    return dates.format_date(day, "d MMM y", locale=language.get())


def format_period(first: date, last: date) -> str:
    return _("{first} to {last}").format(first=format_date(first), last=format_date(last))


def format_number(value: float, decimals: int = 0, *, signed: bool = False) -> str:
    if not math.isfinite(value):
        return "–"
    rounded = round(value, decimals)
    pattern = "#,##0" + ("." + "0" * decimals if decimals else "")
    digits = numbers.format_decimal(abs(rounded), pattern, locale=language.get())
    return ("−" if rounded < 0 else "+" if signed and rounded > 0 else "") + digits


def format_value(value: float) -> str:
    """An input as its author would write it, without trailing zeros."""
    if abs(value) >= 1e15 or 0 < abs(value) < 1e-6:
        return f"{value:g}"
    return numbers.format_decimal(value, "#,##0.########", locale=language.get())


def format_large(value: float, *, signed: bool = False) -> str:
    """Millions and billions in words, for sums of money."""
    if abs(value) >= 1e9:
        return _("{number} billion").format(number=format_number(value / 1e9, 2, signed=signed))
    if abs(value) >= 1e6:
        return _("{number} million").format(number=format_number(value / 1e6, 1, signed=signed))
    return format_number(value, signed=signed)


def format_list(items: list[str]) -> str:
    return lists.format_list(items, locale=language.get())


def plotly_separators() -> str:
    """The decimal mark, then the thousands separator."""
    return numbers.get_decimal_symbol(language.get()) + numbers.get_group_symbol(language.get())


def is_right_to_left() -> bool:
    return Locale.parse(language.get()).text_direction == "rtl"
