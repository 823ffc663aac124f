"""Whether figures that were left out should have been used."""

import re
from datetime import timedelta
from itertools import islice, pairwise
from statistics import median

from como.files.reading.numbers import is_gap
from como.files.reports.checking.review import Review
from como.files.reports.choices import WHEN, worded
from como.files.reports.counting.table import Table
from como.files.reports.extracting.amounts import Measure, Part
from como.files.reports.words.headings import Meaning, meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _
from como.project.series import COUNTED, READ_LABELS

_NO_COUNTS = ("person", "region", "country", "group", "version", *WHEN)
_FIGURES_SEEN = 3000
_LONG = timedelta(days=21)


def counts_beside_counted_rows(review: Review) -> None:
    """Counts by age and sex look like a list of people."""
    table, largest = review.table, {}
    for column in table.frame.having("ignore") if table.is_list else ():
        is_other = column.chosen or column.meaning.has(*_NO_COUNTS) or not column.holds_numbers
        if is_other or column.numbers_the_rows or column.numbers_doses:
            continue
        texts = set(map(column.text, table.figures.rows.lines)) - {""}
        whole = {text for text in texts if re.fullmatch(r"-?\d+(\.0)?", text)}
        are_flags = whole <= ({"1"} if meaning_of(column.name).is_bare else {"0", "1"})
        are_codes = len(set(map(len, whole))) == 1 and len(max(whole)) > 3
        if 2 * len(whole) > len(texts) and not (are_flags or are_codes):
            largest[column.name] = max(map(float, whole))
    if largest:  # Cases outnumber deaths, and codes are small.
        name = max(largest, key=largest.__getitem__)
        cause = _("Each row may be one person, or “{name}” may hold counts.").format(name=name)
        review.doubt(("shape",), ["cases", "series", "groups"], cause)


def longer_rivals(review: Review) -> None:
    """A column that means the same goes on changing long after the chosen one, or long before."""
    for series in (each for each in review.reported() if each.taken.rivals):
        active = [each for each in series.reports if each.value] or series.reports
        margin = max(_LONG, timedelta(days=3 * active[-1].days))
        first, last = active[0].first - margin, active[-1].last + margin
        if all(first <= each.last <= last for each in review.table.figures.periods):
            continue
        for rival in series.taken.rivals:
            values = review.table.read([rival], series.name).of(series.parts).summed(carried=True)
            rises = [day for before, day in pairwise(values) if values[day] > values[before]]
            if sum(day > last for day in rises) > 1:
                cause, end = _("“{name}” stops on {day}, but “{other}” goes on."), -1
            elif sum(day < first for day in rises) > 1:
                cause, end = _("“{name}” starts on {day}, but “{other}” starts earlier."), 0
            else:
                continue
            cause = worded(cause, name=series.column, day=active[end].last, other=rival.name)
            remedy = _("Say whether to take it as “{series}”.").format(series=series.label)
            review.doubt(("columns", rival.name), [series.name, "ignore"], cause, remedy, series)
            break


def figures_left_out(review: Review) -> None:
    """While cases or deaths are missing, a column of counts may be those."""
    table, choices = review.table, review.guesses.choices
    used = {*review.guesses.roles, *(e.name for own in table.taken.values() for e in own.measures)}
    free = [each for each in table.figures.measures if each.name not in used]
    if not free or (table.doses and not table.observed):
        return
    missing = [each for each in ("cases", "deaths") if each not in table.taken]
    likely = [each for each in free if _may_be_counts(each.meaning, missing)]
    likely.sort(key=lambda each: not meaning_of(each.name.rpartition(": ")[2]).is_bare)
    asked = [each for each in likely if each.meaning.has("syndrome", "influenza")]
    best = next((each for each in likely if missing and _may_be_missing(each, table)), None)
    if not (table.taken or asked):
        cause = _("No heading names cases, deaths or another series that is known here.")
        path = ("columns", (best or (likely or free)[0]).name)
        review.doubt(path, [*READ_LABELS], cause, _("Say what each column holds."))
        return
    # "Total B" belongs with "Total A".
    stems = {_stem(own.measures[0].name) for own in table.taken.values() if own.is_chosen}
    asked += [each for each in likely if _stem(each.name) in stems]
    cause, remedy = _("“{name}” does not say what it counts."), _("Say what the column holds.")
    said = {"cases", "deaths", "ignore"}.intersection((choices.columns or {}).values())
    if best and not (said or choices.series):
        asked += [each for each in likely if _stem(each.name) == _stem(best.name)]
    elif best and best not in asked:
        review.guesses.tell(cause, _("It is left out."), name=best.name)
    for name in (each.name for each in asked):
        review.doubt(("columns", name), [*COUNTED, "ignore"], cause.format(name=name), remedy)


def _stem(name: str) -> str:
    """A heading without the letter or number that tells it from its neighbours."""
    return re.sub(r"(?<=.)[\s_-]\w{1,2}$", " ", name.casefold())


def _may_be_counts(meaning: Meaning, missing: list[str]) -> bool:
    if meaning.is_derived or meaning.has(*_NO_COUNTS, *VACCINATION):
        return False
    if meaning.has("unconfirmed"):
        return (meaning.named_series or "cases") in missing
    return not (meaning.named_series or meaning.has("other"))


def _first_counts(measure: Measure) -> list[tuple[Part, int]]:
    """With their parts. Empty unless they are whole numbers."""
    seen = [each[1:3] for each in islice(measure.figures(), _FIGURES_SEEN) if not is_gap(each[2])]
    counts = [
        (part, int(re.sub(r"\.0$|\D", "", cell.text)))
        for part, cell in seen
        if re.fullmatch(r"-?\d{1,9}([ ,.]\d{3})*(\.0)?", cell.text)
    ]
    return counts if len(counts) >= 0.9 * len(seen) else []


def _may_be_missing(measure: Measure, table: Table) -> bool:
    """A code or a population stays the same in each region, a row's number rises by one, and
    deaths are no more than cases."""
    own = _first_counts(measure)
    is_numbering = len(own) > 3 and all(b[1] == a[1] + 1 for a, b in pairwise(own))
    varies = len(set(own)) > len(dict(own)) and not is_numbering
    if not varies or "cases" not in table.taken:
        return varies
    cases = _first_counts(table.taken["cases"].measures[0])
    return bool(cases) and median(n for _part, n in own) <= median(n for _part, n in cases)
