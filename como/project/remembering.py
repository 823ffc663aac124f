"""A project's long tables as values that remember what is worked out from them.

Each move of a slider makes a new project with the same thousand reports, and mostly the same rows.
"""

from collections.abc import Callable, Hashable, Iterable
from functools import wraps
from typing import Any, TypeVar, cast

from pydantic import ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator

Function = TypeVar("Function", bound=Callable[..., Any])
_MOST_REMEMBERED = 100


class _Table(tuple[Any, ...]):
    def __init__(self, _each: Iterable[Any] = ()) -> None:
        self.remembered: dict[Hashable, Any] = {}
        self.checked_as: str | None = None  # The name of the field.
        self._hash: int | None = None

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = super().__hash__()
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _Table, (tuple(self),)


def _kept_whole(given: Any, parse: ValidatorFunctionWrapHandler, info: ValidationInfo) -> _Table:
    if isinstance(given, _Table) and given.checked_as == info.field_name:
        return given
    table = _Table(parse(given))
    table.checked_as = info.field_name
    return table


REMEMBERING = WrapValidator(_kept_whole)


def remembering(rows: Iterable[Any]) -> tuple[Any, ...]:
    """Such a table, for a copy of a project that is not checked."""
    return _Table(rows)


def remembered(function: Function) -> Function:
    """For a function whose first argument is such a table. Its answer must not be changed."""

    @wraps(function)
    def recall(table: Iterable[Any], *arguments: Hashable) -> Any:
        if not isinstance(table, _Table):
            return function(table, *arguments)
        key, known = (function, *arguments), table.remembered
        try:
            return known[key]
        except KeyError:
            if len(known) > _MOST_REMEMBERED:
                known.clear()
            return known.setdefault(key, function(table, *arguments))

    return cast(Function, recall)
