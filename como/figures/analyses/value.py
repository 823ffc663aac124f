"""How cost-effectiveness is told."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from como.analysis.costs import COST_SCOPES
from como.analysis.summary import MEASURES, Measure, estimate
from como.analysis.value import CostEffectiveness, Verdict
from como.figures.chart import GREY, SCENARIO_COLOURS, Chart, Series
from como.figures.findings import scope_sentence
from como.figures.sections import Section, TextTable, presents
from como.figures.study import Study
from como.i18n import N_, _, format_currency, format_large, format_list, format_value


class Effect(NamedTuple):
    averted: str
    price: str


EFFECTS = {
    "covid_deaths": Effect(N_("Deaths averted"), N_("Cost per death averted")),
    "infections": Effect(N_("Infections averted"), N_("Cost per infection averted")),
    "life_years_lost": Effect(N_("Years of life saved"), N_("Cost per year of life saved")),
}
_VERDICTS = {
    "saves both": N_("saves money and lives"),
    "dominated": N_("dominated: no cheaper and no better"),
    "cheaper but worse": N_("cheaper but worse: saves {amount} for each one lost"),
    "cheaper": N_("cheaper, and no worse"),
    "better": N_("better, at no extra cost"),
    "same": N_("no difference"),
}
_MOST_DOTS = 300


def show_verdict(found: Verdict, currency: str, effect: str = "covid_deaths") -> str:
    if found.kind == "saves both" and effect == "infections":
        return _("saves money and averts infections")
    ratio = found.ratio or 0
    amount = (
        f"{currency} {format_large(ratio) if ratio >= 10 else format_value(float(f'{ratio:.2g}'))}"
    )
    return amount if found.kind == "costs more" else _(_VERDICTS[found.kind]).format(amount=amount)


def _weigh(study: Study) -> CostEffectiveness:
    return CostEffectiveness(study.outcomes, study.reference, study.view.cost_scope)


@presents("value", at_once=_weigh, in_report=lambda study: len(study.project.scenarios) > 1)
def value_section(study: Study, found: CostEffectiveness) -> Section:
    project, effect, title = study.project, study.view.effect, _("Cost-effectiveness")
    others = [index for index in range(len(found.outcomes)) if index != found.reference]
    if not others:
        return Section(title, [_("Add a scenario to compare with the baseline.")])
    reference = found.outcomes[found.reference]
    figures = [_plane(found, effect, format_currency(project.currency))]
    method = [
        _("{costs}, against “{name}”.").format(
            costs=_(COST_SCOPES[found.scope]), name=reference.name
        )
        + " "
        + scope_sentence(project, reference),
        _(
            "Years of life come from the project's own death rates, for deaths from "
            "COVID-19. Costs and years of life are discounted by {rate}% a year."
        ).format(rate=format_value(project.parameters.discount_rate)),
    ]
    if reference.runs > 1:
        figures.append(_acceptability(found, effect, format_currency(project.currency)))
    else:
        method.append(
            _(
                "Run the uncertainty analysis to see how likely each "
                "scenario is to be the best value."
            )
        )

    def figure(index: int, over_runs: np.ndarray, measure: Measure, signed: bool = False) -> str:
        shown = estimate(found.outcomes[index], over_runs)
        lines = (
            measure.show(shown.value, signed=signed),
            shown.show_interval(measure, signed=signed),
        )
        return "\n".join(lines).strip()

    names = [
        _("Scenario"),
        _("Extra cost ({currency})").format(currency=format_currency(project.currency)),
    ]
    amounts = TextTable(
        "",
        [*names, *(_(each.averted) for each in EFFECTS.values())],
        [
            [
                found.outcomes[i].name,
                figure(i, found.extra_cost(i), MEASURES["cost_total"], True),
                *(figure(i, found.averted(i, each), MEASURES["infections"]) for each in EFFECTS),
            ]
            for i in others
        ],
    )
    prices = TextTable(
        "",
        [_("Scenario"), *(_(each.price) for each in EFFECTS.values())],
        [
            [
                found.outcomes[i].name,
                *(
                    show_verdict(found.verdict(i, each), format_currency(project.currency), each)
                    for each in EFFECTS
                ),
            ]
            for i in others
        ],
    )
    return Section(
        title, list(_sentences(study, found, others)), figures, [amounts, prices], method
    )


def _sentences(study: Study, found: CostEffectiveness, others: list[int]) -> Iterator[str]:
    project, effect = study.project, study.view.effect
    for index in others:
        judged = found.verdict(index, effect)
        words = show_verdict(judged, format_currency(project.currency), effect)
        yield f"{found.outcomes[index].name}: " + (
            f"{_(EFFECTS[effect].price)}, {words}." if judged.kind == "costs more" else f"{words}."
        )
    names = format_list([f"“{found.outcomes[index].name}”" for index in found.frontier(effect)])
    yield _(
        "On the frontier, from the cheapest: {names}. Any other is "
        "beaten by one of these, or by a mix of two."
    ).format(names=names)
    if found.scope == "cost_total" and not any(
        each.total("cost_measures") for each in found.outcomes
    ):
        yield _("No intervention has a daily cost, so closures count as free.")


def _plane(found: CostEffectiveness, effect: str, currency: str) -> Chart:
    corners = np.array([found.point(index, effect) for index in found.frontier(effect)])
    series = (
        [Series(_("Frontier"), corners[:, 0].tolist(), corners[:, 1], GREY, "dotted")]
        if len(corners) > 1
        else []
    )
    for index, outcome in enumerate(found.outcomes):
        averted, cost = found.point(index, effect)
        series.append(
            Series(outcome.name, [averted], np.array([cost]), SCENARIO_COLOURS[index], "points")
        )
        if outcome.runs > 1 and index != found.reference:
            cloud = (
                found.averted(index, effect)[:_MOST_DOTS].tolist(),
                found.extra_cost(index)[:_MOST_DOTS],
            )
            label = _("{name}: single runs").format(name=outcome.name)
            series.append(
                Series(label, *cloud, SCENARIO_COLOURS[index], "points", listed_under=outcome.name)
            )
    return Chart(
        _("Cost-effectiveness plane"),
        _("Extra cost ({currency})").format(currency=currency),
        series,
        _(EFFECTS[effect].averted),
        from_zero=False,  # The reference is at zero, and the edge would cut its dot in half.
    )


def _acceptability(found: CostEffectiveness, effect: str, currency: str) -> Chart:
    prices, shares = found.acceptability(effect)
    series = [
        Series(each.name, prices.tolist(), 100 * shares[index], SCENARIO_COLOURS[index])
        for index, each in enumerate(found.outcomes)
    ]
    along = _("{price} that is acceptable ({currency})").format(
        price=_(EFFECTS[effect].price), currency=currency
    )
    return Chart(_("Chance of being the best value"), _("% of runs"), series, along)
