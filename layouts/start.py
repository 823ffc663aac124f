"""Step 1, first tab: where a project comes from."""

from dash import html

from como.countries import all_countries, simplify
from como.figures.study import Study
from como.files.examples import EXAMPLES
from como.i18n import _, ngettext
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, card, div, hint, live, table
from como.project import Project
from como.project.differences import differences_from_defaults
from como.project.diseases import COVID_KEY, DISEASE_BANDS, PRESETS, disease_titles
from como.project.numerals import COUNT


def country_choices(only_with_contacts: bool = False) -> dict[str, str]:
    def label(code: str) -> str:
        country = all_countries()[code]
        if only_with_contacts and country.contacts_from != code:
            return _("{country} (borrows from {lender})").format(
                country=country.label, lender=country.lender.label
            )
        return country.label

    return {
        code: label(code)
        for code in sorted(all_countries(), key=lambda each: simplify(label(each)))
    }


def new_project_fields(project: Project, country: str) -> list[Component]:
    diseases = disease_titles(project.is_covid) | {"new": _("A new disease…")}
    by_band = tuple(project.severity.hospitalisation[first - 1] for first, _last in DISEASE_BANDS)
    alike = (key for key, each in PRESETS.items() if each.hospitalisation == by_band)
    own = COVID_KEY if project.is_covid else next(alike, "new")
    return [
        controls.select(
            "forms.new_project.country",
            _("Country"),
            country_choices(),
            country,
            placeholder=_("Type its name"),
        ),
        controls.select("forms.new_project.disease", _("Disease"), diseases, own),
        html.Details(
            [
                html.Summary(_("A province, or another first day")),
                controls.text("forms.new_project.place", _("Province, city or camp")),
                controls.number("forms.new_project.people", _("Population"), None, reads=COUNT),
                controls.day("forms.new_project.start", _("First day (optional)")),
            ]
        ),
    ]


def start_page(project: Project) -> Component:
    workbook = card(
        _("From a workbook"),
        hint(
            _(
                "A CoMo workbook of version 13 to 19, or a project saved "
                "here. You can also drop it on this window."
            )
        ),
        div(
            "toolbar",
            button(_("Open a file…"), symbol="open", look="primary", upload="open_file"),
            button(_("Blank template"), symbol="download", action="blank_template"),
        ),
    )
    country = card(
        _("From a country"),
        hint(_("Population, births, deaths and contact patterns are filled in.")),
        div(
            "pair ends",
            *new_project_fields(project, project.contact_country),
            button(_("Start a project"), look="primary", command="startGuide"),
        ),
    )
    examples = card(
        _("From an example"),
        *(
            div(
                "example",
                button(_(each.title), action="open_example", args={"name": name}),
                hint(_(each.about)),
            )
            for name, each in EXAMPLES.items()
        ),
    )
    about = card(
        _("The open project"),
        controls.text("project.name", _("Name")),
        div(
            "pair",
            controls.day("project.start", _("Start date")),
            controls.day("project.end", _("End date")),
        ),
        controls.long_text("project.notes", _("Sources and assumptions")),
        classes="stack",
    )
    return div(
        "stack",
        div("columns three", workbook, country, examples),
        div("columns two", about, card(_("What differs from the defaults"), live("differences"))),
    )


def differences(study: Study) -> Component:
    rows = list(differences_from_defaults(study.project))
    if not rows:
        return hint(_("Nothing."))
    summary = ngettext(
        "{count} input differs from the defaults",
        "{count} inputs differ from the defaults",
        len(rows),
    )
    header = [_("Input"), _("This project"), _("Default")]
    listed = table(header, rows, _("What differs from the defaults"), "tall")
    return html.Details([html.Summary(summary.format(count=len(rows))), listed])
