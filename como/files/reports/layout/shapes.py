"""Whether a table has a column for each indicator, place or date, or a row for each case."""

from collections import Counter

from como.countries import find_country, simplify
from como.files.reading.cells import names_a_total
from como.files.reports.choices import FIGURES, WHEN
from como.files.reports.opening.dhis2 import is_pivoted, roles_in_export
from como.files.reports.opening.frames import Frame
from como.files.reports.opening.sources import text_at
from como.files.reports.words.headings import Meaning, meaning_of
from como.project.series import DOSES

_FEWEST_PLACES = 4


def guessed_shape(frame: Frame, roles: list[str], chosen: dict[int, str]) -> str:
    if frame.has_dates_across:
        return "days"
    figures = [at for at, role in enumerate(roles) if role == FIGURES]
    if any(at in chosen and frame.holds_periods(at) for at in figures):
        return "cases"
    # The identifiers of DHIS2's periods and units are not those of people.
    fixed = roles_in_export(frame.headings)
    meanings = [meaning_of("" if at in fixed else text) for at, text in enumerate(frame.headings)]
    if fixed and "indicator" in roles and len(figures) > 1 and "region" not in roles:
        is_across = is_pivoted(frame.headings) and not any(
            meanings[at].topics - {"region", "total", "filler"} for at in figures
        )
        if is_across:
            return "places"
    named = [at for at in figures if at in chosen or _counts_people(frame, at, meanings[at])]
    describes_people = any(each.has("group", "person", "status", "onset") for each in meanings)
    if describes_people:  # Each person's own doses are no count of the doses given.
        named = [at for at in named if at in chosen or not numbers_doses(frame, at)]
    amounts = [
        at
        for at in figures
        if not meanings[at].has("group", "person") and not frame.numbers_the_rows(at)
    ]
    rows = _rows_a_date(frame, roles)
    if any(each.has("person") for each in meanings) and len(set(rows)) > 1:
        # A 1 or a 0 for each person, as under "Died".
        named = [
            at for at in named if at in chosen or {c.text for c in frame.cells(at)} - {"0", "1"}
        ]
    if named or ("indicator" in roles and amounts):
        return "series"
    # People do not come in equal numbers every day, and "number" heads no fact about one of them.
    is_even = len(rows) > 2 and len(set(rows)) == 1
    has_counts = any(
        meanings[at].topics == {"filler"} and not meanings[at].unknown for at in amounts
    )
    if (describes_people and not (amounts and is_even) and not has_counts) or (
        not amounts and not (is_even and rows[0] == 1)
    ):
        return "cases"
    if not figures:
        return "series"
    places = [at for at in figures if not meanings[at].topics - {"region", "total", "filler"}]
    headings = [frame.headings[at] for at in figures]
    has_sign = sum(map(names_a_total, headings)) == 1 or any(
        len(h) > 3 and find_country(h) for h in headings
    )
    is_many = len(places) >= _FEWEST_PLACES or (has_sign and len(figures) > 1)
    return "places" if is_many else "series"


def numbers_doses(frame: Frame, at: int) -> bool:
    """A column of 1 and 2, or of "1st" and "2nd", which says which dose and not how many."""
    texts = {cell.text for cell in frame.cells(at)}
    return meaning_of(frame.headings[at]).series in DOSES and not any(
        sum(map(str.isdigit, text)) > 1 for text in texts
    )


def _rows_a_date(frame: Frame, roles: list[str]) -> list[int]:
    """In the first rows; without the last date, whose rows may go on."""
    when = [at for at, role in enumerate(roles) if role in WHEN]
    rows = Counter(tuple(text_at(texts, at) for at in when) for _n, texts in frame.sample)
    return [*rows.values()][:-1]


def _counts_people(frame: Frame, at: int, meaning: Meaning) -> bool:
    """As opposed to "case number", which only numbers the rows."""
    if not meaning.series or meaning.has("person"):
        return False
    may_number = simplify(frame.headings[at]) in ("case", "caseno", "casenumber", "caso")
    return not (may_number and frame.numbers_the_rows(at))
