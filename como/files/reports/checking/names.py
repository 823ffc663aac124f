"""Whether each region and indicator is counted once, under one name."""

from collections import defaultdict
from datetime import date
from itertools import pairwise

from como.files.reports.checking.review import Review
from como.files.reports.choices import ALL, PARTS, SUM, some
from como.files.reports.opening.dhis2 import is_level
from como.i18n import _

_TELLING_TOTAL = 20


def two_spellings(review: Review) -> None:
    regions, choices, every = review.table.regions, review.guesses.choices, review.series.values()
    used, named = {part for each in every for part in each.parts}, regions.named(choices.region)
    labels = {label for each in every for own in each.taken.measures for label in own.labels}
    for rare, usual in (choices.same_as or {}).items():
        if rare != usual and (usual in labels or any(usual in part for part in used)):
            _whether_same(review, rare, usual, usual)
    for rare, usual, level, parts in review.table.figures.respellings:
        if level is None:
            matters = labels & {rare, usual} and any(regions.holds(part, named) for part in parts)
        else:
            matters = any(part[level] in (rare, usual) for part in used)
        if matters:
            _whether_same(review, rare, usual, rare)


def totals_handed_on(review: Review) -> None:
    """A running total that goes on under a new name would be added to its own last figure."""
    for amounts in (each.amounts for each in review.series.values() if each.kind == "cumulative"):
        following, starting = dict(pairwise(amounts.days_covered)), defaultdict(list)
        for part, totals in amounts.by_part.items():
            starting[min(totals)].append((totals[min(totals)], part))
        for part, totals in amounts.by_part.items():
            last, later = totals[max(totals)], starting[following.get(max(totals), date.max)]
            opening, heir = min(later, key=lambda each: abs(each[0] - last), default=(0, part))
            changed = [(old, new) for old, new in zip(part, heir, strict=True) if old != new]
            if 2 * opening >= last >= _TELLING_TOTAL and len(changed) == 1 and all(changed[0]):
                old, new = changed[0]
                if (new, old) not in [each[:2] for each in review.table.figures.respellings]:
                    _whether_same(review, old, new, old)


def _whether_same(review: Review, rare: str, usual: str, taken_as: str) -> None:
    same = _("“{name}” is another name for “{other}”").format(name=rare, other=usual)
    path, answers = ("same_as", rare), {usual: same, rare: _("They are different")}
    review.guesses.settle(path, rare, taken_as, answers)
    cause = _("“{name}” and “{other}” never have a row for the same period.")
    remedy = _("Say whether they are the same.")
    review.doubt(path, [*answers], cause.format(name=rare, other=usual), remedy)


def rates_among_counts(review: Review) -> None:
    """Rows of rates must not be added to rows of counts, as if they were another region's."""
    regions = review.table.regions
    answers = regions.answers(review.guesses.choices.region)
    for parts in (each.amounts.by_part for each in review.series.values() if each.kind):
        rates = {p for p, e in parts.items() if 2 * sum(n % 1 > 0 for n in e.values()) > len(e)}
        for at, level in enumerate(regions.levels if rates else ()):
            of_rates, of_counts = ({p[at] for p in own} for own in (rates, parts.keys() - rates))
            if of_counts and of_rates.isdisjoint(of_counts) and answers.get(level) != SUM:
                cause = _("These have fractions, so they may be rates and not counts: {names}")
                cause, rest = cause.format(names=some(sorted(of_rates))), sorted(of_counts)
                review.doubt(("region", level), [SUM, *rest], cause, _("Choose one, or the sum."))


def units_within_units(review: Review) -> None:
    """A province that is added to its own districts counts their people twice."""
    regions, frame = review.table.regions, review.table.frame
    lacks_levels = frame.dhis2_roles and not any(map(is_level, frame.headings))
    answers = regions.answers(review.guesses.choices.region)
    for at, level in enumerate(regions.levels if regions.has_totals else ()):
        names = {part[at] for each in review.series.values() for part in each.parts}
        answer = answers.get(level, ALL) if len(names) > 2 else None
        if answer == PARTS and not any(map(regions.subtotals, regions.levels)):
            cause = _("Totals of other units are to be left out, but this file shows none.")
            remedy = _("Export more periods or only the districts, or add them all up.")
            review.doubt(("region", level), [SUM], cause, remedy)
        elif answer == ALL and (totals := [n for n in regions.subtotals(level) if n in names]):
            cause = _("Each of these equals the sum of some others: {names}")
            remedy = _("Say whether they are totals, which would count twice.")
            review.doubt(("region", level), [PARTS, SUM], cause.format(names=some(totals)), remedy)
        elif answer == ALL and level in regions.places and lacks_levels:
            cause = _("The export does not say whether one unit lies within another.")
            review.guesses.tell(cause, _("Check that no province is added to its own districts."))
