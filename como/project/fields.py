"""What a project holds. `checks` reads these fields, and `Project` adds the checks to them."""

from datetime import date
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from como.i18n import COVID, N_, _
from como.project.editions import EditionName, Quirk, Solver
from como.project.frozen import Frozen
from como.project.future import Future, Wave
from como.project.left_out import LeftOut
from como.project.limits import (
    LONGEST_NAME,
    LONGEST_PLACE,
    MOST_OBSERVATIONS,
    MOST_OUTLOOKS,
    MOST_REPORT_CHOICES,
)
from como.project.names import canonical_name
from como.project.outlooks import KeptOutlook
from como.project.parameters import Parameters
from como.project.parts import ByAge, Contacts, Observation, Population, Scenario, Severity, Text
from como.project.remembering import REMEMBERING
from como.project.stretches import Anchor, Stretch

FORMAT_VERSION = 3
BASELINE, HYPOTHETICAL = N_("Baseline"), N_("Hypothetical")
# These fields change no result.
WITHOUT_EFFECT = (
    "name",
    "notes",
    "report_choices",
    "confirmed",
    "place",
    "unmatched_region",
    "outlooks",
)

Placeholder = Literal[
    "ward_beds",
    "icu_beds",
    "ventilators",
    "ward_day_cost",
    "icu_day_cost",
    "ventilator_day_cost",
    "dose_cost",
    "daily_cost_distancing",
    "daily_cost_masks",
    "daily_cost_handwashing",
    "daily_cost_home_working",
    "daily_cost_school_closure",
    "daily_cost_partial_school_closure",
    "daily_cost_shielding",
    "daily_cost_travel_ban",
    "daily_cost_self_isolation",
    "daily_cost_screening",
    "daily_cost_household_isolation",
    "daily_cost_mass_testing",
    "daily_cost_vaccination",
    "daily_cost_dexamethasone",
    "daily_cost_added_ward_beds",
    "daily_cost_added_icu_beds",
    "daily_cost_added_ventilators",
]
InForce = Literal["given", "none", "unknown"]
PlaceName = Annotated[Text, Field(min_length=1, max_length=LONGEST_PLACE)]
QuirkMix = Annotated[tuple[Quirk, ...], AfterValidator(lambda quirks: tuple(sorted(set(quirks))))]
Observations = Annotated[tuple[Observation, ...], REMEMBERING]
Stretches = Annotated[tuple[Stretch, ...], REMEMBERING]


class LargeParts(Frozen):
    """Checks the types of any of these alone. A project then takes it without doing so again."""

    observed: Observations = ()
    stretches: Stretches = ()
    parameters: Parameters | None = None
    population: Population | None = None


class ProjectFields(Frozen):
    format_version: Literal[3] = 3
    name: Text = ""
    notes: Text = ""
    disease: Annotated[
        Text, Field(min_length=1, max_length=LONGEST_NAME), AfterValidator(canonical_name)
    ] = COVID
    edition: EditionName | QuirkMix = "corrected"
    solver: Solver | None = None  # None leaves the choice to the edition.
    start: date
    end: date
    contact_country: str  # ISO 3166 alpha-3.
    contacts: Contacts | None = None  # The user's own, in place of the country's.
    population: Population
    severity: Severity = Field(default_factory=Severity)
    parameters: Parameters = Field(default_factory=Parameters)
    vaccine_efficacy_by_age: ByAge | None = None  # Percent; replaces parameters.vaccine_efficacy.
    scenarios: tuple[Scenario, ...] = Field(
        default_factory=lambda: (Scenario(name=_(BASELINE)), Scenario(name=_(HYPOTHETICAL)))
    )
    observed: Observations = ()
    reports_since: date | None = None  # No fit uses a report from before this day.
    left_out: Annotated[tuple[LeftOut, ...], Field(max_length=MOST_OBSERVATIONS)] = ()
    # How each kind of file of reports was last read, as JSON that `como.files.reports` knows.
    report_choices: Annotated[tuple[Text, ...], Field(max_length=MOST_REPORT_CHOICES)] = ()
    currency: Annotated[Text, Field(min_length=1, max_length=12)] = "US$"
    stretches: Stretches = ()  # In order of their starts.
    # For the next calibration: a percentage, or an estimate of excess deaths up to a day. Without
    # either, the share is the one that a survey shows, or that is usual for such a country.
    assumed_death_reporting: float | None = None
    excess_deaths: float | None = None
    excess_deaths_until: date | None = None
    calibrated_until: date | None = None  # The last report that the stretches were fitted to.
    anchor: Anchor | None = None
    future: Future | None = None  # None runs as "unchanged", until a calibration chooses.
    next_wave: Wave | None = None
    in_force: InForce | None = None  # How the user answered which measures are in force now.
    confirmed: tuple[Placeholder, ...] = ()  # The user says that these are right as they stand.
    place: PlaceName | None = None  # The province, city or camp that the people are of.
    unmatched_region: PlaceName | None = None  # The reports are from there, but not the people.
    outlooks: Annotated[tuple[KeptOutlook, ...], Field(max_length=MOST_OUTLOOKS)] = ()

    @property
    def last_day(self) -> int:
        """T: results are given for days 0 to T."""
        return (self.end - self.start).days
