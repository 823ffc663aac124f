"""Choosing one region, or the sum of them without counting a total twice."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from como.countries import Country, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import ALL, PARTS, SUM, SUMS, TOGETHER, Guesses
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import OF_WHICH
from como.i18n import _, format_list

Part = tuple[str, ...]  # A row's region or group, in each column of them.
Values = Mapping[Part, Mapping[date, float]]
_CLOSE = 0.01
_UNASSIGNED = 0.1  # A total may also hold this share of people whose region is not known.
_NATIONAL = {"moh", "ministry", "ministere", "national", "nation", "country", "pays", "republic"}
_ALSO_A_REGION = {"BLZ", "DJI", "DZA", "GTM", "KWT", "LUX", "MEX", "PAN", "STP", "TUN"}


def some(names: Sequence[str]) -> str:
    return ", ".join([*names[:3], "…"]) if len(names) > 3 else format_list(list(names)) + "."


def choose_parts(
    values: Values,
    levels: Mapping[str, Sequence[str]],
    answers: Mapping[str, str],
    place: str,
    guesses: Guesses,
    unasked: Collection[str],
    subtotals: Callable[[str], Collection[str]],
    *,
    has_totals: bool,
) -> set[Part]:
    """The parts to add up. `values` are those of one series, and `levels` has the names in each
    column, of all series."""
    kept = set(values)
    for at, (level, every) in enumerate(levels.items()):
        names, answer = sorted({part[at] for part in kept}), answers.get(level)
        if len(names) < 2 and answer in (None, *TOGETHER):
            continue
        if answer in every and answer not in names:  # It has no row of this series.
            names = sorted(every)
        labels = {ALL: _("All of them together")} | {each: each for each in names if each}
        whole = _Whole(kept, False, None)
        named = answer if answer and answer in names else None
        if has_totals and kept and named is None:
            # Among countries of origin, the project's own is a part like any other.
            country = None if meaning_of(level).has("country") else guesses.country
            whole = _whole({part: values[part] for part in kept}, at, country)
        if answer == PARTS:
            smallest = {part for part in whole.parts if part[at] not in subtotals(level)}
            whole = _Whole(smallest, whole.has_total, None)
        choices, cause = [*labels], ""
        if named is None and answer not in (None, *TOGETHER):
            cause = _("“{name}” is not among the table's regions or groups: {names}")
        elif whole.suspect and answer in (None, ALL):
            cause = _("“{total}” equals all the others together, so it may be their total.")
            choices = [whole.suspect, SUM]
        elif answer is None and not whole.has_total and level not in unasked:
            cause = _("The table holds {count} regions or groups: {names}")
        if cause:
            cause = cause.format(
                name=answer, total=whole.suspect, count=len(names), names=some(names)
            )
            guesses.ask(["region", level], place, cause, _("Choose one, or the sum."), choices)
        if named is None and whole.parts != kept:
            used = {part[at] for part in whole.parts}
            _tell_doubles(level, used, {part[at] for part in kept - whole.parts}, place, guesses)
        kept = whole.parts if named is None else {part for part in kept if part[at] == named}
        together = SUM if whole.suspect or answer == SUM else ALL
        labels = {together: labels.pop(ALL)} | labels
        if answer == PARTS:
            together, labels = PARTS, {PARTS: _(SUMS[PARTS])} | labels
        if earlier := guesses.settings.get(("region", level)):  # Another series may have more.
            labels = dict(earlier.answers) | labels
        guesses.settle(["region", level], level or _("Region or group"), named or together, labels)
    return kept


def wholes_among(
    names: Sequence[str], values: Values, at: int, country: Country | None
) -> set[str]:
    """The names in one column that are no region: blanks, totals and the country itself."""
    wholes = {name for name in names if not name or not stands_alone(name)}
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
        cause = _("These are parts of other rows: {names}").format(names=some(within))
    elif len(used) == 1:
        cause = _("“{name}” is taken as the total.").format(name=min(used))
    else:
        cause = _("These are totals of other rows: {names}").format(names=some(sorted(left)))
    guesses.notice(place, cause, _("Nothing is counted twice."))


class _Whole(NamedTuple):
    parts: set[Part]
    has_total: bool  # A row of totals settled it.
    suspect: str | None  # It looks like a total, but is not named as one.


def _whole(values: Values, at: int, country: Country | None) -> _Whole:
    """Among the parts that share their earlier columns: the total if there is one, else all."""
    families: dict[Part, dict[str, Mapping[date, float]]] = defaultdict(dict)
    # A province's size must not hold its own total as well as its districts.
    has_more = at + 1 < len(next(iter(values), ()))
    for part, by_day in (_counted_once(values, at + 1, country) if has_more else values).items():
        members = families[part[:at]]
        members[part[at]] = added(members[part[at]], by_day) if part[at] in members else by_day
    used, has_total, suspect = {}, True, None
    for family, members in families.items():
        if (total := _total_among(members, country)) is not None:
            used[family] = {total}
        else:
            used[family] = set(filter(stands_alone, members)) or set(members)
            has_total = False
            suspect = suspect or _sum_of_the_others({name: members[name] for name in used[family]})
    return _Whole({part for part in values if part[at] in used[part[:at]]}, has_total, suspect)


def added(one: Mapping[date, float], other: Mapping[date, float]) -> dict[date, float]:
    return {**one, **{day: one.get(day, 0) + value for day, value in other.items()}}


def stands_alone(name: str) -> bool:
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
    days = set[date]().union(*members.values())
    named = [
        n for n in members if names_a_total(n) or not n or (country and find_country(n) is country)
    ]
    total = max(named or members, key=size.__getitem__)
    others = sum(size[name] for name in members if name != total and stands_alone(name))
    if len(members) == 1:
        return total
    if not named or size[total] < 0.9 * others or len(members[total]) < 0.9 * len(days):
        return None
    parts = [by_day for name, by_day in members.items() if name != total and stands_alone(name)]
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
    if 2 * sum(members[largest].values()) < sum(sum(each.values()) for each in others):
        return None
    days = [
        -_CLOSE <= 1 - sum(each.get(day, 0) for each in others) / value <= _UNASSIGNED
        for day, value in members[largest].items()
        if value > 0 and sum(day in each for each in others) > 1
    ]
    return largest if len(days) > 2 and sum(days) >= 0.9 * len(days) else None
