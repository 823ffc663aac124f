"""The regions and groups of a whole file, and which of them the choices name."""

import re
from collections.abc import Mapping, Sequence

from como.countries import simplify
from como.files.reports.choices import ALL, PARTS, SUM, SUMS, TOGETHER, Choices, Guesses, some
from como.files.reports.extracting import totals
from como.files.reports.extracting.amounts import Part
from como.files.reports.extracting.figures import Figures
from como.files.reports.opening.frames import Column, Frame
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.place_names import are_geographic, is_same_place, name_among
from como.files.reports.words.vocabulary import OF_WHICH
from como.i18n import _


class Regions:
    def __init__(
        self, frame: Frame, figures: Figures, series: Sequence[totals.Values], guesses: Guesses
    ) -> None:
        self.levels, self.parts, self._country = figures.levels, figures.parts, guesses.country
        self.has_totals = frame.shape != "cases"
        # These columns are added up without a question.
        self._unasked = self.levels if frame.is_johns_hopkins else []
        if not self.has_totals:
            self._unasked = [c.name for c in frame.having("region") if not _holds_classes(c)]
        # The fullest series shows best which rows are totals.
        self._values = max(series, key=lambda each: sum(map(len, each.values())), default={})
        self._subtotals: dict[str, list[str]] = {}
        self.names: dict[str, list[str]] = {}
        self.places: dict[str, list[str]] = {}  # Only geographic ones, without totals.
        for at, level in enumerate(self.levels):
            self.names[level] = names = list(dict.fromkeys(part[at] for part in self.parts))
            if are_geographic(level, names):
                self.places[level] = totals.regions_among(names, self._values, at, self._country)

    def subtotals(self, level: str) -> list[str]:
        """The names in one column that equal the sum of some others, though not so named."""
        if level not in self._subtotals:
            units = totals.by_name(self._values, self.levels.index(level))
            names = filter(totals.stands_alone, self.places.get(level, units))
            units = {name: units[name] for name in names if name in units}
            self._subtotals[level] = totals.subtotals_among(units)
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
        answers = [each for each in self.answers(choice).items() if each[1] not in (ALL, PARTS)]
        return {level: spelt for level, name in answers if (spelt := self._spelt(level, name))}

    def holds(self, part: Part, named: Mapping[str, str]) -> bool:
        return all(named.get(self.levels[at], name) == name for at, name in enumerate(part))

    def chosen(self, choice: str | Mapping[str, str] | None, place: str | None) -> str | None:
        """The smallest geographic region that all the chosen rows are from."""
        named = self.named(choice)
        only = {level: names[0] for level, names in self.names.items() if len(names) == 1}
        regions = [
            name
            for level, places in self.places.items()
            if (name := named.get(level) or only.get(level))
            and (name in places or (place and is_same_place(name, place)))
        ]
        own = [name for name in regions if place and is_same_place(name, place)]
        is_narrower = any(name in named.values() for name in regions[len(own) :])
        return next(reversed(regions if is_narrower or not own else own), None)

    def with_own(self, place: str | None, choices: Choices, given: Choices) -> Choices:
        """The project's place comes before a remembered region, but not before a given one."""
        if isinstance(given.region, str) or self.places.keys() & self.answers(given.region).keys():
            return choices
        for level in self.places:
            if name := name_among(place, self.names[level]):
                if self.named(choices.region) == {level: name}:
                    return choices
                own = dict.fromkeys(self.places, ALL) | {level: name}
                return choices.replace(region=self.answers(choices.region) | own)
        return choices

    def parts_to_add(self, values: totals.Values, guesses: Guesses) -> set[Part]:
        """Of one series: one region, or all of them without counting a total twice."""
        answers = self.answers(guesses.choices.region) | self.named(guesses.choices.region)
        for level in self.levels:
            kept = self._narrowed(values, level, answers.get(level), guesses)
            values = {part: each for part, each in values.items() if part in kept}
        return set(values)

    def _narrowed(
        self, values: totals.Values, level: str, answer: str | None, guesses: Guesses
    ) -> set[Part]:
        at, path, kept = self.levels.index(level), ("region", level), set(values)
        names = sorted({part[at] for part in kept})
        if len(names) < 2 and answer in (None, *TOGETHER):
            return kept
        if answer in self.names[level] and answer not in names:  # It has no row of this series.
            names = sorted(self.names[level])
        labels, named = {each: each for each in names if each}, answer if answer in names else None
        whole, has_total, suspect = totals.Whole(kept)
        if named:
            whole = {part for part in kept if part[at] == named}
        elif self.has_totals and kept:
            # Among countries of origin, the project's own is a part like any other.
            country = None if meaning_of(level).has("country") else self._country
            whole, has_total, suspect = totals.whole_of(values, at, country)
        if answer == PARTS:
            whole, suspect = {p for p in whole if p[at] not in self.subtotals(level)}, None
        offered, cause = [ALL, *labels], ""
        if not named and answer not in (None, *TOGETHER):
            cause = _("“{name}” is not among the table's regions or groups: {names}")
        elif suspect and answer in (None, ALL):
            cause = _("“{total}” equals all the others together, so it may be their total.")
            offered = [suspect, SUM]
        elif answer is None and not has_total and level not in self._unasked:
            cause = _("The table holds {count} regions or groups: {names}")
        if cause:
            about = {"name": answer, "total": suspect, "count": len(names), "names": some(names)}
            guesses.ask(path, offered, cause, _("Choose one, or the sum."), **about)
        if not named and whole != kept:
            _tell_doubles(level, {p[at] for p in whole}, {p[at] for p in kept - whole}, guesses)
        together = SUM if suspect or answer == SUM else ALL
        labels = {together: _(SUMS[SUM])} | labels
        if answer == PARTS:
            together, labels = PARTS, {PARTS: _(SUMS[PARTS])} | labels
        if earlier := guesses.decisions.get(path):  # Another series may have more.
            labels = dict(earlier.answers) | labels
        guesses.settle(path, level or _("Region or group"), named or together, labels)
        return whole


def _holds_classes(column: Column) -> bool:
    """Such as confirmed and discarded, where not every row is a case."""
    return column.meaning.has("status") or "cases" in (meaning_of(t).series for t in column.texts)


def _tell_doubles(level: str, used: set[str], left: set[str], guesses: Guesses) -> None:
    within = [name for name in left if re.match(OF_WHICH, name.casefold())]
    if used == {""}:
        cause = _("The rows without a “{column}” are taken as the total.")
    elif within:
        cause = _("These are parts of other rows: {names}")
    elif len(used) == 1:
        cause = _("“{name}” is taken as the total.")
    else:
        cause = _("These are totals of other rows: {names}")
    about = {"column": level, "name": min(used, default=""), "names": some(sorted(within or left))}
    guesses.tell(cause, _("Nothing is counted twice."), **about)
