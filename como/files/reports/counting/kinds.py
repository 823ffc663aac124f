"""The guess whether each series is new counts or a running total."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from como.countries import simplify
from como.files.reports.choices import COUNTS, Guesses
from como.files.reports.counting.counts import (
    belies_new,
    could_be_total,
    ever_falls,
    falls_freely,
    hardly_falls,
    is_only_corrected,
    looks_like_total,
    rises,
    stands_still,
)
from como.files.reports.counting.found import Context, Found
from como.files.reports.extracting.amounts import ByDay
from como.files.reports.words.headings import meaning_of
from como.i18n import _
from como.project.series import DOSES, READ_AS_COUNTS, READ_LABELS

_RISES_OF_A_TOTAL = 10


class Kind(NamedTuple):
    value: str
    basis: Literal["choice", "file", "guess"]  # A guess is one that the file does not bear out.


def kinds_of(every: Mapping[str, Found], context: Context, guesses: Guesses) -> dict[str, Kind]:
    found = {name: each for name, each in every.items() if name in READ_AS_COUNTS}
    said = {name: _said_by_file(each) for name, each in found.items()}
    values = {name: each.amounts.largest for name, each in found.items()}
    if said.get("all_doses") == "cumulative" and _is_sum_of_doses(values):
        said["all_doses"] = said["first_doses"]
    falls = any(not could_be_total(each) for each in values.values())
    has_totals = "cumulative" in said.values() or any(each.totals for each in found.values())
    doubtful = [
        name
        for name, own in values.items()
        if said[name] is None
        and (
            looks_like_total(own, beside_new_counts=falls)
            or meaning_of(found[name].heading).has("cumulative", "total")
            or (has_totals and rises(own) > 0 and hardly_falls(own))
            or (name in DOSES and rises(own) > 0 and could_be_total(own))
            or (name == "deaths" and stands_still(own) and (falls or has_totals))
        )
    ]
    chosen = guesses.choices.counts
    if isinstance(chosen, str):  # For the columns that leave it open.
        unsaid = [name for name in found if said[name] is None]
        open_ = [name for name in unsaid if could_be_total(values[name])] if doubtful else unsaid
        named = open_ if chosen == "cumulative" else [n for n in found if said[n] != "cumulative"]
        chosen = dict.fromkeys(named, chosen)  # type: ignore[arg-type]
    kinds = {}
    for name, own in values.items():
        value: str = (chosen or {}).get(name, "")  # type: ignore[call-overload]
        is_outdated = (
            value == "cumulative" and name in context.remembered and not could_be_total(own)
        )
        if value in COUNTS and not is_outdated:
            kind = Kind(value, "choice")
        elif name in doubtful or is_outdated:
            # Cases are many, so new ones can also rise without a fall while an epidemic grows.
            fewest = _RISES_OF_A_TOTAL * (1 if said.get("cases") == "cumulative" else 2)
            is_like_the_rest = has_totals and _is_surely_total(own, fewest)
            is_borne_out = is_like_the_rest and not meaning_of(found[name].heading).has("new")
            kind = Kind(
                "cumulative" if could_be_total(own) else "new", "file" if is_borne_out else "guess"
            )
        else:
            kind = Kind(said[name] or "new", "file")
        kinds[name] = kind
        answers = {key: _(text) for key, text in COUNTS.items()}
        guesses.settle(["counts", name], _(READ_LABELS[name]), kind.value, answers)
    return kinds


def _is_surely_total(values: ByDay, fewest_rises: int) -> bool:
    """A short series with even one fall may be a wave of new counts."""
    if ever_falls(values):
        return hardly_falls(values) and rises(values) >= 4 * _RISES_OF_A_TOTAL
    return rises(values) >= fewest_rises


def _is_sum_of_doses(values: Mapping[str, ByDay]) -> bool:
    """Then "total doses" may mean first and second together, and not a running total."""
    first, second = values.get("first_doses"), values.get("second_doses", {})
    return first is not None and all(
        total == first.get(day, 0) + second.get(day, 0)
        for day, total in values["all_doses"].items()
    )


def _said_by_file(found: Found) -> str | None:
    """What the heading says or a neighbour shows, unless the figures belie it."""
    meaning, values = meaning_of(found.heading), found.amounts.largest
    if meaning.has("cumulative"):
        return "cumulative" if could_be_total(values) else None
    if found.totals and found.totals != values:
        return "new"
    if meaning.has("new", "weekly", "monthly"):
        return None if belies_new(values) else "new"
    if meaning.series in DOSES and meaning.has("total") and is_only_corrected(values):
        return "cumulative"
    # "Total" can also be the sum of other columns, and then it falls as they do.
    if meaning.has("total") and falls_freely(values):
        return "new"
    if found.falls_elsewhere and not (meaning.has("total") or belies_new(values)):
        return "new"
    is_johns_hopkins = simplify(found.heading) == "confirmed" and _is_surely_total(
        values, _RISES_OF_A_TOTAL
    )
    is_named = meaning.has("total") or is_johns_hopkins
    return "cumulative" if is_named and hardly_falls(values) else None
