"""Write docs/parameters.md from the declarations of parameters, interventions and quirks."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

from como.i18n import format_value
from como.project.editions import Quirk
from como.project.interventions import INTERVENTIONS
from como.project.parameters import GROUPS, PARAMETERS

PAGE = Path(__file__).parent.parent / "docs" / "parameters.md"


def table(header: str, rows: Iterable[Iterable[str]]) -> Iterator[str]:
    yield f"| {header} |"
    yield "|---" * (header.count("|") + 1) + "|"
    yield from ("| " + " | ".join(row) + " |" for row in rows)
    yield ""


def span(low: float, high: float) -> str:
    if low == -math.inf:
        return "any"
    return (
        f"{format_value(low)} or more"
        if high == math.inf
        else f"{format_value(low)} to {format_value(high)}"
    )


def lines() -> Iterator[str]:
    yield "# Interventions, quirks and parameters\n"
    yield "`scripts/build_docs.py` writes this page from the declarations in `como/project/`.\n"
    yield "## Interventions\n"
    yield "The code is part of the name of the intervention's column in the results file."
    yield 'A row can be limited to some age groups only if "Ages" says yes.\n'
    yield from table(
        "Name | In a workbook | Sheet | Code | Unit | Ages | Meaning",
        (
            (
                f"`{k.name}`",
                k.workbook_name.replace("*", r"\*"),
                k.origin.value,
                f"`{k.code}`",
                k.unit.label,
                "yes" * k.by_age,
                k.help,
            )
            for k in INTERVENTIONS.values()
        ),
    )
    yield "## Quirks\n"
    yield "A quirk is a known error in the CoMo app."
    yield "[The model](model.md#quirks) gives each one as an equation.\n"
    yield from table(
        "Name | Editions | What the CoMo app does",
        ((f"`{each}`", " ".join(each.editions), each.description) for each in Quirk),
    )
    yield "## Parameters\n"
    yield "Either the name or the workbook key can be used in Python and on the command line."
    yield "Percentages are written as 50 for 50%."
    yield "If a project is not calibrated, its uncertainty runs vary the parameters marked ±.\n"
    for group, title in GROUPS.items():
        yield f"### {title}\n"
        yield from table(
            "Name | Key | Default | Unit | Allowed | Meaning",
            (
                (
                    f"`{p.name}`" + " ±" * p.uncertain,
                    f"`{p.key}`",
                    format_value(p.default),
                    p.unit.label_in("currency"),
                    span(*p.allowed),
                    f"{p.label}. {p.help}",
                )
                for p in PARAMETERS.values()
                if p.group == group
            ),
        )


if __name__ == "__main__":
    PAGE.write_text("\n".join(lines()), encoding="utf-8")
