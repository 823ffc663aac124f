"""Reading a file of reports as far as it can be read, with every guess that was made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from como.countries import find_country
from como.files.reports.applying import people
from como.files.reports.applying.merging import with_reports
from como.files.reports.checking import options, step
from como.files.reports.checking.review import Review
from como.files.reports.choices import FIGURES, Choices, Decision, Guesses, Path, Progress, meant_by
from como.files.reports.counting import measures
from como.files.reports.counting.series import Reports
from como.files.reports.counting.table import Table
from como.files.reports.extracting.amounts import Measure
from como.files.reports.extracting.figures import figures_of
from como.files.reports.layout.columns import lay_out
from como.files.reports.memory import Memory
from como.files.reports.opening.frames import Frame
from como.files.reports.opening.sheets import choose_sheet
from como.files.reports.opening.sources import Line, Source
from como.i18n import _
from como.policies.doses_given import with_doses_given
from como.problems import Problem, bad_input, notice
from como.project import Project
from como.project.series import DOSES, READ_AS_COUNTS

_FIRST_ROWS = 5


class ColumnRead(NamedTuple):
    name: str
    role: str
    is_indicator: bool = False  # Rows of one indicator, which can only be a series or be ignored.


@dataclass
class Preview:
    name: str
    headings: list[str] = field(default_factory=list)
    first_rows: list[list[str]] = field(default_factory=list)
    columns: list[ColumnRead] = field(default_factory=list)
    decisions: Mapping[Path, Decision] = field(default_factory=dict)
    reports: Reports = field(default_factory=dict)  # The file's own.
    by_region: dict[str, Reports | Problem] = field(default_factory=dict)  # If all were read.
    problems: list[Problem] = field(default_factory=list)  # Questions are errors with a `fix`.
    project: Project | None = None  # With the reports in it, once there is no error.
    is_familiar: bool = False  # The project has read a file with this signature before.
    region: str | None = None  # The one geographic region that was chosen.
    needs_people: bool = False  # That region is not the project's place.
    people_typed: str = ""
    share_read: float | None = None  # Given while the file is still being read.

    @property
    def doses(self) -> Reports:
        return {name: each for name, each in self.reports.items() if name in DOSES}

    @property
    def observed(self) -> Reports:
        return {name: each for name, each in self.reports.items() if name not in DOSES}

    def lacks_column(self, name: str) -> bool:
        indicators = [each.name for each in self.columns if each.is_indicator]
        is_indicator = meant_by(measures.in_full(name, indicators), indicators)
        return not (is_indicator or meant_by(name, self.headings or [name], have_letters=True))


class Reader:
    """Leads one file through the stages, and fills in its preview as far as they get."""

    wants_regions = False

    def __init__(self, guesses: Guesses) -> None:
        self.guesses, self.preview = guesses, Preview(guesses.place, decisions=guesses.decisions)
        self.preview.people_typed = str(guesses.given.population or "")

    @classmethod
    def preview_of(
        cls,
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
        own = find_country(project.contact_country)
        guesses = Guesses(project=project, given=given, choices=given, place=name, country=own)
        guesses.is_on_screen, guesses.progress = is_on_screen, progress
        reader = cls(guesses)
        with guesses.noting_refusal():
            reader.read(reader._open(choose_sheet(sources, guesses)))
        reader.preview.problems = list(dict.fromkeys(guesses.problems))
        return reader.preview

    def _open(self, frame: Frame) -> Table:
        """All that is the same for every region."""
        guesses, preview = self.guesses, self.preview
        self.memory = Memory(frame.signatures(preview.name))
        preview.is_familiar = self.memory.recall(guesses)
        guesses.date_order = guesses.choices.date_order
        if mark := guesses.choices.decimal_mark:
            guesses.settle(("decimal_mark",), _("Numbers"), mark)
        lay_out(frame, guesses, self.wants_regions)
        preview.headings = [each.name for each in frame.columns]
        preview.first_rows, preview.columns = _shown(frame, frame.sample), _columns(frame)
        is_dated = frame.when or (frame.shape == "cases" and frame.having(*READ_AS_COUNTS))
        if frame.sample and frame.shape != "days" and not is_dated:
            remedy = _("Say which column does, or write dates as 2020-03-31.")
            raise bad_input(guesses.place, _("No column holds dates."), remedy)
        figures = figures_of(frame, guesses)
        preview.first_rows = _shown(frame, figures.rows.lines)
        guesses.progress(0.55)
        own = figures.measures
        if frame.having("indicator"):
            measures.name_indicators(own, guesses)
        if not frame.having("country"):
            own = measures.of_one_country(own, guesses)
        self._of_doses = guesses.apart()  # Doubts about doses need not keep the reports out.
        taken = measures.take_series(frame, own, preview.name, guesses, self._of_doses)
        guessed = (each for own in taken.values() if not own.is_chosen for each in own.measures)
        if guesses.project.is_covid and (flu := [e for e in guessed if e.meaning.has("influenza")]):
            cause = _("“{name}” is about influenza, and the project is about another disease.")
            guesses.tell(cause, _("Check that this is the right file."), name=flu[0].name)
        preview.columns = _columns(frame, figures.measures, taken)
        return Table(frame, figures, taken, guesses)

    def read(self, table: Table) -> None:
        guesses, preview, project = self.guesses, self.preview, self.guesses.project
        options.check_region_given(table, guesses)
        guesses.progress(0.8)
        if not (guesses.given.country and guesses.choices.country is None):  # Or it is the region.
            guesses.choices = table.regions.with_own(project.place, guesses.choices, guesses.given)
        table.tell_of_faults(table.figures.faults, guesses)
        origin = people.Origin(table.regions, self.memory.own_region, guesses)
        preview.region, preview.needs_people = origin.region, origin.needs_people
        review = Review(table, table.observed, guesses)
        preview.reports = dict(review.reports)
        guesses.progress(0.9)
        if is_mixed := bool(preview.reports or (table.observed and guesses.errors)):
            project = people.with_people(project, origin, guesses)
        elif table.doses:
            project = people.with_people_of_doses(project, origin, guesses)
        review.run(step.EVERY_CHECK, people.most_people(project, origin, guesses))
        if is_mixed:
            project = with_reports(project, preview.reports, guesses)
        if table.doses:
            project = self._with_doses(project, table, is_mixed)
        if not guesses.errors:
            options.check_others_given(table, project, guesses)
        if not (guesses.errors or preview.reports):
            guesses.refuse(_("The table holds no figures."), _("Check the file and the country."))
        if not guesses.errors:
            is_matched = not origin.needs_people or guesses.choices.population
            own_region = origin.region if is_matched else None
            preview.project = self.memory.stored_in(project, guesses.choices, own_region)

    def _with_doses(self, project: Project, table: Table, is_mixed: bool) -> Project:
        """Doses that only came along with the reports must neither keep those out, nor replace rows
        that someone has written."""
        guesses, preview, vaccinated = self._of_doses, self.preview, project
        guesses.choices = choices = self.guesses.choices
        if is_mixed and isinstance(choices.counts, str):  # It was said of the other series.
            guesses.choices = choices.replace(counts=None)
        with guesses.noting_refusal():
            if doses := Review(table, table.doses, guesses).run(step.OF_DOSES):
                preview.reports |= doses
                order = choices.vaccinated_first or "oldest"
                guesses.settle(("vaccinated_first",), _("Who was vaccinated first"), order)
                if not guesses.errors:
                    vaccinated, sentences = with_doses_given(project, doses, order)
                    guesses.problems += [notice(_("Vaccination"), each) for each in sentences]
        causes = [(each.place, each.cause) for each in guesses.errors]
        if preview.doses and "vaccination" in (r.intervention for r in project.scenarios[0].rows):
            causes.append((_("Vaccination"), _("The baseline has vaccination rows of its own.")))
        are_chosen = choices.vaccinated_first or any(table.taken[n].is_chosen for n in table.doses)
        if are_chosen or not is_mixed or (preview.doses and not causes):
            self.guesses.include(guesses)
            return vaccinated
        if causes:
            remedy = _("No doses are loaded. To load them, say what their columns hold.")
            self.guesses.notice(*causes[0], remedy)
        preview.reports = preview.observed
        others = {name: table.taken[name] for name in table.observed}
        preview.columns = _columns(table.frame, table.figures.measures, others)
        return project


preview_of = Reader.preview_of


def _shown(frame: Frame, lines: Iterable[Line]) -> list[list[str]]:
    rows = islice(lines, _FIRST_ROWS)
    return [[c.cell(row).shown.removesuffix(" 00:00:00") for c in frame.columns] for row in rows]


def _columns(
    frame: Frame, every: Sequence[Measure] = (), taken: Mapping[str, measures.Taken] = {}
) -> list[ColumnRead]:
    """Columns of places or of dates are not listed singly: their figures are one series."""
    series = {each.name: name for name, own in taken.items() for each in own.measures}
    are_listed = frame.shape == "series" and not frame.having("indicator")
    roles = [(each.name, each.role) for each in frame.columns if each.role != FIGURES or are_listed]
    columns = [ColumnRead(n, series.get(n, "ignore") if r == FIGURES else r) for n, r in roles]
    indicators = (each.name for each in every if each.column is None and each.name)
    return columns + [ColumnRead(name, series.get(name, "ignore"), True) for name in indicators]
