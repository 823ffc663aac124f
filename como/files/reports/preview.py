"""Reading a file of reports as far as it can be read, with every guess that was made."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from como.countries import simplify
from como.files.reports.applying.merging import Reports, with_reports
from como.files.reports.applying.people import (
    Origin,
    most_people,
    needs_people,
    with_people,
    with_people_of_doses,
)
from como.files.reports.checking import options
from como.files.reports.checking.doubts import Finished
from como.files.reports.checking.step import OF_DOSES, check
from como.files.reports.choices import (
    FIGURES,
    OPTIONS,
    Choices,
    Guesses,
    Progress,
    Setting,
    remembered,
    remembering,
)
from como.files.reports.counting.measures import Taken, of_one_country, short_names, take_series
from como.files.reports.counting.table import Table
from como.files.reports.extracting.countries import own_country
from como.files.reports.extracting.figures import Figures, figures_of
from como.files.reports.layout.columns import Layout, layout_of
from como.files.reports.opening.frames import Frame
from como.files.reports.opening.sheets import choose_sheet
from como.files.reports.opening.sources import Source
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.place_names import is_same_place
from como.i18n import _
from como.policies.doses_given import with_doses_given
from como.problems import InputError, Problem, bad_input, errors_in
from como.project import Project
from como.project.reports import Report
from como.project.series import DOSES, READ_AS_COUNTS

_FIRST_ROWS = 5


class Column(NamedTuple):
    name: str
    role: str
    is_indicator: bool = False  # Rows of one indicator, which can only be a series or be ignored.


@dataclass
class Preview:
    name: str
    headings: list[str] = field(default_factory=list)
    first_rows: list[list[str]] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    settings: Mapping[tuple[str, ...], Setting] = field(default_factory=dict)
    reports: dict[str, list[Report]] = field(default_factory=dict)  # The file's own.
    problems: list[Problem] = field(default_factory=list)  # Questions are errors with a `fix`.
    project: Project | None = None  # With the reports in it, once there is no error.
    is_familiar: bool = False  # The project has read a file with this signature before.
    region: str | None = None  # The one geographic region that was chosen.
    needs_people: bool = False  # That region is not the project's place.
    people_typed: str = ""
    share_read: float | None = None  # Given while the file is still being read.

    @property
    def doses(self) -> dict[str, list[Report]]:
        return {name: each for name, each in self.reports.items() if name in DOSES}

    @property
    def observed(self) -> dict[str, list[Report]]:
        return {name: each for name, each in self.reports.items() if name not in DOSES}


def preview_of(
    project: Project,
    sources: Sequence[Source],
    name: str,
    given: Choices,
    *,
    is_on_screen: bool = True,
    progress: Progress = lambda _share: None,
) -> Preview:
    """On screen, a region's people are a question. Elsewhere the file loads without them, and a
    choice that fits nothing in the file is an error, since it cannot be a leftover."""
    preview, guesses = Preview(name), Guesses.about(project, given)
    guesses.progress = progress
    preview.people_typed = str(given.population or "")
    with noting_refusal(guesses):
        _read(project, sources, preview, guesses, is_on_screen)
    return finished(preview, guesses)


def finished(preview: Preview, guesses: Guesses) -> Preview:
    preview.problems = [_with_answers(each, guesses) for each in dict.fromkeys(guesses.problems)]
    preview.settings = guesses.settings
    return preview


def _with_answers(problem: Problem, guesses: Guesses) -> Problem:
    """Dates and numbers ask their questions as they do in a workbook, without naming answers."""
    if problem.fix not in OPTIONS or problem.choices:
        return problem
    return replace(problem, paths=((problem.fix,),), choices=tuple(OPTIONS[problem.fix]))


class Opened(NamedTuple):
    table: Table
    signature: str
    known_as: str | None  # What the last such file called the project's place.
    of_doses: Guesses  # Doubts about doses, which need not keep the reports out.


def open_table(
    project: Project,
    sources: Sequence[Source],
    preview: Preview,
    guesses: Guesses,
    *,
    wants_regions: bool = False,
) -> Opened:
    """All that is the same for every region."""
    frame, given = choose_sheet(sources, preview.name, guesses), guesses.choices
    signature, place = frame.signature(preview.name), frame.source.name
    # Older projects know every file without a series in its headings by its name.
    memory = remembered(project, signature) or remembered(
        project, frame.signature_by_name(preview.name)
    )
    preview.is_familiar = memory is not None
    if memory and memory.choices != Choices():
        is_elsewhere = given.country and given.country != memory.choices.country
        earlier = memory.choices.model_copy(update={"region": None} if is_elsewhere else {})
        guesses.choices = given.over(earlier)
        guesses.notice(
            place, _("The choices for the last file with these headings are used again.")
        )
    guesses.date_order = guesses.choices.date_order
    if mark := guesses.choices.decimal_mark:
        guesses.settle_option("decimal_mark", _("Numbers"), mark)
    layout = layout_of(frame, project, guesses, wants_regions)
    preview.headings = frame.names
    preview.first_rows = _shown(frame, frame.sample)
    preview.columns = _columns(layout, None, {})
    if frame.sample and (
        not layout.when
        and layout.shape != "days"
        and not (layout.shape == "cases" and layout.having(*READ_AS_COUNTS))
    ):
        cause = _("No column holds dates.")
        raise bad_input(place, cause, _("Say which column does, or write dates as 2020-03-31."))
    figures = figures_of(layout, project, guesses)
    preview.first_rows = _shown(frame, figures.lines)
    _name_indicators_in_full(layout, figures, guesses)
    guesses.progress(0.55)
    measures = of_one_country(layout, figures.measures, project, guesses)
    of_doses = Guesses(choices=guesses.choices, country=guesses.country)
    taken = take_series(layout, measures, preview.name, guesses, of_doses)
    preview.columns = _columns(layout, figures, taken)
    names = (each.name for own in taken.values() if not own.is_chosen for each in own.measures)
    if project.is_covid and (flu := [n for n in names if meaning_of(n).has("influenza")]):
        cause = _("“{name}” is about influenza, and the project is about another disease.")
        guesses.notice(place, cause.format(name=flu[0]), _("Check that this is the right file."))
    table = Table(layout, figures, taken, guesses.choices, guesses.country)
    return Opened(table, signature, memory and memory.own_region, of_doses)


def _name_indicators_in_full(layout: Layout, figures: Figures, guesses: Guesses) -> None:
    """So that what is remembered of one indicator is never applied to another."""
    if not layout.having("indicator"):
        return
    choices, names = guesses.choices, [each.name for each in figures.measures]
    full = short_names(names)
    columns = {full.get(simplify(n), n): role for n, role in (choices.columns or {}).items()}
    changes: dict[str, object] = {}
    if choices.series and len(names) == 1 and names[0]:
        columns, changes = {names[0]: choices.series, **columns}, {"series": None}
    guesses.choices = choices.model_copy(update={"columns": columns or None, **changes})


def _read(
    project: Project,
    sources: Sequence[Source],
    preview: Preview,
    guesses: Guesses,
    is_on_screen: bool,
) -> None:
    given = guesses.choices
    table, signature, known_as, of_doses = open_table(project, sources, preview, guesses)
    layout, figures, place = table.layout, table.figures, table.layout.frame.source.name
    tell = guesses.notice if is_on_screen else guesses.error
    options.check_region_given(table, project, given, guesses, tell)
    guesses.progress(0.8)
    if not (given.country and guesses.choices.country is None):  # Or it was taken as the region.
        guesses.choices = table.regions.with_own(project.place, guesses.choices, given)
    of_doses.choices = guesses.choices
    table.tell_of_faults(figures.faults, guesses)
    origin = _origin(table, project, known_as, guesses)
    preview.region, preview.needs_people = origin.region, needs_people(project, origin)
    counted = table.counted(table.observed, given, guesses)
    preview.reports = dict(counted.reports)
    guesses.progress(0.9)
    is_mixed = bool(preview.reports or (table.observed and errors_in(guesses.problems)))
    if is_mixed:
        project = with_people(project, origin, guesses, is_on_screen)
    elif table.doses:
        project = with_people_of_doses(project, origin, guesses, is_on_screen)
    check(Finished(table, counted, guesses, most_people(project, origin, guesses)))
    if is_mixed:
        project = with_reports(project, preview.reports, place, guesses)
    if is_mixed and isinstance(guesses.choices.counts, str):  # It was said of the other series.
        of_doses.choices = guesses.choices.model_copy(update={"counts": None})
    vaccinated = project
    with noting_refusal(of_doses):
        doses = table.counted(table.doses, given, of_doses)
        check(Finished(table, doses, of_doses, math.inf), OF_DOSES)
        preview.reports |= doses.reports
        if preview.doses:
            vaccinated = _with_doses(project, preview.doses, of_doses)
    are_asked_for = given.vaccinated_first or any(table.taken[n].is_chosen for n in table.doses)
    if is_mixed and not are_asked_for and _leaves_doses_out(project, preview, of_doses, guesses):
        others = {name: table.taken[name] for name in table.observed}
        preview.reports, preview.columns = preview.observed, _columns(layout, figures, others)
    else:
        project = vaccinated
        guesses.problems += of_doses.problems
        for path, setting in of_doses.settings.items():
            guesses.settings.setdefault(path, setting)
    if not errors_in(guesses.problems):
        options.check_others_given(table, project, given, guesses, tell)
    if errors_in(guesses.problems):
        return
    if not preview.reports:
        raise bad_input(
            place, _("The table holds no figures."), _("Check the file and the country.")
        )
    is_matched = not preview.needs_people or guesses.choices.population
    preview.project = project.replace(
        report_choices=remembering(
            project, signature, guesses.choices, origin.region if is_matched else None
        )
    )


def _origin(table: Table, project: Project, known_as: str | None, guesses: Guesses) -> Origin:
    regions = table.regions
    region = regions.chosen(guesses.choices.region, project.place)
    others = [name for names in regions.places.values() for name in names if name != region]
    country = guesses.settings.get(("country",))
    is_own = country and (own_country(project) or is_same_place(country.value, project.place or ""))
    return Origin(region, others, bool(regions.places or (country and not is_own)), known_as)


@contextmanager
def noting_refusal(guesses: Guesses) -> Iterator[None]:
    try:
        yield
    except InputError as refusal:
        guesses.problems += refusal.problems


def _with_doses(project: Project, doses: Reports, guesses: Guesses) -> Project:
    order = guesses.choices.vaccinated_first or "oldest"
    guesses.settle_option("vaccinated_first", _("Who was vaccinated first"), order)
    if not errors_in(guesses.problems):
        project, sentences = with_doses_given(project, doses, order)
        for each in sentences:
            guesses.notice(_("Vaccination"), each)
    return project


def _leaves_doses_out(
    project: Project, preview: Preview, of_doses: Guesses, guesses: Guesses
) -> bool:
    """Doses that only came along with the reports must neither keep those out, nor replace rows
    that someone has written."""
    causes = [(each.place, each.cause) for each in errors_in(of_doses.problems)]
    if preview.doses and any(
        row.intervention == "vaccination" for row in project.scenarios[0].rows
    ):
        causes.append((_("Vaccination"), _("The baseline has vaccination rows of its own.")))
    if causes:
        remedy = _("No doses are loaded. To load them, say what their columns hold.")
        guesses.notice(*causes[0], remedy)
    return bool(causes) or not preview.doses


def _shown(frame: Frame, lines: Sequence[tuple[int, Sequence[str]]]) -> list[list[str]]:
    columns = range(len(frame.headings))
    return [
        [frame.source.cell(line, at).shown.removesuffix(" 00:00:00") for at in columns]
        for line in lines[:_FIRST_ROWS]
    ]


def _columns(layout: Layout, figures: Figures | None, taken: Mapping[str, Taken]) -> list[Column]:
    """Columns of places or of dates are not listed singly: their figures are one series."""
    series = {each.name: name for name, own in taken.items() for each in own.measures}
    columns = [
        Column(name, series.get(name, "ignore") if role == FIGURES else role)
        for name, role in zip(layout.frame.names, layout.roles, strict=True)
        if role != FIGURES or (layout.shape == "series" and not layout.having("indicator"))
    ]
    indicators = [
        each for each in (figures.measures if figures else ()) if each.column is None and each.name
    ]
    return [
        *columns,
        *(Column(each.name, series.get(each.name, "ignore"), True) for each in indicators),
    ]
