"""Choices that changed nothing, or that name something which the file lacks.

On screen, such a choice may be left over from an earlier one, so it is only a notice.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from como.countries import find_country, simplify
from como.files.reading.cells import column_letters
from como.files.reports.choices import ALL, TOGETHER, Choices, Guesses
from como.files.reports.counting.measures import short_names
from como.files.reports.counting.table import Table
from como.files.reports.words.place_names import is_same_place
from como.i18n import _
from como.problems import bad_input
from como.project import Project

Tell = Callable[[str, str, str], None]
# A weekly script may give these, though only some weeks' files need them.
_HARMLESS = ("weeks", "dated", "date_order", "absent", "vaccinated_first")


def check_region_given(
    table: Table, project: Project, given: Choices, guesses: Guesses, tell: Tell
) -> None:
    """A name in a column that lacks it is asked about later. Here there is no such column."""
    region, levels = given.region, [simplify(each) for each in table.regions.levels]
    place = table.layout.frame.source.name
    if isinstance(region, Mapping):
        for level in (each for each in region if simplify(each) not in levels):
            cause = _("No column of regions or groups is named “{name}”.").format(name=level)
            tell(place, cause, _("Use its heading, or say which column holds the regions."))
    elif region and not levels:
        cause = _("“{name}” changes nothing, because the file has no column of regions.")
        cause, country = cause.format(name=region), guesses.settings.get(("country",))
        wholes = (*TOGETHER, project.place or ALL, country.value if country else ALL)
        if any(is_same_place(region, each) for each in wholes):
            guesses.notice(place, cause)
        else:
            tell(place, cause, _("Leave the region out, or say which column holds the regions."))


def check_others_given(
    table: Table, project: Project, given: Choices, guesses: Guesses, tell: Tell
) -> None:
    """Once the whole file is read."""
    place, settings = table.layout.frame.source.name, guesses.settings
    unused = _("The choice “{name}” changes nothing in this file.")
    for option in _HARMLESS:
        if getattr(given, option) and (option,) not in settings:
            guesses.notice(place, unused.format(name=f"{option}={getattr(given, option)}"))
    lacking = [name for name in (given.series,) if name and name not in table.taken]
    if isinstance(given.counts, Mapping):
        lacking += [name for name in given.counts if name not in table.taken]
    elif given.counts and given.counts not in (
        s.value for p, s in settings.items() if p[0] == "counts"
    ):
        guesses.notice(place, unused.format(name=f"counts={given.counts}"))
    labels = [*table.figures.parts, *(each.labels for each in table.figures.measures)]
    present = {simplify(name) for own in labels for name in own}
    absent = [name for name in (given.same_as or {}).values() if simplify(name) not in present]
    if guesses.choices.country and given.country and ("country",) not in settings:
        is_own = find_country(given.country) is find_country(project.contact_country)
        absent += (
            [] if is_own or is_same_place(given.country, project.place or "") else [given.country]
        )
    for name in (*lacking, *absent):
        cause = _("A choice names “{name}”, but the file has no such series, place or indicator.")
        tell(place, cause.format(name=name), _("Check its spelling, or leave that choice out."))


def refuse_unknown_columns(
    names: Iterable[str], headings: Sequence[str], columns: Sequence[str], place: str
) -> None:
    known = (*headings, *map(column_letters, range(len(headings))), *columns, *short_names(columns))
    for name in names:
        if headings and simplify(name) not in map(simplify, known):
            cause = _("There is no column named “{name}”.").format(name=name)
            raise bad_input(place, cause, _("Use a heading of the file, or a column's letter."))
