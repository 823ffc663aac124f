"""Actions that write rows into the selected scenario."""

from collections.abc import Sequence
from datetime import date
from typing import Annotated

from pydantic import Field

from como.aliases import Json
from como.analysis.doses_saved import place_of_no_doses
from como.analysis.variables import with_rows
from como.callbacks.actions import Request, changed
from como.files.reading.dates import DateOrder
from como.files.tables.clipboard import read_pasted
from como.i18n import _, ngettext
from como.model.notices import with_another_past
from como.model.simulation import with_dated_rows
from como.problems import bad_input
from como.project import Row, shortcuts
from como.project.arguments import check_period
from como.project.income import is_in_dollars, own_prices, prices_for
from como.project.interventions import INTERVENTIONS, Origin
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import PRICES
from como.project.reports import covering_gaps


def _with_rows(request: Request, index: int, rows: Sequence[Row], toast: str) -> Json:
    edited = with_rows(request.project, index, list(rows)).replace()  # Checks it again.
    return changed(request.project, edited, toast)


def _write(request: Request, added: Sequence[Row]) -> Json:
    rows = shortcuts.overlay(request.project.scenarios[request.scenario].rows, added)
    toast = ngettext("{count} row was added.", "{count} rows were added.", len(added))
    return _with_rows(request, request.scenario, rows, toast.format(count=len(added)))


def lockdown(request: Request, level: shortcuts.Level, start: date, end: date) -> Json:
    check_period(_("Dates"), start, end)
    return _write(request, shortcuts.lockdown(level, start, end))


def weekly_pattern(
    request: Request,
    intervention: str,
    start: date,
    end: date,
    weekdays: list[int],
    on_them: float,
    otherwise: float,
) -> Json:
    check_period(_("Dates"), start, end)
    return _write(
        request, shortcuts.weekly_pattern(intervention, start, end, weekdays, on_them, otherwise)
    )


def paste_rows(
    _request: Request,
    text: str,
    fields: list[str],
    interventions: list[str],
    date_order: DateOrder | None = None,
) -> Json:
    return {"records": read_pasted(text, fields, False, date_order, interventions)}


def share_past(request: Request) -> Json:
    project, others = request.project, with_another_past(request.project)
    others = [at for at in others if at != place_of_no_doses(project)]
    scenarios = [
        each.replace(follows_baseline_until=project.calibrated_until) if index in others else each
        for index, each in enumerate(project.scenarios)
    ]
    toast = _("Every scenario now has the baseline's rows until the last report.")
    return changed(project, project.replace(scenarios=scenarios), toast)


def cover_gaps(request: Request) -> Json:
    project = request.project
    toast = _("Each count now covers all days since the previous report.")
    return changed(project, project.replace(observed=covering_gaps(project.observed)), toast)


def copy_variants(request: Request, scenario: int) -> Json:
    def is_variant(row: Row) -> bool:
        return INTERVENTIONS[row.intervention].origin is Origin.VARIANT

    index, scenarios = request.study.valid_index(scenario), request.project.scenarios
    rows = [row for row in scenarios[index].rows if not is_variant(row)]
    rows += filter(is_variant, scenarios[0].rows)
    return _with_rows(request, index, rows, _("The scenario now has the baseline's variant rows."))


def price_from_income(
    request: Request,
    income_per_head: Annotated[float, Field(gt=0)],
    exchange_rate: Annotated[float, Field(gt=0)] | None = None,
    replace_own: bool = False,
) -> Json:
    project = request.project
    if not (exchange_rate or is_in_dollars(project)):
        cause = _("The income is in US$, and the prices are in {currency}.")
        raise bad_input(
            _(PARAMETERS["exchange_rate"].label),
            cause.format(currency=project.currency),
            _("Give the exchange rate."),
        )
    priced = project.with_parameters(
        income_per_head=income_per_head,
        exchange_rate=0 if is_in_dollars(project) else exchange_rate or 0,
    )
    toast = _("The prices are set. They are assumptions.")
    if replace_own:
        priced = priced.with_parameters(**prices_for(priced, priced.parameters)).replace(
            confirmed=[name for name in project.confirmed if name not in PRICES]
        )
    elif kept := len(own_prices(project)):
        toast = ngettext(
            "The income is set. {count} price that you set or confirmed is not changed.",
            "The income is set. {count} prices that you set or confirmed are not changed.",
            kept,
        ).format(count=kept)
    return changed(project, priced, toast)


def date_triggers(request: Request) -> Json:
    rows = with_dated_rows(request.project).scenarios[request.scenario].rows
    toast = _("The triggers are now dated rows. The results are the same.")
    return _with_rows(request, request.scenario, rows, toast) | {"set": {"row": None}}
