"""A calibrated project's future in plain words: which it is, why, and how it went."""

from collections.abc import Iterator

from como.analysis.future import (
    FEWEST_WEEKS,
    Ahead,
    Reason,
    against_later_reports,
    future_of,
    in_other_future,
    projected,
    reason_for,
    times_off,
    usual_future,
    weeks_of_history,
)
from como.analysis.outcome import Outcome
from como.i18n import N_, _, format_date, format_number, format_period, format_rounded, format_value
from como.project import Project
from como.project.future import FUTURES

_REASONS: dict[Reason, str] = {
    "history": N_("the reports show how people have responded for {weeks} weeks"),
    "ends_by_itself": N_("a wave of a mild or seasonal disease mostly ends by itself"),
    "early": N_(
        "the outbreak is less than {fewest} weeks old, too short to show how people respond"
    ),
    "no_response": N_("transmission has not fallen so far, so there is no response to continue"),
}
_PROJECTED = {
    "deaths": N_(
        "It gives about {own} more reported deaths by {day}. The other future gives {other}."
    ),
    "admissions": N_(
        "It gives about {own} more admissions by {day}. The other future gives {other}."
    ),
    "cases": N_(
        "It gives about {own} more reported cases by {day}. The other future gives {other}."
    ),
}
_REPORTED = {
    "deaths": N_("From {period}, {reported} deaths were reported."),
    "admissions": N_("From {period}, {reported} admissions were reported."),
    "cases": N_("From {period}, {reported} cases were reported."),
}
_CLOSE = 1.25


def future_name(project: Project) -> str:
    return _(FUTURES[future_of(project)])


def in_use_sentence(project: Project) -> str:
    return _("After the last report, every scenario has the future “{name}”.").format(
        name=future_name(project)
    )


def why_sentence(project: Project) -> str:
    reason = _(_REASONS[reason_for(project)])
    text = _("This is the default here, because {reason}.")
    if future_of(project) != usual_future(project):
        text = _("The default here is “{name}”, because {reason}.")
    return text.format(
        name=future_name(in_other_future(project)),
        reason=reason.format(weeks=weeks_of_history(project), fewest=FEWEST_WEEKS),
    )


def wave_sentences(project: Project) -> list[str]:
    if (wave := project.next_wave) is None:
        return []
    text = _(
        "A next wave starts on {day} in every scenario, with {transmission} times the transmission "
        "and {severity} times the severity."
    )
    told = text.format(
        day=format_date(wave.start),
        transmission=format_value(wave.transmission),
        severity=format_value(wave.severity),
    )
    again = _("People who have recovered then have {percent}% of the usual risk of infection.")
    return [told, *[again.format(percent=format_value(wave.reinfection))] * bool(wave.reinfection)]


def projected_sentence(project: Project, own: Outcome, other: Outcome) -> str:
    ahead = projected(project, own, other)
    return _(_PROJECTED[ahead.series]).format(
        own=format_rounded(ahead.own),
        other=format_rounded(ahead.other),
        day=format_date(ahead.last),
    )


def hindsight_sentences(project: Project, own: Outcome, other: Outcome) -> list[str]:
    """One for each series that has later reports, deaths first."""
    return [" ".join(_how_it_went(each)) for each in against_later_reports(project, own, other)]


def _how_it_went(ahead: Ahead) -> Iterator[str]:
    reported = ahead.reported or 0
    yield _(_REPORTED[ahead.series]).format(
        period=format_period(ahead.first, ahead.last), reported=format_number(reported)
    )
    if times_off(ahead.own, reported) < _CLOSE:
        text = _("The baseline projected about {own}, which is close.")
    elif min(ahead.own, reported) < 1:
        text = _("The baseline projected about {own}.")
    elif ahead.own > reported:
        text = _("The baseline projected about {own}, which is {times} times too high.")
    else:
        text = _("The baseline projected about {own}, which is {times} times too low.")
    times = max(ahead.own, reported) / max(1, min(ahead.own, reported))
    yield text.format(own=format_rounded(ahead.own), times=format_number(times, int(times < 10)))
    yield _("The other future gave {other}.").format(other=format_rounded(ahead.other))


def coming_sentences(project: Project, own: Outcome, other: Outcome) -> list[str]:
    """For paper and terminal."""
    chosen = (
        in_use_sentence(project),
        why_sentence(project),
        projected_sentence(project, own, other),
    )
    return [" ".join(chosen), *wave_sentences(project), *hindsight_sentences(project, own, other)]
