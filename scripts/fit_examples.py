"""Calibrate the Jordan and Senegal examples: python -m scripts.fit_examples REPORTS [JOR] [SEN].

REPORTS is any file with both countries' cases and deaths from Johns Hopkins CSSE. Only the fitted
values are kept, in scripts/fitted/, for build_templates.py.
"""

import json
import sys
from datetime import date
from pathlib import Path

import como
from scripts.build_templates import FITTED, jordan_as_published, senegal_as_published

# Senegal's survey is left out: with the study's lasting immunity, it leaves too few people for the
# later waves, and severity would have to rise eightfold.
SURVEYS = {"JOR": {date(2020, 12, 31): 34}, "SEN": {}}  # Percent, by day.
UNTIL = {"JOR": date(2021, 1, 31), "SEN": date(2021, 12, 14)}  # Senegal's stops before Omicron.
_FIELDS = {"start", "edition", "stretches", "calibrated_until", "anchor"}


def fit(published: como.Project, reports: Path) -> None:
    code = published.contact_country
    project = como.load_observed(published, reports, country=code)
    observed = [
        each.replace(seroprevalence=SURVEYS[code].get(each.day)) for each in project.observed
    ]
    found = como.calibrate(project.replace(observed=observed), UNTIL[code])
    print(found.summary, found.errors, sep="\n")
    fitted = found.project.model_dump(mode="json", include=_FIELDS)
    fitted["parameters"] = dict(sorted(set(found.project.parameters) - set(published.parameters)))
    (FITTED / f"{code}.json").write_text(json.dumps(fitted, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    for published in (jordan_as_published(), senegal_as_published()):
        if published.contact_country in (sys.argv[2:] or UNTIL):
            fit(published, Path(sys.argv[1]))
