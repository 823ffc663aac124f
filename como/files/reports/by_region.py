"""Every region of a file at once. The file is read only once."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse

from como.files.reports.applying.merging import with_reports
from como.files.reports.checking.review import Review
from como.files.reports.checking.step import EVERY_CHECK, OF_REGIONS
from como.files.reports.choices import ALL, PARTS, SUM, TOGETHER, Choices, Guesses, is_question
from como.files.reports.counting.series import Reports
from como.files.reports.counting.table import Table
from como.files.reports.opening.sources import Source
from como.files.reports.preview import Reader
from como.i18n import _
from como.problems import InputError, Problem, bad_input, errors_in
from como.project import Project


class _RegionsReader(Reader):
    """Shows the sum of the regions, with each question that any of them raises.

    A fault in one region is only a notice. The preview's project only remembers the choices: the
    sum is not put into it.
    """

    wants_regions = True

    def read(self, table: Table) -> None:
        guesses, preview, memory = self.guesses, self.preview, self.memory
        level, regions = self._regions(table, answers := self._together(table))
        # A row that equals all the others is no question here, since the sum is only shown.
        preview.reports, of_sum = self._read_parts(table, answers)
        doubts = (each for each in of_sum.problems if ("region", level) in each.paths)
        if doubt := next((each for each in doubts if PARTS not in each.choices), None):
            whole = SUM if doubt.choices[0] in regions else doubt.choices[0]
            preview.reports, of_sum = self._read_parts(table, answers | {level: whole})
            of_sum.tell(doubt.cause)
        is_sound, faults = not guesses.errors, list[list[Problem]]()
        for done, region in enumerate(regions):
            guesses.progress(0.55 + 0.45 * done / len(regions))
            reports, own = self._read_parts(table, answers | {level: region}, region)
            if is_sound:
                preview.by_region[region] = own.errors[0] if own.errors else reports
            faults.append(list(filterfalse(is_question, own.errors)))
            guesses.problems += [replace(each, severity="notice") for each in faults[-1][:1]]
            # Small counts can raise a question that the sum does not. One answer serves them all.
            for each in filter(is_question, own.problems):
                if all(each.paths != asked.paths for asked in of_sum.problems):
                    cause = f"{region}: {each.cause}"
                    of_sum.problems.append(replace(each, place=region, cause=cause))
            of_sum.decisions |= own.decisions | of_sum.decisions
        if not all(faults):  # Some region can be read, so the faults of the sum do not matter.
            of_sum.problems = [e for e in of_sum.problems if e.fix or e.severity == "notice"]
        guesses.include(of_sum)
        if not any(("region", level) in each.paths for each in guesses.problems):
            guesses.decisions.pop(("region", level), None)
        if all(faults) and not guesses.errors:
            guesses.problems += faults[0]
        if not guesses.errors:
            preview.project = memory.stored_in(guesses.project, guesses.choices, memory.own_region)

    def _together(self, table: Table) -> dict[str, str]:
        """For each column of regions or groups, the answer that gives all the regions."""
        regions, given = table.regions, self.guesses.given.region
        for level, name in regions.answers(given).items():
            if name not in TOGETHER and level not in regions.named(given):
                cause = _("The file has no region named “{name}”.").format(name=name)
                raise bad_input(self.preview.name, cause, _("Check its spelling."))
        # A region that is remembered is the project's own, and must not narrow the list.
        choice = self.guesses.choices.region
        groups = {
            level: name
            for level, name in regions.answers(choice).items()
            if name in TOGETHER or (level not in regions.places and not isinstance(choice, str))
        }
        return dict.fromkeys(regions.places, ALL) | groups | regions.answers(given)

    def _regions(self, table: Table, answers: dict[str, str]) -> tuple[str, list[str]]:
        """The first column that has several, and their names."""
        regions, lists = table.regions, {}
        named = regions.named(self.guesses.given.region)
        within = [part for part in regions.parts if regions.holds(part, named)]
        for level, places in regions.places.items():
            present = {part[regions.levels.index(level)] for part in within}
            present -= set(regions.subtotals(level) if answers[level] == PARTS else ())
            if names := [name for name in places if name in present]:
                lists[level] = names
        if not lists or not table.observed:
            cause = _("The file has no reports by region.")
            remedy = _("Choose a file with a column of regions, or say which column holds them.")
            raise bad_input(self.preview.name, cause, remedy)
        return next((each for each in lists.items() if len(each[1]) > 1), [*lists.items()][-1])

    def _read_parts(
        self, table: Table, answers: dict[str, str], region: str | None = None
    ) -> tuple[Reports, Guesses]:
        own, reports = self.guesses.apart(region=answers, keep="none"), Reports()
        with own.noting_refusal():
            table.tell_of_faults(table.figures.faults if region else (), own)
            people = sum(own.country.people) if own.country else math.inf
            checks = OF_REGIONS if region else EVERY_CHECK
            reports = Review(table, table.observed, own).run(checks, people)
            if region and not (reports or own.errors):
                remedy = _("Check the rows of this region.")
                own.error(region, _("The table holds no figures."), remedy)
            elif region:  # For the checks that any project makes of its reports.
                with_reports(own.project.replace(observed=()), reports, own.at(region))
        return reports, own


regions_preview = _RegionsReader.preview_of


def reports_by_region(
    project: Project, sources: Sequence[Source], name: str, choices: Choices
) -> dict[str, Reports | Problem]:
    """By region in the file's order, and then by observed series.

    Raises InputError for a fault or an open question that concerns the whole file.
    """
    if not (preview := regions_preview(project, sources, name, choices)).by_region:
        raise InputError(*errors_in(preview.problems))
    return preview.by_region
