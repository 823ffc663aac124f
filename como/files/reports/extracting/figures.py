"""One country's figures from a table of any shape, each with its period, its part and its cell."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, partial
from itertools import compress, repeat
from typing import cast

from como.countries import find_country
from como.files.reports.choices import FIGURES, Guesses
from como.files.reports.extracting import rows
from como.files.reports.extracting.amounts import Amounts, amounts_of
from como.files.reports.extracting.countries import choose_country, rows_of_country
from como.files.reports.extracting.line_lists import counted_rows
from como.files.reports.extracting.measure import Fault, Figure, Measure
from como.files.reports.extracting.places import Part
from como.files.reports.extracting.respellings import Respelling, respellings_in
from como.files.reports.extracting.row_periods import (
    Dated,
    periods_in_column,
    periods_of_rows,
    read_periods,
    refuse_unread,
)
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.dhis2 import is_pivoted
from como.files.reports.opening.sources import Line, Texts
from como.files.reports.words.periods import Period
from como.i18n import _, format_date, wording
from como.problems import Place
from como.project import Project

_Rows = tuple[list[Line], list[Part], list[Period]]
_EVERY_PERIOD = Period(date.max)  # Of a row whose dates run across.


@dataclass(frozen=True)
class Figures:
    measures: list[Measure]
    levels: list[str]  # The names of the columns of regions and groups; empty for places across.
    lines: list[Line]
    parts: list[Part]  # In the file's order.
    periods: frozenset[Period] = frozenset()
    faults: list[Fault] = field(default_factory=list)  # In the rows' dates.
    is_grid: bool = False  # Then an empty cell is what a missing row is elsewhere.
    rows: tuple[Sequence[Part], Sequence[Texts], Sequence[Period | None]] = ((), (), ())
    adds_rows: bool = False
    _amounts: dict[object, Amounts] = field(default_factory=dict)

    def amounts(self, measures: Sequence[Measure], series: str, mark: str | None) -> Amounts:
        is_percent = series == "seroprevalence"
        key = *(each.name for each in measures), is_percent, mark
        if key not in self._amounts:
            self._amounts[key] = amounts_of(
                measures, is_percent, mark, is_grid=self.is_grid, adds_rows=self.adds_rows
            )
        return self._amounts[key]

    @cached_property
    def respellings(self) -> list[Respelling]:
        return respellings_in(*self.rows)


def figures_of(layout: Layout, project: Project, guesses: Guesses) -> Figures:
    frame, source = layout.frame, layout.frame.source
    country = rows_of_country(layout, project, guesses)
    places: dict[int, Part] = dict.fromkeys(layout.having(FIGURES), ())
    if layout.shape == "places":
        places = _places_across(layout, project, guesses)

    def extracted() -> tuple[Figures, Guesses]:
        own = Guesses(guesses.date_order, choices=guesses.choices, progress=guesses.progress)
        lines = source.where(frame.header[0], *country)
        guesses.progress(0.3)
        if source.cells is None and frame.header[0]:
            _check_widths(lines, len(frame.headings), source.name, own)
        return (_of_list if layout.shape == "cases" else _of_table)(layout, lines, places, own), own

    reading = layout.shape, layout.roles, layout.when, layout.same_as, layout.adds_rows
    inputs = reading, country, places, guesses.date_order, guesses.choices.weeks, wording()
    figures, own = source.kept("figures", inputs, extracted)
    guesses.adopt(own.problems)
    guesses.settings |= own.settings
    return figures


def _of_list(layout: Layout, lines: list[Line], _places: object, guesses: Guesses) -> Figures:
    parts = rows.labels_in(layout, lines, "region")
    every: dict[Part, None] = {}
    for part, line in zip(parts, lines, strict=True):
        if part not in every and any(map(str.isdigit, "".join(line[1]))):
            every[part] = None
    levels = [layout.frame.names[at] for at in layout.having("region")]
    return Figures(counted_rows(layout, lines, parts, guesses), levels, lines, list(every))


def _of_table(
    layout: Layout, lines: list[Line], places: Mapping[int, Part], guesses: Guesses
) -> Figures:
    frame, source, regions = layout.frame, layout.frame.source, layout.having("region")
    across: dict[int, Period | None] = {}
    if layout.shape == "days":
        dated = read_periods(
            [{"date": source.cell(frame.header, at)} for at in places], "", guesses
        )
        refuse_unread(dated, guesses)
        across = dict(zip(places, dated.periods, strict=True))
        dated = Dated([_EVERY_PERIOD] * len(lines), {})
    else:
        dated = periods_of_rows(layout, lines, guesses)
        if not (regions and any(dated.periods)):
            refuse_unread(dated, guesses)
            dated.unread.clear()
    guesses.progress(0.45)
    periods, indicators = dated.periods, rows.labels_in(layout, lines, "indicator")
    parts = rows.merged_down(rows.labels_in(layout, lines, "region"), indicators, periods)
    if layout.version is not None:
        _drop_old_versions(
            layout, lines, list(zip(parts, indicators, strict=True)), periods, guesses
        )
    first_unread = {(parts[n], each.cause): n for n, each in reversed(dated.unread.items())}
    faults = [
        Fault(
            parts[n],
            replace(
                dated.unread[n], place=str(source.cell(lines[n], min(layout.when.values())).place)
            ),
        )
        for n in sorted(first_unread.values())
    ]
    seen = dict.fromkeys([*compress(parts, periods), *(each.part for each in faults)])
    every = [(*part, *place) for part in seen for place in dict.fromkeys(places.values())]
    own_rows = _by_indicator(lines, parts, periods, indicators)

    def figures(labels: Texts, columns: Sequence[int]) -> Iterator[Figure]:
        own_lines, own_parts, own_periods = own_rows.get(labels, ([], [], []))
        for at in (each for each in columns if across.get(each, True)):
            period = across.get(at)
            yield from zip(
                repeat(period) if period else own_periods,
                ((*part, *places[at]) for part in own_parts) if places[at] else own_parts,
                source.cells_in(own_lines, at),
                (line[0] for line in own_lines),
                strict=False,
            )

    if layout.shape != "series":
        measures = [
            Measure(layout.indicator(labels), None, partial(figures, labels, list(places)), labels)
            for labels in own_rows
        ]
    elif layout.having("indicator"):
        measures = [
            Measure(
                f"{layout.indicator(labels)}: {frame.names[at]}",
                None,
                partial(figures, labels, [at]),
                labels,
            )
            for labels in own_rows
            for at in places
        ]
    else:
        measures = [Measure(frame.names[at], at, partial(figures, (), [at])) for at in places]
    return Figures(
        measures,
        [frame.names[at] for at in regions] + [""] * any(places.values()),
        lines,
        every,
        frozenset(filter(None, across.values() if layout.shape == "days" else periods)),
        faults,
        layout.shape in ("places", "days") or is_pivoted(frame.headings),
        (parts, indicators, periods),
        layout.adds_rows,
    )


def _by_indicator(
    lines: list[Line], parts: list[Part], periods: list[Period | None], indicators: list[Texts]
) -> dict[Texts, _Rows]:
    """Only the rows that have a period."""
    if lines and not indicators[0] and all(periods):  # A copy would only take memory.
        return {(): (lines, parts, cast(list[Period], periods))}
    found: dict[Texts, _Rows] = defaultdict(lambda: ([], [], []))
    for line, part, period, labels in zip(lines, parts, periods, indicators, strict=True):
        if period:
            own_lines, own_parts, own_periods = found[labels]
            own_lines.append(line)
            own_parts.append(part)
            own_periods.append(period)
    return found


def _drop_old_versions(
    layout: Layout,
    lines: Sequence[Line],
    labels: Sequence[object],
    periods: list[Period | None],
    guesses: Guesses,
) -> None:
    """Each figure is taken from the last issue of the table that has it."""
    at = layout.version or 0
    versions = periods_in_column(layout, lines, at, Guesses(guesses.date_order)).periods
    if not all(compress(versions, periods)):
        return  # Their order is not known, so the rows are refused as repeats.
    days = [each.last if each else date.min for each in versions]
    latest: dict[object, date] = {}
    for key, day in zip(zip(labels, periods, strict=True), days, strict=True):
        latest[key] = max(day, latest.get(key, day))
    old = [n for n, day in enumerate(days) if periods[n] and day < latest[labels[n], periods[n]]]
    for n in old:
        periods[n] = None
    if old:
        cause = _("The file has several versions of its figures. The last is of {day}.")
        remedy = _("The latest version of each figure is used.")
        guesses.notice(layout.frame.names[at], cause.format(day=format_date(max(days))), remedy)


def _check_widths(lines: Sequence[Line], width: int, name: str, guesses: Guesses) -> None:
    for number, texts in lines:
        if len(texts) > width and any(map(str.strip, texts[width:])):
            cause = _("The row has more values than there are headings.")
            remedy = _("Put quotation marks around any value that holds the separator.")
            guesses.error(Place(name, number), cause, remedy)


def _places_across(layout: Layout, project: Project, guesses: Guesses) -> dict[int, Part]:
    """Countries, of which one is taken; or regions, each of which is a part."""
    names = {at: layout.frame.names[at] for at in layout.having(FIGURES)}
    countries = [name for name in names.values() if len(name) > 2 and find_country(name)]
    if 2 * len(countries) <= len(names):
        return {at: (name,) for at, name in names.items()}
    chosen = choose_country(
        [(name,) for name in names.values()], project, layout.frame.source.name, guesses
    )
    return {at: () for at, name in names.items() if (name,) in chosen}
