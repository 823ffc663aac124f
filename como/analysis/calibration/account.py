"""A calibrated baseline in plain words: how many were infected, how that is known, and what to
doubt. It is read from the run as it stands, so it stays true after changes by eye."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from como.aliases import Array
from como.analysis.calibration.anchor import MOST_IMMUNE, is_at_cap
from como.analysis.calibration.evidence import (
    OMICRON,
    PUBLISHED_UNTIL,
    anchored_days,
    is_too_sparse,
)
from como.analysis.calibration.newest import doubt_sentence
from como.analysis.calibration.season import (
    cases_in_earlier_years,
    has_earlier_seasons,
    next_season_sentences,
)
from como.analysis.calibration.unknowns import HIGHEST_LIKELY_R
from como.analysis.death_reporting import given_share, is_share_given, share_in_use, usual_share
from como.analysis.knowledge import known_of
from como.analysis.likelihood import target_of
from como.analysis.observations import (
    agreement,
    day_of,
    on_run_days,
    reported_span,
    sums_over,
    weekly_blocks,
)
from como.analysis.outcome import BED_CARE, Outcome, load_on
from como.i18n import _, format_date, format_list, format_nonzero, format_number, format_rounded
from como.model.place import unmatched_sentence
from como.model.reproduction import basic_reproduction_number
from como.project import Project
from como.project.left_out import LeftOut
from como.project.parameters import PARAMETERS
from como.project.series import BY_WEEK, MODELLED, SERIES_LABELS
from como.project.units import Unit

_FAR = 1.25  # Times a published or surveyed figure, either way.
_MANY_INFECTED, _MOST_FOUND = 0.6, 0.55
_NINE_IN_TEN = (-1.645, 0, 1.645)  # Standard deviations.
_FEW_DEATHS, _FEW_DAYS = 50, 56
_FEW_IN_A_WEEK, _STILL_SMALL = 10, 2000
_STEEP_RISE = 4
_BACKLOG = 3  # Times both the model and the weeks beside it.
_ALREADY_RAGING = 0.05  # Of the highest week, in the first.


class Account(NamedTuple):
    findings: list[str]
    warnings: list[str]


def account_of(project: Project, outcome: Outcome) -> Account:
    """Empty for a project that has not been calibrated."""
    until = project.calibrated_until
    if until is None or not project.stretches or until < project.start:
        return Account([], [])
    past = _Past(project, outcome, min(until, project.end))
    warnings = (
        filter(None, [unmatched_sentence(project)]),
        map(doubt_sentence, doubts_in_force(project)),
        past.last_week_missed(),
        next_season_sentences(project, outcome),
        past.mismatches(),
        past.doubtful_size(),
        past.rising_severity(),
        past.thin_reports(),
        past.unknown_disease(),
        past.left_out(),
    )
    return Account(
        [
            " ".join((*past.season(), *past.size())),
            *past.earlier_seasons(),
            *past.anchor(),
            *past.immunity(),
        ],
        [sentence for each in warnings for sentence in each],
    )


def doubts_in_force(project: Project) -> list[LeftOut]:
    """What the calibration itself doubted among its newest reports."""
    return [each for each in project.left_out if each.reason != "chosen"]


def is_severity_open(project: Project) -> bool:
    is_known = project.is_seasonal or project.anchor == "survey"
    return project.parameters.severity_range > 1 and not is_known


def containment_sentences(project: Project, baseline: Outcome) -> Iterator[str]:
    """A caveat or none."""
    days = min(project.calibrated_days, project.last_day + 1)
    is_new = baseline.series["r_effective"][days - 1] > 1 and not project.is_seasonal
    if is_new and 0 < np.nansum(on_run_days(project, "cases")[:days]) < _STILL_SMALL:
        yield _(
            "The outbreak is still small, and may yet be contained. The run assumes that it is not."
        )


def _percent(share: float) -> str:
    return format_nonzero(100 * share, 0 if share >= 0.095 else 1)


class _Past:
    def __init__(self, project: Project, outcome: Outcome, until: date) -> None:
        self.project, self.outcome, self.until = project, outcome, until
        self.known = known_of(project)
        self.days = (until - project.start).days + 1
        self.stretches = [
            each for each in project.stretches if each.start <= until
        ] or project.stretches[:1]
        self.people = sum(project.population.people)
        self.whole = {name: on_run_days(project, name) for name in MODELLED}
        self.observed = {name: values[: self.days] for name, values in self.whole.items()}
        self.modelled = {name: outcome.series[MODELLED[name]][: self.days] for name in MODELLED}
        # An example comes without the reports that it was fitted to.
        self.has_reports = reported_span(self.observed) is not None
        deaths = (self.observed if self.has_reports else self.modelled)["deaths"]
        self.anchored = anchored_days(project, deaths)
        self.infections = outcome.series["predicted_reported_and_unreported"][: self.days]
        self.true_deaths = outcome.series["death_deaths_from_covid"][: self.days]

    def season(self) -> Iterator[str]:
        if has_earlier_seasons(self.project):
            text = _("The latest season is fitted, from the low point of {day}.")
            yield text.format(day=format_date(self.project.start))

    def earlier_seasons(self) -> Iterator[str]:
        if has_earlier_seasons(self.project):
            yield _("To fit from another day, set “Use reports from” under Options.")

    def size(self) -> Iterator[str]:
        project, infections = self.project, self.infections.sum()
        if not self.known.hospitals:
            yield _(
                "The counts do not show how many were infected. It is assumed that a usual season "
                "infects {percent} of people."
            ).format(percent=Unit.PERCENT.show(project.parameters.usual_attack_rate))
        elif self.known.cases:
            yield self.infected()
        else:
            yield _(
                "By {day}, the baseline has {count} infections, or {rate} for every 100 people."
            ).format(
                day=format_date(self.until),
                count=format_rounded(infections),
                rate=_percent(infections / self.people),
            )
        if self.known.deaths:
            yield self.died()

    def infected(self) -> str:
        infections = self.infections.sum()
        return _(
            "By {day}, the baseline has {count} infections, or {rate} for every 100 people. "
            "About {percent}% of them were reported as cases."
        ).format(
            day=format_date(self.until),
            count=format_rounded(infections),
            rate=_percent(infections / self.people),
            percent=_percent(self.share_of_cases),
        )

    @property
    def share_of_cases(self) -> float:
        return float(self.modelled["cases"].sum() / max(self.infections.sum(), 1e-9))

    def anchor(self) -> Iterator[str]:
        share = share_in_use(self.project)
        if not self.known.hospitals:
            yield _(
                "With that assumption, the fitted share is one reported case for about {count} "
                "infections."
            ).format(count=format_rounded(1 / max(self.share_of_cases, 1e-12)))
            if cases_in_earlier_years(self.project) is None:
                yield _(
                    "There are no earlier seasons in the reports, so this one is taken to be usual."
                )
        elif self.project.anchor == "reporting":
            yield _(
                "There is no survey, and there are too few deaths, to show how many were infected. "
                "The calibration took that from the project's own shares of cases reported."
            )
        elif self.project.anchor == "hospital":
            yield _(
                "The calibration took the number of infections from the hospital reports, "
                "and the project's share of infections that need a hospital."
            )
        elif self.project.anchor == "survey":
            yield _("The calibration took the number of infections from the antibody surveys.")
            has_deaths = not is_too_sparse("deaths", self.observed["deaths"])
            if (has_deaths or not self.has_reports) and not is_share_given(self.project):
                if share < 99.5:
                    yield _(
                        "At the disease's fatality by age, only {percent}% of deaths were "
                        "reported. If you know that share, type it and calibrate again."
                    ).format(percent=_percent(share / 100))
                return
        elif self.project.is_covid:
            yield _(
                "The calibration took the number of infections from the deaths and the published "
                "fatality by age."
            )
        else:
            yield _(
                "The calibration took the number of infections from the deaths and the fatality "
                "in the disease's description."
            )
        if self.known.deaths:
            yield from self.source_of_share(share)

    def died(self) -> str:
        if (share := share_in_use(self.project)) >= 99.5:
            return _("It assumes that all deaths are reported.")
        if self.has_reports and is_too_sparse("deaths", self.observed["deaths"]):
            text = _("It assumes that {percent}% of deaths are reported.")
            return text.format(percent=_percent(share / 100))
        return _(
            "It assumes that {percent}% of deaths are reported, so about {count} people have died."
        ).format(percent=_percent(share / 100), count=format_rounded(self.true_deaths[-1]))

    def source_of_share(self, share: float) -> Iterator[str]:
        project = self.project
        if share >= 99.5:
            if project.anchor == "fatality":
                yield _("If some deaths are not reported, more people were infected.")
        elif project.excess_deaths and project.excess_deaths_until:
            yield _(
                "The share of deaths reported follows from your estimate of {count} excess deaths "
                "by {day}."
            ).format(
                count=format_number(project.excess_deaths),
                day=format_date(project.excess_deaths_until),
            )
        elif project.is_covid and not is_share_given(project):
            low, usual, high = (_percent(usual_share(project, z) / 100) for z in _NINE_IN_TEN)
            yield _(
                "Countries with the same child mortality typically report {usual}% of deaths "
                "({low}% to "
                "{high}%)."
            ).format(usual=usual, low=low, high=high)

    def immunity(self) -> Iterator[str]:
        years = self.project.parameters.immunity_years
        if years < PARAMETERS["immunity_years"].default:
            text = _("Immunity after infection is assumed to last {time}.")
            yield text.format(time=Unit.YEARS.show(years))

    def last_week_missed(self) -> Iterator[str]:
        for name in BY_WEEK:
            observed = self.observed[name]
            if is_too_sparse(name, observed) or not (target := target_of(name, observed, 0)):
                continue
            seen, ours = target.seen[-1], target.expected(self.modelled)[-1]
            if max(seen, ours) >= max(2 * min(seen, ours), _FEW_IN_A_WEEK):
                yield _(
                    "{series}: the week to {day} has {reported}, but the baseline has {modelled}. "
                    "The projection starts from the baseline, so check that week."
                ).format(
                    series=_(SERIES_LABELS[name]),
                    day=format_date(day_of(self.project, target.blocks[-1][-1])),
                    reported=format_number(seen),
                    modelled=format_number(ours),
                )

    def unknown_disease(self) -> Iterator[str]:
        if is_severity_open(self.project):
            yield _(
                "The results depend on how severe this disease is, which the reports cannot show. "
                "See a milder and a more severe version under Analyses, Diseases."
            )
        yield from containment_sentences(self.project, self.outcome)

    def mismatches(self) -> Iterator[str]:
        for name in BY_WEEK:
            observed, modelled, label = (
                self.observed[name],
                self.modelled[name],
                SERIES_LABELS[name],
            )
            if is_too_sparse(name, observed):
                if not np.isnan(observed).all():
                    text = _("{series}: almost none are reported, so they were not used.")
                    yield text.format(series=_(label))
            elif (week := _backlog(observed, modelled)) is not None:
                yield _(
                    "{series}: the week to {day} has far more than the weeks beside it. "
                    "It looks like a backlog of reports, so the curve does not follow it."
                ).format(series=_(label), day=format_date(day_of(self.project, week)))
            elif (match := agreement(observed, modelled)) and match.is_poor:
                yield _("{series}: the baseline does not follow the reports well.").format(
                    series=_(label)
                )
        found, modelled = self.observed["seroprevalence"], self.modelled["seroprevalence"]
        for day in np.flatnonzero(np.abs(found - modelled) > np.fmax(2, (_FAR - 1) * found))[:1]:
            yield _("The survey of {day} found {found}%, but the baseline has {model}%.").format(
                day=format_date(day_of(self.project, day)),
                found=_percent(found[day] / 100),
                model=_percent(modelled[day] / 100),
            )

    def doubtful_size(self) -> Iterator[str]:
        project, last = self.project, self.anchored - 1
        published = self.outcome.series["published_deaths"][: self.anchored].sum()
        ratio = self.true_deaths[last] / published if published > 0 else 1
        crowded = self.infections[: self.anchored].sum() > _MANY_INFECTED * self.people
        anchor = project.anchor or "fatality"
        is_capped = is_at_cap(project, anchor, self.infections[: self.anchored])
        if is_capped:
            yield _(
                "The number infected is set by a limit, and not by the reports: at most {percent}% "
                "of people may be immune at one time."
            ).format(percent=_percent(MOST_IMMUNE[anchor]))
        if self.known.deaths and not 1 / _FAR < ratio < _FAR:
            text = _("The baseline's fatality is {ratio} times the published one.")
            if not project.is_covid:
                text = _("The baseline's fatality is {ratio} times the one in the description.")
            why = ""
            if ratio > 1 and is_capped and project.anchor == "fatality":
                why = " " + _("With the lower fatality, nearly everyone would have been infected.")
            elif self.has_reports and is_too_sparse("deaths", self.observed["deaths"]):
                why = " " + _("You can change it with “Severity scaling”, under All parameters.")
            yield text.format(ratio=format_number(ratio, 1 if ratio > 0.5 else 2)) + why
        if crowded and project.anchor != "survey":
            yield _(
                "Most people are infected by {day}. Check that against an antibody survey."
            ).format(day=format_date(day_of(project, last)))
        if self.known.cases and self.share_of_cases > _MOST_FOUND:
            yield _(
                "Few countries detect such a large share of their infections. The true number of "
                "infections may be higher."
            )
        highest = max(self.stretches, key=lambda each: each.transmission)
        if (r := highest.transmission * basic_reproduction_number(project)) > HIGHEST_LIKELY_R:
            yield _(
                "Transmission reaches {r} from {day}, which is very high. "
                "Immunity, or the effect of the baseline's rows, may be overstated."
            ).format(r=format_number(r, 1), day=format_date(highest.start))
        full = [
            _(care.label)
            for name, care in BED_CARE.items()
            if (load_on(self.outcome.series[care.demand], self.outcome.capacity[name]) > 1)[
                : self.days
            ].any()
        ]
        icu = self.outcome.capacity["icu_beds"] + self.outcome.capacity["ventilators"]
        wards = self.outcome.capacity["ward_beds"]
        for name, beds in (("in_hospital", wards + icu), ("on_wards", wards), ("in_icu", icu)):
            if (self.observed[name] > beds[: self.days]).any():
                yield _(
                    "{series}: more were reported than the project has beds for. "
                    "Correct the beds, and calibrate again."
                ).format(series=_(SERIES_LABELS[name]))
        if full and self.known.hospitals:
            yield _(
                "Demand was above capacity before the last report: {kinds}. "
                "Check the numbers of beds, because they change the deaths."
            ).format(kinds=format_list(full))

    def rising_severity(self) -> Iterator[str]:
        severity = np.array([each.severity for each in self.stretches])
        rise = severity / np.maximum(np.minimum.accumulate(severity), 1e-9)
        if rise.max() > _STEEP_RISE:
            yield _(
                "Severity rises to {ratio} times its earlier level by {day}. That is a very steep "
                "rise. More likely, reporting improved or people were infected again."
            ).format(
                ratio=format_number(rise.max(), 1),
                day=format_date(self.stretches[int(rise.argmax())].start),
            )

    def thin_reports(self) -> Iterator[str]:
        project = self.project
        if not self.has_reports:
            yield _("The reports that it was calibrated to are not in this project.")
            return
        if project.anchor == "fatality" and np.nansum(self.observed["deaths"]) < _FEW_DEATHS:
            yield _("There are few deaths, so the number infected is very uncertain.")
        counted = [each for name in BY_WEEK if (each := self._weeks(name)).any()]
        span = reported_span(self.observed)
        if not counted:
            yield _("Without cases or deaths, the timing of the outbreak is a guess.")
        elif span and span[1] - span[0] < _FEW_DAYS:
            yield _("The reports cover less than eight weeks. Calibrate again when there are more.")
        elif counted[0][0] > max(100, _ALREADY_RAGING * counted[0].max()) and not (
            project.parameters.immune_at_start
        ):
            yield _(
                "The reports begin in the middle of an outbreak, so earlier infections are "
                "missing. Load older reports, or set “Immune at the start”."
            )

    def _weeks(self, series: str) -> Array:
        observed = self.observed[series]
        return sums_over(weekly_blocks(observed), observed)

    def left_out(self) -> Iterator[str]:
        given = given_share(self.project)
        if given and abs(given - share_in_use(self.project)) > 0.1:
            yield _("The share of deaths that you gave is not in use yet. Calibrate again.")
        vaccinates = self.outcome.series["doses"][self.days - 1] > 0
        if self.project.is_covid and self.until > PUBLISHED_UNTIL and not vaccinates:
            yield _(
                "The baseline has no vaccination rows. "
                "The effect of any real vaccination is therefore part of the fitted curves."
            )
        if self.project.is_covid and OMICRON < self.until < self.project.end:
            yield _(
                "Since Omicron, projections of deaths beyond a month have been far off, and their "
                "ranges too narrow. Rely on the next four weeks only."
            )
        late = day_of(self.project, self.anchored - 1) > PUBLISHED_UNTIL
        if late and self.project.is_covid and self.project.anchor == "fatality":
            yield _("The published fatality is for 2020. Later variants may differ from it.")
        if (span := reported_span(self.whole)) and span[1] >= self.days:
            yield _("The reports after {day} were not used in this calibration.").format(
                day=format_date(self.until)
            )


def _backlog(observed: Array, modelled: Array) -> int | None:
    """The last day of the week that stands out most, if it matters to the whole."""
    weeks = weekly_blocks(observed)
    if len(weeks) < 3:
        return None
    seen, model = sums_over(weeks, observed), sums_over(weeks, modelled)
    beside = np.maximum(np.append(seen[1:], 0), np.append(0, seen[:-1]))
    excess = np.where(seen > _BACKLOG * np.maximum(beside, model), seen - model, 0)
    worst = int(excess.argmax())
    return int(weeks[worst][-1]) if excess[worst] > max(20, 0.05 * seen.sum()) else None
