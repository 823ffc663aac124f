"""A file's figures for all its regions, read once; and the reports of the chosen ones."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import median_low

from como.countries import Country
from como.files.reports.choices import Choices, Guesses
from como.files.reports.counting.absent import SMALL
from como.files.reports.counting.measures import Taken, is_johns_hopkins
from como.files.reports.counting.series import Context, Found, reports_in, tell_of_no_figures
from como.files.reports.extracting.amounts import Amounts, amounts_of
from como.files.reports.extracting.figures import Fault, Figures, Measure
from como.files.reports.extracting.places import choose_parts
from como.files.reports.extracting.regions import Regions
from como.files.reports.extracting.rows import refuse_other_dates
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.dhis2 import is_pivoted
from como.files.reports.opening.frames import Frame
from como.files.reports.words.headings import meaning_of
from como.project.reports import Report
from como.project.series import COUNTED, DOSES

_MOST_REPEATS = 3


@dataclass(frozen=True)
class Table:
    layout: Layout
    figures: Figures
    taken: Mapping[str, Taken]
    choices: Choices
    country: Country | None

    @property
    def doses(self) -> list[str]:
        return [name for name in self.taken if name in DOSES]

    @property
    def observed(self) -> list[str]:
        return [name for name in self.taken if name not in DOSES]

    @cached_property
    def _amounts(self) -> dict[str, Amounts]:
        return {name: self._read(each.measures, name) for name, each in self.taken.items()}

    @cached_property
    def _totals(self) -> dict[str, Amounts]:
        """The running total is only evidence, so its own faults do not matter."""
        return {
            name: self._read([each.total_beside] if each.total_beside else [], name)
            for name, each in self.taken.items()
        }

    def _read(self, measures: list[Measure], series: str) -> Amounts:
        layout = self.layout
        is_grid = layout.shape in ("places", "days") or is_pivoted(layout.frame.headings)
        return amounts_of(measures, series, self.choices.decimal_mark, is_grid=is_grid)

    @cached_property
    def regions(self) -> Regions:
        values = [each.by_part for each in self._amounts.values()]
        fullest = max(values, key=lambda each: sum(map(len, each.values())), default={})
        return Regions(self.figures.levels, self.figures.parts, fullest, self.country)

    @cached_property
    def _has_zeros(self) -> bool:
        counts = (each for own in self._amounts.values() for each in own.values.values())
        return self.layout.shape == "cases" or any(0 in each.values() for each in counts)

    def reports(
        self, series: Iterable[str], given: Choices, guesses: Guesses
    ) -> dict[str, list[Report]]:
        """Of the rows that `guesses.choices` choose. Faults in other rows do not matter."""
        layout, frame = self.layout, self.layout.frame
        taken = {name: self.taken[name] for name in series}
        used = (each.column for own in taken.values() for each in own.measures)
        refuse_other_dates(layout, used if layout.shape == "series" else (), guesses)
        found = self._found(taken, guesses)
        heading = " ".join(frame.headings[at] for at in layout.when.values())
        if layout.shape == "days" and meaning_of(frame.headings[0]).when:
            heading = frame.headings[0]
        context = Context(
            frame.source.name,
            heading,
            any(meaning_of(text).when == "week" for text in frame.headings),
            frame.source.has_formats,
            frozenset(() if given.counts else found),
            self.figures.periods,
            self._has_zeros,
        )
        return {name: each for name, each in reports_in(found, context, guesses).items() if each}

    def tell_of_faults(self, faults: Iterable[Fault], guesses: Guesses) -> None:
        named = self.regions.named(guesses.choices.region)
        own = [each for each in faults if self.regions.holds(each.part, named)]
        first = {each.problem.cause: each for each in reversed(own)}
        own = [each for each in own if first[each.problem.cause] is each]
        guesses.adopt(each.problem for each in own if not each.is_repeat)
        guesses.adopt([each.problem for each in own if each.is_repeat][:_MOST_REPEATS])

    def _found(self, taken: Mapping[str, Taken], guesses: Guesses) -> dict[str, Found]:
        layout, regions = self.layout, self.regions
        found, place = {}, layout.frame.source.name
        is_list = layout.shape == "cases"
        unasked = [
            level
            for level in regions.levels
            if is_johns_hopkins(layout) or (is_list and not _holds_classes(layout.frame, level))
        ]
        answers = regions.answers(guesses.choices.region) | regions.named(guesses.choices.region)
        for series, (measures, heading, _beside, is_chosen) in taken.items():
            amounts, totals = self._amounts[series], self._totals[series]
            self.tell_of_faults(amounts.faults, guesses)
            parts = choose_parts(
                amounts.by_part or totals.by_part,
                regions.names,
                answers,
                place,
                guesses,
                unasked,
                has_totals=not is_list,
            )
            own = Found(
                heading,
                amounts.of(parts, lambda part: regions.holds(part, regions.named(answers))),
                totals.of(parts).summed(carried=True),
                None if is_chosen else measures[0].name,
            )
            if own.amounts.values or own.totals or _may_be_all_zeros(series, heading, amounts):
                found[series] = own
            else:
                tell_of_no_figures(series, place, guesses)
        return found


def _may_be_all_zeros(series: str, heading: str, amounts: Amounts) -> bool:
    """A region with no deaths has no row of them, where the other regions have few."""
    counts = [value for each in amounts.values.values() for value in each.values()]
    is_new = series in COUNTED and not meaning_of(heading).has("cumulative", "total")
    return is_new and bool(counts) and median_low(counts) < SMALL


def _holds_classes(frame: Frame, name: str) -> bool:
    """Such as confirmed and discarded, where not every row is a case."""
    cells = frame.cells(frame.names.index(name))
    return meaning_of(name).has("status") or any(
        meaning_of(c.text).series == "cases" for c in cells
    )
