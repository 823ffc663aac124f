"""Whether figures are the patients in hospital, or those who arrive."""

from collections.abc import Iterator, Sequence

from como.files.reports.checking.doubts import Doubt, Finished
from como.files.reports.checking.noise import is_jumpy, is_smoother_than_chance
from como.files.reports.counting.counts import hardly_falls, looks_like_total, rises
from como.files.reports.words.headings import meaning_of
from como.i18n import _
from como.project.reports import Report
from como.project.series import OCCUPANCY, READ_LABELS

_FIRST_WAVE = 45  # Reports. Wards do not fill for longer without a single fall.


def hospitalised_alone(reading: Finished) -> Iterator[Doubt]:
    """The word can mean either, unless the figures are the sum of the wards and the ICU."""
    reports = reading.counted.reports
    if "in_hospital" not in reports:
        return
    name = reading.column("in_hospital") or reading.table.taken["in_hospital"].heading
    whole, wards, icu = (
        _by_day(reports.get(each, [])) for each in ("in_hospital", "on_wards", "in_icu")
    )
    is_their_sum = 2 * sum(wards.get(d, -1) + icu.get(d, 0) == n for d, n in whole.items()) > len(
        whole
    )
    if not (meaning_of(name).has("level", "inside") or is_their_sum):
        cause = _("“{name}” can mean new admissions or the patients in hospital.").format(name=name)
        doubt = reading.of_column("in_hospital", cause, "admissions")
        yield doubt._replace(remedy=_("Choose which is right."), lasts=False)


def icu_above_hospital(reading: Finished) -> Iterator[Doubt]:
    whole, icu = (
        _by_day(reading.counted.reports.get(each, [])) for each in ("in_hospital", "in_icu")
    )
    above = [icu[day] > whole[day] for day in whole.keys() & icu.keys() if icu[day]]
    if sum(above) > max(1, len(above) / 10):
        cause = _("On many days, there are more patients in the ICU than in the whole hospital.")
        yield reading.of_column("in_hospital", cause, "on_wards", "admissions", about=["in_icu"])


def patients_like_admissions(reading: Finished) -> Iterator[Doubt]:
    for series in (each for each in OCCUPANCY if each in reading.counted.reports):
        reports, label = reading.counted.reports[series], _(READ_LABELS[series])
        values = {each.last: each.value for each in reports}
        others = ["admissions"] if series != "in_icu" else []
        if looks_like_total(values, beside_new_counts=True):
            cause = _("It never falls, so it may be a running total of admissions.")
            is_named = meaning_of(reading.column(series)).has("level", "inside")
            if hardly_falls(values) and rises(values) >= (_FIRST_WAVE if is_named else 10):
                yield reading.of_column(series, f"{label}: {cause}", *others)
            else:
                place = f"{reading.table.layout.frame.source.name}, {label}"
                reading.guesses.notice(
                    place, cause, _("It is taken as the number of patients on each day.")
                )
        elif is_jumpy(reports):
            cause = _("“{series}” jumps from day to day, as new admissions do.")
            yield reading.of_column(series, cause.format(series=label), *others)


def admissions_like_patients(reading: Finished) -> Iterator[Doubt]:
    reports, kind = reading.counted.reports, reading.counted.kinds.get("admissions")
    if "admissions" not in reports or kind is None or kind.value == "cumulative":
        return
    daily = [each for each in reports["admissions"] if each.days == 1]
    patients = _by_day(reports.get("in_hospital", []))
    above = [each.value > patients[each.last] for each in daily if each.last in patients]
    is_named = meaning_of(reading.column("admissions")).has("new")
    if len(above) >= 7 and 2 * sum(above) > len(above):
        cause = _("On most days, there are more new admissions than patients in hospital.")
        yield reading.of_size("admissions", cause, "in_hospital", about=["in_hospital"])
    elif not is_named and is_smoother_than_chance(daily):
        cause = _("“{name}” changes slowly, as the number of patients in hospital does.")
        yield reading.of_column(
            "admissions", cause.format(name=reading.column("admissions")), "in_hospital"
        )


def _by_day(reports: Sequence[Report]) -> dict[object, float]:
    return {each.last: each.value for each in reports}
