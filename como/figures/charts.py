"""Every chart, by the name under which a page places it with `chart_card`."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from como.analysis.oxygen import NO_EFFECT_ON_DEATHS
from como.analysis.summary import BURDEN
from como.catalogue import ANALYSES, by_name
from como.figures import board, calibration, comparison, group, inputs, stretches
from como.figures.chart import Chart, Figure
from como.figures.study import Study
from como.i18n import N_
from como.project.series import HOSPITAL_SERIES

Drawing = Callable[[Study], Figure]


class Topic(NamedTuple):
    """A tab of Compare."""

    title: str
    charts: tuple[Drawing, ...]


TOPICS = {
    "cases": Topic(N_("Cases"), (comparison.reported_cases, comparison.infections)),
    "deaths": Topic(
        N_("Deaths"),
        (
            comparison.total_deaths,
            comparison.deaths_by_place,
            comparison.reported_deaths,
            comparison.deaths_by_cause,
        ),
    ),
    "ages": Topic(N_("By age"), (comparison.deaths_by_age, comparison.fatality_by_age)),
    "hospitals": Topic(
        N_("Hospitals"),
        (
            comparison.ward_beds,
            comparison.icu_beds,
            comparison.ventilators,
            comparison.oxygen,
            comparison.admissions,
        ),
    ),
    "rt": Topic(N_("Rt"), (comparison.rt,)),
    "vaccination": Topic(N_("Vaccination"), (comparison.vaccination_by_age, comparison.doses)),
    "costs": Topic(N_("Costs"), (comparison.costs_over_time, comparison.costs_by_kind)),
    "burden": Topic(N_("Burden"), (comparison.deaths_against_burden, comparison.burden_by_kind)),
}
CAPTIONS: dict[Drawing, str] = {
    comparison.oxygen: NO_EFFECT_ON_DEATHS,
    comparison.rt: N_(
        "The number of people whom one case infects, with that day's immunity and measures. "
        "Above 1, the epidemic grows."
    ),
    comparison.vaccination_by_age: N_(
        "This is a share of the people of each age at the start. It can be above 100 when "
        "protection ends and people are vaccinated again."
    ),
    comparison.deaths_against_burden: N_(
        "A scenario has a ring if no other one has both fewer deaths and a lower burden."
    ),
    comparison.burden_by_kind: BURDEN.meaning,
}
CHARTS: dict[str, Drawing] = by_name(
    board.board_tradeoff,
    board.board_demand,
    board.board_infections,
    calibration.fit_cases,
    calibration.fit_infections,
    calibration.fit_deaths,
    calibration.fit_total_deaths,
    calibration.fit_seroprevalence,
    calibration.fit_tests,
    comparison.hospital_demand,
    comparison.coming_deaths,
    group.group_outlook,
    inputs.age_pyramid,
    inputs.severity_by_age,
    inputs.observed_series,
    inputs.previewed_series,
    inputs.timeline,
    stretches.transmission,
    stretches.baseline_rows,
    stretches.severity,
    stretches.reporting,
    *(draw for topic in TOPICS.values() for draw in topic.charts),
)
CHARTS |= {f"fit_{name}": partial(calibration.fit_hospital, name) for name in HOSPITAL_SERIES}
CHARTS |= {f"contacts_{name}": partial(inputs.contacts, name) for name in inputs.SETTINGS}


def draw(name: str, study: Study) -> Figure:
    """A chart by its name, or a figure of an analysis as "fit_0": blank until it is run."""
    analysis, _sign, at = name.rpartition("_")
    if not (analysis in ANALYSES and at.isdecimal()):
        return CHARTS[name](study)
    section = study.section(analysis)
    return (
        section.figures[int(at)]
        if section and int(at) < len(section.figures)
        else Chart("", "", [])
    )
