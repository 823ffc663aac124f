"""What a calibration changed in a project, apart from its stretches."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from como.analysis.calibration.season import has_earlier_seasons
from como.analysis.calibration.unknowns import FITTED_PARAMETERS
from como.i18n import _, format_date, format_list, format_number, quoted
from como.model.reproduction import basic_reproduction_number
from como.project import Project
from como.project.editions import describe_edition, quirks_of
from como.project.interventions import DOSING
from como.project.parameters import PARAMETERS

_FEW_DAYS = 28


class Changes(NamedTuple):
    important: list[str]
    others: list[str]


def changes_made(before: Project, after: Project) -> Changes:
    return Changes(list(_important(before, after)), list(_others(before, after)))


def _important(before: Project, after: Project) -> Iterator[str]:
    if quirks := quirks_of(before.edition):
        yield _(
            "The project has moved from {edition} to the corrected edition, "
            "because the app's quirks miscount deaths."
        ).format(edition=describe_edition(quirks))
    ended = any(
        row.end == before.end and row.intervention not in DOSING
        for each in after.scenarios
        for row in each.rows
    )
    if ended and after.end != before.end:
        yield _(
            "The run is now longer, but some rows still end on {day}, where it used to end. "
            "If those measures went on, extend the rows and calibrate again."
        ).format(day=format_date(before.end))
    if before.calibrated_days and after.start > before.start and has_earlier_seasons(after):
        yield _("A new season has begun, so the run now starts on {day}.").format(
            day=format_date(after.start)
        )
    if before.next_wave and not after.next_wave:
        yield _(
            "The next wave that you added for {day} is removed, because the reports now cover that "
            "day."
        ).format(day=format_date(before.next_wave.start))
    last = before.calibrated_until or date.max
    if any(each.start > last for each in before.stretches):
        yield _("Your changes to the coming curve are replaced by the new calibration.")


def _others(before: Project, after: Project) -> Iterator[str]:
    if after.start != before.start and not has_earlier_seasons(after):
        yield _("The run now starts on {day}, shortly before the first reports.").format(
            day=format_date(after.start)
        )
    if after.end != before.end:
        yield _("The run now ends on {day}, six months after the last report.").format(
            day=format_date(after.end)
        )
    elif after.calibrated_until and (after.end - after.calibrated_until).days < _FEW_DAYS:
        yield _("The run ends soon after the last report. Choose a later end to compare policies.")
    if after.parameters.immunity_years != before.parameters.immunity_years:
        yield _(
            "Immunity after infection is now assumed to last one year. "
            "The reports go on into the time of Omicron, which infected many people again."
        )
    r0 = _("R0") + f" ({format_number(basic_reproduction_number(after), 2)})"
    fitted = [
        f"{quoted(_(PARAMETERS[name].label))} ({PARAMETERS[name].unit.show(float(f'{value:.2g}'))})"
        for name in ("case_delay_days", *FITTED_PARAMETERS)
        if (value := getattr(after.parameters, name)) != getattr(before.parameters, name)
    ]
    yield _("These values were set too: {values}.").format(values=format_list([r0, *fitted]))
