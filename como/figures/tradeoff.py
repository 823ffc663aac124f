"""Deaths against the burden of restrictions."""

from collections.abc import Mapping

import numpy as np

from como.analysis.outcome import Outcome
from como.analysis.summary import BURDEN, COVID_DEATHS
from como.figures.chart import GREY, Chart, Series, scenario_colour
from como.i18n import _


def _point(outcome: Outcome) -> tuple[int, int]:
    """Rounded as the tables show them."""
    return round(outcome.total(BURDEN.total)), round(outcome.total(COVID_DEATHS.total))


def unbeaten(outcomes: Mapping[int, Outcome]) -> list[int]:
    """Those for which no other is as good on both and better on one, the lightest first."""
    points = {index: _point(each) for index, each in outcomes.items()}
    return [
        index
        for index, own in sorted(points.items(), key=lambda pair: pair[1])
        if not any(
            other != own and other[0] <= own[0] and other[1] <= own[1] for other in points.values()
        )
    ]


def tradeoff_chart(outcomes: Mapping[int, Outcome], tags: Mapping[int, str] | None = None) -> Chart:
    """By the scenario's place. `tags` are written in the dots."""
    best = unbeaten(outcomes)
    burdens, deaths = zip(*(_point(outcomes[index]) for index in best), strict=True)
    edge = Series(
        _("None is better on both"), burdens, np.array(deaths, dtype=float), GREY, "dotted"
    )
    points = [
        Series(
            each.name,
            [_point(each)[0]],
            np.array(_point(each)[1:], dtype=float),
            scenario_colour(index),
            "points",
            tag=(tags or {}).get(index, ""),
            is_ringed=index in best,
        )
        for index, each in outcomes.items()
    ]
    series = [edge, *points] if len(best) > 1 else points
    return Chart(
        _("Deaths against burden"),
        _("deaths, reported or not"),
        series,
        _("burden of restrictions (days)"),
    )
