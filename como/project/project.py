"""A project: everything that a user describes, as one immutable, validated value."""

import difflib
from collections.abc import Mapping
from typing import Any, Self

from pydantic import ModelWrapValidatorHandler, ValidationError
from pydantic import model_validator as validator

from como.i18n import COVID, _
from como.problems import InputError, bad_input, use_one_of
from como.project.checks import find_errors
from como.project.fields import FORMAT_VERSION, ProjectFields
from como.project.frozen import Frozen
from como.project.income import PRICE_BASIS, following_prices
from como.project.names import name_key, translated_keys
from como.project.parameters import PARAMETERS, find_parameter
from como.project.parts import Observation, Scenario
from como.project.places import explain_type_errors
from como.project.reports import covering_gaps, reports_of
from como.project.series import COUNTED


class _Format1(Frozen):
    observed: tuple[Observation, ...] = ()
    counts_cover_gaps: bool = False


def _up_to_date(data: Mapping[str, Any]) -> dict[str, Any]:
    """Newer fields change nothing by default. Programs may still pass the flag of format 1."""
    newer = dict(data)
    if newer.get("format_version") in (1, 2):
        newer["format_version"] = FORMAT_VERSION
    if flag := newer.pop("counts_cover_gaps", None):
        old = _Format1(observed=newer.get("observed", ()), counts_cover_gaps=flag)
        if old.counts_cover_gaps:
            newer["observed"] = covering_gaps(old.observed)
    return newer


class Project(ProjectFields):
    """Everything that a user describes, as one immutable, valid value.

    Get one from `load`, `new_project` or `example`. `replace` and `with_parameters` give a changed
    copy, and raise `InputError` with every fault if it could not be run. The main fields are
    `start`, `end`, `edition`, `parameters`, `scenarios`, `observed`, `stretches`, `future` and
    `next_wave`.

    Example:
        project = como.new_project("Kenya").replace(end=date(2021, 6, 30)).with_parameters(p=0.03)
    """

    @validator(mode="wrap")
    @classmethod
    def _refuse_errors(cls, data: Any, parse: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            project = parse(_up_to_date(data) if isinstance(data, Mapping) else data)
        except ValidationError as failure:
            raise InputError(*explain_type_errors(failure, data)) from None
        if errors := find_errors(project):
            raise InputError(*errors)
        return project

    @property
    def counts_cover_gaps(self) -> bool:
        """Whether any count covers several days. Format 1 had this flag in place of the days."""
        return any(each.days > 1 for name in COUNTED for each in reports_of(self.observed, name))

    @property
    def is_covid(self) -> bool:
        """Whether the project's disease is COVID-19."""
        return self.disease == COVID

    @property
    def is_seasonal(self) -> bool:
        """Whether the disease comes back every year, as seasonal influenza does."""
        return self.parameters.usual_attack_rate > 0

    @property
    def calibrated_days(self) -> int:
        """How many days of the run, from its start, are calibrated."""
        if self.calibrated_until is None or not self.stretches:
            return 0
        return max(0, (min(self.calibrated_until, self.end) - self.start).days + 1)

    def scenario(self, name: str) -> Scenario:
        """By its name in any letter case. "baseline" and "hypothetical" also mean the first two."""
        by_role = dict(zip(("baseline", "hypothetical"), self.scenarios, strict=False))
        by_name = {name_key(each.name): each for each in self.scenarios}
        if found := (by_role | by_name).get(name_key(str(name))):
            return found
        for key in translated_keys(str(name)):
            if key in by_name:
                return by_name[key]
        cause = _("There is no scenario named “{name}”.").format(name=name)
        raise bad_input(_("Scenarios"), cause, use_one_of(each.name for each in self.scenarios))

    def scenario_index(self, name: str) -> int:
        """The place of `scenario(name)` in `scenarios`."""
        return self.scenarios.index(self.scenario(name))

    def with_parameters(self, **values: float) -> Self:
        """A copy with other values, given by name or workbook key, in the workbook's units.

        With `income_per_head` or `exchange_rate`, the prices that are still assumed follow.
        """
        changes = {}
        for spelling, value in values.items():
            if (parameter := find_parameter(spelling)) is None:
                known = [*PARAMETERS, *(each.key for each in PARAMETERS.values())]
                nearest = difflib.get_close_matches(spelling, known, n=1, cutoff=0)[0]
                cause = _("There is no parameter named “{name}”.").format(name=spelling)
                remedy = _("Did you mean “{name}”?").format(name=nearest)
                raise bad_input(_("Parameters"), cause, remedy)
            changes[parameter.name] = value
        changed = self.replace(parameters=dict(self.parameters) | changes)
        if changes.keys().isdisjoint(PRICE_BASIS):
            return changed
        prices = following_prices(self, changed.parameters)
        return self.replace(parameters=dict(self.parameters) | prices | changes)
