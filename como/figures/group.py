"""The chart on a group's phone."""

from dataclasses import dataclass
from datetime import date, timedelta

from como.aliases import Array
from como.figures.chart import INK, Chart, Marker, Series, scenario_colour
from como.figures.study import Study
from como.i18n import N_, _

REPORT_TITLES = {
    "beds": N_("Ward beds in use"),
    "cases": N_("Reported cases"),
    "deaths": N_("Reported deaths"),
}
_PAST_IN_SIGHT = timedelta(days=42)
_SHARE_THAT_SHOWS_CAPACITY = 0.1  # Below it, the line would flatten the reports.


@dataclass(frozen=True)
class Briefing:
    """What a group knows in a round. Every series ends today."""

    start: date
    decisions_from: date
    reports: dict[str, Array]
    capacity: Array


def group_outlook(study: Study) -> Chart:
    if briefing := study.findings.get("briefing"):
        return _reported(briefing, study.view.report)
    if (room := study.findings.get("room")) is None or room.rounds:
        return Chart("", "", [])
    start, demand = study.project.start, "normal_bed_requirement"
    series = [
        Series(_("Capacity"), start, study.outcome(1).capacity["ward_beds"], INK, "limit"),
        study.curve(1, demand, _("Your plan")),
    ]
    period = max(start, room.decisions_from - _PAST_IN_SIGHT), study.project.end
    return Chart(
        _("Ward beds needed, and capacity (dashed)"),
        "",
        series,
        x_range=period,
        marker=Marker(room.decisions_from, ""),
        compact=True,
    )


def _reported(briefing: Briefing, name: str) -> Chart:
    start, values = briefing.start, briefing.reports[name]
    series = [Series(_("Reported"), start, values, scenario_colour(1), "dots")]
    title = _(REPORT_TITLES[name])
    if name == "beds" and values.max() > _SHARE_THAT_SHOWS_CAPACITY * briefing.capacity.max():
        title = _("Ward beds in use, and capacity (dashed)")
        series.insert(0, Series(_("Capacity"), start, briefing.capacity, INK, "limit"))
    period = (
        max(start, briefing.decisions_from - _PAST_IN_SIGHT),
        start + timedelta(days=len(values) + 1),
    )
    return Chart(title, "", series, x_range=period, compact=True)
