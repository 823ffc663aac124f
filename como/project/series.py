"""Each observed series, declared once. Reading, storing, drawing and fitting all follow this."""

from typing import Literal, NamedTuple

from como.i18n import N_


class ObservedSeries(NamedTuple):
    """Its name is a field of `Observation`."""

    label: str
    kind: Literal["count", "level", "survey"]  # New events; patients on one day; or a percentage.
    unit: str
    modelled: str = ""  # The model's series that it is compared with, if there is one.
    delay: str = ""  # The parameter that holds its mean delay of reporting.
    dispersion: float = 60  # Of a week's total or mean, which is negative binomial.
    lag_days: int = 0  # From the onset of illness to the report, roughly.
    lead_days: int = 21  # From an outbreak's first infections to its first report.
    fewest: int = 100  # In all, for a calibration.
    take_off: int = 30  # The running total that shows an outbreak.
    is_of_hospitals: bool = False
    headings: tuple[str, ...] = ()  # On a workbook's sheet More Reports, after its label.
    beside_others: str = ""  # Its label, where the true number could be meant too.

    @property
    def as_reported(self) -> str:
        return self.beside_others or self.label


def _patients(label: str, modelled: str, *headings: str) -> ObservedSeries:
    return ObservedSeries(
        label,
        "level",
        N_("patients"),
        modelled,
        lag_days=6,
        is_of_hospitals=True,
        headings=headings,
    )


SERIES = {
    "cases": ObservedSeries(
        N_("Cases"),
        "count",
        N_("cases a day"),
        "predicted_reported",
        "case_delay_days",
        lag_days=4,
        lead_days=14,
        fewest=30,
        take_off=50,
        beside_others=N_("Reported cases"),
    ),
    "deaths": ObservedSeries(
        N_("Deaths"),
        "count",
        N_("deaths a day"),
        "daily_reported_deaths",
        "death_delay_days",
        dispersion=35,
        lag_days=15,
        lead_days=28,
        fewest=10,
        take_off=5,
        beside_others=N_("Reported deaths"),
    ),
    "seroprevalence": ObservedSeries(
        N_("Seroprevalence (%)"), "survey", N_("% testing positive"), "seroprevalence", lead_days=90
    ),
    "tests": ObservedSeries(N_("Tests"), "count", N_("tests a day")),
    "admissions": ObservedSeries(
        N_("Hospital admissions"),
        "count",
        N_("people a day"),
        "admissions",
        fewest=20,
        is_of_hospitals=True,
        headings=("Admissions",),
    ),
    "in_hospital": _patients(N_("People in hospital"), "in_hospital", "In hospital"),
    "on_wards": _patients(N_("People on wards"), "normal_bed_occupancy", "On wards"),
    "in_icu": _patients(N_("People in intensive care"), "in_icu", "In intensive care", "ICU"),
}
OBSERVED_SERIES = tuple(SERIES)
SERIES_LABELS = {name: each.label for name, each in SERIES.items()}
MODELLED = {name: each.modelled for name, each in SERIES.items() if each.modelled}
COUNTED = tuple(name for name, each in SERIES.items() if each.kind == "count")
OCCUPANCY = tuple(name for name, each in SERIES.items() if each.kind == "level")
HOSPITAL_SERIES = tuple(name for name, each in SERIES.items() if each.is_of_hospitals)
BY_WEEK = tuple(name for name in MODELLED if SERIES[name].kind != "survey")  # Fitted week by week.
FORECAST = tuple(name for name in COUNTED if name in MODELLED)
FEWEST_TO_USE = 5  # In all. A column of zeros more often means that nobody counted.

# A file of reports can hold these too. They become the baseline's rows, and are not stored.
Doses = Literal["first_doses", "second_doses", "all_doses"]
DOSES = {
    "first_doses": N_("First doses"),
    "second_doses": N_("Second doses"),
    "all_doses": N_("All doses"),
}
READ_LABELS = SERIES_LABELS | DOSES
READ_AS_COUNTS = (*COUNTED, *DOSES)
