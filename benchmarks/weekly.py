"""A week's update, and 20 provinces, each with a year of made-up weekly reports in DHIS2's form."""

from datetime import date, timedelta

import numpy as np

import como
from benchmarks.common import show, timed
from como.analysis.weekly.provinces import Province, all_provinces
from como.analysis.weekly.update import update
from como.files.reports.loading import read_regions_of, read_reports

WEEKS, PEOPLE = 52, [300_000 + 100_000 * at for at in range(20)]
# The first Monday; each indicator's weekly peak for 100,000 people; and the weeks of the waves.
DISEASES = {
    "seasonal_influenza": (date(2025, 1, 6), {"Influenza admissions": 8}, (4, 54)),
    "covid_19": (date(2020, 4, 6), {"Cases": 150, "Deaths": 3}, (16, 38, 58)),
}
ANSWERS = {"absent": "zero", "counts": "new"}


def export(disease, weeks):
    monday, indicators, waves = DISEASES[disease]
    lines = ["Data,Period,Organisation unit,Value"]
    for at, people in enumerate(PEOPLE):
        random = np.random.default_rng(at)
        peaks = waves + random.normal(0, 2, len(waves))
        for week in range(weeks):
            year, number, _day = (monday + timedelta(weeks=week)).isocalendar()
            level = 0.01 + (1 / np.cosh((week - peaks) / 5) ** 2).sum()
            for name, height in indicators.items():
                if count := random.poisson(height * level * people / 100_000):
                    lines.append(f"{name},{year}W{number},Province {at + 1},{count}")
    return "\n".join(lines).encode()


def next_week(project, disease, weeks):
    content = export(disease, weeks)

    def work():
        loaded, preview, _notices = read_reports(project, content, "export.csv", {"keep": "all"})
        return update(project, loaded, preview.observed, "export.csv").project

    return timed(work)


def every_province(nation, disease, weeks, earlier=None):
    table = [Province(name=f"Province {at}", population=each) for at, each in enumerate(PEOPLE, 1)]
    content = export(disease, weeks)

    def work():
        reports, _notices = read_regions_of(nation, content, "export.csv", ANSWERS)
        return all_provinces(nation, reports, table, earlier)

    return timed(work)


if __name__ == "__main__":
    como.calibrate(como.example("training"))  # Compiles the kernel, or loads it.
    for disease in DISEASES:
        nation = como.new_project("Tunisia", disease=disease)
        own = ANSWERS | {"region": "Province 10", "population": PEOPLE[9]}
        loaded = read_reports(nation, export(disease, WEEKS - 2), "export.csv", own)[0]
        seconds, project = next_week(como.calibrate(loaded).project, disease, WEEKS - 1)
        show(f"{disease}: an update, with no outlook kept yet", seconds, "s")
        show(f"{disease}: the next update", next_week(project, disease, WEEKS)[0], "s", 3)
        seconds, found = every_province(nation, disease, WEEKS)
        show(f"{disease}: {len(found.fitted)} of {len(PEOPLE)} provinces", seconds, "s", 60)
