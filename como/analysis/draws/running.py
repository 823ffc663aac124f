"""Running a scenario under a draw of a calibrated project.

Each drawn past is solved once. A scenario that shares the baseline's past goes on from there.
"""

from collections.abc import Callable, Mapping
from datetime import date
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from como.aliases import Array
from como.analysis.calibration.objective import NO_SHIFT, Shift
from como.analysis.calibration.unknowns import FITTED_PARAMETERS, Unknowns
from como.analysis.draws import future
from como.analysis.draws.disease import STAYS, DiseaseFactors
from como.analysis.draws.measure_effects import MeasureEffects
from como.analysis.observations import day_of
from como.model import stretches
from como.model.age_vectors import aligned_copy, padded
from como.model.carrying import Past, Readout, carry_on
from como.model.coefficients import (
    Coefficients,
    coefficients,
    share_needing_hospital,
    starting_state,
    transmission_curve,
)
from como.model.notices import with_another_past
from como.model.response import (
    Response,
    as_fitted,
    following,
    held_spans,
    path_from,
    responds,
    step_days,
)
from como.model.run import Run
from como.model.schedule import Schedule, scheduled
from como.model.simulation import refuse_impossible, solve, solver_for
from como.model.solvers import quick_solver
from como.model.spans import Span, spans_of
from como.model.triggers import has_triggers
from como.problems import InputError
from como.project import Project, Stretch
from como.project.editions import Solver, quirks_of
from como.project.frozen import unchecked
from como.project.multiplying import with_multiplied
from como.project.parameters.analysis import PRICES
from como.project.remembering import remembering
from como.project.stretches import CURVES

_BLANK = Stretch(start=date.min)
_DAYS_REMEMBERED = 60_000  # Of all the solved pasts together. Each day takes about 2.5 kB.
_FEW = 8
Solved = TypeVar("Solved")


class Draw(NamedTuple):
    past: Array  # The change in the logarithm of each unknown of the calibration.
    walks: Mapping[str, Array] = {}  # Logarithms, by curve and then by step.
    strengths: Mapping[str, float] = {}  # Factors, by measure.
    prices: Mapping[str, float] = {}  # Factors, by parameter.
    shift: Shift = NO_SHIFT  # That the past was drawn with.
    disease: DiseaseFactors = DiseaseFactors()
    response: Response = Response()
    path: Array | None = None  # Of that response, once it is worked out for all scenarios.

    @property
    def past_key(self) -> tuple[object, ...]:
        return self.past.tobytes(), self.shift, self.disease


class _DrawnPast(NamedTuple):
    project: Project  # With the drawn curves, but without walks or response.
    solved: Past  # Up to the day on which the walks begin.


class _Plan(NamedTuple):
    """What is the same for a scenario in every draw."""

    scenario: str | None  # None has the baseline's rows held.
    schedule: Schedule
    first: int  # The day from which it is solved.
    effects: MeasureEffects | None = None

    @property
    def periods(self) -> slice:
        return slice(self.schedule.period_of_day[self.first], None)

    @property
    def period_of_day(self) -> Any:
        """Of its own days and periods."""
        return self.schedule.period_of_day[self.first :] - self.periods.start


def _keep(memory: dict[Any, Any], most: int, key: object, value: Any) -> Any:
    for oldest in list(memory)[: max(0, len(memory) + 1 - most)]:
        memory.pop(oldest, None)
    memory[key] = value
    return value


class DrawnRuns:
    def __init__(self, project: Project, unknowns: Unknowns) -> None:
        self._project, self._unknowns = project, unknowns
        self._quirks = quirks_of(project.edition)
        self._solver = solver_for(project, self._quirks)
        self.steps = future.first_days(project)
        self._fork = int(self.steps[0]) if len(self.steps) else 0
        own = [max(0, day) for day in stretches.first_days(project)]
        fitted = Schedule(list(held_spans(project)), project.last_day).first_days
        days = {*own, *unknowns.first_days, *self.steps, *fitted}
        self._first_days = np.array(sorted({*days, project.calibrated_days}))
        self._own, self._fitted = (
            {name: stretches.curve_on(each, name, self._first_days) for name in CURVES}
            for each in (project, as_fitted(project))
        )
        self._plain = self._varied(self._own, Draw(np.zeros(unknowns.count)))
        self._held = _Plan(None, self._schedule(list(held_spans(project))), self._fork)
        self._pasts: dict[object, _DrawnPast] = {}
        self._plans: dict[str, _Plan] = {}
        self._prepared: dict[object, Coefficients] = {}

    def __getstate__(self) -> dict[str, Any]:
        """A cluster's worker solves its own pasts sooner than it would receive them."""
        return vars(self) | {"_pasts": {}, "_prepared": {}}

    def of(self, project: Project) -> Self:
        """For a project that differs only in its prices and its other scenarios."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), _project=project, _plans={}, _prepared={})
        return other

    def _schedule(self, spans: list[Span]) -> Schedule:
        steps = step_days(self._project).tolist() if responds(self._project) else []
        return scheduled(self._plain, spans, steps)

    def _plan(self, name: str) -> _Plan:
        if name not in self._plans:
            project = self._project
            schedule = self._schedule(spans_of(project, project.scenario(name), self._quirks))
            is_apart = project.scenario_index(name) in with_another_past(project)
            effects = MeasureEffects(self._plain, schedule)
            self._plans[name] = _Plan(name, schedule, 0 if is_apart else self._fork, effects)
        return self._plans[name]

    def _past(self, draw: Draw) -> _DrawnPast:
        if known := self._pasts.get(draw.past_key):
            return known
        project = self._varied(self._own, draw._replace(walks={}))
        values, schedule = project.parameters.as_fractions(), self._held.schedule
        prepared = coefficients(project, values, schedule, self._quirks)
        days = schedule.period_of_day[: self._fork + 1]
        start, method = Past(starting_state(project, values)), quick_solver(self._solver)
        history, readout = carry_on(start, method, prepared, days, with_rt=True)
        past = _DrawnPast(project, Past(history[-1].copy(), self._fork, readout))
        most = max(_FEW, _DAYS_REMEMBERED // len(days))
        return _keep(self._pasts, most, draw.past_key, past)

    def _walk(self, draw: Draw, name: str, days: Any) -> Array:
        logs = np.append(0, draw.walks.get(name, np.zeros(len(self.steps))))
        return np.exp(logs[np.searchsorted(self.steps, days, "right")])

    def _walked(self, project: Project, plan: _Plan, draw: Draw, response: Any) -> Coefficients:
        """Those of the plan's own periods. `response` multiplies transmission in each period."""
        schedule, key = plan.schedule, (draw.past_key, plan.scenario)
        values = project.parameters.as_fractions()
        if (usual := self._prepared.get(key)) is None:
            usual = coefficients(project, values, schedule, self._quirks)
            _keep(self._prepared, _FEW, key, usual)
        periods = aligned_copy(usual.periods[plan.periods])
        factor = self._walk(draw, "transmission", schedule.first_days) * response
        if schedule.on["back_to_normal"].any():
            moved, fitted = (transmission_curve(project, schedule, by) for by in (factor, 1))
            factor = np.divide(moved, fitted, out=factor, where=fitted > 0)
        periods["transmission"] *= factor[plan.periods]
        days = schedule.first_days[plan.periods]
        severity = stretches.curve_with_wave(project, "severity", days)
        severity *= self._walk(draw, "severity", days)
        needing = padded(share_needing_hospital(project, values))
        periods["severe"] = np.minimum(
            1, severity[:, None, None] * periods["relative_severity"] * needing
        )
        return Coefficients(usual.run, periods)

    def path(self, draw: Draw) -> Array:
        """People respond to this run's own past and walks."""
        past, plan = self._past(draw), self._held
        is_as_fitted = all(
            np.array_equal(self._own[name], self._fitted[name], equal_nan=True) for name in CURVES
        )
        seen = past.project if is_as_fitted else self._varied(self._fitted, draw._replace(walks={}))
        prepared = self._walked(seen, plan, draw, 1)
        now = self._walk(draw, "transmission", [seen.calibrated_days - 1])[0]
        first = day_of(seen, self._fork)
        wandered = tuple(
            each if each.start < first else unchecked(each, transmission=each.transmission * now)
            for each in as_fitted(seen).stretches
        )
        seen = unchecked(seen, stretches=wandered)  # For the limits of the response.

        def follow(solver: Solver) -> Array:
            own = Coefficients(prepared.run, aligned_copy(prepared.periods))
            return path_from(seen, solver, draw.response, own, past.solved, plan.period_of_day)

        return self._by_either_solver(follow)

    def _by_either_solver(self, attempt: Callable[[Solver], Solved]) -> Solved:
        """Where a huge wave meets very few beds, the adaptive solver stalls. Fixed steps get past,
        so that one extreme draw does not cost a project all its ranges."""
        try:
            return attempt(self._solver)
        except InputError:
            return attempt("fixed")

    def run(self, name: str, draw: Draw) -> Run:
        scenario = self._project.scenario(name)
        if responds(self._project) and draw.path is None:
            draw = draw._replace(path=self.path(draw))
        if has_triggers(self._project, scenario):
            return self._whole(scenario.name, draw)
        past, plan = self._past(draw), self._plan(scenario.name)
        steps = np.searchsorted(step_days(self._project), plan.schedule.first_days, "right")
        response = 1 if draw.path is None else np.append(1, draw.path)[steps]
        prepared = self._walked(past.project, plan, draw, response)
        assert plan.effects
        plan.effects.strengthen(draw.strengths, prepared)
        project, start = self._priced(past.project, draw), past.solved
        if not plan.first:
            start = Past(starting_state(project, project.parameters.as_fractions()))

        def carry(solver: Solver) -> tuple[Array, Readout]:
            return carry_on(start, quick_solver(solver), prepared, plan.period_of_day, with_rt=True)

        history, readout = self._by_either_solver(carry)
        refuse_impossible(history, day_of(project, plan.first), scenario.name, self._solver)
        reporting = self._walk(draw, "case_reporting", np.arange(project.last_day + 1))
        given = project, scenario.name, self._quirks, self._solver, plan.schedule, prepared
        return Run(*given, history, readout, case_reporting=reporting)

    def _priced(self, drawn: Project, draw: Draw) -> Project:
        priced = with_multiplied(self._project, draw.prices).parameters
        prices = {name: getattr(priced, name) for name in PRICES}
        return unchecked(drawn, parameters=unchecked(drawn.parameters, **prices))

    def _whole(self, scenario: str, draw: Draw) -> Run:
        """Triggers give each draw its own schedule."""

        def strengthen(prepared: Coefficients, schedule: Schedule) -> None:
            MeasureEffects(self._plain, schedule).strengthen(draw.strengths, prepared)

        drawn = self._priced(self._varied(self._own, draw), draw)
        drawn = drawn if draw.path is None else following(drawn, draw.path)
        try:
            return solve(drawn, scenario, quick=True, adjust=strengthen)
        except InputError:
            return solve(drawn, scenario, solver="fixed", quick=True, adjust=strengthen)

    def _varied(self, given: Mapping[str, Array], draw: Draw) -> Project:
        project, unknowns = self._project, self._unknowns
        stretch = np.searchsorted(unknowns.first_days, self._first_days, "right") - 1
        curves = dict(given)
        for name in unknowns.weights:
            curves[name] = curves[name] * unknowns.curve(draw.past, name)[stretch]
        for name in draw.walks:
            curves[name] = curves[name] * self._walk(draw, name, self._first_days)
        curves["severity"] = curves["severity"] * draw.disease.severity * draw.disease.admissions
        curves["lethality"] = curves["lethality"] / draw.disease.admissions
        share = curves["death_reporting"] * unknowns.value(draw.past, "death_reporting", 1)
        # NaN counts as blank.
        curves["death_reporting"] = np.minimum(100, draw.shift.deaths_reported * share)
        drawn = remembering(
            unchecked(_BLANK, start=day_of(project, day), **dict(zip(curves, row, strict=True)))
            for day, *row in zip(self._first_days.tolist(), *curves.values(), strict=True)
        )
        factors = {name: unknowns.value(draw.past, name, 1) for name in FITTED_PARAMETERS}
        factors |= {name: factors[name] * draw.disease.stay for name in STAYS}
        return unchecked(
            with_multiplied(project, factors | draw.shift.of_durations), stretches=drawn
        )
