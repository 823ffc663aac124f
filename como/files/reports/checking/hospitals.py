"""Whether figures are the patients in hospital, or those who arrive."""

from como.files.reports.checking.noise import is_jumpy, is_smoother_than_chance
from como.files.reports.checking.review import Review
from como.files.reports.counting.trend import Trend
from como.files.reports.words.headings import meaning_of
from como.i18n import _
from como.project.series import OCCUPANCY

_FIRST_WAVE = 45  # Reports. Wards do not fill for longer without a single fall.


def hospitalised_alone(review: Review) -> None:
    """The word can mean either, unless the figures are the sum of the wards and the ICU."""
    for series in review.reported("in_hospital"):
        name = series.column or series.taken.heading
        wards, icu = review.by_day("on_wards"), review.by_day("in_icu")
        are_sums = [wards.get(day, -1) + icu.get(day, 0) == n for day, n, _days in series.reports]
        if not meaning_of(name).has("level", "inside") and 2 * sum(are_sums) <= len(are_sums):
            cause = _("“{name}” can mean new admissions or the patients in hospital.")
            remedy = _("Choose which is right.")
            review.doubt_column(series, cause.format(name=name), "admissions", remedy=remedy)


def icu_above_hospital(review: Review) -> None:
    whole, icu = review.by_day("in_hospital"), review.by_day("in_icu")
    above = [icu[day] > whole[day] for day in whole if icu.get(day)]
    if sum(above) > max(1, len(above) / 10):
        cause = _("On many days, there are more patients in the ICU than in the whole hospital.")
        series = review.series["in_hospital"]
        review.doubt_column(series, cause, "on_wards", "admissions", beside="in_icu")


def patients_like_admissions(review: Review) -> None:
    for series in review.reported(*OCCUPANCY):
        trend = Trend(each.value for each in series.reports)
        others = ["admissions"] if series.name != "in_icu" else []
        if trend.looks_like_total(beside_new_counts=True):
            cause = _("It never falls, so it may be a running total of admissions.")
            is_named = meaning_of(series.column).has("level", "inside")
            if trend.hardly_falls() and trend.rises >= (_FIRST_WAVE if is_named else 10):
                review.doubt_column(series, f"{series.label}: {cause}", *others)
            else:
                series.guesses.tell(cause, _("It is taken as the number of patients on each day."))
        elif is_jumpy(series.reports):
            cause = _("“{series}” jumps from day to day, as new admissions do.")
            review.doubt_column(series, cause.format(series=series.label), *others)


def admissions_like_patients(review: Review) -> None:
    for series in (each for each in review.reported("admissions") if each.kind != "cumulative"):
        daily, patients = [r for r in series.reports if r.days == 1], review.by_day("in_hospital")
        above = [each.value > patients[each.last] for each in daily if each.last in patients]
        if len(above) >= 7 and 2 * sum(above) > len(above):
            cause = _("On most days, there are more new admissions than patients in hospital.")
            review.doubt_size(series, cause, "in_hospital")
        elif not meaning_of(series.column).has("new") and is_smoother_than_chance(daily):
            cause = _("“{name}” changes slowly, as the number of patients in hospital does.")
            review.doubt_column(series, cause.format(name=series.column), "in_hospital")
