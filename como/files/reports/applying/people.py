"""Keeping the project's people and the reports' region the same."""

import math
from typing import NamedTuple

from como.countries import all_countries
from como.files.reading.cells import BadCell, Cell
from como.files.reading.numbers import NumberReader
from como.files.reports.choices import Guesses
from como.files.reports.words.place_names import is_same_place, may_abbreviate, name_among
from como.i18n import _, format_number
from como.model.place import is_whole_country, unmatched_sentence, with_place
from como.problems import InputError, bad_input
from como.project import Project
from como.project.limits import LONGEST_PLACE
from como.project.units import Unit

_NO_REPORTS: dict[str, object] = {"observed": (), "left_out": (), "reports_since": None}
_NO_FIT: dict[str, object] = {
    "stretches": (),
    "calibrated_until": None,
    "anchor": None,
    "future": None,
    "outlooks": (),
}


class Origin(NamedTuple):
    """Where the chosen rows of a file are from."""

    region: str | None
    others: list[str]  # The file's other regions.
    is_wide: bool  # They are a nation's, or the sum of several regions.
    known_as: str | None  # What the last such file called the project's place.


def needs_people(project: Project, origin: Origin) -> bool:
    if (region := origin.region) is None:
        return False
    if project.place is None:
        return is_whole_country(project)
    if name_among(project.place, [region, *origin.others]) == region or origin.known_as == region:
        return False
    return not (may_abbreviate(region, project.place) and _may_be_renamed(project, origin))


def most_people(project: Project, origin: Origin, guesses: Guesses) -> float:
    """That the reports can be about: the project's, or else the country's."""
    people = sum(project.population.people)
    if origin.region:
        is_own = not needs_people(project, origin)
    else:
        is_own = not (origin.is_wide or ("country",) in guesses.settings)
    if is_own:
        return people
    return max(people, sum(guesses.country.people)) if guesses.country else math.inf


def _may_be_renamed(project: Project, origin: Origin) -> bool:
    """Whether the file can have another name for the project's place."""
    is_listed = any(is_same_place(project.place or "", name) for name in origin.others)
    return not is_listed and origin.known_as not in origin.others


def with_people(project: Project, origin: Origin, guesses: Guesses, asks: bool) -> Project:
    """The project that the file's reports go into. With `asks`, unknown people are a question."""
    if origin.region is None:
        _check_no_region(project, origin, guesses, asks)
        return _with_reports_from(project, None, guesses)
    region = origin.region[:LONGEST_PLACE]
    try:
        if (people := _people_given(guesses)) is not None:
            return _as_place(project, origin._replace(region=region), people, guesses)
    except InputError as refusal:
        if not asks:
            raise
        fault = refusal.problems[0]
        guesses.ask(["population"], region, fault.cause, fault.remedy, ())
        return project
    if not needs_people(project, origin):
        return _taken_as(project, region, guesses)
    unmatched = _with_reports_from(project, region, guesses)
    if asks:
        remedy = _("Type the number, and press Enter. The project then becomes that place.")
        guesses.ask(["population"], region, unmatched_sentence(unmatched), remedy, ())
        return project
    remedy = _("Give its people with --population, or with population= in Python.")
    guesses.notice(region, unmatched_sentence(unmatched), remedy)
    return unmatched


def with_people_of_doses(project: Project, origin: Origin, guesses: Guesses, asks: bool) -> Project:
    """Doses alone say nothing of where the project's reports are from."""
    if guesses.choices.population and origin.region:
        return with_people(project, origin, guesses, asks)
    with_people(project.replace(unmatched_region=None), origin, guesses, asks)
    return project


def _people_given(guesses: Guesses) -> float | None:
    given = guesses.choices.population
    if not isinstance(given, str):
        return given
    try:
        cell = Cell("", 1, 0, given)
        return NumberReader(mixed_units=True).read(cell, Unit.PEOPLE) if cell.text else None
    except BadCell as bad:
        raise bad_input(_("Population"), bad.cause, bad.remedy) from None


def _has_people(project: Project, people: float) -> bool:
    return round(people) == round(sum(project.population.people))


def _check_no_region(project: Project, origin: Origin, guesses: Guesses, asks: bool) -> None:
    people = None if asks else _people_given(guesses)
    if people is not None and not _has_people(project, people):
        cause = _("A number of people is given, but no single region of the file is chosen.")
        guesses.error(_("Population"), cause, _("Choose a region, or leave the number out."))
    if project.place and origin.is_wide:
        cause = _(
            "The reports are for a whole country or for all the regions of the file, but the "
            "project has the {count} people of {place}."
        ).format(count=format_number(sum(project.population.people)), place=project.place)
        guesses.notice(project.place, cause, _("Check that they are the reports of that place."))


def _taken_as(project: Project, region: str, guesses: Guesses) -> Project:
    if project.place is None or not is_same_place(project.place, region):
        cause = _("“{region}” is taken to be the project's own place, which has {count} people.")
        cause = cause.format(region=region, count=format_number(sum(project.population.people)))
        guesses.notice(project.place or region, cause, _("Check that this is right."))
    if project.unmatched_region != region:
        project = _with_reports_from(project, None, guesses)
    return project.replace(place=project.place or region, unmatched_region=None)


def _as_place(project: Project, origin: Origin, people: float, guesses: Guesses) -> Project:
    region = origin.region or ""
    is_own = not needs_people(project, origin)
    if _has_people(project, people) and (is_own or _may_be_renamed(project, origin)):
        return _taken_as(project, region, guesses)
    own_name = project.place if is_own else None
    placed = with_place(project, own_name or region, people)
    told = []
    if own_name:
        placed = _taken_as(
            placed.replace(unmatched_region=project.unmatched_region), region, guesses
        )
    else:
        placed = placed.replace(unmatched_region=None, **_NO_FIT)
        if not _has_people(project, people):
            told.append(_("Its beds are assumed again, so check them."))
        if project.unmatched_region != region and project.observed:
            placed = placed.replace(**_NO_REPORTS)
            before = project.unmatched_region or _place_of(project)
            told.append(_("The reports of {place} are removed.").format(place=before))
    if project.calibrated_until and not placed.calibrated_until:
        told.append(_("The calibration is removed."))
    cause = _("The project is now {place}, with {count} people.")
    cause = cause.format(place=placed.place, count=format_number(people))
    guesses.notice(region, cause, " ".join(told))
    return placed


def _place_of(project: Project) -> str:
    return project.place or all_countries()[project.contact_country].label


def _with_reports_from(project: Project, unmatched: str | None, guesses: Guesses) -> Project:
    """An unmatched region's reports would otherwise stay on unmarked, beside the new ones."""
    if project.unmatched_region == unmatched:
        return project
    if project.unmatched_region and project.observed:
        cause = _("The reports of {place} are removed.").format(place=project.unmatched_region)
        guesses.notice(_("The project's reports"), cause)
        project = project.replace(**_NO_REPORTS)
    return project.replace(unmatched_region=unmatched)
