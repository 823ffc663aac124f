"""How a project's earlier outlooks did."""

from como.analysis.weekly.record import Projected, record_of
from como.figures.sections import TextTable
from como.i18n import N_, _, format_date, format_number, format_range, format_rounded, ngettext
from como.project import Project
from como.project.series import SERIES

_GAVE = N_("{series}: the outlook of {day} gave {figure} for the week to {end}.")
_MOST_ROWS = 60


def _with_range(week: Projected) -> str:
    interval = format_range(format_rounded(week.low), format_rounded(week.high))
    return f"{format_rounded(week.median)} ({interval})"


def _judged(project: Project) -> list[Projected]:
    return [each for each in record_of(project) if each.reported is not None]


def last_outlook_sentences(project: Project) -> list[str]:
    """For each series, the last week that is in, of the newest outlook that has any."""
    judged = _judged(project)
    newest = max((each.last_report for each in judged), default=None)
    latest = {each.series: each for each in judged if each.last_report == newest}
    return [_how_it_did(each) for each in latest.values()]


def _how_it_did(week: Projected) -> str:
    reported = week.reported or 0
    gave = _(_GAVE).format(
        series=_(SERIES[week.series].label),
        day=format_date(week.last_report),
        figure=_with_range(week),
        end=format_date(week.end),
    )
    came = _("The reports have {count}, which is inside that range.")
    if not week.is_inside:
        came = (
            _("The reports have {count}, which is above that range.")
            if reported > week.high
            else _("The reports have {count}, which is below that range.")
        )
    return f"{gave} {came.format(count=format_number(reported))}"


def record_sentence(project: Project) -> str:
    """Nothing, until a week can be judged."""
    if not (judged := _judged(project)):
        return ""
    return ngettext(
        "Earlier outlooks: {inside} of {count} weekly figure was inside its 90% range.",
        "Earlier outlooks: {inside} of {count} weekly figures were inside their 90% range.",
        len(judged),
    ).format(inside=sum(each.is_inside for each in judged), count=len(judged))


def record_table(project: Project) -> TextTable:
    """A row for each week that is in, the newest first, with what each outlook had said of it."""
    weeks: dict[tuple[object, str], dict[int, Projected]] = {}
    for each in sorted(_judged(project), key=lambda week: week.end, reverse=True):
        weeks.setdefault((each.end, each.series), {})[each.week] = each
    ahead = sorted({number for said in weeks.values() for number in said})
    header = [_("In the week to"), _("Series"), _("Reported")]
    header += [
        ngettext("Outlook {count} week before", "Outlook {count} weeks before", each).format(
            count=each
        )
        for each in ahead
    ]
    rows = [
        [
            format_date(week.end),
            _(SERIES[week.series].label),
            format_number(week.reported or 0),
            *(_cell(said.get(number)) for number in ahead),
        ]
        for said in list(weeks.values())[:_MOST_ROWS]
        for week in [next(iter(said.values()))]
    ]
    return TextTable(_("Earlier outlooks"), header, rows)


def _cell(week: Projected | None) -> str:
    if week is None:
        return ""
    return _with_range(week) + ("" if week.is_inside else "\n" + _("missed"))
