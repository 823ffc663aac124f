"""Every analysis, declared once. Tabs, jobs, commands and the document are built from this list.

A part is named as "module:name" and is imported when it is first needed, so that `como --help`
does not wait for Dash. A part that does not exist raises an error.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any, TypeVar

from como.i18n import N_

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Tab:
    """An analysis's place under Analyses."""

    address: str
    question: str  # What it answers, for the opening page.
    page: str  # A function of the project, which gives the form.
    is_for_modellers: bool = False  # It is folded away, behind the everyday questions.


@dataclass(frozen=True)
class Analysis:
    key: str  # Of its form and finding. Browsers have stored it, so it does not change.
    title: str
    about: str  # What it does, above its form and in its command's help.
    presenter: (
        str  # A `Presenter`, which tells its finding on screen, in the document and terminal.
    )
    tab: Tab | None = None
    job: str = ""  # A `Job`, unless the presenter works the finding out at once.
    actions: tuple[str, ...] = ()  # What its other buttons do.
    command: str = ""  # A function that adds its subcommand.


def part(name: str) -> Any:
    return resolve_name(f"como.{name}")


def by_name(*functions: Function) -> dict[str, Function]:
    """For what the browser asks for by name."""
    named = {each.__name__: each for each in functions}
    if len(named) < len(functions):
        raise ValueError("Two of these functions have the same name.")
    return named


CALIBRATION = Analysis(
    "calibration",
    N_("Calibration"),
    N_("Make the baseline follow the reports."),
    presenter="figures.analyses.calibration:calibration_section",
    job="callbacks.analyses.calibration:calibration",
    command="cli.analyses.calibration:add_command",
)
OUTLOOK = Analysis(
    "outlook",
    N_("Outlook"),
    N_("Forecast the next weeks' reports, with their ranges."),
    presenter="figures.analyses.outlook:outlook_section",
    job="callbacks.analyses.outlook:outlook",
    command="cli.analyses.outlook:add_command",
)
UPDATE = Analysis(
    "update",
    N_("Update"),
    N_("Take a newer file of reports into a calibrated project, and say what changed."),
    presenter="figures.analyses.update:update_section",
    job="callbacks.analyses.update:update",
    actions=("callbacks.analyses.update:move_policies",),
    command="cli.analyses.update:add_command",
)
PROVINCES = Analysis(
    "provinces",
    N_("Provinces"),
    N_("Calibrates every province in a file of reports, and gives the outlook of each."),
    presenter="figures.analyses.provinces:provinces_section",
    tab=Tab(
        "analyses/provinces",
        N_("In which provinces is the epidemic growing, and when do their beds fill?"),
        "layouts.analyses.provinces:page",
    ),
    job="callbacks.analyses.provinces:provinces",
    actions=tuple(
        f"callbacks.analyses.provinces:{name}"
        for name in ("load_province_reports", "load_provinces", "open_province")
    ),
    command="cli.analyses.provinces:add_command",
)
BACKTEST = Analysis(
    "backtest",
    N_("Backtest"),
    N_("Calibrate at earlier dates, and compare each projection with what then happened."),
    presenter="figures.analyses.backtest:backtest_section",
    job="callbacks.analyses.backtest:backtest",
    command="cli.analyses.backtest:add_command",
)
FIT = Analysis(
    "fit",
    N_("Fit"),
    N_("Fit the baseline to the observed data."),
    presenter="figures.analyses.fit:fit_section",
    command="cli.analyses.fit:add_command",
)
UNCERTAINTY = Analysis(
    "uncertainty",
    N_("Uncertainty"),
    N_(
        "Runs every scenario many times, and finds which inputs matter most. A calibrated project "
        "has its ranges without this."
    ),
    presenter="figures.analyses.uncertainty:uncertainty_section",
    tab=Tab(
        "analyses/uncertainty",
        N_("How sure are the results, and which inputs matter most?"),
        "layouts.analyses.uncertainty:page",
    ),
    job="callbacks.analyses.uncertainty:uncertainty",
)
COST_EFFECTIVENESS = Analysis(
    "value",
    N_("Cost-effectiveness"),
    N_(
        "Shows what each scenario costs, and what it averts, compared with a scenario that you "
        "choose."
    ),
    presenter="figures.analyses.cost_effectiveness:cost_effectiveness_section",
    tab=Tab(
        "analyses/value",
        N_("Which scenario gives the most health for the money?"),
        "layouts.analyses.cost_effectiveness:page",
    ),
    command="cli.analyses.cost_effectiveness:add_command",
)
MINIMUM_COVERAGE = Analysis(
    "enough",
    N_("Minimum coverage"),
    N_("Finds the lowest coverage of one intervention that keeps hospital demand within capacity."),
    presenter="figures.analyses.minimum_coverage:minimum_coverage_section",
    tab=Tab(
        "analyses/enough",
        N_("How strong must one measure be, so that hospitals have enough beds?"),
        "layouts.analyses.minimum_coverage:page",
    ),
    job="callbacks.analyses.minimum_coverage:minimum_coverage",
    actions=("callbacks.analyses.minimum_coverage:adopt_minimum_coverage",),
    command="cli.analyses.minimum_coverage:add_command",
)
SWEEP = Analysis(
    "sweep",
    N_("Sweep"),
    N_("Shows how a result changes with one or two values, such as the coverage of a measure."),
    presenter="figures.analyses.sweep:sweep_section",
    tab=Tab(
        "analyses/sweep",
        N_("What happens to deaths or costs if I change one or two values?"),
        "layouts.analyses.sweep:page",
    ),
    job="callbacks.analyses.sweep:sweep",
    actions=("callbacks.analyses.sweep:adopt_sweep",),
    command="cli.analyses.sweep:add_command",
)
ALLOCATION = Analysis(
    "allocation",
    N_("Vaccine allocation"),
    N_("Compares 24 ways to share a supply of doses among age groups, with one dose or two."),
    presenter="figures.analyses.allocation:allocation_section",
    tab=Tab(
        "analyses/vaccines",
        N_("Which ages should get the vaccine first, and should they get one dose or two?"),
        "layouts.analyses.allocation:page",
    ),
    job="callbacks.analyses.allocation:allocation",
    actions=("callbacks.analyses.allocation:adopt_allocation",),
    command="cli.analyses.allocation:add_command",
)
DISEASES = Analysis(
    "diseases",
    N_("Diseases"),
    N_(
        "Runs every scenario under this project's disease, and under five past pandemics. In a "
        "calibrated project, each is fitted to the reports."
    ),
    presenter="figures.analyses.diseases:diseases_section",
    tab=Tab(
        "analyses/diseases",
        N_("Do the scenarios still work if the disease is milder or more severe?"),
        "layouts.analyses.diseases:page",
    ),
    job="callbacks.analyses.diseases:diseases",
    command="cli.analyses.diseases:add_command",
)
HOSPITAL = Analysis(
    "hospital",
    N_("Hospital model"),
    N_(
        "A stochastic model of hospital demand, with its own parameters, on "
        "this project's population, contacts and beds."
    ),
    presenter="figures.analyses.hospital:hospital_section",
    tab=Tab(
        "analyses/hospital",
        N_("How many beds are needed, according to a second, independent model?"),
        "layouts.analyses.hospital:page",
        is_for_modellers=True,
    ),
    job="callbacks.analyses.hospital:hospital",
    command="cli.analyses.hospital:add_command",
)
ROLLOUT = Analysis(
    "rollout",
    N_("Rollout by region"),
    N_("A stochastic model that compares five ways of sharing doses among regions."),
    presenter="figures.analyses.rollout:rollout_section",
    tab=Tab(
        "analyses/rollout",
        N_("How should doses be shared among the regions?"),
        "layouts.analyses.rollout:page",
        is_for_modellers=True,
    ),
    job="callbacks.analyses.rollout:rollout",
    actions=("callbacks.analyses.rollout:load_regions",),
    command="cli.analyses.rollout:add_command",
)
AUDIT = Analysis(
    "audit",
    N_("Quirk audit"),
    N_("A quirk is a place where the CoMo app differs from the model's equations."),
    presenter="figures.analyses.audit:audit_section",
    tab=Tab(
        "analyses/quirks",
        N_("Where would the CoMo app give other numbers for this project, and why?"),
        "layouts.analyses.audit:page",
        is_for_modellers=True,
    ),
    actions=("callbacks.analyses.audit:use_corrected",),
)
WORKSHOP = Analysis("workshop", N_("Workshop"), "", presenter="figures.board:workshop_section")

# In the order of the tabs, and of the document's sections.
ANALYSES = {
    each.key: each
    for each in (
        *(CALIBRATION, OUTLOOK, UPDATE, BACKTEST, FIT, PROVINCES),
        *(COST_EFFECTIVENESS, MINIMUM_COVERAGE, ALLOCATION, SWEEP, DISEASES, UNCERTAINTY),
        *(HOSPITAL, ROLLOUT, WORKSHOP, AUDIT),
    )
}
