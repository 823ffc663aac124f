"""How close the numbers are to the CoMo app's, and how well two examples fit real reports."""

import como
from benchmarks.common import show, with_ecdc
from tests.support import REFERENCE, allowed_error, read_figures

FREE = {
    "jordan": (["p", "init", "reportc", "ihr_scaling"], [f"row:{n}" for n in (3, 4, 5, 6, 8, 17)]),
    "senegal": (["p", "init", "reportc", "ihr_scaling"], [f"row:{n}" for n in (4, 5, 8)]),
}


def parity():
    cases = [*REFERENCE.glob("*/*.baseline*.csv"), *REFERENCE.glob("*/*.hypothetical*.csv")]
    worst = {}
    for path in cases:
        name, scenario, *kind, _suffix = path.name.split(".")
        result = como.simulate(
            como.load(path.with_name(f"{name}.xlsx")),
            scenario,
            edition="corrected" if kind == ["corrected"] else None,
            solver="fixed",
        )
        expected = read_figures(path)
        got = (result.states if kind == ["states"] else result.daily).loc[
            expected.index, expected.columns
        ]
        label = kind[0] if kind else "daily results"
        worst[label] = max(
            worst.get(label, 0),
            ((got - expected).abs() / allowed_error(expected, rounded=not kind)).max(axis=None),
        )
    print(f"{len(cases)} files of reference figures")
    for label, share in worst.items():
        show(f"{label}: the worst error as a share of the tolerance", share, "", 1)


def fits():
    for name, (parameters, rows) in FREE.items():
        if project := with_ecdc(name):
            for free in (parameters, parameters + rows):
                found = como.fit(project, free, held_out_weeks=4)
                print(f"{name}, free: {', '.join(free)}")
                for series, errors in found.errors.items():
                    print(
                        "  {}: before {:.0%}, after {:.0%}, held out {:.0%}".format(
                            series, *(each.error for each in errors)
                        )
                    )


if __name__ == "__main__":
    parity()
    fits()
