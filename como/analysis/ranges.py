"""The ranges that a calibrated project gets by itself. What an edit leaves alone is not solved
again."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, field

from como.analysis.batches import Progress, no_progress
from como.analysis.draws.calibrated import CalibratedDraws
from como.analysis.outcome import Spread
from como.analysis.uncertainty import Usage, repriced, spread_of
from como.project import Project, Scenario
from como.project.baseline_rows import may_differ
from como.project.fields import WITHOUT_EFFECT, ProjectFields
from como.project.frozen import unchecked
from como.project.parameters import PARAMETERS
from como.project.parameters.analysis import PRICES

RUNS, FIRST_RUNS, SEED = 200, 20, 0
_IDLE_FIELDS = (*WITHOUT_EFFECT, "in_force", "currency")
_IDLE_VALUES = {
    name: each.default
    for name, each in PARAMETERS.items()
    if each.group in ("Thresholds", "Income") or name == "runs"
}
_MOST_SCENARIOS_KEPT = 24


def has_ranges(project: Project) -> bool:
    return project.calibrated_days > 0


def range_inputs(project: Project, index: int) -> Project:
    """Only what one scenario's ranges depend on. That scenario is the last."""
    baseline, own = project.scenarios[0], project.scenarios[index]
    scenarios = [unchecked(baseline, name="baseline", campaign=None)]
    if index and may_differ(own, baseline):
        scenarios.append(unchecked(own, name="own", campaign=None))
    return unchecked(
        project,
        scenarios=tuple(scenarios),
        parameters=unchecked(project.parameters, **_IDLE_VALUES),
        **{name: ProjectFields.model_fields[name].default for name in _IDLE_FIELDS},
    )


@dataclass
class _Family:
    """The projects that have one baseline, and so the same draws."""

    source: CalibratedDraws
    solved: OrderedDict[tuple[Scenario, int], tuple[Spread, list[Usage]]] = field(
        default_factory=OrderedDict
    )


class Ranges:
    """It remembers so many baselines, at up to 300 MB each."""

    def __init__(self, baselines: int = 1) -> None:
        self._most, self._families = baselines, OrderedDict[Project, _Family]()

    def _family(self, inputs: Project) -> _Family:
        free = unchecked(inputs.parameters, **dict.fromkeys(PRICES, 0.0))
        key = unchecked(inputs, scenarios=inputs.scenarios[:1], parameters=free)
        family = self._families.pop(key, None) or _Family(CalibratedDraws(key))
        self._families[key] = family
        while len(self._families) > self._most:
            self._families.popitem(last=False)
        return family

    def spread(self, inputs: Project, runs: int = RUNS, progress: Progress = no_progress) -> Spread:
        """Of the last scenario of `range_inputs`."""
        family, scenario = self._family(inputs), inputs.scenarios[-1]
        if known := family.solved.get((scenario, runs)):
            return repriced(inputs, *known)
        source, usage = family.source.of(inputs), list[Usage]()
        draws = source.take(runs, SEED, progress)
        spread = spread_of(inputs, source, scenario.name, draws, progress, usage)
        family.solved[scenario, runs] = spread, usage
        if len(family.solved) > _MOST_SCENARIOS_KEPT:
            family.solved.popitem(last=False)
        return spread

    def of_every_scenario(self, project: Project) -> Sequence[Spread]:
        return [self.spread(range_inputs(project, at)) for at in range(len(project.scenarios))]
