"""Checking a function's arguments against its annotations, with errors in plain words."""

import inspect
from collections.abc import Callable
from datetime import date
from functools import wraps
from typing import Annotated, Any, ParamSpec, TypeVar

from pydantic import Field, ValidationError, validate_call

from como.i18n import _, format_date
from como.problems import InputError, bad_input
from como.project.limits import MOST_DAYS
from como.project.places import explain_type_errors

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

Percent = Annotated[float, Field(ge=0, le=100)]
Seed = Annotated[int, Field(ge=0)]


def checked(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    validating = validate_call(
        config={"arbitrary_types_allowed": True, "allow_inf_nan": False, "defer_build": True}
    )(function)

    @wraps(function)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        try:
            return validating(*arguments, **keywords)
        except ValidationError as failure:
            raise InputError(*explain_type_errors(failure, keywords)) from None

    return call


def defaults_of(function: Callable[..., object]) -> dict[str, Any]:
    """So that a form starts from the function's own defaults."""
    parameters = inspect.signature(function).parameters
    return {
        name: each.default for name, each in parameters.items() if each.default is not each.empty
    }


def check_period(place: str, start: date, end: date) -> None:
    if not 0 <= (end - start).days <= MOST_DAYS:
        cause = _("{start} to {end} is not a period of one day to 11 years.").format(
            start=format_date(start), end=format_date(end)
        )
        raise bad_input(place, cause, _("Check their order and their years."))
