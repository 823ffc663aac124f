"""Two spellings of one region or indicator: alike, and never in the same period."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from como.countries import simplify
from como.files.reports.extracting.amounts import Part
from como.files.reports.extracting.rows import Rows
from como.files.reports.words.headings import meaning_of

_SHORTEST_WORD = 4
# For one name: the row's other labels, and a bit for each period in which they come together.
Presence = dict[Part, int]


class Respelling(NamedTuple):
    rare: str
    usual: str
    level: int | None  # Which column of regions. None for an indicator.
    parts: list[Part]  # Those that have the rare spelling.


def respellings_in(rows: Rows) -> Iterator[Respelling]:
    in_order = sorted(filter(None, set(rows.periods)), key=lambda each: each.last)
    bits = {each: 1 << n for n, each in enumerate(in_order)}
    present: dict[Part, int] = defaultdict(int)
    for part, indicator, period in zip(rows.parts, rows.indicators, rows.periods, strict=False):
        present[part + indicator] |= bits[period] if period else 0
    for at in range(len(next(iter(present), ()))):
        levels = len(rows.parts[0])
        names: dict[str, Presence] = defaultdict(dict)
        for labels, own in present.items():
            names[labels[at]][(*labels[:at], "", *labels[at + 1 :])] = own
        for pair in (*_alike(list(names)), *_annotated(names if at >= levels else ())):
            rare, usual = sorted(pair, key=lambda name: _standing(name, names[name], at < levels))
            if _take_turns(names[rare], names[usual], must_meet=at < levels):
                own_parts = [each[:levels] for each in present if each[at] == rare]
                yield Respelling(rare, usual, at if at < levels else None, own_parts)


def _standing(name: str, presence: Presence, is_region: bool) -> tuple[int, int]:
    unknown = 0 if is_region else len(meaning_of(name).unknown)
    return -unknown, sum(each.bit_count() for each in presence.values())


def _take_turns(one: Presence, other: Presence, *, must_meet: bool) -> bool:
    """Regions often have like names, so one must also begin just where the other stops."""
    pairs = [(own, other.get(labels, 0)) for labels, own in one.items()]
    meet = any((own << 1 | own >> 1) & others for own, others in pairs)
    return not any(own & others for own, others in pairs) and (meet or not must_meet)


def _alike(names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """One slip apart, or the same but for a word such as "county"."""
    words = {name: _words(name) for name in names}
    near: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for name, own in words.items():
        near[own][name] = None
        for n, word in enumerate(own):
            for at in range(len(word) if len(word) >= _SHORTEST_WORD and word.isalpha() else 0):
                near[*own[:n], word[:at] + word[at + 1 :], *own[n + 1 :]][name] = None
    pairs = dict.fromkeys(pair for each in near.values() for pair in combinations(each, 2))
    for one, other in pairs:
        if words[one] and all(map(_is_slip, words[one], words[other])):
            yield one, other


def _annotated(indicators: Iterable[str]) -> Iterator[tuple[str, str]]:
    """A series, and the same with words that are not known, as in "SARI cases (revised)"."""
    meanings = {name: meaning_of(name) for name in indicators if meaning_of(name).series}
    for plain in (name for name, each in meanings.items() if not each.unknown):
        longer = (name for name, each in meanings.items() if each.unknown and plain in name)
        yield from ((name, plain) for name in longer)


def _words(name: str) -> tuple[str, ...]:
    words = map(simplify, re.findall(r"\w+|[<>+≤≥]", name))
    return tuple(word for word in words if meaning_of(word).topics != {"region"})


def _is_slip(one: str, other: str) -> bool:
    """A letter that is added, changed or out of place. East and West differ by more."""
    if meaning_of(one).topics and meaning_of(other).topics:
        return meaning_of(one).topics == meaning_of(other).topics
    changed = sum(a != b for a, b in zip(one, other, strict=False))
    return len(one) != len(other) or changed <= 1 or sorted(one) == sorted(other)
