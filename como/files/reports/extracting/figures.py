"""One country's figures from a table of any shape, each with its period, its part and its cell."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache, cached_property, partial
from itertools import chain, compress

from como.countries import find_country
from como.files.reading.cells import BadCell
from como.files.reports.choices import FIGURES, Guesses
from como.files.reports.extracting.amounts import Fault, Figure, Measure, Part, amounts_of
from como.files.reports.extracting.countries import choose_country, rows_of_country
from como.files.reports.extracting.line_lists import counted_rows
from como.files.reports.extracting.respellings import Respelling, respellings_in
from como.files.reports.extracting.row_periods import periods_of_rows, sound_periods
from como.files.reports.extracting.rows import Rows, labels_in
from como.files.reports.opening.dhis2 import is_pivoted
from como.files.reports.opening.frames import Column, Frame, Texts, texts_in
from como.files.reports.opening.sources import Lines
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import Period
from como.i18n import wording

_EVERY_PERIOD = Period(date.max)  # Of a row whose dates run across.


def figures_of(frame: Frame, guesses: Guesses) -> "Figures":
    source, choices = frame.source, guesses.choices
    columns, wanted = rows_of_country(frame, guesses)
    places = _places_across(frame, guesses)
    below, country = source.filled(frame.header[0]), (tuple(c.at for c in columns), wanted)

    def extracted() -> tuple[Figures, Guesses]:
        own = (line for line in below if not columns or texts_in(line, columns) in wanted)
        lines = source.kept("lines", (frame.header[0], *country), lambda: Lines(own))
        guesses.progress(0.3)
        return Figures(frame, lines, places, record := guesses.apart()), record

    roles = [(each.role, each is frame.version, places.get(each)) for each in frame.columns]
    dates = {part: each.at for part, each in frame.when.items()}, choices.date_order, choices.weeks
    shape = frame.shape, choices.shape == "groups"
    inputs = shape, roles, dates, country, choices.same_as, wording()
    figures, record = source.kept("figures", inputs, extracted)
    guesses.include(record)
    return figures


def _places_across(frame: Frame, guesses: Guesses) -> dict[Column, Part]:
    """The columns of figures. They may be regions, or countries of which one is taken."""
    columns = frame.having(FIGURES)
    if frame.shape != "places":
        return dict.fromkeys(columns, ())
    if 2 * sum(len(c.name) > 2 and bool(find_country(c.name)) for c in columns) <= len(columns):
        return {each: (each.name,) for each in columns}
    chosen = choose_country([(each.name,) for each in columns], guesses)
    return {each: () for each in columns if (each.name,) in chosen}


class Figures:
    def __init__(
        self, frame: Frame, lines: Lines, places: Mapping[Column, Part], guesses: Guesses
    ) -> None:
        regions = frame.having("region")
        self._frame, self._places = frame, places
        is_grid = frame.shape in ("places", "days") or is_pivoted(frame.headings)
        adds_rows = guesses.choices.shape == "groups"
        # For measures, a unit and a decimal mark.
        self.amounts = cache(partial(amounts_of, is_grid=is_grid, adds_rows=adds_rows))
        self._across: dict[Column, Period] = {}
        self.faults: list[Fault] = []  # In the rows' dates.
        # The names of the columns of regions and groups. Places across have an empty one.
        self.levels = [each.name for each in regions] + [""] * any(places.values())
        self.rows = rows = Rows(lines, labels_in(regions, lines, guesses), [], [])
        if (text := frame.source.text) and frame.header[0]:
            for number, texts in lines:
                text.check_width(number, texts, len(frame.columns), guesses)
        if frame.shape == "cases":
            self.measures = counted_rows(frame, rows, guesses)
            are_reports: Iterable[object] = (re.search(r"\d", "".join(t)) for t in lines.texts)
        else:
            self._read_rows(guesses)
            self.measures = list(self._measures())
            are_reports = rows.periods
        seen = chain(compress(rows.parts, are_reports), (each.part for each in self.faults))
        across = dict.fromkeys(places.values()) or [()]
        self.parts = [part + place for part in dict.fromkeys(seen) for place in across]
        self.periods = {*self._across.values(), *filter(None, rows.periods)} - {_EVERY_PERIOD}

    def _read_rows(self, guesses: Guesses) -> None:
        frame, rows, lines = self._frame, self.rows, self.rows.lines
        rows.indicators = labels_in(frame.having("indicator"), lines, guesses)
        if frame.shape == "days":
            dates = {each: {"date": each.cell(frame.header)} for each in self._places}
            self._across = sound_periods(dates, "", guesses)
            self._places = dict.fromkeys(self._across, ())
            rows.periods = [_EVERY_PERIOD for _line in lines]
            rows.merge_down()
            return
        dated = periods_of_rows(frame, lines, guesses)
        guesses.progress(0.45)
        rows.periods = [each if isinstance(each, Period) else None for each in dated]
        rows.drop_subtotals(guesses)
        rows.refuse_wrong_years(guesses)
        rows.merge_down()
        if frame.version:
            rows.drop_old_versions(frame.version, guesses)
        first: dict[tuple[Part, str], Fault] = {}
        for line, part, bad in zip(lines, rows.parts, dated, strict=True):
            if isinstance(bad, BadCell) and (key := (part, bad.fix or bad.cause)) not in first:
                first[key] = Fault(part, bad.at(next(iter(frame.when.values())).cell(line)))
        self.faults = list(first.values())
        guesses.adopt(each.problem for each in self.faults if each.problem.fix)

    def _measures(self) -> Iterator[Measure]:
        indicators, columns = self._frame.having("indicator"), list(self._places)
        rows_of: dict[Texts, array[int]] = defaultdict(lambda: array("I"))
        for n, labels in compress(enumerate(self.rows.indicators), self.rows.periods):
            rows_of[labels].append(n)
        if self._frame.shape == "series" and not indicators:
            yield from (Measure(c.name, c.at, partial(self._of, rows_of[()], c)) for c in columns)
            return
        for labels, own in rows_of.items():
            name = " ".join(map(_indicator, indicators, labels))
            if self._frame.shape != "series":
                yield Measure(name, None, partial(self._of, own, *columns), labels)
            for each in columns if self._frame.shape == "series" else ():
                yield Measure(f"{name}: {each.name}", None, partial(self._of, own, each), labels)

    def _of(self, rows: Sequence[int], *columns: Column) -> Iterator[Figure]:
        lines, parts, periods = self.rows.lines, self.rows.parts, self.rows.periods
        for column in columns:
            period, place = self._across.get(column), self._places[column]
            cells = column.cells_in((lines.numbers[n], lines.texts[n]) for n in rows)
            for n, cell in zip(rows, cells, strict=True):
                if own := period or periods[n]:
                    yield own, parts[n] + place, cell, lines.numbers[n]

    @cached_property
    def respellings(self) -> list[Respelling]:
        return list(respellings_in(self.rows))


def _indicator(column: Column, label: str) -> str:
    """Under the heading "dose", a 1 is "dose 1"."""
    is_number = column.meaning.asks_which_dose and not meaning_of(label).series
    return f"{column.heading} {label}" if is_number else label
