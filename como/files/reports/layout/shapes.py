"""Whether a table has a column for each indicator, place or date, or a row for each case."""

from collections import Counter

from como.countries import find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import FIGURES, WHEN
from como.files.reports.opening.dhis2 import is_pivoted
from como.files.reports.opening.frames import Column, Frame

_FEWEST_PLACES = 4


def guessed_shape(frame: Frame) -> str:
    if frame.has_dates_across:
        return "days"
    figures, has_indicators = frame.having(FIGURES), bool(frame.having("indicator"))
    if any(each.chosen and each.holds_periods for each in figures):
        return "cases"
    places = [each for each in figures if each.meaning.topics <= {"region", "total", "filler"}]
    are_units = has_indicators and not frame.having("region") and is_pivoted(frame.headings)
    if are_units and len(places) == len(figures) > 1:
        return "places"
    # The identifiers of DHIS2's periods and units are not those of people.
    meanings = [each.meaning for each in frame.columns if each.at not in frame.dhis2_roles]
    describes_people = any(each.has("group", "person", "status", "onset") for each in meanings)
    # The rows of each date, without the last date, whose rows may go on.
    rows = [*Counter(frame.sampled(*frame.having(*WHEN))).values()][:-1]
    named = list(filter(_counts_people, figures))
    if describes_people:  # Each person's own doses are no count of the doses given.
        named = [each for each in named if not each.numbers_doses]
    if any(each.has("person") for each in meanings) and len(set(rows)) > 1:
        named = [each for each in named if set(each.texts) - {"0", "1"}]  # Not as under "Died".
    amounts = [c for c in figures if not (c.meaning.has("group", "person") or c.numbers_the_rows)]
    if named or any(each.chosen for each in figures) or (has_indicators and amounts):
        return "series"
    # People do not come in equal numbers every day, and "number" heads no fact about one of them.
    is_even = len(rows) > 2 and len(set(rows)) == 1
    has_counts = any(c.meaning.topics == {"filler"} and not c.meaning.unknown for c in amounts)
    are_people = describes_people and not (amounts and is_even) and not has_counts
    if are_people or not (amounts or (is_even and rows[0] == 1)):
        return "cases"
    headings = [each.heading for each in figures]
    has_country = any(len(text) > 3 and find_country(text) for text in headings)
    has_sign = (has_country or sum(map(names_a_total, headings)) == 1) and len(figures) > 1
    return "places" if has_sign or len(places) >= _FEWEST_PLACES else "series"


def _counts_people(column: Column) -> bool:
    """As opposed to "case number", which only numbers the rows."""
    may_number = simplify(column.heading) in ("case", "caseno", "casenumber", "caso")
    is_named = bool(column.meaning.series) and not column.meaning.has("person")
    return is_named and not (may_number and column.numbers_the_rows)
