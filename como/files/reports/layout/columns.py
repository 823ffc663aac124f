"""What each column of a table holds."""

from itertools import islice

from como.countries import find_country
from como.files.reading.numbers import looks_like_number
from como.files.reports.choices import FIGURES, WHEN, Guesses, meant_by
from como.files.reports.layout.dating import columns_of_period
from como.files.reports.layout.shapes import guessed_shape
from como.files.reports.layout.subnational import find_provinces
from como.files.reports.opening.dhis2 import is_level
from como.files.reports.opening.frames import Column, Frame, texts_in
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _
from como.project.series import COUNTED, DOSES, OBSERVED_SERIES, READ_LABELS

_ROWS_COMPARED = 5000


def lay_out(frame: Frame, guesses: Guesses, wants_regions: bool) -> None:
    """Give the frame its shape, and each column its role."""
    names = [each.name for each in frame.columns]
    for given, role in (guesses.choices.columns or {}).items():
        guesses.roles |= dict.fromkeys(meant_by(given, names, have_letters=True), role)
    known = _roles_of_dhis2(frame, has_dates=any(each in WHEN for each in guesses.roles.values()))
    for each in frame.columns:
        each.role = FIGURES
        if not (frame.has_dates_across and each.is_date):
            each.chosen = guesses.roles.get(each.name) or known.get(each.at)
            if each.chosen not in READ_LABELS:
                each.role = each.chosen or _guessed_role(frame, each)
    stated = guesses.choices.shape or guessed_shape(frame)
    frame.shape = "series" if stated == "groups" else stated
    _fit_to_shape(frame)
    find_provinces(frame, guesses, wants_regions)
    if frame.shape != "cases":
        _find_labels(frame)
    guesses.settle(("shape",), _("Shape"), stated)


def _guessed_role(frame: Frame, column: Column) -> str:
    meaning, texts = column.meaning, column.texts
    is_long = meaning.when in ("week", "month")
    if column.holds_periods and not (meaning.series and column.holds_numbers):
        return meaning.when if meaning.when and is_long else "date"
    may_be_date = texts and not frame.has_dates_across and (is_long or not column.holds_words)
    if meaning.when and may_be_date:
        if meaning.when in ("date", "day"):  # Either word can head a date or a day of the month.
            return "day" if all(len(text) <= 2 for text in texts[:3]) else "date"
        return meaning.when
    if meaning.series and not column.holds_words:
        return FIGURES
    is_numbered_region = meaning.key == "region" and meaning.other_words == 1
    if meaning.key and (column.holds_words or is_numbered_region or _holds_groups(column)):
        return meaning.key
    if meaning.key in ("country", "region") and not meaning.unknown and _holds_codes(frame, column):
        return "ignore"
    if column.holds_numbers:
        return FIGURES if texts or column.heading else "ignore"
    named = sum(_names_a_series(frame, text) for text in texts)
    return "indicator" if 4 * named > len(texts) and len(texts[0]) < 80 else "ignore"


def _fit_to_shape(frame: Frame) -> None:
    if frame.shape == "days":
        for each in frame.columns:
            if each.is_date or each.role in (FIGURES, *WHEN):
                each.role = FIGURES if each.is_date else "ignore"
        return
    frame.when = columns_of_period(frame)
    for each in frame.columns:
        if frame.shape == "cases":
            each.role = _role_in_line_list(frame, each)
        elif each not in frame.when.values():
            is_free = each.chosen in (None, "ignore")
            if is_free and each.meaning.has("version") and each.holds_periods:
                frame.version = frame.version or each
            is_a_place = frame.shape == "places" and each.role == FIGURES and not each.chosen
            if each.role in WHEN or (is_a_place and _is_no_place(each)):
                each.role = "ignore"


def _find_labels(frame: Frame) -> None:
    """The columns that say which dose, region or indicator a row is about."""
    for each in (c for c in frame.columns if not c.chosen and c.meaning.asks_which_dose):
        has_figures = any(other is not each for other in frame.having(FIGURES))
        if has_figures and each.cells and each.numbers_doses and not _has_observed_series(frame):
            each.role = "indicator"
    _explain_repeats(frame)
    for each in frame.having("region"):
        if not each.chosen and _names_indicators(frame, each):
            each.role = "indicator"


def _has_observed_series(frame: Frame) -> bool:
    """Then rows of "one dose" and "two doses" are groups of those cases or deaths."""
    return any(each.meaning.series in OBSERVED_SERIES for each in frame.columns)


def _names_a_series(frame: Frame, label: str) -> bool:
    meaning = meaning_of(label)
    if meaning.series in DOSES:
        return not (meaning.unknown or _has_observed_series(frame))
    return bool(meaning.series)


def _holds_codes(frame: Frame, column: Column) -> bool:
    """Numbers that only repeat the names in another column."""
    for pairs in (set(frame.sampled(each, column)) for each in frame.columns if each.holds_words):
        is_one_to_one = all(len(set(own)) == len(pairs) for own in zip(*pairs, strict=True))
        if is_one_to_one and 2 < 2 * len(pairs) <= len(frame.sample):
            return True
    return False


def _holds_groups(column: Column) -> bool:
    """Bands of ages such as 0-19, or a few codes that repeat, as 1 and 2 for the sexes."""
    if any(map(str.isdigit, column.heading)) and any(map(looks_like_number, column.cells)):
        return False  # "Age 0-24" names one group, and holds its figures.
    texts = column.texts
    are_codes = 1 < len(set(texts)) <= len(texts) / 5 and all(map(str.isdigit, texts))
    return column.meaning.has("group") and (are_codes or not column.holds_numbers)


def _names_indicators(frame: Frame, column: Column) -> bool:
    """Confirmed and recovered, or counts and rates, must never be added up as regions are."""
    known = [each for each in map(meaning_of, column.texts) if not each.unknown]
    if _has_observed_series(frame):
        known = [each for each in known if not each.has(*VACCINATION)]
    kinds = {each.named_series or each.has("other") for each in known} - {False}
    return len(kinds) > 1 or any(each.is_derived or each.has("cumulative") for each in known)


def _is_no_place(column: Column) -> bool:
    """An average, a running total or the number of the row, among columns of places."""
    meaning = column.meaning
    if meaning.topics <= {"filler", "person"} and not meaning.unknown:
        return column.numbers_the_rows
    may_be_a_name = meaning.has("region") or any(map(str.isalpha, meaning.unknown))
    return not may_be_a_name and (meaning.is_derived or meaning.has("cumulative", "other"))


def _role_in_line_list(frame: Frame, column: Column) -> str:
    """A column of dates counts its rows: as cases, as deaths or as admissions."""
    meaning, role = column.meaning, column.role
    if column.chosen:
        return "cases" if column.chosen == "date" else column.chosen
    if role == "date" or (role in WHEN and column.holds_periods):
        series = "admissions" if meaning.has("hospital") else meaning.named_series
        if series in COUNTED and series not in ("cases", "tests"):
            return series
        is_chosen = any(each.chosen in ("cases", "date") for each in frame.columns)
        return "cases" if column in frame.when.values() and not is_chosen else "ignore"
    if role == "indicator" and any(meaning_of(text).series == "cases" for text in column.texts):
        return "region"  # Positive and negative.
    if role == "country":  # A blank is not another country.
        return "ignore" if len(names := frame.distinct(column)) == 2 and ("",) in names else role
    return role if role == "region" and not meaning.has("group", "abroad") else "ignore"


def _roles_of_dhis2(frame: Frame, has_dates: bool) -> dict[int, str]:
    roles, columns = dict(frame.dhis2_roles), frame.columns
    for at, role in roles.items():
        if (role == "date" and has_dates) or (role == "indicator" and columns[at].holds_periods):
            return {n: each for n, each in roles.items() if each == "ignore"}
    unit = next((columns[at] for at, role in roles.items() if role == "region"), None)
    for each in columns:
        if unit and is_level(each.heading):
            pairs = frame.distinct(each, unit)
            is_above = len({a for a, _b in pairs}) > 1 and any(a not in ("", b) for a, b in pairs)
            roles[each.at] = "region" if is_above else "ignore"
    return roles


def _explain_repeats(frame: Frame) -> None:
    """Where rows share a date, a column of labels that tells them apart holds regions or groups."""

    def rows_told_apart(*more: Column) -> int:
        keys = [*frame.when.values(), *more, *frame.having("country", "region", "indicator")]
        return len({texts_in(line, keys) for line in rows})

    # The first region alone can fill the first rows.
    below = islice(frame.source.filled(frame.header[0]), _ROWS_COMPARED)
    rows = [line for line in below if sum(map(bool, line[1])) > 1]
    free = [each for each in frame.columns if not each.chosen and each is not frame.version]
    for each in free:
        if each.role == "ignore" and not (each.holds_numbers or each.holds_periods):
            without, with_it = rows_told_apart(), rows_told_apart(each)
            settles_all = without + 2 < with_it == len(rows) and all(map(each.text, rows))
            if settles_all or with_it > 1.3 * without:
                each.role = "country" if all(map(find_country, each.texts[:12])) else "region"
    for each in free if frame.when else ():  # So do codes, if every date has the same ones.
        if each.role == FIGURES and each.meaning.unknown and not each.meaning.named_series:
            codes = len(set(map(each.text, rows)))
            if 2 * codes < len(rows) and 4 < 2 * (without := rows_told_apart()) <= len(rows):
                is_full = len(rows) == rows_told_apart(each) >= 0.7 * codes * without
                each.role = "region" if is_full else FIGURES
