"""What a job will take, and how much the server allows."""

import os
import timeit
from typing import NamedTuple

from como.analysis.batches import cores
from como.analysis.runs import last_outcome
from como.files.reading.limits import MEGABYTE
from como.i18n import _, format_number, format_rounded, ngettext
from como.problems import bad_input
from como.project import Project

_LIMITS = {"COMO_MAX_JOB_MINUTES": 30, "COMO_MAX_JOB_MEGABYTES": 2000}
_MOST_SPEED_UP = 1.7  # Part of every run holds the GIL, however many cores there are.


class Effort(NamedTuple):
    seconds: float
    temporary_bytes: float = 0


def on_all_cores(seconds: float) -> float:
    return seconds / min(cores(), _MOST_SPEED_UP)


def seconds_a_run(project: Project) -> float:
    """As one of a batch. It is measured, since the dates, rows and solver all matter."""
    seconds = min(timeit.repeat(lambda: last_outcome(project), number=1, repeat=2))
    return on_all_cores(seconds)


def seconds_to_calibrate(project: Project) -> float:
    days = [each.day for each in project.observed] or [project.start]
    return on_all_cores(2 + 0.006 * (max(days) - min(days)).days)


def show_duration(seconds: float) -> str:
    if seconds < 90:
        count = max(5, 5 * round(seconds / 5))
        text = ngettext("{count} second", "{count} seconds", count)
    elif seconds < 2 * 3600:
        count = round(seconds / 60)
        text = ngettext("{count} minute", "{count} minutes", count)
    else:
        count = round(seconds / 3600)
        text = ngettext("{count} hour", "{count} hours", count)
    return text.format(count=format_number(count))


def setting(name: str, default: float) -> float:
    try:
        return float(os.environ.get(name) or default)
    except ValueError:
        cause = _("“{text}” is not a number.").format(text=os.environ[name])
        raise bad_input(name, cause, _("Type a number.")) from None


def refuse_too_much(effort: Effort) -> None:
    (time_name, minutes), (size_name, megabytes) = (
        (name, setting(name, default)) for name, default in _LIMITS.items()
    )
    remedy = _(
        "Ask for fewer runs, values or days. The person who runs the server can raise {setting}."
    )
    if effort.seconds > 60 * minutes:
        cause = _("This would take about {time}, and the limit is {limit}.").format(
            time=show_duration(effort.seconds), limit=show_duration(60 * minutes)
        )
        raise bad_input(_("Server"), cause, remedy.format(setting=time_name))
    if effort.temporary_bytes > MEGABYTE * megabytes:
        cause = _("This would need about {size} MB of disk, and the limit is {limit} MB.").format(
            size=format_rounded(effort.temporary_bytes / MEGABYTE), limit=format_number(megabytes)
        )
        raise bad_input(_("Server"), cause, remedy.format(setting=size_name))
