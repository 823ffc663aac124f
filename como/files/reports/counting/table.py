"""A file's figures for all its regions, read once; and those of the chosen ones."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import cached_property
from statistics import median_low

from como.files.reports.choices import Guesses
from como.files.reports.counting.measures import Taken
from como.files.reports.counting.running_totals import are_totals_of
from como.files.reports.counting.trend import Trend
from como.files.reports.extracting.amounts import MOST_REPEATS, Amounts, ByDay, Fault, Measure
from como.files.reports.extracting.figures import Figures
from como.files.reports.extracting.regions import Regions
from como.files.reports.opening.frames import Frame
from como.files.reports.words.headings import meaning_of
from como.i18n import _
from como.project.reports import Report
from como.project.series import COUNTED, DOSES, READ_LABELS
from como.project.units import Unit

SMALL = 10  # Beside a smaller count, a zero is plausible.


class Table:
    def __init__(
        self, frame: Frame, figures: Figures, taken: Mapping[str, Taken], guesses: Guesses
    ) -> None:
        self.frame, self.figures, self.taken = frame, figures, taken
        self.doses = [name for name in taken if name in DOSES]
        self.observed = [name for name in taken if name not in DOSES]
        self.is_list, self._mark = frame.shape == "cases", guesses.choices.decimal_mark
        self.amounts = {name: self.read(each.measures, name) for name, each in taken.items()}
        self.regions = Regions(frame, figures, [e.by_part for e in self.amounts.values()], guesses)
        self._falls: dict[str, bool] = {}

    def read(self, measures: Sequence[Measure], series: str) -> Amounts:
        unit = Unit.PERCENT if series == "seroprevalence" else Unit.PEOPLE
        return self.figures.amounts(tuple(measures), unit, self._mark)

    def falls_in_a_region(self, series: str) -> bool:
        """A row for the unassigned falls in running totals too, so it must be of some size."""
        amounts = self.amounts[series]
        if series not in self._falls and len(amounts.by_part) > 1:
            usual = median_low(sum(each.values()) for each in amounts.values.values())
            self._falls[series] = any(
                4 * sum(each.values()) >= usual and Trend(each.values()).clearly_falls()
                for part, each in amounts.values.items()
                if all(part) and not any(meaning_of(n).has("rest", "other") for n in part[:-1])
            )
        return self._falls.get(series, False)

    @cached_property
    def has_zeros(self) -> bool:
        counts = (each for own in self.amounts.values() for each in own.values.values())
        return self.is_list or any(0 in each.values() for each in counts)

    @cached_property
    def omits_zeros(self) -> bool:
        """Ones and twos by age or sex, where most groups have no row on most days."""
        if self.has_zeros or len(self.regions.places) == len(self.regions.levels):
            return False
        return all(
            2 * sum(map(len, each.values.values())) < len(each.values) * len(each.days_covered)
            and each.median <= 2
            for each in self.amounts.values()
        )

    def tell_of_faults(self, faults: Iterable[Fault], guesses: Guesses) -> None:
        """Those in rows that are not chosen do not matter."""
        named, first = self.regions.named(guesses.choices.region), dict[str, Fault]()
        for each in (each for each in faults if self.regions.holds(each.part, named)):
            first.setdefault(each.problem.cause, each)
        guesses.adopt(each.problem for each in first.values() if not each.is_repeat)
        guesses.adopt([each.problem for each in first.values() if each.is_repeat][:MOST_REPEATS])


class Counted:
    """One series of the chosen regions: its figures, and what is then made of them."""

    kind = ""  # Of count. A level has none.
    basis = ""  # Of the kind: "choice", "file", or a "guess" that the file does not bear out.
    reports: Sequence[Report] = ()

    def __init__(self, name: str, table: Table, guesses: Guesses) -> None:
        self.name, self.label, self.taken = name, _(READ_LABELS[name]), table.taken[name]
        self.column, self.meaning = self.taken.measures[0].name, meaning_of(self.taken.heading)
        self.guesses = guesses.at(f"{guesses.place}, {self.label}")  # For messages about it alone.
        every, regions = table.amounts[name], table.regions
        named = regions.named(guesses.choices.region)
        table.tell_of_faults(every.faults, guesses)
        values = every.by_part or table.read(self.taken.totals[-1:], name).by_part
        self.parts = regions.parts_to_add(values, guesses)
        self.amounts = own = every.of(self.parts)
        blanks = (days for part, days in every.blanks.items() if regions.holds(part, named))
        self.blank_days = set[date]().union(*blanks)
        # The running total that the counts bear out is only evidence, so its faults do not matter.
        beside = (table.read([each], name).of(self.parts) for each in reversed(self.taken.totals))
        sums = filter(None, (each.summed(carried=True) for each in beside))
        self.totals: ByDay = next((each for each in sums if are_totals_of(each, own.summed())), {})
        # A region with no deaths has no row of them, where the other regions have few.
        is_new = name in COUNTED and not self.meaning.has("cumulative", "total")
        has_any = bool(own.values or self.totals or table.is_list)
        self.has_figures = has_any or (is_new and bool(every.values) and every.median < SMALL)
        if table.is_list:  # A part without a row has a zero.
            counts = dict.fromkeys(own.days_covered, 0.0) | own.summed()
            self.amounts = Amounts({(): counts}, own.days_covered)
        # One part shows best whether a series ever falls, since no missing row disturbs it.
        self.largest = max(self.amounts.values.values(), key=lambda e: sum(e.values()), default={})
        self.trend = Trend(self.largest.values())
