"""Units of parameters and intervention values."""

from enum import Enum
from functools import lru_cache

from como.i18n import N_, _, format_currency, format_value, ngettext, wording

DAYS_A_YEAR = 365.25


class Unit(Enum):
    NONE = ""
    PERCENT = N_("%")
    FACTOR = N_("×")
    DAYS = N_("days")
    WEEKS = N_("weeks")
    YEARS = N_("years")
    MONTH = N_("month")
    PEOPLE = N_("people")
    PEOPLE_A_DAY = N_("people a day")
    BEDS = N_("beds")
    RUNS = N_("runs")
    CONTACTS = N_("contacts")
    THOUSAND_TESTS = N_("thousand tests a day")
    LITRES_A_MINUTE = N_("litres a minute")
    CUBIC_METRES_A_DAY = N_("m³ a day")
    MONEY = "¤"  # Stands for the project's currency.

    @property
    def label(self) -> str:
        return "" if self is Unit.MONEY else _(self.value)

    def label_in(self, currency: str) -> str:
        return format_currency(currency) if self is Unit.MONEY else self.label

    def show(self, value: float) -> str:
        return _shown(self, value, wording())

    def _spelled_out(self, value: float) -> str:
        if value % 1 == 0 and (counted := self._counted(int(abs(value)))):
            return counted.format(count=format_value(value))
        gap = "" if self in (Unit.NONE, Unit.PERCENT, Unit.FACTOR, Unit.MONEY) else " "
        return format_value(value) + gap + self.label

    def _counted(self, count: int) -> str:
        match self:
            case Unit.DAYS:
                return ngettext("{count} day", "{count} days", count)
            case Unit.WEEKS:
                return ngettext("{count} week", "{count} weeks", count)
            case Unit.YEARS:
                return ngettext("{count} year", "{count} years", count)
            case Unit.PEOPLE:
                return ngettext("{count} person", "{count} people", count)
            case Unit.PEOPLE_A_DAY:
                return ngettext("{count} person a day", "{count} people a day", count)
            case Unit.RUNS:
                return ngettext("{count} run", "{count} runs", count)
            case Unit.BEDS:
                return ngettext("{count} bed", "{count} beds", count)
            case Unit.CONTACTS:
                return ngettext("{count} contact", "{count} contacts", count)
        return ""


@lru_cache(maxsize=1024)  # Each redraw of a timeline shows the value of every row.
def _shown(unit: Unit, value: float, _wording: object) -> str:
    return unit._spelled_out(value)
