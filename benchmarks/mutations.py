"""Do the tests notice a wrong figure? python -m benchmarks.mutations makes each fault in turn, in a
copy of the checkout."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support import ROOT

BY_HAND = "tests/files/test_figures_by_hand.py"
COSTS = "tests/analysis/test_costs.py::test_costs_equal_a_calculation_by_hand_from_the_results_file"
COST_EFFECTIVENESS = "tests/analysis/test_cost_effectiveness.py"
VERDICT = "tests/answer/test_verdict.py"
FACILITATOR = "tests/serving/test_workshops.py::test_only_the_key_makes_a_facilitator"

# By module and the tests that must notice: what is wrong, the right text and the wrong one.
FAULTS = {
    ("analysis/costs", BY_HAND): [
        (
            "No years of life are lost",
            "return float(np.diff(running",
            "return 0 * float(np.diff(running",
        ),
        ("Life expectancy is undiscounted", " + math.log1p(discount_percent / 100)", ""),
        ("Later deaths are undiscounted", " @ discount_by_day(run.project)", ".sum()"),
        ("Life expectancy is from a group's start", "width - 2.5", "width"),
    ],
    ("analysis/costs", COSTS): [
        ("Wards are priced by demand", "normal_bed_occupancy", "normal_bed_requirement"),
        ("Ventilators are free", ' + costs["cost_ventilator"]', ""),
        ("Later costs count for more", "100, -np.arange", "100, np.arange"),
    ],
    ("analysis/outcome", BY_HAND): [
        ("The 90% range is 25 to 75%", "[percentile, 50, 100 - percentile]", "[25, 50, 75]"),
        ("Every peak is at the start", "first + at", "first"),
        ("Case fatality × 10", "100 * reported_deaths", "1000 * reported_deaths"),
        ("Peaks ahead are dated too early", "first + at", "at"),
        ("The first day ahead is left out", "item(first - 1)", "item(first)"),
        ("Added beds are ignored", "beds[first:]", "beds[0]"),
        ("Deaths with COVID count", '"covid_deaths": deaths', '"covid_deaths": 1.04 * deaths'),
        ("ICU demand is its occupancy", '"icu_bed_requirement"', '"icu_bed_occupancy"'),
    ],
    ("analysis/summary", BY_HAND): [
        (
            "Differences are reversed",
            "one.total(total) - other.total(total)",
            "other.total(total) - one.total(total)",
        ),
        (
            "Differences are not paired",
            "one.totals[total] - other.totals[total]",
            "one.totals[total] - other.total(total)",
        ),
        ("The chance of beating is reversed", "values < reference", "values > reference"),
        ("Capacity is always exceeded", "values > 0", "values >= 0"),
    ],
    ("analysis/observations", BY_HAND): [
        ("Weekly misses cancel", "np.abs(model - reported).sum()", "abs((model - reported).sum())"),
    ],
    ("figures/verdict", VERDICT): [
        ("The most deaths lead", "each: each.toll.value", "each: -each.toll.value"),
        ("Added deaths keep their sign", "worst.averted.negated()", "worst.averted"),
        ("A shortage's chance is hidden", "chance > _WORTH_TELLING", "chance > 1"),
        ("An unsure saving leads", "if self._may_only_delay(best) and", "if False and"),
    ],
    ("analysis/cost_effectiveness", COST_EFFECTIVENESS): [
        (
            "Medians of what is averted",
            "self.averted(index, effect).mean()",
            "np.median(self.averted(index, effect))",
        ),
        ("The worst scenario wins", "loss < loss.min(axis=0) +", "loss > loss.max(axis=0) -"),
    ],
    ("analysis/frontier", COST_EFFECTIVENESS): [
        ("No extended dominance", "(_icer(steps[-1], each), each.cost)", "each.cost"),
        ("ICERs are against the cheapest", "_icer(cheaper, better))", "_icer(steps[0], better))"),
        ("Net benefit adds the cost", ") - (option.cost", ") + (option.cost"),
    ],
    ("workshops/rooms", FACILITATOR): [
        (
            "Every visitor is a facilitator",
            "is_facilitator=found.room != token",
            "is_facilitator=True",
        ),
    ],
}


def passes(copy, tests):
    command = [sys.executable, "-B", "-m", "pytest", "-xq", tests]
    code = subprocess.run(command, cwd=copy, capture_output=True, check=False).returncode
    assert code in (0, 1), f"{tests} could not be run"
    return code == 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "checkout"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "*.pyc"))
        assert all(passes(copy, tests) for tests in {tests for _module, tests in FAULTS})
        for (module, tests), faults in FAULTS.items():
            path = copy / "como" / f"{module}.py"
            source = path.read_text(encoding="utf-8")
            for fault, right, wrong in faults:
                assert source.count(right) == 1, fault
                path.write_text(source.replace(right, wrong), encoding="utf-8")
                print(f"{fault:45} {'MISSED' if passes(copy, tests) else 'noticed'}", flush=True)
            path.write_text(source, encoding="utf-8")
