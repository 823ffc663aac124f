"""Whether counts can be as large as they were read."""

from como.files.reports.checking.noise import are_sums_of_weeks
from como.files.reports.checking.review import Review
from como.files.reports.choices import worded
from como.i18n import _
from como.project.series import COUNTED, OCCUPANCY

_TELLING_DEATHS = 20  # Fewer can outnumber the cases at the end of an outbreak.


def counts_that_only_rise(review: Review) -> None:
    for series in review.series.values():
        trend = series.trend
        if series.basis == "guess":
            cause = _("“{series}” never falls, so it may be a running total.")
            if not trend.could_be_total():
                cause = _("“{series}” often falls, so it may not be a running total.")
            elif trend.falls:
                cause = _("“{series}” seldom falls, so it may be a running total.")
            review.doubt_kind(series, cause.format(series=series.label))
        elif (series.kind, series.basis) == ("new", "file") and trend.rises > 1 and not trend.falls:
            cause = _("“{series}” never falls, but is taken as new counts.")
            remedy = _("Check that it is not a running total.")
            review.guesses.tell(cause, remedy, series=series.label)


def sums_of_seven_days(review: Review) -> None:
    for each in review.reported():
        if (each.kind, each.basis) == ("new", "file") and are_sums_of_weeks(each.reports):
            cause = _("Each figure of “{series}” may be the sum of seven days.")
            cause = cause.format(series=each.label)
            review.doubt(("counts", each.name), ["new", "rolling"], cause, "", each)


def more_than_the_people(review: Review) -> None:
    for series in review.reported("cases", "deaths", "admissions", *OCCUPANCY):
        values = [each.value for each in series.reports]
        if (size := sum(values) if series.name in COUNTED else max(values)) > review.people:
            cause = _("“{series}” comes to {count}, but the place has only {people} people.")
            sizes = {"count": round(size), "people": round(review.people)}
            review.doubt_size(series, worded(cause, series=series.label, **sizes))


def deaths_above_cases(review: Review) -> None:
    if not all(both := [review.reports.get(name, ()) for name in ("cases", "deaths")]):
        return
    first, last = max(e[0].first for e in both), min(e[-1].last for e in both)
    ill, dead = (sum(r.value for r in e if r.last >= first and r.first <= last) for e in both)
    if dead > ill and dead >= _TELLING_DEATHS:
        cause = _("There are more deaths ({deaths}) than cases ({cases}) over the same days.")
        cause = worded(cause, deaths=round(dead), cases=round(ill))
        review.doubt_size(review.series["deaths"], cause, "cases")
