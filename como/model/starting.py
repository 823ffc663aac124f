"""A new project from the shipped country data."""

from datetime import date

from como.countries import Country, find_country, nearest_country
from como.i18n import COVID, _, format_value
from como.model.disease import with_covid, with_disease
from como.model.place import (
    FOR_100_WARD_BEDS,
    assumed_beds,
    population_of,
    usual_ward_beds,
    with_place,
)
from como.model.seasonal import with_description, with_seasonal_influenza
from como.problems import bad_input, use_one_of
from como.project.arguments import checked
from como.project.diseases import COVID_KEY, PRESETS, SEASONAL_KEY, Disease
from como.project.names import canonical_name
from como.project.parameters import PARAMETERS, Parameters
from como.project.project import Project

# Published surveys are corrected for their test's errors, and stand for nearly all who were
# infected. CoMo's defaults would read a survey of 30% as twice that many infections or more.
SURVEYS_AS_PUBLISHED = {
    "serology_sensitivity": 100,
    "serology_specificity": 100,
    "antibody_days": 730,
}


def with_named_disease(project: Project, disease: str | Disease) -> Project:
    if isinstance(disease, Disease):
        return with_description(project, disease)
    if canonical_name(disease.replace("_", "-")) == COVID:
        return with_covid(project)
    if (key := disease.casefold()) not in PRESETS:
        cause = _("“{name}” is not one of the ready-made diseases.").format(name=disease)
        raise bad_input(_("Disease"), cause, use_one_of([COVID_KEY, *PRESETS]))
    if key == SEASONAL_KEY:
        return with_seasonal_influenza(project)
    return with_disease(project, PRESETS[key].disease)


@checked
def new_project(
    country_name: str,
    *,
    disease: str | Disease = COVID_KEY,
    start: date | None = None,
    population: float | None = None,
    name: str | None = None,
) -> Project:
    """Start a project for a country or a part of it: a year without interventions.

    Args:
        country_name: A name or an ISO code.
        disease: "covid_19", "seasonal_influenza", "influenza_2009", "influenza_1957",
            "influenza_1918", "sars_2003", or a `Disease` of your own.
        start: The first day. By default it is 1 March 2020 for COVID-19, and otherwise today.
        population: The people of a province, city or camp. It has the country's ages and contacts,
            and its beds and prices follow.
        name: The name of that place. Without `population`, it only names the project.

    Returns:
        The project, in the corrected edition. Its `notes` say what was assumed.

    Example:
        project = como.new_project("Kenya", population=1_200_000, name="Kisumu")
    """
    if (country := find_country(country_name)) is None:
        cause = _("“{name}” is not a country that has data here.").format(name=country_name)
        remedy = _("Did you mean “{name}”?").format(name=nearest_country(country_name).name)
        raise bad_input(_("Country"), cause, remedy)
    values = assumed_beds(sum(country.people), usual_ward_beds(country))
    values["household_size"] = country.household_size or PARAMETERS["household_size"].default
    project = Project(
        name=country.label,
        notes="\n".join(_assumptions(country)),
        start=date(2020, 3, 1),
        end=date(2021, 2, 28),
        contact_country=country.code,
        population=population_of(country),
        parameters=Parameters(**values, **SURVEYS_AS_PUBLISHED),
    ).with_parameters(income_per_head=country.income_per_head or 0)
    if population is not None:
        project = with_place(project, name or "", population)
        project = project.replace(notes="\n".join(_assumptions(country, is_whole=False)))
    project = with_named_disease(project.replace(name=name or project.name), disease)
    start = start or (project.start if project.is_covid else date.today())
    return project.replace(
        start=start, end=start + min(project.end - project.start, date.max - start)
    )


def _assumptions(country: Country, is_whole: bool = True) -> list[str]:
    lent = _("Ages, births and deaths follow the UN's figures for {country} in 2020.")
    notes = [
        _("Population, births and deaths are the UN's figures for 2020.")
        if is_whole
        else lent.format(country=country.label),
        _(
            "Hospital capacity is assumed: {beds} ward beds for every 100,000 people, which is a "
            "third of all beds in a typical country with this child mortality. Every 100 ward beds "
            "come with {icu_beds} ICU beds and {ventilators} ventilators. Replace these with your "
            "own figures."
        ).format(beds=usual_ward_beds(country), **FOR_100_WARD_BEDS),
        _(
            "Antibody surveys are taken as already corrected for the errors of their test. "
            "Antibodies are assumed to last two years."
        ),
    ]
    if country.income_per_head:
        notes.append(_("Income per head is Natural Earth's estimate of GDP, for about 2019."))
    if country.contacts_from != country.code:
        lender = country.lender.label
        notes.append(_("Contact patterns are borrowed from {country}.").format(country=lender))
    if country.household_size is None:
        size = format_value(PARAMETERS["household_size"].default)
        notes.append(_("The household size is assumed: {size}.").format(size=size))
    return notes
