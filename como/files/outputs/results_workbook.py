"""Results as a tidy workbook: one row for each scenario and day, or scenario and age."""

from collections.abc import Iterator, Sequence

import numpy as np
from openpyxl.worksheet.worksheet import Worksheet

from como.analysis.burden import BURDEN_PARTS
from como.analysis.costs import COST_KINDS, COST_SIDES
from como.analysis.knowledge import assumed_sentences, known_of
from como.analysis.observations import day_of, on_run_days
from como.analysis.outcome import BED_CARE, CARE, Outcome
from como.analysis.oxygen import NO_EFFECT_ON_DEATHS
from como.analysis.serology import survey_quantile
from como.analysis.summary import MEASURES, measures_of, summarise
from como.figures.calibration import reinfection_sentences
from como.files.outputs.provenance import provenance
from como.files.workbook.layout import RESULTS_LEGEND
from como.files.writing.sheets import add_sheet, new_workbook, workbook_bytes
from como.i18n import N_, _, format_currency, speaking_of
from como.project import Project
from como.project.ages import AGE_LABELS

DAILY = {
    "predicted_reported": N_("Cases reported that day."),
    "predicted_reported_and_unreported": N_("Infections that end their incubation that day."),
    "normal_bed_occupancy": N_("Ward beds occupied."),
    "icu_bed_occupancy": N_("Intensive care beds occupied without a ventilator."),
    "icu_ventilator_occupancy": N_("Ventilators in use."),
    "normal_bed_requirement": N_("People who need a ward bed."),
    "icu_bed_requirement": N_("People who need intensive care without a ventilator."),
    "icu_ventilator_requirement": N_("People who need a ventilator."),
    "death_treated_hospital": N_("COVID-19 deaths so far on a ward."),
    "death_treated_icu": N_("COVID-19 deaths so far in intensive care."),
    "death_treated_ventilator": N_("COVID-19 deaths so far on a ventilator."),
    "death_untreated_hospital": N_("COVID-19 deaths so far outside hospital."),
    "death_untreated_icu": N_("COVID-19 deaths so far while waiting for intensive care."),
    "death_untreated_ventilator": N_("COVID-19 deaths so far while waiting for a ventilator."),
    "death_deaths_from_covid": N_("Deaths so far that COVID-19 caused."),
    "death_deaths_with_covid": N_("Deaths so far from other causes during an infection."),
    "death_cum_mortality": N_("Deaths so far that are reported as COVID-19."),
    "death_natural_exposed": N_("Deaths so far from other causes, during or after an infection."),
    "death_natural_non_exposed": N_("Deaths so far from other causes, among people not infected."),
    "doses": N_("People vaccinated so far, at one dose each."),
    "second_doses": N_("Further doses so far, from Second Doses rows."),
    "rt": N_("New infections, divided by those of one infectious period earlier."),
    **COST_KINDS,
    "cost_total": N_("All costs"),
    "admissions": N_("People admitted to hospital that day."),
    "r_effective": N_("People whom one case infects, with that day's immunity and measures."),
    **BURDEN_PARTS,
    "burden": MEASURES["burden"].meaning,
    **COST_SIDES,
}
BY_AGE = {
    "infections_by_age": N_("Infections over the whole run."),
    "reported_cases_by_age": N_("Reported cases over the whole run."),
    "deaths_by_age": N_("Deaths from and with COVID-19 over the whole run."),
    "reported_deaths_by_age": N_("Reported deaths over the whole run."),
    "doses_by_age": N_("People vaccinated over the whole run."),
    "covid_deaths_by_age": N_("Deaths that COVID-19 caused over the whole run."),
}
SUMMARY_HEADER = (
    "scenario",
    "measure",
    "value",
    "low",
    "high",
    "date",
    "difference",
    "difference_low",
    "difference_high",
    "chance_exceeded",
    "chance_lower",
)
_QUANTILES = (5, 25, 50, 75, 95)
Rows = Iterator[Sequence[object]]


def results_workbook(project: Project, outcomes: Sequence[Outcome], reference: int = 0) -> bytes:
    book = new_workbook()
    with speaking_of(project.disease):
        legend = list(_legend(project, outcomes[0]))
        summary = list(summary_rows(project, outcomes, outcomes[reference]))
    edges = ("", "_low", "_high") if outcomes[0].runs > 1 else ("",)
    add_sheet(book, RESULTS_LEGEND, [_("Sheet"), _("Column"), _("Meaning")], legend, [18, 38, 180])
    sheet = add_sheet(book, "Summary", SUMMARY_HEADER, summary, [26, 42, *[18] * 9])
    _show_few_digits(sheet)
    daily = ["scenario", "date", *(name + edge for name in DAILY for edge in edges), *CARE]
    daily += ["oxygen_demand" + edge for edge in edges]
    add_sheet(book, "Daily", daily, _daily(project, outcomes), [26, *_widths(daily[1:])])
    by_age = ["scenario", "age", "people", *(name + edge for name in BY_AGE for edge in edges)]
    add_sheet(book, "By age", by_age, _by_age(project, outcomes), [26, *_widths(by_age[1:])])
    serology = ["scenario", "date", "expected", *(f"q{each:02}" for each in _QUANTILES), "observed"]
    add_sheet(book, "Seroprevalence", serology, _serology(project, outcomes), [26, *[12] * 8])
    return workbook_bytes(book)


def _widths(header: Sequence[str]) -> list[int]:
    """A name has no spaces to wrap at, and some differ only in their last letters."""
    return [max(12, len(name) + 4) for name in header]


def _show_few_digits(sheet: Worksheet) -> None:
    """The cells keep every digit."""
    for row in sheet.iter_rows(min_row=2):
        for cell in row:
            if cell.data_type == "n" and cell.value is not None:
                value = float(str(cell.value))
                cell.number_format = "#,##0" if abs(value) >= 10 or value.is_integer() else "0.00"


def _legend(project: Project, outcome: Outcome) -> Rows:
    yield from ([None, label, value] for label, value in provenance(project, outcome))
    caveats = (*assumed_sentences(project), *reinfection_sentences(project))
    yield from ([None, _("Caveat"), each] for each in caveats)
    if not known_of(project).cases:
        yield [None, _("Caveat"), _("The reported cases rest on assumptions alone.")]
    measures = measures_of(project).values()
    yield from (["Summary", each.heading(project), _(each.meaning)] for each in measures)
    yield [
        "Summary",
        "value",
        _("This counts the whole run. The screen may count only the days after the last report."),
    ]
    yield [
        "Summary",
        "difference",
        _("The difference from the reference scenario. The reference's own cells are blank."),
    ]
    yield [
        "Summary",
        "chance_exceeded",
        _("The share of runs with at least one day over capacity."),
    ]
    yield ["Summary", "chance_lower", _("The share of runs in which it is below the reference.")]
    for name, meaning in DAILY.items():
        money = _("{kind}, so far, in {currency}.").format(
            kind=_(meaning), currency=format_currency(project.currency)
        )
        so_far = (
            _("{kind}, so far.").format(kind=_(meaning)) if name in BURDEN_PARTS else _(meaning)
        )
        yield ["Daily", name, money if name.startswith("cost_") else so_far]
    yield from (["Daily", name, _("Capacity on that day.")] for name in BED_CARE)
    yield ["Daily", "oxygen", _("The supply of oxygen, in m³ a day. Blank if it is not known.")]
    needed = _("The oxygen that patients need, in m³ a day.")
    yield ["Daily", "oxygen_demand", f"{needed} {_(NO_EFFECT_ON_DEATHS)}"]
    yield from (["By age", name, _(meaning)] for name, meaning in BY_AGE.items())
    yield [
        "Seroprevalence",
        "expected",
        _("The percentage that would test positive, false results included."),
    ]
    yield [
        "Seroprevalence",
        "q05 … q95",
        _("Percentiles of what a survey of the project's size would find around that."),
    ]
    yield [
        None,
        "low, high",
        _("The edges of the uncertainty band. The main column is the project's own run."),
    ]


def summary_rows(project: Project, outcomes: Sequence[Outcome], reference: Outcome) -> Rows:
    for outcome, entries in zip(outcomes, summarise(project, outcomes, reference), strict=True):
        for total, (level, difference, on, chance, chance_lower) in entries.items():
            change = (
                (difference.value, *(difference.interval or (None, None)))
                if difference
                else (None,) * 3
            )
            yield [
                outcome.name,
                MEASURES[total].heading(project),
                level.value,
                *(level.interval or (None, None)),
                on,
                *change,
                chance,
                chance_lower,
            ]


def _daily(project: Project, outcomes: Sequence[Outcome]) -> Rows:
    for each in outcomes:
        columns = [
            column for name in DAILY for column in (each.series[name], *each.bands.get(name, ()))
        ]
        columns += [np.where(np.isinf(most), np.nan, most) for most in each.capacity.values()]
        columns += [each.series["oxygen_demand"], *each.bands.get("oxygen_demand", ())]
        for day, row in enumerate(np.column_stack(columns).round(4).tolist()):
            yield [each.name, day_of(project, day), *row]


def _by_age(project: Project, outcomes: Sequence[Outcome]) -> Rows:
    for each in outcomes:
        columns = [
            column
            for name in BY_AGE
            for column in (each.own.totals[name][0], *(each.spread(each.totals[name]) or ()))
        ]
        table = np.column_stack([project.population.people, *columns]).round(4).tolist()
        yield from ([each.name, age, *row] for age, row in zip(AGE_LABELS, table, strict=True))


def _serology(project: Project, outcomes: Sequence[Outcome]) -> Rows:
    observed = on_run_days(project, "seroprevalence")
    for each in outcomes:
        expected = each.series["seroprevalence"]
        quantiles = [survey_quantile(expected, project.parameters, level) for level in _QUANTILES]
        for day, row in enumerate(
            np.column_stack([expected, *quantiles, observed]).round(4).tolist()
        ):
            yield [each.name, day_of(project, day), *row]
