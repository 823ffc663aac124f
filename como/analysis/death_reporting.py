"""The share of deaths that are reported, and where it comes from."""

from datetime import date

from como.countries import all_countries
from como.countries.usual import CHILD_MORTALITY, DEATHS_REPORTED
from como.i18n import _, format_date, format_number
from como.model.stretches import stretch_on
from como.problems import bad_input
from como.project import Project
from como.project.reports import reports_of
from como.project.stretches import LEAST_DEATH_REPORTING
from como.project.units import DAYS_A_YEAR


def usual_share(project: Project, deviations: float = 0) -> float:
    """Percent, for such a country. Only COVID-19 has the evidence for it."""
    if not project.is_covid:
        return 100
    mortality = project.population.deaths[0] * DAYS_A_YEAR
    if (
        not CHILD_MORTALITY[0] <= mortality <= CHILD_MORTALITY[1]
    ):  # A workbook may have left it out.
        mortality = all_countries()[project.contact_country].deaths_per_person_year[0]
    return min(100, 100 * DEATHS_REPORTED.at(mortality, deviations))


def is_share_given(project: Project) -> bool:
    return project.assumed_death_reporting is not None or project.excess_deaths is not None


def given_share(project: Project) -> float | None:
    """Percent: the user's own, or the reported deaths ÷ the user's estimate of excess deaths."""
    if project.excess_deaths is None:
        return project.assumed_death_reporting
    reported = _reported_deaths(project, project.excess_deaths_until or date.max)
    return min(100, max(LEAST_DEATH_REPORTING, 100 * reported / project.excess_deaths))


def _reported_deaths(project: Project, until: date) -> float:
    return sum(each.value for each in reports_of(project.observed, "deaths") if each.last <= until)


def with_dated_excess(project: Project, last_report: date) -> Project:
    """An estimate without a date ends on the last report. Newer reports must not move that end."""
    if project.excess_deaths is None:
        return project
    place, until = _("Excess deaths"), project.excess_deaths_until or last_report
    newest = max((each.last for each in reports_of(project.observed, "deaths")), default=date.min)
    reported = _reported_deaths(project, until)
    if reported <= 0:
        cause = _("No deaths are reported up to {day}, so they cannot be compared with it.")
        remedy = _("Check the date, load the reported deaths, or give the share instead.")
        raise bad_input(place, cause.format(day=format_date(until)), remedy)
    if until > max(newest, last_report):
        cause = _("The estimate goes to {day}, but the reported deaths end on {last}.")
        remedy = _("Give an estimate that ends by then, or give the share instead.")
        raise bad_input(
            place, cause.format(day=format_date(until), last=format_date(newest)), remedy
        )
    if reported > project.excess_deaths:
        cause = _("{reported} deaths are reported up to {day}, which is more than this estimate.")
        remedy = _("Check the estimate and its date, or give a share of 100% instead.")
        told = cause.format(reported=format_number(reported), day=format_date(until))
        raise bad_input(place, told, remedy)
    return project.replace(excess_deaths_until=until)


def rests_on_usual_share(project: Project) -> bool:
    """Whether a calibrated project has its share from the country alone. A calibration of format 2
    has no `future`, and took all deaths as reported."""
    if not project.calibrated_days or project.anchor != "fatality" or is_share_given(project):
        return False
    is_everyone = share_in_use(project) == 100
    return project.is_covid and (
        not is_everyone or (usual_share(project) == 100 and bool(project.future))
    )


def share_in_use(project: Project, deviations: float = 0) -> float:
    """Percent, on the last calibrated day; moved as far as countries differ from the usual."""
    share = stretch_on(project, project.calibrated_until or date.max).death_reporting or 100
    return min(100, share * usual_share(project, deviations) / usual_share(project))
