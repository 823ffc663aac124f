"""What each column of a table holds, and so which shape the table has."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from como.countries import find_country, simplify
from como.files.reading.cells import column_letters
from como.files.reading.numbers import looks_like_number
from como.files.reports.choices import FIGURES, WHEN, Guesses
from como.files.reports.layout.dating import column_of_version, columns_of_period
from como.files.reports.layout.shapes import guessed_shape, numbers_doses
from como.files.reports.layout.subnational import roles_of_provinces
from como.files.reports.opening.dhis2 import is_level, roles_in_export
from como.files.reports.opening.frames import Frame
from como.files.reports.opening.sources import Line, text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _
from como.project import Project
from como.project.series import COUNTED, DOSES, OBSERVED_SERIES, READ_LABELS

_ROWS_COMPARED = 5000


@dataclass(frozen=True)
class Layout:
    frame: Frame
    shape: str
    roles: list[str]
    when: dict[str, int]  # The columns that give a row's period, by the part that each holds.
    version: int | None  # The column that tells each issue of the table from the earlier ones.
    same_as: Mapping[str, str]
    adds_rows: bool  # Several rows of one date and region are different people.

    _spellings: dict[str, str] = field(default_factory=dict, init=False)

    def labels(self, line: Line, columns: Iterable[int]) -> tuple[str, ...]:
        """A row's regions or indicator, as each was first spelt: NORTH and North are one."""
        texts = (self.frame.source.cell(line, at).text for at in columns)
        meant = (self.same_as.get(spelling(text), text) for text in texts)
        return tuple(self._spellings.setdefault(spelling(text), text) for text in meant)

    def indicator(self, labels: Iterable[str]) -> str:
        """Under the heading "dose", a 1 is "dose 1"."""
        return " ".join(
            f"{heading} {label}"
            if _is_which_dose(heading := self.frame.headings[at]) and not meaning_of(label).series
            else label
            for at, label in zip(self.having("indicator"), labels, strict=True)
        )

    @property
    def is_johns_hopkins(self) -> bool:
        """Their tables have running totals, and provinces that do not overlap."""
        return {"provincestate", "countryregion"} <= set(map(simplify, self.frame.headings))

    def having(self, *roles: str) -> tuple[int, ...]:
        return tuple(at for at, role in enumerate(self.roles) if role in roles)


@lru_cache(maxsize=4096)
def spelling(label: str) -> str:
    """Signs matter beside digits, where they tell ages 1-4 from 14."""
    return label.casefold() if any(map(str.isdigit, label)) else simplify(label)


def _is_which_dose(heading: str) -> bool:
    return meaning_of(heading).topics - {"filler", "vaccine"} == {"dose"}


def chosen_role(guesses: Guesses, *names: str) -> str | None:
    """A column is named by its heading, in any letter case, or by its letter."""
    chosen = guesses.choices.columns or {}
    loosely = {simplify(name) or name: role for name, role in chosen.items()}
    found = (chosen.get(name) or loosely.get(simplify(name)) for name in names)
    return next(filter(None, found), None)


def layout_of(frame: Frame, project: Project, guesses: Guesses, wants_regions: bool) -> Layout:
    columns = range(len(frame.headings))
    across = set(frame.dates_across) if frame.has_dates_across else set()
    chosen = {
        at: role
        for at in columns
        if at not in across and (role := chosen_role(guesses, frame.names[at], column_letters(at)))
    }
    chosen = _roles_of_dhis2(frame, chosen) | chosen
    roles = [FIGURES if at in across else _guessed_role(frame, at) for at in columns]
    roles = [
        FIGURES if (role := chosen.get(at, roles[at])) in READ_LABELS else role for at in columns
    ]
    stated = guesses.choices.shape or guessed_shape(frame, roles, chosen)
    shape = "series" if stated == "groups" else stated
    if shape == "days":
        across = set(frame.dates_across)
        roles = [
            FIGURES if at in across else "ignore" if role in (FIGURES, *WHEN) else role
            for at, role in enumerate(roles)
        ]
    when = {} if shape == "days" else columns_of_period(frame, roles, chosen)
    version = column_of_version(frame, when, chosen) if shape in ("series", "places") else None
    for at, role in enumerate(roles):
        if shape == "cases":
            roles[at] = _role_in_line_list(frame, at, role, when, chosen)
        elif (role in WHEN and at not in when.values()) or (
            shape == "places" and role == FIGURES and at not in chosen and _is_no_place(frame, at)
        ):
            roles[at] = "ignore"
    countries = [at for at, role in enumerate(roles) if role == "country" and at not in chosen]
    provinces = roles_of_provinces(frame, countries, project, guesses.choices, wants_regions)
    roles, chosen = [provinces.get(at, role) for at, role in enumerate(roles)], chosen | provinces
    if provinces and "country" not in roles:
        _country_as_region(frame, provinces, guesses)
    if shape != "cases":
        _doses_as_indicators(frame, roles, chosen)
        _explain_repeats(frame, roles, when, [*chosen, version])
        for at, role in enumerate(roles):
            if role == "region" and at not in chosen and _names_indicators(frame, at):
                roles[at] = "indicator"
    guesses.settle_option("shape", _("Shape"), stated)
    same_as = {spelling(name): meant for name, meant in (guesses.choices.same_as or {}).items()}
    return Layout(frame, shape, roles, when, version, same_as, adds_rows=stated == "groups")


def _guessed_role(frame: Frame, at: int) -> str:
    meaning, cells = meaning_of(frame.headings[at]), frame.cells(at)
    if cells and frame.holds_periods(at) and not (meaning.series and frame.holds_numbers(at)):
        return meaning.when if meaning.when in ("week", "month") else "date"
    if (
        meaning.when
        and cells
        and not frame.has_dates_across
        and (meaning.when in ("week", "month") or not frame.holds_words(at))
    ):
        if meaning.when in ("date", "day"):  # Either word can head a date or a day of the month.
            return "day" if all(len(cell.text) <= 2 for cell in cells[:3]) else "date"
        return meaning.when
    if meaning.series and not frame.holds_words(at):
        return FIGURES
    is_numbered_region = meaning.key == "region" and meaning.other_words == 1
    if meaning.key and (frame.holds_words(at) or is_numbered_region or _holds_groups(frame, at)):
        return meaning.key
    if meaning.key in ("country", "region") and not meaning.unknown and _holds_codes(frame, at):
        return "ignore"
    if frame.holds_numbers(at):
        return FIGURES if cells or frame.headings[at] else "ignore"
    named = sum(_names_a_series(frame, cell.text) for cell in cells)
    return "indicator" if 4 * named > len(cells) and len(cells[0].text) < 80 else "ignore"


def _has_observed_series(frame: Frame) -> bool:
    """Then rows of "one dose" and "two doses" are groups of those cases or deaths."""
    return any(meaning_of(text).series in OBSERVED_SERIES for text in frame.headings)


def _names_a_series(frame: Frame, label: str) -> bool:
    meaning = meaning_of(label)
    if meaning.series in DOSES:
        return not (meaning.unknown or _has_observed_series(frame))
    return bool(meaning.series)


def _doses_as_indicators(frame: Frame, roles: list[str], chosen: dict[int, str]) -> None:
    for at, heading in enumerate(frame.headings):
        if at in chosen or not _is_which_dose(heading) or _has_observed_series(frame):
            continue
        has_figures = any(role == FIGURES for other, role in enumerate(roles) if other != at)
        if has_figures and frame.cells(at) and numbers_doses(frame, at):
            roles[at] = "indicator"


def _holds_codes(frame: Frame, at: int) -> bool:
    """Numbers that only repeat the names in another column."""
    for other in filter(frame.holds_words, range(len(frame.headings))):
        pairs = {(text_at(texts, other), text_at(texts, at)) for _n, texts in frame.sample}
        is_one_to_one = len(pairs) == len(dict(pairs)) == len({code for _name, code in pairs})
        if is_one_to_one and 2 < 2 * len(pairs) <= len(frame.sample):
            return True
    return False


def _holds_groups(frame: Frame, at: int) -> bool:
    """Bands of ages such as 0-19, or a few codes that repeat, as 1 and 2 for the sexes."""
    if any(map(str.isdigit, frame.headings[at])) and any(map(looks_like_number, frame.cells(at))):
        return False  # "Age 0-24" names one group, and holds its figures.
    texts = [cell.text for cell in frame.cells(at)]
    are_codes = 1 < len(set(texts)) <= len(texts) / 5 and all(map(str.isdigit, texts))
    return meaning_of(frame.headings[at]).has("group") and (
        are_codes or not frame.holds_numbers(at)
    )


def _names_indicators(frame: Frame, at: int) -> bool:
    """Confirmed and recovered, or counts and rates, must never be added up as regions are."""
    meanings = [meaning_of(text) for text in {cell.text for cell in frame.cells(at)}]
    known = [each for each in meanings if not each.unknown]
    if _has_observed_series(frame):
        known = [each for each in known if not each.has(*VACCINATION)]
    kinds = {each.named_series or each.has("other") for each in known} - {False}
    return len(kinds) > 1 or any(each.is_derived or each.has("cumulative") for each in known)


def _is_no_place(frame: Frame, at: int) -> bool:
    """An average, a running total or the number of the row, among columns of places."""
    meaning = meaning_of(frame.headings[at])
    if meaning.topics <= {"filler", "person"} and not meaning.unknown:
        return frame.numbers_the_rows(at)
    may_be_a_name = meaning.has("region") or any(map(str.isalpha, meaning.unknown))
    return not may_be_a_name and (meaning.is_derived or meaning.has("cumulative", "other"))


def _role_in_line_list(
    frame: Frame, at: int, role: str, when: dict[str, int], chosen: dict[int, str]
) -> str:
    """A column of dates counts its rows: as cases, as deaths or as admissions."""
    meaning = meaning_of(frame.headings[at])
    if at in chosen:
        return "cases" if chosen[at] == "date" else chosen[at]
    if role == "date" or (role in WHEN and frame.holds_periods(at)):
        series = "admissions" if meaning.has("hospital") else meaning.named_series
        if series in COUNTED and series not in ("cases", "tests"):
            return series
        is_chosen = not {"cases", "date"}.isdisjoint(chosen.values())
        return "cases" if at in when.values() and not is_chosen else "ignore"
    texts = {cell.text for cell in frame.cells(at)}
    if role == "indicator" and any(meaning_of(text).series == "cases" for text in texts):
        return "region"  # Positive and negative.
    if role == "country":  # A blank is not another country.
        names = frame.source.distinct(frame.header[0], (at,))
        return "ignore" if len(names) == 2 and ("",) in names else role
    is_useful = role == "region" and not meaning.has("group", "abroad")
    return role if is_useful else "ignore"


def _country_as_region(frame: Frame, provinces: dict[int, str], guesses: Guesses) -> None:
    """A province that was given as the country is the chosen region."""
    choices = guesses.choices
    at = next(at for at, role in provinces.items() if role == "region")
    names = frame.source.distinct(frame.header[0], (at, *provinces))
    spelt = (own[0] for own in names if simplify(choices.country or "-") in map(simplify, own))
    if choices.country and not isinstance(choices.region, str):
        region = {frame.names[at]: next(spelt, choices.country), **(choices.region or {})}
        guesses.choices = choices.model_copy(update={"country": None, "region": region})


def _roles_of_dhis2(frame: Frame, chosen: dict[int, str]) -> dict[int, str]:
    roles = roles_in_export(frame.headings)
    for at, role in roles.items():
        is_replaced = role == "date" and not set(WHEN).isdisjoint(chosen.values())
        if is_replaced or (role == "indicator" and frame.holds_periods(at)):
            return {n: each for n, each in roles.items() if each == "ignore"}
    units = [at for at, role in roles.items() if role == "region"]
    for at in (at for at, text in enumerate(frame.headings) if units and is_level(text)):
        pairs = frame.source.distinct(frame.header[0], (at, units[0]))
        is_above = len({each[0] for each in pairs}) > 1 and any(a not in ("", b) for a, b in pairs)
        roles[at] = "region" if is_above else "ignore"
    return roles


def _explain_repeats(
    frame: Frame, roles: list[str], when: dict[str, int], settled: list[int | None]
) -> None:
    """Where rows share a date, a column of labels that tells them apart holds regions or groups."""

    def rows_told_apart(*more: int) -> int:
        keys = [*when.values(), *more]
        keys += [at for at, role in enumerate(roles) if role in ("country", "region", "indicator")]
        return len({tuple(text_at(texts, at) for at in keys) for _n, texts in rows})

    # The first region alone can fill the first rows.
    below = (line for line in frame.source.lines() if line[0] > frame.header[0])
    rows = [line for line in islice(below, _ROWS_COMPARED) if sum(map(bool, line[1])) > 1]
    for at, role in enumerate(roles):
        is_free = role == "ignore" and at not in settled and not frame.holds_numbers(at)
        if not is_free or frame.holds_periods(at):
            continue
        without, with_it = rows_told_apart(), rows_told_apart(at)
        settles_all = without + 2 < with_it == len(rows) and all(text_at(t, at) for _n, t in rows)
        if settles_all or with_it > 1.3 * without:
            is_country = all(find_country(cell.text) for cell in frame.cells(at)[:12])
            roles[at] = "country" if is_country else "region"
    for at, role in enumerate(roles):  # So do codes, if every date has the same ones.
        meaning = meaning_of(frame.headings[at])
        if role == FIGURES and at not in settled and meaning.unknown and not meaning.named_series:
            codes = len({text_at(texts, at) for _n, texts in rows})
            if 2 * codes < len(rows) and 4 < 2 * (without := rows_told_apart()) <= len(rows):
                is_full = len(rows) == rows_told_apart(at) >= 0.7 * codes * without
                roles[at] = "region" if is_full and when else role
