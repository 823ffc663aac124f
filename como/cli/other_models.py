"""hospital and rollout. An option that is left out takes the function's own default."""

from __future__ import annotations

import argparse
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from como.cli.options import Commands, Options
from como.cli.questions import add_analysis
from como.cli.terminal import progress_bar
from como.i18n import _

if TYPE_CHECKING:
    from como.project import Project

_HOSPITAL = (
    "r0",
    "infected",
    "particles",
    "dispersion",
    "reported",
    "trigger",
    "suppression",
    "suppression_days",
    "runs",
    "seed",
)
_ROLLOUT = (
    "r0",
    "coverage",
    "acceptance",
    "staff",
    "doses_a_day",
    "seroprevalence",
    "efficacy",
    "delay",
    "infected_per_100_000",
    "days",
    "runs",
    "seed",
)


def _add_numbers(parser: argparse.ArgumentParser, names: tuple[str, ...]) -> None:
    for name in names:
        parser.add_argument("--" + name.replace("_", "-"), type=float, metavar="N")


def add_commands(commands: Commands) -> None:
    parser = add_analysis(
        commands,
        "hospital",
        _(
            "A stochastic model of hospital demand, with its own parameters, on "
            "this project's population, contacts and beds."
        ),
        hospital,
    )
    parser.add_argument(
        "--fit", action="store_true", help=_("Fit R0 and the start to reported deaths")
    )
    parser.add_argument("--r0s", type=float, nargs="+", metavar="R0")
    parser.add_argument("--starts", type=date.fromisoformat, nargs="+", metavar="YYYY-MM-DD")
    for name in ("--start", "--until"):
        parser.add_argument(name, type=date.fromisoformat, metavar="YYYY-MM-DD")
    parser.add_argument(
        "--reduce",
        type=reduction,
        action="append",
        default=[],
        metavar="YYYY-MM-DD=PERCENT",
        help=_("may be given more than once"),
    )
    parser.add_argument("--outcomes", choices=("poorer", "high_income"))
    _add_numbers(parser, _HOSPITAL)

    parser = add_analysis(
        commands,
        "rollout",
        _("A stochastic model that compares five ways of sharing doses among regions."),
        rollout,
    )
    parser.add_argument("--regions", type=Path, metavar="FILE")
    parser.add_argument("--at-random", action="store_true")
    _add_numbers(parser, _ROLLOUT)


def reduction(text: str) -> tuple[date, float]:
    day, percent = text.split("=")
    return date.fromisoformat(day), float(percent)


def _given(options: Options, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name)) is not None}


def hospital(project: Project, options: Options) -> Any:
    from como.other_models.hospital import fit_and_project

    given = _given(options, *_HOSPITAL, "fit", "r0s", "starts", "start", "until", "outcomes")
    return fit_and_project(
        project, progress_bar(_("Hospital model")), reductions=dict(options.reduce), **given
    )


def rollout(project: Project, options: Options) -> Any:
    from como.files.recognise import read_bytes
    from como.files.regions import read_regions
    from como.other_models.rollout import compare_rollouts

    regions = (
        read_regions(read_bytes(options.regions), options.regions.name) if options.regions else None
    )
    return compare_rollouts(
        project,
        regions=regions,
        oldest_first=not options.at_random,
        progress=progress_bar(_("Rollout by region")),
        **_given(options, *_ROLLOUT),
    )
