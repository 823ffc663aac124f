"""Units of parameters and intervention values."""

from enum import Enum

from como.i18n import N_, _, format_value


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
    MONEY = N_("US$")

    @property
    def label(self) -> str:
        return _(self.value)

    def show(self, value: float) -> str:
        gap = "" if self in (Unit.NONE, Unit.PERCENT, Unit.FACTOR) else " "
        return format_value(value) + gap + self.label
