"""A file's figures for all its regions, read once; and the reports of the chosen ones."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median_low
from typing import NamedTuple

from como.countries import Country
from como.files.reports.choices import Choices, Guesses
from como.files.reports.counting.absent import SMALL
from como.files.reports.counting.counts import are_totals_of, clearly_falls
from como.files.reports.counting.found import Context, Found
from como.files.reports.counting.kinds import Kind, kinds_of
from como.files.reports.counting.measures import Taken
from como.files.reports.counting.series import reports_in, tell_of_no_figures
from como.files.reports.extracting.amounts import MOST_REPEATS, Amounts, ByDay
from como.files.reports.extracting.figures import Figures
from como.files.reports.extracting.measure import Fault, Measure
from como.files.reports.extracting.places import Part, choose_parts
from como.files.reports.extracting.regions import Regions
from como.files.reports.extracting.rows import refuse_other_dates
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.frames import Frame
from como.files.reports.words.headings import meaning_of
from como.project.reports import Report
from como.project.series import COUNTED, DOSES


class Counted(NamedTuple):
    """Some series of the chosen regions, and how they came about."""

    reports: dict[str, list[Report]]
    found: dict[str, Found]
    kinds: dict[str, Kind]
    parts: dict[str, set[Part]]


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
        return {name: self.read(each.measures, name) for name, each in self.taken.items()}

    def read(self, measures: Sequence[Measure], series: str) -> Amounts:
        return self.figures.amounts(measures, series, self.choices.decimal_mark)

    @cached_property
    def left_out(self) -> list[Measure]:
        taken = {each.name for own in self.taken.values() for each in own.measures}
        return [each for each in self.figures.measures if each.name not in taken]

    @cached_property
    def _falling(self) -> set[str]:
        """The series in which a region falls. A row for the unassigned falls in running totals too,
        so it must be a region of some size."""
        falling = set()
        for series, amounts in self._amounts.items():
            sizes = {part: sum(each.values()) for part, each in amounts.values.items()}
            if any(
                4 * size >= usual
                and all(part)
                and not any(meaning_of(name).has("rest", "other") for name in part[:-1])
                and clearly_falls(amounts.values[part])
                for usual in [median_low(sizes.values() or [0])]
                for part, size in sizes.items()
            ):
                falling.add(series)
        return falling

    @cached_property
    def regions(self) -> Regions:
        values = [each.by_part for each in self._amounts.values()]
        fullest = max(values, key=lambda each: sum(map(len, each.values())), default={})
        return Regions(self.figures.levels, self.figures.parts, fullest, self.country)

    @cached_property
    def _has_zeros(self) -> bool:
        counts = (each for own in self._amounts.values() for each in own.values.values())
        return self.layout.shape == "cases" or any(0 in each.values() for each in counts)

    @cached_property
    def _omits_zeros(self) -> bool:
        """Ones and twos by age or sex, where most groups have no row on most days."""
        has_groups = len(self.regions.places) < len(self.regions.levels)
        return (
            has_groups
            and not self._has_zeros
            and all(
                2 * sum(map(len, each.values.values())) < len(each.values) * len(each.days_covered)
                and (each.median or 0) <= 2
                for each in self._amounts.values()
            )
        )

    def counted(self, series: Iterable[str], given: Choices, guesses: Guesses) -> Counted:
        """Of the rows that `guesses.choices` choose. Faults in other rows do not matter."""
        layout, frame = self.layout, self.layout.frame
        taken = {name: self.taken[name] for name in series}
        used = (each.column for own in taken.values() for each in own.measures)
        refuse_other_dates(layout, used if layout.shape == "series" else (), guesses)
        found, parts = self._found(taken, guesses)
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
            self._omits_zeros,
        )
        kinds = kinds_of(found, context, guesses)
        reports = reports_in(found, {n: each.value for n, each in kinds.items()}, context, guesses)
        return Counted({name: each for name, each in reports.items() if each}, found, kinds, parts)

    def tell_of_faults(self, faults: Iterable[Fault], guesses: Guesses) -> None:
        named = self.regions.named(guesses.choices.region)
        own = [each for each in faults if self.regions.holds(each.part, named)]
        first = {each.problem.cause: each for each in reversed(own)}
        own = [each for each in own if first[each.problem.cause] is each]
        guesses.adopt(each.problem for each in own if not each.is_repeat)
        guesses.adopt([each.problem for each in own if each.is_repeat][:MOST_REPEATS])

    def _found(
        self, taken: Mapping[str, Taken], guesses: Guesses
    ) -> tuple[dict[str, Found], dict[str, set[Part]]]:
        layout, regions = self.layout, self.regions
        found, parts, place = {}, {}, layout.frame.source.name
        is_list = layout.shape == "cases"
        unasked = [
            level
            for level in regions.levels
            if layout.is_johns_hopkins or (is_list and not _holds_classes(layout.frame, level))
        ]
        answers = regions.answers(guesses.choices.region) | regions.named(guesses.choices.region)
        named = regions.named(answers)
        for series, own in taken.items():
            amounts = self._amounts[series]
            self.tell_of_faults(amounts.faults, guesses)
            values = amounts.by_part or self.read(own.totals[-1:], series).by_part
            parts[series] = choose_parts(
                values,
                regions.names,
                answers,
                place,
                guesses,
                unasked,
                regions.subtotals,
                has_totals=not is_list,
            )
            chosen = amounts.of(parts[series], lambda part: regions.holds(part, named))
            totals = self._totals(series, chosen, parts[series])
            if (
                chosen.values
                or totals
                or is_list
                or _may_be_all_zeros(series, own.heading, amounts)
            ):
                falls = len(amounts.by_part) > 1 and series in self._falling
                found[series] = Found(
                    own.heading, chosen.as_one() if is_list else chosen, totals, falls
                )
            else:
                tell_of_no_figures(series, place, guesses)
        return found, parts

    def _totals(self, series: str, counts: Amounts, parts: set[Part]) -> ByDay:
        """The running total that the counts bear out. It is only evidence, so its own faults do not
        matter."""
        for measure in reversed(self.taken[series].totals):
            totals = self.read([measure], series).of(parts).summed(carried=True)
            if totals and are_totals_of(totals, counts.summed(carried=False)):
                return totals
        return {}


def _may_be_all_zeros(series: str, heading: str, amounts: Amounts) -> bool:
    """A region with no deaths has no row of them, where the other regions have few."""
    is_new = series in COUNTED and not meaning_of(heading).has("cumulative", "total")
    return is_new and amounts.median is not None and amounts.median < SMALL


def _holds_classes(frame: Frame, name: str) -> bool:
    """Such as confirmed and discarded, where not every row is a case."""
    cells = frame.cells(frame.names.index(name))
    return meaning_of(name).has("status") or any(
        meaning_of(c.text).series == "cases" for c in cells
    )
