"""The next four weeks on the Calibrate page, and what an update changed."""

from dash import html

from como.analysis.weekly.update import can_update
from como.figures.record import record_sentence, record_table
from como.figures.study import Study
from como.i18n import _
from como.layouts.analyses.frame import text_table
from como.layouts.notes import note, overtaken_parts, placeholder_parts
from como.layouts.registry import Component
from como.layouts.widgets import bullets, button, card, hint, live


def outlook_cards() -> list[Component]:
    return [
        card(
            _("What will the next four weeks bring?"),
            live("outlook_verdict", "stack account"),
            live("outlook_tables"),
            live("what_changed", "stack account", follows_drags=False),
            classes="span verdicts",
            tools=[live("outlook_next", follows_drags=False)],
        )
    ]


def update_button() -> Component:
    return live("update_offer", follows_drags=False)


def update_offer(study: Study) -> Component:
    if not can_update(study.project):
        return None
    return button(_("Update…"), symbol="open", upload="open_file")


def outlook_next(study: Study) -> Component:
    if "outlook" in study.findings:
        return button(_("Add a policy"), symbol="plus", look="primary", command="goToPolicies")
    return button(_("Work out the outlook"), symbol="play", job="outlook")


def outlook_verdict(study: Study) -> Component:
    if section := study.section("outlook"):
        return [
            bullets(section.sentences),
            note(placeholder_parts(study.project, section.rests_on)),
        ]
    if "outlook" in study.outdated:
        return hint(_("The project has changed since the outlook. Work it out again."))
    return hint(_("This gives the reports of each week with their ranges. It takes a few seconds."))


def what_changed(study: Study) -> Component:
    """The record of earlier outlooks stays when the account of an update is gone."""
    project, parts = study.project, list[Component]()
    if section := study.section("update"):
        parts = [html.H3(section.title), bullets(section.sentences), note(overtaken_parts(project))]
    if sentence := record_sentence(project):
        record = text_table(record_table(project)._replace(title=""))
        parts.append(html.Details([html.Summary(sentence), *record], className="record"))
    return parts or None
