"""Columns headed "location" or "country" that really hold states or provinces."""

from collections.abc import Collection, Mapping

from como.countries import Country, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import Guesses
from como.files.reports.opening.frames import Column, Frame
from como.files.reports.words.place_names import name_among
from como.model.place import is_whole_country

_VAGUE = ("location", "entity", "geo")
_MOSTLY = 0.8


def find_provinces(frame: Frame, guesses: Guesses, wants_regions: bool) -> None:
    """One of the columns of countries may hold regions, and others their codes."""
    columns = [each for each in frame.having("country") if not each.chosen]
    rows = frame.distinct(*columns) if columns else []
    names = {c: {row[n] for row in rows} - {"", c.heading} for n, c in enumerate(columns)}
    # Codes beside the names of countries are those countries' codes.
    known = max((len(n) for n in names.values() if _are_countries(n, guesses.country)), default=0)
    doubtful = [each for each in columns if len(names[each]) > known]
    doubtful.sort(key=lambda each: -sum(map(len, names[each])))
    if not doubtful or not (column := _of_regions(doubtful, names, guesses, wants_regions)):
        return
    for each in doubtful:
        each.role = each.chosen = "region" if each is column else "ignore"
    country, region = guesses.choices.country, guesses.choices.region
    # A province that was given as the country is the chosen region.
    if country and not (frame.having("country") or isinstance(region, str)):
        spelt = (row for row in rows if simplify(country) in map(simplify, row))
        name = next((row[columns.index(column)] for row in spelt), country)
        region = {column.name: name, **(region or {})}
        guesses.choices = guesses.choices.replace(country=None, region=region)


def _of_regions(
    doubtful: list[Column], names: Mapping[Column, set[str]], guesses: Guesses, wants_regions: bool
) -> Column | None:
    choices, project, own = guesses.choices, guesses.project, guesses.country
    regions = choices.region if isinstance(choices.region, Mapping) else {"": choices.region}
    province = None if find_country(choices.country or "") else choices.country
    for each in doubtful:
        others = [name for name in names[each] if find_country(name) is not own]
        asked = (*regions.values(), project.place, province)
        if each.name in regions or any(name_among(name, others) for name in asked):
            return each
    first, everything = doubtful[0], set[str]().union(*names.values())
    if any(find_country(name) is own for name in everything):
        are_codes = sum(bool(find_country(n)) for n in names[first]) >= _MOSTLY * len(names[first])
        return first if wants_regions and not are_codes else None
    is_abroad = len(choices.country or "") > 2 and not name_among(choices.country, everything)
    is_local = wants_regions or choices.population or not is_whole_country(project)
    is_vague = simplify(first.heading).startswith(_VAGUE)
    return first if (is_vague or is_local) and not is_abroad else None


def _are_countries(names: Collection[str], own: Country | None) -> bool:
    """Two letters prove nothing: PA is Panama, and Pennsylvania too."""
    others = [name for name in names if find_country(name) is not own and not names_a_total(name)]
    return 2 * sum(len(name) > 2 and bool(find_country(name)) for name in others) >= len(others)
