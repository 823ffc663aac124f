"""Which regions or groups are totals of others, and must not be added to them."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from como.countries import Country, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.extracting.amounts import ByDay, Part
from como.files.reports.words.vocabulary import OF_WHICH

Values = Mapping[Part, ByDay]
_CLOSE = 0.01
_UNASSIGNED = 0.1  # A total may also hold this share of people whose region is not known.
_NATIONAL = {"moh", "ministry", "ministere", "national", "nation", "country", "pays", "republic"}
_ALSO_A_REGION = {"BLZ", "DJI", "DZA", "GTM", "KWT", "LUX", "MEX", "PAN", "STP", "TUN"}
_FEWEST_PERIODS, _FEWEST_PEOPLE = 4, 30  # With less, a sum can fit by chance.
_LARGEST_TRIED = 40  # If none of these is a sum, no smaller one is looked for.
_MOST_PERIODS, _MOST_MEMBERS = 200, 400


class Whole(NamedTuple):
    parts: set[Part]
    has_total: bool = False  # A row of totals settled it.
    suspect: str | None = None  # It looks like a total, but is not named as one.


def whole_of(values: Values, at: int, country: Country | None) -> Whole:
    """Among the parts that share their earlier columns: the total if there is one, else all."""
    families: dict[Part, dict[Part, ByDay]] = defaultdict(dict)
    once = values  # A province's size must not hold its own total as well as its districts.
    for later in range(at + 1, len(next(iter(values), ()))):
        once = {part: once[part] for part in whole_of(once, later, country).parts}
    for part, by_day in once.items():
        families[part[:at]][part] = by_day
    used, has_total, suspect = {}, True, None
    for family, own in families.items():
        if (total := _total_among(members := by_name(own, at), country)) is not None:
            used[family] = {total}
        else:
            used[family], has_total = set(filter(stands_alone, members)) or set(members), False
            suspect = suspect or _sum_of_the_others({name: members[name] for name in used[family]})
    return Whole({part for part in values if part[at] in used[part[:at]]}, has_total, suspect)


def regions_among(names: Sequence[str], values: Values, at: int, own: Country | None) -> list[str]:
    """The names in one column, without blanks, totals and the country itself."""
    whole, wholes = whole_of(values, at, own), set()
    used = {part[at] for part in whole.parts}
    for name in names:
        if own and find_country(name) is own and (own.code not in _ALSO_A_REGION or used == {name}):
            wholes.add(name)
    # A large province can equal all the others too, so its name must also speak of the nation.
    words = [simplify(word) for word in re.findall(r"\w+", whole.suspect or "")]
    if (own and simplify(own.name) in "".join(words)) or _NATIONAL.intersection(words):
        wholes.add(whole.suspect or "")
    return [name for name in names if name and stands_alone(name) and name not in wholes]


def by_name(values: Values, at: int) -> dict[str, ByDay]:
    """Added up over the other columns."""
    sums: dict[str, ByDay] = {}
    for part, own in values.items():
        before = sums.get(part[at])
        sums[part[at]] = before | {d: before.get(d, 0) + own[d] for d in own} if before else own
    return sums


def stands_alone(name: str) -> bool:
    return not (names_a_total(name) or re.match(OF_WHICH, name.casefold()))


def _total_among(members: Mapping[str, ByDay], country: Country | None) -> str | None:
    """A blank can also be an unknown district, and Djibouti is also a city. So it must be large."""
    if len(members) == 1:
        return next(iter(members))
    size = {name: sum(by_day.values()) for name, by_day in members.items()}
    named = [n for n in members if names_a_total(n) or not n or (find_country(n) or n) is country]
    if not named:
        return None
    total, days = max(named, key=size.__getitem__), set[date]().union(*members.values())
    parts = [name for name in members if name != total and stands_alone(name)]
    own, others = members[total], sum(size[name] for name in parts)
    if size[total] < 0.9 * others or len(own) < 0.9 * len(days):
        return None
    rest = {day: sum(members[name].get(day, 0) for name in parts) for day in own}
    if names_a_total(total):
        # Subtotals add up to the whole between them; and the parts serve for days without a total.
        are_subtotals = size[total] < others == sum(size[n] for n in members if names_a_total(n))
        return None if are_subtotals or (own == rest and len(own) < len(days)) else total
    may_be_a_city = total and country and country.code in _ALSO_A_REGION
    if may_be_a_city and size[total] > (1 + _UNASSIGNED) * others:
        return None
    return total if sum(own[day] >= 0.9 * rest[day] for day in own) >= 0.9 * len(own) else None


def _sum_of_the_others(members: Mapping[str, ByDay]) -> str | None:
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


def subtotals_among(units: Mapping[str, ByDay]) -> list[str]:
    """Those that equal the sum of some others, as a province does beside its districts."""
    names = sorted(units, key=lambda name: sum(units[name].values()))
    days = sorted(set[date]().union(*units.values()))
    if len(names) < 3 or len(days) < _FEWEST_PERIODS:
        return []
    days = days[:: -(-len(days) // _MOST_PERIODS)]
    counts = np.array([[units[name].get(day, 0.0) for day in days] for name in names])
    is_free = np.count_nonzero(counts, axis=1) > 0
    if not any(_members(counts, n, is_free).size for n in range(len(names))[-_LARGEST_TRIED:]):
        return []
    found = []
    for n, name in enumerate(names):  # From the smallest, so that a nation is made of provinces.
        # Once there are provinces, a twin is a province with one district.
        twins = np.flatnonzero(is_free[:n] & (counts[:n] == counts[n]).all(axis=1))[:1]
        members = twins if twins.size and _is_telling(counts[n]) else _members(counts, n, is_free)
        if members.size:
            found.append(name)
            is_free[members] = False
    return found


def _is_telling(counts: NDArray[np.float64]) -> bool:
    return bool(np.count_nonzero(counts) >= _FEWEST_PERIODS and counts.sum() >= _FEWEST_PEOPLE)


def _members(counts: NDArray[np.float64], n: int, is_free: NDArray[np.bool_]) -> NDArray[np.intp]:
    """Two or more smaller units that add up to unit `n` in every period, or none."""
    whole, none = counts[n], np.array([], np.intp)
    fits = (np.maximum(counts[:n], 0) <= np.maximum(whole, 0)).mean(axis=1) >= 0.95  # Corrections.
    within = np.flatnonzero(is_free[:n] & fits & (counts[:n] != whole).any(axis=1))
    if not (_is_telling(whole) and 2 <= within.size <= _MOST_MEMBERS):
        return none
    from scipy.optimize import nnls  # It is slow to import, and most files never need it.

    try:
        shares, _residual = nnls(counts[within].T, whole)
    except RuntimeError:  # It found no solution.
        return none
    members = within[shares > 0.5]
    return members if members.size > 1 and (counts[members].sum(axis=0) == whole).all() else none
