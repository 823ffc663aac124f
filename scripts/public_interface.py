"""List what programs can rely on: each public name, argument and command flag, and the fields of
all that is returned. At a release, save the list:

python -m scripts.public_interface > tests/releases/N.txt
"""

import argparse
import dataclasses
import inspect
import typing
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any
from unittest import mock

from pydantic import BaseModel

import como
from como.cli import main

_INHERITED = {*dir(BaseModel), *dir(tuple), *dir(Exception), "model_post_init"}
_DEEPEST = 3  # Fields of fields of fields.


def _arguments(path: str, function: Any) -> Iterator[str]:
    yield f"{path}()"
    parameters = [e for e in inspect.signature(function).parameters.values() if e.name != "self"]
    for at, each in enumerate(parameters):
        yield f"{path}({each.name})"
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"{path}({each.name}) is argument {at + 1}"
        if each.default is not each.empty:
            yield f"{path}({each.name}) is optional"


def _own_classes(annotation: Any) -> Iterator[type]:
    if arguments := typing.get_args(annotation):
        yield from (found for each in arguments for found in _own_classes(each))
    elif inspect.isclass(annotation) and annotation.__module__.startswith("como."):
        yield annotation


def _returned(function: Any) -> Any:
    return typing.get_type_hints(function).get("return")


def _fields(path: str, annotation: Any, depth: int = 1) -> Iterator[str]:
    for made in _own_classes(annotation):
        if depth > _DEEPEST or (made.__name__ in como.__all__ and path != made.__name__):
            yield f"{path} is a {made.__name__}" if made.__name__ in como.__all__ else path
            continue
        members = dict(typing.get_type_hints(made))
        for name in dir(made):
            if name not in members and name not in _INHERITED:
                members[name] = inspect.getattr_static(made, name)
        if issubclass(made, BaseModel):
            members = {n: e for n, e in members.items() if n not in _INHERITED}
        elif not dataclasses.is_dataclass(made):
            members.pop("args", None)
        for name, member in members.items():
            if name.startswith("_"):
                continue
            yield (own := f"{path}.{name}")
            if isinstance(member, property | cached_property):
                member = _returned(getattr(member, "fget", None) or member.func)  # type: ignore[union-attr]
            elif inspect.isfunction(member):
                yield from _arguments(own, member)
                continue
            yield from _fields(own, member, depth + 1)


def _flags() -> Iterator[str]:
    with mock.patch.object(argparse.ArgumentParser, "parse_args", autospec=True) as parse:
        parse.side_effect = StopIteration
        with suppress(StopIteration):
            main([])
    commands = parse.call_args.args[0]._subparsers._group_actions[0].choices
    for command, parser in commands.items():
        for action in parser._actions:
            for flag in action.option_strings or [action.dest]:
                yield f"como {command} {flag}"


def interface() -> set[str]:
    lines = set(_flags())
    for name in como.__all__:
        lines.add(name)
        if inspect.isclass(public := getattr(como, name)):
            lines |= set(_fields(name, public))
        elif callable(public):
            lines |= {*_arguments(name, public), *_fields(f"{name}()", _returned(public))}
    return lines


if __name__ == "__main__":
    print(*sorted(interface()), sep="\n")
