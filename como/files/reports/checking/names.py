"""Whether each region and indicator is counted once, under one name."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.choices import ALL, PARTS, SUM
from como.files.reports.extracting.places import some
from como.files.reports.opening.dhis2 import is_level, roles_in_export
from como.i18n import _

_TELLING_TOTAL = 20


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
            yield _whether_same(reading, rare, usual)


def totals_handed_on(reading: Finished) -> Iterator[Doubt]:
    """A running total that goes on under a new name would be added to its own last figure."""
    for series, kind in reading.counted.kinds.items():
        amounts = reading.counted.found[series].amounts
        parts = amounts.by_part if kind.value == "cumulative" else {}
        following = dict(pairwise(amounts.days_covered))
        starting = defaultdict(list)
        for part, totals in parts.items():
            starting[min(totals)].append((totals[min(totals)], part))
        for part, totals in parts.items():
            last = totals[max(totals)]
            later = starting[following[max(totals)]] if max(totals) in following else []
            opening, heir = min(later, key=lambda each: abs(each[0] - last), default=(0, part))
            changed = [(old, new) for old, new in zip(part, heir, strict=True) if old != new]
            if 2 * opening >= last >= _TELLING_TOTAL and len(changed) == 1 and all(changed[0]):
                old, new = changed[0]
                if (new, old) not in [each[:2] for each in reading.table.figures.respellings]:
                    yield _whether_same(reading, old, new)


def _whether_same(reading: Finished, rare: str, usual: str) -> Doubt:
    cause = _("“{name}” and “{other}” never have a row for the same period.")
    path, remedy = ("same_as", rare), _("Say whether they are the same.")
    reading.guesses.settle(path, rare, rare, _answers(rare, usual))
    return Doubt(path, cause.format(name=rare, other=usual), remedy, [usual, rare])


def rates_among_counts(reading: Finished) -> Iterator[Doubt]:
    """Rows of rates must not be added to rows of counts, as if they were another region's."""
    regions = reading.table.regions
    answers = regions.answers(reading.guesses.choices.region)
    for series in reading.counted.kinds:
        parts = reading.counted.found[series].amounts.by_part
        rates = {
            p for p, own in parts.items() if 2 * sum(n % 1 > 0 for n in own.values()) > len(own)
        }
        for at, level in enumerate(regions.levels if rates else ()):
            of_rates, of_counts = ({p[at] for p in own} for own in (rates, parts.keys() - rates))
            if of_counts and of_rates.isdisjoint(of_counts) and answers.get(level) != SUM:
                cause = _("These have fractions, so they may be rates and not counts: {names}")
                cause = cause.format(names=some(sorted(of_rates)))
                yield Doubt(
                    ("region", level),
                    cause,
                    _("Choose one, or the sum."),
                    [SUM, *sorted(of_counts)],
                )


def _answers(rare: str, usual: str) -> dict[str, str]:
    same = _("“{name}” is another name for “{other}”").format(name=rare, other=usual)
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
