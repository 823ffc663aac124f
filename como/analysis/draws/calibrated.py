"""Draws that keep to the reports of a calibrated project, and spread out after them."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from como.aliases import Array
from como.analysis.batches import Progress, run_batch
from como.analysis.calibration.objective import NO_SHIFT, Shift
from como.analysis.death_reporting import rests_on_usual_share, share_in_use
from como.analysis.draws import future
from como.analysis.draws.disease import DiseaseFactors, disease_factors, in_one
from como.analysis.draws.measure_effects import MEASURES
from como.analysis.draws.noise import band_edge
from como.analysis.draws.past import Posterior
from como.analysis.draws.running import Draw, DrawnRuns
from como.model.response import responds
from como.model.run import Run
from como.project import Project
from como.project.parameters.analysis import PRICES
from como.project.series import HOSPITAL_SERIES, OCCUPANCY

# A past takes several runs to draw, and matters less than its future. So of every 200 draws, the
# first 40 have a past of their own, and the others take those in turn.
_DRAWS, _PASTS = 200, 40
_FURTHEST = 2.5  # Standard deviations.
_AS_DESCRIBED = DiseaseFactors()


class CalibratedDraws:
    def __init__(self, project: Project, from_day: int = 0) -> None:
        """The past is varied only from `from_day`."""
        self._project, self._posterior = project, Posterior(project, from_day)
        self._runs = DrawnRuns(project, self._posterior.unknowns)
        self._taken: dict[tuple[int, int], Draw] = {}  # By seed and number.

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_taken": {}}

    def of(self, project: Project) -> Self:
        """The same draws, for a project that differs only in its prices and its other scenarios."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), _project=project, _runs=self._runs.of(project))
        return other

    @property
    def fitted_series(self) -> Mapping[str, Array]:
        return self._posterior.unknowns.evidence.observed

    def plain(self) -> Draw:
        return Draw(np.zeros(self._posterior.unknowns.count))

    def take(self, runs: int, seed: int, progress: Progress) -> list[Draw]:
        wanted = [
            (seed, numbers, self._taken.get((seed, numbers[0])))
            for numbers in self.families(runs)
            if (seed, numbers[-1]) not in self._taken
        ]
        for taken in run_batch(self._take_family, wanted, progress):
            self._taken.update(taken)
        return [self._taken[seed, number] for number in range(runs)]

    def families(self, runs: int) -> list[range]:
        """The numbers of the draws that share each past."""
        return [
            range(first, min(runs, block + _DRAWS), _PASTS)
            for block in range(0, runs, _DRAWS)
            for first in range(block, min(runs, block + _PASTS))
        ]

    def _take_family(self, task: tuple[int, range, Draw | None]) -> dict[tuple[int, int], Draw]:
        seed, (number, *others), eldest = task
        eldest = eldest or self._take(np.random.default_rng([seed, number]))
        taken = {(seed, n): self._take(np.random.default_rng([seed, n]), eldest) for n in others}
        return taken | {(seed, number): eldest}

    def _take(self, random: np.random.Generator, sharing: Draw | None = None) -> Draw:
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
        draw = sharing or self._with_past(normals, shift, disease_factors(self._project, disease))
        draw = draw._replace(
            walks=future.walks(self._project, len(self._runs.steps), random),
            strengths=strengths,
            prices=prices,
            response=future.response(response),
        )
        return draw._replace(path=self._runs.path(draw)) if responds(self._project) else draw

    def _with_past(
        self, normals: Array, shift: Shift, disease: DiseaseFactors = _AS_DESCRIBED
    ) -> Draw:
        """Where deaths or patients are counted, a more severe disease means fewer infections."""
        evidence = self._posterior.unknowns.evidence
        if evidence.has("deaths", *HOSPITAL_SERIES):
            disease = disease._replace(infected=1 / disease.severity, severity=1)
        if evidence.has(*HOSPITAL_SERIES):
            disease = disease._replace(
                admissions=1, stay=1 if evidence.has(*OCCUPANCY) else disease.stay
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
        weeks, edge = 1 + np.arange(len(self._runs.steps)), band_edge(self._project)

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

    def run(self, scenario: str, draw: Draw) -> Run:
        return self._runs.run(scenario, draw)
