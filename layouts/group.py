"""A group's pages in a workshop: cards for a thumb, and the full editor."""

from dash import html

from como.analysis.summary import BURDEN
from como.figures.group import Briefing
from como.figures.study import Study
from como.i18n import _, format_date, format_number
from como.layouts.registry import Component
from como.layouts.rows_editor import add_row_dialog, rows_editor, timeline_keys
from como.layouts.shortcuts import shortcut_dialogs
from como.layouts.widgets import attributes, button, chart_card, div, figure_tile, link, live
from como.project import Project
from como.project.units import Unit
from como.workshops.views import Draft, Room


def _outlook() -> Component:
    return div(
        "outlook",
        live("group_figures", "tiles"),
        chart_card("group_outlook", legend=False, classes="plain"),
    )


def _footer(*more: Component) -> Component:
    status = live("group_status")
    delivery = html.Strong(className="delivery", role="status", **attributes(data_shows="delivery"))
    submit = button(_("Submit"), look="primary", command="submitEntry")
    return div("group-footer", status, delivery, *more, submit)


def group_page(_project: Project) -> Component:
    """assets/group-cards.js makes the cards."""
    choices = div(
        "choices-made",
        live("group_head", "card", follows_drags=False),
        div("measure-cards", data_cards=""),
        div(
            "toolbar",
            link(_("Open the full editor"), "editor", "button without-rounds"),
            link(_("See the board"), "board", "button"),
        ),
        _footer(),
    )
    return div("group", _outlook(), choices)


def editor_page(project: Project) -> Component:
    choices = div(
        "choices-made",
        rows_editor(),
        chart_card("timeline", classes="timeline", keys=timeline_keys()),
        _footer(link(_("Back to the cards"), "group", "button")),
    )
    return div(
        "group", _outlook(), choices, add_row_dialog(policies_only=True), *shortcut_dialogs(project)
    )


def round_sentence(room: Room) -> str:
    if room.is_played_out:
        return _("All rounds are played. Today is {day}.").format(day=format_date(room.today))
    text = _("Round {number} of {count}. Today is {day}.")
    return text.format(number=room.round + 1, count=room.rounds, day=format_date(room.today))


def group_head(study: Study) -> Component:
    if (room := study.findings.get("room")) is None:
        return div("note", _("No workshop is open here."))
    if not room.rounds:
        task = _("Choose the measures from {day} on, then submit.").format(
            day=format_date(room.decisions_from)
        )
        return [html.H2(room.question, dir="auto"), html.P(task)]
    if (draft := study.findings.get("draft")) is None:  # The visitor has just gone to the board.
        return None
    question = [html.P(room.question, dir="auto")] if not (room.round and draft.name) else []
    if rank := study.findings.get("rank"):
        place = _("Your group is number {place} of {places} on the board.")
        deaths = _(
            "It had {deaths} deaths from its first decision on. That includes those that were "
            "never reported."
        )
        return [
            html.H2(place.format(place=rank.place, places=rank.places)),
            html.P(deaths.format(deaths=format_number(rank.deaths))),
        ]
    news = [div("note", each) for each in room.latest_news]
    if draft.is_lowered and not room.is_played_out:
        lowered = _("Your budget cannot pay for the same measures again, so they are now lower.")
        news.append(div("note", lowered))
    return [html.H2(round_sentence(room)), *question, *news]


def group_status(study: Study) -> Component:
    room, draft = study.findings.get("room"), study.findings.get("draft")
    if room is None or draft is None:
        return None
    if room.is_played_out:
        return _("Look at the board.")
    if room.closed:
        return _("Entries are closed.")
    if draft.problems:
        first = draft.problems[0]
        told = first.cause if first.place == _("Budget") else f"{first.place}: {first.cause}"
        return html.Strong(told, className="broken-rule")
    if not draft.has_submitted:
        return _("Not submitted yet.")
    return _("Changed since you submitted.") if draft.is_changed else html.Strong(_("Submitted."))


def group_figures(study: Study) -> Component:
    room, draft = study.findings.get("room"), study.findings.get("draft")
    if room is None or draft is None:
        return None
    if briefing := study.findings.get("briefing"):
        return [*_reported_tiles(briefing, study.view.report), _burden_tile(room, draft)]
    baseline, own = (
        study.outcome(at).ahead((room.decisions_from - study.project.start).days) for at in (0, 1)
    )
    beds = own.capacity["ward_beds"][round(own.total("peak_day_ward_beds"))]
    without = _("baseline: {value}").format(value=format_number(baseline.total("covid_deaths")))
    return [
        figure_tile(
            _("All deaths"), format_number(own.total("covid_deaths")), without, "covid_deaths"
        ),
        figure_tile(
            _("Peak beds"),
            format_number(own.total("peak_ward_beds")),
            _("of {count}").format(count=format_number(beds)),
        ),
        _burden_tile(room, draft),
    ]


def _burden_tile(room: Room, draft: Draft) -> Component:
    detail = (
        _("days")
        if room.budget is None
        else _("of {count}").format(count=Unit.DAYS.show(round(room.budget)))
    )
    tile = figure_tile(_("Burden"), format_number(draft.burden), detail, BURDEN.total)
    if room.budget is not None and round(draft.burden) > room.budget:
        tile.className += " over"
    return tile


def _reported_tiles(briefing: Briefing, chosen: str) -> list[Component]:
    """Each also chooses the chart."""
    reports = briefing.reports
    figures = {
        "cases": (_("Cases"), reports["cases"][-7:].sum(), _("in 7 days")),
        "beds": (
            _("Beds"),
            reports["beds"][-1],
            _("of {count}").format(count=format_number(briefing.capacity[-1])),
        ),
        "deaths": (_("Reported deaths"), reports["deaths"].sum(), _("so far")),
    }
    return [
        html.Button(
            figure_tile(label, format_number(value), detail).children,
            className="tile",
            type="button",
            **attributes(
                data_tile=name,
                data_command="view",
                data_args=f'{{"report": "{name}"}}',
                aria_pressed=str(name == chosen).lower(),
            ),
        )
        for name, (label, value, detail) in figures.items()
    ]
