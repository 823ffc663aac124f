"""Draws that keep to the reports of a calibrated project, and spread out after them."""

from collections.abc import Mapping
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress, run_batch
from como.analysis.calibration.objective import NO_SHIFT, Shift
from como.analysis.calibration.unknowns import FITTED_PARAMETERS
from como.analysis.death_reporting import rests_on_usual_share, share_in_use
from como.analysis.draws import future
from como.analysis.draws.disease import STAYS, DiseaseFactors, disease_factors, in_one
from como.analysis.draws.measure_effects import MEASURES, MeasureEffects
from como.analysis.draws.noise import band_edge
from como.analysis.draws.past import Posterior
from como.analysis.observations import day_of
from como.model import stretches
from como.model.coefficients import Coefficients
from como.model.response import Response, as_fitted, following, held_spans, responds, response_path
from como.model.results import Result
from como.model.schedule import Schedule, schedule_of
from como.model.simulation import simulate_quickly, solver_for
from como.model.triggers import has_triggers
from como.project import Project, Stretch
from como.project.editions import quirks_of
from como.project.frozen import unchecked
from como.project.multiplying import with_multiplied
from como.project.parameters.analysis import PRICES
from como.project.series import HOSPITAL_SERIES, OCCUPANCY
from como.project.stretches import CURVES

_DRAWS_A_TASK = 10
_FURTHEST = 2.5  # Standard deviations.
_AS_DESCRIBED = DiseaseFactors()
_BLANK = Stretch(start=date.min)


class Draw(NamedTuple):
    past: Array  # The change in the logarithm of each unknown of the calibration.
    walks: Mapping[str, Array] = {}  # Logarithms, by curve and then by step.
    strengths: Mapping[str, float] = {}  # Factors, by measure.
    prices: Mapping[str, float] = {}  # Factors, by parameter.
    shift: Shift = NO_SHIFT  # That the past was drawn with.
    disease: DiseaseFactors = _AS_DESCRIBED
    response: Response = Response()
    path: Array | None = None  # Of that response, once it is worked out for all scenarios.


class CalibratedDraws:
    def __init__(self, project: Project, from_day: int = 0) -> None:
        """The past is varied only from `from_day`."""
        self._project, self._posterior = project, Posterior(project, from_day)
        self._steps = future.first_days(project)
        own = [max(0, day) for day in stretches.first_days(project)]
        fitted = Schedule(list(held_spans(project)), project.last_day).first_days
        days = {*own, *self._posterior.unknowns.first_days, *self._steps, *fitted}
        self._first_days = np.array(sorted({*days, project.calibrated_days}))
        self._own, self._fitted = (
            {name: stretches.curve_on(each, name, self._first_days) for name in CURVES}
            for each in (project, as_fitted(project))
        )
        self._plain, quirks = self._drawn(self.plain()), quirks_of(project.edition)
        self._effects = {
            each.name: MeasureEffects(self._plain, schedule_of(self._plain, each, quirks))
            for each in project.scenarios
            if not has_triggers(project, each)  # Those have another schedule in every draw.
        }

    @property
    def fitted_series(self) -> Mapping[str, Array]:
        return self._posterior.unknowns.setting.observed

    def plain(self) -> Draw:
        return Draw(np.zeros(self._posterior.unknowns.count))

    def take(self, runs: int, seed: int, progress: Progress) -> list[Draw]:
        tasks = [range(runs)[at : at + _DRAWS_A_TASK] for at in range(0, runs, _DRAWS_A_TASK)]
        taken = run_batch(partial(self._take_each, seed), tasks, progress)
        return [draw for draws in taken for draw in draws]

    def _take_each(self, seed: int, numbers: range) -> list[Draw]:
        return [self._take(np.random.default_rng([seed, number])) for number in numbers]

    def _take(self, random: np.random.Generator) -> Draw:
        values = self._project.parameters

        def within(percent: float) -> float:
            return 1 + percent / 100 * random.uniform(-1, 1)

        strengths = {name: within(values.effect_range) for name in MEASURES}
        prices = {name: within(values.price_range) for name in PRICES}
        more_infected = within(values.infected_range)
        normals = random.standard_normal(self._posterior.unknowns.count)
        # A stream of their own, since a longer run takes more numbers from the first.
        more = np.clip(random.spawn(1)[0].standard_normal(10), -_FURTHEST, _FURTHEST)
        (share,), response, disease = np.split(more, [1, 4])
        shift = Shift(more_infected, self._reported(share))
        draw = self._with_past(normals, shift, disease_factors(self._project, disease))._replace(
            walks=future.walks(self._project, len(self._steps), random),
            strengths=strengths,
            prices=prices,
            response=future.response(response),
        )
        return draw._replace(path=self._path(draw)) if responds(self._project) else draw

    def _with_past(
        self, normals: Array, shift: Shift, disease: DiseaseFactors = _AS_DESCRIBED
    ) -> Draw:
        """Where deaths or patients are counted, a more severe disease means fewer infections."""
        setting = self._posterior.unknowns.setting
        if setting.has("deaths", *HOSPITAL_SERIES):
            disease = disease._replace(infected=1 / disease.severity, severity=1)
        if setting.has(*HOSPITAL_SERIES):
            disease = disease._replace(
                admissions=1, stay=1 if setting.has(*OCCUPANCY) else disease.stay
            )
        wanted = shift._replace(
            infected=shift.infected * disease.infected,
            incubation_days=disease.incubation_days,
            infectious_days=disease.infectious_days,
        )
        past, allowed = self._posterior.change(normals, wanted)
        return Draw(past, shift=allowed, disease=disease)

    def _reported(self, deviations: float) -> float:
        """The factor on the share of deaths reported."""
        if not rests_on_usual_share(self._project):
            return 1
        return share_in_use(self._project, deviations) / share_in_use(self._project)

    def extremes(self) -> dict[str, tuple[Draw, Draw]]:
        values, plain = self._project.parameters, self.plain()
        weeks, edge = 1 + np.arange(len(self._steps)), band_edge(self._project)

        def towards(sign: int) -> dict[str, Draw]:
            infected, strength, price = (
                1 + sign * percent / 100
                for percent in (values.infected_range, values.effect_range, values.price_range)
            )
            return {
                "infected": self._with_past(plain.past, Shift(infected)),
                "deaths_reported": self._with_past(
                    plain.past, Shift(1, self._reported(sign * edge))
                ),
                "disease_severity": self._with_past(
                    plain.past,
                    NO_SHIFT,
                    disease_factors(self._project, in_one("severity", sign * edge)),
                ),
                "tolerated": plain._replace(response=future.response([0, 0, sign * edge])),
                **{
                    f"future_{name}": plain._replace(
                        walks={name: sign * each.high_edge(weeks, self._project)}
                    )
                    for name, each in future.wanders(self._project).items()
                },
                **{f"effect_{n}": plain._replace(strengths={n: strength}) for n in MEASURES},
                **{name: plain._replace(prices={name: price}) for name in PRICES},
            }

        low, high = towards(-1), towards(1)
        return {name: (low[name], high[name]) for name in low}

    def run(self, scenario: str, draw: Draw) -> Result:
        known = self._effects.get(self._project.scenario(scenario).name)

        def strengthen(prepared: Coefficients, schedule: Schedule) -> None:
            (known or MeasureEffects(self._plain, schedule)).strengthen(draw.strengths, prepared)

        return simulate_quickly(self._drawn(draw), scenario, strengthen)

    def _drawn(self, draw: Draw) -> Project:
        drawn = self._varied(self._own, draw)
        if not responds(drawn):
            return drawn
        return following(drawn, self._path(draw) if draw.path is None else draw.path)

    def _path(self, draw: Draw) -> Array:
        """People respond to this run's own past and walks."""
        seen, quirks = self._varied(self._fitted, draw), quirks_of(self._project.edition)
        return response_path(seen, quirks, solver_for(seen, quirks), draw.response)

    def _varied(self, given: Mapping[str, Array], draw: Draw) -> Project:
        project, unknowns = self._project, self._posterior.unknowns
        stretch = np.searchsorted(unknowns.first_days, self._first_days, "right") - 1
        step = np.searchsorted(self._steps, self._first_days, "right")
        curves = dict(given)
        for name in unknowns.weights:
            curves[name] = curves[name] * unknowns.curve(draw.past, name)[stretch]
        for name, logs in draw.walks.items():
            curves[name] = curves[name] * np.exp(np.append(0, logs)[step])
        curves["severity"] = curves["severity"] * draw.disease.severity * draw.disease.admissions
        curves["lethality"] = curves["lethality"] / draw.disease.admissions
        share = curves["death_reporting"] * unknowns.value(draw.past, "death_reporting", 1)
        curves["death_reporting"] = np.minimum(
            100, draw.shift.deaths_reported * share
        )  # NaN counts as blank.
        drawn = tuple(
            unchecked(_BLANK, start=day_of(project, day), **dict(zip(curves, row, strict=True)))
            for day, *row in zip(self._first_days.tolist(), *curves.values(), strict=True)
        )
        factors = {name: unknowns.value(draw.past, name, 1) for name in FITTED_PARAMETERS}
        factors |= {name: factors[name] * draw.disease.stay for name in STAYS}
        factors |= {**draw.prices, **draw.shift.of_durations}
        return unchecked(with_multiplied(project, factors), stretches=drawn)
