"""The form of the fit."""

from como.analysis.dials import find_dial
from como.analysis.observations import MODELLED, observed_days, reports
from como.figures.analyses.fit import FITTED_SERIES
from como.figures.study import Study
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.analyses.fields import optional_window
from como.layouts.analyses.frame import analysis_page
from como.layouts.registry import Component, page, panel
from como.layouts.widgets import button, div, hint, link, live
from como.project import Project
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
        optional_window("fit"),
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
