"""Whether counts can be as large as they were read."""

from collections.abc import Iterator, Sequence

from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.checking.noise import are_sums_of_weeks
from como.files.reports.counting.counts import could_be_total, ever_falls, rises_only
from como.i18n import _, format_number
from como.project.reports import Report
from como.project.series import COUNTED, OCCUPANCY, READ_LABELS

_TELLING_DEATHS = 20  # Fewer can outnumber the cases at the end of an outbreak.


def counts_that_only_rise(reading: Finished) -> Iterator[Doubt]:
    for series, kind in reading.counted.kinds.items():
        values, label = reading.counted.found[series].amounts.largest, _(READ_LABELS[series])
        if kind.basis == "guess":
            cause = _("“{series}” never falls, so it may be a running total.")
            if not could_be_total(values):
                cause = _("“{series}” often falls, so it may not be a running total.")
            elif ever_falls(values):
                cause = _("“{series}” seldom falls, so it may be a running total.")
            yield reading.of_kind(series, cause.format(series=label))
        elif kind == ("new", "file") and rises_only(values):
            cause = _("“{series}” never falls, but is taken as new counts.").format(series=label)
            place = reading.table.layout.frame.source.name
            reading.guesses.notice(place, cause, _("Check that it is not a running total."))


def sums_of_seven_days(reading: Finished) -> Iterator[Doubt]:
    for series, reports in reading.counted.reports.items():
        if reading.counted.kinds.get(series) == ("new", "file") and are_sums_of_weeks(reports):
            cause = _("Each figure of “{series}” may be the sum of seven days.")
            doubt = reading.of_kind(series, cause.format(series=_(READ_LABELS[series])))
            yield doubt._replace(remedy=_("Choose which is right."), answers=["new", "rolling"])


def more_than_the_people(reading: Finished) -> Iterator[Doubt]:
    for series, reports in reading.counted.reports.items():
        values = [each.value for each in reports]
        size = sum(values) if series in COUNTED else max(values) if series in OCCUPANCY else 0
        if size > reading.people and series != "tests":
            cause = _(
                "“{series}” comes to {count}, but the place has only {people} people."
            ).format(
                series=_(READ_LABELS[series]),
                count=format_number(size),
                people=format_number(reading.people),
            )
            yield reading.of_size(series, cause)


def deaths_above_cases(reading: Finished) -> Iterator[Doubt]:
    cases, deaths = (reading.counted.reports.get(name, []) for name in ("cases", "deaths"))
    if not (cases and deaths):
        return
    ill, dead = _total_during(cases, deaths), _total_during(deaths, cases)
    if dead > ill and dead >= _TELLING_DEATHS:
        cause = _("There are more deaths ({deaths}) than cases ({cases}) over the same days.")
        cause = cause.format(deaths=format_number(dead), cases=format_number(ill))
        yield reading.of_size("deaths", cause, "cases", about=["cases"])


def _total_during(reports: Sequence[Report], others: Sequence[Report]) -> float:
    first, last = others[0].first, others[-1].last
    return sum(each.value for each in reports if each.last >= first and each.first <= last)
