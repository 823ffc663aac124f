"""From the amounts of each series to its reports, with a word on whatever was not as it seemed."""

from collections.abc import Mapping
from datetime import date, timedelta
from itertools import pairwise
from statistics import median_low

from como.files.reports.choices import OPTIONS, SHARES, Guesses
from como.files.reports.counting import coverage
from como.files.reports.counting.absent import Absent, absent_in, tell_of_zeros, with_zeros
from como.files.reports.counting.counts import (
    increases,
    with_blanks_filled,
    without_slips,
)
from como.files.reports.counting.doses import checked_doses
from como.files.reports.counting.found import Context, Found
from como.files.reports.extracting.amounts import Amounts
from como.files.reports.words.headings import meaning_of
from como.i18n import _, format_date, format_value, ngettext
from como.project.reports import Report, since_previous
from como.project.series import DOSES, READ_AS_COUNTS, READ_LABELS

_STRAY_DAYS = 180
_NO_REPORT = (-99, -999, -9999)


def reports_in(
    found: Mapping[str, Found], kinds: Mapping[str, str], context: Context, guesses: Guesses
) -> dict[str, list[Report]]:
    rows = {day: days for each in found.values() for day, days in each.amounts.days_covered.items()}
    absent = {
        name: absent_in(found[name].amounts, context.periods)
        for name, kind in kinds.items()
        if kind in ("new", "daily") and not found[name].totals and context.periods
    }
    absent_as = _settle_absent(absent, kinds, context, guesses)
    dated = _dated(dict(sorted(rows.items())), context, guesses) if kinds else "last"
    reports = {}
    for series, each in found.items():
        place = f"{context.place}, {_(READ_LABELS[series])}"
        if series in READ_AS_COUNTS:
            _refuse_false_counts(each.amounts, place, guesses)
            reports[series] = _counts(
                series, each, kinds[series], dated, absent.get(series), absent_as, place, guesses
            )
            if not (reports[series] or each.amounts.values):
                tell_of_no_figures(series, context.place, guesses)
            if series in DOSES:
                reports[series] = checked_doses(reports[series], place, guesses)
            _tell_of_counts(series, reports[series], place, guesses)
        else:
            reports[series] = _levels(series, each, context, place, guesses)
        _tell_of_stray_dates(reports[series], series, place, guesses)
    return reports


def tell_of_no_figures(series: str, place: str, guesses: Guesses) -> None:
    guesses.notice(place, _("“{series}” has no figures.").format(series=_(READ_LABELS[series])))


def _settle_absent(
    absent: Mapping[str, Absent], kinds: Mapping[str, str], context: Context, guesses: Guesses
) -> str | None:
    """What a period with no row is taken as."""
    if not any(each.zeros for each in absent.values()):
        return guesses.choices.absent
    doubtful = [
        name
        for name, each in absent.items()
        if each.is_plausible and kinds[name] == "new" and name not in DOSES
    ]
    chosen = guesses.choices.absent or ("zero" if context.omits_zeros else None)
    if doubtful and not chosen and not context.has_zeros:
        cause = _("Some periods have no row of “{series}”, and the file has no zeros.")
        remedy = _("Some systems, such as DHIS2, do not store zeros. Say what a missing row means.")
        cause = cause.format(series=_(READ_LABELS[doubtful[0]]))
        guesses.ask(["absent"], context.place, cause, remedy, OPTIONS["absent"])
    if chosen:
        guesses.settle_option("absent", _("Missing rows"), chosen)
    else:  # The rhythm decides for each gap, which is neither of the answers.
        answers = {name: _(text) for name, text in OPTIONS["absent"].items()}
        guesses.settle(["absent"], _("Missing rows"), "", answers)
    return chosen


def _dated(rows: Mapping[date, int | None], context: Context, guesses: Guesses) -> str:
    """Whether a date is the first or the last day of the week or month that it stands for."""
    days, meaning = list(rows), meaning_of(context.dates_heading)
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    if any(rows.values()) or not gaps or median_low(gaps) < 6:
        return "last"
    dated = guesses.choices.dated or next(
        (end for end in ("last", "first") if meaning.has(end)), None
    )
    on_firsts = all(day.day == 1 for day in days)
    if dated is None and (context.names_weeks or on_firsts):
        cause = _("{day} could be the first day of its period, or the last.").format(
            day=format_date(days[0])
        )
        guesses.ask(["dated"], context.place, cause, _("Choose which is right."), OPTIONS["dated"])
        dated = "first" if on_firsts or days[0].weekday() == 0 else "last"
    guesses.settle_option("dated", _("Periods"), dated or "last")
    return dated or "last"


def _lacking(dates: int) -> str:
    return ngettext(
        "On {count} date, some of the parts that are added up have no figure.",
        "On {count} dates, some of the parts that are added up have no figure.",
        dates,
    ).format(count=format_value(dates))


def _refuse_false_counts(amounts: Amounts, place: str, guesses: Guesses) -> None:
    distinct = set[float]().union(*(each.values() for each in amounts.values.values()))
    if not any(value in _NO_REPORT or value % 1 for value in distinct):
        return
    counts = [(day, value) for each in amounts.values.values() for day, value in each.items()]
    codes = [each for each in counts if each[1] in _NO_REPORT]
    if len(codes) > 1 and len(codes) == sum(value < 0 for _day, value in counts):
        cause = _("{value}, on {day}, looks like a code for a missing report.")
        cause = cause.format(value=format_value(codes[0][1]), day=format_date(codes[0][0]))
        guesses.error(place, cause, _("Leave such cells blank."))
    # Excel has read 1.250 as a number, and left 950 alone.
    broken = [each for each in counts if each[1] % 1]
    whole = [value for _day, value in counts if not value % 1]
    are_thousands = all(1 < value < 100 and round(value, 3) == value for _day, value in broken)
    if broken and are_thousands and median_low(whole or [0]) >= 100 and max(whole) < 1000:
        cause = _("{value}, on {day}, looks like a number of thousands.")
        cause = cause.format(value=format_value(broken[0][1]), day=format_date(broken[0][0]))
        guesses.error(place, cause, _("Type such numbers again, without a point or a comma."))


def _counts(
    series: str,
    found: Found,
    kind: str,
    dated: str,
    absent: Absent | None,
    absent_as: str | None,
    place: str,
    guesses: Guesses,
) -> list[Report]:
    amounts, covered = found.amounts, found.amounts.days_covered
    values = amounts.summed(carried=kind == "cumulative")
    if absent and absent_as == "zero":
        values, covered = with_zeros(amounts, absent)
        tell_of_zeros(absent, values, place, guesses)
    if not (values or found.totals):
        return []
    if missing := amounts.missing_parts():
        remedy = _("For those parts, the count on those dates is taken as zero.")
        guesses.notice(place, _lacking(missing), remedy)
    if kind != "cumulative":
        values = with_blanks_filled(values, found.totals)
    else:
        values = without_slips(values, place, guesses)
    if dated == "first":
        if absent and absent_as:  # So that no period is stretched over a missing one.
            covered = dict(sorted((covered | dict(absent.zeros)).items()))
        moved = coverage.from_first_days(dict.fromkeys(covered, 0))
        ends = dict(zip(covered, moved, strict=True))
        values = {ends[day].last: value for day, value in values.items() if day in ends}
        covered = {each.last: each.days for each in moved}
    if kind == "cumulative":
        reports = increases(values, covered, place, guesses, are_doses=series in DOSES)
    elif kind == "daily":
        return [Report(day, value) for day, value in values.items()]
    elif kind == "rolling":
        return coverage.every_seventh(values)
    elif kind == "weekly":
        return list(map(Report, values, values.values(), since_previous(list(values))))
    elif all(covered.get(day) for day in values):
        return [Report(day, value, covered[day] or 1) for day, value in values.items()]
    elif absent and absent.zeros and absent_as == "gap":
        reports = coverage.by_step(values, absent.step)
    else:
        reports = [
            each._replace(days=covered.get(each.last) or each.days)
            for each in coverage.by_rhythm(values, found.totals)
        ]
    merged = coverage.without_weekly_zeros(reports)
    meaning = meaning_of(found.heading)
    is_daily = len(reports) > 2 and median_low(each.days for each in reports) == 1
    if len(merged) < len(reports):
        cause = _("In some weeks, one day has a count and the other days are zero.")
        guesses.notice(place, cause, _("Each of those counts is spread over its week."))
    elif is_daily and meaning.has("monthly") and kind != "cumulative":
        cause = _("The heading says monthly, but there is a figure for every day.")
        guesses.error(place, cause, _("Keep one row a month, or say that each is one day's."))
    elif is_daily and meaning.has("weekly") and kind != "cumulative":
        cause = _("The heading says weekly, but there is a figure for every day.")
        guesses.notice(
            place,
            cause,
            _(
                "Each figure is taken as the sum of seven days, so only every seventh figure is "
                "used."
            ),
        )
        return coverage.every_seventh(values)
    return merged


def _levels(
    series: str, found: Found, context: Context, place: str, guesses: Guesses
) -> list[Report]:
    values, covered = found.amounts.levels(), found.amounts.days_covered
    if series == "seroprevalence":
        if len(found.amounts.values) > 1:
            cause = _("Percentages of several regions or columns cannot be added up.")
            guesses.error(place, cause, _("Choose one of them, or ignore this series."))
        chosen = guesses.choices.counts
        kind = chosen.get("seroprevalence") if isinstance(chosen, Mapping) else chosen
        if kind not in SHARES and 0 < max(values.values()) <= 1:
            cause = _("Every figure is 1 or less, so they may be fractions.")
            if context.has_formats:
                guesses.notice(place, cause, _("They are taken as percentages."))
            else:
                guesses.ask(["counts", series], place, cause, _("Choose which is right."), SHARES)
        kind = "fraction" if kind == "fraction" else "percent"
        guesses.settle(
            ["counts", series],
            _(READ_LABELS[series]),
            kind,
            {key: _(text) for key, text in SHARES.items()},
        )
        values = {
            day: round(100 * each, 10) if kind == "fraction" else each
            for day, each in values.items()
        }
    if missing := found.amounts.missing_parts():
        remedy = _("Each part keeps its last figure, unless its reports have ended.")
        guesses.notice(place, _lacking(missing), remedy)
    # A level that is given for a week or a month belongs to its middle.
    return [
        Report(day - timedelta(days=(covered[day] or 1) // 2), each) for day, each in values.items()
    ]


def _tell_of_counts(series: str, reports: list[Report], place: str, guesses: Guesses) -> None:
    if not reports:
        return
    if (
        missing := (reports[-1].last - reports[0].first).days
        + 1
        - sum(each.days for each in reports)
    ):
        cause = ngettext("{count} day has no report.", "{count} days have no report.", missing)
        remedy = _("They stay gaps, and are not counted as zero.")
        if series in DOSES:
            remedy = _("The model gives no doses on those days.")
        guesses.notice(place, cause.format(count=format_value(missing)), remedy)
    covered = [each.days for each in reports[1:]]
    if covered and median_low(covered) == 1 and (shared := sum(covered) - len(covered)):
        cause = ngettext("{count} day has no report.", "{count} days have no report.", shared)
        remedy = _("The next count is assumed to include those days, and is divided among them.")
        guesses.notice(place, cause.format(count=format_value(shared)), remedy)
    if negative := [each.last for each in reports if each.value < 0]:
        cause = ngettext(
            "{count} count is negative, on {day}.",
            "{count} counts are negative, the first on {day}.",
            len(negative),
        )
        cause = cause.format(count=len(negative), day=format_date(negative[0]))
        guesses.notice(place, cause, _("Corrections are kept as given."))
    if broken := next(
        (each for each in reports if abs(each.value - round(each.value)) > 1e-6), None
    ):
        cause = _("{value}, on {day}, is not a whole number.").format(
            value=format_value(broken.value), day=format_date(broken.last)
        )
        guesses.notice(place, cause, _("Check that the column is not an average or a rate."))


def _tell_of_stray_dates(reports: list[Report], series: str, place: str, guesses: Guesses) -> None:
    if len(reports) > 3 and series != "seroprevalence":
        for stray, other in ((reports[0], reports[1]), (reports[-1], reports[-2])):
            if abs((stray.last - other.last).days) > _STRAY_DAYS:
                cause = _("{day} is far from every other date.").format(day=format_date(stray.last))
                guesses.notice(place, cause, _("Check its year."))
