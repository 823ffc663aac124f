"""One table of numbers, for files, pasted cells and typing. Words stand for a refusal."""

from tests.support import row

# A value in a row of this intervention.
IN_ROWS = [
    ("transmissibility", "120%", 1.2),
    ("transmissibility", "١٠٧ ٪", 1.07),
    ("transmissibility", "1,2", 1.2),
    ("transmissibility", "1.500", 1.5),
    ("transmissibility", "1,500", "“1,500” could be 1500 or 1.5."),
    ("distancing", "50 %", 50),
    ("distancing", "0.5", 0.5),
    ("distancing", "\u200f١٢٫٥", 12.5),
    ("distancing", "３７．５", 37.5),
    ("distancing", "1 2", "“1 2” is not a number."),
    ("distancing", "5%0", "“5%0” is not a number."),
    ("distancing", "1_0", "“1_0” is not a number."),
    ("added_ward_beds", "1.500", "“1.500” could be 1500 or 1.5."),
    ("added_ward_beds", "1,500", 1500),
    ("added_ward_beds", "1\u00a0500", 1500),
    ("added_ward_beds", "1.500.000", 1_500_000),
    ("added_ward_beds", "1,50,000", 150_000),
    ("added_ward_beds", "1’234.5", 1234.5),
    ("added_ward_beds", "−2e2", -200),
    ("added_ward_beds", "20%", "“20%” is a percentage, but the unit here is beds."),
    ("doses", "10,000", 10_000),
    ("doses", "10.000", "“10.000” could be 10000 or 10."),
    ("screening", "7,5", 7.5),
    ("screening", "1,2,3", "“1,2,3” is not a number."),
]
KINDS = list(dict.fromkeys(kind for kind, _text, _expected in IN_ROWS))
ROWS = [row(kind, 1, 9) for kind in KINDS]

# In a table of reports, these stand for a missing one.
GAP_WORDS = ["N/D", "s/d", "Néant", "NÉANT", "n.a.", "Sin  dato", "Н/Д", "غير متوفر", "#N/A", "…"]

# A parameter, which is never pasted as a cell.
IN_PARAMETERS = [
    ("ward_beds", "1.500", "“1.500” could be 1500 or 1.5."),
    ("ward_beds", "1,500", 1500),
    ("infection_probability", "3%", 0.03),
    ("infectious_days", "45%", "“45%” is a percentage, but the unit here is days."),
    ("household_size", "2.825", 2.825),
    ("household_size", "2,825", "“2,825” could be 2825 or 2.825."),
    ("ward_day_cost", "1.500", "“1.500” could be 1500 or 1.5."),
    ("ward_day_cost", "1,500.00", 1500),
    ("ward_day_cost", "5%", "“5%” is a percentage, but this value is not one."),
]
