"""The `como` command. Each subcommand imports what it needs only when it runs, to start quickly."""

import argparse
import os
import sys
from collections.abc import Sequence

from como.catalogue import ANALYSES, part
from como.cli import projects
from como.cli.terminal import print_problems
from como.i18n import COVID, _, language, speaking_of
from como.problems import InputError
from como.version import VERSION

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="como", description=_("The CoMo COVID-19 model."))
    parser.add_argument("--version", action="version", version=f"CoMo Dashboard {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    projects.add_commands(commands)
    for analysis in ANALYSES.values():
        if analysis.command:
            part(analysis.command)(commands)
    options = parser.parse_args(arguments)
    before = language.set(options.language)
    try:
        with speaking_of(COVID):  # Until a project is read.
            options.run(options)
    except InputError as refusal:
        print_problems(refusal.problems)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # As when the output goes to `head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        language.reset(before)
    return 0
