"""Editions of the equations. Each is a set of quirks: places where a CoMo app departs from them."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Literal, Self, get_args

from como.i18n import N_, _, ngettext
from como.problems import bad_input

EditionName = Literal["v17", "v18", "v19", "corrected"]
Solver = Literal["fixed", "scipy"]
SOLVERS: tuple[Solver, ...] = get_args(Solver)
SOLVER_LABELS = {"fixed": N_("Fixed step"), "scipy": N_("Adaptive (SciPy)")}
_ALL = "v17 v18 v19"


class Quirk(StrEnum):
    editions: list[str]
    label: str
    description: str

    def __new__(cls, name: str, editions: str = "", label: str = "", description: str = "") -> Self:
        quirk = str.__new__(cls, name)
        quirk._value_, quirk.editions = name, editions.split()
        quirk.label, quirk.description = label, description
        return quirk

    LAST_DAY_DROPPED = (
        "last_day_dropped",
        _ALL,
        N_("Last day dropped"),
        N_("A row stops one day early. A row that follows it without a gap starts one day early."),
    )
    BLANK_AGES_MEAN_NOBODY = (
        "blank_ages_mean_nobody",
        _ALL,
        N_("Blank ages mean nobody"),
        N_("A vaccination, mass testing or school row with blank age groups does nothing."),
    )
    IMPORTS_PER_AGE_GROUP = (
        "imports_per_age_group",
        _ALL,
        N_("Imports per age group"),
        N_(
            "Each of the 21 age groups gets all the infectious arrivals, instead of a share of "
            "them."
        ),
    )
    SHIELDED_HOME_CONTACTS = (
        "shielded_home_contacts",
        _ALL,
        N_("Shielded home contacts"),
        N_("Shielded people's contacts at home rise as school and work closures get weaker."),
    )
    SEASON_FROM_START = (
        "season_from_start",
        _ALL,
        N_("Season from the start"),
        N_("The month of peak transmission is counted from the start date, not from January."),
    )
    HUNDRED_DAY_YEAR = (
        "hundred_day_year",
        _ALL,
        N_("Hundred-day year"),
        N_("Vaccine protection wears off as if a year had 100 days."),
    )
    INCUBATION_BY_HISTORY = (
        "incubation_by_history",
        _ALL,
        N_("Incubation by history"),
        N_(
            "Vaccinated and reinfected people infect nobody while incubating, "
            "but are fully infectious if their household is in isolation."
        ),
    )
    PEOPLE_NOT_CONSERVED = (
        "people_not_conserved",
        _ALL,
        N_("People not conserved"),
        N_(
            "Some people disappear from the model, such as most young survivors of severe "
            "illness. Some vaccinated people in household isolation are counted twice."
        ),
    )
    TOTALS_INCOMPLETE = (
        "totals_incomplete",
        _ALL,
        N_("Incomplete totals"),
        N_(
            "Some totals are too low. In particular, most deaths outside hospital are counted "
            "only if they are reported."
        ),
    )
    CAMPAIGN_WEEKS_AS_DAYS = (
        "campaign_weeks_as_days",
        "v17 v18",
        N_("Campaign weeks as days"),
        N_("Vaccination runs seven times too fast: the campaign's weeks are read as days."),
    )
    QUARANTINED_REINFECTION_COPIED = (
        "quarantined_reinfection_copied",
        "v17 v18",
        N_("Reinfection copied"),
        N_("Someone reinfected in household isolation also stays among the recovered."),
    )
    SCHOOL_COUNTED_TWICE = (
        "school_counted_twice",
        "v18 v19",
        N_("Schools counted twice"),
        N_(
            "Open schools are counted twice, so closing less than 50% of schools increases school "
            "contacts."
        ),
    )
    PARTIAL_CLOSURE_START = (
        "partial_closure_start",
        "v18 v19",
        N_("Partial closure's start"),
        N_("A partial school closure takes the start date of a full closure."),
    )
    WANED_NEVER_VACCINATED = (
        "waned_never_vaccinated",
        "v19",
        N_("Waned, never vaccinated"),
        N_("People whose immunity from infection has worn off are never vaccinated."),
    )
    REINFECTIONS_NOT_COUNTED = (
        "reinfections_not_counted",
        "v19",
        N_("Reinfections not counted"),
        N_("Reinfections of immune people are missing from the count of all infections."),
    )


Quirks = frozenset[Quirk]

EDITIONS: dict[str, Quirks] = {
    name: frozenset(quirk for quirk in Quirk if name in quirk.editions)
    for name in get_args(EditionName)
}


def quirks_of(edition: str | Iterable[str]) -> Quirks:
    """The quirks of a named edition, or of any collection of quirk names."""
    try:
        return EDITIONS[edition] if isinstance(edition, str) else frozenset(map(Quirk, edition))
    except (KeyError, ValueError, TypeError):
        cause = _("{edition} is neither an edition nor a list of quirks.").format(
            edition=repr(edition)
        )
        remedy = _("Use one of {editions}, or a list drawn from {quirks}.").format(
            editions=", ".join(EDITIONS), quirks=", ".join(Quirk)
        )
        raise bad_input(_("Edition"), cause, remedy) from None


def default_solver(quirks: Quirks) -> Solver:
    return "fixed" if quirks else "scipy"


def describe_edition(quirks: Quirks) -> str:
    for name, members in EDITIONS.items():
        if members == quirks:
            return _("CoMo app {version}").format(version=name) if quirks else _("Corrected")
    count = len(quirks)
    return ngettext("{count} chosen quirk", "{count} chosen quirks", count).format(count=count)
