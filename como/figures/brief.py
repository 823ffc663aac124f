"""One page for a minister."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from como.analysis.audit import first_effect
from como.analysis.calibration.account import containment_sentences, is_severity_open
from como.analysis.calibration.season import next_season_sentences
from como.analysis.forecast import Outlook, outlook
from como.analysis.future import future_of, has_future
from como.analysis.knowledge import known_of, leading_series
from como.analysis.options import Option
from como.analysis.outcome import STEADY
from como.analysis.respite import differing_days
from como.analysis.weekly.update import can_update
from como.catalogue import OUTLOOK
from como.figures.analyses.outlook import care_sentences, growth_sentence, weeks_table
from como.figures.caveats import about_oxygen, is_after_omicron
from como.figures.chart import Chart
from como.figures.comparison import coming_deaths
from como.figures.futures import other_future_sentences
from como.figures.policies import in_force_sentence, scenario_in_words
from como.figures.record import record_sentence
from como.figures.sections import TextTable
from como.figures.sentences import (
    VARIANTS_DIFFER,
    long_campaign_sentences,
    on_top_sentence,
    other_past_sentence,
)
from como.figures.study import Study
from como.figures.verdict import Verdict
from como.i18n import N_, _, format_date, format_list, format_number, format_rounded, ngettext
from como.model.notices import variants_differ
from como.model.place import unmatched_sentence
from como.model.placeholders import BEDS, placeholders, prices_in_use
from como.project import Project
from como.project.editions import describe_edition, quirks_of
from como.project.interventions import INTERVENTIONS
from como.project.series import FORECAST

_MOST_MEASURES = 4
_LONGEST_WORDS = 1000  # Letters, for all the options together. More would not fit the page.
_FAR_APART, _FEW = 2, 20  # Times, between the two futures; and a total that is too small to tell.
_FUTURES = {
    "responding": N_(
        "It is assumed that people keep responding to the epidemic as they have so far."
    ),
    "unchanged": N_("It is assumed that people do not change their behaviour by themselves."),
}


class Weeks(NamedTuple):
    """The outlook, for the series that are reported."""

    table: TextTable
    care: str


class Brief(NamedTuple):
    situation: str
    weeks: Weeks | None
    options: list[tuple[str, str]]  # Each name, and what it is. There are none without a policy.
    verdict: str
    table: TextTable
    scope: str
    chart: Chart
    trust: list[str]  # Up to three lines.


def with_given_outlook(study: Study) -> Study:
    """The project's record has only rounded figures, and the project may have changed since."""
    if OUTLOOK.key in study.findings or not _has_given_outlook(study.project):
        return study
    return replace(study, findings={**study.findings, OUTLOOK.key: outlook(study.project)})


def _has_given_outlook(project: Project) -> bool:
    """From its last report."""
    is_kept = any(each.last_report == project.calibrated_until for each in project.outlooks)
    return is_kept and can_update(project)


def brief_of(study: Study, most_options: int = 5) -> Brief:
    project, study = study.project, study.for_the_answer
    ahead = study.findings.get(OUTLOOK.key) if _has_given_outlook(project) else None
    verdict = Verdict(study)
    best = [each.place for each in verdict.ranked if each is not verdict.reference]
    shown = [each for each in verdict.options if each.place not in best[most_options - 1 :]]
    scope = " ".join((verdict.scope, _(verdict.words.counted), *about_oxygen(shown)))
    if left_out := len(verdict.options) - len(shown):
        more = ngettext(
            "{count} scenario with more deaths is in the full document.",
            "{count} scenarios with more deaths are in the full document.",
            left_out,
        )
        if not verdict.known.deaths:
            more = ngettext(
                "{count} more scenario is in the full document.",
                "{count} more scenarios are in the full document.",
                left_out,
            )
        scope += " " + more.format(count=left_out)
    hidden = {each.place for each in verdict.options} - {each.place for each in shown}
    trust = _how_sure(study), _assumed(study), _doubts(study, verdict)
    return Brief(
        " ".join(_situation(study, ahead)),
        _weeks(project, ahead) if ahead else None,
        _options(study, shown) if study.has_policies else [],
        " ".join(verdict.sentences),
        verdict.table(shown),
        scope,
        coming_deaths(study.with_view(hidden=(*study.view.hidden, *hidden))),
        [line for each in trust if (line := " ".join(each))],
    )


def _weeks(project: Project, ahead: Outlook) -> Weeks:
    reported = [name for name in FORECAST if name in ahead.reported]
    care = care_sentences(ahead) if known_of(project).hospitals else ()
    return Weeks(weeks_table(ahead, reported), " ".join(care))


def _last_week(study: Study, series: str, day: int) -> float:
    reported = study.reported[series][max(0, day - 6) : day + 1]
    return float(7 * np.nanmean(reported)) if np.isfinite(reported).any() else np.nan


def _counted(series: str, count: int) -> str:
    return {
        "cases": ngettext("{count} case", "{count} cases", count),
        "deaths": ngettext("{count} death", "{count} deaths", count),
        "admissions": ngettext("{count} hospital admission", "{count} hospital admissions", count),
    }[series]


def _situation(study: Study, ahead: Outlook | None) -> Iterator[str]:
    project, today = study.project, study.project.calibrated_until or study.last_report
    if today is None or not project.start <= today <= project.end:
        yield _("No reports describe the present. The run starts on {day}.").format(
            day=format_date(project.start)
        )
        return
    day = (today - project.start).days
    counts = [
        _counted(name, round(count)).format(count=format_rounded(count))
        for name in ("cases", "deaths", "admissions")
        if np.isfinite(count := _last_week(study, name, day))
    ]
    if counts:
        yield _("In the week to {day}, about {counts} were reported.").format(
            day=format_date(today), counts=format_list(counts)
        )
    if not project.calibrated_days:
        return
    yield growth_sentence(ahead) if ahead else _trend(study, day)
    yield from filter(None, [in_force_sentence(project)])


def _trend(study: Study, day: int) -> str:
    rt = study.baseline.series["r_effective"][day]
    text = _("The epidemic is steady: each case infects about {rt} others.")
    if rt > 1 + STEADY:
        text = _("The epidemic is growing: each case infects about {rt} others.")
    elif rt < 1 - STEADY:
        text = _("The epidemic is shrinking: each case infects about {rt} others.")
    low, _median, high = study.baseline.edges("r_effective")
    if low[day] < 1 < high[day]:
        text = _(
            "Each case infects about {rt} others, but it is not certain whether the epidemic is "
            "growing."
        )
    return text.format(rt=format_number(rt, 1 if abs(rt - 1) > 2 * STEADY else 2))


def _options(study: Study, options: list[Option]) -> list[tuple[str, str]]:
    project, places = study.project, [each.place for each in options]
    told = [scenario_in_words(project, project.scenarios[at]) for at in places]
    if sum(map(len, told)) > _LONGEST_WORDS:
        told = [""] * len(told)
    return [
        (option.name, words or _rows_in_words(study, option.place))
        for option, words in zip(options, told, strict=True)
    ]


def _rows_in_words(study: Study, index: int) -> str:
    project = study.project
    if index == 0:
        today = project.calibrated_until
        if today and any(row.start > today for row in project.scenarios[0].rows):
            return _("The measures change only as already planned.")
        return _("No new measure is taken.") if today else _("It has the measures already planned.")
    differing = differing_days(project, index, study.outcome(index), study.outcome(0))
    if not (first := {name: int(days[0]) for name, days in differing.items()}):
        return _("It is the same as the baseline.")
    names = [_(INTERVENTIONS[name].label) for name in sorted(first, key=first.__getitem__)]
    if len(names) > _MOST_MEASURES:
        names[_MOST_MEASURES - 1 :] = [_("other measures")]
    day = project.start + timedelta(days=min(first.values()))
    return _("From {day}, it differs from the baseline in: {measures}.").format(
        day=format_date(day), measures=format_list(names)
    )


def _how_sure(study: Study) -> Iterator[str]:
    project = study.project
    if not project.calibrated_days:
        yield _(
            "The model is not calibrated to reports, so these figures only illustrate the options."
        )
    elif beyond_this_season := next_season_sentences(project, study.baseline):
        yield from beyond_this_season
    elif is_after_omicron(project):
        yield _("Since Omicron, projections beyond four weeks have been far off.")
    elif project.is_covid:
        yield _(
            "In tests on 18 countries in 2020 and 2021, the deaths projected over six months were "
            "typically two times too high or too low."
        )
    elif project.is_seasonal:
        yield _(
            "In tests on two US states, the rest of a season was typically two times too high or "
            "too low."
        )
    else:
        yield _("Projections over several months have not been tested for this disease.")
    if project.calibrated_days:
        yield from containment_sentences(project, study.baseline)
    match = next(filter(None, map(study.match, leading_series(project))), None)
    if match and match.is_poor:
        yield _("The baseline matches the reports poorly.")
    elif record := record_sentence(project):
        yield record
    elif study.outcome(0).runs > 1:
        yield _("Judge each figure by its range.")


def _assumed(study: Study) -> Iterator[str]:
    project = study.project
    if has_future(project):
        yield _(_FUTURES[future_of(project)])
        yield from _in_the_other_future(study)
    if project.next_wave:
        yield _("A next wave is assumed from {day}.").format(
            day=format_date(project.next_wave.start)
        )
    else:
        yield _("A new variant would change every figure.")


def _in_the_other_future(study: Study) -> Iterator[str]:
    if (other := study.other_future) is None:
        return
    total = known_of(study.project).total
    here, there = (each.at_stake.counted(0).total(total) for each in (study.single, other))
    if max(here, there) > max(_FAR_APART * min(here, there), _FEW):
        yield _("Otherwise, the baseline's total could be about {other} instead of {own}.").format(
            other=format_rounded(there), own=format_rounded(here)
        )
    if study.has_policies and other_future_sentences(study):
        yield _("The verdict depends on this assumption.")


def _doubts(study: Study, verdict: Verdict) -> Iterator[str]:
    project, everyone = study.project, range(len(study.project.scenarios))
    quirks = _("The known errors of {edition} change these results.")
    gravest = (
        unmatched_sentence(project),
        quirks.format(edition=describe_edition(quirks_of(project.edition)))
        * bool(first_effect(project)),
        _(VARIANTS_DIFFER) * variants_differ(project),
        other_past_sentence(project),
        on_top_sentence(project, everyone),
        *long_campaign_sentences(project, everyone),
    )
    yield from [each for each in gravest if each][:2]
    beds, prices = (any(placeholders(project, each)) for each in (BEDS, prices_in_use(project)))
    assumed = [
        *[_("the severity of the disease")] * is_severity_open(project),
        *[_("the effects of measures")] * any(each.rows for each in project.scenarios),
        *[_("the numbers of beds")] * (beds and verdict.known.hospitals),
    ]
    if not verdict.known.hospitals:
        assumed += [_("the size of a usual season"), _("the costs of hospital care")]
    assumed += [_("the prices")] * (prices and bool(verdict.others))
    if assumed:
        text = _("These are assumptions, not local facts: {names}.")
        yield text.format(names=format_list(assumed))
