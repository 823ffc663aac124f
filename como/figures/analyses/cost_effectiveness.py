"""How cost-effectiveness is told."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations

import numpy as np

from como.analysis.cost_effectiveness import THRESHOLDS, CostEffectiveness, thresholds_of
from como.analysis.costs import COST_SCOPES, COST_SIDES
from como.analysis.frontier import standings
from como.analysis.options import tie_of
from como.analysis.summary import MEASURES, Estimate, Measure
from como.figures.chart import GREY, SCENARIO_COLOURS, Chart, Series
from como.figures.frontier import (
    EFFECTS,
    as_means,
    best_value,
    incremental_table,
    standing_sentence,
)
from como.figures.futures import differs_sentence
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import unfinished, unpriced_sentence
from como.figures.study import Study
from como.i18n import _, format_currency, format_period, format_share, format_value
from como.model.placeholders import BEDS, prices_in_use
from como.model.pricing import unpriced_differences
from como.project.parameters import PARAMETERS

_MOST_DOTS = 300


def _weigh(study: Study) -> CostEffectiveness:
    project, scope = study.project, study.view.cost_scope
    unpriced = unpriced_differences(project, project.scenarios, scope)
    return CostEffectiveness(
        study.outcomes, study.reference, scope, thresholds_of(project), unpriced
    )


@presents(at_once=_weigh, in_document=lambda study: len(study.project.scenarios) > 1)
def cost_effectiveness_section(study: Study, found: CostEffectiveness) -> Section:
    project, effect, title = study.project, study.view.effect, _("Cost-effectiveness")
    if len(found.outcomes) == 1:
        return Section(title, [_("Add a scenario to compare with the baseline.")])
    options, currency = found.options(effect), format_currency(project.currency)
    figures = [_plane(found, effect, currency)]
    tables = [_against_reference(study, found, currency)]
    if not found.unpriced:
        reference, runs = options[found.reference], found.outcomes[0].runs
        tables.insert(0, incremental_table(project, effect, options, reference, runs=runs))
        if found.outcomes[0].runs > 1:
            figures.append(_acceptability(found, effect, currency))
    sentences, method = list(_sentences(study, found)), list(_method(study, found))
    return Section(title, sentences, figures, tables, method, (*BEDS, *prices_in_use(project)))


def _few_runs_set_a_mean(found: CostEffectiveness, effect: str) -> bool:
    """Whether a mean lies outside the range that is shown beneath it."""
    for at, outcome in enumerate(found.outcomes):
        averted = found.averted(at, effect)
        low, high = outcome.spread(averted) or (-np.inf, np.inf)
        if not low - 0.5 <= averted.mean() <= high + 0.5:
            return True
    return False


def _swapped_by_means(found: CostEffectiveness, effect: str) -> tuple[str, str] | None:
    """Two scenarios that the means and the project's own run put in opposite orders."""
    tie = tie_of(found.outcomes[found.reference], effect)
    for one, other in permutations(sorted(found.outcomes, key=lambda each: each.mean(effect)), 2):
        if (
            min(other.mean(effect) - one.mean(effect), one.total(effect) - other.total(effect))
            > tie
        ):
            return one.name, other.name
    return None


def _sentences(study: Study, found: CostEffectiveness) -> Iterator[str]:
    effect = study.view.effect
    if (runs := found.outcomes[0].runs) > 1:
        yield _("These figures are means of {runs} runs.").format(runs=format_value(runs))
    if swapped := _swapped_by_means(found, effect):
        yield _(
            "In these means, “{better}” does better than “{worse}”. Compare shows the opposite, "
            "because it uses the project's own run. So it is not clear which is better."
        ).format(better=swapped[0], worse=swapped[1])
    if _few_runs_set_a_mean(found, effect):
        yield _(
            "A few runs have a much larger epidemic than the others, and they decide these means. "
            "So the ranges matter more than the means."
        )
    if found.scope != "cost_total":
        yield _("Only these costs are counted: {costs}.").format(costs=_(COST_SCOPES[found.scope]))
    yield from [unpriced_sentence(found.unpriced)] if found.unpriced else _verdicts(study, found)
    yield from unfinished(study, range(len(found.outcomes)))


def _verdicts(study: Study, found: CostEffectiveness) -> Iterator[str]:
    project, effect = study.project, study.view.effect
    for name, standing in standings(found.options(effect)).items():
        yield standing_sentence(project, effect, name, standing)
    for each, threshold in found.thresholds.items():
        for best, sentence in best_value(project, each, found.options(each)):
            chance = format_share(found.chances_of_best(each, threshold)[best])
            how_often = _("This is true in {percent}% of runs.").format(percent=chance)
            yield sentence if found.outcomes[0].runs == 1 else f"{sentence} {how_often}"
    yield from _in_other_future(study)


def _in_other_future(study: Study) -> Iterator[str]:
    """Single runs are compared, so that only the future differs."""
    if (other := study.other_future) is None:
        return
    project, here, there = study.project, _weigh(study.single), _weigh(other)
    told = []
    for effect in here.thresholds:
        for (ours, _text), (theirs, sentence) in zip(
            *(best_value(project, effect, each.options(effect)) for each in (here, there)),
            strict=True,
        ):
            told += [sentence] * (ours != theirs)
    if not here.thresholds:
        effect = study.view.effect
        after = standings(there.options(effect))
        changed = set(here.frontier(effect)) ^ set(there.frontier(effect))
        names = [here.outcomes[at].name for at in sorted(changed)]
        told = [standing_sentence(project, effect, name, after[name]) for name in names]
        # The means of many runs may say so already.
        shown = standings(_weigh(study).options(effect)).items()
        said = [standing_sentence(project, effect, *each) for each in shown]
        told = [each for each in told if each not in said]
    if told:
        yield differs_sentence(other.project, told)


def _against_reference(study: Study, found: CostEffectiveness, currency: str) -> TextTable:
    def figure(index: int, over_runs: np.ndarray, measure: Measure, signed: bool = False) -> str:
        edges = found.outcomes[index].spread(over_runs)
        mean = Estimate(float(over_runs.mean()), edges and (float(edges[0]), float(edges[1])))
        return "\n".join(mean.parts(partial(measure.rounded, signed=signed))).strip()

    sides = [MEASURES[side] for side in COST_SIDES if found.scope == "cost_total"]
    rows = [
        [
            outcome.name,
            *(figure(at, found.extra_cost(at, each.total), each, True) for each in sides),
            figure(at, found.extra_cost(at), MEASURES["cost_total"], True),
            *(figure(at, found.averted(at, each), MEASURES["infections"]) for each in EFFECTS),
        ]
        for at, outcome in enumerate(found.outcomes)
        if at != found.reference
    ]
    header = [
        _("Scenario"),
        *(each.heading(study.project) for each in sides),
        _("Extra cost ({currency})").format(currency=currency),
    ]
    title = _("Against “{name}”").format(name=found.outcomes[found.reference].name)
    header += [_(each.averted) for each in EFFECTS.values()]
    return TextTable(title, [header[0], *as_means(header[1:], found.outcomes[0].runs)], rows)


def _method(study: Study, found: CostEffectiveness) -> Iterator[str]:
    project, first = study.project, found.outcomes[0]
    told = _("{costs}, over the whole run, {period}.").format(
        costs=_(COST_SCOPES[found.scope]), period=format_period(project.start, project.end)
    )
    terms = _(
        "Each ICER compares an option with the next cheaper one that is not dominated. The net "
        "benefit is what is averted, valued at the threshold, minus the extra cost."
    )
    yield told if found.unpriced else f"{told} {terms}"
    yield _(
        "Years of life come from the project's own death rates, for deaths from "
        "COVID-19. Costs and years of life are discounted by {rate}% a year."
    ).format(rate=format_value(project.parameters.discount_rate))
    if first.runs > 1:
        yield _(
            "Each range contains {width}% of the runs. Other tables give the project's own run, "
            "which can be far from these means."
        ).format(width=format_value(100 - 2 * first.percentile))


def _plane(found: CostEffectiveness, effect: str, currency: str) -> Chart:
    corners = np.array([found.point(index, effect) for index in found.frontier(effect)])
    series = (
        [Series(_("Frontier"), corners[:, 0].tolist(), corners[:, 1], GREY, "dotted")]
        if len(corners) > 1 and not found.unpriced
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
    along = f"{_(PARAMETERS[THRESHOLDS[effect]].label)} ({currency})"
    return Chart(_("Chance of being the best value"), _("% of runs"), series, along)
