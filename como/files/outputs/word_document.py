"""The full Word document: the brief, and then annexes with the evidence and every input."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from como.analysis.calibration.coming import coming_sentences
from como.analysis.costs import COST_SIDES
from como.analysis.forecast import outlook
from como.analysis.future import has_future
from como.analysis.knowledge import assumed_sentences, known_of, leading_series
from como.analysis.notices import all_notices
from como.analysis.outcome import CARE
from como.analysis.oxygen import NO_EFFECT_ON_DEATHS
from como.analysis.summary import (
    BURDEN,
    MEASURES,
    OUTCOMES,
    Measure,
    entry,
    measures_of,
    unpriced_between,
)
from como.catalogue import ANALYSES, COST_EFFECTIVENESS, OUTLOOK, WORKSHOP, part
from como.countries import all_countries
from como.figures.brief import with_given_outlook
from como.figures.calibration import reinfection_sentences
from como.figures.caveats import about_toll
from como.figures.chart import Chart, Figure
from como.figures.charts import CHARTS
from como.figures.futures import other_future_sentences
from como.figures.policies import in_force_sentence, scenario_in_words, vaccine_in_words
from como.figures.presenter import in_full
from como.figures.respite import weeks_bought_meaning
from como.figures.sections import Section, TextTable
from como.figures.sentences import (
    LIMITS,
    fit_sentences,
    icu_sentences,
    scope_sentence,
    trust_sentences,
)
from como.figures.study import Study
from como.figures.verdict import Verdict
from como.figures.view import View
from como.files.outputs.provenance import provenance
from como.files.outputs.word_brief import document_with_brief
from como.i18n import N_, _, format_date, format_number, format_value, quoted, speaking_of, verbatim
from como.model.placeholders import BEDS, prices_in_use
from como.model.reproduction import basic_reproduction_number
from como.model.simulation import with_future
from como.project import Project, Scenario
from como.project.ages import AGE_LABELS, describe_ages
from como.project.interventions import INTERVENTIONS
from como.project.parameters import GROUPS, PARAMETERS
from como.project.places import FIELD_LABELS
from como.project.reports import by_date
from como.project.series import HOSPITAL_SERIES
from como.project.stretches import CURVES

_FEW_RUNS = 40  # For an outlook that nobody has run. The download waits for them.
_RESPONSE = N_(
    "When people keep responding, transmission falls as infections rise, and rises as they fall. "
    "This path is worked out once, with the measures of the last report, and every scenario gets "
    "it."
)


def document_bytes(study: Study) -> bytes:
    with speaking_of(study.project.disease):
        return _document(study)


def _document(study: Study) -> bytes:
    study = with_given_outlook(replace(study, view=View()))
    project = study.project
    if project.observed and has_future(project) and OUTLOOK.key not in study.findings:
        study = replace(
            study, findings={**study.findings, OUTLOOK.key: outlook(project, runs=_FEW_RUNS)}
        )
    document = document_with_brief(study)
    document.start_section()
    document.paragraph(_("Annexes"), "Title")

    # Those who took part in a workshop look for its debrief first.
    debrief = study.section(WORKSHOP.key)
    leading = (debrief, study.section(OUTLOOK.key))
    analyses = [
        each for each in analysis_sections(study) if not any(each is one for one in leading)
    ]
    for section in filter(None, (*leading, *_setting(study), *_results(study.at_stake), *analyses)):
        document.section(in_full(study, section))
    document.heading(_("Caveats"))
    notices = (
        f"{each.place}: {each.cause}"
        for each in all_notices(project)
        if each.fix not in ("confirm", "copy_variants")  # The sentences on trust tell these.
    )
    document.bullets(dict.fromkeys([*trust_sentences(study), *map(_, LIMITS), *notices]))
    document.section(_inputs(project), new_page=True)
    method = TextTable(
        "", [_("Setting"), _("Value")], provenance(project, study.outcome(0)), words=True
    )
    credit = verbatim(
        "The model is the work of the COVID-19 Modelling Consortium (CoMo "
        "Consortium). This dashboard is an independent implementation. The "
        "Consortium did not write it and has not endorsed it."
    )
    document.section(Section(_("How these figures were made"), tables=[method], method=[credit]))
    return document.to_bytes()


def analysis_sections(study: Study) -> list[Section]:
    """Those that have something to say. Cost-effectiveness comes first, after the costs."""
    wanted = [each for each in ANALYSES.values() if part(each.presenter).in_document(study)]
    wanted.sort(key=lambda each: each is not COST_EFFECTIVENESS)
    return list(filter(None, (study.section(each.key) for each in wanted)))


def _charts(study: Study, *names: str) -> list[Figure]:
    """Without those that are blank, since the project cannot know them."""
    drawn = (CHARTS[name](study) for name in dict.fromkeys(names))
    return [each for each in drawn if not isinstance(each, Chart) or each.series]


def _setting(study: Study) -> Iterator[Section]:
    project = study.project
    r0 = _("With no measures and no immunity, one case infects {r0} others (R0).").format(
        r0=format_number(basic_reproduction_number(project), 2)
    )
    others = ("seroprevalence", *HOSPITAL_SERIES)
    also_reported = [f"fit_{name}" for name in others if by_date(project.observed, name)]
    leading = [f"fit_{name}" for name in leading_series(project)]
    curves = ["severity", "reporting"] if project.stretches else []
    if curves and not has_future(project):  # Otherwise it is shown with the future.
        curves.insert(0, "transmission")
    yield Section(
        _("The fit"),
        [*fit_sentences(study), r0],
        _charts(study, *leading, "fit_total_deaths", *also_reported, *curves),
    )
    if other := study.other_future:
        whole, is_in_the_fit = (
            study.with_view(period="whole"),
            study.calibration_period[1] == project.end,
        )
        shown = ("transmission",) if is_in_the_fit else ("transmission", *leading)
        yield Section(
            _("The future that is assumed"),
            coming_sentences(project, study.baseline, other.baseline),
            _charts(whole, *shown),
            method=[
                _(_RESPONSE),
                _("The dashed line is the other future."),
                weeks_bought_meaning(),
            ],
        )
    timelines = [CHARTS["timeline"](study.with_view(scenario=index)) for index in study.shown]
    yield Section(
        _("Scenarios"),
        [
            *filter(None, [in_force_sentence(project)]),
            *(
                f"{quoted(each.name)}: {words}"
                for each in project.scenarios
                if (words := scenario_in_words(project, each))
            ),
            *([vaccine_in_words(project)] if any(o.total("doses") for o in study.outcomes) else []),
            _("Darker means a higher value. Every row is listed under Inputs."),
        ],
        timelines,
    )


def _results(study: Study) -> Iterator[Section]:
    """`study` counts the days that the brief counts, so that a total has one value."""
    project = study.project

    def table(*totals: str) -> list[TextTable]:
        measures = {total: each for total, each in OUTCOMES.items() if total not in MEASURES}
        measures |= measures_of(project)
        return [_summary(study, [measures[total] for total in totals if total in measures])]

    scope = [scope_sentence(study, study.outcome(0), study.counted_from)]
    known = known_of(project)
    caveats = {known.toll: list(_caveats_by_scenario(study))}
    yield Section(
        _("Cases"),
        [*caveats.get("cases", ()), *reinfection_sentences(project)],
        _charts(study, "reported_cases", "infections"),
        table(
            "infections",
            "percent_infected",
            "reported_cases",
            "percent_reported",
            "peak_infections",
        ),
        scope,
    )
    yield Section(
        _("Deaths"),
        caveats.get("deaths", assumed_sentences(project)),
        _charts(study, "reported_deaths", "deaths_by_place", "deaths_by_age"),
        table(
            "covid_deaths", "death_cum_mortality", "death_deaths_with_covid", "deaths_from_and_with"
        ),
        scope,
    )
    care = [
        *table(*(f"peak_{name}" for name in CARE), "admissions"),
        *table(*(f"days_over_{name}" for name in CARE)),
    ]
    if known.hospitals:
        told = [*caveats.get("admissions", ()), *icu_sentences(project), _(NO_EFFECT_ON_DEATHS)]
        charts = _charts(study, *["admissions"] * project.is_seasonal, *CARE)
        yield Section(_("Hospital demand"), told, charts, care, scope, BEDS)
    if any(each.total(BURDEN.total) for each in study.outcomes):
        yield Section(
            _("Burden of restrictions"),
            [_(BURDEN.meaning)],
            _charts(study, "deaths_against_burden", "burden_by_kind"),
            table("burden", "burden_school"),
            scope,
        )
    yield Section(
        _("Costs"),
        (),
        _charts(study, "costs_over_time", "costs_by_kind"),
        table(*COST_SIDES, "cost_total"),
        scope,
        prices_in_use(project),
    )


def _caveats_by_scenario(study: Study) -> Iterator[str]:
    verdict = Verdict(study)
    for option in verdict.others:
        if told := " ".join(about_toll(verdict.study, option, verdict.reference)):
            yield told if quoted(option.name) in told else f"{quoted(option.name)}: {told}"
    yield from other_future_sentences(study)


def _summary(study: Study, measures: Sequence[Measure]) -> TextTable:
    project, rows = study.project, []
    baseline, *others = map(study.counted, range(len(project.scenarios)))
    for outcome in (baseline, *others):
        shown = [entry(project, outcome, baseline, each.total).show(each) for each in measures]
        rows.append(
            [outcome.name, *(f"{value}\n{details}".strip() for value, details, _change in shown)]
        )
        if outcome is not baseline:
            unpriced = unpriced_between(project, outcome, baseline)
            changes = (
                _("No price") if each.is_money and unpriced else change
                for each, (*_level, change) in zip(measures, shown, strict=True)
            )
            rows.append(["    " + _("against the baseline"), *changes])
    return TextTable("", [_("Scenario"), *(each.heading(project) for each in measures)], rows)


def _inputs(project: Project) -> Section:
    contacts = (
        _("Own table")
        if project.contacts
        else all_countries()[project.contact_country].lender.label
    )
    sentences = [*project.notes.splitlines(), _("Contact patterns") + f": {contacts}."]
    parameters = [
        TextTable(
            _(title),
            [_("Parameter"), _("Workbook key"), _("Value"), _("Default"), _("Unit")],
            [
                [
                    _(each.label),
                    each.key,
                    format_value(getattr(project.parameters, name)),
                    format_value(each.default),
                    each.unit.label_in(project.currency),
                ]
                for name, each in PARAMETERS.items()
                if each.group == group
            ],
            words=True,
        )
        for group, title in GROUPS.items()
    ]
    columns = dict(project.population) | dict(project.severity)
    if project.vaccine_efficacy_by_age:
        columns["vaccine_efficacy_by_age"] = project.vaccine_efficacy_by_age
    by_age = TextTable(
        _("By age"),
        [_("Age"), *(_(FIELD_LABELS[name]) for name in columns)],
        [
            [
                age,
                *(f"{value:.3e}" if 0 < value < 0.01 else format_value(value) for value in values),
            ]
            for age, *values in zip(AGE_LABELS, *columns.values(), strict=True)
        ],
    )
    over_time = [_stretches(with_future(project))] if project.stretches else []
    tables = [*parameters, by_age, *over_time, *map(_rows, project.scenarios)]
    return Section(_("Inputs"), sentences, tables=tables)


def _stretches(project: Project) -> TextTable:
    rows = [
        [
            format_date(each.start),
            *(
                ""
                if (value := getattr(each, name)) is None
                else curve.unit.show(float(f"{value:.6g}"))
                for name, curve in CURVES.items()
            ),
        ]
        for each in project.stretches
    ]
    header = [_("From"), *(_(curve.label) for curve in CURVES.values())]
    header[1] += " (× R0)"
    return TextTable(_(FIELD_LABELS["stretches"]), header, rows)


def _rows(scenario: Scenario) -> TextTable:
    title = _("Rows of “{name}”").format(name=scenario.name)
    if until := scenario.follows_baseline_until:
        title += " " + _("(same as the baseline until {day})").format(day=format_date(until))
    if scenario.keeps_baseline_rows:
        title += " " + _("(the baseline's other rows act too)")
    has_triggers = any(row.trigger for row in scenario.rows)
    rows = [
        [
            _(kind.label),
            format_date(row.start),
            format_date(row.end),
            kind.unit.show(row.value),
            describe_ages(row.ages),
            *([row.trigger.describe() if row.trigger else ""] if has_triggers else []),
        ]
        for row in scenario.rows
        for kind in [INTERVENTIONS[row.intervention]]
    ]
    header = [_("Intervention"), _("Start"), _("End"), _("Value"), _("Ages")]
    header += [_("Trigger")] * has_triggers
    return TextTable(title, header, rows or [[_("None"), "", "", "", ""]], words=True)
