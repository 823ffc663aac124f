"""Text, numbers and dates in the reader's language."""

import gettext
import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale, dates, lists, numbers
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "fr": "Français", "ar": "العربية"}
LOCALE_FOLDER = Path(__file__).with_name("locale")
language: ContextVar[str] = ContextVar("language", default="en")
COVID = "COVID-19"
disease: ContextVar[str] = ContextVar("disease", default=COVID)  # That texts are about.
_NAMES_COVID = re.compile("(?P<article>la )?(COVID|كوفيد)(-19)?")
_MOST_DECIMALS = 6

_pattern = cache(numbers.parse_pattern)
_locale = cache(Locale.parse)


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    """Compiled from the .po file on first use, so that there is no second file to keep in step."""
    source = LOCALE_FOLDER / f"{code}.po"
    if code == "en" or not source.exists():
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with source.open("rb") as file:
        write_mo(compiled, read_po(file, locale=code))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _(message: str) -> str:
    return _of_this_disease(verbatim(message))


def verbatim(message: str) -> str:
    """Translated, for a text that is about COVID-19 whatever the project's disease is."""
    return _catalogue(language.get()).gettext(message) if message else ""


@lru_cache(maxsize=64)
def in_language(code: str, messages: tuple[str, ...]) -> tuple[str, ...]:
    """A few short texts, without the time that it takes to compile a whole catalogue."""
    source = LOCALE_FOLDER / f"{code}.po"
    if code == "en" or not source.exists():
        return messages
    wanted = {f'msgid "{message}"' for message in messages}
    header, *entries = source.read_text(encoding="utf-8").split("\n\n")
    chosen = [entry for entry in entries if wanted.intersection(entry.splitlines())]
    found = read_po(io.BytesIO("\n\n".join([header, *chosen]).encode()), locale=code)
    translated = {each.id: str(each.string) for each in found if each.string and not each.fuzzy}
    return tuple(translated.get(message, message) for message in messages)


def _of_this_disease(text: str) -> str:
    """Texts are written for COVID-19. Another disease takes its place in them."""
    if (name := disease.get()) == COVID or not _NAMES_COVID.search(text):
        return text
    name = name.replace("{", "(").replace("}", ")")  # The text may still be formatted.

    def replacement(found: re.Match[str]) -> str:
        if language.get() != "fr":
            return name[:1].upper() + name[1:] if found.start() == 0 else name
        if not found["article"]:
            return f"({name})"
        return (
            f"la {name}"
            if name.casefold().startswith(("grippe", "maladie"))
            else f"la maladie ({name})"
        )

    return _NAMES_COVID.sub(replacement, text)


@contextmanager
def speaking_of(name: str) -> Iterator[None]:
    before = disease.set(name)
    try:
        yield
    finally:
        disease.reset(before)


def wording() -> tuple[str, str]:
    """What every text depends on, for the key of a cache."""
    return language.get(), disease.get()


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(language.get()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a text that is declared now and passed through `_` when it is shown."""
    return message


def quoted(name: str) -> str:
    return verbatim("“{name}”").format(name=name)


def format_date(day: date) -> str:
    return _date_in(language.get(), day)


@lru_cache(maxsize=4096)  # Each redraw of a timeline has two for every row.
def _date_in(code: str, day: date) -> str:
    return dates.format_date(day, "d MMM y", locale=_locale(code))


def format_period(first: date, last: date) -> str:
    return _("{first} to {last}").format(first=format_date(first), last=format_date(last))


def format_range(low: str, high: str) -> str:
    """In words in every language: a dash would be taken for a minus sign."""
    return _("{low} to {high}").format(low=low, high=high)


@lru_cache(maxsize=4096)
def _digits_in(code: str, value: float, pattern: str) -> str:
    return numbers.format_decimal(value, _pattern(pattern), locale=_locale(code))


def format_number(value: float, decimals: int = 0, *, signed: bool = False) -> str:
    if not math.isfinite(value):
        return "–"
    rounded = round(value, decimals)
    pattern = "#,##0" + ("." + "0" * decimals if decimals else "")
    digits = _digits_in(language.get(), abs(rounded), pattern)
    sign = "−" if rounded < 0 else "+" if signed and rounded > 0 else ""
    # The mark keeps a sign to the left of its digits in right-to-left text.
    return ("\u200e" if sign and is_right_to_left() else "") + sign + digits


def decimals_to_show(value: float, decimals: int = 0) -> int:
    """`decimals`, or enough for one digit of a value that would otherwise be rounded to zero."""
    if value == 0 or not math.isfinite(value) or round(value, decimals):
        return decimals
    return -math.floor(math.log10(float(f"{abs(value):.1g}")))


def format_nonzero(value: float, decimals: int = 0) -> str:
    """As `format_number`, for a small figure that must not be taken for none at all."""
    needed = decimals_to_show(value, decimals)
    if needed <= _MOST_DECIMALS:
        return format_number(value, needed)
    bound = format_number(math.copysign(10**-_MOST_DECIMALS, value), _MOST_DECIMALS)
    return ("<" if value > 0 else ">") + "\u00a0" + bound


def format_tick(value: float) -> str:
    """For an axis: millions and billions in the language's own words, and otherwise every digit."""
    if abs(value) < 1e6:
        return format_value(round(value, 6))
    return numbers.format_compact_decimal(
        value, format_type="long", locale=_locale(language.get()), fraction_digits=3
    )


def format_value(value: float) -> str:
    """An input as its author would write it, without trailing zeros."""
    if abs(value) >= 1e15 or 0 < abs(value) < 1e-6:
        return f"{value:g}"
    return _digits_in(language.get(), value + 0.0, "#,##0.########")


def format_large(value: float, *, signed: bool = False) -> str:
    """Millions and billions in words, for sums of money."""
    if abs(value) >= 1e9:
        return _("{number} billion").format(number=format_number(value / 1e9, 2, signed=signed))
    if abs(value) >= 1e6:
        return _("{number} million").format(number=format_number(value / 1e6, 1, signed=signed))
    return format_number(value, signed=signed)


def format_rounded(value: float) -> str:
    """An estimate, to the two digits that it can bear."""
    rounded = float(f"{value:.2g}")
    if abs(rounded) >= 1e9:
        return _("{number} billion").format(number=format_value(rounded / 1e9))
    if abs(rounded) >= 1e6:
        return _("{number} million").format(number=format_value(rounded / 1e6))
    return format_number(rounded)


def format_share(share: float) -> str:
    """A whole percentage, which is 0 or 100 only for none or all."""
    return format_number(100 * share if share in (0, 1) else min(max(100 * share, 1), 99))


def format_currency(symbol: str) -> str:
    """The mark keeps US$ from reading $US in right-to-left text."""
    return symbol + "\u200e" if is_right_to_left() and symbol.isascii() else symbol


def format_list(items: list[str]) -> str:
    return lists.format_list(
        items, locale=_locale("en_GB" if language.get() == "en" else language.get())
    )


def plotly_separators() -> str:
    """The decimal mark, then the thousands separator."""
    return _separators_in(language.get())


@cache
def _separators_in(code: str) -> str:
    return numbers.get_decimal_symbol(code) + numbers.get_group_symbol(code)


def is_right_to_left() -> bool:
    return _locale(language.get()).text_direction == "rtl"


def short_months() -> list[str]:
    months = _locale(language.get()).months["format"]["abbreviated"]
    return [months[number] for number in range(1, 13)]


def month_names() -> list[list[str]]:
    """Each month's names that may be typed. The Levant has Arabic names of its own."""
    codes = {"en", language.get(), *(["ar_JO"] if language.get() == "ar" else [])}
    forms = [
        _locale(code).months["format"][width] for code in codes for width in ("wide", "abbreviated")
    ]
    return [sorted({each[number] for each in forms}) for number in range(1, 13)]


def plotly_locale() -> dict[str, object]:
    """The names of the months, as plotly's config takes them."""
    return {"locale": "own", "locales": {"own": {"format": {"shortMonths": short_months()}}}}


def territory_name(alpha_2: str) -> str | None:
    """None in English, where the data's own names are used."""
    return None if language.get() == "en" else _locale(language.get()).territories.get(alpha_2)
