"""How the fit, the uncertainty and the quirk audit are told."""

import math
from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from como.analysis.audit import Audit, audit
from como.analysis.dials import show_value
from como.analysis.fitting import Fit
from como.analysis.observations import Agreement
from como.analysis.outcome import CARE
from como.analysis.sensitivity import Uncertainty
from como.analysis.summary import OUTCOMES
from como.figures.chart import GREY, PALE, PART_COLOURS, SCENARIO_COLOURS, Chart, Series
from como.figures.findings import HEADLINES, effect_figures, runs_sentence
from como.figures.sections import AT_ONCE, Section, TextTable, presents
from como.figures.study import Study
from como.i18n import (
    N_,
    _,
    format_list,
    format_number,
    format_period,
    format_value,
    ngettext,
)
from como.project.editions import describe_edition, quirks_of
from como.project.parameters import PARAMETERS

FITTED_SERIES = {
    "cases": N_("Reported cases"),
    "deaths": N_("Reported deaths"),
    "seroprevalence": N_("Seroprevalence"),
}
_UNITS = {
    "cases": N_("cases a day"),
    "deaths": N_("deaths a day"),
    "seroprevalence": N_("% testing positive"),
}
_MOST_SWINGS = 10


def _percent(found: Agreement | None) -> str:
    return (
        "–" if found is None or math.isnan(found.error) else format_number(100 * found.error) + "%"
    )


@presents("fit")
def fit_section(_study: Study, fit: Fit) -> Section:
    values = TextTable(
        "",
        [_("Free value"), _("Before"), _("After"), _("95% interval")],
        [
            [
                each.dial.label,
                show_value(each.dial, each.before),
                show_value(each.dial, each.after),
                _("{first} to {last}").format(
                    first=show_value(each.dial, each.low), last=show_value(each.dial, each.high)
                ),
            ]
            for each in fit.estimates
        ],
    )
    errors = TextTable(
        "",
        [_("Weekly error"), _("Before"), _("After"), _("On held-out weeks")],
        [[_(FITTED_SERIES[name]), *map(_percent, each)] for name, each in fit.errors.items()],
    )
    method = [
        _(
            "Fitted from {period}, with a negative binomial likelihood "
            "of weekly totals, from several starts."
        ).format(period=format_period(*fit.window)),
        _(
            "The weekly error is the sum of each week's miss, as a share of all that was "
            "reported. Intervals assume that the model and every other input are right."
        ),
    ]
    return Section(
        _("Assisted calibration"),
        list(_fit_warnings(fit)),
        [_fit_chart(fit, name) for name in fit.observed],
        [values, errors],
        method,
    )


def _fit_warnings(fit: Fit) -> Iterator[str]:
    poor = [
        _(FITTED_SERIES[name])
        for name, each in fit.errors.items()
        if each.after and each.after.is_poor
    ]
    if poor:
        yield _(
            "The fit is bad for: {series}. No values of these alone explain the "
            "reports; check the interventions and their dates."
        ).format(series=format_list(poor))
    else:
        yield _("The fitted baseline follows the reports.")
    if missed := [
        _(FITTED_SERIES[name])
        for name, each in fit.errors.items()
        if each.held_out and each.held_out.is_poor
    ]:
        yield _("It forecasts the held-out weeks badly for: {series}.").format(
            series=format_list(missed)
        )
    for one, other in fit.trade_offs:
        yield _(
            "“{one}” and “{other}” trade off: a change in one can be made "
            "up by the other, so trust neither alone."
        ).format(one=one.label, other=other.label)
    for each in fit.estimates:
        if each.on_bound:
            yield _(
                "“{name}” ended on its bound, {value}. It is probably making up for something else."
            ).format(name=each.dial.label, value=show_value(each.dial, each.after))
        elif each.vague:
            yield _("The reports say little about “{name}”.").format(name=each.dial.label)


def _fit_chart(fit: Fit, name: str) -> Chart:
    observed = fit.observed[name]
    held_out = np.arange(len(observed)) > (fit.window[1] - fit.first).days
    series = [Series(_("Reported"), fit.first, np.where(held_out, np.nan, observed), GREY, "dots")]
    if not np.isnan(observed[held_out]).all():
        series.append(
            Series(
                _("Held out"),
                fit.first,
                np.where(held_out, observed, np.nan),
                PART_COLOURS[4],
                "dots",
            )
        )
    series += [
        Series(_("Before"), fit.first, fit.before[name], PALE, "dotted"),
        Series(_("After"), fit.first, fit.after[name], SCENARIO_COLOURS[0]),
    ]
    period = min(fit.project.start, fit.window[0]), fit.first + timedelta(days=len(observed) - 1)
    # A baseline that was far off must not flatten what matters now.
    top = 1.5 * max(np.nanmax(observed), fit.after[name].max())
    return Chart(
        _(FITTED_SERIES[name]), _(_UNITS[name]), series, x_range=period, decimals=1, y_most=top
    )


@presents("uncertainty")
def uncertainty_section(study: Study, found: Uncertainty) -> Section:
    project, first, measure = study.project, found.outcomes[0], OUTCOMES[found.total]
    sentences = [runs_sentence(first) + " " + _("Seed: {seed}.").format(seed=first.seed)]
    widest = found.swings[:_MOST_SWINGS]
    labels = [_(PARAMETERS[each.parameter].label) for each in widest]
    if labels:
        sentences.append(
            _("{outcome} in “{name}”: the parameters that matter most are {names}.").format(
                outcome=_(measure.label),
                name=found.scenario,
                names=format_list([f"“{each}”" for each in labels[:3]]),
            )
        )
    bars = [
        Series(
            _("When it is lower"),
            labels,
            np.array([each.when_lower for each in widest]),
            PART_COLOURS[1],
            "bars",
        ),
        Series(
            _("When it is higher"),
            labels,
            np.array([each.when_higher for each in widest]),
            PART_COLOURS[4],
            "bars",
        ),
    ]
    unit = _("change in: {outcome}").format(outcome=measure.heading(project))
    tornado = Chart(
        _("Which parameters matter"),
        unit,
        bars if labels else [],
        horizontal=True,
        stacked=True,
        empty=_("No parameter moves it."),
    )
    chances = TextTable(
        _("Chance that capacity is exceeded"),
        [_("Scenario"), *(_(care.label) for care in CARE.values())],
        [
            [
                each.name,
                *(
                    format_number(100 * float(np.mean(each.totals[f"days_over_{name}"] > 0))) + "%"
                    for name in CARE
                ),
            ]
            for each in found.outcomes
        ],
    )
    method = [
        _(
            "Each run varies 23 parameters at random, with a standard deviation of "
            "{noise}% of each. Every scenario gets the same draws. The bands show this "
            "alone, not errors in the data or the model."
        ).format(noise=format_value(100 * project.parameters.noise)),
        _("In the chart, each is moved alone by {step}% either way.").format(
            step=format_number(100 * found.step)
        ),
    ]
    return Section(_("Uncertainty"), sentences, [tornado], [chances], method)


@presents("audit")
def audit_section(study: Study, found: Audit) -> Section:
    project, title = study.project, _("What the quirks do to this project")
    quirks = quirks_of(project.edition)
    if not quirks:
        return Section(
            title, [_("This project runs the corrected equations, which have no quirks.")]
        )
    listed = list(dict.fromkeys(each.quirk for each in found.effects))
    summary = ngettext(
        "{count} of the {all} quirks of {edition} changes this project's results.",
        "{count} of the {all} quirks of {edition} change this project's results.",
        len(listed),
    ).format(count=len(listed), all=len(quirks), edition=describe_edition(quirks))
    rows = []
    for quirk in listed:
        lines = [
            [f"{each.scenario}: {_(HEADLINES[name])}", *effect_figures(project, each, name)]
            for each in sorted(found.effects, key=lambda each: project._index_of(each.scenario))
            if each.quirk is quirk
            for name in each.changed
        ]
        rows.append(lines)
    header = [_("Figure"), _("With it"), _("Without"), _("Change")]
    tables = [
        TextTable(f"{_(quirk.description)} ({quirk})", header, lines)
        for quirk, lines in zip(listed, rows, strict=True)
    ]
    method = _(
        "Each quirk is switched off alone. It is listed if that changes deaths, "
        "infections or the peak of reported cases by more than 1%, or the peak's date "
        "by more than two days. The effects do not add up."
    )
    return Section(title, [summary], tables=tables, method=[method])


AT_ONCE["audit"] = lambda study: audit(study.project)
