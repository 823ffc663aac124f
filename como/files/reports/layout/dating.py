"""Which columns give the day, week or month of a row."""

import re

from como.files.reports.choices import WHEN
from como.files.reports.opening.frames import Column, Frame
from como.files.reports.words.vocabulary import VACCINATION

_ROWS_COMPARED = 4
_OTHER_DATES = ("onset", "deaths", "admissions", "hospital", "other", "person", "version")


def columns_of_period(frame: Frame) -> dict[str, Column]:
    """The user's choice, or else the surest way to a row's period that the table offers."""
    candidates = sorted(frame.having(*WHEN), key=_doubtfulness)
    if any(each.chosen == "date" for each in candidates):
        candidates = [each for each in candidates if each.chosen]
    first = {each.role: each for each in reversed(candidates)}
    dated = [each for each in candidates if each.holds_periods]
    starts, ends = ([each for each in dated if each.meaning.has(end)] for end in ("first", "last"))
    if {"year", "month", "day"} <= first.keys() and _is_day_of_month(frame, first):
        return {part: first[part] for part in ("year", "month", "day")}
    if starts and ends and starts[0] != ends[0]:
        return {"first": starts[0], "date": ends[0]}
    if "date" in first and (first["date"].chosen or not _has_a_row_a_week(frame, first)):
        return {"date": first["date"]}
    for part in (each for each in ("week", "month") if each in first):
        needs_year = "year" in first and not re.search(r"\d{4}", " ".join(first[part].texts))
        return {part: first[part]} | ({"year": first["year"]} if needs_year else {})
    return {}


def _doubtfulness(column: Column) -> tuple[bool, ...]:
    meaning, is_of_export = column.meaning, len(set(column.texts)) < 2
    is_other = meaning.has(*VACCINATION, *_OTHER_DATES)
    return not column.chosen, not column.holds_periods, is_of_export, is_other, not meaning.when


def _is_day_of_month(frame: Frame, first: dict[str, Column]) -> bool:
    """Beside a date, "day" can also count the days of the outbreak."""
    return "date" not in first or all(
        day.lstrip("0") in (each.lstrip("0") for each in re.findall(r"\d+", whole))
        for day, whole in frame.sampled(first["day"], first["date"])[:_ROWS_COMPARED]
    )


def _has_a_row_a_week(frame: Frame, first: dict[str, Column]) -> bool:
    """Then the week says more than its date, which may be its first day or that of its report."""
    if "week" not in first or first["date"].meaning.has("first", "last"):
        return False
    pairs = set(frame.sampled(first["week"], first["date"]))
    weeks, days = map(set, zip(*pairs, strict=True))
    has_its_year = "year" in first or any(re.search(r"\d{4}", week) for week in weeks)
    return has_its_year and 2 < len(pairs) == len(weeks) == len(days)
