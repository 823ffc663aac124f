"""How a file was read, in words: the same on screen, in a terminal and in Python's log."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from como.files.reports.choices import MOST_ANSWERS, ROLES, is_question, worded
from como.files.reports.preview import Preview
from como.i18n import _, format_list, format_period, quoted
from como.problems import Problem, notice
from como.project.reports import Report
from como.project.series import READ_AS_COUNTS


def _rhythms(reports: Sequence[Report]) -> list[str]:
    """Of all but the first report, which may hold what came before the file began."""
    covered = [each.days for each in reports[1:] or reports]
    names = {
        _("daily"): sum(days == 1 for days in covered),
        _("weekly"): sum(6 <= days <= 8 for days in covered),
        _("monthly"): sum(28 <= days <= 31 for days in covered),
    }
    names[_("irregular")] = len(covered) - sum(names.values())
    return [name for name, count in names.items() if count >= 0.05 * len(covered)]


def amount(series: str, reports: Sequence[Report]) -> str:
    """A count's total, or a level's last value."""
    period = format_period(reports[0].first, reports[-1].last)
    if series in READ_AS_COUNTS:
        text, total = _("{total} in all, {rhythm}, {period}"), sum(each.value for each in reports)
        return worded(text, total=round(total), rhythm=_rhythms(reports), period=period)
    return worded(_("{value} on the last day, {period}"), value=reports[-1].value, period=period)


def kind_of(preview: Preview, series: str) -> str:
    decision = preview.decisions.get(("counts", series))
    return decision.answers[decision.value] if decision else _("A level on each day")


def account(preview: Preview) -> Iterator[Problem]:
    """Every guess, and then the notices."""
    name = preview.name
    for path, (label, value, answers) in preview.decisions.items():
        if path[0] != "counts" and value:
            yield notice(name, f"{label}: {answers.get(value, value)}.")
    for role, label in ROLES.items():
        names = format_list([quoted(each.name) for each in preview.columns if each.role == role])
        if reports := preview.reports.get(role):
            source = f" ({names})" if names else ""
            told = f"{kind_of(preview, role)}; {amount(role, reports)}"
            yield notice(name, f"{_(label)}{source}: {told}.")
        elif names:
            yield notice(name, f"{_(label)}: {names}.")
    yield from (each for each in preview.problems if each.severity == "notice")


def naming_keyword(problem: Problem) -> Problem:
    """A question, with the argument of `como.load_observed` that answers it."""
    if not is_question(problem):
        return problem
    option, *key = problem.paths[0]
    values = " | ".join(f'"{each}"' for each in problem.choices)
    values = values if len(problem.choices) <= MOST_ANSWERS else '"…"'
    argument = f'{option}={{"{key[0]}": {values}}}' if any(key) else f"{option}={values}"
    return replace(problem, remedy=f"{problem.remedy} ({argument})")
