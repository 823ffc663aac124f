"""What surrounds every page: the steps, the project bar, and the stores that hold the state."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html

from como.countries import all_countries
from como.figures.chart import SCENARIO_COLOURS
from como.figures.study import View
from como.files.examples import example
from como.files.limits import LARGEST_FILE, MEGABYTE
from como.i18n import LANGUAGES, _, is_right_to_left, language, plotly_separators, short_months
from como.layouts import controls
from como.layouts.registry import FIRST_PAGE, PAGES, STEPS, Component, tabs_of
from como.layouts.widgets import attributes, button, dialog, div, link
from como.project import Project
from como.project.ages import AGE_LABELS
from como.project.editions import EDITIONS, SOLVER_LABELS, describe_edition
from como.project.interventions import INTERVENTIONS, Origin
from como.project.limits import LONGEST_NAME, MOST_SCENARIOS

_THEME = {
    "primaryColor": "ocean",
    "primaryShade": 7,
    "colors": {
        "ocean": [
            "#EAF3F9",
            "#D3E6F2",
            "#A9CDE5",
            "#7BB2D6",
            "#559AC8",
            "#3586BA",
            "#1F72A6",
            "#145C8C",
            "#104B73",
            "#0C3A59",
        ]
    },
    "fontFamily": "inherit",
    "defaultRadius": "sm",
    "components": {
        **{
            name: {"defaultProps": {"size": "xs"}}
            for name in ("TextInput", "Textarea", "CheckboxGroup")
        },
        **{
            name: {"defaultProps": {"size": "xs", "comboboxProps": {"keepMounted": False}}}
            for name in ("Select", "MultiSelect")
        },
    },
}


def shell() -> Component:
    stores = [
        dcc.Store(id="setup", data=_setup()),
        *(
            dcc.Store(id=name)
            for name in (
                "route",
                "workspace",
                "status",
                "request",
                "reply",
                "job",
                "job-reply",
                "job-progress",
                "job-running",
                "job-cancel",
                "controls-seen",
                "grids-seen",
            )
        ),
    ]
    body = [
        *stores,
        html.A(
            _("Skip to the page"), href="#", className="skip", **attributes(data_command="skip")
        ),
        _header(),
        html.Main(id="page", tabIndex="-1"),
        _alerts(),
        dialog(
            "notices", _("Notices about this project"), div("problems", data_problems="notices")
        ),
        dialog("problems", _("Nothing was changed"), div("problems", data_problems="refusal")),
    ]
    direction = "rtl" if is_right_to_left() else "ltr"
    return dmc.DirectionProvider(
        dmc.MantineProvider(body, theme=_THEME, forceColorScheme="light"), direction=direction
    )


def _header() -> Component:
    steps = [
        html.A(
            [html.Span(str(number), className="step-number"), _(title)],
            href=f"#{step}",
            **attributes(data_step=step),
        )
        for number, (step, title) in enumerate(STEPS.items(), 1)
    ]
    top = div(
        "top",
        html.A(
            [html.Span(className="logo"), "CoMo Dashboard"],
            href=f"#{FIRST_PAGE}",
            className="brand",
        ),
        html.Nav(steps, className="steps", **attributes(aria_label=_("Steps"))),
        div(
            "toolbar top-tools",
            link(_("About"), "about"),
            controls.select(
                "language",
                _("Language"),
                LANGUAGES,
                language.get(),
                shown=False,
                className="language",
            ),
        ),
    )
    editions = {name: describe_edition(quirks) for name, quirks in EDITIONS.items()} | {
        "mix": _("Chosen quirks")
    }
    solvers = {
        "auto": _("As the edition"),
        **{name: _(label) for name, label in SOLVER_LABELS.items()},
    }
    bar = div(
        "bar",
        div("project-name", data_shows="name"),
        div(
            "toolbar",
            button(_("Open…"), symbol="open", upload="open_file"),
            button(_("Undo"), symbol="undo", look="icon", command="undo"),
            button(_("Redo"), symbol="redo", look="icon", command="redo"),
            button(_("Notices"), symbol="info", look="notices", dialog="notices"),
        ),
        div(
            "toolbar inline-labels equations",
            controls.select("edition", _("Edition"), editions, "corrected"),
            controls.select("solver", _("Solver"), solvers),
        ),
    )
    return html.Header([top, bar])


def _alerts() -> Component:
    stale = div(
        "alert alert-error",
        div(
            "alert-text",
            html.Strong(_("The results are out of date until this is mended.")),
            div("problems", data_problems="errors"),
        ),
        button(_("Undo"), symbol="undo", command="undo"),
        data_alert="stale",
        role="alert",
    )
    offline = div(
        "alert alert-error",
        _(
            "The server does not answer, so the results are out of date. Your "
            "work is kept in this browser. Trying again…"
        ),
        data_alert="offline",
        role="alert",
    )
    unsaved = div(
        "alert alert-error",
        _(
            "This project is too large for the browser to keep. Save "
            "it under Export before you reload."
        ),
        data_alert="unsaved",
        role="alert",
    )
    job = div(
        "alert",
        html.Span(_("Working…")),
        html.Progress(max="1", **attributes(aria_label=_("Progress"))),
        button(_("Cancel"), command="cancelJob"),
        data_alert="job",
    )
    return div(
        "alerts",
        stale,
        offline,
        unsaved,
        job,
        div("alert toast", data_alert="toast", role="status"),
    )


def page_content(address: str, project: Project, number: int) -> Component:
    """`number` tells the browser which of its requests this answers."""
    step = address.partition("/")[0]
    tabs = [
        html.A(
            _(PAGES[each].title),
            href=f"#{each}",
            **attributes(aria_current="page" if each == address else None),
        )
        for each in tabs_of(step)
    ]
    title = _(STEPS.get(step, PAGES[address].title))
    return div(
        f"page page-{step}",
        html.H1(title, className="visually-hidden"),
        html.Nav(tabs, className="tabs", **attributes(aria_label=title)) if len(tabs) > 1 else None,
        PAGES[address].build(project),
        data_page=address,
        data_route=str(number),
    )


def _setup() -> dict[str, Any]:
    """What the browser's scripts need to know from the declarations."""
    kinds = {
        name: {
            "label": _(kind.label),
            "help": _(kind.help),
            "unit": kind.unit.label,
            "default": kind.default,
            "min": kind.usual[0],
            "max": kind.usual[1],
            "step": kind.step,
            "byAge": kind.by_age,
            "inTheApp": kind.origin is not Origin.ADDED,
        }
        for name, kind in INTERVENTIONS.items()
    }
    return {
        "example": example("training").model_dump(mode="json"),
        "view": View().model_dump(mode="json"),
        "firstPage": FIRST_PAGE,
        "locale": {"en": "en-GB", "ar": "ar-u-nu-latn"}.get(language.get(), language.get()),
        "decimalMark": plotly_separators()[0],
        "months": short_months(),
        "countries": {code: country.name for code, country in all_countries().items()},
        "interventions": kinds,
        "editions": {name: sorted(quirks) for name, quirks in EDITIONS.items()},
        "ages": AGE_LABELS,
        "colours": SCENARIO_COLOURS,
        "mostScenarios": MOST_SCENARIOS,
        "longestName": LONGEST_NAME,
        "largestFile": LARGEST_FILE,
        "texts": _texts(),
    }


def _texts() -> dict[str, str]:
    return {
        "untitled": _("Untitled project"),
        "scenario": _("Scenario {number}"),
        "copyOf": _("{name} (copy)"),
        "deleted": _("“{name}” is deleted. Undo brings it back."),
        "allAges": _("All ages"),
        "nobody": _("Blank: nobody"),
        "all": _("All"),
        "none": _("None"),
        "done": _("Done"),
        "ageGroups": _("Age groups"),
        "rowTitle": _("Row {row}: {name}"),
        "noRow": _("Select a row to move its value."),
        "noNotices": _("There is nothing to report."),
        "fromFile": _("When the file was read"),
        "fromProject": _("About the project as it stands"),
        "more": _("…and {count} more."),
        "tooLarge": _("The file is larger than {size} MB.").format(size=LARGEST_FILE // MEGABYTE),
        "tooLargeRemedy": _("Remove the pictures, sheets or rows that are not needed."),
        "unreadable": _("The browser cannot read this file."),
        "unreadableRemedy": _("Close it in other programs, and choose it again."),
        "selectCell": _("Select a cell first."),
        "tooManyRows": _("That is more rows than there are age groups below the selected cell."),
        "failed": _("The server did not carry that out. Nothing was changed; try again."),
        "jobLost": _("The work was stopped before it finished. Nothing was changed; try again."),
        "server": _("Server"),
        "badDate": _(
            "That is not a whole date, so the old one is kept. The calendar button helps."
        ),
        "copied": _("Copied."),
        "jobBusy": _("Wait for the running work to finish, or cancel it."),
        "cancelled": _("Cancelled."),
        "question": _("One question first"),
        "refused": _("Nothing was changed"),
        "dayFirst": _("The day comes first"),
        "monthFirst": _("The month comes first"),
        "daily": _("They are daily"),
        "cumulative": _("They are cumulative"),
        "country": _("Country"),
        "use": _("Use this one"),
        "swapSeverity": _("Swap them back"),
        "weeklyTotals": _("They are weekly totals"),
        "copyVariants": _("Use the baseline's variant rows"),
    }
