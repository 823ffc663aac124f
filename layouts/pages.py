"""Every page, by its address: "step" or "step/tab". A step's tabs come in this order."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from como.catalogue import ANALYSES, part
from como.figures.charts import TOPICS
from como.i18n import N_
from como.layouts.about import about_page
from como.layouts.analyses.overview import overview_page
from como.layouts.answer import answer_page
from como.layouts.board import board_page
from como.layouts.calibrate import calibrate_page
from como.layouts.compare import compare_page
from como.layouts.disease import disease_page
from como.layouts.export import export_page
from como.layouts.full_table import full_table_page
from como.layouts.group import editor_page, group_page
from como.layouts.guide import beds_step, country_step, disease_step, reports_step
from como.layouts.observed import observed_page
from como.layouts.preview import reports_page
from como.layouts.project_tables import capacity_page, contacts_page, population_page
from como.layouts.registry import FIRST_PAGE, Component
from como.layouts.scenarios import scenarios_page
from como.layouts.start import start_page
from como.layouts.welcome import welcome_page
from como.layouts.workshop import workshop_page
from como.project import Project


class Page(NamedTuple):
    title: str
    build: Callable[[Project], Component]
    tab: Literal["shown", "folded", "none"] = "shown"


PAGES = {
    "welcome": Page(N_("Start"), welcome_page),
    "guide/country": Page(N_("My country"), country_step, "none"),
    "guide/disease": Page(N_("My country"), disease_step, "none"),
    "guide/reports": Page(N_("My country"), reports_step, "none"),
    "guide/beds": Page(N_("My country"), beds_step, "none"),
    "data/start": Page(N_("Start"), start_page),
    "data/disease": Page(N_("Disease"), disease_page),
    "data/observed": Page(N_("Observed data"), observed_page),
    "data/capacity": Page(N_("Hospitals and costs"), capacity_page),
    "data/population": Page(N_("Population and severity"), population_page),
    "data/contacts": Page(N_("Contacts"), contacts_page),
    "reports": Page(N_("Check the reports"), reports_page),
    "calibrate": Page(N_("Calibrate"), calibrate_page),
    "calibrate/outlook": Page(N_("Outlook"), partial(calibrate_page, chosen="outlook"), "none"),
    "scenarios": Page(N_("Scenarios"), scenarios_page),
    "compare/answer": Page(N_("Answer"), answer_page),
    "compare/table": Page(N_("Full table"), full_table_page),
    **{f"compare/{name}": Page(each.title, compare_page(name)) for name, each in TOPICS.items()},
    "analyses/overview": Page(N_("Overview"), overview_page),
    **{
        each.tab.address: Page(
            each.title, part(each.tab.page), "folded" if each.tab.is_for_modellers else "shown"
        )
        for each in ANALYSES.values()
        if each.tab
    },
    "export/files": Page(N_("Documents and files"), export_page),
    "workshop": Page(N_("Workshops"), workshop_page),
    "board": Page(N_("Board"), board_page),
    "group": Page(N_("Workshop"), group_page),
    "editor": Page(N_("Workshop"), editor_page),
    "about": Page(N_("About"), about_page),
}


def tabs_of(step: str) -> list[str]:
    return [address for address in PAGES if address.partition("/")[0] == step]


def resolve(address: str) -> str:
    """A step stands for its first tab, and anything unknown for the first page."""
    return address if address in PAGES else (tabs_of(address.partition("/")[0]) or [FIRST_PAGE])[0]
