"""Choices that changed nothing, or that name something which the file lacks.

On screen, such a choice may be left over from an earlier one, so it is only a notice.
"""

from collections.abc import Mapping

from como.countries import find_country, simplify
from como.files.reports.choices import ALL, TOGETHER, Guesses
from como.files.reports.counting.table import Table
from como.files.reports.words.place_names import is_same_place
from como.i18n import _
from como.project import Project

# A weekly script may give these, though only some weeks' files need them.
_HARMLESS = ("weeks", "dated", "date_order", "absent", "vaccinated_first")


def check_region_given(table: Table, guesses: Guesses) -> None:
    """A name in a column that lacks it is asked about later. Here there is no such column."""
    region, levels = guesses.given.region, [simplify(each) for each in table.regions.levels]
    tell = guesses.tell if guesses.is_on_screen else guesses.refuse
    if isinstance(region, Mapping):
        for level in (each for each in region if simplify(each) not in levels):
            cause = _("No column of regions or groups is named “{name}”.")
            tell(cause, _("Use its heading, or say which column holds the regions."), name=level)
    elif region and not levels:
        cause = _("“{name}” changes nothing, because the file has no column of regions.")
        country = guesses.decisions.get(("country",))
        wholes = (*TOGETHER, guesses.project.place or ALL, country.value if country else ALL)
        if any(is_same_place(region, each) for each in wholes):
            guesses.tell(cause, name=region)
        else:
            remedy = _("Leave the region out, or say which column holds the regions.")
            tell(cause, remedy, name=region)


def check_others_given(table: Table, project: Project, guesses: Guesses) -> None:
    """Once the whole file is read. The project may have become the chosen region."""
    given, decisions = guesses.given, guesses.decisions
    idle = [each for each in _HARMLESS if getattr(given, each) and (each,) not in decisions]
    kinds = [each.value for path, each in decisions.items() if path[0] == "counts"]
    for option in idle + ["counts"] * (isinstance(given.counts, str) and given.counts not in kinds):
        cause = _("The choice “{name}” changes nothing in this file.")
        guesses.tell(cause, name=f"{option}={getattr(given, option)}")
    series = (given.series, *(given.counts if isinstance(given.counts, Mapping) else ()))
    lacking: list[str] = [name for name in series if name and name not in table.taken]
    labels = [*table.figures.parts, *(each.labels for each in table.figures.measures)]
    present = {simplify(name) for own in labels for name in own}
    lacking += [name for name in (given.same_as or {}).values() if simplify(name) not in present]
    if guesses.choices.country and (country := given.country) and ("country",) not in decisions:
        is_own = find_country(country) is find_country(project.contact_country)
        lacking += [] if is_own or is_same_place(country, project.place or "") else [country]
    tell = guesses.tell if guesses.is_on_screen else guesses.refuse
    for name in lacking:
        cause = _("A choice names “{name}”, but the file has no such series, place or indicator.")
        tell(cause, _("Check its spelling, or leave that choice out."), name=name)
