"""A workshop's board. It is read from the back of a room."""

import json

import segno
from dash import html

from como.figures.board import COLUMNS, Standings, debriefed, overlaid, with_unit
from como.figures.chart import scenario_colour
from como.figures.study import Study
from como.i18n import N_, _, format_date, format_value, ngettext
from como.layouts.group import round_sentence
from como.layouts.registry import Component
from como.layouts.sharing import link_box
from como.layouts.widgets import (
    attributes,
    bullets,
    button,
    chart_card,
    dialog,
    div,
    hint,
    link,
    live,
    table,
)
from como.project import Project
from como.project.units import Unit
from como.workshops.rules import EVENT_LABELS
from como.workshops.views import Room

# None depends on the epidemic or on a group's choices, so none gives a secret away.
_WHO_CARRIES = N_("Who carries the burden of your measures? Who is protected by them?")
_TALKING_POINTS = (
    N_("How many people do you think are infected, for each case that is reported?"),
    N_("Which report do you trust most: cases, beds or deaths? Which one changes first?"),
    N_("How long does it take until a decision shows in the reports?"),
    _WHO_CARRIES,
    N_("How low must the reported cases be before you lift a measure?"),
    N_("Is it better to spend your budget now, or to keep some for later?"),
)
_LAST_POINT = N_("Before you see the results: which decision would you now change?")


def board_page(_project: Project) -> Component:
    more = dialog(
        "facilitator",
        _("For the facilitator"),
        hint(
            _(
                "Do not show this to the room. Your private link controls the workshop from any "
                "browser."
            )
        ),
        link_box(_("Link"), "privateLink"),
        live("board_private", "stack"),
        div("toolbar", button(_("Delete the workshop"), symbol="trash", dialog="delete-workshop")),
    )
    deleting = dialog(
        "delete-workshop",
        _("Delete the workshop"),
        html.P(_("The workshop and all its entries will be deleted. You cannot undo this.")),
        div("toolbar", button(_("Delete it"), look="primary", action="delete_workshop")),
    )
    charts = [
        chart_card(name, legend=False)
        for name in ("board_tradeoff", "board_demand", "board_infections")
    ]
    body = div(
        "board",
        live("board_invitation", "card invitation"),
        live("board_table", "card entries"),
        *charts,
        live("board_decisions", "decisions"),
    )
    return div("stack grow", live("board_head", "toolbar spread"), body, more, deleting)


def _view(label: Component, classes: str, is_chosen: bool, **choices: object) -> Component:
    marks = attributes(
        data_command="view", data_args=json.dumps(choices), aria_pressed=str(is_chosen).lower()
    )
    return html.Button(label, className=classes, type="button", **marks)


def _next_step(room: Room) -> Component:
    if room.rounds and not room.is_played_out:
        label = _("End round {number}").format(number=room.round + 1)
        return button(
            label, symbol="play", look="primary", action="end_round", args={"number": room.round}
        )
    if room.hidden:
        return button(
            _("Reveal the results"), look="primary", action="set_workshop", args={"hidden": False}
        )
    return button(_("Document"), symbol="download", action="download_workshop_document")


def _debrief_pages(study: Study, standings: Standings | None) -> list[Component]:
    if not (standings and standings.decisions):
        return []
    pages = len(standings.fours)
    labels = [_("Decisions") + (f" {at + 1}/{pages}" if pages > 1 else "") for at in range(pages)]
    return [
        _view(label, "button", study.view.debrief == at, debrief=at)
        for at, label in enumerate([_("Ranking"), *labels])
    ]


def board_head(study: Study) -> Component:
    if (room := study.findings.get("room")) is None:
        return div("note", _("No workshop is open here."), link(_("Open a workshop"), "workshop"))
    tools = _debrief_pages(study, study.findings.get("standings"))
    if room.is_facilitator:
        tools += [_next_step(room), button(_("More"), symbol="settings", dialog="facilitator")]
    else:
        tools.append(link(_("Back to the cards"), f"group/{room.token}", "button"))
    return [html.H2(room.question, className="board-title", dir="auto"), div("toolbar", *tools)]


def board_private(study: Study) -> Component:
    if (room := study.findings.get("room")) is None or not room.is_facilitator:
        return None
    events = [
        f"{format_date(each.day(room.decisions_from))}: {_(EVENT_LABELS[each.kind])} "
        f"({(Unit.PEOPLE_A_DAY if each.kind == 'vaccine' else Unit.PERCENT).show(each.size)})"
        for each in sorted(room.prepared, key=lambda event: event.week)
    ]
    revealed = [
        button(_("Hide the results"), action="set_workshop", args={"hidden": True}),
        button(_("Open as a project"), action="take_entries"),
    ]
    closing = button(
        _("Reopen") if room.closed else _("Close entries"),
        action="set_workshop",
        args={"closed": not room.closed},
    )
    entries = [
        div(
            "toolbar",
            button(
                _("Move {name} to another phone").format(name=each.name),
                action="hand_over_entry",
                args={"entry": each.id},
            ),
            button(
                _("Remove {name}").format(name=each.name),
                symbol="trash",
                action="remove_entry",
                args={"entry": each.id},
            ),
            *_handover(study, room, each.id),
        )
        for each in room.entries
    ]
    return [
        *(
            [html.H3(_("Events that stay hidden until they happen")), bullets(events)]
            if events
            else []
        ),
        div("toolbar", closing, *([] if room.hidden else revealed)),
        *entries,
    ]


def _qr_code(address: str, description: str) -> Component:
    source = segno.make(address, error="m").svg_data_uri(border=2, light="#fff", omitsize=True)
    return html.Img(src=source, alt=description)


def _handover(study: Study, room: Room, entry: int) -> list[Component]:
    match study.findings["handover"]:
        case {"entry": int(handed), "secret": str(secret)} if handed == entry:
            address = f"{study.findings['address']}#group/{room.token}/{secret[:64]}"
            told = _(
                "Scan this with the group's new phone. The old phone can no longer submit for it."
            )
            code = html.A(_qr_code(address, told), href=address, target="_blank")
            return [div("handover", code, html.P(told))]
    return []


def _short_address(study: Study, room: Room) -> Component:
    address = study.findings["address"].removeprefix("http://")
    return html.A(
        [address, html.Span(room.code)],
        href=f"{study.findings['address']}#group/{room.token}",
        target="_blank",
        dir="ltr",
        className="room-link",
    )


def board_invitation(study: Study) -> Component:
    room = study.findings.get("room")
    if (
        room is None
        or not room.is_facilitator
        or (not room.hidden and (room.entries or room.rounds))
    ):
        return None
    address = f"{study.findings['address']}#group/{room.token}"
    code = _qr_code(address, _("QR code of the link for the room"))
    warning = _(
        "Only this computer can open that link. To let phones in, stop the dashboard and "
        "open the file “Start a workshop”, or start it with --host 0.0.0.0."
    )
    is_local = address.startswith(("http://127.", "http://localhost", "http://[::1]"))
    if _is_under_way(room):
        late = div(
            "", hint(_("To join, scan this or type the address")), _short_address(study, room)
        )
        return [
            *_talking_point(room),
            None if room.is_played_out else div("latecomers", code, late),
        ]
    return [
        html.H2(_("Scan this, or type the address")),
        code,
        _short_address(study, room),
        div("note", warning) if is_local else None,
    ]


def _is_under_way(room: Room) -> bool:
    """The server knows of a group only once it has submitted."""
    return bool(room.round or room.entries)


def _talking_point(room: Room) -> list[Component]:
    point = _TALKING_POINTS[room.round % len(_TALKING_POINTS)] if room.rounds else _WHO_CARRIES
    asked = _(_LAST_POINT if room.is_played_out else point)
    return [html.H2(_("Talk about it")), html.P(asked, className="talking-point")]


def _how_to_play(room: Room) -> Component:
    steps = [
        _("Use one phone for each group. Choose your measures, then press Submit."),
        _("A week of social distancing at 100% is a burden of 7 days. At 50%, it is half of that."),
    ]
    if room.budget is not None:
        budget = _("Your budget of burden is {days}, for the whole workshop.")
        steps.append(budget.format(days=Unit.DAYS.show(round(room.budget))))
    return bullets(steps)


def board_table(study: Study) -> Component:
    if (room := study.findings.get("room")) is None:
        return None
    if (standings := study.findings.get("standings")) is None or not room.entries:
        return _waiting(room)
    if debriefed(study, standings):
        return None
    chosen = {standings.outcomes[index].name for index in overlaid(study, standings)}

    def name(rank: int, index: int) -> Component:
        own = standings.outcomes[index].name
        ringed = " ringed" * (index in standings.unbeaten)
        badge = html.Span(
            rank, className=f"badge{ringed}", style={"background": scenario_colour(index)}
        )
        return _view(
            [badge, html.Bdi(own)], "entry", own in chosen, overlaid=sorted(chosen ^ {own})
        )

    rows = [
        [name(rank, index), *standings.figures(index)]
        for rank, index in enumerate(standings.ranked, 1)
    ]
    header = [_("Group"), *(each.heading(study.project) for each in COLUMNS)]
    about = _(
        "A group has a ring if no other has both fewer deaths and a lower burden. Click a name to "
        "show its curve."
    )
    is_open = room.is_facilitator and not (room.closed or room.rounds)
    return [
        table(header, rows, _("Board"), "standings" + " crowded" * (len(rows) >= 10)),
        *(div("note still-going", each) for each in standings.unfinished()),
        hint(about, " ", standings.scope(), " ", _short_address(study, room) if is_open else None),
    ]


def _waiting(room: Room) -> Component:
    count = sum(each.has_submitted or room.is_played_out for each in room.entries)
    told = ngettext("{count} group has submitted.", "{count} groups have submitted.", count)
    if room.is_played_out:
        told = ngettext("{count} group took part.", "{count} groups took part.", count)
    names = [
        div(
            "entry-name" + " submitted" * (each.has_submitted or room.is_played_out),
            html.Bdi(each.name),
        )
        for each in room.entries
    ]
    return [
        *([html.H2(round_sentence(room), className="board-round")] if room.rounds else []),
        *(div("note", each) for each in room.news),
        None if room.round else _how_to_play(room),
        html.H2(_("Entries are closed.") if room.closed else told.format(count=count)),
        div("toolbar", *names),
        *([] if _is_under_way(room) else _talking_point(room)),
    ]


def board_decisions(study: Study) -> Component:
    if not (standings := study.findings.get("standings")):
        return None
    cards = study.findings["room"].cards
    return [_decisions(standings, index, cards) for index in debriefed(study, standings)] or None


def _decisions(standings: Standings, index: int, limits: dict[str, float]) -> Component:
    played, (deaths, burden, _days) = standings.decisions[index], standings.figures(index)

    def cell(name: str, value: float) -> Component:
        strength = round(130 * value / (limits[name] or 1))
        return html.Span(
            format_value(value), style={"background": f"{scenario_colour(index)}{strength:02X}"}
        )

    rows = [[with_unit(name), *(cell(name, each[name]) for each in played)] for name in limits]
    name = standings.outcomes[index].name
    return div(
        "card",
        html.H2(html.Bdi(name)),
        html.P(_("All deaths: {deaths}. Burden: {burden}.").format(deaths=deaths, burden=burden)),
        table([_("Round"), *(str(at + 1) for at in range(len(played)))], rows, name),
    )
