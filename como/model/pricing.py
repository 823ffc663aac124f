"""How much of each measure is paid for, and which measures have no price."""

from collections.abc import Iterable, Sequence

import numpy as np

from como.aliases import Array
from como.model.schedule import Schedule
from como.model.spans import Span, spans_of
from como.project import Project, Scenario
from como.project.editions import quirks_of
from como.project.income import LOST_INCOME
from como.project.interventions import INTERVENTIONS, Intervention
from como.project.parameters.analysis import PRICED_BY_THE_DAY
from como.project.units import Unit


def amount_paid_for(kind: Intervention, schedule: Schedule) -> Array:
    """In each period, what the daily price is multiplied by."""
    amount = np.maximum(0, schedule.value[kind.name])
    if not kind.has_value:
        amount = schedule.on[kind.name]
    elif kind.unit is Unit.PERCENT:
        amount = np.minimum(1, amount / 100)
    if kind.by_age:
        amount = amount * schedule.mask[kind.name].any(axis=1)
    return np.asarray(amount)


def _spans(project: Project, scenario: Scenario) -> list[Span]:
    return spans_of(project, scenario, quirks_of(project.edition))


def measures_in_use(project: Project, scenarios: Iterable[Scenario]) -> list[str]:
    """Those that can have a daily price. A row with a trigger counts, since it may act."""
    used = {
        span.intervention
        for scenario in scenarios
        for span in _spans(project, scenario)
        if span.ages and (span.value > 0 or not INTERVENTIONS[span.intervention].has_value)
    }
    return [kind.name for kind in PRICED_BY_THE_DAY if kind.name in used]


def lacks_price(project: Project, measure: str, scope: str = "cost_total") -> bool:
    """Whether the total `scope` counts it as free by accident. A confirmed 0 is meant, and
    vaccination is paid for by the dose."""
    part = "cost_lost_income" if measure in LOST_INCOME else "cost_health"
    price = f"daily_cost_{measure}"
    return (
        scope in ("cost_total", part)
        and INTERVENTIONS[measure].priced
        and measure != "vaccination"
        and not getattr(project.parameters, price)
        and price not in project.confirmed
    )


def unpriced_differences(
    project: Project, scenarios: Sequence[Scenario], scope: str = "cost_total"
) -> list[str]:
    """The measures without a price that could change which scenario costs less.

    One that is the same in all of them adds the same to each, whatever its price. One with a
    trigger is never taken to be the same, since it acts on other days in each run.
    """
    names = [
        name for name in measures_in_use(project, scenarios) if lacks_price(project, name, scope)
    ]
    if not names:
        return []
    schedules = [Schedule(_spans(project, each), project.last_day) for each in scenarios]
    triggered = {span.intervention for each in schedules for span in each.spans if span.is_armed}

    def differs(kind: Intervention) -> bool:
        first, *others = (amount_paid_for(kind, each)[each.period_of_day] for each in schedules)
        return not all(np.array_equal(first, each) for each in others)

    return [name for name in names if name in triggered or differs(INTERVENTIONS[name])]
