"""Tables with a row for each case, whose rows are counted."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import cache, partial

from como.files.reading.cells import Cell
from como.files.reports.choices import Guesses
from como.files.reports.extracting.measure import Figure, Measure
from como.files.reports.extracting.places import Part
from como.files.reports.extracting.row_periods import periods_in_column
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.sources import Line, text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import Period
from como.i18n import _, format_value, ngettext
from como.problems import Place
from como.project.limits import MOST_REPORT_DAYS
from como.project.series import READ_AS_COUNTS

Counts = dict[Period, Counter[Part]]


def counted_rows(
    layout: Layout, lines: Sequence[Line], parts: Sequence[Part], guesses: Guesses
) -> list[Measure]:
    """Every period between the first and the last has a figure, though not in every part."""
    frame = layout.frame
    counts = {
        at: _counts(layout, lines, parts, at, guesses) for at in layout.having(*READ_AS_COUNTS)
    }
    days = [period.last for counted in counts.values() for period in counted]
    _tell_of_copies(layout, lines, guesses)
    if days and (max(days) - min(days)).days > MOST_REPORT_DAYS:
        cause = _("The dates span more than 10 years.")
        guesses.error(frame.source.name, cause, _("Check their years."))
        return []

    def figures(at: int) -> Iterator[Figure]:
        # A death after the last case does not show that no more cases came.
        last = max(period.last for each in {at, *layout.having("cases")} for period in counts[each])
        every = set(counts[at])
        if (step := max(each.days or 1 for each in every)) <= 7:  # Days or weeks; not months.
            first = min(days) if step == 1 else min(every).last
            ends = range(0, (last - first).days + 1, step)
            every |= {Period(first + timedelta(days=n), step) for n in ends}
        cell_of = cache(partial(Cell, frame.source.name, 0, at))
        nobody = dict.fromkeys(counts[at][min(counts[at])], 0)
        for period in sorted(every):
            for part, count in counts[at].get(period, nobody).items():
                yield period, part, cell_of(count), 0

    return [Measure(frame.names[at], at, partial(figures, at)) for at in counts if counts[at]]


def _counts(
    layout: Layout, lines: Sequence[Line], parts: Sequence[Part], at: int, guesses: Guesses
) -> Counts:
    periods = periods_in_column(layout, lines, at, guesses).periods
    counts: Counts = {each: Counter() for each in set(periods) if each}
    missing = 0
    for line, part, period in zip(lines, parts, periods, strict=True):
        if period:
            counts[period][part] += 1
        elif layout.roles[at] in ("cases", "all_doses"):
            missing += not any(map(str.isdigit, text_at(line[1], at)))
    if missing:
        cause = ngettext("{count} row has no date.", "{count} rows have no date.", missing)
        place = layout.frame.names[at]
        guesses.notice(place, cause.format(count=format_value(missing)), _("They are left out."))
    whole: Counts = {}
    for period, counted in counts.items():
        whole.setdefault(Period(period.last, period.days or 1), Counter()).update(counted)
    return whole


def _tell_of_copies(layout: Layout, lines: Sequence[Line], guesses: Guesses) -> None:
    """Two people can be alike in everything but their name or number."""
    if not any(meaning_of(text).has("person") for text in layout.frame.headings):
        return
    if len({texts for _n, texts in lines}) == len(lines):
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
