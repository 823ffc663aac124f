"""What a project can know. Whatever shows cases, deaths or beds asks here first."""

from typing import Literal, NamedTuple

from como.i18n import _
from como.project import Project
from como.project.reports import reports_of
from como.project.series import BY_WEEK, FEWEST_TO_USE, HOSPITAL_SERIES

Toll = Literal["deaths", "admissions", "cases"]
# In an outcome: each one's total, and its daily series.
_TOTALS = {"deaths": "covid_deaths", "admissions": "admissions", "cases": "reported_cases"}
_DAILY = {"deaths": "daily_deaths", "admissions": "admissions", "cases": "predicted_reported"}


class Known(NamedTuple):
    cases: bool = True  # How many are reported.
    deaths: bool = True
    hospitals: bool = True  # Admissions, beds and oxygen.

    @property
    def toll(self) -> Toll:
        """What the answer is told in."""
        return "deaths" if self.deaths else "admissions" if self.hospitals else "cases"

    @property
    def total(self) -> str:
        return _TOTALS[self.toll]

    @property
    def daily(self) -> str:
        return _DAILY[self.toll]

    @property
    def counts(self) -> list[str]:
        """The observed series that may be forecast."""
        named = {"cases": self.cases, "deaths": self.deaths, "admissions": self.hospitals}
        return [name for name, is_known in named.items() if is_known]


def known_of(project: Project) -> Known:
    """A seasonal disease is watched by a few clinics or by hospitals, so it knows only what it was
    fitted to, or will be. A pandemic, or a project without reports, shows all that is modelled."""
    if not project.is_seasonal:
        return Known()
    if project.calibrated_days and project.anchor:
        cases = any(each.case_reporting != 1 for each in project.stretches)
        deaths = project.anchor == "fatality" or (
            project.anchor == "survey" and "deaths" in reported_series(project)
        )
        return Known(cases or project.anchor == "reporting", deaths, project.anchor != "reporting")
    if not (reported := reported_series(project)):
        return Known()
    return Known("cases" in reported, "deaths" in reported, reported != ["cases"])


def reported_series(project: Project) -> list[str]:
    """The counts and levels that have enough reports to be used."""
    return [
        name
        for name in BY_WEEK
        if sum(each.value for each in reports_of(project.observed, name)) >= FEWEST_TO_USE
    ]


def leading_series(project: Project) -> list[str]:
    """The one or two observed series by which a fit is shown and judged."""
    known = known_of(project)
    if known.cases and known.deaths:
        return ["cases", "deaths"]
    hospital = [name for name in reported_series(project) if name in HOSPITAL_SERIES]
    leading = ["cases"] * known.cases + ["deaths"] * known.deaths + hospital * known.hospitals
    return leading[:2] or ["admissions"]


def assumed_sentences(project: Project) -> list[str]:
    """A caveat or none, for pages of detail, which show all that is modelled."""
    known = known_of(project)
    if not known.hospitals:
        return [_("Deaths and hospital demand rest on assumptions alone. No reports check them.")]
    if not known.deaths:
        return [_("The deaths rest on assumptions alone. No reports check them.")]
    return []
