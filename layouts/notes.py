"""The quiet notices that stand wherever results are shown."""

from collections.abc import Collection, Iterable

from dash import html

from como.analysis.audit import first_effect
from como.analysis.calibration.account import doubts_in_force
from como.analysis.calibration.coming import in_use_sentence, wave_sentences
from como.analysis.calibration.newest import doubt_sentence
from como.analysis.doses_saved import place_of_no_doses
from como.analysis.future import has_future
from como.analysis.ranges import has_ranges
from como.figures.analyses.update import overtaken_sentence
from como.figures.sentences import (
    NOTHING_LEFT,
    VARIANTS_DIFFER,
    is_over,
    long_campaign_sentences,
    on_top_sentence,
    other_past_sentence,
    quirks_sentence,
)
from como.figures.study import Study
from como.i18n import _
from como.layouts.in_force import ask_in_force
from como.layouts.registry import Component
from como.layouts.widgets import button, div, link
from como.model.notices import variants_differ
from como.model.place import unmatched_sentence
from como.model.placeholders import BEDS, PRICES, placeholders, prices_in_use
from como.policies.moving import overtaken
from como.project import Project
from como.project.left_out import LeftOut

_FEW_DAYS = 28


def _quirks(study: Study) -> list[Component]:
    if (effect := first_effect(study.project)) is None:
        return []
    return [[quirks_sentence(study, effect), " ", link(_("See how"), "analyses/quirks")]]


def _hidden_bands(study: Study) -> list[Component]:
    if "uncertainty" not in study.outdated or has_ranges(study.project):
        return []
    again = link(_("Run them again"), "analyses/uncertainty")
    return [[_("The bands are hidden, because the project has changed."), " ", again]]


def placeholder_parts(project: Project, among: Collection[str]) -> list[Component]:
    return [
        [
            each.sentence,
            " ",
            link(_("Change"), "data/capacity"),
            " · ",
            button(
                _("Confirm"),
                look="link",
                command="set",
                args={"project.confirmed": [*project.confirmed, *each.names]},
            ),
        ]
        for each in placeholders(project, among)
    ]


def note(parts: list[Component]) -> Component:
    return div("note", *(html.Span(each) for each in parts)) if parts else None


def _future(study: Study) -> list[Component]:
    project = study.project
    if not has_future(project):
        return []
    told = " ".join((in_use_sentence(project), *wave_sentences(project)[:1]))
    return [[told, " ", link(_("Change"), "calibrate")]]


def quirks_note(study: Study) -> Component:
    """For analyses that make single runs of their own."""
    return note([*_quirks(study), *_future(study)])


def _on_top(study: Study) -> list[Component]:
    project = study.project
    if not (project.calibrated_days and _has_days_ahead(project)):
        return []
    if not is_over(study):
        return _counted_twice(study, [study.valid_index(study.view.scenario)])
    remedy = _(
        "To study an earlier wave, calibrate again with an earlier date under Options. For a new "
        "wave, add one under “After the last report”."
    )
    return [[_(NOTHING_LEFT), " ", remedy, " ", link(_("Calibrate"), "calibrate")]]


def _counted_twice(study: Study, indices: Iterable[int]) -> list[Component]:
    if not (sentence := on_top_sentence(study.project, indices)):
        return []
    return [[sentence, " ", ask_in_force(_("What is in force now?"))]]


def _long_campaigns(study: Study, indices: Iterable[int]) -> list[Component]:
    return [
        [sentence, " ", button(_("End it then"), look="link", action="end_campaigns", args=where)]
        for index in indices
        for where in [{"scenario": index}]
        for sentence in long_campaign_sentences(study.project, [index])
    ][:1]


def _has_days_ahead(project: Project) -> bool:
    """Otherwise it is a study of the past."""
    return project.last_day - project.calibrated_days >= _FEW_DAYS


def overtaken_parts(project: Project) -> list[Component]:
    if (late := overtaken(project)) is None:
        return []
    move = button(_("Move them along"), look="link", action="move_policies")
    return [[html.Strong(overtaken_sentence(project, late)), " ", move]]


def _unmatched(study: Study) -> list[Component]:
    if not (sentence := unmatched_sentence(study.project)):
        return []
    return [[html.Strong(sentence), " ", link(_("Change"), "data/population")]]


def _other_past(study: Study) -> list[Component]:
    if study.apart and (parts := overtaken_parts(study.project)):
        return parts
    if study.apart == [place_of_no_doses(study.project)]:  # It is meant to.
        return []
    if not (sentence := other_past_sentence(study.project)):
        return []
    mend = button(_("Follow the baseline until then"), look="link", action="share_past")
    return [[html.Strong(sentence), " ", mend] if _has_days_ahead(study.project) else sentence]


def _ruling(doubt: LeftOut) -> Component:
    label = _("Leave them out") if doubt.is_overruled else _("They are right: use them")
    report = {"series": doubt.series, "day": doubt.last.isoformat()}
    return button(label, look="link", action="toggle_report", args=report)


def calibration_note(study: Study) -> Component:
    """Beside the charts, since above the sliders it would move them as it grows."""
    found = study.findings.get("calibration")
    doubts = {doubt_sentence(each): each for each in doubts_in_force(study.project)}
    rulings = [[text, " ", _ruling(each)] for text, each in doubts.items()]
    told = [
        *(found.changes.important if found else ()),
        *(each for each in study.account.warnings if each not in doubts),
    ]
    bands = _hidden_bands(study)
    return note([*_quirks(study), *rulings, *([" ".join(told)] if told else []), *bands])


def _never_triggered(study: Study) -> list[Component]:
    index = study.valid_index(study.view.scenario)
    fired = {each.number for each in study.outcome(index).fired}
    return [
        _("Row {row} never starts, because the level of its trigger is not reached.").format(
            row=number + 1
        )
        for number, row in enumerate(study.project.scenarios[index].rows)
        if row.trigger and not row.policy and number not in fired and study.outcome(index).runs == 1
    ]


def scenario_note(study: Study) -> Component:
    """Caveats of one number are told on its tile."""
    index = study.valid_index(study.view.scenario)
    parts = (_unmatched, _quirks, _on_top, _other_past, _never_triggered)
    told = [each for part in parts for each in part(study)]
    return _banner([*told, *_long_campaigns(study, [index]), *_hidden_bands(study)])


def _banner(parts: list[Component]) -> Component:
    """The first is shown, and the others open."""
    if len(parts) < 2:
        return note(parts)
    more = html.Summary(_("…and {count} more.").format(count=len(parts) - 1))
    return div("note", html.Span(parts[0]), html.Details([more, *map(html.Span, parts[1:])]))


def capacity_note(study: Study) -> Component:
    flagged = placeholder_parts(study.project, (*BEDS, *PRICES, *prices_in_use(study.project)))
    return note([*_quirks(study), *([each[0], " ", each[-1]] for each in flagged)])


def _variants(study: Study) -> list[Component]:
    return [_(VARIANTS_DIFFER)] if variants_differ(study.project) else []


def value_note(study: Study) -> Component:
    parts = (_variants, _quirks, _future, _other_past, _hidden_bands)
    return note([each for part in parts for each in part(study)])


def comparison_note(study: Study) -> Component:
    """Only what makes the whole page wrong."""
    twice = on_top_sentence(study.project, study.shown)
    return _banner(
        [
            *_unmatched(study),
            *_variants(study),
            *_quirks(study),
            *([[twice, " ", link(_("Scenarios"), "scenarios")]] if twice else []),
            *_long_campaigns(study, study.shown),
            *_other_past(study),
            *(_on_top(study) if is_over(study) else []),
            *_hidden_bands(study),
        ]
    )
