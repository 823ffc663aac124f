"""The exercise that is ready to run: six rounds of four weeks, in 45 minutes.

Its hidden facts are drawn anew each time, so nobody learns them by opening a copy.
"""

import secrets
from datetime import date, timedelta

import numpy as np

from como.i18n import N_, _
from como.model.reproduction import with_r0
from como.model.starting import new_project
from como.project import Project, Scenario
from como.project.names import into_own_language
from como.project.parameters.analysis import PRICES
from como.project.shortcuts import row_for_everyone
from como.project.vaccine import COMO_VACCINE
from como.workshops.rules import USUAL_LIMITS, Event, Rules

_DAYS_BEFORE = 35
# It is stored in English, so that each phone can show it in its own language.
QUESTION = N_("A new virus is spreading. Save lives, with as few restrictions as you can.")
_DISEASE, _BASELINE = N_("the new virus"), N_("No new measures")


def in_own_language(name: str) -> str:
    """The exercise's other names are stored in the language of its facilitator."""
    return into_own_language((_DISEASE, _BASELINE)).get(name, name)


def exercise(seed: int | None = None) -> tuple[Project, str, date, Rules]:
    """The project, the question, the day of the first decision and the rules."""
    seed = secrets.randbits(62) if seed is None else seed
    random, start = np.random.default_rng(seed), date.today().replace(day=1)
    first = start + timedelta(days=_DAYS_BEFORE)
    rules = Rules(
        limits=USUAL_LIMITS,
        budget=220,
        rounds=6,
        weeks=4,
        seed=seed,
        events=(
            Event(
                kind="lost_beds",
                week=int(random.integers(6, 13)),
                size=int(random.integers(15, 31)),
            ),
            Event(
                kind="variant", week=int(random.integers(10, 16)), size=int(random.integers(20, 41))
            ),
            Event(
                kind="vaccine",
                week=int(random.integers(12, 17)),
                size=1000 * int(random.integers(90, 131)),
            ),
        ),
    )
    end = rules.last_day(first)
    isolating = row_for_everyone("self_isolation", start + timedelta(days=21), end, 20)
    project = new_project("TUN").replace(
        name=_("Exercise in six rounds (simulated)"),
        notes=_("The outbreak is made up. The population and its contacts are Tunisia's."),
        disease=_(_DISEASE),
        start=start,
        end=end,
        confirmed=PRICES,
        scenarios=[Scenario(name=_(_BASELINE), rows=(isolating,))],
    )
    values = {
        "first_exposed": 60,
        "reported_symptomatic": 40,
        "case_delay_days": 4,
        "death_delay_days": 3,
    }
    beds = {"ward_beds": 4000, "icu_beds": 900, "ventilators": 600}
    vaccine = COMO_VACCINE | {"vaccine_efficacy": 80}
    project = with_r0(
        project.with_parameters(**values, **beds, **vaccine), random.uniform(2.2, 2.5)
    )
    return (
        project,
        QUESTION,
        first,
        rules,
    )
