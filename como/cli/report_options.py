"""The options that say how a file of reports is read. They are the choices of the preview."""

import argparse
from typing import Any

from como.i18n import _
from como.problems import Problem, bad_input

_FLAGS = {"date_order": "--dates", "columns": "--column", "series": "--figures"}
_TABLES = ("counts", "region", "columns", "same_as")


def add_report_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        _("use these when the file of reports can be read in more than one way")
    )
    group.add_argument(
        "--counts",
        action="append",
        metavar="[SERIES=]KIND",
        help=_("new, daily, weekly, rolling or cumulative; percent or fraction for a survey"),
    )
    group.add_argument(
        "--column",
        action="append",
        dest="columns",
        metavar="HEADING=ROLE",
        help=_("a series such as cases, or date, country, region, indicator or ignore"),
    )
    group.add_argument(
        "--region", action="append", metavar="[HEADING=]NAME", help=_("one region, or all")
    )
    group.add_argument(
        "--same-as",
        action="append",
        metavar="NAME=NAME",
        help=_("what a misspelt region or indicator means"),
    )
    group.add_argument(
        "--population", type=float, metavar="N", help=_("the people who live in that place")
    )
    group.add_argument(
        "--figures", metavar="SERIES", help=_("the series of figures that have no heading")
    )
    group.add_argument("--sheet", metavar="NAME")
    group.add_argument("--shape", choices=("series", "places", "days", "cases", "groups"))
    group.add_argument("--weeks", choices=("iso", "sunday"))
    group.add_argument(
        "--dated", choices=("first", "last"), help=_("which day of its period a date is")
    )
    group.add_argument(
        "--absent", choices=("zero", "gap"), help=_("what a period that has no row is")
    )
    group.add_argument("--decimal-mark", choices=(".", ","), metavar=".|,")
    group.add_argument(
        "--keep",
        choices=("others", "all", "none"),
        help=_("which of the project's own reports to keep"),
    )
    group.add_argument(
        "--vaccinated-first",
        choices=("oldest", "working", "together"),
        help=_("who got the file's doses first; the default is the oldest"),
    )


def choices_in(options: argparse.Namespace) -> dict[str, Any]:
    plain = (
        "country",
        "sheet",
        "shape",
        "weeks",
        "dated",
        "decimal_mark",
        "keep",
        "vaccinated_first",
        "absent",
        "population",
    )
    choices = {name: getattr(options, name) for name in plain}
    choices |= {name: _one_or_table(name, getattr(options, name) or []) for name in _TABLES}
    return choices | {"date_order": options.dates, "series": options.figures}


def _one_or_table(option: str, given: list[str]) -> str | dict[str, str] | None:
    if len(given) == 1 and "=" not in given[0] and option not in ("columns", "same_as"):
        return given[0]
    if lone := next((each for each in given if "=" not in each), None):
        cause = _("“{text}” is not valid here.").format(text=lone)
        raise bad_input(_flag(option), cause, _("Write a name, an equals sign and a value."))
    return dict(each.rsplit("=", 1) for each in given) or None


def _flag(option: str) -> str:
    return _FLAGS.get(option, "--" + option.replace("_", "-"))


def flag_for(problem: Problem) -> str:
    """The option that answers a question, or nothing."""
    from como.files.reports.choices import MOST_ANSWERS

    if problem.fix == "date_order":
        return "--dates day-first | month-first"
    if not problem.choices:
        return ""
    option, key = map(str, (*problem.paths[0], "")[:2])
    are_listed = len(problem.choices) <= MOST_ANSWERS and option != "country"
    values = " | ".join(problem.choices) if are_listed else "NAME"
    named = key and (f"{key}=" if key.isidentifier() else f'"{key}"=')
    return f"{_flag(option)} {named}{values}"
