"""Errors: values that the equations cannot take."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from como.countries import all_countries
from como.i18n import _, format_date, format_period, format_value, wording
from como.problems import Path, Problem, use_one_of
from como.project import limits
from como.project.ages import ALL_AGES, FIRST_EXPOSED_GROUP
from como.project.fields import ProjectFields
from como.project.future import WAVE_VALUES
from como.project.interventions import INTERVENTIONS
from como.project.names import name_key
from como.project.parameters import PARAMETERS
from como.project.parts import Observation, Row
from como.project.places import ProblemList
from como.project.remembering import remembered
from como.project.series import COUNTED, OBSERVED_SERIES, OCCUPANCY, SERIES_LABELS
from como.project.stretches import CURVES, LEAST_DEATH_REPORTING
from como.project.triggers import Trigger
from como.project.units import Unit

# A relative risk above 100% is fine until it lifts one of these probabilities above 100%.
_RISKS_AND_PROBABILITIES = {
    "dexamethasone_oxygen": ("fatality_ward_oxygen", "fatality_icu_oxygen"),
    "dexamethasone_no_oxygen": ("fatality_no_icu_oxygen",),
    "dexamethasone_ventilator": ("fatality_ventilator",),
    "dexamethasone_no_ventilator": ("fatality_no_ventilator",),
    "dexamethasone_ventilation": ("needs_ventilator",),
}


def find_errors(project: ProjectFields) -> list[Problem]:
    found = ProblemList("error", [each.name for each in project.scenarios])
    _check_period(project, found)
    for name, parameter in PARAMETERS.items():
        value = getattr(project.parameters, name)
        _check_range(found, ("parameters", name), value, parameter.allowed, parameter.unit)
    _check_age_tables(project, found)
    if not found.problems:
        _check_first_exposed(project, found)
        _check_relative_risks(project, found)
    _check_contacts(project, found)
    for field in ("name", "notes"):
        if len(getattr(project, field)) > limits.LONGEST_NOTES:
            cause = _("The text is longer than {most} characters.")
            found.add(
                (field,),
                cause.format(most=format_value(limits.LONGEST_NOTES)),
                _("Make it shorter."),
            )
    _check_scenarios(project, found)
    found.problems += _errors_in_observed(project.observed, wording())
    _check_left_out(project, found)
    _check_death_reporting(project, found)
    _check_stretches(project, found)
    _check_next_wave(project, found)
    for at, each in enumerate(project.outlooks):
        _check_date(found, ("outlooks", at), each.last_report)
    return found.problems


def _check_range(
    found: ProblemList, path: Path, value: float, allowed: tuple[float, float], unit: Unit
) -> None:
    if allowed[0] <= value <= allowed[1] and abs(value) <= limits.LARGEST_NUMBER:
        return
    low, high = max(allowed[0], -limits.LARGEST_NUMBER), min(allowed[1], limits.LARGEST_NUMBER)
    if value < low:
        cause, remedy, limit = _("{value} is too low."), _("Use {limit} or more."), low
    else:
        cause, remedy, limit = _("{value} is too high."), _("Use {limit} or less."), high
    found.add(path, cause.format(value=unit.show(value)), remedy.format(limit=unit.show(limit)))


def _check_date(found: ProblemList, path: Path, day: date | None) -> None:
    if day and not limits.EARLIEST_DATE <= day <= limits.LATEST_DATE:
        cause = _("{day} is not a likely date.").format(day=day.isoformat())
        found.add(path, cause, _("Check its year."))


def _check_period(project: ProjectFields, found: ProblemList) -> None:
    _check_date(found, ("start",), project.start)
    _check_date(found, ("end",), project.end)
    if project.last_day < 0:
        cause = _("The run ends ({end}) before it starts ({start}).").format(
            end=format_date(project.end), start=format_date(project.start)
        )
        found.add(("end",), cause, _("Choose a later end or an earlier start."))
    elif project.last_day > limits.MOST_DAYS:
        cause = _("The run from {period} is longer than 11 years.").format(
            period=format_period(project.start, project.end)
        )
        found.add(("end",), cause, _("Choose an earlier end."))


def _check_age_tables(project: ProjectFields, found: ProblemList) -> None:
    population, severity = project.population, project.severity
    columns: list[tuple[Path, Sequence[float], float, Unit]] = [
        (("population", "people"), population.people, math.inf, Unit.NONE),
        (("population", "births"), population.births, 1, Unit.NONE),
        (("population", "deaths"), population.deaths, 1, Unit.NONE),
        (("severity", "relative_fatality"), severity.relative_fatality, math.inf, Unit.PERCENT),
        (("severity", "hospitalisation"), severity.hospitalisation, math.inf, Unit.PERCENT),
        (("vaccine_efficacy_by_age",), project.vaccine_efficacy_by_age or (), 100, Unit.PERCENT),
    ]
    for path, values, highest, unit in columns:
        for age, value in enumerate(values):
            _check_range(found, (*path, age), value, (0, highest), unit)
    if not any(population.people):
        found.add(
            ("population",), _("The population is zero."), _("Fill in the people of each age.")
        )


def _check_contacts(project: ProjectFields, found: ProblemList) -> None:
    if project.contact_country not in all_countries():
        cause = _("“{code}” is not a country code.").format(code=project.contact_country)
        found.add(("contact_country",), cause, _("Use three capitals, such as SEN for Senegal."))
    for setting, matrix in project.contacts or ():
        sizes = {len(matrix), *map(len, matrix)}
        if sizes not in ({16}, {21}):
            cause = _("The {setting} matrix is not 16 × 16 or 21 × 21.").format(setting=setting)
            found.add(
                ("contacts",), cause, _("Give a row and a column for each five years of age.")
            )
        elif not all(0 <= count <= 1000 for row in matrix for count in row):
            cause = _("The {setting} matrix has a value outside 0 to 1,000.").format(
                setting=setting
            )
            found.add(("contacts",), cause, _("Give the mean contacts of one person in one day."))


def _check_first_exposed(project: ProjectFields, found: ProblemList) -> None:
    values = project.parameters
    room = project.population.people[FIRST_EXPOSED_GROUP - 1] * (1 - values.immune_at_start / 100)
    if values.first_exposed > room:
        cause = _(
            "The number infected at the start is {count}. That is more than the people aged 20–24 "
            "who are not immune ({room})."
        ).format(count=format_value(values.first_exposed), room=format_value(math.floor(room)))
        remedy = _("Lower this number, or the share that is immune at the start.")
        found.add(("parameters", "first_exposed"), cause, remedy)


def _check_relative_risks(project: ProjectFields, found: ProblemList) -> None:
    values = vars(project.parameters)
    severe = min(100, max(project.severity.hospitalisation) * values["hospitalisation_scale"])
    largest = {
        risk: max(map(values.__getitem__, of)) for risk, of in _RISKS_AND_PROBABILITIES.items()
    }
    largest |= dict.fromkeys(("severity_vaccinated", "severity_recovered", "severity_both"), severe)
    for risk, probability in largest.items():
        if values[risk] * probability > 100 * 100:
            cause = _("This raises a chance from {before} to {after}, which is above 100%.").format(
                before=Unit.PERCENT.show(probability),
                after=Unit.PERCENT.show(round(values[risk] * probability / 100, 2)),
            )
            limit = Unit.PERCENT.show(math.floor(100 * 100 / probability))
            found.add(("parameters", risk), cause, _("Use {limit} or less.").format(limit=limit))


def _check_count(found: ProblemList, path: Path, count: int, most: int) -> bool:
    if count > most:
        cause = _("There are too many: {count}. The limit is {most}.").format(
            count=format_value(count), most=format_value(most)
        )
        found.add(path, cause, _("Remove some."))
    return count <= most


def _check_scenarios(project: ProjectFields, found: ProblemList) -> None:
    if not project.scenarios:
        found.add(("scenarios",), _("There is no baseline."), _("Add a scenario."))
    if not _check_count(found, ("scenarios",), len(project.scenarios), limits.MOST_SCENARIOS):
        return
    taken = set()
    for index, scenario in enumerate(project.scenarios):
        path, name = ("scenarios", index), name_key(scenario.name)
        if not name or len(scenario.name) > limits.LONGEST_NAME or not name.isprintable():
            cause = _("A scenario's name needs 1 to {most} characters on one line.")
            found.add((*path, "name"), cause.format(most=limits.LONGEST_NAME), _("Rename it."))
        elif name in taken:
            found.add((*path, "name"), _("Two scenarios have this name."), _("Rename one."))
        elif index and name == "baseline":
            found.add(
                (*path, "name"), _("Only the first scenario is the baseline."), _("Rename it.")
            )
        taken.add(name)
        link = (*path, "follows_baseline_until")
        _check_date(found, link, scenario.follows_baseline_until)
        if index == 0 and scenario.follows_baseline_until:
            found.add(link, _("The baseline cannot follow itself."), _("Remove the date."))
        if index == 0 and scenario.keeps_baseline_rows:
            cause, remedy = _("The baseline cannot follow itself."), _("Clear that setting.")
            found.add((*path, "keeps_baseline_rows"), cause, remedy)
        if _check_count(found, (*path, "rows"), len(scenario.rows), limits.MOST_ROWS):
            names = tuple(each.name for each in project.scenarios)
            found.problems += _errors_in_rows(scenario.rows, (*path, "rows"), names, wording())


@remembered
def _errors_in_rows(
    rows: Sequence[Row], path: Path, names: Sequence[str], _wording: object
) -> list[Problem]:
    found = ProblemList("error", names)
    _check_rows(rows, path, found)
    return found.problems


def _check_rows(rows: Sequence[Row], path: Path, found: ProblemList) -> None:
    by_kind: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        if (kind := INTERVENTIONS.get(row.intervention)) is None:
            cause = _("“{name}” is not an intervention.").format(name=row.intervention)
            remedy = use_one_of(INTERVENTIONS)
            found.add((*path, index, "intervention"), cause, remedy)
            continue
        _check_range(found, (*path, index, "value"), row.value, kind.allowed, kind.unit)
        _check_date(found, (*path, index, "start"), row.start)
        if row.end < row.start:
            cause = _("{name} ends ({end}) before it starts ({start}).").format(
                name=_(kind.label), end=format_date(row.end), start=format_date(row.start)
            )
            found.add((*path, index), cause, _("Swap the dates."))
        else:
            by_kind[kind.name, bool(row.trigger) and kind.gives_way_to_trigger].append(index)
        if row.trigger:
            _check_trigger(row.trigger, (*path, index, "trigger"), found)
    for (name, _is_triggered), indices in by_kind.items():
        kind = INTERVENTIONS[name]
        for first, second in _overlaps(rows, indices, kind.overlaps_by_age):
            days = rows[second].start, min(rows[first].end, rows[second].end)
            cause = _("Two rows of {name} both cover {period}.").format(
                name=_(kind.label), period=format_period(*days)
            )
            remedy = (
                _("End one before the other starts, or give them different ages.")
                if kind.overlaps_by_age
                else _("End one before the other starts.")
            )
            found.add([(*path, first), (*path, second)], cause, remedy)


def _check_trigger(trigger: Trigger, path: Path, found: ProblemList) -> None:
    for name in ("above", "below"):
        _check_range(found, (*path, name), getattr(trigger, name), (0, math.inf), Unit.NONE)
    for name in ("delay_days", "least_days"):
        _check_range(found, (*path, name), getattr(trigger, name), (1, limits.MOST_DAYS), Unit.DAYS)
    if trigger.below > trigger.above:
        cause = _("The trigger stops at a higher level ({below}) than it starts ({above}).")
        levels = {name: format_value(getattr(trigger, name)) for name in ("above", "below")}
        found.add((*path, "below"), cause.format(**levels), _("Swap the two levels."))


def _overlaps(rows: Sequence[Row], indices: list[int], by_age: bool) -> Iterator[tuple[int, int]]:
    """Each row that starts inside an earlier one, paired with that one."""
    ends_last: dict[int, int] = {}  # By age group.
    for index in sorted(indices, key=lambda each: rows[each].start):
        row, clash = rows[index], None
        for group in (row.ages or ALL_AGES) if by_age else (0,):
            earlier = ends_last.get(group)
            if earlier is not None and rows[earlier].end >= row.start:
                clash = earlier
            if earlier is None or rows[earlier].end < row.end:
                ends_last[group] = index
        if clash is not None:
            yield clash, index


@remembered
def _errors_in_observed(observed: Sequence[Observation], _wording: object) -> list[Problem]:
    found = ProblemList("error", ())
    _check_observed(observed, found)
    return found.problems


def _check_observed(observed: Sequence[Observation], found: ProblemList) -> None:
    if not _check_count(found, ("observed",), len(observed), limits.MOST_OBSERVATIONS):
        return
    allowed = {"seroprevalence": ((0.0, 100.0), Unit.PERCENT)}
    allowed |= dict.fromkeys(OCCUPANCY, ((0, math.inf), Unit.NONE))
    any_count = ((-math.inf, math.inf), Unit.NONE)  # Corrections are negative.
    first_seen: dict[date, int] = {}
    for index, each in enumerate(observed):
        _check_date(found, ("observed", index, "day"), each.day)
        if (first := first_seen.setdefault(each.day, index)) != index:
            cause = _("{day} appears twice.").format(day=format_date(each.day))
            found.add([("observed", first), ("observed", index)], cause, _("Keep one row a day."))
        for series in OBSERVED_SERIES:
            if (value := getattr(each, series)) is not None:
                path = ("observed", index, series)
                _check_range(found, path, value, *allowed.get(series, any_count))
    in_order = sorted(first_seen.values(), key=lambda index: observed[index].day)
    for series in COUNTED:
        _check_days_covered(observed, in_order, series, found)


def _check_days_covered(
    observed: Sequence[Observation], order: list[int], series: str, found: ProblemList
) -> None:
    before, field = None, f"{series}_days"
    for index in order:
        each = observed[index]
        if (days := getattr(each, field)) is not None:
            _check_range(found, ("observed", index, field), days, (1, limits.MOST_DAYS), Unit.DAYS)
        if getattr(each, series) is None:
            continue
        if days and before and days > (room := (each.day - before).days):
            cause = _("{series}: this report covers {days}, so it overlaps the report of {day}.")
            found.add(
                ("observed", index, field),
                cause.format(
                    series=_(SERIES_LABELS[series]),
                    days=Unit.DAYS.show(days),
                    day=format_date(before),
                ),
                _("Use {limit} or less.").format(limit=Unit.DAYS.show(room)),
            )
        before = each.day


def _check_left_out(project: ProjectFields, found: ProblemList) -> None:
    _check_date(found, ("reports_since",), project.reports_since)
    for index, each in enumerate(project.left_out):
        if each.series not in OBSERVED_SERIES:
            cause = _("“{text}” is not valid here.").format(text=each.series[:40])
            found.add(("left_out", index, "series"), cause, use_one_of(OBSERVED_SERIES))
        if each.last < each.first:
            cause = _("The last day is before the first.")
            found.add(("left_out", index, "last"), cause, _("Check those two dates."))


def _check_death_reporting(project: ProjectFields, found: ProblemList) -> None:
    share, excess = project.assumed_death_reporting, project.excess_deaths
    if share is not None:
        allowed = (LEAST_DEATH_REPORTING, 100)
        _check_range(found, ("assumed_death_reporting",), share, allowed, Unit.PERCENT)
    if excess is not None:
        _check_range(found, ("excess_deaths",), excess, (1, math.inf), Unit.NONE)
    _check_date(found, ("excess_deaths_until",), project.excess_deaths_until)
    if share is not None and excess is not None:
        cause = _("Each of these says how many deaths were not reported.")
        found.add([("assumed_death_reporting",), ("excess_deaths",)], cause, _("Keep only one."))


def _check_next_wave(project: ProjectFields, found: ProblemList) -> None:
    if (wave := project.next_wave) is None:
        return
    _check_date(found, ("next_wave", "start"), wave.start)
    if project.calibrated_until and wave.start <= project.calibrated_until:
        cause = _("It starts on {day}, but the calibration already covers the days to {last}.")
        days = {"day": format_date(wave.start), "last": format_date(project.calibrated_until)}
        found.add(("next_wave", "start"), cause.format(**days), _("Choose a later day."))
    for name, value in WAVE_VALUES.items():
        _check_range(found, ("next_wave", name), getattr(wave, name), value.allowed, value.unit)


def _check_stretches(project: ProjectFields, found: ProblemList) -> None:
    _check_date(found, ("calibrated_until",), project.calibrated_until)
    stretches = project.stretches
    if not _check_count(found, ("stretches",), len(stretches), limits.MOST_STRETCHES):
        return
    for index, each in enumerate(stretches):
        _check_date(found, ("stretches", index, "start"), each.start)
        if index and each.start <= (before := stretches[index - 1].start):
            cause = _("A stretch starts on {day}, but the one before it starts on {before}.")
            found.add(
                [("stretches", each, "start") for each in (index - 1, index)],
                cause.format(day=format_date(each.start), before=format_date(before)),
                _("Give each stretch a later start than the one before it."),
            )
        for name, curve in CURVES.items():
            if (value := getattr(each, name)) is not None:
                _check_range(found, ("stretches", index, name), value, curve.allowed, curve.unit)
