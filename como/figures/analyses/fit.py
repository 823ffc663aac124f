"""How a fit is told."""

import math
from collections.abc import Iterator

from como.analysis.fitting.estimates import Fit
from como.analysis.observations import Agreement
from como.analysis.variables import show_value
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.study import Study
from como.i18n import (
    N_,
    _,
    format_list,
    format_number,
    format_period,
    format_range,
)
from como.project.series import SERIES_LABELS

FITTED_SERIES = SERIES_LABELS | {
    "cases": N_("Reported cases"),
    "deaths": N_("Reported deaths"),
    "seroprevalence": N_("Seroprevalence"),
}


def _percent(found: Agreement | None) -> str:
    return (
        "–" if found is None or math.isnan(found.error) else format_number(100 * found.error) + "%"
    )


@presents()
def fit_section(_study: Study, fit: Fit) -> Section:
    values = TextTable(
        "",
        [_("Fitted value"), _("Before"), _("After"), _("95% interval")],
        [
            [
                each.variable.label,
                show_value(each.variable, each.before),
                show_value(each.variable, each.after),
                format_range(
                    show_value(each.variable, each.low), show_value(each.variable, each.high)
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
            "The weekly error adds up the differences between the model and each week's reports. "
            "It is given as a share of all that was reported. The intervals assume that the model "
            "and all other inputs are right."
        ),
    ]
    return Section(
        _("Assisted calibration"),
        list(_fit_warnings(fit)),
        tables=[values, errors],
        method=method,
    )


def _fit_warnings(fit: Fit) -> Iterator[str]:
    poor = [
        _(FITTED_SERIES[name])
        for name, each in fit.errors.items()
        if each.after and each.after.is_poor
    ]
    if poor:
        yield _(
            "The fit is poor for: {series}. The fitted values alone cannot explain the reports. "
            "Check the interventions and their dates."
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
            "The reports cannot separate “{one}” from “{other}”. A change in one can cancel a "
            "change in the other, so do not rely on either alone."
        ).format(one=one.label, other=other.label)
    for each in fit.estimates:
        if each.on_bound:
            yield _("“{name}” reached its limit, {value}. Another input is probably wrong.").format(
                name=each.variable.label, value=show_value(each.variable, each.after)
            )
        elif each.vague:
            yield _("The reports say little about “{name}”.").format(name=each.variable.label)
