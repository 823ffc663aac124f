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
    MONEY = "¤"  # Stands for the project's currency.

    @property
    def label(self) -> str:
        return "" if self is Unit.MONEY else _(self.value)

    def label_in(self, currency: str) -> str:
        return currency if self is Unit.MONEY else self.label

    def show(self, value: float) -> str:
        gap = "" if self in (Unit.NONE, Unit.PERCENT, Unit.FACTOR, Unit.MONEY) else " "
        return format_value(value) + gap + self.label
