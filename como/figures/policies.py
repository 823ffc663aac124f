"""Each policy in words: what it is, and what follows from it."""

from collections.abc import Iterator
from datetime import timedelta

from como.analysis.doses_saved import doses_saved
from como.figures.study import Study
from como.i18n import (
    _,
    format_currency,
    format_date,
    format_list,
    format_number,
    format_period,
    format_rounded,
    format_value,
)
from como.model.response import responds
from como.model.stretches import normal_transmission, stretch_on
from como.policies.campaigns import tally
from como.policies.cards import campaign_of, levels_of, policies_in, rows_of
from como.policies.in_force import Measure, measures_in_force
from como.policies.levels import NORMAL, Levels
from como.project import Project, Scenario
from como.project.ages import ALL_AGES, describe_ages
from como.project.interventions import INTERVENTIONS
from como.project.parts import Policy
from como.project.triggers import SIGNALS
from como.project.units import Unit
from como.project.vaccine import vaccine_of

_ALIKE, _NOTABLE_RT = 1.05, 0.1


def _level(name: str, value: float) -> str:
    return f"{_(INTERVENTIONS[name].label)} {INTERVENTIONS[name].unit.show(value)}"


def _changes(levels: Levels) -> str:
    changed = [
        _("{level} (now {today})").format(level=_level(name, level), today=unit.show(today))
        if today
        else _level(name, level)
        for name in (*levels.measures, NORMAL)
        for level, today, unit in [
            (levels.level(name), levels.today(name), INTERVENTIONS[name].unit)
        ]
        if level != today
    ]
    return format_list(changed) if changed else _("The measures stay as they are")


def policy_in_words(
    project: Project, scenario: Scenario, policy: Policy, *, with_dates: bool = True
) -> str:
    if policy == "vaccinate":
        return _campaign_in_words(project, scenario)
    levels = levels_of(project, scenario, policy)
    period = format_period(levels.start, min(levels.end, project.end))
    if trigger := levels.trigger:
        signal = SIGNALS[trigger.signal]
        return _("{changes}, whenever “{signal}” passes {above} ({unit}).").format(
            changes=_changes(levels),
            signal=_(signal.label),
            above=format_value(trigger.above),
            unit=_(signal.unit),
        )
    if not with_dates:
        return _changes(levels) + "."
    return _("{changes}, from {period}.").format(changes=_changes(levels), period=period)


def _campaign_in_words(project: Project, scenario: Scenario) -> str:
    rows = rows_of(scenario, "vaccinate")
    given = tally(project, rows)
    if given.last_day is None:
        return _("Nobody is vaccinated, because these ages already have this coverage.")
    ages = {age for row in rows if row.intervention == "doses" for age in row.ages or ALL_AGES}
    return _(
        "It gives {doses} doses to {people} people aged {ages}, from {period}. "
        "They cost {currency} {price}."
    ).format(
        doses=format_rounded(given.doses),
        people=format_rounded(given.people),
        ages=describe_ages(ages),
        period=format_period(min(row.start for row in rows), given.last_day),
        currency=format_currency(project.currency),
        price=format_rounded(given.doses * project.parameters.dose_cost),
    )


def scenario_in_words(project: Project, scenario: Scenario) -> str:
    """Nothing, if it has no policy."""
    return " ".join(policy_in_words(project, scenario, each) for each in policies_in(scenario))


def consequences(study: Study, index: int, policy: Policy) -> Iterator[str]:
    project, scenario = study.project, study.project.scenarios[index]
    if policy == "vaccinate":
        yield from _shortfalls(project, scenario)
        return
    levels = levels_of(project, scenario, policy)
    day = (levels.start - project.start).days
    if levels.trigger:
        yield _when_triggered(study, index)
    elif policy != "beds" and 0 <= day < project.last_day:
        yield from _about_rt(study, index, day)
    if policy == "lift":
        yield from _about_lifting(project, levels)


def _about_rt(study: Study, index: int, day: int) -> Iterator[str]:
    own, usual = (study.outcome(at).series["r_effective"] for at in (index, 0))
    yield _("On its first day, Rt is {own} instead of {usual}.").format(
        own=format_number(own[day], 2), usual=format_number(usual[day], 2)
    )
    last = study.project.calibrated_days - 1
    if responds(study.project) and day > last and abs(usual[day] - usual[last]) > _NOTABLE_RT:
        told = _("Rt was {rt} at the last report, but people are assumed to keep responding.")
        yield told.format(rt=format_number(usual[last], 2))


def _about_lifting(project: Project, levels: Levels) -> Iterator[str]:
    if not levels.targets:
        yield _("The baseline has no measure to lift on that day.")
    if not (project.calibrated_until and project.stretches):
        yield _("“Normal” is known only after a calibration.")
    elif levels.level(NORMAL):
        now = stretch_on(project, project.calibrated_until).transmission
        if normal_transmission(project) < _ALIKE * now:
            yield _("Transmission is already near its highest, so people only stop taking care.")


def _when_triggered(study: Study, index: int) -> str:
    rows = study.project.scenarios[index].rows
    periods = {
        (row.start, row.end)
        for row, number in study.outcome(index).fired
        if number is not None and rows[number].policy == "respond"
    }
    if not periods:
        return _("It never starts, because that level is not reached.")
    return _("It first starts on {day}, and is in force for {days} in all.").format(
        day=format_date(min(periods)[0]),
        days=Unit.DAYS.show(sum((last - first).days + 1 for first, last in periods)),
    )


def _shortfalls(project: Project, scenario: Scenario) -> Iterator[str]:
    rows, campaign = rows_of(scenario, "vaccinate"), campaign_of(project, scenario)
    given = tally(project, rows)
    if campaign.supply and given.doses * _ALIKE < campaign.supply:
        yield _("These ages need only part of the supply. Add younger ages to use more.")
    if given.last_day and given.last_day >= project.end:
        in_run = tally(project, rows, project.end - timedelta(days=1))
        yield _("The run ends on {day}, so results count only {doses} of the doses.").format(
            day=format_date(project.end), doses=format_rounded(in_run.doses)
        )


def vaccine_in_words(project: Project) -> str:
    vaccine = vaccine_of(project)
    (one, one_severe), (two, two_severe) = (
        [format_number(100 * float(each)) for each in vaccine.protection(completed)]
        for completed in (0, 1)
    )
    text = _(
        "Two doses stop {two}% of infections and {two_severe}% of severe illness. One dose stops "
        "{one}% and {one_severe}%."
    )
    if vaccine.is_one_dose_enough:
        text = _("The vaccine stops {two}% of infections and {two_severe}% of severe illness.")
    told = [text.format(one=one, one_severe=one_severe, two=two, two_severe=two_severe)]
    if vaccine.delay_days:
        later = _("A dose protects after {days}.")
        told.append(later.format(days=Unit.DAYS.show(vaccine.delay_days)))
    if project.vaccine_efficacy_by_age:
        told.append(_("Your table of efficacy by age replaces the figure for infections."))
    return " ".join(told)


def measures_in_words(measures: dict[str, Measure]) -> str:
    return format_list([_level(name, each.level) for name, each in measures.items()])


def in_force_sentence(project: Project) -> str:
    """Nothing, while it is not known."""
    if not project.calibrated_days:
        return ""
    if not (measures := measures_in_force(project)):
        if project.in_force == "unknown":
            return _("No measure is assumed to be in force now.")
        return _("No measure is in force now.") if project.in_force else ""
    is_assumed = project.in_force == "unknown"
    text = _("Assumed to be in force now: {measures}.")
    return (text if is_assumed else _("In force now: {measures}.")).format(
        measures=measures_in_words(measures)
    )


def doses_saved_sentence(project: Project) -> str:
    if (saved := doses_saved(project)) is None:
        return ""
    told = _("Up to {day}, the doses that were given averted about {deaths} deaths.")
    reported = _("About {deaths} of those would have been reported.")
    return " ".join(
        (
            told.format(day=format_date(saved.until), deaths=format_rounded(saved.deaths)),
            reported.format(deaths=format_rounded(saved.reported)),
        )
    )
