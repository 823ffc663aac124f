"""What the baseline stands on today: the measures in force, and the doses given."""

from dash import html

from como.aliases import Json
from como.analysis.doses_saved import has_given_doses
from como.figures.policies import doses_saved_sentence, in_force_sentence, measures_in_words
from como.figures.study import Study
from como.i18n import _, format_date, format_rounded
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, dialog, div, hint, link, live
from como.policies.in_force import (
    QUESTIONS,
    Measure,
    assumed_measures,
    is_unanswered,
    measures_in_force,
)
from como.project import Project


def in_force_dialog() -> Component:
    lines = [_line(name) for name in QUESTIONS]

    def answer(label: str, given: str, look: str = "") -> Component:
        return button(label, look=look, job="in_force", args={"answer": given})

    return dialog(
        "in-force",
        _("What is in force now?"),
        html.P(
            _(
                "Without this answer, a lockdown would count today's measures twice. The baseline "
                "is fitted again with them, so it still follows the reports. Its estimate of "
                "infections may change."
            )
        ),
        div("in-force", *lines),
        div(
            "toolbar",
            answer(_("Use these measures"), "given", "primary"),
            answer(_("None are in force"), "none"),
            answer(_("I do not know"), "unknown"),
        ),
        live("in_force_assumption", follows_drags=False),
        size="52rem",
    )


def _line(name: str) -> Component:
    topic, path = _(QUESTIONS[name].topic), f"forms.in_force.measures.{name}"
    rules = {level: _(rule) for level, rule in QUESTIONS[name].rules.items()}
    return div(
        "in-force-line inline-labels",
        html.Strong(topic),
        controls.segments(f"{path}.level", topic, rules),
        controls.number(f"{path}.level", topic, 0, _("%"), shown=False, className="short"),
        controls.day(f"{path}.since", _("Since"), placeholder=_("Not known")),
        role="group",
        aria_label=topic,
    )


def in_force_facts(project: Project) -> Json:
    """For assets/policy-cards.js, which fills the form."""
    now = measures_in_force(project) if project.calibrated_days else {}
    return {
        "isUnanswered": is_unanswered(project),
        "measures": {name: dict(now.get(name, Measure())) for name in QUESTIONS},
    }


def in_force_assumption(study: Study) -> Component:
    if not study.project.calibrated_days:
        return None
    assumed = assumed_measures(study.project)
    since = min((each.since for each in assumed.values() if each.since), default=None)
    if since is None:
        return hint(_("“I do not know” assumes none, because transmission has never fallen."))
    text = _("“I do not know” assumes half a lockdown since {day}: {measures}.")
    return hint(text.format(day=format_date(since), measures=measures_in_words(assumed)))


def ask_in_force(label: str) -> Component:
    return button(label, look="link", command="askInForce")


def in_force_account(study: Study) -> Component:
    if not study.project.calibrated_days:
        return None
    if sentence := in_force_sentence(study.project):
        return html.P([sentence, " ", ask_in_force(_("Change"))])
    return div("toolbar", button(_("What is in force now?"), command="askInForce"))


def doses_account(study: Study) -> Component:
    project = study.project
    today = project.calibrated_until or study.last_report
    if today is None or not has_given_doses(project, today):
        return hint(link(_("Load the doses that were given"), "data/observed"))
    if sentence := doses_saved_sentence(project):
        return html.P(sentence)
    people = study.baseline.series["doses"][min((today - project.start).days + 1, project.last_day)]
    told = _("The baseline vaccinates {people} people up to {day}.").format(
        people=format_rounded(people), day=format_date(today)
    )
    return div("toolbar", html.Span(told), button(_("What did the doses save?"), job="doses_saved"))
