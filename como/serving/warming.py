"""The slow first steps, taken before anyone waits for them."""

from como.callbacks import drawing
from como.files.examples import example
from como.layouts.calibrate import CHART_SETS
from como.model.simulation import simulate
from como.project.editions import SOLVERS
from como.stochastic.hospital.fit import fit_hospital_model
from como.stochastic.hospital.projection import run_hospital_model
from como.stochastic.rollout.comparison import compare_rollouts


def warm_up(*, every_model: bool = False) -> None:
    """Compile the kernel or load it from numba's cache, and draw once, before workers fork."""
    from scipy import stats  # noqa: F401  Slow to import; better now than in someone's request.

    project = example("training")
    for solver in SOLVERS:
        simulate(project, solver=solver)
    simulate(project.with_parameters(case_delay_days=1)).daily  # noqa: B018
    charts = [{"chart": name, "legend": True} for name in CHART_SETS["counts"]]
    workspace = {"project": project.model_dump(mode="json")}
    drawing.redraw(workspace, charts, [{"panel": "calibration_figures"}])
    if every_model:  # Otherwise each is compiled by the first job that needs it.
        fit_hospital_model(project, r0s=[1], starts=[project.start], particles=2)
        run_hospital_model(project, runs=1)
        compare_rollouts(project, runs=1, days=1)
