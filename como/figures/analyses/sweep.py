"""How a sweep is told."""

from collections.abc import Mapping, Sequence

import numpy as np

from como.aliases import Array
from como.analysis.summary import OUTCOMES
from como.analysis.sweeps import Axis, Sweep
from como.figures.chart import SCENARIO_COLOURS, Chart, Figure, HeatMap, Series
from como.figures.sections import Section, presents
from como.figures.study import Study
from como.i18n import _, format_list, format_number, format_period


def _title(axis: Axis) -> str:
    return axis.dial.label + (f" ({axis.dial.unit.label})" if axis.dial.unit.label else "")


@presents("sweep")
def sweep_section(study: Study, found: Sweep) -> Section:
    measure, axes = OUTCOMES[found.outcome], found.axes
    unit = measure.heading(study.project) if found.against is None else _("% reduction")
    what = (
        measure.heading(study.project)
        if found.against is None
        else _("{outcome}, reduction against “{name}”").format(
            outcome=_(measure.label), name=found.against
        )
    )

    def show(value: float) -> str:
        return measure.show(value) if found.against is None else format_number(value, 1) + "%"

    sentences = [f"{what}, {format_period(*found.window)}."]
    if found.shared:
        text = _(
            "At each point “{name}” is run again with the same {values}, so "
            "its figures are not those of the other pages."
        )
        sentences.append(
            text.format(
                name=found.against, values=format_list([f"“{each}”" for each in found.shared])
            )
        )
    shown = {name: found.shown(name) for name in found.values}
    known = {name: values for name, values in shown.items() if not np.isnan(values).all()}
    for name, values in known.items():
        point = format_list(
            [
                axis.dial.unit.show(value)
                for axis, value in zip(axes, found.best_point(name), strict=True)
            ]
        )
        sentences.append(
            _("{name}: from {low} to {high}. Best at {point}.").format(
                name=name, low=show(np.nanmin(values)), high=show(np.nanmax(values)), point=point
            )
        )
    if not known:
        sentences.append(_("The reference has none in this window, so there is nothing to reduce."))
    figures = _figures(found, known, what, unit) if known else []
    method = [
        _(
            "A parameter changes for the whole run. Adherence in the window scales an "
            "intervention's rows from the window's first day, in the reference too."
        )
    ]
    return Section(_("Sweep"), sentences, figures, method=method)


def _figures(found: Sweep, known: Mapping[str, Array], what: str, unit: str) -> Sequence[Figure]:
    axes, decimals = found.axes, 0 if found.against is None else 1
    if len(axes) == 1:
        lines = [
            Series(
                name, list(axes[0].values), values, SCENARIO_COLOURS[found.project._index_of(name)]
            )
            for name, values in known.items()
        ]
        return [Chart(what, unit, lines, _title(axes[0]), decimals=decimals)]
    scale = float(np.nanmin(list(known.values()))), float(np.nanmax(list(known.values())))
    return [
        HeatMap(
            name,
            unit,
            axes[0].values,
            axes[1].values,
            values.T,
            _title(axes[0]),
            _title(axes[1]),
            decimals,
            scale,
        )
        for name, values in known.items()
    ]
