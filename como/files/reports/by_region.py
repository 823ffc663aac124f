"""Every region of a file at once. The file is read only once."""

import math
from collections.abc import Sequence
from dataclasses import replace

from como.files.reports.applying.merging import with_reports
from como.files.reports.checking.doubts import Finished
from como.files.reports.checking.step import EVERY_CHECK, OF_REGIONS, Check, check
from como.files.reports.choices import (
    ALL,
    PARTS,
    SUM,
    TOGETHER,
    Choices,
    Guesses,
    Progress,
    is_question,
    remembering,
)
from como.files.reports.counting.table import Table
from como.files.reports.opening.sources import Source
from como.files.reports.preview import Preview, finished, noting_refusal, open_table
from como.i18n import _
from como.problems import InputError, Problem, bad_input, errors_in
from como.project import Project
from como.project.reports import Report

Reports = dict[str, list[Report]]


def regions_preview(
    project: Project,
    sources: Sequence[Source],
    name: str,
    choices: Choices,
    *,
    progress: Progress = lambda _share: None,
) -> Preview:
    """The sum of the regions, with each question that any of them raises.

    A fault in one region is only a notice. `project` is None while a question is open, and
    otherwise only remembers the choices: the sum is not put into it.
    """
    preview = Preview(name)
    guesses = Guesses.about(project, choices)
    guesses.progress = progress
    with noting_refusal(guesses):
        table, level, regions, memory = _open(project, sources, preview, guesses)
        of_regions = []
        for done, region in enumerate(regions):
            progress(0.55 + 0.45 * done / len(regions))
            of_regions.append(_read_region(project, table, level, region, choices, guesses))
        preview.reports, of_sum = _read_sum(table, level, regions, choices, guesses)
        is_any_read = False
        for region, (_reports, own) in zip(regions, of_regions, strict=True):
            faults = [each for each in errors_in(own.problems) if not is_question(each)]
            is_any_read |= not faults
            guesses.problems += [replace(each, severity="notice") for each in faults[:1]]
            _lift_questions(own, region, of_sum)
        guesses.settings |= of_sum.settings
        for each in of_sum.problems:
            if is_question(each) or each.severity == "notice" or not is_any_read:
                guesses.problems.append(each)
        if not any(("region", level) in each.paths for each in guesses.problems):
            guesses.settings.pop(("region", level), None)
        if not is_any_read and not errors_in(guesses.problems):
            guesses.problems += errors_in(of_regions[0][1].problems)
        if not errors_in(guesses.problems):
            preview.project = project.replace(report_choices=memory)
    return finished(preview, guesses)


def reports_by_region(
    project: Project, sources: Sequence[Source], name: str, choices: Choices
) -> dict[str, Reports | Problem]:
    """By region in the file's order, and then by observed series.

    Raises InputError for a fault or an open question that concerns the whole file.
    """
    guesses = Guesses.about(project, choices)
    table, level, regions, _memory = _open(project, sources, Preview(name), guesses)
    if errors := errors_in(finished(Preview(name), guesses).problems):
        raise InputError(*errors)
    found: dict[str, Reports | Problem] = {}
    for region in regions:
        reports, own = _read_region(project, table, level, region, choices, guesses)
        errors = errors_in(finished(Preview(name), own).problems)
        found[region] = errors[0] if errors else reports
    return found


def _open(
    project: Project, sources: Sequence[Source], preview: Preview, guesses: Guesses
) -> tuple[Table, str, list[str], tuple[str, ...]]:
    """The table, its column of regions, their names, and what the project should remember. The
    choices then add the regions up."""
    given = guesses.choices
    opened = open_table(project, sources, preview, guesses, wants_regions=True)
    table = opened.table
    memory = remembering(project, opened.signature, guesses.choices, opened.known_as)
    regions = table.regions
    answers = regions.answers(given.region)
    named = regions.named(given.region)
    for level, name in answers.items():
        if name not in TOGETHER and level not in named:
            cause = _("The file has no region named “{name}”.").format(name=name)
            raise bad_input(preview.name, cause, _("Check its spelling."))
    # A region that is remembered is the project's own, and must not narrow the list.
    groups = {
        level: name
        for level, name in regions.answers(guesses.choices.region).items()
        if name in TOGETHER
        or (level not in regions.places and not isinstance(guesses.choices.region, str))
    }
    narrowed = dict.fromkeys(regions.places, ALL) | groups | answers
    guesses.choices = guesses.choices.model_copy(update={"region": narrowed})
    within = [part for part in regions.parts if regions.holds(part, named)]
    lists = {
        level: [
            name
            for name in places
            if name in present
            and not (narrowed[level] == PARTS and name in regions.subtotals(level))
        ]
        for level, places in regions.places.items()
        for present in [{part[regions.levels.index(level)] for part in within}]
    }
    levels = [level for level, names in lists.items() if names]
    if not levels or not table.observed:
        cause = _("The file has no reports by region.")
        remedy = _("Choose a file with a column of regions, or say which column holds them.")
        raise bad_input(preview.name, cause, remedy)
    level = next((each for each in levels if len(lists[each]) > 1), levels[-1])
    return table, level, lists[level], memory


def _narrowed(guesses: Guesses, to: dict[str, str]) -> Guesses:
    region = guesses.choices.region
    answers = {} if isinstance(region, str) else dict(region or {})
    choices = guesses.choices.model_copy(update={"region": answers | to, "keep": "none"})
    return Guesses(choices=choices, country=guesses.country)


def _checked(table: Table, given: Choices, guesses: Guesses, checks: Sequence[Check]) -> Reports:
    counted = table.counted(table.observed, given, guesses)
    people = sum(guesses.country.people) if guesses.country else math.inf
    check(Finished(table, counted, guesses, people), checks)
    return counted.reports


def _read_sum(
    table: Table, level: str, regions: list[str], given: Choices, guesses: Guesses
) -> tuple[Reports, Guesses]:
    """A row that equals all the others is no question here, since the sum is only shown."""

    def read(answer: dict[str, str]) -> tuple[Reports, Guesses]:
        own, reports = _narrowed(guesses, answer), dict[str, list[Report]]()
        with noting_refusal(own):
            reports = _checked(table, given, own, EVERY_CHECK)
        return reports, own

    reports, own = read({})
    if doubt := next(
        (
            each
            for each in own.problems
            if ("region", level) in each.paths and PARTS not in each.choices
        ),
        None,
    ):
        suspect = doubt.choices[0]
        reports, own = read({level: SUM if suspect in regions else suspect})
        own.notice(doubt.place, doubt.cause)
    return reports, own


def _read_region(
    project: Project, table: Table, level: str, region: str, given: Choices, guesses: Guesses
) -> tuple[Reports, Guesses]:
    own, reports = _narrowed(guesses, {level: region}), dict[str, list[Report]]()
    with noting_refusal(own):
        table.tell_of_faults(table.figures.faults, own)
        reports = _checked(table, given, own, OF_REGIONS)
        if not reports and not errors_in(own.problems):
            own.error(region, _("The table holds no figures."), _("Check the rows of this region."))
        # For the checks that any project makes of its reports.
        with_reports(project.replace(observed=()), reports, region, own)
    return reports, own


def _lift_questions(own: Guesses, region: str, of_sum: Guesses) -> None:
    """Small counts can raise a question that the sum does not. One answer serves all regions."""
    for each in filter(is_question, own.problems):
        if not any((each.fix, each.paths) == (asked.fix, asked.paths) for asked in of_sum.problems):
            of_sum.problems.append(replace(each, place=region, cause=f"{region}: {each.cause}"))
    for path, setting in own.settings.items():
        of_sum.settings.setdefault(path, setting)
