"""The place that a project is about: its name, its people, and whose ages they have."""

import json

from como.aliases import Json
from como.figures.study import Study
from como.i18n import _
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.start import country_choices
from como.layouts.widgets import button, div, live
from como.model.place import lender_of_ages, unmatched_sentence
from como.project import Project
from como.project.numerals import COUNT

_FORM, _OWN = "forms.change_place", "own"


def _described(project: Project) -> Json:
    lender = lender_of_ages(project)
    return {
        "name": project.unmatched_region or project.place or "",
        "people": None if project.unmatched_region else round(sum(project.population.people)),
        "ages": lender.code if lender else _OWN,
    }


def place_fields(project: Project) -> list[Component]:
    now = _described(project)
    fields = div(
        "place-fields",
        controls.text(f"{_FORM}.name", _("Place"), now["name"], placeholder=_("The whole country")),
        controls.number(f"{_FORM}.people", _("Population"), now["people"], reads=COUNT),
        controls.select(
            f"{_FORM}.ages",
            _("Ages as in"),
            {_OWN: _("Own table")} | country_choices(),
            now["ages"],
        ),
        button(_("Apply"), action="change_place"),
    )
    return [live("place_described"), fields]


def place_described(study: Study) -> Component:
    """assets/project-forms.js fills the form from it."""
    sentence = unmatched_sentence(study.project)
    described = json.dumps(_described(study.project))
    return div("note" if sentence else "", sentence, data_description=described)
