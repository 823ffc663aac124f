"""Can the numbers be trusted: the quirk audit, the fit and uncertainty."""

from como.analysis.dials import find_dial
from como.analysis.observations import MODELLED, observed_days, reports
from como.analysis.summary import OUTCOMES
from como.figures.study import Study
from como.figures.trust import FITTED_SERIES
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component, page, panel
from como.layouts.widgets import button, chart_card, div, hint, link, live
from como.project import Project
from como.project.editions import quirks_of
from como.project.parameters import PARAMETERS

_USUALLY_FREE = ("p", "init", "start", "reportc", "report", "report_death_HC", "ihr_scaling")
_NOT_FITTED = ("Costs", "DailyCosts", "Uncertainty")


@page("analyses/fit", N_("Fit"))
def fit(project: Project) -> Component:
    usual = {key: find_dial(project, key).label for key in _USUALLY_FREE}
    rows = {
        f"row:{n}": _("Row {row}: {name}").format(row=n, name=find_dial(project, f"row:{n}").label)
        for n in range(1, len(project.scenarios[0].rows) + 1)
    }
    others = {
        each.key: _(each.label)
        for each in PARAMETERS.values()
        if each.key not in usual and each.group not in _NOT_FITTED
    }
    days = observed_days(project)
    reported = [
        name
        for name in MODELLED
        if any(0 <= day <= project.last_day for day, _value in reports(project, name))
    ]
    form = [
        None
        if days
        else div("note", link(_("No reports in this period. Add some."), "data/observed")),
        controls.ticks(
            "forms.fit.free", _("What the fit may change"), usual, ("p", "reportc"), "stack ticks"
        ),
        controls.several(
            "forms.fit.more", _("Rows of the baseline, and other parameters"), rows | others, ()
        ),
        controls.ticks(
            "forms.fit.series",
            _("What it should match"),
            {name: _(label) for name, label in FITTED_SERIES.items()},
            reported or ("cases",),
        ),
        div(
            "pair",
            controls.day("forms.fit.first", _("From (optional)")),
            controls.day("forms.fit.last", _("To (optional)")),
        ),
        controls.number(
            "forms.fit.held_out_weeks",
            _("Last weeks to hold out, to test its forecast"),
            0,
            _("weeks"),
        ),
    ]
    about = _("A start for calibration by eye. Nothing changes until you accept it.")
    return analysis_page(
        "fit",
        _("Fit the baseline"),
        about,
        form,
        _("Fit"),
        charts=len(FITTED_SERIES),
        choices=live("fit_choices", "toolbar"),
    )


@panel
def fit_choices(study: Study) -> Component:
    found = study.findings.get("fit")
    if found and found.is_in(study.project):
        return [hint(_("These values are in the project.")), link(_("Go on by eye"), "calibrate")]
    return [
        button(_("Accept"), look="primary", action="accept_fit"),
        button(_("Discard"), command="forget", args={"name": "fit"}),
    ]


@page("analyses/uncertainty", N_("Uncertainty"))
def uncertainty(project: Project) -> Component:
    runs = round(project.parameters.runs)
    form = [
        div(
            "pair",
            controls.number(
                "forms.uncertainty.runs", _("Number of runs"), runs if runs > 1 else 200
            ),
            controls.number("forms.uncertainty.seed", _("Seed"), 0),
        ),
        controls.parameter_control(project, "noise"),
        controls.parameter_control(project, "band_percentile"),
        controls.select(
            "forms.uncertainty.outcome",
            _("Rank the parameters by their effect on"),
            {name: _(each.label) for name, each in OUTCOMES.items()},
        ),
        controls.select(
            "forms.uncertainty.scenario", _("In the scenario"), controls.scenario_choices(project)
        ),
    ]
    about = _(
        "Runs every scenario many times with varied parameters. Charts, tables, files "
        "and the report then carry bands, until the project changes."
    )
    choices = div(
        "toolbar",
        link(_("See the bands"), "compare", "button button-primary"),
        button(_("Remove the bands"), command="forget", args={"name": "uncertainty"}),
    )
    return analysis_page(
        "uncertainty",
        _("Uncertainty"),
        about,
        form,
        _("Run"),
        note="results_note",
        charts=1,
        choices=choices,
        after=[chart_card("total_deaths")],
    )


@page("analyses/quirks", N_("Quirk audit"))
def quirks(_project: Project) -> Component:
    about = _(
        "Each released CoMo app departs from the model's equations in a few places, "
        "called quirks here. The editions v17, v18 and v19 keep them, and give the "
        "app's own numbers. The corrected edition has none."
    )
    return analysis_page(
        "audit",
        _("Quirk audit"),
        about,
        [live("audit_choices", "stack"), link(_("All the quirks"), "about")],
        note=None,
    )


@panel
def audit_choices(study: Study) -> Component:
    if quirks_of(study.project.edition):
        return div(
            "toolbar",
            button(_("Use the corrected equations"), look="primary", action="use_corrected"),
        )
    return [
        hint(_("If it was calibrated in another edition, it may need a new fit.")),
        div("toolbar", link(_("Fit it again"), "analyses/fit", "button button-primary")),
    ]
