"""The controls of prices, which two pages show."""

from dash import html

from como.figures.study import Study
from como.i18n import _, format_currency, format_value
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, dialog, div, hint, live
from como.model.pricing import measures_in_use, unpriced_differences
from como.project import Project
from como.project.income import is_in_dollars
from como.project.numerals import quantity_of
from como.project.parameters import PARAMETERS


def price_controls(project: Project) -> list[Component]:
    daily = [
        controls.parameter_control(project, f"daily_cost_{name}")
        for name in measures_in_use(project, project.scenarios)
    ]
    *care, dose = controls.group_controls(project, "Costs")
    return [
        controls.text("project.currency", _("Currency")),
        live("income"),
        div(
            "toolbar",
            button(_("Set prices from income…"), dialog="income"),
            _income_dialog(project),
        ),
        *care,
        folded_prices(project, _("Prices of doses and measures"), [dose, *daily]),
    ]


def folded_prices(project: Project, title: str, boxes: list[Component]) -> Component:
    """Open while a comparison lacks a price."""
    is_lacking = bool(unpriced_differences(project, project.scenarios))
    return html.Details([html.Summary(title), div("stack", *boxes)], open=is_lacking)


def income(study: Study) -> Component:
    project, values = study.project, study.project.parameters
    if not values.income_per_head:
        return div("note", _("Give the country's income per head. It is not known."))
    text = _("Income per head is US$ {income} a year.")
    if values.exchange_rate and not is_in_dollars(project):
        text += " " + _("US$ 1 is {currency} {rate}.")
    return hint(
        text.format(
            income=format_value(values.income_per_head),
            currency=format_currency(project.currency),
            rate=format_value(values.exchange_rate),
        )
    )


def _income_dialog(project: Project) -> Component:
    def box(name: str, unit: str) -> Component:
        return controls.number(
            f"forms.price_from_income.{name}",
            _(PARAMETERS[name].label),
            getattr(project.parameters, name) or None,
            unit,
            reads=quantity_of(PARAMETERS[name]),
        )

    rate = box("exchange_rate", format_currency(project.currency))
    return dialog(
        "income",
        _("Set prices from income"),
        hint(
            _(
                "Give the GDP per capita. It sets the prices of hospital days, doses and "
                "measures. These prices are assumptions, so change them if you know better."
            )
        ),
        box("income_per_head", ""),
        None if is_in_dollars(project) else rate,
        controls.switch(
            "forms.price_from_income.replace_own",
            _("Also replace the prices that I have set or confirmed"),
        ),
        div("toolbar", button(_("Set the prices"), look="primary", action="price_from_income")),
        size="md",
    )
