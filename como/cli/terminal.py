"""Results go to a file or standard output; notices and progress go to standard error."""

import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from como.catalogue import Analysis
from como.cli.report_options import flag_for
from como.figures.presenter import in_full
from como.files.writing.disk import check_suffix, write_file
from como.i18n import _
from como.problems import Problem, bad_input

if TYPE_CHECKING:
    from como.project import Project


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def print_problems(problems: Iterable[Problem]) -> None:
    for each in problems:
        flag = f" ({flag})" if (flag := flag_for(each)) else ""
        kind = _("error") if each.severity == "error" else _("notice")
        say(f"{kind}: {each}{flag}")


def progress_bar(task: str) -> Callable[[float], None]:
    """One line that is rewritten on a terminal, and a line for every quarter in a log."""
    step, shown = 1 if sys.stderr.isatty() else 25, 0

    def show(share: float) -> None:
        nonlocal shown
        if (percent := int(100 * share + 1e-9) // step * step) > shown:
            shown = percent
            print(
                f"{task}: {percent}%",
                end="\r" if step == 1 and percent < 100 else "\n",
                file=sys.stderr,
                flush=True,
            )

    return show


def check_out(out: Path | None, suffixes: Sequence[str], *inputs: Path | None) -> str:
    """The kind of file to write. Checked before the work, so that none of it is wasted."""
    if out is None:
        if suffixes[0] in (".xlsx", ".docx") and sys.stdout.isatty():
            raise bad_input(
                "--out", _("This file cannot be shown in a terminal."), _("Name a file to write.")
            )
        return suffixes[0]
    if not out.parent.is_dir():
        raise bad_input(str(out), _("The folder does not exist."), _("Check its name."))
    if any(each and each.exists() and out.exists() and out.samefile(each) for each in inputs):
        raise bad_input(str(out), _("This would overwrite the input."), _("Choose another name."))
    return check_suffix(out, suffixes)


def deliver(content: bytes, out: Path | None) -> None:
    if out is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        write_file(out, content)
        say(_("Written: {path}").format(path=out))


def tell(analysis: Analysis, project: "Project", finding: object) -> None:
    """An analysis's finding in words, as the screen and the document give it."""
    from como.figures.study import plain_study

    study = plain_study(project, {analysis.key: finding})
    section = study.section(analysis.key)
    assert section
    say("\n".join(in_full(study, section).sentences))
    for table in section.tables:
        rows = [
            list(line)
            for row in (table.header, *table.rows)
            for line in zip_longest(*(cell.split("\n") for cell in row), fillvalue="")
        ]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        if table.words:  # Sentences are too long for columns.
            lines = [
                ("  " * at + line)
                for row in table.rows
                for at, cell in enumerate(row)
                for line in cell.splitlines()
            ]
        else:
            lines = [
                "  ".join((row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])))
                for row in rows
            ]
        say("\n".join(("", *filter(None, [table.title]), *lines)))
