"""How uncertainty is told."""

from collections.abc import Iterator

import numpy as np

from como.analysis.death_reporting import rests_on_usual_share, share_in_use
from como.analysis.draws.future import response, wanders
from como.analysis.draws.measure_effects import MEASURES
from como.analysis.draws.noise import UNCERTAIN, band_edge
from como.analysis.outcome import Outcome, care_with_capacity
from como.analysis.sensitivity import Uncertainty
from como.analysis.summary import OUTCOMES, entry, unpriced_between
from como.figures.chart import PART_COLOURS, Chart, Series
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import bands_sentence, runs_sentence
from como.figures.study import Study
from como.i18n import (
    N_,
    _,
    format_list,
    format_nonzero,
    format_number,
    format_range,
    format_share,
    format_value,
    quoted,
)
from como.model.placeholders import BEDS, prices_in_use
from como.model.response import responds
from como.project import Project
from como.project.interventions import INTERVENTIONS
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import PRICES

_MOST_SWINGS = 10
_WEEKS_SHOWN = 12
_SOURCES = {
    "infected": N_("The number infected so far"),
    "deaths_reported": N_("Share of deaths that are reported"),
    "disease_severity": N_("The severity of the disease"),
    "tolerated": N_("The level of infections that people tolerate"),
    "future_transmission": N_("Transmission after the last report"),
    "future_severity": N_("Severity after the last report"),
    "future_case_reporting": N_("Case reporting after the last report"),
}


def _label(source: str) -> str:
    if source in _SOURCES:
        return _(_SOURCES[source])
    if (measure := source.removeprefix("effect_")) in MEASURES:
        return _("Effect: {name}").format(name=_(INTERVENTIONS[measure].label))
    label = _(PARAMETERS[source].label)
    return _("Price: {name}").format(name=label) if source in PRICES else label


@presents()
def uncertainty_section(study: Study, found: Uncertainty) -> Section:
    project, first, ahead = study.project, found.outcomes[0], study.at_stake
    outcomes = [ahead.counted(index) for index in range(len(project.scenarios))]
    sentences = [runs_sentence(first.runs, first.percentile), bands_sentence(project)]
    if found.swings:
        sentences.append(
            _("{outcome} in “{name}”: what matters most is {names}.").format(
                outcome=_(OUTCOMES[found.total].label),
                name=found.scenario,
                names=format_list([quoted(_label(each.parameter)) for each in found.swings[:3]]),
            )
        )
    tables = [_over_capacity(study.project, outcomes)]
    if len(outcomes) > 1 and first.runs > 1:
        tables.insert(0, _against_reference(project, outcomes, outcomes[study.reference]))
    if project.calibrated_days:
        tables.append(_ranges(project))
    chart, method = _tornado(project, found), _method(project)
    return Section(_("Uncertainty"), sentences, [chart], tables, method, BEDS)


def _tornado(project: Project, found: Uncertainty) -> Chart:
    widest = found.swings[:_MOST_SWINGS]
    labels = [_label(each.parameter) for each in widest]
    lower, higher = np.reshape([(each.when_lower, each.when_higher) for each in widest], (-1, 2)).T
    bars = [
        Series(_("When it is lower"), labels, lower, PART_COLOURS[1], "bars"),
        Series(_("When it is higher"), labels, higher, PART_COLOURS[4], "bars"),
    ]
    return Chart(
        _("Sensitivity analysis: what matters most"),
        _("change in: {outcome}").format(outcome=OUTCOMES[found.total].heading(project)),
        bars if labels else [],
        horizontal=True,
        stacked=True,
        empty=_("No parameter changes this result."),
    )


def _against_reference(project: Project, outcomes: list[Outcome], reference: Outcome) -> TextTable:
    columns = {
        "covid_deaths": _("Fewer deaths"),
        "infections": _("Fewer infections"),
        "cost_total": _("Lower cost"),
    }

    def cell(outcome: Outcome, total: str) -> str:
        if total == "cost_total" and unpriced_between(project, outcome, reference):
            return _("A price is missing")
        return format_share(entry(project, outcome, reference, total).chance_lower or 0) + "%"

    rows = [
        [each.name, *(cell(each, total) for total in columns)]
        for each in outcomes
        if each is not reference
    ]
    title = _("Share of runs in which it does better than “{name}”").format(name=reference.name)
    return TextTable(title, [_("Scenario"), *columns.values()], rows)


def _over_capacity(project: Project, outcomes: list[Outcome]) -> TextTable:
    kinds = care_with_capacity(project)

    def chance(outcome: Outcome, care: str) -> str:
        return format_share(float(np.mean(outcome.totals[f"days_over_{care}"] > 0))) + "%"

    return TextTable(
        _("Chance that capacity is exceeded"),
        [_("Scenario"), *(_(care.label) for care in kinds.values())],
        [[each.name, *(chance(each, care) for care in kinds)] for each in outcomes],
    )


def _ranges(project: Project) -> TextTable:
    rows = [[_label(source), told] for source, told in _ranges_in_words(project)]
    return TextTable(_("What is varied"), [_("Value"), _("Range")], rows, words=True)


def _ranges_in_words(project: Project) -> Iterator[tuple[str, str]]:
    values = project.parameters

    def around(value: float, percent: float) -> str:
        ends = (float(f"{value * (1 + sign * percent / 100):.4g}") for sign in (-1, 1))
        return format_range(*map(format_value, ends))

    if project.anchor != "survey" or not project.observed:
        told = _("{range} times the fitted number")
        yield "infected", told.format(range=around(1, values.infected_range))
    edges = np.array([-1, 1]) * band_edge(project)
    if (times := values.severity_range) > 1:
        ends = format_range(format_number(1 / times, 2), format_value(times))
        yield "disease_severity", _("{range} times the described one").format(range=ends)
    if rests_on_usual_share(project):
        low, high = (format_nonzero(share_in_use(project, each), 1) + "%" for each in edges)
        if low != high:
            yield "deaths_reported", format_range(low, high)
    if responds(project):
        levels = (format_nonzero(response([0, 0, each]).tolerated, 1) for each in edges)
        yield (
            "tolerated",
            _("{range} times the mean of the last year").format(range=format_range(*levels)),
        )
    if project.calibrated_days <= project.last_day:
        for name, wander in wanders(project).items():
            factor = float(np.exp(wander.high_edge(_WEEKS_SHOWN, project)))
            ends = format_range(format_number(1 / factor, 2), format_number(factor, 2))
            told = _("{range} times the last fitted value, after {weeks} weeks")
            if name == "transmission" and responds(project):
                told = _("{range} times after {weeks} weeks, before people respond")
            yield f"future_{name}", told.format(range=ends, weeks=_WEEKS_SHOWN)
    used = {row.intervention for each in project.scenarios for row in each.rows}
    for name in MEASURES:
        if name in used or (name == "vaccination" and "doses" in used):
            told = _("{range} times the assumed effect of a change")
            yield f"effect_{name}", told.format(range=around(1, values.effect_range))
    for name in prices_in_use(project):
        if price := getattr(values, name):
            yield name, f"{project.currency} {around(price, values.price_range)}"


def _method(project: Project) -> list[str]:
    if project.calibrated_days:
        return [
            _(
                "Each run has a different past that still agrees with the reports, and a "
                "different future. Every scenario gets the same random values. In the chart, one "
                "value at a time is moved to both ends of its range."
            )
        ]
    noise = project.parameters.noise
    return [
        _(
            "Each run varies {count} parameters at random, with a standard deviation of {noise}% "
            "of each. Every scenario gets the same random values."
        ).format(count=len(UNCERTAIN), noise=format_value(100 * noise)),
        _("In the chart, one parameter at a time is moved up and down by {step}%.").format(
            step=format_number(100 * noise * band_edge(project))
        ),
    ]
