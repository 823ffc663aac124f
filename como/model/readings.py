"""What is read off the state at the start of each day, by age. counting.py makes columns of it."""

from como.model.age_vectors import Table, as_table, at_every_age, by_age, inlined
from como.model.coefficients import Record
from como.model.rates import covid_deaths, shares_refused
from como.model.states import (
    CM,
    DOSES,
    HC,
    HCICU,
    HCV,
    HISTORIES,
    ICU,
    ICUC,
    ICUCV,
    INCUBATING,
    INCUBATING_HELD,
    INFECTED,
    PEOPLE,
    VENT,
    VENTC,
    H,
)

READINGS, KEPT_BY_AGE = 17, 8  # Only the first ones are kept by age.
(
    ONSET,
    COUNTED_ONSET,
    ONSET_AT_FULL_RISK,  # Those with some immunity count in part, by their risk of severe illness.
    REPORTED_CASES,
    DEATHS_FROM_COVID,
    DEATHS_WITH_COVID,
    REPORTED_DEATHS_SO_FAR,
    DOSES_SO_FAR,
    ADMISSIONS,
    DEATHS_ON_WARD,
    DEATHS_IN_ICU,
    DEATHS_ON_VENTILATOR,
    DEATHS_AWAY,
    DEATHS_WITHOUT_ICU,
    DEATHS_WITHOUT_VENTILATOR,
    OTHER_DEATHS_UNEXPOSED,
    OTHER_DEATHS_EXPOSED,
) = range(READINGS)


@inlined
def take_readings(people: Table, run: Record, period: Record, readings: Table) -> None:
    _cases(people, run, period, readings)
    _covid_deaths(people, run, period, readings)
    _other_deaths(people, run, readings)
    readings[REPORTED_DEATHS_SO_FAR] = people[CM]
    readings[DOSES_SO_FAR] = people[DOSES]


@inlined
def _cases(people: Table, run: Record, period: Record, readings: Table) -> None:
    no_ward, no_icu, _no_ventilator = shares_refused(people, period)
    untreated_seen = run.reported_untreated
    in_icu = run.reaches_icu * (1 - no_icu)
    critical_seen = in_icu + (1 - in_icu) * untreated_seen
    every, counted, reported = at_every_age(0), at_every_age(0), at_every_age(0)
    at_full_risk, admitted = at_every_age(0), at_every_age(0)
    for history in range(HISTORIES):
        in_full, symptomatic = run.counts_in_full[history], run.symptomatic[history]
        incubating = people[INCUBATING[history]] + in_full * people[INCUBATING_HELD[history]]
        onset = run.onset_rate * incubating
        mild_seen = (1 - symptomatic) * run.reported_asymptomatic[history]
        mild_seen += symptomatic * run.reported_symptomatic[history]
        ward_seen = (1 - no_ward) * run.reaches_ward + no_ward * untreated_seen
        ward_seen += in_full * (1 - no_ward) * (1 - run.reaches_ward) * untreated_seen
        icu, severe = run.needs_icu[history], as_table(period.severe)[history]
        severe_seen = (1 - icu) * ward_seen + icu * critical_seen

        # No quirk of counting touches this, since the app does not count it.
        falling_ill = run.onset_rate * (
            people[INCUBATING[history]] + people[INCUBATING_HELD[history]]
        )
        taken_in = (1 - icu) * run.reaches_ward * (1 - no_ward) + icu * run.reaches_icu

        admitted = admitted + falling_ill * severe * taken_in
        every = every + onset
        counted = counted + run.counts_as_infection[history] * onset
        at_full_risk = at_full_risk + as_table(period.relative_severity)[history] * onset
        reported = reported + onset * ((1 - severe) * mild_seen + severe * severe_seen)
    readings[ONSET] = every
    readings[COUNTED_ONSET] = counted
    readings[ONSET_AT_FULL_RISK] = at_full_risk
    readings[REPORTED_CASES] = reported
    readings[ADMISSIONS] = admitted


@inlined
def _covid_deaths(people: Table, run: Record, period: Record, readings: Table) -> None:
    on_ward = covid_deaths(H, people, run, period)
    in_icu = covid_deaths(ICU, people, run, period)
    on_ventilator = covid_deaths(VENT, people, run, period)
    without_ward = covid_deaths(HC, people, run, period) * run.counted_away_deaths
    critical_away = covid_deaths(HCICU, people, run, period) + covid_deaths(
        HCV, people, run, period
    )
    without_icu = covid_deaths(ICUC, people, run, period)
    without_ventilator = covid_deaths(VENTC, people, run, period) + covid_deaths(
        ICUCV, people, run, period
    )

    readings[DEATHS_ON_WARD] = on_ward
    readings[DEATHS_IN_ICU] = in_icu
    readings[DEATHS_ON_VENTILATOR] = on_ventilator
    readings[DEATHS_AWAY] = without_ward + critical_away * run.counted_away_deaths
    readings[DEATHS_WITHOUT_ICU] = without_icu
    readings[DEATHS_WITHOUT_VENTILATOR] = without_ventilator
    treated = on_ward + in_icu + on_ventilator
    untreated = without_ward + critical_away + without_icu + without_ventilator
    readings[DEATHS_FROM_COVID] = treated + untreated


@inlined
def _other_deaths(people: Table, run: Record, readings: Table) -> None:
    unexposed, exposed, infected = at_every_age(0), at_every_age(0), at_every_age(0)
    for state in range(PEOPLE):
        unexposed = unexposed + run.counts_as_unexposed[state] * people[state]
        exposed = exposed + run.counts_as_exposed[state] * people[state]
    for state in INFECTED:
        infected = infected + people[state]
    mortality = by_age(run.mortality)
    readings[DEATHS_WITH_COVID] = mortality * infected
    readings[OTHER_DEATHS_UNEXPOSED] = mortality * unexposed
    readings[OTHER_DEATHS_EXPOSED] = mortality * exposed
