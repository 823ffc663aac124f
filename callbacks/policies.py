"""Adding, changing and removing policies."""

from typing import Any

from pydantic import ValidationError

from como.aliases import Json
from como.analysis.observations import first_day_ahead
from como.analysis.variables import with_scenario
from como.callbacks.actions import Request, changed
from como.callbacks.workspace import read_view
from como.i18n import _, format_date
from como.model.vaccination_rows import ending_with_campaign
from como.policies.cards import POLICIES, Edit, edited, rows_of, with_policy, without_policy
from como.problems import InputError, bad_input
from como.project import Project, Scenario
from como.project.baseline_rows import standing_alone
from como.project.fields import HYPOTHETICAL
from como.project.parts import Policy
from como.project.places import explain_type_errors


def _replacing(project: Project, index: int, scenario: Scenario) -> Project:
    scenarios = [scenario if at == index else each for at, each in enumerate(project.scenarios)]
    return project.replace(scenarios=scenarios)


def _is_unused(project: Project, scenario: Scenario) -> bool:
    """The second scenario that every project starts with."""
    is_as_baseline = scenario.keeps_baseline_rows or not project.scenarios[0].rows
    is_unnamed = scenario.name in (HYPOTHETICAL, _(HYPOTHETICAL))
    return is_unnamed and is_as_baseline and not scenario.rows


def policy_added(project: Project, policy: Policy, into: int | None) -> tuple[Project, int]:
    """In that scenario or else in a new one, with the scenario's place."""
    title, start = _(POLICIES[policy].title), first_day_ahead(project)
    if (today := project.calibrated_until) and today >= project.end:
        cause = _("The run ends on {day}, so no day is left for a policy.")
        remedy = _("Choose a later end under Calibrate, Options.")
        raise bad_input(title, cause.format(day=format_date(project.end)), remedy)
    if into:
        if rows_of(scenario := project.scenarios[into], policy):
            cause = _("“{name}” has this policy already.").format(name=scenario.name)
            raise bad_input(title, cause, _("Edit its card, or add a new scenario."))
        return _replacing(project, into, with_policy(project, scenario, policy, start)), into
    new = with_policy(project, Scenario(name=title, keeps_baseline_rows=True), policy, start)
    used = [
        each for at, each in enumerate(project.scenarios) if not (at and _is_unused(project, each))
    ]
    return with_scenario(project.replace(scenarios=used), new), len(used)


def showing_policy(policy: Policy, index: int) -> Json:
    shown = {"view.scenario": index, "view.totals": "ahead", "row": None}
    return shown | {"forms.add_policy.added": policy}


def add_policy(request: Request, policy: Policy, combines: bool = False) -> Json:
    project, index = policy_added(request.project, policy, request.scenario if combines else None)
    return changed(request.project, project) | {"set": showing_policy(policy, index)}


def _with_edit(project: Project, index: int, given: Any) -> Project:
    try:
        edit = Edit.model_validate(given)
    except ValidationError as failure:
        raise InputError(*explain_type_errors(failure, {})[:1]) from None
    if not 0 <= index < len(project.scenarios):
        raise bad_input(_("Scenarios"), _("That scenario was deleted."), _("Choose another."))
    return _replacing(project, index, edited(project, project.scenarios[index], edit))


def with_dragged_policy(project: Project, workspace: Json) -> Project:
    """While a card's slider is held, the browser sends its value in place of the rows."""
    if not (edit := workspace.get("policyEdit")):
        return project
    return _with_edit(project, read_view(workspace).scenario, edit)


def edit_policy(request: Request, scenario: int, edit: Json) -> Json:
    project = _with_edit(request.project, scenario, edit)
    before, after = (len(each.scenarios[scenario].rows) for each in (request.project, project))
    return changed(request.project, project) | ({} if before == after else {"set": {"row": None}})


def remove_policy(request: Request, policy: Policy) -> Json:
    project, index = request.project, request.scenario
    project = _replacing(project, index, without_policy(project.scenarios[index], policy))
    toast = _("“{name}” is deleted. Undo brings it back.").format(name=_(POLICIES[policy].title))
    return changed(request.project, project, toast) | {"set": {"row": None}}


def copy_baseline_rows(request: Request) -> Json:
    project, index = request.project, request.scenario
    own = standing_alone(project, project.scenarios[index])
    own = own.replace(rows=[row.replace(policy=None) for row in own.rows], campaign=None)
    toast = _("The scenario now has all its rows in the table. The results are the same.")
    return changed(project, _replacing(project, index, own), toast)


def end_campaigns(request: Request, scenario: int) -> Json:
    project, index = request.project, request.study.valid_index(scenario)
    own = project.scenarios[index]
    ended = own.replace(rows=[ending_with_campaign(project, row) for row in own.rows])
    toast = _("Each Vaccination row now ends when its coverage is reached.")
    return changed(project, _replacing(project, index, ended), toast)
