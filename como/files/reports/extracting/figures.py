"""One country's figures from a table of any shape, each with its period, its part and its cell."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import partial
from typing import NamedTuple

from como.countries import find_country
from como.files.reading.cells import Cell
from como.files.reports.choices import FIGURES, OPTIONS, Guesses
from como.files.reports.extracting import rows
from como.files.reports.extracting.places import Name, Part, choose_country
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.dhis2 import roles_in_export
from como.files.reports.opening.sources import Line, text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import HALF_YEAR, Period, PeriodReader, dates_in
from como.i18n import _, format_value, ngettext
from como.problems import Place, Problem
from como.project import Project
from como.project.limits import EARLIEST_DATE, LATEST_DATE, MOST_REPORT_DAYS
from como.project.series import READ_AS_COUNTS


class Figure(NamedTuple):
    period: Period
    part: Part
    cell: Cell


class Fault(NamedTuple):
    """An error that matters only if its part is chosen."""

    part: Part
    problem: Problem
    is_repeat: bool = False


class Measure(NamedTuple):
    """A column of figures; or those of one indicator, where each has rows of its own."""

    name: str  # Empty where nothing names it.
    column: int | None
    figures: Callable[[], list[Figure]]


@dataclass(frozen=True)
class Figures:
    measures: list[Measure]
    levels: list[str]  # The names of the columns of regions and groups; empty for places across.
    lines: list[Line]
    parts: list[Part]  # In the file's order.
    periods: frozenset[Period] = frozenset()
    faults: list[Fault] = field(default_factory=list)  # In the rows' dates.


def figures_of(layout: Layout, project: Project, guesses: Guesses) -> Figures:
    frame, source = layout.frame, layout.frame.source
    countries, regions = layout.having("country"), layout.having("region")
    wanted: frozenset[Name] = frozenset({()})
    if countries:
        names = source.distinct(frame.header[0], countries)
        header = tuple(frame.headings[at] for at in countries)
        wanted = choose_country(
            [each for each in names if each != header], project, source.name, guesses, bool(regions)
        )
    lines = source.where(frame.header[0], countries, wanted)
    if source.cells is None and frame.header[0]:
        _check_widths(lines, len(frame.headings), source.name, guesses)
    levels, columns = [frame.names[at] for at in regions], layout.having(FIGURES)
    if layout.shape == "cases":
        measures = _counted_rows(layout, lines, guesses)
        dated = (line for line in lines if any(map(str.isdigit, "".join(line[1]))))
        every = dict.fromkeys(layout.labels(line, regions) for line in dated)
        return Figures(measures, levels, lines, list(every))
    places: dict[int, Part] = dict.fromkeys(columns, ())
    if layout.shape == "places":
        places = _places_across(layout, project, guesses)
        levels += [""] if any(places.values()) else []
    periods, unread = _periods(layout, lines, guesses)
    parts = rows.merged_down(layout, lines, periods)
    if not (regions and periods) or layout.shape == "days":
        guesses.adopt(_once(unread))
        unread = {}
    faults = [Fault(parts[number], problem) for number, problem in unread.items()]
    every = dict.fromkeys(
        (*parts[number], *place)
        for number in parts
        if layout.shape == "days" or number in periods or number in unread
        for place in dict.fromkeys(places.values())
    )

    def figures(own: Sequence[Line], columns: Sequence[int]) -> list[Figure]:
        return [
            Figure(period, (*parts[line[0]], *places[at]), source.cell(line, at))
            for line in own
            for at in columns
            if (period := periods.get(at if layout.shape == "days" else line[0]))
        ]

    indicators: dict[str, list[Line]] = defaultdict(list)
    for line in lines:
        if layout.shape == "days" or line[0] in periods:
            indicators[layout.indicator(line)].append(line)
    if layout.shape != "series":
        measures = [
            Measure(name, None, partial(figures, own, list(places)))
            for name, own in indicators.items()
        ]
    elif layout.having("indicator"):
        measures = [
            Measure(f"{name}: {frame.names[at]}", None, partial(figures, own, [at]))
            for name, own in indicators.items()
            for at in columns
        ]
    else:
        measures = [Measure(frame.names[at], at, partial(figures, lines, [at])) for at in columns]
    return Figures(measures, levels, lines, list(every), frozenset(periods.values()), faults)


def _once(unread: Mapping[int, Problem]) -> list[Problem]:
    first: dict[str, Problem] = {}
    return [each for each in unread.values() if first.setdefault(each.cause, each) is each]


def _check_widths(lines: Sequence[Line], width: int, name: str, guesses: Guesses) -> None:
    for number, texts in lines:
        if any(map(str.strip, texts[width:])):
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


class _Dated(NamedTuple):
    periods: dict[int, Period]
    unread: dict[int, Problem]


def _periods(layout: Layout, lines: Sequence[Line], guesses: Guesses) -> _Dated:
    """By the number of the line, or by the column where the dates run across."""
    frame, source = layout.frame, layout.frame.source
    if layout.shape == "days":
        cells = {at: {"date": source.cell(frame.header, at)} for at in layout.having(FIGURES)}
        return _read_periods(cells, "", guesses)
    cells, above = {}, None
    for line in lines:
        own = {part: source.cell(line, at) for part, at in layout.when.items()}
        if rows.is_remark(layout, line, own) or rows.is_unnamed_sum(layout, line, lines):
            if line[1] != frame.header[1]:
                rows.refuse_other_headings(layout, line, guesses)
                _leave_out(Place(source.name, line[0]), guesses)
            continue
        # A date or a year is often merged over the rows that share it.
        has_label = any(layout.labels(line, layout.having("region", "indicator")))
        shared = own if has_label else ["year", "month"] if "day" in own else ["year"]
        above = cells[line[0]] = {
            part: above[part] if above and part in shared and not cell.text else cell
            for part, cell in own.items()
        }
    heading = " ".join(frame.headings[at] for at in layout.when.values())
    has_half_years = bool(roles_in_export(frame.headings)) and all(
        HALF_YEAR.fullmatch(cell.text) for own in cells.values() for cell in own.values()
    )
    periods, unread = _read_periods(cells, heading, guesses, has_half_years)
    for number in rows.subtotals(layout, lines, periods):
        _leave_out(Place(source.name, number), guesses)
        del periods[number]
    rows.refuse_wrong_years(source.name, periods, guesses)
    return _Dated(periods, unread)


def _leave_out(place: Place, guesses: Guesses) -> None:
    guesses.notice(place, _("The row has no date of a report."), _("It is left out."))


def _read_periods(
    cells: Mapping[int, Mapping[str, Cell]],
    heading: str,
    guesses: Guesses,
    has_half_years: bool = False,
) -> _Dated:
    keys = {number: tuple(cell.value for cell in own.values()) for number, own in cells.items()}
    distinct = {key: cells[number] for number, key in reversed(keys.items())}
    in_order = sorted(distinct.values(), key=lambda own: [(c.row, c.column) for c in own.values()])
    whole = [cell for own in in_order if "year" not in own for cell in own.values()]
    if guesses.date_order is None and heading == "dateRep":  # The ECDC's.
        guesses.date_order = "day-first"
    dates = guesses.dates(dates_in(whole))
    weeks = guesses.choices.weeks or ("sunday" if meaning_of(heading).has("epi") else "iso")
    reader, read, faults = PeriodReader(dates, weeks, has_half_years), {}, {}
    for own in in_order:
        first, key, of_row = (
            next(iter(own.values())),
            tuple(c.value for c in own.values()),
            Guesses(),
        )
        period = of_row.take(first, lambda _cell, own=own: reader.read(own))
        if period and not EARLIEST_DATE <= period.last <= LATEST_DATE:
            cause = _("{day} is not a likely date.").format(day=period.last.isoformat())
            of_row.error(first.place, cause, _("Check its year."))
        elif period:
            read[key] = period
        for problem in of_row.problems:
            if problem.fix:
                guesses.adopt([problem])
            else:
                faults[key] = problem
    if dates.order is not None and dates.order != "year-first":
        settle_option(guesses, "date_order", _("Dates"), dates.order)
    if reader.has_numbered_weeks:
        settle_option(guesses, "weeks", _("Weeks"), weeks)
    unread = {
        number: replace(faults[key], place=str(next(iter(cells[number].values())).place))
        for number, key in keys.items()
        if key in faults
    }
    return _Dated({number: read[key] for number, key in keys.items() if key in read}, unread)


def settle_option(guesses: Guesses, option: str, label: str, value: str) -> None:
    guesses.settle(
        [option], label, value, {name: _(text) for name, text in OPTIONS[option].items()}
    )


def _counted_rows(layout: Layout, lines: Sequence[Line], guesses: Guesses) -> list[Measure]:
    """A row for each case. A day without any, between the first and the last, has zero."""
    frame = layout.frame
    counts = {at: _rows_by_day(layout, lines, at, guesses) for at in layout.having(*READ_AS_COUNTS)}
    periods = {period for counted in counts.values() for _part, period in counted}
    days = [each.last for each in periods]
    parts = {part for counted in counts.values() for part, _period in counted}
    _tell_of_copies(layout, lines, guesses)
    if days and (max(days) - min(days)).days > MOST_REPORT_DAYS:
        cause = _("The dates span more than 10 years.")
        guesses.error(frame.source.name, cause, _("Check their years."))
        return []

    def figures(at: int) -> list[Figure]:
        # A death after the last case does not show that no more cases came.
        last = max(p.last for each in {at, *layout.having("cases")} for _part, p in counts[each])
        every = {period for _part, period in counts[at]}
        if (step := max(each.days or 1 for each in every)) <= 7:  # Days or weeks; not months.
            first = min(days) if step == 1 else min(every).last
            ends = range(0, (last - first).days + 1, step)
            every |= {Period(first + timedelta(days=n), step) for n in ends}
        return [
            Figure(period, part, Cell(frame.source.name, 0, at, counts[at][part, period]))
            for period in sorted(every)
            for part in parts
        ]

    return [Measure(frame.names[at], at, partial(figures, at)) for at in counts if counts[at]]


def _tell_of_copies(layout: Layout, lines: Sequence[Line], guesses: Guesses) -> None:
    """Two people can be alike in everything but their name or number."""
    if not any(meaning_of(text).has("person") for text in layout.frame.headings):
        return
    first: dict[tuple[str, ...], int] = {}
    if copies := [n for n, texts in lines if first.setdefault(tuple(texts), n) != n]:
        cause = ngettext(
            "{count} row is a copy of an earlier one.",
            "{count} rows are copies of earlier ones.",
            len(copies),
        ).format(count=format_value(len(copies)))
        remedy = _("Every row is counted. Delete any that repeats a person.")
        guesses.notice(Place(layout.frame.source.name, copies[0]), cause, remedy)


def _rows_by_day(
    layout: Layout, lines: Sequence[Line], at: int, guesses: Guesses
) -> Counter[tuple[Part, Period]]:
    dated = [line for line in lines if any(map(str.isdigit, text_at(line[1], at)))]
    heading = layout.frame.headings[at]
    part = "week" if meaning_of(heading).when == "week" else "date"
    cells = {line[0]: {part: layout.frame.source.cell(line, at)} for line in dated}
    read_periods, unread = _read_periods(cells, heading, guesses)
    guesses.adopt(_once(unread))
    periods = {number: Period(each.last, each.days or 1) for number, each in read_periods.items()}
    regions = layout.having("region")
    if layout.roles[at] in ("cases", "all_doses") and (missing := len(lines) - len(dated)):
        cause = ngettext("{count} row has no date.", "{count} rows have no date.", missing)
        place = layout.frame.names[at]
        guesses.notice(place, cause.format(count=format_value(missing)), _("They are left out."))
    read = (line for line in dated if line[0] in periods)
    return Counter((layout.labels(line, regions), periods[line[0]]) for line in read)
