"""The answer, for a script."""

from dataclasses import dataclass
from math import nan

import pandas as pd

from como.analysis.knowledge import Toll
from como.analysis.options import Option
from como.analysis.summary import Estimate
from como.figures.study import ranged_study
from como.figures.verdict import Verdict
from como.figures.view import View
from como.i18n import speaking_of
from como.project import Project
from como.project.arguments import checked


@dataclass(frozen=True)
class Comparison:
    table: pd.DataFrame
    summary: str


def _with_range(name: str, found: Estimate | None) -> dict[str, float]:
    low, high = (found and found.interval) or (nan, nan)
    return {name: found.value if found else nan, f"{name}_low": low, f"{name}_high": high}


def _row(option: Option, toll: Toll) -> dict[str, object]:
    shortage, days, is_priced = option.shortage, option.restricted_days, not option.unpriced
    told = _with_range(toll, option.toll) | _with_range(f"{toll}_averted", option.averted)
    return {
        **_with_range("deaths", None),
        **_with_range("deaths_averted", None),
        "first_shortage": shortage and shortage.care,
        "first_shortage_on": shortage and shortage.begins,
        "extra_days_of_restrictions": nan if days is None else days,
        **_with_range("extra_health_spending", option.health_spending if is_priced else None),
        **_with_range("extra_lost_income", option.lost_income if is_priced else None),
        **told,
    }


def comparison_of(verdict: Verdict) -> Comparison:
    names = pd.Index([each.name for each in verdict.options], name="scenario")
    table = pd.DataFrame([_row(each, verdict.known.toll) for each in verdict.options], names)
    return Comparison(table, f"{' '.join(verdict.sentences)}\n{verdict.scope}")


@checked
def compare(project: Project, against: str = "baseline") -> Comparison:
    """Compare the scenarios, as the Compare page and the brief do.

    A calibrated project gets the ranges of 200 runs, which takes a few seconds. It is counted from
    its last report, unless a scenario has another past.

    Args:
        project: The project.
        against: The name of the reference scenario.

    Returns:
        The comparison. `summary` has the verdict in words. `table` has an unrounded row for each
        scenario, with deaths, deaths_averted, extra_health_spending and extra_lost_income, each
        with its _low and _high; first_shortage, first_shortage_on and extra_days_of_restrictions.
        What does not apply, or has no price, is blank. So are the deaths of seasonal influenza
        that was not fitted to any. It has admissions and admissions_averted at the end, or else
        cases and cases_averted.

    Example:
        found = como.compare(como.example("training"))
        print(found.summary, found.table["deaths_averted"])
    """
    with speaking_of(project.disease):
        view = View(reference=project.scenario_index(against))
        return comparison_of(Verdict(ranged_study(project, view)))
