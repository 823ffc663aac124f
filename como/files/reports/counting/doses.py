"""Where doses differ from other counts: none may be lost, and none can be taken back."""

from collections.abc import Sequence
from datetime import date

from como.files.reports.choices import Guesses
from como.i18n import _, format_date, format_period, format_value
from como.project.reports import Report

_EARLIEST_CAMPAIGN = date(2020, 12, 1)  # Against COVID-19.
_LONGEST_OPENING = 182  # Days.
_LONG_GAP = 32  # Days.


def opening_doses(day: date, total: float, days: float, place: str, guesses: Guesses) -> Report:
    """Those vaccinated before the file begins are still vaccinated.

    `days` is how long they would take at the file's first pace, or 0 if it shows none.
    """
    longest = _LONGEST_OPENING
    if day >= _EARLIEST_CAMPAIGN:
        longest = min(longest, (day - _EARLIEST_CAMPAIGN).days + 1)
    report = Report(day, total, min(round(days) or longest, longest))
    cause = _("It starts at {count} on {day}. That is too many for one day.")
    remedy = _("These doses are spread evenly over {period}. Add earlier rows if you have them.")
    guesses.notice(
        place,
        cause.format(count=format_value(total), day=format_date(day)),
        remedy.format(period=format_period(report.first, day)),
    )
    return report


def checked_doses(reports: Sequence[Report], place: str, guesses: Guesses) -> list[Report]:
    """With each downward correction taken from the doses before it, so the total stays right."""
    if sum(each.value for each in reports) <= 100 and any(each.value % 1 for each in reports):
        cause = _("The figures look like percentages.")
        guesses.error(place, cause, _("Give numbers of doses, or ignore this column."))
    if gaps := [each for each in reports[1:] if each.days > _LONG_GAP and each.value > 0]:
        gap = max(gaps, key=lambda each: each.value)
        cause = _("One figure covers all of {period}.")
        remedy = _("Its doses are spread evenly over those days.")
        guesses.notice(place, cause.format(period=format_period(gap.first, gap.last)), remedy)
    if corrections := [each for each in reports if each.value < 0]:
        largest = min(corrections, key=lambda each: each.value)
        cause = _("The total falls by {count} on {day}.").format(
            count=format_value(-largest.value), day=format_date(largest.last)
        )
        guesses.notice(place, cause, _("Each fall is taken off the doses just before it."))
    corrected, owed = [], 0.0
    for each in reversed(reports):
        corrected.append(each._replace(value=max(0.0, each.value + owed)))
        owed = min(0.0, each.value + owed)
    return corrected[::-1]
