"""Made-up DHIS2 exports of one influenza season, as they would stand on each Monday."""

import math
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

import como
from como.files.reports.loading import with_observed

FIRST_MONDAY = date(2025, 9, 1)
MONDAYS = (16, 17, 18)  # How many weeks each export has.
ANSWERS = {"absent": "zero", "counts": "new"}


class Province(NamedTuple):
    people: int
    peak_week: float
    peak: float  # Admissions a week.
    ward_beds: int | None = None


PROVINCES = {
    "Northland": Province(2_400_000, 22, 420, 150),
    "Coast": Province(1_300_000, 12, 260),
    "Hills": Province(400_000, 19, 45, 17),
    "Island": Province(20_000, 15, 1.4),
}


def final(province, week):
    """The bell of an epidemic, after a few stray patients."""
    return (week in (1, 4)) + round(province.peak / math.cosh((week - province.peak_week) / 5) ** 2)


def known(province, week, weeks):
    """A tenth of the newest week's admissions are entered a week late."""
    count = final(province, week)
    return count - count // 10 if week == weeks else count


def end_of(week):
    return FIRST_MONDAY + timedelta(weeks=week, days=-1)


def export(weeks, provinces=PROVINCES, first=1):
    """Without its zeros, as DHIS2 stores it."""
    lines = ["Data,Period,Organisation unit,Value"]
    for week in range(first, weeks + 1):
        year, number, _day = end_of(week).isocalendar()
        lines += [
            f"Influenza admissions,{year}W{number},{name},{count}"
            for name, province in provinces.items()
            if (count := known(province, week, weeks))
        ]
    return "\n".join(lines).encode()


def table(provinces=PROVINCES):
    rows = (f"{name},{each.people},{each.ward_beds or ''}" for name, each in provinces.items())
    return "\n".join(["Province,Population,Ward beds", *rows]).encode()


def nation():
    return como.new_project("Tunisia", disease="seasonal_influenza", start=FIRST_MONDAY)


@cache
def calibrated(name="Northland"):
    """On the first Monday."""
    choices = {"region": name, "population": PROVINCES[name].people, **ANSWERS}
    loaded, _notices = with_observed(nation(), export(MONDAYS[0]), "export.csv", **choices)
    return como.calibrate(loaded).project
