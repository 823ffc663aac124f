"""Columns headed "location" or "country" that really hold states or provinces."""

from collections.abc import Collection, Mapping

from como.countries import Country, find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import Choices
from como.files.reports.opening.frames import Frame
from como.files.reports.words.place_names import name_among
from como.model.place import is_whole_country
from como.project import Project

_VAGUE = ("location", "entity", "geo")
_MOSTLY = 0.8


def roles_of_provinces(
    frame: Frame, columns: Collection[int], project: Project, choices: Choices, wants_regions: bool
) -> dict[int, str]:
    """New roles for some of these columns of countries: one for the regions, none for codes."""
    own, together = find_country(project.contact_country), tuple(columns)
    rows = frame.source.distinct(frame.header[0], together) if columns else []
    names = {
        at: {row[n] for row in rows if row[n] not in ("", frame.headings[at])}
        for n, at in enumerate(together)
    }
    doubtful = [at for at in columns if not _are_countries(names[at], own)]
    # Codes beside the names of countries are those countries' codes.
    if len(doubtful) < len(columns):
        known = max(len(names[at]) for at in columns if at not in doubtful)
        doubtful = [at for at in doubtful if len(names[at]) > known]
    doubtful.sort(key=lambda at: -sum(map(len, names[at])))
    region = choices.region
    asked = [*region.values()] if isinstance(region, Mapping) else [region]
    asked += [project.place, None if find_country(choices.country or "") else choices.country]
    for at in doubtful:
        others = [name for name in names[at] if find_country(name) is not own]
        if any(name_among(each, others) for each in asked) or (
            isinstance(region, Mapping) and frame.names[at] in region
        ):
            return dict.fromkeys(doubtful, "ignore") | {at: "region"}
    if not doubtful:
        return {}
    first, everything = doubtful[0], {name for at in columns for name in names[at]}
    is_vague = simplify(frame.headings[first]).startswith(_VAGUE)
    if any(find_country(name) is own for name in everything):
        are_codes = sum(bool(find_country(n)) for n in names[first]) >= _MOSTLY * len(names[first])
        are_regions = wants_regions and not are_codes
    else:
        is_abroad = len(choices.country or "") > 2 and not name_among(choices.country, everything)
        may_be = is_vague or wants_regions or choices.population or not is_whole_country(project)
        are_regions = bool(may_be) and not is_abroad
    return dict.fromkeys(doubtful, "ignore") | {first: "region"} if are_regions else {}


def _are_countries(names: Collection[str], own: Country | None) -> bool:
    """Two letters prove nothing: PA is Panama, and Pennsylvania too."""
    others = [name for name in names if find_country(name) is not own and not names_a_total(name)]
    return 2 * sum(len(name) > 2 and bool(find_country(name)) for name in others) >= len(others)
