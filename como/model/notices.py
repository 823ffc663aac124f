"""Notices: input that runs, but perhaps not as its author meant."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import pairwise, permutations

import numpy as np

from como.countries import all_countries
from como.i18n import (
    _,
    format_date,
    format_list,
    format_number,
    format_period,
    format_value,
    wording,
)
from como.model.coefficients import highest_lethality
from como.model.place import unmatched_sentence
from como.model.spans import Span, spans_of
from como.model.vaccination_rows import outlasting_sentence, outlasts_campaign, too_fast_sentence
from como.problems import Path, Problem
from como.project import Observation, Project, Row, Severity
from como.project.ages import ALL_AGES, describe_ages
from como.project.editions import Quirk, Quirks, quirks_of
from como.project.interventions import INTERVENTIONS, Origin
from como.project.parameters import PARAMETERS
from como.project.places import ProblemList
from como.project.remembering import remembered
from como.project.reports import reports_of
from como.project.units import Unit

_FEW_FOR_EACH_ARRIVAL = 20  # People in an age group.


def find_notices(project: Project) -> list[Problem]:
    found = ProblemList("notice", [each.name for each in project.scenarios])
    quirks = quirks_of(project.edition)
    _unusual_parameters(project, found)
    _replaced_by_stretches(project, found)
    _wave_outside_run(project, found)
    _swapped_severity(project, found)
    _arrivals_in_a_tiny_group(project, quirks, found)
    _country_and_data(project, found)
    spans = [spans_of(project, scenario, quirks) for scenario in project.scenarios]
    variants = [_variants(each) for each in spans]
    for index, own in enumerate(spans):
        _rows(project, index, own, quirks, found)
        _outdone_hygiene(project, index, own, found)
        if variants[index] != variants[0]:
            cause = _(
                "Its variant rows differ from the baseline's, so the difference between the two "
                "is not due to policy alone."
            )
            remedy = _("To compare policies, give both the same variant rows.")
            found.add(("scenarios", index), cause, remedy, fix="copy_variants")
    return found.problems


def with_another_past(project: Project) -> list[int]:
    """The scenarios that differ from the baseline on days that it was calibrated to."""
    if project.calibrated_until is None:
        return []
    last, quirks = (project.calibrated_until - project.start).days, quirks_of(project.edition)
    pasts = [
        unbroken(span._replace(last=min(span.last, last)) for span in spans if span.first <= last)
        for spans in (spans_of(project, each, quirks) for each in project.scenarios)
    ]
    return [index for index, past in enumerate(pasts) if past != pasts[0]]


def variants_differ(project: Project) -> bool:
    quirks = quirks_of(project.edition)
    return (
        len({tuple(_variants(spans_of(project, each, quirks))) for each in project.scenarios}) > 1
    )


def _unusual_parameters(project: Project, found: ProblemList) -> None:
    for name, value in project.parameters:
        parameter = PARAMETERS[name]
        low, high = parameter.usual
        if not parameter.any_size and not low <= value <= high:
            show = parameter.unit.show
            cause = _("{value} is outside the usual range of {low} to {high}.").format(
                value=show(value), low=show(low), high=show(high)
            )
            found.add(("parameters", name), cause, _("It is used as given."))
    scale = project.parameters.hospitalisation_scale
    scale *= max((each.severity for each in project.stretches), default=1)
    percentages = zip(ALL_AGES, project.severity.hospitalisation, strict=True)
    if capped := [group for group, percent in percentages if percent * scale > 100]:
        cause = _("More than 100% of infections would need a hospital at ages {ages}.")
        path = ("parameters", "hospitalisation_scale")
        found.add(path, cause.format(ages=describe_ages(capped)), _("100% is used there."))


def _replaced_by_stretches(project: Project, found: ProblemList) -> None:
    if any(each.death_reporting is not None for each in project.stretches):
        changed: list[Path] = [
            ("parameters", name)
            for name, value in project.parameters
            if name.startswith("reported_deaths_") and value != PARAMETERS[name].default
        ]
        if changed:
            cause = _("This does nothing while a stretch has its own share of deaths reported.")
            found.add(changed, cause, _("Change that share on the Calibrate page."))


def _wave_outside_run(project: Project, found: ProblemList) -> None:
    if project.next_wave and project.next_wave.start >= project.end:
        cause = _("The dates are outside the run ({run}).")
        run = format_period(project.start, project.end)
        found.add(("next_wave", "start"), cause.format(run=run), _("Check them."))


def _swapped_severity(project: Project, found: ProblemList) -> None:
    given, usual = project.severity, Severity()
    swapped = (*given.hospitalisation, *given.relative_fatality)
    if np.allclose(swapped, (*usual.relative_fatality, *usual.hospitalisation)):
        cause = _(
            "The two columns are swapped, as in the v17 template of December 2020 to March 2021. "
            "They are used as typed."
        )
        remedy = _("Swap them back, unless you want the figures that the template gave.")
        found.add(("severity",), cause, remedy, fix="swap_severity")


def _arrivals_in_a_tiny_group(project: Project, quirks: Quirks, found: ProblemList) -> None:
    """Its force of infection has arrivals ÷ people, so no other input can match the reports."""
    arriving, smallest = project.parameters.daily_imports, min(project.population.people)
    if Quirk.IMPORTS_PER_AGE_GROUP in quirks and 0 < smallest < _FEW_FOR_EACH_ARRIVAL * arriving:
        cause = _(
            "This edition adds all the infectious arrivals to each age group, and the smallest "
            "group has only {smallest}. That greatly increases infections."
        ).format(smallest=Unit.PEOPLE.show(smallest))
        remedy = _("Give real numbers for the oldest ages, or use the corrected edition.")
        found.add(("population",), cause, remedy)


def _country_and_data(project: Project, found: ProblemList) -> None:
    country = all_countries()[project.contact_country]
    if project.contacts is None and country.contacts_from != country.code:
        cause = _(
            "{country} has no published contact patterns and borrows those of {lender}."
        ).format(country=country.label, lender=country.lender.label)
        found.add(("contact_country",), cause, _("Choose another country if it is more similar."))
    if sentence := unmatched_sentence(project):
        found.add(("population",), sentence, _("Give the number of people who live there."))
    found.problems += _doubtful_reports(project.observed, wording())
    if project.observed and not any(
        project.start <= each.day <= project.end for each in project.observed
    ):
        days = [each.day for each in project.observed]
        cause = _("The reports ({reports}) are all outside the run ({run}).").format(
            reports=format_period(min(days), max(days)),
            run=format_period(project.start, project.end),
        )
        found.add(("observed",), cause, _("Move the run's dates to calibrate against them."))


@remembered
def _doubtful_reports(observed: Sequence[Observation], _wording: object) -> list[Problem]:
    found = ProblemList("notice", ())
    corrections: list[Path] = [
        ("observed", index)
        for index, each in enumerate(observed)
        if min(each.cases or 0, each.deaths or 0, each.tests or 0) < 0
    ]
    if corrections:
        cause = _("A count is negative, as when an earlier report is corrected.")
        found.add(corrections, cause, _("It is kept as given."))
    counted = reports_of(observed, "cases")
    spacing = {
        ((later.last - earlier.last).days, later.days) for earlier, later in pairwise(counted)
    }
    if spacing == {(7, 1)}:
        cause = _(
            "Cases are reported every seventh day, and each count is taken as that day's alone."
        )
        remedy = _(
            "If they are weekly totals, say that counts cover the days since the last report."
        )
        found.add(("observed",), cause, remedy, fix="weekly_totals")
    return found.problems


def unbroken(spans: Iterable[Span]) -> list[Span]:
    """What acts when, however it is cut into rows."""
    joined: list[Span] = []
    unnumbered = (span._replace(row=None) for span in spans)
    for span in sorted(unnumbered, key=lambda each: (each.intervention, each.ages, each.first)):
        if joined and joined[-1] == span._replace(first=joined[-1].first, last=span.first - 1):
            span = span._replace(first=joined.pop().first)
        joined.append(span)
    return joined


def _variants(spans: list[Span]) -> list[Span]:
    return unbroken(s for s in spans if INTERVENTIONS[s.intervention].origin is Origin.VARIANT)


def _rows(
    project: Project, index: int, spans: list[Span], quirks: Quirks, found: ProblemList
) -> None:
    scenario = project.scenarios[index]
    span_of_row = {span.row: span for span in spans}
    isolating = {
        day
        for span in spans
        if span.intervention == "self_isolation"
        for day in range(span.first, span.last + 1)
    }
    alike: dict[tuple[str, str], list[Path]] = defaultdict(list)
    for number, row in enumerate(scenario.rows):
        span = span_of_row.get(number)
        if outlasts_campaign(project, row):
            remedy = _("End the row on that day, unless this is what you meant.")
            path = ("scenarios", index, "rows", number)
            found.add(path, outlasting_sentence(project, row), remedy, fix="end_campaigns")
        if row.policy and row.start > project.end:
            continue  # Its card says where the run ends.
        if row.end < project.start or row.start > project.end:
            cause = _("The dates are outside the run ({run}).")
            words = (cause.format(run=format_period(project.start, project.end)), _("Check them."))
        elif scenario.follows_baseline_until and row.end <= scenario.follows_baseline_until:
            cause = _(
                "This row has no effect. It ends before the scenario stops following the baseline."
            )
            words = (
                cause,
                _(
                    "Move the row to later dates, or choose an earlier date in “Same as baseline "
                    "until”."
                ),
            )
        else:
            words = _surprise(project, row, span, isolating, quirks)
        if words[0]:
            alike[words].append(("scenarios", index, "rows", number))
    for words, paths in alike.items():
        found.add(paths, *words)


def _outdone_hygiene(project: Project, index: int, spans: list[Span], found: ProblemList) -> None:
    """The model counts only the stronger of masks and handwashing."""
    values = project.parameters
    efficacy = {"masks": values.mask_efficacy, "handwashing": values.handwashing_efficacy}
    spans = [span for span in spans if span.intervention in efficacy and not span.is_armed]
    effect = {name: np.zeros(project.last_day + 1) for name in efficacy}
    for span in spans:
        effect[span.intervention][span.first : span.last + 1] = (
            span.value * efficacy[span.intervention]
        )
    for name, other in permutations(efficacy):
        # Where the two are equal, one notice is enough.
        is_hidden = (np.less_equal if name == "masks" else np.less)(effect[name], effect[other])
        is_hidden &= effect[name] > 0
        if not is_hidden.any():
            continue
        hidden: list[Path] = [
            ("scenarios", index, "rows", span.row)
            for span in spans
            if span.intervention == name and span.row is not None
            if is_hidden[span.first : span.last + 1].all()
        ]
        if hidden:
            cause = _("{name} does nothing here, because {other} protects as much or more.").format(
                name=_(INTERVENTIONS[name].label), other=_(INTERVENTIONS[other].label)
            )
            found.add(hidden, cause, _("The model counts only the stronger of the two."))


def _surprise(
    project: Project, row: Row, span: Span | None, isolating: set[int], quirks: Quirks
) -> tuple[str, str]:
    """The cause and remedy, if a row within the run does not do what it seems to."""
    kind = INTERVENTIONS[row.intervention]
    name = _(kind.label)
    if span is None:
        cause = _("{name} does nothing, because this edition drops a row's last day.")
        return cause.format(name=name), _("End it a day later, or use the corrected edition.")
    if not span.ages:
        cause = _(
            "{name} does nothing, because a row with blank age groups applies to nobody in this "
            "edition."
        )
        return cause.format(name=name), _("Choose its ages, or use the corrected edition.")
    if row.intervention == "screening" and not isolating.issuperset(
        range(span.first, span.last + 1)
    ):
        cause = _("{name} does nothing on days without self-isolation.")
        return cause.format(name=name), _("Add self-isolation for the same dates.")
    if row.intervention == "partial_school_closure" and Quirk.PARTIAL_CLOSURE_START in quirks:
        begins = project.start + timedelta(days=span.first)
        if abs((begins - max(row.start, project.start)).days) > 1:
            cause = _("{name} begins on {day} in this edition, as a full closure does.")
            return cause.format(name=name, day=format_date(begins)), _("Use the corrected edition.")
    if row.ages and row.ages != ALL_AGES and not kind.by_age:
        by_age = format_list([_(each.label) for each in INTERVENTIONS.values() if each.by_age])
        cause = _("{name} acts on all ages, so its age groups are ignored.")
        return cause.format(name=name), _("Ages matter only for {names}.").format(names=by_age)
    if row.intervention == "dexamethasone" and not project.is_covid:
        cause = _(
            "Dexamethasone was tested against the coronavirus of 2020, not against this disease."
        )
        return cause, _("Set its effects under Calibrate, All parameters.")
    if row.intervention in ("vaccination", "doses") and not project.is_covid:
        cause = _(
            "The vaccine is assumed to prevent {percent}% of infections. Its other effects are "
            "those of 2021's coronavirus vaccines."
        )
        if project.is_seasonal:
            cause = _("The vaccine is assumed to prevent {percent}% of infections.")
        remedy = _("Set its effects under Calibrate, All parameters.")
        return cause.format(percent=format_value(project.parameters.vaccine_efficacy)), remedy
    if row.intervention == "lethality" and row.value > (cap := highest_lethality(project)):
        cause = _(
            "A lethality of {value} has the same effect as {cap}. At {cap}, the highest chance of "
            "dying is already 100%."
        ).format(value=format_value(row.value), cap=format_number(cap, 2))
        return cause, _("For a deadlier virus, raise Severity on the Calibrate page.")
    if row.intervention in ("vaccination", "breakthrough") and row.value > 100:
        return _("{name} is above 100%.").format(name=name), _(
            "The highest possible value is used."
        )
    if row.intervention == "vaccination" and not outlasts_campaign(project, row):
        remedy = _("To choose the doses a day, use “Add a policy” on the Scenarios page.")
        return too_fast_sentence(project, row), remedy
    if row.intervention == "back_to_normal" and row.value and not project.calibrated_days:
        cause = _("“Normal” is known only after a calibration.")
        return cause, _("Until then, this row does nothing.")
    return "", ""
