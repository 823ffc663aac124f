"""pydantic's complaints, in words for someone who does not know it."""

from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from como.i18n import N_, _, format_value
from como.problems import Path

_OUT_OF_RANGE = {
    "greater_than_equal": (N_("{value} is too low."), N_("Use {limit} or more.")),
    "less_than_equal": (N_("{value} is too high."), N_("Use {limit} or less.")),
}


def complaints(failure: ValidationError) -> Iterator[tuple[Path, Any]]:
    """One for each value."""
    seen = set()
    for each in failure.errors():
        # A union reports once for each branch; a bad item also makes its list too short.
        path = each["loc"][:1] if each["loc"][:1] == ("edition",) else each["loc"]
        if path not in seen:
            seen |= {path, path[:-1]}
            yield path, each


def cause_and_remedy(complaint: Any) -> tuple[str, str]:
    kind, given = complaint["type"], complaint["input"]
    is_date, shown = kind.startswith("date"), str(given)[:40]
    invalid = _("“{text}” is not valid here.").format(text=shown)
    if kind == "extra_forbidden":
        return _("A project has no such field."), _("Check its spelling.")
    if kind == "missing" or given is None or (isinstance(given, str) and not given):
        return _("A date is missing.") if is_date else _("A value is missing."), _("Fill it in.")
    if is_date:
        return _("“{text}” is not a date.").format(text=shown), _("Write it as 2020-03-31.")
    if kind in _OUT_OF_RANGE:
        cause, remedy = map(_, _OUT_OF_RANGE[kind])
        limit = format_value(next(iter(complaint["ctx"].values())))
        return cause.format(value=shown), remedy.format(limit=limit)
    if kind.startswith("int"):
        return invalid, _("Type a whole number.")
    if kind.startswith(("float", "finite")):
        return _("“{text}” is not a number.").format(text=shown), _("Type a number.")
    if kind == "tuple_type":
        return invalid, _("Give a list, with each item by itself.")
    return invalid, _("Check it: {reason}.").format(reason=complaint["msg"])
