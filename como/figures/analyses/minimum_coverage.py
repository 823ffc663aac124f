"""How the search for enough coverage is told."""

import numpy as np

from como.analysis.minimum_coverage import MinimumCoverage, load_in
from como.analysis.outcome import CARE
from como.figures.chart import INK, PART_COLOURS, Chart, Series
from como.figures.futures import differs_sentence
from como.figures.presenter import presents
from como.figures.sections import Section
from como.figures.study import Study
from como.i18n import _, format_date, format_list, format_number
from como.project.interventions import INTERVENTIONS


@presents()
def minimum_coverage_section(study: Study, found: MinimumCoverage) -> Section:
    words = {
        "name": _(INTERVENTIONS[found.intervention].label),
        "day": format_date(found.start),
        "coverage": found.closest,
        "scenario": found.base.name,
    }
    worst = found.loads.max(axis=1)
    if found.coverage is None:
        sentences = [
            _(
                "{name} from {day}: no coverage keeps demand within capacity in “{scenario}”."
            ).format(**words),
            _(
                "The closest is {coverage}%, at which demand still peaks at {load}% of capacity."
            ).format(coverage=found.closest, load=format_number(100 * worst[found.closest])),
        ]
    else:
        sentences = [
            _(
                "{name} from {day}: {coverage}% is the lowest coverage that keeps demand within "
                "capacity in “{scenario}”."
            ).format(**words)
        ]
        if (worst[found.coverage :] > 1).any():
            sentences.append(
                _(
                    "With some higher coverages, demand goes above capacity again. So this is not "
                    "a safe minimum."
                )
            )
    if (other := study.other_future) and ((load := load_in(other.project, found)) > 1) != (
        found.coverage is None
    ):
        told = _("At {coverage}%, demand then peaks at {load}% of capacity.")
        peak = told.format(coverage=found.closest, load=format_number(100 * load))
        sentences.append(differs_sentence(other.project, [peak]))
    coverages = [float(each) for each in range(len(worst))]
    series = [
        Series(
            _(CARE[name].label), coverages, 100 * found.loads[:, at], PART_COLOURS[(0, 2, 4)[at]]
        )
        for at, name in enumerate(found.care)
    ]
    series.append(Series(_("Capacity"), coverages, np.full(len(worst), 100.0), INK, "limit"))
    method = _(
        "Each coverage from 0% to 100% is tried, until the end of the run. It replaces the "
        "scenario's own rows of that intervention. These must stay within capacity: {kinds}. A "
        "wave after the end of the run is not counted."
    ).format(kinds=format_list([_(CARE[name].label) for name in found.care]))
    return Section(
        _("Minimum coverage"),
        sentences,
        [Chart(_("Peak demand"), _("% of capacity"), series, _("coverage (%)"))],
        method=[method],
        rests_on=found.care,
    )
