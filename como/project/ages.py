"""The 21 age groups, numbered 1 (0–4) to 21 (100+) as in CoMo workbooks."""

from collections.abc import Iterable
from itertools import groupby

AGE_GROUPS = 21
ALL_AGES = tuple(range(1, AGE_GROUPS + 1))
FIRST_EXPOSED_GROUP = 5  # Ages 20–24.


def age_span(first: int, last: int) -> str:
    """Groups `first` to `last` in years, such as "20–59" or "60+"."""
    youngest = 5 * (first - 1)
    return f"{youngest}+" if last == AGE_GROUPS else f"{youngest}–{5 * last - 1}"


AGE_LABELS = tuple(age_span(group, group) for group in ALL_AGES)


def consecutive(groups: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each unbroken run of groups."""
    runs = (list(run) for _key, run in groupby(enumerate(sorted(groups)), lambda p: p[1] - p[0]))
    return [(run[0][1], run[-1][1]) for run in runs]


def describe_ages(groups: Iterable[int]) -> str:
    return ", ".join(age_span(first, last) for first, last in consecutive(groups))
