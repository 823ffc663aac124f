"""Choosing one of a file's countries."""

from collections.abc import Iterable, Sequence

from como.countries import Country, all_countries, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import Guesses
from como.files.reports.extracting.places import some
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.sources import Texts
from como.i18n import _, format_list
from como.project import Project

Name = Texts  # A country's name and codes, as far as the table has them.
_LIKE_THE_COUNTRY = 0.2  # A project's population may differ by this much from the country's.
_LISTED_APART = ("HKG", "MAC")  # Johns Hopkins has them among China's provinces.


def country_named(name: str) -> Country | None:
    """Also as an index has it: "Korea, North"."""
    return find_country(name) or find_country(" ".join(reversed(name.split(","))))


def rows_of_country(
    layout: Layout, project: Project, guesses: Guesses
) -> tuple[tuple[int, ...], frozenset[Texts]]:
    """Some columns, and the texts that the chosen country's rows have in them."""
    frame, countries = layout.frame, layout.having("country")
    if not countries:
        return (), frozenset()
    regions = layout.having("region")
    columns = (*countries, *(regions if layout.is_johns_hopkins else ()))
    header = tuple(frame.headings[at] for at in columns)
    rows = [row for row in frame.source.distinct(frame.header[0], columns) if row != header]
    apart = {
        row: name
        for row in rows
        for name in row[len(countries) :]
        if (own := find_country(name)) and own.code in _LISTED_APART and len(name) > 3
    }
    names = {row: (apart[row],) if row in apart else row[: len(countries)] for row in rows}
    place = frame.source.name
    chosen = choose_country(
        list(dict.fromkeys(names.values())), project, place, guesses, bool(regions)
    )
    if left := sorted({name for row, name in apart.items() if row[: len(countries)] in chosen}):
        cause = _("These have projects of their own, and are left out: {names}.")
        guesses.notice(place, cause.format(names=format_list(left)))
    return columns, frozenset(row for row in rows if names[row] in chosen)


def own_country(project: Project) -> str | None:
    """None where the project is a part of a country, or only borrows its contact patterns."""
    country = find_country(project.place or project.contact_country)
    if country is None:
        return None
    ratio = sum(project.population.people) / sum(country.people)
    return country.code if abs(ratio - 1) < _LIKE_THE_COUNTRY else None


def _matching(names: Iterable[Name], country: str) -> frozenset[Name]:
    known = country_named(country)
    exact = [each for each in names if simplify(country) in map(simplify, each)]
    return frozenset(
        exact or [each for each in names if known and known in map(country_named, each)]
    )


def choose_country(
    names: Sequence[Name], project: Project, place: str, guesses: Guesses, has_regions: bool = False
) -> frozenset[Name]:
    label = {
        each: max(each, key=len)
        for each in names
        if any(each) and not names_a_total(max(each, key=len))
    }
    spelt = {simplify(name): name for name in reversed(label.values())}
    choices, asked = sorted(spelt.values()), guesses.choices.country
    if not choices:
        return frozenset(names)
    own = own_country(project)
    around = project.contact_country if project.place and has_regions else ""
    found = _matching(label, asked or own or around)
    if not found and asked is None and len(choices) == 1:
        found = frozenset(names)
        if (other := country_named(choices[0])) and own and other.code != own:
            cause = _("The file is about {country}, and the project is about {own}.")
            cause = cause.format(country=other.label, own=all_countries()[own].label)
            guesses.notice(place, cause, _("Check that this is the right file."))
    if not found:
        cause = _("The file holds {count} countries: {names}")
        if lacking := asked or (own and all_countries()[own].label):
            cause = _("“{name}” is not among the file's countries: {names}")
        cause = cause.format(name=lacking, count=len(choices), names=some(choices))
        guesses.ask(["country"], place, cause, _("Choose one."), choices)
        found = _matching(label, choices[0])
    value = min(label[each] for each in found if each in label)
    guesses.country = country_named(value)
    guesses.settle(["country"], _("Country"), value, {each: each for each in choices})
    return found
