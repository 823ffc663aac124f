"""Write the blank workbook and the examples in templates/, with the product's own writer."""

import json
from datetime import date, timedelta
from pathlib import Path

import numpy as np

import como
from como import Observation, Project, Row, Scenario
from como.analysis.outcome import outcome_of
from como.i18n import N_
from como.model.disease import ASSUMPTIONS, COMO_DEFAULTS
from como.model.simulation import solve
from como.model.starting import SURVEYS_AS_PUBLISHED
from como.project import Parameters, Population
from como.project.parameters.analysis import PRICES
from como.project.shortcuts import lockdown, overlay, row_for_everyone, weekly_pattern
from como.project.vaccine import USUAL_VACCINE

TEMPLATES = Path(__file__).parent.parent / "templates"
FITTED = Path(__file__).parent / "fitted"  # Written by fit_examples.py.
FRIDAY, SATURDAY = 4, 5


def rows(intervention: str, *periods: tuple[str, str, float]) -> list[Row]:
    return [
        row_for_everyone(intervention, date.fromisoformat(start), date.fromisoformat(end), value)
        for start, end, value in periods
    ]


def blank() -> Project:
    notes = N_("A blank template. Replace the country, population and dates with your own.")
    return como.new_project("GBR").replace(name="New project", notes=notes, parameters=Parameters())


def calibrated(published: Project) -> Project:
    fitted = json.loads((FITTED / f"{published.contact_country}.json").read_text(encoding="utf-8"))
    return published.with_parameters(**fitted.pop("parameters")).replace(**fitted)


def jordan() -> Project:
    return calibrated(jordan_as_published())


def senegal() -> Project:
    return calibrated(senegal_as_published())


def jordan_as_published() -> Project:
    shared = [
        *rows("self_isolation", ("2020-03-16", "2020-09-20", 85), ("2020-09-21", "2021-01-31", 50)),
        *rows(
            "distancing",
            ("2020-03-15", "2020-05-01", 70),
            ("2020-05-02", "2020-06-01", 45),
            ("2020-06-02", "2020-07-01", 15),
            ("2020-07-02", "2020-09-15", 10),
            ("2020-09-16", "2020-09-25", 15),
            ("2020-09-26", "2020-10-29", 35),
        ),
        *rows("handwashing", ("2020-02-25", "2021-02-15", 100)),
        *rows(
            "home_working",
            ("2020-03-17", "2020-05-01", 70),
            ("2020-05-02", "2020-06-01", 45),
            ("2020-06-02", "2020-09-25", 15),
            ("2020-09-26", "2021-01-31", 35),
        ),
        *rows(
            "school_closure",
            ("2020-03-14", "2020-09-01", 100),
            ("2020-09-15", "2020-10-05", 70),
            ("2020-10-06", "2021-01-31", 100),
        ),
    ]

    def closing(name: str, *weekdays: int) -> Scenario:
        pattern = weekly_pattern(
            "distancing", date(2020, 10, 30), date(2021, 1, 31), weekdays, 80, 50
        )
        return Scenario(name=name, rows=(*shared, *pattern))

    notes = (
        N_(
            "Source: the appendix of Emerging Infectious Diseases "
            "2023;29(9), doi 10.3201/eid2909.221493."
        ),
        N_(
            "From the paper: population, severity, household size, the course of "
            "infection, ward beds and ventilators, fatality, lengths of stay, adherence "
            "and efficacy, and the rows of Baseline and Fridays and Saturdays. Rows that "
            "are garbled in print follow the weekly pattern around them."
        ),
        N_(
            "Assumed: adherence to distancing is 80%, where the paper says that it varied; "
            "every ICU patient needs a ventilator, since the paper counts no "
            "other ICU beds; oxygen does not change fatality; schools close for all "
            "ages; the scenarios Fridays and All week use the same 80%. Everything else "
            "is a default."
        ),
        N_(
            "Fitted: the baseline is calibrated to the cases and deaths of Johns Hopkins CSSE, and "
            "to a survey that found antibodies in 34% at the end of 2020. That set the start, R0, "
            "the first infections, arrivals, the delay of deaths, and transmission, severity and "
            "reporting over time. The reports are not included."
        ),
        N_(
            "It runs in the corrected edition, where the study used v17. Its question is filled in "
            "under Analyses, Sweep."
        ),
    )
    # fmt: off
    population = Population(
        people=(
            1058122, 1154441, 1139559, 1040294, 940151, 862385, 777482, 713126, 606717, 534628,
            433223, 322368, 217239, 149039, 111528, 79223, 43119, 16283, 3741, 444, 28,
        ),
        births=(
            0, 0, 0, 3.33108e-5, 1.41126e-4, 2.06421e-4, 1.83412e-4, 1.10293e-4, 3.27423e-5,
            2.2533e-6, *(0,) * 11,
        ),
        deaths=(
            9.5131e-6, 8.927e-7, 7.212e-7, 1.3306e-6, 1.8731e-6, 2.0039e-6, 2.3882e-6, 3.1029e-6,
            4.7969e-6, 7.8137e-6, 1.23955e-5, 1.99431e-5, 3.30424e-5, 5.96328e-5, 1.03811e-4,
            1.69096e-4, 2.80179e-4, 4.37e-4, 6.37149e-4, 1.002645e-3, 1.5899091e-2,
        ),
    )
    values = {
        "init": 1, "p": 0.029, "household_size": 4.7, "rho": 10, "pclin": 55, "prob_icu": 10,
        "prob_vent": 100, "beds_available": 3894, "icu_beds_available": 0,
        "ventilators_available": 834, "rhos": 15, "pdeath_h": 35, "pdeath_ho": 35,
        "pdeath_icu": 68, "pdeath_icuo": 68, "pdeath_icuc": 85, "pdeath_icuco": 85,
        "pdeath_vent": 68, "pdeath_ventc": 85, "nus": 7, "nu_icu": 14, "nu_vent": 14,
        "selfis_eff": 65, "hand_eff": 5, "mask_eff": 35, "work_eff": 95, "s2h": 10,
        "dist_eff": 80,
    }
    # fmt: on
    return Project(
        name=N_("Jordan 2020"),
        notes="\n".join(notes),
        solver="fixed",
        start=date(2020, 3, 1),
        end=date(2021, 1, 31),
        contact_country="JOR",
        population=population,
        scenarios=(
            closing(N_("Baseline")),
            closing(N_("Fridays and Saturdays"), FRIDAY, SATURDAY),
            closing(N_("Fridays"), FRIDAY),
            closing(N_("All week"), *range(7)),
        ),
    ).with_parameters(**values, **SURVEYS_AS_PUBLISHED)


def senegal_as_published() -> Project:
    end = "2021-12-31"
    measures = [
        *rows(
            "school_closure", ("2020-03-16", "2020-06-24", 100), ("2020-06-25", "2020-11-11", 85)
        ),
        *rows("travel_ban", ("2020-03-20", "2020-06-03", 95)),
        *rows(
            "distancing",
            ("2020-03-24", "2020-06-03", 50),
            ("2020-06-04", "2021-01-04", 30),
            ("2021-01-05", "2021-03-18", 40),
            ("2021-03-19", end, 20),
        ),
        *rows(
            "masks",
            ("2020-04-19", "2020-11-30", 40),
            ("2020-12-01", "2021-03-18", 50),
            ("2021-03-19", end, 30),
        ),
    ]
    campaign = Row(
        intervention="doses",
        start=date(2021, 2, 23),
        end=date(2021, 6, 22),
        value=50_000,
        ages=tuple(range(4, 22)),
    )
    notes = (
        N_("Source: the appendix of BMJ Global Health 2022;7:e007236, tables S3 and S4."),
        N_(
            "From the paper: the parameters of table S4 that were not fitted, the prices, "
            "and the dates on "
            "which measures changed. The table prints immunity as 150 days; it is 150 "
            "years, as elsewhere in the paper. Its hospital capacity is the CoMo "
            "template's, far above Senegal's."
        ),
        N_(
            "Assumed: every coverage, since the paper gives none; the end date; "
            "severity by age (the default); the vaccine's protection against severe illness; "
            "and a campaign of 50,000 single doses a day for ages 15 and over. Population is the "
            "UN's for 2020."
        ),
        N_(
            "Fitted: the baseline is calibrated to the cases and deaths of Johns Hopkins "
            "CSSE. That "
            "set the start, R0, the first infections, arrivals, the delay of deaths, and "
            "transmission, severity and reporting over time. The real vaccination is part of those "
            "curves. The reports are not included."
        ),
        N_(
            "16% of deaths are taken as reported, which is usual for such a country. Infections "
            "may still be too low: a survey found antibodies in 28% in November 2020."
        ),
    )
    # fmt: off
    values = {
        "init": 2.0188478, "p": 0.02416, "report": 0, "reportc": 6, "noise": 0.01,
        "household_size": 8.7, "rho": 10, "phi": 8, "prob_vent": 25, "pclin_v": 3.8,
        "pclin_vr": 3.8, "prob_v_v": 25, "prob_v_vr": 25, "prob_v_r": 25,
        "sigmaER": 2.8, "sigmaEVR": 2.8, "rhos": 15, "ihr_scaling": 1.248, "pdeath_h": 20,
        "pdeath_icuo": 55, "pdeath_vent": 75, "pdeath_ventc": 95, "pdeath_vent_hc": 95, "nus": 12,
        "nu_icu": 6, "selfis_eff": 100, "hand_eff": 25, "mask_eff": 35, "vac_dur": 100,
        "vac_dur_r": 100, "vaccine_eff_r": 80,
    }
    # fmt: on
    at_once = {"vaccine_delay_days": 0, "second_dose_days": 0}  # The study has neither delay.
    return Project(
        name=N_("Senegal 2020–2021"),
        notes="\n".join(notes),
        solver="fixed",
        start=date(2020, 3, 2),
        end=date.fromisoformat(end),
        contact_country="SEN",
        population=como.new_project("SEN").population,
        scenarios=(
            Scenario(name=N_("Baseline"), rows=tuple(measures)),
            Scenario(
                name=N_("Vaccination"),
                rows=(*(row for row in measures if row.end >= campaign.start), campaign),
                follows_baseline_until=date(2021, 2, 22),
            ),
        ),
    ).with_parameters(**values, **USUAL_VACCINE | at_once)


def training() -> Project:
    measures = [
        *rows("distancing", ("2020-04-08", "2020-07-31", 80), ("2020-08-01", "2021-02-28", 30)),
        *rows("school_closure", ("2020-04-08", "2020-08-31", 100)),
        *rows("home_working", ("2020-04-08", "2020-07-31", 65)),
        *rows("masks", ("2020-05-01", "2021-02-28", 40)),
        *rows("self_isolation", ("2020-04-01", "2021-02-28", 40)),
    ]
    today = date(2020, 9, 15)
    tomorrow = today + timedelta(days=1)
    ahead = [row.replace(start=tomorrow) for row in measures if row.end > today]
    policies = {
        # Beside the masks, handwashing would do nothing.
        N_("Six-week lockdown"): [
            row
            for row in lockdown("mid", tomorrow, date(2020, 10, 27))
            if row.intervention != "handwashing"
        ],
        N_("Masks and shielding"): [
            *rows("masks", ("2020-09-16", "2021-02-28", 90)),
            *rows("shielding", ("2020-09-16", "2021-02-28", 70)),
        ],
    }
    notes = (
        N_(
            "The reports in this exercise are simulated by the model, with random "
            "noise. They describe no real outbreak. Population and contacts are "
            "Tunisia's; everything else is made up."
        ),
        N_(
            "Today is 15 September 2020. First press Calibrate, or move R0 and the "
            "share of cases reported until the curves follow the dots. Then find a "
            "policy that keeps demand within capacity."
        ),
    )
    scenarios = [
        Scenario(name=name, rows=tuple(overlay(ahead, added)), follows_baseline_until=today)
        for name, added in policies.items()
    ]
    truth = (
        como.new_project("TUN")
        .replace(
            name=N_("Training exercise (simulated data)"),
            notes="\n".join(notes),
            solver="fixed",
            confirmed=PRICES,  # Nothing in a made-up country is a placeholder.
            scenarios=(Scenario(name=N_("Baseline"), rows=tuple(measures)), *scenarios),
        )
        .with_parameters(**COMO_DEFAULTS | USUAL_VACCINE)
        .with_parameters(
            p=0.0235,
            reportc=30,
            init=20,
            ward_beds=4000,
            icu_beds=900,
            ventilators=600,
            sample_size=1000,
            seroneg=100,
            serology_sensitivity=75,
            serology_specificity=97,
        )
    )
    return truth.replace(observed=simulated_reports(truth, today)).with_parameters(
        p=0.023, reportc=20
    )


def simulated_reports(truth: Project, today: date) -> list[Observation]:
    series, random = outcome_of(solve(truth)).series, np.random.default_rng(2020)

    def count(expected: float) -> int:
        return int(random.poisson(expected * random.gamma(30, 1 / 30)))

    def survey(day: int) -> float | None:
        return (
            random.binomial(1000, series["seroprevalence"][day] / 100) / 10
            if day % 60 == 20
            else None
        )

    return [
        Observation(
            day=truth.start + timedelta(days=day),
            cases=count(series["predicted_reported"][day]),
            deaths=count(series["daily_reported_deaths"][day]),
            seroprevalence=survey(day),
            tests=count(200 + 15 * day + 4 * series["predicted_reported"][day]),
        )
        for day in range((today - truth.start).days + 1)
    ]


def influenza() -> Project:
    start = date(2027, 1, 1)
    made = como.new_project("TUN", disease="influenza_1957", start=start)
    trigger = como.Trigger(signal="ward", above=30, below=15, delay_days=3, least_days=14)
    closures = [
        row_for_everyone(name, start, made.end, value).replace(trigger=trigger)
        for name, value in (("school_closure", 100), ("distancing", 70), ("home_working", 50))
    ]

    def with_vaccine(name: str, days: int) -> Scenario:
        doses = row_for_everyone(
            "doses", start + timedelta(days), start + timedelta(days + 99), 100_000
        )
        return Scenario(name=name, rows=(*closures, doses))

    note = N_(
        "The disease is like the influenza of 1957, after the DAEDALUS model (Haw and others, "
        "2022). The country is Tunisia. The beds, the measures and the vaccine are made up."
    )
    return made.replace(
        name=N_("Influenza pandemic"),
        notes="\n".join([note, ASSUMPTIONS]),
        confirmed=PRICES,
        scenarios=(
            Scenario(name=N_("No response")),
            Scenario(name=N_("Triggered closures"), rows=tuple(closures)),
            with_vaccine(N_("Closures, vaccine after 100 days"), 100),
            with_vaccine(N_("Closures, vaccine after 200 days"), 200),
        ),
    ).with_parameters(
        severity_range=1, daily_imports=1, ward_beds=4000, icu_beds=900, ventilators=600
    )


BUILDERS = (blank, jordan, senegal, training, influenza)

if __name__ == "__main__":
    for build in BUILDERS:
        como.save(build(), TEMPLATES / f"{build.__name__}.xlsx")
