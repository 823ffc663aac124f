"""The checks of a finished reading, in their order."""

from como.files.reports.checking import flaws, hospitals, names, sizes, unused

# A cause comes before its effects, since each series is asked about only once at a time.
_OF_ANY_SERIES = (flaws.other_dates, flaws.in_figures, names.two_spellings)
OF_DOSES = (*_OF_ANY_SERIES, names.units_within_units, sizes.counts_that_only_rise)
OF_REGIONS = (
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
EVERY_CHECK = (
    unused.counts_beside_counted_rows,
    unused.figures_left_out,
    names.units_within_units,
    names.rates_among_counts,
    names.totals_handed_on,
    *OF_REGIONS,
)
