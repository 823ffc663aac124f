"""The regions and groups of a whole file, and which of them the choices name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from como.countries import Country, simplify
from como.files.reports.choices import ALL, PARTS, TOGETHER, Choices
from como.files.reports.extracting.places import Part, Values, added, stands_alone, wholes_among
from como.files.reports.extracting.subtotals import subtotals_among
from como.files.reports.words.place_names import are_geographic, is_same_place, name_among


@dataclass(frozen=True)
class Regions:
    levels: Sequence[str]  # The names of their columns.
    parts: Sequence[Part]  # Of every row, in the file's order.
    values: Values  # Of the fullest series, which shows best which rows are totals.
    country: Country | None
    _subtotals: dict[str, list[str]] = field(default_factory=dict)

    @cached_property
    def names(self) -> dict[str, list[str]]:
        return {
            level: list(dict.fromkeys(part[at] for part in self.parts))
            for at, level in enumerate(self.levels)
        }

    @cached_property
    def places(self) -> dict[str, list[str]]:
        """For each geographic column, its names without totals and the country itself."""
        return {
            level: [name for name in names if name not in wholes]
            for at, (level, names) in enumerate(self.names.items())
            if are_geographic(level, names)
            for wholes in [wholes_among(names, self.values, at, self.country)]
        }

    def subtotals(self, level: str) -> list[str]:
        """The names in one column that equal the sum of some others, though not so named."""
        if level not in self._subtotals:
            at, units = self.levels.index(level), dict[str, Mapping[date, float]]()
            for part, by_day in self.values.items():
                units[part[at]] = added(units[part[at]], by_day) if part[at] in units else by_day
            names = filter(stands_alone, self.places.get(level, units))
            self._subtotals[level] = subtotals_among({n: units[n] for n in names if n in units})
        return self._subtotals[level]

    def answers(self, choice: str | Mapping[str, str] | None) -> dict[str, str]:
        """One name alone is looked for in every column, and the other columns are added up."""
        if not isinstance(choice, str):
            given = {simplify(level): name for level, name in (choice or {}).items()}
            return {each: given[simplify(each)] for each in self.levels if simplify(each) in given}
        if choice.casefold() in TOGETHER:
            return dict.fromkeys(self.levels, choice.casefold())
        having = [level for level in self.levels if self._spelt(level, choice) is not None]
        own = (having or self.levels)[:1]
        return {level: choice if level in own else ALL for level in self.levels}

    def _spelt(self, level: str, name: str) -> str | None:
        if name in self.names[level]:
            return name
        return next((n for n in self.names[level] if n and simplify(n) == simplify(name)), None)

    def named(self, choice: str | Mapping[str, str] | None) -> dict[str, str]:
        """By column, the names that the file has, as it spells them."""
        answers = self.answers(choice).items()
        spelt = {
            level: self._spelt(level, name) for level, name in answers if name not in (ALL, PARTS)
        }
        return {level: name for level, name in spelt.items() if name}

    def holds(self, part: Part, named: Mapping[str, str]) -> bool:
        return all(
            named.get(level, name) == name for level, name in zip(self.levels, part, strict=False)
        )

    def chosen(self, choice: str | Mapping[str, str] | None, place: str | None) -> str | None:
        """The smallest geographic region that all the chosen rows are from."""
        named = self.named(choice)
        regions = [
            name
            for level, places in self.places.items()
            if (name := named.get(level) or self._only(level))
            and (name in places or (place and is_same_place(name, place)))
        ]
        own = [name for name in regions if place and is_same_place(name, place)]
        is_narrower = any(name in named.values() for name in regions[len(own) :])
        return next(reversed(regions if is_narrower or not own else own), None)

    def _only(self, level: str) -> str | None:
        return self.names[level][0] if len(self.names[level]) == 1 else None

    def with_own(self, place: str | None, choices: Choices, given: Choices) -> Choices:
        """The project's place comes before a remembered region, but not before a given one."""
        if isinstance(given.region, str) or self.places.keys() & self.answers(given.region).keys():
            return choices
        for level in self.places:
            if name := name_among(place, self.names[level]):
                if self.named(choices.region) == {level: name}:
                    return choices
                own = dict.fromkeys(self.places, ALL) | {level: name}
                return choices.model_copy(update={"region": self.answers(choices.region) | own})
        return choices
