"""The results in sentences, for someone who will read nothing else."""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from como.analysis.audit import Effect, audit
from como.analysis.calibration.account import account_of
from como.analysis.calibration.coming import hindsight_sentences
from como.analysis.knowledge import known_of
from como.analysis.observations import day_of
from como.analysis.outcome import Outcome
from como.figures.policies import in_force_sentence
from como.figures.study import Study
from como.i18n import (
    N_,
    _,
    format_date,
    format_list,
    format_number,
    format_period,
    format_value,
    quoted,
)
from como.model.notices import variants_differ, with_another_past
from como.model.placeholders import BEDS, measure_labels, placeholders, prices_in_use
from como.model.vaccination_rows import outlasting_sentence, outlasts_campaign
from como.policies.in_force import QUESTIONS, is_unanswered
from como.project import Project
from como.project.editions import describe_edition, quirks_of
from como.project.parameters import PARAMETERS

LIMITS = (
    N_(
        "The model compares scenarios. It does not forecast. Very different values can fit the "
        "same reports."
    ),
    N_(
        "The model treats the whole country as one place. It has no regions, households or chance "
        "events."
    ),
    N_(
        "Contact patterns are estimates from before the pandemic, "
        "and most are not from local surveys."
    ),
    N_(
        "The effect of each intervention is an assumption. So is the share of cases and deaths "
        "that is reported."
    ),
    N_(
        "Costs cover hospital days, doses and the daily prices of measures. Income that is lost "
        "through illness, death or people's own caution is not counted, and nor is other care."
    ),
)
VARIANTS_DIFFER = N_(
    "The scenarios assume different virus variants, so their "
    "differences are not due to policy alone."
)
NOTHING_LEFT = N_(
    "The baseline has almost no deaths after the last report, so no policy can change much."
)
HEADLINES = {
    "deaths": N_("All deaths from COVID"),
    "infections": N_("Infections"),
    "peak": N_("Peak of reported cases"),
    "peak_day": N_("Date of the peak"),
}
_VISIBLE = 0.05  # Of the highest curve.


def is_over(study: Study) -> bool:
    """Whether a calibrated baseline has hardly any of its deaths still to come."""
    days, baseline = study.project.calibrated_days, study.outcome(0)
    if not 0 < days <= study.project.last_day or with_another_past(study.project):
        return False
    if not known_of(study.project).deaths:
        return False
    to_come = baseline.ahead(days).total("covid_deaths")
    return to_come < max(1, baseline.total("covid_deaths") / 1000)


def still_going_sentence(last_day: date, names: Sequence[str] = (), of_deaths: bool = True) -> str:
    """Without names, it is about some of many trials."""
    text = _("On {day}, a wave is still under way in {names}.")
    if not names:
        text = _("On {day}, a wave is still under way in some of these runs.")
    listed = format_list([quoted(name) for name in names])
    why = _("Later deaths are not counted, so a wave that is only delayed looks like a saving.")
    if not of_deaths:
        why = _("Later days are not counted, so a wave that is only delayed looks like a saving.")
    return f"{text.format(day=format_date(last_day), names=listed)} {why}"


def unfinished(study: Study, indices: Iterable[int] | None = None) -> list[str]:
    """About those of the scenarios that are shown whose own run ends in a wave, or before one."""
    ahead, names = study.at_stake, dict[bool, list[str]]()
    highest = max(ahead.counted(at).total("peak_infections") for at in study.shown)
    for outcome in map(ahead.counted, study.shown if indices is None else indices):
        if outcome.total("still_going"):
            last = outcome.series["predicted_reported_and_unreported"][-1]
            is_visible = last > _VISIBLE * highest
            if not is_visible and outcome.series["r_effective"][-1] < 1:
                continue
            names.setdefault(is_visible, []).append(outcome.name)
    quiet = _(
        "On {day}, few people are infected in {names}, but Rt is above 1. A wave can still come, "
        "and its deaths are not counted."
    )
    end, of_deaths = study.project.end, known_of(study.project).deaths
    if not of_deaths:
        quiet = _(
            "On {day}, few people are infected in {names}, but Rt is above 1. A wave can still "
            "come, and it is not counted."
        )
    return [
        still_going_sentence(end, own, of_deaths)
        if is_visible
        else quiet.format(day=format_date(end), names=format_list([quoted(name) for name in own]))
        for is_visible, own in names.items()
    ]


def unpriced_sentence(measures: Sequence[str]) -> str:
    """In place of any verdict on costs."""
    return _(
        "The costs cannot be compared, because there is no price for: {measures}. Give the income "
        "per head or the prices under “Hospitals and costs”, or confirm a price of 0."
    ).format(measures=measure_labels(measures))


def fit_sentences(study: Study) -> Iterator[str]:
    project, told = study.project, False
    texts = {
        "cases": _(
            "From {period}, the baseline gives {modelled} reported cases. The data have {reported}."
        ),
        "deaths": _(
            "From {period}, the baseline gives {modelled} reported deaths. The data have "
            "{reported}."
        ),
    }
    if project.is_seasonal:
        texts["admissions"] = _(
            "From {period}, the baseline gives {modelled} admissions. The data have {reported}."
        )
    for series, text in texts.items():
        if match := study.match(series):
            told = True
            period = format_period(day_of(project, match.first), day_of(project, match.last))
            parts = [
                text.format(
                    period=period,
                    modelled=format_number(match.modelled),
                    reported=format_number(match.reported),
                )
            ]
            if not math.isnan(match.error):
                parts.append(
                    _("Its weekly error is {percent}%.").format(
                        percent=format_number(100 * match.error)
                    )
                )
            if match.is_poor:
                parts.append(_("That is a poor match."))
            yield " ".join(parts)
    if not told:
        yield _(
            "There are no reported cases or deaths in this period, so the "
            "baseline is not checked against data."
        )


def trust_sentences(study: Study) -> Iterator[str]:
    yield from fit_sentences(study)
    project, baseline = study.project, study.outcome(0)
    account = account_of(project, study.baseline)
    yield from (" ".join(each) for each in account if each)
    if other := study.other_future:
        yield from hindsight_sentences(project, study.baseline, other.baseline)[:1]
    if (backtest := study.section("backtest")) is not None:
        yield " ".join(backtest.sentences[: len(study.findings["backtest"].series)])
    everyone = range(len(project.scenarios))
    told = (
        other_past_sentence(project),
        in_force_sentence(project),
        on_top_sentence(project, everyone),
    )
    yield from filter(None, told)
    yield from long_campaign_sentences(project, everyone)
    yield from unfinished(study)
    beds = BEDS if known_of(project).hospitals else ()
    if flagged := list(placeholders(project, (*beds, *prices_in_use(project)))):
        yield " ".join(each.sentence for each in flagged)
    if effects := audit(project).effects:
        of_baseline = [each for each in effects if each.scenario == baseline.name] or effects
        yield quirks_sentence(study, of_baseline[0])
        on_deaths = sorted(of_baseline[1:], key=lambda e: abs(e.with_it.deaths - e.without.deaths))
        yield from (effect_sentence(project, each) for each in on_deaths[-1:])
    if variants_differ(project):
        yield _(VARIANTS_DIFFER)
    if baseline.runs == 1:
        yield _(
            "Each figure comes from one run, so its uncertainty is not shown. The comparisons are "
            "more reliable than the exact numbers."
        )
    else:
        yield f"{runs_sentence(baseline.runs, baseline.percentile)} {bands_sentence(project)}"


def bands_sentence(project: Project) -> str:
    if project.calibrated_days:
        return _(
            "All runs agree with the reports. They allow for later changes in transmission, and "
            "for errors in the effects of measures and in prices. They do not allow for a variant "
            "that you have not added."
        )
    return _(
        "The runs vary some parameters at random, as the CoMo app does. They ignore the reports, "
        "later changes in behaviour, and errors in prices. Calibrate the project to include "
        "these."
    )


def other_past_sentence(project: Project) -> str:
    if not (project.calibrated_until and (others := with_another_past(project))):
        return ""
    return _(
        "Before {day}, the rows of {names} differ from the baseline's. So the comparison shows "
        "what would have happened, and not future policy alone."
    ).format(
        day=format_date(project.calibrated_until),
        names=format_list([quoted(project.scenarios[index].name) for index in others]),
    )


def runs_sentence(runs: int, percentile: float) -> str:
    text = _("The ranges hold {width}% of {runs} runs.")
    return text.format(runs=format_value(runs), width=format_value(100 - 2 * percentile))


def ranges_sentence(study: Study, outcome: Outcome) -> str:
    """Nothing, for a project that gets none by itself."""
    if study.awaits_ranges:
        return _("The ranges are still being worked out.")
    if outcome.runs > 1:
        return runs_sentence(outcome.runs, outcome.percentile)
    return _("This is a single run, without ranges.") if study.lacks_ranges else ""


def scope_sentence(study: Study, outcome: Outcome, first: date | None = None) -> str:
    """What a table of totals covers."""
    project = study.project
    first = first or project.start
    whole, ahead = _("Over the whole run, {period}."), _("After the last report, {period}.")
    days = (whole if first == project.start else ahead).format(
        period=format_period(first, project.end)
    )
    return f"{days} {ranges_sentence(study, outcome)}".strip()


def on_top_sentence(project: Project, indices: Iterable[int]) -> str:
    """Nothing, unless one of these scenarios may count a measure twice."""
    rows = (row for index in indices for row in project.scenarios[index].rows)
    last = project.calibrated_until or date.max
    if not (
        is_unanswered(project) and any(r.intervention in QUESTIONS and r.end > last for r in rows)
    ):
        return ""
    return _(
        "The fitted transmission already includes the measures in force on {day}. A new row may "
        "count them twice."
    ).format(day=format_date(last))


def long_campaign_sentences(project: Project, indices: Iterable[int]) -> list[str]:
    """A sentence or none."""
    return [
        f"{quoted(project.scenarios[index].name)}: {outlasting_sentence(project, row)}"
        for index in indices
        for row in project.scenarios[index].rows
        if outlasts_campaign(project, row)
    ][:1]


def icu_sentences(project: Project) -> list[str]:
    """A sentence or none. A new project has a lower share, and reports of ICU patients set it."""
    if not project.is_covid or project.parameters.needs_icu != PARAMETERS["needs_icu"].default:
        return []
    return [
        _(
            "ICU demand is probably too high. With CoMo's default of 25% of severe cases, its peak "
            "was about twice what rich countries saw. About 15% fitted them better."
        )
    ]


def quirks_sentence(study: Study, example: Effect) -> str:
    project = study.project
    edition = describe_edition(quirks_of(project.edition))
    lead = _("These results use {edition}. Its quirks (known errors) change them.").format(
        edition=edition
    )
    return f"{lead} {effect_sentence(project, example)}"


def effect_figures(project: Project, effect: Effect, name: str) -> tuple[str, str, str]:
    """One headline with the quirk and without it, and the change."""
    a, b = getattr(effect.with_it, name), getattr(effect.without, name)
    if name == "peak_day":
        return format_date(day_of(project, a)), format_date(day_of(project, b)), ""
    return (
        format_number(a),
        format_number(b),
        format_number(100 * (b - a) / a, signed=True) + "%" if a >= 1 else "",
    )


def effect_sentence(project: Project, effect: Effect) -> str:
    name = effect.changed[0]
    shown, right, _change = effect_figures(project, effect, name)
    text = _("{measure} in “{name}”: {shown}, or {right} without the quirk “{quirk}”.")
    return text.format(
        measure=_(HEADLINES[name]),
        name=effect.scenario,
        shown=shown,
        right=right,
        quirk=_(effect.quirk.label),
    )
