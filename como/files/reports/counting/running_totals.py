"""Turning a running total into counts, and what it shows of the counts beside it."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from como.files.reports.choices import Guesses
from como.files.reports.counting.trend import LARGE, Trend
from como.files.reports.extracting.amounts import ByDay
from como.i18n import _, format_period, ngettext
from como.project.reports import Report

_LONGEST_OPENING, _LONGEST_OF_DOSES = 28, 182  # Days.
_EARLIEST_CAMPAIGN = date(2020, 12, 1)  # Against COVID-19.


def _steps(totals: ByDay) -> ByDay:
    return {day: totals[day] - totals[before] for before, day in pairwise(totals)}


def are_totals_of(totals: ByDay, counts: ByDay) -> bool:
    """Whether they rise by about as much as the counts add up to, on the days that both have."""
    steps = {day: step for day, step in _steps(totals).items() if day in counts}
    rise, total = sum(steps.values()), sum(counts[day] for day in steps)
    mostly_agree = 2 * sum(step == counts[day] != 0 for day, step in steps.items()) > len(steps)
    return mostly_agree or abs(rise - total) <= 0.2 * abs(total) or totals == counts


def with_blanks_filled(counts: ByDay, totals: ByDay) -> ByDay:
    """From the file's own running total: where it shows that nothing came, and wherever it has
    a rise that no count has, if the two agree elsewhere."""
    steps, trend = totals | _steps(totals), Trend(totals.values())
    filled = {day: 0.0 for day, step in steps.items() if step == 0}
    agree = [steps[day] == count for day, count in counts.items() if day in steps]
    if totals and trend.could_be_total() and sum(agree) >= 0.9 * len(agree):
        days = sorted({*counts, *totals})
        filled |= {b: steps[b] for a, b in pairwise(days) if a in totals and b in totals}
        if days[0] in totals and totals[days[0]] <= max(trend.steps, default=0):
            filled[days[0]] = totals[days[0]]
    return dict(sorted((filled | counts).items()))


def without_slips(totals: ByDay, guesses: Guesses) -> ByDay:
    """A running total without the zeros that stand for blanks and the figures that are mistyped,
    and carried on where it starts again, as at New Year."""
    kept, values, before, carried = {}, list(totals.values()), 0.0, 0.0
    for at, (day, value) in enumerate(totals.items()):
        after = next(filter(None, values[at + 1 :]), None)
        is_far_off = after is not None and before <= after and not before / 2 <= value <= 2 * after
        has_sunk = before >= 5 * LARGE and 0 < value < before / 4
        comes_back = after is None or max(values[at : at + 4]) >= before
        if before >= LARGE and (value == 0 or is_far_off or (has_sunk and comes_back)):
            continue
        if has_sunk:
            cause = _("The running total falls from {before} to {value} on {day}.")
            remedy = _("It is taken to start again from zero there.")
            guesses.tell(cause, remedy, before=before, value=value, day=day)
            carried += before
        kept[day], before = carried + value, value
    if slips := totals.keys() - kept.keys():
        cause = ngettext(
            "{count} figure does not fit the running total, on {day}.",
            "{count} figures do not fit the running total, the first on {day}.",
            len(slips),
        )
        guesses.tell(cause, _("Each is taken as a blank."), count=len(slips), day=min(slips))
    return kept


def increases(
    totals: ByDay, covered: int | None, are_doses: bool, guesses: Guesses
) -> list[Report]:
    later = [Report(b, totals[b] - totals[a], (b - a).days) for a, b in pairwise(totals)]
    first, opening = next(iter(totals.items()))
    if not later and opening > LARGE:
        cause = _("One running total alone does not show how many are new.")
        guesses.refuse(cause, _("Add the other dates, or say that it is a new count."))
    usual = covered or (min(later[0].days, 31) if later and later[0].days >= 7 else 1)
    rate = sum(each.value for each in later[:7]) / max(1, sum(each.days for each in later[:7]))
    days = opening / rate if rate > 0 and opening > LARGE else 0  # That it takes at that rate.
    is_usual = 0 < days <= 2 * usual
    cause = _("It starts at {count} on {day}. That is too many for one day.")
    if are_doses and opening > LARGE and not is_usual:  # Those people are still vaccinated.
        since = (first - _EARLIEST_CAMPAIGN).days + 1
        longest = since if 0 < since < _LONGEST_OF_DOSES else _LONGEST_OF_DOSES
        report = Report(first, opening, min(round(days) or longest, longest))
        remedy = _(
            "These doses are spread evenly over {period}. Add earlier rows if you have them."
        )
        period = format_period(report.first, first)
        guesses.tell(cause, remedy, count=opening, day=first, period=period)
        return [report, *later]
    if are_doses or is_usual or opening <= max((each.value for each in later), default=opening):
        covered = usual if days <= 3 * usual else max(usual, min(round(days), _LONGEST_OPENING))
        return [Report(first, opening, covered), *later]
    remedy = _("That day is left as a gap, so cumulative charts start that much lower.")
    guesses.tell(cause, remedy, count=opening, day=first)
    return later


def without_falls(doses: Sequence[Report], guesses: Guesses) -> list[Report]:
    """A dose cannot be taken back, so each correction is taken from the doses before it."""
    if (fall := min(doses, key=lambda each: each.value, default=None)) and fall.value < 0:
        cause = _("The total falls by {count} on {day}.")
        remedy = _("Each fall is taken off the doses just before it.")
        guesses.tell(cause, remedy, count=-fall.value, day=fall.last)
    corrected, owed = [], 0.0
    for each in reversed(doses):
        corrected.append(each._replace(value=max(0.0, each.value + owed)))
        owed = min(0.0, each.value + owed)
    return corrected[::-1]
