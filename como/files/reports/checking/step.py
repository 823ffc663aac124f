"""Running every check on a finished reading. Each doubt that no choice answers is a question."""

from collections.abc import Callable, Iterator, Sequence

from como.files.reports.checking import hospitals, names, sizes, unused
from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.choices import is_question
from como.files.reports.counting.measures import role_chosen_for

Check = Callable[[Finished], Iterator[Doubt]]

# A cause comes before its effects, since each series is asked about only once at a time.
OF_REGIONS: Sequence[Check] = (
    names.two_spellings,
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
OF_DOSES: Sequence[Check] = (
    names.two_spellings,
    names.units_within_units,
    sizes.counts_that_only_rise,
)
EVERY_CHECK: Sequence[Check] = (
    unused.counts_beside_counted_rows,
    unused.figures_left_out,
    names.units_within_units,
    names.rates_among_counts,
    names.totals_handed_on,
    *OF_REGIONS,
)


def check(reading: Finished, checks: Sequence[Check] = EVERY_CHECK) -> None:
    guesses, place = reading.guesses, reading.table.layout.frame.source.name
    for doubt in (doubt for each in checks for doubt in each(reading)):
        asked = {path for each in guesses.problems if is_question(each) for path in each.paths}
        waits_for = {doubt.path}
        for series in doubt.series:
            waits_for |= {("counts", series), ("columns", reading.column(series))}
        if not asked.isdisjoint(waits_for):
            continue
        if not _is_answered(doubt, reading):
            guesses.ask(doubt.path, place, doubt.cause, doubt.remedy, doubt.answers)
        elif doubt.lasts:
            guesses.notice(place, doubt.cause)


def _is_answered(doubt: Doubt, reading: Finished) -> bool:
    choices, (option, *key) = reading.guesses.choices, doubt.path
    if option == "columns":
        own = (each for each in reading.table.figures.measures if each.name == key[0])
        is_alone = bool(choices.series) and len(reading.table.figures.measures) == 1
        return is_alone or any(role_chosen_for(each, reading.guesses) for each in own)
    if option == "same_as":
        return key[0].casefold() in map(str.casefold, choices.same_as or {})
    # The checks of kinds and regions raise no doubt about a choice.
    return not key and getattr(choices, option) is not None
