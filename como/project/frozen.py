"""The base of every value in a project."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from como.problems import InputError, error
from como.project.type_errors import cause_and_remedy, complaints

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass as _Refusing
else:

    class _Refusing(type(BaseModel)):
        """A class that is called with a wrong value raises InputError. Its `__init__` cannot do
        that: pydantic would then call it for a value inside a project too, and lose its place."""

        def __getattr__(cls, name: str) -> Any:
            """`help` must list the fields of a class that has not been built yet."""
            if name == "__signature__" and not cls.__pydantic_complete__ and cls.model_rebuild():
                return cls.__signature__
            return super().__getattr__(name)

        def __call__(cls, /, *values: Any, **fields: Any) -> Any:
            try:
                return super().__call__(*values, **fields)
            except ValidationError as failure:
                problems = (
                    error(".".join(map(str, (cls.__name__, *path))), *cause_and_remedy(each))
                    for path, each in complaints(failure)
                )
                raise InputError(*problems) from None


class Frozen(BaseModel, metaclass=_Refusing):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def __eq__(self, other: object) -> bool:
        """Several times quicker than pydantic's own, which the caches of runs wait for."""
        return type(self) is type(other) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return hash(tuple(self.__dict__.values()))

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return type(self)(**(dict(self) | changes))

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        # pydantic's own skips validation, which would let an impossible project run.
        return self.replace(**(update or {}))


Value = TypeVar("Value", bound=Frozen)


def unchecked(value: Value, /, **changes: Any) -> Value:
    """`replace` without its checks, for the thousands of copies that are known to be valid."""
    copy = object.__new__(type(value))  # pydantic's own copy takes five times as long.
    for name, part in (
        ("__dict__", value.__dict__ | changes),
        ("__pydantic_fields_set__", value.__pydantic_fields_set__),
        ("__pydantic_extra__", None),
        ("__pydantic_private__", None),
    ):
        object.__setattr__(copy, name, part)
    return copy
