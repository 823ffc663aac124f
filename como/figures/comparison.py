"""Scenarios against each other."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from como.aliases import Array
from como.analysis.burden import BURDEN_PARTS
from como.analysis.costs import COST_PARTS, COST_SCOPES
from como.analysis.knowledge import known_of
from como.analysis.options import first_shortage
from como.analysis.outcome import AGE_BANDS, CARE, Outcome
from como.figures.calibration import dots, if_known, infections_title
from como.figures.chart import INK, PART_COLOURS, Chart, Series, scenario_colour, with_band_of
from como.figures.study import Study
from como.figures.tolls import toll_words
from como.figures.tradeoff import tradeoff_chart
from como.i18n import N_, _, format_currency, format_date, format_number
from como.project.ages import AGE_LABELS
from como.project.series import SERIES
from como.project.units import Unit

DEATHS_BY_PLACE = {
    "death_treated_hospital": N_("On a ward"),
    "death_treated_icu": N_("In intensive care"),
    "death_treated_ventilator": N_("On a ventilator"),
    "death_untreated_hospital": N_("Untreated: outside hospital"),
    "death_untreated_icu": N_("Untreated: no ICU bed"),
    "death_untreated_ventilator": N_("Untreated: no ventilator"),
}
DEATHS_BY_CAUSE = {
    "death_deaths_from_covid": N_("All deaths from COVID"),
    "death_natural_exposed": N_("Other causes, after infection"),
    "death_natural_non_exposed": N_("Other causes, never infected"),
}


def _arranged(
    study: Study, of_scenario: Callable[[int], Sequence[Series]], shared: Sequence[Series] = ()
) -> list[Series]:
    """Overlaid, or a panel for each scenario. `shared` is drawn behind, in every panel."""
    if not study.side_by_side:
        lowest = study.shown[0] if len(study.shown) > 1 else None
        own = ((index, series) for index in study.shown for series in of_scenario(index))
        return [
            *shared,
            *(replace(s, underneath=index == lowest and s.style == "line") for index, s in own),
        ]
    return [
        replace(series, panel=study.project.scenarios[index].name)
        for index in study.shown
        for series in (*shared, *of_scenario(index))
    ]


def _curves(
    study: Study, name: str, title: str, unit: str, shared: Sequence[Series] = (), decimals: int = 0
) -> Chart:
    series = _arranged(study, lambda index: [study.curve(index, name)], shared)
    return _over_time(study, Chart(title, unit, series, decimals=decimals))


def _over_time(study: Study, drawn: Chart) -> Chart:
    """The line of the last report is named only beside the reports."""
    marker = study.marker
    if marker and not any(series.style == "dots" for series in drawn.series):
        marker = marker._replace(label="")
    return replace(drawn, x_range=study.compared_period, marker=marker)


def _of_whole_run(study: Study, title: str) -> str:
    """For a chart of totals, where the summary beside it counts fewer days."""
    if study.counted_from == study.project.start:
        return title
    return _("{title} (whole run)").format(title=title)


def _bars(
    study: Study, labels: Sequence[str], over_runs: Callable[[Outcome], Array]
) -> list[Series]:
    def of_scenario(index: int) -> list[Series]:
        outcome = study.outcome(index)
        values, middle = over_runs(outcome), over_runs(outcome.own)[0]
        return [
            Series(
                outcome.name,
                labels,
                middle,
                scenario_colour(index),
                "bars",
                outcome.spread(values),
            )
        ]

    return _arranged(study, of_scenario)


def _parts(study: Study, parts: Mapping[str, str], title: str, unit: str) -> Chart:
    """Totals as bars when overlaid; side by side, each scenario's parts piled up over time."""
    labels = [_(label) for label in parts.values()]
    if not study.side_by_side:
        bars = _bars(
            study, labels, lambda each: np.column_stack([each.totals[name] for name in parts])
        )
        return Chart(_of_whole_run(study, title), unit, bars, horizontal=True)

    def layers(index: int) -> list[Series]:
        return [
            replace(study.curve(index, name, label, "area"), colour=colour, band=None)
            for name, label, colour in zip(parts, labels, PART_COLOURS, strict=False)
        ]

    return _over_time(study, Chart(title, unit, _arranged(study, layers), stacked=True))


def reported_cases(study: Study) -> Chart:
    observed = dots(study, study.reported["cases"])
    drawn = _curves(study, "predicted_reported", _("Reported cases"), _("cases a day"), observed)
    return if_known(study, "cases", drawn)


def infections(study: Study) -> Chart:
    title = infections_title(study.project)
    return _curves(study, "predicted_reported_and_unreported", title, _("infections a day"))


def total_deaths(study: Study) -> Chart:
    return _curves(
        study, "covid_deaths", _("Cumulative deaths from COVID"), _("deaths, reported or not")
    )


def deaths_by_place(study: Study) -> Chart:
    return _parts(
        study, DEATHS_BY_PLACE, _("Deaths by place of care"), _("deaths, reported or not")
    )


def reported_deaths(study: Study) -> Chart:
    observed = dots(study, study.reported["deaths"])
    drawn = _curves(
        study, "daily_reported_deaths", _("Reported deaths"), _("deaths a day"), observed, 1
    )
    return if_known(study, "deaths", drawn)


def deaths_by_cause(study: Study) -> Chart:
    return _parts(study, DEATHS_BY_CAUSE, _("Deaths from all causes"), _("deaths, reported or not"))


def deaths_by_age(study: Study) -> Chart:
    bars = _bars(study, AGE_LABELS, lambda outcome: outcome.totals["covid_deaths_by_age"])
    return Chart(
        _of_whole_run(study, _("Deaths from COVID, by age")),
        _("deaths, reported or not"),
        bars,
        _("age"),
    )


def fatality_by_age(study: Study) -> Chart:
    series = []
    for index in study.shown:
        for band, shade in zip(AGE_BANDS, (2, 1, 4, 3), strict=True):
            curve, ages = study.curve(index, f"fatality_{band}"), _("Ages {ages}").format(ages=band)
            if study.side_by_side:
                series.append(
                    replace(curve, label=ages, colour=PART_COLOURS[shade], panel=curve.label)
                )
            else:
                series.append(replace(curve, panel=ages))
    title = _("Reported deaths per 100 reported cases, by age")
    drawn = _over_time(study, Chart(title, _("% so far"), series, decimals=2))
    return if_known(study, "cases", if_known(study, "deaths", drawn))


def _care(study: Study, name: str, with_occupancy: bool = True) -> Chart:
    care, start = CARE[name], study.project.start
    beds = {index: study.outcome(index).capacity[name] for index in study.shown}
    first = beds[study.shown[0]]
    all_alike = all(np.array_equal(first, each) for each in beds.values())

    def of_scenario(index: int) -> list[Series]:
        scenario = study.project.scenarios[index].name
        series = [study.curve(index, care.demand)]
        if with_occupancy:
            label = _("{name}: occupied").format(name=scenario)
            series.append(
                replace(study.curve(index, care.occupancy, label, "dotted"), listed_under=scenario)
            )
        if not all_alike:
            label, colour = _("{name}: capacity").format(name=scenario), scenario_colour(index)
            series.append(Series(label, start, beds[index], colour, "limit", listed_under=scenario))
        return series

    level = all_alike and first.min() == first.max()
    label = _("Capacity ({beds})").format(beds=format_number(first[0])) if level else _("Capacity")
    shared = (
        [Series(label, start, first, INK, "limit")]
        if all_alike and np.isfinite(first).all()
        else []
    )
    title = _("{care}: demand, and beds occupied (dotted)").format(care=_(care.label))
    return _over_time(study, Chart(title, _("patients"), _arranged(study, of_scenario, shared)))


def ward_beds(study: Study) -> Chart:
    return _care(study, "ward_beds")


def icu_beds(study: Study) -> Chart:
    return _care(study, "icu_beds")


def ventilators(study: Study) -> Chart:
    return _care(study, "ventilators")


def _oxygen(study: Study) -> Chart:
    drawn = _care(study, "oxygen", with_occupancy=False)
    return replace(drawn, title=_("Oxygen demand"), unit=Unit.CUBIC_METRES_A_DAY.label)


def oxygen(study: Study) -> Chart:
    return _oxygen(study)


def admissions(study: Study) -> Chart:
    observed = dots(study, study.reported["admissions"])
    return _curves(study, "admissions", _("Hospital admissions"), _("people a day"), observed)


def hospital_demand(study: Study) -> Chart:
    care: str = study.view.care
    if care == "first":  # In the baseline, so that the chart stays the same as a slider moves.
        first_day = (study.at_stake.counted_from - study.project.start).days
        shortage = first_shortage(study.project, study.baseline, first_day)
        care = shortage.care if shortage else "ward_beds"
    if care == "oxygen":
        return _oxygen(study)
    drawn = _care(study, care, with_occupancy=False)
    return replace(drawn, title=_("Hospital demand"), unit=_(CARE[care].label))


def coming_deaths(study: Study) -> Chart:
    """The answer's one chart, which is of admissions or cases where deaths are not known. More
    bands than the reference's would hide the curves."""
    study = study.for_the_answer.at_stake.with_view(arrangement="overlaid")
    known, words = known_of(study.project), toll_words(study.project)
    title, unit = _(words.chart), _(SERIES[known.toll].unit)
    if (reference := study.outcome(study.reference)).bands:
        title = _(words.chart_with_range).format(name=reference.name)
    drawn = _curves(study, known.daily, title, unit, decimals=1)
    drawn = with_band_of(drawn, scenario_colour(study.reference))
    return replace(drawn, marker=study.marker)


def rt(study: Study) -> Chart:
    project = study.project
    steady = Series(_("Steady (1)"), project.start, np.ones(project.last_day + 1), INK, "limit")
    return _curves(study, "r_effective", _("Effective reproduction number"), _("Rt"), [steady], 2)


def _if_vaccinated(study: Study, drawn: Chart) -> Chart:
    if any(study.outcome(index).total("doses") for index in study.shown):
        return drawn
    return replace(drawn, series=[], empty=_("Nobody is vaccinated in these scenarios."))


def vaccination_by_age(study: Study) -> Chart:
    people = np.array(study.project.population.people)
    # Doses reach people who have aged into a group, so a handful of people would give nonsense.
    per_100 = 100 / np.where(people >= 100, people, np.nan)
    bars = _bars(study, AGE_LABELS, lambda outcome: outcome.totals["doses_by_age"] * per_100)
    title = _of_whole_run(study, _("Vaccination reached, by age"))
    return _if_vaccinated(
        study, Chart(title, _("vaccinations per 100 people"), bars, _("age"), decimals=1)
    )


def doses(study: Study) -> Chart:
    return _if_vaccinated(
        study, _curves(study, "doses", _("People vaccinated so far"), _("people"))
    )


def costs_over_time(study: Study) -> Chart:
    scope = study.view.cost_scope
    title = _("{costs} since {day}").format(
        costs=_(COST_SCOPES[scope]), day=format_date(study.project.start)
    )
    return _curves(study, scope, title, format_currency(study.project.currency))


def costs_by_kind(study: Study) -> Chart:
    return _parts(study, COST_PARTS, _("Costs by kind"), format_currency(study.project.currency))


def deaths_against_burden(study: Study) -> Chart:
    return tradeoff_chart({index: study.counted(index) for index in study.shown})


def burden_by_kind(study: Study) -> Chart:
    return _parts(study, BURDEN_PARTS, _("Burden of restrictions, by kind"), _("days"))
