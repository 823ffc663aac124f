"""Running every check on a finished reading."""

from collections.abc import Callable, Sequence

from como.files.reports.checking import flaws, hospitals, names, sizes, unused
from como.files.reports.checking.review import Review
from como.files.reports.choices import Guesses
from como.files.reports.counting.table import Counted, Table

Checks = Sequence[Callable[[Review], None]]

# A cause comes before its effects, since each series is asked about only once at a time.
_OF_ANY_SERIES: Checks = (flaws.other_dates, flaws.in_figures, names.two_spellings)
OF_DOSES: Checks = (*_OF_ANY_SERIES, names.units_within_units, sizes.counts_that_only_rise)
OF_REGIONS: Checks = (
    *_OF_ANY_SERIES,
    hospitals.hospitalised_alone,
    sizes.counts_that_only_rise,
    unused.longer_rivals,
    sizes.more_than_the_people,
    sizes.deaths_above_cases,
    hospitals.icu_above_hospital,
    hospitals.patients_like_admissions,
    hospitals.admissions_like_patients,
    sizes.sums_of_seven_days,
)
EVERY_CHECK: Checks = (
    unused.counts_beside_counted_rows,
    unused.figures_left_out,
    names.units_within_units,
    names.rates_among_counts,
    names.totals_handed_on,
    *OF_REGIONS,
)


def check(
    checks: Checks, table: Table, series: dict[str, Counted], guesses: Guesses, people: float
) -> None:
    for each in checks:
        each(Review(table, series, guesses, people))
