"""Helpers that many tests share."""

import io
import shutil
from datetime import date, timedelta
from pathlib import Path

import docx
import numpy as np
import pandas as pd
import pytest

import como
from como import Row, Scenario
from como.analysis.outcome import outcome_of
from como.model.disease import COMO_DEFAULTS
from como.model.place import assumed_beds
from como.model.simulation import solve
from como.model.states import NAMES, PEOPLE
from como.project.ages import ALL_AGES
from como.project.interventions import INTERVENTIONS

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests" / "fixtures"
REFERENCE = ROOT.parent / "shared" / "reference"
JHU = REFERENCE / "public" / "jhu_12_countries.csv"
SURVEYS = {"SEN": (date(2020, 11, 15), 28), "JOR": (date(2020, 12, 31), 34)}  # Percent.
START = date(2020, 3, 1)
PEOPLE_STATES = list(NAMES[:PEOPLE])

needs_reference = pytest.mark.skipif(
    not (REFERENCE / "made").is_dir(),
    reason="the CoMo Consortium's files may not be shipped, and ../shared/reference is absent",
)
needs_jhu = pytest.mark.skipif(not JHU.exists(), reason=f"{JHU.name} is absent")


def needs_libreoffice(part, library):
    """Its parts are installed one by one, and `soffice` comes with any of them."""
    program = shutil.which("soffice")
    found = program and any(Path(program).resolve().parent.parent.glob(f"*/*{library}lo.*"))
    return pytest.mark.skipif(not found, reason=f"LibreOffice {part} is not installed")


needs_calc = needs_libreoffice("Calc", "sc")
needs_writer = needs_libreoffice("Writer", "sw")


def day(number):
    return START + timedelta(days=number)


def row(intervention, first=0, last=400, value=None, ages=None):
    kind = INTERVENTIONS[intervention]
    return Row(
        intervention=intervention,
        start=day(first),
        end=day(last),
        value=kind.default if value is None else value,
        ages=(ALL_AGES if kind.by_age else ()) if ages is None else ages,
    )


def project(*rows, days=120, country="Jordan", **values):
    """One scenario in the corrected edition, under the quick solver. It has CoMo's own defaults,
    the default prices, and a ward bed for every 1,000 people."""
    made = como.new_project(country).with_parameters(income_per_head=0)
    made = made.with_parameters(**COMO_DEFAULTS, **assumed_beds(sum(made.population.people), 100))
    made = made.with_parameters(**{"p": 0.03, "init": 100} | values)
    scenarios = [Scenario(name="Baseline", rows=rows)]
    return made.replace(start=START, end=day(days), solver="fixed", scenarios=scenarios)


def jhu_country(code, surveyed=False):
    """As a new user would have it: a new project, with the country's real reports."""
    is_among_12 = f"\n{code}," in JHU.read_text(encoding="utf-8")
    path = JHU if is_among_12 else JHU.with_name("jhu_15_more_countries.csv")
    made = como.load_observed(como.new_project(code), path, country=code)
    when, percent = SURVEYS[code] if surveyed else (None, None)
    return made.replace(
        observed=[o.replace(seroprevalence=percent) if o.day == when else o for o in made.observed]
    )


def share_infected(made, until):
    infections = como.simulate(made).daily.predicted_reported_and_unreported
    return infections[: str(until)].sum() / sum(made.population.people)


def refusal(call, *arguments, **keywords):
    with pytest.raises(como.InputError) as raised:
        call(*arguments, **keywords)
    assert all(
        each.place and each.cause and each.remedy
        for each in raised.value.problems
        if each.severity == "error"
    )
    return str(raised.value)


def read_figures(path):
    return pd.read_csv(path, index_col="date", parse_dates=True)


def allowed_error(expected, rounded):
    """The reference's stated tolerance, by column. The app rounds its results, sometimes twice."""
    peak = expected.abs().max()
    allowed = 1.5 + 1e-5 * peak if rounded else 1e-5 * np.maximum(peak, 1)
    if "rt" in expected:
        allowed["rt"] = 1e-5 * max(peak["rt"], 1)
    return allowed


def assert_agrees(got, expected, rounded):
    """The reference's blank cells are not compared; ours fail."""
    allowed = allowed_error(expected, rounded)
    close = (got.loc[expected.index, expected.columns] - expected).abs().le(
        allowed
    ) | expected.isna()
    assert close.all(axis=None), f"differs in {list(close.columns[~close.all()])}"


def totals(made, name):
    return outcome_of(solve(made, name))


def document_text(content):
    document = docx.Document(io.BytesIO(content))
    cells = [cell.text for table in document.tables for line in table.rows for cell in line.cells]
    return "\n".join([*(each.text for each in document.paragraphs), *cells]), document


def about(number):
    """As the screen rounds a result of 100 or more: to two figures."""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.0f}" if rounded < 1e6 else f"{rounded / 1e6:g} million"
