"""The charts of Compare, a tab for each topic."""

from collections.abc import Callable

from como.analysis.costs import COST_SCOPES
from como.analysis.knowledge import assumed_sentences, known_of
from como.figures.charts import CAPTIONS, TOPICS
from como.figures.sentences import icu_sentences
from como.i18n import N_, _
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.totals import totals_choice
from como.layouts.widgets import chart_card, div, hint, live
from como.project import Project

_CARE_CAPTION = N_(
    "Demand counts everyone who needs this care. Occupancy can be a little above capacity, "
    "because the model fills beds gradually and moves patients to other kinds of bed."
)


def compare_page(topic: str) -> Callable[[Project], Component]:
    charts = {draw.__name__: CAPTIONS.get(draw, "") for draw in TOPICS[topic].charts}

    def build(project: Project) -> Component:
        scope = div(
            "inline-labels",
            controls.select(
                "view.cost_scope",
                _("Costs"),
                {name: _(label) for name, label in COST_SCOPES.items()},
            ),
        )
        options = div(
            "toolbar spread",
            div("chips", data_chips="show", role="group", aria_label=_("Scenarios to show")),
            div(
                "toolbar",
                totals_choice(),
                scope if "costs_over_time" in charts else None,
                controls.segments(
                    "view.arrangement",
                    _("Arrangement"),
                    {"overlaid": _("Overlaid"), "side_by_side": _("Side by side")},
                ),
            ),
        )
        cards = [chart_card(name, _(caption)) for name, caption in charts.items()]
        assumed = ("deaths", "ages", "burden", *["hospitals"] * (not known_of(project).hospitals))
        return div(
            "stack",
            options,
            live("comparison_note"),
            *map(hint, assumed_sentences(project) if topic in assumed else ()),
            div("charts comparing", *cards),
            hint(" ".join((_(_CARE_CAPTION), *icu_sentences(project))))
            if "ward_beds" in charts
            else None,
        )

    return build
