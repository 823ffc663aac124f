"""Which columns give the day, week or month of a row."""

import re

from como.files.reports.choices import WHEN
from como.files.reports.opening.frames import Frame
from como.files.reports.opening.sources import text_at
from como.files.reports.words.headings import meaning_of
from como.files.reports.words.vocabulary import VACCINATION

_ROWS_COMPARED = 4


def columns_of_period(frame: Frame, roles: list[str], chosen: dict[int, str]) -> dict[str, int]:
    """The user's choice, or else the surest way to a row's period that the table offers."""
    candidates = [at for at, role in enumerate(roles) if role in WHEN]
    own = [at for at in candidates if at in chosen]
    if any(roles[at] == "date" for at in own):
        candidates = own
    meanings = {at: meaning_of(frame.headings[at]) for at in candidates}
    candidates.sort(
        key=lambda at: (
            at not in own,
            not frame.holds_periods(at),
            len({cell.text for cell in frame.cells(at)}) < 2,  # The day of the export.
            meanings[at].has(*VACCINATION)
            or meanings[at].has("onset", "deaths", "admissions", "hospital", "other", "person")
            or meanings[at].has("version"),
            not meanings[at].when,
        )
    )
    first = {roles[at]: at for at in reversed(candidates)}
    dated = [at for at in candidates if frame.holds_periods(at)]
    starts, ends = ([at for at in dated if meanings[at].has(end)] for end in ("first", "last"))
    if {"year", "month", "day"} <= first.keys() and _is_day_of_month(frame, first):
        return {part: first[part] for part in ("year", "month", "day")}
    if starts and ends and starts[0] != ends[0]:
        return {"first": starts[0], "date": ends[0]}
    if "date" in first and (first["date"] in own or not _has_a_row_a_week(frame, first)):
        return {"date": first["date"]}
    for part in (each for each in ("week", "month") if each in first):
        has_its_year = any(re.search(r"\d{4}", cell.text) for cell in frame.cells(first[part]))
        needs_year = "year" in first and not has_its_year
        return {part: first[part]} | ({"year": first["year"]} if needs_year else {})
    return {}


def column_of_version(frame: Frame, when: dict[str, int], chosen: dict[int, str]) -> int | None:
    return next(
        (
            at
            for at, heading in enumerate(frame.headings)
            if meaning_of(heading).has("version") and frame.holds_periods(at)
            if at not in when.values() and chosen.get(at, "ignore") == "ignore"
        ),
        None,
    )


def _is_day_of_month(frame: Frame, first: dict[str, int]) -> bool:
    """Beside a date, "day" can also count the days of the outbreak."""
    if "date" not in first:
        return True
    return all(
        text_at(texts, first["day"]).lstrip("0")
        in (each.lstrip("0") for each in re.findall(r"\d+", text_at(texts, first["date"])))
        for _n, texts in frame.sample[:_ROWS_COMPARED]
    )


def _has_a_row_a_week(frame: Frame, first: dict[str, int]) -> bool:
    """Then the week says more than its date, which may be its first day or that of its report."""
    if "week" not in first or meaning_of(frame.headings[first["date"]]).has("first", "last"):
        return False
    pairs = {
        (text_at(texts, first["week"]), text_at(texts, first["date"])) for _n, texts in frame.sample
    }
    has_its_year = "year" in first or any(re.search(r"\d{4}", week) for week, _day in pairs)
    return has_its_year and 2 < len(pairs) == len(dict(pairs)) == len({day for _week, day in pairs})
