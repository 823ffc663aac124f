"""From a project to the results of one scenario."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import lru_cache, partial

import numpy as np

from como.aliases import Array
from como.i18n import _, format_date, format_value
from como.model.carrying import Past, carry_on
from como.model.coefficients import Coefficients, coefficients, starting_state
from como.model.compiled import compiled, sum_over_ages
from como.model.response import with_response
from como.model.results import Result
from como.model.run import Run
from como.model.schedule import Schedule, schedule_of
from como.model.solvers import Method, quick_solver, solve_adaptive, solve_scipy
from como.model.spans import doses_before
from como.model.triggers import Fired, Signals, fire, has_triggers, signals_of, with_fired_rows
from como.problems import InputError, Problem, bad_input, use_one_of
from como.project import Project, Scenario
from como.project.baseline_rows import standing_alone
from como.project.editions import SOLVERS, Quirk, Quirks, Solver, default_solver, quirks_of
from como.project.frozen import unchecked
from como.project.places import place_of

Adjustment = Callable[[Coefficients, Schedule], None]

_ROUNDING = 1 + 1e-15
_SAME = 1e-8


def simulate(
    project: Project,
    scenario: str = "baseline",
    *,
    edition: str | Iterable[str] | None = None,
    solver: Solver | None = None,
) -> Result:
    """Run one scenario.

    Args:
        project: The project.
        scenario: Its name. "baseline" and "hypothetical" also mean the first two.
        edition: "v17", "v18", "v19", "corrected", or a list of quirks. By default, the project's.
        solver: "fixed" or "scipy". By default, the project's.

    Returns:
        A `Result`. Its `daily` has the results by date.

    Example:
        result = como.simulate(como.example("training"), "baseline", edition="v19")
        print(result.daily["predicted_reported"].max())
    """
    quirks = quirks_of(project.edition if edition is None else edition)
    run = solve(project, scenario, quirks, solver)
    return Result(project, run.scenario, quirks, run.solver, run.compact())


def solve(
    project: Project,
    scenario: str = "baseline",
    quirks: Quirks | None = None,
    solver: Solver | None = None,
    *,
    quick: bool = False,
    adjust: Adjustment | None = None,
    earlier: Sequence[Run] = (),
) -> Run:
    """A compiled method stands in for SciPy's. Unless `quick`, it is checked, and SciPy is called
    if it may differ. `adjust` may change the coefficients first. The days that the run shares with
    one of the `earlier` runs are not worked out again."""
    quirks = quirks_of(project.edition) if quirks is None else quirks
    solver, chosen = solver_for(project, quirks, solver), project.scenario(scenario)
    project = dated = with_response(project, quirks, solver)
    solve_dated = partial(dated_run, quirks=quirks, solver=solver, adjust=adjust)
    fired: tuple[Fired, ...] = ()
    if has_triggers(project, chosen):
        watched = list(earlier)

        def watch(so_far: Project) -> Signals:
            run = solve_dated(so_far, so_far.scenarios[-1], earlier=watched, with_rt=False)
            watched[:] = [run]
            return signals_of(so_far, run.schedule, run.columns)

        dated, fired = fire(project, chosen, watch)
        chosen = dated.scenarios[-1]
    run = solve_dated(dated, chosen, earlier=earlier)
    if not (quick or _is_as_scipy_would(run)):
        run = solve_dated(dated, chosen, method=solve_scipy)
    return replace(run, project=project, fired=fired)


def with_future(project: Project) -> Project:
    """With the coming transmission written out as stretches, as its runs have it."""
    quirks = quirks_of(project.edition)
    return with_response(project, quirks, solver_for(project, quirks))


@lru_cache(maxsize=16)
def with_dated_rows(project: Project) -> Project:
    """Every triggered row gives way to the dated rows of its single run."""
    if not any(row.trigger for each in project.scenarios for row in each.rows):
        return project
    scenarios = []
    for each in project.scenarios:
        fired = solve(project, each.name, quick=True).fired
        dated = with_fired_rows(project, each, fired)
        own = dated.scenarios[-1]
        # The baseline's triggers may start on other days here than in the baseline's own run.
        is_apart = has_triggers(project, project.scenarios[0])
        scenarios.append(standing_alone(dated, own) if is_apart else own)
    return unchecked(project, scenarios=tuple(scenarios))


def dated_run(
    project: Project,
    chosen: Scenario,
    quirks: Quirks,
    solver: Solver,
    *,
    method: Method | None = None,
    adjust: Adjustment | None = None,
    earlier: Iterable[Run] = (),
    state: Array | None = None,
    with_rt: bool = True,
) -> Run:
    """Without a future or triggers to work out. `state` replaces that of the first day."""
    values = project.parameters.as_fractions()
    given = () if state is None else doses_before(project.start, chosen.rows)
    schedule = schedule_of(project, chosen, quirks, given)
    prepared = coefficients(project, values, schedule, quirks)
    if adjust:
        adjust(prepared, schedule)
    past, states = Past(starting_state(project, values) if state is None else state), {}
    shared = {
        _shared_days(each, past.state, schedule, prepared): each
        for each in earlier
        if each.solver == solver
    }
    if day := max(shared, default=0):
        past, states = shared[day].up_to(day), shared[day].states_before(day)
    method, periods = method or quick_solver(solver), schedule.period_of_day[day:]
    try:
        history, readout = carry_on(past, method, prepared, periods, with_rt=with_rt)
        refuse_impossible(history, project.start + timedelta(days=day), chosen.name, solver)
    except InputError as refusal:
        raise InputError(*refusal.problems, *_swamped_by_imports(project, quirks)) from None
    return Run(project, chosen.name, quirks, solver, schedule, prepared, history, readout, states)


def _shared_days(run: Run, start: Array, schedule: Schedule, prepared: Coefficients) -> int:
    """Up to the start of a period of both, where a solver starts afresh anyway."""
    own, other = prepared, run.coefficients
    if own.run.tobytes() != other.run.tobytes() or not np.array_equal(start, run.up_to(0).state):
        return 0
    days = [[*each.first_days, len(each.period_of_day) - 1] for each in (schedule, run.schedule)]
    count = min(map(len, days)) - 1
    fields = [each.periods[:count].view(np.uint64).reshape(count, -1) for each in (own, other)]
    ends = [each[1 : count + 1] for each in days]
    same = np.equal(fields[0], fields[1]).all(axis=1) & np.equal(ends[0], ends[1])
    return days[0][count if same.all() else same.argmin()]


def _is_as_scipy_would(run: Run) -> bool:
    """The compiled method takes SciPy's own steps, unless rounding errors can change them. A second
    run from a start that differs by rounding shows whether they can."""
    if run.solver == "fixed":
        return True
    first = run.resumed_on
    days = run.schedule.period_of_day[first:]
    try:
        again = solve_adaptive(run.history[0] * _ROUNDING, run.coefficients, days, first)
    except InputError:
        return False
    one, other = sum_over_ages(again), run.readout.states[first:]
    return bool(np.allclose(one, other, rtol=_SAME, atol=_SAME))


def solver_for(project: Project, quirks: Quirks, asked: Solver | None = None) -> Solver:
    if asked is not None and asked not in SOLVERS:
        cause = _("“{name}” is not a solver.").format(name=asked)
        remedy = use_one_of(SOLVERS)
        raise bad_input(_("Solver"), cause, remedy)
    return asked or project.solver or default_solver(quirks)


def refuse_impossible(history: Array, start: date, scenario: str, solver: Solver) -> None:
    if (impossible := compiled.first_impossible_day(history)) < 0:
        return
    day = start + timedelta(days=impossible)
    cause = _("On {day} the run gives a negative or infinite number of people.")
    remedy = (
        _("A rate is too fast for the fixed solver's step. Lower it, or use the adaptive solver.")
        if solver == "fixed"
        else _("Look for an extreme value that applies on that day.")
    )
    raise bad_input(scenario, cause.format(day=format_date(day)), remedy)


def _swamped_by_imports(project: Project, quirks: Quirks) -> Iterator[Problem]:
    """The usual cause of a run that blows up, since the force of infection has imports ÷ P."""
    smallest, arriving = min(project.population.people), project.parameters.daily_imports
    if Quirk.IMPORTS_PER_AGE_GROUP in quirks and arriving > smallest:
        cause = _(
            "This edition adds all {arriving} infectious arrivals to each age "
            "group, and the smallest has {smallest} people."
        )
        remedy = _("Lower the arrivals, or use the corrected edition.")
        path = ("parameters", "daily_imports")
        yield Problem(
            "error",
            str(place_of(path)),
            cause.format(arriving=format_value(arriving), smallest=format_value(smallest)),
            remedy,
            (path,),
            label=str(place_of(path, with_key=False)),
        )
