"""What the CoMo app (18.2 and 19.2) does with a project's workbook when it is uploaded there."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fnmatch import fnmatchcase
from typing import NamedTuple

from como.i18n import _, format_date, format_list, format_period, format_value
from como.model.simulation import with_dated_rows
from como.model.triggers import has_triggers
from como.problems import Place, Problem, name_places, notice
from como.project import Project, Row, Scenario
from como.project.editions import describe_edition, quirks_of
from como.project.in_the_app import APP_SCENARIOS, APP_SHEET_OF_KEY, rows_for_the_app
from como.project.income import assumed_names
from como.project.interventions import INTERVENTIONS, Origin
from como.project.parameters import PARAMETERS, Parameter
from como.project.places import FIELD_LABELS, place_of
from como.project.reports import reports_of
from como.project.series import SERIES_LABELS
from como.project.stretches import CURVES, Stretch
from como.project.units import Unit

MOST_APP_ROWS = 100
_MOST_NOTICES = 20


class Slider(NamedTuple):
    """The app passes each value through one, which rounds halves upward."""

    low: float
    high: float
    decimals: int

    def holds(self, value: float) -> float:
        # To Excel's 15 digits: a formula may store 3.75 as 3.7499999999999987.
        within = Decimal(f"{min(max(value, self.low), self.high):.15g}")
        return float(within.quantize(Decimal(10) ** -self.decimals, ROUND_HALF_UP))


_WHOLE_PERCENT = Slider(0, 100, 0)
_SLIDERS = {
    Slider(0, 100, 1): (
        "report* pre rho sigma* pclin_* prob_icu_* prob_v_* pdeath_vent_hc pdeath_icu_hc "
        "pdeath_icu_hco vaccine_eff_r vac_dur vac_dur_r"
    ),
    Slider(0, 25, 0): "hand_eff",
    Slider(0, 35, 0): "mask_eff",
    Slider(1, 7, 1): "gamma nui",
    Slider(1, 30, 1): "nus nu_icu nu_vent",
    Slider(1, 10, 1): "household_size",
    Slider(1, 5, 1): "screen_overdispersion",
    Slider(0.5, 200, 1): "omega",
    Slider(1, 52, 0): "vac_campaign",
    Slider(1, 21, 0): "quarantine_days",
    Slider(1, 5, 0): "quarantine_effort",
    _WHOLE_PERCENT: "age_cocoon isolation_days",
    Slider(0, 1000, 0): "seroneg",
}
# The app rounds their default of 3.75%, which is not worth a word while nobody is vaccinated.
_OF_THE_VACCINATED = ("pclin_v", "pclin_vr")
_APP_SERIES = ("cases", "deaths", "seroprevalence")
_DELAYS = ("case_delay_days", "death_delay_days")


class Altered(NamedTuple):
    place: str
    here: float
    in_the_app: float
    unit: Unit


@dataclass(frozen=True)
class Upload:
    """False if the app would run the project as it stands."""

    refused: tuple[Problem, ...] = ()
    unseen: tuple[Problem, ...] = ()
    altered: tuple[Altered, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.refused or self.unseen or self.altered)

    @property
    def notices(self) -> list[Problem]:
        cause = _("The CoMo app changes {here} to {there}.")
        told = [
            notice(place, cause.format(here=unit.show(here), there=unit.show(there)))
            for place, here, there, unit in self.altered[:_MOST_NOTICES]
        ]
        if len(self.altered) > _MOST_NOTICES:
            cause = _("The CoMo app changes more values than these.")
            told.append(notice(_("Workbook"), cause, _("The quirk audit lists them all.")))
        return [*self.refused, *self.unseen, *told]


def upload_of(project: Project) -> Upload:
    triggered = [
        notice(
            each.name,
            _("The CoMo app does not see its triggers. It gets the dates that they give now."),
        )
        for each in project.scenarios[:APP_SCENARIOS]
        if has_triggers(project, each)
    ]
    project = with_dated_rows(project) if triggered else project
    scenarios = project.scenarios[:APP_SCENARIOS]
    sheets = [_on_the_sheet(project, scenario) for scenario in scenarios]
    vaccinates = any(row.intervention == "vaccination" for rows in sheets for row in rows)
    return Upload(
        refused=tuple(
            problem
            for scenario, rows in zip(scenarios, sheets, strict=True)
            for problem in _refusals(scenario.name, rows)
        ),
        unseen=(
            *_unseen_calibration(project),
            *_unseen_inputs(project),
            *_unseen_reports(project),
            *_unseen_rows(project),
            *triggered,
        ),
        altered=(
            *_altered_parameters(project, vaccinates),
            *(altered for scenario in scenarios for altered in _altered_rows(scenario)),
        ),
    )


def _on_the_sheet(project: Project, scenario: Scenario) -> list[Row]:
    """The scenario's rows as the Interventions sheet holds them."""
    rows = rows_for_the_app(project, scenario)
    return [row for row in rows if INTERVENTIONS[row.intervention].origin is Origin.MEASURE]


def _acting(scenario: Scenario, origin: Origin) -> Iterator[tuple[Place, Row]]:
    """Its own rows from one sheet, but for those that the baseline's replace."""
    until = scenario.follows_baseline_until
    for number, row in enumerate(scenario.rows, 1):
        if INTERVENTIONS[row.intervention].origin is origin and not (until and row.end <= until):
            yield Place(scenario.name, number), row


def _slider_of(parameter: Parameter) -> Slider | None:
    if parameter.key not in APP_SHEET_OF_KEY:
        return None
    for slider, patterns in _SLIDERS.items():
        if any(fnmatchcase(parameter.key, pattern) for pattern in patterns.split()):
            return slider
    return _WHOLE_PERCENT if parameter.unit is Unit.PERCENT else None


def _altered_parameters(project: Project, vaccinates: bool) -> Iterator[Altered]:
    for name, parameter in PARAMETERS.items():
        value, slider = getattr(project.parameters, name), _slider_of(parameter)
        is_idle = parameter.key in _OF_THE_VACCINATED and not vaccinates
        if slider is None or (is_idle and math.isclose(value, parameter.default)):
            continue
        if not math.isclose(value, held := slider.holds(value)):
            yield Altered(str(place_of(("parameters", name))), value, held, parameter.unit)


def _altered_rows(scenario: Scenario) -> Iterator[Altered]:
    alike: dict[tuple[str, float], list[Place]] = defaultdict(list)
    for place, row in _acting(scenario, Origin.MEASURE):
        alike[row.intervention, row.value].append(place)
    for (name, value), places in alike.items():
        kind, held = INTERVENTIONS[name], _WHOLE_PERCENT.holds(value)
        if kind.has_value and not math.isclose(value, held):
            yield Altered(f"{name_places(places)} ({_(kind.label)})", value, held, kind.unit)


def _refusals(scenario: str, rows: Sequence[Row]) -> Iterator[Problem]:
    if len(rows) > MOST_APP_ROWS:
        cause = _("The CoMo app takes only {most} rows of a scenario. This one has {count}.")
        yield notice(
            scenario,
            cause.format(most=MOST_APP_ROWS, count=format_value(len(rows))),
            _("Join or delete rows before you upload it there."),
        )
    latest = None
    for row in sorted(rows, key=lambda each: each.start):
        if row.intervention != "vaccination":
            continue
        if latest and row.start <= latest:
            cause = _(
                "Two vaccination rows both cover {period}. "
                "The CoMo app refuses that, even for different ages."
            )
            period = format_period(row.start, min(row.end, latest))
            yield notice(
                scenario, cause.format(period=period), _("End one before the other starts.")
            )
            return
        latest = row.end


def _unseen_calibration(project: Project) -> Iterator[Problem]:
    if (quirks := quirks_of(project.edition)) != quirks_of("v19"):
        cause = _(
            "This project's edition is “{edition}”. "
            "The CoMo app runs its workbook with the equations of v19."
        )
        yield notice(_("Edition"), cause.format(edition=describe_edition(quirks)))
    changing = [
        _(curve.label)
        for name, curve in CURVES.items()
        if any(getattr(s, name) != Stretch.model_fields[name].default for s in project.stretches)
    ]
    if changing:
        cause = _("The CoMo app does not see these changes over time: {names}.")
        yield notice(_(FIELD_LABELS["stretches"]), cause.format(names=format_list(changing)))
    if project.next_wave:
        yield notice(_(FIELD_LABELS["next_wave"]), _("The CoMo app does not see the next wave."))
    delays = [name for name in _DELAYS if getattr(project.parameters, name)]
    for name in delays:
        cause = _("The CoMo app does not see this delay of {days}.")
        days = Unit.DAYS.show(float(f"{getattr(project.parameters, name):.2g}"))
        yield notice(place_of(("parameters", name)), cause.format(days=days))
    if project.calibrated_until:
        cause = _("The calibration to the reports up to {day} does not carry over to the CoMo app.")
        yield notice(
            _("Calibration"),
            cause.format(day=format_date(project.calibrated_until)),
            _("Calibrate the project again there."),
        )


def _unseen_inputs(project: Project) -> Iterator[Problem]:
    from_income = assumed_names(project)  # The income stands for them all.
    own = [
        f"{each.key} = {each.unit.show(value)}"
        for name, each in PARAMETERS.items()
        if each.key not in APP_SHEET_OF_KEY and name not in (*_DELAYS, *from_income)
        if (value := getattr(project.parameters, name)) != each.default
    ]
    if own:
        cause = _("The CoMo app does not read these values: {values}.")
        yield notice(_("Parameters"), cause.format(values=format_list(own)))
    if project.contacts:
        cause = _("The CoMo app does not read them. It uses the country's contact patterns.")
        yield notice(_(FIELD_LABELS["contacts"]), cause)
    if project.vaccine_efficacy_by_age:
        cause = _("The CoMo app does not read it. It uses {value} for all ages.")
        value = Unit.PERCENT.show(_WHOLE_PERCENT.holds(project.parameters.vaccine_efficacy))
        yield notice(_(FIELD_LABELS["vaccine_efficacy_by_age"]), cause.format(value=value))


def _unseen_reports(project: Project) -> Iterator[Problem]:
    place = _(FIELD_LABELS["observed"])
    series = {name: reports_of(project.observed, name) for name in SERIES_LABELS}
    if any(each.days > 1 for name in _APP_SERIES for each in series[name]):
        yield notice(place, _("The CoMo app takes a total of several days for one day's count."))
    if more := [_(SERIES_LABELS[n]) for n in series if series[n] and n not in _APP_SERIES]:
        cause = _("The CoMo app does not read these reports: {names}.")
        yield notice(place, cause.format(names=format_list(more)))


def _unseen_rows(project: Project) -> Iterator[Problem]:
    for scenario in project.scenarios[:APP_SCENARIOS]:
        by_kind: dict[str, list[Place]] = defaultdict(list)
        for place, row in _acting(scenario, Origin.ADDED):
            by_kind[row.intervention].append(place)
        for name, places in by_kind.items():
            cause = _("The CoMo app does not have the intervention “{name}”.")
            yield notice(name_places(places), cause.format(name=_(INTERVENTIONS[name].label)))
    if later := [each.name for each in project.scenarios[APP_SCENARIOS:]]:
        cause = _("The CoMo app reads only the first two scenarios. It does not see {names}.")
        yield notice(_("Scenarios"), cause.format(names=format_list(later)))
