"""From the amounts of each series to its reports, with a word on whatever was not as it seemed."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from statistics import median_low

from como.files.reports.choices import OPTIONS, SHARES, Guesses, translated
from como.files.reports.counting import coverage, running_totals
from como.files.reports.counting.absent import Absent, settle_absent
from como.files.reports.counting.kinds import settle_kinds
from como.files.reports.counting.table import Counted, Table
from como.files.reports.opening.frames import Frame
from como.files.reports.words.headings import meaning_of
from como.i18n import _, ngettext
from como.project.reports import Report, since_previous
from como.project.series import DOSES, READ_AS_COUNTS

Reports = dict[str, Sequence[Report]]


def counted(table: Table, names: Iterable[str], guesses: Guesses) -> dict[str, Counted]:
    """Of the rows that the choices name."""
    every = {name: Counted(name, table, guesses) for name in names}
    found = [each for each in every.values() if each.has_figures]
    counts = {each.name: each for each in found if each.name in READ_AS_COUNTS}
    settle_kinds(counts, table, guesses)
    absent = settle_absent(counts, table, guesses)
    are_first_days = bool(counts) and _dated(found, table.frame, guesses) == "first"
    for name, each in every.items():
        if name in counts:
            each.reports = _counts(each, are_first_days, absent.get(name))
        elif each.amounts.values:
            each.reports = _levels(each, table.frame)
        if not (each.reports or each.amounts.values):
            guesses.tell(_("“{series}” has no figures."), series=each.label)
        if name in DOSES:
            each.reports = running_totals.without_falls(each.reports, each.guesses)
    return every


def _dated(found: Sequence[Counted], frame: Frame, guesses: Guesses) -> str:
    """Whether a date is the first or the last day of the week or month that it stands for."""
    rows = {day: days for each in found for day, days in each.amounts.days_covered.items()}
    if any(rows.values()) or median_low(coverage.gaps_in(days := sorted(rows)) or [1]) < 6:
        return "last"
    meaning = meaning_of(" ".join(each.heading for each in frame.when.values()))
    if frame.shape == "days" and frame.columns[0].meaning.when:
        meaning = frame.columns[0].meaning
    dated = guesses.choices.dated or next(
        (end for end in ("last", "first") if meaning.has(end)), None
    )
    on_firsts = all(day.day == 1 for day in days)
    if dated is None and (on_firsts or any(c.meaning.when == "week" for c in frame.columns)):
        cause = _("{day} could be the first day of its period, or the last.")
        guesses.ask(("dated",), OPTIONS["dated"], cause, day=days[0])
        dated = "first" if on_firsts or days[0].weekday() == 0 else "last"
    guesses.settle(("dated",), _("Periods"), dated or "last")
    return dated or "last"


def _tell_of_missing_parts(series: Counted, remedy: str) -> None:
    if count := series.amounts.missing_parts():
        cause = ngettext(
            "On {count} date, some of the parts that are added up have no figure.",
            "On {count} dates, some of the parts that are added up have no figure.",
            count,
        )
        series.guesses.tell(cause, remedy, count=count)


def _counts(series: Counted, are_first_days: bool, absent: Absent | None) -> list[Report]:
    kind, covered, guesses = series.kind, series.amounts.days_covered, series.guesses
    values = series.amounts.summed(carried=kind == "cumulative")
    if absent and absent.taken_as == "zero":
        values = dict(sorted((values | {each.last: 0.0 for each in absent.zeros}).items()))
        absent.tell_of_zeros(values, guesses)
    remedy = _("For those parts, the count on those dates is taken as zero.")
    _tell_of_missing_parts(series, remedy)
    if kind == "cumulative":
        values = running_totals.without_slips(values, guesses)
    else:
        values = running_totals.with_blanks_filled(values, series.totals)
    if absent and absent.taken_as:  # So that no period is stretched over a missing one.
        covered = covered | dict(absent.zeros)
    if are_first_days:
        moved = coverage.from_first_days(sorted(covered))
        values = {moved[day].last: value for day, value in values.items() if day in moved}
        covered = dict(moved.values())
    if not values:
        return []
    if kind == "cumulative":
        first_days = covered[next(iter(values))]
        reports = running_totals.increases(values, first_days, series.name in DOSES, guesses)
    elif kind == "daily":
        return [Report(day, value) for day, value in values.items()]
    elif kind == "rolling":
        return coverage.every_seventh(values)
    elif kind == "weekly":
        return list(map(Report, values, values.values(), since_previous(list(values))))
    elif all(map(covered.get, values)):
        return [Report(day, value, covered[day] or 1) for day, value in values.items()]
    elif absent and absent.zeros and absent.taken_as == "gap":
        reports = coverage.by_step(values, absent.step)
    else:
        by_rhythm = coverage.by_rhythm(values, series.totals)
        reports = [Report(day, value, covered.get(day) or days) for day, value, days in by_rhythm]
    merged = coverage.without_weekly_zeros(reports)
    is_daily = kind == "new" and len(reports) > 2 and median_low(r.days for r in reports) == 1
    if len(merged) < len(reports):
        cause = _("In some weeks, one day has a count and the other days are zero.")
        guesses.tell(cause, _("Each of those counts is spread over its week."))
    elif is_daily and series.meaning.has("monthly"):
        cause = _("The heading says monthly, but there is a figure for every day.")
        guesses.refuse(cause, _("Keep one row a month, or say that each is one day's."))
    elif is_daily and series.meaning.has("weekly"):
        cause = _("The heading says weekly, but there is a figure for every day.")
        remedy = _(
            "Each figure is taken as the sum of seven days, so only every seventh figure is used."
        )
        guesses.tell(cause, remedy)
        return coverage.every_seventh(values)
    return merged


def _levels(series: Counted, frame: Frame) -> list[Report]:
    values, covered, guesses = series.amounts.levels(), series.amounts.days_covered, series.guesses
    if series.name == "seroprevalence":
        if len(series.amounts.values) > 1:
            cause = _("Percentages of several regions or columns cannot be added up.")
            guesses.refuse(cause, _("Choose one of them, or ignore this series."))
        path, chosen = ("counts", series.name), guesses.choices.counts
        kind = chosen.get("seroprevalence") if isinstance(chosen, Mapping) else chosen
        if kind not in SHARES and 0 < max(values.values()) <= 1:
            cause = _("Every figure is 1 or less, so they may be fractions.")
            if frame.source.has_formats:
                guesses.tell(cause, _("They are taken as percentages."))
            else:
                guesses.ask(path, SHARES, cause)
        kind = "fraction" if kind == "fraction" else "percent"
        guesses.settle(path, series.label, kind, translated(SHARES))
        if kind == "fraction":
            values = {day: round(100 * each, 10) for day, each in values.items()}
    remedy = _("Each part keeps its last figure, unless its reports have ended.")
    _tell_of_missing_parts(series, remedy)
    # A level that is given for a week or a month belongs to its middle.
    return [Report(day - timedelta((covered[day] or 1) // 2), each) for day, each in values.items()]
