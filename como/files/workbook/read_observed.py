"""Observations from a workbook's table of days."""

from collections.abc import Mapping

from como.files.reading.cells import Cell, Table, is_total
from como.files.reading.dates import looks_like_date
from como.files.reading.numbers import NumberReader, is_gap, looks_like_number
from como.files.reading.record import Reading
from como.i18n import _
from como.problems import Place
from como.project import Observation
from como.project.series import COUNTED, OBSERVED_SERIES
from como.project.units import Unit

SERIES_UNITS = dict.fromkeys(OBSERVED_SERIES, Unit.PEOPLE) | {"seroprevalence": Unit.PERCENT}
SERIES_UNITS |= {f"{name}_days": Unit.DAYS for name in COUNTED}


def read_observations(table: Table, reading: Reading) -> list[tuple[Observation, Place]]:
    """The table needs a column "day", and any of SERIES_UNITS."""
    series = [name for name in SERIES_UNITS if name in table.columns]
    dates = reading.dates(table.cells("day"))
    numbers = NumberReader(table.cells(*series), mixed_units=True)
    found = []
    for record in table.records():
        place = Place(table.sheet.name, record["day"].row)
        if _is_remark(record):
            reading.notice(place, _("The row has no date of a report."), _("It is left out."))
            continue
        day = reading.take(record["day"], dates.read)
        values = {
            name: reading.take(record[name], numbers.read, SERIES_UNITS[name])
            for name in series
            if not is_gap(record[name])
        }
        for name in (each for each in values if each.endswith("_days")):
            if (values[name] or 0) % 1:
                cause = _("“{text}” is not valid here.").format(text=record[name].shown)
                reading.error(record[name].place, cause, _("Type a whole number."))
                values[name] = None
        if day:
            found.append((Observation(day=day, **values), place))
    return found


def _is_remark(record: Mapping[str, Cell]) -> bool:
    """A note or a total, as opposed to a report with a mistyped date."""
    day = record["day"]
    if is_total(day) or day.text.casefold().startswith("somme"):  # Also a French region.
        return True
    has_numbers = any(looks_like_number(cell) for cell in record.values())
    return not has_numbers and not looks_like_date(day)
