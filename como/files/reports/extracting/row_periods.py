"""The period of each row, or of each column where the dates run across."""

import re
from collections.abc import Mapping
from typing import TypeVar

from como.files.reading.cells import BadCell, Cell, is_total, or_fault
from como.files.reading.numbers import looks_like_number
from como.files.reports.choices import FIGURES, Guesses
from como.files.reports.opening.frames import Column, Frame, Texts, once_each, texts_in
from como.files.reports.opening.sources import Line, Lines
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.periods import HALF_YEAR, Period, PeriodReader, dates_in, is_period
from como.i18n import _
from como.problems import Place

When = Mapping[str, Cell]  # The cells of a period, by the part of a date that each holds.
Key = TypeVar("Key")


def periods_of_rows(frame: Frame, lines: Lines, guesses: Guesses) -> list[Period | BadCell | None]:
    """None for a row that is no report."""
    columns, labels = [*frame.when.values()], frame.having("region", "indicator")
    whens: dict[Texts, When] = {}

    def when_of(line: Line) -> dict[str, Cell]:
        return {part: column.cell(line) for part, column in frame.when.items()}

    def noted(when: When) -> Texts:
        whens.setdefault(texts := tuple(cell.text for cell in when.values()), when)
        return texts

    # Nearly all rows have a plain date, and need no closer look.
    plain = once_each(lines, columns, lambda row: _is_plain(own := when_of(row)) and noted(own))
    keys: list[Texts] = []
    above: When = {}
    for line, key in zip(lines, plain, strict=True):
        own = {} if key else when_of(line)
        if own and (_is_remark(frame, line, own) or _is_sum(frame, line, lines)):
            if tuple(line[1]) != tuple(frame.header[1]):
                _refuse_other_headings(frame, line, guesses)
                leave_out(line[0], guesses)
        elif own:  # A date or a year is often merged over the rows that share it.
            parts = ["year", "month"] if "day" in own else ["year"]
            shared = own if any(texts_in(line, labels)) else parts
            key = noted(own | {p: above[p] for p in above if p in shared and not own[p].text})
        keys.append(key or ())
        above = whens[key] if key else above
    has_half_years = bool(frame.dhis2_roles) and all(
        HALF_YEAR.fullmatch(text) for texts in whens for text in texts
    )
    read = read_periods(whens, " ".join(c.heading for c in columns), guesses, has_half_years)
    return list(map(read.get, keys))


def _is_plain(when: When) -> bool:
    cells = when.values()
    return all(cell.text and not is_total(cell) for cell in cells) and any(
        re.fullmatch(r"\d{4}[-/.\d]*", cell.text) or is_period(cell) for cell in cells
    )


def _is_remark(frame: Frame, line: Line, when: When) -> bool:
    """A note or a total, as opposed to a report with a mistyped date."""
    texts, dates = [text.strip() for text in line[1] if text.strip()], when.values()
    if len(texts) > 2 and texts == [str(n) for n in range(1, len(texts) + 1)]:
        return True  # The numbers of the columns, as official forms have them.
    if any(cell.text[:1].isdigit() for cell in dates) and not any(map(is_total, dates)):
        is_numbered_note = len(texts) == 1 and sum(map(str.isalpha, texts[0])) > 9
        return is_numbered_note and not any(map(is_period, dates))
    cells = [frame.source.cell(line, at) for at in range(len(line[1]))]
    is_bare = not (any(cell.text for cell in dates) or frame.having("region"))
    if any(map(_sums_up, dates)) or (is_bare and any(map(is_total, cells[:2]))):
        return True
    return not any(looks_like_number(cell) or is_period(cell) for cell in cells)


def _sums_up(label: Cell) -> bool:
    is_average = label.text.replace(" ", "").isalpha() and meaning_of(label.text).is_derived
    return is_total(label) or is_average or label.text.casefold().startswith("somme")


def _is_sum(frame: Frame, line: Line, lines: Lines) -> bool:
    """A last row with no date that adds up the others: unnamed, or named in any language."""
    if line[0] != lines.numbers[-1] or len(lines.numbers) < 4:
        return False
    when = "".join(texts_in(line, [*frame.when.values()]))
    if any(map(str.isdigit, when)) or any(texts_in(line, frame.having("region"))):
        return False
    for column in frame.having(FIGURES):
        *above, own = (int(re.sub(r"\D", "", column.text(each))[:18] or 0) for each in lines)
        if own and sum(above) in (own, 2 * own):  # Twice, with a total for each date.
            return True
    return False


def _refuse_other_headings(frame: Frame, line: Line, guesses: Guesses) -> None:
    """A second table below the first would be read under the first one's headings."""
    pairs = (map(meaning_of, (c.text(line), c.text(frame.header))) for c in frame.having(FIGURES))
    differ = any(own.named_series and (own.topics ^ old.topics) - {"filler"} for own, old in pairs)
    if differ and any(meaning_of(each.text(line)).when for each in frame.when.values()):
        cause = _("Another table starts here, with other headings.")
        remedy = _("Put each table in a file of its own, or join them under one row of headings.")
        guesses.error(Place(guesses.place, line[0]), cause, remedy)


def leave_out(row: int, guesses: Guesses) -> None:
    cause = _("The row has no date of a report.")
    guesses.notice(Place(guesses.place, row), cause, _("It is left out."))


def periods_in_column(column: Column, lines: Lines, guesses: Guesses) -> list[Period | None]:
    """Of a column that stands alone. A cell without a digit has no period, and is no fault."""
    texts, part = list(map(column.text, lines)), "week" if column.meaning.when == "week" else "date"
    whens: dict[str, When] = {}
    for text, line in zip(texts, lines, strict=True):
        if text not in whens and any(map(str.isdigit, text)):
            whens[text] = {part: column.cell(line)}
    return list(map(sound_periods(whens, column.heading, guesses).get, texts))


def sound_periods(whens: Mapping[Key, When], heading: str, guesses: Guesses) -> dict[Key, Period]:
    """The others are refused."""
    read = read_periods(whens, heading, guesses)
    faults = {key: each for key, each in read.items() if isinstance(each, BadCell)}
    guesses.adopt(each.at(next(iter(whens[key].values()))) for key, each in faults.items())
    return {key: each for key, each in read.items() if isinstance(each, Period)}


def read_periods(
    whens: Mapping[Key, When], heading: str, guesses: Guesses, has_half_years: bool = False
) -> dict[Key, Period | BadCell]:
    if guesses.date_order is None and heading == "dateRep":  # The ECDC's.
        guesses.date_order = "day-first"
    whole = [cell for own in whens.values() if "year" not in own for cell in own.values()]
    dates, tries = guesses.dates(dates_in(whole)), []
    systems = ["sunday", "iso"] if meaning_of(heading).has("epi") else ["iso", "sunday"]
    for weeks in [guesses.choices.weeks] if guesses.choices.weeks else systems:
        reader = PeriodReader(dates, weeks, has_half_years)
        read = {key: or_fault(reader.read, own) for key, own in whens.items()}
        tries.append((weeks, read))
        # Only one kind of week may have the file's week 53.
        if not reader.has_numbered_weeks or all(isinstance(each, Period) for each in read.values()):
            break
    else:
        weeks, read = tries[0]
    if dates.order not in (None, "year-first"):
        guesses.settle(("date_order",), _("Dates"), dates.order or "")
    if reader.has_numbered_weeks:
        guesses.settle(("weeks",), _("Weeks"), weeks)
    return read
