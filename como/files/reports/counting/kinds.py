"""The guess whether each series is new counts or a running total."""

from collections.abc import Mapping

from como.countries import simplify
from como.files.reports.choices import COUNTS, Guesses, translated
from como.files.reports.counting.table import Counted, Table
from como.project.series import DOSES


def settle_kinds(every: Mapping[str, Counted], table: Table, guesses: Guesses) -> None:
    said = {name: _said_by_file(each, table) for name, each in every.items()}
    if said.get("all_doses") == "cumulative" and _is_sum_of_doses(every):
        said["all_doses"] = said["first_doses"]
    falls = any(not each.trend.could_be_total() for each in every.values())
    has_totals = "cumulative" in said.values() or any(each.totals for each in every.values())
    unsaid = [name for name in every if said[name] is None]
    doubtful = [name for name in unsaid if _is_doubtful(every[name], falls, has_totals)]
    for name, each in every.items():
        may_be_total, choice = each.trend.could_be_total(), guesses.choices.counts
        if not isinstance(choice, str):
            chosen = next((kind for own, kind in (choice or {}).items() if own == name), None)
        elif choice == "cumulative":  # One answer is for the columns that leave it open.
            chosen = choice if name in unsaid and (may_be_total or not doubtful) else None
        else:
            chosen = None if said[name] == "cumulative" else choice
        is_outdated = chosen == "cumulative" and not (guesses.given.counts or may_be_total)
        if chosen in COUNTS and not is_outdated:
            each.kind, each.basis = chosen, "choice"
        elif name in doubtful or is_outdated:
            # Cases are many, so new ones can also rise without a fall while an epidemic grows.
            is_sure = each.trend.is_surely_total(10 if said.get("cases") == "cumulative" else 20)
            each.kind = "cumulative" if may_be_total else "new"
            is_borne_out = has_totals and is_sure and not each.meaning.has("new")
            each.basis = "file" if is_borne_out else "guess"
        else:
            each.kind, each.basis = said[name] or "new", "file"
        guesses.settle(("counts", name), each.label, each.kind, translated(COUNTS))


def _is_doubtful(series: Counted, others_fall: bool, has_totals: bool) -> bool:
    trend = series.trend
    return (
        trend.looks_like_total(beside_new_counts=others_fall)
        or series.meaning.has("cumulative", "total")
        or (has_totals and trend.rises > 0 and trend.hardly_falls())
        or (series.name in DOSES and trend.rises > 0 and trend.could_be_total())
        or (series.name == "deaths" and trend.stands_still() and (others_fall or has_totals))
    )


def _is_sum_of_doses(every: Mapping[str, Counted]) -> bool:
    """Then "total doses" may mean first and second together, and not a running total."""
    parts = [every[name].largest for name in ("first_doses", "second_doses") if name in every]
    return "first_doses" in every and all(
        total == sum(each.get(day, 0) for each in parts)
        for day, total in every["all_doses"].largest.items()
    )


def _said_by_file(series: Counted, table: Table) -> str | None:
    """What the heading says or a neighbour shows, unless the figures belie it."""
    meaning, trend = series.meaning, series.trend
    if meaning.has("cumulative"):
        return "cumulative" if trend.could_be_total() else None
    if series.totals and series.totals != series.largest:
        return "new"
    if meaning.has("new", "weekly", "monthly"):
        return None if trend.belies_new() else "new"
    if meaning.has("total"):
        if meaning.series in DOSES and trend.is_only_corrected():
            return "cumulative"
        # It can also be the sum of other columns, and then it falls as they do.
        return "new" if trend.falls_freely() else "cumulative" if trend.hardly_falls() else None
    if not trend.belies_new() and table.falls_in_a_region(series.name):
        return "new"
    is_johns_hopkins = simplify(series.taken.heading) == "confirmed"
    return "cumulative" if is_johns_hopkins and trend.is_surely_total() else None
