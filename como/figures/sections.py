"""A finding as it is told: the screen, the document and the command line all show the same one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from como.figures.chart import Figure


class TextTable(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    words: bool = False  # Holds sentences, not figures, so it is not aligned to the end.


@dataclass(frozen=True)
class Section:
    title: str
    sentences: Sequence[str] = ()
    figures: Sequence[Figure] = ()
    tables: Sequence[TextTable] = ()
    method: Sequence[str] = ()
    rests_on: Sequence[str] = ()  # Beds and prices. Those that are placeholders are flagged.
