"""Choosing one of a file's countries."""

from collections.abc import Collection, Iterable

from como.countries import Country, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import Guesses, some
from como.files.reports.opening.frames import Column, Frame, Texts
from como.i18n import _
from como.project import Project

Name = Texts  # A country's name and codes, as far as the table has them.
_LIKE_THE_COUNTRY = 0.2  # A project's population may differ by this much from the country's.
_LISTED_APART = ("HKG", "MAC")  # Johns Hopkins has them among China's provinces.


def _country_named(name: str) -> Country | None:
    """Also as an index has it: "Korea, North"."""
    return find_country(name) or find_country(" ".join(reversed(name.split(","))))


def rows_of_country(frame: Frame, guesses: Guesses) -> tuple[list[Column], frozenset[Texts]]:
    """Some columns, and the texts that the chosen country's rows have in them."""
    countries, regions = frame.having("country"), frame.having("region")
    if not countries:
        return [], frozenset()
    columns = countries + (regions if frame.is_johns_hopkins else [])
    rows = [row for row in frame.distinct(*columns) if row != tuple(c.heading for c in columns)]
    apart = {
        row: name
        for row in rows
        for name in row[len(countries) :]
        if (own := find_country(name)) and own.code in _LISTED_APART and len(name) > 3
    }
    names = {row: (apart[row],) if row in apart else row[: len(countries)] for row in rows}
    chosen = choose_country(dict.fromkeys(names.values()), guesses, by_region=bool(regions))
    if left := sorted({name for row, name in apart.items() if row[: len(countries)] in chosen}):
        guesses.tell(_("These have projects of their own, and are left out: {names}."), names=left)
    return columns, frozenset(row for row in rows if names[row] in chosen)


def own_country(project: Project) -> Country | None:
    """None where the project is a part of a country, or only borrows its contact patterns."""
    country = find_country(project.place or project.contact_country)
    ratio = sum(project.population.people) / sum(country.people) if country else 0
    return country if abs(ratio - 1) < _LIKE_THE_COUNTRY else None


def _matching(names: Iterable[Name], country: str) -> list[Name]:
    known = _country_named(country)
    exact = [each for each in names if simplify(country) in map(simplify, each)]
    return exact or [each for each in names if known and known in map(_country_named, each)]


def choose_country(names: Collection[Name], guesses: Guesses, by_region: bool = False) -> set[Name]:
    longest = {each: max(each, key=len) for each in names}
    label = {each: name for each, name in longest.items() if name and not names_a_total(name)}
    choices = sorted({simplify(name): name for name in reversed(label.values())}.values())
    if not choices:
        return set(names)
    project, asked, own = guesses.project, guesses.choices.country, own_country(guesses.project)
    around = project.contact_country if project.place and by_region else ""
    found = _matching(label, asked or (own.code if own else around))
    if not found and asked is None and len(choices) == 1:
        found = list(names)
        if (other := _country_named(choices[0])) and own and other is not own:
            cause = _("The file is about {country}, and the project is about {own}.")
            remedy = _("Check that this is the right file.")
            guesses.tell(cause, remedy, country=other.label, own=own.label)
    if not found:
        cause = _("The file holds {count} countries: {names}")
        if lacking := asked or (own and own.label):
            cause = _("“{name}” is not among the file's countries: {names}")
        about = {"name": lacking, "count": len(choices), "names": some(choices)}
        guesses.ask(("country",), choices, cause, _("Choose one."), **about)
        found = _matching(label, choices[0])
    value = min(label[each] for each in found if each in label)
    guesses.country = _country_named(value)
    guesses.settle(("country",), _("Country"), value, {each: each for each in choices})
    return set(found)
