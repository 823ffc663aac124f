"""Actions that bring a project or its data in."""

from datetime import date
from typing import Any

import como
from como.aliases import Json
from como.analysis.weekly.update import can_update
from como.callbacks.actions import Request, changed, decode, opened
from como.callbacks.uploads import straight_on
from como.callbacks.workspace import read_draft
from como.countries import find_country
from como.files.examples import EXAMPLES, ExampleName, example
from como.files.projects import open_project
from como.files.reading.dates import DateOrder
from como.files.reading.recognise import is_xls_or_ods, is_zip
from como.files.tables.clipboard import read_pasted
from como.files.workbook.contacts import with_contacts
from como.i18n import _
from como.layouts.registry import FIRST_PAGE
from como.model.disease import description_of
from como.model.place import BEDS, lender_of_ages, with_ages_of, with_place
from como.model.starting import with_named_disease
from como.problems import InputError, NotAProjectError, bad_input
from como.project.diseases import COVID_KEY, DISEASE_BANDS, PRESETS, Disease
from como.project.units import Unit


def _on_from_the_way_in(request: Request) -> Json:
    return {"go": FIRST_PAGE} if request.workspace.get("page") in ("welcome", "guide") else {}


def open_file(
    request: Request, name: str, content: str, date_order: DateOrder | None = None
) -> Json:
    """A project opens. A table of reports updates the open project, if that is calibrated."""
    file = decode(content, name)
    own, _errors = read_draft(request.workspace)
    try:
        project, notices, _about_project = open_project(file, name, date_order)
    except InputError as refusal:
        may_be_reports = isinstance(refusal, NotAProjectError) or is_xls_or_ods(file)
        if not (may_be_reports and own and can_update(own)):
            raise
        return straight_on(request.workspace, own, file, name, "update")
    reply = opened(project, notices) | _on_from_the_way_in(request)
    if is_zip(file):
        reply["set"] |= {"forms.shows_notices": True}
    return reply


def open_example(request: Request, name: ExampleName) -> Json:
    forms = {**EXAMPLES[name].forms, "shows_instructions": name == "training"}
    return opened(example(name)) | {"set": {"forms": forms}} | _on_from_the_way_in(request)


def new_project(
    _request: Request,
    country: str | None = None,
    disease: str = COVID_KEY,
    start: date | None = None,
    place: str | None = None,
    people: float | None = None,
) -> Json:
    if place and people is None:
        raise bad_input(place, _("Its population is missing."), _("Fill it in."))
    if not country:
        raise bad_input(_("Country"), _("No country is chosen."), _("Choose one."))
    to_edit = PRESETS["influenza_1957"].disease.replace(name=_("Disease X"))
    project = como.new_project(
        country,
        disease=to_edit if disease == "new" else disease,
        start=start,
        population=people,
        name=place,
    )
    return {"open": project.model_dump(mode="json")}


def change_place(
    request: Request, ages: str = "", name: str | None = None, people: float | None = None
) -> Json:
    """Without `ages`, the project's own stay."""
    before = project = request.project
    if people is None:
        raise bad_input(name or _("Place"), _("Its population is missing."), _("Fill it in."))
    if (country := find_country(ages)) and country is not lender_of_ages(project):
        project = with_ages_of(project, country)
    project = with_place(project, name or "", people)
    told = [_("The project now has {people}.").format(people=Unit.PEOPLE.show(round(people)))]
    if any(getattr(project.parameters, each) != getattr(before.parameters, each) for each in BEDS):
        told.append(_("Its beds are now assumed values."))
    if before.stretches and not project.stretches:
        told.append(_("You must calibrate again."))
    return changed(before, project, " ".join(told))


def _with_disease(request: Request, disease: str | Disease) -> Json:
    project = with_named_disease(request.project, disease)
    form = {"forms.describe_disease": description_of(project)}
    return changed(request.project, project, _("The project now has this disease."), set=form)


def choose_disease(request: Request, key: str) -> Json:
    return _with_disease(request, key)


def describe_disease(request: Request, **described: Any) -> Json:
    for name in ("hospitalisation", "fatality"):
        if isinstance(by_place := described.get(name), dict):
            described[name] = [by_place.get(str(at)) for at in range(len(DISEASE_BANDS))]
    return _with_disease(request, Disease(**described))


def load_contacts(request: Request, name: str, content: str) -> Json:
    project = with_contacts(request.project, decode(content, name), name)
    return changed(
        request.project, project, _("Your own matrices are in use, in place of the country's.")
    )


def paste(
    _request: Request, text: str, fields: list[str], gaps: bool, date_order: DateOrder | None = None
) -> Json:
    return {"records": read_pasted(text, fields, gaps, date_order)}
