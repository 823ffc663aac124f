"""Telling new counts from a running total, and turning a total into counts."""

from collections.abc import Mapping
from datetime import date
from itertools import pairwise

from como.files.reports.choices import Guesses
from como.files.reports.counting.doses import opening_doses
from como.files.reports.extracting.amounts import ByDay
from como.i18n import _, format_date, format_value, ngettext
from como.project.reports import Report

_MANY_REPORTS, _MANY_RISES = 10, 4
_LARGE = 20  # Smaller counts rise, or stay the same, by chance.
_LONGEST_OPENING = 28  # Days.


def _steps(values: ByDay) -> list[float]:
    return [later - earlier for earlier, later in pairwise(values.values())]


def _rises_and_falls(values: ByDay) -> tuple[list[float], list[float]]:
    steps = _steps(values)
    return [s for s in steps if s > 0], [-s for s in steps if s < 0]


def could_be_total(values: ByDay) -> bool:
    """A total may be corrected downwards, but seldom or by little."""
    rises, falls = _rises_and_falls(values)
    return len(falls) <= len(rises) // 5 or sum(falls) <= 0.1 * sum(rises)


def hardly_falls(values: ByDay) -> bool:
    """New counts fall more often than this, even while an epidemic grows."""
    rises, falls = _rises_and_falls(values)
    is_long = len(values) > 6 * _MANY_REPORTS and 10 * len(falls) < len(values)
    return len(falls) <= len(rises) // 10 or is_long


def is_only_corrected(values: ByDay) -> bool:
    """Any fall is small and seldom. A zero may stand for a blank."""
    figures = {day: value for day, value in values.items() if value}
    rises, falls = _rises_and_falls(figures)
    is_small = all(later >= 0.95 * earlier for earlier, later in pairwise(figures.values()))
    return is_small and 3 * len(falls) <= len(rises)


def falls_freely(values: ByDay) -> bool:
    rises, falls = _rises_and_falls(values)
    return 3 * len(falls) > len(rises) and not could_be_total(values)


def rises(values: ByDay) -> int:
    return sum(step > 0 for step in _steps(values))


def ever_falls(values: ByDay) -> bool:
    return min(_steps(values), default=0) < 0


def belies_new(values: ByDay) -> bool:
    """It hardly falls for weeks, by steps that go up and down as new counts do."""
    rises, falls = _rises_and_falls(values)
    # By more than rounding does to a smooth curve.
    is_uneven = sum(later + 1 < 0.9 * earlier for earlier, later in pairwise(_steps(values))) > 5
    is_steady = len(falls) <= len(rises) // 20 and sum(falls) <= 0.02 * sum(rises)
    return is_steady and len(rises) >= 2 * _MANY_REPORTS and is_uneven


def clearly_falls(values: ByDay) -> bool:
    """By several steps to far below its peak, which no correction or slip of a total does."""
    counts = [each for each in values.values() if each]
    after = counts[counts.index(max(counts)) :] if counts else [0]
    falls = sum(later < earlier for earlier, later in pairwise(after))
    return after[0] >= _LARGE and falls > 1 and after[-1] < 0.8 * after[0]


def are_totals_of(totals: ByDay, counts: ByDay) -> bool:
    """Whether they rise by about as much as the counts add up to, on the days that both have."""
    steps = {
        day: step
        for day, step in zip(list(totals)[1:], _steps(totals), strict=True)
        if day in counts
    }
    rise, total = sum(steps.values()), sum(counts[day] for day in steps)
    mostly_agree = 2 * sum(step == counts[day] != 0 for day, step in steps.items()) > len(steps)
    return mostly_agree or abs(rise - total) <= 0.2 * abs(total) or totals == counts


def stands_still(values: ByDay) -> bool:
    return (
        len(values) >= _MANY_REPORTS
        and len(set(values.values())) == 1
        and max(values.values()) >= _LARGE // 2
    )


def looks_like_total(values: ByDay, *, beside_new_counts: bool = False) -> bool:
    """A few deaths can rise by chance, so more is needed where the file has new counts too."""
    rises, falls = _rises_and_falls(values)
    if not rises or not could_be_total(values):
        return False
    if sum(value > 0 for value in values.values()) >= _MANY_REPORTS:
        return True
    if len(rises) >= _MANY_RISES and not (beside_new_counts and (falls or max(rises) == 1)):
        return True
    first, *_between, last = values.values()
    is_creeping = len(values) > 2 and first >= _LARGE and last < 1.25 * first
    return not falls and (is_creeping or (len(rises) > 2 and last >= 5 * _LARGE))


def rises_only(values: ByDay) -> bool:
    steps = _steps(values)
    return min(steps, default=0) >= 0 and sum(step > 0 for step in steps) > 1


def with_blanks_filled(counts: ByDay, totals: ByDay) -> ByDay:
    """From the file's own running total: where it shows that nothing came, and wherever it has
    a rise that no count has, if the two agree elsewhere."""
    steps = dict(zip(totals, [*totals.values()][:1] + _steps(totals), strict=True))
    filled = {day: 0.0 for day, step in steps.items() if step == 0}
    agree = [steps[day] == count for day, count in counts.items() if day in steps]
    if totals and could_be_total(totals) and sum(agree) >= 0.9 * len(agree):
        days = sorted({*counts, *totals})
        filled |= {b: steps[b] for a, b in pairwise(days) if a in totals and b in totals}
        if days[0] in totals and totals[days[0]] <= max(_steps(totals), default=0):
            filled[days[0]] = totals[days[0]]
    return dict(sorted((filled | counts).items()))


def without_slips(totals: ByDay, place: str, guesses: Guesses) -> ByDay:
    """A running total without the zeros that stand for blanks and the figures that are mistyped,
    and carried on where it starts again, as at New Year."""
    kept: ByDay = {}
    slips, days, before, carried = [], list(totals), 0.0, 0.0
    for at, (day, value) in enumerate(totals.items()):
        after = next((totals[days[n]] for n in range(at + 1, len(days)) if totals[days[n]]), None)
        is_far_off = after is not None and before <= after and not before / 2 <= value <= 2 * after
        has_sunk = before >= 5 * _LARGE and 0 < value < before / 4
        comes_back = after is None or any(totals[each] >= before for each in days[at : at + 4])
        if before >= _LARGE and (value == 0 or is_far_off or (has_sunk and comes_back)):
            slips.append(day)
            continue
        if has_sunk:
            cause = _("The running total falls from {before} to {value} on {day}.").format(
                before=format_value(before), value=format_value(value), day=format_date(day)
            )
            guesses.notice(place, cause, _("It is taken to start again from zero there."))
            carried += before
        kept[day], before = carried + value, value
    if slips:
        cause = ngettext(
            "{count} figure does not fit the running total, on {day}.",
            "{count} figures do not fit the running total, the first on {day}.",
            len(slips),
        )
        cause = cause.format(count=format_value(len(slips)), day=format_date(slips[0]))
        guesses.notice(place, cause, _("Each is taken as a blank."))
    return kept


def increases(
    totals: ByDay,
    covered: Mapping[date, int | None],
    place: str,
    guesses: Guesses,
    *,
    are_doses: bool,
) -> list[Report]:
    later = [
        Report(day, totals[day] - totals[before], (day - before).days)
        for before, day in pairwise(totals)
    ]
    first, opening = next(iter(totals.items()))
    if not later and opening > _LARGE:
        cause = _("One running total alone does not show how many are new.")
        guesses.error(place, cause, _("Add the other dates, or say that it is a new count."))
    usual = covered[first] or (min(later[0].days, 31) if later and later[0].days >= 7 else 1)
    early = later[:7]
    rate = sum(each.value for each in early) / max(1, sum(each.days for each in early))
    days = (
        opening / rate if rate > 0 and opening > _LARGE else 0
    )  # That it would take at that rate.
    if are_doses and opening > _LARGE and not 0 < days <= 2 * usual:
        return [opening_doses(first, opening, days, place, guesses), *later]
    if (
        are_doses
        or opening <= max((each.value for each in later), default=opening)
        or 0 < days <= 2 * usual
    ):
        return [
            Report(
                first,
                opening,
                usual if days <= 3 * usual else max(usual, min(round(days), _LONGEST_OPENING)),
            ),
            *later,
        ]
    cause = _("It starts at {count} on {day}. That is too many for one day.")
    guesses.notice(
        place,
        cause.format(count=format_value(opening), day=format_date(first)),
        _("That day is left as a gap, so cumulative charts start that much lower."),
    )
    return later
