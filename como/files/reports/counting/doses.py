"""Where doses differ from other counts: none may be lost, and none can be taken back."""

from collections.abc import Sequence

from como.files.reports.choices import Guesses
from como.i18n import _, format_period
from como.project.reports import Report

_LONG_GAP = 32  # Days.


def checked_doses(reports: Sequence[Report], guesses: Guesses) -> list[Report]:
    """With each downward correction taken from the doses before it, so the total stays right."""
    if sum(each.value for each in reports) <= 100 and any(each.value % 1 for each in reports):
        cause = _("The figures look like percentages.")
        guesses.refuse(cause, _("Give numbers of doses, or ignore this column."))
    if gaps := [each for each in reports[1:] if each.days > _LONG_GAP and each.value > 0]:
        gap = max(gaps, key=lambda each: each.value)
        cause = _("One figure covers all of {period}.")
        remedy = _("Its doses are spread evenly over those days.")
        guesses.tell(cause, remedy, period=format_period(gap.first, gap.last))
    if (fall := min(reports, key=lambda each: each.value, default=None)) and fall.value < 0:
        cause = _("The total falls by {count} on {day}.")
        remedy = _("Each fall is taken off the doses just before it.")
        guesses.tell(cause, remedy, count=-fall.value, day=fall.last)
    corrected, owed = [], 0.0
    for each in reversed(reports):
        corrected.append(each._replace(value=max(0.0, each.value + owed)))
        owed = min(0.0, each.value + owed)
    return corrected[::-1]
