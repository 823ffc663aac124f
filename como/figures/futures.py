"""Whether a comparison of policies holds in the other future too."""

from collections.abc import Iterator, Sequence

from como.analysis.calibration.coming import future_name
from como.analysis.knowledge import known_of
from como.analysis.options import tie_of
from como.analysis.outcome import BED_CARE, Outcome
from como.figures.study import Study
from como.figures.tolls import toll_words
from como.i18n import _, format_list, quoted
from como.project import Project


def other_future_sentences(study: Study) -> list[str]:
    """One sentence or none. Single runs are compared, so that only the future differs."""
    if (other := study.other_future) is None:
        return []
    indices = list(dict.fromkeys((study.reference, *study.shown)))
    here, there = ([each.at_stake.counted(at) for at in indices] for each in (study.single, other))
    differences = list(_differences(study.project, here, there))
    return [differs_sentence(other.project, differences)] if differences else []


def differs_sentence(other: Project, differences: Sequence[str]) -> str:
    lead = _("The verdict is different in the other future, “{name}”.")
    return " ".join((lead.format(name=future_name(other)), *differences))


def _differences(
    project: Project, here: Sequence[Outcome], there: Sequence[Outcome]
) -> Iterator[str]:
    """The first outcome of each is the reference."""
    known, words = known_of(project), toll_words(project)
    best_here, best_there = _best(here, known.total), _best(there, known.total)
    named = None
    if len(best_there) == len(there) > len(best_here):
        yield _(words.unchanged_there)
    elif not set(best_here) & set(best_there) or len(best_here) == len(here) > len(best_there):
        yield _(words.fewest_there).format(name=(named := best_there[0]))
    for ours, theirs in zip(here[1:], there[1:], strict=True):
        direction = _direction(theirs, there[0], known.total)
        if _direction(ours, here[0], known.total) * direction < 0 and ours.name != named:
            text = words.more_there if direction > 0 else words.fewer_there
            yield _(text).format(name=ours.name, reference=here[0].name)
    short_here, short_there = _short_of_beds(here), _short_of_beds(there)
    for text, names in (
        (_("Beds then run out in {names}."), [n for n in short_there if n not in short_here]),
        (
            _("Beds then do not run out in {names}."),
            [n for n in short_here if n not in short_there],
        ),
    ):
        if names and known.hospitals:
            yield text.format(names=format_list([quoted(name) for name in names]))


def _best(outcomes: Sequence[Outcome], total: str) -> list[str]:
    """With those that come as good as level, the best first."""
    ranked = sorted(outcomes, key=lambda each: each.total(total))
    most = ranked[0].total(total) + tie_of(outcomes[0], total)
    return [each.name for each in ranked if each.total(total) <= most]


def _direction(outcome: Outcome, reference: Outcome, total: str) -> int:
    change = outcome.total(total) - reference.total(total)
    return (change > tie_of(reference, total)) - (change < -tie_of(reference, total))


def _short_of_beds(outcomes: Sequence[Outcome]) -> list[str]:
    return [each.name for each in outcomes if any(each.total(f"days_over_{n}") for n in BED_CARE)]
