"""The names of a workbook's sheets and columns, shared by the reader and the writer."""

from collections.abc import Mapping, Sequence

from como.countries import simplify
from como.files.reading.cells import Sheet
from como.project.interventions import Origin
from como.project.series import COUNTED, HOSPITAL_SERIES, SERIES

INSTRUCTIONS = "Instructions"
EPIDEMIOLOGY, OLD_CASES = "Epidemiology", "Cases"
SEVERITY, POPULATION = "Severity-Mortality", "Population"
GENERAL, COUNTRY, VIRUS = "Parameters", "Country Area Param", "Virus Param"
HOSPITAL, VACCINATION = "Hospitalisation Param", "Vaccination Param"
MEASURE_PARAMETERS = "Interventions Param"
MEASURES, VARIANTS, MORE_ROWS = (origin.value for origin in Origin)
LISTS = "HIDDEN"

# This product's own sheets, which the CoMo app does not read.
SETTINGS, SCENARIOS, MORE_PARAMETERS = "Dashboard", "Dashboard Scenarios", "More Param"
TESTS, EFFICACY, CONTACTS = "Tests", "Efficacy by Age", "Contact Matrices"
STRETCHES, MORE_REPORTS = "Changes over Time", "More Reports"  # Format 1 had TESTS for the latter.
LEFT_OUT, OUTLOOKS = "Reports Left Out", "Earlier Outlooks"
RESULTS_LEGEND = "Legend"  # Marks a workbook of results.

PARAMETER_SHEETS = (
    GENERAL,
    COUNTRY,
    VIRUS,
    HOSPITAL,
    VACCINATION,
    MEASURE_PARAMETERS,
    MORE_PARAMETERS,
)
INPUT_SHEETS = (
    *(EPIDEMIOLOGY, OLD_CASES, SEVERITY, POPULATION, *PARAMETER_SHEETS),
    *(MEASURES, VARIANTS, MORE_ROWS, SETTINGS, SCENARIOS, TESTS, EFFICACY, CONTACTS),
    *(STRETCHES, MORE_REPORTS, LEFT_OUT, OUTLOOKS),
)

START_KEY = "date_range_simul_start"
END_KEY = "date_range_simul_end"
COUNTRY_KEY = "country_contact"
SPARE_ROWS = 300  # Ready for typing, below the last one.
APPLY_TO = ("Baseline (Calibration)", "Hypothetical Scenario")

# The CoMo app reads the first spelling of each; the writer uses it.
ROW_HEADINGS = {
    "intervention": ("Intervention", "Interventions"),
    "start": ("Date Start", "Start Date", "Start"),
    "end": ("Date End", "End Date", "End"),
    "value": ("Value", "Coverage (%)"),  # The second is version 13's.
    "unit": ("Unit", "Units"),
    "ages": ("Age Groups", "Age Group", "Ages", "Age*"),
    "scenario": ("Apply to", "Applies to", "Scenario"),
}
# On More Interventions, after those.
TRIGGER_HEADINGS = {
    "signal": ("Trigger",),
    "above": ("Starts above",),
    "below": ("Stops below",),
    "delay_days": ("Delay (days)",),
    "least_days": ("Least duration (days)",),
}
POLICY_HEADINGS = {"policy": ("Policy",)}
AGE_HEADINGS = ("Age Category", "Age Group", "Age", "Ages")
POPULATION_HEADINGS = {
    "people": ("Population", "People", "Population*"),
    "births": (
        "Number of births per person (ie 0.5* births per woman) per day",
        "Number of births*",
        "Birth*",
    ),
    "deaths": ("Deaths per person per day", "Death*", "Mortality*"),
}
SEVERITY_HEADINGS = {
    "relative_fatality": (
        "Age-based relative fatality rate in well-resourced scenario (%)",
        "Age-based relative fatality*",
        "Relative fatality*",
        "Fatality*",
    ),
    "hospitalisation": (
        "Age-stratum-specific hospitalization (proportion of all (asy"
        "mptomatic + symptomatic) infections that lead to hospitalisation) (%)",
        "Age-stratum-specific hospitali*",
        "Hospitali*",
    ),
}
EFFICACY_HEADINGS = {"efficacy": ("Vaccine efficacy against infection (%)", "Vaccine efficacy*")}
OBSERVED_HEADINGS = {
    "day": ("Day", "Date"),
    "cases": (
        "Number of reported cases per day",
        "Number of reported cases*",
        "Reported cases",
        "Cases",
    ),
    "deaths": ("Number of deaths per day", "Number of deaths*", "Reported deaths", "Deaths"),
    "seroprevalence": ("Seroprevalence (e.g. 12.3 for 12.3%)", "Seroprevalence*"),
    "tests": ("Number of tests per day", "Number of tests*", "Tests"),
}
MORE_REPORT_HEADINGS = {
    "day": OBSERVED_HEADINGS["day"],
    "tests": OBSERVED_HEADINGS["tests"],
    **{name: (SERIES[name].label, *SERIES[name].headings) for name in HOSPITAL_SERIES},
    **{f"{name}_days": (f"Days that the {name} cover",) for name in COUNTED},
}
STRETCH_HEADINGS = {
    "start": ("From", "Start", "Date"),
    "transmission": ("Transmission (factor)", "Transmission*"),
    "severity": ("Severity (factor)", "Severity*"),
    "lethality": ("Lethality (factor)", "Lethality*"),
    "case_reporting": ("Case reporting (factor)", "Case reporting*"),
    "death_reporting": ("Death reporting (%)", "Death reporting*"),
}
LEFT_OUT_HEADINGS = {
    "series": ("Series",),
    "first": ("First day",),
    "last": ("Last day",),
    "reason": ("Reason",),
    "is_overruled": ("Used all the same",),
}
OUTLOOK_HEADINGS = {
    "last_report": ("Last report",),
    "series": ("Series",),
    "week": ("Weeks ahead",),
    "low": ("Low (5%)",),
    "median": ("Median",),
    "high": ("High (95%)",),
}
SCENARIO_HEADINGS = {
    "name": ("Name",),
    "until": ("Same as the baseline until",),
    "order": ("Order of rows",),
    "copy": ("Copy for the CoMo app",),
    "keeps": ("Keeps the baseline's rows",),
    "campaign": ("Vaccinate card",),
}


def first_spellings(columns: Mapping[str, Sequence[str]], *roles: str) -> list[str]:
    return [columns[role][0] for role in roles or columns]


def sheet_key(name: str) -> str:
    return simplify(name).replace("hospitaliz", "hospitalis")


class Book:
    """A workbook's sheets, by names in any letter case and spacing."""

    def __init__(self, sheets: list[Sheet]) -> None:
        self.sheets = sheets
        self.first_cells = [
            cell.text for sheet in sheets for row in sheet.rows[:1] for cell in row.values()
        ]
        self._by_key = {sheet_key(sheet.name): sheet for sheet in reversed(sheets)}

    def get(self, name: str) -> Sheet | None:
        return self._by_key.get(sheet_key(name))

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None


def is_input(sheet_name: str) -> bool:
    return holds_parameters(sheet_name) or sheet_key(sheet_name) in map(sheet_key, INPUT_SHEETS)


def holds_parameters(sheet_name: str) -> bool:
    key = sheet_key(sheet_name)
    return key == sheet_key(GENERAL) or key.endswith("param")
