"""Flaws that no choice can mend. They are refused, or told."""

from collections.abc import Sequence
from statistics import median_low

from como.files.reports.checking.review import Review
from como.files.reports.choices import Guesses
from como.files.reports.counting.table import Counted
from como.i18n import _, format_period, ngettext
from como.project.reports import Report
from como.project.series import DOSES

_STRAY_DAYS, _LONG_GAP = 180, 32  # Days.
_NO_REPORT = (-99, -999, -9999)


def other_dates(review: Review) -> None:
    """A second table beside the first would be read with the first one's dates."""
    frame = review.table.frame
    if frame.shape != "series" or not (used := frame.when.get("date")):
        return
    twins = [each for each in frame.columns if each.heading == used.heading and each.holds_periods]
    for measure in (each for own in review.series.values() for each in own.taken.measures):
        own = [used, *(each for each in twins if each.at < (measure.column or 0))][-1]
        if any(text not in ("", first) for text, first in frame.sampled(own, used)):
            cause = _("“{name}” has dates of its own beside it.")
            remedy = _("Ignore this column, or put each table in a file of its own.")
            review.guesses.refuse(cause, remedy, name=measure.name)


def in_figures(review: Review) -> None:
    for series in review.reported():
        reports, guesses = series.reports, series.guesses
        if series.kind:
            _refuse_false_counts(series, guesses)
            _tell_of_counts(series, guesses)
        if series.name in DOSES:
            _check_doses(reports, guesses)
        is_long = len(reports) > 3 and series.name != "seroprevalence"
        for stray, other in (reports[:2], reports[:-3:-1]) if is_long else ():
            if abs((stray.last - other.last).days) > _STRAY_DAYS:
                cause = _("{day} is far from every other date.")
                guesses.tell(cause, _("Check its year."), day=stray.last)


def _refuse_false_counts(series: Counted, guesses: Guesses) -> None:
    parts = series.amounts.values.values()
    negative = [(day, value) for each in parts for day, value in each.items() if value < 0]
    if len(negative) > 1 and all(value in _NO_REPORT for _day, value in negative):
        cause = _("{value}, on {day}, looks like a code for a missing report.")
        day, value = negative[0]
        guesses.refuse(cause, _("Leave such cells blank."), day=day, value=value)
    # Excel has read 1.250 as a number, and left 950 alone.
    broken = [(day, value) for each in parts for day, value in each.items() if value % 1]
    if broken and all(1 < value < 100 and round(value, 3) == value for _day, value in broken):
        whole = [value for each in parts for value in each.values() if not value % 1]
        if median_low(whole or [0]) >= 100 and max(whole) < 1000:
            cause = _("{value}, on {day}, looks like a number of thousands.")
            remedy = _("Type such numbers again, without a point or a comma.")
            guesses.refuse(cause, remedy, day=broken[0][0], value=broken[0][1])


def _tell_of_counts(series: Counted, guesses: Guesses) -> None:
    def tell_of_days(count: int, remedy: str) -> None:
        cause = ngettext("{count} day has no report.", "{count} days have no report.", count)
        guesses.tell(cause, remedy, count=count)

    reports = series.reports
    first, *later = (each.days for each in reports)
    if missing := (reports[-1].last - reports[0].first).days + 1 - first - sum(later):
        remedy = _("They stay gaps, and are not counted as zero.")
        is_doses = series.name in DOSES
        tell_of_days(missing, _("The model gives no doses on those days.") if is_doses else remedy)
    if later and median_low(later) == 1 and (shared := sum(later) - len(later)):
        remedy = _("The next count is assumed to include those days, and is divided among them.")
        tell_of_days(shared, remedy)
    if negative := [each.last for each in reports if each.value < 0]:
        cause = ngettext(
            "{count} count is negative, on {day}.",
            "{count} counts are negative, the first on {day}.",
            len(negative),
        )
        remedy = _("Corrections are kept as given.")
        guesses.tell(cause, remedy, count=len(negative), day=negative[0])
    if broken := [each for each in reports if abs(each.value - round(each.value)) > 1e-6]:
        cause = _("{value}, on {day}, is not a whole number.")
        remedy = _("Check that the column is not an average or a rate.")
        guesses.tell(cause, remedy, value=broken[0].value, day=broken[0].last)


def _check_doses(reports: Sequence[Report], guesses: Guesses) -> None:
    if sum(each.value for each in reports) <= 100 and any(each.value % 1 for each in reports):
        cause = _("The figures look like percentages.")
        guesses.refuse(cause, _("Give numbers of doses, or ignore this column."))
    if gaps := [each for each in reports[1:] if each.days > _LONG_GAP and each.value > 0]:
        gap = max(gaps, key=lambda each: each.value)
        cause = _("One figure covers all of {period}.")
        remedy = _("Its doses are spread evenly over those days.")
        guesses.tell(cause, remedy, period=format_period(gap.first, gap.last))
