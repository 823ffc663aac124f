"""Whether each region and indicator is counted once, under one name."""

from collections.abc import Iterator

from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.choices import ALL, PARTS, SUM
from como.files.reports.extracting.places import some
from como.files.reports.opening.dhis2 import is_level, roles_in_export
from como.i18n import _


def two_spellings(reading: Finished) -> Iterator[Doubt]:
    table, guesses = reading.table, reading.guesses
    used = set[tuple[str, ...]]().union(*reading.counted.parts.values())
    named = table.regions.named(guesses.choices.region)
    labels = {
        label for s in reading.counted.parts for m in table.taken[s].measures for label in m.labels
    }
    for rare, usual in (guesses.choices.same_as or {}).items():
        if rare != usual and (usual in labels or any(usual in part for part in used)):
            guesses.settle(("same_as", rare), rare, usual, _answers(rare, usual))
    for rare, usual, level, parts in table.figures.respellings:
        if level is None:
            is_chosen = any(table.regions.holds(part, named) for part in parts)
            matters = is_chosen and not labels.isdisjoint((rare, usual))
        else:
            matters = any(part[level] in (rare, usual) for part in used)
        if matters:
            cause = _("“{name}” and “{other}” never have a row for the same period.")
            answers = _answers(rare, usual)
            guesses.settle(("same_as", rare), rare, rare, answers)
            remedy = _("Say whether they are the same.")
            yield Doubt(("same_as", rare), cause.format(name=rare, other=usual), remedy, [*answers])


def _answers(rare: str, usual: str) -> dict[str, str]:
    same = _("“{name}” is another spelling of “{other}”").format(name=rare, other=usual)
    return {usual: same, rare: _("They are different")}


def units_within_units(reading: Finished) -> Iterator[Doubt]:
    """A province that is added to its own districts counts their people twice."""
    regions, guesses, layout = reading.table.regions, reading.guesses, reading.table.layout
    answers = regions.answers(guesses.choices.region)
    used = set[tuple[str, ...]]().union(*reading.counted.parts.values())
    for at, level in enumerate(regions.levels if layout.shape != "cases" else ()):
        names = {part[at] for part in used}
        if answers.get(level) == PARTS and len(names) > 2 and not _has_subtotals(reading):
            cause = _("Totals of other units are to be left out, but this file shows none.")
            remedy = _("Export more periods or only the districts, or add them all up.")
            yield Doubt(("region", level), cause, remedy, [SUM])
        if answers.get(level, ALL) != ALL or len(names) < 3:
            continue
        headings = layout.frame.headings
        if totals := [name for name in regions.subtotals(level) if name in names]:
            cause = _("Each of these equals the sum of some others: {names}").format(
                names=some(totals)
            )
            yield Doubt(
                ("region", level),
                cause,
                _("Say whether they are totals, which would count twice."),
                [PARTS, SUM],
            )
        elif (
            roles_in_export(headings)
            and level in regions.places
            and not any(map(is_level, headings))
        ):
            cause = _("The export does not say whether one unit lies within another.")
            remedy = _("Check that no province is added to its own districts.")
            guesses.notice(layout.frame.source.name, cause, remedy)


def _has_subtotals(reading: Finished) -> bool:
    regions = reading.table.regions
    return any(map(regions.subtotals, regions.levels))
