"""How uncertainty is told."""

import numpy as np

from como.analysis.outcome import CARE
from como.analysis.sensitivity import Uncertainty
from como.analysis.summary import OUTCOMES
from como.analysis.uncertainty import UNCERTAIN
from como.figures.chart import PART_COLOURS, Chart, Series
from como.figures.findings import runs_and_seed
from como.figures.sections import Section, TextTable, presents
from como.figures.study import Study
from como.i18n import (
    _,
    format_list,
    format_number,
    format_value,
)
from como.project.parameters import PARAMETERS

_MOST_SWINGS = 10


@presents("uncertainty")
def uncertainty_section(study: Study, found: Uncertainty) -> Section:
    project, first, measure = study.project, found.outcomes[0], OUTCOMES[found.total]
    sentences = [runs_and_seed(first.runs, first.percentile, first.seed)]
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
            "Each run varies {count} parameters at random, with a standard deviation of "
            "{noise}% of each. Every scenario gets the same draws. The bands show this "
            "alone, not errors in the data or the model."
        ).format(count=len(UNCERTAIN), noise=format_value(100 * project.parameters.noise)),
        _("In the chart, each is moved alone by {step}% either way.").format(
            step=format_number(100 * found.step)
        ),
    ]
    return Section(_("Uncertainty"), sentences, [tornado], [chances], method)
