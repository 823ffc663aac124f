"""Rows that are not what they seem: notes, sums, other headings, and cells merged downwards."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from functools import cache, partial
from itertools import accumulate, pairwise

from como.files.reading.cells import Cell, is_total
from como.files.reading.numbers import looks_like_number
from como.files.reports.choices import FIGURES, Guesses
from como.files.reports.layout.columns import Layout
from como.files.reports.opening.sources import Line, Texts, once_each, text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import Period, is_period
from como.i18n import _, format_date
from como.problems import Place

Periods = Sequence[Period | None]  # One for each line. None where it is no report.
_A_YEAR = range(358, 374)  # Days, give or take a week.


def is_remark(layout: Layout, line: Line, when: Mapping[str, Cell]) -> bool:
    """A note or a total, as opposed to a report with a mistyped date."""
    texts = [text.strip() for text in line[1] if text.strip()]
    if len(texts) > 2 and texts == [str(n) for n in range(1, len(texts) + 1)]:
        return True  # The numbers of the columns, as official forms have them.
    if any(cell.text[:1].isdigit() for cell in when.values()) and not any(
        map(is_total, when.values())
    ):
        is_numbered_note = len(texts) == 1 and sum(map(str.isalpha, texts[0])) > 9
        return is_numbered_note and not any(map(is_period, when.values()))
    cells = [layout.frame.source.cell(line, at) for at in range(len(line[1]))]
    if any(map(_sums_up, when.values())):
        return True
    if (
        not any(cell.text for cell in when.values())
        and any(map(is_total, cells[:2]))
        and not layout.having("region")
    ):
        return True
    return not any(looks_like_number(cell) or is_period(cell) for cell in cells)


def _sums_up(label: Cell) -> bool:
    is_average = label.text.replace(" ", "").isalpha() and meaning_of(label.text).is_derived
    return is_total(label) or is_average or label.text.casefold().startswith("somme")


def is_unnamed_sum(layout: Layout, line: Line, lines: Sequence[Line]) -> bool:
    """A last row with no date that adds up the others: unnamed, or named in any language."""
    if line is not lines[-1] or len(lines) < 4:
        return False
    when = "".join(text_at(line[1], at) for at in layout.when.values())
    if any(map(str.isdigit, when)) or any(layout.labels(line, layout.having("region"))):
        return False
    for at in layout.having(FIGURES):
        digits = ("".join(filter(str.isdecimal, text_at(texts, at)))[:18] for _n, texts in lines)
        *above, own = (int(each or 0) for each in digits)
        if own and sum(above) in (own, 2 * own):  # Twice, with a total for each date.
            return True
    return False


def refuse_other_headings(layout: Layout, line: Line, guesses: Guesses) -> None:
    """A second table below the first would be read under the first one's headings."""
    frame = layout.frame
    if not any(meaning_of(text_at(line[1], at)).when for at in layout.when.values()):
        return
    for at in layout.having(FIGURES):
        own, above = (meaning_of(text_at(each[1], at)) for each in (line, frame.header))
        if own.named_series and own.topics - {"filler"} != above.topics - {"filler"}:
            cause = _("Another table starts here, with other headings.")
            remedy = _(
                "Put each table in a file of its own, or join them under one row of headings."
            )
            guesses.error(Place(frame.source.name, line[0]), cause, remedy)
            return


def refuse_other_dates(layout: Layout, columns: Iterable[int | None], guesses: Guesses) -> None:
    """A second table beside the first would be read with the first one's dates."""
    frame, used = layout.frame, layout.when.get("date")
    if used is None:
        return
    twins = [at for at, text in enumerate(frame.headings) if text == frame.headings[used]]
    twins = [at for at in twins if frame.cells(at) and frame.holds_periods(at)]
    for column in (each for each in columns if each is not None):
        own = max((at for at in twins if at < column), default=used)
        if any(text_at(texts, own) not in ("", text_at(texts, used)) for _n, texts in frame.sample):
            cause = _("“{name}” has dates of its own beside it.").format(name=frame.names[column])
            remedy = _("Ignore this column, or put each table in a file of its own.")
            guesses.error(frame.source.name, cause, remedy)


def refuse_wrong_years(
    place: str, lines: Sequence[Line], periods: Periods, guesses: Guesses
) -> None:
    """Dates in order do not step back by a year, as they do when January keeps the old one."""
    if len({each.last for each in set(periods) if each}) < sum(map(bool, periods)):
        return  # Each region starts again.
    days = [(line[0], each.last) for line, each in zip(lines, periods, strict=True) if each]
    steps = [(number, day, (day - before).days) for (_n, before), (number, day) in pairwise(days)]
    onwards = 1 if 2 * sum(step > 0 for _n, _day, step in steps) >= len(steps) else -1
    against = [each for each in steps if each[2] * onwards < 0]
    for number, day, step in against if 4 * len(against) < len(steps) else ():
        if abs(step) in _A_YEAR:
            cause = _("{day} is about a year away from the date above it.")
            remedy = _("Check the years of both.")
            guesses.error(Place(place, number), cause.format(day=format_date(day)), remedy)


def labels_in(layout: Layout, lines: Sequence[Line], *roles: str) -> list[Texts]:
    columns = layout.having(*roles)
    return once_each(lines, columns, lambda line: layout.labels(line, columns))


def longer_periods(layout: Layout, lines: Sequence[Line], periods: Periods) -> list[int]:
    """Which of the lines are of weeks or months whose days have lines too."""
    if len({each.days is None for each in set(periods) if each}) < 2:
        return []
    dated = list(zip(labels_in(layout, lines, "region", "indicator"), periods, strict=True))
    days = {(own, each.last) for own, each in dated if each and each.days is None}
    return [
        n
        for n, (own, each) in enumerate(dated)
        if each
        and sum((own, each.last - timedelta(back)) in days for back in range(each.days or 0)) > 1
    ]


def merged_down(given: list[Texts], indicators: list[Texts], periods: Periods) -> list[Texts]:
    """Each line's regions. A blank repeats the name above it, if only that tells the rows apart;
    otherwise it is a name of its own, often that of the whole."""
    if all(map(all, given)):
        return given
    for merged in range(len(given[0]) + 1):
        filled = list(accumulate(given, cache(partial(_filled, merged))))
        seen: dict[tuple[Texts, Texts], list[Period]] = defaultdict(list)
        for own, indicator, period in zip(filled, indicators, periods, strict=True):
            if period:
                seen[own, indicator].append(period)
        if all(len(set(each)) == len(each) for each in seen.values()):
            return filled
    return given


def _filled(merged: int, above: Texts, own: Texts) -> Texts:
    return tuple(name or (above[at] if at < merged else "") for at, name in enumerate(own))
