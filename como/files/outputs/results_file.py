"""The CoMo app's results file. People have scripts written against its names and their order."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from como.aliases import Array
from como.analysis.costs import COST_KINDS, COST_SIDES
from como.analysis.observations import as_given, day_of, running_total
from como.analysis.outcome import Outcome
from como.model.counting import APP_COLUMNS
from como.model.schedule import Schedule
from como.model.simulation import with_dated_rows
from como.model.spans import spans_of
from como.project import Project
from como.project.editions import quirks_of
from como.project.interventions import INTERVENTIONS

Column = tuple[str, Array]

_APP_CODES = ("si", "sd", "scr", "hw", "msk", "wah", "sc", "tb", "mt", "cte", "q", "vc")
_ADDED_CODES = tuple(kind.code for kind in INTERVENTIONS.values() if kind.code not in _APP_CODES)
_IN_FORMAT_1 = _ADDED_CODES.index("brk") + 1
_NEW_CODES, _LATER_CODES = _ADDED_CODES[:_IN_FORMAT_1], _ADDED_CODES[_IN_FORMAT_1:]
_DECIMALS = {"rt": 4, "r_effective": 4, "burden": 1, "burden_school": 1}
_NEW_COLUMNS = ("doses", "second_doses", "rt", *COST_KINDS, "cost_total")
_BY_CODE = {kind.code: kind.name for kind in INTERVENTIONS.values()}


def column_prefixes(project: Project) -> list[str]:
    """The app's two names for the first two scenarios, then each further scenario's own."""
    prefixes = ["baseline", "hypothetical"]
    for scenario in project.scenarios[2:]:
        prefix = re.sub(r"\W+", "_", scenario.name.casefold()).strip("_") or "scenario"
        while prefix in prefixes:
            prefix += f"_{len(prefixes) + 1}"
        prefixes.append(prefix)
    return prefixes


def results_csv(project: Project, outcomes: Sequence[Outcome]) -> bytes:
    """With only a baseline, the hypothetical's columns are there but blank."""
    blank = np.full(project.last_day + 1, np.nan)
    prefixes, quirks = column_prefixes(project), quirks_of(project.edition)
    dated = with_dated_rows(project)
    schedules = [
        Schedule(spans_of(dated, each, quirks), project.last_day) for each in dated.scenarios
    ]

    def results(index: int, names: Sequence[str]) -> Iterator[Column]:
        for at, statistic in enumerate(("min", "med", "max")):
            for name in names:
                values = blank
                if index < len(outcomes):
                    values = np.round(outcomes[index].edges(name)[at], _DECIMALS.get(name, 0))
                yield f"{prefixes[index]}_{name}_{statistic}", values

    def interventions(index: int, codes: Sequence[str]) -> Iterator[Column]:
        for code in codes:
            values = blank
            if index < len(schedules):
                in_force = schedules[index].daily_value(_BY_CODE[code]) * (
                    1000 if code == "mt" else 1
                )
                values = np.concatenate(([0], in_force[:-1]))
            yield f"interventions_{prefixes[index]}_{code}_vector", values

    columns = [
        *results(0, APP_COLUMNS),
        *results(1, APP_COLUMNS),
        ("input_cases", as_given(project, "cases")),
        ("input_deaths", as_given(project, "deaths")),
        ("seroprevalence", as_given(project, "seroprevalence")),
        ("input_cumulative_death", running_total(project, "deaths")),
        *interventions(0, _APP_CODES),
        *interventions(1, _APP_CODES),
    ]
    for index in range(len(prefixes)):
        further = index >= 2
        columns += results(index, (*APP_COLUMNS, *_NEW_COLUMNS) if further else _NEW_COLUMNS)
        columns += interventions(index, (*_APP_CODES, *_NEW_CODES) if further else _NEW_CODES)
    for index in range(len(prefixes)):  # Last, so that no older column moves.
        columns += results(index, ["admissions", "r_effective", "burden", "burden_school"])
        columns += interventions(index, _LATER_CODES)
    for index in range(len(prefixes)):
        columns += results(index, list(COST_SIDES))

    lines = [",".join(f'"{name}"' for name in ("date", *(name for name, _values in columns)))]
    for day, row in enumerate(
        (np.column_stack([values for _name, values in columns]) + 0.0).tolist()
    ):
        figures = ("NA" if value != value else f"{value:.15g}" for value in row)
        lines.append(",".join((day_of(project, day).isoformat(), *figures)))
    return ("\n".join(lines) + "\n").encode()
