"""Choosing one country, and one region or the sum of them without counting a total twice."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from como.countries import Country, all_countries, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import ALL, SUM, Guesses
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import OF_WHICH
from como.i18n import _, format_list
from como.project import Project

Name = tuple[str, ...]  # A country's name and codes, as far as the table has them.
Part = tuple[str, ...]  # A row's region or group, in each column of them.
Values = Mapping[Part, Mapping[date, float]]
_LIKE_THE_COUNTRY = 0.2  # A project's population may differ by this much from the country's.
_CLOSE = 0.01
_UNASSIGNED = 0.1  # A total may also hold this share of people whose region is not known.
_NATIONAL = {"moh", "ministry", "ministere", "national", "nation", "country", "pays", "republic"}
_ALSO_A_REGION = {"BLZ", "DJI", "DZA", "GTM", "KWT", "LUX", "MEX", "PAN", "STP", "TUN"}


def own_country(project: Project) -> str | None:
    """None where the project is a part of a country, or only borrows its contact patterns."""
    country = find_country(project.place or project.contact_country)
    if country is None:
        return None
    ratio = sum(project.population.people) / sum(country.people)
    return country.code if abs(ratio - 1) < _LIKE_THE_COUNTRY else None


def _some(names: Sequence[str]) -> str:
    return ", ".join([*names[:3], "…"]) if len(names) > 3 else format_list(list(names)) + "."


def _matching(names: Iterable[Name], country: str) -> frozenset[Name]:
    known = find_country(country)
    exact = [each for each in names if simplify(country) in map(simplify, each)]
    return frozenset(
        exact or [each for each in names if known and known in map(find_country, each)]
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
        if (other := find_country(choices[0])) and own and other.code != own:
            cause = _("The file is about {country}, and the project is about {own}.")
            cause = cause.format(country=other.label, own=all_countries()[own].label)
            guesses.notice(place, cause, _("Check that this is the right file."))
    if not found:
        cause = _("The file holds {count} countries: {names}")
        if asked is not None:
            cause = _("“{name}” is not among the file's countries: {names}")
        cause = cause.format(name=asked, count=len(choices), names=_some(choices))
        guesses.ask(["country"], place, cause, _("Choose one."), choices)
        found = _matching(label, choices[0])
    value = min(label[each] for each in found if each in label)
    guesses.country = find_country(value)
    guesses.settle(["country"], _("Country"), value, {each: each for each in choices})
    return found


def choose_parts(
    values: Values,
    levels: Mapping[str, Sequence[str]],
    answers: Mapping[str, str],
    place: str,
    guesses: Guesses,
    unasked: Collection[str],
    *,
    has_totals: bool,
) -> set[Part]:
    """The parts to add up. `values` are those of one series, and `levels` has the names in each
    column, of all series."""
    kept = set(values)
    for at, (level, every) in enumerate(levels.items()):
        names, answer = sorted({part[at] for part in kept}), answers.get(level)
        if len(names) < 2 and answer in (None, ALL, SUM):
            continue
        if answer in every and answer not in names:  # It has no row of this series.
            names = sorted(every)
        labels = {ALL: _("All of them together")} | {each: each for each in names if each}
        whole = _Whole(kept, False, None)
        if has_totals and kept:
            # Among countries of origin, the project's own is a part like any other.
            country = None if meaning_of(level).has("country") else guesses.country
            whole = _whole({part: values[part] for part in kept}, at, country)
        named = answer if answer and answer in names else None
        choices, cause = [*labels], ""
        if named is None and answer not in (None, ALL, SUM):
            cause = _("“{name}” is not among the table's regions or groups: {names}")
        elif whole.suspect and answer in (None, ALL):
            cause = _("“{total}” equals all the others together, so it may be their total.")
            choices = [whole.suspect, SUM]
        elif answer is None and not whole.has_total and level not in unasked:
            cause = _("The table holds {count} regions or groups: {names}")
        if cause:
            cause = cause.format(
                name=answer, total=whole.suspect, count=len(names), names=_some(names)
            )
            guesses.ask(["region", level], place, cause, _("Choose one, or the sum."), choices)
        if named is None and whole.parts != kept:
            used = {part[at] for part in whole.parts}
            _tell_doubles(level, used, {part[at] for part in kept - whole.parts}, place, guesses)
        kept = whole.parts if named is None else {part for part in kept if part[at] == named}
        together = SUM if whole.suspect else ALL
        labels = {together: labels.pop(ALL)} | labels
        if earlier := guesses.settings.get(("region", level)):  # Another series may have more.
            labels = dict(earlier.answers) | labels
        guesses.settle(["region", level], level or _("Region or group"), named or together, labels)
    return kept


def wholes_among(
    names: Sequence[str], values: Values, at: int, country: Country | None
) -> set[str]:
    """The names in one column that are no region: blanks, totals and the country itself."""
    wholes = {name for name in names if not name or not _stands_alone(name)}
    whole = _whole(values, at, country) if values else _Whole(set(), False, None)
    used = {part[at] for part in whole.parts}
    for name in names:
        if country and find_country(name) is country:
            is_a_city = country.code in _ALSO_A_REGION and used != {name}
            wholes |= set() if is_a_city else {name}
    # A large province can equal all the others too, so its name must also speak of the nation.
    words = re.findall(r"\w+", whole.suspect or "")
    names_nation = country and simplify(country.name) in simplify("".join(words))
    if whole.suspect and (names_nation or _NATIONAL.intersection(map(simplify, words))):
        wholes.add(whole.suspect)
    return wholes


def _tell_doubles(level: str, used: set[str], left: set[str], place: str, guesses: Guesses) -> None:
    if used == {""}:
        cause = _("The rows without a “{column}” are taken as the total.").format(column=level)
    elif within := sorted(name for name in left if re.match(OF_WHICH, name.casefold())):
        cause = _("These are parts of other rows: {names}").format(names=_some(within))
    elif len(used) == 1:
        cause = _("“{name}” is taken as the total.").format(name=min(used))
    else:
        cause = _("These are totals of other rows: {names}").format(names=_some(sorted(left)))
    guesses.notice(place, cause, _("Nothing is counted twice."))


class _Whole(NamedTuple):
    parts: set[Part]
    has_total: bool  # A row of totals settled it.
    suspect: str | None  # It looks like a total, but is not named as one.


def _whole(values: Values, at: int, country: Country | None) -> _Whole:
    """Among the parts that share their earlier columns: the total if there is one, else all."""
    families: dict[Part, dict[str, dict[date, float]]] = defaultdict(dict)
    # A province's size must not hold its own total as well as its districts.
    has_more = at + 1 < len(next(iter(values), ()))
    for part, by_day in (_counted_once(values, at + 1, country) if has_more else values).items():
        sums = families[part[:at]].setdefault(part[at], defaultdict(float))
        for day, value in by_day.items():
            sums[day] += value
    used, has_total, suspect = {}, True, None
    for family, members in families.items():
        if (total := _total_among(members, country)) is not None:
            used[family] = {total}
        else:
            used[family] = set(filter(_stands_alone, members)) or set(members)
            has_total = False
            suspect = suspect or _sum_of_the_others({name: members[name] for name in used[family]})
    return _Whole({part for part in values if part[at] in used[part[:at]]}, has_total, suspect)


def _stands_alone(name: str) -> bool:
    return not (names_a_total(name) or re.match(OF_WHICH, name.casefold()))


def _counted_once(values: Values, start: int, country: Country | None) -> Values:
    for at in range(start, len(next(iter(values)))):
        values = {part: values[part] for part in _whole(values, at, country).parts}
    return values


def _total_among(
    members: Mapping[str, Mapping[date, float]], country: Country | None
) -> str | None:
    """A blank can also be an unknown district, and Djibouti is also a city. So it must be large."""
    size = {name: sum(by_day.values()) for name, by_day in members.items()}
    days = {day for by_day in members.values() for day in by_day}
    named = [
        n for n in members if names_a_total(n) or not n or (country and find_country(n) is country)
    ]
    total = max(named or members, key=size.__getitem__)
    others = sum(size[name] for name in members if name != total and _stands_alone(name))
    if len(members) == 1:
        return total
    if not named or size[total] < 0.9 * others or len(members[total]) < 0.9 * len(days):
        return None
    parts = [by_day for name, by_day in members.items() if name != total and _stands_alone(name)]
    rest = {day: sum(each.get(day, 0) for each in parts) for day in days}
    is_their_sum = all(value == rest[day] for day, value in members[total].items())
    if names_a_total(total):
        # Subtotals add up to the whole between them; and the parts serve for days without a total.
        are_subtotals = size[total] < others == sum(size[n] for n in members if names_a_total(n))
        return (
            None if are_subtotals or (is_their_sum and len(members[total]) < len(days)) else total
        )
    if (
        total
        and country
        and country.code in _ALSO_A_REGION
        and size[total] > (1 + _UNASSIGNED) * others
    ):
        return None
    holds_them = sum(value >= 0.9 * rest[day] for day, value in members[total].items())
    return total if holds_them >= 0.9 * len(members[total]) else None


def _sum_of_the_others(members: Mapping[str, Mapping[date, float]]) -> str | None:
    largest = max(members, key=lambda name: sum(members[name].values()))
    others = [by_day for name, by_day in members.items() if name != largest]
    days = [
        -_CLOSE <= 1 - sum(each.get(day, 0) for each in others) / value <= _UNASSIGNED
        for day, value in members[largest].items()
        if value > 0 and sum(day in each for each in others) > 1
    ]
    return largest if len(days) > 2 and sum(days) >= 0.9 * len(days) else None
