"""The figures of the chosen regions, before it is known which kind of count they are."""

from typing import NamedTuple

from como.files.reports.extracting.amounts import Amounts, ByDay
from como.files.reports.words.periods import Period


class Found(NamedTuple):
    """One series as it stands in the file."""

    heading: str
    amounts: Amounts
    totals: ByDay  # The running total beside it, if there is one.
    falls_elsewhere: bool  # Another region of the same column clearly falls.


class Context(NamedTuple):
    place: str
    dates_heading: str
    names_weeks: bool  # That heading does, or one beside it.
    has_formats: bool
    remembered: frozenset[str]  # Series whose kind of count is only remembered from another file.
    periods: frozenset[Period]  # Of all regions and series.
    has_zeros: bool  # Some count in the file is written as zero.
    omits_zeros: bool  # The file clearly has a row only where someone was counted.
