"""Writing a project from a command."""

from pathlib import Path

from como.cli.terminal import deliver, print_problems
from como.files.projects import project_bytes, saving_notices
from como.project import Project


def deliver_project(project: Project, suffix: str, out: Path | None) -> None:
    print_problems(saving_notices(project, suffix))
    deliver(project_bytes(project, suffix), out)
