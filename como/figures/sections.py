"""A finding as it is told: the screen, the report and the command line all show the same one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from como.figures.chart import Figure

if TYPE_CHECKING:
    from como.figures.study import Study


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


Presenter = Callable[["Study", Any], Section]

# By the name of the analysis. The report has a section for each one that has a finding.
PRESENTERS: dict[str, Presenter] = {}


def presents(name: str) -> Callable[[Presenter], Presenter]:
    def register(presenter: Presenter) -> Presenter:
        PRESENTERS[name] = presenter
        return presenter

    return register


# Analyses that are quick enough to need no job: each is worked out from the study when it is shown.
AT_ONCE: dict[str, Callable[["Study"], Any]] = {}
