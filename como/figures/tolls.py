"""The words of the answer, for what it is told in: deaths, admissions or reported cases."""

from typing import NamedTuple

from como.analysis.knowledge import Toll, known_of
from como.i18n import N_
from como.project import Project


class TollWords(NamedTuple):
    heading: str
    averted: str
    chart: str
    chart_with_range: str
    counted: str
    has: str
    has_almost_none: str
    unchanged: str
    none_better: str
    best: str
    better: str
    maybe_better: str
    tied: str
    worse: str
    fewest_there: str  # These four are about the other future.
    unchanged_there: str
    more_there: str
    fewer_there: str


_WORDS: dict[Toll, TollWords] = {
    "deaths": TollWords(
        N_("All deaths"),
        N_("Deaths averted"),
        N_("Deaths, reported or not"),
        N_("Deaths, reported or not, with the range of “{name}”"),
        N_("Deaths are counted whether or not they are reported."),
        N_("“{name}” has about {deaths} deaths by {day}."),
        N_("“{name}” has almost no deaths by {day}."),
        N_("No scenario changes the deaths much: there are about {deaths} by {day}."),
        N_("No scenario has clearly fewer deaths than “{name}”."),
        N_("“{name}” saves the most lives: about {lives} by {day}."),
        N_("“{name}” saves about {lives} lives by {day}."),
        N_(
            "“{name}” may save about {lives} lives by {day}, but it is not "
            "clearly better than “{other}”."
        ),
        N_(
            "“{name}” saves about {lives} lives by {day}, and “{other}” about {others}. "
            "The ranges are too wide to say which is better."
        ),
        N_("“{name}” adds about {deaths} deaths by {day}."),
        N_("“{name}” then has the fewest deaths."),
        N_("No scenario then changes the deaths much."),
        N_("“{name}” then has more deaths than “{reference}”."),
        N_("“{name}” then has fewer deaths than “{reference}”."),
    ),
    "admissions": TollWords(
        N_("Admissions"),
        N_("Admissions averted"),
        N_("Hospital admissions"),
        N_("Hospital admissions, with the range of “{name}”"),
        N_("No deaths are given, because no reports of them were fitted."),
        N_("“{name}” has about {count} admissions by {day}."),
        N_("“{name}” has almost no admissions by {day}."),
        N_("No scenario changes the admissions much: there are about {count} by {day}."),
        N_("No scenario has clearly fewer admissions than “{name}”."),
        N_("“{name}” averts the most admissions: about {count} by {day}."),
        N_("“{name}” averts about {count} admissions by {day}."),
        N_(
            "“{name}” may avert about {count} admissions by {day}, but it is not "
            "clearly better than “{other}”."
        ),
        N_(
            "“{name}” averts about {count} admissions by {day}, and “{other}” about {others}. "
            "The ranges are too wide to say which is better."
        ),
        N_("“{name}” adds about {count} admissions by {day}."),
        N_("“{name}” then has the fewest admissions."),
        N_("No scenario then changes the admissions much."),
        N_("“{name}” then has more admissions than “{reference}”."),
        N_("“{name}” then has fewer admissions than “{reference}”."),
    ),
    "cases": TollWords(
        N_("Reported cases"),
        N_("Reported cases averted"),
        N_("Reported cases"),
        N_("Reported cases, with the range of “{name}”"),
        N_("These counts are a small share of all illness. They do not show deaths or beds."),
        N_("“{name}” has about {count} reported cases by {day}."),
        N_("“{name}” has almost no reported cases by {day}."),
        N_("No scenario changes the reported cases much: there are about {count} by {day}."),
        N_("No scenario has clearly fewer reported cases than “{name}”."),
        N_("“{name}” averts the most reported cases: about {count} by {day}."),
        N_("“{name}” averts about {count} reported cases by {day}."),
        N_(
            "“{name}” may avert about {count} reported cases by {day}, but it is not "
            "clearly better than “{other}”."
        ),
        N_(
            "“{name}” averts about {count} reported cases by {day}, and “{other}” about {others}. "
            "The ranges are too wide to say which is better."
        ),
        N_("“{name}” adds about {count} reported cases by {day}."),
        N_("“{name}” then has the fewest reported cases."),
        N_("No scenario then changes the reported cases much."),
        N_("“{name}” then has more reported cases than “{reference}”."),
        N_("“{name}” then has fewer reported cases than “{reference}”."),
    ),
}


def toll_words(project: Project) -> TollWords:
    return _WORDS[known_of(project).toll]


def figure_fields(figure: str) -> dict[str, str]:
    """A sentence's one figure, under each name that these texts give it."""
    return dict.fromkeys(("deaths", "lives", "count"), figure)
