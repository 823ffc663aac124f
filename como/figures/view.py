"""How a project is looked at."""

from typing import Literal

from como.project.frozen import Frozen


class View(Frozen):
    """A reader's choices. They change what is shown, never a result."""

    scenario: int = 0  # The one being edited.
    reference: int = 0  # The one that others are compared with.
    hidden: tuple[int, ...] = ()
    arrangement: Literal["overlaid", "side_by_side"] = "overlaid"
    period: Literal["observed", "whole"] = "observed"
    log: bool = False
    weekly_mean: bool = True
    effect: Literal["covid_deaths", "infections", "life_years_lost"] = "covid_deaths"
    care: Literal["first", "ward_beds", "icu_beds", "ventilators", "oxygen"] = "first"
    totals: Literal["whole", "ahead"] = "whole"  # Ahead is after the last report.
    editing: Literal["stretch", "row"] = "stretch"  # On the Calibrate page.
    stretch: int = 0
    report: Literal["beds", "cases", "deaths"] = "beds"  # On a phone, in rounds.
    overlaid: tuple[str, ...] | None = None  # On the board, by name.
    sorted_by: str = "trend"  # A column of the table of provinces. A minus reverses it.
    debrief: int = 0  # The board's page of decisions, from 1. 0 is the ranking.
    cost_scope: Literal[
        "cost_total", "cost_health", "cost_lost_income", "cost_hospital", "cost_vaccination"
    ] = "cost_total"
