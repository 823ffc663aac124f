"""Whether figures that were left out should have been used."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice, pairwise
from statistics import median

from como.files.reading.cells import column_letters
from como.files.reading.numbers import is_gap
from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.choices import WHEN
from como.files.reports.counting.measures import is_bare, role_chosen_for
from como.files.reports.extracting.amounts import ByDay
from como.files.reports.extracting.measure import Measure
from como.files.reports.layout.columns import chosen_role
from como.files.reports.layout.shapes import numbers_doses
from como.files.reports.opening.sources import text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _, format_date
from como.project.series import COUNTED, READ_LABELS

_NO_COUNTS = ("person", "region", "country", "group", "version", *WHEN)
_FIGURES_SEEN = 3000
_LONG = timedelta(days=21)


def counts_beside_counted_rows(reading: Finished) -> Iterator[Doubt]:
    """Counts by age and sex look like a list of people."""
    layout, guesses = reading.table.layout, reading.guesses
    frame = layout.frame
    largest = {}
    for at in layout.having("ignore") if layout.shape == "cases" else ():
        meaning, name = meaning_of(frame.headings[at]), frame.names[at]
        if meaning.has(*_NO_COUNTS) or chosen_role(guesses, name, column_letters(at)):
            continue
        if not frame.holds_numbers(at) or frame.numbers_the_rows(at) or numbers_doses(frame, at):
            continue
        texts = {text_at(own, at) for _n, own in reading.table.figures.lines} - {""}
        whole = {text for text in texts if re.fullmatch(r"-?\d+(\.0)?", text)}
        are_flags = whole <= ({"1"} if is_bare(name) else {"0", "1"})
        are_codes = len(set(map(len, whole))) == 1 and len(max(whole)) > 3
        if 2 * len(whole) > len(texts) and not (are_flags or are_codes):
            largest[name] = max(map(float, whole))
    if largest:  # Cases outnumber deaths, and codes are small.
        name = max(largest, key=largest.__getitem__)
        cause = _("Each row may be one person, or “{name}” may hold counts.").format(name=name)
        yield Doubt(("shape",), cause, _("Choose which is right."), ["cases", "series", "groups"])


def longer_rivals(reading: Finished) -> Iterator[Doubt]:
    """A column that means the same goes on changing long after the chosen one, or long before."""
    table = reading.table
    for series, reports in reading.counted.reports.items():
        active = [each for each in reports if each.value] or reports
        margin = max(_LONG, timedelta(days=3 * active[-1].days))
        first, last = active[0].first - margin, active[-1].last + margin
        if all(first <= each.last <= last for each in table.figures.periods):
            continue
        for rival in table.taken[series].rivals:
            amounts = table.read([rival], series).of(reading.counted.parts[series])
            days = _days_of_rises(amounts.summed(carried=True))
            if sum(day > last for day in days) > 1:
                cause, day = _("“{name}” stops on {day}, but “{other}” goes on."), active[-1].last
            elif sum(day < first for day in days) > 1:
                cause, day = (
                    _("“{name}” starts on {day}, but “{other}” starts earlier."),
                    active[0].last,
                )
            else:
                continue
            cause = cause.format(
                name=reading.column(series), day=format_date(day), other=rival.name
            )
            yield Doubt(
                ("columns", rival.name), cause, _whether(series), [series, "ignore"], [series]
            )
            break


def _days_of_rises(values: ByDay) -> list[date]:
    return [day for before, day in pairwise(values) if values[day] > values[before]]


def _whether(series: str) -> str:
    return _("Say whether to take it as “{series}”.").format(series=_(READ_LABELS[series]))


def figures_left_out(reading: Finished) -> Iterator[Doubt]:
    """While cases or deaths are missing, a column of counts may be those."""
    table, choices = reading.table, reading.guesses.choices
    free = [each for each in table.left_out if not role_chosen_for(each, reading.guesses)]
    if not free or (table.doses and not table.observed):
        return
    missing = [each for each in ("cases", "deaths") if each not in table.taken]
    chosen = {_stem(reading.column(s)): s for s, own in table.taken.items() if own.is_chosen}
    likely = sorted(
        (each for each in free if _may_be_counts(each, missing)),
        key=lambda each: not is_bare(each.name.rpartition(": ")[2]),
    )
    illnesses = [each for each in likely if meaning_of(each.name).has("syndrome", "influenza")]
    if not (table.taken or illnesses):
        cause = _("No heading names cases, deaths or another series that is known here.")
        best = next((each for each in likely if _varies(each)), (likely or free)[0])
        yield Doubt(
            ("columns", best.name), cause, _("Say what each column holds."), list(READ_LABELS)
        )
        return
    # "Total B" belongs with "Total A".
    asked = illnesses + [each for each in likely if _stem(each.name) in chosen.keys() - {""}]
    answers = [*COUNTED, "ignore"]
    cause, remedy = _("“{name}” does not say what it counts."), _("Say what the column holds.")
    if best_left := next((each for each in likely if _may_be(each, missing, reading)), None):
        if choices.series or {"cases", "deaths", "ignore"} & {*(choices.columns or {}).values()}:
            if best_left not in asked:
                place = table.layout.frame.source.name
                reading.guesses.notice(
                    place, cause.format(name=best_left.name), _("It is left out.")
                )
        else:
            stem = _stem(best_left.name)
            asked += [
                each for each in likely if each is best_left or "" != stem == _stem(each.name)
            ]
    for name in dict.fromkeys(each.name for each in asked):
        yield Doubt(("columns", name), cause.format(name=name), remedy, answers)


def _stem(name: str) -> str:
    """A heading without the letter or number that tells it from its neighbours."""
    match = re.fullmatch(r"(.+)[\s_-]\w{1,2}", name)
    return match[1].casefold() if match else ""


def _may_be_counts(measure: Measure, missing: list[str]) -> bool:
    meaning = meaning_of(measure.name)
    if meaning.is_derived or meaning.has(*_NO_COUNTS, *VACCINATION):
        return False
    if meaning.has("unconfirmed"):
        return (meaning.named_series or "cases") in missing
    return not (meaning.named_series or meaning.has("other"))


def _first_counts(measure: Measure) -> list[tuple[object, int]]:
    """With their parts. Empty unless they are whole numbers."""
    seen = [each[1:3] for each in islice(measure.figures(), _FIGURES_SEEN) if not is_gap(each[2])]
    counts: list[tuple[object, int]] = [
        (part, int(re.sub(r"\.0$|\D", "", cell.text)))
        for part, cell in seen
        if re.fullmatch(r"-?\d{1,9}([ ,.]\d{3})*(\.0)?", cell.text)
    ]
    return counts if len(counts) >= 0.9 * len(seen) else []


def _varies(measure: Measure) -> bool:
    """A code or a population stays the same in each region, and a row's number rises by one."""
    counts = _first_counts(measure)
    is_numbering = len(counts) > 3 and all(b[1] == a[1] + 1 for a, b in pairwise(counts))
    return len(set(counts)) > len(dict(counts)) and not is_numbering


def _may_be(measure: Measure, missing: list[str], reading: Finished) -> bool:
    if not (missing and _varies(measure)):
        return False
    if "cases" in missing:
        return True
    own, cases = (
        _first_counts(each) for each in (measure, reading.table.taken["cases"].measures[0])
    )
    return bool(cases) and median(n for _part, n in own) <= median(n for _part, n in cases)
