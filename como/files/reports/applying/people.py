"""Keeping the project's people and the reports' region the same."""

import math

from como.countries import all_countries
from como.files.reading.cells import BadCell, Cell
from como.files.reading.numbers import NumberReader
from como.files.reports.choices import Guesses, worded
from como.files.reports.extracting.countries import own_country
from como.files.reports.extracting.regions import Regions
from como.files.reports.words.place_names import is_same_place, may_abbreviate, name_among
from como.i18n import _
from como.model.place import is_whole_country, unmatched_sentence, with_place
from como.problems import InputError, bad_input
from como.project import Project
from como.project.limits import LONGEST_PLACE
from como.project.units import Unit

_NO_REPORTS: dict[str, object] = {"observed": (), "left_out": (), "reports_since": None}
_NO_FIT: dict[str, object] = {"stretches": (), "outlooks": ()}
_NO_FIT |= dict.fromkeys(("calibrated_until", "anchor", "future"))


class Origin:
    """Where the chosen rows of a file are from. `known_as` is what the last such file called the
    project's place."""

    def __init__(self, regions: Regions, known_as: str | None, guesses: Guesses) -> None:
        project, place = guesses.project, guesses.project.place or ""
        self.region = region = regions.chosen(guesses.choices.region, place)
        others = [name for names in regions.places.values() for name in names if name != region]
        country = guesses.decisions.get(("country",))
        is_foreign = country and not (own_country(project) or is_same_place(country.value, place))
        self.is_wide = bool(regions.places or is_foreign)  # A nation's, or the sum of regions.
        # The file can have another name for the project's place.
        self.may_rename = not any(n == known_as or is_same_place(place, n) for n in others)
        self.needs_people = bool(region) and is_whole_country(project)
        if region and place:
            is_own = region in (known_as, name_among(place, [region, *others]))
            self.needs_people = not (is_own or (may_abbreviate(region, place) and self.may_rename))


def _people_of(project: Project) -> int:
    return round(sum(project.population.people))


def most_people(project: Project, origin: Origin, guesses: Guesses) -> float:
    """That the reports can be about: the project's, or else the country's."""
    is_whole = not (origin.is_wide or ("country",) in guesses.decisions)
    is_region = not origin.needs_people or project.place == origin.region
    if is_region if origin.region else is_whole:
        return _people_of(project)
    return max(_people_of(project), sum(guesses.country.people)) if guesses.country else math.inf


def with_people(project: Project, origin: Origin, guesses: Guesses) -> Project:
    """The project that the file's reports go into. On screen, unknown people are a question."""
    if origin.region is None:
        _check_no_region(project, origin, guesses)
        return _with_reports_from(project, None, guesses)
    guesses = guesses.at(region := origin.region[:LONGEST_PLACE])
    try:
        if (people := _people_given(guesses)) is not None:
            return _as_place(project, region, origin, people, guesses)
    except InputError as refusal:
        if not guesses.is_on_screen:
            raise
        guesses.ask(("population",), (), refusal.problems[0].cause, refusal.problems[0].remedy)
        return project
    if not origin.needs_people:
        return _taken_as(project, region, guesses)
    unmatched = _with_reports_from(project, region, guesses)
    if guesses.is_on_screen:
        remedy = _("Type the number, and press Enter. The project then becomes that place.")
        guesses.ask(("population",), (), unmatched_sentence(unmatched), remedy)
        return project
    remedy = _("Give its people with --population, or with population= in Python.")
    guesses.tell(unmatched_sentence(unmatched), remedy)
    return unmatched


def with_people_of_doses(project: Project, origin: Origin, guesses: Guesses) -> Project:
    """Doses alone say nothing of where the project's reports are from."""
    if guesses.choices.population and origin.region:
        return with_people(project, origin, guesses)
    with_people(project.replace(unmatched_region=None), origin, guesses)
    return project


def _people_given(guesses: Guesses) -> float | None:
    if not isinstance(given := guesses.choices.population, str):
        return given
    try:
        cell = Cell("", 1, 0, given)
        return NumberReader(mixed_units=True).read(cell, Unit.PEOPLE) if cell.text else None
    except BadCell as bad:
        raise bad_input(_("Population"), bad.cause, bad.remedy) from None


def _check_no_region(project: Project, origin: Origin, guesses: Guesses) -> None:
    people = None if guesses.is_on_screen else _people_given(guesses)
    if people is not None and round(people) != _people_of(project):
        cause = _("A number of people is given, but no single region of the file is chosen.")
        guesses.error(_("Population"), cause, _("Choose a region, or leave the number out."))
    if (place := project.place) and origin.is_wide:
        cause = _(
            "The reports are for a whole country or for all the regions of the file, but the "
            "project has the {count} people of {place}."
        )
        remedy = _("Check that they are the reports of that place.")
        guesses.at(place).tell(cause, remedy, count=_people_of(project), place=place)


def _taken_as(project: Project, region: str, guesses: Guesses) -> Project:
    if project.place is None or not is_same_place(project.place, region):
        cause = _("“{region}” is taken to be the project's own place, which has {count} people.")
        own = guesses.at(project.place or region)
        own.tell(cause, _("Check that this is right."), region=region, count=_people_of(project))
    if project.unmatched_region != region:
        project = _with_reports_from(project, None, guesses)
    return project.replace(place=project.place or region, unmatched_region=None)


def _as_place(
    project: Project, region: str, origin: Origin, people: float, guesses: Guesses
) -> Project:
    is_same = round(people) == _people_of(project)
    if is_same and (origin.may_rename or not origin.needs_people):
        return _taken_as(project, region, guesses)
    own_name, unmatched = None if origin.needs_people else project.place, project.unmatched_region
    placed, told = with_place(project, own_name or region, people), []
    if own_name:
        placed = _taken_as(placed.replace(unmatched_region=unmatched), region, guesses)
    else:
        placed = placed.replace(unmatched_region=None, **_NO_FIT)
        if not is_same:
            told.append(_("Its beds are assumed again, so check them."))
        if unmatched != region and project.observed:
            placed = placed.replace(**_NO_REPORTS)
            before = unmatched or project.place or all_countries()[project.contact_country].label
            told.append(_("The reports of {place} are removed.").format(place=before))
    if project.calibrated_until and not placed.calibrated_until:
        told.append(_("The calibration is removed."))
    cause = _("The project is now {place}, with {count} people.")
    guesses.tell(worded(cause, place=placed.place, count=round(people)), " ".join(told))
    return placed


def _with_reports_from(project: Project, unmatched: str | None, guesses: Guesses) -> Project:
    """An unmatched region's reports would otherwise stay on unmarked, beside the new ones."""
    if project.unmatched_region == unmatched:
        return project
    if project.unmatched_region and project.observed:
        cause = _("The reports of {place} are removed.").format(place=project.unmatched_region)
        guesses.notice(_("The project's reports"), cause)
        project = project.replace(**_NO_REPORTS)
    return project.replace(unmatched_region=unmatched)
