"""What the name of a region or group stands for."""

import re
from collections.abc import Collection

from como.countries import simplify
from como.files.reports.words.headings import meaning_of

_LINKS = {"of", "the", "de", "du", "d", "la", "le", "del", "do", "da"}
_ABOVE_COUNTRIES = re.compile(
    r"(afr|amr|emr|eur|sear|wpr)o?|.*(africa|afrique|americas?|asia|europe|oceania)"
    r"|easternmediterranean|westernpacific|.*caribbean"
)
_OF_PEOPLE = ("sex", "origin", "group", "status", "other", "cases", "deaths", "vaccinated", "dose")


def are_geographic(heading: str, names: Collection[str]) -> bool:
    """As opposed to ages, sexes, results, countries of origin or regions of the world."""
    if all(_ABOVE_COUNTRIES.fullmatch(simplify(name)) for name in names):
        return False
    meaning = meaning_of(heading)
    is_of_origin = meaning.has("abroad") and (
        meaning.has("country") or not meaning.has("region") or "national" in heading.casefold()
    )
    if meaning.has("group", "status") or is_of_origin:
        return False
    return meaning.has("region", "country") or 2 * sum(map(_is_a_group, names)) < len(names)


def _is_a_group(name: str) -> bool:
    is_age = bool(re.match(r"(?i)[<>≤≥\d]|under\b|over\b|moins|plus de|child|adult|enfant", name))
    return is_age or len(name) == 1 or meaning_of(name).has(*_OF_PEOPLE)


def _words(name: str) -> list[str]:
    words = map(simplify, re.split(r"[\s_,()'’-]+", name))
    return [word for word in words if word and word not in _LINKS]


def is_same_place(one: str, other: str) -> bool:
    """Kisumu is Kisumu County. But Bo City is not Bo District, and Kisumu East is not Kisumu."""
    if simplify(one) == simplify(other):
        return True
    shorter, longer = sorted((set(_words(one)), set(_words(other))), key=len)
    return (
        bool(shorter)
        and shorter <= longer
        and all(meaning_of(word).topics == {"region"} for word in longer - shorter)
    )


def name_among(place: str | None, names: Collection[str]) -> str | None:
    """The one name that means this place."""
    if not place:
        return None
    exact = [name for name in names if simplify(name) == simplify(place)]
    found = exact or [name for name in names if is_same_place(name, place)]
    return found[0] if exact or len(found) == 1 else None


def may_abbreviate(code: str, place: str) -> bool:
    """As PA does Pennsylvania."""
    is_code = code.isalpha() and code.isupper() and len(code) <= 3
    return is_code and bool(re.match(".*".join(simplify(code)), simplify(place)))
