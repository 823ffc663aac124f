"""What a heading says about its column, word by word."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from como.countries import simplify
from como.files.reports.words import vocabulary
from como.files.reports.words.vocabulary import VACCINATION

_EVERY = {"day": "filler", "week": "weekly", "month": "monthly"}
_DESCRIBING = {
    *("cases", "deaths", "tests", "seroprevalence", "admissions", "hospital", "ward", "icu"),
    *("syndrome", "influenza", "sex", "origin", "rest", "filler"),
    *("new", "weekly", "monthly", "cumulative", "total", "level"),
    *VACCINATION,
    *("first_dose", "second_dose", "fully", "at_least", "people", "given", "received"),
}


def _simple(word: str) -> str:
    simple = simplify(word)
    return simple[2:] if simple.startswith("ال") and len(simple) > 4 else simple


@cache
def _vocabulary(of_doses: bool) -> tuple[dict[str, set[str]], list[tuple[str, str]]]:
    whole, beginnings = defaultdict(set), []
    tables = (VACCINATION, vocabulary.DOSE_WORDS) if of_doses else (vocabulary.WORDS,)
    for topic, words in (each for table in tables for each in table.items()):
        for word in words.split():
            if word.endswith("*"):
                beginnings.append((_simple(word), topic))
            else:
                whole[_simple(word)].add(topic)
    return dict(whole), beginnings


def _topics(word: str, of_doses: bool = False) -> set[str]:
    whole, beginnings = _vocabulary(of_doses)
    if word in whole:
        return whole[word]
    if begun := {topic for start, topic in beginnings if word.startswith(start)}:
        return begun
    stem = word.rstrip("0123456789")
    return whole[stem] if "group" in whole.get(stem, ()) else set()


def _halves(word: str) -> list[str] | None:
    """Two words written as one, as in NEWCASES or "hospitaladmissions"."""
    whole, _beginnings = _vocabulary(False)
    for at in () if word in whole else range(3, min(len(word), 24) - 2):
        first, second = word[:at], word[at:]
        if second in whole and (first in whole or (len(second) > 3 and _topics(first))):
            return [first, second]
    return None


def _words(heading: str) -> list[str]:
    words = []
    for token in re.split(r"[\s_./:;,()\[\]'’#+*-]+", heading[:200]):
        spaced = re.sub(r"(?<=[a-zà-ÿ])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", token)
        spaced = re.sub("(?i)vaccinés?(?![a-z])", "vaccinated", spaced)  # Not "vaccines".
        pieces = [half for own in map(_simple, spaced.split()) for half in _halves(own) or [own]]
        words += pieces if all(map(_topics, pieces)) else _halves(_simple(token)) or pieces
    return list(filter(None, words))


class Meaning(NamedTuple):
    topics: frozenset[str]
    other_words: int  # Those that do not describe a series. The fewer, the better the fit.
    is_derived: bool  # A rate, an average or a ratio.
    unknown: tuple[str, ...]  # The words that are not in the vocabulary.

    def has(self, *topics: str) -> bool:
        return not self.topics.isdisjoint(topics)

    @property
    def named_series(self) -> str | None:
        """Also where the column is not that series itself, as in "date of death"."""
        if self.has(*VACCINATION):
            return self._named_doses
        arrives = self.has("admissions", "cumulative", "new") and not self.has("level")
        if self.has("seroprevalence"):
            return "seroprevalence"
        if self.has("deaths"):
            return "deaths"
        if self.has("icu"):
            return None if arrives else "in_icu"
        if self.has("hospital", "ward", "admissions"):
            return "admissions" if arrives else "on_wards" if self.has("ward") else "in_hospital"
        return "cases" if self.has("cases") else "tests" if self.has("tests") else None

    @property
    def _named_doses(self) -> str | None:
        is_first, is_second = self.has("first_dose", "at_least"), self.has("second_dose", "fully")
        if self.has("booster", "status"):
            return None
        if is_first != is_second:
            return "first_doses" if is_first else "second_doses"
        if not is_first and self.has("partly", "vaccinated", "people"):
            return "first_doses"
        return "all_doses" if self.has("dose", "given", "new", "total", "cumulative") else None

    @property
    def series(self) -> str | None:
        series = self.named_series
        is_something_else = self.is_derived or self.has("other", "date")
        return None if is_something_else and series != "seroprevalence" else series

    @property
    def when(self) -> str | None:
        """Which part of a date it holds."""
        if self.named_series or self.is_derived:
            return "date" if self.has("date") else None
        return next(filter(self.has, ("week", "date", "day", "month", "year")), None)

    @property
    def asks_which_dose(self) -> bool:
        return self.topics - {"filler", "vaccine"} == {"dose"}

    @property
    def is_bare(self) -> bool:
        """Such as "value" or "total": it does not say what is counted."""
        return not self.unknown and self.topics <= {"filler", "new", "total", "cumulative"}

    @property
    def key(self) -> str | None:
        """The role of a column that says which place or indicator a row is about."""
        if self.named_series or self.when or self.has("other"):
            return None
        if self.has("country"):
            return "region" if self.has("abroad") else "country"
        if self.has("region", "group", "status"):
            return "region"
        return "indicator" if self.has("indicator") else None


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    words = _rephrased(_words(heading), vocabulary.PHRASES)
    each = [_topics(word) for word in words]
    if len(words) > 1 and len(words[-1]) == 1 and words[-1] != "n":  # As in "Cases A".
        each[-1] = set()
    meaning = _meaning(heading, words, each)
    # "Deaths after dose 2" are deaths, if anything.
    return meaning if meaning.named_series else _meaning_of_doses(heading, words) or meaning


def _rephrased(words: list[str], phrases: dict[str, str]) -> list[str]:
    text = " ".join(words)
    for phrase, meant in phrases.items():
        text = re.sub(phrase, meant, text)
    return text.split()


def _meaning_of_doses(heading: str, words: list[str]) -> Meaning | None:
    words = _rephrased(words, vocabulary.DOSE_PHRASES)
    meaning = _meaning(heading, words, [_topics(word, True) or _topics(word) for word in words])
    if not meaning.has(*VACCINATION):
        return None
    topics = set(meaning.topics)
    whose = ("people", "vaccinated", "first_dose", "second_dose", "at_least", "fully", "partly")
    is_supply = meaning.has("received") and not meaning.has(*whose)
    if is_supply or meaning.has("not"):
        topics.add("other")
    is_a_state = meaning.has("fully", "at_least") or {"people", "vaccinated"} <= topics
    if is_a_state and not meaning.has("new", "weekly", "monthly"):  # As "people vaccinated" is.
        topics.add("total")
    return meaning._replace(topics=frozenset(topics))


def _meaning(heading: str, words: list[str], each: list[set[str]]) -> Meaning:
    is_derived = "%" in heading or any("derived" in topics for topics in each)
    for at, topics in enumerate(each):
        following = each[at + 1] if at + 1 < len(each) else set()
        if "per" in topics and following & _EVERY.keys():
            each[at : at + 2] = {"new"}, {_EVERY[min(following & _EVERY.keys())]}
        elif "per" in topics and words[at] != "на":
            is_derived |= not following & {"region", "group"}
        elif re.fullmatch(r"(7|14|28)(d|j|days?)?", words[at]):  # Summed over several days.
            are_ages = 0 < at == len(words) - 1 and (words[at - 1] + words[at]).isdigit()
            is_derived |= not are_ages
    topics = set().union(*each)
    is_now = not {"current", "currently"}.isdisjoint(words) and "cumulative" not in topics
    are_patients = "patients" in words and topics.isdisjoint({"admissions", "cumulative"})
    if is_now and "cases" in topics and topics.isdisjoint({"hospital", "ward", "icu"}):
        topics.add("other")  # Active cases.
    if "new" in words:
        topics.discard("level")
    elif is_now or are_patients:
        topics.add("level")
    if {"seropositive", "seropositives"} & set(words) and not is_derived:  # People, not a share.
        topics = topics - {"seroprevalence"} | {"other"}
    # "Deaths in hospital" and "PCR positive" may be only some of them.
    narrowing = {"method", *(("hospital", "ward", "icu") if "deaths" in topics else ())}
    other_words = sum(not own & _DESCRIBING or bool(own & narrowing) for own in each)
    unknown = tuple(word for word, own in zip(words, each, strict=True) if not own)
    return Meaning(frozenset(topics), other_words, is_derived, unknown)
