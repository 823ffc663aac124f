"""Running the backtest."""

from como.aliases import Json
from como.analysis import backtest as backtesting
from como.analysis.batches import Progress
from como.callbacks.actions import Request, found
from como.callbacks.findings import COST_GROUPS, Scope
from como.callbacks.jobs import job
from como.callbacks.jobs.effort import Effort, seconds_a_run, seconds_to_calibrate
from como.catalogue import BACKTEST
from como.project import Project


def _effort(project: Project) -> Effort:
    """Six calibrations, of which five have a close start, and some 3,000 runs."""
    return Effort(3 * seconds_to_calibrate(project) + 3000 * seconds_a_run(project))


@job(_effort)
def backtest(request: Request, progress: Progress) -> Json:
    result = backtesting.backtest(request.project, progress=progress)
    return found(BACKTEST, result, Scope((), COST_GROUPS, observed=True), request.project)
